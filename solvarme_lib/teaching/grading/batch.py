"""Grades a class: finds the notebooks, runs those that have changed, and writes the results."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.assignment import grade_id, marks_of
from solvarme_lib.teaching.files import parse_notebook, write_file
from solvarme_lib.teaching.hand_ins.sheets import Sheet, grades_table
from solvarme_lib.teaching.hand_ins.submissions import (
    File,
    Submission,
    is_late,
    open_submissions,
)
from solvarme_lib.teaching.judging import companions
from solvarme_lib.teaching.judging.engines import Engine, best_engine
from solvarme_lib.teaching.judging.execution import execute
from solvarme_lib.teaching.judging.repair import is_this_assignment, repair
from solvarme_lib.teaching.judging.scoring import complaint, diagnosis, points_earned
from solvarme_lib.teaching.material.release import assignment_names
from solvarme_lib.teaching.results.pages import class_report, feedback_page
from solvarme_lib.teaching.results.records import GradingFolder, Record, Result

_LIST_MODULES = (
    "import json, sys; display({'text/plain': json.dumps(list(sys.modules))}, raw=True)"
)


class Run(NamedTuple):
    """A hand-in on its way through grading."""

    record: Record
    notebook: NotebookNode | None
    files: dict[str, bytes]  # beside it


@dataclass(frozen=True)
class Summary:
    """The result of `grade_class`."""

    results: list[Result]
    new: int  # submissions that were new or had changed
    remarks: list[str]


def _digest(*texts: str) -> str:
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


def _answers_in(file: File, master: NotebookNode) -> int:
    """How many of the assignment's answer cells a file has changed."""
    try:
        cells = {grade_id(c): c.source for c in parse_notebook(file.read(), file.name).cells}
    except (TeachingError, AttributeError):
        return 0
    stubs = (c for c in master.cells if marks_of(c).get("solution"))
    return sum(cells.get(grade_id(stub), stub.source) != stub.source for stub in stubs)


def _choose(submission: Submission, folder: GradingFolder) -> Run:
    """The student's file that counts, repaired, or else why there is none."""
    record = Record(
        submission.key, submission.name, submission.platform_id, failure="unreadable"
    )
    master, files = folder.master, submission.notebooks
    if submission.receipts and len(files) > 1:  # handed in together, so none is the latest
        files = sorted(files, key=lambda file: -_answers_in(file, master))
    for file in files:
        try:
            notebook = parse_notebook(file.read(), file.name)
            if not is_this_assignment(notebook, master):
                record.failure = "wrong_assignment"
                raise TeachingError(
                    f"{file.name} is not {master.metadata.solvarme.assignment}."
                )
            notebook, damage = repair(notebook, master)
        except TeachingError as error:
            record.notes.append(str(error))
        except (AttributeError, TypeError, ValueError):
            record.notes.append(
                f"{file.name} has damaged metadata. Save it again in JupyterLab."
            )
        else:
            record.failure = ""
            if len(files) > 1:
                record.notes.append(f"Of {len(files)} files, {file.name} was graded.")
            offered = [*submission.beside(file), *companions.on_disk(folder.material)]
            beside, left_out = companions.choose(notebook, offered)
            record.notes += ["Late."] * is_late(file) + damage + left_out
            return Run(record, notebook, beside)
    return Run(record, None, {})


def _score(run: Run, folder: GradingFolder, engine: Engine, timeout: float) -> Run:
    record, notebook, files = run
    if notebook is None:
        return run
    try:
        record.notes += execute(
            notebook, engine, timeout=timeout, judge=folder.judge, files=files
        )
    except TimeoutError as error:
        record.failure, record.digest = "stopped", ""
        record.notes.append(str(error) or "Python did not start in time.")
        return Run(record, None, {})
    ran = {grade_id(cell): cell for cell in notebook.cells}
    blank = {grade_id(cell): cell.source for cell in folder.master.cells}
    for graded in folder.cells:
        cell = ran[graded.id]
        if graded.kind == "manual":
            record.scores[graded.id] = 0.0 if cell.source == blank[graded.id] else None
            record.answers[graded.id] = _digest(cell.source)
        else:
            record.scores[graded.id] = points_earned(cell, graded.points)
            if message := complaint(cell) if graded.kind == "visible" else diagnosis(cell):
                record.messages[graded.id] = message
    return run


def _rehearse(folder: GradingFolder, engine: Engine, timeout: float) -> None:
    """Make sure that the solution earns its points here, and import what it imports."""
    notebook, _ = repair(folder.solution, folder.master)
    notebook.cells.append(listing := new_code_cell(_LIST_MODULES))
    files, _ = companions.choose(notebook, companions.on_disk(folder.material))
    record = _score(
        Run(Record("", "", ""), notebook, files), folder, engine, max(timeout, 120)
    )[0]
    for cell in folder.cells:
        if cell.kind != "manual" and record.scores.get(cell.id) != cell.points:
            said = complaint(next(c for c in notebook.cells if grade_id(c) == cell.id))
            raise TeachingError(
                f"The solution itself fails {cell.id}, so nobody was graded. {said}\n"
                f"Mend solutions/{folder.assignment}, and run `solvarme release`."
            )
    engine.warm_up(json.loads(listing.outputs[-1].data["text/plain"]))


