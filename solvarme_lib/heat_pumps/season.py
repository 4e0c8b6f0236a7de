"""A house and its heat pump, hour by hour."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.heat_pumps.cycle import carnot_cop
from solvarme_lib.limits import fraction, not_negative, positive
from solvarme_lib.units import FloatArray

_BALANCE = 17.0  # °C outdoors: above it, people, appliances and sun heat the house
CARNOT_SHARE = 0.5
SMALLEST_LIFT = 20.0  # K: the expansion valve needs some pressure difference to work


def house_demand(*, air: ArrayLike, loss: float = 180, hot_water: float = 450) -> FloatArray:
    """The heat that a house needs [W].

    Parameters
    ----------
    air
        Outdoor temperature [°C].
    loss
        Heat needed for each kelvin that it is below 17 °C [W/K].
    hot_water
        A steady need, all year [W].

    Examples
    --------
    >>> print(house_demand(air=[-13, 25]))
    [5850.  450.]
    """
    heating = not_negative("loss", loss) * np.maximum(np.subtract(_BALANCE, air), 0)
    return heating + not_negative("hot water's power", hot_water)


def supply_temperature(*, air: ArrayLike, design: float = 55) -> FloatArray:
    """The water to the radiators [°C]: 30 °C when it is 17 °C outdoors, and `design` at −20.

    Examples
    --------
    >>> print(supply_temperature(air=[-30, -1.5, 25]))
    [55.  42.5 30. ]
    """
    return np.interp(np.asarray(air, dtype=float), [-20, _BALANCE], [design, 30])


@dataclass(frozen=True)
class Season:
    """Each hour's power [W]."""

    heat: FloatArray  # from the heat pump
    work: FloatArray  # into its compressor
    backup: FloatArray  # from the electric heater that covers the rest

    @property
    def extraction(self) -> FloatArray:
        """Taken from the heat source."""
        return self.heat - self.work

    @property
    def coverage(self) -> float:
        """The heat pump's share of all the heat."""
        return float(self.heat.sum() / (self.heat + self.backup).sum())

    @property
    def seasonal_cop(self) -> float:
        """All the heat over all the electricity, the backup's included."""
        return float((self.heat + self.backup).sum() / (self.work + self.backup).sum())


def heating_season(
    *,
    demand: ArrayLike,
    capacity: ArrayLike,
    evaporating: ArrayLike,
    condensing: ArrayLike,
    carnot_share: float = CARNOT_SHARE,
) -> Season:
    """Runs a heat pump whose COP is a fixed share of Carnot's, with a lift of at least 20 K.

    Parameters
    ----------
    demand
        Heat needed in each hour [W].
    capacity
        The most heat that the pump can give, fixed or for each hour [W].
    evaporating, condensing
        The refrigerant's temperatures, fixed or for each hour [°C].
    carnot_share
        About 0.5; Nordell and Söderlund (1991), eq. 37.

    Examples
    --------
    >>> year = heating_season(demand=[2000, 6000], capacity=4000, evaporating=-10, condensing=55)
    >>> print(f"{year.coverage:.2f} {year.seasonal_cop:.2f}")
    0.75 1.83
    """
    needed = not_negative("demand", demand)
    positive("total demand", needed.sum())
    heat = np.minimum(needed, not_negative("capacity", capacity))
    cold = np.minimum(evaporating, np.subtract(condensing, SMALLEST_LIFT))
    share = positive("share of Carnot's COP", fraction("share of Carnot's COP", carnot_share))
    cop = np.maximum(share * carnot_cop(condensing=condensing, evaporating=cold), 1)
    return Season(heat=heat, work=heat / cop, backup=needed - heat)
