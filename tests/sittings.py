"""Tries an answer as a student does in JupyterLab, but without a kernel."""

import io
import linecache
from contextlib import redirect_stdout
from functools import cache
from itertools import count

from support import ASSIGNMENTS, cell_of, read, solution

from solvarme_lib.notebook.checks import CheckFailed
from solvarme_lib.teaching.assignment import grade_id, graded_cells, is_test, marks_of

notebook_of = cache(lambda name: read(solution(name)))
TASKS = [  # those that ask for a function. A task T has the cells T_answer, T_check and T_hidden.
    (name, cell.id.removesuffix("_hidden"))
    for name in ASSIGNMENTS
    for cell in graded_cells(notebook_of(name))
    if cell.kind == "hidden"
]
_numbers = count()


def source(name, cell):
    return cell_of(notebook_of(name), cell).source


@cache
def _compiled(code):
    file = f"<cell {next(_numbers)}>"
    linecache.cache[file] = (len(code), None, code.splitlines(keepends=True), file)
    return compile(code, file, "exec")


def after_answer(name, task, answer):
    """The notebook's names, with the earlier tasks solved and this one answered so."""
    namespace = {"__name__": "__main__"}
    with redirect_stdout(io.StringIO()):
        for cell in notebook_of(name).cells:
            if grade_id(cell) == f"{task}_answer":
                break
            needed = grade_id(cell) == "setup" or marks_of(cell).get("solution")
            if cell.cell_type == "code" and needed and not marks_of(cell)["grade"]:
                exec(_compiled(cell.source), namespace)
        exec(_compiled(answer), namespace)
    return namespace


def output(name, cell, namespace):
    """What a test cell shows. It begins with the sign."""
    assert is_test(cell_of(notebook_of(name), cell))
    with redirect_stdout(io.StringIO()) as printed:
        try:
            exec(_compiled(source(name, cell)), namespace)
        except CheckFailed as failure:
            return f"✗ {failure}"
    return " ".join(printed.getvalue().split())


def outputs(name, task, answer):
    """What the check and the hidden test say to an answer."""
    namespace = after_answer(name, task, answer)
    return [output(name, f"{task}_{kind}", namespace) for kind in ("check", "hidden")]
