from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import gamma

from solvarme_lib import inputs, solar
from solvarme_lib.book.solar_tables import TANK_DRAWS
from solvarme_lib.systems import HotWaterSystem, repeat_daily

COLLECTOR = solar.Collector(optical=0.85, loss=5, factor=0.9)
HOUSE = HotWaterSystem(collector=COLLECTOR, area=5, volume=0.3, exchanger=0.7)


def year_of(system, hourly, hours=None):
    light = solar.effective_irradiance(solar.on_plane(hourly, tilt=45))[:hours]
    draws = repeat_daily(volume=0.21, pattern=TANK_DRAWS, hours=len(light))
    return system.simulate(irradiance=light, air=hourly["temp_air"][:hours], draws=draws)


@given(st.floats(0, 20), st.floats(0.1, 1), st.integers(1, 12), st.integers(0, 1000))
def test_energy_is_conserved_and_the_tank_stays_stratified_and_liquid(
    area, volume, layers, seed
):
    random = np.random.default_rng(seed)
    light, air, draws = random.random((3, 72)) ** 3 * [[1100], [30], [0.4]]
    system = replace(HOUSE, area=area, volume=volume, layers=layers)
    run = system.simulate(irradiance=light, air=air, draws=draws)

    surplus = 3600 * (run.collected - run.delivered - run.tank_loss).sum()
    assert surplus == pytest.approx(run.stored, abs=1e-3)
    assert np.all(run.backup > -1e-6)
    assert np.all((run.bottom >= 5) & (run.bottom <= run.top + 1e-9) & (run.top <= 100))


@pytest.mark.parametrize("exchanger", [1, 0.6])
def test_a_mixed_tank_warms_as_the_closed_form_says(exchanger):
    system = replace(HOUSE, volume=2, layers=1, u_value=0, exchanger=exchanger)
    run = system.simulate(irradiance=np.full(20, 500), air=np.full(20, 10), draws=np.zeros(20))
    # The textbook's heat removal factor, and de Winter's penalty for the exchanger.
    stream = 0.004 * 4180
    removal = stream / 5 * (1 - np.exp(-0.9 * 5 / stream))
    removal /= 1 + removal * 5 / stream * (1 / exchanger - 1)
    exact = 95 - 90 * np.exp(-5 * removal * 5 * 20 * 3600 / (2000 * 4180))
    assert run.top[-1] == pytest.approx(exact, rel=0.005)


@pytest.mark.parametrize("layers", [1, 8])
def test_a_draw_empties_the_tank_like_mixed_tanks_in_series(layers):
    # A warm room brings the tank to 40 °C; then a whole tankful is drawn in one hour.
    system = replace(HOUSE, area=0, layers=layers, room=40, u_value=20)
    draws = np.zeros(200)
    draws[-1] = 0.3
    run = system.simulate(irradiance=np.zeros(200), air=np.zeros(200), draws=draws)
    turnover = np.linspace(0, 1, 1001)
    share = np.trapezoid(gamma.sf(turnover, layers, scale=1 / layers), turnover)
    assert run.delivered[-1] == pytest.approx(share * 300 * 4180 * 35 / 3600, rel=0.025)


def test_more_layers_help_and_converge():
    hourly = inputs.climate("Stockholm").hourly
    mixed, few, usual, many = (
        year_of(replace(HOUSE, layers=n), hourly).solar_fraction for n in (1, 3, 8, 24)
    )
    assert mixed < few < usual < many < usual + 0.015


@pytest.mark.parametrize("layers", [1, 8])
@pytest.mark.parametrize(
    ("place", "site"), [("Stockholm", "SWE_ST_*"), ("Göteborg", "SWE_VG_*")]
)
def test_a_built_in_year_gives_the_real_years_solar_fraction(reference, place, site, layers):
    system = replace(HOUSE, layers=layers)
    real = year_of(system, inputs.read_weather(reference(f"weather/{site}.epw")).hourly)
    ours = year_of(system, inputs.climate(place).hourly)
    assert ours.solar_fraction == pytest.approx(real.solar_fraction, rel=0.05)


def test_litres_for_cubic_metres_and_uneven_series_are_refused():
    with pytest.raises(ValueError, match="in m³"):
        HOUSE.simulate(irradiance=[0], air=[0], draws=[70])
    with pytest.raises(ValueError, match="one value for each hour"):
        HOUSE.simulate(irradiance=[0, 0], air=[0], draws=[0])
    with pytest.raises(ValueError, match="24 hourly weights"):
        repeat_daily(volume=0.2, pattern=[1, 2], hours=24)
