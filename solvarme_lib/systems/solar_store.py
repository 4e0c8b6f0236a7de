"""Collectors, a buffer tank, boreholes, a heat pump and district heat, hour by hour."""

import struct
from dataclasses import dataclass, fields
from operator import mul

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.ground import BoreField, Ground
from solvarme_lib.ground.memory import GroundMemory
from solvarme_lib.heat_pumps.season import CARNOT_SHARE, SMALLEST_LIFT
from solvarme_lib.limits import between, count, not_negative, positive
from solvarme_lib.solar import Collector
from solvarme_lib.threads import one_thread
from solvarme_lib.units import HOUR, MONTH_DAYS, ZERO_CELSIUS, FloatArray

_WATER = 4.15e6  # J/(m³ K)
_APPROACH = 5.0  # K: across each heat exchanger
_HOTTEST_TANK = 95.0  # °C: the collectors' pump stops here
_TANK_ROOM = 15.0  # °C
_TANK_U = 0.25  # W/(m² K)


def spread_over_hours(*, monthly: ArrayLike, air: ArrayLike) -> FloatArray:
    """Hourly demand [W] from twelve months' heat [Wh] and a year's air temperatures [°C].

    Nine tenths of the lowest month's power is taken as steady hot water. The rest of each
    month goes to its hours in proportion to how far they are below 17 °C.
    """
    heat, outdoors = positive("month's heat", monthly), np.asarray(air, dtype=float)
    if heat.shape != (12,) or outdoors.shape not in ((8760,), (8784,)):
        raise ValueError("Give twelve months' heat, and the air's temperature in every hour.")
    hours = 24 * MONTH_DAYS + (outdoors.size - 8760) * (np.arange(12) == 1)
    month = np.repeat(np.arange(12), hours)
    steady = 0.9 * (heat / hours).min()
    cold = np.maximum(17 - outdoors, 1e-6)
    return steady + cold * ((heat - steady * hours) / np.bincount(month, cold))[month]


@dataclass(frozen=True, eq=False, repr=False)
class SolarStoreRun:
    """Each hour's mean power [W], or its closing temperature [°C], with a row for each year."""

    collected: FloatArray
    tank_loss: FloatArray
    direct: FloatArray  # from the tank to the buildings
    charged: FloatArray  # from the tank to the rock
    extracted: FloatArray  # from the rock to the heat pump
    electricity: FloatArray  # to the heat pump
    district: FloatArray  # the backup
    tank: FloatArray
    fluid: FloatArray  # the mean in the boreholes

    def yearly(self) -> dict[str, FloatArray]:
        """Each flow of heat or work, summed for each year [MWh]."""
        return {f.name: getattr(self, f.name).sum(axis=1) / 1e6 for f in fields(self)[:-2]}


