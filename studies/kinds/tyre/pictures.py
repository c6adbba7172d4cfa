"""A station's pictures, and its fields for ParaView."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ....postprocess.fatigue.counting import count_cycles
from ....postprocess.fatigue.criteria import Approach
from ....postprocess.fields.tyre import station_fields
from ....postprocess.fields.vtk import Fields
from ....postprocess.parts.tyre.fatigue import FACES, roller_tread
from ....postprocess.pictures.picture import Picture
from .topics.base import StationTopic

_SHOWN_DEPTH = 3  # half widths of the contact


class StationPictures(StationTopic):
    @property
    def is_a_box(self) -> bool:
        """The plane model's stress is that of a solid ring, so a box has no slice to show."""
        return self.design.tyre_section.cavity is not None

    @cached_property
    def main_fields(self) -> Fields:
        """A slice through the tyre and both rollers, or for a box the whole tyre."""
        analysis, design = self.analysis, self.design
        if self.is_a_box:
            return self._solid_fields
        approach, rollers = Approach(design.basis, brief=True), dict(analysis.rollers)
        for side in {0, 1} - rollers.keys():
            tread = roller_tread(analysis.duty, side, design.roller_material, approach)
            rollers[side] = tread.fatigue
        both = dict(sorted(rollers.items()))
        return station_fields(analysis.plane, analysis.fatigue, both, design.turns_per_year)

    def fields(self) -> dict[str, Fields]:
        files = {"fields.vtu": self.main_fields}
        return files | {"revolved.vtu": self._solid_fields} if self.analysis.width else files

    def pictures(self) -> list[Picture]:
        from ....postprocess.pictures import tyre
        from ....postprocess.pictures.field import field_pictures

        analysis = self.analysis
        if self.is_a_box:
            return self._history_pictures()
        views = tyre.field_views(analysis.plane)
        with field_pictures(self.main_fields, views) as rendered:  # it renders while we draw
            round_the_tyre = self._history_pictures()
            return [*map(self._of_the_slice, rendered()), *round_the_tyre]

    def spare_pictures(self) -> list[Picture]:
        from ....postprocess.pictures import tyre
        from ....postprocess.pictures.mesh import mesh_picture

        solution, plane = self.analysis.solution, self.analysis.plane
        if self.is_a_box:
            return [tyre.model_picture(solution)]
        return [
            tyre.model_picture(solution),
            self._of_the_slice(tyre.patch_picture(plane)),
            tyre.polar_picture(solution),
            mesh_picture(self.main_fields, tyre.field_views(plane)),
        ]

    def _of_the_slice(self, picture: Picture) -> Picture:
        if not self.analysis.width:
            return picture
        return replace(
            picture, caption=f"{picture.caption} It is for the mean load across the width."
        )

    def revolution_picture(self) -> Picture:
        from ....postprocess.pictures.history import history_picture

        field, face = self.analysis.solution.tyre, self.analysis.fatigue.weaker_face
        face = face if face in FACES else "bore"
        hoop = field.bending(face)
        return history_picture(
            np.degrees(field.angles),
            hoop,
            count_cycles(hoop),
            ("angle from the top, deg", "hoop stress, MPa"),
            f"One revolution at the {face}",
            "The hoop stress that one point of the tyre goes through. The three largest cycles "
            "are marked.",
        )

    @cached_property
    def _solid_fields(self) -> Fields:
        from ....postprocess.fields.tyre_solid import solid_fields

        assert self.analysis.width is not None
        solution = self.analysis.width.main.solution
        return solid_fields(solution, self.analysis.fatigue, self.design.turns_per_year)

    def _history_pictures(self) -> list[Picture]:
        from ....postprocess.pictures.contact import depth_pictures
        from ....postprocess.pictures.tyre import pad_pictures

        analysis, design = self.analysis, self.design
        parts = {
            "tyre": (analysis.fatigue.rolling, design.turns_per_year),
            "roller": (analysis.rollers[analysis.weaker_roller], design.roller_turns_per_year),
        }
        reach = _SHOWN_DEPTH * max(each.patch.half_width for each in analysis.solution.contacts)
        against_depth = depth_pictures(parts, reach, "year")
        return [self.revolution_picture(), *against_depth, *pad_pictures(analysis.solution)]
