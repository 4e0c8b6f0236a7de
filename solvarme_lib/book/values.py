"""Reads printed_values.toml."""

import tomllib
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from enum import StrEnum
from functools import cache
from importlib.resources import files
from typing import Any


class Verdict(StrEnum):
    """How a printed value stands to a recomputation from its own inputs."""

    AGREES = "agrees"  # to the last printed digit
    ROUNDING = "rounding"  # differs because the source rounded along the way
    APPROXIMATE = "approximate"  # read off a diagram, or an input is not printed
    ERRATUM = "erratum"  # does not follow from its inputs


def _half_last_digit(digits: str) -> float:
    return 0.5 * 10.0 ** int(Decimal(digits).as_tuple().exponent)


def _spelled(digits: str, unit: str) -> str:
    number = Decimal(digits)
    text = f"{number:,f}".replace(",", " ") if abs(number) >= 10_000 else f"{number:f}"
    return f"{text.replace('-', '−')} {unit}".strip()


@dataclass(frozen=True)
class Printed:
    """One printed value. Numbers are kept as text, since their digits set the tolerance."""

    key: str
    source: str
    place: str
    quantity: str
    digits: str
    unit: str
    verdict: Verdict
    recomputed: str = ""  # given unless the verdict is "agrees"
    reason: str = ""  # likewise

    @property
    def value(self) -> float:
        """The number as printed."""
        return float(self.digits)

    @property
    def tolerance(self) -> float:
        """Half a unit in the last printed digit."""
        return _half_last_digit(self.digits)

    @property
    def right_value(self) -> float:
        """The number that follows from the source's inputs. Students are graded on it."""
        return float(self.recomputed or self.digits)

    @property
    def right_tolerance(self) -> float:
        """Half a unit in the last digit of the right value."""
        return _half_last_digit(self.recomputed or self.digits)

    @property
    def right_text(self) -> str:
        """The right value with its unit."""
        return _spelled(self.recomputed or self.digits, self.unit)

    def __str__(self) -> str:
        return _spelled(self.digits, self.unit)


@cache
def _data() -> dict[str, Any]:
    path = files(__package__) / "printed_values.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


def sources() -> dict[str, str]:
    """The full reference of each source, by its short name."""
    return dict(_data()["sources"])


def slips() -> list[dict[str, str]]:
    """Faults in the sources' formulas and words: source, place, printed, and right."""
    return list(_data()["slips"])


@cache
def printed_values() -> tuple[Printed, ...]:
    """Every printed value, in the order of the file."""
    return tuple(
        Printed(
            key=f"{name}.{short}",
            source=group["source"],
            place=group["place"],
            **{**entry, "verdict": Verdict(entry["verdict"])},
        )
        for name, group in _data()["values"].items()
        for short, entry in group.items()
        if isinstance(entry, dict)
    )


def printed(key: str) -> Printed:
    """The printed value with this key.

    Examples
    --------
    >>> roof = printed("exercise1.roof")
    >>> print(roof, roof.tolerance, roof.verdict)
    54.2 °C 0.05 agrees
    """
    known = {entry.key: entry for entry in printed_values()}
    if key not in known:
        nearest = ", ".join(get_close_matches(key, known, cutoff=0))
        raise KeyError(f"No printed value is called {key!r}. The nearest are: {nearest}.")
    return known[key]
