"""One borehole by hand formulas, and the adding up of load steps.

A response is given as g, the cooling of the borehole's wall in units of q / (2π λ).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1

from solvarme_lib.limits import (
    between,
    ground_heat_capacity,
    not_negative,
    positive,
    warn_outside,
)
from solvarme_lib.units import FloatArray


@dataclass(frozen=True, kw_only=True)
class Ground:
    """Uniform ground, with no flowing groundwater.

    Parameters
    ----------
    conductivity
        λ [W/(m K)].
    heat_capacity
        C [J/(m³ K)].
    temperature
        Undisturbed, as a mean over the borehole's depth [°C].
    """

    conductivity: float
    heat_capacity: float
    temperature: float

    def __post_init__(self) -> None:
        positive("conductivity", self.conductivity)
        ground_heat_capacity(self.heat_capacity)
        between("ground's temperature in °C", self.temperature, -50, 200)

    @property
    def diffusivity(self) -> float:
        """a = λ / C [m²/s]."""
        return self.conductivity / self.heat_capacity

    def wall_temperature(self, *, extraction: ArrayLike, g: ArrayLike) -> FloatArray:
        """The wall's temperature [°C] under a constant extraction [W/m].

        T_b = T_0 - q g / (2π λ); Nordell and Söderlund (1991), eq. 49.
        """
        return self.temperature - np.multiply(extraction, g) / (2 * np.pi * self.conductivity)


def break_time(*, length: ArrayLike, diffusivity: ArrayLike) -> FloatArray:
    """The time after which a borehole of this length [m] is nearly in steady state [s].

    t_s = H² / (9 a); Nordell and Söderlund (1991), eq. 42.

    Examples
    --------
    >>> print(f"{break_time(length=100, diffusivity=1.6e-6) / 31_536_000:.0f} years")
    22 years
    """
    return positive("length", length) ** 2 / (9 * positive("diffusivity", diffusivity))


def steady_g(*, length: ArrayLike, radius: ArrayLike) -> FloatArray:
    """The response of one borehole in steady state, with its size in metres.

    g = ln(H / (2 r_b)); Nordell and Söderlund (1991), eq. 40. Warns unless H ≥ 100 r_b.

    Examples
    --------
    >>> print(f"{steady_g(length=100, radius=0.05):.2f}")
    6.91
    """
    slenderness = positive("length", length) / positive("radius", radius)
    warn_outside("The steady borehole formula", "H/r", slenderness, low=100)
    return np.log(slenderness / 2)


def line_source(
    *, time: ArrayLike, distance: ArrayLike, diffusivity: ArrayLike, exact: bool = True
) -> FloatArray:
    """The response at a distance from an endless line.

    g = E1(r² / (4 a t)) / 2.

    Parameters
    ----------
    time
        Since the extraction began [s].
    distance
        From the line [m]. For a borehole's wall, its radius.
    diffusivity
        a [m²/s].
    exact
        If False, use g = (ln(4 a t / r²) - γ) / 2, eqs. 41 and 44 of Nordell and Söderlund
        (1991), and warn before t = 5 r² / a.

    Examples
    --------
    >>> print(f"{line_source(time=31_536_000, distance=0.05, diffusivity=1.6e-6):.2f}")
    5.36
    """
    spread = positive("diffusivity", diffusivity) * not_negative("time", time)
    fourier = spread / positive("distance", distance) ** 2
    with np.errstate(divide="ignore"):  # at time zero
        if exact:
            return exp1(1 / (4 * fourier)) / 2
        warn_outside("The logarithmic line source", "a·t/r²", fourier, low=5)
        return (np.log(4 * fourier) - np.euler_gamma) / 2


def superpose(
    response: Callable[[FloatArray], ArrayLike],
    *,
    starts: ArrayLike,
    loads: ArrayLike,
    time: ArrayLike,
) -> FloatArray:
    """The sum of each change in the load times the response since that change.

    Nordell and Söderlund (1991), eq. 47. Divide by 2π λ to get the wall's cooling.

    Parameters
    ----------
    response
        Gives g for an array of times [s].
    starts, loads
        When each load begins [s], in rising order, and its size [W/m]. It lasts until the next.
    time
        One or more times to look at [s].

    Examples
    --------
    >>> print(superpose(np.sqrt, starts=[0, 5], loads=[10, 4], time=9))
    18.0
    """
    begins, sizes = np.asarray(starts, dtype=float), np.asarray(loads, dtype=float)
    if begins.ndim != 1 or begins.shape != sizes.shape or np.any(np.diff(begins) < 0):
        raise ValueError("Give one start time for each load, in rising order.")
    elapsed = np.subtract.outer(np.asarray(time, dtype=float), begins)
    g = np.zeros_like(elapsed)
    g[elapsed > 0] = response(elapsed[elapsed > 0])
    return g @ np.diff(sizes, prepend=0)
