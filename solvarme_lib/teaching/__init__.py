"""Running the course: students' folders, releasing assignments, and checking them."""

import os
import sysconfig


class TeachingError(Exception):
    """Something the user can mend. The message says what is wrong and what to do."""


def put_scripts_on_path() -> None:
    """Let child processes find this Python's commands, though nobody activated its venv."""
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", "")
    if not path.startswith(scripts + os.pathsep):
        os.environ["PATH"] = scripts + os.pathsep + path
