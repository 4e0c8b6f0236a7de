"""Holds the values along a student's way against those that the model answer passes through."""

import ast
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from solvarme_lib.notebook.checks.evidence import Evidence
from solvarme_lib.notebook.checks.source import Source, names_in
from solvarme_lib.units import ZERO_CELSIUS

# Keeps a few numbers of a value, from the first and the last time that its place is passed.
_RECORDER = """
import numpy as _np
_log = {}
def _seen(place, value):
    numbers = _np.ravel(value) if isinstance(value, int | float | _np.number | _np.ndarray) else []
    if len(numbers) and numbers.dtype.kind in "if":
        kept = [float(each) for each in (numbers[0], numbers[-1], numbers.sum())]
        _log.setdefault(place, kept + kept)[3:] = kept
    return value
"""
_UNITS = np.array([1, 100, 1e3, 1e6, 3600, 3.6e6, 3.6e9, 8760, 8.76])


def _recording(tree: ast.Module, place: Callable[[ast.AST, ast.AST], int | None]) -> str:
    """The source, with each expression that has a place passed through the recorder."""
    for parent in list(ast.walk(tree)):
        for field, value in ast.iter_fields(parent):
            for at, node in enumerate(value if isinstance(value, list) else [value]):
                if isinstance(node, ast.expr) and (number := place(parent, node)) is not None:
                    seen = ast.Call(
                        ast.Name("_seen", ast.Load()), [ast.Constant(number), node], []
                    )
                    value.__setitem__(at, seen) if isinstance(value, list) else setattr(
                        parent, field, seen
                    )
    return _RECORDER + ast.unparse(tree)


def _factors(
    node: ast.AST, sign: type, inverse: type, power: int = 1
) -> list[tuple[ast.AST, int]]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, sign | inverse):
        flip = -1 if isinstance(node.op, inverse) else 1
        left = _factors(node.left, sign, inverse, power)
        return left + _factors(node.right, sign, inverse, power * flip)
    return [(node, power)]


def of_model(
    source: str, name: str, namespace: dict[str, Any], given: Mapping[str, Any]
) -> list[float]:
    """The sizes of the values in a model answer, to four digits. They tell nothing of its code."""
    tree = ast.parse(source)
    kinds = (ast.BinOp, ast.Call, ast.Constant, ast.Subscript, ast.Name, ast.Attribute)
    places: dict[ast.AST, int] = {
        node: number
        for number, node in enumerate(ast.walk(tree))
        if isinstance(node, kinds) and not isinstance(getattr(node, "ctx", None), ast.Store)
    }
    # A student may as well name any run of a product's factors, or of a sum's terms.
    chains = [
        (combine, [(places.get(part), power) for part, power in _factors(node, *signs)])
        for node in places
        for combine, signs in ((np.prod, (ast.Mult, ast.Div)), (np.sum, (ast.Add, ast.Sub)))
    ]
    exec(_recording(tree, lambda _, node: places.get(node)), names := dict(namespace))
    names[name](**given)
    log = names["_log"]
    values = [value for kept in log.values() for value in kept]
    for combine, parts in chains:
        for start in range(len(parts)):
            for end in range(start + 2, len(parts) + 1):
                if all(place in log for place, _ in parts[start:end]):
                    firsts, powers = np.array([(log[p][0], k) for p, k in parts[start:end]]).T
                    with np.errstate(all="ignore"):
                        values.append(
                            combine(firsts**powers if combine is np.prod else firsts * powers)
                        )
    return sorted({float(f"{abs(value):.4g}") for value in values if np.isfinite(value)})


def _is_known(numbers: Sequence[float], known: Sequence[float]) -> bool:
    """Whether a value is one of the model's, in whatever unit, or its inverse."""
    for number in numbers:
        size = abs(number) or np.nan
        forms = np.outer([size, 1 / size], [*_UNITS, *1 / _UNITS]).ravel()
        forms = np.append(forms, np.abs([number - ZERO_CELSIUS, number + ZERO_CELSIUS]))
        if np.isclose(forms[:, None], known, rtol=8e-4, atol=0).any():
            return True
    return not any(numbers)


def suspects(evidence: Evidence, source: Source) -> tuple[list[int], list[str]]:
    """The lines where the function leaves the model's way, and the names that are on it.

    A value of the student's own making is no suspect if a known one follows from it.
    """
    task, base = evidence.task, evidence.task.base
    if base is None or not task.steps:
        return [], []
    if (answer := evidence.subject.tries(base.given, base.right)) is None or task.accepts(
        answer, base
    ):
        return [], []

    def place(parent: ast.AST, node: ast.AST) -> int | None:
        return (
            parent.lineno if isinstance(parent, ast.Assign) and node is parent.value else None
        )

    recording = _recording(ast.parse(source.text), place)
    recording += (
        f"\n_own = {task.name}\n{task.name} = lambda **given: (_own(**given), [[0] * 7, "
    )
    recording += "*([line, *kept] for line, kept in _log.items()), [0] * 7])[1]"
    rows = evidence.subject.tries(base.given, None, source=recording)
    if rows is None or rows.shape[1:] != (7,):
        return [], []
    known = {int(row[0]): _is_known(row[1:], task.steps) for row in rows[1:-1]}
    steps = sorted(
        (n for n in source.nodes if isinstance(n, ast.Assign)), key=lambda n: n.lineno
    )

    cleared: set[str] = set()
    for step in reversed(steps):
        varies = bool(names_in(step.value) - names_in(step, ast.Store))
        if varies and (known.get(step.lineno) or names_in(step, ast.Store) & cleared):
            cleared |= names_in(step.value)
    lines, fine, tainted, read = [], [], set[str](), names_in(source.tree)
    for step in steps:
        made = names_in(step, ast.Store)
        if known.get(step.lineno):
            fine += sorted(made) * (not isinstance(step.value, ast.Constant))
        elif names_in(step.value) & tainted:
            tainted |= made
        elif step.lineno in known and not made & cleared and made & read:
            lines.append(step.lineno)
            tainted |= made
    return lines, list(dict.fromkeys(fine))
