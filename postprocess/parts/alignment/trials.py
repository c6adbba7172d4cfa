"""A kiln with one input set right, to see how much that input is to blame."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ....fem.kiln.beam import roller_moves, station_moves
from ....geometry.mesh import Array, GeometryError
from ..kiln.assessment import Assessment
from ..kiln.piers import Kiln, KilnAnalysis
from ..station.analysis import StationAnalysis
from ..station.design import StationDesign
from .limits import max_moves
from .stages import rounded

SIDEWAYS, UPWARD = 0, 1  # the rows of an axis

_LEAST_MOVE = 0.25  # mm


class Trial:
    """The kiln `before`, under other loads. Each pier is solved only when it is asked for.

    The piers that it leaves `unchanged` are given by their index.
    """

    def __init__(
        self,
        before: Assessment,
        load: Callable[[], KilnAnalysis],
        unchanged: Mapping[int, StationAnalysis | None] = {},
    ) -> None:
        self.before, self._load, self._piers = before, load, dict(unchanged)

    @cached_property
    def unsolved(self) -> Assessment:
        """With its loads and its shell, but without its piers."""
        return replace(self.before, analysis=self._load())

    @cached_property
    def solved(self) -> Assessment:
        piers = [self.pier(index) for index in range(self.before.kiln.count)]
        return replace(self.before, analysis=replace(self.unsolved.analysis, piers=piers))

    def pier(self, index: int) -> StationAnalysis | None:
        if index not in self._piers:
            try:
                self._piers[index] = self.before.kiln.pier_of(self.unsolved.analysis, index)
            except GeometryError:  # so heavy that the patch outgrows the ring
                self._piers[index] = None
        return self._piers[index]


def with_moves(before: Assessment, inward: Array) -> Trial:
    """The rollers go so far `inward`, as (2, piers)."""
    kiln = before.kiln
    moves = station_moves(inward, kiln.design.support_angles)
    return Trial(before, lambda: kiln.loaded(kiln.moved(kiln.axis, moves)))


def with_turns(before: Assessment, turns: Array) -> Trial:
    """Each roller turns its far end inward by its angle in `turns` (piers, 2)."""
    kiln = before.kiln
    settings = [
        None if pier.setting is None else pier.setting + np.outer(turn, [0, 1])
        for pier, turn in zip(kiln.design.piers, turns, strict=True)
    ]
    analysis = before.analysis
    turned = replace(analysis, settings=kiln.against_the_shell(analysis.state, settings))
    unturned = {index: analysis.piers[index] for index, own in enumerate(turns) if not own.any()}
    return Trial(before, lambda: turned, unturned)


def without_crank(before: Assessment) -> Trial:
    analysis, beam = before.analysis, before.kiln.beam
    return Trial(before, lambda: replace(analysis, state=beam.solve(analysis.axis), turn=None))


def with_station(
    before: Assessment, index: int, change: Callable[[StationDesign], StationDesign]
) -> StationAnalysis | None:
    """One pier after a change to its design, under the same loads."""
    analysis, pier = before.analysis, before.analysis.piers[index]
    assert pier is not None
    stations, settings = list(analysis.stations), list(analysis.settings)
    stations[index] = changed = change(pier.design)
    if changed.width:
        settings[index] = np.array([(each.tilt, each.skew) for each in changed.width.rollers])
    return Trial(before, lambda: replace(analysis, stations=stations, settings=settings)).pier(
        index
    )


class TowardTheLine(NamedTuple):
    """In one plane: how far each pier is `off` the line through the end piers, and the rounded
    moves of the rollers `inward` (2, piers) that bring it back. At the piers that are
    `beyond_the_limit`, they are more than the case allows.
    """

    off: Array
    inward: Array
    beyond_the_limit: list[int]


def toward_the_line(kiln: Kiln, plane: int) -> TowardTheLine:
    """The end piers stay, since they have the seals."""
    design, count = kiln.design, kiln.count
    at = np.array([pier.at for pier in design.piers])
    along = (at - at[0]) / np.ptp(at)
    to_offsets = np.eye(count)
    to_offsets[:, [0, -1]] -= np.column_stack([1 - along, along])
    off, limits = to_offsets @ kiln.axis[plane], max_moves(design, straightening=False)
    free = [i for i in range(1, count - 1) if limits[i] and design.piers[i].max_roller_move != 0]
    own = slice(plane * count, (plane + 1) * count)
    to_axis, moves = kiln.move_rates.to_axis[own, own], np.zeros((2, count))
    moves[plane, free] = -np.linalg.solve((to_offsets @ to_axis)[np.ix_(free, free)], off[free])
    inward = rounded(roller_moves(moves, design.support_angles))
    inward[:, np.abs(inward).max(axis=0) < _LEAST_MOVE] = 0.0
    beyond_the_limit = [
        index
        for index in free
        if abs(to_axis[index] @ moves[plane]) > (design.piers[index].max_move or np.inf)
        or np.abs(inward[:, index]).max() > (design.piers[index].max_roller_move or np.inf)
    ]
    return TowardTheLine(off, inward, beyond_the_limit)
