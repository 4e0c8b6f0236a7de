"""Conduction through plane walls, steady and transient."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import between, not_negative, positive
from solvarme_lib.units import FloatArray


def plane_wall_flux(
    *, conductivity: ArrayLike, thickness: ArrayLike, temperature_difference: ArrayLike
) -> FloatArray:
    """Steady heat flow through one square metre of a plane wall [W/m²].

    q = λ (T1 - T2) / d; Nordell and Söderlund (1991), eq. 3.

    Parameters
    ----------
    conductivity
        λ [W/(m K)].
    thickness
        d [m].
    temperature_difference
        T1 - T2, between the wall's two faces [K].

    Examples
    --------
    >>> flux = plane_wall_flux(conductivity=0.04, thickness=0.2, temperature_difference=30)
    >>> print(f"{flux:.1f}")
    6.0
    """
    conductance = positive("conductivity", conductivity) / positive("thickness", thickness)
    return conductance * np.asarray(temperature_difference, dtype=float)


class Layer(NamedTuple):
    """One layer of a wall."""

    thickness: float  # m
    conductivity: float  # W/(m K)


@dataclass(frozen=True)
class WallProfile:
    """The steady state of a layered wall."""

    u_value: float  # W/(m² K)
    flux: float  # from the inside to the outside [W/m²]
    position: FloatArray  # of each face and joint, from the inner face [m]
    temperature: FloatArray  # at those positions [°C]


def layered_wall(
    layers: Iterable[tuple[float, float]],
    *,
    inside: float,
    outside: float,
    inside_coefficient: float = np.inf,
    outside_coefficient: float = np.inf,
) -> WallProfile:
    """Heat flow and temperatures in a wall whose layers are resistances in series.

    1/U = 1/α_in + Σ d/λ + 1/α_out.

    Parameters
    ----------
    layers
        Thickness [m] and conductivity [W/(m K)] of each layer, from the inside out.
    inside, outside
        Air temperatures [°C].
    inside_coefficient, outside_coefficient
        Heat transfer coefficients of the two faces [W/(m² K)]. Without one, that face
        has the air's temperature.

    Examples
    --------
    >>> wall = layered_wall([Layer(0.1, 1.0), Layer(0.1, 0.25)], inside=20, outside=0)
    >>> print(wall.u_value, wall.temperature)
    2.0 [20. 16.  0.]
    """
    pairs = [Layer(*layer) for layer in layers]
    thickness = not_negative("thickness", [layer.thickness for layer in pairs])
    conductivity = positive("conductivity", [layer.conductivity for layer in pairs])
    inner = 1 / positive("inside coefficient", inside_coefficient)
    outer = 1 / positive("outside coefficient", outside_coefficient)

    resistance_so_far = np.cumsum([inner, *(thickness / conductivity)])
    total = float(positive("wall's thermal resistance", resistance_so_far[-1] + outer))
    flux = (inside - outside) / total
    return WallProfile(
        u_value=1 / total,
        flux=flux,
        position=np.cumsum([0, *thickness]),
        temperature=inside - flux * resistance_so_far,
    )


@dataclass(frozen=True)
class SlabHistory:
    """Temperatures through a slab at a number of times."""

    position: FloatArray  # from the face that was stepped [m]
    temperature: FloatArray  # °C, with one profile for each time along the last axis


def slab_after_step(
    *,
    thickness: float,
    diffusivity: float,
    time: ArrayLike,
    initial: float,
    surface: float,
    cells: int = 60,
) -> SlabHistory:
    """Temperatures in a slab after one face jumps to a new temperature.

    Solves ∂T/∂t = a ∂²T/∂x², eq. 1 of Nordell and Söderlund (1991), by finite differences
    in space. The other face stays at the initial temperature. Each sine wave on the grid
    decays at its own rate, so any time is reached in one step, with no limit on its size.

    Parameters
    ----------
    thickness
        Of the slab [m].
    diffusivity
        a [m²/s].
    time
        One or more times since the step [s].
    initial, surface
        The slab's temperature before the step, and the stepped face's after it [°C].
    cells
        The number of grid spacings, from 2 to 2000.

    Examples
    --------
    >>> slab = slab_after_step(
    ...     thickness=0.1, diffusivity=1e-6, time=1e6, initial=0, surface=10, cells=4
    ... )
    >>> print(slab.temperature)
    [10.   7.5  5.   2.5  0. ]
    """
    between("number of cells", cells, 2, 2000)
    spacing = positive("thickness", thickness) / cells
    fourier = positive("diffusivity", diffusivity) * not_negative("time", time) / spacing**2

    place = np.linspace(0, 1, cells + 1)
    wave_number = np.pi * np.arange(1, cells)
    waves = np.sin(np.outer(wave_number, place))
    waves[:, -1] = 0  # sin(nπ) is not quite zero in floating point
    steady = 1 - place
    amplitude = 2 / cells * waves @ steady
    decay = np.exp(-np.multiply.outer(fourier, 4 * np.sin(wave_number / (2 * cells)) ** 2))
    share = steady - (amplitude * decay) @ waves
    return SlabHistory(place * thickness, initial + (surface - initial) * share)
