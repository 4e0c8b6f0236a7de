"""The two functions that an assignment's test cells call."""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.calling import call
from solvarme_lib.notebook.checks.cases import Case, CheckFailed, Tolerance
from solvarme_lib.notebook.checks.diagnoses import diagnose
from solvarme_lib.units import FloatArray

# Wide enough for 273 in place of 273.15, and for σ = 5.67e-8.
_RELATIVE = 0.005


def _find(name: str) -> Callable[..., Any]:
    """The function of this name in the notebook that called the check."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals is globals():
        frame = frame.f_back
    function = frame.f_globals.get(name) if frame else None
    if not callable(function):
        raise CheckFailed(
            f"There is no function called {name} yet. Run the cell that defines it, mend any "
            "error shown there, and keep the function's name."
        )
    return function


def _brief(values: Any) -> str:
    numbers = np.ravel(values)
    shown = ", ".join(
        f"{number:.4g}" if abs(number) < 1e3 else f"{number:.0f}" for number in numbers[:4]
    )
    return shown + (", …" if numbers.size > 4 else "")


def _ignores(function: Callable[..., Any], name: str, case: Case, answer: FloatArray) -> bool:
    """Whether this argument is a number that can be changed with no effect on the answer."""
    value = case.given.get(name)
    if not isinstance(value, float | int) or isinstance(value, bool):
        return False
    nudged = value + 1 if isinstance(value, int) or value == 0 else value * 0.97
    try:
        return np.array_equal(call(function, {**case.given, name: nudged}), answer)
    except CheckFailed:
        return False


def check(
    name: str,
    *cases: Case,
    also: Iterable[Case] = (),
    unit: str = "",
    celsius: Collection[str] = (),
    forbid: str | None = None,
    rtol: float = _RELATIVE,
    atol: float = 0.0,
) -> None:
    """Check a student's function on cases that the student can see.

    Prints a line if it passes, and raises CheckFailed with a diagnosis if not.

    Parameters
    ----------
    name
        Of the function, in the notebook that calls this.
    cases
        The calls to make, and what each should return.
    also
        Further cases that cost no points. They warn of a fault that the printed example
        happens to hide, and that the hidden tests would find.
    unit
        Of the answer, for the messages.
    celsius
        The arguments that are temperatures which the function must turn into kelvin.
    forbid
        For a task that says "write it yourself": the dotted name of a package, module or
        class whose functions it may not call.
    rtol, atol
        Relative and absolute tolerance. The larger holds, and an answer that rounds to
        the printed one always passes.
    """
    if not cases:
        raise ValueError("A check with no case cannot fail. Give it at least one Case.")
    function = _find(name)
    tolerance = Tolerance(rtol, atol)
    unit = f" {unit}".rstrip()
    answers = []
    for number, case in enumerate(cases, start=1):
        answer = call(function, case.given, forbid=forbid)
        if not tolerance.accepts(answer, case.right, case.rounding):
            where = f"In case {number} of {len(cases)}, " if len(cases) > 1 else ""
            why = diagnose(function, case, answer, tolerance=tolerance, celsius=celsius)
            raise CheckFailed(
                f"{where}{name} returns {_brief(answer)}; expected {_brief(case.right)}{unit}.\n"
                + (
                    why
                    or "Check that every input is used, and in which unit, or open the task's hints."
                )
            )
        answers.append(answer)

    print(f"✓ {name} passes: {'; '.join(map(_brief, answers))}{unit}.")
    disputed = [entry for case in cases for entry in case.disputed]
    for reason in dict.fromkeys(entry.reason for entry in disputed):
        values = [f"{each} ({each.quantity})" for each in disputed if each.reason == reason]
        print(f"  In print: {'; '.join(values)}. {reason}")
    ignored = [
        argument
        for argument in cases[0].given
        if all(_ignores(function, argument, *pair) for pair in zip(cases, answers, strict=True))
    ]
    if ignored:
        print(f"  But it ignores {', '.join(ignored)}. The hidden tests will notice that.")
    for case in also:
        with suppress(CheckFailed):
            answer = call(function, case.given)
            if not tolerance.accepts(answer, case.right, case.rounding):
                given = ", ".join(f"{key}={value}" for key, value in case.given.items())
                print(
                    f"  But for {given} it returns {_brief(answer)}, not {_brief(case.right)}"
                    f"{unit}. The hidden tests will notice that."
                )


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
    function = _find(name)
    tolerance = Tolerance(rtol, atol)
    for given in calls:
        case = Case(given, reference(**given))
        answer = call(function, given, forbid=forbid, hidden=True)
        if not tolerance.accepts(answer, case.right):
            why = diagnose(function, case, answer, tolerance=tolerance, celsius=celsius)
            raise CheckFailed(
                f"{name} gives a wrong answer for other inputs.\n"
                + (why or "Does it use every argument, and no number from the example?")
            )
    print(f"✓ {name} passes the hidden tests.")
