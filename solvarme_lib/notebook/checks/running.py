"""The two functions that an assignment's test cells call."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.calling import Miscalculated, Subject, TooSlow
from solvarme_lib.notebook.checks.cases import Case, CheckFailed, Task, Tolerance, wrapped
from solvarme_lib.notebook.checks.diagnoses import faulty_line, find_fault, printed_note
from solvarme_lib.notebook.checks.sitting import Outcome, Sitting, current
from solvarme_lib.notebook.checks.stored import cases_from
from solvarme_lib.notebook.checks.trends import never_matters
from solvarme_lib.units import FloatArray

# Wide enough for 273 in place of 273.15, and for 4200 in place of 4180.
_RELATIVE = 0.005
# An answer just inside the tolerance on the check's inputs may fall just outside it on others.
# So after a ✓, a hidden test allows this many tolerances, and catches only typed-in answers.
_AFTER_A_TICK = 4
_AT_RISK = "You have this check's points, but those of the hidden tests are at risk."


def _brief(values: Any) -> str:
    numbers = np.ravel(values)
    shown = ", ".join(
        f"{number:.0f}" if 1e3 <= abs(number) < 1e9 else f"{number:.4g}"
        for number in numbers[:6]
    )
    return (shown or "nothing") + (", …" if numbers.size > 6 else "")


def _inputs(given: Mapping[str, Any]) -> str:
    def shown(value: Any) -> str:
        if isinstance(value, int | float):
            return f"{value:g}"
        if len(text := repr(value.tolist() if isinstance(value, np.ndarray) else value)) < 50:
            return text
        return f"({len(value)} values)" if np.ndim(value) else f"(a {type(value).__name__})"

    return ", ".join(f"{name}={shown(value)}" for name, value in given.items())


def _miss(task: Task, case: Case, answer: FloatArray) -> str:
    unit = f" {task.unit}".rstrip()
    return f"{task.name} returns {_brief(answer)}; expected {_brief(case.right)}{unit}."


def _examples(subject: Subject, outcome: Outcome) -> list[FloatArray]:
    """The answers to the examples, which carry the check's points."""
    task, answers = outcome.task, []
    for number, case in enumerate(task.examples, start=1):
        try:
            answer = subject(case.given, forbid=task.forbid, like=case.right)
        except Miscalculated as failure:
            raise CheckFailed(
                f"{failure}\n{faulty_line(subject, task, case)}".strip()
            ) from None
        if not task.accepts(answer, case):
            count = len(task.examples)
            where = f"In case {number} of {count}, " if count > 1 else ""
            outcome.diagnosis = find_fault(subject, task, case, answer)
            raise CheckFailed(f"{where}{_miss(task, case, answer)}\n{outcome.diagnosis}")
        answers.append(answer)
    return answers


def _doubt(subject: Subject, outcome: Outcome, sitting: Sitting) -> str:
    """Why a function that passes the examples may fail the hidden tests, or nothing."""
    task = outcome.task
    # Half of the hidden tests' time, since the machine that grades may be slower.
    subject.allow(min(sitting.seconds / 2, subject.time_left - 1))
    for case in task.varied:
        try:
            answer = subject(case.given, forbid=task.forbid, like=case.right)
        except TooSlow as failure:
            advice = str(failure).partition("\n")[2]
            return f"Your function is too slow to be tried on other inputs in time.\n{advice}"
        except CheckFailed as failure:
            return f"{failure}\nThe example passes, but that happens for {_inputs(case.given)}."
        if not task.accepts(answer, case):
            outcome.diagnosis = find_fault(subject, task, case, answer)
            return (
                f"{outcome.diagnosis}\n"
                f"The example passes, but for {_inputs(case.given)}, {_miss(task, case, answer)}"
            )
    if task.base is None:  # with no stored answers, an unused argument is all that can show
        unused = [n for n in task.examples[0].given if never_matters(subject, task.examples, n)]
        return f"The example passes, but it ignores {', '.join(unused)}." * bool(unused)
    return ""


