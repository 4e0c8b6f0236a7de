import json

import pytest
from nbformat.v4 import new_code_cell
from support import CHAPTERS, answered, cell_of, exercise, run, save

from solvarme_lib.teaching.checking import check_notebook


def passes(result):
    return [task.passed for task in result.tasks]


def test_the_command_passes_a_solved_notebook_and_leaves_it_unchanged(tmp_path):
    path = save(answered(), tmp_path / "min lösning (1).ipynb")
    before = path.read_bytes()
    done = run("solvarme_lib", "check", path, "--json", check=True)
    result = json.loads(done.stdout)
    assert (result["score"], result["max_score"], result["hidden_points"]) == (8, 8, 8)
    assert [task["score"] for task in result["tasks"]] == [2, 2, 2, 2]
    assert path.read_bytes() == before


def test_the_command_lists_the_tasks_of_a_blank_notebook_and_exits_1():
    done = run("solvarme_lib", "check", exercise())
    assert done.returncode == 1
    assert "✗ Task 1: a roof in the sun" in done.stdout
    assert "0 of 8 points" in done.stdout
    assert done.stdout.count("Not answered yet") == 4


def test_the_command_refuses_a_chapter_in_one_sentence():
    done = run("solvarme_lib", "check", CHAPTERS[0])
    assert (done.returncode, done.stdout) == (2, "")
    assert "has no checks" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_syntax_error_costs_only_its_own_task(tmp_path):
    notebook = answered(
        skin_answer="def skin_coefficient(skin, walls, air, emissivity)\n  pass"
    )
    result = check_notebook(save(notebook, tmp_path / "n.ipynb"))
    assert passes(result) == [True, False, True, True]
    assert "SyntaxError" in result.notes[0]


@pytest.mark.parametrize(
    ("body", "cause"),
    [("while True: pass", "ran for more than"), ("import os; os._exit(1)", "ended Python")],
)
def test_a_function_that_never_returns_costs_only_its_own_task(tmp_path, body, cause):
    notebook = answered(roof_answer=f"def roof_temperature(**given):\n    {body}")
    result = check_notebook(save(notebook, tmp_path / "n.ipynb"), timeout=10)
    assert passes(result) == [False, True, True, True]
    assert cause in result.tasks[0].message


def test_an_edited_or_deleted_check_is_restored_with_a_warning(tmp_path):
    notebook = answered(
        roof_check="pass", roof_answer="def roof_temperature(**given): return 1"
    )
    notebook.cells.remove(cell_of(notebook, "wall_check"))
    notebook.cells.insert(0, new_code_cell("print('a cell of my own')"))
    result = check_notebook(save(notebook, tmp_path / "n.ipynb"))
    assert (result.score, result.max_score) == (6, 8)
    assert result.notes[:2] == [
        "The cell roof_check is edited.",
        "The cell wall_check is missing.",
    ]


def test_a_fault_that_the_example_hides_passes_with_a_caution(tmp_path):
    notebook = answered()
    cell = cell_of(notebook, "roof_answer")
    cell.source = cell.source.replace("downwards * inside", "downwards * air")
    roof = check_notebook(save(notebook, tmp_path / "n.ipynb")).tasks[0]
    assert (roof.sign, roof.passed, roof.score) == ("⚠", True, 2)
    assert roof.message.startswith("It ignores `inside`.")
    done = run("solvarme_lib", "check", tmp_path / "n.ipynb", check=True)
    assert [line[0] for line in done.stdout.splitlines() if "Task" in line] == list("⚠✓✓✓")
