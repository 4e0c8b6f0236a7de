"""The answers that `solvarme release` computes from a task's reference and stores in its check."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.cases import Case

Given = Mapping[str, Any]
NUDGE = 0.8  # downwards, so that a fraction stays one


def nudged(value: Any) -> Any:
    """An argument, changed a little, or None if it holds no numbers. A whole number stays whole."""
    if isinstance(value, bool):
        return None
    if isinstance(value, int):
        return smaller if (smaller := round(NUDGE * value)) != value else value + 1
    if isinstance(value, list | tuple):
        items = [nudged(1.0 * item if isinstance(item, int) else item) for item in value]
        return None if any(item is None for item in items) else type(value)(items)
    return NUDGE * value if isinstance(value, float | np.ndarray) else None


def _rounded(answer: Any) -> Any:
    if np.ndim(answer):
        return [_rounded(value) for value in answer]
    return float(f"{float(answer):.6g}")


def _nudges(reference: Callable[..., Any], given: Given) -> dict[str, Any]:
    answers = {}
    for name, value in given.items():
        if (other := nudged(value)) is None or np.array_equal(other, value):
            continue
        try:
            with warnings.catch_warnings(action="error"):
                answer = reference(**{**given, name: other})
        except (ValueError, ArithmeticError, Warning):  # the change left the model's range
            continue
        if np.all(np.isfinite(answer)):
            answers[name] = _rounded(answer)
    return answers


def compute(
    reference: Callable[..., Any], examples: Sequence[Given], varied: Sequence[Given]
) -> dict[str, Any]:
    """The answers to the varied inputs, and to one example with one argument nudged at a time.

    That example, the base, is the first in which every argument matters, or else the best.
    """
    best: dict[str, Any] = {}
    most = -1
    for number, given in enumerate(examples):
        with warnings.catch_warnings(
            action="ignore"
        ):  # a source's example may strain its model
            answer, nudges = _rounded(reference(**given)), _nudges(reference, given)
        if (count := sum(other != answer for other in nudges.values())) > most:
            best, most = {"base": [number, answer], "nudged": nudges}, count
        if count == sum(nudged(value) is not None for value in given.values()):
            break
    return {"varied": [_rounded(reference(**given)) for given in varied], **best}


def cases_from(
    stored: Mapping[str, Any] | None, examples: Sequence[Case], varied: Sequence[Given]
) -> tuple[list[Case], Case | None, dict[str, Case]]:
    """The varied cases, the base and the nudged cases."""
    if not varied and not stored:
        return [], None, {}
    try:
        assert stored
        number, answer = stored["base"]
        given = examples[number].given
        return (
            [Case(*pair) for pair in zip(varied, stored["varied"], strict=True)],
            Case(given, answer),
            {
                name: Case({**given, name: nudged(given[name])}, other)
                for name, other in stored["nudged"].items()
            },
        )
    except (AssertionError, LookupError, ValueError):
        raise ValueError(
            "This check's stored answers are missing or out of date. Run `solvarme release`."
        ) from None
