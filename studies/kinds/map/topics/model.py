"""The model as it was read: its size, its stresses and their units, and what was left out."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

import numpy as np

from .....postprocess.parts.map.analysis import MapAnalysis
from .....postprocess.parts.map.doubts import (
    BY_ROWS,
    SWAPPED_SHEARS,
    cells_without_any_stress,
    doubled_nodes,
    is_freer_with,
)
from .....postprocess.text import Section, as_given, readable
from ....results.finding import A_WRONG_INPUT, Finding, assumed, file_note, left_out, note
from ....results.record import Record, quantity
from ....results.topic import Topic
from ..case import MapCase
from ..design import MapInputs

_USUAL_SIZES = 2.0, 200e3  # mm
_SLIGHT = 0.5  # MPa


class ModelSummary(Record):
    units: str = quantity("Units of the file")
    size: list[float] = quantity("Size along x, y and z", "mm")
    nodes: int = quantity("Nodes")
    cells: int = quantity("Elements")
    assessed_nodes: int = quantity("Nodes that were assessed", about="Those of the free surface.")
    ignored_nodes: int = quantity("Nodes of the surface that were ignored")
    peak_von_mises: float = quantity("Largest von Mises stress under the loads", "MPa")
    components: str = quantity("How the components of the stress were told apart")


class ModelRecord(Record):
    model: ModelSummary = quantity("Model")


class Model(Topic):
    def __init__(self, case: MapCase, inputs: MapInputs, analysis: MapAnalysis) -> None:
        self.case, self.inputs, self.analysis, self.design = case, inputs, analysis, inputs.design

    @cached_property
    def record(self) -> ModelRecord:
        mesh = self.design.skin.mesh
        orders = dict.fromkeys(stress.order for stress in self.inputs.stresses)
        summary = ModelSummary(
            units=str(self.inputs.units),
            size=mesh.size.tolist(),
            nodes=len(mesh.points),
            cells=mesh.cell_count,
            assessed_nodes=len(self.design.nodes),
            ignored_nodes=int(self.design.is_ignored.sum()),
            peak_von_mises=float(self.analysis.nodes.peaks.max()),
            components="; ".join(orders),
        )
        return ModelRecord(model=summary)

    @property
    def _size(self) -> str:
        return " × ".join(readable(each, 4) for each in self.record.model.size if each) + " mm"

    def conventions(self) -> Iterator[str]:
        model = self.record.model
        yield (
            f"The finite-element results were read in {model.units}. The part then measures "
            f"{self._size}, and its stress peaks at {readable(model.peak_von_mises)} MPa. Check "
            "both in the program that solved it."
        )
        ignored = f", or the {model.ignored_nodes:,} nodes that the case ignores" * bool(
            model.ignored_nodes
        )
        yield f"This analysis does not cover welds, bolts or faces in contact{ignored}."
        if any(event.steps for event in self.case.loads.duty):
            yield (
                "The solved steps repeat, with the first following the last. The part is never "
                "unloaded, unless one of the steps has no load."
            )

    def findings(self) -> Iterator[Finding]:
        yield from self._doubts_of_the_units()
        yield from self._doubts_of_the_stresses()
        yield from self._doubts_of_the_mesh()
        yield from map(file_note, self.inputs.notes)

    def _doubts_of_the_units(self) -> Iterator[Finding]:
        model = self.record.model
        remedy = "Check model.units, and each load's solved_for, against your program."
        if not _USUAL_SIZES[0] <= max(model.size) <= _USUAL_SIZES[1]:
            yield _doubt(
                f"The model measures {self._size}, which is unusual.", A_WRONG_INPUT, remedy
            )
        if model.peak_von_mises < _SLIGHT:
            problem = f"The stress peaks at only {readable(model.peak_von_mises)} MPa."
            yield _doubt(problem, A_WRONG_INPUT, remedy)
        if not self.analysis.nodes.cycling:
            yield _doubt(
                "There is no cycle to count, so the life says nothing.",
                "No load varies.",
                "Give a channel its column in a load file, or an amplitude.",
            )

    def _doubts_of_the_stresses(self) -> Iterator[Finding]:
        design, stresses = self.design, self.inputs.stresses
        loaded_surface = "As they were read, the free surface would carry load, which it cannot."
        export_all = "Export the stress of the whole part, or list those places under model.ignore."
        if is_freer_with(design, BY_ROWS):
            yield _doubt(
                "The six components of stress seem to be in another order, such as by rows.",
                loaded_surface,
                'State their order, as model.order = "xx xy xz yy yz zz" or "xx yy zz xy yz xz".',
            )
        elif is_freer_with(design, SWAPPED_SHEARS):
            yield _doubt(
                "The shear stresses yz and xz seem to be exchanged.",
                loaded_surface,
                'State the order of the components, as in model.order = "xx yy zz xy xz yz".',
            )
        if without := np.count_nonzero(~design.has_stress & ~design.is_ignored):
            problem = f"{without:,} nodes of the surface have no stress in the file."
            yield _doubt(
                problem, "The export seems to leave them out, so they are not assessed.", export_all
            )
        if unstressed := cells_without_any_stress(design):
            problem = f"{unstressed:,} elements have a stress of exactly zero under every load."
            yield _doubt(
                problem, "The export seems to leave them out, so they are not assessed.", export_all
            )
        if any(stress.on_cells for stress in stresses):
            yield _doubt(
                "The file has a stress for each element, and none at its nodes, so the life may be "
                "far too long.",
                "The average stress of an element misses the peak of a notch.",
                "Export the stress at the nodes.",
            )
        if any(stress.has_yielded for stress in stresses):
            yield _doubt(
                "The file holds plastic strain, so the life may be far too long.",
                "Yield has cut the peaks of stress, and our methods need the elastic peaks.",
                "Solve the model with an elastic steel.",
            )
        missing = dict.fromkeys(part for stress in stresses for part in stress.missing)
        if missing and design.skin.mesh.is_solid:
            problem = f"The file lacks the stress components {', '.join(missing)}."
            cause = "They are taken as zero, so the life may be too long."
            yield _doubt(problem, cause, "Export all six components.")
        elif "zz" in missing:
            yield assumed("The file has no stress zz, so the model is taken to be in plane stress.")

    def _doubts_of_the_mesh(self) -> Iterator[Finding]:
        model, mesh = self.inputs.model, self.design.skin.mesh
        if model.left_out:
            kept = "solids" if mesh.is_solid else "plane elements"
            yield left_out(
                f"{model.left_out:,} elements, such as beams or shells, are left out. Only the "
                f"{kept} are assessed."
            )
        if doubled := doubled_nodes(self.design):
            yield note(
                f"{doubled:,} nodes lie on other nodes, so the faces between them count as free "
                "surface. If the part is one piece there, merge them, as with ParaView's Clean to "
                "Grid."
            )
        if model.filled:
            yield note(
                f"{model.filled:,} mid-side nodes have no stress, and take the mean of their two "
                "corners."
            )
        if not (mesh.is_solid or mesh.is_plane):
            yield assumed(
                "The model is a curved skin or shell. Its stresses are assessed as they stand, "
                "with no credit for a gradient. Check that they are those of its worse face."
            )

    def sections(self) -> Iterator[Section]:
        model = self.record.model
        rows = [
            ("File", Path(self.case.model.results).name),
            ("Read in", model.units),
            ("Size", self._size),
            (
                "Nodes, and those of the free surface",
                f"{model.nodes:,} and {model.assessed_nodes:,}",
            ),
            ("Largest von Mises stress", f"{readable(model.peak_von_mises)} MPa"),
            ("Components of the stress", model.components),
        ]
        yield Section("The model", ("", "Value"), rows)
        if self.case.loads.channels:
            yield self._channels()
        if self.case.loads.events:
            yield self._events()

    def _channels(self) -> Section:
        loads, rows = self.analysis.nodes.records[0].event.loads, []
        for index, channel in enumerate(self.case.loads.channels):
            stress, (size, unit) = self.inputs.stresses[index], channel.solved_for
            where = f"{stress.name}, step {stress.step}"
            if stress.increments > 1:
                where += f", the last of {stress.increments} increments"
            ends = sorted(
                size * float(each) for each in (loads[:, index].min(), loads[:, index].max())
            )
            solved = np.abs(self.design.fields[index, self.design.nodes]).max()
            rows.append((index + 1, where, str(channel.solved_for), float(solved), *ends, unit))
        columns = (
            "Channel",
            "Stress",
            "Solved for",
            "Its largest component, MPa",
            "Least load",
            "Largest load",
            "Unit",
        )
        return Section("The loads", columns, rows)

    def _events(self) -> Section:
        events = zip(self.case.loads.events, self.design.events, self.inputs.seconds, strict=True)
        rows = [
            (keys.name or number, len(event.loads), as_given(event.repeats), seconds)
            for number, (keys, event, seconds) in enumerate(events, 1)
        ]
        remark = (
            "The events follow each other in this order, and the cycles between them count too."
        )
        return Section("The duty", ("Event", "Samples", "Repeats", "One run, s"), rows, remark)

    def assumptions(self) -> list[str]:
        return [
            "The given stresses are taken as elastic and from a fine enough mesh, in a part of "
            "one steel.",
            "The loads repeat without end. Cracks start on the free surface.",
        ]


def _doubt(problem: str, cause: str, remedy: str) -> Finding:
    return Finding(
        problem, "unknown", remedy, cause, in_full=f"{problem} {cause}", place="the model"
    )
