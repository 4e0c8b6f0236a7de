"""An insulated tank of well-mixed water."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import not_negative, positive
from solvarme_lib.materials import WATER_SPECIFIC_HEAT
from solvarme_lib.units import HOUR, FloatArray


def tank_u_value(
    *,
    diameter: ArrayLike,
    insulation: ArrayLike,
    conductivity: ArrayLike,
    coefficient: ArrayLike = 10.0,
) -> FloatArray:
    """U-value of a cylindrical tank's side, per square metre of its inner face [W/(m² K)].

    1/U = r ln(R/r) / λ + r / (R α); Peterson and Ringblom (1978), eq. 2:71, without the
    water's own small resistance.

    Parameters
    ----------
    diameter, insulation
        The inner diameter, and the insulation's thickness [m].
    conductivity
        Of the insulation [W/(m K)].
    coefficient
        α on the outside [W/(m² K)].

    Examples
    --------
    >>> print(f"{tank_u_value(diameter=0.6, insulation=0.1, conductivity=0.05):.2f}")
    0.56
    """
    inner = positive("diameter", diameter) / 2
    outer = inner + not_negative("insulation's thickness", insulation)
    wall = inner * np.log(outer / inner) / positive("conductivity", conductivity)
    return 1 / (wall + inner / (outer * positive("coefficient", coefficient)))


def mixed_tank(
    *, start: float, net_power: ArrayLike, mass: float, loss: float, room: float
) -> FloatArray:
    """The temperature of a mixed tank at the start and after each hour [°C].

    Peterson and Ringblom (1978), eq. 4:6.

    Parameters
    ----------
    start, room
        The water's first temperature, and that of the surroundings [°C].
    net_power
        Heat put in less heat drawn, for each hour [W].
    mass
        Of the water [kg].
    loss
        UA of the tank [W/K].

    Examples
    --------
    >>> print(mixed_tank(start=20, net_power=[4180], mass=360, loss=0, room=20))
    [20. 30.]
    """
    inertia = (
        positive("mass", mass) * WATER_SPECIFIC_HEAT / HOUR + not_negative("loss", loss) / 2
    )
    temperatures = [float(start)]
    for power in np.asarray(net_power, dtype=float):
        now = temperatures[-1]
        temperatures.append(now + (power - loss * (now - room)) / inertia)
    return np.array(temperatures)
