"""A scan's table: a list with three columns, or a grid with positions or angles along its top."""

import math
import re
from functools import lru_cache
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .....geometry.mesh import Array
from ....cases.limits import SCAN_READINGS
from ....errors import InputError, shortened
from ....reading import units
from ....reading.formats.delimited import text_grid
from ....reading.grid import GAP, Cell, Grid, Options, Wanted, is_filled
from ....reading.headings import name_and_unit
from ....reading.layout.roles import lay_out
from ....reading.numbers import decimal_mark, split_number
from ....reading.source import read_grid
from ....reading.table import table_of
from ....reading.text import plain
from .readings import Readings, readings_of

_NAMES = {
    "at": r"(axial_|kiln_|shell_)*"
    r"(at|x|z|pos\.?|position|distance|length|location|abstand|länge|位置|距离)",
    "angle": r"(\w+_)?(angle|theta|phi|θ|φ|winkel|角度)",
    "temperature": r"(shell_|surface_|kiln_)*(t|temp\.?|temperature|temperatur|温度)",
}
_TEMPERATURE_UNITS = {
    "°F": r"°\s*F\b|deg[\s_.]*F\b|fahrenheit|[(\[]F[)\]]|\b(in|unit\w*\W+)\s*F\b",
    "K": r"kelvin|[(\[]K[)\]]|\b(in|unit\w*\W+)\s*K\b",
    "°C": r"°\s*C\b|deg[\s_.]*C\b|celsius|[(\[]C[)\]]|\b(in|unit\w*\W+)\s*C\b",
}
_LENGTH_UNIT = r"(?<![^\W_])(mm|cm|m|ft|feet)(?![^\W_])|[(\[](in)[)\]]"
_ANGLE_UNIT = r"(?i)(?:angle|theta|phi|θ|φ|winkel|角度)\s*[(\[]([^)\]]+)|\b(rad)\b"
# A value in a title, such as "Ambient 25 °C" or "plate 24 mm", gives no unit to the table.
_VALUE_IN_A_TITLE = re.compile(r"\d\s*(°\s*[CF]|deg[\s_.]*[CF]|mm|cm|m|ft|feet)(?![^\W_])", re.I)
_LABEL = re.compile(r"^[^\W\d]+[\s=]*(?=\d)")  # as in T_30, or x = 12 m
_OPENING_ROWS, _FEWEST_ALONG_THE_TOP = 60, 4
_LONGEST_IN_METRES = 500
_LAYOUTS = (
    "Give the table three columns named at, angle and temperature. Or make it a grid, with the "
    "angles or the positions in its top row."
)


def _meaning(name: str) -> str | None:
    return next((key for key, names in _NAMES.items() if re.fullmatch(names, name)), None)


_WANTED = Wanted(lambda name: bool(_meaning(name)), SCAN_READINGS, series=True)


class _Axis(NamedTuple):
    numbers: Array
    unit: str

    @property
    def may_be_angles(self) -> bool:
        if self.unit:
            return units.ANGLE.knows(self.unit)
        return 270 <= np.ptp(self.numbers) <= 360

    def in_a_list(self, numbers: Array) -> "_Axis":
        return _Axis(numbers.ravel(), self.unit)


def read_scan(path: Path, options: Options, unit: str) -> tuple[Readings, list[str]]:
    """The readings, and notes on what was assumed. `unit` is the temperatures', or is empty."""
    return _from_grid(read_grid(path, _WANTED, options), str(path), options, unit)


@lru_cache(maxsize=8)
def scan_in_a_case(text: str) -> tuple[Readings, list[str]]:
    lines, options, source = text.splitlines(), Options(), "the scan"
    grid = text_grid(lines, range(1, len(lines) + 1), source, options, _WANTED.is_column)
    return _from_grid(grid, source, options, "")


