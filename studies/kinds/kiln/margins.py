"""How far each pier's life moves with the survey's tolerance, and with a crank."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ....fem.kiln import crank_moves
from ....geometry.mesh import Array
from .crank import roller_swings
from .scaling import PierScaling, axis_errors, is_costly
from .solve import Kiln, KilnAnalysis, pier_damage, years
from .stations import against_the_shell

_CRANKS = np.append(0, np.geomspace(1e-3, 1, 60))  # of the one that lifts a roller

Scalings = Sequence[PierScaling | None]


def life_bands(kiln: Kiln, analysis: KilnAnalysis, scalings: Scalings) -> list[tuple[float, float]]:
    """Each pier's shortest and longest life while every offset errs within the tolerance.

    The two planes are independent, so the extremes are where each load is at an end of its range.
    """
    beam, tolerance, bands = kiln.beam, kiln.case.kiln.survey_tolerance, []
    for index, damage in enumerate(analysis.damage_per_year.tolist()):
        worst_errors = tolerance * np.sign(beam.influence[index])
        reach = beam.influence[index] @ worst_errors
        sideways = analysis.state.loads[0, index]
        balancing = np.clip(sideways / reach, -1, 1) if reach > 1e-9 * kiln.weight else 0.0
        corners = [np.outer(signs, worst_errors) for signs in [(-1, 1), (1, 1), (balancing, -1)]]
        damages, scaling = [damage], scalings[index]
        if tolerance and scaling and is_costly(analysis, index):
            damages += _scaled_damages(kiln, scaling, index, corners)
        elif tolerance:
            damages += [_solved_damage(kiln, analysis, index, errors) for errors in corners]
        bands.append((years(max(damages)), years(min(damages))))
    return bands


def _solved_damage(kiln: Kiln, analysis: KilnAnalysis, index: int, errors: Array) -> float:
    loads, setting = (
        kiln.beam.solve(analysis.axis + errors).loads[:, index],
        analysis.settings[index],
    )
    if setting is not None:
        setting = setting + against_the_shell(
            kiln.stations[index], errors @ kiln.beam.slope_rates[index]
        )
    return pier_damage(kiln.pier(index, loads, setting, analysis.swing(index)))


def _scaled_damages(
    kiln: Kiln, scaling: PierScaling, index: int, corners: list[Array]
) -> list[float]:
    """A tilted pier may suffer more from the errors that lean the shell most."""
    loading, leaning = (
        corners[1][0],
        np.abs(corners[1]).max() * np.sign(kiln.beam.slope_rates[index]),
    )
    errors = np.array([*corners, *product([loading, -loading, leaning, -leaning], repeat=2)])
    change, tilts = axis_errors(kiln, index, errors)
    found = scaling.damages(change, np.tile(scaling.phasors, (len(errors), 1)), tilts)
    return np.max([*found.values(), np.zeros(len(errors))], axis=0).tolist()


def crank_margins(
    kiln: Kiln, analysis: KilnAnalysis, scalings: Scalings
) -> list[dict[str, float | None]]:
    """For a crank at each pier alone: that which lifts a roller, and that which halves its life."""
    forces = np.maximum(kiln.beam.held_forces(analysis.axis), 0).reshape(-1, 2)
    found = []
    for index, (unit, scaling) in enumerate(zip(np.eye(len(scalings)), scalings, strict=True)):
        phasors = (kiln.give.to_loads @ crank_moves(unit)).reshape(2, -1)
        swings, lifting, halving = roller_swings(kiln.beam, phasors), None, None
        if swings.max() > 1e-9 * kiln.weight:
            lifting = float((forces / np.maximum(swings, 1e-9)).min())
        if scaling and lifting:
            cranks, none = lifting * _CRANKS, np.zeros((len(_CRANKS), 2))
            damages = scaling.damages(none, np.outer(cranks, phasors[:, index]), none)
            worst = np.max([*damages.values(), 0 * cranks], axis=0)
            if worst[-1] > 2 * worst[0] > 0:
                halving = float(np.interp(np.log(2), np.log(worst / worst[0]), cranks))
        found.append({"lift_off_crank_mm": lifting, "halving_crank_mm": halving})
    return found
