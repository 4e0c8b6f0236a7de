from dataclasses import replace

import numpy as np
import pytest

from solvarme_lib import inputs
from solvarme_lib.ground import (
    BoreField,
    Ground,
    g_function,
    simulate_field,
    size_field,
    superpose,
)
from solvarme_lib.units import HOUR

FIELD = BoreField.rectangle(3, 3, spacing=6, length=100)
ROCK = Ground(conductivity=3, heat_capacity=2.2e6, temperature=8)
LIFE = dict(ground=ROCK, resistance=0.1, years=10)
WAVE = 2e4 * np.cos(2 * np.pi * np.arange(8760) / 8760)


def test_the_simulation_equals_a_direct_sum_of_steps():
    load = WAVE + 1e4 * np.random.default_rng(0).random(8760)
    hours = np.array([0, 1, 5000, 8760, 26_279])
    steps = superpose(
        lambda t: g_function(FIELD, t, diffusivity=ROCK.diffusivity),
        starts=HOUR * np.arange(3 * 8760),
        loads=np.tile(load, 3) / 900,
        time=HOUR * (hours + 1),
    )
    direct = 8 - steps / (6 * np.pi) - 0.1 * load[hours % 8760] / 900
    ours = simulate_field(FIELD, load, ground=ROCK, resistance=0.1, years=3)
    assert ours.ravel()[hours] == pytest.approx(direct, abs=1e-8)


@pytest.mark.parametrize(
    ("load", "limits", "limit", "year"),
    [
        (np.maximum(WAVE, 0), dict(min_temperature=0), "min", 10),
        (np.maximum(WAVE, 0), dict(min_temperature=0, max_temperature=20), "min", 10),
        (np.minimum(WAVE, 0), dict(max_temperature=20), "max", 10),
        (WAVE - 3000, dict(min_temperature=3, max_temperature=40), "min", 1),
        (WAVE + 3000, dict(min_temperature=-20, max_temperature=13), "max", 1),
    ],
    ids=["heating", "heating, both limits", "cooling", "first winter", "first summer"],
)
def test_the_length_just_keeps_the_limit_that_binds(load, limits, limit, year):
    sizing = size_field(FIELD, load, **LIFE, **limits)
    assert (sizing.limit, sizing.year) == (limit, year)
    assert f"in year {year} " in str(sizing)

    def margin(length):
        fluid = simulate_field(replace(FIELD, length=length), load, **LIFE)
        low, high = limits.get("min_temperature", -99), limits.get("max_temperature", 99)
        return min(fluid.min() - low, high - fluid.max())

    assert margin(sizing.length) >= 0 > margin(0.999 * sizing.length)
    assert sizing.temperature[year - 1, sizing.hour] == pytest.approx(
        limits[f"{limit}_temperature"], abs=0.01
    )


def test_no_load_needs_no_length():
    assert size_field(FIELD, np.zeros(8784), **LIFE, min_temperature=0).limit == "none"


@pytest.mark.parametrize(
    ("load", "limits", "cause"),
    [
        (1000 * WAVE, dict(min_temperature=0), "No length will do: even at 1000 m"),
        (WAVE, dict(min_temperature=9), "No length will do: the ground is at 8"),
        (WAVE, dict(), "Give min_temperature"),
        (WAVE[:12], dict(min_temperature=0), "one year of hourly values"),
    ],
)
def test_what_cannot_be_sized_says_why(load, limits, cause):
    with pytest.raises(ValueError, match=cause):
        size_field(FIELD, load, **LIFE, **limits)


@pytest.mark.parametrize(
    ("case", "shape", "hole", "rock", "resistance", "limits", "eed"),
    [
        ("test1a", (1, 1), (4, 0.075), (1.8, 2.0736e6, 17.5), 0.13, (-1.33, 36.33), 57.0),
        ("test2", (12, 10), (3, 0.054), (2.25, 2.877e6, 12.41), 0.113, (1.98, 37.42), 87.3),
    ],
)
def test_ahmadfard_and_berniers_cases(
    reference, case, shape, hole, rock, resistance, limits, eed
):
    load = inputs.read_load(reference(f"sizing/{case}.csv"))
    sizing = size_field(
        BoreField.rectangle(*shape, spacing=6, length=100, top_depth=hole[0], radius=hole[1]),
        load.heating - load.cooling,
        ground=Ground(conductivity=rock[0], heat_capacity=rock[1], temperature=rock[2]),
        resistance=resistance,
        years=10,
        min_temperature=limits[0],
        max_temperature=limits[1],
    )
    assert sizing.length == pytest.approx(eed, rel=0.04)
