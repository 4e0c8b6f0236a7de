import csv

import pytest
from nbformat.v4 import new_code_cell, new_output

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.hand_ins.sheets import Sheet
from solvarme_lib.teaching.hand_ins.submissions import is_late, open_submissions
from solvarme_lib.teaching.judging.scoring import points_earned
from solvarme_lib.teaching.results.records import Record, Result


def found(tmp_path, *names):
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    with open_submissions(
        tmp_path, "a2_solar", others={"a1"}, out=tmp_path / "out"
    ) as students:
        return students


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["student01.ipynb", "student02_a2_solar (1).ipynb"], ["student01", "student02"]),
        (["class/student01.ipynb", "class/student02.ipynb"], ["student01", "student02"]),
        (["student01/a2_solar/a2_solar.ipynb", "student02/a1/a1.ipynb"], ["student01"]),
        (["student01/a2_solar.ipynb", ".DS_Store", "out/grades.csv"], ["student01"]),
        (["studentåsa_LATE_71_900_a2_solar-1.ipynb"], ["studentåsa_71"]),
        (["student_two_72_901_my_2_3_notes.ipynb"], ["student_two_72"]),
        (["Student A\u030a_5_assignsubmission_file/a2_solar.ipynb"], ["Student_Å_5"]),
        (["x/Student Ö_6_assignsubmission_file_a2_solar.ipynb"], ["Student_Ö_6"]),
    ],
)
def test_students_are_known_by_each_layout(tmp_path, names, expected):
    assert [student.key for student in found(tmp_path, *names)] == expected


def test_canvas_latest_attachment_comes_first(tmp_path):
    (student,) = found(tmp_path, "s_LATE_7_1000_a.ipynb", "s_7_999_b.ipynb")
    assert [is_late(file) for file in student.files] == [True, False]


@pytest.mark.parametrize(
    ("text", "points"),
    {
        "False": 0,
        "-1": 0,
        "np.float64(0.5)": 0.5,
        "np.False_": 0,
        "nan": 0,
        "9": 2,
        "True": 2,
    }.items(),
)
def test_a_tests_last_value_is_its_score(text, points):
    cell = new_code_cell(outputs=[new_output("execute_result", {"text/plain": text})])
    assert points_earned(cell, 2) == points


CANVAS = [
    ["Student", "ID", "Section", "A1 (501)", "A2 Solar (502)", "Current Score"],
    ["    Points Possible", "", "", "16.00", "27.00", "(read only)"],
    *(
        [f"Å, student0{n}", f"7{n}", "x", "9.00", old, ""]
        for n, old in enumerate(["", "3", "", ""])
    ),
]


@pytest.mark.parametrize(("encoding", "separator"), [("utf-8-sig", ","), ("cp1252", ";")])
def test_a_canvas_export_gets_only_finished_grades(tmp_path, encoding, separator):
    with (tmp_path / "c.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(CANVAS)
    results = [
        Result(Record("", "", "70"), "a", {"t": 20.5}, {}),
        Result(Record("", "", "71", failure="unreadable"), "b", {}, {}),
        Result(Record("", "", "72"), "c", {"t": 4, "m": None}, {}),
        Result(Record("", "", "99"), "d", {"t": 4}, {}),
    ]
    content, remarks = Sheet(tmp_path / "c.csv", "a2_solar", None).filled(results, 27)
    expected = [list(row) for row in CANVAS]
    expected[2][4] = "20.50"
    assert list(csv.reader(content.decode().splitlines(), delimiter=separator)) == expected
    assert remarks == [
        "Filled in the column 'A2 Solar (502)', out of 27.",
        "Not filled in: b (unreadable), c (pending), d (not in the sheet).",
    ]
    with pytest.raises(TeachingError, match=r"--column one of: A1 \(501\)"):
        Sheet(tmp_path / "c.csv", "a9", None)


def test_another_table_is_refused(tmp_path):
    (tmp_path / "c.csv").write_text("name,points\nx,1\n", encoding="utf-8")
    with pytest.raises(TeachingError, match="neither"):
        Sheet(tmp_path / "c.csv", "a2_solar", None)