def _grade(
    submissions: list[Submission],
    folder: GradingFolder,
    engine: Engine,
    timeout: float,
    workers: int,
) -> Iterator[bool]:
    """Yields once for each student, and says whether the submission was new."""
    rehearsed = False
    running: set[Future[Run]] = set()

    def finish(until: int) -> Iterator[bool]:
        while len(running) > until:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                running.remove(future)
                folder.store(*future.result()[:2])
                yield True

    pool = ThreadPoolExecutor(workers)
    try:
        for submission in submissions:
            record, notebook, files = run = _choose(submission, folder)
            sources = [cell.source for cell in notebook.cells] if notebook else []
            sources += [name + hashlib.sha256(data).hexdigest() for name, data in files.items()]
            points = [f"{cell.points:g}" for cell in folder.cells]
            record.digest = _digest(f"{timeout:g}", *points, *record.notes, *sources)
            if (before := folder.record(record.key)) and before.digest == record.digest:
                yield False
                continue
            if notebook and not rehearsed:
                _rehearse(folder, engine, timeout)
                rehearsed = True
            running.add(pool.submit(_score, run, folder, engine, timeout))
            yield from finish(until=2 * workers)  # so that few notebooks are in memory
        yield from finish(until=0)
    except (EOFError, BrokenPipeError):
        raise TeachingError(
            "Python would not start for a notebook. Run the command again: it goes on from here."
        ) from None
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _write_feedback(folder: Path, page: bytes, submission: Submission | None) -> None:
    """The page, and all that `nbgrader release_feedback` needs to return it."""
    write_file(folder / f"{folder.name}.html", page)
    if submission and submission.receipts:
        names = {Path(file.name).stem for file in submission.notebooks}
        for name in () if folder.name in names else names:  # it goes by the notebook's name
            write_file(folder / f"{name}.html", page)
        for file in submission.receipts:
            with suppress(TeachingError):
                write_file(folder / file.name, file.read())


def grade_class(
    checkout: Path,
    assignment: str,
    source: Path,
    out: Path,
    *,
    sheet: Path | None = None,
    column: str | None = None,
    timeout: float = 30,
    workers: int | None = None,
    isolate: bool = True,
    say: Callable[[str], object] = lambda text: None,
    progress: Callable[[int, int], object] = lambda done, total: None,
) -> Summary:
    """Grade the submissions in a folder or an archive, as `solvarme grade` does."""
    names = assignment_names(checkout)
    if assignment not in names:
        raise TeachingError(
            f"There is no assignment {assignment!r}. Choose from {', '.join(names)}."
        )
    upload = Sheet(sheet, assignment, column) if sheet else None
    if sheet and sheet.resolve() == (out / "upload.csv").resolve():
        raise TeachingError("The sheet is this command's own upload.csv. Give it the export.")
    others = set(names) - {assignment}

    with ExitStack() as stack:
        found = stack.enter_context(
            open_submissions(source, assignment, others=others, out=out)
        )
        if not found:
            raise TeachingError(
                f"{source} holds no submissions for {assignment}. Check the name."
            )
        folder = stack.enter_context(closing(GradingFolder(out, checkout, assignment)))
        secrets = [source, out, *(checkout / name for name in ("solutions", "tests", ".git"))]
        secrets += [checkout / name for name in ("submitted", "autograded", "gradebook.db")]
        engine = stack.enter_context(closing(best_engine(secrets) if isolate else Engine()))
        say(
            "Students' code runs isolated, in bubblewrap."
            if engine.isolated
            else "Students' code runs WITHOUT ISOLATION, with your rights. "
            "Isolation needs Linux with a working bubblewrap."
        )
        new = 0
        progress(0, len(found))
        count = workers or min(os.cpu_count() or 1, 4)
        for done, fresh in enumerate(_grade(found, folder, engine, timeout, count), 1):
            new += fresh
            progress(done, len(found))
        results = list(folder.results())
        handed_in = {submission.key: submission for submission in found}
        for result in results:
            page = feedback_page(assignment, result, folder.cells)
            pages = out / "feedback" / result.record.key / assignment
            _write_feedback(pages, page, handed_in.get(result.record.key))

    most = sum(cell.points for cell in folder.cells)
    write_file(out / "grades.csv", grades_table(results, most))
    write_file(out / "report.html", class_report(assignment, results, folder.cells))
    remarks: list[str] = []
    if upload:
        content, remarks = upload.filled(results, most)
        write_file(out / "upload.csv", content)
    return Summary(results, new, remarks)
