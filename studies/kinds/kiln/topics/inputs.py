"""What a kiln had to assume, and which of its inputs it could not use."""

from collections.abc import Iterator

from ....results.check import Check
from ....results.finding import Finding, left_out, note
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
        ages = [age for pier in self.design.piers for age in (pier.tyre_age, pier.roller_age)]
        if self.design.ages and not self.assessment.history.years:
            yield "that the kiln has always stood as surveyed"
            if None in ages:
                yield "that the parts without an age are new"

    def _cracks_without_a_load(self) -> Iterator[Finding]:
        for index, pier in enumerate(self.analysis.piers):
            if pier is None and self.case.cracks_of(index):
                problem = f"Pier {index + 1} carries nothing, so its cracks are not assessed."
                yield Finding(problem, "fracture", "Assess them before that pier is loaded again.")

    def _of_the_survey(self) -> Iterator[Finding]:
        drawn, surveyed = self.case.drawn_stations, self.case.stations
        for index in self.indices:
            if drawn[index].shell.model != surveyed[index].shell.model:
                yield note(
                    'the survey starts the shell model "contact", with the kiln\'s plate and with '
                    "assumed pads. Give the station's [shell] table."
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
            yield left_out(f"{', '.join(unused)}: left out. The whole shell needs {NEEDS}.")
        models = {station.shell.model for station in self.case.stations}
        if "contact" in models and self.design.basis == "standard":
            yield note(
                'Not every pier has the shell model "contact", so those that do stand on a plane '
                "ring, which reads high. Give every pier its creep, to solve the whole shell."
            )

    def _overruled_running(self) -> Iterator[Finding]:
        """A station that would turn more often than its kiln casts doubt on the lives."""
        running = self.case.running
        for index, name in running.overruled():
            own, used = (getattr(each, name) for each in (running.piers[index], running.operation))
            problem = (
                f"its station's operation.{name} of {_typed(name, own)} is left out. A kiln has "
                f"one {_RUNNING[name]}, and {_typed(name, used)} is used."
            )
            is_chosen = getattr(running.own, name) is not None
            if name == "rotation" or is_chosen or own < used:
                yield left_out(problem).at_pier(index)
            else:
                remedy = f"Give the right operation.{name} in the kiln's case."
                yield Finding(problem, "unknown", remedy).at_pier(index)

    def _replaced_by_the_kiln(self) -> Iterator[Finding]:
        drawn, basis = self.case.drawn_stations, self.design.basis
        chosen = {each.basis for each in drawn if each.fatigue.basis or each.basis == "papers"}
        if chosen - {basis}:
            yield left_out(
                f'The kiln is on the basis "{basis}", which replaces that of its stations. '
                "Change it with fatigue.basis in the kiln's case."
            )
        if any(station.duty for station in drawn):
            yield left_out(
                "The duty of a station is not used in a kiln: its load comes from the axis."
            )

    def _of_the_chances(self) -> Iterator[Finding]:
        given = self.case.uncertainty.model_fields_set
        if self.design.basis != "standard" and given:
            yield left_out("[uncertainty] is left out, since the papers' basis has no chances.")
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
                yield left_out("a past shell_temperature is left out.").at_pier(index)
            is_rigid = self.case.drawn_stations[index].shell.names_a_rigid_model
            if is_rigid and any(pier.creep and not (pier.ovality or pier.top_gap) for pier in then):
                problem = 'a past creep is left out, since the shell\'s model is not "contact".'
                yield left_out(problem).at_pier(index)


def _typed(name: str, value: float | str) -> str:
    if isinstance(value, str):
        return value
    return f"{value:g} rpm" if name == "speed" else f"{value:g}"
