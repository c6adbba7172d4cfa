"""A declared key at its place in a case, and whether the form shows it at once."""

from dataclasses import dataclass

from ...cases.common import CaseTable
from ...cases.listing import ListedKey
from ...cases.paths import KeyPath
from ...cases.schema import Table, twin_key

FIXED = ("kind", "format")  # the keys that have no field


@dataclass(frozen=True)
class Place:
    listed: ListedKey
    path: KeyPath

    def inside(self, index: int | None = None) -> "list[Place]":
        """The keys of the table that it holds, or of one entry of its list."""
        assert self.listed.inner
        start = self.path if index is None else (*self.path, index)
        return places_in(self.listed.inner, self.listed, start)

    @property
    def is_basic(self) -> bool:
        """Of a case inside a case, such as a kiln's station, only the required tables are."""
        listed, inner = self.listed, self.listed.inner
        if listed.parent and issubclass(listed.owner, CaseTable):
            return listed.is_required
        if listed.declared.basic or listed.is_required:
            return True
        if inner is None or listed.declared.default is None:
            return False
        return any(declared.basic for declared in inner.declared().values())

    @property
    def is_a_material(self) -> bool:
        inner = self.listed.inner
        return inner is not None and "base" in inner.declared()

    def chief_keys(self) -> "list[Place]":
        """The name of a material, and then its basic keys."""
        inside = self.inside()
        name = [each for each in inside if each.listed.name == "base"]
        return name + [each for each in inside if each.is_basic]


def places_in(table: type[Table], parent: ListedKey | None, start: KeyPath) -> list[Place]:
    return [Place(ListedKey(name, table, parent), (*start, name)) for name in table.declared()]


def places_to(root: type[Table], path: KeyPath) -> list[Place]:
    """The declared keys on the way to `path`, as far as it is known. A diameter may be a radius."""
    table: type[Table] | None = root
    places: list[Place] = []
    for depth, part in enumerate(path):
        if isinstance(part, int):
            continue
        names = table.declared() if table else {}
        if table is None or (name := part if part in names else twin_key(part)) not in names:
            break
        parent = places[-1].listed if places else None
        places.append(Place(ListedKey(name, table, parent), (*path[:depth], name)))
        table = table.inner(name)
    return places


def starts_with(path: KeyPath, start: KeyPath) -> bool:
    return path[: len(start)] == start
