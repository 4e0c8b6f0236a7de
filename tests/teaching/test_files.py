import pytest
from support import exercise, read

from solvarme_lib.teaching import TeachingError, files


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_notebook_saved_by_a_windows_editor_reads_the_same(tmp_path, encoding):
    text = exercise().read_text(encoding="utf-8").replace("\n", "\r\n")
    (tmp_path / "n.ipynb").write_bytes(text.encode(encoding))
    assert files.read_notebook(tmp_path / "n.ipynb") == read(exercise())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \n", "is empty"),
        (b"%PDF-1.7", "is a PDF"),
        (exercise().read_bytes()[:900], "cut off"),
        (b"[1, 2]", "another kind of file"),
        (b'{"nbformat": 4, "nbformat_minor": 5}', "another kind of file"),
        ('{"å": 1}'.encode("cp1252"), "save it again as UTF-8"),
    ],
    ids=["empty", "pdf", "cut off", "other json", "no cells", "code page"],
)
def test_what_is_no_notebook_is_named(tmp_path, content, cause):
    (tmp_path / "n.ipynb").write_bytes(content)
    with pytest.raises(TeachingError, match=cause):
        files.read_notebook(tmp_path / "n.ipynb")


def test_a_folder_a_missing_file_and_a_huge_one_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "MAX_NOTEBOOK_BYTES", 100)
    for path, cause in [
        (tmp_path, "folder"),
        (tmp_path / "x", "Cannot read"),
        (exercise(), "limit"),
    ]:
        with pytest.raises(TeachingError, match=cause):
            files.read_notebook(path)
