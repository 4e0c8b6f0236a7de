"""A made-up hourly year that has a place's monthly figures. docs/weather.md gives the method.

Chance decides only the order of the days and the course of each. How many days of a month are
clear, dull, cold or mild is fixed, so that yearly results depend little on the seed.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import NormalDist
from typing import TYPE_CHECKING

import numpy as np

from solvarme_lib.inputs.sun import clear_beam, cos_zenith, sun_during
from solvarme_lib.inputs.weather import COLUMNS, NOMINAL_YEAR, hours_of
from solvarme_lib.units import FloatArray

if TYPE_CHECKING:
    import pandas as pd

DAYS = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
FIRST_DAY = np.cumsum(DAYS) - DAYS
MONTH = np.repeat(np.arange(12), DAYS)[:, None]  # of each day; hours are arrays of 365 × 24
SUMMER = -np.cos(2 * np.pi * (np.arange(365)[:, None] + 10) / 365)  # 1 at midsummer, -1 at Yule

# Chosen to resemble the TMYx years of Arlanda and Landvetter.
CLOUD_PERSISTENCE = 0.38  # correlation from one day to the next
CLOUD_SPREAD_DAYS = 1.35  # standard deviations of the clear-sky index's logit
CLOUD_SPREAD_HOURS = 0.9
DARKEST = 0.05  # of a clear sky's light
SUN_WARMING = 1 / 65  # K per W/m², before each month is scaled to its daily range


@dataclass(frozen=True)
class MonthlyClimate:
    """A place, and twelve figures of each kind. climates.toml gives their meanings."""

    latitude: float
    longitude: float
    global_sum: Sequence[float]
    diffuse_sum: Sequence[float]
    air: Sequence[float]
    daily_range: Sequence[float]
    daily_spread: Sequence[float]
    wind: Sequence[float]


def synthetic_year(site: MonthlyClimate, *, seed: int, utc_offset: float = 1) -> pd.DataFrame:
    """The hours of a year with the site's monthly figures, laid out as `Weather.hourly`."""
    # Python promises the same random() for a seed in every version; numpy's generators do not.
    chance = random.Random(seed)
    sun = sun_during(hours_of(NOMINAL_YEAR, utc_offset), site.latitude, site.longitude)
    clearness = _evenly_spread(_noise(chance, 365, CLOUD_PERSISTENCE))
    ghi, dni, dhi = _light(site, sun, clearness, chance)
    return sun.assign(
        ghi=ghi.ravel(),
        dni=dni.ravel(),
        dhi=dhi.ravel(),
        temp_air=_temperature(site, ghi, clearness, chance).ravel(),
        wind_speed=_wind(site, ghi, chance).ravel(),
    )[list(COLUMNS)]


