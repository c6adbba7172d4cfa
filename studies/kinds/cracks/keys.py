"""The keys of a crack."""

from collections.abc import Iterator
from datetime import date
from typing import Literal, NamedTuple

from ....geometry.shaft import Shaft, Step
from ....postprocess.fracture.found import EarlierSize, FoundCrack, Shape
from ....postprocess.parts.station.design import SIDES
from ....postprocess.parts.station.found import StationCrack
from ...cases.key import key
from ...cases.schema import Table
from ...cases.values.dates import DATE, DATE_OR_SPAN, years_between, years_until
from ...cases.values.sorts import CHOICE, FLAG, OFFSET, SIZE, TEXT, TIME_SPAN, measure
from ...errors import KeyProblem, in_stages
from ...reading import units

_CRACK_SIZE = SIZE.usually("0.1 mm", "2 m")
_ALL_THE_WAY_ROUND = 3.15  # diameters


class EarlierTable(Table):
    depth: float = key("Depth", "The crack's depth at the earlier inspection.", _CRACK_SIZE)
    length: float | None = key(
        "Length",
        "The crack's length at the earlier inspection.",
        _CRACK_SIZE,
        default=None,
        rule="in the same proportion to the depth as now",
    )
    ago: float | None = key(
        "Time since then",
        'The time from the earlier inspection to the latest one, such as "6 months".',
        TIME_SPAN,
        default=None,
        excludes=("on",),
    )
    on: date | None = key("Measured on", "The date of the earlier inspection.", DATE, default=None)


