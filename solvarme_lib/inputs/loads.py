"""A year of hourly heating and cooling loads."""

import os
from dataclasses import dataclass

import numpy as np

from solvarme_lib.inputs.columns import Columns
from solvarme_lib.inputs.quantities import POWER_UNITS, complete, scale
from solvarme_lib.inputs.table import read_table
from solvarme_lib.inputs.text import InputError
from solvarme_lib.units import FloatArray

_NAMES = {
    "heating": (
        *("heating", "heat", "heating load", "heating demand", "heat load", "heat demand"),
        *("värme", "värmebehov", "värmelast", "värmeeffekt", "uppvärmning"),
    ),
    "cooling": (
        *("cooling", "cooling load", "cooling demand"),
        *("kyla", "kylbehov", "kyllast", "kyleffekt", "kylning"),
    ),
}
# Over one hour, a kilowatt-hour is a kilowatt.
_UNITS = POWER_UNITS | {
    f"{unit}{per_hour}": size for unit, size in POWER_UNITS.items() for per_hour in ("h", "h/h")
}


@dataclass(frozen=True, eq=False, repr=False)
class Load:
    """One value for each hour of a year [W]. Print it for a short description."""

    heating: FloatArray
    cooling: FloatArray
    notes: tuple[str, ...] = ()  # on what was assumed

    def __str__(self) -> str:
        lines = [
            f"{name}: {power.sum() / 1e6:.1f} MWh a year, at most {power.max() / 1e3:.1f} kW."
            for name, power in (("Heating", self.heating), ("Cooling", self.cooling))
        ]
        return "\n".join([*lines, *self.notes])

    __repr__ = __str__


def _power(data: Columns, kind: str, notes: list[str]) -> FloatArray:
    name = _NAMES[kind]
    if name not in data:
        notes.append(f"The file has no {kind} column, so that load is zero.")
        return np.zeros(len(data))
    if not data.unit(name):
        notes.append(f"The {kind} column names no unit, so it is taken to be in kW.")
    power = complete(data, name) * scale(data, name, _UNITS, default="kW")
    if power.min() < 0 < power.max():
        raise InputError(
            f"{data.table.name}, line {data.rows[power.argmin()].line}: the {kind} load has both "
            "signs. Put heating and cooling in a column each, as positive numbers."
        )
    if power.min() < 0:
        notes.append(f"The {kind} load is written as negative numbers; their size is used.")
    return np.abs(power)


def read_load(path: str | os.PathLike[str]) -> Load:
    """Read a table with a row for each hour of a year, from 1 January.

    It needs a column named Heating or Värme, one named Cooling or Kyla, or both. A unit goes
    in brackets after the name, or in the row below; without one it is kW.
    """
    table = read_table(path)
    both = table.find(*_NAMES.values()) is not None
    data = table.columns(*_NAMES.values()) if both else table.columns(sum(_NAMES.values(), ()))
    if len(data) not in (8760, 8784):
        raise InputError(
            f"{table.name} has {len(data)} rows of data, but a year has 8760 hours, or 8784. "
            "Give exactly one year, with one row for each hour."
        )
    notes: list[str] = []
    heating, cooling = (_power(data, kind, notes) for kind in _NAMES)
    return Load(heating, cooling, tuple(notes))
