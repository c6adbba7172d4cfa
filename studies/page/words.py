"""Sentences for the page. A key in one is shown by its label, and leads to its field."""

import re
from typing import TypedDict

from ...postprocess.text import capital, in_a_sentence, printable
from ..cases.labels import key_words
from ..cases.paths import declared_at, dotted, key_path
from ..cases.schema import twin_key
from ..errors import Fault
from .kinds import PageKind

_NAME = r"[a-z][a-z\d]*(?:\[\d{1,3}\])?"
_KEY = re.compile(rf"(\b{_NAME}(?:[._]{_NAME})+|\[\[?[a-z_]+\]\]?)")  # or a table's heading
_NUMBERING = re.compile(r" \((?:(?:, and )?\w+\[\d+\] is [a-z ]+ \d+)+\.\)$")
_SUBJECT = r'(?: = (?:".*?"|\S+))? '
_OWN_STEEL = re.compile(r"give its strength, as in \{.*\}")
_DIAMETERS = ("inner_radius", "outer_radius", "bore_radius")


class Link(TypedDict):
    key: str
    words: str


Words = list[str | Link]


def linked(sentence: str, kind: PageKind) -> Words:
    """The sentence in pieces."""
    pieces: Words = []
    for index, piece in enumerate(_KEY.split(printable(sentence).replace("`", ""))):
        if index % 2 and (link := _link(piece.strip("[]") if piece[0] == "[" else piece, kind)):
            pieces.append(link)
        elif piece:
            pieces.append(piece)
    return pieces


def _link(name: str, kind: PageKind) -> Link | None:
    """In an assembly, a key may be one of its station. One of a pier may be named alone."""
    for key in [name, f"{kind.station}.{name}"] if kind.station else [name]:
        if declared_at(kind.table, key_path(key)):
            return Link(key=key, words=in_a_sentence(label_of(key, kind)))
    if declared := declared_at(kind.table, ("piers", *key_path(name))):
        return Link(key=f"piers[0].{name}", words=in_a_sentence(declared.label))
    return None


def label_of(key: str, kind: PageKind) -> str:
    """An engineer needs neither the word "kiln" nor "station" to find a field of a kiln."""
    words = key_words(kind.table, key)
    return capital(re.sub(r"(?i)^(kiln, )?(station, )?", "", words))


def as_asked(path: tuple[str | int, ...]) -> str:
    """The name under which an empty field asks for a key. Drawings give round parts by diameter."""
    name = str(path[-1])
    return twin_key(name) if name in _DIAMETERS or path[-2:] == ("rollers", "radius") else name


def is_missing(fault: Fault) -> bool:
    return cause_of(fault) == "Is missing."


def cause_of(fault: Fault) -> str:
    """The message as it reads at its field, where it need not name the key and the value."""
    message = _NUMBERING.sub("", fault.message)
    if not fault.key:
        return message
    strength = f"{fault.key.removesuffix('.base')}.tensile_strength"
    message = _OWN_STEEL.sub(f"leave this field empty, and give {strength}", message)
    return capital(re.sub(f"^{re.escape(fault.key)}{_SUBJECT}", "", message, flags=re.S))


def key_as_asked(key: str) -> str:
    path = key_path(key)
    return dotted((*path[:-1], as_asked(path))) if isinstance(path[-1], str) else key
