"""Inside the borehole: from its wall to the fluid."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import not_negative, positive
from solvarme_lib.units import FloatArray


def fluid_temperatures(
    *,
    wall: ArrayLike,
    power: ArrayLike,
    length: ArrayLike,
    resistance: ArrayLike,
    flow: ArrayLike,
    heat_capacity: ArrayLike,
) -> tuple[FloatArray, FloatArray]:
    """The fluid's temperature going down into the borehole, and coming up [°C].

    Nordell and Söderlund (1991), eqs. 55 and 56.

    Parameters
    ----------
    wall
        The wall's temperature [°C].
    power, length
        The extraction [W], and the active length [m].
    resistance
        R_b, from the wall to the fluid [m K/W].
    flow, heat_capacity
        Of the fluid [m³/s], [J/(m³ K)].

    Examples
    --------
    >>> print(*fluid_temperatures(
    ...     wall=4, power=2000, length=100, resistance=0.15, flow=5e-4, heat_capacity=4e6
    ... ))
    0.5 1.5
    """
    per_metre = np.divide(power, positive("length", length))
    mean = np.subtract(wall, per_metre * not_negative("resistance", resistance))
    stream = positive("flow", flow) * positive("heat capacity", heat_capacity)
    half_rise = np.divide(power, 2 * stream)
    return mean - half_rise, mean + half_rise


def u_tube_resistance(
    *,
    radius: float,
    spacing: float,
    filling: float,
    rock: float,
    coefficient: float,
    pipe_radius: float = 0.02,
    pipe_wall: float = 0.0024,
    pipe_conductivity: float = 0.42,
) -> float:
    """R_b of a borehole with one U-tube, by pygfunction's multipole method [m K/W].

    Both legs are taken to be equally warm. The default pipe is 40 mm polyethylene.

    Parameters
    ----------
    radius
        Of the borehole [m].
    spacing
        Between the centres of the two legs [m].
    filling, rock
        Conductivities of what fills the hole, and of the ground [W/(m K)].
    coefficient
        Convection inside the pipe [W/(m² K)].
    pipe_radius, pipe_wall, pipe_conductivity
        Outer radius [m], wall thickness [m], and λ [W/(m K)].

    Examples
    --------
    >>> hole = dict(radius=0.0575, spacing=0.06, rock=3.5, coefficient=1000)
    >>> print(f"{u_tube_resistance(filling=0.6, **hole):.2f}")
    0.14
    """
    from pygfunction.pipes import thermal_resistances

    if spacing < 2 * pipe_radius or spacing / 2 + pipe_radius > radius * (1 + 1e-9):
        raise ValueError(
            f"The legs do not fit. In this hole, their centres must be {2000 * pipe_radius:.0f} "
            f"to {2000 * (radius - pipe_radius):.0f} mm apart."
        )
    positive("conductivity", [filling, rock, pipe_conductivity])
    inner = positive("pipe's inner radius", pipe_radius - pipe_wall)
    pipe = np.log(pipe_radius / inner) / (2 * np.pi * pipe_conductivity)
    pipe += 1 / (2 * np.pi * inner * positive("coefficient", coefficient))
    legs = [(-spacing / 2, 0.0), (spacing / 2, 0.0)]
    matrix, _ = thermal_resistances(legs, pipe_radius, radius, rock, filling, float(pipe), J=3)
    return float(1 / np.linalg.inv(matrix).sum())
