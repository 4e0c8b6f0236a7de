import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import erfc

from solvarme_lib.heat_transfer import layered_wall, plane_wall_flux, slab_after_step

layers = st.lists(st.tuples(st.floats(0.001, 1), st.floats(0.02, 400)), min_size=1, max_size=6)
FILMS = dict(inside_coefficient=8, outside_coefficient=25)
SLAB = dict(thickness=1.0, diffusivity=1e-6, initial=5, surface=15)


def test_a_wall_worked_by_hand():
    wall = layered_wall(
        [(0.2, 1.0), (0.08, 0.05)],
        inside=20,
        outside=-20,
        inside_coefficient=10,
        outside_coefficient=10,
    )
    assert (wall.u_value, wall.flux) == pytest.approx((0.5, 20))
    assert wall.temperature == pytest.approx([18, 14, -18])
    assert wall.position == pytest.approx([0, 0.2, 0.28])


@given(layers, st.floats(-40, 15))
def test_the_same_heat_passes_every_layer_and_both_faces(layers, outside):
    wall = layered_wall(layers, inside=20, outside=outside, **FILMS)
    thickness, conductivity = np.transpose(layers)
    through = plane_wall_flux(
        conductivity=conductivity,
        thickness=thickness,
        temperature_difference=-np.diff(wall.temperature),
    )
    faces = [8 * (20 - wall.temperature[0]), 25 * (wall.temperature[-1] - outside)]
    assert [*through, *faces] == pytest.approx([wall.flux] * (len(layers) + 2), rel=1e-5)


@given(layers)
def test_the_order_of_layers_does_not_change_the_loss(layers):
    one, other = (
        layered_wall(x, inside=20, outside=0, **FILMS) for x in (layers, layers[::-1])
    )
    assert one.flux == pytest.approx(other.flux)


@pytest.mark.parametrize(
    ("layers", "cause"),
    [([(-0.1, 1)], "thickness"), ([(0.1, 0)], "conductivity"), ([], "resistance")],
)
def test_impossible_walls_are_refused(layers, cause):
    with pytest.raises(ValueError, match=f"{cause} must be"):
        layered_wall(layers, inside=20, outside=0)


def test_slab_converges_on_the_error_function_at_second_order():
    errors = []
    for cells in (50, 100, 200):
        slab = slab_after_step(**SLAB, time=1e4, cells=cells)
        exact = 5 + 10 * erfc(slab.position / (2 * np.sqrt(1e-6 * 1e4)))
        errors.append(np.abs(slab.temperature - exact).max())
    assert errors[-1] < 1e-3
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx([4, 4], rel=0.05)


def test_slab_starts_untouched_and_ends_on_a_straight_line():
    start, end = slab_after_step(**SLAB, time=[0, 1e8], cells=10).temperature
    assert start == pytest.approx([15] + [5] * 10)
    assert end == pytest.approx(np.linspace(15, 5, 11))


@given(st.floats(0, 1e7), st.floats(0, 1e7))
def test_slab_only_warms_and_never_overshoots(first, second):
    earlier, later = slab_after_step(**SLAB, time=sorted([first, second])).temperature
    assert np.all(earlier >= 5 - 1e-9)
    assert np.all(later >= earlier - 1e-9)
    assert np.all(later <= 15 + 1e-9)
