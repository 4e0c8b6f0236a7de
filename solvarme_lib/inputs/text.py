"""A file's text, whichever encoding it was saved in."""

import codecs
import os
from pathlib import Path

MAX_BYTES = 64_000_000  # seventy years of hours from SMHI take 18 MB
MAX_LINES = 2_000_000

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a spreadsheet. Unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"\x1f\x8b": "a compressed file. Unpack it first",
    b"%PDF": "a PDF document. Get the data as CSV",
}


class InputError(ValueError):
    """A file cannot be read without guessing. The message gives the cause and the mend."""


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends."""
    path = Path(path).expanduser()
    data = _read_bytes(path)
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{path.name} is {kind}.")
    try:
        text = _decode(data).rstrip("\0\x1a")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(f"{path.name} is damaged, or is not text. Save it as CSV in UTF-8.")

    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n")
    if not text.strip():
        raise InputError(f"{path.name} is empty. Download or save it again.")
    if text.count("\n") > MAX_LINES:
        raise InputError(
            f"{path.name} has more than {MAX_LINES / 1e6:g} million lines. "
            "Keep only the period that you need."
        )
    return text


def _read_bytes(path: Path) -> bytes:
    try:
        if not path.exists():
            raise InputError(f"There is no file {path.absolute()}. Check its name and folder.")
        if not path.is_file():
            raise InputError(f"{path} is not a file. If it is a folder, name a file in it.")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(
                f"{path.name} is larger than {MAX_BYTES / 1e6:g} MB. "
                "Keep only the period that you need."
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path} cannot be opened: {error.strerror}. Close any program that has it open."
        ) from error


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding)
    # Without its mark, UTF-16 shows in the zero byte that goes with each Latin letter.
    for zeros, encoding in ((data[1:400:2], "utf-16-le"), (data[0:400:2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2:
            return data.decode(encoding)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Byte by byte, since an edit on Windows can leave a file partly in each.
        return data.decode("utf-8", errors="surrogateescape").translate(_WINDOWS_1252)
