import pytest
from support import ROOT, cell_of, read, run, save

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.material import files_under, find_checkout
from solvarme_lib.teaching.material.release import generate_exercises, release

A1 = "a1_heat_transfer/a1_heat_transfer.ipynb"


def test_the_committed_exercises_are_what_the_solutions_give():
    committed = {path: path.read_bytes() for path in files_under(ROOT / "exercises")}
    assert generate_exercises(ROOT, register=False) == committed, "Run `solvarme release`."


def test_the_command_and_stock_nbgrader_write_the_same_bytes(checkout):
    target = checkout / "exercises" / A1
    committed = target.read_bytes()
    target.write_bytes(b"drifted")
    assert run("solvarme_lib", "release", "--check", cwd=checkout).returncode == 1
    assert target.read_bytes() == b"drifted"
    run("solvarme_lib", "release", cwd=checkout / "solutions", check=True)
    assert target.read_bytes() == committed
    run(
        "nbgrader",
        "generate_assignment",
        "a1_heat_transfer",
        "--force",
        cwd=checkout,
        check=True,
    )
    assert target.read_bytes().replace(b"\r\n", b"\n") == committed


def test_a_broken_source_is_named_and_nothing_is_lost(checkout):
    notebook = read(checkout / "solutions" / A1)
    cell = cell_of(notebook, "roof_answer")
    cell.source = cell.source.replace("### END SOLUTION", "")
    save(notebook, checkout / "solutions" / A1)
    with pytest.raises(TeachingError, match="a1_heat_transfer: no end solution"):
        release(checkout)
    assert (checkout / "exercises" / A1).read_bytes() == (ROOT / "exercises" / A1).read_bytes()


def test_outside_the_repository_the_cause_is_named(tmp_path):
    with pytest.raises(TeachingError, match="clone of the repository"):
        find_checkout(tmp_path)


def edited(checkout, name, old, new):
    notebook = read(checkout / "solutions" / A1)
    assert old in cell_of(notebook, name).source
    cell_of(notebook, name).source = cell_of(notebook, name).source.replace(old, new)
    save(notebook, checkout / "solutions" / A1)


def test_release_stores_the_references_answer_to_a_new_input(checkout):
    calm = "dict(irradiance=100, absorptance=0.5, air=4, coefficient=9, thickness=1, "
    calm += "conductivity=1, inside=4)"
    edited(checkout, "roof_check", "varied=[", f"varied=[{calm},")
    both = [checkout / folder / A1 for folder in ("solutions", "exercises")]
    assert release(checkout, write=False) == release(checkout) == both
    for path in both:
        assert '"varied": [9, ' in cell_of(read(path), "roof_check").source  # 4 + 50 / (9 + 1)
    assert release(checkout) == []


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("roof_hidden", "atol=0.05", "atol=0.01", "same rtol, atol and forbid"),
        (
            "roof_check",
            "thickness=0.015",
            "thickness=0",
            "reference for roof_temperature fails",
        ),
        ("roof_hidden", "    from scipy.optimize import brentq", "", "brentq"),
    ],
)
def test_release_refuses_a_check_that_could_not_keep_its_word(checkout, name, old, new, cause):
    edited(checkout, name, old, new)
    with pytest.raises(TeachingError, match=cause):
        release(checkout)
