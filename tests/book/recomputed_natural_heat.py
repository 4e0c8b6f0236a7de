"""The coursebook's part on natural heat, recomputed from its inputs."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import erfcinv

from solvarme_lib import ground
from solvarme_lib.book.natural_heat_tables import SIX_BOREHOLES
from solvarme_lib.ground import BoreField
from solvarme_lib.heat_pumps import carnot_cop, vapour_cycle
from solvarme_lib.units import DAY, HOUR, YEAR

BOOK = -0.15  # makes the library convert to kelvin with 273
WEEK = 7 * DAY
COOLING = 1 / (2 * np.pi * 3.5)  # K for each W/m and unit of g
GRANITE = 3.5 / 2.16e6


def wall(time, radius=0.05):
    return ground.line_source(time=time, distance=radius, diffusivity=1.6e-6, exact=False)


def heat_pumps():
    def boiling(bar):
        def excess(t):
            return vapour_cycle("R22", evaporating=t, condensing=80).pressure[0] - 1e5 * bar

        return brentq(excess, -50, 70)

    yield "r22.cold", boiling(2)
    yield "r22.warm", boiling(20)
    yield "exercise8.heat", 2.5 * 3.0
    yield "exercise8.ground", 2.5 * 3.0 - 3.0
    ideal = carnot_cop(condensing=55 + BOOK, evaporating=-10 + BOOK)
    yield "exercise9.carnot", ideal
    yield "exercise9.real", ideal / 2
    from_air = 75 * 2.5 * 0.5 * 8760 * 0.00035 * 15
    yield "exercise10.evaporator", from_air
    yield "exercise10.delivered", from_air * 2.5 / 1.5
    yield "exercise10.work", from_air / 1.5
    for percent in (1, 10, 50):
        yield f"exercise11.p{percent}", 200 * erfcinv(percent / 100) * np.sqrt(0.3e-6 * HOUR)


def one_borehole():
    yield "borehole.break_time", ground.break_time(length=100, diffusivity=1.6e-6) / YEAR
    yield "borehole.year1", 4 - 20 * COOLING * wall(YEAR)
    yield "borehole.year5", 4 - 20 * COOLING * wall(5 * YEAR)
    yield "borehole.year25", 4 - 20 * COOLING * ground.steady_g(length=100, radius=0.05)
    yield "borehole.valid", 5 * 0.055**2 / 1.6e-6 / HOUR

    month = 2_599_000
    for half in range(1, 7):
        history = dict(starts=np.arange(3) * month, loads=[2.19, 3.22, 8.01])
        yield (
            f"pulses.t{half}",
            -COOLING * ground.superpose(wall, **history, time=half * month / 2),
        )

    for system, resistance in (("open", 0.05), ("closed", 0.15)):
        down, up = ground.fluid_temperatures(
            wall=4, power=2000, length=100, resistance=resistance, flow=5e-4, heat_capacity=4e6
        )
        yield f"fluid.{system}_down", down
        yield f"fluid.{system}_up", up

    yield (
        "exercise12.power",
        120 * 10 / (COOLING * ground.steady_g(length=120, radius=0.055)) / 1000,
    )
    for year in (1, 10):
        starts = [0, *(year * YEAR + WEEK * np.arange(3))]
        for week in (1, 2, 3):
            time = year * YEAR + week * WEEK
            drop = ground.superpose(wall, starts=starts, loads=[15, 40, 30, 25], time=time)
            yield f"exercise13.year{year}_week{week}", 6 - COOLING * drop


def fields():
    square = BoreField.rectangle(2, 2, spacing=15, length=150)
    fan = BoreField.circle(6, circle_radius=3, length=150, tilt=20)
    six = BoreField.rectangle(2, 3, spacing=15, length=150)
    for year in (5, 25):
        g = ground.g_function(square, year * YEAR, diffusivity=GRANITE)
        yield f"square.g{year}", g
        yield f"square.drop{year}", 30.4 * COOLING * g
        for name, field in (("fan", fan), ("rectangle", six)):
            g = ground.g_function(field, year * YEAR, diffusivity=GRANITE)
            yield f"exercise14.{name}{year}", 6 - 30.4 * COOLING * g

    for spacing in SIX_BOREHOLES:
        for year in (1, 5, 25):
            one, row = (
                ground.g_function(
                    BoreField.rectangle(1, n, spacing=spacing, length=110),
                    year * YEAR,
                    diffusivity=GRANITE,
                )
                for n in (1, 6)
            )
            yield f"table9.b{spacing}_year{year}", one / row


def recompute():
    for part in (heat_pumps, one_borehole, fields):
        yield from part()
