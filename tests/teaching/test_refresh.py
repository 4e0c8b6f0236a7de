import pytest
from nbformat.v4 import new_code_cell, new_notebook
from support import read, save

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.material.refresh import refresh_notebook


def test_outputs_are_stored_without_widgets(tmp_path):
    cells = [new_code_cell("import ipywidgets; ipywidgets.IntSlider(3)")]
    refresh_notebook(save(new_notebook(cells=cells), tmp_path / "n.ipynb"))
    (output,) = read(tmp_path / "n.ipynb").cells[0].outputs
    assert output.data == {"text/plain": "IntSlider(value=3)"}


def test_a_failing_notebook_is_left_as_it_was(tmp_path):
    path = save(new_notebook(cells=[new_code_cell("1 / 0")]), tmp_path / "n.ipynb")
    before = path.read_bytes()
    with pytest.raises(TeachingError, match="ZeroDivisionError"):
        refresh_notebook(path)
    assert path.read_bytes() == before
