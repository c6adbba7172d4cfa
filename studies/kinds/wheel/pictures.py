"""A wheel's pictures, and its fields for ParaView."""

from functools import cached_property

from ....postprocess.fields.contact import DepthFatigue
from ....postprocess.fields.vtk import Fields
from ....postprocess.fields.wheel import wheel_fields
from ....postprocess.parts.wheel.analysis import WheelAnalysis
from ....postprocess.parts.wheel.hardening import TreadMargins, depth_by_rule_of_thumb
from ....postprocess.pictures.picture import Picture, in_the_appendix
from ...results.topic import Topic


class Pictures(Topic):
    def __init__(self, analysis: WheelAnalysis, tread: TreadMargins | None) -> None:
        self.analysis, self.tread = analysis, tread

    @cached_property
    def _fields(self) -> Fields:
        return wheel_fields(self.analysis.contact, DepthFatigue.of(self.analysis.rolling))

    def fields(self) -> dict[str, Fields]:
        return {"fields.vtu": self._fields}

    def pictures(self) -> list[Picture]:
        from ....postprocess.pictures.field import field_pictures
        from ....postprocess.pictures.wheel import field_views

        # The fields are rendered in another process while the charts are drawn here.
        views = field_views(self.analysis.contact, self._fields)
        with field_pictures(self._fields, views) as rendered:
            depths = self._against_depth()
            return [*depths, *map(in_the_appendix, rendered())]

    def spare_pictures(self) -> list[Picture]:
        from ....postprocess.pictures.mesh import mesh_picture
        from ....postprocess.pictures.wheel import field_views, model_picture, stress_pictures

        design, contact = self.analysis.design, self.analysis.contact
        wheel, load = design.wheel, design.loads.design_load
        return [
            model_picture(wheel.diameter, wheel.width, design.rail.head, load),
            *stress_pictures(contact, depth_by_rule_of_thumb(self.analysis)),
            mesh_picture(self._fields, field_views(contact, self._fields)),
        ]

    def _against_depth(self) -> list[Picture]:
        from ....postprocess.pictures.contact import depth_pictures
        from ....postprocess.pictures.wheel import tread_picture

        design, rolling = self.analysis.design, self.analysis.rolling
        remark = ""
        if design.is_crowned:
            remark = (
                " Papadopoulos's curve is for a rail that has worn flat, the others for a new one."
            )
        deepest = float(rolling.von_mises.depths[-1])
        pictures = depth_pictures({"wheel": (rolling, design.duty.cycles)}, deepest, "duty", remark)
        if margins := self.tread:
            pictures.insert(0, tread_picture(margins.tread, margins.core, design.wheel.hardening))
        return pictures
