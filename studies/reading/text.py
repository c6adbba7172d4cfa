"""Read a text file in whatever encoding it was saved."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKALIKES = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "‐": "-",
        "º": "°",
        "˚": "°",
        "’": "'",
        "′": "'",
        "″": '"',
        "”": '"',
        "。": ".",
    }
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad")
)
_CODE_PAGES = {"gb18030": "GB18030", "cp1251": "Windows-1251", "cp1252": "Windows-1252"}
_PIECE = 1 << 20
_IDEOGRAPH = re.compile("[\u3400-\u9fff\ue000-\uf8ff]")


def read_pieces(path: Path, limit: int) -> Iterator[bytes]:
    try:
        size = path.stat().st_size if path.is_file() else 0
        with path.open("rb") as file:
            read = 0
            while max(size, read) <= limit and (piece := file.read(_PIECE)):
                read += len(piece)
                yield piece
            size = max(size, read)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if size > limit:
        raise InputError(f"{path}: is larger than the limit of {limit / 1e6:g} MB for such a file.")


def read_bytes(path: Path, limit: int) -> bytes:
    return b"".join(read_pieces(path, limit))


def decode(content: bytes, source: str) -> str:
    """The text, with plain line feeds."""
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InputError(
            f"{source}: is not text in UTF-8, UTF-16, GB18030, Windows-1251 or Windows-1252. Save "
            "it as UTF-8 text."
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def is_text(opening: bytes) -> bool:
    """Whether the first bytes of a file are free of the control characters of a binary one."""
    return not re.search("[\0-\x08]", opening.decode(_encoding(opening), errors="ignore"))


def plain(text: str) -> str:
    """Full-width letters, superscripts and odd spaces as their ordinary forms."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFKC", text.translate(_LOOKALIKES)).strip()


def as_key(text: str) -> str:
    return re.sub(r"[\s-]+", "_", plain(text).lower())


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:4000]
    if start.count(0) > len(start) / 8:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    for encoding in ("utf-8", "gb18030"):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "utf-8" or not (_is_cyrillic(content) or _misread_latin(text[:100_000])):
            return encoding
    return "cp1251" if _is_cyrillic(content) else "cp1252"


def guessed_encoding(content: bytes) -> str | None:
    """The name of the code page, if the file does not show its encoding."""
    return _CODE_PAGES.get(_encoding(content))


def _is_cyrillic(content: bytes) -> bool:
    """Whole words of high bytes, mostly from the top 32, where Chinese has its rare characters."""
    high = b"".join(re.findall(rb"[\x80-\xff]+", content[:100_000]))
    small = b"".join(re.findall(rb"[\xe0-\xff]{3,}", content[:100_000]))
    return len(small) > 0.6 * len(high)


def _misread_latin(text: str) -> bool:
    """Windows-1252 often passes as GB18030, but gives rare characters or ones inside a word."""
    found = list(_IDEOGRAPH.finditer(text))
    odd = sum(
        match.group().encode("gb18030")[1] < 0xA1
        or bool(re.fullmatch("[A-Za-z].[a-z]", text[match.start() - 1 : match.end() + 1]))
        for match in found
    )
    return 2 * odd > len(found)
