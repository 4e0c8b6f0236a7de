import pytest
from support import ROOT

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.material import START_PAGE
from solvarme_lib.teaching.material.workspace import Changes, copy_course


def put(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)


@pytest.fixture
def source(tmp_path):
    put(tmp_path / "source", {"course/one": b"1", "course/two": b"2", "exercises/a/a": b"a"})
    return tmp_path / "source"


def test_the_real_course_is_copied_without_solutions(tmp_path):
    copy_course(tmp_path / "Mina övningar")
    folder = tmp_path / "Mina övningar"
    assert (folder / START_PAGE).read_bytes() == (ROOT / START_PAGE).read_bytes()
    assert {path.name for path in folder.iterdir() if path.is_dir()} == {"course", "exercises"}
    assert copy_course(folder) == Changes()


def test_a_new_release_adds_and_updates_but_never_overwrites_work(source, tmp_path):
    mine = tmp_path / "mine"
    copy_course(mine, source)
    put(mine, {"course/two": b"my notes", "exercises/a/a": b"my answer"})
    put(source, {"course/one": b"1+", "exercises/a/a": b"a+", "course/three": b"3"})
    put(source, {"course/.ipynb_checkpoints/one": b"leftover"})

    assert copy_course(mine, source) == Changes(
        ["course/three"], ["course/one"], ["exercises/a/a"]
    )
    assert (mine / "course/one").read_bytes() == b"1+"
    assert (mine / "course/two").read_bytes() == b"my notes"
    assert (mine / "exercises/a/a").read_bytes() == b"my answer"

    (mine / "exercises/a/a").rename(mine / "exercises/a/old")
    assert copy_course(mine, source) == Changes(added=["exercises/a/a"])


@pytest.mark.parametrize("record", [b"", b"[1]", b"\xff"])
def test_work_survives_a_damaged_record(source, tmp_path, record):
    put(tmp_path / "mine", {"course/one": b"mine", ".solvarme-files.json": record})
    copy_course(tmp_path / "mine", source)
    assert (tmp_path / "mine/course/one").read_bytes() == b"mine"


def test_unusable_folders_are_refused(source):
    with pytest.raises(TeachingError, match="originals"):
        copy_course(source, source)
    with pytest.raises(TeachingError, match="Name a folder that you may write to"):
        copy_course(source / "course" / "one", source)
