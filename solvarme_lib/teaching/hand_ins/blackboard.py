"""Blackboard. Its source is closed, so the form is taken from other tools that read it."""

import os
import re
from dataclasses import replace

from solvarme_lib.teaching.hand_ins.archives import File
from solvarme_lib.teaching.hand_ins.platform import Entry

NAME = "Blackboard"
_NAME = re.compile(
    r"(?P<who>.+_.+)_[^\W\d_]+_(?P<when>\d{4}(?:-\d\d){5})(?:_(?P<own>.+)|\.txt)"
)


def entries(files: list[File]) -> list[Entry]:
    """A name is TITLE_USER_attempt_TIME_FILE. The title is what all the names begin with."""
    found = [(file, name) for file in files if (name := _NAME.fullmatch(file.name))]
    title = os.path.commonprefix([name["who"] for _, name in found]).rpartition("_")[0]
    return [
        Entry(
            name["who"].removeprefix(title).removeprefix("_"),
            "",
            replace(
                file,
                own=(name["own"] or "receipt.txt",),
                attempt=tuple(map(int, name["when"].split("-"))),
            ),
        )
        for file, name in found
    ]
