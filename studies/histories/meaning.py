"""What a column is: a normal stress, a shear, a principal stress, or one without a sign.

A heading that hints at another meaning, and does not settle it, is refused.
"""

import re
from collections.abc import Sequence
from typing import Literal, NoReturn, get_args

from ...geometry.mesh import Array
from ..errors import InputError
from ..reading.grid import Column
from ..reading.table import Table
from . import names
from .hints import hint_in
from .signs import Signs, Word, signs_in, signs_of, words_of

# `shear` is the engineering strain if it is one, and `tensor-shear` half of that.
Meaning = Literal["normal", "shear", "tensor-shear", "gauge-45", "principal", "unsigned"]
MEANINGS: tuple[Meaning, ...] = get_args(Meaning)
OF_A_SHEAR: tuple[Meaning, ...] = ("shear", "tensor-shear", "gauge-45")
WITHOUT_REVERSALS: tuple[Meaning, ...] = ("principal", "unsigned")

_OF_A_STRESS: dict[Meaning, str] = {
    "normal": "a normal stress with its sign",
    "shear": "a shear stress",
    "principal": "a principal stress",
    "unsigned": "a stress without a sign",
}
_OF_A_STRAIN: dict[Meaning, str] = {
    "normal": "a normal strain with its sign, and multiplied by Young's modulus",
    "shear": "an engineering shear strain, and multiplied by the shear modulus",
    "tensor-shear": "a tensor's shear strain, and multiplied by twice the shear modulus",
    "gauge-45": ("a gauge at 45° in pure shear, and multiplied by twice the shear modulus"),
    "principal": "a principal strain, and multiplied by Young's modulus",
    "unsigned": "a strain without a sign, and multiplied by Young's modulus",
}
_CHOICES_FOR_A_STRESS = "normal (with its sign), shear, principal or unsigned"
_CHOICES_FOR_A_STRAIN = (
    "normal (along the stress), gauge-45 (a gauge at 45° in torsion), shear (the engineering "
    "strain γ), tensor-shear (half of γ), principal or unsigned"
)
_OTHER_THAN_NORMAL: tuple[Word, ...] = ("shear", "torsion", "principal", "unsigned", "equivalent")
# ε is the symbol of half the engineering shear strain, though some solvers use it for the whole.
_PERHAPS_HALF = re.compile(r"\b(ε|eps|epsilon) ?([xyz]{2}|[123]{2})\b|\bhalf\b|strain 2\b")


class _Unsettled(Exception):
    """Its message goes on from the words "its heading"."""


def stated_meaning(typed: str | None) -> Meaning | None:
    if typed is None:
        return None
    for meaning in MEANINGS:
        if meaning == str(typed).strip().lower().replace("_", "-").replace(" ", "-"):
            return meaning
    raise InputError(f"--meaning {typed} is not known. Use one of {', '.join(MEANINGS)}.")


def in_words(meaning: Meaning, *, is_strain: bool) -> str:
    return (_OF_A_STRAIN if is_strain else _OF_A_STRESS)[meaning]


def column_meaning(
    table: Table,
    column: Column,
    values: Array,
    stated: Meaning | None,
    *,
    is_strain: bool,
    ignoring: Sequence[Word] = (),
) -> Meaning:
    """The `stated` meaning, or else the heading's. Some signs are explained, and so ignored."""
    if stated and not (is_strain or stated in _OF_A_STRESS):
        raise InputError(
            f"{table.source}: {column.label} is a stress, but --meaning {stated} is for a strain. "
            "Check --meaning, and the unit of the column."
        )
    if stated:
        return stated
    signs = signs_of(column)
    ignored = {*ignoring, *["extreme"] * is_a_statistic(table, column)}
    found: dict[Word, str] = {w: text for w, text in signs.found.items() if w not in ignored}
    try:
        _require_no_other_quantity(table, column, signs)
        return _settled(Signs(found, signs.places, signs.where), column, values, is_strain)
    except _Unsettled as doubt:
        choices = _CHOICES_FOR_A_STRAIN if is_strain else _CHOICES_FOR_A_STRESS
        raise InputError(
            f"{table.source}: it is not clear what {column.label} is, since {doubt}. State what "
            f"the column holds with --meaning: {choices}."
        ) from None


