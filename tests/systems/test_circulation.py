import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvarme_lib.materials import water
from solvarme_lib.systems import Thermosiphon, friction_factor, pressure_drop, water_density


def test_the_density_polynomial_has_its_stated_accuracy():
    errors = {t: water_density(t) - water(t).density for t in range(0, 101, 5)}
    assert max(abs(error) for t, error in errors.items() if t <= 50) < 0.3
    assert errors[100] == pytest.approx(-4, abs=0.5)


@pytest.mark.parametrize("re", [10, 1500, 6000, 1e5])
def test_friction_matches_fluids_outside_the_transition(re):
    assert friction_factor(reynolds=re) == pytest.approx(fluids.friction_factor(re), rel=0.02)


def test_slow_flow_follows_hagen_and_poiseuille():
    exact = 128 * 0.8e-6 * 5 * 0.002 / (np.pi * 0.01**4)
    assert pressure_drop(flow=0.002, length=5, diameter=0.01) == pytest.approx(exact)


def test_buoyancy_is_near_the_integral_of_coolprops_density():
    z = np.linspace(0, 5, 101)
    down, up = np.interp(z, [3, 5], [10, 50]), np.interp(z, [0, 1.5], [10, 50])
    excess = [water(a).density - water(b).density for a, b in zip(down, up, strict=True)]
    exact = 9.81 * np.trapezoid(excess, z)
    assert Thermosiphon().buoyancy(cold=10, hot=50) == pytest.approx(exact, rel=0.015)


@given(st.floats(10, 8000), st.floats(5, 30))
def test_the_flow_balances_and_rises_with_the_power(power, cold):
    loop = Thermosiphon()
    flow = loop.flow(power=power, cold=cold)
    push = loop.buoyancy(cold=cold, hot=cold + power / (4180 * flow))
    assert push == pytest.approx(loop.friction(flow=flow))
    assert flow < loop.flow(power=1.1 * power, cold=cold) < 1.1 * flow


def test_a_loop_that_would_boil_says_so():
    with pytest.raises(ValueError, match="boils"):
        Thermosiphon(diameter=0.005).flow(power=5000, cold=10)
