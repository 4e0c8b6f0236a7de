"""Writes the reference's answers to the varied inputs into a solution's check cells."""

import ast
import io
import json
import math
import re
import textwrap
from contextlib import chdir, redirect_stdout, suppress
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from solvarme_lib.notebook.checks import steps
from solvarme_lib.notebook.checks.stored import compute
from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.assignment import grade_id, marks_of
from solvarme_lib.teaching.judging.judge import Judge
from solvarme_lib.teaching.judging.names import functions_in, statements

_SHORT = re.compile(r"\.0\b")


def _alike(one: Any, other: Any) -> bool:
    """Equal but for the last digits, which differ from one computer to another."""
    if isinstance(one, dict) and isinstance(other, dict):
        return list(one) == list(other) and _alike(list(one.values()), list(other.values()))
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_alike, one, other))
    numbers = isinstance(one, int | float) and isinstance(other, int | float)
    return numbers and math.isclose(one, other, rel_tol=1e-4, abs_tol=1e-9)


def _literal(stored: dict[str, Any], indent: str) -> str:
    lines = ["stored={  # written by `solvarme release`"]
    for key, value in stored.items():
        entry = f'"{key}": {_SHORT.sub("", json.dumps(value))},'.replace(
            ": ", ":\0"
        )  # a line ends after a comma
        lines += textwrap.wrap(entry, 88, initial_indent=" " * 4, subsequent_indent=" " * 8)
    return f"\n{indent}".join([*lines, "}"]).replace("\0", " ")


def _with_answers(source: str, function: str, stored: dict[str, Any]) -> str:
    for call in ast.walk(ast.parse(source)):
        match call:
            case ast.Call(func=ast.Name("check"), args=[ast.Constant(name), *_]) if (
                name == function
            ):
                options = {option.arg: option for option in call.keywords}
                break
    else:
        raise TeachingError(
            f'Write the check of {function} as check("{function}", …, varied=[…]).'
        )
    old = options.get("stored")
    if old and _alike(ast.literal_eval(old.value), stored):
        return source
    lines, anchor = source.encode().splitlines(keepends=True), old or options["varied"]
    start = sum(map(len, lines[: anchor.lineno - 1])) + anchor.col_offset
    end = sum(map(len, lines[: (anchor.end_lineno or 0) - 1])) + (anchor.end_col_offset or 0)
    text = _literal(stored, indent := " " * anchor.col_offset)
    whole = b"".join(lines)
    before = whole[:start].decode() if old else f"{whole[:end].decode()},\n{indent}"
    return before + text + whole[end:].decode()


def _model_steps(
    solution: NotebookNode, folder: Path, function: str, given: Any
) -> list[float]:
    """The values that the model answer passes through. They only serve the diagnoses."""
    namespace: dict[str, Any] = {"__name__": "solution"}
    for cell in solution.cells:
        if cell.cell_type == "code" and not marks_of(cell).get("grade"):
            source = "\n".join(map(ast.unparse, statements(cell.source)))
            with chdir(folder), redirect_stdout(io.StringIO()), suppress(Exception):
                exec(source, namespace)
                if function in functions_in(source):
                    return steps.of_model(source, function, namespace, given)
    return []


def store_answers(solution: NotebookNode, folder: Path) -> bool:
    """Bring each check's `stored` up to date, in place. Says whether anything changed."""
    if not any("varied" in cell.source for cell in solution.cells if cell.cell_type == "code"):
        return False
    heard = list(Judge(solution, folder).listen())
    hidden = {each["name"]: each for _, each in heard if "reference" in each}
    cells, changed = {grade_id(cell): cell for cell in solution.cells}, False
    for name, check in heard:
        if not check.get("varied"):
            continue
        function = check["name"]
        if function not in hidden:
            raise TeachingError(
                f"{name} has varied inputs, but no check_hidden gives a reference."
            )
        if check["rules"] != hidden[function]["rules"]:
            raise TeachingError(
                f"Give check and check_hidden the same rtol, atol and forbid for {function}, so "
                "that a ✓ keeps its word."
            )
        try:
            stored = compute(hidden[function]["reference"], check["examples"], check["varied"])
            json.dumps(stored, allow_nan=False)
        except Exception as error:
            raise TeachingError(
                f"The reference for {function} fails on an input of {name}: {error}"
            ) from None
        base = check["examples"][stored["base"][0]]
        stored["steps"] = _model_steps(solution, folder, function, base)
        source = _with_answers(cells[name].source, function, stored)
        changed |= source != cells[name].source
        cells[name].source = source
    return changed
