"""The survey as it should read after the advised moves."""

from .....postprocess.parts.alignment.advice import Advice
from .....postprocess.parts.station.design import SIDES
from ....results.files.tables import Rows
from ..case import KilnCase
from ..keys.piers import PierTable
from ..keys.survey import SurveyTable
from .headings import heading_of


def changed_keys(case: KilnCase, advice: Advice) -> dict[str, str]:
    """The keys that a survey after the moves would find changed, with their values as typed."""
    return {
        f"piers[{index}].{name}": f"{number:.9g} {unit}"
        for index in range(len(case.piers))
        for name, value in _changes(case, advice, index).items()
        for number, unit in [_in_its_unit(name, value)]
    }


def advised_survey(case: KilnCase, advice: Advice) -> Rows:
    """The whole survey after the moves, as a table that can be read again."""
    rows = []
    for index, pier in enumerate(case.piers):
        values = {name: getattr(pier, name) for name in SurveyTable.declared()}
        values |= _changes(case, advice, index)
        rows.append({n: _in_its_unit(n, v)[0] for n, v in values.items() if v is not None})
    names = [name for name in SurveyTable.declared() if any(name in row for row in rows)]
    table = [[number, *map(row.get, names)] for number, row in enumerate(rows, 1)]
    return ["pier", *map(heading_of, names)], table


def _changes(case: KilnCase, advice: Advice, index: int) -> dict[str, float]:
    """A measured shape changes with the pier's load. A move that was being tried is now made."""
    pier, after = case.design.piers[index], advice.after.analysis
    left, up = advice.kiln.offsets(after)[:, index]
    changes = {"offset_up": up, "offset_left": left}
    for side, name in enumerate(SIDES):
        if (skew := pier.skews[side]) is not None:
            changes[f"{name}_skew"] = skew + advice.skew_turns[index, side]
        if pier.moves[side]:
            changes[f"{name}_move"] = 0.0
    station, measured = after.piers[index], pier.station.shell.measured
    if measured and station and station.plane.shell:
        key = "top_gap" if measured.quantity == "top_gap" else "ovality"
        changes[key] = getattr(station.plane.shell, measured.quantity)
    return changes


def _in_its_unit(name: str, value: float) -> tuple[float, str]:
    """The value of a pier's key in that key's usual unit, without the last digits of round-off."""
    sort = PierTable.declared()[name].sort
    assert sort is not None and sort.quantity is not None
    number = round(value / sort.quantity.units[sort.unit], 12) + 0.0
    return float(f"{number:.9g}"), sort.unit
