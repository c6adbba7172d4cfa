"""Find a field by the words of its label or of its help."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from ...cases.listing import listed_keys
from ..kinds import PAGE_KINDS
from ..words import Link, key_as_asked, label_of
from .places import FIXED

_MOST_FOUND = 8


class _Indexed(NamedTuple):
    """`key` has [i] for an entry of a list. The words are in lower case."""

    key: str
    label: str
    help: str


def found_fields(kind: str, typed: str, entries: Mapping[str, int]) -> list[Link]:
    """The best match first. In a list, the field is that of the entry which the form shows."""
    words = re.findall(r"\w+", typed.casefold())

    def misses(text: str) -> int:
        return sum(not re.search(rf"\b{re.escape(word)}", text) for word in words)

    matches = [each for each in _index(kind) if words and not misses(f"{each.label} {each.help}")]
    matches.sort(key=lambda each: (misses(each.label), each.key.count(".")))
    keys = [
        key_as_asked(_in_the_shown_entries(each.key, entries)) for each in matches[:_MOST_FOUND]
    ]
    return [Link(key=key, words=label_of(key, PAGE_KINDS[kind])) for key in keys]


def _in_the_shown_entries(key: str, entries: Mapping[str, int]) -> str:
    while "[i]" in key:
        start, rest = key.split("[i]", 1)
        key = f"{start}[{max(entries.get(start, 0), 0)}]{rest}"
    return key


@cache
def _index(name: str) -> list[_Indexed]:
    """Without the keys of a pier's own station and the like, which would double every match."""
    kind, index = PAGE_KINDS[name], []
    for listed in listed_keys(kind.table, expand=True):
        is_a_copy = any(listed.key.startswith(start) for start in kind.inherited)
        is_idle = listed.name in FIXED or kind.has_no_use_for(listed.key)
        if not (listed.inner or is_a_copy or is_idle):
            label = label_of(key_as_asked(listed.key.replace("[i]", "[0]")), kind)
            index.append(_Indexed(listed.key, label.casefold(), listed.declared.help.casefold()))
    return index
