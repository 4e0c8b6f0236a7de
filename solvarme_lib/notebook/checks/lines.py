"""Finds the line that holds the slip, by trying the function with one small change at a time."""

import ast
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product, takewhile

import numpy as np

from solvarme_lib.notebook.checks import steps
from solvarme_lib.notebook.checks.cases import Case
from solvarme_lib.notebook.checks.edits import added_terms, edits
from solvarme_lib.notebook.checks.evidence import Evidence, listed, named
from solvarme_lib.notebook.checks.slips import known_factor, times
from solvarme_lib.notebook.checks.source import Edit, Source, names_in, quoted
from solvarme_lib.units import ZERO_CELSIUS, FloatArray

_SLOWEST = 0.15  # s for a call, above which there is no time to search
_SURE = 0.15  # of the tolerance: a change that comes this near in every case is no coincidence
_DIAL = "_dial_"  # a number that the search sets


def _by_how_much(factor: float) -> str:
    if known := known_factor(1 / factor, 0.002):
        advice = f". {known[1].rstrip('.')}" * (max(factor, 1 / factor) > 9.9)
        return times(known[0]) + advice
    if abs(factor - 1) < 0.3:
        return f"{abs(1 / factor - 1):.0%} too {'small' if factor > 1 else 'large'}. Check its numbers"
    return f"{times(1 / factor)}. Look for a number that is missing, extra or mistyped"


def _by_what_term(term: float) -> str:
    way = "low" if term > 0 else "high"
    if abs(abs(term) - ZERO_CELSIUS) < 1:
        return f"273 too {way}. Check kelvin against °C"
    return f"{abs(term):.3g} too {way}. A term is missing, extra or mistyped"


def _is_round(number: float) -> bool:
    """Whether a number is such as people type: two digits at most, or a usual constant."""
    size = abs(number)
    return abs(float(f"{size:.2g}") - size) < 0.001 * size or abs(size - ZERO_CELSIUS) < 1


