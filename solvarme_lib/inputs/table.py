"""Tables as people save them: the one reader under every input."""

import csv
import io
import os
import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from solvarme_lib.inputs.cells import decimal_marks
from solvarme_lib.inputs.columns import Columns, Name, Row, label, positions
from solvarme_lib.inputs.text import InputError, read_text

HEADER_ROWS = 200  # how far down a header is looked for
MAX_CELLS = 20_000_000


def read_table(path: str | os.PathLike[str]) -> "Table":
    """Read a text table, whatever its encoding, separator and decimal mark."""
    return Table(read_text(path), Path(path).name)


class Table:
    """The rows of a file that are not empty, as trimmed text.

    Examples
    --------
    >>> table = Table("My house\\n\\nTime;HEATING [kW]\\n1;2,5\\n2;1 200\\n", "house.csv")
    >>> columns = table.columns(("heating", "värme"))
    >>> print(columns.numbers("heating").tolist(), columns.unit("heating"))
    [2.5, 1200.0] kW
    """

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.separator = _separator(text)
        if text.count(self.separator) > MAX_CELLS:
            raise InputError(
                f"{name} has more than {MAX_CELLS / 1e6:g} million cells. "
                "Keep only the columns and the period that you need."
            )
        text = unicodedata.normalize("NFC", text).replace("\u200b", "")
        try:
            self.rows = _trimmed(_split(text, self.separator))
        except csv.Error:
            self.rows = _trimmed(_split_each_line(text, self.separator))

    def find(self, *names: Name) -> int | None:
        """The index in `rows` of the first row near the top that has all these names."""
        for index, row in enumerate(self.rows[:HEADER_ROWS]):
            if all(positions(row.cells, name) for name in names):
                return index
        return None

    def columns(self, *names: Name) -> Columns:
        """All that lies below the header row, which is the first to have all these names."""
        index = self.find(*names)
        if index is None:
            lacking = [name for name in names if self.find(name) is None] or names
            raise InputError(
                f"{self.name} has no header row with {' and '.join(map(label, lacking))}. "
                "Put the columns' names in one row above the numbers, and separate the "
                "columns with semicolons, commas or tabs."
            )
        return self.below(index, self.rows[index].cells)

    def below(self, index: int, header: list[str]) -> Columns:
        """The rows after `rows[index]`, under names that you give. -1 takes them all."""
        return Columns(self, header, self.rows[index + 1 :])

    @cached_property
    def decimal_marks(self) -> set[str]:
        """What the file as a whole puts before decimals, for columns that do not show it."""
        marks = decimal_marks({cell for row in self.rows for cell in row.cells})
        return marks or ({"."} if self.separator == "," and self._is_wide else set())

    @property
    def _is_wide(self) -> bool:
        return any(len(row.cells) > 1 for row in self.rows)


def _separator(text: str) -> str:
    """The separator that most rows of numbers have. A comma comes last: it may be decimal."""
    if declared := re.match(r'"?sep=(.)', text, re.IGNORECASE):
        return declared[1]
    lines = [re.sub(r'"[^"]*"', "0", line).strip(" ") for line in text[:200_000].split("\n")]
    numeric = [line for line in lines if re.search(r"\d", line)] or lines
    for separator in ";\t|":
        if sum(separator in line.strip("\t") for line in numeric) > len(numeric) / 2:
            return separator
    # Rows such as "12,5" under a heading with no comma are one column with decimal commas.
    words = [line for line in lines if re.search(r"[^\W\deE]", line)]
    if words and "," not in words[-1] and all(line.count(",") < 2 for line in numeric):
        return "\t" if "\t" in words[-1] else ";"
    return ","


def _split(text: str, separator: str) -> Iterator[Row]:
    source = io.StringIO(text)
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True)
    return (Row(reader.line_num, cells) for cells in reader)


def _split_each_line(text: str, separator: str) -> Iterator[Row]:
    """For files with stray quotes, so that none swallows the lines after it."""
    for number, line in enumerate(text.split("\n"), start=1):
        cells = [line]
        if '"' in line and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        yield Row(number, cells if len(cells) > 1 else line.replace('"', "").split(separator))


def _trimmed(rows: Iterator[Row]) -> list[Row]:
    kept = []
    for line, raw in rows:
        cells = [cell.strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append(Row(line, cells))
    return kept
