"""The files that a kiln case names: its stations and its survey."""

from typing import Any

from ...cases.files import Files, read_case_data
from ...cases.paths import KeyPath, dotted, value_at, with_value
from ...errors import InputError
from ..tyre.files import read_tyre_files
from .survey import with_survey


def read_kiln_files(data: dict[str, Any], files: Files) -> dict[str, Any]:
    piers = data.get("piers")
    count = len(piers) if isinstance(piers, list) else 0
    places: list[KeyPath] = [
        ("kiln", "station"),
        *(("piers", index, "station") for index in range(count)),
    ]
    for place in places:
        if isinstance(name := value_at(data, place), str):
            try:
                station, path = read_case_data(name.strip(), files.folder)
                own = Files(path.parent)
                data = with_value(data, place, read_tyre_files(station, own))
            except InputError as error:
                raise InputError(f"{dotted(place)}: {error}") from None
            files.notes[dotted(place)] = own.all_notes
        elif isinstance(name, dict):
            own = Files(files.folder)
            if (station := read_tyre_files(name, own)) is not name:
                data = with_value(data, place, station)
                files.notes[dotted(place)] = files.notes.get(dotted(place), []) + own.all_notes
    history = data.get("history")
    periods = [("history", i) for i in range(len(history))] if isinstance(history, list) else []
    for owner in [("kiln",), *periods] if count else []:
        data = with_survey(data, files, owner)
    return data
