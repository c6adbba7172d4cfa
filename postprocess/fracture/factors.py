"""Shape factors: K = (Ym membrane + Yb bending) sqrt(pi a), with the bending at the cracked face.

Each function gives Ym and Yb. All are read at second hand, from public programs that agree.
"""

import math

import numpy as np

from ..fatigue.constants import Array

Pair = tuple[float, float]

# Wu and Carlsson (1991): the coefficients 2 to 5 of an edge crack's weight function.
_EDGE_DEPTHS = np.arange(7) / 10
_EDGE_TERMS = np.array([
    [0.977, 1.142, -0.350, -0.091],
    [1.419, 1.138, -0.355, -0.076],
    [2.537, 1.238, -0.347, -0.056],
    [4.238, 1.680, -0.410, -0.019],
    [6.636, 2.805, -0.611, 0.039],
    [10.02, 5.500, -1.340, 0.218],
    [15.04, 11.88, -3.607, 0.786],
])  # fmt: skip
DEEPEST_EDGE = float(_EDGE_DEPTHS[-1])
# Shin and Cai (2004): a bar in bending, by depth over diameter and by a/c.
_BAR_DEPTHS, _BAR_ASPECTS = np.arange(9) / 15, np.linspace(0, 1, 6)
_BAR_DEEPEST = [
    [0.963, 0.929, 0.834, 0.739, 0.649, 0.576],
    [0.897, 0.870, 0.801, 0.710, 0.618, 0.537],
    [0.872, 0.848, 0.783, 0.690, 0.592, 0.506],
    [0.879, 0.856, 0.790, 0.692, 0.583, 0.486],
    [0.917, 0.893, 0.823, 0.716, 0.592, 0.478],
    [0.991, 0.964, 0.888, 0.767, 0.621, 0.482],
    [1.112, 1.082, 0.994, 0.854, 0.678, 0.504],
    [1.302, 1.268, 1.164, 0.995, 0.775, 0.550],
]
_BAR_SURFACE = [
    [0.486, 0.553, 0.596, 0.616, 0.613, 0.587],
    [0.510, 0.579, 0.623, 0.641, 0.633, 0.599],
    [0.557, 0.629, 0.673, 0.689, 0.677, 0.637],
    [0.600, 0.673, 0.717, 0.732, 0.717, 0.674],
    [0.654, 0.729, 0.774, 0.788, 0.771, 0.724],
    [0.742, 0.822, 0.869, 0.882, 0.862, 0.809],
    [0.877, 0.966, 1.017, 1.029, 1.004, 0.941],
    [1.062, 1.163, 1.220, 1.232, 1.200, 1.124],
]
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_ROOTS, _ROOT_WEIGHTS = (1 + _POINTS) / 2, _WEIGHTS / 2


