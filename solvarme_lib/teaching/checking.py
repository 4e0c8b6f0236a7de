"""Runs an assignment's visible checks in a fresh kernel."""

import copy
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.assignment import (
    GradedCell,
    grade_id,
    marks_of,
    released_cells,
    visible_source,
)
from solvarme_lib.teaching.files import read_notebook
from solvarme_lib.teaching.judging.repair import is_edited, is_this_assignment, repair
from solvarme_lib.teaching.judging.scoring import RESTORE_CHECKS, complaint, points_earned
from solvarme_lib.teaching.material import material_root
from solvarme_lib.teaching.material.kernels import QUIET, client_for

CELL_TIMEOUT = 30  # s, as in nbgrader

_FRESH_COPY = (
    "Rename your notebook, run `solvarme lab` for a fresh copy, and move your answers into it."
)


@dataclass(frozen=True)
class TaskResult:
    """The outcome of one visible check."""

    id: str
    title: str
    score: float
    max_score: float
    passed: bool
    message: str


@dataclass(frozen=True)
class CheckResult:
    """The outcome of all of a notebook's visible checks."""

    tasks: list[TaskResult]
    hidden_points: float  # given by hidden tests when the notebook is graded
    manual_points: float  # given by the instructor
    notes: list[str]  # on cells other than the checks

    @property
    def score(self) -> float:
        return sum(task.score for task in self.tasks)

    @property
    def max_score(self) -> float:
        return sum(task.max_score for task in self.tasks)

    @property
    def passed(self) -> bool:
        return all(task.passed for task in self.tasks)

    def as_dict(self) -> dict[str, Any]:
        return {"score": self.score, "max_score": self.max_score, **asdict(self)}


def _first_line(cell: NotebookNode) -> str:
    return cell.source.strip().partition("\n")[0][:60]


def _run(cells: list[NotebookNode], folder: Path, timeout: int) -> list[str]:
    """Run the cells in place. One that hangs or kills the kernel is left out of a new try."""
    notes = []
    while True:
        client = client_for(
            new_notebook(cells=cells),
            folder,
            allow_errors=True,
            timeout=timeout,
            shutdown_kernel="immediate",
        )
        running: list[NotebookNode] = []
        client.on_cell_execute = lambda cell, cell_index, log=running: log.append(cell)
        try:
            client.execute(**QUIET)
        except (CellTimeoutError, DeadKernelError) as error:
            if not running:
                raise TeachingError(
                    "Python's kernel would not start. Reinstall the course."
                ) from None
            hung = isinstance(error, CellTimeoutError)
            cause = f"ran for more than {timeout} s" if hung else "ended Python's kernel"
            culprit = running[-1]
            notes.append(f"The cell that begins `{_first_line(culprit)}` {cause}.")
            culprit.source = f"raise RuntimeError('This cell {cause}.')"
            culprit.metadata["stopped"] = cause
        else:
            cells[:] = client.nb.cells
            return notes


def _judge(wanted: GradedCell, ran: list[NotebookNode], edited: set[str]) -> TaskResult:
    cell = next((cell for cell in ran if grade_id(cell) == wanted.id), None)
    score, passed = 0.0, False
    if cell is None:
        message = f"This task's check cell is missing. {_FRESH_COPY}"
    elif wanted.id in edited:
        message = f"This task's check cell has been edited. {_FRESH_COPY}"
    elif cause := cell.metadata.get("stopped"):
        message = f"Your function {cause}. Look for a loop that never ends, or for exit()."
    else:
        message = complaint(cell)
        score = points_earned(cell, wanted.points)
        passed = score == wanted.points and not message
        if passed:  # under the line that says so, a check may have added remarks
            said = "".join(output.get("text", "") for output in cell.outputs)
            message = "\n".join(line.strip() for line in said.splitlines()[1:])
    return TaskResult(wanted.id, wanted.title, score, wanted.points, passed, message)


def _repaired(notebook: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The notebook as grading will see it, if it is one of the course's own assignments."""
    own = {cell.id for cell in released_cells(notebook)}
    for path in sorted(material_root().glob("exercises/*/*.ipynb")):
        master = read_notebook(path)
        known = own <= {cell.id for cell in released_cells(master)}
        if known and is_this_assignment(notebook, master):
            mended, damage = repair(notebook, master)
            advice = f"Grading mends this, as this check did. To be safe: {_FRESH_COPY}"
            return mended, [*damage, advice] if damage else []
    return notebook, []


def check_notebook(path: Path, *, timeout: int = CELL_TIMEOUT) -> CheckResult:
    """Run the notebook from the top and judge its visible checks. The file is not changed."""
    notebook, damage = _repaired(read_notebook(path))
    graded = released_cells(notebook)
    visible = [cell for cell in graded if cell.kind == "visible"]
    if not visible:
        raise TeachingError(
            f"{path} has no checks. Name an assignment's notebook, from the exercises folder."
        )

    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    edited = {grade_id(cell) or "" for cell in code if is_edited(cell)}
    cells = []
    for cell in code:
        if grade_id(cell) in {check.id for check in visible}:
            cells.append(new_code_cell(RESTORE_CHECKS))
        cells.append(new_code_cell(visible_source(cell), metadata=_metadata_for(cell)))
    notes = damage + _run(cells, path.resolve().parent, timeout)
    for cell in cells:
        is_check = marks_of(cell).get("grade")
        failed = any(output.output_type == "error" for output in cell.outputs)
        if failed and not is_check and "stopped" not in cell.metadata:
            said = complaint(cell)
            if not said.startswith("NotImplementedError"):
                notes.append(f"The cell that begins `{_first_line(cell)}` fails: {said}")
    return CheckResult(
        tasks=[_judge(wanted, cells, edited) for wanted in visible],
        hidden_points=sum(cell.points for cell in graded if cell.kind == "hidden"),
        manual_points=sum(cell.points for cell in graded if cell.kind == "manual"),
        notes=notes,
    )


def _metadata_for(cell: NotebookNode) -> dict[str, Any]:
    return {"nbgrader": copy.deepcopy(marks_of(cell))}
