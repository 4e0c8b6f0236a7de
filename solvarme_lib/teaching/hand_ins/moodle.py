"""Moodle, as in mod/assign's downloader.php, gradingtable.php and offline and file feedback."""

import re
from dataclasses import replace

from solvarme_lib.teaching.hand_ins.archives import File
from solvarme_lib.teaching.hand_ins.platform import NUMBER, Columns, Entry, Person, plain

NAME = "Moodle"
# The id is a participant's, or a group's. The default group has none.
_PREFIX = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_[a-z]+(?:_(?P<own>.*))?")
_HEADINGS = {  # English and Swedish, and the group's in more, since a miss there would misgrade
    "name": r"fullname|helanamnet|fullständigtnamn",
    "login": r"emailaddress|epostadress",
    "status": r"status",
    "group": r"group|grupp|gruppe|groupe|grupo|gruppo|groep|grupa|ryhmä",
    "grade": r"grade|betyg",
    "open": r"gradecanbechanged|betyg(et)?kanändras",
    "comments": r"feedbackcomments|återkopplingskommentarer|kommentarer|feedback\w*kommentar",
}
_STATUSES = {
    "draft": r"^(draft|utkast)",
    "late": r"\d [^-]*\b(late|sent)\b",
    "submitted": r"^(submitted|inlämnad)",
}


def entries(files: list[File]) -> list[Entry]:
    found = []
    for file in files:
        for at, part in enumerate(file.parts):
            if prefix := _PREFIX.fullmatch(part):
                name, number = prefix["name"], prefix["id"] or ""
                own = (*filter(None, [prefix["own"]]), *file.parts[at + 1 :]) or (part,)
                # The one form that every version's upload takes.
                reply = f"{name.replace('_', ' ')}_{number}_assignsubmission_file_feedback.html"
                found.append(Entry(name, number, replace(file, own=own), reply * bool(number)))
                break
    return found


def _scale(text: str) -> list[str]:
    return [item.strip() for item in re.split(r"\n| {3}", text) if item.strip()]


def _grade_column(header: list[str], body: list[list[str]]) -> int | None:
    """In any language, the grade stands before a maximum or a scale that every row repeats."""

    def fits(at: int) -> bool:
        limit, grades = body[0][at + 1], {row[at].strip() for row in body} - {""}
        if len({row[at + 1] for row in body}) > 1:
            return False
        if len(_scale(limit)) > 1:
            return grades <= set(_scale(limit))
        return bool(re.fullmatch(r"\d+[.,]\d+|[1-9]\d{0,2}", limit)) and all(
            map(NUMBER.fullmatch, grades)
        )

    return next(filter(fits, reversed(range(1, len(header) - 1))), None)


def columns(header: list[str], body: list[list[str]], wanted: str) -> Columns | None:
    """The parts of a grading worksheet, if this is one. Its first column is "Participant 123"."""
    ids = [re.fullmatch(r"\D+(\d+)\s*", row[0]) for row in body]
    at = {
        key: i
        for key, pattern in _HEADINGS.items()
        for i, heading in enumerate(header)
        if re.fullmatch(pattern, plain(heading))
    }
    if (
        not body
        or not all(ids)
        or (grade := at.get("grade") or _grade_column(header, body)) is None
    ):
        return None
    limit = "".join(body[0][grade + 1 : grade + 2]).strip()
    scale = _scale(limit) * (len(_scale(limit)) > 1)
    if not scale and not NUMBER.fullmatch(limit):
        return None
    if "name" not in at and "status" not in at and grade > 2:  # another language
        at["name"] = 1

    people = {}
    for number, row in zip(filter(None, ids), body, strict=True):
        cells = {key: row[i].strip() for key, i in at.items()}
        said = cells.get("status", "").casefold()
        status = next(
            (key for key, pattern in _STATUSES.items() if re.search(pattern, said)), ""
        )
        name, group = cells.get("name", row[0].strip()), cells.get("group", "")
        locked, login = plain(cells.get("open", "")) in ("no", "nej"), cells.get("login", "")
        people[Person(name, number[1], login, group, locked=locked, status=status)] = row
    return Columns(NAME, grade, "" if scale else limit, people, scale, at.get("comments"))