def _from_grid(grid: Grid, source: str, options: Options, given: str) -> tuple[Readings, list[str]]:
    opening = grid.rows[:_OPENING_ROWS]
    names = ({_meaning(name_and_unit(str(cell))[0]) for cell in row} for row in opening)
    named = max((each - {None} for each in names), key=len, default=set())
    is_a_list = len(named) == len(_NAMES)
    if len(named) == 2 and not any(_scale_in(_trimmed(row)[1:]) for row in opening):
        (missing,) = _NAMES.keys() - named
        raise InputError(
            f"{source}: has no column {missing} that Trunnion can recognise. {_LAYOUTS}"
        )
    at, angles, values, notes = (_listed if is_a_list else _crossed)(grid, source, options)
    words = plain(" | ".join(cell for row in opening for cell in row if isinstance(cell, str)))
    stated = values.unit or _temperature_unit(_VALUE_IN_A_TITLE.sub("", words), source)
    if not (stated or given) and re.search(_TEMPERATURE_UNITS["°F"], words, re.I):
        raise InputError(
            f"{source}: a title speaks of °F, but the table has no unit. Put the unit in the "
            'heading, or give scan = { file = "...", unit = "°F" }.'
        )
    if stated and not units.TEMPERATURE.knows(stated):
        raise InputError(f"{source}: {stated} is not a unit of temperature. Use °C, °F or K.")
    if given and stated and len({units.TEMPERATURE.convert(0, u) for u in (given, stated)}) > 1:
        raise InputError(
            f"{source}: says that it is in {stated}, but the case says {given}. Correct one of the "
            "two units."
        )
    if not at.unit:
        at = at._replace(unit="m" if at.numbers.max() <= _LONGEST_IN_METRES else "mm")
        notes.append(f"its positions have no unit, and were taken as {at.unit}")
    try:
        places = units.LENGTH.convert(at.numbers, at.unit)
        radians = units.ANGLE.convert(angles.numbers, angles.unit or "deg")
    except ValueError as error:
        raise InputError(f"{source}: a position or an angle {error}.") from None
    if not angles.unit:
        _require_degrees(np.unique(angles.numbers), source)
    readings, more = readings_of(places, radians, values.numbers, given or stated, source)
    return readings, notes + more


def _require_degrees(angles: Array, source: str) -> None:
    """Numbers without a unit are degrees only if they close the turn."""
    if len(angles) > 1 and 360 - np.ptp(angles) > 2.5 * np.diff(angles).max():
        raise InputError(
            f"{source}: its angles run from {angles[0]:g} to {angles[-1]:g} and have no unit, so "
            "they may be the scanner's line numbers. Read as degrees, the scan does not go round "
            'the shell. If they are degrees, write "angle [deg]" in the heading.'
        )


def _temperature_unit(words: str, source: str) -> str:
    found = [unit for unit, signs in _TEMPERATURE_UNITS.items() if re.search(signs, words, re.I)]
    if len(found) > 1:
        raise InputError(
            f"{source}: names both {' and '.join(found)} as the unit of temperature. Keep one."
        )
    return found[0] if found else ""


def _listed(grid: Grid, source: str, options: Options) -> tuple[_Axis, _Axis, _Axis, list[str]]:
    table, axes = table_of(lay_out(grid, _WANTED, source, options), source, options), []
    for meaning in _NAMES:
        columns = [column for column in table.columns if _meaning(column.name) == meaning]
        if len(columns) != 1:
            raise InputError(
                f"{source}: has {len(columns)} columns for {meaning}. Keep exactly one."
            )
        (column,) = columns
        cells, mark = list(table.cells[column.index]), table.decimals.get(column.index)
        axis = _axis(cells, mark, source, gaps=meaning == "temperature")
        axes.append(axis._replace(unit=axis.unit or column.unit))
    at, angles, values = axes
    return at, angles, values, list(table.notes)


