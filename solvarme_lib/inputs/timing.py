"""When in its hour a file's light belongs, as the sun itself tells."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solvarme_lib.inputs.record import Record, delayed
from solvarme_lib.inputs.sun import sun_at, sun_during
from solvarme_lib.inputs.text import InputError

if TYPE_CHECKING:
    import pandas as pd

TOLERANCE = 10  # minutes; within this, the format's own convention stands
LARGEST_ERROR = 150  # minutes; a wrong zone and summer time together, but no more


def align(record: Record, values: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    """The values in their right hours, the sun that goes with each, and notes."""
    import pandas as pd

    lag, notes = record.lag, []
    found = _best_lag(values, record.latitude, record.longitude)
    if found is not None and abs(found - lag) > LARGEST_ERROR:
        raise InputError(
            f"The light in {record.file} is {abs(found - lag) / 60:.1f} hours out of step with "
            "the sun. Check the longitude (east is positive) and the time zone in its header."
        )
    if found is not None and abs(found - lag) > TOLERANCE:
        lag = found

    # Light at the very end or start of its hour stays in its row.
    hours = round(lag / 60) if abs(lag) > 35 else 0
    if hours:
        values, lag = delayed(values, hours), lag - 60 * hours
        way = "later" if hours > 0 else "earlier"
        notes.append(f"The rows are moved {abs(hours)} h {way}, to agree with the sun.")
        lag = lag if abs(lag) > TOLERANCE else 0
    if lag == 0:
        return values, sun_during(values.index, record.latitude, record.longitude), notes

    notes.append(
        f"The file's light belongs {30 + lag:.0f} minutes into each hour, so the sun is put there."
    )
    instants = values.index + pd.Timedelta(seconds=round(60 * (30 + lag)))
    sun = sun_at(instants, record.latitude, record.longitude).set_axis(values.index)
    return values, sun.assign(up=(sun["zenith"] < 90).astype(float)), notes


def _best_lag(values: pd.DataFrame, latitude: float, longitude: float) -> float | None:
    """Minutes after mid-hour at which global = diffuse + beam · cos(zenith) holds best."""
    import pandas as pd

    sunny = values[["ghi", "dni", "dhi"]].dropna().query("dni > 100")
    if len(sunny) < 200:
        return None
    sun = sun_at(sunny.index + pd.Timedelta(minutes=30), latitude, longitude)
    zenith, azimuth = np.radians(sun[["zenith", "azimuth"]].to_numpy().T)
    sin_lat, cos_lat = np.sin(np.radians(latitude)), np.cos(np.radians(latitude))

    # As the Earth turns by an angle a, cos(zenith) = level + now · cos a + east · sin a.
    level = sin_lat * (sin_lat * np.cos(zenith) + cos_lat * np.sin(zenith) * np.cos(azimuth))
    now, east = np.cos(zenith) - level, cos_lat * np.sin(zenith) * np.sin(azimuth)
    beam, dni = (sunny["ghi"] - sunny["dhi"]).to_numpy(), sunny["dni"].to_numpy()

    def misfit(minutes: int) -> float:
        angle = np.radians(minutes / 4)
        cosine = np.maximum(level + now * np.cos(angle) + east * np.sin(angle), 0)
        return float(np.sum((beam - dni * cosine) ** 2))

    return min(range(-720, 720), key=misfit)
