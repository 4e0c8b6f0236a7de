"""Reading notebooks as people save them, and writing files so that none is left half done."""

import io
import json
import warnings
import zipfile
from collections.abc import Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from solvarme_lib.teaching import TeachingError

MAX_NOTEBOOK_BYTES = 100_000_000


def write_file(path: Path, content: bytes) -> None:
    """Replace a file in one step."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(content)
    partial.replace(path)


def zipped(files: Mapping[str, bytes]) -> bytes:
    """An archive of files by their names, which need not be names that this system allows."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def notebook_bytes(notebook: NotebookNode) -> bytes:
    """A notebook as Jupyter saves it, the same on every system."""
    return (nbformat.writes(notebook) + "\n").encode("utf-8")


def _read_bytes(path: Path) -> bytes:
    if path.is_dir():
        raise TeachingError(f"{path} is a folder. Name the .ipynb file inside it.")
    try:
        size = path.stat().st_size
        if size > MAX_NOTEBOOK_BYTES:
            raise TeachingError(
                f"{path} is {size / 1e6:.0f} MB, and the limit is "
                f"{MAX_NOTEBOOK_BYTES / 1e6:.0f} MB. Choose Edit ▸ Clear Outputs of All Cells "
                "in JupyterLab, and save it again."
            )
        return path.read_bytes()
    except OSError as error:
        raise TeachingError(
            f"Cannot read {path}: {error.strerror}. Check the name, and which folder you are in."
        ) from None


def read_notebook(path: Path) -> NotebookNode:
    """A notebook in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    return parse_notebook(_read_bytes(path), str(path))


def parse_notebook(content: bytes, path: str) -> NotebookNode:
    """As `read_notebook`, from a file's content. The path is for messages."""
    if not content.strip():
        raise TeachingError(f"{path} is empty. Save the notebook again in JupyterLab.")
    if content.startswith(b"%PDF"):
        raise TeachingError(f"{path} is a PDF. Use the .ipynb file that it was made from.")
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        raise TeachingError(
            f"{path} is not text in UTF-8. If it is a notebook that another editor saved, "
            "save it again as UTF-8."
        ) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # missing cell ids are mended here
            notebook = nbformat.reads(text, as_version=4)
        if not all(isinstance(cell.source, str) for cell in notebook.cells):
            raise ValueError("a cell's source is not text")
    except Exception:  # nbformat fails in many ways, assertions among them
        raise TeachingError(
            f"{path} is not a whole Jupyter notebook: it is cut off, or another kind of file. "
            "Save the notebook again in JupyterLab, and use that .ipynb file."
        ) from None
    return notebook
