import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.optimize import minimize_scalar

from solvarme_lib import solar


@pytest.mark.parametrize(("conductivity", "bond"), [(380, 0), (50, 0.02), (160, 0.4)])
def test_the_plate_factor_matches_a_numerical_solution_of_the_fin(conductivity, bond):
    # The water is as warm as the air, so that a perfect absorber would give it all the light.
    light, loss, sheet, pitch, pipe = 500, 6, conductivity * 5e-4, 0.15, 0.012
    to_water = bond + 1 / (np.pi * 0.01 * 400)

    def ends(middle, base):
        per_metre = -2 * sheet * base[1] + pipe * (light - loss * base[0])
        return [middle[1], base[0] - per_metre * to_water]

    x = np.linspace(0, (pitch - pipe) / 2, 20)
    fin = solve_bvp(
        lambda x, y: [y[1], (loss * y[0] - light) / sheet], ends, x, np.zeros((2, 20))
    )
    ours = solar.plate_factor(
        loss=loss,
        conductivity=conductivity,
        thickness=5e-4,
        pitch=pitch,
        water_coefficient=400,
        bond=bond,
    )
    assert ours == pytest.approx(fin.y[0, -1] / to_water / (pitch * light), rel=1e-4)


def test_pipes_may_touch_but_not_overlap():
    sheet = dict(loss=5, conductivity=50, thickness=1e-3, water_coefficient=np.inf)
    assert solar.plate_factor(pitch=0.012, **sheet) == pytest.approx(1)
    with pytest.raises(ValueError, match="overlap"):
        solar.plate_factor(pitch=0.01, **sheet)


def test_the_best_insulation_is_near_the_true_optimum():
    def price(thickness):
        return (2000 + 900 * thickness) / (400 - 40 / (0.1 + thickness / 0.035))

    best = solar.best_back_insulation(
        collector_price=2000,
        insulation_price=900,
        conductivity=0.035,
        temperature_difference=40,
        gain=400,
    )
    assert best == pytest.approx(minimize_scalar(price, bounds=(0.01, 1)).x, rel=0.05)
