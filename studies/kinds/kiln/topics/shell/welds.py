"""The shell's welds in their order of inspection, and what shims would do for them."""

from collections.abc import Iterator
from functools import cached_property

from ......postprocess.codes.welds import HOTTEST_SHELL
from ......postprocess.parts.kiln.shell_ranges import ShellRanges
from ......postprocess.parts.kiln.welds import ShellWelds, Weld, shimmed
from ......postprocess.pictures.picture import Picture
from ......postprocess.text import Section, readable
from .....results.check import Check, Rule
from .....results.files.tables import Rows, records_as_rows
from .....results.finding import Finding, note
from .....results.record import Record, quantity
from .....results.sections import row_for_each
from ..base import KilnTopic, numbered

WELD = Rule(
    "weld_utilisation",
    "Weld's stress range over its fatigue limit",
    "",
    "fracture",
    "Shim a loose tyre, and grind the toe of that weld smooth or thicken the plate.",
    cause="The shell bends and flexes too much for that weld.",
    precaution="Inspect the shell's welds for cracks, in the order of the table Welds.",
    place="the shell",
)

_NAMES = {
    "girth": "girth weld at a step",
    "span": "girth weld in the span",
    "seam": "seam under the tyre",
    "pad": "weld of the pads",
}
_LISTED = 10


class WeldRecord(Record):
    type: str = quantity(
        "Type",
        about="`girth` at a step of thickness, `span` for the worst place in a span's plain plate, "
        "`seam` along the kiln under a tyre, or `pad`.",
    )
    name: str = quantity("Weld", shown=True)
    at: float = quantity("Position", "m", shown=True)
    range: float = quantity("Stress range", "MPa", "The largest in a turn.", shown=True)
    weld_class: str = quantity("Fatigue class", about="It is unconfirmed.", key="class", shown=True)
    knee: float = quantity(
        "Fatigue limit",
        "MPa",
        "The knee of its class's S-N curve, for this plate and its temperature.",
        shown=True,
    )
    utilisation: float = quantity("Range over limit", shown=True, figures=2)


class Shims(Record):
    shim: float = quantity("Shim", "mm", "Under every pad of a loose tyre.", shown=True, figures=2)
    rise: float = quantity(
        "Then lower the tyre by", "mm", "So that the shell's axis stays.", shown=True, figures=2
    )
    ovality: float = quantity("Ovality by diameters after it", "%")
    beam_ovality_now: float = quantity("Ovality by beam now", "%", shown=True, figures=2)
    beam_ovality: float = quantity("Ovality by beam after", "%", shown=True, figures=2)
    weld_utilisation_now: float = quantity(
        "Range over limit of the worst weld, now",
        about="Of those nearest to this pier.",
        shown=True,
        figures=2,
    )
    weld_utilisation: float = quantity("Range over limit, after", shown=True, figures=2)


class PierShims(Record):
    shimmed: Shims | None = quantity("With shims", default=None)


class WeldsRecord(Record):
    piers: list[PierShims] = quantity("Pier")
    worst: float = quantity(
        "Largest stress range over fatigue limit of any weld", key="shell.max_weld_utilisation"
    )
    welds: list[WeldRecord] = quantity(
        "Weld", about="Those of a whole shell, the first to inspect first.", in_rows=False
    )


