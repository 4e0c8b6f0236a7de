"""A column as a physical quantity: with a unit, and with no value missing."""

from collections.abc import Mapping

import numpy as np

from solvarme_lib.inputs.columns import Columns, Name
from solvarme_lib.inputs.text import InputError
from solvarme_lib.units import FloatArray

POWER_UNITS = {"W": 1.0, "kW": 1e3, "MW": 1e6}


def scale(
    data: Columns, name: Name | int, units: Mapping[str, float], default: str = ""
) -> float:
    """The size of the column's unit, whatever its letter case."""
    unit = data.unit(name) or default
    sizes = {known.casefold(): size for known, size in units.items()}
    if unit.casefold() not in sizes:
        found = f"has the unit {unit!r}" if unit else "names no unit"
        raise InputError(
            f"{data.table.name}: the column {data.header[data.position(name)]!r} {found}. "
            f"Put one of {', '.join(units)} in brackets after its name."
        )
    return sizes[unit.casefold()]


def complete(data: Columns, name: Name | int) -> FloatArray:
    """The column's numbers, if none is missing."""
    numbers = data.numbers(name)
    if (missing := ~np.isfinite(numbers)).any():
        raise InputError(
            f"{data.table.name}, line {data.rows[missing.argmax()].line}: there is no value under "
            f"{data.header[data.position(name)]!r} ({missing.sum()} missing in all). "
            "Fill them in, with 0 where there is no load."
        )
    return numbers
