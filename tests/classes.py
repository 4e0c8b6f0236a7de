"""What a simulated class and its instructor do."""

import csv

import nbformat
from nbformat.v4 import new_markdown_cell
from nbgrader.api import Gradebook
from support import cell_of, read, save

A1, A2, A8 = "a1_heat_transfer", "a2_solar", "a8_ice_aquifer"
PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg=="
ESSAY = (
    "The store gives out after about four months because the cell holds too little heat and the "
    "hand model forgets that the sand must first be cooled so the plant never pays for its long mains"
)


def mark(out, name, student, cell, score, comment=None):
    with Gradebook(f"sqlite:///{out / 'gradebook.db'}", "solvarme") as book:
        grade = book.find_grade(cell, name, name, student)
        grade.manual_score, grade.needs_manual_grade = score, False  # as the formgrader does
        if comment:
            book.find_comment(cell, name, name, student).manual_comment = comment
        book.db.commit()


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def under(notebook, name, *cells):
    at = notebook.cells.index(cell_of(notebook, name)) + 1
    notebook.cells[at:at] = cells
    return notebook


def text_of(notebook):
    return nbformat.writes(notebook).encode()


def essay_task(root, name="essay"):
    """Adds a written task of 3 points to a1's solution."""
    notebook = read(path := root / "solutions" / A1 / f"{A1}.ipynb")
    marks = dict(
        grade_id=name, grade=True, solution=True, locked=False, points=3, schema_version=3
    )
    notebook.cells.insert(-1, new_markdown_cell("Guide.", metadata={"nbgrader": marks}))
    save(notebook, path)


def change(root, edit):
    notebook = read(path := root / "solutions" / A1 / f"{A1}.ipynb")
    edit(notebook)
    save(notebook, path)
