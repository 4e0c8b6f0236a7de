"""The temperature of the rock between and around the boreholes."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erf

from solvarme_lib.ground.bore_field import BoreField
from solvarme_lib.ground.line_source import Ground
from solvarme_lib.limits import not_negative, positive
from solvarme_lib.units import FloatArray


def ground_temperature(
    field: BoreField,
    x: ArrayLike,
    y: ArrayLike,
    *,
    depth: float,
    time: float,
    extraction: float,
    ground: Ground,
) -> FloatArray:
    """The temperature at points of a level plane [°C], if every metre has the same load.

    Parameters
    ----------
    field, ground
        Vertical boreholes, and the rock.
    x, y
        The points [m]. Inside a borehole, the result is that of its wall.
    depth
        Of the plane [m].
    time
        Since the extraction began [s].
    extraction
        [W/m].

    Examples
    --------
    >>> rock = Ground(conductivity=3.5, heat_capacity=2.2e6, temperature=4)
    >>> one = BoreField([0], [0], length=100, radius=0.05)
    >>> wall = ground_temperature(one, 0, 0, depth=54, time=31_536_000, extraction=20, ground=rock)
    >>> print(f"{wall:.2f}")
    -0.87
    """
    if field.tilt.any():
        raise ValueError("The map is for vertical boreholes only. Set the tilt to zero.")
    z = not_negative("depth", depth)
    reach = np.sqrt(4 * ground.diffusivity * positive("time", time))

    # One hole's response along a radius: the integral in finite_line, for a point.
    log_s = np.linspace(-np.log(reach), max(np.log(6 / field.radius), 2 - np.log(reach)), 200)
    s = np.exp(log_s)
    top, bottom = field.top_depth, field.top_depth + field.length
    vertical = (
        erf((bottom - z) * s) - erf((top - z) * s) - erf((bottom + z) * s) + erf((top + z) * s)
    )
    radii = np.geomspace(field.radius, 6 * reach + 2 * field.radius, 150)
    profile = np.trapezoid(np.exp(-np.outer(radii**2, s**2)) * vertical / 2, log_s)

    g = sum(
        np.interp(
            np.log(np.hypot(np.subtract(x, east), np.subtract(y, north)) + 1e-9),
            np.log(radii),
            profile,
        )
        for east, north in zip(field.x, field.y, strict=True)
    )
    return ground.wall_temperature(extraction=extraction, g=g)