@dataclass(frozen=True, kw_only=True, eq=False)
class SolarStore:
    """A district's solar heating with a seasonal store.

    The collectors heat a mixed tank, which warms the buildings' return water as far as it
    can. What the tank holds above the supply temperature goes into the boreholes, as fast as
    they take it. The heat pump draws on the boreholes, and district heat makes up the rest.

    Parameters
    ----------
    collector, area, tank_volume
        The collectors and their area [m²], and the tank's volume [m³].
    field, ground, resistance
        The boreholes, the rock, and R_b [m K/W].
    heat_pump
        The most heat that it can give [W].
    supply, returning
        The temperatures of the water to and from the buildings [°C].
    coldest_fluid
        The heat pump slows down to keep the boreholes' fluid above this [°C].
    """

    collector: Collector
    area: float
    tank_volume: float
    field: BoreField
    ground: Ground
    heat_pump: float
    resistance: float = 0.1
    supply: float = 55.0
    returning: float = 35.0
    coldest_fluid: float = 0.0

    def __post_init__(self) -> None:
        between("collector area", self.area, 0, 1e7)
        between("heat pump's power", self.heat_pump, 0, 1e10)
        between("borehole resistance", self.resistance, 0, 10)
        between("supply temperature", self.supply, 25, 90)
        between("return temperature", self.returning, _TANK_ROOM, self.supply - 1)
        between("lowest temperature of the fluid", self.coldest_fluid, -20, self.supply)
        smallest = max(self.area / 50, 0.1)  # or the tank would swing too far within an hour
        between("tank's volume in m³, for this area,", self.tank_volume, smallest, 1e7)

    @property
    def tank_capacity(self) -> float:
        """[J/K]."""
        return _WATER * self.tank_volume

    def simulate(
        self, *, irradiance: ArrayLike, air: ArrayLike, demand: ArrayLike, years: int
    ) -> SolarStoreRun:
        """Repeats one year, from undisturbed rock and a tank at the return temperature.

        Parameters
        ----------
        irradiance, air, demand
            For each hour of a year: on the collectors [W/m²], outdoors [°C], and needed [W].
        years
            From 1 to 100.
        """
        series = [not_negative("irradiance", irradiance), np.asarray(air, dtype=float)]
        series.append(not_negative("demand", demand))
        if {s.shape for s in series} not in ({(8760,)}, {(8784,)}) or np.isnan(series[1]).any():
            raise ValueError(
                "Give the irradiance, the air and the demand for every hour of one year."
            )
        years = count("years", years, 100)
        light, outdoors, needed = series
        gain = self.area * self.collector.gain(irradiance=light, fluid=_APPROACH, air=outdoors)
        # One list a day: one an hour would keep Python's garbage collector busy.
        days = np.stack([gain.reshape(-1, 24), needed.reshape(-1, 24)], axis=1).tolist()
        with one_thread():
            memory = GroundMemory(self.field, self.ground, hours=years * light.size)
            tank, record = float(self.returning), []
            for _ in range(years):
                record.append(self._year(days, memory, tank))
                tank = float(record[-1][-1, -2])
        return SolarStoreRun(*np.moveaxis(np.array(record), -1, 0))

    def _year(
        self, days: list[list[list[float]]], memory: GroundMemory, tank: float
    ) -> FloatArray:
        """A row for each hour, with the columns of `SolarStoreRun`.

        This runs a quarter of a million times, so it uses plain floats and no min or max.
        """
        inertia = self.tank_capacity / HOUR  # W/K
        slope = self.area * self.collector.factor * self.collector.loss
        leak = _TANK_U * 6 * self.tank_volume ** (2 / 3)
        supply, returning, coldest = self.supply, self.returning, self.coldest_fluid
        most = self.heat_pump
        # From the fluid to the resting wall, within one hour [K/W].
        resistance = self.resistance / (len(self.field) * self.field.length) + memory.pulse[0]
        charging = 1 / (resistance + 1 / inertia)
        # The heat pump's work is its heat times the lift over `scale`.
        condensing = supply + _APPROACH
        scale = CARNOT_SHARE * (condensing + ZERO_CELSIUS)
        least_work = SMALLEST_LIFT / scale
        work_at_limit = min(max((condensing - coldest + _APPROACH) / scale, least_work), 0.99)
        earlier = [memory.pulse[hour:0:-1] for hour in range(24)]

        packed, pack = [], struct.Struct(f"{24 * 9}d").pack  # several times faster than numpy
        for gains, demands in days:
            loads: list[float] = []
            record: list[float] = []
            for gain, demand, wall, pulses in zip(
                gains, demands, memory.resting(), earlier, strict=True
            ):
                wall -= sum(map(mul, pulses, loads))
                collected = gain - slope * tank
                if collected < 0:
                    collected = 0.0
                loss = leak * (tank - _TANK_ROOM)
                tank += (collected - loss) / inertia

                direct = charged = extracted = work = 0.0
                if tank > returning:
                    direct = (
                        demand * (tank - returning) / (supply - returning + demand / inertia)
                    )
                    if direct > demand:
                        direct = demand
                    tank -= direct / inertia
                rest = demand - direct
                if tank > supply:
                    hot = tank if tank < _HOTTEST_TANK else _HOTTEST_TANK
                    charged = (hot - _APPROACH - wall) * charging
                    if charged < 0:
                        charged = 0.0
                    elif charged > (tank - supply) * inertia:
                        charged = (tank - supply) * inertia
                    tank -= charged / inertia
                    if tank > _HOTTEST_TANK:
                        collected -= (tank - _HOTTEST_TANK) * inertia
                        tank = _HOTTEST_TANK
                elif wall > coldest:
                    heat = rest if rest < most else most
                    # Drawing heat cools the fluid, which raises the lift. That is linear.
                    lift = condensing - wall + _APPROACH
                    extracted = heat * (scale - lift) / (scale + heat * resistance)
                    if extracted > heat * (1 - least_work):
                        extracted = heat * (1 - least_work)
                    if extracted * resistance > wall - coldest:
                        extracted = (wall - coldest) / resistance
                        heat = extracted / (1 - work_at_limit)
                    work = heat - extracted
                    rest -= heat

                loads.append(load := extracted - charged)
                fluid = wall - resistance * load
                record += (collected, loss, direct, charged, extracted, work, rest, tank, fluid)
            memory.end_day(loads)
            packed.append(pack(*record))
        return np.frombuffer(b"".join(packed)).reshape(-1, 9)
