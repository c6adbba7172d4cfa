"""The field of one key: its value, what holds while it is empty, and what is wrong with it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ....postprocess.text import capital
from ...cases.paths import KeyPath, declared_at, dotted, key_path, value_at
from ...cases.schema import Table, twin_key
from ...cases.values.sorts import Sort
from ...errors import Fault
from ...kinds.kiln.case import KilnCase
from ..checking import Checked
from ..typed import shown
from ..words import Words, as_asked, cause_of, in_plain_words, is_missing, linked
from .nodes import Field
from .places import Place, places_to, starts_with

_FILE_NAMES = ("file", "results")
_SYNONYMS = ("counterclockwise",)
_UNITS_NAMED = 4
_A_CORRECTION = (
    "A value typed here corrects the old survey: it holds for the past too, and any kept moves are "
    'added to it. For a later survey, use "Type one" under Survey.'
)


class Fields:
    """`faults` holds each fault after the path of its key as that is declared."""

    def __init__(self, draft: Checked, faults: Sequence[Fault], in_use: str) -> None:
        self._draft, self._kind, self._in_use = draft, draft.kind, in_use
        self.faults = [(self.as_declared(key_path(f.key)), f) for f in faults if f.key]
        unusual = draft.case.model.unusual() if draft.case else []
        self._unusual = {key_path(each.key): each for each in unusual}

    def field(self, place: Place) -> Field:
        """A table or a list has a field too, if the case names a file in its place."""
        listed, declared, path = place.listed, place.listed.declared, self.as_given(place)
        value, whole = self.typed(path), value_at(self._draft.whole, path)
        takes_a_file = bool(declared.from_file or listed.inner or listed.name in _FILE_NAMES)
        is_from_a_file = not takes_a_file and whole not in (None, value)
        entered = shown(whole if is_from_a_file else value, declared.sort)
        label, help, is_a_twin = declared.label, declared.help, path != place.path
        if is_a_twin:
            label, help = capital(twin_key(label.lower())), twin_key(help)
        hint, unit, assumed = self._while_empty(place, is_a_twin=is_a_twin)
        if hint in ("", "0"):
            unit = self._unit_before(path, declared.sort) or unit
        faults = [fault for at, fault in self.faults if starts_with(at, place.path)]
        return Field(
            dotted(path),
            dotted(place.path),
            label,
            in_plain_words(help, self._kind),
            entered.typed,
            entered.unit if entered.typed else unit or entered.unit,
            hint,
            other_units=_other_units(declared.sort, entered.unit),
            assumed=assumed and not entered.typed,
            choices=["true", "false"]
            if listed.form == "flag"
            else _without_synonyms(listed.choices),
            suggestions=declared.sort.known_names() if declared.sort else {},
            takes_a_file=takes_a_file,
            names_a_file=takes_a_file and whole != value and listed.name not in _FILE_NAMES,
            is_from_a_file=is_from_a_file,
            is_needed=self._is_needed(place),
            fault=self._in_words(faults),
            warning=self._warning(place),
        )

    def of_a_material(self, material: Place) -> list[Field]:
        """Its name, under the material's own label. Its basic keys follow once it has a name."""
        name, *basic = material.chief_keys()
        declared = material.listed.declared
        faults = [fault for at, fault in self.faults if at in (material.path, name.path)]
        first = replace(
            self.field(name),
            label=declared.label,
            help=f"{declared.help} Give other constants, such as its strength, under More.",
            hint=self._inherited(material) or in_plain_words(declared.rule, self._kind),
            is_needed=self._is_needed(material),
            fault=self._in_words(faults),
        )
        is_given = material.listed.is_required or self.typed(material.path) is not None
        return [first, *map(self.field, basic if is_given else ())]

    def unknown(self, table: type[Table], path: KeyPath) -> Iterator[Field]:
        """A misspelt key in a file gets a field too, so that it can be cleared."""
        given, names = value_at(self._draft.typed, path), table.declared()
        for name in given if isinstance(given, dict) else ():
            is_a_twin = twin_key(name) in names and twin_key(name) not in given
            if name not in names and not is_a_twin and re.fullmatch(r"\w+", name):
                key, help = dotted((*path, name)), "This key is not known. Empty it to remove it."
                typed, fault = shown(given[name], None).typed, self.fault_at((*path, name))
                yield Field(key, key, name, help, typed, "", fault=fault)

    def fault_at(self, *paths: KeyPath) -> Words:
        return self._in_words([fault for at, fault in self.faults if at in paths])

    def typed(self, path: KeyPath) -> Any:
        """The value in the text, with a material's name as the table that it stands for."""
        for place in places_to(self._kind.table, path):
            name = value_at(self._draft.typed, place.path)
            if place.is_a_material and isinstance(name, str | int | float):
                return value_at({"base": name}, path[len(place.path) :])
        return value_at(self._draft.typed, path)

    def as_given(self, place: Place) -> KeyPath:
        """The path with a diameter in place of a radius, if the case gives that."""
        *start, name = place.path
        twin = (*start, twin_key(str(name)))
        if twin[-1] in place.listed.owner.declared():
            return place.path
        data = self._draft.typed, self._draft.whole
        given = (path for each in data for path in (place.path, twin) if value_at(each, path))
        in_use = (path for path in (place.path, twin) if dotted(path) == self._in_use)
        return next(given, None) or next(in_use, (*start, as_asked(place.path)))

    def as_declared(self, path: KeyPath) -> KeyPath:
        """The other way round. Where the case gives both, each keeps its own path."""
        on_the_way = places_to(self._kind.table, path)
        if not on_the_way or len(declared := on_the_way[-1].path) != len(path):
            return path
        is_given_twice = all(value_at(self._draft.typed, each) for each in (path, declared))
        return path if is_given_twice else declared

    def _while_empty(self, place: Place, *, is_a_twin: bool) -> tuple[str, str, bool]:
        """What holds if the key is left out: in words, with its unit, and whether it is assumed."""
        declared, station = place.listed.declared, self._kind.station
        if inherited := self._inherited(place):
            return inherited, "", False
        of_the_station = (
            (*key_path(station), *place.path) if station and station in declared.rule else ()
        )
        if shared := declared_at(self._kind.table, of_the_station):
            declared = shared  # the station's own key holds, or else its default
            if given := value_at(self._draft.whole, of_the_station):
                entered = shown(given, declared.sort)
                return entered.typed, entered.unit, False
        if isinstance(declared.default, str | int | float) and not is_a_twin:
            entered = shown(declared.default, declared.sort)
            return entered.typed, entered.unit, declared.assumed
        return in_plain_words(declared.rule, self._kind), "", declared.assumed

    def _warning(self, place: Place) -> str:
        if unusual := self._unusual.get(place.path):
            return f"This {unusual.words} Check the number and its unit."
        is_an_offset = place.listed.key.startswith("piers[i].offset_")
        model = self._draft.case and self._draft.case.model
        if is_an_offset and dotted(place.path) == self._in_use and isinstance(model, KilnCase):
            return _A_CORRECTION if model.design.has_served or model.design.has_moves else ""
        return ""

    def _unit_before(self, path: KeyPath, sort: Sort | None) -> str:
        """The unit of the same key in the entry before, so that a list stays in one unit."""
        if len(path) < 2 or not isinstance(index := path[-2], int) or not index:
            return ""
        before = self.typed((*path[:-2], index - 1, path[-1]))
        return "" if before is None else shown(before, sort).unit

    def _is_needed(self, place: Place) -> bool:
        """Whether the key is missing, or is required in a table that is."""
        missing = [at for at, fault in self.faults if is_missing(fault)]
        is_in_one = any(starts_with(place.path, at) for at in missing)
        return place.path in missing or (is_in_one and place.listed.is_required)

    def _inherited(self, place: Place) -> str:
        starts = self._kind.inherited.items()
        return next((words for start, words in starts if place.listed.key.startswith(start)), "")

    def _in_words(self, faults: Sequence[Fault]) -> Words:
        return linked(" ".join(cause_of(f) for f in faults if not is_missing(f)), self._kind)


def _without_synonyms(choices: list[str]) -> list[str]:
    return [choice for choice in choices if choice not in _SYNONYMS]


def _other_units(sort: Sort | None, shown_in: str) -> list[str]:
    """A few units that could be typed in place of the one shown, each of another size."""
    if not (sort and sort.quantity and shown_in):
        return []
    by_size = {size: unit for unit, size in reversed(sort.quantity.units.items()) if unit}
    others = [unit for unit in sort.quantity.units if unit in by_size.values() and unit != shown_in]
    return others[:_UNITS_NAMED]
