"""Tests the graders. A task T has the cells T_answer, T_check and T_hidden.

Each assignment has a file answers_NAME.py here, with two tables:
WRONG: for each task, edits of the model answer as (old, new, part of the diagnosis).
RIGHT: for each task, correct answers written another way.
"""

import ast
import runpy
from functools import cache
from pathlib import Path

import pytest
from support import ASSIGNMENTS, cell_of, exercise, read, solution

from solvarme_lib.notebook.checks import CheckFailed
from solvarme_lib.teaching.assignment import graded_cells

notebook_of = cache(lambda name: read(solution(name)))
WITH_FUNCTIONS = [
    name for name in ASSIGNMENTS if name != "a9_design_project"
]  # see test_design.py
ANSWERS = {
    n: runpy.run_path(Path(__file__).with_name(f"answers_{n}.py")) for n in WITH_FUNCTIONS
}
TASKS = [
    (name, cell.id.removesuffix("_check"))
    for name in WITH_FUNCTIONS
    for cell in graded_cells(notebook_of(name))
    if cell.kind == "visible"
]
each_task = pytest.mark.parametrize(("name", "task"), TASKS)


def source(name, cell):
    return cell_of(notebook_of(name), cell).source


def complaints(name, task, answer, **extra):
    """What the visible check and the hidden test say to an answer; "" if it passes."""
    namespace = dict(extra)
    for cell in notebook_of(name).cells:
        marks = cell.metadata.get("nbgrader", {})
        if marks.get("grade_id") == f"{task}_answer":
            break
        if cell.cell_type == "code" and marks and not marks["grade"]:
            exec(cell.source, namespace)
    exec(answer, namespace)
    said = []
    for kind in ("check", "hidden"):
        try:
            exec(source(name, f"{task}_{kind}"), namespace)
            said.append("")
        except CheckFailed as failure:
            said.append(str(failure))
    return said


@each_task
def test_each_wrong_answer_fails_with_its_diagnosis(name, task):
    model = source(name, f"{task}_answer")
    said = []
    for old, new, diagnosis in ANSWERS[name]["WRONG"][task]:
        assert old in model
        visible, hidden = complaints(name, task, model.replace(old, new))
        assert diagnosis in visible, (old, new)
        assert hidden, (old, new)
        said.append(visible)

    for node in ast.walk(ast.parse(source(name, f"{task}_check"))):
        if isinstance(node, ast.keyword) and node.arg == "mistakes":
            for message in node.value.values:
                assert any(message.value in text for text in said), f"Untested: {message.value}"


@each_task
def test_a_right_answer_written_another_way_passes(name, task):
    assert ANSWERS[name]["RIGHT"][task]
    for answer in ANSWERS[name]["RIGHT"][task]:
        assert complaints(name, task, answer) == ["", ""]


@pytest.mark.parametrize(
    ("name", "task"), [(n, t) for n, t in TASKS if "273.15" in source(n, f"{t}_answer")]
)
def test_273_will_do_for_273_15(name, task):
    answer = source(name, f"{task}_answer").replace("273.15", "273")
    assert complaints(name, task, answer) == ["", ""]


@each_task
def test_typed_in_answers_pass_the_check_but_not_the_hidden_test(name, task):
    model = source(name, f"{task}_answer")
    function = [n.name for n in ast.parse(model).body if isinstance(n, ast.FunctionDef)][-1]
    # Remembers the answers to the visible cases, and repeats the first for anything else.
    parrot = f"""{model}
def check(name, *cases, _check=check, **options):
    known = {{repr(dict(case.given)): case.right for case in cases}}
    globals()[{function!r}] = lambda **given: known.get(repr(given), cases[0].right)
    _check(name, *cases, **options)
"""
    visible, hidden = complaints(name, task, parrot)
    assert visible == ""
    assert hidden


@each_task
def test_a_task_has_hints_and_its_exercise_gives_nothing_away(name, task):
    released = read(exercise(name))
    assert "<summary>Hint" in cell_of(released, f"{task}_task").source
    assert "raise NotImplementedError()" in cell_of(released, f"{task}_answer").source
    assert ast.parse(cell_of(released, f"{task}_hidden").source).body == []
