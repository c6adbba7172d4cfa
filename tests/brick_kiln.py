"""A small kiln in CalculiX's 20-node bricks. It shares no code with the harmonic shell.

CalculiX solves one pad of each tyre, and the others follow by turning. Each such load is balanced
by a shear flow, and those flows cancel in any state of equilibrium. Arrays of nodes are
(along, round, through), with x along the kiln and the angle from the top toward the left.
"""

import itertools

import numpy as np
from calculix import read_steps, solve_deck
from numpy.polynomial.legendre import leggauss
from scipy.optimize import nnls

SECTORS, PADS, COVERAGE = 36, 12, 2 / 3
ANGLES = np.arange(2 * SECTORS) * np.pi / SECTORS
PITCH = 2 * SECTORS // PADS  # in nodes
EXPANSION = 12e-6
_CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
_MIDDLES = [(1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK = [(*each, k) for ring in (_CORNERS, _MIDDLES) for k in (0, 2) for each in ring]
_BRICK += [(*corner, 1) for corner in _CORNERS]


def _serendipity(a, b, s, t):
    if a and b:
        return (1 + a * s) * (1 + b * t) * (a * s + b * t - 1) / 4
    return (1 - s * s) * (1 + b * t) / 2 if b else (1 + a * s) * (1 - t * t) / 2


class Tube:
    """Its nodes are numbered from `first`. Vectors at nodes are (outward, round, along)."""

    def __init__(self, ends, inner, outer, first):
        self.ends, self.x = ends, np.union1d(ends, (ends[1:] + ends[:-1]) / 2)
        outer = np.interp(self.x, ends, outer + 0 * ends)
        self.radii = inner + np.outer(outer - inner, [0, 0.5, 1])
        self.shape = len(self.x), len(ANGLES), 3
        self.exists = (np.indices(self.shape) % 2).sum(axis=0) < 2
        self.numbers = first + np.arange(np.prod(self.shape)).reshape(self.shape)
        sin, cos, zero = np.sin(ANGLES), np.cos(ANGLES), 0 * ANGLES
        self.axes = np.array([[zero, cos, -sin], [zero, -sin, -cos], [zero + 1, zero, zero]])

    def deck(self):
        points = self.radii[:, None, :, None] * self.axes[0].T[None, :, None]
        points[..., 0] = self.x[:, None, None]
        pairs = zip(self.numbers[self.exists], points[self.exists], strict=True)
        lines = ["*NODE, NSET=NALL", *(f"{n}, {x:.6f}, {y:.6f}, {z:.6f}" for n, (x, y, z) in pairs)]
        lines.append("*ELEMENT, TYPE=C3D20R, ELSET=EALL")
        for i, j in itertools.product(range(0, len(self.x) - 1, 2), range(0, len(ANGLES), 2)):
            nodes = [str(self.numbers[i + a, (j + b) % len(ANGLES), c]) for a, b, c in _BRICK]
            lines += [", ".join([nodes[0], *nodes[:15]]) + ",", ", ".join(nodes[15:])]
        top, bottom, far = (
            self.numbers[0, 0, 0],
            self.numbers[0, SECTORS, 0],
            self.numbers[-1, 0, 0],
        )
        pins = ["*BOUNDARY", f"{top}, 1, 3", f"{bottom}, 3, 3", f"{far}, 2, 3"]
        return lines + pins

    def traction(self, face, density):
        """Nodal loads of `density(x, angle)`, which is outward and round, per mm and radian."""
        loads, (points, weights) = np.zeros((*self.shape, 3)), leggauss(4)
        half, i, j = (
            np.diff(self.ends)[:, None] / 2,
            np.arange(len(self.ends) - 1),
            np.arange(SECTORS),
        )
        for (s, first), (t, second) in itertools.product(
            zip(points, weights, strict=True), repeat=2
        ):
            angles = ANGLES[1::2] + t * ANGLES[1]
            outward, round_it = density(self.x[1::2, None] + s * half, angles)
            area = first * second * half * ANGLES[1]
            for a, b in _CORNERS + _MIDDLES:
                share, nodes = area * _serendipity(a - 1, b - 1, s, t), (2 * j + b) % len(ANGLES)
                turned = (outward + 1j * round_it) * np.exp(1j * (angles - ANGLES[nodes])) * share
                loads[2 * i[:, None] + a, nodes, face, 0] += turned.real
                loads[2 * i[:, None] + a, nodes, face, 1] += turned.imag
        return loads

    def patch(self, face, start, end, arc):
        """A unit outward force, spread over an `arc` about the top."""

        def density(x, angles):
            inside = (start < x) & (x < end) & (np.cos(angles) > np.cos(arc / 2))
            return inside / (end - start) / arc, 0.0

        return self.traction(face, density)

    def balanced(self, loads):
        """With shear flows on the first and the last row of bricks."""

        def resultants(each):
            sideways = np.einsum("ijkc,cdj->id", each, self.axes)[:, 1:]
            return np.concatenate([sideways.sum(axis=0), self.x @ sideways])

        rows = [lambda x: x < self.ends[1], lambda x: x > self.ends[-2]]
        flows = [
            self.traction(0, lambda x, angles, row=row, wave=wave: (0.0, row(x) * wave(angles)))
            for row in rows
            for wave in (np.sin, np.cos)
        ]
        amounts = np.linalg.solve(np.array([*map(resultants, flows)]).T, -resultants(loads))
        return loads + np.tensordot(amounts, flows, 1)

    def cloads(self, loads):
        forces = np.einsum("ijkc,cdj->ijkd", loads, self.axes)
        return [
            f"{self.numbers[i, j, k]}, {axis + 1}, {forces[i, j, k, axis]:.9e}"
            for i, j, k, axis in np.argwhere(np.abs(forces) > 1e-12 * np.abs(forces).max())
        ]

    def gathered(self, block):
        values = np.zeros((*self.shape, len(next(iter(block.values())))))
        values[self.exists] = [block[number] for number in self.numbers[self.exists].tolist()]
        return values

    def moves(self, step):
        return np.einsum("ijkd,cdj->ijkc", self.gathered(step["DISP"]), self.axes)


def turned(field, pad):
    return np.roll(field, PITCH * pad, axis=1)


def by_pad(unit, field):
    """The mean outward move at each pad. `unit` is the load of the top one."""
    return np.array([np.vdot(turned(unit, pad), field) for pad in range(PADS)])


class BrickKiln:
    """All tyres are alike. `dead` gives the shell's own loads, and `heat` its temperature."""

    def __init__(self, folder, shell, tyre, piers, dead, heat):
        self.shell, self.piers, width = shell, np.array(piers), tyre.ends[-1]
        arc = COVERAGE * 2 * np.pi / PADS
        self.pads = [shell.patch(2, at - width / 2, at + width / 2, arc) for at in piers]
        self.on_the_bore, roller = tyre.patch(0, 0, width, arc), np.zeros((*tyre.shape, 3))
        roller[:, 0, 2, 0] = np.array([1, 4, 2, 4, 1]) / 12  # on a line across two bricks
        self.rings = [shell.patch(2, at - width / 2, at + width / 2, 2 * np.pi) for at in piers]
        self.dead = shell.traction(0, dead)
        lines = [*shell.deck(), *tyre.deck(), "*MATERIAL, NAME=S", "*ELASTIC", "210000, 0.3"]
        lines += ["*EXPANSION", f"{EXPANSION}", "*SOLID SECTION, ELSET=EALL, MATERIAL=S"]
        lines += ["*INITIAL CONDITIONS, TYPE=TEMPERATURE", "NALL, 0"]
        size = 1e5  # so that the results' six digits are not spent on zeros
        steps = [shell.cloads(size * shell.balanced(pad)) for pad in self.pads]
        steps[0] += tyre.cloads(size * tyre.balanced(self.on_the_bore))
        steps[1] += tyre.cloads(size * tyre.balanced(-roller))
        steps.append(shell.cloads(shell.balanced(self.dead)))
        celsius = np.broadcast_to(heat(shell.x[:, None], ANGLES)[..., None], shell.shape)
        pairs = zip(shell.numbers[shell.exists], celsius[shell.exists], strict=True)
        steps.append(["*TEMPERATURE", *(f"{node}, {value:.6f}" for node, value in pairs)])
        for step in steps:
            lines += ["*STEP", "*STATIC", "*CLOAD, OP=NEW", *step]
            lines += ["*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]
        (deck := folder / "kiln.inp").write_text("\n".join(lines) + "\n")
        solve_deck(deck)
        results, scales = read_steps(deck.with_suffix(".frd")), [size] * len(piers) + [1, 1]
        pairs = list(zip(results, scales, strict=True))
        self.moves = [shell.moves(step) / scale for step, scale in pairs]
        self.axial = [shell.gathered(step["STRESS"])[..., 0] / scale for step, scale in pairs]
        self.in_the_tyre = [
            by_pad(self.on_the_bore, tyre.moves(step)) / size for step in results[:2]
        ]

    def centres(self, field):
        """The mean move at each pier, as a complex number: up, and to the left."""
        waves = np.exp(1j * ANGLES)[:, None, None]
        return np.array([np.sum(2 * waves * ring * field) for ring in self.rings])

    def from_the_ends(self, values):
        ends = self.piers[[0, -1]]
        return values - np.interp(self.piers, ends, values[[0, -1]])

    def loads(self, offsets):
        """On three piers whose shell's centres have these offsets: up, and to the left."""
        dead = np.einsum("ijkc,cj->i", self.dead, self.shell.axes[:, 1])
        carried = [self.from_the_ends(self.centres(each))[1].real for each in self.moves[:3]]
        share = np.sinc(COVERAGE / PADS)  # of a pad's force that acts upward
        statics = np.array([np.ones(3), self.piers, np.array(carried) / share])
        bent = self.from_the_ends(np.array(offsets) - self.centres(self.moves[3]))[1]
        return np.linalg.solve(statics, [-dead.sum(), -dead @ self.shell.x, bent])

    def contact(self, loads, clearances, *, hot=False):
        """The forces and the gaps, as (piers, pads), with the tyres on rollers at 30 degrees."""
        apart = np.subtract.outer(np.arange(PADS), np.arange(PADS)) % PADS
        rows = [[by_pad(unit, each)[apart] for each in self.moves[:3]] for unit in self.pads]
        compliance = np.block(rows) + np.kron(np.eye(3), self.in_the_tyre[0][apart])
        own = self.moves[3] + hot * (self.moves[4] - self.moves[4][:, ::2].mean(axis=1)[:, None])
        gaps = []
        for unit, load, clearance in zip(self.pads, loads, clearances, strict=True):
            left, right = load.real / np.sqrt(3) + np.array([-1, 1]) * load.imag
            rollers = left * np.roll(self.in_the_tyre[1], 5) + right * np.roll(
                self.in_the_tyre[1], 7
            )
            gaps.append(clearance / 2 + rollers - by_pad(unit, own))
        # Each tyre finds its own place, so the first harmonic drops out of the gaps.
        waves = np.kron(np.eye(3), [np.cos(ANGLES[::PITCH]), np.sin(ANGLES[::PITCH])])
        without = np.eye(3 * PADS) - waves.T @ waves * 2 / PADS
        compliance, gaps = without @ compliance @ without, without @ np.concatenate(gaps)
        wanted = -np.ravel([loads.real, loads.imag], "F") / np.sinc(COVERAGE / PADS)
        # The forces are those of least complementary energy. A stiff penalty holds the loads.
        stiff = 1e3 * np.abs(compliance).max()
        energy = (compliance + compliance.T) / 2 + stiff * waves.T @ waves
        pushed = stiff * waves.T @ wanted - gaps
        upper = np.linalg.cholesky(energy).T
        forces = nnls(upper, np.linalg.solve(upper.T, pushed))[0]
        return forces.reshape(3, PADS), (energy @ forces - pushed).reshape(3, PADS)

    def summed(self, fields, forces):
        pairs = itertools.product(range(3), range(PADS))
        return fields[3] - sum(forces[pier, pad] * turned(fields[pier], pad) for pier, pad in pairs)
