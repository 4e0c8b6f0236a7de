"""Finds a missing conversion, by converting the inputs before the function gets them."""

import time
from collections.abc import Callable, Iterator, Mapping
from itertools import combinations
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.evidence import Evidence, named
from solvarme_lib.notebook.checks.slips import FACTORS
from solvarme_lib.units import ZERO_CELSIUS

Change = Callable[[Mapping[str, Any]], dict[str, Any]]  # gives the arguments that are changed

_SCALES = sorted(
    factor for factor in FACTORS if factor == round(factor) and factor not in (4, 1e9, 3.6e9)
)


def _mends(evidence: Evidence, change: Change, offset: float = 0) -> bool:
    """Whether the function is right in every case, once its inputs are changed so."""

    def mends(case: Any) -> bool:
        answer = evidence.subject.tries({**case.given, **change(case.given)}, case.right)
        return answer is not None and evidence.task.accepts(answer - offset, case)

    try:
        return mends(evidence.case) and all(mends(case) for case, _ in evidence.survey[1:])
    except (ArithmeticError, TypeError, ValueError):
        return False


def _each(names: Any, convert: Callable[[Any], Any]) -> Change:
    return lambda given: {name: convert(np.asarray(given[name], float)[()]) for name in names}


def _numeric(evidence: Evidence) -> list[str]:
    given = evidence.case.given
    return [name for name in given if np.asarray(given[name]).dtype.kind in "iuf"]


def needs_kelvin(evidence: Evidence) -> str | None:
    """The task's temperatures are used as if they came in kelvin."""
    change = _each(evidence.task.celsius, lambda x: x + ZERO_CELSIUS)
    if evidence.task.celsius and any(_mends(evidence, change, k) for k in (0, ZERO_CELSIUS)):
        return "The temperatures arrive in °C, but this equation needs kelvin. Add 273.15."
    return None


def _reshaped(evidence: Evidence) -> Iterator[tuple[list[str], str]]:
    changes: list[tuple[Callable[[Any], Any], str]] = [
        (
            lambda x: x + ZERO_CELSIUS,
            "{} is left in °C where the rest is in kelvin. Convert it too, or none of them.",
        ),
        (
            lambda x: x - ZERO_CELSIUS,
            "{} is turned into kelvin where it should not be. A difference needs no converting, "
            "and both its ends must have the same unit.",
        ),
        (lambda x: -x, "The term with {} has the wrong sign."),
        (lambda x: 1 / x, "{} is on the wrong side of a division. Check its brackets too."),
        (lambda x: 1 - x, "Where you have {0}, it should be 1 − {0}, or the other way round."),
        (np.degrees, "{} is turned into radians, where degrees are wanted."),
        (np.radians, "{} is in degrees, and numpy's sine and cosine want radians."),
        (
            lambda x: x + 1,
            "{} is taken as one less than it is. Check where each count starts and ends.",
        ),
        (
            lambda x: x - 1,
            "{} is taken as one more than it is. Check where each count starts and ends.",
        ),
    ]
    for convert, fault in changes:
        yield [n for n in _numeric(evidence) if _mends(evidence, _each([n], convert))], fault


def _scaled(evidence: Evidence) -> Iterator[tuple[list[str], str]]:
    """An argument that sets the length of a loop or an array is left alone once that shows."""
    names, quickest = _numeric(evidence), np.inf
    for scale in _SCALES:
        for up in (False, True):
            fitting = []
            for name in list(names):
                start = time.monotonic()
                if _mends(evidence, _each([name], lambda x, k=scale ** (2 * up - 1): x * k)):  # type: ignore[misc]
                    fitting.append(name)
                elif (took := time.monotonic() - start) > 4 * (
                    quickest := min(quickest, took)
                ) + 0.02:
                    names.remove(name)
            number = f"{scale:,.0f}".replace(",", " " * (scale > 9999))
            size = f"{number} times too {'small' if up else 'large'}"
            yield fitting, f"Where you use {{}}, the value is {size}. {FACTORS[scale]}"


def _first(evidence: Evidence, findings: Iterator[tuple[list[str], str]]) -> str | None:
    for names, fault in findings if len(evidence.survey) >= 3 else ():
        if names:
            return fault.format(named(names, "and" if "term" in fault else "or"))
    return None


def misread(evidence: Evidence) -> str | None:
    """One argument is used on the wrong scale of temperature, or with the wrong sign or sense."""
    return _first(evidence, _reshaped(evidence))


def unconverted(evidence: Evidence) -> str | None:
    """One argument is used in the wrong unit."""
    return _first(evidence, _scaled(evidence))


def exchanged(evidence: Evidence) -> str | None:
    """Two arguments have changed places."""
    for one, other in combinations(_numeric(evidence), 2) if len(evidence.survey) >= 3 else ():
        if _mends(evidence, lambda given, a=one, b=other: {a: given[b], b: given[a]}):  # type: ignore[misc]
            return f"{named([one, other])} have changed places."
    return None
