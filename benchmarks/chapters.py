"""Runs a chapter in this process, to get at its explorers."""

import io
from contextlib import chdir, redirect_stdout
from pathlib import Path
from typing import Any

import nbformat

from solvarme_lib.notebook import Explorer

COURSE = Path(__file__).resolve().parents[1] / "course"


def chapters() -> list[Path]:
    """The start page and the chapters, in order."""
    return sorted(COURSE.glob("[0-9]*.ipynb")) + sorted(COURSE.glob("[0-9]*/*.ipynb"))


def explorers_of(chapter: Path) -> dict[str, Explorer]:
    """The chapter's explorers by name, after all of its cells have run."""
    namespace: dict[str, Any] = {}
    with chdir(chapter.parent), redirect_stdout(io.StringIO()):
        for cell in nbformat.read(chapter, as_version=4).cells:
            if cell.cell_type == "code":
                exec(cell.source, namespace)
    return {name: value for name, value in namespace.items() if isinstance(value, Explorer)}
