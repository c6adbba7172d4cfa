"""The keys of the wheel itself, and of its hardening."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from .....postprocess.parts.wheel.design import Wheel
from ....cases.key import any_number, key
from ....cases.limits import RIM_OVER_BORE
from ....cases.materials import Material, MaterialTable
from ....cases.schema import Table
from ....cases.values.hardness import TREAD_HARDNESS
from ....cases.values.sorts import SIZE, SIZE_OR_ZERO, number
from ....errors import KeyProblem
from ...wear.keys import RegrindTable, limit_key, rate_key, regrind_key

_USUAL_BORE, _LARGEST_BORE = 0.25, 0.9  # of the diameter
_HARDENING = "Hardening"


class HardnessTable(Table):
    depth: float = key(
        "Depth",
        "The depth of this point below the tread. Each point must be deeper than the one before.",
        SIZE_OR_ZERO,
    )
    hardness: float = key("Hardness", "The hardness at that depth.", TREAD_HARDNESS)


class WheelTable(Table):
    diameter: float = key(
        "Wheel diameter",
        "The diameter of the tread.",
        SIZE.usually("80 mm", "2500 mm"),
        basic=True,
    )
    width: float = key(
        "Wheel width",
        "The width of the tread. The contact spans this or the rail's running width, whichever is "
        "less.",
        SIZE.usually("10 mm", "500 mm"),
        basic=True,
    )
    material: MaterialTable = key(
        "Material", "The wheel's steel: a name from the library, or its constants.", basic=True
    )
    bore_diameter: float | None = key(
        "Bore diameter",
        "The diameter of the wheel's bore. On a flat rail, the finite-element model holds the "
        "wheel fixed at this bore.",
        SIZE,
        default=None,
        rule="a quarter of the diameter",
    )
    hardened_depth: float | None = key(
        "Hardened depth",
        "How deep the tread is hardened. Without `surface_hardness`, the hardened layer is taken "
        "into account only by the rule of EN 13001-3-3, which uses the yield strength of the core.",
        SIZE,
        default=None,
        group=_HARDENING,
        excludes=("hardness_profile",),
        changes_mesh=False,
        basic=True,
    )
    surface_hardness: float | None = key(
        "Surface hardness",
        "The hardness of the hardened layer, taken as constant down to `hardened_depth`, such as "
        '"500 HB" or "52 HRC".',
        TREAD_HARDNESS,
        default=None,
        group=_HARDENING,
        excludes=("hardness_profile",),
        changes_mesh=False,
        basic=True,
    )
    core_hardness: float | None = key(
        "Core hardness",
        "The hardness below the hardened layer, or of the whole wheel if it is not hardened.",
        TREAD_HARDNESS,
        default=None,
        rule="the last point of `hardness_profile`, or else the material's",
        group=_HARDENING,
        basic=True,
        changes_mesh=False,
    )
    hardness_profile: tuple[HardnessTable, ...] = key(
        "Hardness point",
        "The hardness against depth, with straight lines between the points.",
        entries=any_number(),
        from_file=True,
        group=_HARDENING,
        changes_mesh=False,
    )
    hardening_factor: float = key(
        "Hardening factor",
        "A rule of thumb for the hardened depth that the tread needs: this factor times the depth "
        "of the largest shear stress.",
        number(least="1", most="10"),
        default=2.0,
        assumed=True,
        group=_HARDENING,
        changes_mesh=False,
    )
    wear_rate: float | None = rate_key("wheel")
    regrind: RegrindTable | None = regrind_key("wheel")
    wear_limit: float | None = limit_key("wheel")

    @property
    def design(self) -> Wheel:
        steel = self.steel.constants
        profile = [(point.depth, point.hardness) for point in self.hardness_profile]
        if self.surface_hardness and self.hardened_depth:
            profile = [(self.hardened_depth, self.surface_hardness)]
        return Wheel(
            diameter=self.diameter,
            width=self.width,
            bore_diameter=self._bore,
            steel=steel,
            core_hardness=self._given_core_hardness or steel.hardness,
            hardness_profile=tuple(profile),
            hardened_depth=self.hardened_depth,
            hardening_factor=self.hardening_factor,
        )

    @property
    def steel(self) -> Material:
        """The material, with its strengths for the lesser of the wheel's width and its wall."""
        material = self.material
        if self.core_hardness:
            material = material.replaced({"hardness": self.core_hardness, "face_hardness": None})
        return material.at(min(self.width, (self.diameter - self._bore) / 2), flat=True)

    @property
    def core_steel(self) -> Material:
        """The wheel's steel, with the hardness that this table gives for the core, if any."""
        steel = self.steel
        if not (hardness := self._given_core_hardness):
            return steel
        constants = replace(steel.constants, hardness=hardness)
        return replace(steel, constants=constants, sources=steel.sources | {"hardness": "The case"})

    @property
    def takes_core_from_profile(self) -> bool:
        return bool(self.hardness_profile) and not self.core_hardness

    @property
    def _given_core_hardness(self) -> float | None:
        if self.takes_core_from_profile:
            return self.hardness_profile[-1].hardness
        return self.core_hardness

    @property
    def _bore(self) -> float:
        return self.bore_diameter or _USUAL_BORE * self.diameter

    def defaults_used(self) -> dict[str, str]:
        bore = {} if self.bore_diameter else {"bore_diameter": f"{self._bore:g} mm"}
        return bore | super().defaults_used()

    def problems(self) -> Iterator[KeyProblem]:
        if self._bore > _LARGEST_BORE * self.diameter:
            cause = f"leaves no rim. The bore must be below {_LARGEST_BORE} times wheel.diameter"
            yield KeyProblem("wheel.bore_diameter", cause)
        elif self._bore < self.diameter / RIM_OVER_BORE:
            yield KeyProblem(
                "wheel.bore_diameter",
                "is too small to mesh, compared with wheel.diameter. Check both sizes and their "
                "units",
            )
        elif self.surface_hardness and self.hardened_depth and not self.design.hardening:
            yield KeyProblem(
                "wheel.core_hardness",
                "is missing, and the material has no hardness. Give the hardness below the "
                "hardened layer",
            )
        if self.surface_hardness and not self.hardened_depth:
            yield KeyProblem(
                "wheel.surface_hardness",
                "needs wheel.hardened_depth. If the whole wheel has this hardness, give it as "
                "wheel.material.hardness instead",
            )
        for index, (above, below) in enumerate(pairwise(self.hardness_profile), 1):
            if below.depth <= above.depth:
                cause = (
                    "must be deeper than the point before it. List the points from the tread inward"
                )
                yield KeyProblem(f"wheel.hardness_profile[{index}].depth", cause)
