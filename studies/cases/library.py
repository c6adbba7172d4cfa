"""The library of steels: their names, and their strength by the size of the section."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from ...postprocess.codes import din743, fkm
from ..errors import KeyProblem, nearest
from ..reading.text import plain

GENERIC = "steel"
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


def library_name(given: str) -> tuple[str, bool]:
    """The entry's own name, and whether it is only the nearest equivalent of the one given."""
    for name, entry in library().items():
        for names, equivalent in (([name, *entry["aliases"]], False), (entry["equivalents"], True)):
            if _spelling(given) in map(_spelling, names):
                return name, equivalent
    grades = [name for name in library() if name != GENERIC]
    raise KeyProblem(
        "base",
        f"is not in the material library. {nearest(given, grades)} Give any other steel by its "
        'strength, as in { tensile_strength = "600 MPa", cast = false }',
    )


def size_factors(
    entry: dict[str, Any], listed: float, section: float, *, cast: bool
) -> list[float]:
    """The factors on the tensile and the yield strength, which hold up to the size `listed`."""

    def factors(size: float) -> tuple[float, float]:
        if cast:
            return fkm.cast_size_factors(size)
        return din743.size_factors(entry.get("treatment", "tempered"), size)

    return [
        own / of for own, of in zip(factors(max(section, listed)), factors(listed), strict=True)
    ]


def listed_step(entry: dict[str, Any], section: float) -> tuple[float, list[float]]:
    """The size that the entry lists for this section, and its two strengths over the first ones."""
    steps = entry.get("sections", [[entry.get("section", 0.0), 1, 1]])
    size, tensile, yielding = next((step for step in steps if section <= step[0]), steps[-1])
    return size, [tensile / steps[0][1], yielding / steps[0][2]]


def _spelling(name: str) -> str:
    return _PREFIX_OR_SUFFIX.sub("", plain(name).casefold())
