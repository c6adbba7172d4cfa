"""Clapeyron's three-moment equation, for the shell of `helpers.kiln_case`."""

import math

import numpy as np

STIFFNESS = 210e3 * math.pi * (4080**4 - 4000**4) / 64


def three_moments(at, length, weight, raised, shear_flexibility=0.0):
    """Reactions of a uniform beam with overhangs on settled supports."""
    spans, count = np.diff(at), len(at)
    system, right = np.eye(count), np.zeros(count)
    right[0], right[-1] = -weight * at[0] ** 2 / 2, -weight * (length - at[-1]) ** 2 / 2
    for i in range(1, count - 1):
        a, b = spans[i - 1], spans[i]
        softening = 6 * STIFFNESS * shear_flexibility * np.array([-1 / a, 1 / a + 1 / b, -1 / b])
        system[i, i - 1 : i + 2] = np.array([a, 2 * (a + b), b]) + softening
        kink = (raised[i - 1] - raised[i]) / a + (raised[i + 1] - raised[i]) / b
        right[i] = -weight * (a**3 + b**3) / 4 + 6 * STIFFNESS * kink
    gradient = np.diff(np.linalg.solve(system, right)) / spans
    reactions = np.append(weight * spans / 2 + gradient, weight * (length - at[-1]))
    return reactions + np.append(weight * at[0], weight * spans / 2 - gradient)
