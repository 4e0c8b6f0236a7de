"""Hand formulas for a store's loss, after its surface is warmed at time zero and kept warm."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import kve

from solvarme_lib.limits import positive, warn_outside
from solvarme_lib.units import FloatArray

_EDGE = 0.6  # the extra loss of a metre of right-angled edge, in units of λ ΔT


def _buried(radius: ArrayLike, centre_depth: ArrayLike) -> tuple[FloatArray, FloatArray]:
    size, depth = positive("radius", radius), positive("centre's depth", centre_depth)
    if np.any(depth <= size):
        raise ValueError(
            "The sphere reaches the ground's surface. Its centre must lie deeper than its radius."
        )
    return size, depth


def sphere_loss(
    *,
    radius: ArrayLike,
    conductivity: ArrayLike,
    temperature_difference: ArrayLike,
    centre_depth: ArrayLike = np.inf,
    time: ArrayLike | None = None,
    diffusivity: ArrayLike | None = None,
) -> FloatArray:
    """The heat loss of a sphere in the ground [W].

    Nordell and Söderlund (1991), eqs. 61–64, 70, 71 and 82. Warns if the centre lies less
    than 1.5 radii down.

    Parameters
    ----------
    radius, centre_depth
        [m]. Without a depth, the sphere lies deep.
    conductivity, temperature_difference
        Of the ground [W/(m K)], and between the sphere and the undisturbed ground [K].
    time, diffusivity
        [s], [m²/s]. Without them, the loss is the steady one.

    Examples
    --------
    >>> print(f"{sphere_loss(radius=29, conductivity=3.5, temperature_difference=37):.0f}")
    47193
    """
    size, depth = _buried(radius, centre_depth)
    warn_outside("The shallow sphere's formula", "D/R", depth / size, low=1.5 - 1e-9)
    factor = 1 / (1 - size / (2 * depth))
    if time is not None:
        if diffusivity is None:
            raise ValueError("A loss at a given time needs the ground's diffusivity too.")
        factor = np.maximum(factor, 1 + size / _layer(time, diffusivity))
    strength = positive("conductivity", conductivity) * np.asarray(temperature_difference)
    return 4 * np.pi * size * strength * factor


def _layer(time: ArrayLike, diffusivity: ArrayLike) -> FloatArray:
    """The thickness of a steady wall that loses as much as a plane surface does then."""
    return np.sqrt(np.pi * positive("diffusivity", diffusivity) * positive("time", time))


def sphere_break_time(
    *, radius: ArrayLike, centre_depth: ArrayLike, diffusivity: ArrayLike
) -> FloatArray:
    """When a deep sphere's loss has fallen to the steady loss at this depth [s].

    Nordell and Söderlund (1991), eq. 69. Lengths are in m, and the diffusivity in m²/s.
    """
    size, depth = _buried(radius, centre_depth)
    return (2 * depth - size) ** 2 / (np.pi * positive("diffusivity", diffusivity))


def equal_sphere(volume: ArrayLike) -> FloatArray:
    """The radius [m] of a sphere with this volume [m³]; Nordell and Söderlund (1991), eq. 75."""
    return np.cbrt(3 * positive("volume", volume) / (4 * np.pi))


def cylinder_factor(tau: ArrayLike) -> FloatArray:
    """The loss from each metre of an endless cylinder, in units of λ ΔT, at τ = a t / R².

    Nordell and Söderlund's (1991) figure 84. Its Laplace transform is 2π K1(√p) / (√p K0(√p)),
    which is inverted along Talbot's contour.

    Examples
    --------
    >>> print(cylinder_factor([0.1, 1, 10]).round(2))
    [14.13  6.18  3.35]
    """
    points = 20
    angle = np.pi * (np.arange(points) + 0.5) / points
    contour = 0.4 * points * angle * (1 / np.tan(angle) + 1j)
    slope = 0.4 * points * (1 / np.tan(angle) - angle / np.sin(angle) ** 2 + 1j)
    moment = positive("dimensionless time", tau)[..., None]
    root = np.sqrt(contour / moment)
    transform = 2 * np.pi * kve(1, root) / (root * kve(0, root))
    return (np.exp(contour) * transform * slope / moment).imag.mean(axis=-1)


def early_cylinder_loss(
    *,
    radius: ArrayLike,
    height: ArrayLike,
    time: ArrayLike,
    diffusivity: ArrayLike,
    conductivity: ArrayLike,
    temperature_difference: ArrayLike,
) -> FloatArray:
    """A deep cylinder's loss through its two ends, their edges and its side [W].

    Nordell and Söderlund (1991), eqs. 79–81, with the units of `sphere_loss`. It holds until
    heat has spread about half of the store's least width.
    """
    size = positive("radius", radius)
    ends = 2 * np.pi * size**2 / _layer(time, diffusivity)
    edges = _EDGE * 4 * np.pi * size
    tau = np.asarray(diffusivity) * np.asarray(time) / size**2
    side = positive("height", height) * cylinder_factor(tau)
    strength = positive("conductivity", conductivity) * np.asarray(temperature_difference)
    return strength * (ends + edges + side)
