import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import Wien, sigma

from solvarme_lib import heat_transfer as heat

celsius = st.floats(-60, 300)
emissivity = st.floats(0.01, 1)


@pytest.mark.parametrize("temperature", [-20, 100, 5500])
def test_plancks_law_gives_stefan_boltzmann_and_wien(temperature):
    wavelength = np.geomspace(1e-8, 1e-2, 20_000)
    spectrum = heat.black_body_spectrum(wavelength=wavelength, temperature=temperature)
    absolute = temperature + 273.15
    assert np.trapezoid(spectrum, wavelength) == pytest.approx(sigma * absolute**4, rel=1e-5)
    assert wavelength[spectrum.argmax()] == pytest.approx(Wien / absolute, rel=1e-3)


@given(emissivity, emissivity)
def test_parallel_factor_is_the_sum_of_all_reflections(first, second):
    bounces = ((1 - first) * (1 - second)) ** np.arange(3000)
    expected = first * second * bounces.sum()
    assert heat.parallel_exchange_factor(first=first, second=second) == pytest.approx(expected)


@given(emissivity, emissivity, st.floats(0, 1))
def test_enclosed_factor_solves_the_radiosity_equations(inner, outer, ratio):
    # What leaves each surface is its emission (1 and 0) plus its reflection.
    reflection = [[0, 1 - inner], [(1 - outer) * ratio, (1 - outer) * (1 - ratio)]]
    leaving = np.linalg.solve(np.eye(2) - reflection, [inner, 0])
    ours = heat.enclosed_exchange_factor(inner=inner, outer=outer, area_ratio=ratio)
    assert ours == pytest.approx(leaving[0] - leaving[1])


@given(celsius, st.floats(0.1, 100), emissivity)
def test_net_radiation_runs_from_warm_to_cold_and_is_conserved(cold, step, factor):
    out = heat.radiative_flux(surface=cold + step, surroundings=cold, exchange_factor=factor)
    back = heat.radiative_flux(surface=cold, surroundings=cold + step, exchange_factor=factor)
    assert out > 0
    assert back == -out


@given(celsius, celsius, st.floats(0.1, 50))
def test_coefficient_times_difference_is_the_flux(surface, surroundings, above_air):
    both = dict(surface=surface, surroundings=surroundings, exchange_factor=0.8)
    alpha = heat.radiative_coefficient(**both, air=surface - above_air)
    assert alpha * above_air == pytest.approx(heat.radiative_flux(**both), abs=1e-6)


def test_coefficient_keeps_its_limit_when_the_temperatures_meet():
    alpha = heat.radiative_coefficient(surface=20, surroundings=20, exchange_factor=1)
    assert alpha == pytest.approx(4 * sigma * 293.15**3)


def test_coefficient_that_does_not_exist_is_refused():
    with pytest.raises(ValueError, match="Use radiative_flux"):
        heat.radiative_coefficient(surface=3, surroundings=-20, air=3, exchange_factor=1)


def test_emissivity_in_per_cent_is_refused():
    with pytest.raises(ValueError, match="emissivity must be between 0 and 1, but it is 92"):
        heat.emitted_flux(temperature=20, emissivity=92)