def check(
    name: str,
    *cases: Case,
    also: Iterable[Case] = (),
    unit: str = "",
    celsius: Collection[str] = (),
    forbid: str | None = None,
    rtol: float = _RELATIVE,
    atol: float = 0.0,
    returns: Sequence[str] = (),
    varied: Sequence[Mapping[str, Any]] = (),
    stored: Mapping[str, Any] | None = None,
) -> None:
    """Check a student's function on cases that the student can see.

    Raises CheckFailed with a diagnosis if an example fails. Otherwise it prints ⚠ with the
    reason if only the examples pass, and ✓ if the hidden tests will pass too.

    Parameters
    ----------
    name
        Of the function, in the notebook that calls this.
    cases
        The examples, which carry the points: the calls to make, and what each should return.
    also
        Further cases like the `varied` ones, with answers that are written by hand.
    unit
        Of the answer, for the messages.
    celsius
        The arguments that are temperatures which the function must turn into kelvin.
    forbid
        For a task that says "write it yourself": the dotted name of a package, module or
        class whose functions it may not call.
    rtol, atol
        Relative and absolute tolerance, which the hidden test repeats. The larger holds,
        and an answer that rounds to the printed one always passes.
    returns
        What each value is, such as "the area", if the function returns several.
    varied
        The arguments of further calls, which cost no points and decide between ✓ and ⚠.
    stored
        The reference's answers. `solvarme release` writes this.
    """
    if not cases:
        raise ValueError("A check with no case cannot fail. Give it at least one Case.")
    sitting = current()
    if sitting.heard is not None:
        examples = [case.given for case in cases]
        rules = (rtol, atol, forbid)
        sitting.heard.append(
            {"name": name, "examples": examples, "varied": varied, "rules": rules}
        )
        return
    others, base, nudged = cases_from(stored, cases, varied)
    tolerance = Tolerance(rtol, atol)
    steps = (stored or {}).get("steps", ())
    others += also
    task = Task(
        name, cases, tolerance, others, base, nudged, returns, unit, celsius, forbid, steps
    )
    outcome = sitting.outcomes[name] = Outcome(task)
    subject = Subject(sitting.work, name, returns=returns)
    subject.allow(sitting.seconds)
    answers = _examples(subject, outcome)
    if doubt := _doubt(subject, outcome, sitting):
        sitting.say(wrapped(f"⚠ {doubt}\n{_AT_RISK}"))
        return

    outcome.tick = True
    results = f"{'; '.join(map(_brief, answers))} {unit}".rstrip()
    if len(name) + len(results) > 74:
        results = f"{_brief(answers[0])} {unit}".rstrip() + f", and {len(cases) - 1} more cases"
    notes = dict.fromkeys(filter(None, map(printed_note, cases, answers)))
    sitting.say(wrapped("\n".join([f"✓ {name} passes: {results}.", *notes])))


def check_hidden(
    name: str,
    reference: Callable[..., Any],
    *calls: Mapping[str, Any],
    celsius: Collection[str] = (),
    forbid: str | None = None,
    rtol: float = _RELATIVE,
    atol: float = 0.0,
) -> None:
    """Check a student's function against a reference, on inputs that stay secret.

    Each of `calls` holds the arguments of one call. No message tells the inputs or the
    answers. The other parameters are those of `check`.
    """
    if not calls:
        raise ValueError("A check with no call cannot fail. Give it at least one.")
    sitting = current()
    if sitting.heard is not None:
        sitting.heard.append(
            {
                "name": name,
                "reference": reference,
                "calls": calls,
                "rules": (rtol, atol, forbid),
            }
        )
        return
    shown = sitting.outcomes.get(name) or Outcome(Task(name, (), Tolerance(rtol, atol)))
    times = _AFTER_A_TICK if shown.tick and shown.task.base else 1
    cases = [Case(given, sitting.right_answer(reference, given)) for given in calls]
    task = replace(
        shown.task,
        varied=[*shown.task.varied, *cases],
        celsius=celsius or shown.task.celsius,
        tolerance=Tolerance(times * rtol, times * atol),
    )
    subject = Subject(sitting.work, name, returns=task.returns, hidden=True)
    subject.allow(sitting.seconds)
    for case in cases:
        answer = subject(case.given, forbid=forbid, like=case.right)
        if not task.accepts(answer, case):
            if times > 1:
                why = "It passes the check's own inputs. Are their answers typed in?"
            else:
                why = shown.diagnosis or find_fault(subject, task, case, answer, hidden=True)
            raise CheckFailed(f"{name} gives a wrong answer for other inputs.\n{why}")
    sitting.say(f"✓ {name} passes the hidden tests.")
