"""A kiln's pictures, and its fields for ParaView."""

import math
from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from ....postprocess.fields.kiln import shell_fields, with_the_piers
from ....postprocess.fields.vtk import Fields
from ....postprocess.life import Life
from ....postprocess.parts.kiln.assessment import Assessment
from ....postprocess.pictures.picture import Picture
from .topics.base import KilnTopic
from .topics.stations import Stations


class KilnPictures(KilnTopic):
    """The whole kiln, beside its state `before` any moves, and then its weakest pier."""

    def __init__(self, stations: Stations, before: Assessment | None) -> None:
        super().__init__(stations.case, stations.assessment)
        self.before = before
        weakest = stations.loaded.get(self.analysis.weakest_pier)
        self.weakest = weakest.pictures if weakest else None
        self.radii = np.array([section.tube.diameter / 2 for section in self.case.kiln.sections])

    def fields(self) -> dict[str, Fields]:
        tube = shell_fields(self.kiln.beam, self.analysis.state, self.radii)
        files = {"fields.vtu": with_the_piers(tube, self.assessment)}
        if self.weakest:
            files["weakest_pier.vtu"] = self.weakest.main_fields
        return files

    def pictures(self) -> list[Picture]:
        from ....postprocess.pictures.field import field_pictures
        from ....postprocess.pictures.mesh import mesh_picture
        from ....postprocess.pictures.tyre import field_views, model_picture

        if (pier := self.weakest) is None:
            return self._of_the_whole_kiln()
        views = field_views(pier.analysis.plane)
        rendering = nullcontext(list) if pier.is_a_box else field_pictures(pier.main_fields, views)
        with rendering as rendered:  # it renders while we draw
            whole = self._of_the_whole_kiln()
            own = [model_picture(pier.analysis.solution), pier.revolution_picture(), *rendered()]
        if not pier.is_a_box:
            own.append(mesh_picture(pier.main_fields, views))
        number = self.analysis.weakest_pier + 1
        return whole + [
            replace(each, name=f"pier_{each.name}", title=f"Pier {number}: {each.title}")
            for each in own
        ]

    def _of_the_whole_kiln(self) -> list[Picture]:
        from ....postprocess.pictures.kiln import axis as drawn

        beam, analysis = self.kiln.beam, self.analysis
        states = {"as surveyed": self.assessment}
        if self.before:
            states = {"before": self.before, "after": self.assessment}
        weights = [(weight.at, weight.weight) for weight in self.case.weights]
        axes = {label: state.analysis.state for label, state in states.items()}
        pictures = [
            drawn.model_picture(beam, analysis.state, self.radii, weights),
            drawn.axis_picture(beam, axes, self.design.shell_stress_limit),
        ]
        if all(state.life.is_known for state in states.values()):
            lives = {label: _lives_with_bands(state) for label, state in states.items()}
            pictures.append(drawn.life_picture(lives))
        if analysis.turn:
            pictures.append(drawn.turn_picture(self.kiln.forces_in_a_turn(analysis.turn)))
        return pictures


def _lives_with_bands(state: Assessment) -> list[tuple[float, float, float]]:
    return [
        (_years(life), _years(band.shortest), _years(band.longest))
        for life, band in zip(state.analysis.lives, state.bands, strict=True)
    ]


def _years(life: Life) -> float:
    return math.nan if life.years is None else life.years
