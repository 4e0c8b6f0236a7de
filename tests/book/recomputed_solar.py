"""The coursebook's solar exercises and the hot-water report, recomputed from their inputs."""

import numpy as np

from solvarme_lib import economics, solar, storage, systems
from solvarme_lib.book import solar_tables as tables
from solvarme_lib.materials import water
from solvarme_lib.solar import Collector
from solvarme_lib.units import HOUR, KWH, MONTH_DAYS

C = 4180


def exercises():
    idle = Collector(optical=0.9 * 0.95, loss=8).stagnation(irradiance=600, air=20)
    yield "exercise3.idle", idle
    yield "exercise3.running", idle - 0.01 * C * 8 / 8

    collector = Collector(optical=0.85, loss=5, factor=0.9)
    april = collector.output(irradiance=tables.APRIL_IRRADIANCE, fluid=40, air=tables.APRIL_AIR)
    july = collector.output(irradiance=tables.JULY_IRRADIANCE, fluid=40, air=tables.JULY_AIR)
    yield "exercise4.april", april.sum()
    yield "exercise4.april_efficiency", april.sum() / tables.APRIL_IRRADIANCE.sum()
    yield "exercise4.april_sunny", april.sum() / tables.APRIL_IRRADIANCE[2:10].sum()
    yield "exercise4.july", july.sum()
    yield "exercise4.july_efficiency", july.sum() / tables.JULY_IRRADIANCE.sum()

    inlet, outlet = np.array([60, 56.3, 42.2]), np.array([63.2, 57.5, 47])
    fit = solar.fit_collector(
        irradiance=[623, 416, 617],
        fluid=(inlet + outlet) / 2,
        air=[22, 17, 20],
        gain=np.array([0.015, 0.010, 0.015]) * C * (outlet - inlet),
        optical=0.9,
    )
    yield "exercise5.loss", fit.loss
    yield "exercise5.factor", fit.factor

    gain = Collector(optical=0.9, loss=5, factor=0.95).gain(irradiance=400, fluid=40, air=20)
    yield "exercise6.rise", 5 * gain / (4000 / 60)

    solar_heat = 0.75 * 2300e3
    charged = 0.6 * solar_heat / 0.85
    area, volume = (0.4 * solar_heat + charged) / 400, charged / (1.16 * 55)
    yield "exercise7.area", area
    yield "exercise7.volume", volume
    yield "exercise7.cost", economics.annuity(rate=0.06, years=25) * (900 * area + 300 * volume)


def collectors():
    yield "table1_2.low_sun", solar.clear_sky(height=2)[0] * np.sin(np.radians(2))
    for name, tau, loss in (("one", 0.87, 5.8), ("two", 0.77, 3.2)):
        collector = Collector(optical=tau * 0.95, loss=loss)
        for case, fluid, air in (("20", 20, 15), ("40", 40, 15), ("cold", 40, 0)):
            yield (
                f"panes.{name}_{case}",
                collector.efficiency(irradiance=1000, fluid=fluid, air=air),
            )
        yield f"flow.{name}", collector.gain(irradiance=700, fluid=25, air=20) * HOUR / (C * 30)

    for name, loss, mm, pitch, alpha in (
        ("thin_laminar", 3.2, 0.5, 0.16, 350),
        ("thin_turbulent", 3.2, 0.5, 0.16, 1700),
        ("thick_laminar", 3.2, 1.5, 0.16, 350),
        ("thick_turbulent", 3.2, 1.5, 0.16, 1700),
        ("wide_two", 3.2, 0.5, 0.2, 1700),
        ("wide_one", 5.8, 0.5, 0.2, 1700),
    ):
        sheet = dict(conductivity=380, thickness=mm / 1000)
        factor = solar.plate_factor(loss=loss, pitch=pitch, water_coefficient=alpha, **sheet)
        yield f"plate.{name}", factor

    back = solar.best_back_insulation(
        collector_price=600,
        insulation_price=200,
        conductivity=0.04,
        temperature_difference=20,
        gain=300,
    )
    yield "back.thickness", back
    yield "back.output", 300 - 20 / (1 / 10 + back / 0.04)


def hot_water():
    for cm in (5, 10, 15, 20):
        yield (
            f"tank.cm{cm}",
            storage.tank_u_value(diameter=0.6, insulation=cm / 100, conductivity=0.05),
        )
    yield "demand.bath", 150 * C * 35 / KWH
    yield "demand.year", 70 * 365 * C * 45 / KWH
    yield "pump.flow", 500 / (4200 * 30)
    yield "pump.hourly_flow", 500 / (4200 * 30) * HOUR
    yield "pump.warming", 90 / (4200 * 0.004)
    yield "pump.buoyancy", 9.81 * 3 * (999.70 - 988.14)  # the report's own densities

    night = -Collector(optical=0.8, loss=5).gain(irradiance=0, fluid=2, air=-5)
    yield "frost.loss", night
    yield "frost.flow", night / (C * 6)
    yield "frost.time", 0.3 * water(7).heat_capacity * 6 / night / HOUR

    net = tables.TANK_GAINS - tables.TANK_DRAWS
    day = storage.mixed_tank(start=35, net_power=net, mass=1000, loss=0.3 * 6, room=20)
    yield "tank_day.end", day[-1]
    yield "tank_day.last_draw", 9.0 - (1.0 + 3.1 + 0.5 + 1.0 + 3.2)
    yield "tank_day.area", tables.TANK_GAINS.sum() / 0.7 / tables.DAILY_IRRADIATION[180][2, 4]

    pressure = systems.Thermosiphon().buoyancy(cold=10, hot=50)
    yield "siphon.pressure", pressure
    for name, friction in (("first", 0.03), ("second", 0.036)):
        yield f"siphon.{name}_speed", np.sqrt(2 * pressure / (980 * friction * 11 / 0.02))


def costs():
    making = 81 * 1.2 + 20 * 1.9
    yield "markup.margin", making / 2
    yield "markup.price", making * 1.5

    months = tables.DAILY_IRRADIATION[180][tables.TILTS.index(60)] * MONTH_DAYS / 1000
    yield "irradiation.south_60", months.sum()
    for kind, area, efficiency, light in (
        ("direct", 7, 0.4, months[3:9].sum()),
        ("direct", 6, 0.5, months[3:9].sum()),
        ("indirect", 7, 0.4, months.sum()),
    ):
        items = dict(tables.SYSTEM_COSTS[f"house, {kind}"])
        column = items.pop("area").index(area)
        investment = sum(row[column] for row in items.values())
        price = economics.cost_of_heat(
            investment=investment, annuity=0.1, heat=area * efficiency * light
        )
        yield f"break_even.{kind}_{area}", price


def recompute():
    for part in (exercises, collectors, hot_water, costs):
        yield from part()
