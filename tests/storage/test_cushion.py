import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import erfc

from solvarme_lib import storage
from solvarme_lib.units import DAY, YEAR

STORE = dict(radius=25, height=50, top_depth=5, conductivity=3.5, temperature_difference=37)
A = 3.5 / 2.16e6


def run(**changes):
    return storage.warm_cushion(
        **STORE | dict(heat_capacity=2.16e6, duration=30 * YEAR) | changes
    )


@settings(max_examples=10)
@given(
    st.floats(2, 100), st.floats(2, 200), st.floats(0.3, 60), st.floats(0, 20), st.floats(0, 8)
)
def test_energy_is_conserved_and_the_ground_only_warms(radius, height, depth, lid, overhang):
    shape = dict(radius=radius, height=height, top_depth=depth)
    cushion = run(**shape, lid_resistance=lid, lid_overhang=overhang, refinement=0.5)
    assert cushion.held + cushion.escaped == pytest.approx(cushion.lost, rel=1e-8)
    assert np.all(np.diff(cushion.held) > 0)
    assert cushion.fields.min() > -0.01
    assert cushion.fields.max() < 37.01


def test_the_loss_adds_up_to_what_is_lost():
    cushion, times = run(), np.linspace(1, 30, 300) * YEAR
    summed = np.trapezoid(cushion.loss_at(times), times)
    assert summed == pytest.approx(
        cushion.lost_by(30 * YEAR) - cushion.lost_by(YEAR), rel=0.002
    )


@pytest.mark.parametrize("lid", [{}, dict(lid_resistance=10, lid_overhang=5)])
def test_it_converges_as_the_grid_is_refined(lid):
    times = np.array([0.1, 1, 30]) * YEAR
    coarse, usual, fine = (run(refinement=n, **lid).loss_at(times) for n in (0.5, 1, 2))
    assert np.abs(usual / fine - 1).max() < np.abs(coarse / usual - 1).max() / 2
    assert usual == pytest.approx(fine, rel=0.003)


@pytest.mark.parametrize(
    ("radius", "height", "depth"), [(25, 50, 5), (60, 10, 1), (5, 100, 200)]
)
def test_it_tends_to_the_steady_loss(radius, height, depth):
    shape = dict(radius=radius, height=height, top_depth=depth)
    last = run(**shape, duration=1e5 * YEAR).loss[-1]
    assert last == pytest.approx(storage.cylinder_loss(**STORE | shape), rel=0.005)


def test_it_starts_as_faces_and_edges():
    cushion, ground = run(duration=20 * DAY), dict(conductivity=3.5, temperature_difference=37)
    times = np.array([2, 20]) * DAY
    early = storage.early_cylinder_loss(
        radius=25, height=50, time=times, diffusivity=A, **ground
    )
    assert cushion.loss_at(times) == pytest.approx(early, rel=0.005)
    below = np.array([0.5, 1, 2, 4])
    assert cushion.rise(15 * DAY, radius=0, depth=55 + below) == pytest.approx(
        37 * erfc(below / (2 * np.sqrt(A * 15 * DAY))), abs=0.15
    )


def test_a_wide_lid_is_a_layered_wall():
    cushion = run(radius=200, top_depth=2, lid_resistance=3)
    in_the_cover = 37 * (1 / 3.5) / (2 / 3.5 + 3)
    rise = cushion.rise(30 * YEAR, radius=[0, 50], depth=[0, 1, 20])
    assert rise == pytest.approx(np.outer([0, in_the_cover, 37], [1, 1]), rel=1e-4)


def test_a_lid_saves_heat_and_an_overhang_more():
    lids = ({}, dict(lid_resistance=5), dict(lid_resistance=5, lid_overhang=5))
    bare, flush, wide = (run(**lid).lost[-1] for lid in lids)
    assert bare > flush > wide


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (dict(top_depth=0), "top's depth"),
        (dict(heat_capacity=0.6), "heat capacity in J"),
        (dict(duration=-1), "duration"),
        (dict(lid_resistance=-1), "lid's resistance"),
        (dict(top_depth=0.001, refinement=4), "Lower the refinement"),
    ],
)
def test_an_impossible_run_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        run(**change)


def test_a_time_past_the_end_is_refused():
    with pytest.raises(ValueError, match="time in seconds"):
        run(duration=YEAR).loss_at(2 * YEAR)
