"""From a path to text, whatever program saved it."""

import codecs
import re
from pathlib import Path

from examsmith.errors import InputError

MAX_BYTES = 20_000_000

# The little-endian mark of UTF-32 starts with that of UTF-16, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Accents, signs and dashes in UTF-8: byte pairs that real Windows-1252 text does not hold.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80\x88][\x80-\xbf]")
_BINARY = re.compile(r"\x00|\A%PDF-")


def read_text(path: Path) -> str:
    """The text of a UTF-8, UTF-16 or Windows-1252 file, with `\\n` for every line end."""
    return decode(path, read_bytes(path))[0]


def read_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Give the path of a file.")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError as error:
        raise InputError(f"{path}: no such file. Check the name and the folder.") from error
    except OSError as error:
        raise InputError(
            f"{path}: cannot read this file ({error.strerror or error}). Close it if it is open in another "
            "program, and check its permissions."
        ) from error
    if len(data) > MAX_BYTES:
        raise InputError(
            f"{path}: the file is over the limit of {MAX_BYTES // 10**6} MB. "
            "Check that it is the right file, and remove what is not needed."
        )
    return data


def decode(path: Path, data: bytes) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        _refuse_binary(path, data.decode(encoding, "replace"))
        line = before.count("\n") + 1
        raise InputError(
            f"{path}, line {line}: a character is damaged or in another encoding. "
            "Type it again and save the file as UTF-8."
        ) from error
    _refuse_binary(path, text)
    text = re.sub(r"\r\n?", "\n", text)
    # Joined files carry a mark each, and some old exports end with Ctrl-Z.
    return re.sub(r"(?m)^\ufeff+", "", text).removesuffix("\x1a"), encoding


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without its mark, UTF-16 shows by the zero half of every ASCII character.
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if abs(even - odd) > len(data[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError:
        if not _SURELY_UTF8.search(data):
            return "cp1252"
    return "utf-8"


def _refuse_binary(path: Path, text: str) -> None:
    if binary := _BINARY.search(text):
        line = text.count("\n", 0, binary.start()) + 1
        raise InputError(
            f"{path}: this is not a text file (line {line} holds binary data). "
            "Check the path, or save it as UTF-8 text."
        )
