"""What each platform's module makes of a file's name, and of a sheet."""

import re
import unicodedata
from dataclasses import dataclass, field

from solvarme_lib.teaching.hand_ins.archives import File

NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def plain(text: str) -> str:
    """Only the letters and digits, in one case, as a platform leaves them in a file's name."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFC", text)).casefold()


def spellings(name: str) -> set[str]:
    """A person's name, with the family name first and last."""
    last, comma, first = name.partition(",")
    words = name.split()
    turned = (
        [first + last]
        if comma
        else ["".join(words[at:] + words[:at]) for at in range(len(words))]
    )
    return {plain(each) for each in (name, *turned)} - {""}


@dataclass(frozen=True)
class Entry:
    """A file, and whose it is."""

    name: str
    id: str  # on the platform, or empty
    file: File
    reply: str = ""  # the path in a bulk upload that takes feedback to its owner
    doubt: str = ""


@dataclass(frozen=True)
class Person:
    """A student in a sheet or a list of groups."""

    name: str
    id: str = ""  # in the sheet
    login: str = ""  # or an address: whatever stays the same between assignments
    group: str = ""
    excused: bool = False
    locked: bool = False  # the platform will not let the grade be changed
    status: str = ""  # "late", "draft" or "submitted", if the sheet says


@dataclass
class Columns:
    """What a platform's sheet holds, and where grades go in it."""

    platform: str
    grade: int
    limit: str  # the most points, as the sheet writes it
    people: dict[Person, list[str]]  # with their rows
    scale: list[str] = field(default_factory=list)  # from the lowest, in place of points
    comments: int | None = None
