import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvarme_lib import heat_transfer as heat
from solvarme_lib import solar
from solvarme_lib.limits import RangeWarning
from solvarme_lib.materials import air


@pytest.mark.parametrize("panes", [1, 2, 3])
def test_clear_glass_head_on_and_at_brewsters_angle(panes):
    n = 1.526
    head_on = solar.transmittance(angle=0, panes=panes, absorption=0)
    assert head_on == pytest.approx(1 / (1 + panes * (n - 1) ** 2 / (2 * n)))
    # One polarisation passes whole.
    r = ((n**2 - 1) / (n**2 + 1)) ** 2
    brewster = solar.transmittance(angle=np.degrees(np.arctan(n)), panes=panes, absorption=0)
    assert brewster == pytest.approx((1 + (1 - r) / (1 + (2 * panes - 1) * r)) / 2)


def test_no_light_passes_from_the_side_or_from_behind():
    assert solar.transmittance(angle=[90, 120, 180]) == pytest.approx(0, abs=1e-12)


def test_head_on_light_counts_in_full_and_other_light_for_less():
    light = solar.PlaneLight(*np.array([[800, 800, 0], [0, 0, 800], [0, 0, 0], [0, 75, 0.0]]))
    head_on, slanting, diffuse = solar.effective_irradiance(light)
    assert head_on == pytest.approx(800)
    assert 0 < slanting < diffuse < 800


@pytest.mark.parametrize(("lower", "upper", "gap"), [(40, 20, 0.004), (20, 40, 0.05)])
def test_a_narrow_or_upside_down_gap_only_conducts(lower, upper, gap):
    alpha = solar.gap_coefficient(lower=lower, upper=upper, gap=gap, tilt=45)
    assert alpha == pytest.approx(air(30).conductivity / gap, rel=0.01)


def test_a_steep_gap_warns():
    with pytest.warns(RangeWarning, match="tilt"):
        solar.gap_coefficient(lower=40, upper=20, gap=0.02, tilt=90)


@given(st.floats(-20, 200), st.floats(0.03, 1), st.floats(3, 30), st.floats(0.004, 0.08))
def test_the_same_heat_enters_the_first_pane_and_leaves_the_last(plate, emissivity, wind, gap):
    loss = solar.top_loss(
        absorber=plate, air=10, emissivity=emissivity, wind_coefficient=wind, panes=2, gap=gap
    )
    inner, outer = loss.glass
    factor = heat.parallel_exchange_factor(first=emissivity, second=0.88)
    enters = heat.radiative_flux(surface=plate, surroundings=inner, exchange_factor=factor)
    enters += solar.gap_coefficient(lower=plate, upper=inner, gap=gap, tilt=45) * (
        plate - inner
    )
    leaves = heat.radiative_flux(surface=outer, surroundings=10, exchange_factor=0.88)
    leaves += wind * (outer - 10)
    assert [enters, leaves] == pytest.approx([loss.coefficient * (plate - 10)] * 2, abs=0.01)


@pytest.mark.parametrize(("panes", "typical"), [(1, 5.8), (2, 3.2)])
def test_a_painted_absorber_has_about_the_reports_loss(panes, typical):
    plates = np.array([30, 40, 50])
    loss = solar.top_loss(
        absorber=plates, air=10, emissivity=0.95, wind_coefficient=15, panes=panes
    )
    assert loss.coefficient == pytest.approx(typical, rel=0.08)
