"""A feedback page for each student, and the class report. Both are plain HTML in one file."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from html import escape

from solvarme_lib.teaching.assignment import GradedCell
from solvarme_lib.teaching.results.records import Result

_STYLE = """
body { font: 15px/1.4 sans-serif; color: #222; background: white; max-width: 52em; margin: 2em auto;
       padding: 0 1em }
h2 { font-size: 1.1em; margin: 1.3em 0 0.3em }
table { border-collapse: collapse; width: 100% }
td { border-top: 1px solid #ddd; padding: 0.2em 1em 0.2em 0; vertical-align: top;
     white-space: pre-line }
td:first-child { width: 28% }
td:nth-child(2) { width: 6em }
.spread td { border: 0; padding-block: 0 }
.spread td:last-child { color: #0072B2 }
"""
_KINDS = {"visible": "Check", "hidden": "Hidden tests", "manual": "Marked by hand"}
_HIDDEN_FAILED = "Not passed. These call your function with other inputs than the example's."


def _section(title: str, rows: Iterable[Sequence[str]], style: str = "") -> str:
    cells = ("".join(f"<td>{escape(text)}</td>" for text in row) for row in rows)
    body = "".join(f"<tr>{row}</tr>\n" for row in cells) or "<tr><td>None.</td></tr>"
    return f'<h2>{escape(title)}</h2>\n<table class="{style}">\n{body}</table>\n'


def _page(title: str, paragraphs: Iterable[str], sections: Iterable[str]) -> bytes:
    return (
        f'<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n<title>{escape(title)}</title>\n'
        f"<style>{_STYLE}</style>\n<h1>{escape(title)}</h1>\n"
        + "".join(f"<p>{escape(text)}</p>\n" for text in paragraphs)
        + "".join(sections)
        + "</html>\n"
    ).encode("utf-8", errors="replace")


def _by_task(cells: Sequence[GradedCell]) -> dict[str, list[GradedCell]]:
    tasks = defaultdict(list)
    for cell in cells:
        tasks[cell.title].append(cell)
    return tasks


def feedback_page(assignment: str, result: Result, cells: Sequence[GradedCell]) -> bytes:
    """Points, diagnoses and comments. A hidden test's inputs are not shown."""
    title = f"{assignment}: {result.student}"
    if result.score is None:
        return _page(title, ["This could not be graded.", *result.record.notes], [])

    def row(cell: GradedCell) -> tuple[str, str, str]:
        points = result.points[cell.id]
        if points is None:
            return _KINDS[cell.kind], f"– of {cell.points:g}", "Not marked yet."
        said = result.record.messages.get(cell.id, "")
        if cell.kind == "hidden" and points < cell.points:
            said = said or _HIDDEN_FAILED
        said = result.comments.get(cell.id, said)
        return _KINDS[cell.kind], f"{points:g} of {cell.points:g}", said

    total = f"{result.score:g} of {sum(cell.points for cell in cells):g} points"
    opening = [
        total + (" so far." if result.status == "pending" else "."),
        *result.record.notes,
    ]
    sections = [_section(task, map(row, parts)) for task, parts in _by_task(cells).items()]
    graded = {cell.id for cell in cells}
    if remarks := [
        (name, "", text) for name, text in result.comments.items() if name not in graded
    ]:
        sections.append(_section("Your instructor's comments", remarks))
    return _page(title, opening, sections)


def class_report(
    assignment: str, results: Sequence[Result], cells: Sequence[GradedCell]
) -> bytes:
    """The spread of scores, the hardest tasks, the commonest mistakes, and whom to look at."""
    graded = [result for result in results if result.score is not None]
    scores, most = [result.score or 0 for result in graded], sum(cell.points for cell in cells)
    waiting = sum(result.status == "pending" for result in results)
    opening = (
        f"{len(graded)} of {len(results)} submissions were graded, and {waiting} await marking."
    )
    if scores:
        opening += f" The median so far is {statistics.median(scores):g} of {most:g} points."

    fifths = Counter(min(4, int(5 * score / most)) for score in scores)
    spread = [
        (f"{20 * i}–{20 * i + 20}%", str(fifths[i]), "█" * round(30 * fifths[i] / len(scores)))
        for i in range(5 * bool(scores))
    ]
    shares = {}
    for task, parts in _by_task(cells).items():
        marked = [(r.points[c.id], c.points) for r in graded for c in parts]
        possible = sum(points for _, points in marked)
        if possible and all(earned is not None for earned, _ in marked):
            shares[task] = sum(earned or 0 for earned, _ in marked) / possible
    hardest = [
        (task, f"{shares[task]:.0%}", "") for task in sorted(shares, key=shares.__getitem__)
    ]

    titles = {cell.id: cell.title for cell in cells}
    visible = {cell.id for cell in cells if cell.kind == "visible"}
    mistakes = Counter(
        (titles[name], message.splitlines()[-1])  # the diagnosis, without the student's numbers
        for result in graded
        for name, message in result.record.messages.items()
        if message and name in visible
    )
    common = [(task, str(count), text) for (task, text), count in mistakes.most_common(6)]
    odd = [(r.student, r.status, " ".join(r.record.notes)) for r in results if r.record.notes]
    sections = [
        _section("Students by score", spread, "spread"),
        _section("The hardest marked tasks, and the share of their points earned", hardest[:5]),
        _section("The commonest mistakes", common),
        _section("Needs a look by hand", odd),
    ]
    return _page(f"{assignment}: the class", [opening], sections)
