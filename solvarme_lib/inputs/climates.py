"""The built-in climates: synthetic years for three Swedish cities."""

import tomllib
import unicodedata
from dataclasses import replace
from functools import cache
from importlib.resources import files

from solvarme_lib.inputs.synthetic import MonthlyClimate, synthetic_year
from solvarme_lib.inputs.weather import Weather

CLIMATES = ("Stockholm", "Göteborg", "Luleå")
_SPELLINGS = {
    "stockholm": "Stockholm",
    "goteborg": "Göteborg",
    "goeteborg": "Göteborg",
    "gothenburg": "Göteborg",
    "lulea": "Luleå",
    "luleaa": "Luleå",
}


def climate(name: str) -> Weather:
    """A synthetic year of hourly weather for Stockholm, Göteborg or Luleå.

    The months have the sunlight, temperature and wind of a typical year at the city's
    airport. The days and hours are made up, and are the same at every call.

    Examples
    --------
    >>> weather = climate("Göteborg")
    >>> print(f"{weather.hourly['ghi'].sum() / 1000:.0f} kWh/m²")
    1040 kWh/m²
    """
    plain = unicodedata.normalize("NFKD", str(name)).encode("ascii", "ignore").decode("ascii")
    city = _SPELLINGS.get(plain.strip().lower())
    if city is None:
        raise ValueError(
            f"There is no built-in climate called {name!r}. Choose Stockholm, Göteborg or "
            "Luleå, or read a weather file with read_weather."
        )
    weather = _made(city)
    return replace(weather, hourly=weather.hourly.copy())


def monthly_climate(city: str) -> MonthlyClimate:
    """The monthly figures behind one of `CLIMATES`."""
    text = files("solvarme_lib.inputs").joinpath("climates.toml").read_text(encoding="utf-8")
    return MonthlyClimate(**tomllib.loads(text)[city])


@cache
def _made(city: str) -> Weather:
    site = monthly_climate(city)
    return Weather(
        name=city,
        latitude=site.latitude,
        longitude=site.longitude,
        hourly=synthetic_year(site, seed=CLIMATES.index(city)),
        source="a synthetic year",
        synthetic=True,
        notes=("The hours are made up to match monthly figures from Climate.OneBuilding.org.",),
    )
