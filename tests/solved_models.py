"""Small solids for CalculiX to solve, as a user of the life map would.

Run as a script, it solves the bundled bracket anew.
"""

import shutil
import tempfile
from pathlib import Path

import numpy as np
import pytest
from calculix import solve_deck
from trunnion.geometry.outline import Side, distance_formula, mesh_outline


def prisms(mesh, places, layers, closed=False):
    """Prisms from six-node triangles. `places` puts the section at a share of the way."""
    count, sheets = len(mesh.points), 2 * layers + (not closed)
    points = np.vstack([places(mesh.points, sheet / (2 * layers)) for sheet in range(sheets)])
    cells = []
    for layer in range(layers):
        low, middle, high = (mesh.cells + count * ((2 * layer + k) % sheets) for k in range(3))
        cells.append(np.hstack([low[:, :3], high[:, :3], low[:, 3:], high[:, 3:], middle[:, :3]]))
    used, cells = np.unique(np.vstack(cells), return_inverse=True)
    return points[used], cells.reshape(-1, 15)


def extruded(mesh, depth, layers):
    return prisms(
        mesh, lambda xy, share: np.column_stack([xy, np.full(len(xy), share * depth)]), layers
    )


def solve(folder, name, points, cells, held, steps, heading="A test"):
    """`held` lists nodes, each with the axis that is held. A step is a force at every node."""
    if not shutil.which("ccx"):
        pytest.skip("needs CalculiX: apt-get install calculix-ccx")
    lines = ["*HEADING", heading, "*NODE, NSET=ALL"]
    lines += [f"{n}, {x:.9g}, {y:.9g}, {z:.9g}" for n, (x, y, z) in enumerate(points.round(9), 1)]
    lines.append("*ELEMENT, TYPE=C3D15, ELSET=ALL")
    lines += [", ".join(map(str, [number, *cell + 1])) for number, cell in enumerate(cells, 1)]
    lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "205000, 0.3"]
    lines += ["*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL", "*BOUNDARY"]
    lines += [f"{node + 1}, {axis + 1}" for nodes, axis in held for node in np.flatnonzero(nodes)]
    for forces in steps:
        lines += ["*STEP", "*STATIC", "*CLOAD, OP=NEW"]
        lines += [f"{n + 1}, {axis + 1}, {forces[n, axis]:.9e}" for n, axis in np.argwhere(forces)]
        lines += ["*EL FILE", "S, NOE", "*END STEP"]
    deck = Path(folder, f"{name}.inp")
    deck.write_text("\n".join(lines) + "\n")
    solve_deck(deck)
    return deck.with_suffix(".frd")


def on(points, axis, at):
    return np.abs(points[:, axis] - at) < 1e-6


def spread(points, nodes, force, moment=(0, 0, 0), about=None):
    """The least forces on these nodes that have this resultant."""
    arms = points[nodes] - (points[nodes].mean(axis=0) if about is None else about)
    modes = [np.tile(axis, len(arms)) for axis in np.eye(3)]
    modes += [np.cross(axis, arms).ravel() for axis in np.eye(3)]
    forces = np.zeros(points.shape)
    forces[nodes] = np.linalg.lstsq(np.array(modes), [*force, *moment])[0].reshape(-1, 3)
    return forces


def keyhole(folder):
    """A quarter of the SAE keyhole specimen under 1 kN. The hole's centre is the origin."""
    radius, slot, front, back, height = 4.75, 1.6, -50.0, 68.6, 57.0
    sides = [
        Side((radius, 0.0), "ligament"),
        Side((back, 0.0), "back"),
        Side((back, height), "top"),
        Side((front, height), "front"),
        Side((front, slot), "slot"),
        Side((-np.sqrt(radius**2 - slot**2), slot), "hole", centre=(0.0, 0.0)),
    ]
    mesh = mesh_outline(sides, [f"0.7 + 0.3 * {distance_formula((radius, 0.0))}"])
    points, cells = extruded(mesh, 4.75, 2)
    pulled = on(points, 1, height) & (points[:, 0] < 5)
    forces = spread(points, pulled, (0, 500, 0), about=(-25.4, height, 2.375))
    held = [(on(points, 1, 0), 1), (on(points, 2, 0), 2)]
    held.append((on(points, 0, back) & on(points, 1, 0) & on(points, 2, 0), 0))
    return solve(folder, "keyhole", points, cells, held, [forces])


def shouldered_shaft(folder, sectors=12):
    """64 and 50 mm with a bore of 16, held at its thick end: 1 kN m about y, z and x in turn."""
    corners = [(0, 8), (110, 8), (110, 25), (44, 25), (40, 29), (40, 32), (0, 32)]
    sides = [Side(each, "face", centre=(44, 29) if each == (44, 25) else None) for each in corners]
    mesh = mesh_outline(sides, [f"Min(17, 0.5 + 0.6 * {distance_formula((43.0, 25.1))})"])

    def turned(xr, share):
        angle = 2 * np.pi * share
        return np.column_stack([xr[:, 0], xr[:, 1] * np.cos(angle), xr[:, 1] * np.sin(angle)])

    points, cells = prisms(mesh, turned, sectors, closed=True)
    held = [(on(points, 0, 0), axis) for axis in range(3)]
    moments = 1e6 * np.eye(3)[[1, 2, 0]]
    steps = [spread(points, on(points, 0, 110), (0, 0, 0), moment) for moment in moments]
    return solve(folder, "shaft", points, cells, held, steps)


def bracket(folder):
    """Half of a bracket 60 mm wide, fixed by its foot. Its tip takes 10 kN down, then along."""
    sides = [
        Side((0.0, 0.0), "foot"),
        Side((50.0, 0.0), "inside"),
        Side((50.0, 80.0), "fillet", centre=(62.0, 80.0)),
        Side((62.0, 92.0), "under"),
        Side((170.0, 92.0), "tip"),
        Side((170.0, 122.0), "top"),
        Side((0.0, 122.0), "outside"),
    ]
    mesh = mesh_outline(sides, [f"Min(15, 2 + 0.33 * {distance_formula((56.0, 90.0))})"])
    points, cells = extruded(mesh, 30, 2)
    held = [(on(points, 1, 0), axis) for axis in range(2)] + [(on(points, 2, 0), 2)]
    tip = on(points, 0, 170)
    steps = [spread(points, tip, force) for force in ((0, -5000, 0), (5000, 0, 0))]
    return solve(folder, "bracket", points, cells, held, steps, "A bracket, in mm and MPa")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(bracket(scratch), Path(__file__).parents[1] / "studies/examples")
