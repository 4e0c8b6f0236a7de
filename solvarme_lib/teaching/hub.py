"""Starts one user's JupyterLab on a class server. JupyterHub runs this as that user."""

import os
import sys
from pathlib import Path

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.material import START_PAGE
from solvarme_lib.teaching.material.workspace import DEFAULT_FOLDER, copy_course, silence_news

GRADING_FOLDER = "~/grading"
MEMORY_LIMIT = (
    2_000_000_000  # bytes for each process, so that a runaway array stops only itself
)


def prepare(server_name: str) -> tuple[Path, str]:
    """The folder to serve and the page to open: the course, or a folder for marking."""
    if server_name:
        folder = Path(GRADING_FOLDER, server_name).expanduser()
        if not (folder / "gradebook.db").is_file():
            raise TeachingError(
                f"{folder} holds no grading. Give the server the NAME that you gave "
                f"`solvarme grade` in --out {GRADING_FOLDER}/NAME."
            )
        return folder, "/formgrader/gradebook"
    folder = Path(DEFAULT_FOLDER).expanduser()
    try:
        copy_course(folder, exercises=False)  # those are fetched, once they are released
    except TeachingError as error:
        if not (folder / "exercises").is_dir():
            raise
        print(error, file=sys.stderr)  # a student whose disk is full must get in to clear it
    (folder / "exercises").mkdir(exist_ok=True)
    return folder, f"/lab/tree/{START_PAGE}"


def main() -> None:
    try:
        folder, page = prepare(os.environ.get("JUPYTERHUB_SERVER_NAME", ""))
    except TeachingError as error:
        sys.exit(f"Error: {error}")
    if sys.platform == "linux":
        import resource

        _, hard = resource.getrlimit(resource.RLIMIT_DATA)  # kept, since grading sets its own
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_LIMIT, hard))
    silence_news()
    os.chdir(folder)
    os.environ.update(JUPYTERHUB_ROOT_DIR=str(folder), JUPYTERHUB_DEFAULT_URL=page)
    os.execv(
        sys.executable, [sys.executable, "-P", "-m", "jupyterhub.singleuser", *sys.argv[1:]]
    )


if __name__ == "__main__":
    main()
