"""How far the shell's centre gives way when the load on its station changes."""

import math

import numpy as np

from .model import StationSolution

# A bell of half width b sinks into a half-plane as a flat punch of b exp(-this) does.
_BELL_AS_PUNCH = 1.5**2 / 4 + 0.6**2 / 8 + 0.1**2 / 12


def station_compliance(before: StationSolution, after: StationSolution, shaft: float) -> float:
    """From the work of a small change of load, on one mesh. `shaft` is that under each roller.

    The mesh carries a contact as a bell, where a change of its force presses as a punch.
    """
    model, station = before.model, before.model.station
    work = (
        station.tyre.width
        * (after.loads - before.loads)
        @ (after.displacement - before.displacement)
    )
    if before.shell and after.shell and before.shell.give is not None:
        # A whole shell also flattens in its tyre, and rolls up the side of the bore.
        pressed = after.shell.pad_forces - before.shell.pad_forces
        work += pressed @ (after.shell.give - before.shell.give)
    bodies = (model.tyre, station.tyre_material), (model.roller.body, station.roller_material)
    for first, second in zip(before.contacts, after.contacts, strict=True):
        half_width = station.hertz((first.force + second.force) / 2).half_width
        flattening = sum(
            2
            * (math.log(body.bell_width / half_width) - _BELL_AS_PUNCH)
            / (math.pi * steel.plane_strain_modulus)
            for body, steel in bodies
        )
        roller = flattening / station.contact_width + model.roller.give / station.roller.width
        work += (second.force - first.force) ** 2 * (roller + shaft)
    change = (
        after.load.horizontal - before.load.horizontal,
        after.load.vertical - before.load.vertical,
    )
    return float(work / np.square(change).sum())
