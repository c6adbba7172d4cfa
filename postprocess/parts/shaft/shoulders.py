"""The stress concentration at a shaft's shoulders, by finite elements and by DIN 743's fit."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from ....fem.closed_form.elastic import Elastic
from ....fem.shaft.model import ShaftModel
from ....geometry.mesh import Array
from ....geometry.shaft import Shaft, Shoulder
from ...codes.din743_notches import Notch, Pair
from ...fatigue.tensors import as_matrix
from .design import KtRatios, KtSource


def shoulder_notch(shoulder: Shoulder, kt_ratios: Pair = (1.0, 1.0)) -> Notch:
    diameter = shoulder.small.diameter
    return Notch("shoulder", diameter, shoulder.height, shoulder.fillet, kt_ratios=kt_ratios)


def standard_kt(shoulder: Shoulder) -> Pair | None:
    """Kt in bending and in torsion by the fit of DIN 743, or None if that does not cover it."""
    if not shoulder.fillet or shoulder.small.bore:
        return None
    notch = shoulder_notch(shoulder)
    return notch.kt if notch.fit_holds else None


def fe_kt(model: ShaftModel, shoulder: Shoulder) -> Pair:
    """Kt in pure bending and in pure torsion: peak principal over nominal stress."""
    nodes = np.unique(model.meridian.mesh.boundaries[shoulder.boundary])
    bending, torsion = (stress[nodes] for stress in model.unit_stresses)
    in_plane = bending * [1, 1, 1, 1, 0, 0]  # the other two vanish where these peak
    modulus = shoulder.small.section_modulus
    return _peak_principal(in_plane) * modulus, _peak_principal(torsion) * 2 * modulus


def _peak_principal(tensors: Array) -> float:
    return np.abs(np.linalg.eigvalsh(as_matrix(tensors))).max()


def kt_ratios(shape: Shaft, source: KtSource, model: Callable[[], ShaftModel]) -> KtRatios:
    """The Kt of each rounded shoulder over the fit's. The `model` is built only if it is needed."""

    def ratios(shoulder: Shoulder) -> Pair:
        if source == "standard" and standard_kt(shoulder):
            return 1.0, 1.0
        ours, fitted = fe_kt(model(), shoulder), shoulder_notch(shoulder).kt
        return ours[0] / fitted[0], ours[1] / fitted[1]

    return tuple((each.index, ratios(each)) for each in shape.shoulders if each.fillet)


@lru_cache(maxsize=16)
def kt_ratios_of_shape(
    shape: Shaft, source: KtSource, material: Elastic, refinement: float
) -> KtRatios:
    """The ratios from a mesh of their own. Only Kt is wanted of it, so it needs no seats."""
    return kt_ratios(shape, source, cache(lambda: ShaftModel(shape, material, (), (), refinement)))
