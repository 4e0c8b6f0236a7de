"""Brightspace. Its source is closed, so the form is taken from other tools that read it."""

import re
from dataclasses import replace

from solvarme_lib.teaching.hand_ins.archives import File
from solvarme_lib.teaching.hand_ins.platform import Entry

NAME = "Brightspace"
_PREFIX = re.compile(
    r"(?P<all>(?P<id>\d+)-\d+ - (?P<name>.+?) - (?P<date>(?:(?! - ).)*\b(?:19|20)\d\d\b(?:(?! - ).)*))"
    r"(?: - (?P<own>.+))?"
)
_MONTHS = [
    "jan",
    "feb",
    "mar",
    "apr",
    "ma[yji]",
    "jun",
    "jul",
    "aug",
    "sep",
    "o[ck]t",
    "nov",
    "de[cz]",
]


def _when(text: str) -> tuple[int, ...]:
    """From "Sep 14, 2026 1002 AM" or "14 september 2026 22:02". Empty if it is neither."""
    month = next(
        (n for n, name in enumerate(_MONTHS, 1) if re.search(rf"\b{name}", text, re.I)), 0
    )
    found = re.search(r"\b(\d\d?)\b\D*(\d{4})\D+(\d\d?)[:._]?(\d\d)\b\s*([AP]M)?", text, re.I)
    if not month or not found:
        return ()
    day, year, hour, minute = map(int, found.groups()[:4])
    if found[5]:
        hour = hour % 12 + 12 * (found[5].upper() == "PM")
    return year, month, day, hour, minute


def entries(files: list[File]) -> list[Entry]:
    found = []
    for file in files:
        for at, part in enumerate(file.parts):
            if prefix := _PREFIX.fullmatch(part):
                own = (*filter(None, [prefix["own"]]), *file.parts[at + 1 :]) or (part,)
                file = replace(file, own=own, attempt=_when(prefix["date"]))
                found.append(
                    Entry(prefix["name"], prefix["id"], file, f"{prefix['all']}/feedback.html")
                )
                break
    return found
