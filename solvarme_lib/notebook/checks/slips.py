"""Slips that the numbers give away: rounding, a swap, a sign, a factor or an offset."""

from collections.abc import Callable, Iterator
from itertools import permutations
from math import log, pi
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.cases import Case
from solvarme_lib.notebook.checks.evidence import Evidence, listed, named, opening
from solvarme_lib.units import ZERO_CELSIUS, FloatArray

_TENS = "Check the powers of ten: 1e-8 is 10⁻⁸, but 10e-8 is ten times that."
_PI = "Check each π and its number, and put brackets round a whole denominator."
_TWO = "Look for a lost 2 or ½: a radius against a diameter, or a sum against a mean."
_FOUR = "Look for a lost 4, or a 2 that should be squared: a radius against a diameter."
VAGUE = (_PI, _TWO, _FOUR, _TENS)  # such a factor may hide anywhere, unlike a unit
FACTORS = {
    1000: "Check the prefixes: W against kW, kWh against MWh, mm against m, litres against m³.",
    10: _TENS,
    100: "Check centimetres against metres, and per cent against fractions.",
    1e6: "Check the prefixes: mega is a million, so a MWh is 1 000 000 Wh.",
    1e9: "Check the prefixes, and whether one conversion goes the wrong way.",
    60: "Check minutes against seconds.",
    3600: "Check hours against seconds: 1 Wh is 3600 J.",
    3.6: "Check kJ against Wh, or MJ against kWh: 1 kWh is 3.6 MJ.",
    24: "Check days against hours.",
    86_400: "Check days against seconds.",
    12: "Check years against months.",
    365: "Check years against days.",
    730: "Check months against hours.",
    8760: "Check years against hours, or an energy against a power: a year has 8760 hours.",
    8.76: "Check a power in kW against an energy in MWh a year: a year has 8760 hours.",
    31_536_000: "Check years against seconds.",
    3_600_000: "Check joules against kilowatt-hours: 1 kWh is 3 600 000 J.",
    3.6e9: "Check joules against megawatt-hours: 1 MWh is 3.6 billion J.",
    2: _TWO,
    4: _FOUR,
    pi: _PI,
    2 * pi: _PI,
    4 * pi: _PI,
    pi**2: _PI,
    4 * pi**2: _PI,
    16 * pi**2: _PI,
    log(10): "That is ln 10. np.log is the natural logarithm, and np.log10 is not.",
    9.81: "That is g. Check a mass against a weight.",
    180 / pi: "Check degrees against radians.",
    2**0.5: "That is √2. Look for a lost 2 under a root.",
}

Undo = Callable[[FloatArray, Case], Any]  # takes the slip out of the values for a case


def times(factor: float) -> str:
    """By how much something is off, such as "1000 times too small"."""
    size = max(factor, 1 / factor)
    whole = size >= 1000 or abs(size - round(size)) < 1e-6
    number = f"{size:,.0f}".replace(",", " " * (size > 9999)) if whole else f"{size:.3g}"
    return f"{number} times too {'large' if factor > 1 else 'small'}"


def known_factor(ratio: float, within: float = 0.012) -> tuple[float, str] | None:
    """The usual factor that a ratio comes nearest to, if any, and what it suggests."""
    if not 0 < ratio < np.inf:
        return None
    size = min(FACTORS, key=lambda factor: abs(log(factor) - abs(log(ratio))))
    near = abs(log(size) - abs(log(ratio))) < within
    return (size if ratio > 1 else 1 / size, FACTORS[size]) if near else None


def _holds(evidence: Evidence, undo: Undo) -> bool:
    def mends(case: Case, answer: FloatArray) -> bool:
        return evidence.fits(undo(evidence.pick(answer), case), case)

    return mends(evidence.case, evidence.answer) and all(mends(*p) for p in evidence.survey)


def rounded(evidence: Evidence) -> str | None:
    """Every answer has few digits, and is right as far as they go."""
    got = np.concatenate([evidence.pick(answer) for _, answer in evidence.survey])
    right = np.concatenate([evidence.pick(case.right) for case, _ in evidence.survey])
    for decimals in range(-3, 5):
        if np.any(got) and np.allclose(got, np.round(got, decimals), rtol=1e-12, atol=0):
            allowed = 10.0**-decimals + evidence.task.tolerance.allowed(right)
            if np.any(np.abs(got - right) > allowed) or np.ptp(got) == 0 < np.ptp(right) > 1:
                return None
            return (
                f"That is rounded, and by more than the {tolerance_text(evidence)} that is "
                "allowed. Leave out round, int and //, and round only when you print."
            )
    return None


def tolerance_text(evidence: Evidence) -> str:
    """The tolerance that holds for the values that are looked into."""
    tolerance, right = evidence.task.tolerance, evidence.pick(evidence.case.right)
    if np.all(tolerance.absolute <= tolerance.relative * np.abs(right)):
        return f"{100 * tolerance.relative:g}%"
    return f"{tolerance.absolute:g} {evidence.task.unit}".strip()


