"""Finds the line that holds the slip, by trying the function with one small change at a time."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solvarme_lib.notebook.checks.calling import Subject
from solvarme_lib.notebook.checks.cases import Case
from solvarme_lib.notebook.checks.edits import DIAL, Edit, Source
from solvarme_lib.notebook.checks.evidence import Evidence
from solvarme_lib.notebook.checks.slips import known_factor, times
from solvarme_lib.units import ZERO_CELSIUS, FloatArray

_SLOWEST = 0.15  # s for a call, above which there is no time to search
_SURE = 0.1  # of the tolerance: a change that comes this near in every case is the one


def _source(evidence: Evidence) -> Source | None:
    with suppress(SyntaxError, RecursionError, ValueError, MemoryError):
        return Source(evidence.subject.facts.get("source", ""))
    return None


def stuck_loop(evidence: Evidence) -> str | None:
    """A `return` that ends a loop in its first round."""
    if (source := _source(evidence)) and source.return_in_a_loop():
        return (
            "The `return` is inside the loop, so only the first round counts. Indent it less."
        )
    return None


class _Search:
    def __init__(self, evidence: Evidence, seconds: float) -> None:
        self._evidence, self._seconds = evidence, seconds

    def _miss(self, source: str, case: Case) -> FloatArray | None:
        """By how many tolerances each value is off."""
        subject, tolerance = self._evidence.subject, self._evidence.task.tolerance
        answer = subject.tries(case.given, case.right, source=source, most=self._seconds)
        allowed = np.maximum(tolerance.allowed(case.right, case.rounding), 1e-12)
        return None if answer is None else np.ravel((answer - case.right) / allowed)

    def worst(self, source: str) -> float:
        """The largest miss in any case, where that is within the tolerance, or else infinity."""
        largest, task = 0.0, self._evidence.task
        for case in (self._evidence.case, *task.varied, *task.examples):
            if (miss := self._miss(source, case)) is None or np.abs(miss).max() > 1:
                return np.inf
            exact = any(case is other for other in task.varied)  # an example has few digits
            largest = max(largest, float(np.abs(miss).max()) * exact)
        return largest

    def dialled(self, edit: Edit, setting: Callable[[float], float]) -> float | None:
        """The dial's setting that mends the failed case, by the secant method."""
        evidence = self._evidence
        at = int(np.argmax(evidence.wrong))
        right = np.ravel(evidence.case.right)[at]

        def gap(answer: FloatArray | None) -> float:
            got = np.nan if answer is None else np.ravel(answer)[at]
            in_step = (
                setting is np.exp and np.ravel(evidence.answer)[at] * right > 0 < got * right
            )
            return float(np.log(got / right) if in_step else (got - right) / (abs(right) or 1))

        old, new, before = 0.0, 0.2, gap(evidence.answer)
        for _ in range(16):
            source = f"{DIAL} = {float(setting(new))!r}\n{edit.source}"
            case = evidence.case
            now = gap(
                evidence.subject.tries(
                    case.given, case.right, source=source, most=self._seconds
                )
            )
            if abs(now) < 2e-5:
                return float(setting(new))
            if not np.isfinite(now) or now == before:
                break
            step = -now * (new - old) / (now - before)
            old, new, before = (
                new,
                new + (np.clip(step, -4, 4) if setting is np.exp else step),
                now,
            )
        return None


def _by_how_much(factor: float) -> str:
    if known := known_factor(1 / factor):
        return f"{times(known[0])}. {known[1].rstrip('.')}"
    if abs(factor - 1) < 0.3:
        return f"{abs(1 / factor - 1):.0%} too {'small' if factor > 1 else 'large'}. Check its numbers"
    return f"{times(1 / factor)}. Look for a number that is missing, extra or mistyped"


def _by_what_term(term: float) -> str:
    if abs(abs(term) - ZERO_CELSIUS) < 1:
        return f"273 too {'low' if term > 0 else 'high'}. Check kelvin against °C"
    return f"{abs(term):.3g} too {'low' if term > 0 else 'high'}. A term is missing, extra or mistyped"


def _is_plain(number: float) -> bool:
    """Whether a factor or a term is such as people forget: a whole number or a change of unit."""
    size = abs(number)
    whole = 0.9 < size < 100 and abs(size - round(size)) < 0.006 * size
    return whole or abs(size - ZERO_CELSIUS) < 1


def _mending_edit(search: _Search, source: Source, subject: Subject) -> str | None:
    best, fault = np.inf, None
    for edit in source.edits():
        if (miss := search.worst(edit.source)) < best - _SURE:
            best, fault = miss, edit.fault
        if best < _SURE or subject.time_left <= 0:
            break
    return fault


def _mending_number(search: _Search, source: Source) -> str | None:
    """One wrong term can often be made up for in another, so the plainest finding counts."""
    found: list[tuple[bool, Edit]] = []
    for operator, setting, verdict in (
        ("*", np.exp, _by_how_much),
        ("+", float, _by_what_term),
    ):
        for edit in source.dials(operator):
            number = search.dialled(edit, setting)
            if number and search.worst(f"{DIAL} = {number!r}\n{edit.source}") < 4 * _SURE:
                is_factor = operator == "*" and (known_factor(number) or _is_plain(1 / number))
                before, _, after = edit.fault.rpartition("{}")
                told = replace(edit, fault=before + verdict(number) + after)
                found.append((bool(is_factor or _is_plain(number)), told))
    if plain := [edit for is_plain, edit in found if is_plain]:
        return max(plain, key=lambda edit: edit.has_number).fault
    typed = [edit for _, edit in found if edit.has_number]
    return typed[0].fault if len({edit.line for edit in typed}) == 1 else None


def faulty_line(evidence: Evidence) -> str | None:
    """The one small change that makes the function right in every case, told as a fault."""
    subject, case, source = evidence.subject, evidence.case, _source(evidence)
    start = time.monotonic()
    if (
        not source
        or len(evidence.task.varied) < 2
        or subject.tries(case.given, case.right) is None
    ):
        return None
    if (took := time.monotonic() - start) > _SLOWEST:
        return None
    search = _Search(evidence, 0.2 + 5 * took)
    return _mending_edit(search, source, subject) or _mending_number(search, source)
