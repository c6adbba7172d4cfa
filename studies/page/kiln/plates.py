"""Split a kiln's shell into sections, so that its plate is thicker under each tyre."""

from itertools import accumulate, pairwise
from typing import Any

from ...cases.paths import value_at, with_value
from ...cases.values.sorts import Sort
from ...errors import InputError
from ...kinds.kiln.keys.piers import PierTable
from ...kinds.kiln.keys.shell import SectionTable
from ...reading import units
from ..draft import Entered
from ..typed import shown, value_of

_SAME_PLACE = 1.0  # mm


def with_thicker_plates(data: dict[str, Any], thickness: str, length: str) -> dict[str, Any]:
    """Both are as typed. Every piece keeps the other values of its section, its weight too."""
    of_a_section, position = SectionTable.declared(), PierTable.declared()["at"].sort
    as_thick, as_long = of_a_section["thickness"].sort, of_a_section["length"].sort
    plate = value_of(Entered(typed=thickness), as_thick)
    _read(plate, as_thick, "The thickness under the tyres")
    half = _read(value_of(Entered(typed=length), as_long), as_long, "The length of that plate") / 2
    sections, piers = (value_at(data, path) for path in (("kiln", "sections"), ("piers",)))
    if not (isinstance(sections, list) and isinstance(piers, list)):
        raise InputError("Give the shell's length and the position of each pier first.")
    lengths = [
        _read(value_at(s, ("length",)), as_long, "The length of a section") for s in sections
    ]
    tyres = [_read(value_at(p, ("at",)), position, "The position of a pier") for p in piers]
    edges = sorted(at + side * half for at in tyres for side in (-1, 1))
    if edges[0] < 0 or edges[-1] > sum(lengths):
        raise InputError(
            f"That plate would reach past an end of the shell, which is {sum(lengths) / 1e3:g} m "
            "long so far. Give the whole shell first. One section is enough."
        )
    pieces = []
    for section, (start, end) in zip(sections, pairwise([0.0, *accumulate(lengths)]), strict=True):
        cuts = [at for at in edges if start + _SAME_PLACE < at < end - _SAME_PLACE]
        for near, far in pairwise([start, *dict.fromkeys(cuts), end]):
            piece = section | {"length": _like(section["length"], far - near)} if cuts else section
            is_under_a_tyre = any(abs((near + far) / 2 - at) < half for at in tyres)
            pieces.append(piece | {"thickness": plate} if is_under_a_tyre else piece)
    return with_value(data, ("kiln", "sections"), pieces)


def _like(typed: Any, length: float) -> str:
    """The length in the unit of the `typed` one."""
    unit = shown(typed, SectionTable.declared()["length"].sort).unit or "m"
    return f"{length / units.LENGTH.convert(1.0, unit):.10g} {unit}"


def _read(value: Any, sort: Sort | None, subject: str) -> float:
    assert sort
    try:
        if value is not None:
            return sort.read(value)
    except ValueError as error:
        raise InputError(f"{subject} {error}.") from None
    raise InputError(f"{subject} is missing. Give it first.")
