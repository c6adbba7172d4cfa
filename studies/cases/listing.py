"""Every key that a table declares, with all that a person or a form needs to know of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from .key import REQUIRED, Key
from .schema import Table, as_typed

GENERAL = "General"


@dataclass(frozen=True)
class ListedKey:
    """The key `name` of the table `owner`, which lies inside the listed key `parent`."""

    name: str
    owner: type[Table]
    parent: "ListedKey | None" = None

    @property
    def declared(self) -> Key:
        return self.owner.declared()[self.name]

    @property
    def key(self) -> str:
        return self.parent.prefix + self.name if self.parent else self.name

    @property
    def prefix(self) -> str:
        """How the keys inside it begin."""
        return f"{self.key}[i]." if self.declared.entries else f"{self.key}."

    @property
    def inner(self) -> type[Table] | None:
        return self.owner.inner(self.name)

    @property
    def group(self) -> str:
        """Its own, or else that of its table. A table at the top is a group by itself."""
        if self.declared.group:
            return self.declared.group
        if self.parent:
            return self.parent.group
        return self.declared.label if self.inner else GENERAL

    @property
    def form(self) -> str:
        if self.declared.sort:
            return self.declared.sort.form
        return "list" if self.declared.entries else "table"

    @property
    def choices(self) -> list[str]:
        annotation = self.owner.model_fields[self.name].annotation
        literals = [a for a in (annotation, *get_args(annotation)) if get_origin(a) is Literal]
        return [choice for literal in literals for choice in get_args(literal)]

    @property
    def is_required(self) -> bool:
        return self.declared.default is REQUIRED and not self._is_supplied

    @property
    def _is_supplied(self) -> bool:
        parent = self.parent
        return bool(parent and (self.name in parent.declared.supplies or parent._is_supplied))

    @property
    def default(self) -> str | None:
        """The default as a user would type it, if it is a single value."""
        default = self.declared.default
        return as_typed(default) if isinstance(default, str | int | float) else None

    @property
    def excludes(self) -> list[str]:
        start = self.parent.prefix if self.parent else ""
        return [start + rival for rival in sorted(self.owner.rivals_of(self.name))]

    @property
    def changes_mesh(self) -> bool:
        return self.declared.changes_mesh and (self.parent is None or self.parent.changes_mesh)

    def entry(self) -> dict[str, Any]:
        """The key as `trunnion keys --json` prints it."""
        declared, sort = self.declared, self.declared.sort
        bounds = {"above": sort.above, "least": sort.least, "most": sort.most} if sort else {}
        if declared.entries:
            bounds = {"least": str(declared.entries[0]), "most": str(declared.entries[1])}
        return {
            "key": self.key,
            "label": declared.label,
            "help": declared.help,
            "type": self.form,
            "quantity": sort.quantity.name if sort and sort.quantity else None,
            "unit": (sort and sort.unit) or None,
            "choices": self.choices,
            "required": self.is_required,
            "default": self.default,
            "default_rule": declared.rule or None,
            "assumed": declared.assumed,
            "bounds": {name: bound for name, bound in bounds.items() if bound is not None},
            "usual": list(sort.usual) if sort and sort.usual else None,
            "excludes": self.excludes,
            "from_file": declared.from_file,
            "group": self.group,
            "level": "basic" if declared.basic else "advanced",
            "changes_mesh": self.changes_mesh,
        }


def listed_keys(
    table: type[Table], parent: ListedKey | None = None, *, expand: bool = False
) -> Iterator[ListedKey]:
    """The keys in the order of their declaration, each table followed by its own.

    Unless told to `expand` it, a table that has a page of its own is one entry.
    """
    for name in table.declared():
        yield (listed := ListedKey(name, table, parent))
        if listed.inner and (expand or not listed.inner.page):
            yield from listed_keys(listed.inner, listed, expand=expand)
