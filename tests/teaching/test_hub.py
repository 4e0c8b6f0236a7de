"""The class server's parts that need no server."""

import errno
import os
import sys

import pytest
from nbgrader.coursedir import CourseDirectory

from solvarme_lib.teaching import TeachingError, hub
from solvarme_lib.teaching.exchange import CollectByOwner, ReleaseWhatHasReceipts

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the exchange needs Unix")


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    return tmp_path


def test_a_student_with_a_full_disk_still_gets_in(home, monkeypatch, capsys):
    def full(path, content):
        raise OSError(errno.EDQUOT, os.strerror(errno.EDQUOT))

    first = hub.prepare("")
    monkeypatch.setattr("solvarme_lib.teaching.material.workspace.write_file", full)
    assert hub.prepare("") == first
    assert "quota" in capsys.readouterr().err


def test_a_server_for_marking_needs_its_grading_folder(home):
    with pytest.raises(TeachingError, match="holds no grading"):
        hub.prepare("a2")


def test_the_work_of_a_deleted_account_is_collected_under_its_number(tmp_path, monkeypatch):
    (folder := tmp_path / "student01+a1+2030-01-01 00:00:00 UTC+x").mkdir()
    monkeypatch.setattr("pwd.getpwuid", {}.__getitem__)
    assert CollectByOwner()._path_to_record(str(folder))["username"] == f"uid{os.getuid()}"


def test_feedback_with_no_receipt_does_not_hold_up_the_rest(tmp_path):
    for student, names in {
        "student01": ["a1.html"],
        "student02": ["a1.html", "timestamp.txt", "submission_secret.txt"],
    }.items():
        (folder := tmp_path / "feedback" / student / "a1").mkdir(parents=True)
        for name in names:
            (folder / name).write_text(student, encoding="utf-8")
    course = CourseDirectory(root=str(tmp_path), course_id="solvarme", assignment_id="a1")
    ReleaseWhatHasReceipts(coursedir=course, root=str(tmp_path)).start()
    assert [page.read_bytes() for page in tmp_path.glob("solvarme/feedback/*")] == [
        b"student02"
    ]
