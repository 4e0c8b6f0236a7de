"""Thermal radiation from and between grey surfaces. Temperatures go in and out in °C."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import fraction, positive, warn_outside
from solvarme_lib.units import STEFAN_BOLTZMANN, ZERO_CELSIUS, FloatArray, kelvin

_PLANCK_FIRST = 3.741771852e-16  # 2π h c² [W m²]
_PLANCK_SECOND = 1.438776877e-2  # h c / k [m K]


def black_body_spectrum(*, wavelength: ArrayLike, temperature: ArrayLike) -> FloatArray:
    """Planck's law: power from a black surface per unit of wavelength [W/m² per m].

    Parameters
    ----------
    wavelength
        [m].
    temperature
        [°C].

    Examples
    --------
    >>> print(f"{black_body_spectrum(wavelength=10e-6, temperature=20) * 1e-6:.1f}")
    27.8
    """
    length = positive("wavelength", wavelength)
    with np.errstate(over="ignore", divide="ignore"):  # both mean that nothing is emitted
        quanta = np.expm1(_PLANCK_SECOND / (length * kelvin(temperature)))
    return _PLANCK_FIRST / length**5 / quanta


def emitted_flux(*, temperature: ArrayLike, emissivity: ArrayLike = 1.0) -> FloatArray:
    """Power that a grey surface sends out [W/m²].

    q = ε σ T⁴; Nordell and Söderlund (1991), eqs. 16 and 17.

    Examples
    --------
    >>> print(f"{emitted_flux(temperature=20):.0f}")
    419
    """
    return fraction("emissivity", emissivity) * STEFAN_BOLTZMANN * kelvin(temperature) ** 4


def enclosed_exchange_factor(
    *, inner: ArrayLike, outer: ArrayLike, area_ratio: ArrayLike
) -> FloatArray:
    """Exchange factor between a body and a surface that encloses it, per area of the body.

    1/F = 1/ε1 + (A1/A2) (1/ε2 - 1); Nordell and Söderlund (1991), eqs. 20 and 21.

    Parameters
    ----------
    inner, outer
        Emissivities of the body and of the enclosure.
    area_ratio
        The body's area over the enclosure's, from 0 (the open sky) to 1 (a narrow gap).

    Examples
    --------
    >>> print(f"{enclosed_exchange_factor(inner=0.2, outer=0.9, area_ratio=0):.2f}")
    0.20
    """
    first = positive("emissivity", fraction("emissivity", inner))
    second = positive("emissivity", fraction("emissivity", outer))
    ratio = fraction("ratio of the inner to the outer area", area_ratio)
    return 1 / (1 / first + ratio * (1 / second - 1))


def parallel_exchange_factor(*, first: ArrayLike, second: ArrayLike) -> FloatArray:
    """Exchange factor between two large parallel surfaces with these emissivities.

    1/F = 1/ε1 + 1/ε2 - 1; Nordell and Söderlund (1991), eq. 19.

    Examples
    --------
    >>> print(f"{parallel_exchange_factor(first=0.9, second=0.9):.3f}")
    0.818
    """
    return enclosed_exchange_factor(inner=first, outer=second, area_ratio=1)


def radiative_flux(
    *, surface: ArrayLike, surroundings: ArrayLike, exchange_factor: ArrayLike
) -> FloatArray:
    """Net radiation from a surface to its surroundings [W/m²].

    q = F σ (T1⁴ - T2⁴); Nordell and Söderlund (1991), eq. 18.

    Parameters
    ----------
    surface, surroundings
        Temperatures [°C].
    exchange_factor
        F. Under the sky or in a large room, it is the surface's emissivity.

    Examples
    --------
    >>> print(f"{radiative_flux(surface=60, surroundings=20, exchange_factor=1):.0f}")
    280
    """
    black = emitted_flux(temperature=surface) - emitted_flux(temperature=surroundings)
    return fraction("exchange factor", exchange_factor) * black


def radiative_coefficient(
    *,
    surface: ArrayLike,
    surroundings: ArrayLike,
    exchange_factor: ArrayLike,
    air: ArrayLike | None = None,
) -> FloatArray:
    """Net radiation per kelvin between a surface and the air [W/(m² K)].

    α = F σ (T1⁴ - T2⁴) / (T1 - T∞); Nordell and Söderlund (1991), eq. 23.

    Parameters
    ----------
    surface, surroundings
        Temperatures of the surface and of what it sees [°C].
    exchange_factor
        F, as in `radiative_flux`.
    air
        T∞ [°C]. If left out, it is the surroundings' temperature.

    Examples
    --------
    >>> alpha = radiative_coefficient(surface=60, surroundings=18, air=30, exchange_factor=0.2)
    >>> print(f"{alpha:.1f}")
    1.9
    """
    t1, t2 = kelvin(surface), kelvin(surroundings)
    t_air = t2 if air is None else kelvin(air)
    if np.any((t1 == t_air) & (t2 != t_air)):
        raise ValueError(
            "The radiative coefficient has no value when the surface is as warm as the air "
            "and the surroundings are not. Use radiative_flux instead."
        )
    # Factored, so that it keeps its limit 4 F σ T³ when all three temperatures meet.
    factor = fraction("exchange factor", exchange_factor)
    per_kelvin = factor * STEFAN_BOLTZMANN * (t1**2 + t2**2) * (t1 + t2)
    return per_kelvin * (1 + (t_air - t2) / np.where(t1 == t_air, 1, t1 - t_air))


def sky_temperature(*, air: ArrayLike) -> FloatArray:
    """Radiant temperature of a clear sky, after Swinbank [°C].

    T_sky = 0.0552 T_air^1.5 in kelvin; Nordell and Söderlund (1991), eq. 24.
    Warns above 55 °C, where it would make the sky warmer than the air.

    Examples
    --------
    >>> print(f"{sky_temperature(air=30):.0f}")
    18
    """
    warn_outside("Swinbank's sky formula", "air [°C]", np.asarray(air, dtype=float), high=55)
    return 0.0552 * kelvin(air) ** 1.5 - ZERO_CELSIUS
