"""The log of a thermal response test."""

import os
from dataclasses import dataclass

import numpy as np

from solvarme_lib.inputs.columns import Columns, Name, positions
from solvarme_lib.inputs.quantities import POWER_UNITS, scale
from solvarme_lib.inputs.table import read_table
from solvarme_lib.inputs.text import InputError
from solvarme_lib.units import DAY, HOUR, MINUTE, ZERO_CELSIUS, FloatArray

_TIME = ("time", "t", "elapsed time", "elapsed", "timestamp", "tid", "drifttid", "tidpunkt")
_DATE = ("date", "datum", "date time", "datum tid")
_POWER = ("power", "p", "q", "heat rate", "heating power", "effekt", "värmeeffekt")
_MEAN = (
    *(
        "temperature",
        "tf",
        "t",
        "tm",
        "t mean",
        "temp",
        "mean temperature",
        "fluid temperature",
    ),
    *("mean fluid temperature", "temperatur", "medeltemperatur", "t medel", "fluidtemperatur"),
)
_INLET = ("inlet", "t in", "inlet temperature", "inlopp", "inloppstemperatur", "framledning")
_OUTLET = (
    "outlet",
    "t out",
    "t ut",
    "outlet temperature",
    "utlopp",
    "utloppstemperatur",
    "retur",
)

_TIME_UNITS = {
    **dict.fromkeys(("s", "sec", "seconds", "sek", "sekunder"), 1.0),
    **dict.fromkeys(("min", "minutes", "minuter"), MINUTE),
    **dict.fromkeys(("h", "hours", "tim", "timmar"), HOUR),
    **dict.fromkeys(("d", "days", "dygn"), DAY),
}
_ZEROS = {**dict.fromkeys(("°C", "C", "degC", "deg C", "ºC", "grad C"), 0.0), "K": ZERO_CELSIUS}


@dataclass(frozen=True, eq=False)
class ResponseTest:
    """One value for each reading."""

    time: FloatArray  # since the heating began [s]
    temperature: FloatArray  # the fluid's mean [°C]
    power: FloatArray  # into the borehole [W]
    notes: tuple[str, ...] = ()  # on what was assumed or left out


def _candidates(data: Columns, name: Name, *, timed: bool) -> list[int]:
    """A lone T is the time or the temperature, and its unit tells which."""
    return [
        i
        for i, cell in enumerate(data.header)
        if positions([cell], name)
        and (not positions([cell], "t") or (data.unit(i).casefold() in _TIME_UNITS) == timed)
    ]


def _one(data: Columns, found: list[int], what: str, example: str) -> int:
    if len(found) != 1:
        raise InputError(
            f"{data.table.name} has {len(found) or 'no'} columns that could be the {what}, among "
            f"{', '.join(data.header)[:200]}. Give it exactly one, named like {example}."
        )
    return found[0]


def _elapsed(data: Columns, notes: list[str]) -> FloatArray:
    found = _candidates(data, _TIME, timed=True)
    if _DATE in data and not any(data.unit(i).casefold() in _TIME_UNITS for i in found):
        moments = data.times(_DATE, found[0] if found else None)
    else:
        column = _one(data, found, "time", "'Time [s]'")
        if not any(":" in cell and len(cell) > 12 for cell in data.text(column)[:1]):
            return data.numbers(column) * scale(data, column, _TIME_UNITS)
        moments = data.times(column)
    notes.append("The file has clock times, so the heating is taken to begin at its first row.")
    return (moments - moments[0]) / np.timedelta64(1, "s")


def _temperature(data: Columns) -> FloatArray:
    found = _candidates(data, _MEAN, timed=False)
    if not found and _INLET in data and _OUTLET in data:
        columns = [data.position(_INLET), data.position(_OUTLET)]
    else:
        columns = [_one(data, found, "temperature", "'Tf [°C]', or else both Inlet and Outlet")]
    return np.mean([data.numbers(i) - scale(data, i, _ZEROS, "°C") for i in columns], axis=0)


def read_response_test(path: str | os.PathLike[str]) -> ResponseTest:
    """Read a table of time, the fluid's temperature and the heating power.

    The time and the power need their units, in brackets or in the row below the names. The
    temperature is the fluid's mean, or an inlet and an outlet. Names may be in English or
    Swedish. Rows with a value missing are left out.
    """
    data = read_table(path).columns(_POWER, _TIME + _DATE)
    notes: list[str] = []
    readings = np.array(
        [
            _elapsed(data, notes),
            _temperature(data),
            data.numbers(_POWER) * scale(data, _POWER, POWER_UNITS),
        ]
    )
    # Loggers write numbers such as -999 or 9999 when a sensor fails.
    whole = np.isfinite(readings).all(axis=0) & (np.abs(readings[1] - 40) < 90)
    if not whole.any():
        raise InputError(
            f"{data.table.name} has no row with a time, a power and a temperature in °C. "
            "Check the columns' names and units."
        )
    if not whole.all():
        notes.append(f"{(~whole).sum()} rows with a missing or impossible value were left out.")
    time, temperature, power = readings[:, whole][
        :, np.argsort(readings[0, whole], kind="stable")
    ]
    return ResponseTest(time, temperature, power, tuple(notes))
