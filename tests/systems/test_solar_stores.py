from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import fftconvolve

from solvarme_lib import heat_pumps, inputs, solar
from solvarme_lib.book.case_tables import CLEAR_DAY, VANILJGATAN_BOUGHT, VANILJGATAN_DEMAND
from solvarme_lib.ground import BoreField, Ground, g_function
from solvarme_lib.systems import MonthlyStore, SolarStore, spread_over_hours
from solvarme_lib.units import HOUR, MONTH_DAYS

DEMAND = 1e6 * np.array(VANILJGATAN_DEMAND)
MONTHS = dict(collected=0.545 * 0.75 * 3000 * np.array(CLEAR_DAY) * MONTH_DAYS, demand=DEMAND)
SYSTEM = SolarStore(
    collector=solar.Collector(optical=0.75, loss=1.5),
    area=3000,
    tank_volume=225,
    field=BoreField.hexagon(3, spacing=4, length=100, radius=0.075),
    ground=Ground(conductivity=3.5, heat_capacity=2.2e6, temperature=8.5),
    heat_pump=400e3,
)


def hours():
    hourly = inputs.climate("Göteborg").hourly
    air = hourly["temp_air"].to_numpy()
    demand = spread_over_hours(monthly=DEMAND, air=air)
    return dict(irradiance=hourly["ghi"].to_numpy(), air=air, demand=demand)


@pytest.mark.parametrize("days", [365, 366])
def test_the_hours_add_up_to_the_months(days):
    air = 8 - 12 * np.cos(np.linspace(0, 2 * np.pi, 24 * days))
    starts = 24 * np.cumsum([0, 31, days - 337, *MONTH_DAYS[2:-1]])
    summed = np.add.reduceat(spread_over_hours(monthly=DEMAND, air=air), starts)
    assert summed == pytest.approx(DEMAND)


@settings(max_examples=12)
@given(st.floats(0, 9000), st.integers(1, 5), st.floats(30, 250), st.floats(0, 1e6))
def test_energy_balances_and_nothing_runs_backwards(area, rings, length, heat_pump):
    field = BoreField.hexagon(rings, spacing=4, length=length)
    system = replace(SYSTEM, area=area, field=field, heat_pump=heat_pump)
    year = hours()
    run = system.simulate(**year, years=2)
    into_tank = (run.collected - run.tank_loss - run.direct - run.charged).sum() * HOUR
    assert into_tank == pytest.approx(system.tank_capacity * (run.tank[-1, -1] - 35), abs=1e3)
    delivered = run.direct + run.extracted + run.electricity + run.district
    assert np.allclose(delivered, year["demand"], rtol=1e-9)
    for flow in (run.collected, run.direct, run.charged, run.extracted, run.electricity):
        assert flow.min() > -1e-6
    assert run.district.min() > -1e-6
    assert (run.extracted + run.electricity).max() < heat_pump + 1e-6
    assert run.tank.max() <= 95
    assert run.fluid.min() > -1e-6
    assert np.all((run.fluid < run.tank)[run.charged > 0])


def test_thirty_years_agree_with_a_direct_superposition():
    run = SYSTEM.simulate(**hours(), years=30)
    load = (run.extracted - run.charged).ravel() / 3700  # W/m
    ends = HOUR * np.arange(1, load.size + 1)
    g = g_function(SYSTEM.field, ends, diffusivity=3.5 / 2.2e6)
    cooling = fftconvolve(np.diff(load, prepend=0), g)[: load.size] / (2 * np.pi * 3.5)
    assert np.abs(run.fluid.ravel() - (8.5 - cooling - 0.1 * load)).max() < 0.02


def test_the_parts_agree_with_the_courses_collector_and_heat_pump():
    year = hours()
    run = SYSTEM.simulate(**year, years=1)
    pumped = (run.extracted + run.electricity)[0]
    season = heat_pumps.heating_season(
        demand=pumped, capacity=1e9, evaporating=run.fluid[0] - 5, condensing=60
    )
    assert np.allclose(run.electricity[0], season.work, rtol=1e-9)
    before = np.append(35, run.tank[0, :-1])
    output = SYSTEM.collector.output(
        irradiance=year["irradiance"], fluid=before + 5, air=year["air"]
    )
    assert np.allclose(run.collected[0], 3000 * output, atol=1e-3)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (dict(tank_volume=1), "tank's volume"),
        (dict(area=-1), "area"),
        (dict(returning=60), "return temperature"),
    ],
)
def test_an_impossible_system_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        replace(SYSTEM, **change)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (dict(years=2.5), "whole"),
        (dict(years=500), "years"),
        (dict(air=[5] * 12), "every hour"),
    ],
)
def test_an_impossible_run_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        SYSTEM.simulate(**hours() | dict(years=1) | change)


@pytest.mark.parametrize("year", [1, 2, 5, 10, 15, 20])
def test_the_monthly_model_is_within_a_tenth_of_the_thesis_after_its_first_year(year):
    result = MonthlyStore().year(np.inf if year == 20 else year, **MONTHS)
    assert result.bought.sum() / 1e6 == pytest.approx(VANILJGATAN_BOUGHT[year], rel=0.1)
    assert result.charged.sum() == pytest.approx(
        (result.withdrawn + result.lost).sum(), rel=1e-4
    )


def test_the_first_year_keeps_what_it_neither_loses_nor_gives():
    result = MonthlyStore().year(0, **MONTHS)
    kept = (result.charged - result.withdrawn - result.lost).sum()
    assert kept == pytest.approx(611 * 51_261 * (result.temperature[2] - 8.5), rel=1e-4)


def test_a_month_whose_flow_is_too_large_is_not_charged():
    store = MonthlyStore(most_flow=0.06e-3)
    result = store.year(np.inf, **MONTHS)
    surplus = MONTHS["collected"] - result.direct
    assert np.any((result.charged == 0) & (surplus > 0))
