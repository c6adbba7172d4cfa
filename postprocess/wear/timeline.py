"""Follow faces that run on each other through their past, and on until each fails or is safe.

The steps grow with the depth that has been lost, since a load evens out quickly at first. Each
takes the loads at both its ends. Those at its end are solved with the wear that they cause.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from ...geometry.mesh import Array
from .design import FaceWear
from .layers import DepthShape, HardCase, Harm, Layers
from .steady import Step, steady_running
from .worn_life import WornLife

_GROWTH = 0.35  # of the depth lost so far, in one step
_EARLY_GROWTH, _EARLY_DEPTH = 2.0, 2e-3  # the same, and the mm up to which that holds
_OF_A_LIFE = 0.02  # at most, in the first step
_OF_THE_LAYER = 0.35  # of the damaged layer's thickness, at most, in one step
_AT_THE_END = 0.55  # the weight of a step's end. A half is exact, and a little more damps ripples
_FAR_PAST_ITS_LIFE = 10.0
_STILL_RISING = 1.002
_LONGEST_YEARS = 1e6
_REGRINDS_IN_A_ROW = 60  # a face that is then still undecided takes cuts so fine as to be wear


class Running(Protocol):
    """One state of service. Its lists hold an entry for each face."""

    @property
    def wear(self) -> Sequence[FaceWear]: ...

    @property
    def shapes(self) -> Sequence[DepthShape | None]: ...

    def first_step(self) -> float:
        """Start on these faces afresh. Returns the depth of wear that the first step may take."""
        ...

    def harms(self, worn: Sequence[Array], ahead: float) -> list[Harm]:
        """On faces that have lost so much, and that then wear for `ahead` years under this load."""
        ...


class Span(NamedTuple):
    """The faces ran so from `start` until `end`. Both are years from now, so not above 0."""

    start: float
    end: float
    running: Running


class Moment(NamedTuple):
    """So many `years` from now: what each face has lost, and what a year then does to it."""

    years: float
    worn: list[Array]
    harms: list[Harm]


@dataclass(frozen=True, eq=False)
class Timeline:
    """The life left to each face whose damage is followed, and the `moments` from now on.

    A short life shortens the first steps, unless all wear is `slowest` times as fast or more.
    """

    lives: list[WornLife | None]
    moments: list[Moment]
    slowest: float


class _Face:
    def __init__(
        self, strips: int, shapes: list[DepthShape], age: float, case: HardCase | None
    ) -> None:
        self.born, self._new = -age, (strips, shapes, case)
        self.renew()
        self.times, self.used = [0.0], [0.0]
        self.outrun = self.has_ended = False
        self._used_now = 0.0  # it falls when steel is taken off, which `used` never does
        self._last_rise = (0.0, 0.0, 0.0)  # the time, the loss and the share that was then used

    def renew(self) -> None:
        strips, shapes, case = self._new
        self.layers = Layers(strips, shapes, case) if shapes else None
        self.worn, self.so_far = np.zeros(strips), 0.0

    def next_regrind(self, wear: FaceWear, now: float) -> float:
        if wear.regrind is None or now < self.born:
            return math.inf
        cycles = math.floor((now - self.born) / wear.regrind.every + 1e-9) + 1
        return self.born + cycles * wear.regrind.every

    def regrind(self, depth: float) -> None:
        """The cut goes as deep as it must to clean up the most worn strip."""
        cut = max(self.worn.mean() + depth, self.worn.max()) - self.worn
        self.worn = self.worn + cut
        if self.layers:
            self.layers.remove(cut)
            self._used_now = self.layers.used

    def begin_the_future(self) -> None:
        self._last_rise, self._used_now = (0.0, float(self.worn.mean()), 0.0), 0.0
        self.has_ended = self.layers is None
        if self.layers:
            self.layers.close_the_past()

    def record(self, now: float, cycle: float, most: float) -> None:
        """Wear has outrun the damage once a whole layer and a `cycle` have gone without a rise."""
        assert self.layers is not None
        before, highest, self._used_now = self._used_now, self.used[-1], self.layers.used
        if before < highest < self._used_now:
            level = (highest - before) / (self._used_now - before)
            self.times.append(self.times[-1] + level * (now - self.times[-1]))
            self.used.append(highest)
        used, lost = max(self._used_now, highest), float(self.worn.sum()) / len(self.worn)
        self.times.append(now)
        self.used.append(used)
        if used > _STILL_RISING * self._last_rise[2] or not self.layers.is_under_its_case:
            self._last_rise = now, lost, used
        then, lost_then, _ = self._last_rise
        self.outrun = lost - lost_then > self.layers.reach and now - then > cycle
        self.has_ended = self.outrun or used > most

    def life(self) -> WornLife | None:
        if self.layers is None:
            return None
        return WornLife(np.array(self.times), np.array(self.used), self.outrun, self.so_far)


class Follower:
    """`ages` are those of the faces now. A `refinement` of 2 halves every step."""

    def __init__(
        self,
        future: Running,
        strips: int,
        past: Sequence[Span] = (),
        ages: Sequence[float] | None = None,
        *,
        refinement: float = 1.0,
        case: HardCase | None = None,
    ) -> None:
        self._future, self._past, self._refinement = future, past, refinement
        self._faces = []
        for index, age in enumerate(ages or [0.0] * len(future.wear)):
            shapes = [each.shapes[index] for each in [*(span.running for span in past), future]]
            known = [shape for shape in shapes if shape] if shapes[-1] else []
            self._faces.append(_Face(strips, known, age, case))
        self._moments: list[Moment] = []
        self._steps: list[Step] = []
        self._slowest, self._enough = 0.0, math.inf

    def follow(
        self,
        *,
        to_the_end: bool = False,
        keep_the_shape: bool = True,
        until: float = _LONGEST_YEARS,
        enough: float = math.inf,
    ) -> Timeline:
        """It stops far past each face's life, unless it is to go on until wear outruns the damage.

        If the faces were measured now, the past must not `keep_the_shape` that it gave them.
        It never goes beyond `until` years from now. It also stops after the step that passes
        `enough` years, which leaves every shorter life exactly as it is.
        """
        self._enough = enough
        for span in self._past:
            now = span.start
            while now < span.end:
                now = self._until_an_event(span.running, now, span.end)
        for face in self._faces:
            face.begin_the_future()
            face.worn = face.worn if keep_the_shape else 0 * face.worn + face.worn.mean()
        now, most = 0.0, math.inf if to_the_end else _FAR_PAST_ITS_LIFE
        while True:
            self._steps.clear()
            for _ in range(_REGRINDS_IN_A_ROW):
                now = self._until_an_event(self._future, now, until, most)
                if now >= until or self._has_ended(now):
                    lives = [face.life() for face in self._faces]
                    return Timeline(lives, self._moments, self._slowest)
            self._future = steady_running(self._future.wear, self._steps)

    def _has_ended(self, now: float) -> bool:
        """A face that loses nothing takes even damage, once the others have settled."""
        if now > self._enough:
            return True
        pairs = zip(self._faces, self._future.wear, strict=True)
        return all(face.has_ended or not wear.loss_per_year for face, wear in pairs)

    def _until_an_event(
        self, running: Running, now: float, end: float, most: float | None = None
    ) -> float:
        """Run until a face is reground or renewed, and do that. `most` is given in the future."""
        faces, wears = self._faces, running.wear
        regrinds = [face.next_regrind(wear, now) for face, wear in zip(faces, wears, strict=True)]
        stop = min(end, *regrinds, *(face.born for face in faces if face.born > now))
        start, first = now, running.first_step()
        harms = running.harms([face.worn for face in faces], 0.0)
        while now < stop:
            if most is not None:
                self._moments.append(Moment(now, [face.worn for face in faces], harms))
            years = min(self._step(wears, harms, first, now - start), stop - now)
            harms = self._advance(running, harms, years)
            now = stop if years == stop - now else now + years
            self._record(now, wears, most)
            if most is not None and self._has_ended(now):
                return now
        for face, wear, regrind in zip(faces, wears, regrinds, strict=True):
            if face.born == now:
                face.renew()
            elif wear.regrind and regrind <= now + 1e-9:
                face.regrind(wear.regrind.depth)
        return now

    def _step(
        self, wears: Sequence[FaceWear], harms: list[Harm], first: float, since: float
    ) -> float:
        closing = sum(sorted(wear.rate for wear in wears)[-2:])  # of the gap in one contact
        if not closing:
            return math.inf
        fastest = max(float(harm.peaks.max()) for harm in harms)
        at_first = min(first / closing, _OF_A_LIFE / fastest if fastest else math.inf)
        self._slowest = max(self._slowest, first / closing * fastest / _OF_A_LIFE)
        early = min(_EARLY_GROWTH * since, _EARLY_DEPTH / closing)
        longest = [max(at_first, early, _GROWTH * since)]
        for face, harm in zip(self._faces, harms, strict=True):
            if face.layers and not face.has_ended and (rate := float(harm.wear.max())) > 0:
                longest.append(_OF_THE_LAYER * face.layers.thickness / rate)
        return min(longest) / self._refinement

    def _advance(self, running: Running, start: list[Harm], years: float) -> list[Harm]:
        begun = [(1 - _AT_THE_END) * years * harm.wear for harm in start]
        worn = [face.worn + lost for face, lost in zip(self._faces, begun, strict=True)]
        end = running.harms(worn, _AT_THE_END * years)
        for face, before, after, lost in zip(self._faces, start, end, begun, strict=True):
            lost = lost + _AT_THE_END * years * after.wear
            face.worn = face.worn + lost
            if face.layers and not face.has_ended:
                face.layers.run(years, before, after, lost)
        self._steps.append(Step(years, start, end))
        return end

    def _record(self, now: float, wears: Sequence[FaceWear], most: float | None) -> None:
        cycle = max((wear.regrind.every for wear in wears if wear.regrind), default=0.0)
        for face in self._faces:
            if face.layers and most is None:
                face.so_far = max(face.so_far, face.layers.used)
            elif face.layers and most is not None and not face.has_ended:
                face.record(now, cycle, most)


@dataclass(frozen=True, eq=False)
class EvenRunning:
    """Faces that bear evenly: each with its `shapes`, its `yearly` peak damage and its `wear`."""

    wear: Sequence[FaceWear]
    shapes: Sequence[DepthShape | None]
    yearly: Sequence[float]
    strips: int = 1

    def first_step(self) -> float:
        return 0.1 * min((shape.thickness for shape in self.shapes if shape), default=1.0)

    def harms(self, worn: Sequence[Array], ahead: float) -> list[Harm]:
        even, faces = np.ones(self.strips), zip(self.wear, self.shapes, self.yearly, strict=True)
        return [
            Harm(yearly * even, even, wear.rate * even, shape, even)
            for wear, shape, yearly in faces
        ]
