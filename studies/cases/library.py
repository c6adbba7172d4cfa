"""The library of steels: its entries, and the names by which people know them."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import KeyProblem, closest, nearest
from ..reading.text import plain

GENERIC = "steel"
_CAST = re.compile(r"cast|^(GS|GE|ZG|G)[\s-]?\d", re.IGNORECASE)
_PREFIX_OR_SUFFIX = re.compile(r"^(aisi|sae|astm)|(#|号?钢)$|[\s_-]|grade|gr\.")


@cache
def library() -> dict[str, dict[str, Any]]:
    text = Path(__file__).with_name("materials.toml").read_text(encoding="utf-8")
    entries = tomllib.loads(text)
    unnamed = {"aliases": [], "equivalents": []}
    return {
        name: entries.get(entry.get("base", ""), {}) | unnamed | entry
        for name, entry in entries.items()
    }


def grades() -> dict[str, str]:
    """The name of each steel. With it, whether it is cast or wrought, and its other names."""
    return {
        name: ", ".join(["cast" if entry["cast"][0] else "wrought", *_other_names(entry)])
        for name, entry in library().items()
        if name != GENERIC
    }


def _other_names(entry: dict[str, Any]) -> list[str]:
    return [name for name in (*entry["aliases"], *entry["equivalents"]) if "+" not in name]


def library_name(given: str) -> tuple[str, bool]:
    """The entry's own name, and whether it is only the nearest equivalent of the one given."""
    for name, entry in library().items():
        for names, equivalent in (([name, *entry["aliases"]], False), (entry["equivalents"], True)):
            if _spelling(given) in map(_spelling, names):
                return name, equivalent
    raise KeyProblem(
        "base",
        f"is not in the material library. {_suggestion(given)} For any other steel, or if you do "
        "not know the grade, give its strength, as in "
        '{ tensile_strength = "600 MPa", cast = false }',
    )


def _suggestion(given: str) -> str:
    """A wrought steel is stronger in fatigue, so it is never suggested for a cast one."""
    if not _CAST.search(plain(given)):
        return nearest(given, grades())
    cast = [name for name, made in grades().items() if made.startswith("cast")]
    meant = closest(re.sub("(?i)cast|steel", "", given).strip(), cast)
    return f"Did you mean {meant}?" if meant else f"The cast steels are: {', '.join(cast)}."


def _spelling(name: str) -> str:
    return _PREFIX_OR_SUFFIX.sub("", plain(name).casefold())
