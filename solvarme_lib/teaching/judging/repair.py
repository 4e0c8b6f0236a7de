"""Restores an assignment's own cells in a student's notebook, whatever befell them.

The student's code keeps its order, so that it runs as it does from the top in JupyterLab.
"""

import ast
import copy
import re
import textwrap
from collections import defaultdict

from nbformat import NotebookNode, from_dict

from solvarme_lib.teaching.assignment import (
    grade_id,
    is_edited,
    is_test,
    marks_of,
    released_cells,
    visible_source,
)
from solvarme_lib.teaching.judging.names import functions_in, set_in, statements

__all__ = ["is_edited", "is_this_assignment", "repair"]


def _words(cell: NotebookNode) -> str:
    return " ".join(visible_source(cell).split())


def _first_line(cell: NotebookNode) -> str:
    return cell.source.strip().partition("\n")[0]


def _defines(cell: NotebookNode) -> list[str]:
    return functions_in(cell.source) if cell.cell_type == "code" else []


class _Frame:
    """The assignment's cells, and the ways to know them again."""

    def __init__(self, master: NotebookNode) -> None:
        self.cells = {grade_id(cell) or cell.id: cell for cell in master.cells}
        self.by_id = {cell.id: name for name, cell in self.cells.items()}
        fixed = {n: c for n, c in self.cells.items() if not marks_of(c).get("solution")}
        self.by_text = {_words(cell): name for name, cell in fixed.items()}
        self.by_heading = {_first_line(c): n for n, c in fixed.items() if is_test(c)}
        self.functions = {
            f for n, c in self.cells.items() if n not in fixed for f in _defines(c)
        }

    def name_of(self, cell: NotebookNode) -> str | None:
        heading = self.by_heading.get(_first_line(cell)) if cell.source[:1] == "#" else None
        known = (grade_id(cell), self.by_id.get(cell.get("id")), self.by_text.get(_words(cell)))
        return next((name for name in (*known, heading) if name in self.cells), None)


def is_this_assignment(notebook: NotebookNode, master: NotebookNode) -> bool:
    """By its release record, or by its text and functions if an editor has stripped that."""
    record = notebook.metadata.get("solvarme")
    if isinstance(record, dict) and "assignment" in record:
        return bool(record["assignment"] == master.metadata.solvarme.assignment)
    frame = _Frame(master)
    texts = {_words(cell) for cell in notebook.cells} & set(frame.by_text)
    functions = {f for cell in notebook.cells for f in functions_in(cell.source)}
    return bool(functions & frame.functions) or len(texts) > len(frame.by_text) / 2


def _continues(first: NotebookNode, second: NotebookNode) -> bool:
    """Whether the second cell is the rest of a function. IPython lets a whole cell be indented."""
    indented = re.match(r"(?:[ \t]*\n)*[ \t]+\S", second.source)
    if not (indented and second.cell_type == "code" and _defines(first)):
        return False

    def returns(node: ast.AST) -> bool:
        inner = [] if isinstance(node, ast.FunctionDef) else ast.iter_child_nodes(node)
        return isinstance(node, ast.Return) or any(map(returns, inner))

    before, alone = statements(first.source), statements(textwrap.dedent(second.source))
    if not before or not alone or any(map(returns, alone)):
        return True
    return isinstance(before[-1], ast.FunctionDef) and not returns(before[-1].body[-1])


def _joined(cells: list[NotebookNode], damage: list[str]) -> list[NotebookNode]:
    """The cells, with a function that was split between two made whole again."""
    whole: list[NotebookNode] = []
    for cell in cells:
        if whole and _continues(whole[-1], cell):
            damage.append(f"The function {_defines(whole[-1])[-1]} is split.")
            whole[-1].source += "\n" + cell.source
        else:
            whole.append(copy.copy(cell))
    return whole


