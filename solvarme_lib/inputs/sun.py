"""The sun's position that stands for each hour of a weather year."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solvarme_lib.units import FloatArray

if TYPE_CHECKING:
    import pandas as pd


def sun_at(times: pd.DatetimeIndex, latitude: float, longitude: float) -> pd.DataFrame:
    """`zenith` (without refraction), `azimuth` and `dni_extra` at the given instants."""
    import pvlib

    sun = pvlib.solarposition.get_solarposition(times, latitude, longitude)
    days = times.tz_convert("UTC").day_of_year.to_numpy()
    return sun[["zenith", "azimuth"]].assign(
        dni_extra=pvlib.irradiance.get_extra_radiation(days)
    )


def sun_during(starts: pd.DatetimeIndex, latitude: float, longitude: float) -> pd.DataFrame:
    """The sun for consecutive hours, and the share of each that it is `up`.

    The position is that at mid-hour. In the hours of sunrise and sunset it is that in the
    middle of the sunlit part, so that the light does not come from below the horizon.
    """
    import pandas as pd

    sun = sun_at(starts + pd.Timedelta(minutes=30), latitude, longitude).set_axis(starts)
    edges = starts.append(starts[-1:] + pd.Timedelta(hours=1))
    height = 90 - sun_at(edges, latitude, longitude)["zenith"].to_numpy()
    before, after = height[:-1], height[1:]
    crosses = (before > 0) != (after > 0)

    up = np.where(sun["zenith"] < 90, 1.0, 0.0)
    up[crosses] = np.maximum(before, after)[crosses] / np.abs(after - before)[crosses]
    middle = np.where(before > 0, up / 2, 1 - up / 2)[crosses]
    lit = starts[crosses] + pd.to_timedelta(np.round(3600 * middle), unit="s")
    sun.loc[crosses] = sun_at(lit, latitude, longitude).to_numpy()
    return sun.assign(up=up)


def cos_zenith(sun: pd.DataFrame) -> FloatArray:
    """The share of the beam that falls on the horizontal: none from below the horizon."""
    return np.maximum(np.cos(np.radians(sun["zenith"].to_numpy())), 0)


def clear_beam(sun: pd.DataFrame, turbidity: FloatArray | float) -> FloatArray:
    """Beam normal irradiance under a cloudless sky at sea level [W/m²].

    Ineichen and Perez's model, for a Linke `turbidity`.
    """
    import pvlib

    zenith = np.minimum(sun["zenith"].to_numpy(), 89.999)
    air_mass = pvlib.atmosphere.get_relative_airmass(zenith)
    extra = sun["dni_extra"].to_numpy()
    sky = pvlib.clearsky.ineichen(zenith, air_mass, turbidity, dni_extra=extra)
    return np.where(sun["zenith"] < 90, sky["dni"], 0.0)
