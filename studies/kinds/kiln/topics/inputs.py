"""What a kiln had to assume, and which of its inputs it could not use."""

from collections.abc import Iterator

from ....results.finding import Finding, left_out, note
from ....results.life import assumed_running
from .base import KilnTopic

_RUNNING = {"speed": "speed", "days_per_year": "number of days", "rotation": "sense of rotation"}


class Inputs(KilnTopic):
    def findings(self) -> Iterator[Finding]:
        yield from self._cracks_without_a_load()
        yield from self._of_the_survey()
        yield from self._overruled_running()
        yield from self._replaced_by_the_kiln()
        yield from self._of_the_chances()

    def assumed_values(self) -> Iterator[str]:
        yield from assumed_running(self.case.running.operation)
        ages = [age for pier in self.design.piers for age in (pier.tyre_age, pier.roller_age)]
        if self.design.has_served and not self.design.history and None in ages:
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
            if pier.shell_temperature is not None and not surveyed[index].temperature:
                unused = "shell_temperature is not used without the tyre's temperature."
                yield left_out(unused).at_pier(index)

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
        if self.design.basis != "standard" and self.case.uncertainty.model_fields_set:
            yield left_out("[uncertainty] is left out, since the papers' basis has no chances.")


def _typed(name: str, value: float | str) -> str:
    if isinstance(value, str):
        return value
    return f"{value:g} rpm" if name == "speed" else f"{value:g}"
