import ht
import numpy as np
import pytest

from solvarme_lib.storage import mixed_tank, tank_u_value


def test_the_side_matches_hts_insulated_pipe():
    pipe = ht.cylindrical_heat_transfer(
        Ti=330, To=290, hi=1e12, ho=8, Di=0.5, ts=[0.12], ks=[0.04]
    )
    ours = tank_u_value(diameter=0.5, insulation=0.12, conductivity=0.04, coefficient=8)
    assert ours == pytest.approx(pipe["U_inner"])


def test_a_tank_approaches_its_balance_exponentially():
    ours = mixed_tank(start=70, net_power=np.full(200, 30), mass=300, loss=3, room=20)
    exact = 30 + 40 * np.exp(-3 * 3600 * np.arange(201) / (300 * 4180))
    assert ours == pytest.approx(exact, abs=0.001)
