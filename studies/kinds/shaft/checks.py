"""For the rollers' shafts of a tyre, until that kind uses `topics_in_an_assembly`."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any, cast

from ....postprocess.parts.shaft.design import ProofMethod
from ....postprocess.parts.shaft.proof import LoadedPlace
from ....postprocess.parts.strength import Part
from ...results.dictionaries.check import Check
from .topics.proof import Din743


def din743_checks(part: Part, places: Sequence[LoadedPlace], needed: float) -> dict[str, Check]:
    design = SimpleNamespace(proof_method=ProofMethod(least_safety=needed))
    shaft = SimpleNamespace(design=design, material=part.material, places=places, sharp_corners=[])
    return {
        c.key: Check(c.name, c.value, c.limit, "", c.source, c.note, minimum=True)
        for c in Din743(cast(Any, None), cast(Any, shaft)).checks()
    }
