"""The files that a kiln case names: its stations, its surveys and its scans."""

from typing import Any

from ...cases.files import Files, LeftOut, of_the_file, read_case_data
from ...cases.paths import KeyPath, dotted, value_at, with_value
from ...cases.tables import file_named, reading_for
from ...errors import Fault, InputError, KeyProblem
from ...reading import units
from ..tyre.files import read_tyre_files
from .keys.whole_shell import is_a_scan_itself
from .survey.table import with_survey


def read_kiln_files(data: dict[str, Any], files: Files) -> dict[str, Any]:
    for owner in [("kiln",), *_entries(data, "piers")]:
        data = _with_station(data, files, (*owner, "station"))
    if isinstance(data.get("piers", []), list):
        for owner in [("kiln",), *_entries(data, "history")]:
            data = _with_scan(with_survey(data, files, owner), files, (*owner, "scan"))
    return data


def _with_scan(data: dict[str, Any], files: Files, place: KeyPath) -> dict[str, Any]:
    """The case then holds the scan as text, so that a saved case needs no other file."""
    key = dotted(place)
    if is_a_scan_itself(value_at(data, place)) or not (
        named := file_named(data, key, files, "unit")
    ):
        return data
    from .scan.table import read_scan

    unit = str(value_at(data, (*place, "unit")) or "")
    if unit and not units.TEMPERATURE.knows(unit):
        raise KeyProblem(f"{key}.unit", "must be °C, °F or K")
    with reading_for(key):
        readings, notes = read_scan(*named, unit)
    files.notes[key] = [of_the_file(named[0].name, note) for note in notes]
    return with_value(data, place, readings.as_text())


def _entries(data: dict[str, Any], name: str) -> list[KeyPath]:
    """The path of each entry of a list at the top of the case."""
    entries = data.get(name)
    return [(name, index) for index in range(len(entries))] if isinstance(entries, list) else []


def _with_station(data: dict[str, Any], files: Files, place: KeyPath) -> dict[str, Any]:
    """A station that is a file finds its own files beside it."""
    given, key = value_at(data, place), dotted(place)
    if isinstance(given, str):
        try:
            station, path = read_case_data(given.strip(), files.folder)
            own = Files(path.parent)
            station = _without_its_load(read_tyre_files(station, own))
            data = with_value(data, place, station)
        except InputError as error:
            raise InputError.listing([Fault(key, f"{key}: {error}")]) from None
        files.notes[key] = own.all_notes
    elif isinstance(given, dict):
        own = Files(files.folder)
        if (station := read_tyre_files(given, own)) is not given:
            data = with_value(data, place, station)
            files.notes[key] = files.notes.get(key, []) + own.all_notes
        files.notes.pop(f"{key}.load", None)
        if _without_its_load(given) != given:
            cause = (
                "The load of each pier is computed from the kiln's weight and alignment, so the "
                "load given in its station is left out."
            )
            files.notes[f"{key}.load"] = [LeftOut(cause)]
    return data


def _without_its_load(station: dict[str, Any]) -> dict[str, Any]:
    """A tyre case needs a load to run alone. As the station of a kiln, it has no use for one."""
    if not isinstance(load := station.get("load"), dict):
        return station
    return station | {"load": {k: v for k, v in load.items() if k not in ("vertical", "ratio")}}
