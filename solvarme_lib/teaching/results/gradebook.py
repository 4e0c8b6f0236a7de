"""Keeps nbgrader's gradebook in step with an assignment that is changed in mid-term."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.api import Comment, Grade, Gradebook, MissingEntry
from nbgrader.dbutil import ALEMBIC_DIR

from solvarme_lib.teaching.assignment import grade_id
from solvarme_lib.teaching.files import write_file


def stamp(gradebook: Path) -> None:
    """Give a new gradebook its schema's version. nbgrader takes seconds to ask for that."""
    version = ScriptDirectory(ALEMBIC_DIR).get_current_head()
    with closing(sqlite3.connect(gradebook)) as db, db:
        db.execute(
            "CREATE TABLE IF NOT EXISTS alembic_version (version_num VARCHAR(32) NOT NULL)"
        )
        if not db.execute("SELECT * FROM alembic_version").fetchall():
            db.execute("INSERT INTO alembic_version VALUES (?)", (version,))


def is_marked(grade: Grade) -> bool:
    """Whether an instructor has set the grade by hand."""
    return grade.manual_score is not None or bool(grade.extra_credit)


def _has_source(cell: NotebookNode) -> bool:
    return any(
        kind(cell)
        for kind in (utils.is_grade, utils.is_solution, utils.is_locked, utils.is_task)
    )


def make_room(book: Gradebook, assignment: str, solution: NotebookNode, retired: Path) -> None:
    """Add and remove cells, which nbgrader refuses to do once there are submissions.

    The marks and comments on a removed cell wait in the file `retired`, in case it comes back.
    """
    try:
        notebook = book.find_notebook(assignment, assignment)
    except MissingEntry:
        return
    kept: dict[str, Any] = json.loads(retired.read_bytes()) if retired.exists() else {}
    cells = {str(grade_id(cell)): cell for cell in solution.cells if grade_id(cell)}
    kinds = [
        (utils.is_grade, notebook.grade_cells, book.add_grade_cell, [Grade]),
        (utils.is_solution, notebook.solution_cells, book.add_solution_cell, [Comment]),
        (utils.is_task, notebook.task_cells, book.add_task_cell, [Grade, Comment]),
        (_has_source, notebook.source_cells, book.add_source_cell, []),
    ]
    fields = {Grade: ("manual_score", "extra_credit"), Comment: ("manual_comment",)}
    for belongs, entered, add, tables in kinds:
        wanted = {name: cell for name, cell in cells.items() if belongs(cell)}
        for old in [each for each in entered if each.name not in wanted]:
            rows = [
                (t, row) for t in tables for row in book.db.query(t).filter(t.cell_id == old.id)
            ]
            for table, row in rows:
                values = {field: getattr(row, field) for field in fields[table]}
                kept.setdefault(old.name, {}).setdefault(row.student.id, {}).update(values)
            write_file(retired, json.dumps(kept, indent=1).encode())
            for gone in (*(row for _, row in rows), old):
                book.db.delete(gone)
            book.db.commit()
        for name in wanted.keys() - {each.name for each in entered}:
            points = {"max_score": float(wanted[name].metadata.nbgrader.get("points", 0))}
            kind = {"cell_type": wanted[name].cell_type} if tables != [Comment] else {}
            new = add(
                name, assignment, assignment, **kind, **(points if Grade in tables else {})
            )
            for submission, table in ((s, t) for s in notebook.submissions for t in tables):
                earlier = kept.get(name, {}).get(submission.student.id, {})
                values = {field: earlier.get(field) for field in fields[table]}
                book.db.add(table(cell_id=new.id, notebook_id=submission.id, **values))
            book.db.commit()
