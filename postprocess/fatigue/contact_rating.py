"""The life of the standard basis under a rolling contact.

EN 13001-3-3 sets the level. It is a rating, with no known share of survivors. The equivalent
amplitude turns each pass into the pressure that would do the same harm in pure free rolling. That
brings in traction and bending, and heat as the mean stress.
"""

from functools import lru_cache

import numpy as np

from .constants import Array, Constants, Curve
from .contact_history import ContactHistories
from .criterion import Criterion
from .equivalent import cycle_amplitudes

REFERENCE_CONTACTS = 6.4e6
FORCE_EXPONENT = 10 / 3  # the pressure goes as the root of the force
PRESSURE_PER_HARDNESS = 3.0


@lru_cache(maxsize=1)  # both criteria ask
def _amplitudes(histories: ContactHistories, curve: Curve) -> Array:
    """For each pass, with the rest of the revolution and without. Zero out of its reach."""
    most = max(1, *(len(each.histories.passes) for each in histories.revolutions))
    found = np.zeros((most, 2, histories.starts[-1]))
    for start, each in zip(histories.starts, histories.revolutions, strict=False):
        own, within = each.histories, each.within
        if not (within and own.passes):
            continue
        steady = np.zeros(6) if own.steady is None else own.steady[:within]
        sharing = own.passes if len(own.passes) > 1 else []  # one has the revolution to itself
        stretches = [samples for one in sharing for samples in (one.alone, one.own)]
        amplitudes = cycle_amplitudes(own.stress[:within], steady, curve, stretches)
        found[: len(own.passes), :, start : start + within] = amplitudes.reshape(
            len(own.passes), -1, within
        )
    return found


@lru_cache(maxsize=16)
def _amplitude_per_pressure(poisson: float, curve: Curve) -> float:
    """At the worst depth under a frictionless Hertz pressure (McEwen, 1949)."""
    side = np.append(np.linspace(0, 1.5, 76), [2, 3, 5, 1e3])
    x, z = np.append(-side[:0:-1], side), np.linspace(0.01, 0.8, 41)[:, None]
    root = np.sqrt(1 + (z + 1j * x) ** 2)
    m, n, size = np.real(root), np.imag(root), np.abs(root) ** 2
    along, down = 2 * z - m * (1 + (z**2 + n**2) / size), -m * (1 - (z**2 + n**2) / size)
    parts = [along, down, poisson * (along + down), n * (m**2 - z**2) / size, 0 * m, 0 * m]
    return float(cycle_amplitudes(np.stack(parts, -1), np.zeros(6), curve).max())


def _damage(histories: ContactHistories, material: Constants) -> Array:
    curve, strength = material.require("curve", "contact_strength")
    pressures = _amplitudes(histories, curve) / _amplitude_per_pressure(material.poisson, curve)
    bent, plain = ((pressures / strength) ** (2 * FORCE_EXPONENT)).transpose(1, 0, 2)
    # The tyre bends once in a revolution, so two contacts share that, each by its own harm.
    shares = plain / np.maximum(plain.sum(axis=0), 1e-300)
    return (plain + shares * (bent - plain)).sum(axis=0) / REFERENCE_CONTACTS


def _utilisation(histories: ContactHistories, material: Constants) -> Array:
    (curve,) = material.require("curve")
    return _amplitudes(histories, curve).max(axis=(0, 1)) / (curve.limit * curve.size_factor)


CONTACT_RATING = Criterion(
    key="contact_rating",
    name="contact rating",
    takes=ContactHistories,
    gives="damage",
    needs=("contact_strength", "curve"),
    source="EN 13001-3-3",
    about="a face lasts 6.4 million contacts at a pressure in MPa of 3 times its Brinell hardness, "
    "and the life falls as the pressure to the power 20/3. Traction, bending and heat add to "
    "the stress that is counted",
    compute=_damage,
    basis="standard",
)
CONTACT_LIMIT = Criterion(
    key="papadopoulos",
    name="Papadopoulos",
    takes=ContactHistories,
    gives="safety_factor",
    needs=("curve",),
    source="Papadopoulos et al. (1997)",
    about="a safety factor against ever pitting, from the stress under the contact",
    compute=_utilisation,
    basis="standard",
)
