"""The keys of a crack."""

from datetime import date
from typing import Annotated, Literal

from ....geometry.shaft import Shaft, Shoulder, Step
from ...cases.dates import Day, When, years_between, years_until
from ...cases.schema import Choice, Flag, Offset, Size, Table, Text, Usual, measured
from ...errors import KeyProblem
from ...reading import units

CrackSize = Annotated[Size, Usual(units.LENGTH, "0.1 mm", "2 m")]


class EarlierTable(Table):
    """An earlier measurement of the same crack."""

    depth: CrackSize
    length: CrackSize | None = None
    ago: Annotated[float, measured(units.YEARS, above="0 years")] | None = None
    on: Day | None = None


class CrackTable(Table):
    name: Text | None = None
    shape: Annotated[Literal["surface", "corner", "embedded", "through"], Choice] = "surface"
    face: Annotated[Literal["bore", "rim"], Choice] | None = None
    at: Offset | None = None
    roller: Annotated[Literal["left", "right"], Choice] | None = None
    depth: CrackSize
    length: CrackSize | None = None
    ligament: CrackSize | None = None
    weld: Flag = False
    residual_stress: (
        Annotated[float, measured(units.STRESS, least="0 MPa", most="2000 MPa")] | None
    ) = None
    stress: Annotated[Literal["fe", "linear"], Choice] = "fe"
    found_on: Day | None = None
    until: When | None = None
    earlier: EarlierTable | None = None

    def years_wanted(self, key: str) -> float | None:
        if self.until is None:
            return None
        return years_until(self.until, f"{key}.until", self.found_on, f"{key}.found_on")

    def years_ago(self, key: str) -> float | None:
        if (earlier := self.earlier) is None or earlier.ago:
            return earlier and earlier.ago
        if not (earlier.on and self.found_on and earlier.on < self.found_on):
            raise KeyProblem(
                f"{key}.earlier",
                f'needs ago, as in "6 months", or a date, on, before {key}.found_on',
            )
        return years_between(earlier.on, self.found_on)

    def dated(self, default: date | None) -> "CrackTable":
        return self if self.found_on or not default else self.replaced({"found_on": default})

    def check_history(self, key: str) -> None:
        self.years_wanted(key)
        self.years_ago(key)
        if (earlier := self.earlier) is None:
            return
        if earlier.ago and earlier.on:
            raise KeyProblem(f"{key}.earlier.ago", "and a date are both given. Keep one")
        for size in ("depth", "length"):
            if (then := getattr(earlier, size)) and then > (getattr(self, size) or 0.0):
                raise KeyProblem(
                    f"{key}.earlier.{size}",
                    f"is more than its {size} now. Give the latest measurement as the crack",
                )

    def check_in_a_ring(self, key: str, thickness: float, width: float) -> None:
        if self.face is None:
            raise KeyProblem(f"{key}.face", 'is missing. It is "bore" or "rim"')
        for name in ("at", "roller"):
            if getattr(self, name) is not None:
                raise KeyProblem(f"{key}.{name}", "is for a crack in a shaft, which has no face")
        if self.shape != "through" and not self.length:
            raise KeyProblem(f"{key}.length", f"is missing. A {self.shape} crack needs it")
        if (self.length or 0.0) > width * (1 + 1e-9):
            raise KeyProblem(f"{key}.length", f"is more than the tyre's width of {width:g} mm")
        if (self.shape == "embedded") != bool(self.ligament):
            cause = "is for an embedded crack only"
            missing = "is missing. It is the sound steel between the face and the crack"
            raise KeyProblem(f"{key}.ligament", cause if self.ligament else missing)
        if (reach := self.depth + (self.ligament or 0.0)) >= thickness:
            raise KeyProblem(
                f"{key}.depth", f"takes the crack through the wall of {thickness:g} mm"
            )
        if self.ligament and self.ligament > thickness - reach + 1e-9:
            raise KeyProblem(
                f"{key}.ligament", "leaves it nearer the other face. Give it from there"
            )
        self.check_history(key)

    def check_in_a_shaft(self, key: str, shaft: Shaft) -> None:
        if self.at is None or not 0 <= self.at <= shaft.length:
            raise KeyProblem(
                f"{key}.at", f"must be a place on the shaft, from 0 to {shaft.length:g} mm"
            )
        if self.shape != "surface":
            raise KeyProblem(f"{key}.shape", 'must be "surface" in a shaft')
        for name in ("face", "ligament"):
            if getattr(self, name):
                raise KeyProblem(f"{key}.{name}", "is for a crack in a tyre")
        step = cracked_step(shaft, self.at)
        if step.bore:
            raise KeyProblem(
                f"{key}.at", "lies in a hollow section, which the formulas do not cover"
            )
        if self.depth >= step.diameter / 2:
            raise KeyProblem(
                f"{key}.depth",
                f"is half the diameter of {step.diameter:g} mm or more. That is past what the "
                "formulas cover, and the shaft must not run",
            )
        if (self.length or 0.0) > 3.15 * step.diameter:
            raise KeyProblem(f"{key}.length", "is more than all the way round the shaft")
        self.check_history(key)


def shoulder_at(shaft: Shaft, at: float) -> Shoulder | None:
    """The one in whose fillet, or at whose corner, this place lies."""
    slack = 1e-6 * shaft.length
    return next(
        (s for s in shaft.shoulders if -slack <= s.side * (at - s.at) <= s.run + slack), None
    )


def cracked_step(shaft: Shaft, at: float) -> Step:
    return shoulder.small if (shoulder := shoulder_at(shaft, at)) else shaft.step_at(at)
