"""The bending moment in a thin tyre: Shi, Xiao and Lei (2006), eq. 13 to 18, for any load.

The paper cuts a symmetric ring at the top. Summing the ring's response to each force needs no
symmetry and gives the same moment. Loads that go once round, such as weight, bend nothing.
"""

import math

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import Ring

HARMONICS = 180
_GRID = np.arange(1441) * 2 * math.pi / 1440


def ring_moment(
    ring: Ring, bore: Array, contact_angles: Array, forces: Array, traction: float, angles: Array
) -> Array:
    """The moment that stretches the bore, from its pressure and the rollers' normal `forces`.

    `bore` holds the first HARMONICS coefficients c_n of pressure = Re(sum of c_n exp(i n angle)).
    """
    spectrum = bore.copy()
    spectrum[:2] = 0
    spectrum[2:] /= np.arange(2, HARMONICS) ** 2 - 1
    series = np.fft.irfft(spectrum, len(_GRID) - 1) * (len(_GRID) - 1) / 2
    from_shell = np.interp(angles % (2 * math.pi), _GRID, np.append(series, series[0]))

    past = (angles - contact_angles[:, None]) % (2 * math.pi)
    cos, sin, rest = np.cos(past), np.sin(past), math.pi - past
    moments = 1 / 2 + cos / 4 - rest * sin / 2
    if traction:
        moments += traction * (rest * (1 - cos) / 2 - 3 * sin / 4)
    from_rollers = forces @ moments / math.pi
    return ring.mean_radius * (from_rollers - ring.inner_radius * ring.width * from_shell)


def fibre_stress(ring: Ring, moment: Array) -> Array:
    """The stress on the bore. That on the rim is its negative."""
    return 6 * moment / (ring.width * ring.thickness**2)
