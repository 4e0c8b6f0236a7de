"""Generated classes in every layout: each file has its owner, and each row its grade or a remark."""

import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.files import zipped
from solvarme_lib.teaching.hand_ins.sheets import Sheet
from solvarme_lib.teaching.hand_ins.submissions import open_submissions
from solvarme_lib.teaching.results.people import People
from solvarme_lib.teaching.results.records import Record, Result

A2 = "a2_solar"
LAYOUTS = {  # the name of each, and the path of student n's file
    "Canvas": lambda n, name, file: f"{name}{'_LATE' * (n % 2)}_{100 + n}_{5000 + n}_{file}",
    "Canvas, anonymous": lambda n, name, file: (
        f"{'LATE_' * (n % 2)}anon_Xk{n:03}_{5000 + n}_{file}"
    ),
    "Canvas, numbered groups": lambda n, name, file: (
        f"team_{n + 1}_{100 + n}_{5000 + n}_{file}"
    ),
    "Moodle": lambda n, name, file: (
        f"{name}_{10 + n}_assignsubmission_file/a1_heat_transfer/{file}"
    ),
    "Moodle, older": lambda n, name, file: f"{name}_{10 + n}_assignsubmission_file_/{file}",
    "Moodle, flat": lambda n, name, file: f"{name}_{10 + n}_assignsubmission_file_{file}",
    "Brightspace": lambda n, name, file: f"{900 + n}-5 - {name} - Sep 8, 2026 112 PM/{file}",
    "Brightspace, flat": lambda n, name, file: (
        f"{900 + n}-5 - {name} - 8 maj 2026 13:12 - {file}"
    ),
    "Blackboard": lambda n, name, file: f"Lab_2_{name}_attempt_2026-09-14-10-02-11_{file}",
    "nbgrader": lambda n, name, file: f"{name}/{A2}/{file}",
    "folders by hand": lambda n, name, file: f"{name}/{file}",
    "folders by hand, in sections": lambda n, name, file: f"section {n % 2}/{name}/{file}",
    "folders by hand, in named sections": lambda n, name, file: (
        f"{'north' if n % 2 else 'south'}/{name}/{file}"
    ),
}
NOTEBOOKS = [
    f"{A2}.ipynb",
    "a2_2026_10_14.ipynb",
    "my work (1).ipynb",
    "lab_2_3_final.ipynb",
    "work.zip",
]
OTHERS = ["tools.py", "data_1_2_raw.csv", "Untitled.ipynb"]


def download(folder, files):
    (folder / "class.zip").write_bytes(zipped(files))
    return open_submissions(
        folder / "class.zip", A2, others={"a1_heat_transfer"}, out=folder / "out"
    )


@settings(max_examples=300)
@given(
    st.sampled_from(list(LAYOUTS)),
    st.lists(
        st.tuples(st.sampled_from(NOTEBOOKS), st.sets(st.sampled_from(OTHERS))),
        min_size=4,
        max_size=9,
    ),
    st.sampled_from(["", "download/", "term/week 3/"]),
    st.booleans(),
)
def test_every_file_goes_to_its_own_student_or_into_a_remark(
    tmp_path_factory, layout, students, wrapper, stray
):
    files = {f"{wrapper}notes.txt": b"nobody's"} if stray else {}
    for n, (notebook, others) in enumerate(students):
        for file in (notebook, *sorted(others)):
            content = (
                zipped({f"x/{A2}.ipynb": b"%d" % n}) if file.endswith(".zip") else b"%d" % n
            )
            files[wrapper + LAYOUTS[layout](n, f"studént{n:02}", file)] = content
    with download(tmp_path_factory.mktemp("class"), files) as found:
        held = sorted([int(file.read()) for file in each.files] for each in found)
        assert held == [[n] * (1 + len(others)) for n, (_, others) in enumerate(students)]
        assert found.remarks[0].startswith(f"Layout: {layout.partition(',')[0]}")
        assert ("notes.txt" in " ".join(found.remarks)) == stray
        assert len({each.key for each in found}) == len(students)
        for each in found:
            notebook, others = students[int(each.files[0].read())]
            if notebook != "work.zip":
                chosen = next(file for file in each.files if file.own[-1] == notebook)
                assert {name for name, _, _ in each.beside(chosen)} - {"notes.txt"} == others


