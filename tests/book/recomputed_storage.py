"""The coursebook's part on heat storage, recomputed from its inputs."""

import numpy as np

from solvarme_lib import storage
from solvarme_lib.book.storage_tables import CYLINDER_FACTORS
from solvarme_lib.units import DAY, HOUR, MINUTE, YEAR

MWH_A_YEAR = 8760e-6  # for each watt
PERIODS = dict(
    second=1,
    minute=MINUTE,
    hour=HOUR,
    day=DAY,
    week=7 * DAY,
    month=YEAR / 12,
    year=YEAR,
    five_years=5 * YEAR,
)


def ground(conductivity, difference):
    return dict(conductivity=conductivity, temperature_difference=difference)


def cylinder(radius, height, depth, conductivity=1, difference=1):
    return storage.cylinder_loss(
        radius=radius, height=height, top_depth=depth, **ground(conductivity, difference)
    )


def capacities():
    yield "heater.stored", 150 * 4.18 * 50 / (8 * HOUR)
    yield "heater.direct", 0.2 * 4.18 * 35
    yield "heater.figure", 0.2 * 4.18 * 35
    yield "gigawatt_hour.water", 1e6 / (1.2 * 40)
    yield "gigawatt_hour.granite", 1e6 / (0.6 * 40)
    yield "cooler_house.heat", 30_000 * 14 / 15


def steady():
    yield "deep_sphere.loss", storage.sphere_loss(radius=29, **ground(3.5, 37)) / 1000
    yield "cylinder.loss", cylinder(25, 50, 5, 3.5, 37)
    yield "cylinder.yearly", cylinder(25, 50, 5, 3.5, 37) * MWH_A_YEAR
    for height, row in CYLINDER_FACTORS.items():
        for radius in row:
            yield f"table16.r{radius}_h{height}", cylinder(radius, height, 1)


def transient():
    sphere = dict(radius=10, centre_depth=20)
    for name, conductivity, a, years in (
        ("granite_sphere", 3.5, 1.6e-6, (1, 2, 3, 5.7)),
        ("ore_sphere", 75, 21e-6, (0.1, 0.2, 0.3, 0.4)),
        ("third_sphere", 2, 1e-6, ()),
    ):
        case = sphere | ground(conductivity, 25)
        yield f"{name}.break_time", storage.sphere_break_time(**sphere, diffusivity=a) / YEAR
        yield f"{name}.steady", storage.sphere_loss(**case) / 1000
        for i, year in enumerate(years, 1):
            loss = storage.sphere_loss(**case, time=year * YEAR, diffusivity=a)
            yield f"{name}.loss{i}", loss / 1000
    yield "third_sphere.deep", storage.sphere_loss(radius=10, **ground(2, 25)) / 1000

    late = dict(time=10**2 / 1e-6, diffusivity=1e-6, **ground(2, 25))
    yield "cube.edges", 50 * (6 * 20**2 / np.sqrt(np.pi * 100) + 0.6 * 12 * 20) / 1000
    yield "cube.sphere", storage.sphere_loss(radius=storage.equal_sphere(20**3), **late) / 1000

    size = storage.equal_sphere(np.pi * 10**2 * 20)
    wait = storage.sphere_break_time(radius=size, centre_depth=20, diffusivity=1e-6)
    early = storage.early_cylinder_loss(radius=10, height=20, **late | dict(time=YEAR / 2))
    yield "small_cylinder.break_time", wait / YEAR
    yield "small_cylinder.steady", cylinder(10, 20, 10, 2, 25) / 1000
    yield "small_cylinder.factor", storage.cylinder_factor(1e-6 * YEAR / 2 / 10**2)
    yield "small_cylinder.early", early / 1000


def temperatures():
    for a in (16, 10, 4):
        for name, period in PERIODS.items():
            depth = storage.penetration_depth(period=period, diffusivity=a * 1e-7)
            yield f"table17.a{a}_{name}", depth
    for name, a, damping in (("seasons", 1e-6, 0.1 / 15), ("store", 1.6e-6, 5 / 15)):
        depth = storage.penetration_depth(period=YEAR, diffusivity=a)
        yield f"damping.{name}", -np.log(damping) * depth
    for percent in (50, 10, 1):
        reach = storage.step_reach(share=percent / 100, time=7 * DAY, diffusivity=1.6e-6)
        yield f"reach.week{percent}", reach
    yield "reach.decade50", storage.step_reach(share=0.5, time=10 * YEAR, diffusivity=1.6e-6)
    granite = 3.5 / np.sqrt(1.6e-6)
    for name, other in (("wool", 0.04 / np.sqrt(0.3e-6)), ("iron", 84 / np.sqrt(23e-6))):
        yield f"contact.{name}", 37 * granite / (granite + other)


def exercises():
    def share(watts, volume):
        return watts * 8.76 / (volume * 1.2 * 40)

    deep = storage.sphere_loss(radius=storage.equal_sphere(25_000), **ground(3.5, 36))
    yield "exercise17.loss", deep / 1000
    yield "exercise17.share", share(deep, 25_000)
    radius = storage.equal_sphere(400_000)
    for i, radii in enumerate((1.5, 3, 5), 1):
        loss = storage.sphere_loss(
            radius=radius, centre_depth=radii * radius, **ground(3.5, 36)
        )
        yield f"exercise18.loss{i}", loss * MWH_A_YEAR
        yield f"exercise18.share{i}", share(loss, 400_000)
    for name, radius, depth in (("19", 10, np.inf), ("20", np.cbrt(200_000 / np.pi), 4)):
        loss = cylinder(radius, 2 * radius, depth, 3.5, 36)
        yield f"exercise{name}.loss", loss * MWH_A_YEAR
        yield f"exercise{name}.share", share(loss, 2 * np.pi * radius**3)


def recompute():
    for part in (capacities, steady, transient, temperatures, exercises):
        yield from part()
