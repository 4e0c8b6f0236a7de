"""SMHI's open data: a file for each quantity, many years long, each hour named by its end in UTC."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvarme_lib.inputs.climates import CLIMATES, climate, monthly_climate
from solvarme_lib.inputs.columns import Columns
from solvarme_lib.inputs.mending import mended
from solvarme_lib.inputs.record import Record, by_hour, check_position
from solvarme_lib.inputs.table import Table
from solvarme_lib.inputs.text import InputError
from solvarme_lib.inputs.weather import Weather, hours_of

if TYPE_CHECKING:
    import pandas as pd

_QUANTITIES = {
    "ghi": ("Global Irradians", "global irradiance"),
    "temp_air": ("Lufttemperatur", "air temperature"),
    "wind_speed": ("Vindhastighet", "wind speed"),
}
_NEEDED = (
    "A weather year needs SMHI's hourly global irradiance (Global Irradians), and should have "
    "its hourly air temperature (Lufttemperatur): read_weather(irradiance_file, temperature_file)."
)


@dataclass
class _Series:
    """One quantity at one station. `rows` has `value` and `doubtful`, by the hour's start."""

    file: str
    station: str
    latitude: float
    longitude: float
    rows: pd.DataFrame


def recognises(table: Table) -> bool:
    """Whether the table has the header of SMHI's observations."""
    return table.find("Stationsnamn") is not None or table.find("Datum", "Kvalitet") is not None


def read(tables: list[Table], year: int | None) -> Weather:
    """The given year, or else the latest that the files cover without long gaps."""
    found: dict[str, _Series] = {}
    for table in tables:
        for quantity, series in _read_file(table).items():
            earlier = found.setdefault(quantity, series)
            if earlier.station != series.station:
                raise InputError(
                    f"{earlier.file} and {series.file} both give the {_QUANTITIES[quantity][1]}, "
                    "from different stations. Leave one out."
                )
            earlier.rows = earlier.rows.combine_first(series.rows)
    if "ghi" not in found:
        names = " or ".join(table.name for table in tables)
        raise InputError(f"There is no global irradiance in {names}. {_NEEDED}")

    years = sorted(set.intersection(*map(_years, found.values())), reverse=True)
    if not years or (year is not None and year not in years):
        wanted = "no whole year" if year is None else f"no whole year {year}"
        spans = "; ".join(
            f"{s.file} runs from {s.rows.index[1:].min():%Y-%m-%d} to {s.rows.index[-1]:%Y-%m-%d}"
            for s in found.values()
        )
        mend = (
            f"Choose among {', '.join(map(str, years[::-1]))}"
            if years
            else "Get a longer period"
        )
        raise InputError(f"There is {wanted} of hourly values: {spans}. {mend}.")
    if year is not None:
        return mended(_record(found, year))

    refusals = []
    for candidate in years:
        record = _record(found, candidate)
        if len(years) > 1:
            record.notes.insert(0, "This is the latest whole year. Choose another with year=.")
        try:
            return mended(record)
        except InputError as error:
            refusals.append(error)
    raise refusals[0]


def _read_file(table: Table) -> dict[str, _Series]:
    import pandas as pd

    if table.find("Datum", "Tid (UTC)") is None:
        raise InputError(
            f"{table.name} has no hourly values under 'Datum' and 'Tid (UTC)': daily and monthly "
            f"means will not do. {_NEEDED}"
        )
    data = table.columns("Datum", "Tid (UTC)").having("Datum")
    present = {ours: name for ours, (name, _) in _QUANTITIES.items() if name in data}
    if not present:
        raise InputError(f"{table.name} has no irradiance, air temperature or wind. {_NEEDED}")

    place = _first_row_under(table, "Latitud", "Longitud")
    latitude, longitude = (float(place.numbers(name)[0]) for name in ("Latitud", "Longitud"))
    check_position(table.name, latitude, longitude)
    station = _first_row_under(table, "Stationsnamn").rows[0].cells[0]
    starts = pd.DatetimeIndex(data.times("Datum", "Tid (UTC)")) - pd.Timedelta(hours=1)

    found = {}
    for quantity, name in present.items():
        quality = np.char.upper(np.array(data.text(data.position(name) + 1), dtype="U1"))
        value = np.where(quality == "R", np.nan, data.numbers(name))  # red: rejected
        # Older observations were not all made on the hour.
        columns = {"value": value, "doubtful": 1.0 * (quality == "Y")}
        on_hour = starts.minute == 0
        kept = {key: column[on_hour] for key, column in columns.items()}
        rows = by_hour(table.name, starts[on_hour], kept).tz_localize("UTC")
        found[quantity] = _Series(table.name, station, latitude, longitude, rows)
    return found


def _first_row_under(table: Table, *names: str) -> Columns:
    index = table.find(*names)
    if index is None or index + 1 == len(table.rows):
        raise InputError(
            f"{table.name} lacks the lines with {' and '.join(names)} that start an SMHI file. "
            "Download it again."
        )
    return Columns(table, table.rows[index].cells, [table.rows[index + 1]])


def _years(series: _Series) -> set[int]:
    """The years with values in every month."""
    times = series.rows["value"].dropna().index
    months = times.month.to_series().groupby(times.year.to_numpy()).nunique()
    return set(months.index[months == 12].tolist())


def _record(found: dict[str, _Series], year: int) -> Record:
    import pandas as pd

    hours, light = hours_of(year, 1), found["ghi"]
    values, notes, source = pd.DataFrame(index=hours), [], f"measured by SMHI in {year}"
    for quantity, series in found.items():
        rows, words = series.rows.reindex(hours), _QUANTITIES[quantity][1]
        values[quantity] = rows["value"]
        if series.station != light.station:
            away = _distance(light, series.latitude, series.longitude)
            notes.append(f"The {words} is from {series.station}, {away:.0f} km away.")
        if doubtful := rows["doubtful"].sum():
            notes.append(
                f"SMHI marks {doubtful:.0f} values of {words} as unchecked or suspect."
            )

    if "temp_air" not in found:
        sites = {city: monthly_climate(city) for city in CLIMATES}
        away, city = min(
            (_distance(light, s.latitude, s.longitude), c) for c, s in sites.items()
        )
        air = climate(city).hourly["temp_air"].to_numpy().reshape(365, 24)
        if len(hours) > air.size:
            air = np.insert(air, 59, air[58], axis=0)  # 29 February repeats the 28th
        values["temp_air"] = air.ravel()
        source = f"sunlight {source}, with synthetic air temperatures"
        notes.append(
            f"The air temperature is not measured: it is that of the built-in {city}, "
            f"{away:.0f} km away. For the real one, add SMHI's hourly Lufttemperatur as a "
            "second file."
        )
    file = f"{' with '.join(dict.fromkeys(s.file for s in found.values()))} for {year}"
    return Record(
        file, light.station, source, light.latitude, light.longitude, values, 0, notes
    )


def _distance(series: _Series, latitude: float, longitude: float) -> float:
    """From the station to a place in the same country [km]."""
    shrink = math.cos(math.radians((latitude + series.latitude) / 2))
    return 111.2 * math.hypot(
        latitude - series.latitude, shrink * (longitude - series.longitude)
    )