@pytest.mark.parametrize(
    ("paths", "names"),
    [
        (
            ["student01_2026_10_14.ipynb", "student02_2026_10_15.ipynb"],
            ["student01", "student02"],
        ),
        (["student01/draft.ipynb", "student01/final.ipynb"], ["student01"]),
        (
            ["student01.ipynb", "student01_plot.png", "student02/x.ipynb"],
            ["student01", "student02"],
        ),
        (
            ["a/student01.ipynb", "a/student02.ipynb", "b/student03.ipynb"],
            ["student01", "student02", "student03"],
        ),
        (["s_7_901_x.ipynb", "t_8_902_x.ipynb", "student09.ipynb"], ["s", "student09", "t"]),
        (["s_7_text.html", "t_LATE_8_link.html"], ["s", "t"]),
        (["Default group_assignsubmission_file/x.ipynb"], ["Default group"]),
    ],
)
def test_odd_downloads(tmp_path, paths, names):
    with download(tmp_path, dict.fromkeys(paths, b"")) as found:
        assert [each.name for each in found] == names


def test_a_name_in_windows_old_code_page(tmp_path):
    content = zipped({"student02 Troms#/x.ipynb": b"", "student01/x.ipynb": b""})
    (tmp_path / "old.zip").write_bytes(content.replace(b"Troms#", "Tromsø".encode("cp850")))
    with open_submissions(tmp_path / "old.zip", A2, others=(), out=tmp_path / "out") as found:
        assert found[1].name == "student02 Tromsø"


def test_brightspaces_attempts_are_in_the_order_of_time(tmp_path):
    dates = [
        "Oct 1, 2026 1205 PM",
        "Oct 1, 2026 900 AM",
        "Oct 1, 2026 1205 AM",
        "Sep 30, 2026 1159 PM",
    ]
    with download(
        tmp_path, {f"1-5 - student01 - {d}/x.ipynb": d.encode() for d in sorted(dates)}
    ) as (one,):
        assert [file.read().decode() for file in one.files] == dates


def written(path, rows):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
    return path


def result(name, number, platform, score):
    record = Record(f"key{number}{name}", name, number, platform=platform)
    return Result(record, name, {"task": score}, {})


def moodle_sheet(folder, groups, limit="16.00"):
    header = [
        "Identifier",
        "Full name",
        "Status",
        "Group",
        "Grade",
        "Maximum grade",
        "Feedback comments",
    ]
    rows = [
        [f"Participant {10 + n}", f"student{n:02}", "", g, "", limit, ""]
        for n, g in enumerate(groups)
    ]
    return written(folder / "sheet.csv", [header, *rows])


def canvas_sheet(folder, grades, limit="16.00"):
    header = ["LastName", "FirstName", "ID", "SIS Login ID", "Section", "A2 Solar (9)"]
    rows = [
        [f"student{n:02}", "x", 10 + n, f"s{n}", "", grade] for n, grade in enumerate(grades)
    ]
    return written(
        folder / "sheet.csv", [header, ["    Points Possible", "", "", "", "", limit], *rows]
    )


def column(content, heading):
    header, *rows = csv.reader(io.StringIO(content.decode()))
    return [row[header.index(heading)] for row in rows if "Points" not in row[0]]


@settings(max_examples=200)
@given(st.sampled_from(["Moodle", "Canvas", "Canvas, with no list"]), st.data())
def test_each_row_gets_its_own_groups_final_grade_or_a_remark(tmp_path_factory, kind, data):
    folder, platform = tmp_path_factory.mktemp("class"), kind.partition(",")[0]
    groups = data.draw(
        st.lists(st.sampled_from(["Sun", "Team 1", "Team 11", "Ice"]), min_size=2, max_size=9)
    )
    excused = (
        data.draw(st.sets(st.sampled_from(range(len(groups))))) if platform == "Canvas" else ()
    )
    scores = data.draw(st.dictionaries(st.sampled_from(groups), st.none() | st.integers(0, 16)))
    if platform == "Moodle":  # a group's id is some participant's too
        ids = dict(zip(scores, data.draw(st.permutations(range(10, 14))), strict=False))
        people = People(folder / "out", A2, sheet=moodle_sheet(folder, groups))
    else:
        ids = {group: 10 + groups.index(group) for group in scores}
        listed = written(
            folder / "groups.csv",
            [["login_id", "group_name"], *([f"s{n}", g] for n, g in enumerate(groups))],
        )
        sheet = canvas_sheet(folder, ["EX" * (n in excused) for n in range(len(groups))])
        people = People(
            folder / "out", A2, sheet=sheet, groups=listed if kind == "Canvas" else None
        )
    name = str if platform == "Moodle" else lambda group: group.lower().replace(" ", "")
    results, remarks = people.matched(
        result(name(g), str(ids[g]), platform, s) for g, s in scores.items()
    )
    content, more = people.sheet.filled(results, 16)

    for n, cell in enumerate(
        column(content, "Grade" if platform == "Moodle" else "A2 Solar (9)")
    ):
        score = scores.get(groups[n])
        known = "no list" not in kind or n == groups.index(groups[n])
        assert cell == (
            "EX" if n in excused else f"{score}.00" if known and score is not None else ""
        )
        said = " ".join(remarks + more)
        assert cell[-3:] == ".00" or f"student{n:02}" in said or f"{name(groups[n])} (" in said