def _carry(cell: NotebookNode, to: NotebookNode) -> NotebookNode:
    """Bring along the pictures that are pasted into a cell, or saved among its outputs."""
    if (
        to.cell_type == "markdown"
        and isinstance(pasted := cell.get("attachments"), dict)
        and pasted
    ):
        to.attachments = {**to.get("attachments", {}), **pasted}
    bundles = (output.get("data", {}) for output in cell.get("outputs", []))
    if saved := [data for data in bundles if any(kind.startswith("image/") for kind in data)]:
        to.metadata.setdefault("saved", []).extend(saved[:20])
    return to


def _own(cell: NotebookNode) -> NotebookNode:
    """A cell of the student's own, with nothing but its source and its pictures."""
    code: dict[str, object] = {"cell_type": "code", "execution_count": None, "outputs": []}
    kind = code if cell.cell_type == "code" else {"cell_type": "markdown"}
    return _carry(cell, from_dict({**kind, "metadata": {}, "source": cell.source}))


def _is_untouched(cell: NotebookNode) -> bool:
    """As it was handed out, though the assignment may have changed since."""
    return "checksum" in marks_of(cell) and not is_edited(cell)


def _adds_something(cell: NotebookNode, original: NotebookNode) -> bool:
    """Whether a version of a fixed cell holds work of the student's own."""
    if _words(cell) == _words(original) or _is_untouched(cell):
        return False
    return not is_test(original) or bool(set_in(cell.source) - set_in(original.source))


class _Rebuilt:
    """The notebook as it is put together."""

    def __init__(self, frame: _Frame) -> None:
        self.frame = frame
        self.cells: list[NotebookNode] = []
        self.placed: dict[str, NotebookNode] = {}
        self.written: dict[str, list[str]] = defaultdict(list)  # of answers for a marker

    def _place(self, name: str, at: int) -> NotebookNode:
        cell = self.placed[name] = copy.deepcopy(self.frame.cells[name])
        self.cells.insert(at, cell)
        return cell

    def _index(self, cell: NotebookNode) -> int:
        return next(at for at, each in enumerate(self.cells) if each is cell)

    def _is_own(self, cell: NotebookNode) -> bool:
        return all(cell is not each for each in self.placed.values())

    def take(self, cell: NotebookNode, name: str | None) -> None:
        """Add the student's next cell, which is a version of the assignment's cell `name`."""
        if name is None:
            if not _is_untouched(cell):
                self.cells.append(_own(cell))
                if grade_id(
                    cell
                ):  # its task has been taken out, but others may need its function
                    self.cells[-1].metadata.retired = True
            return
        original, first = self.frame.cells[name], name not in self.placed
        marks = marks_of(original)
        if marks.get("solution"):
            self._take_answer(cell, name)
        elif is_test(original):
            self.cells += [_own(cell)] * _adds_something(cell, original)
            if first:
                self._place(name, len(self.cells))
        elif first and not marks and original.cell_type == "code":  # given, but free to change
            self._place(name, len(self.cells)).source = cell.source
        else:
            if first:
                self._place(name, len(self.cells))
            if _adds_something(cell, original) or (not first and cell.cell_type == "code"):
                self.cells.append(_own(cell))

    def _take_answer(self, cell: NotebookNode, name: str) -> None:
        original, first = self.frame.cells[name], name not in self.placed
        if first:
            self._place(name, len(self.cells))
        if not cell.get("attachments") and (
            _words(cell) in ("", _words(original)) or _is_untouched(cell)
        ):
            return
        for_marker = marks_of(original).get("grade") or original.cell_type != "code"
        if first or (for_marker and not self.frame.functions.intersection(_defines(cell))):
            self.written[name].append(cell.source)
            _carry(cell, self.placed[name]).source = "\n\n".join(self.written[name])
        else:
            self.cells.append(_own(cell))

    def restore(self, name: str, previous: str | None, *, is_new: bool) -> None:
        """Put back a missing cell, after the one that it followed in the assignment.

        One that is new to the student takes none of their cells away from an older task.
        """
        original = self.frame.cells[name]
        start = end = self._index(self.placed[previous]) + 1 if previous else 0
        while end < len(self.cells) and self._is_own(self.cells[end]):
            end += 1
        if is_new and (original.cell_type != "code" or marks_of(original).get("grade")):
            start = end
        if marks_of(original).get("solution"):
            self._adopt(name, start, end)
        elif is_test(original):
            self._place(name, end)
        elif original.cell_type != "code":
            self._place(name, start)
        else:
            if original is next(c for c in self.frame.cells.values() if c.cell_type == "code"):
                code = (at for at, cell in enumerate(self.cells) if cell.cell_type == "code")
                start = min(start, next(code, start))
            if not marks_of(cell := self._place(name, start)):
                cell.source = ""

    def _adopt(self, name: str, start: int, end: int) -> None:
        """A lost answer is the cell that defines its function, or what stands where it stood."""
        original = self.frame.cells[name]
        if wanted := set(_defines(original)):
            found = [c for c in self.cells if self._is_own(c) and wanted & set(_defines(c))][:1]
        else:
            found = [c for c in self.cells[start:end] if c.cell_type == original.cell_type]
            found = found if marks_of(original).get("grade") else found[-1:]
        cell = self._place(name, self._index(found[-1]) if found else end)
        cell.source = "\n\n".join(each.source for each in found) or cell.source
        for each in found:
            _carry(each, cell).metadata.update(each.metadata)
        if wanted and not any(wanted & set(_defines(c)) for c in self.cells if c is not cell):
            cell.metadata.lost = True
        self.cells = [kept for kept in self.cells if all(kept is not each for each in found)]

    def follow(self, name: str, previous: str) -> None:
        """Move a test to just after another, so that both meet the same function."""
        cell = self.cells.pop(self._index(self.placed[name]))
        self.cells.insert(self._index(self.placed[previous]) + 1, cell)


