"""The files that a tyre case names: its duty, the profiles of its faces, and its rollers' shaft."""

from pathlib import Path
from typing import Any

from ...cases.files import Files, LeftOut, of_the_file, read_case_data
from ...cases.limits import PROFILE_POINTS
from ...cases.paths import key_path, value_at, with_value
from ...cases.tables import file_named, reading_for, with_table_read
from ...errors import Fault, InputError
from ...reading import units
from ...reading.grid import Options, Wanted
from ...reading.headings import REMARKS
from .keys.service import DutyTable

_PLACES = ("at", "position", "x", "z", "distance", "axial_position")
# How far the face stands proud, for a unit of each.
_HEIGHTS = {"height": 1, "profile": 1, "deviation": 1, "radius": 1, "diameter": 0.5}
_HEIGHTS |= {"wear": -1, "depth": -1, "gap": -1, "drop": -1}
_WANTED = Wanted(lambda name: name in (*_PLACES, *_HEIGHTS), PROFILE_POINTS)


def read_tyre_files(data: dict[str, Any], files: Files) -> dict[str, Any]:
    data = with_table_read(data, "duty", files, DutyTable.declared())
    for owner in ("tyre", "rollers", "rollers.left", "rollers.right"):
        if named := file_named(data, key := f"{owner}.profile", files):
            with reading_for(key):
                points, files.notes[key] = _profile(*named)
            data = with_value(data, key_path(key), points)
    if isinstance(name := value_at(data, ("rollers", "shaft")), str):
        try:
            shaft, path = read_case_data(name.strip(), files.folder)
            shaft = _with_shaft_files(shaft, Files(path.parent), files)
        except InputError as error:
            raise InputError.listing([Fault("rollers.shaft", f"rollers.shaft: {error}")]) from None
        data = with_value(data, ("rollers", "shaft"), shaft)
    elif isinstance(name, dict) and (shaft := _with_shaft_files(name, files.copy(), files)) != name:
        data = with_value(data, ("rollers", "shaft"), shaft)
    return data


def _with_shaft_files(shaft: dict[str, Any], own: Files, files: Files) -> dict[str, Any]:
    """A shaft finds its `own` files beside it. The notes on them join those of the tyre's."""
    if "duty" not in shaft:
        return shaft
    from ..shaft.keys import DutyTable as ShaftDutyTable

    own.notes.clear()
    shaft = with_table_read(shaft, "duty", own, ShaftDutyTable.declared())
    if own.all_notes:
        files.notes["rollers.shaft"] = own.all_notes
    return shaft


def _profile(path: Path, options: Options) -> tuple[list[dict[str, str]], list[str]]:
    """The points of a profile, and notes on them. Positions from 0 up are taken from an edge."""
    from ...reading.source import read_table

    table = read_table(path, _WANTED, options)
    matches = [[c for c in table.columns if c.name in names] for names in (_PLACES, _HEIGHTS)]
    if [len(columns) for columns in matches] != [1, 1]:
        raise InputError(
            f"{table.source}: needs one column named at, for the position across the face, and one "
            "column named height, radius, diameter or wear. Give each column its unit."
        )
    (place,), (height,) = matches
    places, heights = (
        [table.measure(row, column, units.LENGTH) for row in range(len(table))]
        for column in (place, height)
    )
    notes = []
    if min(places) == 0:
        notes.append(
            f"{place.label} starts at 0, so it was taken as measured from one edge of the face, "
            "not from its middle"
        )
        places = [at - max(places) / 2 for at in places]
    if height.name in ("profile", "deviation"):
        notes.append(
            f"{height.label} was taken as positive where the face is higher (a larger radius)"
        )
    if left := [
        c.label for c in table.columns if c not in (place, height) and c.name not in REMARKS
    ]:
        notes.append(LeftOut(f"not read: {', '.join(left)}"))
    heights = [_HEIGHTS[height.name] * each for each in heights]
    points = [
        {"at": f"{at:.12g} mm", "height": f"{each - max(heights):.9f} mm"}
        for at, each in zip(places, heights, strict=True)
    ]
    return points, table.notes + [of_the_file(table.source, note) for note in notes]
