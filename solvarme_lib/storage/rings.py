"""The steady loss of a buried cylinder, by boundary elements.

The cylinder's surface is cut into bands, each a sheet of heat sources of its own strength. A
mirror image of opposite sign above the ground keeps the ground's surface undisturbed. The
strengths that make the middle of every band equally warm follow from one linear system, and
their sum is the loss.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ellipkm1

from solvarme_lib.limits import between, positive
from solvarme_lib.storage.grids import graded, graded_at_both_ends, smallest_size
from solvarme_lib.threads import one_thread
from solvarme_lib.units import FloatArray

_GROWTH = 1.6
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(28)


def _ring(radius: FloatArray, outward: FloatArray, along: FloatArray) -> FloatArray:
    """λ T from a ring that gives 1 W for each metre, at these offsets from the ring."""
    far = (2 * radius + outward) ** 2 + along**2
    return radius * ellipkm1((outward**2 + along**2) / far) / (np.pi * np.sqrt(far))


def _shape_factor(radius: float, height: float, top_depth: float) -> float:
    """Q / (λ ΔT) [m]."""
    sizes = {"radius": radius, "height": height, "top's depth": top_depth}
    first = smallest_size(sizes, most=1e7) / 200
    face = radius - graded(radius, first, _GROWTH)
    side = graded_at_both_ends(height, first, _GROWTH)
    # The outline, as r + iz with z down from the top: out from the axis, down, and back in.
    outline = np.concatenate([face[:0:-1], radius + 1j * side, face[1:] + 1j * height])
    start, width = outline[:-1], np.abs(np.diff(outline))
    way = np.diff(outline) / width
    middle = start + way * width / 2

    # Integrate across each band, outwards from its point nearest to where the heat is felt.
    offset = middle[:, None] - start
    nearest = np.clip((offset / way).real, 0, width)
    gap = offset - nearest * way
    scale = np.maximum(np.abs(gap), 1e-5 * np.minimum(width, first * 200))[..., None]
    warming = np.zeros(gap.shape)
    for sign, room in ((-1, nearest), (1, width - nearest)):
        span = np.arcsinh(room[..., None] / scale)
        angle = span * (_NODES + 1) / 2
        apart = gap[..., None] - sign * way[:, None] * (scale * np.sinh(angle) + 1e-9 * first)
        source = middle[:, None, None] - apart
        kernel = _ring(source.real, apart.real, apart.imag)
        if np.isfinite(top_depth):
            mirrored = 2 * (top_depth + source.imag) + apart.imag
            kernel -= _ring(source.real, apart.real, mirrored)
        warming += (kernel * scale * np.cosh(angle) * span / 2) @ _WEIGHTS

    flux = np.linalg.solve(warming, np.ones(width.size))
    return float(flux @ (2 * np.pi * middle.real * width))


def cylinder_loss(
    *,
    radius: ArrayLike,
    height: ArrayLike,
    top_depth: ArrayLike,
    conductivity: ArrayLike,
    temperature_difference: ArrayLike,
) -> FloatArray:
    """The steady heat loss of an upright, uninsulated cylinder in the ground [W].

    Nordell and Söderlund (1991), eq. 65, with the factor h solved for and not looked up.

    Parameters
    ----------
    radius, height
        Of the store [m].
    top_depth
        From the ground's surface to the store's top [m], or `np.inf` for a deep store.
    conductivity
        Of the ground [W/(m K)].
    temperature_difference
        Between the store's surface and the ground's [K].

    Examples
    --------
    >>> loss = cylinder_loss(radius=25, height=50, top_depth=5, conductivity=3.5,
    ...                      temperature_difference=37)
    >>> print(f"{loss / 1000:.0f} kW")
    127 kW
    """
    if np.any(np.asarray(top_depth) == 0):
        raise ValueError(
            "A bare store at the ground's surface would lose heat without limit. "
            "Give top_depth the thickness of the soil above it."
        )
    shape = [
        between(f"{name} in metres", positive(name, size), 0, 1e6)
        for name, size in (("radius", radius), ("height", height))
    ]
    shape.append(positive("top's depth", top_depth))
    strength = positive("conductivity", conductivity) * np.asarray(temperature_difference)
    with one_thread():
        return strength * np.vectorize(_shape_factor, otypes=[float])(*shape)
