"""Calls a student's function, and turns whatever is not an answer into a sentence."""

import copy
import inspect
import io
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from types import FrameType
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.cases import CheckFailed
from solvarme_lib.units import FloatArray

_TIPS = {
    "for ^": "In Python a power is written **, not ^.",
    "bitwise_xor": "In Python a power is written **, not ^.",
    "is not defined": "Check the spelling, and run the cells above from the top.",
    "object is not callable": (
        "Is a * missing before a bracket? And a solver wants the function itself: f, not f(x)."
    ),
    "must have different signs": (
        "The root must lie between the two ends. If it does, check the signs of its terms."
    ),
    "takes 0 positional": "The library takes its arguments by name, as in f(air=3).",
}


@contextmanager
def _watching(package: str | None) -> Iterator[list[str]]:
    """Collect the names of the package's functions that run, under whatever alias."""
    seen: list[str] = []
    if package is None:
        yield seen
        return

    def watch(frame: FrameType, event: str, _: Any) -> None:
        code = frame.f_code
        # Importing the package runs its modules and class bodies too, and is no offence.
        if event == "call" and code.co_flags & inspect.CO_OPTIMIZED:
            full_name = f"{frame.f_globals.get('__name__')}.{code.co_qualname}"
            if full_name.startswith(package) and not code.co_name.startswith(("_", "<")):
                seen.append(code.co_name)

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield seen
    finally:
        sys.setprofile(before)


def _describe(error: BaseException, function: Callable[..., Any], hidden: bool) -> str:
    said = str(error).partition("\n")[0][:200].rstrip(".")
    cause = type(error).__name__ + (f": {said}" if said and not hidden else "")
    home = getattr(getattr(function, "__code__", None), "co_filename", None)
    own = [f.line for f in traceback.extract_tb(error.__traceback__) if f.filename == home]
    lines = [f"Your function stopped with {cause}."]
    if own and own[-1]:
        lines.append(f"The line was: {own[-1]}")
    return "\n".join(lines + [tip for sign, tip in _TIPS.items() if sign in said])


def _numbers(answer: Any, printed_something: bool) -> FloatArray:
    if answer is None:
        aside = " Printing a value does not return it." if printed_something else ""
        raise CheckFailed(f"Your function returns nothing. End it with `return …`.{aside}")
    try:
        kind = np.asarray(answer).dtype.kind
    except ValueError:  # rows of unequal length
        kind = "O"
    if kind == "c":
        raise CheckFailed(
            "Your function returns a complex number. That comes from a root or a power of a "
            "negative number: is a temperature in °C where kelvin is needed?"
        )
    if kind in "US":
        raise CheckFailed("Your function returns text. Return the number alone, with no unit.")
    if kind not in "iuf":
        raise CheckFailed(f"Your function returns a {type(answer).__name__}, not numbers.")
    numbers = np.asarray(answer, dtype=float)
    if not np.all(np.isfinite(numbers)):
        raise CheckFailed(
            "Your function returns nan or inf. Look for a division by zero, or a root or "
            "logarithm of a negative number."
        )
    return numbers


def call(
    function: Callable[..., Any],
    given: Mapping[str, Any],
    *,
    forbid: str | None = None,
    hidden: bool = False,
) -> FloatArray:
    """The function's answer for these arguments. Raises CheckFailed if it gives none.

    With `hidden`, no message holds anything that could reveal the arguments.
    """
    try:
        inspect.signature(function).bind(**given)
    except TypeError:
        raise CheckFailed(
            f"Keep the function's first line as it was. It must take: {', '.join(given)}."
        ) from None

    # nbgrader fails a cell that writes to stderr, so a harmless warning must not get there.
    output = io.StringIO()
    arguments = copy.deepcopy(dict(given))
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            redirect_stdout(output),
            redirect_stderr(output),
            _watching(forbid) as borrowed,
        ):
            answer = function(**arguments)
    except NotImplementedError:
        raise CheckFailed(
            "Not answered yet. Replace the line `raise NotImplementedError()` with your code, "
            "run that cell, and then this one."
        ) from None
    except (Exception, SystemExit) as error:
        raise CheckFailed(_describe(error, function, hidden)) from None
    if borrowed:
        raise CheckFailed(
            f"Your function calls the library's {borrowed[0]}. In this task, write the "
            "equation yourself."
        )
    return _numbers(answer, printed_something=bool(output.getvalue()))
