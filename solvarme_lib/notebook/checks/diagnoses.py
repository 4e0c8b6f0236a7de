"""Guesses the mistake behind a wrong number."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

import numpy as np

from solvarme_lib.book import Verdict
from solvarme_lib.notebook.checks.calling import call
from solvarme_lib.notebook.checks.cases import Case, CheckFailed, Tolerance
from solvarme_lib.units import ZERO_CELSIUS, FloatArray

_FACTORS = {
    10: "Check the powers of ten: 1e-8 is 10⁻⁸, but 10e-8 is ten times that.",
    100: "Check centimetres against metres, and per cent against fractions.",
    1000: "Check the prefixes: W against kW, mm against m, litres against m³.",
    60: "Check minutes against seconds.",
    3600: "Check hours against seconds: 1 Wh is 3600 J.",
    24: "Check days against hours.",
    3_600_000: "Check joules against kilowatt-hours: 1 kWh is 3 600 000 J.",
}


def _known_mistakes(case: Case) -> Iterator[tuple[Any, str]]:
    """Answers that give away a mistake in this very task."""
    if case.disputed:
        reasons = " ".join(dict.fromkeys(entry.reason for entry in case.disputed))
        wrong = any(entry.verdict is Verdict.ERRATUM for entry in case.disputed)
        fault = "right" if wrong else "exact"
        yield case.as_printed, f"That is the printed answer, but it is not {fault}. {reasons}"
    yield from case.mistakes.items()


def _common_slips(case: Case) -> Iterator[tuple[Any, str]]:
    """Answers that give away a slip that any task invites."""
    yield (
        -case.right,
        "The size is right but the sign is wrong. Check the order in each difference.",
    )
    yield case.right + ZERO_CELSIUS, "That looks like kelvin. Return the temperature in °C."
    for factor, advice in _FACTORS.items():
        times = f"{factor:,}".replace(",", " ") if factor > 9999 else factor
        yield case.right * factor, f"That is {times} times too large. {advice}"
        yield case.right / factor, f"That is {times} times too small. {advice}"


def _right_if_given_kelvin(
    function: Callable[..., Any], case: Case, celsius: Collection[str], tolerance: Tolerance
) -> bool:
    shifted = {name: np.add(case.given[name], ZERO_CELSIUS) for name in celsius}
    try:
        answer = call(function, {**case.given, **shifted})
    except CheckFailed:
        return False
    return any(
        tolerance.accepts(answer - offset, case.right, case.rounding)
        for offset in (0, ZERO_CELSIUS)
    )


def diagnose(
    function: Callable[..., Any],
    case: Case,
    answer: FloatArray,
    *,
    tolerance: Tolerance,
    celsius: Collection[str],
) -> str | None:
    """What probably led to this wrong answer, or None if nothing fits."""
    if answer.shape != case.right.shape:
        wanted, got = case.right.size, answer.size
        if wanted == got:
            form = "a plain number" if case.right.ndim == 0 else f"the shape {case.right.shape}"
            return f"Return {form}, with no extra list around it."
        comma = " Decimals take a point: 0.5, not 0,5." if wanted == 1 else ""
        return f"The task asks for {wanted} number{'s' * (wanted != 1)}, not {got}.{comma}"
    if celsius and _right_if_given_kelvin(function, case, celsius, tolerance):
        return "The temperatures arrive in °C, but this equation needs kelvin. Add 273.15."
    # An absolute tolerance would let any tiny answer pass for "1000 times too small".
    digits = np.max(case.rounding / np.maximum(np.abs(case.right), 1e-300))
    loose = Tolerance(max(tolerance.relative, 0.005, min(float(digits), 0.05)), 0)
    for telltales in (_known_mistakes(case), _common_slips(case)):
        if fitting := [fit for fit in telltales if loose.accepts(answer, fit[0])]:
            return min(fitting, key=lambda fit: np.abs(answer - fit[0]).sum())[1]
    return None
