"""What a solar heating system gets from a year: plain sums that use nothing in the library."""

import numpy as np
import pvlib


def on_plane(hourly):
    """On a south plane tilted 45°, by Hay and Davies, with an albedo of 0.2 [W/m²]."""
    light = {name: hourly[name] for name in ("dni", "ghi", "dhi", "dni_extra")}
    return pvlib.irradiance.get_total_irradiance(
        45, 180, hourly["zenith"], hourly["azimuth"], **light, albedo=0.2, model="haydavies"
    )["poa_global"]


def irradiation(hourly):
    return on_plane(hourly).sum() / 1000


def collector_yield(hourly):
    useful = 0.9 * (0.85 * on_plane(hourly) - 5 * (40 - hourly["temp_air"]))
    return np.maximum(useful, 0).sum() / 1000


def solar_fraction(hourly):
    """5 m² on a mixed tank of 300 litres, for 200 litres a day heated from 10 to 55 °C."""
    tank, drawn = 10.0, 0.0
    for hour, (light, air) in enumerate(zip(on_plane(hourly), hourly["temp_air"], strict=True)):
        gain = 5 * max(0, 0.9 * (0.85 * light - 5 * (tank - air))) - 2 * (tank - 20)
        tank = min(95, tank + gain * 3600 / (300 * 4190))
        if hour % 24 in (7, 12, 18, 21):
            lift = min(tank, 55) - 10
            tank, drawn = tank - lift * 50 / 300, drawn + lift
    return drawn / (365 * 4 * 45)
