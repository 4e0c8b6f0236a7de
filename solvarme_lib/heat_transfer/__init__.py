"""Conduction, convection and radiation: Nordell and Söderlund (1991), equations 1–24."""

from solvarme_lib.heat_transfer.conduction import (
    Layer,
    SlabHistory,
    WallProfile,
    layered_wall,
    plane_wall_flux,
    slab_after_step,
)
from solvarme_lib.heat_transfer.convection import (
    convective_coefficient,
    grashof,
    pipe_nusselt,
    plate_nusselt,
    reynolds,
    wall_nusselt,
    wind_coefficient,
)
from solvarme_lib.heat_transfer.radiation import (
    black_body_spectrum,
    emitted_flux,
    enclosed_exchange_factor,
    parallel_exchange_factor,
    radiative_coefficient,
    radiative_flux,
    sky_temperature,
)

__all__ = [
    "Layer",
    "SlabHistory",
    "WallProfile",
    "black_body_spectrum",
    "convective_coefficient",
    "emitted_flux",
    "enclosed_exchange_factor",
    "grashof",
    "layered_wall",
    "parallel_exchange_factor",
    "pipe_nusselt",
    "plane_wall_flux",
    "plate_nusselt",
    "radiative_coefficient",
    "radiative_flux",
    "reynolds",
    "sky_temperature",
    "slab_after_step",
    "wall_nusselt",
    "wind_coefficient",
]
