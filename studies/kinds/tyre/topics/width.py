"""The load and the life across the width of the faces."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .....fem.station.width.solve import LineLoad
from .....geometry.mesh import Array
from .....postprocess.life import Life
from .....postprocess.parts.rolling_fatigue import worst_of
from .....postprocess.parts.station.analysis import StationAnalysis
from .....postprocess.parts.station.design import SIDES
from .....postprocess.parts.station.tilt import halving_tilt
from .....postprocess.parts.station.trials import bearing_span
from .....postprocess.parts.station.width import WidthAnalysis
from .....postprocess.parts.tyre.across import loaded_edge, worst_strips
from .....postprocess.parts.tyre.fatigue import Damage
from .....postprocess.pictures.picture import Picture, in_the_appendix
from .....postprocess.text import Section
from ....results.files.tables import Rows, columns_as_rows
from ....results.finding import Finding, assumed, note
from ....results.record import Record, quantity
from ....results.sections import column_for_each
from ....results.topic import Tracked
from ....results.wording import life_text
from ..case import TyreCase
from .base import EDGE, ROLLERS, StationTopic

_EDGE = 0.05  # of the length of a contact


class LoadAcross(Record):
    middle_ratio: float = quantity("Load in the middle, over the mean load", shown=True)
    edge_ratio: float = quantity(
        "Load at the edge, over the mean load",
        about="Over the last 5% of the heavier end.",
        shown=True,
    )
    offset: float = quantity("Offset of the load from the middle", "mm", shown=True)
    length: float = quantity("Width in contact", "mm", shown=True)
    axial_force: float = quantity("Drag along the kiln", "kN", shown=True)


class Across(Record):
    load: LoadAcross = quantity("Load", flat=True, shown=True)
    bearing_move: float = quantity("Move of one bearing that undoes the tilt", "mm")
    shim: float = quantity("Shim that undoes the tilt", "mm", "Positive under the near bearing.")


class RollerAcross(Record):
    across: Across = quantity("Across the width")


class CavityLife(Record):
    life: Life = quantity("Life", flat=True)
    place: str = quantity("Place in the cavity")
    depth: float = quantity("Depth of that place below the rim", "mm")
    across: float | None = quantity("Its position across the width", "mm")


class Bound(Record):
    edge_ratio: float = quantity("Load at the edge, over the mean load", shown=True)
    peak_pressure: float = quantity("Peak pressure", "MPa", shown=True)
    contact: Life = quantity("Contact life of the tyre", "years", shown=True)


class Faces(Record):
    face: str = quantity("State of the faces")
    contact: Life = quantity("Contact life of the tyre", "years")
    halving_tilt: float | None = quantity("Tilt of one roller that halves that life", "mm/m")
    grind_depth: float = quantity("Deepest cut of grind_profile.csv", "mm")
    held_bore: Bound = quantity("With the bore held straight")


class WidthRecord(Record):
    contacts: dict[str, RollerAcross] = quantity("Contacts", each=ROLLERS)
    across: float | None = quantity(
        "Position across the width where the life ends", "mm", key="life.across_mm", default=None
    )
    upper_bound: bool = quantity(
        "Whether a sharp edge or corner makes the life an upper bound", key="life.upper_bound"
    )
    roller_upper_bound: bool = quantity(
        "Whether a sharp edge makes the roller's life an upper bound", key="life.roller.upper_bound"
    )
    cavity: CavityLife | None = quantity("Life at the cavity", key="life.cavity", default=None)
    width: Faces = quantity("Across the width")


class Width(StationTopic):
    def __init__(self, case: TyreCase, analysis: StationAnalysis, width: WidthAnalysis) -> None:
        super().__init__(case, analysis)
        self.width = width

    @cached_property
    def loads(self) -> list[LoadAcross]:
        """How each roller's load is spread."""
        return [_load_across(line) for line in self.width.main.solution.contacts]

    @cached_property
    def record(self) -> WidthRecord:
        width, governing = self.width, self.analysis.with_wear.fatigue.governing
        across, worn = None, self.analysis.with_wear.fatigue
        if isinstance(governing, Damage):
            across = worst_strips(width.duty)[0] if governing.across is None else governing.across
        return WidthRecord(
            contacts={name: self._roller(side) for side, name in enumerate(SIDES)},
            across=across,
            upper_bound=loaded_edge(width.duty) or width.has_sharp_cavity,
            roller_upper_bound=loaded_edge(width.duty),
            cavity=self._cavity(),
            width=Faces(
                face="run_in" if width.design.run_in else "as_machined",
                contact=Life(worst_of(worn.rolling.damage), self.design.turns_per_year),
                halving_tilt=halving_tilt(width),
                grind_depth=-width.grinding_profile[1].min(),
                held_bore=_bound(width.held_straight, self._life_with_the_bore_held()),
            ),
        )

    def findings(self) -> Iterator[Finding]:
        width, design = self.width, self.width.design
        if loaded_edge(width.duty) and (self.design.tyre_wear.rate or self.design.roller_wear.rate):
            yield note(
                "A sharp edge of a running face carries load until it has worn down. The peak of "
                "pressure at that edge is left out of the life."
            )
        elif loaded_edge(width.duty):
            yield Finding(
                "A sharp edge of a running face carries load, so it may pit or chip sooner than "
                "the life says.",
                "surface",
                "Grind a relief at the edges. To find its size, try it in the case as tyre.relief.",
                "The load rises toward the end of the contact, and the edge there is not relieved.",
                in_full="A sharp edge of a running face carries load. The pressure at such an "
                "edge cannot be computed, so the times until pitting are an upper bound.",
                place="the running faces",
                subject=EDGE,
            )
        if width.has_sharp_cavity:
            problem = (
                "The cavity has sharp corners, so the tyre may crack sooner than its life says."
            )
            cause = "A sharp corner has no finite stress, so the life is only an upper bound."
            remedy = "Give the real radius of those corners, as tyre.cavity.fillet."
            in_full = f"{problem} {cause} {remedy}"
            yield Finding(problem, "fracture", remedy, cause, in_full=in_full, place="the tyre")
        if self.design.is_skewed and self.design.rotation is None:
            yield assumed(
                "The sense of rotation is assumed, and it decides which way a skewed roller drags "
                "the tyre. Give operation.rotation."
            )
        if any(roller.tilt for roller in design.rollers) and not self.case.rollers.span_is_known:
            yield assumed(
                f"The shim is for an assumed span of {bearing_span(self.design):g} mm between a "
                "roller's bearings. Give rollers.bearing_span."
            )

    def conventions(self) -> Iterator[str]:
        if self.width.design.run_in:
            yield "The faces are taken as run in: worn until aligned rollers bear evenly."
        else:
            yield "The faces are taken as machined or as measured, and not yet run in."

    def sections(self) -> Iterator[Section]:
        record = self.record
        remark = "Offsets and drags are positive away from position 0."
        if record.cavity:
            remark += f" Life at the {record.cavity.place}: {life_text(record.cavity.life)}."
        rollers = {ROLLERS[side]: record.contacts[side].across for side in SIDES}
        yield from column_for_each("The load across the width", rollers, remark)
        yield Section("Alignment and grinding", ("", "Value"), list(self._corrections()))

    def details(self) -> Iterator[Section]:
        bounds = {
            "As modelled": _bound(self.width, self._contact_life),
            "If the shell held the bore straight": self.record.width.held_bore,
        }
        remark = (
            "A stiff shell keeps the tyre from twisting, which loads its edges more. This is the "
            "largest unknown across the width. A real shell should lie between the two columns."
        )
        if self.design.wears:
            remark += " Both columns, and the lives across the width, leave out the wear."
        yield from column_for_each("How the shell holds the tyre", bounds, remark)

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures import width as drawn

        main = self.width.main
        yield drawn.load_picture(main, self.width.held_straight.main)
        finite = {
            name if name == "tyre" else f"{name} roller": years
            for name, years in self._years_across.items()
            if np.isfinite(years).any()
        }
        if finite:
            yield drawn.life_picture(self.width.places, finite)
        yield in_the_appendix(drawn.bending_picture(main))
        yield in_the_appendix(drawn.section_picture(main))

    def tables(self) -> dict[str, Rows]:
        columns = ("roller", "at_mm", "ratio", "line_load_kn_per_mm", "pressure_mpa", "gap_mm")
        lives = {f"{name}_years": years for name, years in self._years_across.items()}
        at, height = self.width.grinding_profile
        return {
            "across.csv": (columns, list(self._strips())),
            "lives_across.csv": columns_as_rows({"at_mm": self.width.places} | lives),
            "grind_profile.csv": columns_as_rows({"at_mm": at, "height_mm": height.round(6) + 0.0}),
        }

    def tracked(self) -> list[Tracked]:
        heavier = f"contacts.{SIDES[self.analysis.plane.heavier_side]}.across"
        keys = (f"{heavier}.middle_ratio", f"{heavier}.edge_ratio", "life.cavity.years")
        return [Tracked(key) for key in keys]

    def methods(self) -> list[str]:
        return [
            "Across the width: the tyre and the rollers are bodies of revolution, solved by finite "
            "elements on their cross-sections. Each contact is cut into strips along the kiln."
        ]

    def assumptions(self) -> Iterator[str]:
        if self.width.design.run_in:
            yield (
                "The faces are run in: they have worn until aligned rollers bear evenly, under "
                "today's load and heat. Any crown, relief or profile is added to that shape."
            )
        else:
            yield "The faces are as machined or as measured, and have not yet worn to fit."
        if self.width.design.holder:
            yield "The shell resists a twist of the tyre all round, as if it never left the bore."
        else:
            yield "The shell presses evenly across the width. A stiff shell loads the edges more."

    @property
    def _contact_life(self) -> Life:
        return Life(worst_of(self.analysis.fatigue.rolling.damage), self.design.turns_per_year)

    def _life_with_the_bore_held(self) -> Life:
        return Life(self.width.held_straight.contact_damage(), self.design.turns_per_year)

    def _roller(self, side: int) -> RollerAcross:
        move = self.width.design.rollers[side].tilt * bearing_span(self.design)
        shim = move / math.cos(self.design.station.support_angle)
        return RollerAcross(across=Across(load=self.loads[side], bearing_move=move, shim=shim))

    def _cavity(self) -> CavityLife | None:
        if not isinstance(inside := self.analysis.fatigue.bending.get("cavity"), Damage):
            return None
        life = self.analysis.life_of(inside)
        return CavityLife(life=life, place=inside.place, depth=inside.depth, across=inside.across)

    def _corrections(self) -> Iterator[tuple[str, float | None]]:
        faces, tilt = self.record.width, self.record.width.halving_tilt
        yield "Tilt of one roller that halves the contact life, mm/m", tilt and 1e3 * tilt
        yield (
            "Deepest cut of the profile that bears evenly (grind_profile.csv), mm",
            faces.grind_depth,
        )
        for side, roller in self.record.contacts.items():
            if shim := roller.across.shim:
                end = "near" if shim > 0 else "far"
                yield f"Shim under the {end} bearing of the {side} roller, mm", abs(shim)

    @cached_property
    def _years_across(self) -> dict[str, Array]:
        """The contact life of the tyre and of each roller at the width's places, where known."""
        width, design = self.width, self.design
        lives = {
            "tyre": [Life(width.contact_damage(x), design.turns_per_year) for x in width.places]
        }
        for side, name in enumerate(SIDES):
            damages = (width.roller_damage(side, x, design.roller_material) for x in width.places)
            lives[name] = [Life(damage, design.roller_turns_per_year) for damage in damages]
        return {
            name: np.array([life.years for life in own])
            for name, own in lives.items()
            if all(life.is_known for life in own)
        }

    def _strips(self) -> Iterator[tuple[object, ...]]:
        """The rows of across.csv. A loaded corner has no finite pressure."""
        station = self.design.station
        for name, line in zip(SIDES, self.width.main.solution.contacts, strict=True):
            loads = (line.ratios * line.force / line.length).tolist()
            for index, (x, load) in enumerate(zip(line.centres.tolist(), loads, strict=True)):
                pressure = station.hertz(load * station.contact_width).peak_pressure
                if load > 0 and index in (0, len(loads) - 1):
                    pressure = None
                yield name, x, line.ratios[index], load / 1e3, pressure, line.gap[index]


def _load_across(line: LineLoad) -> LoadAcross:
    return LoadAcross(
        middle_ratio=float(line.at(line.edges.mean())),
        edge_ratio=max(line.mean_between(0, _EDGE), line.mean_between(1 - _EDGE, 1)),
        offset=round(line.centroid, 6) + 0.0,
        length=line.loaded_length,
        axial_force=line.axial_force,
    )


def _bound(width: WidthAnalysis, contact_life: Life) -> Bound:
    return Bound(
        edge_ratio=max(_load_across(line).edge_ratio for line in width.main.solution.contacts),
        peak_pressure=max(contact.patch.peak_pressure for contact in width.main.shown.contacts),
        contact=contact_life,
    )
