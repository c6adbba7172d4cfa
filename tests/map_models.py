"""Small meshes with stresses from formulas, written as other programs would write them."""

from pathlib import Path

import numpy as np
import pyvista

STEEL = {"tensile_strength": "600 MPa", "cast": False}


def block(cells=(4, 3, 2), size=(40.0, 30.0, 20.0)):
    """Bricks, from the origin. With no cells along z, it is a plane mesh."""
    axes = [np.linspace(0, length, count + 1) for length, count in zip(size, cells, strict=True)]
    return pyvista.RectilinearGrid(*axes).cast_to_unstructured_grid()


def quadratic(grid):
    from vtkmodules.vtkFiltersGeometry import vtkLinearToQuadraticCellsFilter

    converter = vtkLinearToQuadraticCellsFilter()
    converter.SetInputData(grid)
    converter.Update()
    return pyvista.wrap(converter.GetOutput())


def uniform(grid, **components):
    tensor = [components.get(name, 0.0) for name in ("xx", "yy", "zz", "xy", "yz", "xz")]
    return np.tile(np.array(tensor, float), (grid.n_points, 1))


def saved(grid, name="model.vtu", **arrays):
    grid = grid.copy()
    for array, values in arrays.items():
        grid.point_data[array] = values
    grid.save(name)
    return str(Path(name).absolute())


def load_file(name="loads.csv", **columns):
    rows = np.column_stack(list(columns.values()))
    header = ",".join(f"{column} [{'s' if column == 'time' else 'kN'}]" for column in columns)
    np.savetxt(name, rows, "%.17g", ",", header=header, comments="")
    return str(Path(name).absolute())


def map_case(results, channels=None, **loads):
    """Without channels, the file's one stress is fully reversed."""
    if channels is None and "steps" not in loads:
        channels = [{"solved_for": 1, "amplitude": 1}]
    return {
        "kind": "map",
        "model": {"results": str(results), "units": "mm MPa"},
        "part": {"material": dict(STEEL)},
        "loads": loads | ({"channels": channels} if channels else {}),
    }


def by_columns(*names):
    """Channels whose arrays and columns share these names."""
    return [{"array": name, "solved_for": "1 kN", "column": name} for name in names]


def plate_with_a_hole(rings, sectors):
    """Kirsch's stresses round a hole of 10 mm, under unit far stresses along x, y and in shear."""
    radius, angle = np.meshgrid(
        5 * 20 ** np.linspace(0, 1, rings), np.arange(sectors) * 2 * np.pi / sectors, indexing="ij"
    )
    radius, angle = radius.ravel(), angle.ravel()
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), 0 * radius])
    here = np.arange(len(points)).reshape(rings, sectors)
    onward = np.roll(here, -1, axis=1)
    cells = np.stack([here[:-1], here[1:], onward[1:], onward[:-1]], -1).reshape(-1, 4)

    def pulled(direction):
        near, twice = (5 / radius) ** 2, 2 * (angle - direction)
        radial = (1 - near) / 2 + (1 - 4 * near + 3 * near**2) / 2 * np.cos(twice)
        hoop = (1 + near) / 2 - (1 + 3 * near**2) / 2 * np.cos(twice)
        shear = -(1 + 2 * near - 3 * near**2) / 2 * np.sin(twice)
        mean, half = (radial + hoop) / 2, (radial - hoop) / 2
        turned = (half + 1j * shear) * np.exp(2j * angle)
        return np.column_stack(
            [mean + turned.real, mean - turned.real, 0 * mean, turned.imag, 0 * mean, 0 * mean]
        )

    grid = pyvista.UnstructuredGrid({pyvista.CellType.QUAD: cells}, points)
    return grid, (pulled(0), pulled(np.pi / 2), pulled(np.pi / 4) - pulled(-np.pi / 4))
