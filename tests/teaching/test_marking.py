"""What the marker sees, and what the report asks them to look at."""

import base64
import copy
import re

import nbformat
from classes import A1, A2, ESSAY, PNG, change, essay_task, under
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output
from support import ROOT, answered, cell_of, exercise, read, save

from solvarme_lib.teaching.grading.batch import grade_class
from solvarme_lib.teaching.material.release import release
from solvarme_lib.teaching.results.inert import as_html
from solvarme_lib.teaching.results.likeness import alike


def blank_task(*cells, after="line_answer"):
    return under(
        answered(A2, line_answer=cell_of(read(exercise(A2)), "line_answer").source),
        after,
        *cells,
    )


PLOT = "import matplotlib.pyplot as plt\nplt.plot([0, 1]); plt.show()"
SAVED = new_code_cell("import bokeh", outputs=[new_output("display_data", {"image/png": PNG})])
DRAWN = {
    "pasted": (
        blank_task(
            new_markdown_cell(
                "![](attachment:s.png)", attachments={"s.png": {"image/png": PNG}}
            )
        ),
        PNG,
    ),
    "text": (
        blank_task(new_markdown_cell("About *111* °C. <script>alert(1)</script>")),
        "<em>111</em>",
    ),
    "text_elsewhere": (
        blank_task(new_markdown_cell("Task 5: it is 111."), after="setup"),
        "it is 111",
    ),
    "magic": (answered(A2, line_answer=f"%matplotlib notebook\n{PLOT}"), "image/png"),
    "window": (
        answered(A2, line_answer=f"import matplotlib\nmatplotlib.use('TkAgg')\n{PLOT}"),
        "image/png",
    ),
    "switched": (
        answered(A2, line_answer=PLOT.replace("\n", "\nplt.switch_backend('agg')\n")),
        "image/png",
    ),
    "svg": (
        answered(
            A2, line_answer="from IPython.display import SVG\nSVG('<svg onload=\"alert(1)\"/>')"
        ),
        "image/svg+xml;base64",
    ),
    "saved": (blank_task(SAVED), PNG),
}


def test_the_marker_and_the_student_see_whatever_was_written_or_drawn(tmp_path):
    for name, (notebook, _) in DRAWN.items():
        save(notebook, tmp_path / "in" / name / f"{A2}.ipynb")
    save(blank_task(), tmp_path / "in" / "nothing" / f"{A2}.ipynb")
    results = grade_class(ROOT, A2, tmp_path / "in", out := tmp_path / "out").results
    assert {r.student for r in results if r.status == "pending"} == set(DRAWN)
    for name, (_, shown) in DRAWN.items():
        for path in (f"autograded/{name}/{A2}/{A2}.ipynb", f"feedback/{name}/{A2}/{A2}.html"):
            text = (out / path).read_text(encoding="utf-8")
            assert (shown in text, "<script" in text) == (True, False), path
        nbformat.validate(read(out / f"autograded/{name}/{A2}/{A2}.ipynb"))


PIECES = [
    *(
        "<script>x</script>",
        "<img src=x onerror=x>",
        '<img src="http://x/y.png">',
        "![](http://x/y)",
    ),
    *(
        "[a](javascript:x)",
        "<svg onload=x>",
        "</svg>",
        "$\\href{javascript:x}{y}$",
        "$",
        "<",
        '"',
        "`",
    ),
    *(
        "\n\n",
        "\n",
        "|a|\n|-|\n",
        "</div>",
        "![",
        "](",
        ")",
        f"data:image/png;base64,{PNG}",
        '```x"y\n',
    ),
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_no_text_of_a_students_comes_alive_in_the_formgrader(text):
    from bs4 import BeautifulSoup
    from nbconvert.filters import markdown2html

    page = BeautifulSoup(markdown2html(as_html(text)), "html.parser")
    for tag in page.find_all():
        assert tag.name not in ("script", "svg", "a", "iframe", "style", "link")
        assert set(tag.attrs) <= {"src", "alt", "style", "class", "start"}
        assert tag.get("src", "data:image/").startswith("data:image/")
    assert "\\href" not in page.text


def test_release_keeps_a_solutions_pictures_from_the_students(checkout):
    essay_task(checkout)

    def illustrate(notebook):
        for name, text in (
            ("essay", "![](attachment:a.png) ![](b.png)"),
            ("roof_task", "![](attachment:a.png)"),
        ):
            cell_of(notebook, name).source += text
            cell_of(notebook, name).attachments = {"a.png": {"image/png": PNG}}

    change(checkout, illustrate)
    for folder in ("solutions", "exercises"):  # as an earlier release has left it
        (checkout / folder / A1 / "b.png").write_bytes(base64.b64decode(PNG))
    release(checkout)
    released = read(checkout / "exercises" / A1 / f"{A1}.ipynb")
    assert [cell for cell in released.cells if "attachments" in cell] == [
        cell_of(released, "roof_task")
    ]
    assert {path.name for path in (checkout / "exercises" / A1).iterdir()} == {
        f"{A1}.ipynb",
        "roof.svg",
    }


def test_long_answers_and_designs_are_alike_and_short_formulas_are_not():
    other = " ".join(reversed(ESSAY.split()))
    written = [
        {
            "essay": ESSAY,
            "=design": "d = dict(a=1960, b=5, c=6, d=4.1)",
            "": "return cop * work",
        },
        {
            "essay": ESSAY.replace("about", "some"),
            "=design": "d = dict(a=2100, b=5, c=6, d=4.1)",
            "": "return cop * work",
        },
        {
            "essay": other,
            "=design": "d = dict(b=5, c=6, d=4.1, a=1_965)",
            "short": "It does not pay.",
        },
        {"essay": other.upper(), "short": "It does not pay."},
    ]
    assert sorted(alike(written)) == [
        ("design", [0, 2], False),
        ("essay", [0, 1], False),
        ("essay", [2, 3], True),
    ]


def test_the_report_puts_the_most_points_first_and_leaves_out_what_is_harmless(tmp_path):
    harmless = answered()
    harmless.cells.append(
        nbformat.from_dict({**copy.deepcopy(cell_of(harmless, "roof_check")), "id": "again"})
    )
    for n, notebook in enumerate(
        [harmless, answered(roof_answer="open('x.csv')"), answered(A2), read(exercise())]
    ):
        save(notebook, tmp_path / "in" / f"student0{n}.ipynb")
    grade_class(ROOT, A1, tmp_path / "in", tmp_path / "out")
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert re.findall(r">(student\d+)<", report.partition("Alike")[0]) == [
        "student02",
        "student01",
    ]
    assert "Not answered" not in report
