"""What a check asks for, and how it says no."""

import textwrap
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from solvarme_lib.book import Printed, Verdict
from solvarme_lib.units import FloatArray


def wrapped(message: str) -> str:
    """A message in lines that fit a notebook, indented under its sign."""
    lines = message.splitlines()
    return "\n  ".join(part for line in lines for part in textwrap.wrap(line, 88))


class CheckFailed(AssertionError):
    """An answer is wrong. Jupyter shows the message alone, with no traceback."""

    def _render_traceback_(self) -> list[str]:
        return [wrapped(f"✗ {self}")]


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

    @cached_property
    def right(self) -> FloatArray:
        """The right answer, which for an erratum is not the printed one."""
        return self._each("right_value")

    @cached_property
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

    def allowed(self, target: Any, rounding: Any = 0.0) -> FloatArray:
        """How far from each of the target's values an answer may be."""
        return np.maximum(self.relative * np.abs(target), np.maximum(self.absolute, rounding))

    def accepts(self, answer: Any, target: Any, rounding: Any = 0.0) -> bool:
        """Whether the answer has the target's shape, and is near it throughout."""
        if np.shape(answer) != np.shape(target):
            return False
        miss = np.abs(np.subtract(answer, target))
        return bool(np.all(miss <= self.allowed(target, rounding)))


@dataclass(frozen=True)
class Task:
    """All that a check knows of one function. `check` describes the fields."""

    name: str
    examples: Sequence[Case]
    tolerance: Tolerance
    varied: Sequence[Case] = ()
    base: Case | None = None  # one of the cases, with its answer unrounded
    nudged: Mapping[str, Case] = field(default_factory=dict)  # the base, one argument changed
    returns: Sequence[str] = ()
    unit: str = ""
    celsius: Collection[str] = ()
    forbid: str | None = None
    steps: Sequence[float] = ()  # the values that the model answer passes through, for the base

    def accepts(self, answer: FloatArray, case: Case) -> bool:
        """Whether the answer is near enough, and is not the very result of a known mistake."""
        exactly = Tolerance(3e-4, 0)
        return self.tolerance.accepts(answer, case.right, case.rounding) and not any(
            exactly.accepts(answer, wrong) and not exactly.accepts(answer, case.right)
            for wrong in case.mistakes
        )
