"""What a test cell's outputs are worth. `solvarme check` and `solvarme grade` share this."""

import re

from nbformat import NotebookNode

# Every test cell may use these.
RESTORE_CHECKS = "from solvarme_lib.notebook.checks import Case, check, check_hidden, printed\n"


def complaint(cell: NotebookNode) -> str:
    """The cell's error in words, or nothing."""
    for output in cell.outputs:
        if output.output_type == "error":
            prefix = "" if output.ename == "CheckFailed" else f"{output.ename}: "
            return f"{prefix}{output.evalue}"[:1000]
    return ""


def diagnosis(cell: NotebookNode) -> str:
    """As `complaint`, but only in a check's own words, which give no hidden test away."""
    return complaint(cell) * any(
        output.get("ename") == "CheckFailed" for output in cell.outputs
    )


def said_by(cell: NotebookNode) -> list[str]:
    """The lines that the cell printed."""
    return "".join(output.get("text", "") for output in cell.outputs).splitlines()


def caution(cell: NotebookNode) -> str:
    """What a check that earned its points said under a ⚠, or nothing."""
    return "\n".join(said_by(cell)).partition("⚠")[2].strip()


def points_earned(cell: NotebookNode, points: float) -> float:
    """Nothing after an error. A last line that gives a number or a truth value is the score.

    Unlike in stock nbgrader, a warning costs nothing, and False or -1 earns nothing.
    """
    if any(output.output_type == "error" for output in cell.outputs):
        return 0.0
    for output in cell.outputs:
        if output.output_type == "execute_result":
            text = output.data.get("text/plain", "")
            text = re.sub(r"^(?:np\.\w+|array)\((.*)\)$|^np\.(\w+)_$", r"\1\2", text)
            try:
                value = 0.0 if text == "False" else float(text)
            except ValueError:
                break
            return min(value, points) if value > 0 else 0.0
    return points
