"""The hot spots of a life map, the worst first: their table, their pictures and their doubts."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from .....geometry.mesh import Array
from .....postprocess.fatigue.counting import Cycles, count_cycles
from .....postprocess.fields.life_map import map_fields
from .....postprocess.fields.vtk import Fields
from .....postprocess.parts.map.analysis import MapAnalysis
from .....postprocess.parts.map.doubts import doubts_at
from .....postprocess.pictures.picture import Picture, in_the_appendix
from .....postprocess.text import Figure, Section, life_figure, readable
from ....histories.topics.life import LifeInPasses
from ....results.files.tables import COMPONENTS, Rows, columns_as_rows, records_as_rows
from ....results.finding import Finding, assumed
from ....results.record import Record, quantity
from ....results.strength import safety_factor
from ....results.topic import Topic
from ....results.wording import life_text
from ..design import MapInputs
from .life import MapLife

_ROUND_OR_IGNORE = (
    "Model the real radius there, with a finer mesh. If a load or a support makes the peak, list "
    "the place under model.ignore."
)


class HotSpot(Record):
    node: int = quantity("Node", about="The solver's own number, or else ParaView's point ID.")
    position: list[float] = quantity("Position", "mm")
    life: LifeInPasses = quantity("Life")
    safety_factor: float | None = quantity("Fatigue safety factor")
    von_mises: float = quantity("Largest von Mises stress", "MPa")
    gradient: float = quantity("Relative stress gradient, per mm", key="gradient_per_mm")
    support_factor: float = quantity("Support factor")
    sn_slope: float = quantity("Slope above the knee")
    sharp_corner: bool = quantity("Whether it lies in a sharp corner")
    single_node: bool = quantity("Whether one node alone holds the peak")
    loaded_face: bool = quantity("Whether its face is loaded or held")


class HotSpotsRecord(Record):
    hot_spots: list[HotSpot] = quantity("Hot spot", about="The worst comes first.", in_rows=False)
    worst_node: int = quantity("Node of the worst hot spot")


class HotSpots(Topic):
    def __init__(self, inputs: MapInputs, analysis: MapAnalysis, life: MapLife) -> None:
        self.inputs, self.analysis, self.life, self.design = inputs, analysis, life, inputs.design

    @cached_property
    def record(self) -> HotSpotsRecord:
        spots = list(map(self._spot, self.analysis.hot_spots))
        return HotSpotsRecord(hot_spots=spots, worst_node=spots[0].node)

    def _spot(self, place: int) -> HotSpot:
        nodes, node = self.analysis.nodes, self.design.nodes[place]
        return HotSpot(
            node=int(self.inputs.model.numbers[node]),
            position=self.design.skin.mesh.points[node].tolist(),
            life=self.life.in_passes(place),
            safety_factor=safety_factor(float(nodes.levels[place])),
            von_mises=float(nodes.peaks[place]),
            gradient=float(nodes.gradients[place]),
            support_factor=float(nodes.supports[place]),
            sn_slope=float(nodes.slopes[place]),
            **doubts_at(self.analysis, place)._asdict(),
        )

    def findings(self) -> Iterator[Finding]:
        if not self.analysis.nodes.cycling:
            return
        for number, spot in enumerate(self.record.hot_spots, 1):
            subject = f"Hot spot {number}, at {self._place(spot)},"
            if spot.sharp_corner or spot.single_node:
                where = "lies in a sharp corner" if spot.sharp_corner else "sits on a single node"
                problem = f"{subject} {where}, so its life cannot be relied on."
                cause = "The stress at such a place will rise with a finer mesh, and not converge."
                in_full, place = f"{problem} {cause}", f"hot spot {number}"
                yield Finding(
                    problem, "unknown", _ROUND_OR_IGNORE, cause, in_full=in_full, place=place
                )
            elif spot.loaded_face:
                yield assumed(
                    f"{subject} lies on a face that is loaded, held or cut. If that is no real "
                    "surface, list it under model.symmetry or model.ignore."
                )

    def headline(self) -> str:
        spot = self.record.hot_spots[0]
        return f"Hot spot 1, the worst place, is node {spot.node} at x, y, z = {self._place(spot)}."

    def _place(self, spot: HotSpot) -> str:
        decimals = 4 - int(np.ceil(np.log10(self.design.skin.mesh.size.max())))
        return (
            f"({', '.join(readable(round(each, decimals) + 0.0, 6) for each in spot.position)}) mm"
        )

    def sections(self) -> list[Section]:
        unit = "years" if self.life.passes_per_year else "passes"
        rows = [
            (
                number,
                Figure(str(spot.node)),
                self._place(spot),
                life_figure(spot.life.years or spot.life.repeats or 0.0, unit),
                spot.safety_factor,
                spot.von_mises,
                spot.support_factor,
            )
            for number, spot in enumerate(self.record.hot_spots, 1)
        ]
        columns = (
            "",
            "Node",
            "x, y, z",
            f"Life, {unit}",
            "Safety factor",
            "Von Mises, MPa",
            "Support factor",
        )
        remark = (
            "A place is listed if its life is under ten times the shortest, or if it has at least "
            "80% of the highest stress."
        )
        return [Section("Hot spots, the worst first", columns, rows, remark)]

    def details(self) -> list[Section]:
        strength = self.life.record.strength
        return strength.sections("at hot spot 1") if strength else []

    @cached_property
    def _fields(self) -> Fields:
        return map_fields(self.analysis, self.inputs.model.numbers, self.life.passes_per_year)

    def fields(self) -> dict[str, Fields]:
        return {"fields.vtu": self._fields}

    @cached_property
    def _cycles(self) -> Cycles:
        return count_cycles(self.analysis.worst_history)

    def tables(self) -> dict[str, Rows]:
        stress, cycles = self.analysis.history_at(self.analysis.worst), self._cycles
        history: dict[str, Array] = dict(zip(COMPONENTS, stress.T, strict=True))
        history["signed_von_mises_mpa"] = self.analysis.worst_history
        order = np.argsort(-cycles.ranges)
        counted = {"range_mpa": cycles.ranges, "mean_mpa": cycles.means, "count": cycles.counts}
        return {
            "hot_spots.csv": records_as_rows(self.record.hot_spots),
            "history.csv": columns_as_rows(history),
            "cycles.csv": columns_as_rows({name: each[order] for name, each in counted.items()}),
        }

    def pictures(self) -> Iterator[Picture]:
        from .....postprocess.pictures import life_map as draw
        from .....postprocess.pictures.history import history_picture

        skin, places = self.design.skin, self.analysis.hot_spots
        points = skin.mesh.points[self.design.nodes[places]]
        normals, is_solid = skin.node_normals[self.design.is_assessed][places], skin.mesh.is_solid
        yield draw.whole_map_picture(self._fields, points, normals[0], is_solid=is_solid)
        for index, spot in enumerate(self.record.hot_spots):
            life = life_text(self.life.life_at(places[index]), "passes")
            safety = readable(spot.safety_factor)
            caption = f"Node {spot.node} lasts {life}. Its safety factor is {safety}."
            yield draw.hot_spot_picture(
                self._fields, index + 1, points[index], normals[index], caption, is_solid=is_solid
            )
        stress = self.analysis.worst_history
        caption = "The von Mises stress, positive in tension, through one pass of the loads."
        labels, samples = ("sample", "stress, MPa"), np.arange(1, len(stress) + 1)
        yield history_picture(
            samples, stress, self._cycles, labels, "History at hot spot 1", caption
        )
        if len(self._cycles.counts):
            caption = "How many cycles of each range and mean the history at hot spot 1 holds."
            yield in_the_appendix(draw.rainflow_picture(self._cycles, caption))
