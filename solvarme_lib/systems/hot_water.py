"""A solar water heater, hour by hour: collector, stratified tank, and a backup heater."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import between, fraction, not_negative, positive
from solvarme_lib.materials import WATER_SPECIFIC_HEAT
from solvarme_lib.solar import Collector
from solvarme_lib.units import HOUR, FloatArray

_DENSITY = 1000.0  # kg/m³
_HOTTEST = 90.0  # °C: the pump stops when the top of the tank gets there


def repeat_daily(*, volume: float, pattern: ArrayLike, hours: int) -> FloatArray:
    """Hot water drawn in each hour, when every day is the same [m³].

    Parameters
    ----------
    volume
        Drawn in a day [m³].
    pattern
        24 weights, from midnight, that share it out.
    hours
        The length of the result.

    Examples
    --------
    >>> print(f"{repeat_daily(volume=0.2, pattern=[1] * 24, hours=8760).sum():.0f}")
    73
    """
    weights = not_negative("pattern", pattern)
    if weights.shape != (24,):
        raise ValueError(f"The pattern needs 24 hourly weights, but it has {weights.size}.")
    day = not_negative("volume", volume) * weights / positive("pattern's sum", weights.sum())
    return np.resize(day, hours)


@dataclass(frozen=True)
class HotWaterRun:
    """Each hour's mean heat flows [W], and the temperatures at its end [°C]."""

    demand: FloatArray
    collected: FloatArray  # from the collector into the tank
    delivered: FloatArray  # from the tank towards the demand
    tank_loss: FloatArray  # negative while the tank is colder than its room
    top: FloatArray
    bottom: FloatArray
    stored: float  # the tank's gain in heat over the whole run [J]

    @property
    def backup(self) -> FloatArray:
        """What the heater after the tank must add."""
        return self.demand - self.delivered

    @property
    def solar_fraction(self) -> float:
        """The share of the demand that needs no backup heat."""
        return float(self.delivered.sum() / positive("demand", self.demand.sum()))


