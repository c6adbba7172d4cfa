"""A table of a case file, which knows its declared keys."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Self, get_args

from pydantic import BaseModel, ConfigDict, model_validator

from ..errors import KeyProblem
from ..reading import units
from .key import Key
from .values.sorts import Sort


@dataclass(frozen=True)
class Unusual:
    """A value outside the usual range of its key."""

    key: str
    value: float
    sort: Sort

    @property
    def words(self) -> str:
        """What is said of the key, after its name."""
        assert self.sort.quantity and self.sort.usual
        low, high = self.sort.usual
        return f"is {self.sort.quantity.show(self.value)}, outside the usual {low} to {high}."

    def __str__(self) -> str:
        return f"{self.key} {self.words} Check the number and its unit."


class Table(BaseModel):
    """One table of a case file. Each of its fields is declared with `key`."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid")

    # For a table that many cases share: the page of the docs that lists its keys.
    page: ClassVar[str] = ""

    @model_validator(mode="before")
    @classmethod
    def _in_standard_form(cls, data: Any) -> Any:
        data = cls.expand(data)
        if not isinstance(data, dict):
            return data
        fields, standard = cls.declared(), {}
        for name, value in data.items():
            twin = twin_key(name)
            if name not in fields and twin in fields and twin not in data:
                standard[twin] = _as_twin(name, value)
            else:
                standard[name] = value
        return standard

    @classmethod
    def expand(cls, data: Any) -> Any:
        """The table that a short form stands for."""
        return data

    @classmethod
    def declared(cls) -> dict[str, Key]:
        """The declaration of each key, by its name."""
        return _declarations(cls)

    @classmethod
    def inner(cls, name: str) -> "type[Table] | None":
        """The table, or the table of each entry, that the key `name` holds."""
        return _inner_table(cls, name)

    @classmethod
    def rivals_of(cls, name: str, *, same_thing: bool = False) -> set[str]:
        """The keys that may not stand beside `name`, or only those that say the `same_thing`."""
        pairs = _rival_pairs(cls, same_thing=same_thing)
        return {other for pair in pairs if name in pair for other in pair} - {name}

    def gives(self, name: str) -> bool:
        """Whether the case sets this key to something other than its default."""
        default = type(self).model_fields[name].default
        return name in self.model_fields_set and getattr(self, name) != default

    def defaults_used(self) -> dict[str, str]:
        """This table's own defaults that the analysis relies on, as a user would type them."""
        return {
            name: as_typed(declared.default)
            for name, declared in self.declared().items()
            if name not in self.model_fields_set and isinstance(declared.default, str | int | float)
        }

    def replaced(self, changes: Mapping[str, Any]) -> Self:
        """A copy with some dotted keys set to values that are already read. Nothing is checked."""
        values = {name: getattr(self, name) for name in self.declared()}
        for dotted, value in changes.items():
            name, _, rest = dotted.partition(".")
            values[name] = values[name].replaced({rest: value}) if rest else value
        given = self.model_fields_set | {dotted.partition(".")[0] for dotted in changes}
        return self.model_construct(given, **values)

    def tables(self, prefix: str = "") -> Iterator[tuple[str, "Table"]]:
        """This table and all inside it, each with the start of its keys."""
        yield prefix, self
        for name in _table_keys(type(self)):
            value = getattr(self, name)
            if isinstance(value, tuple):
                for index, entry in enumerate(value):
                    yield from entry.tables(f"{prefix}{name}[{index}].")
            elif value is not None:
                yield from value.tables(f"{prefix}{name}.")

    def clashes(self) -> Iterator[KeyProblem]:
        """Each pair of keys that exclude each other and are both given, in any table inside."""
        for prefix, table in self.tables():
            for first, second in _rival_pairs(type(table), same_thing=False):
                if table.gives(first) and table.gives(second):
                    yield KeyProblem(prefix + first, f"and {second} are both given. Keep one")

    def unusual(self) -> list[Unusual]:
        """The values that are more likely a slip of the unit, in any table inside."""
        return [
            Unusual(prefix + name, value, sort)
            for prefix, table in self.tables()
            for name, sort in _usual_ranges(type(table))
            if isinstance(value := getattr(table, name), float) and not sort.is_usual(value)
        ]


@cache
def _declarations(table: type[Table]) -> dict[str, Key]:
    return {
        name: next(mark for mark in field.metadata if isinstance(mark, Key))
        for name, field in table.model_fields.items()
    }


@cache
def _inner_table(table: type[Table], name: str) -> type[Table] | None:
    if (declared := table.declared().get(name)) is None:
        return None
    if declared.table:
        return declared.table()
    annotation = table.model_fields[name].annotation
    candidates = (annotation, *get_args(annotation))
    return next((c for c in candidates if isinstance(c, type) and issubclass(c, Table)), None)


@cache
def _table_keys(table: type[Table]) -> list[str]:
    declared = table.declared()
    return [name for name in declared if declared[name].table or table.inner(name)]


@cache
def _rival_pairs(table: type[Table], *, same_thing: bool) -> list[tuple[str, str]]:
    return [
        (name, rival)
        for name, declared in table.declared().items()
        for rival in (declared.instead_of if same_thing else declared.rivals)
    ]


@cache
def _usual_ranges(table: type[Table]) -> list[tuple[str, Sort]]:
    sorts = {name: declared.sort for name, declared in table.declared().items()}
    return [(name, sort) for name, sort in sorts.items() if sort and sort.usual]


def twin_key(name: str) -> str:
    """The key for the same size as a diameter, or as a radius."""
    if "radius" in name:
        return name.replace("radius", "diameter")
    return name.replace("diameter", "radius")


def _as_twin(name: str, typed: Any) -> Any:
    """A diameter as a radius, or a radius as a diameter."""
    try:
        size = units.LENGTH.parse(typed)
    except ValueError:
        return typed  # the twin key then reports it, along with any other fault
    return f"{size / 2 if 'diameter' in name else 2 * size!r} mm"


def as_typed(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)
