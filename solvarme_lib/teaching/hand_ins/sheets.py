"""grades.csv, and the instructor's own sheet from Canvas or Moodle, filled in."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from solvarme_lib.inputs.text import InputError, read_text
from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.results.records import Result

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def _csv(rows: Iterable[Sequence[str]], separator: str = ",") -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def _as_text(cell: str) -> str:
    """A spreadsheet would take these for formulas."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell


def grades_table(results: Iterable[Result], max_score: float) -> bytes:
    """A row for each student. Where nothing could be graded, the score is empty."""
    rows = [["student", "score", "max_score", "status", "note"]]
    for result in results:
        waiting = [name for name, points in result.points.items() if points is None]
        notes = [f"Awaits marking: {', '.join(waiting)}."] * bool(waiting) + result.record.notes
        score = "" if result.score is None else f"{result.score:g}"
        student, note = _as_text(result.student), _as_text(" ".join(notes))
        rows.append([student, score, f"{max_score:g}", result.status, note])
    return _csv(rows).encode("utf-8")


def _plain(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


class Sheet:
    """A Canvas gradebook export, or a Moodle grading worksheet in any language."""

    def __init__(self, path: Path, assignment: str, column: str | None) -> None:
        try:
            text = read_text(path)
            self._separator = max(",;\t", key=text.partition("\n")[0].count)
            rows = list(csv.reader(io.StringIO(text), delimiter=self._separator))
        except (InputError, csv.Error) as error:
            raise TeachingError(f"Cannot read the sheet: {error}") from None
        rows = [row for row in rows if any(cell.strip() for cell in row)]
        self._rows = [row + [""] * (len(rows[0]) - len(row)) for row in rows]
        header, *body = self._rows or [[]]
        self._rows_by_id: dict[str, list[str]] = {}
        names = list(map(_plain, header))
        if "id" in names and "student" in names:
            self._column, at = (
                self._canvas_column(header, column or assignment),
                names.index("id"),
            )
            self._rows_by_id = {row[at].strip(): row for row in body if row[at].strip()}
            limits = [
                row[self._column] for row in body if not row[at].strip()
            ]  # Points Possible
        else:
            # Moodle's first column is "Participant 123". The grade stands before the maximum.
            for row in body:
                if found := re.fullmatch(r"\D+(\d+)\s*", row[0]):
                    self._rows_by_id[found[1]] = row
            fixed = [
                i
                for i in range(2, len(header))
                if len({row[i] for row in body}) == 1
                and re.fullmatch(r"\d+[.,]\d+|[1-9]\d{0,2}", body[0][i])
                and all(not row[i - 1] or _NUMBER.fullmatch(row[i - 1]) for row in body)
            ]
            if not fixed or len(self._rows_by_id) < len(body):
                raise TeachingError(
                    f"{path.name} is neither a Canvas gradebook export nor a Moodle grading "
                    "worksheet with points. Download it again, and leave its columns as they are."
                )
            self._column, limits = fixed[-1] - 1, [body[0][fixed[-1]]]
        self._limit = next(
            (text.strip() for text in limits if _NUMBER.fullmatch(text.strip())), ""
        )

    @staticmethod
    def _canvas_column(header: list[str], wanted: str) -> int:
        tasks = [i for i, name in enumerate(header) if re.search(r"\(\d+\)\s*$", name)]
        found = [i for i in tasks if _plain(wanted) in _plain(header[i])]
        if len(found) != 1:
            raise TeachingError(
                f"{len(found) or 'No'} columns of the sheet match {wanted!r}. Give --column one "
                f"of: {', '.join(header[i] for i in tasks)}"
            )
        return found[0]

    def filled(self, results: Iterable[Result], max_score: float) -> tuple[bytes, list[str]]:
        """The sheet with every finished grade, and remarks on it. Other cells are unchanged."""
        limit = float(self._limit.replace(",", ".") or 0) or max_score
        remarks = [f"Filled in the column {self._rows[0][self._column]!r}, out of {limit:g}."]
        left_out = []
        for result in results:
            row = self._rows_by_id.get(result.record.platform_id)
            if row is None:
                left_out.append(f"{result.student} (not in the sheet)")
            elif result.status != "graded":
                left_out.append(f"{result.student} ({result.status})")
            else:
                score = f"{(result.score or 0) * limit / max_score:.2f}"
                row[self._column] = score.replace(".", ",") if "," in self._limit else score
        if left_out:
            more = f", and {len(left_out) - 10} more" * (len(left_out) > 10)
            remarks.append(f"Not filled in: {', '.join(left_out[:10])}{more}.")
        return _csv(self._rows, self._separator).encode("utf-8"), remarks
