"""A kiln after moves of its stations, and after turns of its rollers that undo their skews."""

from dataclasses import replace

import numpy as np

from ....fem.kiln.settings import lean_as_setting
from ....geometry.mesh import Array
from ..kiln.assessment import Assessment
from ..kiln.piers import Kiln


def after_moves(
    before: Assessment, moves: Array, turns: Array, *, brief: bool = True
) -> Assessment:
    """The stations make the `moves` (2, piers), and the rollers the `turns` (piers, 2)."""
    kiln = before.kiln
    settings = [
        None if pier.setting is None else pier.setting + np.outer(turn, [0, 1])
        for pier, turn in zip(kiln.design.piers, turns, strict=True)
    ]
    axis = kiln.moved(kiln.axis, moves)
    return replace(before, analysis=kiln.analyse(axis, brief=brief, settings=settings))


def skewed_rollers(kiln: Kiln) -> Array:
    """Whether the skew of each roller is known, as (piers, 2)."""
    return np.array([[skew is not None for skew in pier.skews] for pier in kiln.design.piers])


def skew_turns(kiln: Kiln, moves: Array, rollers: Array) -> Array:
    """The turn that makes each of these `rollers` parallel to the moved shell, seen from above."""
    turns = np.zeros((kiln.count, 2))
    sideways_leans = kiln.beam.slopes(kiln.moved(kiln.axis, moves))[0]
    for index, (pier, lean) in enumerate(zip(kiln.design.piers, sideways_leans, strict=True)):
        by_the_shell = lean_as_setting(pier.support_angle, np.array([lean, 0.0]))[:, 1]
        for side in np.flatnonzero(rollers[index]).tolist():
            turns[index, side] = -(pier.skews[side] or 0.0) - by_the_shell[side]
    return turns