def _damage_to(name: str, original: NotebookNode, found: list[NotebookNode]) -> list[str]:
    if not (is_test(original) or marks_of(original).get("solution")):
        return []
    if len(found) != 1:
        return [f"The cell {name} is {'copied or split' if found else 'missing'}."]
    return [f"The cell {name} is edited."] * (is_test(original) and is_edited(found[0]))


def _added_since(notebook: NotebookNode, frame: _Frame) -> set[str]:
    """The cells of the tasks that the assignment has gained since the notebook was handed out."""
    had, added, is_new = {cell.id for cell in released_cells(notebook)}, set(), False
    for name, cell in reversed(frame.cells.items()) if "solvarme" in notebook.metadata else ():
        is_new = name not in had if marks_of(cell).get("grade") else is_new
        added |= {name} if is_new else set()
    return added


def repair(notebook: NotebookNode, master: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The student's cells in their order, with the master's restored, and what was damaged."""
    frame, damage = _Frame(master), list[str]()
    rebuilt, versions = _Rebuilt(frame), defaultdict(list)
    for cell in _joined(notebook.cells, damage):
        versions[name := frame.name_of(cell)].append(cell)
        rebuilt.take(cell, name)

    added = _added_since(notebook, frame)
    stripped, previous = not any(map(grade_id, notebook.cells)), None
    for name, original in frame.cells.items():
        if name not in rebuilt.placed:
            rebuilt.restore(name, previous, is_new=name in added)
        if previous and is_test(original) and is_test(frame.cells[previous]):
            rebuilt.follow(name, previous)
        damage += [] if stripped else _damage_to(name, original, versions[name])
        previous = name
    damage += ["An editor has removed the cells' grading marks."] * stripped

    for number, cell in enumerate(rebuilt.cells):
        cell.id = grade_id(cell) or f"own-{number}"
    mended = NotebookNode(nbformat=4, nbformat_minor=5, metadata=copy.deepcopy(master.metadata))
    mended.cells = rebuilt.cells
    return mended, damage
