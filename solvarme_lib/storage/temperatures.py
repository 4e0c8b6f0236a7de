"""How far a change in temperature reaches into the ground."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfcinv

from solvarme_lib.limits import fraction, not_negative, positive
from solvarme_lib.units import FloatArray


def penetration_depth(*, period: ArrayLike, diffusivity: ArrayLike) -> FloatArray:
    """The depth at which a periodic swing has fallen to 1/e [m].

    Nordell and Söderlund (1991), eq. 85. The period is in s, and the diffusivity in m²/s.

    Examples
    --------
    >>> print(f"{penetration_depth(period=86_400, diffusivity=1.6e-6):.2f}")
    0.21
    """
    return np.sqrt(positive("diffusivity", diffusivity) * positive("period", period) / np.pi)


def periodic_wave(
    *, depth: ArrayLike, time: ArrayLike, period: ArrayLike, diffusivity: ArrayLike
) -> FloatArray:
    """The temperature at a depth [m], when the surface's is sin(2π time / period).

    Nordell and Söderlund (1991), eq. 84.
    """
    lag = not_negative("depth", depth) / penetration_depth(
        period=period, diffusivity=diffusivity
    )
    return np.exp(-lag) * np.sin(2 * np.pi * np.asarray(time) / np.asarray(period) - lag)


def step_reach(*, share: ArrayLike, time: ArrayLike, diffusivity: ArrayLike) -> FloatArray:
    """How deep this share of a step at a plane surface has come after a time [m].

    Examples
    --------
    >>> print(f"{step_reach(share=0.1, time=604_800, diffusivity=1.6e-6):.2f}")
    2.29
    """
    spread = np.sqrt(positive("diffusivity", diffusivity) * not_negative("time", time))
    return 2 * spread * erfcinv(fraction("share", positive("share", share)))
