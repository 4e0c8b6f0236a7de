"""Guards for the physics: impossible inputs are refused, and doubtful ones warn."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.units import FloatArray


class RangeWarning(UserWarning):
    """A correlation was used outside the range in which it was established."""


def _require(name: str, values: FloatArray, allowed: ArrayLike, rule: str) -> FloatArray:
    if not np.all(allowed):
        offender = values[np.logical_not(allowed)].flat[0]
        raise ValueError(f"The {name} must be {rule}, but it is {offender:g}.")
    return values


def positive(name: str, value: ArrayLike) -> FloatArray:
    """The value as an array, if all of it is above zero."""
    values = np.asarray(value, dtype=float)
    return _require(name, values, values > 0, "above zero")


def not_negative(name: str, value: ArrayLike) -> FloatArray:
    """The value as an array, if none of it is below zero."""
    values = np.asarray(value, dtype=float)
    return _require(name, values, values >= 0, "zero or more")


def between(name: str, value: ArrayLike, low: float, high: float) -> FloatArray:
    """The value as an array, if all of it lies from `low` to `high`."""
    values = np.asarray(value, dtype=float)
    allowed = (values >= low) & (values <= high)
    return _require(name, values, allowed, f"between {low:g} and {high:g}")


def fraction(name: str, value: ArrayLike) -> FloatArray:
    """The value as an array, if all of it lies from 0 to 1."""
    return between(name, value, 0, 1)


def ground_heat_capacity(value: ArrayLike) -> FloatArray:
    """The value as an array, if it can be in J/(m³ K), and is not in MJ or per kilogram."""
    return between("ground's heat capacity in J/(m³ K)", value, 1e4, 1e8)


def count(things: str, number: float, most: int) -> int:
    """The number of these things, if it is whole and from 1 to `most`."""
    if between(f"number of {things}", number, 1, most) % 1:
        raise ValueError(f"The number of {things} must be a whole number, but it is {number}.")
    return int(number)


def _readable(number: float) -> str:
    if abs(number) >= 1e6:
        return f"{number:.1e}".replace("e+0", "e").replace("e+", "e")
    return f"{number:,.0f}".replace(",", " ") if abs(number) >= 100 else f"{number:.3g}"


def warn_outside(
    correlation: str,
    symbol: str,
    values: FloatArray,
    *,
    low: float = -np.inf,
    high: float = np.inf,
) -> None:
    """Warn the correlation's caller if any value lies outside its range."""
    if np.any(values < low):
        limit, worst = f"≥ {_readable(low)}", values.min()
    elif np.any(values > high):
        limit, worst = f"≤ {_readable(high)}", values.max()
    else:
        return
    warnings.warn(
        f"{correlation} holds for {symbol} {limit}, but here {symbol} = {_readable(worst)}. "
        "Treat the result as a rough guess.",
        RangeWarning,
        stacklevel=3,
    )
