"""The files beside a notebook, such as a helper module or a table, that go with it when it runs."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path, PurePosixPath

from nbformat import NotebookNode

from solvarme_lib.teaching import TeachingError

MAX_FILES, MAX_BYTES = 200, 50_000_000  # for one notebook
_MOST_LOOKED_AT = 5000  # entries of a folder, which may be someone's whole home

Offered = tuple[str, int, Callable[[], bytes]]  # a relative path with /, its size, its content


def _walk(folder: Path) -> Iterator[os.DirEntry[str]]:
    folders = deque([str(folder)])
    while folders:
        with suppress(OSError), os.scandir(folders.popleft()) as entries:
            for entry in entries:
                if not entry.name.startswith((".", "__pycache__")):
                    yield entry
                    folders += [entry.path] * entry.is_dir(follow_symlinks=False)


def on_disk(folder: Path) -> Iterator[Offered]:
    """The files in a folder and below it, the nearest first."""
    for entry in islice(_walk(folder), _MOST_LOOKED_AT):
        if entry.is_file():
            path = Path(entry.path)
            yield path.relative_to(folder).as_posix(), entry.stat().st_size, path.read_bytes


def choose(
    notebook: NotebookNode, offered: Iterable[Offered]
) -> tuple[dict[str, bytes], list[str]]:
    """The content of as many as the limits allow, and a note on any that the notebook misses.

    Those that its code names come first. Of two with one path, the first counts.
    """
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")

    def is_named(path: str) -> bool:
        file = PurePosixPath(path)
        return (file.stem if file.suffix == ".py" else file.name) in code

    files: dict[str, bytes] = {}
    notes, room = [], MAX_BYTES
    for path, size, read in sorted(
        offered, key=lambda f: (not is_named(f[0]), f[0][-3:] != ".py")
    ):
        if path in files or (path.endswith(".ipynb") and not is_named(path)):
            continue
        if len(files) < MAX_FILES and size <= room:
            with suppress(OSError, TeachingError):
                files[path] = read()
                room -= len(files[path])
        elif is_named(path):
            notes.append(
                f"{path} was left out. A notebook may have {MAX_FILES} files of "
                f"{MAX_BYTES / 1e6:.0f} MB in all beside it."
            )
    return files, notes
