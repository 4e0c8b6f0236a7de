"""Runs a notebook so that a cell that hangs or crashes takes no other with it."""

from typing import Any

from nbformat import NotebookNode, ValidationError
from nbformat.v4 import new_output

from solvarme_lib.teaching.assignment import marks_of
from solvarme_lib.teaching.judging.engines import Engine
from solvarme_lib.teaching.judging.scoring import RESTORE_CHECKS

_START = 120  # s for Python to start, on a slow machine
_MOST_RESTARTS = 20
_KEPT = ("text/plain", "image/png", "image/jpeg")  # no student's HTML reaches the formgrader


def _error(name: str, text: str) -> NotebookNode:
    return new_output("error", ename=name, evalue=text, traceback=[f"{name}: {text}"])


def _outputs(reply: Any) -> list[NotebookNode]:
    outputs = [new_output("stream", text=reply["printed"])] if reply["printed"] else []
    for shown in reply["displayed"]:
        kind = "execute_result" if shown["output_type"] == "execute_result" else "display_data"
        outputs.append(new_output(kind, {k: v for k, v in shown["data"].items() if k in _KEPT}))
    if reply["error"]:
        if reply["error"][0] == "MemoryError":
            raise MemoryError
        outputs.append(_error(*reply["error"]))
    return outputs


def execute(notebook: NotebookNode, engine: Engine, *, timeout: float) -> list[str]:
    """Fill in the outputs. Returns a note for each cell that had to be left out."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    notes: list[str] = []
    while True:
        with engine.session() as session:
            session.run("", _START)
            for cell in cells:
                is_test = marks_of(cell).get("grade")
                try:
                    reply = session.run(RESTORE_CHECKS * bool(is_test) + cell.source, timeout)
                    cell.outputs = _outputs(reply)
                    continue
                except TimeoutError:
                    cause = f"ran for more than {timeout:g} s"
                except MemoryError:
                    cause = "ran out of memory"
                except (EOFError, LookupError, TypeError, AttributeError, ValidationError):
                    cause = "ended Python"
                break
            else:
                return notes
        cell.outputs = [_error("Stopped", f"This cell {cause}.")]
        name = (
            "A cell of the student's own"
            if cell.id.startswith("own-")
            else f"The cell {cell.id}"
        )
        notes.append(f"{name} {cause}.")
        cells = [other for other in cells if other is not cell]
        if len(notes) >= _MOST_RESTARTS:
            raise TimeoutError(
                f"{_MOST_RESTARTS} cells hang or crash, so the run was given up."
            )
