"""How far a wheel is from rolling for ever, at its largest load."""

from dataclasses import replace
from functools import cached_property

from .....postprocess.fatigue.contact_rating import CONTACT_LIMIT
from .....postprocess.parts.wheel.analysis import WheelAnalysis
from .....postprocess.text import Section
from ....results.methods import criteria_text
from ....results.record import Record, quantity
from ....results.strength import RollingMargins, margins_section, rolling_margins, safety_factor
from ....results.topic import Topic, Tracked


class MarginsRecord(Record):
    safety_factor: float | None = quantity(
        "Fatigue safety factor", about="For the contact at the largest load."
    )
    margins: RollingMargins = quantity(
        "Margins at the largest load",
        about="On a crowned rail they are the new crown's, but for `papadopoulos`.",
        flat=True,
    )
    run_in: RollingMargins | None = quantity(
        "Margins once the crown is flat", about="Given on a crowned rail.", default=None
    )


class Margins(Topic):
    def __init__(self, analysis: WheelAnalysis) -> None:
        self.analysis = analysis

    @cached_property
    def record(self) -> MarginsRecord:
        analysis = self.analysis
        return MarginsRecord(
            safety_factor=safety_factor(analysis.fatigue_utilisation),
            margins=rolling_margins(analysis.rolling),
            run_in=rolling_margins(analysis.run_in) if analysis.design.is_crowned else None,
        )

    def comparisons(self) -> list[Section]:
        margins, run_in = self.record.margins, self.record.run_in
        if run_in is None:
            return [margins_section({"wheel": margins})]
        # The contact limit is that of the flat crown in both records.
        of_new_crown = dict(margins.by_criterion)
        del of_new_crown[CONTACT_LIMIT.key]
        as_new = replace(margins, by_criterion=of_new_crown)
        return [margins_section({"once the crown is flat": run_in, "on a new crown": as_new})]

    def tracked(self) -> list[Tracked]:
        return [Tracked("shakedown.margin")]

    def methods(self) -> list[str]:
        rolling = self.analysis.rolling
        return criteria_text(rolling.damages | rolling.utilisations, self.analysis.design.basis)
