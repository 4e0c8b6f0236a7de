"""Finds written answers and designs that are the same or nearly so. That proves nothing."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_RUN = 4  # words in a row that are compared
_FEWEST_WORDS = {
    True: 20,
    False: 80,
}  # in an answer for a marker, and in all of a student's code
_SHARE = {True: 0.6, False: 0.9}  # of the runs in either, that both must have
_WIDELY_USED = 12  # a run that more different texts have comes from the task or a chapter


def _runs(text: str) -> NDArray[np.uint32]:
    words = text.split()
    runs = (" ".join(words[at : at + _RUN]) for at in range(len(words) - _RUN + 1))
    return np.unique(np.fromiter((zlib.crc32(run.encode()) for run in runs), np.uint32))


def _near_texts(texts: list[str], share: float) -> Iterator[tuple[int, int]]:
    from scipy import sparse

    runs: list[NDArray[Any]] = list(map(_runs, texts))
    every, counts = np.unique(np.concatenate(runs), return_counts=True)
    is_rare = counts <= max(_WIDELY_USED, len(texts) // 10)
    runs = [at[is_rare[at]] for at in (np.searchsorted(every, each) for each in runs)]
    columns, starts = np.concatenate(runs), np.cumsum([0, *map(len, runs)])
    has = sparse.csr_array((np.ones(columns.size), columns, starts), (len(runs), every.size))
    both, sizes = sparse.triu(has @ has.T, 1).tocoo(), has.sum(axis=1)
    near = (both.data >= share * np.maximum(sizes[both.row], sizes[both.col])) & (
        both.data >= 15
    )
    yield from zip(both.row[near], both.col[near], strict=True)


def _near_designs(texts: list[str]) -> Iterator[tuple[int, int]]:
    """The same count of numbers, each within 1%."""
    designs = [text.split() for text in texts]
    for size in {len(design) for design in designs}:
        at = [i for i, design in enumerate(designs) if len(design) == size]
        values = np.sort(np.array([designs[i] for i in at], dtype=float))
        for i, row in enumerate(values):
            near = np.flatnonzero(np.all(np.abs(values[:i] - row) <= 0.01 * row, axis=1))
            yield from ((at[j], at[i]) for j in near)


def _words(name: str, text: str) -> tuple[str, ...]:
    if name.startswith("="):
        numbers = re.findall(r"(?<![\w.])\d[\d_]{0,12}\.?\d{0,12}", re.sub("#.*", "", text))
        return tuple(number.replace("_", "") for number in numbers) * (len(numbers) >= 4)
    words = re.findall(r"\w+", text.casefold())
    return tuple(words) * (len(words) >= _FEWEST_WORDS[bool(name)])


def alike(written: Sequence[Mapping[str, str]]) -> Iterator[tuple[str, list[int], bool]]:
    """Each answer's name, students who have it alike, and whether it is the very same.

    `written` holds each student's `Tasks.written`.
    """
    for name in sorted({name for each in written for name in each}):
        owners = defaultdict(list)
        for student, each in enumerate(written):
            if words := _words(name, each.get(name, "")):
                owners[" ".join(words)].append(student)
        if not owners:
            continue
        texts, groups = list(owners), list(owners.values())
        near = (
            _near_designs(texts)
            if name.startswith("=")
            else _near_texts(texts, _SHARE[bool(name)])
        )
        joined = {at: {at} for at in range(len(groups))}
        for one, other in near:
            if joined[one] is not joined[other]:
                joined[one] |= joined[other]
                joined.update(dict.fromkeys(joined[other], joined[one]))
        for members in {frozenset(each) for each in joined.values()}:
            if len(students := sorted(s for at in members for s in groups[at])) > 1:
                yield name.removeprefix("="), students, len(members) == 1
