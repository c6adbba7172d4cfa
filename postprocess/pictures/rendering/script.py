"""Draw views of a VTK file with pyvista. The job comes as JSON on the standard input.

This file runs as a process of its own, since a missing GL library crashes VTK.
"""

import json
import sys
from typing import Any

_SCALAR_BAR = {"color": "black", "fmt": "%.4g", "vertical": True, "position_x": 0.88}


def main() -> None:
    import pyvista
    import pyvista.plotting  # all loaded before the job comes

    job = json.load(sys.stdin)
    mesh: Any = pyvista.read(job["file"])
    shows_life = any(view["scalars"].startswith("life") for view in job["views"])
    # A life spans many decades within one cell, where a parabola through it would go negative.
    subdivision = 1 if shows_life else 2
    surface = mesh.extract_surface(nonlinear_subdivision=subdivision, algorithm="dataset_surface")
    mesh_is_plane = mesh.bounds[4] == mesh.bounds[5]
    for view in job["views"]:
        plotter: Any = pyvista.Plotter(off_screen=bool(view["png"]), window_size=view["pixels"])
        plotter.set_background("white")
        is_section = "window" in view
        plotter.add_mesh(
            surface.copy() if is_section else _showing_peak_stress(mesh, surface),
            scalars=view["scalars"],
            cmap=view["colours"],
            clim=_colour_limits(mesh, view),
            lighting=not (is_section or mesh_is_plane),
            show_scalar_bar=not is_section,
            log_scale=shows_life,
            scalar_bar_args=dict(_SCALAR_BAR),
        )
        if is_section or mesh_is_plane:
            plotter.view_xy()
            plotter.enable_parallel_projection()
        else:
            toward = -1 if view.get("from_behind") else 1
            plotter.view_vector((0.6, view.get("tilt", 0.5), toward), viewup=(0, 1, 0))
        if is_section:
            _frame_window(plotter, *view["window"])
        plotter.show(screenshot=view["png"] or False)


def _colour_limits(mesh: Any, view: dict[str, Any]) -> Any:
    """The values at the two ends of the colour bar, or None to let pyvista choose them."""
    if limits := view.get("limits"):
        return limits
    if mesh[view["scalars"]].ndim > 1:
        return None
    # Between the nodes, a quadratic cell overshoots what was computed.
    return mesh.get_data_range(view["scalars"])


def _frame_window(plotter: Any, left: float, right: float, bottom: float, top: float) -> None:
    """Aim the camera so that this rectangle of the plane z = 0 fills the picture."""
    centre, height = ((left + right) / 2, (bottom + top) / 2), top - bottom
    plotter.camera_position = [(*centre, height), (*centre, 0), (0, 1, 0)]
    plotter.camera.parallel_scale = height / 2
    plotter.reset_camera_clipping_range()


def _showing_peak_stress(mesh: Any, surface: Any) -> Any:
    """The surface, or if the stress peaks well inside the body, the half behind that peak."""
    import numpy as np

    stress = np.nan_to_num(mesh["von_mises_mpa"])  # a map's plane of symmetry has no values
    if np.nanmax(surface["von_mises_mpa"]) >= 0.9 * stress.max():
        return surface
    return mesh.clip("z", origin=mesh.points[stress.argmax()])


if __name__ == "__main__":
    main()
