"""One crack, from its keys and the stress at its place to its numbers, checks and warnings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from typing import Any

from ....postprocess.fatigue.constants import Basis
from ....postprocess.fracture import laws
from ....postprocess.fracture.diagram import Diagram, charpy_toughness
from ....postprocess.fracture.prognosis import Prognosis
from ....postprocess.fracture.shapes import (
    Arc,
    BarEllipse,
    Corner,
    Crack,
    Embedded,
    Surface,
    Through,
)
from ....postprocess.fracture.wall import MPA_ROOT_M, Wall
from ....postprocess.text import LONGEST_YEARS
from ...cases.materials import Material
from ...reading.units import DAYS_IN_A_YEAR
from ...results.dictionaries.check import Check
from .keys import CrackTable

_SHAPES = {"surface": Surface, "corner": Corner, "embedded": Embedded, "through": Through}
_SOURCE = "BS 7910, from secondary sources"


@dataclass(frozen=True, eq=False)
class Site:
    """Where a crack lies. A `groove` there adds its depth. `load` is the vertical one on a tyre."""

    words: str
    wall: Wall
    steel: Material
    basis: Basis
    turns_per_year: float | None
    target_years: float | None = None
    celsius: float = 20.0
    under_a_hub: bool = False
    groove: float = 0.0
    load: float | None = None
    notes: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Finding:
    key: str
    label: str
    table: CrackTable
    site: Site

    @cached_property
    def prognosis(self) -> Prognosis:
        table, site = self.table, self.site
        wall, earlier = replace(site.wall, residual=table.residual_stress or 0.0), None
        now = self._crack(table.depth, table.length).covered(wall)
        if (then := table.earlier) and (years := table._years_ago()):
            length = then.length or (table.length and table.length * then.depth / table.depth)
            crack = self._crack(then.depth, length).covered(wall)
            crack = crack if type(crack) is type(now) else replace(now, depth=crack.depth)
            if crack.ligament:  # about the same middle
                crack = replace(crack, ligament=now.ligament + (now.depth - crack.depth) / 2)
            earlier = crack, years * (site.turns_per_year or 0.0)
        return Prognosis(
            now, wall, self._diagram, table.weld, site.under_a_hub, site.celsius, earlier
        )

    @property
    def years_wanted(self) -> float | None:
        return self.table._years_wanted(self.key) or self.site.target_years

    @property
    def missing(self) -> list[str]:
        constants = self.site.steel.constants
        known = {
            "toughness or charpy": constants.toughness or constants.charpy,
            "yield_strength": constants.yield_strength,
            "tensile_strength": constants.curve,
        }
        return [name for name, value in known.items() if not value]

    @cached_property
    def summary(self) -> dict[str, Any]:
        found, site, per_year = self.prognosis, self.site, self.site.turns_per_year
        now, last = found.mean.states[0], found.path.states[-1]
        known = not self.missing and found.path.ending != "no growth"
        summary = {
            "name": self.label,
            "shape": found.crack.name,
            "place": site.words,
            "depth_mm": self.table.depth,
            "length_mm": found.crack.length,
            "k_max_mpa_sqrt_m": now.peak / MPA_ROOT_M,
            "k_range_mpa_sqrt_m": now.swing / MPA_ROOT_M,
            "toughness_mpa_sqrt_m": found.diagram and found.diagram.toughness / MPA_ROOT_M,
            "lr": now.point and now.point[0],
            "kr": None if self.missing else now.point and now.point[1],
            "critical_depth_mm": last.crack.reach - site.groove if known else None,
            "critical_length_mm": last.crack.length if known else None,
            "final_depth_mm": last.crack.reach - site.groove,
            "ends_by": found.path.ending,
            "status": "unlimited" if math.isinf(found.mean.life) else "finite",
            "revolutions": found.mean.life,
            "safe_revolutions": found.safe.life,
            "missing": self.missing,
        }
        if found.earlier:
            summary["rate_factor"] = found.laws[0].factor if found.has_grown else None
        return summary | (self._times(per_year) if per_year else {})

    def _times(self, per_year: float) -> dict[str, Any]:
        found, day = self.prognosis, self.table.found_on
        safe = found.safe.life / per_year
        times: dict[str, Any] = {
            "years": found.mean.life / per_year,
            "safe_years": safe,
            "inspect_every_years": safe / 2,
        }
        if day and safe < LONGEST_YEARS:
            for key, years in (("safe_until", safe), ("inspect_by", safe / 2)):
                times[key] = (day + timedelta(math.floor(years * DAYS_IN_A_YEAR))).isoformat()
        if wanted := self.years_wanted:
            factor = found.load_factor(wanted * per_year)
            times |= {"until_years": wanted, "load_factor": factor}
            times |= (
                {"max_vertical_kn": factor and factor * self.site.load / 1e3}
                if self.site.load
                else {}
            )
        return times

    @property
    def checks(self) -> dict[str, Check]:
        now, summary = self.prognosis.mean.states[0], self.summary
        note = f"Fracture needs the material's {' and '.join(self.missing)}." * bool(self.missing)
        use = now.fracture if not self.missing or now.fracture >= 1 else None
        if now.limit[0] >= 1 and (use or 0.0) < 1 and not now.crack.ligament:
            use, note = (
                now.limit[0],
                f"{self.label} is past {now.limit[1]}, where the formulas end.",
            )
        checks = {
            "crack_fracture": Check(
                f"{self.label}: share of the fracture limit, now", use, 1.0, "", _SOURCE, note
            )
        }
        if wanted := summary.get("until_years"):
            name = f"{self.label}: safe time"
            checks["crack_time"] = Check(
                name, summary["safe_years"], wanted, "years", _SOURCE, minimum=True
            )
        return checks

    @property
    def warnings(self) -> list[str]:
        found, table, notes = self.prognosis, self.table, list(self.site.notes)
        last = found.path.states[-1]
        if self.missing:
            notes.append(
                f"{self.site.steel.name} lacks {' and '.join(self.missing)}, so the critical "
                "size is not known. The times run until the crack leaves its formulas, and it may "
                "break sooner."
            )
        elif found.path.ending == "range":
            notes.append(
                f"Its growth was stopped at {last.limit[1]}, where the formulas end. That size "
                "stands for the critical one."
            )
        if found.crack != (given := self._crack(table.depth, table.length)) and not (
            type(given) is type(found.crack) and math.isnan(given.length)
        ):
            notes.append(
                f"The formulas do not cover its proportions, so it is taken as a worse one: "
                f"{found.crack.name}, {found.crack.length:.4g} mm long."
            )
        if table.weld and table.residual_stress is None:
            notes.append(
                "No residual_stress is given for the weld, so fracture leaves it out. Without heat "
                "treatment it can reach the yield strength, and make the crack critical far sooner."
            )
        if table.earlier and not found.has_grown:
            notes.append("It has not grown between its measurements. That earns it no longer time.")
        elif found.laws[1].factor > 1:
            notes.append(
                "It has grown faster than the upper bound of the law. Look for a cause: "
                "overload, a weld or corrosion."
            )
        if (self.site.steel.constants.yield_strength or 0.0) > laws.STRONGEST:
            notes.append(f"The laws of growth end at a yield strength of {laws.STRONGEST:g} MPa.")
        return [f"{self.label}: {note}" for note in notes]

    def _crack(self, depth: float, length: float | None) -> Crack:
        depth += self.site.groove
        if self.site.wall.bar:
            return BarEllipse(depth, length) if length else Arc(depth)
        length = self.site.wall.width if self.table.shape == "through" else length
        return _SHAPES[self.table.shape](depth, length or 0.0, self.table.ligament or 0.0)

    @property
    def _diagram(self) -> Diagram | None:
        constants = self.site.steel.constants
        if not (constants.curve and constants.yield_strength):
            return None
        toughness = constants.toughness or math.inf
        if constants.charpy and not constants.toughness:
            toughness = charpy_toughness(constants.charpy, self.site.wall.thickness)
        strengths = constants.yield_strength, constants.tensile_strength
        if self.site.basis == "standard" or not constants.tensile_strength:
            strengths = constants.curve.yield_strength, constants.curve.tensile_strength
        yielding = strengths[0] or constants.yield_strength
        return Diagram(toughness, constants.young, yielding, max(strengths[1] or 0.0, yielding))


def numbered(cracks: Sequence[CrackTable]) -> list[tuple[str, str, CrackTable]]:
    """Each with its key in the case, and its label if it has no name."""
    return [(f"cracks[{i}]", f"Crack {i + 1}", crack) for i, crack in enumerate(cracks)]
