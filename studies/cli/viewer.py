"""Open the fields of a result in a window, or save a picture of them."""

import os
import sys
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np

from ...fem.errors import AnalysisError
from ...postprocess.fields.vtk import Fields, read_vtu
from ...postprocess.pictures.field import FieldView, field_pictures
from ...postprocess.pictures.rendering.process import renderer
from ..errors import InputError, nearest
from ..results.files.folder import require_writable, staged


def view_fields(target: Path, field: str, screenshot: Path | None) -> None:
    file = _field_file(target)
    fields = _readable(file)
    if field not in fields.point_data:
        raise InputError(f"{file} has no field {field}. {nearest(field, fields.point_data)}")
    # The patch of a crowned wheel is on the underside of its block.
    view = {
        "scalars": field,
        "colours": "viridis",
        "pixels": [1400, 1000],
        "tilt": -0.6 if fields.points[:, 1].min() == 0 else 0.5,
        "from_behind": _is_blank_in_front(fields, field),
    }
    if screenshot is None:
        if sys.platform == "linux" and not (
            os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        ):
            raise InputError(
                "There is no display to open a window on. Save a picture with --screenshot "
                "FILE.png."
            )
        if not _rendered(file, view | {"png": None}):
            raise AnalysisError(
                "pyvista could not open a window. Save a picture with --screenshot FILE.png"
            )
        return

    if screenshot.suffix.lower() != ".png":
        raise InputError(f"--screenshot {screenshot} must be the name of a .png file.")
    require_writable(screenshot.parent, [screenshot.name])
    with staged(screenshot.parent, replaces_all=False) as scratch:
        png = scratch / screenshot.name
        if not _rendered(file, view | {"png": str(png)}):
            if fields.point_data[field].ndim > 1:
                raise InputError(
                    f"Without pyvista, only a field of single values can be drawn, and {field} is "
                    "not one."
                )
            with field_pictures(fields, [FieldView("", "", "", field)]) as drawn:
                png.write_bytes(drawn()[0].png)


def _is_blank_in_front(fields: Fields, field: str) -> bool:
    """Whether the points without a value lie toward +z, as a map's plane of symmetry may."""
    values, depths = fields.point_data[field], fields.points[:, 2]
    blank = np.isnan(values) if values.ndim == 1 else np.zeros(len(values), bool)
    return bool(blank.any() and depths[blank].mean() > depths.mean())


def _rendered(file: Path, view: dict[str, Any]) -> bool:
    with renderer(file, [view]) as succeeded:
        return succeeded()


def _field_file(target: Path) -> Path:
    """A file itself, a run's solid or its plane fields, or the first case of a sweep."""
    if target.is_file():
        return target
    for name in ("revolved.vtu", "fields.vtu"):
        if (target / name).is_file():
            return target / name
    try:
        first = ElementTree.parse(target / "fields.pvd").find("Collection/DataSet")
    except (OSError, ElementTree.ParseError):
        first = None
    if first is None:
        raise InputError(
            f"{target} holds no fields. Give the folder of a run, or of a sweep with --fields."
        )
    return target / first.get("file", "")


def _readable(file: Path) -> Fields:
    try:
        return read_vtu(file)
    except Exception:  # meshio raises whatever its XML and base64 readers raise
        raise InputError(f"{file} is not a .vtu file as Trunnion writes them.") from None
