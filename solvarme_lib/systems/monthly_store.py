"""A borehole store month by month, by the method of Landergren and Skogsäter (2011), appendix 2."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import quad

from solvarme_lib.limits import not_negative, positive
from solvarme_lib.materials import water
from solvarme_lib.storage import early_cylinder_loss
from solvarme_lib.units import HOUR, MONTH_DAYS, YEAR, FloatArray

_APRIL_TO_MARCH = (3 + np.arange(12)) % 12
_WATER = 1167 * HOUR  # J/(m³ K)


@dataclass(frozen=True, eq=False)
class StoreYear:
    """Each month's heat [Wh] and closing temperature [°C], from January."""

    direct: FloatArray
    charged: FloatArray
    withdrawn: FloatArray
    lost: FloatArray
    bought: FloatArray
    temperature: FloatArray


@dataclass(frozen=True, kw_only=True)
class MonthlyStore:
    """The thesis's store, with its inputs as defaults, in SI units and °C.

    The thesis reads the transient loss off a diagram that it does not print. Here it is the
    coursebook's equation 80 for the whole cylinder.
    """

    holes: int = 37
    height: float = 100
    hole_radius: float = 0.075
    cell_radius: float = 2.10  # of each hole's share of the rock
    pipe_radii: tuple[float, float] = (0.040, 0.043)
    pipe_conductivity: float = 0.43
    filling_resistance: float = 0.035
    legs: int = 2  # the thesis divides every resistance, the rock's too, by a U-pipe's two legs
    most_flow: float = 0.7e-3  # in each hole
    inlet: float = 10  # the water that returns from the buildings
    conductivity: float = 3.5
    heat_capacity: float = 611 * HOUR
    undisturbed: float = 8.5
    air: float = 7.9
    loss_factor: float = 33  # h, on the store's radius. It holds only for the thesis's shape
    insulation: float = 0.036 / 0.30  # W/(m² K), on the top and on the side's upper part
    insulated_height: float = 10

    @property
    def radius(self) -> float:
        """Of the whole store [m]."""
        return self.cell_radius * float(np.sqrt(positive("number of holes", self.holes)))

    @property
    def volume(self) -> float:
        """[m³]."""
        return np.pi * self.radius**2 * float(positive("height", self.height))

    def resistance(self, *, flow: float, temperature: float) -> float:
        """From the water to the rock's mean temperature [m K/W], at a flow [m³/s] in each hole.

        The thesis has Nu = 4 below Re = 2300, and nothing up to 10 000, so 4 is kept until there.
        """
        fluid, (inner, outer) = water(float(np.clip(temperature, 1, 95))), self.pipe_radii
        reynolds = 2 * flow / (np.pi * inner * fluid.kinematic_viscosity)
        nusselt = 0.023 * reynolds**0.8 * fluid.prandtl ** (1 / 3) if reynolds > 10_000 else 4
        rock = (np.log(self.cell_radius / self.hole_radius) - 0.75) / self.conductivity
        pipe = np.log(outer / inner) / self.pipe_conductivity
        film = 2 / (nusselt * fluid.conductivity)
        return float((rock + pipe + film) / (2 * np.pi) + self.filling_resistance)

    def _conductances(self, year: float) -> tuple[float, float]:
        """To the ground and through the insulation, as means over this year [W/K]."""
        ground = self.conductivity * self.radius * self.loss_factor
        if np.isfinite(not_negative("year", year)):

            def early(years: float) -> float:
                return float(
                    early_cylinder_loss(
                        radius=self.radius,
                        height=self.height,
                        time=years * YEAR,
                        diffusivity=self.conductivity / self.heat_capacity,
                        conductivity=self.conductivity,
                        temperature_difference=1,
                    )
                )

            ground = max(ground, quad(early, year, year + 1, epsrel=1e-5)[0])
        area = np.pi * self.radius * (self.radius + 2 * self.insulated_height)
        return ground, self.insulation * area

    def _charge(self, power: float, store: float) -> float:
        """What one hole takes of an offer [W]: all, or nothing if the flow would be impossible."""
        flow = 0.0
        for _ in range(3):  # the flow decides the resistance, and the resistance the flow
            resistance = self.resistance(flow=flow, temperature=store)
            fluid = store + power * resistance / (self.legs * self.height)
            flow = power / (_WATER * (fluid - self.inlet)) if fluid > self.inlet else np.inf
            if flow > self.most_flow:
                return 0.0
        return power if fluid < 100 else 0.0

    def _withdraw(self, power: float, store: float) -> float:
        """What one hole gives of a need [W]. The water comes up at the store's temperature."""
        if store <= self.inlet:
            return 0.0
        flow = 0.0
        for _ in range(3):
            conductance = (
                self.legs * self.height / self.resistance(flow=flow, temperature=store)
            )
            given = min(power, conductance * (store - self.inlet))
            flow = given / (_WATER * (store - self.inlet))
        return given if flow <= self.most_flow else 0.0

    def year(self, year: float, *, collected: ArrayLike, demand: ArrayLike) -> StoreYear:
        """One year from April to March, balanced so that its loss fits its own mean temperature.

        Parameters
        ----------
        year
            0 is the first, which starts from undisturbed rock. Any other ends as it starts.
            `np.inf` is the steady state.
        collected, demand
            The twelve months' heat, from January [Wh].
        """
        sun, need = not_negative("collected heat", collected), not_negative("demand", demand)
        if sun.shape != (12,) or need.shape != (12,):
            raise ValueError("Give the collected heat and the demand for twelve months each.")
        to_ground, to_air = self._conductances(year)
        capacity = self.heat_capacity * self.volume / HOUR  # Wh/K
        direct, hours = np.minimum(sun, need), 24 * MONTH_DAYS * self.holes
        charged, withdrawn, temperature = np.zeros((3, 12))

        start = mean = self.undisturbed
        for _ in range(300):
            loss = 730 * (to_ground * (mean - self.undisturbed) + to_air * (mean - self.air))
            store = start
            for m in _APRIL_TO_MARCH:
                offer, lack = (sun[m] - direct[m]) / hours[m], (need[m] - direct[m]) / hours[m]
                charged[m] = offer and hours[m] * self._charge(offer, store)
                withdrawn[m] = lack and hours[m] * self._withdraw(lack, store)
                store += (charged[m] - withdrawn[m] - loss) / capacity
                temperature[m] = store
            changes = temperature.mean() - mean, (store - start) * (year > 0)
            if np.abs(changes).max() < 1e-4:
                bought = need - direct - withdrawn
                return StoreYear(
                    direct, charged, withdrawn, np.full(12, loss), bought, temperature
                )
            mean, start = mean + 0.4 * changes[0], start + 0.6 * changes[1]
        raise ValueError(
            "The year does not balance, because a month's flow is on the edge of its limits. "
            "Change the number of holes or the collected heat a little."
        )
