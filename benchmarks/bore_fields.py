"""The g-function solver and the sizing, against pygfunction."""

import tracemalloc
from collections.abc import Iterator
from functools import partial

import numpy as np
import pygfunction as gt

from benchmarks.timing import Row, seconds
from solvarme_lib import heat_pumps, inputs
from solvarme_lib.ground import BoreField, Ground, g_function, size_field
from solvarme_lib.ground.g_functions import forget_fields
from solvarme_lib.units import HOUR, YEAR

TIMES = np.geomspace(HOUR, 100 * YEAR, 40)


def _pygfunction(field: BoreField) -> None:
    holes = [
        gt.boreholes.Borehole(field.length, field.top_depth, field.radius, x, y)
        for x, y in zip(field.x, field.y, strict=True)
    ]
    gt.gfunction.gFunction(holes, 1e-6, TIMES, method="equivalent", boundary_condition="UBWT")


def _square(side: int) -> BoreField:
    return BoreField.rectangle(side, side, spacing=7.5, length=150, radius=0.075)


def measure() -> Iterator[Row]:
    for side in (3, 10, 20):
        field = _square(side)
        ours = partial(g_function, field, TIMES, diffusivity=1e-6)
        mine, theirs = seconds(ours, partial(_pygfunction, field), repeats=7)
        yield f"g-function, {side} × {side} / pygfunction", mine, theirs, 1 / 15

    # The field and ground of Ahmadfard and Bernier's test 2, with a made-up load of its size.
    field = BoreField.rectangle(12, 10, spacing=6, length=85, top_depth=3, radius=0.054)
    air = inputs.climate("Stockholm").hourly["temp_air"]
    sizing = partial(
        size_field,
        field,
        70 * (heat_pumps.house_demand(air=air) - 2000),
        ground=Ground(conductivity=2.25, heat_capacity=2.877e6, temperature=12.41),
        resistance=0.113,
        years=10,
        min_temperature=1.98,
        max_temperature=37.42,
    )
    mine, theirs = seconds(sizing, partial(_pygfunction, field), repeats=7)
    yield "Sizing 120 boreholes / one pygfunction g-function", mine, theirs, 0.5
    yield "Memory [MB]: 2500 boreholes / 1 GB", peak_memory() / 1e6, 1000, 1


def peak_memory() -> int:
    """The most that a g-function of 2500 boreholes holds at once [bytes]."""
    forget_fields()
    tracemalloc.start()
    try:
        g_function(_square(50), TIMES, diffusivity=1e-6)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
