"""What a kiln had to assume, and which of its inputs it could not use."""

from collections.abc import Iterator

from ....results.check import Check
from ....results.finding import Finding, assumed, left_out, note
from ....results.life import assumed_running
from ..keys.whole_shell import NO_SCAN
from ..shell_design import NEEDS
from .base import KilnTopic

_RUNNING = {"speed": "speed", "days_per_year": "number of days", "rotation": "sense of rotation"}


class Inputs(KilnTopic):
    def findings(self) -> Iterator[Finding]:
        yield from self._cracks_without_a_load()
        yield from self._of_the_survey()
        yield from self._overruled_running()
        yield from self._replaced_by_the_kiln()
        yield from self._of_the_chances()
        yield from self._of_the_past()
        yield from self._without_a_whole_shell()

    def checks(self) -> Iterator[Check]:
        if not self.design.shell and (limit := self.case.limits.weld_utilisation):
            from .shell.welds import WELD

            yield WELD.check(None, limit, note=f"The check of the welds needs {NEEDS}.")

    def assumed_values(self) -> Iterator[str]:
        yield from assumed_running(self.case.running.operation)
        if not self.design.has_served:
            yield "new parts (for old ones, give each pier's tyre_age and roller_age)"
        ages = [age for pier in self.design.piers for age in (pier.tyre_age, pier.roller_age)]
        if self.design.ages and not self.assessment.history.years:
            yield "that the kiln has always been aligned as in this survey"
            if None in ages:
                yield "that the parts without an age are new"

    def _cracks_without_a_load(self) -> Iterator[Finding]:
        for index, pier in enumerate(self.analysis.piers):
            if pier is None and self.case.cracks_of(index):
                yield Finding(
                    f"The cracks of pier {index + 1} are not assessed, and may be dangerous.",
                    "fracture",
                    "Assess them for the load that the pier will carry once the kiln is aligned.",
                    "That pier carries nothing today, so there is no stress to assess them for.",
                    place=f"pier {index + 1}",
                    urgency="Before that pier is loaded again",
                )

    def _of_the_survey(self) -> Iterator[Finding]:
        drawn, surveyed = self.case.drawn_stations, self.case.stations
        for index in self.indices:
            if drawn[index].shell.model != surveyed[index].shell.model:
                yield assumed(
                    "The pads under the tyre are assumed, since the survey's creep or ovality "
                    "needs a model of them. Give the real ones in the station's [shell] table."
                ).at_pier(index)
        for index, pier in enumerate(self.case.piers):
            is_used = surveyed[index].temperature or (self.design.shell and not self.design.heat)
            if pier.shell_temperature is not None and not is_used:
                unused = "shell_temperature is not used without the tyre's temperature."
                yield left_out(unused).at_pier(index)

    def _without_a_whole_shell(self) -> Iterator[Finding]:
        kiln = self.case.kiln
        past_scans = {period.scan for period in self.case.history} - {None, NO_SCAN}
        if kiln.gives("expansion") and not (self.design.heat or past_scans):
            yield left_out("kiln.expansion is left out, since there is no scan.")
        if self.design.shell:
            return
        names = [name for name in ("bed_angle", "beam_past") if kiln.gives(name)]
        names += [name for name in ("lining", "welds") if getattr(kiln, name).model_fields_set]
        unused = [f"kiln.{name}" for name in names]
        unused += ["the sections' charge"] * any(section.charge for section in kiln.sections)
        if unused:
            yield left_out(
                f"Left out: {', '.join(unused)}. Only the model of the whole shell uses that, and "
                f"it needs {NEEDS}."
            )
        models = {station.shell.model for station in self.case.stations}
        if "contact" in models and self.design.basis == "standard":
            yield note(
                'Not every pier has shell.model = "contact", so the shell is solved as a separate '
                "ring in each tyre that has. A ring gives too much ovality and stress. To solve "
                "the whole shell, give every pier its creep."
            )

    def _overruled_running(self) -> Iterator[Finding]:
        """A station that would turn more often than its kiln casts doubt on the lives."""
        running = self.case.running
        for index, name in running.overruled():
            own, used = (getattr(each, name) for each in (running.piers[index], running.operation))
            problem = (
                f"The station's operation.{name} of {_typed(name, own)} is left out. A kiln has "
                f"one {_RUNNING[name]}, and {_typed(name, used)} is used."
            )
            is_chosen = getattr(running.own, name) is not None
            if name == "rotation" or is_chosen or own < used:
                yield left_out(problem).at_pier(index)
            else:
                remedy = f"Give the right operation.{name} in the kiln's case."
                cause = "The stations of the case do not agree on it."
                yield Finding(problem, "unknown", remedy, cause).at_pier(index)

    def _replaced_by_the_kiln(self) -> Iterator[Finding]:
        drawn, basis = self.case.drawn_stations, self.design.basis
        chosen = {each.basis for each in drawn if each.fatigue.basis or each.basis == "papers"}
        if chosen - {basis}:
            yield left_out(
                f'The kiln has fatigue.basis = "{basis}", which replaces the choice of methods in '
                "its stations. To change it, set that key in the kiln's case."
            )
        if any(station.duty for station in drawn):
            yield left_out(
                "The duty of a station is not used in a kiln: its load comes from the axis."
            )

    def _of_the_chances(self) -> Iterator[Finding]:
        given = self.case.uncertainty.model_fields_set
        if self.design.basis != "standard" and given:
            yield left_out("[uncertainty] is left out, since the papers' methods give no chances.")
            return
        has_a_tilt = any(setting is not None for setting in self.analysis.settings)
        for name, is_there in (("tilt", has_a_tilt), ("crank", self.analysis.turn)):
            if f"{name}_tolerance" in given and not is_there:
                yield left_out(f"uncertainty.{name}_tolerance is left out: no pier has a {name}.")

    def _of_the_past(self) -> Iterator[Finding]:
        """A past period counts by its damage alone, and nothing of it is checked."""
        for index in self.indices:
            then = [period.piers[index] for period in self.case.history if period.piers]
            if any(pier.shell_temperature is not None for pier in then):
                yield left_out("The shell_temperature of a past period is left out.").at_pier(index)
            is_rigid = self.case.drawn_stations[index].shell.names_a_rigid_model
            if is_rigid and any(pier.creep and not (pier.ovality or pier.top_gap) for pier in then):
                problem = (
                    'The creep of a past period is left out, since shell.model is not "contact".'
                )
                yield left_out(problem).at_pier(index)


def _typed(name: str, value: float | str) -> str:
    if isinstance(value, str):
        return value
    return f"{value:g} rpm" if name == "speed" else f"{value:g}"
