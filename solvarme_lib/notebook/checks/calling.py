"""The judge's side of a call: turns whatever is not an answer into a sentence."""

import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from solvarme_lib.notebook.checks.cases import CheckFailed
from solvarme_lib.notebook.checks.plain import Other, decode
from solvarme_lib.notebook.checks.serving import Message, describe_error, serve
from solvarme_lib.notebook.checks.tips import COMMA, DECIMAL_COMMA, explain
from solvarme_lib.units import FloatArray

SECONDS = 30.0  # for one check, as in nbgrader
NOT_ANSWERED = "Not answered yet."


class TooSlow(CheckFailed):
    """The function was stopped."""


class Miscalculated(CheckFailed):
    """The code is sound Python, but its numbers lead to no answer."""


class Work(Protocol):
    """A student's notebook, in this process or in another."""

    def ask(self, request: Message) -> Message:
        """The reply that `serve` gives there."""

    def last_error(self, name: str) -> Message | None:
        """The error that kept this name from being defined, if one is known."""


class OwnWork:
    """The notebook in which the check itself runs."""

    def __init__(self, namespace: Mapping[str, Any]) -> None:
        self._namespace = namespace

    def ask(self, request: Message) -> Message:
        return serve(self._namespace, request)

    def last_error(self, name: str) -> Message | None:
        error = getattr(sys, "last_value", None)  # IPython keeps it, and the cells in `In`
        cells = [cell for cell in self._namespace.get("_ih", ()) if f"def {name}" in cell]
        told = describe_error(error, self._namespace) if error and cells else None
        return told if told and told["line"] and told["line"] in cells[-1] else None


def _flat(value: Any) -> Any:
    """Without the lists round a lone value, so that what `fsolve` returns is a number."""
    if isinstance(value, np.ndarray):
        return np.squeeze(value)
    if isinstance(value, list | tuple):
        return _flat(value[0]) if len(value) == 1 else [_flat(item) for item in value]
    return value