def is_a_statistic(table: Table, column: Column) -> bool:
    """A logger's mean, scatter or extreme of each interval. A lone Max may be anything."""
    signs = signs_of(column)
    if "statistic" in signs:
        return True
    beside = any("statistic" in signs_of(other) for other in table.columns)
    return "extreme" in signs_in(column.item) or ("extreme" in signs and beside)


def _require_no_other_quantity(table: Table, column: Column, signs: Signs) -> None:
    """A column that says nothing itself may be explained by the solver's item, or by a title."""
    if names.is_another_item(column):
        _doubt(f"the solver lists it as {column.item}")
    if ":" in column.name and names.numbered_component(column):
        _doubt("it is one numbered component of a tensor, and the other components are missing")
    if signs.found.keys() - {"stress", "strain"} or signs.places:
        return
    titles = signs_in(table.titles)
    words = [titles.found[word] for word in _OTHER_THAN_NORMAL if word in titles]
    if signs.names_a_quantity and not titles.names_a_quantity:
        return  # the title names a test or a rig
    if words:
        _doubt(f'a title above it says "{words[0]}"')
    if titles.names_a_quantity and titles.has_two_axes:
        _doubt("a title above it names two different axes")


def _settled(signs: Signs, column: Column, values: Array, is_strain: bool) -> Meaning:
    is_shear = "shear" in signs or "torsion" in signs or signs.has_two_axes
    is_shear = is_shear or (not is_strain and _is_a_shear_component(signs, column))
    if not is_shear and (derived := _derived(signs, column, values, is_strain)):
        return derived
    for word in ("unsigned", "principal", "equivalent", "extreme", "vague"):
        if word in signs and not (word == "vague" and _is_a_component(signs, column)):
            _doubt(f'its heading says "{signs.found[word]}"')
    if not is_shear:
        reverses = bool(values.min() < 0 < values.max())
        if hint := hint_in(column, is_strain=is_strain, reverses=reverses or "signed" in signs):
            _doubt(f'its heading says "{hint}"')
        return "normal"
    if "normal" in signs or any(place < 3 for place in signs.places if signs.has_two_axes):
        _doubt("its heading speaks of both a normal stress and a shear")
    if is_strain:
        return _shear_strain(signs, column, values)
    is_named = signs.names_a_quantity or "shear" in signs or _is_a_component(signs, column)
    if not is_named and signs.has_two_axes:
        _doubt("its heading names two different axes")
    if signs.found.get("torsion") in ("torque", "drehmoment") and "stress" not in signs:
        _doubt("its heading names a torque")
    return "shear"


def _derived(signs: Signs, column: Column, values: Array, is_strain: bool) -> Meaning | None:
    """A principal or an equivalent stress. Some solvers give them the sign of the larger part."""
    reverses = bool(values.min() < 0 < values.max())
    if "principal" in signs:
        if is_strain and names.is_a_sensor(column):
            return None if signs.found.keys() - {"principal", "stress"} else "normal"
        has_a_sign = "signed" in signs or signs.found.get("vague", "").startswith("abs")
        return "normal" if has_a_sign and reverses else "principal"
    if "unsigned" in signs:
        return "normal" if reverses else "unsigned"
    if "equivalent" in signs and "signed" in signs and reverses:
        return "normal"
    if "equivalent" in signs and values.min() >= 0:
        return "unsigned"
    return None


def _shear_strain(signs: Signs, column: Column, values: Array) -> Meaning:
    """No gauge reads a shear, and solvers differ by a factor of two in what they call one."""
    if "torsion" in signs or "gauge" in signs:
        _doubt("it may be a gauge at 45°, or the shear strain itself")
    if "tensor" in signs and "engineering" not in signs:
        return "tensor-shear"
    is_whole = "shear" in signs and not _PERHAPS_HALF.search(words_of(column))
    if "engineering" in signs or is_whole or not values.any():
        return "shear"
    _doubt("its heading does not say whether it is the engineering shear strain or half of that")


def _is_a_component(signs: Signs, column: Column) -> bool:
    """Whether the whole name is that of a component, as sigma_rt is."""
    return column.name != "str" and names.component(column.name) is not None


def _is_a_shear_component(signs: Signs, column: Column) -> bool:
    """Letters name the axes, as in sigma_rt. Digits may only number a gauge, as in stress_12."""
    if column.item or re.search(r"\d", column.name) or not _is_a_component(signs, column):
        return False
    return (names.component(column.name) or 0) > 2


def _doubt(reason: str) -> NoReturn:
    raise _Unsettled(reason)
