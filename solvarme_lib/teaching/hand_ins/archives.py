"""The files in a folder or a zip archive. Nothing is unpacked or changed."""

import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path

from solvarme_lib.teaching import TeachingError
from solvarme_lib.teaching.files import MAX_NOTEBOOK_BYTES

MAX_FILES = 100_000
_MOST_INSIDE, _DEEPEST = 2000, 3  # files in a student's own archive, and archives in archives
_LEFTOVERS = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini")
_UNREADABLE = (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True)
class File:
    """A file that was handed in."""

    parts: tuple[str, ...]  # of its path in the download
    size: int
    changed: tuple[float, ...]
    _read: Callable[[], bytes]
    own: tuple[str, ...] = ()  # of the path that the student gave it
    attempt: tuple[int, ...] = ()  # files with the same were handed in together
    number: int = 0  # Canvas's id for it
    late: bool = False

    @property
    def name(self) -> str:
        return self.parts[-1]

    @property
    def suffix(self) -> str:
        return Path(self.name).suffix.casefold()

    @property
    def is_notebook(self) -> bool:
        """Browsers and mail programs add an ending of their own."""
        return bool(re.search(r"\.ipynb(\.json|\.txt)?$", self.name, re.I))

    def read(self) -> bytes:
        if self.size > MAX_NOTEBOOK_BYTES:
            raise TeachingError(
                f"{self.name} is larger than {MAX_NOTEBOOK_BYTES / 1e6:.0f} MB. "
                "Ask for it again, with its outputs cleared."
            )
        try:
            return self._read()
        except _UNREADABLE:
            raise TeachingError(f"{self.name} cannot be read. Download it again.") from None


def _split(name: str) -> tuple[str, ...]:
    text = unicodedata.normalize("NFC", name.encode(errors="replace").decode())
    return tuple(part for part in re.split(r"[/\\]", text) if part.strip("."))


def _is_leftover(file: File) -> bool:
    return not file.parts or any(part[0] == "." or part in _LEFTOVERS for part in file.parts)


def _name_of(member: zipfile.ZipInfo) -> str:
    """Without the flag for UTF-8, a name is in that all the same, or in Windows's old code page."""
    if member.flag_bits & 0x800:
        return member.filename
    try:
        raw = member.filename.encode("cp437")
    except UnicodeError:  # it came from a field of its own
        return member.filename
    with suppress(UnicodeError):
        return raw.decode("utf-8")
    return raw.decode("cp850")


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    with archive.open(member) as stream:
        return stream.read(MAX_NOTEBOOK_BYTES)


def _members(
    archive: zipfile.ZipFile, read: Callable[[zipfile.ZipInfo], bytes]
) -> Iterator[File]:
    for member in archive.infolist():
        if not member.is_dir():
            yield File(
                _split(_name_of(member)),
                member.file_size,
                member.date_time,
                partial(read, member),
            )


def unpacked(file: File, depth: int = _DEEPEST) -> list[File]:
    """What a student's zip archive holds, or else the file itself."""

    def opened() -> (
        zipfile.ZipFile
    ):  # anew for each file, so that a class is not kept in memory
        return zipfile.ZipFile(io.BytesIO(file.read()))

    if file.suffix != ".zip" or not depth:
        return [file]
    try:
        members = _members(opened(), lambda member: _read_member(opened(), member))
        inside = list(islice((m for m in members if not _is_leftover(m)), _MOST_INSIDE))
    except (TeachingError, *_UNREADABLE):
        return [file]
    return [
        each
        for member in inside
        for each in unpacked(
            replace(
                file,
                parts=(*file.parts, *member.parts),
                own=(*file.own[:-1], *member.parts),
                size=member.size,
                _read=member.read,
            ),
            depth - 1,
        )
    ] or [file]


def _on_disk(folder: Path, out: Path) -> Iterator[File]:
    for path in folder.rglob("*"):
        # A link could lead to the solutions.
        if path.is_file() and not path.is_symlink() and not path.is_relative_to(out):
            parts, stat = _split(path.relative_to(folder).as_posix()), path.stat()
            yield File(parts, stat.st_size, (stat.st_mtime,), path.read_bytes)


def _kept(files: Iterator[File]) -> list[File]:
    listed = list(islice(files, MAX_FILES + 1))
    if len(listed) > MAX_FILES:
        raise TeachingError(f"There are over {MAX_FILES} files. Name only the submissions.")
    return [file for file in listed if not _is_leftover(file)]


@contextmanager
def open_files(source: Path, out: Path) -> Iterator[list[File]]:
    """Every file of a download, but for hidden ones, a system's leftovers and those in `out`."""
    if source.is_dir():
        yield _kept(_on_disk(source.resolve(), out.resolve()))
        return
    try:
        archive = zipfile.ZipFile(source)
    except (OSError, zipfile.BadZipFile):
        raise TeachingError(
            f"{source} is neither a folder nor a whole zip archive. "
            "Check the name, or download it again."
        ) from None
    with archive:
        yield _kept(_members(archive, partial(_read_member, archive)))
