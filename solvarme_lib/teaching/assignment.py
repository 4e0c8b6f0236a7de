"""What an assignment notebook consists of, read from its nbgrader metadata."""

import hashlib
import re
from dataclasses import asdict, dataclass
from typing import Any

from nbformat import NotebookNode

FORMAT = 1  # of the "solvarme" entry in a released notebook's metadata

_HIDDEN = re.compile(r"^[^\n]*BEGIN HIDDEN TESTS.*?END HIDDEN TESTS[^\n]*$", re.M | re.S)
_TASK_HEADING = re.compile(r"^#{2,3} +(Task .*)$", re.M)


@dataclass(frozen=True)
class GradedCell:
    """A cell that carries points."""

    id: str
    title: str  # of the task that it belongs to
    points: float
    kind: str  # "visible", "hidden" or "manual"


def marks_of(cell: NotebookNode) -> NotebookNode:
    """nbgrader's entry in a cell's metadata, which is empty for an ordinary cell."""
    return cell.metadata.get("nbgrader", NotebookNode())


def grade_id(cell: NotebookNode) -> str | None:
    """The name by which nbgrader knows a cell, if it does."""
    return marks_of(cell).get("grade_id")


def is_test(cell: NotebookNode) -> bool:
    """Whether a cell is code that gives points by itself."""
    marks = marks_of(cell)
    return cell.cell_type == "code" and bool(marks.get("grade")) and not marks.get("solution")


def is_edited(cell: NotebookNode) -> bool:
    """Whether a cell differs from its release, as far as nbgrader's checksum in it tells.

    nbgrader's own function is not used, since importing it takes longer than a whole check.
    """
    marks = marks_of(cell)
    try:
        grade, solution = marks.get("grade", False), marks.get("solution", False)
        locked = not solution and (grade or marks.get("locked", False))
        parts = [cell.source, cell.cell_type, grade, solution, locked, marks["grade_id"]]
        text = "".join(map(str, parts + ([float(marks["points"])] if grade else [])))
        return bool(
            marks["checksum"] != hashlib.md5(text.encode(), usedforsecurity=False).hexdigest()
        )
    except (KeyError, ValueError, TypeError):
        return False


def visible_source(cell: NotebookNode) -> str:
    """A cell's source without its hidden tests."""
    return _HIDDEN.sub("", cell.source)


def _kind(cell: NotebookNode) -> str:
    marks = cell.metadata.nbgrader
    if marks.get("solution") or marks.get("task"):
        return "manual"
    lines = (line.strip() for line in visible_source(cell).splitlines())
    return "visible" if any(line and not line.startswith("#") for line in lines) else "hidden"


def graded_cells(notebook: NotebookNode) -> list[GradedCell]:
    """The cells with points that the notebook holds now."""
    found, title = [], ""
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and (headings := _TASK_HEADING.findall(cell.source)):
            title = headings[-1].strip()
        marks = marks_of(cell)
        if (marks.get("grade") or marks.get("task")) and (name := grade_id(cell)):
            points = float(marks.get("points", 0))
            found.append(GradedCell(name, title or name, points, _kind(cell)))
    return found


def release_record(notebook: NotebookNode, assignment: str) -> dict[str, Any]:
    """What a released notebook remembers, so that a lost check can be missed."""
    cells = [asdict(cell) for cell in graded_cells(notebook)]
    return {"format": FORMAT, "assignment": assignment, "graded_cells": cells}


def released_cells(notebook: NotebookNode) -> list[GradedCell]:
    """The cells with points that the notebook had when released, as far as is known."""
    try:
        return [
            GradedCell(str(cell["id"]), str(cell["title"]), float(cell["points"]), cell["kind"])
            for cell in notebook.metadata["solvarme"]["graded_cells"]
        ]
    except (KeyError, TypeError, ValueError):
        return graded_cells(notebook)