def surface(a: float, c: float, thickness: float, width: float, deepest: bool) -> Pair:
    """Newman and Raju (1984), at the deepest point or at the face."""
    x, r = a / thickness, min(a / c, c / a)
    if a <= c:
        boundary = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * x**2
        boundary += (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x**4
    else:
        boundary = math.sqrt(r) * (1 + 0.04 * r) + r**4 * (0.2 * x**2 - 0.11 * x**4)
    near_face = 1.0 if deepest else 1.1 + 0.35 * x**2 * (1 if a <= c else r)
    membrane = boundary * near_face * _ellipse(a, c, deepest) * _narrow(c * math.sqrt(x) / width)
    return membrane, membrane * _bending_share(a, c, x, deepest, 0.55)


def corner(a: float, c: float, thickness: float, width: float, deepest: bool) -> Pair:
    """Newman and Raju (1984), on the side face or on the cracked one."""
    x, r, z = a / thickness, min(a / c, c / a), min(a, c) / thickness
    if a <= c:
        boundary = 1.08 - 0.03 * r + (1.06 / (0.3 + r) - 0.44) * x**2
        boundary += (0.25 * r - 0.5 + 14.8 * (1 - r) ** 15) * x**4
    else:
        boundary = math.sqrt(r) * (1.08 - 0.03 * r) + r**2 * (0.375 * x**2 - 0.25 * x**4)
    near_face = 1.08 + (0.15 if deepest else 0.4) * z**2
    reach = c * math.sqrt(x) / width
    narrow = 1 - 0.2 * reach + 9.4 * reach**2 - 19.4 * reach**3 + 27.1 * reach**4
    membrane = boundary * near_face * _ellipse(a, c, deepest) * narrow
    return membrane, membrane * _bending_share(a, c, x, deepest, 0.64)


def embedded(a: float, c: float, ligament: float, width: float, across: bool) -> float:
    """Ym of BS 7910, at the tip that is nearest the face, or else at the ends."""
    y, q = a / (a + ligament), a / c
    boundary = min(q, 1 / q) ** 0.5 if a > c else 1.0
    boundary += 0.05 * y**2 / (0.11 + q**1.5) + 0.29 * y**4 / (0.23 + q**1.5)
    near_face = 1.0 if across else 1 - y**4 * math.sqrt(2.6 - 2 * y) / (1 + 4 * q)
    return boundary * near_face * _ellipse(a, c, across) * _narrow(c * math.sqrt(y) / width)


def embedded_bending(a: float, c: float, ligament: float, thickness: float, width: float) -> float:
    """Yb at that tip. It holds for a up to c."""
    p, x = ligament / thickness, a / thickness
    terms = (1.044, -2.44, 0.0, -3.166)
    if p > 0.1841:
        terms = (0.94, -1.875, -0.1146, -1.844) if x <= 0.125 else (1.06, -2.2, -0.6666, -0.6666)
    share = terms[0] + terms[1] * p + terms[2] * x + terms[3] * p * x
    finite_width = _narrow(c * math.sqrt(a / (a + ligament)) / width)
    return share * finite_width * _ellipse(a, c, deepest=True)


def edge(x: float) -> Pair:
    """Tada, for a crack across the whole width at the depth `x` of the wall."""
    half = math.pi * max(x, 1e-9) / 2
    scale, rest = math.sqrt(math.tan(half) / half) / math.cos(half), 1 - math.sin(half)
    return scale * (0.752 + 2.02 * x + 0.37 * rest**3), scale * (0.923 + 0.199 * rest**4)


def edge_weights(x: float) -> tuple[Array, Array]:
    """Places along that crack, as shares of it, and the weight of the stress at each."""
    terms = np.append(2, _between(_EDGE_DEPTHS, _EDGE_TERMS, x, order=4))
    weights = np.polynomial.polynomial.polyval(_ROOTS**2, terms) * _ROOT_WEIGHTS
    return 1 - _ROOTS**2, weights * math.sqrt(2) / math.pi


def ring_relief(x: float, slenderness: float) -> float:
    """A closed ring sheds moment from such a crack. `slenderness` is its wall over its radius."""
    softness = sum(
        w * z * edge(z)[1] ** 2
        for z, w in zip((x * _ROOTS).tolist(), _ROOT_WEIGHTS.tolist(), strict=True)
    )
    return 1 / (1 + 9 * slenderness * x * softness)


def bar_arc(x: float) -> float:
    """Yb of a front that meets the surface squarely, at the depth `x` of the diameter."""
    return 0.92 * 2 / math.pi * edge(x)[1]


def bar_ellipse(x: float, aspect: float, deepest: bool) -> float:
    """Yb by Shin and Cai. Above their shallowest row it runs to that of a half-space."""
    table = np.array(_BAR_DEEPEST if deepest else _BAR_SURFACE)
    rows = _between(_BAR_ASPECTS, table.T, aspect, order=2)
    shallow = rows[0]
    if deepest:
        shallow, _ = surface(max(aspect, 1e-3), 1.0, math.inf, math.inf, deepest=True)
    return float(np.interp(x, _BAR_DEPTHS, np.append(shallow, rows)))


def bar_all_round(x: float) -> float:
    """Yb by Tada, on the gross stress."""
    left = 1 - 2 * x
    series = 1 + 0.5 * left + 0.375 * left**2 + 0.313 * left**3 + 0.273 * left**4 + 0.537 * left**5
    return 0.375 * series / left**2.5


def _ellipse(a: float, c: float, deepest: bool) -> float:
    """The angular function over the elliptic integral."""
    r = min(a / c, c / a)
    return (1.0 if deepest == (a <= c) else math.sqrt(r)) / math.sqrt(1 + 1.464 * r**1.65)


def _narrow(reach: float) -> float:
    return math.cos(math.pi * min(reach, 0.49)) ** -0.5


def _bending_share(a: float, c: float, x: float, deepest: bool, start: float) -> float:
    r = min(a / c, c / a)
    if a <= c and deepest:
        return 1 - (1.22 + 0.12 * r) * x + (start - 1.05 * r**0.75 + 0.47 * r**1.5) * x**2
    if a <= c:
        return 1 - 0.34 * x - 0.11 * r * x
    if deepest:
        return 1 + (0.77 * r - 2.11) * x + (start - 0.72 * r**0.75 + 0.14 * r**1.5) * x**2
    return 1 - (0.04 + 0.41 * r) * x + (0.55 - 1.93 * r**0.75 + 1.38 * r**1.5) * x**2


def _between(knots: Array, rows: Array, at: float, order: int) -> Array:
    """By the polynomial through the nearest `order` of evenly spaced rows."""
    place = (at - knots[0]) / knots[1]
    first = min(max(math.floor(place) + 1 - order // 2, 0), len(knots) - order)
    near = range(first, first + order)
    shares = [math.prod((place - j) / (i - j) for j in near if j != i) for i in near]
    return np.array(shares) @ rows[first : first + order]
