"""The grading folder: an nbgrader course of its own, with a record of each student's last run."""

import json
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path

from alembic.script import ScriptDirectory
from nbformat import NotebookNode
from nbgrader.api import Gradebook
from nbgrader.dbutil import ALEMBIC_DIR
from traitlets.config import PyFileConfigLoader

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.assignment import grade_id, graded_cells
from solvarme_lib.teaching.files import notebook_bytes, read_notebook, write_file
from solvarme_lib.teaching.judging.judge import Judge
from solvarme_lib.teaching.material.release import generate

_CONFIG = b'c = get_config()\nc.CourseDirectory.course_id = "solvarme"\n'
_CHANGED = " has changed since it was marked."


@dataclass
class Record:
    """What one run found. Format 1: later releases must still read it."""

    key: str
    name: str
    platform_id: str
    digest: str = ""  # of all that the result depends on
    failure: str = ""  # the status, if there was nothing to grade
    notes: list[str] = field(default_factory=list)
    scores: dict[str, float | None] = field(default_factory=dict)  # None is for marking by hand
    messages: dict[str, str] = field(default_factory=dict)  # of the tests that failed
    answers: dict[str, str] = field(default_factory=dict)  # digests of those marked by hand
    format: int = 1
    stale: list[str] = field(default_factory=list)  # answers that changed after their marking


@dataclass(frozen=True)
class Result:
    """A record, with the gradebook's marks as they are now."""

    record: Record
    student: str
    points: dict[str, float | None]  # None while it awaits marking
    comments: dict[str, str]

    @property
    def score(self) -> float | None:
        return None if self.record.failure else sum(p or 0 for p in self.points.values())

    @property
    def status(self) -> str:
        return self.record.failure or ("pending" if None in self.points.values() else "graded")


def _stamp(gradebook: Path) -> None:
    """Give a new gradebook its schema's version. nbgrader takes seconds to ask for that."""
    version = ScriptDirectory(ALEMBIC_DIR).get_current_head()
    with closing(sqlite3.connect(gradebook)) as db, db:
        db.execute(
            "CREATE TABLE IF NOT EXISTS alembic_version (version_num VARCHAR(32) NOT NULL)"
        )
        if not db.execute("SELECT * FROM alembic_version").fetchall():
            db.execute("INSERT INTO alembic_version VALUES (?)", (version,))


class GradingFolder:
    """Creates the folder, or goes on with one. Close it after use."""

    def __init__(self, root: Path, checkout: Path, assignment: str) -> None:
        self.root, self.assignment = root.resolve(), assignment
        source = self.root / "source" / assignment / f"{assignment}.ipynb"
        used = self.root.is_file() or any(self.root.glob("[!.]*"))
        if used and not source.parent.is_dir():
            raise TeachingError(
                f"{root} is in use, and not for grading {assignment}. Give --out a new folder."
            )
        solution = checkout / "solutions" / assignment / source.name
        self.solution, self.material = read_notebook(solution), solution.parent.resolve()
        released = self.root / "release" / assignment / source.name
        url = f"sqlite:///{self.root / 'gradebook.db'}"
        if not (source.exists() and source.read_bytes() == solution.read_bytes()):
            source.parent.mkdir(parents=True, exist_ok=True)
            write_file(self.root / "nbgrader_config.py", _CONFIG)
            _stamp(self.root / "gradebook.db")
            scratch = self.root / ".releasing"
            shutil.copytree(
                solution.parent, scratch / "solutions" / assignment, dirs_exist_ok=True
            )
            config = PyFileConfigLoader("nbgrader_config.py", str(checkout)).load_config()
            config.CourseDirectory.root, config.CourseDirectory.db_url = str(scratch), url
            generate(config, assignment)
            write_file(
                released, (scratch / "exercises" / assignment / source.name).read_bytes()
            )
            shutil.rmtree(scratch, ignore_errors=True)
            write_file(source, solution.read_bytes())  # last, since it marks the work as done

        self.master = read_notebook(released)
        self.cells = graded_cells(self.master)
        tests = {cell.id for cell in self.cells if cell.kind != "manual"}
        sources = {grade_id(cell): cell.source for cell in self.solution.cells}
        for cell in self.master.cells:
            if grade_id(cell) in tests:
                cell.source = sources[grade_id(cell)]  # with its hidden tests
        self._book = Gradebook(url, "solvarme")
        self._book.db().expire_on_commit = (
            False  # or the assignment is read anew for each student
        )
        entered = self._book.find_notebook(assignment, assignment)
        self._kept_in_memory = [
            *entered.grade_cells,
            *entered.solution_cells,
            *entered.task_cells,
        ]

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.master, self.material)

    def close(self) -> None:
        self._book.close()

    def record(self, key: str) -> Record | None:
        """The student's last run, if there is one."""
        try:
            record = Record(**json.loads((self.root / "records" / f"{key}.json").read_bytes()))
        except (OSError, ValueError, TypeError):
            return None
        # A record may name its stale answers among the notes instead.
        for note in [note for note in record.notes if note.endswith(_CHANGED)]:
            record.notes.remove(note)
            record.stale.append(note.removesuffix(_CHANGED))
        return record

    def store(self, record: Record, notebook: NotebookNode | None) -> None:
        """Enter a run. Marks and comments that were given by hand are kept."""
        before = self.record(record.key)
        if notebook is not None:
            name = self.assignment
            path = self.root / "autograded" / record.key / name / f"{name}.ipynb"
            write_file(path, notebook_bytes(notebook))
            counted = self.root / "submitted" / record.key / name  # by the formgrader
            counted.mkdir(parents=True, exist_ok=True)
            self._book.update_or_create_student(record.key, last_name=record.name)
            with self._book.db.no_autoflush:  # or SQLAlchemy warns about every new submission
                submission = self._book.update_or_create_submission(name, record.key)
            for grade in submission.notebooks[0].grades:
                grade.auto_score = record.scores[grade.name]
                if grade.manual_score is None:
                    grade.needs_manual_grade = grade.auto_score is None
                elif before and (
                    before.answers.get(grade.name) != record.answers.get(grade.name)
                    or (grade.name in before.stale and grade.needs_manual_grade)
                ):
                    grade.needs_manual_grade = True
                    record.stale.append(grade.name)
            self._book.db.commit()
        elif before:
            record.answers, record.stale = before.answers, before.stale
        # Last, so that a run that is cut short does this student again.
        write_file(
            self.root / "records" / f"{record.key}.json", json.dumps(asdict(record)).encode()
        )

    def results(self) -> Iterator[Result]:
        """Every student that this folder has seen."""
        self._book.db.expire_all()  # the formgrader may have been in use meanwhile
        keys = sorted(path.stem for path in (self.root / "records").glob("*.json"))
        records = [record for key in keys if (record := self.record(key))]
        names = [record.name for record in records]
        for record in records:
            points, comments = {}, {}
            if not record.failure:
                name = self.assignment
                notebook = self._book.find_submission_notebook(name, name, record.key)
                for grade in notebook.grades:
                    waits = grade.needs_manual_grade or grade.auto_score is None
                    unmarked = waits and grade.manual_score is None
                    if stale := grade.name in record.stale and grade.needs_manual_grade:
                        record.notes.append(grade.name + _CHANGED)
                    points[grade.name] = None if unmarked or stale else grade.score
                comments = {
                    c.name: c.manual_comment for c in notebook.comments if c.manual_comment
                }
            twin = names.count(record.name) > 1
            student = f"{record.name} ({record.platform_id})" if twin else record.name
            yield Result(record, student, points, comments)
