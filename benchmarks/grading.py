"""`solvarme grade` and `solvarme check` against stock nbgrader."""

import csv
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil
from nbgrader.api import Gradebook

from benchmarks.timing import Row, report
from solvarme_lib.teaching.assignment import grade_id, marks_of
from solvarme_lib.teaching.files import notebook_bytes, read_notebook, write_file
from solvarme_lib.teaching.material.release import release
from solvarme_lib.teaching.results.likeness import alike

ROOT, NAME = Path(__file__).resolve().parents[1], "a2_solar"


def _hand_in(folder: Path, count: int) -> None:
    """Simulated students, who each leave a different one of the answers blank, or none."""
    solution = read_notebook(ROOT / "solutions" / NAME / f"{NAME}.ipynb")
    answers = {grade_id(cell): cell.source for cell in solution.cells}
    for number in range(count):
        notebook = read_notebook(ROOT / "exercises" / NAME / f"{NAME}.ipynb")
        cells = [c for c in notebook.cells if marks_of(c).get("solution")]
        for i, cell in enumerate(cells):
            if i != number % (len(cells) + 1):
                cell.source = f"{answers[grade_id(cell)]}\n# {number}"
        path = folder / f"student{number:03}" / NAME / f"{NAME}.ipynb"
        write_file(path, notebook_bytes(notebook))


def _timed(*arguments: object, cwd: Path) -> tuple[float, float]:
    """Seconds, and the most memory that the command's own process is seen to hold [MB]."""
    start = time.perf_counter()
    command = [sys.executable, "-m", *map(str, arguments)]
    quiet = subprocess.DEVNULL
    memory = 0.0
    with psutil.Popen(command, cwd=cwd, stdout=quiet, stderr=quiet) as process:
        while process.poll() is None:  # not ru_maxrss, which starts at this process's own
            time.sleep(0.1)
            with suppress(psutil.Error):
                memory = max(memory, process.memory_info().rss / 1e6)
    return time.perf_counter() - start, memory


def _comparing(count: int) -> float:
    """Seconds to compare a class whose made-up texts all differ, which is the slow case."""
    random = np.random.default_rng(0)

    def text(words: int) -> str:
        return " ".join(f"w{number}" for number in random.zipf(1.3, words) % 3000)

    written = [{"essay": text(400), "plot": text(200), "": text(1200)} for _ in range(count)]
    start = time.perf_counter()
    list(alike(written))
    return time.perf_counter() - start


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        course = Path(scratch).resolve()
        shutil.copytree(ROOT / "solutions" / NAME, course / "solutions" / NAME)
        shutil.copy(ROOT / "nbgrader_config.py", course)
        release(course)
        _hand_in(course / "submitted", 40)
        _hand_in(course / "large", 400)
        grade = ("solvarme_lib", "grade", NAME, "--workers", 2)
        small, small_memory = _timed(*grade, "submitted", "--out", "out40", cwd=course)
        large, large_memory = _timed(*grade, "large", "--out", "out400", cwd=course)
        stock, _ = _timed("nbgrader", "autograde", NAME, cwd=course)
        notebook = f"submitted/student007/{NAME}/{NAME}.ipynb"
        check, _ = _timed("solvarme_lib", "check", notebook, cwd=course)
        validate, _ = _timed("nbgrader", "validate", notebook, cwd=course)

        def scores(out: str) -> dict[str, float]:
            with (course / out / "grades.csv").open(encoding="utf-8", newline="") as file:
                return {row["student"]: float(row["score"]) for row in csv.DictReader(file)}

        with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "solvarme") as book:
            theirs = {s.student.id: s.score for s in book.assignment_submissions(NAME)}
        same = len(theirs) == 40 and scores("out40") == theirs and len(scores("out400")) == 400

    if not same:
        raise RuntimeError(
            "The scores differ from stock nbgrader's, so the times mean nothing."
        )
    yield "Grading 40 submissions / stock nbgrader, with identical scores", small, stock, 1 / 8
    yield "`solvarme check` / `nbgrader validate`", check, validate, 1
    yield "Grading 400 / 40", large, small, 11
    yield "Comparing the answers of 400 / grading them", _comparing(400), large, 0.1
    yield "Memory [MB]: grading 400 / 40", large_memory, small_memory, 1.1


if __name__ == "__main__":
    sys.exit(report(measure()))
