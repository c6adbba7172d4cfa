"""A ring with a fixed bore and one contact: a support roller or a crane wheel."""

from dataclasses import dataclass

import numpy as np

from ...geometry.mesh import Array
from ...geometry.ring import Ring
from ...geometry.zone import ContactZone
from ..closed_form.elastic import Elastic
from ..elasticity.cache import SizedCache
from .body import RingBody, SurfaceLoad
from .ring_stress import RingSampler, RingStress


@dataclass(frozen=True, eq=False)
class FixedRing:
    """Its responses to a unit normal and a unit tangential force, which are all that it feels.

    `give` is how far the bell of a unit normal force sinks.
    """

    body: RingBody
    angles: Array
    unit_indentations: Array
    unit_fields: Array
    give: float

    def indentation(self, load: SurfaceLoad) -> Array:
        return self.unit_indentations @ [load.normal, load.tangential]

    def stress(self, load: SurfaceLoad) -> RingStress:
        smooth = load.normal * self.unit_fields[0] + load.tangential * self.unit_fields[1]
        return RingStress(self.body, self.angles, smooth, (load,))


def _fixed_ring(ring: Ring, material: Elastic, zone: ContactZone) -> FixedRing:
    """Meshed and factorised once for all the stations that use it."""
    body = RingBody(ring, material, zone)
    sampler = RingSampler(body)
    moved = body.body.solver.solve(body.unit_bells.T)
    units = (SurfaceLoad(1, 0), SurfaceLoad(0, 1))
    fields = [sampler.smooth(column, [unit]) for column, unit in zip(moved.T, units, strict=True)]
    give = float(body.unit_bells[0] @ moved[:, 0])
    return FixedRing(body, sampler.angles, body.indentation[0] @ moved, np.array(fields), give)


fixed_ring = SizedCache(_fixed_ring, limit=4)
