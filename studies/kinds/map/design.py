"""From a life map's keys and files to its design."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from ....geometry.cells import CellMesh
from ....geometry.mesh import Array
from ....geometry.skin import Plane, Skin, skin_of
from ....postprocess.parts.map.design import Event, MapDesign, Sphere
from ...cases.tables import reading_for
from ...errors import InputError, KeyProblem
from ...reading.models.model import SolvedModel, Stress, Wanted, read_model
from .case import MapCase
from .load_file import LoadFile, read_loads
from .load_keys import EventTable, LoadsTable
from .values import ModelUnits, model_units

_SWING = np.radians(np.arange(0, 360, 5))


@dataclass(frozen=True, eq=False)
class MapInputs:
    """A design, with what people must know of how it was read.

    `stresses` describe its fields: first those of the channels, and then those of any steps. Each
    event takes so many `seconds`, if that is known.
    """

    design: MapDesign
    model: SolvedModel
    units: ModelUnits
    stresses: list[Stress]
    seconds: list[float | None]
    notes: list[str]

    @property
    def hours_of_a_pass(self) -> float | None:
        if not all(self.seconds):
            return None
        runs = zip(self.seconds, self.design.events, strict=True)
        return sum((seconds or 0.0) * event.repeats for seconds, event in runs) / 3600


def read_inputs(case: MapCase) -> MapInputs:
    loads = case.loads
    # The load files are quick to read, so their faults are told before the model is opened.
    varying = [_varying_loads(event, loads, index) for index, event in enumerate(loads.duty)]
    model, fields, stresses = _solved_fields(case)
    units = _units(case, model)
    events = [
        _event(event, own.factors, loads, stresses)
        for event, own in zip(loads.duty, varying, strict=True)
    ]
    design = MapDesign(
        _skin(model.mesh, units.in_mm, case.model.symmetry or ()),
        fields if units.in_mpa == 1 else fields * np.float32(units.in_mpa),
        tuple(events),
        case.part.part,
        case.assessment.exact_nodes,
        case.part.temperature,
        case.part.support,
        tuple(Sphere(each.near, each.within) for each in case.model.ignore),
    )
    _require_something_to_assess(design)
    seconds = [
        event.duration or own.seconds for event, own in zip(loads.duty, varying, strict=True)
    ]
    notes = list(dict.fromkeys(note for own in varying for note in own.notes))
    return MapInputs(design, model, units, stresses, seconds, notes)


def _varying_loads(event: EventTable, loads: LoadsTable, index: int) -> LoadFile:
    if event.file:
        with reading_for(f"loads.events[{index}].file" if loads.events else "loads.file"):
            return read_loads(event, loads)
    swinging = [channel for channel in loads.channels if channel.amplitude]
    factors = np.zeros((len(_SWING) if swinging else 2, len(loads.channels)))
    for column, channel in zip(factors.T, loads.channels, strict=True):
        if channel.amplitude:  # counted from the first, so that a sample falls on its peak
            lag = channel.phase - swinging[0].phase
            column[:] = channel.amplitude.over(channel.solved_for) * np.cos(_SWING - lag)
    return LoadFile(factors, None, [])


def _solved_fields(case: MapCase) -> tuple[SolvedModel, Array, list[Stress]]:
    """The main model, and the field of each channel and then of each step, from whichever file."""
    keys = case.model
    asked = [
        (channel.results or keys.results, Wanted(channel.step, channel.array or keys.array))
        for channel in case.loads.channels
    ]
    sequences = [event.steps for event in case.loads.duty if event.steps]
    steps = ["all"] if "all" in sequences else sorted({int(s) for own in sequences for s in own})
    asked += [(keys.results, Wanted(step, keys.array)) for step in steps]
    files = list(dict.fromkeys(file for file, _ in asked))
    if keys.results not in files:
        raise KeyProblem(
            "model.results",
            "is not used, since every channel has a file of its own. Give the file of one channel "
            "here",
        )
    with reading_for("model.results"):
        models = {
            file: read_model(Path(file), [w for own, w in asked if own == file], keys.order or ())
            for file in files
        }
        _require_one_mesh(models, keys.results)
    main = models[keys.results]
    if len(models) == 1:
        return main, main.fields, main.stresses
    waiting = {file: list(zip(m.fields, m.stresses, strict=True)) for file, m in models.items()}
    pairs = [waiting[file].pop(0) for file, _ in asked] + waiting[keys.results]
    return main, np.array([field for field, _ in pairs]), [stress for _, stress in pairs]


def _require_one_mesh(models: dict[str, SolvedModel], main: str) -> None:
    points = models[main].mesh.points
    for file, model in models.items():
        is_alike = model.mesh.points.shape == points.shape and np.allclose(
            model.mesh.points, points, atol=1e-5 * np.abs(points).max()
        )
        if not is_alike or model.units != models[main].units:
            raise InputError(
                f"{file}: has another mesh, or other units, than {Path(main).name}. Solve every "
                "load case on the same mesh, in the same units."
            )


def _units(case: MapCase, model: SolvedModel) -> ModelUnits:
    given, stated = case.model.units, model.units and model_units(model.units)
    if given and stated and not np.allclose(given[2:], stated[2:], atol=0):
        raise KeyProblem(
            "model.units",
            f"differs from the file, which says that it is in {stated}. Correct this key, or leave "
            "it out",
        )
    if units := given or stated:
        return units
    size = " × ".join(f"{each:.4g}" for each in model.mesh.size)
    raise KeyProblem(
        "model.units",
        'is missing, and the file does not state its units. Give them, such as "mm MPa" or "m Pa". '
        f"In the file's own units, the model's size is {size}, and its largest stress is "
        f"{np.nanmax(np.abs(model.fields), initial=0):.4g}",
    )


def _event(
    event: EventTable, varying: Array, loads: LoadsTable, stresses: Sequence[Stress]
) -> Event:
    count = len(loads.channels)
    if event.steps:
        factors = np.eye(len(stresses))[count + _sequence(event.steps, stresses[count:])]
    else:
        factors = np.pad(varying, [(0, 0), (0, len(stresses) - count)])
    factors *= event.factor
    factors[:, :count] += [c.steady.over(c.solved_for) if c.steady else 0 for c in loads.channels]
    return Event(factors, event.repeats)


def _sequence(steps: str | tuple[int, ...], solved: Sequence[Stress]) -> Array:
    """The place of each of the `steps` among the solved ones. Of its increments, the last."""
    if steps == "all":
        if len(solved) < 2:
            cause = (
                "finds only one step in the file. Use loads.channels instead, to say how the load "
                "of that step varies in time"
            )
            raise KeyProblem("loads.steps", cause)
        return np.arange(len(solved))
    last = {stress.step: place for place, stress in enumerate(solved)}
    if missing := [step for step in steps if step not in last]:
        raise KeyProblem(
            "loads.events", f"names step {missing[0]}, which has no stress in the file"
        )
    return np.array([last[int(step)] for step in steps])


@lru_cache(maxsize=2)
def _skin(mesh: CellMesh, in_mm: float, symmetry: tuple[Plane, ...]) -> Skin:
    mesh = CellMesh(mesh.points * in_mm, mesh.blocks)
    low, high, largest = mesh.points.min(axis=0), mesh.points.max(axis=0), np.abs(mesh.points).max()
    for plane in symmetry:
        if not plane.holds(np.array([low, high]), largest).any():
            name = "xyz"[plane.axis]
            raise KeyProblem(
                "model.symmetry",
                f"has {name} = {plane.at:g} mm, where the model does not end. A plane of symmetry "
                f"must lie at an end of the model, which runs from {name} = {low[plane.axis]:g} to "
                f"{high[plane.axis]:g} mm",
            )
    return skin_of(mesh, symmetry)


def _require_something_to_assess(design: MapDesign) -> None:
    for index, sphere in enumerate(design.ignored):
        if not design.inside(sphere).any():
            raise KeyProblem(
                f"model.ignore[{index}].near",
                "has no node of the surface within the radius `within`. Check the point, the "
                "radius and their units",
            )
    if not design.has_stress.any():
        raise KeyProblem("model.results", "has no stress at any node of a free surface")
    if not len(design.nodes):
        raise KeyProblem(
            "model.ignore",
            "covers the whole surface, so nothing is left to assess. Make the spheres smaller",
        )
    if not any(field[design.nodes].any() for field in design.fields):
        raise KeyProblem(
            "model.results",
            "has a stress of zero at every node that is assessed. Check that the right step and "
            "array are chosen",
        )
