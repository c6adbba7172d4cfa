"""For the rollers' shafts of a tyre, until that kind uses `topics_in_an_assembly`."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, cast

from ....postprocess.parts.shaft.proof import LoadedPlace
from .case import ShaftCase
from .topics.proof import Din743


def din743_summary(case: ShaftCase, places: Sequence[LoadedPlace]) -> dict[str, Any]:
    corners = [loaded.place.name for loaded in places if loaded.place.unproved]
    shaft = SimpleNamespace(
        design=case.design, material=case.steel.constants, places=places, sharp_corners=corners
    )
    return vars(Din743(case, cast(Any, shaft)).record)
