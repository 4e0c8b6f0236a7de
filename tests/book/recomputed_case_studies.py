"""The Vaniljgatan thesis and the ice-aquifer study, recomputed from their inputs."""

import numpy as np

from solvarme_lib.book import case_tables as tables
from solvarme_lib.storage import freeze_around_pipe, wet_sand
from solvarme_lib.systems import MonthlyStore
from solvarme_lib.units import KWH, MONTH_DAYS, YEAR


def vaniljgatan():
    demand = np.array(tables.VANILJGATAN_DEMAND)
    collected = 0.545 * 0.75 * 3000 * np.array(tables.CLEAR_DAY) * MONTH_DAYS / 1e6
    yield "vaniljgatan.demand", demand.sum()
    yield "vaniljgatan.specific", 1000 * demand.sum() / tables.FLOOR_AREA
    yield "vaniljgatan.direct", np.minimum(collected, demand).sum()
    yield "vaniljgatan.surplus", np.maximum(collected - demand, 0).sum()
    lid = 0.036 / 0.3 * np.pi * 12.77 * (12.77 + 20) * (23.2 - 7.9)
    yield "vaniljgatan.loss", (3.5 * 12.77 * 33 * (23.2 - 8.5) + lid) * 8760e-6
    for name, year in dict(year0=0, year5=5, year10=10, year15=15, steady=np.inf).items():
        result = MonthlyStore().year(year, collected=1e6 * collected, demand=1e6 * demand)
        yield f"bought.{name}", result.bought.sum() / 1000 / tables.FLOOR_AREA

    bought = tables.VANILJGATAN_BOUGHT
    saved = 1000 * (demand.sum() - np.interp(range(30), list(bought), list(bought.values())))
    investment = sum(tables.VANILJGATAN_COSTS.values())
    yield "payback.years", np.interp(investment, np.cumsum(0.73 * saved - 115e3), range(1, 31))
    yield "payback.price", 100 * (investment * (1 + 0.1 * 30) + 30 * 115e3) / saved.sum()


def ice():
    yield "ice_volume.unfrozen", 2.4e6 / (10 * (0.3 * 1.17 + 0.7 * 0.56))
    held = 0.3 * 0.8 * (92.8 + 3 * 0.58) + 0.3 * 1.17 * 7 + 0.7 * 0.56 * 10
    yield "ice_volume.frozen", 2.4e6 / held
    for percent in (20, 30, 40):
        sand = wet_sand(percent / 100)
        yield f"wet_sand.conductivity{percent}", sand.conductivity
        yield f"wet_sand.frozen_conductivity{percent}", sand.frozen_conductivity
        yield f"wet_sand.capacity{percent}", sand.heat_capacity / 1e6
        yield f"wet_sand.frozen_capacity{percent}", sand.frozen_heat_capacity / 1e6

    yield "office.heat", 168 + 137 - 87 + 10 - 48 - 32 - 12
    yield "office.investment", sum(tables.ICE_COSTS.values())
    yield "office.conventional_investment", sum(tables.CONVENTIONAL_COSTS.values())
    yield "office.energy", 100 / 2 * 0.5 + 26 * 0.5 + 25 / 3 * 0.4
    yield "office.conventional_energy", 126 * 0.3 + 60 / 3 * (0.2 * 0.5 + 0.8 * 0.4)

    yield "ice.radius", freeze_around_pipe().frozen_radius[-1]
    yield "ice.wide", freeze_around_pipe(freezing_interval=(-1, -0.25)).frozen_radius[-1]
    yield "ice.mild", freeze_around_pipe(brine_temperature=-5).frozen_radius[-1]
    for brine in (15, 10):
        run = freeze_around_pipe(brine_temperature=-brine, cell_radius=1)
        yield f"ice.through{brine}", 12 * run.time[np.argmax(run.frozen[:, -1] == 1)] / YEAR
    for name, radius in (("least", 1), ("most", 16)):
        run = freeze_around_pipe(cell_radius=radius, duration=YEAR / 6)
        yield f"ice.{name}_power", run.extraction[-1]
    inner, lone = (freeze_around_pipe(cell_radius=r).extracted[-1] for r in (1, 16))
    yield "ice.store", (14 * 14 * inner + 29 * lone) * 20 / KWH / 1000


def recompute():
    yield from vaniljgatan()
    yield from ice()
