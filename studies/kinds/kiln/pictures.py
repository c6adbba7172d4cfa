"""A kiln's pictures, and its fields for ParaView."""

import math
from dataclasses import replace

import numpy as np

from ....postprocess.fields.kiln import shell_fields, with_the_piers
from ....postprocess.fields.vtk import Fields
from ....postprocess.life import Life
from ....postprocess.parts.kiln.assessment import Assessment
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import LONGEST_YEARS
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
        from ....postprocess.pictures.kiln import axis as drawn

        analysis, limit = self.analysis, self.design.shell_stress_limit
        axes = {label: state.analysis.state for label, state in self._states.items()}
        pictures = [drawn.axis_picture(self.kiln.beam, axes, limit)]
        if analysis.turn:
            pictures.append(drawn.turn_picture(self.kiln.forces_in_a_turn(analysis.turn)))
        return pictures

    def spare_pictures(self) -> list[Picture]:
        from ....postprocess.pictures.kiln import axis as drawn

        weights = [(weight.at, weight.weight) for weight in self.case.weights]
        pictures = [drawn.model_picture(self.kiln.beam, self.analysis.state, self.radii, weights)]
        if all(state.life.is_known for state in self._states.values()):
            lives = {label: _lives_with_bands(state) for label, state in self._states.items()}
            pictures.append(drawn.life_picture(lives))
        return [*pictures, *map(self._of_the_pier, self._of_the_weakest_pier())]

    @property
    def _states(self) -> dict[str, Assessment]:
        if self.before:
            return {"before": self.before, "after": self.assessment}
        return {"as surveyed": self.assessment}

    def _of_the_weakest_pier(self) -> list[Picture]:
        from ....postprocess.pictures.field import field_pictures
        from ....postprocess.pictures.mesh import mesh_picture
        from ....postprocess.pictures.tyre import field_views, model_picture

        if (pier := self.weakest) is None:
            return []
        if pier.is_a_box:
            return [model_picture(pier.analysis.solution), pier.revolution_picture()]
        views = field_views(pier.analysis.plane)
        with field_pictures(pier.main_fields, views) as rendered:
            charts = [model_picture(pier.analysis.solution), pier.revolution_picture()]
            return [*charts, *rendered(), mesh_picture(pier.main_fields, views)]

    def _of_the_pier(self, picture: Picture) -> Picture:
        title = f"Pier {self.analysis.weakest_pier + 1}: {picture.title}"
        return replace(picture, name=f"pier_{picture.name}", title=title)


def _lives_with_bands(state: Assessment) -> list[tuple[float, float, float]]:
    return [
        (_years(life), _years(band.shortest), _years(band.longest))
        for life, band in zip(state.analysis.lives, state.bands, strict=True)
    ]


def _years(life: Life) -> float:
    """Lives beyond the longest that is told are drawn at it."""
    return math.nan if life.years is None else min(life.years, LONGEST_YEARS)