@pytest.mark.parametrize(
    ("handed_in", "doubt"),
    [
        ([("Group C", "10", "Moodle", 16)], "No group in the sheet"),
        ([("student01", "10", "Moodle", 16)], "this id for student00"),
        ([("student01", "77", "Moodle", 16)], "another id"),
        ([("Sun", "3", "Moodle", 16), ("student00", "", "", 9)], "--leave-out"),
    ],
)
def test_a_hand_in_that_does_not_fit_the_sheet_is_pending(tmp_path, handed_in, doubt):
    people = People(tmp_path / "out", A2, sheet=moodle_sheet(tmp_path, ["Sun", "Ice"]))
    results, _ = people.matched(result(*each) for each in handed_in)
    assert all(each.status == "pending" and doubt in each.doubts[0] for each in results)
    assert column(people.sheet.filled(results, 16)[0], "Grade") == ["", ""]


@pytest.mark.parametrize(
    ("limit", "pass_mark", "expected"),
    [
        ("U\nG", "60%", ["U", "U", "G"]),
        ("U   G   VG", "8/80%", ["U", "G", "VG"]),
        ("10,00", "8", ["0,00", "10,00", "10,00"]),
        ("0.00", "9,5", ["incomplete", "incomplete", "complete"]),
    ],
)
def test_a_scale_is_filled_in_from_its_pass_marks(tmp_path, limit, pass_mark, expected):
    make, heading = (
        (canvas_sheet, "A2 Solar (9)") if limit[0].isdigit() else (moodle_sheet, "Grade")
    )
    sheet = Sheet(make(tmp_path, [""] * 3, limit), A2, None, pass_mark)
    results = [result("", str(10 + n), "", score) for n, score in enumerate([7.9, 8, 16])]
    assert column(sheet.filled(results, 16)[0], heading) == expected


@pytest.mark.parametrize("pass_mark", [None, "50%/80%", "half", "17"])
def test_a_scale_without_a_fitting_pass_mark_is_refused(tmp_path, pass_mark):
    with pytest.raises(TeachingError, match="--pass-mark"):
        Sheet(moodle_sheet(tmp_path, [""], "U\nG"), A2, None, pass_mark).grader(16)


def test_moodles_comment_is_text_and_is_not_written_twice(tmp_path):
    path = moodle_sheet(tmp_path, [""])
    for _ in range(2):
        content, _ = Sheet(path, A2, None).filled(
            [result("", "10", "", 4)], 16, lambda _: "=1\n<b>"
        )
        path.write_bytes(content)
    assert column(content, "Feedback comments") == ["<p>Solvärme: =1<br>&lt;b&gt;</p>"]


def test_a_download_that_is_zipped_twice(tmp_path):
    inner = zipped({"s_7_901_x.ipynb": b"", "t_8_902_x.ipynb": b""})
    with download(tmp_path, {"submissions.zip": inner}) as found:
        assert [each.key for each in found] == ["s_7", "t_8"]


def test_one_members_mail_counts_for_the_group_but_not_for_all_the_ungrouped(tmp_path):
    sheet = moodle_sheet(tmp_path, ["Sun", "Sun", "Default group", "Default group"])
    people = People(tmp_path / "out", A2, sheet=sheet, excuse=["student01"])
    results, _ = people.matched(
        [result("student00", "", "", 9), result("student03", "", "", 5)]
    )
    assert [len(each.people) for each in results] == [2, 1]
    assert column(people.sheet.filled(results, 16)[0], "Grade") == ["9.00", "", "", "5.00"]
    (shared,), _ = people.matched([result("Default group", "", "Moodle", 7)])
    assert shared.status == "pending"


def test_a_later_sheets_groups_do_not_rewrite_an_earlier_assignment(tmp_path):
    def statuses(groups, **options):
        people = People(tmp_path / "out", A2, sheet=moodle_sheet(tmp_path, groups), **options)
        results, _ = people.matched(result(g, str(n), "Moodle", n) for n, g in enumerate("ABC"))
        people.remember()
        return [each.status for each in results]

    assert statuses("AABC") == ["graded"] * 3
    assert statuses("ABAC") == statuses("ABAC") == ["pending", "pending", "graded"]
    assert statuses("ABAC", regroup=True) == statuses("ABAC") == ["graded"] * 3
