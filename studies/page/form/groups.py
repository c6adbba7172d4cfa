"""The fields in their groups: the basic ones first, and the rest under "More".

Only what is open is built, since a kiln has a thousand keys.
"""

from collections.abc import Sequence
from typing import Any

from ....postprocess.text import capital
from ...cases.common import CaseTable
from ...cases.paths import KeyPath, dotted, key_path, leaves, value_at
from ...errors import Fault
from ..checking import Checked
from ..draft import View
from ..kinds import Heading
from ..words import in_plain_words, is_missing
from .fields import Fields
from .nodes import Entries, Field, Group
from .places import FIXED, Place, places_in, places_to, starts_with

Node = Field | Group


class Form:
    def __init__(self, draft: Checked, faults: Sequence[Fault], view: View) -> None:
        self._draft, self._root, self._view = draft, draft.kind.table, view
        self._kind = draft.kind
        self._fields = Fields(draft, faults, view.in_use)
        self._reveal = self._fields.as_declared(key_path(view.reveal)) if view.reveal else ()
        self._first = [places_to(self._root, key_path(key))[-1] for key in draft.kind.groups]

    def nodes(self) -> list[Node]:
        """The kind's own groups, then every other basic one, and last the rest."""
        rest = self._free(places_in(self._root, None, ()))
        basic = sorted(filter(self._is_shown_at_once, rest), key=_is_of_every_kind)
        others = [place for place in rest if place not in basic]
        return [
            *map(self._node, [*self._first, *basic]),
            *self._fields.unknown(self._root, ()),
            *self._more((), others),
        ]

    def _node(self, place: Place) -> Node:
        is_a_list, value = place.listed.declared.entries, self._fields.typed(place.path)
        is_filled_in = isinstance(value, list | None if is_a_list else dict | None)
        if place.listed.inner and is_filled_in:
            return self._group(place)
        return self._fields.field(place)

    def _group(self, place: Place) -> Group:
        declared, path = place.listed.declared, place.path
        entries = self._entries(place) if declared.entries else None
        heading = self._kind.heading_of(place.listed.key) or Heading(_title(place))
        is_basic = place.is_basic and self._is_shown_at_once(place)
        starts_open = place in self._first or is_basic or heading.starts_open
        is_open = self._is_open(dotted(path), [place], by_default=starts_open)
        children = []
        if is_open and (entries is None or entries.count):
            children = self._table(place, entries.shown if entries else None)
        own = [path, (*path, entries.shown)] if entries else [path]
        return Group(
            dotted(path),
            heading.title,
            heading.help or in_plain_words(declared.help, self._kind),
            is_open,
            self._given(place),
            children,
            entries,
            can_be_cleared=not place.is_basic and value_at(self._draft.typed, path) == {},
            fault=[] if place.is_a_material else self._fields.fault_at(*own),
        )

    def _table(self, place: Place, index: int | None) -> list[Node]:
        """The basic keys of a table or of one entry, and then its others."""
        assert place.listed.inner
        path = place.path if index is None else (*place.path, index)
        nodes: list[Node] = []
        others = []
        if place.is_a_material and not _stands_with_its_part(place):
            nodes += self._fields.of_a_material(place)
        for each in sorted(self._free(place.inside(index)), key=lambda p: not p.listed.is_required):
            if place.is_a_material and each in place.chief_keys():
                continue
            if _stands_with_its_part(each):
                nodes += self._fields.of_a_material(each)
            if self._is_shown_at_once(each):
                nodes.append(self._node(each))
            else:
                others.append(each)
        nodes += self._fields.unknown(place.listed.inner, path)
        for name in dict.fromkeys(each.listed.declared.group for each in others):
            if heading := self._kind.heading_of(f"{place.listed.prefix.rstrip('.')}#{name}"):
                own = [each for each in others if each.listed.declared.group == name]
                others = [each for each in others if each not in own]
                nodes.append(self._under(heading, f"{dotted(path)}#{name}", own))
        return nodes + (self._more(path, others) if nodes else self._by_heading(path, others))

    def _more(self, path: KeyPath, places: list[Place]) -> list[Group]:
        if not places:
            return []
        key = f"{dotted(path)}#more"
        is_open = self._is_open(key, places, by_default=False)
        children = self._by_heading(path, places) if is_open else []
        return [Group(key, "More", "", is_open, sum(map(self._given, places)), children)]

    def _by_heading(self, path: KeyPath, places: list[Place]) -> list[Node]:
        """Single values come first. Those that are declared with a `group` stand under it."""
        headed: dict[str, list[Place]] = {}
        for place in sorted(places, key=lambda each: each.listed.inner is not None):
            heading = "" if place.listed.declared.entries else place.listed.declared.group
            headed.setdefault(heading, []).append(place)
        nodes = list(map(self._node, headed.pop("", [])))
        return nodes + [
            self._under(Heading(name), f"{dotted(path)}#{name}", own)
            for name, own in headed.items()
        ]

    def _under(self, heading: Heading, key: str, places: list[Place]) -> Group:
        is_open = self._is_open(key, places, by_default=False)
        children = list(map(self._node, places)) if is_open else []
        given = sum(map(self._given, places))
        return Group(key, heading.title, heading.help, is_open, given, children)

    def _entries(self, place: Place) -> Entries:
        path, declared = place.path, place.listed.declared
        typed, whole = self._fields.typed(path), value_at(self._draft.whole, path)
        count = len(typed or whole or ())

        def entry_of(inner: KeyPath) -> list[int]:
            index = inner[len(path) : len(path) + 1] if starts_with(inner, path) else ()
            return [each for each in index if isinstance(each, int)]

        def entries_with(*, missing: bool) -> list[int]:
            faults = (at for at, fault in self._fields.faults if is_missing(fault) == missing)
            return sorted({index for at in faults for index in entry_of(at)})

        chosen = [*entry_of(self._reveal), self._view.entries.get(dotted(path), 0)][0]
        return Entries(
            declared.label,
            count,
            max(min(chosen, count - 1), 0),
            faulty=entries_with(missing=False),
            incomplete=entries_with(missing=True),
            takes_a_file=declared.from_file,
            is_from_a_file=bool(whole and not typed),
        )

    def _is_shown_at_once(self, place: Place) -> bool:
        """A table whose basic part has a group of its own has nothing left to show at once."""
        if place in self._first or self._kind.heading_of(place.listed.key):
            return True
        if place.listed.key in self._kind.inherited or place.listed.key.endswith(self._kind.rare):
            return False
        if len(place.path) == 1:
            return place.is_basic
        return place.is_basic and not place.is_a_material and not self._shown_elsewhere(place)

    def _is_open(self, key: str, places: list[Place], *, by_default: bool) -> bool:
        """A fault, or the key to reveal, opens what hides it."""
        for at in [*(at for at, _ in self._fields.faults), self._reveal]:
            for place in places:
                is_the_name = at == place.path and _stands_with_its_part(place)
                is_elsewhere = any(starts_with(at, own) for own in self._shown_elsewhere(place))
                if starts_with(at, place.path) and not (is_the_name or is_elsewhere):
                    return True
        return self._view.opened.get(key, by_default)

    def _shown_elsewhere(self, place: Place) -> list[KeyPath]:
        """What lies inside this key, but stands outside its group."""
        if _stands_with_its_part(place):
            return [each.path for each in place.chief_keys()]
        return [p.path for p in self._first if p != place and starts_with(p.path, place.path)]

    def _given(self, place: Place) -> int:
        """How many values the case gives in the group of this key."""
        elsewhere = sum(_count(self._fields.typed(path)) for path in self._shown_elsewhere(place))
        return _count(self._fields.typed(self._fields.as_given(place))) - elsewhere

    def _free(self, places: list[Place]) -> list[Place]:
        """Without the keys that change nothing, and those that have a group of their own."""

        def is_idle(place: Place) -> bool:
            is_given = self._fields.typed(place.path) is not None
            return self._kind.has_no_use_for(place.listed.key) and not is_given

        return [p for p in places if not (p in self._first or p.listed.name in FIXED or is_idle(p))]


def _is_of_every_kind(place: Place) -> bool:
    return place.listed.name in CaseTable.declared()


def _stands_with_its_part(place: Place) -> bool:
    """The name of a part's material is shown among the part's own keys."""
    return place.is_a_material and place.is_basic and len(place.path) > 1


def _count(value: Any) -> int:
    return 0 if value is None else len(list(leaves(value)))


def _title(place: Place) -> str:
    """The label of a list is that of one entry."""
    declared = place.listed.declared
    if not declared.entries:
        return declared.label
    if declared.group and len(place.path) == 1:
        return declared.group
    return capital(place.listed.name.replace("_", " "))
