"""A wheel's pictures, and its fields for ParaView."""

from functools import cached_property

from ....postprocess.fields.contact import DepthFatigue
from ....postprocess.fields.vtk import Fields
from ....postprocess.fields.wheel import wheel_fields
from ....postprocess.parts.wheel.analysis import WheelAnalysis
from ....postprocess.parts.wheel.hardening import TreadMargins, depth_by_rule_of_thumb
from ....postprocess.pictures.picture import Picture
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
        from ....postprocess.pictures.mesh import mesh_picture
        from ....postprocess.pictures.wheel import field_views, model_picture, stress_pictures

        design, contact = self.analysis.design, self.analysis.contact
        wheel, views = design.wheel, field_views(contact, self._fields)
        # The fields are rendered in another process while the charts are drawn here.
        with field_pictures(self._fields, views) as rendered:
            load = design.loads.design_load
            model = model_picture(wheel.diameter, wheel.width, design.rail.head, load)
            stresses = stress_pictures(contact, depth_by_rule_of_thumb(self.analysis))
            depths = self._against_depth()
            return [model, *rendered(), *stresses, *depths, mesh_picture(self._fields, views)]

    def _against_depth(self) -> list[Picture]:
        from ....postprocess.pictures.contact import depth_pictures
        from ....postprocess.pictures.wheel import tread_picture

        design, rolling = self.analysis.design, self.analysis.rolling
        remark = ""
        if design.is_crowned:
            remark = " Papadopoulos takes the crown as flat, the others as new."
        deepest = float(rolling.von_mises.depths[-1])
        pictures = depth_pictures({"wheel": (rolling, design.duty.cycles)}, deepest, "duty", remark)
        if margins := self.tread:
            pictures.insert(0, tread_picture(margins.tread, margins.core, design.wheel.hardening))
        return pictures
