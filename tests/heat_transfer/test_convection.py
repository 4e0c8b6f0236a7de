import fluids
import ht
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from solvarme_lib import heat_transfer as heat
from solvarme_lib.limits import RangeWarning


@given(st.floats(1e4, 1e6), st.floats(0.7, 160))
def test_pipe_is_colburns_correlation_with_a_rounded_exponent(re, pr):
    colburn = ht.turbulent_Colburn(re, pr) * pr ** (0.33 - 1 / 3)
    assert heat.pipe_nusselt(reynolds=re, prandtl=pr) == pytest.approx(colburn)


@pytest.mark.parametrize("gr", [1e9, 1e10, 1e11])
def test_wall_is_near_churchill_and_chu(gr):
    other = ht.Nu_vertical_plate_Churchill(Pr=0.71, Gr=gr)
    assert heat.wall_nusselt(grashof=gr, prandtl=0.71) == pytest.approx(other, rel=0.17)


def test_plate_mean_matches_ht_and_the_integral_of_the_local_value():
    mean = heat.plate_nusselt(reynolds=1e5, prandtl=0.71, mean=True)
    integral, _ = quad(lambda x: heat.plate_nusselt(reynolds=1e5 * x, prandtl=0.71) / x, 0, 1)
    assert mean == pytest.approx(integral)
    assert mean == pytest.approx(ht.Nu_horizontal_plate_laminar_Baehr(1e5, 0.71), rel=0.002)


@pytest.mark.parametrize("difference", [25, -25])
def test_grashof_matches_fluids_for_warm_and_cold_walls(difference):
    ours = heat.grashof(
        temperature_difference=difference, length=2, viscosity=1.5e-5, expansion=3e-3
    )
    assert ours == pytest.approx(fluids.Grashof(2, 3e-3, T1=25, T2=0, nu=1.5e-5, g=9.81))


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (heat.pipe_nusselt, dict(reynolds=[2e4, 3000], prandtl=5), "Re ≥ 10 000.*Re = 3 000"),
        (heat.pipe_nusselt, dict(reynolds=2e4, prandtl=500), "Pr ≤ 160"),
        (heat.wall_nusselt, dict(grashof=1e6, prandtl=0.7), "Gr·Pr ≥ 1.0e8"),
        (heat.wall_nusselt, dict(grashof=1e14, prandtl=0.7), "Gr·Pr ≤ 1.0e12"),
        (heat.plate_nusselt, dict(reynolds=1e6, prandtl=0.7), "Re ≤ 500 000"),
        (heat.plate_nusselt, dict(reynolds=1e4, prandtl=0.02), "Pr ≥ 0.6"),
        (heat.wind_coefficient, dict(speed=12), "≤ 5"),
        (heat.sky_temperature, dict(air=293), "≤ 55"),
    ],
)
def test_a_correlation_outside_its_range_warns_its_caller(function, arguments, message):
    with pytest.warns(RangeWarning, match=message) as caught:
        function(**arguments)
    assert caught[0].filename == __file__


def test_a_negative_speed_is_refused():
    with pytest.raises(ValueError, match="speed must be zero or more, but it is -1"):
        heat.reynolds(speed=[1, -1], length=1, viscosity=1e-6)
