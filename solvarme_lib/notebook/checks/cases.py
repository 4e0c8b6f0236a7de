"""What a check asks for, and how it says no."""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from solvarme_lib.book import Printed, Verdict
from solvarme_lib.units import FloatArray


class CheckFailed(AssertionError):
    """An answer is wrong. Jupyter shows the message alone, with no traceback."""

    def _render_traceback_(self) -> list[str]:
        lines = f"✗ {self}".splitlines()
        return ["\n  ".join(part for line in lines for part in textwrap.wrap(line, 88))]


@dataclass(frozen=True)
class Case:
    """One call of a student's function.

    Parameters
    ----------
    given
        The arguments, by name.
    expect
        A number or a printed value, or a list of these if the function returns several.
    mistakes
        The result of each typical mistake, with what to tell a student who gets it.
    """

    given: Mapping[str, Any]
    expect: Any
    mistakes: Mapping[Any, str] = field(default_factory=dict)

    def _each(self, attribute: str, plain: float | None = None) -> FloatArray:
        def pick(entry: Any) -> Any:
            if isinstance(entry, Printed):
                return getattr(entry, attribute)
            return entry if plain is None else plain

        return np.vectorize(pick, otypes=[float])(np.asarray(self.expect, dtype=object))

    @property
    def right(self) -> FloatArray:
        """The right answer, which for an erratum is not the printed one."""
        return self._each("right_value")

    @property
    def rounding(self) -> FloatArray:
        """How far `right` may be off because it has only so many digits."""
        return self._each("right_tolerance", plain=0)

    @property
    def as_printed(self) -> FloatArray:
        """The answer as the source prints it."""
        return self._each("value")

    @property
    def printed_values(self) -> list[Printed]:
        """Those of the expected values that a source prints."""
        entries = np.asarray(self.expect, dtype=object).flat
        return [entry for entry in entries if isinstance(entry, Printed)]

    @property
    def disputed(self) -> list[Printed]:
        """Those of the printed values that differ from a recomputation."""
        return [entry for entry in self.printed_values if entry.verdict is not Verdict.AGREES]


@dataclass(frozen=True)
class Tolerance:
    """How near an answer must come."""

    relative: float
    absolute: float

    def accepts(self, answer: Any, target: Any, rounding: Any = 0.0) -> bool:
        """Whether the answer has the target's shape, and is near it throughout."""
        if np.shape(answer) != np.shape(target):
            return False
        allowed = np.maximum(
            self.relative * np.abs(target), np.maximum(self.absolute, rounding)
        )
        return bool(np.all(np.abs(np.subtract(answer, target)) <= allowed))
