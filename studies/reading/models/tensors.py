"""Which arrays of a result file hold a stress tensor, and in which order its components stand."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...errors import InputError, nearest

OURS = ("xx", "yy", "zz", "xy", "yz", "xz")
_AXES = {"x": "x", "y": "y", "z": "z", "1": "x", "2": "y", "3": "z"}
# The component ends a name, or is followed by one word, as in "Stress xy component".
_IN_A_NAME = re.compile(
    r"(?P<stem>.*?)[\s_.:-]*(?P<axes>[xyz]{2}|[123]{2})(?P<rest>[\s_]+component)?", re.I
)
_ONE_AXIS = re.compile(r"(?P<stem>.*?)[\s_.:-]*(?P<axes>[xyz])(?P<rest>)", re.I)
_SAYS_STRESS = re.compile(r"stress|sigma|spannung|sigm_|sief_|^s$|^sig$|^σ", re.I)
_SAYS_OTHER = re.compile(r"strain|epsi|error|^err|stressi$", re.I)
_SAYS_DERIVED = re.compile(r"deviat|principal|back.?stress", re.I)
_BY_COUNT = {4: OURS[:4], 6: OURS, 9: ("xx", "xy", "xz", "", "yy", "yz", "", "", "zz")}
_MED = ("xx", "yy", "zz", "xy", "xz", "yz")


class ArrayInfo(NamedTuple):
    """An array has so many `components`, which may have `names`.

    It `is_a_matrix` if they are those of a symmetric matrix, row by row.
    """

    components: int
    names: Sequence[str] = ()
    is_a_matrix: bool = False


class Tensor(NamedTuple):
    """For each component that the file gives: its array, and its column there.

    `order` says in words how the components were told apart.
    """

    name: str
    parts: dict[str, tuple[str, int]]
    order: str


def component(text: str) -> str | None:
    """The component that a label such as S12, SZX or XX stands for, in our spelling."""
    match = re.search(r"([xyz]{2}|[123]{2}|(?<![xyz])[xyz])$", text.strip().lower())
    if not match or len(text.strip()) > 6 or re.search("max|mises", text, re.I):
        return None
    axes = sorted(_AXES[axis] for axis in match[1])
    return axes[0] + axes[-1]


def stress_tensor(
    arrays: Mapping[str, ArrayInfo], asked: str | None, order: Sequence[str], suffix: str
) -> Tensor:
    """The tensor that is `asked` for, or else the only one whose name says that it is a stress.

    An `order` that the user states replaces that of the format, which the `suffix` names.
    """
    groups = _groups_of_scalars(arrays)
    names = [*(name for name, info in arrays.items() if info.components > 2), *groups]
    listed = f"Its arrays are: {', '.join(list(arrays)[:20])}." if arrays else "It has no arrays."
    if asked is None:
        stresses = [
            name for name in names if _SAYS_STRESS.search(name) and not _SAYS_OTHER.search(name)
        ]
        stresses = [
            name
            for name in stresses
            if (name in groups or order or arrays[name].components > 3)
            and not _SAYS_DERIVED.search(name)
        ]
        if not stresses:
            raise InputError(
                f"has no stress tensor. {listed} Name the stress with the key `array`, or make the "
                "solver write all components of the stress"
            )
        if len(stresses) > 1:
            raise InputError(
                f"has several stresses: {', '.join(stresses)}. Choose one with the key `array`"
            )
        asked = stresses[0]
    name = next((name for name in [*names, *arrays] if name.casefold() == asked.casefold()), None)
    if name is None:
        raise InputError(f"has no array {asked}. {nearest(asked, names) if names else listed}")
    if name in groups and (name not in arrays or arrays[name].components < 3):
        return Tensor(name, groups[name], "by the names of its arrays")
    if _SAYS_OTHER.search(name):
        raise InputError(
            f"has {name}, but its name says that it is no stress. Name a stress with the key "
            "`array`"
        )
    return _in_one_array(name, arrays[name], order, suffix)


def _groups_of_scalars(arrays: Mapping[str, ArrayInfo]) -> dict[str, dict[str, tuple[str, int]]]:
    """Single arrays such as stress_xx and stress_xy, by the stem that they share."""
    groups: dict[str, dict[str, tuple[str, int]]] = {}
    for name in (name for name, info in arrays.items() if info.components == 1):
        match = _IN_A_NAME.fullmatch(name) or _ONE_AXIS.fullmatch(name)
        if match and (part := component(match["axes"])):
            stem = re.sub(r"^([^\W\d_]+)[\s_.:-]+\1$", r"\1", match["stem"], flags=re.I) or "stress"
            groups.setdefault(stem, {}).setdefault(part, (name, 0))
    return {stem: parts for stem, parts in groups.items() if parts.keys() >= {"xx", "yy", "xy"}}


def _in_one_array(name: str, info: ArrayInfo, stated: Sequence[str], suffix: str) -> Tensor:
    named = [component(label) or "" for label in info.names]
    if stated and len(stated) > info.components:
        raise InputError(
            f"has {info.components} components in {name}, but model.order names more. Correct "
            "model.order"
        )
    if stated and info.is_a_matrix and info.components == 9:
        if suffix != ".xdmf" or len(stated) != 6:
            raise InputError(f"has {name} as a full 3 × 3 matrix. Leave out model.order")
        # VTK has spread the file's six components over the upper half of a matrix.
        stated = (*stated[:3], "", *stated[3:5], "", "", stated[5])
    if stated:
        order, reason = stated, "as the case states"
    elif {"xx", "yy", "xy"} <= set(named):
        order, reason = named, "as the file names them"
    elif suffix in (".med", ".rmed") and info.components == 6:
        order, reason = _MED, "as in the MED format"
    elif info.components == 4 and info.is_a_matrix:
        order, reason = ("xx", "xy", "", "yy"), "as in a 2 × 2 matrix"
    elif info.components == 9 and not info.is_a_matrix:
        raise InputError(
            f"has 9 components in {name}, but they make no symmetric matrix. If the first six are "
            'the stress, state their order, as in model.order = "xx yy zz xy yz xz"'
        )
    elif info.components in _BY_COUNT:
        order = _BY_COUNT[info.components]
        reason = "as CalculiX writes them" if suffix == ".frd" else "as in VTK"
    else:
        count = "one value" if info.components == 1 else f"{info.components} components"
        raise InputError(
            f"has {count} in {name}, and a stress tensor has 4, 6 or 9. If they are components of "
            'the stress, state their order, as in model.order = "xx yy xy"'
        )
    parts = {part: (name, column) for column, part in reversed(list(enumerate(order))) if part}
    listed = ", ".join(sorted(parts, key=lambda part: parts[part][1]))
    return Tensor(name, parts, f"in the order {listed}, {reason}")
