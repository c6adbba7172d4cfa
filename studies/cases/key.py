"""The one declaration of a case's key.

Reading, bounds, labels, help, the reference pages and a survey's columns all follow from it.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from pydantic import BeforeValidator, Field

from . import limits
from .values.sorts import Sort

REQUIRED: Any = ...


@dataclass(frozen=True, eq=False, repr=False)
class Key:
    """What `key` was told, with its arguments' names."""

    label: str
    help: str
    sort: Sort | None
    default: Any
    rule: str
    assumed: bool
    group: str
    basic: bool
    excludes: tuple[str, ...]
    instead_of: tuple[str, ...]
    changes_mesh: bool
    entries: tuple[int, int] | None
    from_file: bool
    headings: tuple[str, ...]
    table: Callable[[], type] | None
    supplies: tuple[str, ...]

    @property
    def rivals(self) -> tuple[str, ...]:
        return self.excludes + self.instead_of

    def with_default(self, default: Any) -> Any:
        """This key for another table, in which it has another default."""
        return _field(replace(self, default=default))


def key(
    label: str,
    help: str,
    sort: Sort | None = None,
    *,
    default: Any = REQUIRED,
    rule: str = "",
    assumed: bool = False,
    group: str = "",
    basic: bool = False,
    excludes: tuple[str, ...] = (),
    instead_of: tuple[str, ...] = (),
    changes_mesh: bool = True,
    entries: tuple[int, int] | None = None,
    from_file: bool = False,
    headings: tuple[str, ...] = (),
    table: Callable[[], type] | None = None,
    supplies: tuple[str, ...] = (),
) -> Any:
    """Declare a field of a `Table`.

    label: The key's name in an engineer's words. For a list, the name of one entry.
    help: Sentences that say what to enter.
    sort: The quantity, unit, bounds and usual range. A table or a list of tables has none.
    default: As a user would type it. It is None for an optional key, and {} for a table whose
        keys all have defaults.
    rule: The default in words, where it follows from other keys.
    assumed: Whether the default is our assumption, which the user had better replace.
    group: The heading under which it is listed. Without one, it stands with its table.
    basic: Whether a first case should give it.
    excludes: Keys of the same table that may not be given with it. Name each pair once.
    instead_of: The same for keys that say the same thing in another way. Overriding either
        of the two then removes the other.
    changes_mesh: False if neither it nor any key inside it needs a new mesh.
    entries: The least and the largest length of a list. Use `any_number` or `at_least`.
    from_file: Whether the name of a table file may stand in its place.
    headings: Other names for its column in a survey.
    table: Gives the table that it holds, where importing that early would slow every start.
    supplies: The keys of its table that come from elsewhere here, and so are not required.
    """
    if entries and not entries[0]:
        default = ()
    return _field(
        Key(
            label,
            help,
            sort,
            default,
            rule,
            assumed,
            group,
            basic,
            excludes,
            instead_of,
            changes_mesh,
            entries,
            from_file,
            headings,
            table,
            supplies,
        )
    )


def any_number(most: int = limits.LIST_ENTRIES) -> tuple[int, int]:
    """The `entries` of a list that may be left out."""
    return 0, most


def at_least(count: int) -> tuple[int, int]:
    """The `entries` of a list that is required."""
    return count, limits.LIST_ENTRIES


def _field(declared: Key) -> Any:
    """The pydantic field that reads this key, and carries its declaration."""
    options: dict[str, Any] = {}
    if declared.entries:
        options["min_length"], options["max_length"] = declared.entries
    if isinstance(declared.default, dict):
        options |= {"default": declared.default, "validate_default": True}
    elif declared.default is not REQUIRED:
        read = declared.sort.read if declared.sort else lambda typed: typed
        options["default"] = read(declared.default)
    field = Field(**options)
    field.metadata.append(declared)
    if declared.sort:
        field.metadata.append(BeforeValidator(declared.sort.read))
    return field
