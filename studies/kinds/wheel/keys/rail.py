"""The keys of the rail."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from .....fem.closed_form.elastic import Elastic
from .....geometry import rails
from .....geometry.rails import PROFILES, RailHead
from .....postprocess.fatigue.contact_rating import PRESSURE_PER_HARDNESS
from .....postprocess.parts.wheel.design import Rail
from ....cases.key import key
from ....cases.materials import MaterialTable
from ....cases.schema import Table
from ....cases.values.hardness import TREAD_HARDNESS
from ....cases.values.sorts import SIZE, SIZE_OR_ZERO, TEXT, number
from ....errors import KeyProblem
from ....reading import units
from ....reading.text import as_key

_NO_PROFILE = rails.Rail(RailHead(0, 0, 0))
_SHARPEST_CROWN, _FLATTEST_CROWN = 1e-3, 1e4  # of the wheel's radius


def _crown_radius(typed: Any) -> float:
    if isinstance(typed, str) and as_key(typed) == "flat":
        return math.inf
    if (radius := units.LENGTH.parse(typed)) <= 0:
        raise ValueError('must be above 0 mm, or "flat"')
    return radius


def _profile_name(typed: Any) -> str:
    """The listed name of a rail that is typed as "DIN 536 A 120", "CR-135" or "171 lb"."""
    name = as_key(str(typed)).replace("_", "").upper()
    name = re.sub(r"^(DIN536|ASTM(A759)?)", "", name)
    name = re.sub(r"^(?:CR)?(\d+)(?:LBS?|#)?(?:CR)?$", r"\1CR", name)
    if name not in PROFILES:
        raise ValueError(
            f"is not a known rail. The known ones are {', '.join(PROFILES)}. Describe any other "
            "rail by head_width and crown_radius"
        )
    return name


class RailTable(Table):
    profile: str | None = key(
        "Rail profile",
        f"A standard rail: {', '.join(f'`{name}`' for name in PROFILES)}. The A rails are those "
        "of DIN 536, and the CR rails those of ASTM A759. Give any other rail by its sizes.",
        replace(TEXT, parse=_profile_name, known_names=lambda: dict.fromkeys(PROFILES, "")),
        default=None,
        basic=True,
    )
    head_width: float | None = key(
        "Head width",
        "The whole width of the rail's head. A rail without a `profile` needs it.",
        SIZE.usually("10 mm", "300 mm"),
        default=None,
        rule="the profile's",
    )
    crown_radius: float | None = key(
        "Crown radius",
        'The radius across the top of the head, or `"flat"`. A rail without a `profile` needs it.',
        replace(SIZE, parse=_crown_radius),
        default=None,
        rule="the profile's",
    )
    corner_radius: float | None = key(
        "Corner radius",
        "The radius of the head's two upper corners.",
        SIZE_OR_ZERO,
        default=None,
        rule="the profile's, or 0 mm",
    )
    effective_width: float | None = key(
        "Running width",
        "The width of the head on which the wheel can bear.",
        SIZE,
        default=None,
        rule="the profile's, or the head's width less its rounded corners",
    )
    material: MaterialTable | None = key(
        "Material",
        "The rail's steel: a name from the library, or its constants.",
        default=None,
        rule="the elastic constants of the wheel's steel",
    )
    hardness: float | None = key(
        "Rail hardness",
        "The hardness of the running surface. The rail's checks need it.",
        TREAD_HARDNESS,
        default=None,
        rule="the material's, or 203 HB for DIN 536 and 250 HB for ASTM A759",
        changes_mesh=False,
    )
    passes: float | None = key(
        "Wheel passes",
        "The number of wheels that pass the rail's busiest point in the whole duty. The rail's "
        "fatigue check needs it.",
        number(least="1"),
        default=None,
        changes_mesh=False,
    )

    def design(self, wheel: Elastic) -> Rail:
        """A rail without a material of its own is as stiff as the `wheel`."""
        elastic = self.material.resolved.elastic if self.material else wheel
        return Rail(self.head, elastic, self._hardness, self.passes)

    @property
    def head(self) -> RailHead:
        """The named profile, with whatever sizes are given in place of its own."""
        head = self._listed.head
        # The profile's running width does not hold for another head or other corners.
        if self.head_width:
            head = replace(head, width=self.head_width, effective_width=None)
        if self.corner_radius is not None:
            head = replace(head, corner_radius=self.corner_radius, effective_width=None)
        return replace(
            head,
            crown_radius=self.crown_radius or head.crown_radius,
            effective_width=self.effective_width or head.effective_width,
        )

    @property
    def unconfirmed(self) -> list[str]:
        """The keys that are left to the profile, and whose listed size no source confirms."""
        return [name for name in self._listed.unconfirmed if getattr(self, name) is None]

    @property
    def _listed(self) -> rails.Rail:
        return PROFILES[self.profile] if self.profile else _NO_PROFILE

    @property
    def _hardness(self) -> float | None:
        if self.hardness:
            return self.hardness
        if self.material and (strength := self.material.resolved.constants.contact_strength):
            return strength / PRESSURE_PER_HARDNESS
        return self._listed.hardness

    def defaults_used(self) -> dict[str, str]:
        head = self.head
        derived = {
            "hardness": self._hardness and f"{self._hardness:.0f} HB",
            "head_width": f"{head.width:g} mm",
            "crown_radius": "flat" if head.flat else f"{head.crown_radius:g} mm",
            "corner_radius": f"{head.corner_radius:g} mm",
            "effective_width": f"{head.running_width:g} mm",
        }
        left_out = {name: text for name, text in derived.items() if text and not self.gives(name)}
        return left_out | super().defaults_used()

    def problems(self, wheel_diameter: float) -> Iterator[KeyProblem]:
        head = self.head
        missing = f"is missing. Give it, or rail.profile ({', '.join(PROFILES)})"
        if not head.width:
            yield KeyProblem("rail.head_width", missing)
        elif head.running_width <= 0:
            cause = (
                f"leaves no running width on a head {head.width:g} mm wide. Make the corner radius "
                "smaller"
            )
            yield KeyProblem("rail.corner_radius", cause)
        elif head.running_width > head.width:
            yield KeyProblem(
                "rail.effective_width", f"is more than the head's width of {head.width:g} mm"
            )
        crown_over_wheel = 2 * head.crown_radius / wheel_diameter
        if not head.crown_radius:
            yield KeyProblem("rail.crown_radius", missing)
        elif not (head.flat or _SHARPEST_CROWN < crown_over_wheel < _FLATTEST_CROWN):
            cause = (
                "is out of all proportion to the wheel's radius. Check the number and its unit. "
                'For a flat head, write "flat"'
            )
            yield KeyProblem("rail.crown_radius", cause)
