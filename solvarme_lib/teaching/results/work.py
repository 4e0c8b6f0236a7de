"""Which of a repaired notebook's cells are the student's work on which task."""

import hashlib
import json
from collections import defaultdict

from nbformat import NotebookNode

from solvarme_lib.teaching.assignment import grade_id, is_test, marks_of
from solvarme_lib.teaching.judging.names import functions_in

ELSEWHERE = ""  # in place of an answer's name, for cells that stand under no task


def digest(*texts: str) -> str:
    return hashlib.sha256(json.dumps(texts).encode()).hexdigest()


def is_own(cell: NotebookNode) -> bool:
    return not marks_of(cell) and not cell.metadata.get("retired") and bool(cell.source.strip())


def _is_answer(cell: NotebookNode) -> bool:
    return bool(marks_of(cell).get("solution") or marks_of(cell).get("task"))


class Tasks:
    """An assignment's cells, each with the answer cell that it belongs to."""

    def __init__(self, master: NotebookNode) -> None:
        self._blank = {grade_id(cell): cell.source for cell in master.cells}
        self._given = {
            line.strip() for cell in master.cells for line in cell.source.splitlines()
        }
        self._free = {cell.source for cell in master.cells if not marks_of(cell)}
        self.answer_of: dict[str | None, str] = {}
        last, waiting = ELSEWHERE, list[str | None]()
        for cell in filter(marks_of, master.cells):
            last = str(grade_id(cell)) if _is_answer(cell) else last
            waiting.append(grade_id(cell))  # a task's text comes before its answer
            if cell.cell_type == "code" or _is_answer(cell):
                self.answer_of |= dict.fromkeys(waiting, last)
                waiting = []
        self.answer_of |= dict.fromkeys(waiting, last)
        self._tests = {grade_id(cell) for cell in master.cells if is_test(cell)}

    def cells_of(self, notebook: NotebookNode) -> dict[str, list[NotebookNode]]:
        """Each answer cell that is written in, with the student's own cells under its task."""
        work, under = defaultdict(list), ELSEWHERE
        for cell in notebook.cells:
            under = self.answer_of.get(grade_id(cell), under)
            changed = cell.source != self._blank.get(grade_id(cell)) or "attachments" in cell
            written = marks_of(cell).get("solution") and changed
            if written or (is_own(cell) and cell.source not in self._free):
                work[under].append(cell)
        return work

    def digests(self, notebook: NotebookNode, graded: list[str]) -> dict[str, str]:
        """For each graded cell, a value that changes whenever the work on its task does."""
        work = self.cells_of(notebook)

        def texts(name: str) -> list[str]:
            cells = work[self.answer_of.get(name, name)]
            pictures = (
                json.dumps(c.attachments, sort_keys=True) for c in cells if c.get("attachments")
            )
            return [cell.source.strip() for cell in cells] + list(pictures)

        return {name: digest(*texts(name)) for name in graded}

    def is_blank(self, notebook: NotebookNode, answer: str, manual: set[str]) -> bool:
        """Whether nothing under the task, and no text or drawing in an odd place, can be its answer."""
        work = self.cells_of(notebook)
        strays = (cell for name, cells in work.items() if name not in manual for cell in cells)
        return not work.get(answer) and not any(
            is_own(cell)
            and (
                cell.cell_type != "code"
                or any("data" in o and len(o.data) > 1 for o in cell.outputs)
            )
            for cell in strays
        )

    def written(self, notebook: NotebookNode, manual: set[str]) -> dict[str, str]:
        """The lines that the student has added: by answer for a marker or design, and all together."""
        texts, every = {}, []
        for name, cells in self.cells_of(notebook).items():
            lines = (line.strip() for cell in cells for line in cell.source.splitlines())
            every.append(
                text := "\n".join(line[:2000] for line in lines if line not in self._given)[
                    :20_000
                ]
            )
            if name in manual:
                texts[name] = text
            elif name and not functions_in(
                self._blank[name]
            ):  # it asks for values, not a function
                own = (c.source.splitlines() for c in cells if grade_id(c) == name)
                texts[f"={name}"] = "\n".join(
                    x for ls in own for x in ls if x.strip() not in self._given
                )[:2000]
        return texts | {ELSEWHERE: "\n".join(every)[:50_000]}
