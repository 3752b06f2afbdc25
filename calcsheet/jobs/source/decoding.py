"""The one place where users' files become text."""

import codecs
import re
from pathlib import Path

from msgspec import Struct

from calcsheet.errors import Problem, did_you_mean, file_error

MAX_BYTES = 5_000_000

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_SAVE = "Save the file as UTF-8."
_INVISIBLE = dict.fromkeys((0xFEFF, 0x200B, 0x2060))
# All that `tidy` shortens: a line end, which leaves one character, or a mark, which leaves none.
TIDIED = re.compile(r"(\r{1,3}\n)|[\ufeff\u200b\u2060]")
# Other code pages keep letters where Windows-1252 has ², ³ and ½: a sign inside a word is suspect.
_SURE_SIGNS = re.compile(r"(?<=[mtn])[²³](?![^\W\d_])|(?<=[\d ])[°±·×‰µ¼½¾]|[\xa0–—‘’“”]")
_FOREIGN_WORD = re.compile(r"(?:(?![\xa0·–—…])[^\x00-\x7f]){4}")


class SourceText(Struct, frozen=True):
    """A file's text, with every line ending in a line feed."""

    name: str
    text: str
    warnings: tuple[Problem, ...] = ()


def read_bytes(path: Path, name: str) -> bytes:
    """The bytes of a user's file."""
    require_file(path)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise file_error(f"cannot read this file: {error.strerror}.", name) from None
    return within_limit(data, name)


def within_limit(data: bytes, name: str) -> bytes:
    """The data, unless there is too much of it."""
    if len(data) > MAX_BYTES:
        raise file_error("this file is over 5 MB, the limit for a job.", name)
    return data


def require_file(path: Path) -> None:
    """Refuse a path that is not a file."""
    try:
        if path.is_dir():
            raise file_error("this is a folder. Name a job file in it.", str(path))
        if not path.exists():
            others = [item.name for item in path.parent.glob("*")]
            raise file_error(f"there is no such file.{did_you_mean(path.name, others)}", str(path))
    except OSError as error:
        raise file_error(f"cannot read this file: {error.strerror}.", str(path)) from None


def decode(data: bytes, name: str) -> SourceText:
    """The text that a file's bytes hold."""
    if data.startswith(b"%PDF-"):
        advice = "`calcsheet verify` checks a built PDF, and `extract` gets its jobs back."
        raise file_error(f"this is not a plain text file, but a PDF. {advice}", name)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG")):
        raise file_error("this is not a plain text file. Write the job in a text editor.", name)
    encoding = _unicode_encoding(data, name)
    try:
        return SourceText(name, tidy(data.decode(encoding or "utf-8")))
    except UnicodeDecodeError as error:
        before = tidy(data[: error.start].decode(encoding or "utf-8"))
        line = before.count("\n") + 1
    if encoding or not data.decode("utf-8", "ignore").isascii():
        message = f"this line is damaged, or is in another encoding than UTF-8 or UTF-16. {_SAVE}"
        raise file_error(message, name, line)
    return _windows_1252(data, name)


def encoding_of(data: bytes, name: str) -> str:
    """The codec of a file that `decode` accepts. It leaves a byte-order mark in the text."""
    encoding = _unicode_encoding(data, name) or "utf-8"
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return "cp1252"
    return encoding


def _unicode_encoding(data: bytes, name: str) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if b"\0" not in data:
        return None
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = data.decode(encoding, "replace")
        if "\0" not in text and 3 * len(text.encode("ascii", "ignore")) > len(text):
            return encoding
    raise file_error(f"this file is damaged, or is not plain text. {_SAVE}", name)


def _windows_1252(data: bytes, name: str) -> SourceText:
    """No code page marks itself, so any character that could be another is shown to the user."""
    text = tidy(data.decode("cp1252", "replace"))
    warnings = []
    for number, line in enumerate(text.split("\n"), 1):
        if "\ufffd" in line or _FOREIGN_WORD.search(line):
            raise file_error(f"this line is neither UTF-8 nor Windows-1252. {_SAVE}", name, number)
        if not _SURE_SIGNS.sub("", line).isascii():
            message = (
                f"the file is not UTF-8, and this line was read as Windows-1252: '{line.strip()}'. "
                "If that is wrong, save the file as UTF-8."
            )
            warnings.append(Problem(message, name, number))
    return SourceText(name, text, tuple(warnings))


def tidy(text: str) -> str:
    """The text with line feeds for its line ends, and without invisible marks."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.translate(_INVISIBLE).removesuffix("\x1a")
