"""PVGIS's typical years as CSV and JSON: UTC, with the light taken a stated time later."""

import json
import math
import re

from solvarme_lib.inputs.cells import number
from solvarme_lib.inputs.columns import Columns
from solvarme_lib.inputs.record import Record, by_hour, check_position, delayed, on_calendar
from solvarme_lib.inputs.table import Table
from solvarme_lib.inputs.text import InputError

NAME = "PVGIS site"
_TIME = "time(UTC)"
_VALUES = {
    "ghi": "G(h)",
    "dni": "Gb(n)",
    "dhi": "Gd(h)",
    "temp_air": "T2m",
    "wind_speed": "WS10m",
}


def recognises(table: Table) -> bool:
    """Whether the table has the header of a PVGIS typical year."""
    return table.find(_TIME, "G(h)") is not None


def read(table: Table, year: int | None) -> Record:
    """The typical year in a CSV file."""
    above = "\n".join(
        table.separator.join(row.cells) for row in table.rows[: table.find(_TIME, "G(h)")]
    )

    def stated(name: str) -> float:
        found = re.search(rf"{name}[^:\n]*:[\s;,|]*([-−–]?\d{{1,3}}([.,]\d+)?)", above, re.I)
        return number(found[1].replace(",", "."), lambda: {"."}) if found else math.nan

    place = stated("latitude"), stated("longitude"), stated("time offset")
    return _record(table.columns(_TIME, "G(h)"), *place, year)


def read_json(text: str, file: str, year: int | None) -> Record:
    """The typical year in a JSON file."""
    try:
        document = json.loads(text, object_pairs_hook=lambda ps: {k.lower(): v for k, v in ps})
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file} is not valid JSON ({error}). Download it again.") from None
    try:
        location, hours = document["inputs"]["location"], document["outputs"]["tmy_hourly"]
        latitude, longitude = float(location["latitude"]), float(location["longitude"])
        offset = location.get("irradiance_time_offset")
        offset = math.nan if offset is None else float(offset)
        header = [n for n in (_TIME, *_VALUES.values()) if any(n.lower() in h for h in hours)]
        rows = [",".join(str(hour.get(n.lower())) for n in header) for hour in hours]
    except (KeyError, TypeError, ValueError, AttributeError):
        header = []
    if _TIME not in header:
        raise InputError(
            f"{file} is JSON, but not a typical year from PVGIS with a location and tmy_hourly. "
            "In PVGIS, choose the tab TMY."
        )
    data = Table("\n".join(rows), file).below(-1, header)
    return _record(data, latitude, longitude, offset, year)


def _record(
    data: Columns, latitude: float, longitude: float, offset: float, year: int | None
) -> Record:
    file = data.table.name
    if math.isnan(latitude + longitude):
        raise InputError(
            f"{file} lacks the lines with latitude and longitude that start a PVGIS file. "
            "Download it again."
        )
    check_position(file, latitude, longitude)
    zone = _zone(latitude, longitude)
    columns = {ours: data.numbers(name) for ours, name in _VALUES.items() if name in data}
    values, notes = on_calendar(file, by_hour(file, data.times(_TIME), columns), zone, year)
    notes.append(f"The file is in UTC. Standard time is taken to be UTC{zone:+d}.")
    return Record(
        file,
        NAME,
        f"a typical year from {file}",
        latitude,
        longitude,
        delayed(values, zone),
        lag=60 * offset - 30 if abs(offset) <= 1 else 0,  # older files state no offset
        notes=notes,
    )


def _zone(latitude: float, longitude: float) -> int:
    """The longitude's own time zone, except that all of Sweden keeps one."""
    in_eastern_norrbotten = 65.3 < latitude < 68.5 and 22.5 <= longitude < 24.2
    return 1 if in_eastern_norrbotten else round(longitude / 15)
