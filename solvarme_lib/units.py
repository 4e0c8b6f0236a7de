"""Units and physical constants.

Multiply by a unit to get SI, and divide by it to get back:

>>> print(f"{1500 * 2 * HOUR / KWH:.1f} kWh")
3.0 kWh
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

FloatArray = NDArray[np.float64]

MINUTE = 60.0  # s
HOUR = 3600.0  # s
DAY = 24 * HOUR  # s
YEAR = 365 * DAY  # s
LITRE = 1e-3  # m³
KWH = 1000 * HOUR  # J
MONTH_DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])

ZERO_CELSIUS = 273.15  # K
GRAVITY = 9.81  # m/s²
STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m² K⁴)


def kelvin(celsius: ArrayLike) -> FloatArray:
    """Absolute temperature [K] of a temperature in °C.

    Examples
    --------
    >>> print(kelvin(20))
    293.15
    """
    absolute = np.asarray(celsius, dtype=float) + ZERO_CELSIUS
    if np.any(absolute < 0):
        raise ValueError(
            f"{absolute.min() - ZERO_CELSIUS:g} °C is below absolute zero. "
            "Give temperatures in °C."
        )
    return absolute
