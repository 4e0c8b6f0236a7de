"""Reading a weather file, whose format is recognised by its content."""

import os
from pathlib import Path

from solvarme_lib.inputs.formats import epw, pvgis, smhi, tmy3
from solvarme_lib.inputs.mending import mended
from solvarme_lib.inputs.table import Table, read_table
from solvarme_lib.inputs.text import InputError, read_text
from solvarme_lib.inputs.weather import Weather

MAX_FILES = 12


def read_weather(
    path: str | os.PathLike[str], *more_paths: str | os.PathLike[str], year: int | None = None
) -> Weather:
    """A year of hourly weather from an EPW, TMY3, PVGIS or SMHI file.

    Print the result to see what was filled in or assumed. What cannot be read without
    guessing raises an `InputError`, which is a `ValueError`.

    Parameters
    ----------
    path, more_paths
        One file; or SMHI's files of global irradiance, air temperature and wind, in any order.
    year
        Which year to take from files of several. By default, the latest whole one.
    """
    if not all(isinstance(p, str | os.PathLike) for p in (path, *more_paths)):
        raise InputError(
            'Give each file by its name, and the year by keyword: read_weather("sun.csv", '
            '"air.csv", year=2018).'
        )
    if year is not None:
        if not str(year).isdecimal():
            raise InputError(f"The year must be a whole number such as 2018, not {year!r}.")
        year = int(year)
    if more_paths:
        return _read_together([path, *more_paths], year)

    text, name = read_text(path), Path(path).name
    if text.lstrip().startswith("{"):
        return mended(pvgis.read_json(text, name, year))
    table = Table(text, name)
    for kind in (epw, tmy3, pvgis):
        if kind.recognises(table):
            return mended(kind.read(table, year))
    if smhi.recognises(table):
        return smhi.read([table], year)
    raise InputError(
        f"{name} is not a weather file of a known kind. Use an EPW or TMY3 file, a typical year "
        "(TMY) from PVGIS, or hourly CSV files from SMHI, with the header as it was downloaded."
    )


def _read_together(paths: list[str | os.PathLike[str]], year: int | None) -> Weather:
    if len(paths) > MAX_FILES:
        raise InputError(f"At most {MAX_FILES} files are read together. Leave some out.")
    tables = [read_table(path) for path in paths]
    for table in tables:
        if not smhi.recognises(table):
            raise InputError(
                f"Only SMHI's files are read together, and {table.name} is not one. "
                "Read it by itself."
            )
    return smhi.read(tables, year)
