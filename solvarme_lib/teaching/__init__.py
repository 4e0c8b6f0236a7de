"""Running the course. The folders follow a hand-in's way: material, hand_ins, judging, results."""

import os
import sys
import sysconfig

from solvarme_lib.teaching.moved import OldPaths

sys.meta_path.append(OldPaths())


class TeachingError(Exception):
    """Something the user can mend. The message says what is wrong and what to do."""


def put_scripts_on_path() -> None:
    """Let child processes find this Python's commands, though nobody activated its venv."""
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", "")
    if not path.startswith(scripts + os.pathsep):
        os.environ["PATH"] = scripts + os.pathsep + path
