import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.special import exp1

from solvarme_lib.storage import freeze_around_pipe
from solvarme_lib.units import DAY, KWH, YEAR


def heat_given_up(run, n, low=-0.01, high=0):
    """From the last temperatures and ice alone, with the study's table 3.1 [J/m]."""
    wet, icy, end = 4.2e6 * n + 2e6 * (1 - n), 1.9e6 * n + 2e6 * (1 - n), run.temperature[-1]
    sensible = (
        wet * (7 - np.maximum(end, high))
        + (wet + icy) / 2 * (high - np.clip(end, low, high))
        + icy * (low - np.minimum(end, low))
    )
    return np.pi * np.diff(run.edges**2) @ (sensible + 92.8 * KWH * n * run.frozen[-1])


@given(
    st.lists(st.floats(-20, 20), min_size=1, max_size=4),
    st.floats(0.3, 8),
    st.floats(0.05, 0.6),
    st.sampled_from([(-0.01, 0), (-1, -0.25)]),
)
def test_energy_is_conserved_and_temperatures_stay_in_range(brine, radius, n, interval):
    run = freeze_around_pipe(
        brine_temperature=brine,
        cell_radius=radius,
        duration=YEAR,
        porosity=n,
        freezing_interval=interval,
    )
    assert run.extracted[-1] == pytest.approx(
        heat_given_up(run, n, *interval), rel=1e-5, abs=1e3
    )
    assert run.temperature.min() > min(*brine, 7) - 1e-4
    assert run.temperature.max() < max(*brine, 7) + 1e-4
    assert run.frozen_radius.max() < radius + 1e-9


@pytest.mark.parametrize("sink", [30, 60, 120])
def test_the_front_round_a_line_sink(sink):
    """Carslaw and Jaeger's closed form, in which the front is at 2 x sqrt(a t)."""
    a_ice, a_wet = 3.08 / 1.97e6, 2.621 / 2.66e6

    def balance(x):
        outside = x**2 * a_ice / a_wet
        arriving = 2.621 * 7 * np.exp(-outside) / exp1(outside)
        return sink / (4 * np.pi) * np.exp(-(x**2)) - arriving - x**2 * a_ice * 0.3 * 92.8 * KWH

    run = freeze_around_pipe(extraction=sink, cell_radius=40, duration=YEAR, pipe_radius=0.002)
    exact = 2 * brentq(balance, 1e-4, 1) * np.sqrt(a_ice * run.time)
    later = run.time > 10 * DAY
    assert run.frozen_radius[later] == pytest.approx(exact[later], rel=0.02)


def test_a_small_cell_ends_frozen_through_at_the_brines_temperature():
    run = freeze_around_pipe(brine_temperature=-10, cell_radius=0.5, duration=YEAR)
    holds = 2.66e6 * 7 + 0.3 * 92.8 * KWH + 1.97e6 * 10
    assert run.extracted[-1] == pytest.approx(np.pi * (0.5**2 - 0.025**2) * holds, rel=1e-4)


def test_repeated_seasons_thaw_from_the_inside_and_settle_into_a_cycle():
    run = freeze_around_pipe(
        brine_temperature=[-10, 10] * 6, cell_radius=1.5, duration=6 * YEAR
    )
    june = run.frozen[np.searchsorted(run.time, 0.6 * YEAR)]
    assert june[0] == 0
    assert june.max() == 1
    ends = np.interp(np.array([4.5, 5, 5.5, 6]) * YEAR, run.time, run.extracted)
    assert ends[2] - ends[1] == pytest.approx(ends[2] - ends[3], rel=0.01)


def test_a_given_extraction_needs_the_brine_temperature_that_gives_it():
    fixed = freeze_around_pipe(brine_temperature=-8, duration=60 * DAY)
    daily = np.diff(np.interp(np.arange(61) * DAY, fixed.time, fixed.extracted, left=0)) / DAY
    driven = freeze_around_pipe(extraction=daily, duration=60 * DAY)
    assert driven.brine_temperature[-1] == pytest.approx(-8, abs=0.1)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (dict(porosity=30), "as a fraction"),
        (dict(latent_heat=92.8), "J/m³"),
        (dict(cell_radius=0.02), "cell's radius"),
        (dict(duration=0), "duration"),
        (dict(brine_temperature=[]), "seasons"),
        (dict(brine_temperature=263), "°C"),
        (dict(brine_temperature=-5, extraction=40), "not both"),
        (dict(extraction=500, cell_radius=0.5), "extraction"),
        (dict(brine_temperature=[-5] * 8760), "fewer seasons"),
    ],
)
def test_impossible_input_is_refused(given, cause):
    with pytest.raises(ValueError, match=cause):
        freeze_around_pipe(**given)