class CrackTable(Table):
    page = "cracks.md#keys"

    name: str | None = key("Name", "The crack's name in the report.", TEXT, default=None)
    shape: Shape = key(
        "Shape",
        "The shape of the crack. A `through` crack spans the whole width of the tyre. In a shaft, "
        "only `surface` is allowed.",
        CHOICE,
        default="surface",
        basic=True,
    )
    face: Literal["bore", "rim"] | None = key(
        "Face",
        "For a crack in a tyre: the face from which it grows.",
        CHOICE,
        default=None,
        basic=True,
    )
    at: float | None = key(
        "Position",
        "For a crack in a shaft: its distance from the shaft's left end. A crack close to a "
        "shoulder is assessed at the worst point of the fillet, if that point is worse than the "
        "given position.",
        OFFSET,
        default=None,
        basic=True,
    )
    roller: Literal["left", "right"] | None = key(
        "Roller",
        "For a crack in `rollers.shaft`: which roller has the cracked shaft. Give `at` too.",
        CHOICE,
        default=None,
    )
    depth: float = key(
        "Depth",
        "The size of the crack itself, measured in the direction through the wall.",
        _CRACK_SIZE,
        basic=True,
    )
    length: float | None = key(
        "Length",
        "The crack's whole length along the face.",
        _CRACK_SIZE,
        default=None,
        rule="in a shaft, the length of a crack whose front meets the surface at right angles",
        basic=True,
    )
    ligament: float | None = key(
        "Ligament",
        "For an embedded crack: the thickness of uncracked steel between the crack and the nearer "
        "face.",
        _CRACK_SIZE,
        default=None,
    )
    weld: bool = key("At a weld", "Whether the crack lies in a repair weld.", FLAG, default=False)
    residual_stress: float | None = key(
        "Residual stress",
        "The tensile residual stress at the crack. It is taken as uniform through the wall.",
        measure(units.STRESS, least="0 MPa", most="2000 MPa"),
        default=None,
    )
    stress: Literal["fe", "linear"] = key(
        "Stress through the wall",
        "Which stress drives the crack. `fe` uses the finite-element stress. `linear` uses the "
        "stress of a hand calculation: a straight line between the tyre's two faces, or a shaft's "
        "nominal stress.",
        CHOICE,
        default="fe",
    )
    found_on: date | None = key(
        "Found on",
        "The date of the inspection. If you give it, the report also shows the date up to which "
        "the crack is safe.",
        DATE,
        default=None,
        rule="in a kiln, `kiln.surveyed_on`",
    )
    until: date | float | None = key(
        "To last until",
        "How long the cracked part must stay in service, usually until the next stop. Give a date, "
        'or a time span such as "6 months".',
        DATE_OR_SPAN,
        default=None,
        rule="`operation.target_life`",
        basic=True,
    )
    earlier: EarlierTable | None = key(
        "Earlier measurement",
        "The size of the same crack at an earlier inspection. It is used to find the crack's real "
        "rate of growth.",
        default=None,
    )

    def found(self, target_life: float | None) -> FoundCrack:
        """The crack for the mechanics. Without `until`, it is to last for the target life."""
        earlier = None
        if self.earlier and (years_ago := self._years_ago()):
            earlier = EarlierSize(self.earlier.depth, self.earlier.length, years_ago)
        return FoundCrack(
            self.shape,
            self.depth,
            self.length,
            self.ligament,
            self.weld,
            self.residual_stress,
            earlier,
            self._years_wanted("") or target_life,
        )

    def dated(self, default: date | None) -> "CrackTable":
        """The crack with the date `default`, unless it has one."""
        return self if self.found_on or not default else self.replaced({"found_on": default})

    def problems_in_a_ring(self, own: str, thickness: float, width: float) -> Iterator[KeyProblem]:
        """`own` is the crack's key, and the sizes are the tyre's."""
        yield from in_stages(
            lambda: self._misplaced_in_a_ring(own), lambda: self._too_large(own, thickness, width)
        )
        yield from self._problems_of_time(own)

    def problems_in_a_shaft(self, own: str, shaft: Shaft) -> Iterator[KeyProblem]:
        """`own` is the crack's key."""
        if self.at is None or not 0 <= self.at <= shaft.length:
            place = f"must be a place on the shaft, from 0 to {shaft.length:g} mm"
            yield KeyProblem(f"{own}.at", place)
        else:
            yield from self._beyond_the_formulas(own, shaft.cut_at(self.at))
        if self.shape != "surface":
            yield KeyProblem(f"{own}.shape", 'must be "surface" in a shaft')
        for name in ("face", "ligament"):
            if self.gives(name):
                yield KeyProblem(
                    f"{own}.{name}", "is for a crack in a tyre, not in a shaft. Leave it out"
                )
        yield from self._problems_of_time(own)

    def _years_wanted(self, own: str) -> float | None:
        if self.until is None:
            return None
        return years_until(self.until, f"{own}.until", self.found_on, f"{own}.found_on")

    def _years_ago(self) -> float | None:
        """None if the earlier measurement has no usable time."""
        if self.earlier is None:
            return None
        if self.earlier.on and self.found_on and self.earlier.on < self.found_on:
            return years_between(self.earlier.on, self.found_on)
        return self.earlier.ago

    def _problems_of_time(self, own: str) -> Iterator[KeyProblem]:
        try:
            self._years_wanted(own)
        except KeyProblem as problem:
            yield problem
        if self.earlier is None:
            return
        if self._years_ago() is None:
            yield KeyProblem(
                f"{own}.earlier",
                'needs the time of the earlier inspection. Give `ago`, such as "6 months", or give '
                f"the date `on` together with a later {own}.found_on",
            )
        for size in ("depth", "length"):
            if (then := getattr(self.earlier, size)) and then > (getattr(self, size) or 0.0):
                yield KeyProblem(
                    f"{own}.earlier.{size}",
                    f"is more than the crack's {size} now, but a crack cannot shrink. Give the "
                    f"latest size as the crack's own {size}, and the older size under `earlier`",
                )

    def _misplaced_in_a_ring(self, own: str) -> Iterator[KeyProblem]:
        if self.face is None:
            yield KeyProblem(
                f"{own}.face",
                'is missing. Give the face of the tyre from which the crack grows: "bore" or "rim"',
            )
        for name in ("at", "roller"):
            if self.gives(name):
                yield KeyProblem(
                    f"{own}.{name}",
                    "is for a crack in a shaft, but `face` is for a crack in a tyre. Keep one of "
                    "the two",
                )
        if self.shape != "through" and not self.length:
            yield KeyProblem(f"{own}.length", f"is missing. A {self.shape} crack needs it")
        if self.ligament and self.shape != "embedded":
            yield KeyProblem(
                f"{own}.ligament",
                'is for an embedded crack only. Leave it out, or set shape = "embedded"',
            )
        if self.shape == "embedded" and not self.ligament:
            cause = (
                "is missing. An embedded crack needs the thickness of uncracked steel between the "
                "face and the crack"
            )
            yield KeyProblem(f"{own}.ligament", cause)

    def _too_large(self, own: str, thickness: float, width: float) -> Iterator[KeyProblem]:
        if (self.length or 0.0) > width * (1 + 1e-9):
            yield KeyProblem(f"{own}.length", f"is more than the tyre's width of {width:g} mm")
        reach = self.depth + (self.ligament or 0.0)
        if reach >= thickness:
            cause = (
                f"takes the crack through the wall, which is {thickness:g} mm thick. Check the "
                "crack's size and its unit"
            )
            yield KeyProblem(f"{own}.depth", cause)
        elif self.ligament and self.ligament > thickness - reach + 1e-9:
            cause = (
                "puts the crack nearer the other face. Name that face, and measure the ligament "
                "from it"
            )
            yield KeyProblem(f"{own}.ligament", cause)

    def _beyond_the_formulas(self, own: str, step: Step) -> Iterator[KeyProblem]:
        if step.bore:
            cause = (
                "lies in a hollow section of the shaft, but the crack formulas cover only solid "
                "sections"
            )
            yield KeyProblem(f"{own}.at", cause)
        if self.depth >= step.diameter / 2:
            yield KeyProblem(
                f"{own}.depth",
                f"is at least half the diameter of the shaft ({step.diameter:g} mm). The crack "
                "formulas do not cover so deep a crack, and the shaft must not run",
            )
        if (self.length or 0.0) > _ALL_THE_WAY_ROUND * step.diameter:
            yield KeyProblem(
                f"{own}.length",
                "is more than all the way round the shaft. Check the length and its unit",
            )


class ListedCrack(NamedTuple):
    """A crack with its `key` in the case, and its `label` for people.

    If it names no time, it is to last for the `target_life`. One that a roller's shaft lists
    itself is `in_either_shaft`.
    """

    key: str
    label: str
    table: CrackTable
    target_life: float | None
    in_either_shaft: bool = False

    def in_a_station(self) -> StationCrack:
        table, sides = self.table, (0, 1) if self.in_either_shaft else ()
        if table.roller:
            sides = (SIDES.index(table.roller),)
        found = table.found(self.target_life)
        return StationCrack(found, table.stress == "linear", table.face, table.at or 0.0, sides)
