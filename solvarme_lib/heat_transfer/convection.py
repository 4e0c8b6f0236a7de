"""Convection: the dimensionless numbers, and correlations that warn outside their range."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import not_negative, positive, warn_outside
from solvarme_lib.units import GRAVITY, FloatArray


def reynolds(*, speed: ArrayLike, length: ArrayLike, viscosity: ArrayLike) -> FloatArray:
    """Reynolds number: inertia against viscous friction.

    Re = u L / ν; Nordell and Söderlund (1991), eq. 7.

    Parameters
    ----------
    speed
        Mean speed of the fluid [m/s].
    length
        A pipe's inner diameter, or the distance along a plate [m].
    viscosity
        Kinematic viscosity [m²/s].

    Examples
    --------
    >>> print(f"{reynolds(speed=2.5, length=0.01, viscosity=0.556e-6):.0f}")
    44964
    """
    inertia = not_negative("speed", speed) * positive("length", length)
    return inertia / positive("viscosity", viscosity)


def grashof(
    *,
    temperature_difference: ArrayLike,
    length: ArrayLike,
    viscosity: ArrayLike,
    expansion: ArrayLike,
) -> FloatArray:
    """Grashof number: buoyancy against viscous friction.

    Gr = g β |Ts - T∞| L³ / ν²; Nordell and Söderlund (1991), eq. 9.

    Parameters
    ----------
    temperature_difference
        Between the surface and the fluid, of either sign [K].
    length
        A wall's height [m].
    viscosity
        Kinematic viscosity [m²/s].
    expansion
        Volumetric expansion coefficient [1/K]; for a gas, 1/T in kelvin.

    Examples
    --------
    >>> gr = grashof(temperature_difference=10, length=1, viscosity=15e-6, expansion=1 / 300)
    >>> print(f"{gr:.2e}")
    1.45e+09
    """
    buoyancy = GRAVITY * np.abs(np.multiply(expansion, temperature_difference))
    return buoyancy * positive("length", length) ** 3 / positive("viscosity", viscosity) ** 2


def convective_coefficient(
    *, nusselt: ArrayLike, conductivity: ArrayLike, length: ArrayLike
) -> FloatArray:
    """Convective heat transfer coefficient from a Nusselt number [W/(m² K)].

    α = Nu λ / L; Nordell and Söderlund (1991), eq. 5.

    Parameters
    ----------
    nusselt
        From a correlation.
    conductivity
        Of the fluid, not of the wall [W/(m K)].
    length
        The length that the correlation is based on [m].

    Examples
    --------
    >>> print(convective_coefficient(nusselt=100, conductivity=0.6, length=0.02))
    3000.0
    """
    conduction = positive("conductivity", conductivity) / positive("length", length)
    return not_negative("Nusselt number", nusselt) * conduction


def pipe_nusselt(*, reynolds: ArrayLike, prandtl: ArrayLike) -> FloatArray:
    """Nusselt number of turbulent flow in a long pipe, based on its diameter.

    Nu = 0.023 Re^0.8 Pr^0.33; Nordell and Söderlund (1991), eq. 12.
    Warns outside Re ≥ 10 000 and 0.6 ≤ Pr ≤ 160. The flow turns turbulent from
    Re = 2300, but the correlation is too high until the turbulence is fully developed.

    Examples
    --------
    >>> print(f"{pipe_nusselt(reynolds=44_964, prandtl=3.58):.1f}")
    184.8
    """
    re = not_negative("Reynolds number", reynolds)
    pr = positive("Prandtl number", prandtl)
    warn_outside("The turbulent pipe correlation", "Re", re, low=1e4)
    warn_outside("The turbulent pipe correlation", "Pr", pr, low=0.6, high=160)
    return 0.023 * re**0.8 * pr**0.33


def wall_nusselt(*, grashof: ArrayLike, prandtl: ArrayLike) -> FloatArray:
    """Nusselt number of natural convection on a vertical wall, based on its height.

    Nu = 0.13 (Gr Pr)^(1/3); Nordell and Söderlund (1991), eq. 13.
    Warns outside 10⁸ ≤ Gr Pr ≤ 10¹².

    Examples
    --------
    >>> print(f"{wall_nusselt(grashof=1e9, prandtl=1):.0f}")
    130
    """
    rayleigh = not_negative("Grashof number", grashof) * positive("Prandtl number", prandtl)
    warn_outside("The vertical wall correlation", "Gr·Pr", rayleigh, low=1e8, high=1e12)
    return 0.13 * np.cbrt(rayleigh)


def plate_nusselt(*, reynolds: ArrayLike, prandtl: ArrayLike, mean: bool = False) -> FloatArray:
    """Nusselt number of laminar flow along a flat plate.

    Nu = 0.332 Re^0.5 Pr^0.33; Nordell and Söderlund (1991), eq. 14.
    Warns outside Re ≤ 500 000 and Pr ≥ 0.6.

    Parameters
    ----------
    reynolds
        Based on the distance from the plate's leading edge.
    prandtl
        Of the fluid.
    mean
        Eq. 14 gives the local value at that distance. With `mean`, the result is the
        average from the edge to there, which is twice as large.

    Examples
    --------
    >>> print(f"{plate_nusselt(reynolds=10_000, prandtl=1):.1f}")
    33.2
    """
    re = not_negative("Reynolds number", reynolds)
    pr = positive("Prandtl number", prandtl)
    warn_outside("The laminar plate correlation", "Re", re, high=5e5)
    warn_outside("The laminar plate correlation", "Pr", pr, low=0.6)
    return (2 if mean else 1) * 0.332 * np.sqrt(re) * pr**0.33


def wind_coefficient(*, speed: ArrayLike) -> FloatArray:
    """Convective coefficient of a collector in the wind, after McAdams [W/(m² K)].

    α = 5.7 + 3.8 u, with u in m/s; Nordell and Söderlund (1991), eq. 15.
    Warns above 5 m/s.

    Examples
    --------
    >>> print(f"{wind_coefficient(speed=2):.1f}")
    13.3
    """
    wind = not_negative("wind speed", speed)
    warn_outside("McAdams's wind formula", "u [m/s]", wind, high=5)
    return 5.7 + 3.8 * wind
