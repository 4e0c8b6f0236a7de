"""Whole heating systems, put together from the physics."""

from solvarme_lib.systems.circulation import (
    Thermosiphon,
    friction_factor,
    pressure_drop,
    water_density,
)
from solvarme_lib.systems.hot_water import HotWaterRun, HotWaterSystem, repeat_daily

__all__ = [
    "HotWaterRun",
    "HotWaterSystem",
    "Thermosiphon",
    "friction_factor",
    "pressure_drop",
    "repeat_daily",
    "water_density",
]