def _light(
    site: MonthlyClimate, sun: pd.DataFrame, clearness: FloatArray, chance: random.Random
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Global, beam and diffuse light, as shares of a clear sky's."""
    cosine, up = cos_zenith(sun).reshape(365, 24), sun["up"].to_numpy().reshape(365, 24)
    clear_dni = up * clear_beam(sun, np.repeat(2.45 + 0.45 * SUMMER, 24)).reshape(365, 24)
    clear_ghi = clear_dni * cosine + up * 125 * cosine**0.62

    passing = _noise(chance, 8760, 0.75).reshape(365, 24)
    passing -= (passing * clear_ghi).sum(1, keepdims=True) / clear_ghi.sum(1, keepdims=True)
    clouds = CLOUD_SPREAD_DAYS * clearness + CLOUD_SPREAD_HOURS * passing

    def share(level: FloatArray) -> FloatArray:
        return DARKEST + (1 - DARKEST) / (1 + np.exp(-level - clouds))

    total = 1000 * np.array(site.global_sum)
    index = share(_fit(lambda x: _monthly_sum(share(x) * clear_ghi), total, -8, 8))

    # Clouds take more of the beam than of the whole. A power above 1 leaves diffuse light.
    beam = total - 1000 * np.array(site.diffuse_sum)
    power = _fit(lambda x: _monthly_sum(index**x * clear_dni * cosine), beam, 12, 1)
    ghi, dni = index * clear_ghi, index**power * clear_dni
    return ghi, dni, ghi - dni * cosine


def _temperature(
    site: MonthlyClimate, ghi: FloatArray, clearness: FloatArray, chance: random.Random
) -> FloatArray:
    """Spells of cold and mild days, and within each day the sun's warming."""
    # A clear day is cold in winter and warm in summer.
    spells = _noise(chance, 365, 0.7, 0.55)[:, None] + (0.35 * SUMMER - 0.05) * clearness
    spread = np.array(site.daily_spread)[MONTH]
    season = np.interp(np.arange(365), FIRST_DAY + DAYS / 2, site.air, period=365)[:, None]
    days = _evenly_spread(season + spread * spells)
    # A changeable winter month has deep cold spells, but its thaws stay near freezing.
    skew = np.clip((spread - 2.5) / 5.5, 0, 1) * (np.array(site.air)[MONTH] < 5)
    days = _standardised((1 - skew) * days - skew * 3.5 / (1 + np.exp(1.7 * days)) ** 2)
    means = _through_means(np.array(site.air)[MONTH] + spread * days)

    warming = SUN_WARMING * _lagged(ghi.ravel(), 0.75) + _noise(chance, 8760, 0.8, 0.5)
    swing = warming.reshape(365, 24)
    swing = swing - _through_means(swing.mean(1))

    def daily_range(scale: FloatArray) -> FloatArray:
        return _monthly_sum(np.ptp(means + scale * swing, axis=1)) / DAYS

    return means + _fit(daily_range, np.array(site.daily_range), 0, 5) * swing


def _wind(site: MonthlyClimate, ghi: FloatArray, chance: random.Random) -> FloatArray:
    """Rayleigh-distributed speeds, a little higher while the sun stirs the air."""
    speed = np.hypot(_noise(chance, 8760, 0.95), _noise(chance, 8760, 0.95)).reshape(365, 24)
    speed *= 1 + ghi / 1500
    return speed * (np.array(site.wind) * 24 * DAYS / _monthly_sum(speed))[MONTH]


def _noise(chance: random.Random, count: int, *memories: float) -> FloatArray:
    """Normal noise of mean 0 and deviation 1, smoothed once for each memory."""
    normal = NormalDist()
    values = np.array([normal.inv_cdf(chance.random()) for _ in range(count)])
    for memory in memories:
        values = _lagged(values, memory)
    return (values - values.mean()) / values.std()


def _lagged(values: FloatArray, memory: float) -> FloatArray:
    """The response of something that keeps the share `memory` of its state at each step."""
    steps = ((1 - memory) * values).tolist()
    return np.array(list(accumulate(steps, lambda state, step: memory * state + step)))


def _evenly_spread(days: FloatArray) -> FloatArray:
    """Each month's days in their order of rank, as a normal distribution's quantiles."""
    scores = [
        NormalDist().inv_cdf((rank + 0.5) / month.size)
        for month in np.split(days.ravel(), FIRST_DAY[1:])
        for rank in month.argsort(kind="stable").argsort()
    ]
    return _standardised(np.array(scores)[:, None])


def _standardised(days: FloatArray) -> FloatArray:
    """The days, shifted and scaled to a mean of 0 and a deviation of 1 in each month."""
    centred = days - (_monthly_sum(days) / DAYS)[MONTH]
    return centred / np.sqrt(_monthly_sum(centred**2) / (DAYS - 1))[MONTH]


def _through_means(days: FloatArray) -> FloatArray:
    """A smooth hourly curve that has the given daily means."""
    from scipy.interpolate import CubicSpline

    running = CubicSpline(np.arange(366), np.append(0, days.cumsum()), bc_type="natural")
    return 24 * np.diff(running(np.arange(8761) / 24)).reshape(365, 24)


def _monthly_sum(values: FloatArray) -> FloatArray:
    return np.add.reduceat(values.reshape(365, -1).sum(1), FIRST_DAY)


def _fit(
    result: Callable[[FloatArray], FloatArray], target: FloatArray, under: float, over: float
) -> FloatArray:
    """For each day, the month's parameter that gives the month's target, by bisection."""
    low, high = np.full(12, float(under)), np.full(12, float(over))
    for _ in range(45):
        middle = (low + high) / 2
        short = result(middle[MONTH]) < target
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return low[MONTH]
