"""The casting defects that a tyre without a crack can bear."""

from typing import Any

import numpy as np

from ....postprocess.fracture.defects import harmless_diameters
from ....postprocess.parts.tyre import contact_reach
from ....postprocess.parts.tyre_wall import tyre_wall
from ....postprocess.pictures.picture import Picture
from ....postprocess.text import Section
from .solve import TyreAnalysis

_LARGEST_DEFECT = 0.1  # of the wall, over which its stress is no longer one value
_LISTED = slice(None, None, 4)


def defect_limits(analysis: TyreAnalysis) -> dict[str, Any]:
    """From the bore to the contact's reach. Heat that closes a defect earns nothing."""
    curve = analysis.part.material.curve
    if curve is None or analysis.case.tyre.cavity:
        return {}
    wall = tyre_wall(analysis.duty, "bore", analysis.instants)
    heat, kept = (
        np.maximum(wall.steady, 0),
        wall.depths < wall.thickness - contact_reach(analysis.duty),
    )
    tops = np.max([stress.max(axis=0) for _, stress in wall.duty], axis=0) + heat
    bottoms = np.min([stress.min(axis=0) for _, stress in wall.duty], axis=0) + heat
    warmest = max(analysis.case.face_temperatures.values())
    limit = (
        curve.limit * curve.size_factor * analysis.part.strength(celsius=warmest).temperature_factor
    )
    levels = (tops - bottoms + curve.sensitivity * np.maximum(tops + bottoms, 0)) / (2 * limit)
    covers = np.minimum(wall.depths, wall.thickness - wall.depths)
    usual, cautious = (
        np.minimum(
            harmless_diameters(tops, bottoms, levels, covers, sure),
            _LARGEST_DEFECT * wall.thickness,
        )[kept]
        for sure in (False, True)
    )
    rows = zip(wall.depths[kept].tolist(), usual.tolist(), cautious.tolist(), strict=True)
    by_depth = [
        {"depth_mm": at, "diameter_mm": size, "safe_diameter_mm": safe} for at, size, safe in rows
    ]
    return {
        "defects": {
            "least_diameter_mm": usual.min(),
            "least_safe_diameter_mm": cautious.min(),
            "by_depth": by_depth,
        }
    }


def defect_sections(summary: dict[str, Any]) -> list[Section]:
    if "defects" not in summary:
        return []
    rows = [
        [
            float(f"{value:.{digits}g}")
            for value, digits in zip(row.values(), (3, 2, 2), strict=True)
        ]
        for row in summary["defects"]["by_depth"][_LISTED]
    ]
    columns = ("Depth from the bore, mm", "Diameter, mm", "At a weld, or to be sure, mm")
    note = (
        "Each is the circle of the same area, up to a tenth of the wall. Within the contact's "
        "reach a defect grows by shear, which is not covered."
    )
    return [Section("The largest casting defect that does not grow", columns, rows, note)]


def defect_pictures(summary: dict[str, Any]) -> list[Picture]:
    from ....postprocess.pictures.crack import defect_picture

    rows = [list(row.values()) for row in summary.get("defects", {}).get("by_depth", [])]
    return [defect_picture(*np.array(rows).T)] if rows else []