class Welds(KilnTopic):
    rules = (WELD,)

    @cached_property
    def welds(self) -> ShellWelds:
        assert self.kiln.shell and self.analysis.on_pads
        return ShellWelds(self.kiln.shell, ShellRanges(self.analysis.on_pads, self.analysis.turn))

    @cached_property
    def ranked(self) -> list[Weld]:
        return self.welds.ranked()

    @cached_property
    def record(self) -> WeldsRecord:
        return WeldsRecord(
            piers=[PierShims(shimmed=self._shims(index)) for index in self.indices],
            worst=self.ranked[0].utilisation,
            welds=[_record(weld) for weld in self.ranked],
        )

    def checks(self) -> Iterator[Check]:
        if limit := self.case.limits.weld_utilisation:
            yield _check(self.ranked[0], limit)

    def checks_of(self, index: int) -> Iterator[Check]:
        """The check of the worst weld near one pier."""
        if limit := self.case.limits.weld_utilisation:
            yield _check(next(weld for weld in self.ranked if weld.pier == index), limit)

    def findings(self) -> Iterator[Finding]:
        hottest = max(weld.celsius or 0.0 for weld in self.ranked)
        if hottest > HOTTEST_SHELL and not self.design.heat:  # a scan tells of its own hot places
            yield too_hot(hottest, "at a pier")
        if cones := [joint for joint in self.welds.joints if joint.is_a_cone]:
            places = ", ".join(f"{joint.at / 1e3:g}" for joint in cones)
            yield note(
                f"The shell's diameter changes at {places} m. That is taken as a cone as steep as "
                "kiln.welds.taper, so the welds there may rank too high."
            )

    def headline(self) -> str:
        if self.advised:
            return ""
        return f"When you inspect the shell's welds, begin with the {_place(self.ranked[0])}."

    def sections(self) -> Iterator[Section]:
        remark = (
            "The table gives an order of inspection, and is no verdict: sound kilns run for "
            "years with welds well over this fatigue limit. We could not confirm the fatigue "
            "classes that we assume for the welds."
        )
        if self.ranked[0].celsius is None:
            remark += " The limits are for a cold shell, since its temperature is not given."
        if len(self.ranked) > _LISTED:
            remark += f" The file welds.csv lists all {len(self.ranked)} welds."
        yield from row_for_each("Welds", "Order", numbered(self.record.welds[:_LISTED]), remark)
        loose = ((n, pier.shimmed) for n, pier in numbered(self.record.piers) if pier.shimmed)
        remark = (
            "Each row is for shims at that pier alone. Lowering the tyre keeps the axis as it is."
        )
        yield from row_for_each("What shims would do", "Pier", loose, remark)

    def pictures(self) -> Iterator[Picture]:
        from ......postprocess.pictures.kiln.shell import welds_picture

        yield welds_picture(self.welds.ranges, self.ranked[:_LISTED])

    def tables(self) -> dict[str, Rows]:
        return {"welds.csv": records_as_rows(self.record.welds)}

    def methods(self) -> list[str]:
        return [
            "Welds: the range of the structural stress at the toe, over the fatigue limit of a "
            "weld class of DNV-RP-C203. That limit is lowered for thickness, and by EN 13445 for "
            "heat."
        ]

    def _shims(self, index: int) -> Shims | None:
        pier = self.analysis.piers[index]
        if not (pier and pier.plane.shell and (after := shimmed(self.welds, index))):
            return None
        return Shims(
            shim=after.shim,
            rise=after.rise,
            ovality=after.ovality,
            beam_ovality_now=pier.plane.shell.beam_ovality,
            beam_ovality=after.beam_ovality,
            weld_utilisation_now=max(w.utilisation for w in self.ranked if w.pier == index),
            weld_utilisation=after.welds[0].utilisation,
        )


def too_hot(celsius: float, where: str) -> Finding:
    return Finding(
        f"The shell reaches {celsius:.0f} °C {where}. Above {HOTTEST_SHELL:.0f} °C its steel loses "
        "strength, which this analysis leaves out.",
        "fracture",
        "Check the reading and its unit. If it is right, cool the shell and inspect the lining.",
        "Such heat most often means that the lining is thin or lost there.",
        place="the shell",
        years=0.0,
    )


def _check(weld: Weld, limit: float) -> Check:
    rule = WELD._replace(
        name=f"{WELD.name}, {_place(weld)}",
        problem=f"The {_place(weld)} may crack: its stress range is {{value}} times its fatigue "
        "limit, and the case allows {limit}.",
    )
    return rule.check(weld.utilisation, limit)


def _place(weld: Weld) -> str:
    if weld.type in ("seam", "pad"):
        return f"{_NAMES[weld.type]} of pier {weld.pier + 1}"
    return f"girth weld {'at' if weld.type == 'girth' else 'near'} {readable(weld.at / 1e3, 3)} m"


def _record(weld: Weld) -> WeldRecord:
    return WeldRecord(
        type=weld.type,
        name=_NAMES[weld.type],
        at=weld.at,
        range=weld.range,
        weld_class=weld.weld_class.name,
        knee=weld.knee,
        utilisation=weld.utilisation,
    )
