"""Sentences for the page. A key in one is shown by its label, and leads to its field."""

import re
from functools import cache
from typing import TypedDict

from ...postprocess.text import capital, in_a_sentence, printable
from ..cases.labels import key_parts, key_words
from ..cases.listing import listed_keys
from ..cases.paths import declared_at, dotted, key_path
from ..cases.schema import twin_key
from ..errors import Fault
from .kinds import KILN, PAGE_KINDS, PageKind

_NAME = r"[a-z][a-z\d]*(?:\[\d{1,3}\])?"
_KEY = re.compile(rf"(\b{_NAME}(?:[._]{_NAME})+|\[\[?[a-z_]+\]\]?)")  # or a table's heading
_NUMBERING = re.compile(r" \((?:(?:, and )?\w+\[\d+\] is [a-z ]+ \d+)+\.\)$")
_SUBJECT = r'(?: = (?:".*?"|\S+))? '
_OWN_STEEL = re.compile(r"give its strength, as in \{.*\}")
_BEST_MOVES = '"Find the best moves"'
_BUTTONS = {
    "Run trunnion optimise without --straighten": f"Use {_BEST_MOVES}",
    "Run trunnion optimise on this case": f"Use {_BEST_MOVES}",
    "trunnion optimise": _BEST_MOVES,
    "See the option --straighten": 'Try "Straighten the axis"',
    "--straighten": '"Straighten the axis"',
}
_DIAMETERS = ("inner_radius", "outer_radius", "bore_radius")


class Link(TypedDict):
    key: str
    words: str


Words = list[str | Link]


def linked(sentence: str, kind: PageKind) -> Words:
    """The sentence in pieces."""
    pieces: Words = []
    sentence = sentence.replace("`", "")
    for command, button in _BUTTONS.items() if kind is KILN else ():
        sentence = sentence.replace(command, button)
    for index, piece in enumerate(_KEY.split(printable(sentence))):
        if index % 2 and (link := _link(piece.strip("[]") if piece[0] == "[" else piece, kind)):
            pieces.append(link)
        elif piece:
            pieces.append(piece)
    return pieces


def in_plain_words(sentence: str, kind: PageKind) -> str:
    return "".join(
        each if isinstance(each, str) else each["words"] for each in linked(sentence, kind)
    )


def _link(name: str, kind: PageKind) -> Link | None:
    """A sentence may name a key by its end alone. The shortest key with that end is then meant."""
    key = (
        name
        if declared_at(kind.table, key_path(name))
        else _keys_by_their_ends(kind.name).get(name)
    )
    if key is None:
        return None
    *tables, own = key_parts(kind.table, key)
    owner = tables[-1] if tables and "." in name else ""
    if "[" in name:
        return Link(key=key, words=in_a_sentence(label_of(key, kind)))
    is_said = owner in ("", "kiln", "station", "operation", "material") or owner in own
    return Link(key=key, words=own if is_said else f"{own} ({owner})")


@cache
def _keys_by_their_ends(kind: str) -> dict[str, str]:
    keys = [each.key for each in listed_keys(PAGE_KINDS[kind].table, expand=True)]
    by_end = {}
    for key in sorted(keys, key=lambda key: key.count(".")):
        parts = key.split(".")
        for start in range(len(parts)):
            by_end.setdefault(".".join(parts[start:]), key.replace("[i]", "[0]"))
    return by_end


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
    material = fault.key.removesuffix(".base")
    advice = (
        f"leave this field empty. Then give its {material}.hardness or its "
        f"{material}.tensile_strength, and say whether it is {material}.cast"
    )
    message = _OWN_STEEL.sub(advice, message)
    return capital(re.sub(f"^{re.escape(fault.key)}{_SUBJECT}", "", message, flags=re.S))


def key_as_asked(key: str) -> str:
    path = key_path(key)
    return dotted((*path[:-1], as_asked(path))) if isinstance(path[-1], str) else key
