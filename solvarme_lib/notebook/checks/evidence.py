"""A wrong answer, and what more can be learned by calling the function again."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.calling import Subject
from solvarme_lib.notebook.checks.cases import Case, Task
from solvarme_lib.units import FloatArray


def listed(words: Sequence[str], joint: str = "and") -> str:
    """Words as a sentence has them: a, b and c."""
    return f"{', '.join(words[:-1])} {joint} {words[-1]}" if len(words) > 1 else words[0]


def named(arguments: Sequence[str], joint: str = "and") -> str:
    """Likewise, for names from the code."""
    return listed([f"`{name}`" for name in arguments], joint)


def opening(text: str) -> str:
    """Text that starts a sentence."""
    return text[0].upper() + text[1:]


@dataclass
class Evidence:
    """The case that failed, and the answer to it, which has the right shape."""

    subject: Subject
    task: Task
    case: Case
    answer: FloatArray

    @cached_property
    def wrong(self) -> Any:
        """Which of the answer's values are wrong."""
        allowed = self.task.tolerance.allowed(self.case.right, self.case.rounding)
        return np.ravel(np.abs(self.answer - self.case.right) > allowed)

    @cached_property
    def part(self) -> slice:
        """The values to look into. Of named ones it is the first wrong: the rest may follow it."""
        first = int(np.argmax(self.wrong))
        return slice(first, first + 1) if self.task.returns else slice(None)

    @property
    def what(self) -> str:
        """Those values, in words."""
        return self.task.returns[self.part][0] if self.task.returns else "the answer"

    @cached_property
    def survey(self) -> list[tuple[Case, FloatArray]]:
        """The failed case first, and then every other that the function has an answer to."""
        others = (c for c in (*self.task.examples, *self.task.varied) if c is not self.case)
        tried = ((case, self.subject.tries(case.given, case.right)) for case in others)
        return [(self.case, self.answer), *((c, got) for c, got in tried if got is not None)]

    def pick(self, values: Any) -> FloatArray:
        return np.ravel(values)[self.part]

    def fits(self, values: Any, case: Case) -> bool:
        """Whether these values, in place of the part that is looked into, would be right."""
        rounding = self.pick(np.broadcast_to(case.rounding, case.right.shape))
        return self.task.tolerance.accepts(values, self.pick(case.right), rounding)
