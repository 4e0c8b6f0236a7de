"""From what a file says to a whole, physically possible year, with notes on what was done."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solvarme_lib.inputs.record import Record, hour_name
from solvarme_lib.inputs.sun import clear_beam, cos_zenith
from solvarme_lib.inputs.text import InputError
from solvarme_lib.inputs.timing import align
from solvarme_lib.inputs.weather import COLUMNS, Weather

if TYPE_CHECKING:
    import pandas as pd

LONGEST_GAP = 6  # hours in a row; for light, hours of daylight
MOST_FILLED_LIGHT = 0.05  # of the year's hours of daylight
USUAL_WIND = 3.0  # m/s

# Every format's codes for a missing value (9999, 999, 99.9, -9900 …) lie outside these.
POSSIBLE = {
    "ghi": (-50, 1500),
    "dni": (-50, 1420),
    "dhi": (-50, 1200),
    "temp_air": (-90, 60),
    "wind_speed": (0, 75),
}


def mended(record: Record) -> Weather:
    """The record as weather: in step with the sun, with its short gaps filled."""
    values = record.values.reindex(columns=list(POSSIBLE)).astype(float)
    for column, (low, high) in POSSIBLE.items():
        values[column] = values[column].where(values[column].between(low, high))
    light = ["ghi", "dni", "dhi"]
    values[light] = values[light].clip(lower=0) + 0.0  # sensors read below zero at night

    values, sun, timing_notes = align(record, values)
    notes = [*record.notes, *timing_notes]
    ghi = _global(record, values, sun, notes)
    dni, dhi = _beam_and_diffuse(ghi, values, sun, notes)
    air = _filled(record.file, "air temperature", values["temp_air"], notes)
    if values["wind_speed"].isna().all():
        notes.append(f"No wind is given, so it is taken as {USUAL_WIND:g} m/s all year.")
        values = values.assign(wind_speed=USUAL_WIND)
    wind = _filled(record.file, "wind speed", values["wind_speed"], notes)

    hourly = sun.assign(ghi=ghi, dni=dni, dhi=dhi, temp_air=air, wind_speed=wind)
    return Weather(
        name=record.name,
        latitude=float(record.latitude),
        longitude=float(record.longitude),
        hourly=hourly[list(COLUMNS)],
        source=record.source,
        notes=tuple(notes),
    )


def _global(
    record: Record, values: pd.DataFrame, sun: pd.DataFrame, notes: list[str]
) -> pd.Series:
    """Global irradiance. Across a gap, the sky's clearness is interpolated."""
    ghi = values["ghi"].fillna(values["dhi"] + values["dni"] * cos_zenith(sun))
    day = sun["up"] > 0
    if summed := int((day & ghi.notna() & values["ghi"].isna()).sum()):
        notes.append(f"Global irradiance is the sum of beam and diffuse in {_hours(summed)}.")

    above_air = (sun["dni_extra"] * cos_zenith(sun) * sun["up"]).clip(lower=1)[day]
    clearness = (ghi[day] / above_air).clip(upper=0.8)
    filled = _filled(record.file, "global irradiance", clearness, notes) * above_air
    if clearness.isna().mean() > MOST_FILLED_LIGHT:
        raise InputError(
            f"{record.file} lacks global irradiance in {clearness.isna().mean():.0%} of the "
            f"hours of daylight, and at most {MOST_FILLED_LIGHT:.0%} are filled in. "
            "Use another year or file."
        )
    ghi = ghi.fillna(filled).fillna(0)

    if ghi.max() < 200:
        raise InputError(
            f"The global irradiance in {record.file} never exceeds {ghi.max():g}. "
            "It must be in W/m²: check its unit."
        )
    if (at_night := ghi[~day].sum() / ghi.sum()) > 0.02:
        raise InputError(
            f"{record.file} has {at_night:.0%} of its light when the sun is down. "
            "Check its times, and the latitude and longitude in its header."
        )
    return ghi


def _beam_and_diffuse(
    ghi: pd.Series, values: pd.DataFrame, sun: pd.DataFrame, notes: list[str]
) -> tuple[pd.Series, pd.Series]:
    """The file's own two parts where it has them, and otherwise what the whole implies."""
    import pvlib

    cosine = cos_zenith(sun)
    divisor = np.maximum(cosine, 1e-6)
    # Dividing by a low sun's cosine magnifies every error, so a very clear sky is the limit.
    erbs = pvlib.irradiance.erbs(ghi, sun["zenith"], ghi.index.day_of_year.to_numpy())["dni"]
    implied = ((ghi - values["dhi"]) / divisor).where(values["dhi"].notna(), erbs)
    implied = implied.clip(0, sun["up"] * clear_beam(sun, 2.0))
    dni = values["dni"].fillna(implied).clip(upper=ghi / divisor).where(cosine > 0, 0)
    rest = (ghi - dni * cosine).clip(lower=0)
    dhi = values["dhi"].where(values["dni"].notna()).fillna(rest).clip(upper=ghi)

    lacking = values[["dni", "dhi"]].isna()
    if lacking.all(axis=None):
        notes.append("Beam and diffuse light are estimated from the global, by Erbs's model.")
    elif count := int((lacking.any(axis=1) & (ghi > 0)).sum()):
        notes.append(f"Beam or diffuse light is estimated from the global in {_hours(count)}.")
    return dni, dhi


def _filled(file: str, quantity: str, series: pd.Series, notes: list[str]) -> pd.Series:
    """The series with straight lines across its short gaps."""
    missing = series.isna()
    if not missing.any():
        return series
    edges = np.flatnonzero(np.diff(missing.to_numpy(), prepend=False, append=False))
    first, end = max(edges.reshape(-1, 2), key=lambda gap: gap[1] - gap[0])
    start, last = hour_name(series.index[first]), hour_name(series.index[end - 1])
    if end - first > LONGEST_GAP:
        raise InputError(
            f"{file} has no usable {quantity} from {start} to {last}, {end - first} values in "
            f"a row. Gaps of up to {LONGEST_GAP} are filled in: use another year or file."
        )
    notes.append(
        f"The {quantity} is missing or impossible in {_hours(missing.sum())}, and is "
        f"interpolated there. The longest gap is {_hours(end - first)}, from {start}."
    )
    return series.interpolate(limit_direction="both")


def _hours(count: int) -> str:
    return "1 hour" if count == 1 else f"{count} hours"
