"""The design project: a made-up site's brief, and the checks of a design against it.

Students' stored designs are graded against these numbers, so they never change.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from numbers import Real
from typing import Any

import numpy as np

from solvarme_lib import inputs, solar
from solvarme_lib.economics import annuity
from solvarme_lib.ground import BoreField, Ground
from solvarme_lib.heat_pumps import house_demand
from solvarme_lib.notebook.checks.cases import CheckFailed
from solvarme_lib.notebook.checks.sitting import current
from solvarme_lib.systems import SolarStore, SolarStoreRun
from solvarme_lib.units import FloatArray

YEARS = 10
SOLAR_FRACTION = 0.75  # at least
COLDEST, HOTTEST = 3.0, 60.0  # °C, of the fluid in the boreholes
RANGES = {
    "area": (200, 5000),  # m²
    "rows": (1, 15),
    "columns": (1, 15),
    "spacing": (2.5, 10),  # m
    "length": (30, 200),  # m
    "heat_pump": (20, 400),  # kW of heat
}


@cache
def site() -> dict[str, FloatArray]:
    """Each hour's light on the collectors [W/m²], air [°C] and demand [W], from 1 May."""
    hourly = inputs.climate("Stockholm").hourly
    air = hourly["temp_air"].to_numpy()
    year = {
        "irradiance": solar.on_plane(hourly, tilt=40).total,
        "air": air,
        "demand": house_demand(air=air, loss=9000, hot_water=25_000),
    }
    return {name: np.roll(values, -120 * 24) for name, values in year.items()}


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """The result of `assess`. Print it for a summary."""

    solar_fraction: float  # in the last year
    coldest: float  # of the fluid, in any hour [°C]
    hottest: float
    investment: float  # kr
    cost: float  # of heat, in the last year [kr/kWh]
    run: SolarStoreRun

    def __str__(self) -> str:
        return (
            f"Solar fraction {self.solar_fraction:.1%}, fluid {self.coldest:.1f} to "
            f"{self.hottest:.1f} °C, investment {self.investment / 1e6:.2f} million kr, "
            f"heat {self.cost:.3f} kr/kWh."
        )

    __repr__ = __str__


@lru_cache(maxsize=8)
def assess(
    *, area: float, rows: int, columns: int, spacing: float, length: float, heat_pump: float
) -> Assessment:
    """Simulates ten years of a design at the site, and prices it. `RANGES` has the units."""
    given = locals()
    for name, (low, high) in RANGES.items():
        if not low <= given[name] <= high:
            raise ValueError(
                f"The brief allows {name} from {low} to {high}, not {given[name]}."
            )
    field = BoreField.rectangle(rows, columns, spacing=spacing, length=length, radius=0.0575)
    system = SolarStore(
        collector=solar.Collector(optical=0.85, loss=4.0, factor=0.95),
        area=area,
        tank_volume=0.075 * area,
        field=field,
        ground=Ground(conductivity=3.2, heat_capacity=2.2e6, temperature=8),
        heat_pump=1000 * heat_pump,
        coldest_fluid=-20,  # so that a field that is too small shows as too cold
    )
    run = system.simulate(**site(), years=YEARS)
    last = {name: float(mwh[-1]) for name, mwh in run.yearly().items()}
    demand = float(site()["demand"].sum()) / 1e6
    # Heat from the rock is the sun's only as far as the sun has put it there.
    from_the_sun = last["direct"] + min(last["extracted"], last["charged"])
    investment = 2500 * area + len(field) * (12_000 + 300 * length) + 5000 * heat_pump
    bought = 1000 * (1.25 * last["electricity"] + 1.00 * last["district"])
    yearly = float(annuity(rate=0.04, years=25)) * investment + bought
    return Assessment(
        solar_fraction=from_the_sun / demand,
        coldest=float(run.fluid.min()),
        hottest=float(run.fluid.max()),
        investment=investment,
        cost=yearly / (1000 * demand),
        run=run,
    )


def _assessed(design: Any) -> Assessment:
    if (
        not isinstance(design, Mapping)
        or set(design) != set(RANGES)
        or not all(isinstance(value, Real) for value in design.values())
    ):
        raise CheckFailed(
            f"The design must be a dict with one number for each of {', '.join(RANGES)}. "
            "Fill it in, and run its cell."
        )
    try:
        return assess(**design)
    except ValueError as error:
        raise CheckFailed(str(error)) from None


def _advice(result: Assessment) -> str:
    """One way forward for the design as a whole, so that no two checks pull apart."""
    last = {name: mwh[-1] for name, mwh in result.run.yearly().items()}
    cold, hot = result.coldest < COLDEST, result.hottest > HOTTEST
    if hot:
        return "The store is too small for the collectors. Drill more or deeper holes."
    if result.solar_fraction >= SOLAR_FRACTION:
        return "Drill more, store more heat, or choose a smaller heat pump."
    if last["extracted"] > last["charged"]:
        drill = ", and drill more if the fluid stays too cold" * cold
        return f"The rock gives more than the sun puts in. Add collectors{drill}."
    if cold:
        return "The holes cannot give back the stored heat. Drill more, and add collectors."
    return "Stored heat is not coming back. Try a larger heat pump, or a more compact store."


def _require_sun(result: Assessment) -> None:
    if result.solar_fraction < SOLAR_FRACTION:
        raise CheckFailed(
            f"The solar fraction is {result.solar_fraction:.2%}, and the brief asks for "
            f"{SOLAR_FRACTION:.0%}.\n{_advice(result)}"
        )


def _require_limits(result: Assessment) -> None:
    faults = []
    if result.coldest < COLDEST:
        faults.append(f"The fluid falls to {result.coldest:.2f} °C, below {COLDEST:g} °C.")
    if result.hottest > HOTTEST:
        faults.append(f"The fluid reaches {result.hottest:.2f} °C, above {HOTTEST:g} °C.")
    if faults:
        raise CheckFailed("\n".join([*faults, _advice(result)]))


def check_solar_fraction(design: Any) -> None:
    """Passes a design that reaches the brief's solar fraction."""
    _require_sun(result := _assessed(design))
    current().say(f"✓ The solar fraction is {result.solar_fraction:.1%}.")


def check_temperatures(design: Any) -> None:
    """Passes a design that reaches the solar fraction with the fluid within its limits."""
    _require_limits(result := _assessed(design))
    if result.solar_fraction < SOLAR_FRACTION:
        raise CheckFailed(
            "The limits hold, but they count only once the solar fraction is met."
        )
    current().say(
        f"✓ The fluid stays between {result.coldest:.1f} and {result.hottest:.1f} °C."
    )


def check_cost(design: Any, *, reference: float, margin: float) -> None:
    """Passes a design that meets the brief at no more than `margin` over a cost [kr/kWh]."""
    result = _assessed(design)
    try:
        _require_sun(result)
        _require_limits(result)
    except CheckFailed:
        raise CheckFailed("The cost counts only once the design meets the brief.") from None
    excess = result.cost / reference - 1
    verdict = f"The heat costs {result.cost:.3f} kr/kWh, {excess:+.1%} on the reference"
    if excess > margin:
        raise CheckFailed(
            f"{verdict}. These points need {margin:+.0%} or less.\n"
            "A margin to the solar fraction or to a limit is something that you have paid for."
        )
    current().say(f"✓ {verdict}.")
