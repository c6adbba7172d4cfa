"""Which columns of a table hold the history: one stress, a tensor, or the legs of a rosette."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..errors import InputError, nearest
from ..reading import units
from ..reading.grid import Column, cell_kind
from ..reading.headings import REMARKS
from ..reading.table import Table
from ..reading.text import as_key, plain
from . import names
from .meaning import is_a_statistic
from .signs import TENSOR, signs_of

_PARAVIEW = {6: (0, 1, 2, 3, 4, 5), 9: (0, 3, 5, None, 1, 4, None, None, 2)}


@dataclass(frozen=True)
class Choice:
    """`parts` go by their place in the tensor, or by leg if there are `angles`, in degrees.

    The places are `is_stated` if the user or the order of the columns gave them, and no heading.
    """

    parts: dict[int, Column]
    angles: Sequence[float] = ()
    notes: list[str] = field(default_factory=list)
    is_stated: bool = False

    @property
    def is_tensor(self) -> bool:
        return len(self.parts) > 1


def column_named(table: Table, name: str) -> Column:
    """By its heading, its name or its number. Of t and T, the one that is typed."""
    key = as_key(name)
    for found in (
        [c for c in table.columns if plain(name) in (plain(c.title), c.title.split(" [")[0])],
        [
            c
            for c in table.columns
            if key in (c.name, as_key(c.title), as_key(f"{c.name} {c.unit}"))
        ],
        [c for c in table.columns if key in (as_key(f"{c.name} {form}") for form in _forms(c))],
    ):
        numbered = [c for c in table.columns if key == str(c.index + 1)]
        if numbered and found and found != numbered and not table.columns[0].title.isdigit():
            found = numbered
        if len(found) > 1:
            numbers = " and ".join(str(c.index + 1) for c in found)
            raise InputError(
                f"{table.source}: has two columns named {name}. Choose one by its column number: "
                f"{numbers}."
            )
        if found:
            return found[0]
    if numbered := [c for c in table.columns if key == str(c.index + 1)]:
        return numbered[0]
    hint = nearest(name, [c.name or str(c.index + 1) for c in table.columns])
    why = f", since {table.doubt}" * bool(table.doubt)
    raise InputError(f"{table.source}: has no column {name}{why}. {hint}")


def _forms(column: Column) -> tuple[str, str]:
    return f"[{column.unit}]", f"({column.unit})"


def chosen_columns(table: Table, chosen: Sequence[str], angles: Sequence[float]) -> Choice:
    """Each of `chosen` is a column, or for a tensor COMPONENT=COLUMN."""
    pairs = [
        (part, column_named(table, name))
        for part, _, name in (_part_and_name(choice) for choice in chosen)
    ]
    columns = [column for _, column in pairs]
    if not any(part for part, _ in pairs):
        if rosette := _rosette(table, columns, angles):
            return rosette
        if len(columns) == 1:
            return _single(columns[0])
    parts: dict[int, Column] = {}
    for choice, (part, column) in zip(chosen, pairs, strict=True):
        place = names.component(as_key(part)) if part else names.place_of(column)
        if place is None or place in parts:
            raise InputError(
                f"--column {choice}: name each component of a tensor once, as in --column sxx=A "
                "--column sxy=B. For three gauges, give their angles with --rosette."
            )
        parts[place] = column
    return Choice(parts, is_stated=True)


def _part_and_name(choice: str) -> tuple[str, str, str]:
    return choice.partition("=") if re.match(r"\s*[\w.]+\s*=", choice) else ("", "", choice)


def merit(column: Column) -> int:
    """How surely a column holds a stress or a strain. Below 1, it cannot."""
    if names.is_clock(column) or names.is_channel(column) or column.name in REMARKS:
        return 0
    if names.is_another_item(column):
        return 0
    if units.is_unit(column.unit) and not names.has_stress_unit(column):
        return 0
    if names.says_pressure(column) or (column.unit and not units.is_unit(column.unit)):
        return 1 + 2 * names.says_stress(column) * (not names.says_pressure(column))
    return 2 + names.says_stress(column) + names.has_stress_unit(column)


def found_columns(table: Table, angles: Sequence[float]) -> Choice:
    numeric = [c for c in table.columns if cell_kind(table.cell(len(table) // 2, c)) not in "td"]
    numeric = [column for column in numeric if not _is_empty(table, column)]
    usable = [c for c in numeric or table.columns if merit(c)]
    if table.noun == "sample" and len(usable) == len(table.columns) == 6 and _one_matrix(table):
        note = f"the six columns were taken as {', '.join(TENSOR)}"
        return Choice(dict(enumerate(usable)), notes=[note], is_stated=True)
    likely = [column for column in usable if merit(column) > 2]
    stresses = [column for column in likely if not names.is_strain(column)]
    if not angles and (tensor := _tensor(table, stresses or likely)):
        return _whole(table, tensor, usable)
    best = [c for c in usable if merit(c) == max(map(merit, usable))]
    if rosette := _rosette(table, best, angles):
        return rosette
    best = [c for c in best if not names.is_unsigned(c)] or best
    best = [c for c in best if not is_a_statistic(table, c)] or best
    best = best or [c for c in table.columns if not names.is_clock(c)]
    if len(best) != 1:
        raise _unclear(table, best or table.columns)
    return _whole(table, _single(best[0]), usable)


def _whole(table: Table, choice: Choice, usable: list[Column]) -> Choice:
    """Refuse a choice that leaves out what may be another component of the same stress."""
    read = list(choice.parts.values())
    has_a_shear = max(choice.parts) > 2 or any(map(names.says_shear, read))
    has_a_normal = any(at < 3 and not names.says_shear(c) for at, c in choice.parts.items())

    def is_missed(column: Column) -> bool:
        signs = signs_of(column)
        is_a_result = names.is_derived(column) or "extreme" in signs or "statistic" in signs
        if column.unit != read[0].unit or is_a_result or names.says_pressure(column):
            return False
        if names.says_shear(column) or signs.has_two_axes:
            return not has_a_shear
        if not has_a_normal:
            return "normal" in signs or names.has_stress_unit(column)
        is_a_stress = names.says_stress(column) and "vague" not in signs
        return choice.is_tensor and is_a_stress and not has_a_shear

    if missed := [column for column in usable if column not in read and is_missed(column)]:
        raise _unclear(table, sorted([*read, *missed], key=lambda column: column.index))
    return choice


def _is_empty(table: Table, column: Column) -> bool:
    rows = range(0, len(table), max(len(table) // 100, 1))
    return all(cell_kind(table.cell(row, column)) == " " for row in rows)


def _one_matrix(table: Table) -> bool:
    """Six columns without names of their own, of which the first is no time."""
    first = table.plain_numbers(table.columns[0])
    rises = first is not None and bool((first[1:] > first[:-1]).all())
    return not rises and len({c.name.partition("(")[0] for c in table.columns}) == 1


def _unclear(table: Table, columns: Sequence[Column]) -> InputError:
    shown = ", ".join(c.name or str(c.index + 1) for c in columns)
    why = f", since {table.doubt}" * bool(table.doubt)
    three = ", or give the angles of a rosette with --rosette" * (len(columns) == 3)
    return InputError(
        f"{table.source}: it is not clear which column holds the stress ({shown}){why}. Choose one "
        f"with --column{three}. If they are the components of one stress, name them all, as in "
        "--column sxx=A --column sxy=B, because one component alone may give far too long a life."
    )


def _single(column: Column) -> Choice:
    return Choice({names.place_of(column) or 0: column})


def _tensor(table: Table, columns: list[Column]) -> Choice | None:
    """A plain sigma or tau takes a free place. Any other stress beside a tensor is in doubt."""
    if numbered := _numbered_tensor(columns):
        return numbered
    columns = [c for c in columns if names.says_stress(c) and not names.is_derived(c)]
    named = [(place, c) for c in columns if (place := names.place_of(c)) is not None]
    rest = [column for column in columns if names.place_of(column) is None]
    shears = [column for column in rest if names.says_shear(column)]
    normals = [column for column in rest if column not in shears]
    parts = dict(named)
    if len(columns) < 2 or not (parts or (shears and normals)):
        return None
    if not _belong_together(named, columns):
        raise _unclear(table, columns)
    if len(parts) < 3:
        normal = 1 if 4 in parts and not {3, 5} & parts.keys() else 0
        shear = 4 if parts.keys() & {1, 2} and 0 not in parts else 3
        taken = (normals and parts.keys() & {0, 1, 2}) or (shears and parts.keys() & {3, 4, 5})
        if taken or len(normals) > 1 or len(shears) > 1:
            raise _unclear(table, columns)
        parts |= dict(zip([normal], normals, strict=False))
        parts |= dict(zip([shear], shears, strict=False))
    return _noted(parts)


def _numbered_tensor(columns: list[Column]) -> Choice | None:
    """ParaView numbers the components of an array from 0."""
    arrays: dict[str, dict[int, Column]] = {}
    for column in columns:
        if (number := names.numbered_component(column)) is not None:
            arrays.setdefault(column.name[:-2], {})[number] = column
    whole = [
        array
        for stem, array in arrays.items()
        if len(array) in _PARAVIEW
        and set(array) == set(range(len(array)))
        and (":" in array[0].name or stem in ("s", "stress", "sigma"))
    ]
    if len(whole) != 1:
        return None
    order = enumerate(_PARAVIEW[len(whole[0])])
    parts = {place: whole[0][number] for number, place in order if place is not None}
    return replace(_noted(parts), is_stated=True)


def _belong_together(named: list[tuple[int, Column]], columns: list[Column]) -> bool:
    """Components of one tensor come from one node, and no two of them share a place."""
    if len({signs_of(column).where for _, column in named}) > 1:
        return False
    if any("gauge" in signs_of(column) for column in columns):  # they may sit anywhere
        return False
    return len(dict(named)) == len(named) or _mirrored(named)


def _mirrored(named: list[tuple[int, Column]]) -> bool:
    """Only xy beside yx and the like share a place."""
    spellings = {(place, "".join(sorted(column.name))) for place, column in named}
    return len(spellings) == len(dict(named)) and len({c.name for _, c in named}) == len(named)


def _noted(parts: dict[int, Column]) -> Choice:
    """A note tells of places that the names of the columns do not spell out."""
    usual = all(re.search(r"[xyz]{2}|[123]{2}|[xyz]\)?$", c.name) or c.item for c in parts.values())
    mapping = ", ".join(f"{c.label} as {TENSOR[place]}" for place, c in parts.items())
    return Choice(parts, notes=[] if usual or len(parts) == 1 else [f"took {mapping}"])


def _rosette(table: Table, columns: list[Column], angles: Sequence[float]) -> Choice | None:
    if angles and len(columns) != 3:
        raise InputError(
            f"{table.source}: --rosette needs three legs, that is, three columns of strain. Name "
            "each column with --column."
        )
    if len(columns) != 3 or any(units.STRESS.knows(column.unit) for column in columns):
        return None
    legs = dict(enumerate(columns))
    if angles:
        return Choice(legs, angles)
    found = [angle for column in columns if (angle := names.leg_angle(column)) is not None]
    if len({angle % 180 for angle in found}) == 3:
        listed = ", ".join(f"{angle:g}°" for angle in found)
        return Choice(legs, found, [f"the legs of a rosette were taken at {listed}"])
    stems = {column.name[:-1] for column in columns}
    if len(stems) == 1 and [column.name[-1:] for column in columns] == list("abc"):
        note = (
            "A, B and C were taken as a rosette at 0°, 45° and 90°. For other angles, give "
            "--rosette"
        )
        return Choice(legs, (0, 45, 90), [note])
    return None
