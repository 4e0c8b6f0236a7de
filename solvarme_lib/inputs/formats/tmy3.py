"""NREL's typical years: hours 01:00 to 24:00, each named by its end in standard time."""

import numpy as np

from solvarme_lib.inputs.columns import Columns
from solvarme_lib.inputs.record import Record, by_hour, on_calendar
from solvarme_lib.inputs.table import Table
from solvarme_lib.inputs.text import InputError

_SIGNS = ("Date", "Time", "GHI", "Dry-bulb")
_VALUES = {
    "ghi": "GHI",
    "dni": "DNI",
    "dhi": "DHI",
    "temp_air": "Dry-bulb",
    "wind_speed": "Wspd",
}
_PLACE = ["station", "name", "state", "time zone", "latitude", "longitude", "height"]


def recognises(table: Table) -> bool:
    """Whether the table has a TMY3 file's header."""
    return table.find(*_SIGNS) is not None


def read(table: Table, year: int | None) -> Record:
    """The file's typical year."""
    above = table.rows[: table.find(*_SIGNS)]
    place = Columns(table, _PLACE, [row for row in above if len(row.cells) >= 6][-1:])
    if not len(place):
        raise InputError(
            f"{table.name} lacks the line with the station, time zone, latitude and longitude "
            "that starts a TMY3 file. Download it again."
        )
    zone, latitude, longitude = (float(place.numbers(name)[0]) for name in _PLACE[3:6])

    data = table.columns(*_SIGNS)
    ends, hour = data.times("Date", "Time"), np.timedelta64(1, "h")
    # A spreadsheet turns 24:00 into 00:00, and leaves the date.
    ends[1:][np.diff(ends) == -23 * hour] += 24 * hour
    columns = {ours: data.numbers(name) for ours, name in _VALUES.items() if name in data}
    values, notes = on_calendar(
        table.name, by_hour(table.name, ends - hour, columns), zone, year
    )
    name, source = place.text("name")[0].title(), f"the TMY3 file {table.name}"
    return Record(table.name, name, source, latitude, longitude, values, notes=notes)
