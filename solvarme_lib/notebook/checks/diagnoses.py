"""Guesses the mistake behind a wrong number, from the surest kind of sign to the vaguest."""

from collections.abc import Callable, Collection
from contextlib import suppress
from typing import Any
from warnings import catch_warnings

import numpy as np

from solvarme_lib.book import Verdict
from solvarme_lib.notebook.checks import conversions, slips, trends
from solvarme_lib.notebook.checks.calling import OwnWork, Subject
from solvarme_lib.notebook.checks.cases import Case, Task, Tolerance
from solvarme_lib.notebook.checks.evidence import Evidence, listed, named, opening
from solvarme_lib.notebook.checks.lines import Lines
from solvarme_lib.units import FloatArray

_SECONDS = 5  # for all the further calls that one diagnosis makes
_ODD_CODE = (ArithmeticError, LookupError, RecursionError, SyntaxError, TypeError, ValueError)


def printed_note(case: Case, answer: FloatArray) -> str | None:
    """What is wrong with the source's answer, for a student who has got that very answer."""
    got = []
    for entry, value in zip(
        np.ravel(np.asarray(case.expect, object)), np.ravel(answer), strict=True
    ):
        if entry in case.disputed:
            # Only a gross error is known again through a student's own slightly other constants.
            slack = 0.005 * abs(entry.value) * (entry.verdict is Verdict.ERRATUM)
            off, near = abs(value - entry.right_value), abs(value - entry.value)
            got += [entry] * bool(
                near <= max(entry.tolerance, slack) and off > max(near, entry.right_tolerance)
            )
    if not got:
        return None
    fault = "right" if any(entry.verdict is Verdict.ERRATUM for entry in got) else "exact"
    reasons = " ".join(dict.fromkeys(entry.reason for entry in got))
    return f"That is the printed answer, but it is not {fault}. {reasons}"


def _wrong_shape(
    subject: Subject, task: Task, case: Case, answer: FloatArray, hidden: bool
) -> str:
    wanted, got = case.right.size, answer.size
    if wanted == got:
        return "Return the numbers in one flat list."
    lists = [
        n for n, value in case.given.items() if np.ndim(value) and len(value) == wanted > 1
    ]
    if lists and not task.returns:
        return (
            f"Return one value for each in {named(lists[:1])}, however many they are. Collect "
            "them in a list inside the loop, and return it after the loop."
        )
    count = f"The task asks for {wanted} number{'s' * (wanted != 1)}"
    count += "." if hidden else f", not {got}."
    like_decimals = got == wanted + 1 and np.any(answer == np.round(answer))
    if got > wanted and (subject.has_decimal_comma or like_decimals):
        return f"{count} Decimals take a point: 0.5, not 0,5."
    if answer.ndim > 1:
        return f"{count} Each is a whole array: is its sum wanted, its mean, or one value?"
    if task.returns:
        return f"{count} Return {listed(task.returns)}, in one `return` with commas between."
    if got > 3:
        return f"{count} That is a whole array: is its sum wanted, its mean, or one value?"
    return f"{count} Return only what the task's text asks for."


def _known_mistake(evidence: Evidence) -> str | None:
    """The answer gives away a mistake that this very task invites."""
    case, answer = evidence.case, evidence.answer
    # An absolute tolerance would let any tiny answer pass for another.
    fitting = [
        each for each in case.mistakes.items() if Tolerance(0.002, 0).accepts(answer, each[0])
    ]
    as_printed = evidence.task.tolerance.accepts(answer, case.as_printed, case.rounding)
    if as_printed and (note := printed_note(case, answer)):
        fitting.append((case.as_printed, note))
    return min(fitting, key=lambda each: np.abs(answer - each[0]).sum())[1] if fitting else None


def _which_values(evidence: Evidence) -> str:
    wrong, names = evidence.wrong, list(evidence.task.returns)
    if wrong.all() or not wrong.any():
        return ""
    if not names:
        numbers = [str(at + 1) for at in np.flatnonzero(wrong)]
        if len(numbers) > 6:
            return f"The first wrong value is number {numbers[0]}. "
        return f"Of the values, only number {listed(numbers)} {_are(numbers)} wrong. "
    good = [name for name, bad in zip(names, wrong, strict=True) if not bad]
    bad = [name for name in names if name not in good]
    return f"{opening(listed(good))} {_are(good)} right, but {listed(bad)} {_are(bad)} not. "


def _are(things: Collection[str]) -> str:
    return "is" if len(things) == 1 else "are"