def swapped(evidence: Evidence) -> str | None:
    """The right values, in another order."""
    task, case, answer = evidence.task, evidence.case, evidence.answer
    if answer.ndim != 1:
        return None
    for order in permutations(answer) if answer.size <= 4 else [answer[::-1]]:
        if task.accepts(np.array(order), case):
            then = f" Return {listed(task.returns, 'and then')}." if task.returns else ""
            return f"The values are right, but in the wrong order.{then}"
    return None


def _usual(evidence: Evidence) -> Iterator[tuple[Undo, str]]:
    """Slips that one case is enough to show."""
    what, right = opening(evidence.what), evidence.pick(evidence.case.right)
    yield (
        lambda got, _: -got,
        f"{what} has the right size, but the sign is wrong. Check the order in each difference.",
    )
    yield (
        lambda got, _: got + ZERO_CELSIUS,
        f"{what} is 273 too low. Subtract 273.15 only from a temperature that is in kelvin.",
    )
    at = np.argmax(np.abs(right))
    if known := known_factor(abs(ratio := evidence.pick(evidence.answer)[at] / right[at])):
        factor, advice = known
        sign = " Its sign is wrong too." * bool(ratio < 0)
        yield (
            lambda got, _: got / np.copysign(factor, ratio),
            f"{what} is {times(factor)}. {advice}{sign}",
        )
    yield (
        lambda got, _: 1 / got,
        f"{what} is upside down. Swap the numerator and the denominator.",
    )
    yield lambda got, _: np.sqrt(got), f"{what} is the square of the right one. Take the root."


def _by_an_argument(evidence: Evidence) -> Iterator[tuple[Undo, str]]:
    what = opening(evidence.what)
    for name, value in evidence.case.given.items():
        if not isinstance(value, int | float):
            if np.ndim(value):
                yield (
                    lambda got, case, n=name: got * len(case.given[n]),  # type: ignore[misc]
                    f"{what} is a mean where a sum is wanted, or counts only one of the values.",
                )
                yield (
                    lambda got, case, n=name: got / len(case.given[n]),  # type: ignore[misc]
                    f"{what} is a sum where a mean is wanted, or is counted once for each value.",
                )
            continue
        one = named([name])
        for undo, fault in [
            (np.multiply, f"lacks a factor {one}. Multiply by it, or divide by it once less"),
            (np.divide, f"has a factor {one} too many. Divide by it, or multiply once less"),
            (
                lambda got, x: got * x * x,
                f"lacks {one} squared. Is it divided by, not multiplied?",
            ),
            (
                lambda got, x: got / x / x,
                f"is multiplied by {one}, where it should be divided. Is a bracket missing round "
                "the denominator?",
            ),
            (np.add, f"is too low by exactly {one}. Add it"),
            (np.subtract, f"is too high by exactly {one}. It is added once too often"),
            (lambda got, x: got + 2 * x, f"has {one} with the wrong sign"),
            (
                lambda got, x: 2 * x - got,
                f"lies on the wrong side of {one}. Check the sign after it",
            ),
        ]:
            yield (
                lambda got, case, n=name, undo=undo: undo(got, case.given[n]),  # type: ignore[misc]
                f"{what} {fault}{'.' * (fault[-1] != '?')}",
            )


def usual_slip(evidence: Evidence) -> str | None:
    """A sign or a well-known factor, in every case alike, or kelvin, which one case shows."""
    if evidence.fits(evidence.pick(evidence.answer) - ZERO_CELSIUS, evidence.case):
        return "That looks like kelvin. Return the temperature in °C."
    return next((text for undo, text in _usual(evidence) if _holds(evidence, undo)), None)


def off_by_an_argument(evidence: Evidence) -> str | None:
    """The answer is off by one of the arguments, as a factor or as a term."""
    if len(evidence.survey) < 3:
        return None
    return next((t for undo, t in _by_an_argument(evidence) if _holds(evidence, undo)), None)


def off_by_a_constant(evidence: Evidence) -> str | None:
    """The answer is off by the same factor or amount, whatever the inputs."""
    if len(evidence.survey) < 3:
        return None
    got, right = evidence.pick(evidence.answer), evidence.pick(evidence.case.right)
    at, what = np.argmax(np.abs(right)), opening(evidence.what)
    ratio, offset = got[at] / right[at], got[at] - right[at]
    if 0 < ratio < np.inf and _holds(evidence, lambda got, _: got / ratio):
        if abs(ratio - 1) < 0.06:
            return (
                f"{what} is always {abs(ratio - 1):.1%} too {'large' if ratio > 1 else 'small'}, "
                f"and {tolerance_text(evidence)} is allowed. Is a constant rounded, or from "
                "another source? Use the task's own."
            )
        return (
            f"{what} is always {times(ratio)}, so the arguments are used rightly. Check the "
            "numbers in your formula, and their brackets."
        )
    if _holds(evidence, lambda got, _: got - offset):
        return (
            f"{what} is always {abs(offset):.3g} too {'high' if offset > 0 else 'low'}. A "
            "constant term is missing, extra or mistyped."
        )
    return None
