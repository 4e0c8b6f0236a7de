"""Puts a student's work back into the assignment's own frame, whatever befell its cells."""

import copy
import re
from collections import Counter, defaultdict

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.utils import compute_checksum

from solvarme_lib.teaching.assignment import grade_id, marks_of, visible_source

_DEFINITION = re.compile(r"^def (\w+)\(", re.M)


def _words(cell: NotebookNode) -> str:
    return " ".join(visible_source(cell).split())


class _Frame:
    """The assignment's cells, and the ways to know them again."""

    def __init__(self, master: NotebookNode) -> None:
        self.cells = {grade_id(cell) or cell.id: cell for cell in master.cells}
        self.by_id = {cell.id: name for name, cell in self.cells.items()}
        fixed = {n: c for n, c in self.cells.items() if not marks_of(c).get("solution")}
        self.by_text = {_words(cell): name for name, cell in fixed.items()}
        self.by_function = {
            function: name
            for name, cell in self.cells.items()
            if name not in fixed
            for function in _DEFINITION.findall(cell.source)
        }

    def name_of(self, cell: NotebookNode, *, copied: bool) -> str | None:
        functions = _DEFINITION.findall(cell.source) if cell.cell_type == "code" else []
        answers = [self.by_function[f] for f in functions if f in self.by_function]
        for name in (grade_id(cell), self.by_id.get(cell.get("id"))):
            if name in self.cells:
                # A copy of another cell, written over with this answer, is this answer.
                return answers[0] if copied and answers and name not in answers else name
        return answers[0] if answers else self.by_text.get(_words(cell))


def is_this_assignment(notebook: NotebookNode, master: NotebookNode) -> bool:
    """By its release record, or by its text and functions if an editor has stripped that."""
    record = notebook.metadata.get("solvarme")
    if isinstance(record, dict) and "assignment" in record:
        return bool(record["assignment"] == master.metadata.solvarme.assignment)
    frame = _Frame(master)
    texts = {_words(cell) for cell in notebook.cells} & set(frame.by_text)
    functions = {f for cell in notebook.cells for f in _DEFINITION.findall(cell.source)}
    return bool(functions & set(frame.by_function)) or len(texts) > len(frame.by_text) / 2


def _joined(cells: list[NotebookNode], damage: list[str]) -> list[NotebookNode]:
    """The cells, with a function that was split between two made whole again."""
    whole: list[NotebookNode] = []
    for cell in cells:
        indented = re.match(r"(?:[ \t]*\n)*[ \t]+\S", cell.source)
        both_code = whole and cell.cell_type == whole[-1].cell_type == "code"
        if indented and both_code and (functions := _DEFINITION.findall(whole[-1].source)):
            whole[-1].source += "\n" + cell.source
            damage.append(f"The function {functions[-1]} is split.")
        else:
            whole.append(copy.copy(cell))
    return whole


def _plain(cell: NotebookNode) -> NotebookNode:
    return (new_code_cell if cell.cell_type == "code" else new_markdown_cell)(cell.source)


def is_edited(cell: NotebookNode) -> bool:
    """Whether a cell differs from its release, as far as its own checksum tells."""
    try:
        return bool(marks_of(cell)["checksum"] != compute_checksum(cell))
    except (KeyError, ValueError, TypeError):
        return False


def repair(notebook: NotebookNode, master: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The master's cells with the student's answers and own cells, and what was damaged.

    Each of the student's own cells stays after the assignment's cell that it followed. Copies
    of an answer run in their order, before its check, so the last one counts.
    """
    frame, damage = _Frame(master), list[str]()
    versions: dict[str, list[NotebookNode]] = defaultdict(list)
    own: dict[str | None, list[NotebookNode]] = defaultdict(list)
    place, counts = None, Counter(map(grade_id, notebook.cells))
    for cell in _joined(notebook.cells, damage):
        copied = grade_id(cell) is not None and counts[grade_id(cell)] > 1
        if (name := frame.name_of(cell, copied=copied)) is None:
            own[place].append(_plain(cell))
            continue
        if not versions[name]:
            place = name
        versions[name].append(cell)

    cells, previous = list(own[None]), None
    for name, original in frame.cells.items():
        marks, found = marks_of(original), versions[name]
        cell = copy.deepcopy(original)
        cells.append(cell)
        if marks.get("solution"):
            written = [c for c in found if _words(c) not in ("", _words(original))]
            if not found:  # its replacement is likely to stand where it stood
                written = [c for c in own[previous] if c.cell_type == cell.cell_type]
                cells = [kept for kept in cells if all(kept is not c for c in written)]
            if written and (marks.get("grade") or cell.cell_type != "code"):
                cell.source = "\n\n".join(c.source for c in written)  # the marker sees it all
            elif written:
                cells[-1:-1] = map(_plain, written[:-1])
                cell.source = written[-1].source
        elif cell.cell_type == "code" and not marks:
            cell.source = found[0].source if found else ""
            cells += map(_plain, found[1:])
        elif cell.cell_type == "code" and not marks.get("grade"):
            cells += [_plain(c) for c in found if is_edited(c)]  # perhaps an added import
        cells += own[name]
        previous = name

        if marks.get("grade") or marks.get("solution"):
            if len(found) != 1:
                damage.append(
                    f"The cell {name} is {'copied or split' if found else 'missing'}."
                )
            elif not marks.get("solution") and is_edited(found[0]):
                damage.append(f"The cell {name} is edited.")
    if not any(map(grade_id, notebook.cells)):
        damage.append("An editor has removed the cells' grading marks.")

    for number, cell in enumerate(cells):
        cell.id = grade_id(cell) or f"own-{number}"
    return new_notebook(cells=cells, metadata=copy.deepcopy(master.metadata)), damage
