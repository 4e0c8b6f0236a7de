import numpy as np
import pytest
from scipy.integrate import quad

from solvarme_lib import ground, inputs
from solvarme_lib.limits import RangeWarning
from solvarme_lib.units import HOUR, YEAR

SITE = dict(length=150, radius=0.06, heat_capacity=2.2e6, ground_temperature=8)


def test_the_rock_round_a_line_source_has_lost_the_heat_that_was_taken():
    def lost(r):  # J per metre of radius, for 1 W/m from rock with λ = 2 and C = 2e6
        return 2e6 * ground.line_source(time=YEAR, distance=r, diffusivity=1e-6) / 2 * r

    assert quad(lost, 0, 100)[0] == pytest.approx(YEAR, rel=1e-6)


def test_the_logarithm_warns_early_and_meets_the_steady_state_at_the_break_time():
    hole = dict(distance=0.05, diffusivity=1e-6, exact=False)
    with pytest.warns(RangeWarning, match="≥ 5"):
        ground.line_source(time=HOUR, **hole)
    late = ground.line_source(time=ground.break_time(length=100, diffusivity=1e-6), **hole)
    assert late == pytest.approx(ground.steady_g(length=100, radius=0.05), abs=0.002)


def test_steps_must_be_in_order():
    with pytest.raises(ValueError, match="rising order"):
        ground.superpose(np.sqrt, starts=[5, 0], loads=[1, 2], time=9)


def test_a_u_tube_is_near_the_line_source_formula():
    pipe = np.log(0.02 / 0.0176) / (2 * np.pi * 0.42) + 1 / (2 * np.pi * 0.0176 * 1000)
    exact = np.log(0.1**2 / (0.02 * 0.12)) / (4 * np.pi * 2) + pipe / 2  # filling like the rock
    ours = ground.u_tube_resistance(
        radius=0.1, spacing=0.12, filling=2, rock=2, coefficient=1000
    )
    assert ours == pytest.approx(exact, rel=0.01)
    with pytest.raises(ValueError, match="do not fit"):
        ground.u_tube_resistance(radius=0.05, spacing=0.12, filling=2, rock=2, coefficient=1000)


def simulated(hours=72, power=6000.0):
    """A test in rock with λ = 3 and R_b = 0.1, whose first two hours are far off."""
    time = np.arange(0, hours * HOUR, 300)
    g = ground.line_source(time=time, distance=0.06, diffusivity=3 / 2.2e6)
    rise = power / 150 * (g / (6 * np.pi) + 0.1) * np.minimum(time / (2 * HOUR), 1)
    return inputs.ResponseTest(time, 8 + rise, np.full(time.size, power))


@pytest.mark.parametrize("power", [6000.0, -3000.0])
def test_the_fit_leaves_out_the_early_hours_and_finds_the_rock(power):
    fit = ground.fit_response_test(simulated(power=power), **SITE)
    assert (fit.conductivity, fit.resistance) == pytest.approx((3, 0.1), rel=0.025)
    assert 1 <= fit.start / (5 * 0.06**2 * 2.2e6 / fit.conductivity) < 1.2


def test_a_test_that_cannot_be_fitted_says_why():
    with pytest.raises(ValueError, match="too soon"):
        ground.fit_response_test(simulated(hours=3), **SITE)
    test = simulated()
    with pytest.raises(ValueError, match="does not follow the power"):
        ground.fit_response_test(
            inputs.ResponseTest(test.time, test.temperature, -test.power), **SITE
        )
    with pytest.raises(ValueError, match="undisturbed temperature"):
        ground.fit_response_test(test, **SITE | {"ground_temperature": 18})
    uneven = test.power * (1 + 0.2 * np.sin(test.time))
    with pytest.warns(RangeWarning, match="power's spread"):
        ground.fit_response_test(
            inputs.ResponseTest(test.time, test.temperature, uneven), **SITE
        )


def test_the_measured_test_in_linz(reference):
    test = inputs.read_response_test(reference("response_tests/Linz.csv"))
    fit = ground.fit_response_test(
        test, length=150, radius=0.133 / 2, heat_capacity=2.3e6, ground_temperature=11.7
    )
    assert (fit.conductivity, fit.resistance) == pytest.approx((2.214, 0.110), rel=0.02)
