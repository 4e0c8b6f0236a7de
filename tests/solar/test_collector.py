import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvarme_lib.solar import Collector, fit_collector

collectors = st.builds(
    Collector, optical=st.floats(0.4, 0.95), loss=st.floats(1, 25), factor=st.floats(0.6, 0.99)
)


@given(collectors, st.floats(0, 1100), st.floats(-30, 35))
def test_nothing_is_gained_at_stagnation_and_the_pump_stops_above_it(collector, light, air):
    idle = collector.stagnation(irradiance=light, air=air)
    assert collector.gain(irradiance=light, fluid=idle, air=air) == pytest.approx(0, abs=1e-9)
    assert collector.output(irradiance=light, fluid=idle + 1, air=air) == 0
    assert collector.gain(irradiance=light, fluid=idle - 1, air=air) > 0


@given(collectors)
def test_a_fit_recovers_the_collector(collector):
    runs = dict(irradiance=np.array([900, 700, 800]), fluid=np.array([20, 45, 70]), air=15)
    fit = fit_collector(**runs, gain=collector.gain(**runs), optical=collector.optical)
    assert (fit.loss, fit.factor) == pytest.approx((collector.loss, collector.factor))


@pytest.mark.parametrize(
    ("fluid", "gain", "cause"),
    [([40, 40], [400, 410], "two or more"), ([20, 60], [2900, 2000], "per square metre")],
)
def test_measurements_that_give_no_line_are_refused(fluid, gain, cause):
    with pytest.raises(ValueError, match=cause):
        fit_collector(irradiance=800, fluid=fluid, air=20, gain=gain, optical=0.8)