class Lines:
    """What can be told from the source of a function that has failed."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence, self._subject, self._seconds = evidence, evidence.subject, 1.0
        self._source = Source("")
        with suppress(SyntaxError, RecursionError, ValueError, MemoryError):
            self._source = Source(evidence.subject.facts.get("source", ""))

    def plain_slip(self) -> str | None:
        """A slip that shows without running anything."""
        if any(isinstance(s, ast.Return) for loop in self._source.loops for s in loop.body):
            return "The `return` is inside the loop, so only the first round counts. Indent it less."
        for node in self._source.nodes:
            match node:
                case ast.Expr(value=ast.Compare(ops=[ast.Eq()])):
                    return f"{quoted(node)} only compares. To give a value, write a single =."
                case ast.Expr(value=ast.BinOp() | ast.UnaryOp()):
                    return (
                        f"{quoted(node)} stands alone, so its value is lost. Assign it, or put "
                        "brackets round a formula that goes on over two lines."
                    )
        return None

    @cached_property
    def _suspects(self) -> tuple[list[int], list[str]]:
        return steps.suspects(self._evidence, self._source) if self._source.text else ([], [])

    def first_stray(self) -> str | None:
        """A value that is never used, or else where the values part from the model answer's."""
        lines, fine = self._suspects
        if unused := self._source.unused():
            return f"You work out {named(unused[:2])}, but never use it. Where does it belong?"
        if not lines:
            return None
        where = listed([quoted(self._source.lines[line - 1]) for line in lines[:2]], "or")
        agree = f"A worked solution has your {named(fine[-4:])} too. " if fine else ""
        return f"{agree}The values seem to go astray in {where}."

    def _answer(self, source: str, case: Case) -> FloatArray | None:
        return self._subject.tries(case.given, case.right, source=source, most=self._seconds)

    def _mends(self, source: str) -> bool:
        task = self._evidence.task
        for case in (self._evidence.case, *task.varied, *task.examples):
            if (answer := self._answer(source, case)) is None:
                return False
            allowed = task.tolerance.allowed(case.right, case.rounding)
            exact = any(case is other for other in task.varied)  # an example has few digits
            if np.any(np.abs(answer - case.right) > allowed * (_SURE if exact else 1)):
                return False
        return True

    def _dialled(self, edit: Edit, setting: Callable[[float], float]) -> float | None:
        """The dial's setting that mends the failed case, by the secant method."""
        evidence, base = self._evidence, self._evidence.task.base
        case = (
            base if base and base.given is evidence.case.given else evidence.case
        )  # unrounded
        at = int(np.argmax(evidence.wrong))
        right = np.ravel(case.right)[at]
        by_ratio = setting is np.exp and np.ravel(evidence.answer)[at] * right > 0

        def gap(answer: FloatArray | None) -> float:
            got = np.nan if answer is None else np.ravel(answer)[at]
            return float(np.log(got / right) if by_ratio else (got - right) / (abs(right) or 1))

        old, new, before = 0.0, 0.2, gap(evidence.answer)
        for _ in range(16):
            now = gap(self._answer(f"{_DIAL} = {float(setting(new))!r}\n{edit.source}", case))
            if abs(now) < 2e-5:
                return float(setting(new))
            if now == before or (not np.isfinite(now) and abs(new - old) < 0.01):
                break
            if np.isfinite(now):
                step = -now * (new - old) / (now - before)
                old, before = new, now
                new += np.clip(step, -4, 4) if setting is np.exp else step
            else:  # too far, as beyond a pole
                new = (old + new) / 2
        return None

    def _number(self, node: ast.expr, sign: str) -> tuple[int, Edit] | None:
        """The factor (*) or term (+) on a value that mends the function, and how likely it is."""
        edit = self._source.with_value(node, f"({ast.unparse(node)}) {sign} {_DIAL}", "\0")
        number = self._dialled(edit, np.exp if sign == "*" else float)
        if not number or not self._mends(f"{_DIAL} = {number!r}\n{edit.source}"):
            return None
        usual = known_factor(number, 0.002) if sign == "*" else None
        likely = 2 * (
            bool(usual) or _is_round(number) or (sign == "*" and _is_round(1 / number))
        )
        likely += any(isinstance(each, ast.Constant) for each in ast.walk(node))
        verdict, slip = _by_how_much(number) if sign == "*" else _by_what_term(number), False
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            new = node.value * number if sign == "*" else node.value + number
            if abs(new) < 0.01 * abs(node.value) and sign == "+":
                likely, verdict = 4, "one term too many"
            elif np.isclose(abs(new), self._evidence.task.steps, rtol=0.002, atol=0).any():
                likely, slip = (
                    4,
                    bool(usual and usual[0] in (10, 0.1)),
                )  # the model answer has it
            elif np.isclose(node.value, self._evidence.task.steps, rtol=0.002, atol=0).any():
                return None  # this one is right
            else:
                likely = 2 * _is_round(new)
        fault = edit.fault.replace("\0", f"{quoted(node)} is {verdict}")
        return likely, replace(edit, fault=fault, mechanical=slip)

    def _numbers(self, lines: set[int]) -> Edit | None:
        """One wrong term can often be made up for in another, so the plainest finding counts."""
        if not np.all(np.isfinite(self._evidence.answer)):
            return None
        terms = [node for node in self._source.terms() if node.lineno in lines]
        typed = [
            node
            for node in self._source.values()
            if node.lineno in lines and node not in terms
            if isinstance(getattr(node, "value", None), int | float)
        ]
        tries = [*product([*terms, *typed], "*"), *product(terms, "+")]
        found = [each for node, sign in tries if (each := self._number(node, sign))]
        if not found:
            return None
        likely, edit = max(found, key=lambda each: each[0])
        alone = len({each.line for _, each in found}) == 1
        return edit if likely >= 2 or alone or edit.line in self._suspects[0] else None

    def _is_quick(self) -> bool:
        for _ in range(2):  # the first call may solve what the next remembers
            start = time.monotonic()
            self._answer(self._source.text, self._evidence.case)
            if (took := time.monotonic() - start) < _SLOWEST:
                self._seconds = 0.5 + 5 * took
                return True
        return False

    def mend(self) -> Edit | None:
        """The one small change that makes the function right in every case, if there is one."""
        source = self._source
        if not source.text or len(self._evidence.task.varied) < 2 or not self._is_quick():
            return None
        self._subject.stop_at_nan(self._evidence.case.given, self._evidence.case.right)
        constants = {name for name in self._subject.facts.get("globals", ()) if name.isupper()}
        candidates: dict[str, Edit] = {source.text: Edit(source.text, "", 0)}
        for edit in edits(source, constants):
            candidates.setdefault(edit.source, edit)
        first, own = (
            set(self._suspects[0]),
            set(range(1, (source.tree.body[0].end_lineno or 0) + 1)),
        )
        helpers = set(range(1, len(source.lines) + 1)) - own
        # An unused variable most likely belongs in the place of another.
        swaps = [
            f"`{old}` should be `{new}`."
            for old in names_in(source.tree, ast.Store)
            for new in source.unused()
        ]
        if found := self._first_to_mend(
            e for e in candidates.values() if e.fault.endswith(tuple(swaps))
        ):
            return found
        for lines in (first, own - first, helpers - first):
            found = self._first_to_mend(
                edit for edit in candidates.values() if edit.line in lines
            )
            if found := found or self._numbers(lines):
                return found
        return self._first_to_mend(added_terms(source))

    def _first_to_mend(self, candidates: Iterable[Edit]) -> Edit | None:
        in_time = takewhile(lambda _: self._subject.time_left > 0, candidates)
        return next((edit for edit in in_time if self._mends(edit.source)), None)
