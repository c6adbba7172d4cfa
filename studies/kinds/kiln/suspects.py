"""The inputs of a whole kiln that may be off: what each is, and how to set it right."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....postprocess.parts.alignment import trials
from ....postprocess.parts.alignment.moved import skew_turns, skewed_rollers
from ....postprocess.parts.alignment.trials import SIDEWAYS, UPWARD, Trial
from ....postprocess.parts.kiln.assessment import Assessment
from ....postprocess.parts.station.design import SIDES
from ....postprocess.parts.station.trials import bearing_span
from ....postprocess.text import capital, in_a_list, readable
from ...results.finding import pier_words
from ..tyre.suspects import FAR, SKEW_DRAGS
from .topics.shell.scan import ThermalScan

_NOTABLE_OFFSET = 0.25  # mm
_OFF = {SIDEWAYS: ("to the left", "to the right"), UPWARD: ("too high", "too low")}
_SEEN = {SIDEWAYS: "above", UPWARD: "the side"}


class KilnCorrection(NamedTuple):
    """The `trial` sets one input right. The other fields are a `Suspect`'s."""

    fault: str
    action: str
    trial: Trial


def crooked_axis(assessment: Assessment) -> Iterator[KilnCorrection]:
    """Each plane is a suspect of its own. Their moves add up."""
    kiln = assessment.kiln
    for plane in (SIDEWAYS, UPWARD) if kiln.count > 2 else ():
        off, inward, beyond_the_limit = trials.toward_the_line(kiln, plane)
        if not inward.any() or np.abs(off).max() < _NOTABLE_OFFSET:
            continue
        offsets = [
            f"pier {index + 1} lies {abs(each):.1f} mm {_OFF[plane][each < 0]}"
            for index, each in enumerate(off.tolist())
            if abs(each) >= _NOTABLE_OFFSET
        ]
        moves = [_move(index, plane, *own) for index, own in enumerate(inward.T) if own.any()]
        stage = kiln.design.advice.stage
        in_steps = f", in steps of {stage:g} mm" if np.abs(inward).max() > stage else ""
        action = f"Move both rollers {in_a_list(moves)}{in_steps}."
        if plane == SIDEWAYS and np.abs(inward).max() > 1.1 * np.abs(off).max():
            action += (
                " The moves differ from the offsets, since tyres and shafts deflect as their "
                "loads change."
            )
        if beyond_the_limit:
            action += (
                f" At {pier_words(beyond_the_limit)} that is more than max_move allows, and "
                "trunnion optimise gives the best moves within it."
            )
        fault = (
            f"Seen from {_SEEN[plane]}, the kiln's axis is not straight. Against the line through "
            f"the end piers, {in_a_list(offsets)}."
        )
        yield KilnCorrection(fault, action, trials.with_moves(assessment, inward))


def _move(index: int, plane: int, left_inward: float, right_inward: float) -> str:
    way = "to the left" if right_inward > 0 else "to the right"
    if plane == UPWARD:
        way = "inward" if left_inward > 0 else "outward"
    return f"of pier {index + 1} by {abs(left_inward):.1f} mm {way}"


def skews(assessment: Assessment) -> Iterator[KilnCorrection]:
    """The rollers are turned until they are parallel to the shell, seen from above."""
    kiln = assessment.kiln
    turns = skew_turns(kiln, np.zeros(kiln.axis.shape), skewed_rollers(kiln))
    moves = []
    for index in np.flatnonzero(turns.any(axis=1)).tolist():
        span = bearing_span(kiln.stations[index])
        turns[index] = (turns[index] * span).round(2) / span
        own = [
            f"{side} roller {abs(turn * span):.2f} mm {'inward' if turn > 0 else 'outward'}"
            for side, turn in zip(SIDES, turns[index].tolist(), strict=True)
            if turn
        ]
        moves += [f"pier {index + 1}, {in_a_list(own)}"] if own else []
    if not moves:
        return
    pier, side = np.unravel_index(np.abs(turns).argmax(), turns.shape)
    yield KilnCorrection(
        f"Rollers are skewed against the shell, most of all the {SIDES[side]} roller of pier "
        f"{pier + 1}, by {readable(1e3 * float(np.abs(turns).max()), 2)} mm/m. {SKEW_DRAGS}",
        f"Move each roller's far bearing: {'; '.join(moves)}. {FAR}",
        trials.with_turns(assessment, turns),
    )


def crank(assessment: Assessment, scan: ThermalScan | None) -> Iterator[KilnCorrection]:
    if (turn := assessment.analysis.turn) is None:
        return
    swings, size = np.abs(turn.phasors[1]), float(np.abs(assessment.kiln.cranks).max())
    if not swings.any():
        return
    bend = f"{readable(size, 2)} mm"
    fault = (
        f"The shell is bent by {bend} (a crank), so the load on pier {swings.argmax() + 1} swings "
        f"by ±{readable(float(swings.max()) / 1e3, 2)} kN in every turn."
    )
    action = (
        "Scan the shell's temperature. If one side is hotter, mend the lining there. If not, the "
        f"bend of {bend} is permanent, and the shell must be straightened."
    )
    if scan and (patch := scan.patch_words) and scan.explains_the_crank:
        fault += f" {capital(patch)} causes most of the bend."
        action = f"Even out the shell's temperature: inspect the lining at {patch}."
    elif scan:
        fault += " The scan shows too little uneven heat to explain most of it."
        action = f"Measure the bend of {bend} on the cold shell, and have it straightened."
    yield KilnCorrection(fault, action, trials.without_crank(assessment))
