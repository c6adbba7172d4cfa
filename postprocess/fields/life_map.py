"""The outside of a part from another program, with the life at each of its free nodes."""

import numpy as np

from ...geometry.mesh import Array
from ..parts.map.analysis import MapAnalysis
from .vtk import Fields, life_field, safety_field


def map_fields(analysis: MapAnalysis, numbers: Array, passes_per_year: float | None) -> Fields:
    """`numbers` are those of the mesh's nodes in their own program. NaN is what is not assessed."""
    design, nodes = analysis.design, analysis.nodes
    shown, triangles = np.unique(design.skin.triangles, return_inverse=True)
    places = np.searchsorted(shown, design.nodes)

    def on_the_skin(values: Array) -> Array:
        field = np.full(len(shown), np.nan)
        field[places] = values
        return field

    data = {
        "life_repeats": life_field(nodes.damage),
        "damage": np.minimum(nodes.damage, 1e30),
        "safety_factor": safety_field(nodes.levels),
        "is_bound": ~nodes.is_exact,
        "support_factor": nodes.supports,
        "sn_slope": nodes.slopes,
        "von_mises_mpa": nodes.peaks,
    }
    if passes_per_year:
        data["life_years"] = life_field(nodes.damage * passes_per_year)
    data = {name: on_the_skin(values) for name, values in data.items()} | {"node": numbers[shown]}
    triangles = triangles.reshape(-1, 3)
    points = design.skin.mesh.points[shown]
    return Fields(points, "triangle", triangles, data, np.zeros(len(triangles), int))
