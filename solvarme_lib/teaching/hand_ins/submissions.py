"""Finds each student's files in a folder or a zip archive. Nothing is unpacked or changed."""

import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.files import MAX_NOTEBOOK_BYTES

MAX_FILES = 100_000

_MOODLE = re.compile(r"(?P<name>.+)_(?P<id>\d+)_assignsubmission_[a-z]+(?:_.*)?")
_CANVAS = re.compile(
    r"(?P<name>[^_]+(?:_\D[^_]*)*?)(?P<late>_LATE|_late)?_(?P<id>\d+)_(?P<file>\d+)_.+"
)
_PLATFORMS_PREFIX = re.compile(r"^[^/]+?_(\d+_assignsubmission_file|\d+_\d+)_")
_ATTEMPT = re.compile(r" ?\((\d+)\)$|-Copy(\d+)$")
_LEFTOVERS = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
RECEIPTS = ("timestamp.txt", "submission_secret.txt")  # by which the exchange returns feedback


@dataclass(frozen=True)
class File:
    """A file that was handed in."""

    parts: tuple[str, ...]
    size: int
    changed: tuple[float, ...]
    _read: Callable[[], bytes]

    @property
    def name(self) -> str:
        return self.parts[-1]

    def read(self) -> bytes:
        if self.size > MAX_NOTEBOOK_BYTES:
            raise TeachingError(
                f"{self.name} is larger than {MAX_NOTEBOOK_BYTES / 1e6:.0f} MB. "
                "Ask for it again, with its outputs cleared."
            )
        try:
            return self._read()
        except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error):
            raise TeachingError(f"{self.name} cannot be read. Download it again.") from None


@dataclass
class Submission:
    """One student's files, the latest first."""

    name: str
    platform_id: str  # in Canvas or Moodle, or empty
    files: list[File] = field(default_factory=list)
    receipts: list[File] = field(default_factory=list)  # from nbgrader's exchange

    @property
    def notebooks(self) -> list[File]:
        """The files that may be the work itself."""
        return [file for file in self.files if file.name.endswith(".ipynb")] or self.files

    def beside(self, notebook: File) -> Iterator[tuple[str, int, Callable[[], bytes]]]:
        """The files in the notebook's folder and below, by the paths that the student gave them."""
        depth = len(notebook.parts) - 1
        for file in self.files:
            if file is not notebook and file.parts[:depth] == notebook.parts[:-1]:
                path = _PLATFORMS_PREFIX.sub("", "/".join(file.parts[depth:]))
                yield path, file.size, file.read

    @property
    def key(self) -> str:
        """A name that is safe for files and the gradebook, and the same in every run."""
        safe = re.sub(r"[^\w-]+", "_", self.name).strip("_-")[:60]
        if self.platform_id:
            return f"{safe}_{self.platform_id}"
        return safe if safe == self.name else f"{safe}_{zlib.crc32(self.name.encode()):08x}"


def is_late(file: File) -> bool:
    """Whether Canvas has marked the file so."""
    return bool((found := _CANVAS.fullmatch(file.name)) and found["late"])


def _split(name: str) -> tuple[str, ...]:
    text = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
    return tuple(part for part in re.split(r"[/\\]", text) if part.strip("."))


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(MAX_NOTEBOOK_BYTES)


def _members(archive: zipfile.ZipFile) -> Iterator[File]:
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & 0x800:  # many programs write UTF-8 without saying so
            with suppress(UnicodeError):
                name = name.encode("cp437").decode("utf-8")
        if not member.is_dir():
            read = partial(_read_member, archive, member)
            yield File(_split(name), member.file_size, member.date_time, read)


def _on_disk(folder: Path, out: Path) -> Iterator[File]:
    for path in folder.rglob("*"):
        # A link could lead to the solutions.
        if path.is_file() and not path.is_symlink() and not path.is_relative_to(out):
            parts, stat = _split(path.relative_to(folder).as_posix()), path.stat()
            yield File(parts, stat.st_size, (stat.st_mtime,), path.read_bytes)


