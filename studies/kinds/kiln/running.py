"""The one speed, days of running and sense of rotation that all piers of a kiln share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..tyre.keys.service import OperationTable as StationOperation
from .keys.service import OperationTable

_SHARED = ("speed", "days_per_year", "rotation")


@dataclass(frozen=True, eq=False)
class Running:
    """The kiln's `own` table comes first, then its `shared` station, and then the `piers`."""

    own: OperationTable
    shared: StationOperation | None
    piers: Sequence[StationOperation]

    @cached_property
    def values(self) -> dict[str, Any]:
        """Each that is given anywhere. Where only piers give it, the harshest of theirs counts."""
        values = {}
        for name in _SHARED:
            of_the_kiln = [*_given([self.own], name), *_given([self.shared], name)]
            if of_the_kiln:
                values[name] = of_the_kiln[0]
            elif of_the_piers := _given(self.piers, name):
                values[name] = max(of_the_piers)
        return values

    @cached_property
    def operation(self) -> StationOperation:
        """The values as a station holds them, with its defaults."""
        return StationOperation.model_construct(set(self.values), **self.values)

    def overruled(self) -> Iterator[tuple[int, str]]:
        """Each pier and key for which the station says something else than the kiln."""
        for index, pier in enumerate(self.piers):
            for name in _SHARED:
                if any(value != self.values[name] for value in _given([pier], name)):
                    yield index, name


def _given(tables: Sequence[OperationTable | StationOperation | None], name: str) -> list[Any]:
    values = [getattr(each, name) for each in tables if each and name in each.model_fields_set]
    return ["anticlockwise" if each == "counterclockwise" else each for each in values if each]