def _other_length(evidence: Evidence) -> str | None:
    """The cases that fail are those whose lists have another length than the examples'."""
    for name, value in evidence.case.given.items():
        if np.ndim(value) and len(evidence.survey) > 1:
            lengths: dict[bool, set[int]] = {True: set(), False: set()}
            for case, answer in evidence.survey:
                lengths[evidence.task.accepts(answer, case)].add(len(case.given[name]))
            usual = {len(case.given[name]) for case in evidence.task.examples}
            if lengths[True] >= usual > set() and not lengths[False] & lengths[True]:
                return (
                    f"It is right only when {named([name])} is as long as in the example. Take "
                    f"the count from len({name}), or loop over the values."
                )
    return None


def _first(evidence: Evidence, *guesses: Callable[[Evidence], str | None]) -> str | None:
    return next(filter(None, (guess(evidence) for guess in guesses)), None)


def _located(evidence: Evidence, lines: Lines) -> str | None:
    """For an answer that no single slip of the whole explains."""
    measured = list(trends.measure(evidence))  # before the searches use up the time
    stray = lines.first_stray()
    if edit := lines.mend():
        return edit.fault
    evidence.subject.stop_at_nan(evidence.case.given, evidence.case.right)
    if text := _first(
        evidence, conversions.misread, conversions.exchanged, conversions.unconverted
    ):
        return text
    if text := slips.off_by_a_constant(evidence):
        return f"{text} {stray or ''}".strip()
    sure = trends.followed_wrongly(evidence, measured, only_plainly=bool(stray))
    return " ".join(filter(None, [stray, sure])) or _other_length(evidence)


def _likeliest(evidence: Evidence) -> str | None:
    lines = Lines(evidence)
    if text := lines.plain_slip():
        return text
    if text := _known_mistake(evidence):
        # The same number can come from a slip of the hand, which the task's own text would hide.
        evidence.subject.allow(min(1.5, evidence.subject.time_left))
        edit = lines.mend()
        return f"{edit.fault} {text}" if edit and edit.mechanical else text
    if text := _first(evidence, slips.swapped, conversions.needs_kelvin, slips.rounded):
        return text
    if not (
        text := _first(evidence, slips.usual_slip, trends.ignored, slips.off_by_an_argument)
    ):
        text = _located(evidence, lines)
    elif any(vague in text for vague in slips.VAGUE) and (edit := lines.mend()):
        text = f"{text.partition('. ')[0]}. {edit.fault}"
    return text and _which_values(evidence) + text


def faulty_line(subject: Subject, task: Task, case: Case) -> str:
    """For a function that gives no answer: the change that would mend it, or nothing."""
    subject.allow(min(_SECONDS, subject.time_left - 1))
    evidence = Evidence(subject, task, case, np.full(case.right.shape, np.nan))
    with np.errstate(all="ignore"), catch_warnings(action="ignore"), suppress(*_ODD_CODE):
        return edit.fault if (edit := Lines(evidence).mend()) else ""
    return ""


def _diagnosis(
    subject: Subject, task: Task, case: Case, answer: FloatArray, hidden: bool
) -> tuple[str | None, Evidence]:
    subject.allow(min(_SECONDS, subject.time_left - 1))
    evidence = Evidence(subject, task, case, answer)
    if answer.shape != case.right.shape:
        return _wrong_shape(subject, task, case, answer, hidden), evidence
    # No failure to find the cause may change a verdict, or write to stderr, which nbgrader punishes.
    with np.errstate(all="ignore"), catch_warnings(action="ignore"), suppress(*_ODD_CODE):
        return _likeliest(evidence), evidence
    return None, evidence


def find_fault(
    subject: Subject, task: Task, case: Case, answer: FloatArray, *, hidden: bool = False
) -> str:
    """What probably led to this wrong answer. It tells none of the case's inputs."""
    text, evidence = _diagnosis(subject, task, case, answer, hidden)
    if text:
        return text
    if any(task.accepts(got, each) for each, got in evidence.survey):
        return _which_values(evidence) + (
            "It is right for some inputs and not for these. Is a special case missing, such as "
            "a limit at zero, or is a number from the example typed in?"
        )
    return _which_values(evidence) + (
        "Print each step's value, and hold it against a rough sum by hand, or open the task's hints."
    )


def diagnose(
    function: Callable[..., Any],
    case: Case,
    answer: FloatArray,
    *,
    tolerance: Tolerance,
    celsius: Collection[str],
) -> str | None:
    """As `find_fault`, for a function that is at hand and one case. None if nothing fits."""
    task = Task("function", [case], tolerance, celsius=celsius)
    subject = Subject(OwnWork({task.name: function}), task.name)
    return _diagnosis(subject, task, case, answer, hidden=False)[0]