def _student(parts: tuple[str, ...], assignment: str) -> tuple[str, str]:
    """The name, and the id in Canvas or Moodle."""
    for found in (*map(_MOODLE.fullmatch, parts), _CANVAS.fullmatch(parts[-1])):
        if found:
            return found["name"], found["id"]
    if len(parts) > 1:
        return parts[0], ""
    stem = _ATTEMPT.sub("", PurePosixPath(parts[0]).stem)
    return re.sub(rf"[ _-]*{re.escape(assignment)}[ _-]*", "", stem) or stem, ""


def _recency(file: File) -> tuple[object, ...]:
    canvas = _CANVAS.fullmatch(file.name)
    attempt = _ATTEMPT.search(PurePosixPath(file.name).stem)
    number = int(attempt[1] or attempt[2]) if attempt else 0
    return int(canvas["file"]) if canvas else 0, number, file.changed, file.name


def _from_the_exchange(
    files: list[File], assignment: str
) -> tuple[list[Submission], list[File]]:
    """What `nbgrader collect` has put in STUDENT/ASSIGNMENT/, and the other files."""
    folders = {
        file.parts[:-1]: Submission(file.parts[-3], "")
        for file in files
        if file.name in RECEIPTS and len(file.parts) > 2 and file.parts[-2] == assignment
    }
    others = []
    for file in sorted(files, key=lambda file: file.name != f"{assignment}.ipynb"):
        owners = (folders.get(file.parts[:end]) for end in range(len(file.parts)))
        if owner := next(filter(None, owners), None):
            (owner.receipts if file.name in RECEIPTS else owner.files).append(file)
        elif file.name not in RECEIPTS:
            others.append(file)
    return [owner for owner in folders.values() if owner.files], others


def _group(files: Iterator[File], assignment: str, others: Collection[str]) -> list[Submission]:
    kept: list[File] = []
    for count, file in enumerate(files):
        if count >= MAX_FILES:
            raise TeachingError(f"There are over {MAX_FILES} files. Name only the submissions.")
        junk = any(part.startswith(".") or part in _LEFTOVERS for part in file.parts)
        if file.parts and not junk and not set(file.parts[:-1]) & set(others):
            kept.append(file)

    collected, kept = _from_the_exchange(kept, assignment)

    # A folder that holds everything is a wrapper, unless it is a lone student's.
    skip = 0
    while (
        len({file.parts[skip] for file in kept}) == 1
        and all(len(file.parts) > skip + 1 for file in kept)
        and not _MOODLE.fullmatch(kept[0].parts[skip])
        and not all(file.parts[skip + 1].startswith(assignment) for file in kept)
    ):
        skip += 1

    students: dict[tuple[str, str], Submission] = {}
    for file in sorted(kept, key=_recency, reverse=True):
        name, number = _student(file.parts[skip:], assignment)
        same = (name.casefold(), number)  # Windows and macOS cannot keep Anna from anna
        students.setdefault(same, Submission(name, number)).files.append(file)
    for submission in collected:
        if (same := (submission.name.casefold(), "")) in students:
            students[same].files += submission.files
            students[same].receipts = submission.receipts
        else:
            students[same] = submission
    return [students[same] for same in sorted(students)]


@contextmanager
def open_submissions(
    source: Path, assignment: str, *, others: Collection[str], out: Path
) -> Iterator[list[Submission]]:
    """The class's submissions. Folders that are named after the `others` are passed over."""
    if source.is_dir():
        yield _group(_on_disk(source.resolve(), out.resolve()), assignment, others)
        return
    try:
        archive = zipfile.ZipFile(source)
    except (OSError, zipfile.BadZipFile):
        raise TeachingError(
            f"{source} is neither a folder nor a whole zip archive. "
            "Check the name, or download it again."
        ) from None
    with archive:
        yield _group(_members(archive), assignment, others)
