from lab_pages import give_mark
from lab_server import lab_server
from support import ROOT, answered, save

from solvarme_lib.teaching.grading.batch import grade_class

NAME = "a8_ice_aquifer"


def test_a_mark_given_in_the_formgrader_reaches_the_grades(page, tmp_path):
    save(answered(NAME), tmp_path / "in" / "studént 01.ipynb")
    out = tmp_path / "out"
    (before,) = grade_class(ROOT, NAME, tmp_path / "in", out).results
    assert (before.score, before.status) == (16, "pending")

    with lab_server(out) as lab:
        page.set_default_timeout(30_000)
        page.goto(lab.url("lab"))  # which logs in
        page.goto(lab.url(f"formgrader/gradebook/{NAME}/{NAME}/"))
        page.get_by_text("Submission #1").click()
        give_mark(page, "verdict_answer", 3)

    (after,) = grade_class(ROOT, NAME, tmp_path / "in", out).results
    assert (after.score, after.status) == (19, "graded")