@dataclass(frozen=True, kw_only=True)
class HotWaterSystem:
    """A solar tank that preheats tap water for an ordinary heater.

    The tank is a stack of equal, well-mixed layers. The collector takes water from the
    bottom, and returns it to the highest layer that is colder. The taps draw from the top
    through a mixing valve, and cold water enters at the bottom.

    Parameters
    ----------
    collector, area
        The collector and its area [m²].
    volume
        Of the tank [m³], which is a cylinder twice as tall as it is wide.
    layers
        1 makes the tank fully mixed. At most 50.
    flow
        Through each square metre of collector [kg/s].
    exchanger
        Effectiveness of the heat exchanger; 1 for a direct system.
    u_value
        Of the tank [W/(m² K)].
    cold, hot, room
        Temperatures of the mains, of the water that is wanted, and round the tank [°C].
    """

    collector: Collector
    area: float
    volume: float
    layers: int = 8
    flow: float = 0.004
    exchanger: float = 1.0
    u_value: float = 0.6
    cold: float = 5.0
    hot: float = 50.0
    room: float = 20.0

    def __post_init__(self) -> None:
        not_negative("collector area", self.area)
        between("tank's volume in m³", self.volume, 0.01, 1e5)
        if self.volume > 10 * max(self.area, 1):
            raise ValueError(
                f"A tank of {self.volume:g} m³ is far too large for {self.area:g} m² of collector. "
                "Give its volume in m³, not in litres."
            )
        between("number of layers", self.layers, 1, 50)
        between("flow in kg/s per m² of collector", self.flow, 0.001, 0.1)
        positive("effectiveness", fraction("effectiveness", self.exchanger))
        between("tank's U-value", self.u_value, 0, 20)
        positive("difference between hot and cold", self.hot - self.cold)
        if self.area * self.flow * HOUR > 20 * self.volume * _DENSITY:
            raise ValueError(
                "The pump would empty the tank more than 20 times an hour. "
                "Choose a larger tank or a lower flow."
            )

    @property
    def conductance(self) -> float:
        """UA of the tank [W/K]."""
        diameter = (2 * self.volume / math.pi) ** (1 / 3)
        return self.u_value * 2.5 * math.pi * diameter**2

    def _approach(self) -> float:
        """The share of the way to stagnation that water gets in one pass of the loop."""
        units = self.collector.factor * self.collector.loss / (self.flow * WATER_SPECIFIC_HEAT)
        direct = -math.expm1(-units)
        return direct / (1 + direct * (1 / self.exchanger - 1))

    def simulate(
        self, *, irradiance: ArrayLike, air: ArrayLike, draws: ArrayLike
    ) -> HotWaterRun:
        """Run the system from a cold tank, for as many hours as there are values.

        Parameters
        ----------
        irradiance
            On the collector [W/m²].
        air
            Outdoor temperature [°C].
        draws
            Hot water used in each hour [m³].
        """
        wanted = not_negative("hot water drawn", draws) * _DENSITY  # kg
        outdoors = between("air temperature in °C", air, -90, 70)
        if wanted.ndim != 1 or not np.shape(irradiance) == outdoors.shape == wanted.shape:
            raise ValueError(
                "The irradiance, the air and the draws need one value for each hour."
            )
        between("hot water drawn in an hour, in m³,", draws, 0, 20 * self.volume)
        stagnation = self.collector.stagnation(irradiance=irradiance, air=outdoors)

        # Masses are counted in layers and heat in layer-kelvins, and the loop runs on plain
        # lists: for so few layers they are several times faster than numpy.
        layer = self.volume * _DENSITY / self.layers
        capacity = layer * WATER_SPECIFIC_HEAT
        pumped = self.area * self.flow * HOUR / layer
        passes = math.ceil(pumped)
        gulp = min(self.layers / 32, 1.0)  # a large draw goes in steps, as the tank cools
        approach = self._approach()
        cooling = -math.expm1(-self.conductance * HOUR / (capacity * self.layers))
        cold, hot, room = self.cold, self.hot, self.room

        tank = [float(cold)] * self.layers  # from the top down
        rows = []
        for idle, draw in zip(stagnation.tolist(), (wanted / layer).tolist(), strict=True):
            collected = delivered = 0.0
            for _ in range(passes):
                if idle <= tank[-1] or tank[0] >= _HOTTEST:
                    break
                rise = min(approach * (idle - tank[-1]), 100 - tank[-1])  # no steam
                _charge(tank, tank[-1] + rise, pumped / passes)
                collected += rise * pumped / passes
            while draw > 1e-12:
                tempering = (hot - cold) / (tank[0] - cold) if tank[0] > hot else 1.0
                share = min(draw * tempering, gulp)
                delivered += share * (tank[0] - cold)
                draw -= share / tempering
                tank = [
                    t + share * (below - t)
                    for t, below in zip(tank, [*tank[1:], cold], strict=True)
                ]
            lost = cooling * (sum(tank) - room * len(tank))
            tank = [t - cooling * (t - room) for t in tank]
            rows.append((collected, delivered, lost, tank[0], tank[-1]))

        columns = np.array(rows).reshape(-1, 5).T
        gains, taken, losses = columns[:3] * capacity / HOUR
        return HotWaterRun(
            demand=wanted * WATER_SPECIFIC_HEAT * (hot - cold) / HOUR,
            collected=gains,
            delivered=taken,
            tank_loss=losses,
            top=columns[3],
            bottom=columns[4],
            stored=capacity * (sum(tank) - cold * self.layers),
        )


def _charge(tank: list[float], returning: float, share: float) -> None:
    """Let water in at its own level. It pushes `share` of each layer below it down one."""
    above = returning
    for index, temperature in enumerate(tank):
        if temperature < returning:
            tank[index] += share * (above - temperature)
            above = temperature
