import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.special import erfc

from solvarme_lib import storage
from solvarme_lib.limits import RangeWarning

UNIT = dict(conductivity=1, temperature_difference=1)
sizes = st.floats(0.5, 200)


def cylinder(radius, height, top_depth=np.inf):
    return storage.cylinder_loss(radius=radius, height=height, top_depth=top_depth, **UNIT)


@pytest.mark.parametrize(
    ("radius", "height", "h"),
    [(1, 1, 17.6), (1, 2, 21.8), (2, 1, 38.6), (5, 10, 196.9), (20, 20, 1731.5)],
)
def test_a_buried_cylinder_against_an_independent_recomputation(radius, height, h):
    assert cylinder(3 * radius, 3 * height, 3) / 3 == pytest.approx(h, abs=0.06)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        (
            (1, 2),
            4 * np.pi * 1.1915,
        ),  # from the capacitance of a cylinder as high as it is wide
        ((1, 2, 1e6), 4 * np.pi * 1.1915),
        ((1, 1e-6), 8),  # a disc
        ((1e5, 10, 1), np.pi * 1e10),  # so wide that its cover is a plane wall
    ],
)
def test_a_cylinder_against_closed_forms(shape, expected):
    assert cylinder(*shape) == pytest.approx(expected, rel=3e-4)


def test_a_slender_cylinder_against_maxwells_series_for_a_wire():
    log = np.log(1e5)
    series = 1 + (1 - np.log(2)) / log + (1 + (1 - np.log(2)) ** 2 - np.pi**2 / 12) / log**2
    assert cylinder(1, 1e5) == pytest.approx(2 * np.pi * 1e5 / log * series, rel=0.002)


@given(sizes, sizes, sizes)
def test_a_cylinder_loses_more_the_larger_and_shallower_it_is(radius, height, depth):
    loss = cylinder(radius, height, depth)
    assert cylinder(radius, height) < loss < cylinder(radius, height, 0.8 * depth)
    assert loss < cylinder(1.2 * radius, height, depth)
    assert loss < cylinder(radius, 2 * height, depth)
    # No deep body loses less than the sphere of its volume.
    sphere = storage.equal_sphere(np.pi * radius**2 * height)
    assert cylinder(radius, height) > storage.sphere_loss(radius=sphere, **UNIT)


def test_arrays_broadcast_and_a_cold_store_gains():
    losses = storage.cylinder_loss(
        radius=[[1], [2]], height=1, top_depth=1, conductivity=2, temperature_difference=[1, -1]
    )
    assert losses == pytest.approx(np.outer([17.6, 38.6], [2, -2]), rel=0.002)


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        ((10, 10, 0), "soil above"),
        ((10, 10, -1), "top's depth"),
        ((0, 10, 1), "radius"),
        ((10, np.inf, 1), "height"),
        ((10, np.nan, 1), "height"),
        ((1e5, 1, 1e-4), "in metres"),
    ],
)
def test_an_impossible_cylinder_is_refused(shape, cause):
    with pytest.raises(ValueError, match=cause):
        cylinder(*shape)


@pytest.mark.parametrize(("depth", "off"), [(1.5, 0.025), (3, 0.001)])
def test_a_shallow_sphere_against_the_series_of_images(depth, off):
    angle = np.arccosh(depth)
    exact = 4 * np.pi * np.sinh(angle) * np.sum(1 / np.sinh(angle * np.arange(1, 60)))
    loss = storage.sphere_loss(radius=1, centre_depth=depth, **UNIT)
    assert loss == pytest.approx(exact, rel=off)


def test_a_sphere_too_near_the_surface_warns_or_is_refused():
    with pytest.warns(RangeWarning):
        storage.sphere_loss(radius=10, centre_depth=12, **UNIT)
    with pytest.raises(ValueError, match="deeper than its radius"):
        storage.sphere_loss(radius=10, centre_depth=8, **UNIT)
    with pytest.raises(ValueError, match="diffusivity"):
        storage.sphere_loss(radius=10, time=1e6, **UNIT)


def test_what_a_sphere_has_lost_is_in_the_ground():
    def loss(time):
        return storage.sphere_loss(radius=2, time=time, diffusivity=1, **UNIT)

    held = quad(lambda r: 4 * np.pi * r * 2 * erfc((r - 2) / (2 * np.sqrt(3))), 2, 60)[0]
    assert quad(loss, 0, 3)[0] == pytest.approx(held, rel=1e-6)


@given(st.floats(1.5, 50))
def test_the_deep_loss_meets_the_steady_one_at_the_break_time(depth):
    time = storage.sphere_break_time(radius=1, centre_depth=depth, diffusivity=1e-6)
    deep = storage.sphere_loss(radius=1, time=time, diffusivity=1e-6, **UNIT)
    assert deep == pytest.approx(storage.sphere_loss(radius=1, centre_depth=depth, **UNIT))


def test_the_cylinder_factor_against_jaegers_table_and_the_early_series():
    jaeger = {0.1: 2.249, 1: 0.984, 10: 0.534, 100: 0.346, 1000: 0.251}
    factors = storage.cylinder_factor(list(jaeger)) / (2 * np.pi)
    assert factors == pytest.approx(list(jaeger.values()), abs=5e-4)
    tau = np.array([1e-8, 1e-3])
    series = 1 / np.sqrt(np.pi * tau) + 1 / 2 - np.sqrt(tau / np.pi) / 4 + tau / 8
    assert storage.cylinder_factor(tau) == pytest.approx(2 * np.pi * series, rel=1e-6)


def test_the_periodic_wave_solves_the_heat_equation():
    def wave(depth, time):
        return storage.periodic_wave(depth=depth, time=time, period=5, diffusivity=0.7)

    h = 1e-3
    rate = (wave(1, 1 + h) - wave(1, 1 - h)) / (2 * h)
    curvature = (wave(1 + h, 1) - 2 * wave(1, 1) + wave(1 - h, 1)) / h**2
    assert rate == pytest.approx(0.7 * curvature, rel=1e-5)
    assert wave(0, 5 / 4) == pytest.approx(1)
