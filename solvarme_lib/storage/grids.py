"""Grids that are fine at a store's edges, where the heat flow crowds together."""

import numpy as np

from solvarme_lib.units import FloatArray


def graded(length: float, first: float, growth: float) -> FloatArray:
    """Points from 0 to `length`. The first gap is about `first`, and each grows by `growth`."""
    span = np.log1p((growth - 1) * length / first)
    count = max(2, int(np.ceil(span / np.log(growth))))
    return length * np.expm1(np.linspace(0, span, count + 1)) / np.expm1(span)


def graded_at_both_ends(length: float, first: float, growth: float) -> FloatArray:
    """As `graded`, but fine at both 0 and `length`."""
    half = graded(length / 2, first, growth)
    return np.concatenate([half, length - half[-2::-1]])


def smallest_size(sizes: dict[str, float], *, most: float) -> float:
    """The least of a store's sizes [m], if no finite one is over `most` times as large."""
    finite = {name: size for name, size in sizes.items() if np.isfinite(size)}
    least, largest = min(finite, key=finite.__getitem__), max(finite, key=finite.__getitem__)
    if finite[largest] > most * finite[least]:
        raise ValueError(
            f"The {largest} is more than {most:g} times the {least}. Give both in metres."
        )
    return finite[least]