class Subject:
    """One of a student's functions, and the time that is left for calling it.

    With `hidden`, no message holds anything that could reveal the arguments.
    """

    def __init__(
        self, work: Work, name: str, *, returns: Sequence[str] = (), hidden: bool = False
    ) -> None:
        self._work, self.name, self._returns, self._hidden = work, name, returns, hidden
        self._strict = False
        self.allow(SECONDS)

    def allow(self, seconds: float) -> None:
        """Give all further calls this long together."""
        self._seconds, self._deadline = seconds, time.monotonic() + seconds

    @property
    def time_left(self) -> float:
        return self._deadline - time.monotonic()

    @cached_property
    def facts(self) -> Message:
        """Its "source", "unused" arguments and "globals", and whether it "returns" anything."""
        return self._work.ask({"do": "facts", "name": self.name})

    @property
    def has_decimal_comma(self) -> bool:
        code = re.sub(r'(?s:""".*?""")|#.*', "", self.facts.get("source", ""))
        return bool(re.search(DECIMAL_COMMA, code))

    def _ask(self, given: Mapping[str, Any], most: float = np.inf, **more: Any) -> Message:
        request = {"do": "call", "name": self.name, "kwargs": dict(given), **more}
        left = min(self.time_left, most)
        return self._work.ask(request | {"seconds": left}) if left > 0 else {"slow": True}

    def _shaped(self, reply: Message, like: Any) -> FloatArray:
        numbers = self._numbers(_flat(decode(reply["value"])), bool(reply.get("printed")))
        fits = like is not None and np.squeeze(like).shape == numbers.shape
        return numbers.reshape(np.shape(like)) if fits else numbers

    def __call__(
        self, given: Mapping[str, Any], *, forbid: str | None = None, like: Any = None
    ) -> FloatArray:
        """The answer, shaped `like` the right one if it can be. Raises CheckFailed for none."""
        reply = self._ask(given, forbid=forbid)
        if "value" not in reply:
            raise self._failure(reply, given)
        if reply.get("borrowed"):
            raise CheckFailed(
                f"Your function calls the library's {reply['borrowed']}. In this task, write the "
                "equation yourself."
            )
        return self._shaped(reply, like)

    def tries(
        self,
        given: Mapping[str, Any],
        like: Any,
        *,
        source: str = "",
        most: float = np.inf,
    ) -> FloatArray | None:
        """The answer, or None if there is none of that shape within `most` seconds."""
        with suppress(CheckFailed):
            reply = self._ask(given, most, source=source, strict=self._strict)
            if "value" in reply:
                answer = self._shaped(reply, like)
                return answer if like is None or answer.shape == like.shape else None
        return None

    def stop_at_nan(self, given: Mapping[str, Any], like: FloatArray) -> None:
        """Make further tries end at the first nan or inf, if the function itself has none.

        One that gets as far as LAPACK would have it print errors into the notebook.
        """
        if not self._strict:
            self._strict = True
            self._strict = self.tries(given, like) is not None

    def _failure(self, reply: Message, given: Mapping[str, Any]) -> CheckFailed:
        if reply.get("slow"):
            return TooSlow(
                f"Your function ran for more than {round(self._seconds, 1):g} s, and was stopped.\n"
                "Does every `while` loop end? If so, make it quicker: move what does not change "
                "out of the loops, give the library whole arrays in one call, and search with "
                "brentq and not in small steps."
            )
        if reply.get("stopped"):
            return CheckFailed(
                f"Your function {reply['stopped']}. Look for exit(), or for an array or a list "
                "that grows without end."
            )
        if reply.get("mismatch"):
            return CheckFailed(
                f"Keep the function's first line as it was. It must take: {', '.join(given)}."
            )
        if reply.get("overwritten"):
            return CheckFailed(
                f"{self.name} is no longer a function: a variable has been given its name. "
                "Rename the variable, and run the function's cell again."
            )
        error = reply.get("error")
        if error and error["type"] != "NotImplementedError":
            told = explain(error, hidden=self._hidden, comma=self.has_decimal_comma)
            numerical = error["type"] in ("ValueError", "ZeroDivisionError", "OverflowError")
            return (Miscalculated if numerical else CheckFailed)(
                f"Your function stopped with {told}"
            )
        if (cause := self._work.last_error(self.name)) and cause[
            "type"
        ] != "NotImplementedError":
            return CheckFailed(f"The cell that defines {self.name} fails with {explain(cause)}")
        if not error:
            return CheckFailed(
                f"There is no function called {self.name} yet. Run the cell that defines it, "
                "mend any error shown there, and keep the function's name."
            )
        if error["in"] != self.name and f"\ndef {error['in']}(" in self.facts.get("source", ""):
            return CheckFailed(f"Your function calls {error['in']}, which is not answered yet.")
        return CheckFailed(
            f"{NOT_ANSWERED} Replace the line `raise NotImplementedError()` with your code, "
            "run that cell, and then this one."
        )

    def _nothing(self, printed_something: bool) -> str:
        aside = " Printing a value does not return it." * printed_something
        if self.facts.get("returns"):
            return (
                "Your function returns nothing for these inputs. Does an `if` lack its `else`, "
                f"or is the `return` indented too far?{aside}"
            )
        return f"Your function returns nothing. End it with `return …`.{aside}"

    def _numbers(self, answer: Any, printed_something: bool) -> FloatArray:
        if answer is None:
            raise CheckFailed(self._nothing(printed_something))
        try:
            kind = np.asarray(answer).dtype.kind
        except ValueError:  # rows of unequal length
            if self.has_decimal_comma:
                raise CheckFailed(f"Your function returns too many numbers. {COMMA}") from None
            at = next(
                i for i, item in enumerate(answer) if isinstance(item, list) or np.ndim(item)
            )
            which = self._returns[at] if at < len(self._returns) else f"value {at + 1}"
            raise CheckFailed(
                f"Your function returns a whole list or array as {which}. Make it one number: "
                "its sum, its mean, or one of its values?"
            ) from None
        if kind == "c":
            raise Miscalculated(
                "Your function returns a complex number. That comes from a root or a power of a "
                "negative number: check the order in each difference, and °C against kelvin."
            )
        if kind in "US":
            raise CheckFailed(
                "Your function returns text. Return the number alone, with no unit."
            )
        if kind not in "iuf":
            parts = answer if isinstance(answer, list) and answer else [answer]
            odd = next((p for p in parts if np.asarray(p).dtype.kind not in "iuf"), answer)
            what = odd.kind if isinstance(odd, Other) else type(odd).__name__
            mend = {
                "dict": " Return the values alone, in the task's order: `return a, b`.",
                "function": " Call it, with round brackets, and return the result.",
                "method": " Call it, with round brackets, and return the result.",
                "builtin_function_or_method": " Add the round brackets, as in x.sum().",
                "generator": " Put square brackets round it, to make a list.",
                "NoneType": " Does a function that you call lack its `return`?",
            }.get(what, " Pick the number that the task asks for out of it.")
            raise CheckFailed(f"Your function returns a {what}, not numbers.{mend}")
        numbers = np.asarray(answer, dtype=float)
        if not np.all(np.isfinite(numbers)):
            cause = (
                "a root or logarithm of a negative number, such as a reversed difference or the age "
                "of a step that has not begun"
                if np.any(np.isnan(numbers))
                else "a division by zero or the logarithm of zero, such as a step's age at its start"
            )
            raise Miscalculated(f"Your function returns nan or inf. Look for {cause}.")
        return numbers


def call(
    function: Callable[..., Any],
    given: Mapping[str, Any],
    *,
    forbid: str | None = None,
    hidden: bool = False,
) -> FloatArray:
    """The answer of a function that is at hand. Raises CheckFailed if it gives none."""
    name = getattr(function, "__name__", "function")
    return Subject(OwnWork({name: function}), name, hidden=hidden)(given, forbid=forbid)