def _crossed(grid: Grid, source: str, options: Options) -> tuple[_Axis, _Axis, _Axis, list[str]]:
    rows = [_trimmed(row) for row in grid.rows]
    indents = (len(list(takewhile(lambda c: not is_filled(c), row))) for row in rows if row[1:])
    indent = min(indents, default=0)  # a sheet's table may start in a later column
    rows = [row[indent:] or row for row in rows]
    tops = (
        index
        for index, row in enumerate(rows[:_OPENING_ROWS])
        if grid.lines[index] >= (options.header_row or 0) and _scale_in(row[1:])
    )
    if (top := next(tops, None)) is None:
        raise InputError(f"{source}: is not laid out as a scan that Trunnion can read. {_LAYOUTS}")
    body = [row for row in rows[top + 1 :] if _is_a_number(row[0])]
    scale, notes = _scale_in(rows[top][1:]), []
    if beside := rows[top][1 + len(scale) :]:
        notes.append(f"not read: the columns {', '.join(map(str, beside))}")
        body, rows[top] = [row[: 1 + len(scale)] for row in body], rows[top][: 1 + len(scale)]
    if _is_a_number(rows[top][0]) and max(map(len, body), default=0) > len(rows[top]):
        scale = rows[top]  # spaces leave no empty corner
    elif _is_a_number(rows[top][0]) and _axis(rows[top][:1], None, source).numbers[0]:
        raise InputError(f"{source}: has no positions or angles along its top. {_LAYOUTS}")
    width = len(scale) + 1
    if not body or any(
        len(row) > width or (len(row) < width and grid.delimiter == " ") for row in body
    ):
        raise InputError(
            f"{source}: its rows do not fit the numbers along its top: each row needs one "
            f"temperature for each of those numbers. {_LAYOUTS}"
        )
    cells = [cell for row in body for cell in [*row[1:], *[""] * (width - len(row))]]
    texts = [cell for cell in [*cells[:2000], *(row[0] for row in body)] if isinstance(cell, str)]
    mark = options.decimal or decimal_mark(texts)
    down, across = _axis([row[0] for row in body], mark, source), _axis(scale, mark, source)
    above = (str(cell) for row in [*rows[:top], rows[top][:1]] for cell in row)
    words = _VALUE_IN_A_TITLE.sub("", plain(" | ".join(above)))
    angles_go_down = _angles_go_down(down, across, str(rows[top][0]), source)
    by_row, by_column = np.meshgrid(down.numbers, across.numbers, indexing="ij")
    at, angles = down.in_a_list(by_row), across.in_a_list(by_column)
    if angles_go_down:
        at, angles = angles, at
    if not at.unit and (named := re.findall(_LENGTH_UNIT, words)):
        at = at._replace(unit="".join(named[-1]))
    if not angles.unit and (named := re.findall(_ANGLE_UNIT, words)):
        angles = angles._replace(unit="".join(named[-1]))
    if unread := len(rows) - top - 1 - len(body):
        notes.append(f"not read: the rows that start with no number ({unread})")
    return at, angles, _axis(cells, mark, source, gaps=True), notes


def _angles_go_down(down: _Axis, across: _Axis, corner: str, source: str) -> bool:
    """By their units or their span, or else by the first name in the corner."""
    if down.may_be_angles != across.may_be_angles:
        return down.may_be_angles
    names = [_meaning(word) for word in re.findall(r"[^\W\d_]+", corner.lower())]
    if first := next((name for name in names if name in ("at", "angle")), None):
        return first == "angle"
    raise InputError(
        f"{source}: does not show which side of the grid holds the angles. The angles should cover "
        'one full turn. Write "at [m]" or "angle [deg]" above the first column, to say what that '
        "column holds."
    )


def _trimmed(row: list[Cell]) -> list[Cell]:
    return row[: 1 + max((index for index, cell in enumerate(row) if is_filled(cell)), default=0)]


def _scale_in(cells: list[Cell]) -> list[Cell]:
    """The numbers along the top, which columns such as Max may follow. Empty if they are none."""
    scale = list(takewhile(_is_a_number, cells))
    goes_on = any(map(_is_a_number, cells[len(scale) :]))
    return scale if len(scale) >= _FEWEST_ALONG_THE_TOP and not goes_on else []


def _is_a_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.match(r"[-+]?\.?\d", _LABEL.sub("", plain(cell))))


def _axis(cells: list[Cell], mark: str | None, source: str, *, gaps: bool = False) -> _Axis:
    """The numbers in these cells, and the one unit that stands with any of them."""
    parsed: dict[Cell, tuple[float, str]] = {}
    for cell in set(cells):
        if not isinstance(cell, str):
            parsed[cell] = cell, ""
        elif gaps and GAP.fullmatch(plain(cell).strip("-")):
            parsed[cell] = math.nan, ""
        else:
            try:
                parsed[cell] = split_number(_LABEL.sub("", plain(cell)), mark)
            except ValueError as error:
                raise InputError(f'{source}: "{shortened(cell)}" {error}.') from None
    if len(named := {unit.strip("[]() ") for _, unit in parsed.values() if unit}) > 1:
        raise InputError(f"{source}: mixes the units {' and '.join(sorted(named)[:2])}. Keep one.")
    numbers = np.array([parsed[cell][0] for cell in cells], float)
    if not (gaps or np.isfinite(numbers).all()):
        raise InputError(
            f"{source}: has a reading without its position or its angle. Fill in the missing value."
        )
    return _Axis(numbers, named.pop() if named else "")
