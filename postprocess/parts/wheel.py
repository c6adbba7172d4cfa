"""What a wheel feels on a crowned rail and on a flat one, behind one interface."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from ...fem.closed_form.elastic import Elastic, plane_strain_tensor
from ...fem.closed_form.hertz import LineContact, PointContact
from ...fem.contact.halfplane import Strip
from ...fem.contact.halfspace import halfspace_fields
from ...fem.wheel import LineSolution
from ...geometry.mesh import Array
from ..fatigue.history import Passage, RollingHistories
from ..fatigue.peaks import Sampling
from ..fatigue.tensors import largest_shear
from .rolling_fatigue import DepthProfile
from .rolling_histories import (
    LADDER,
    depth_ladder,
    near_stretch,
    patch_offsets,
    peak_between_samples,
    rolling_histories,
)

_TRACKS = np.array([0, 0.3, 0.55, 0.75, 0.9, 1.0])  # across the patch, in semi-axes


class WheelContact(Protocol):
    @property
    def sizes(self) -> dict[str, float]:
        """The pressure and the patch, under their result keys."""
        ...

    @property
    def ladder(self) -> Array: ...

    def histories(self, depths: Array) -> RollingHistories: ...

    def centre_histories(self, depths: Array) -> RollingHistories:
        """On the middle track alone, with positions in mm from the centre of the patch."""
        ...

    def under_centre(self, depths: Array) -> Array: ...

    def pressure_curve(self) -> tuple[Array, Array, LineContact]:
        """Positions along the rolling direction, the pressure there, and Hertz's ellipse."""
        ...


def shear_profile(contact: WheelContact) -> DepthProfile:
    """The largest shear stress under the centre of the patch."""
    depths = contact.ladder[-1] * np.linspace(0, 1, 301) ** 2 * 4
    return DepthProfile(depths, largest_shear(contact.under_centre(depths)))


def peak_shear(profile: DepthProfile) -> tuple[float, float]:
    return peak_between_samples(profile.values, profile.depths)


@dataclass(frozen=True, eq=False)
class CrownedContact:
    hertz: PointContact
    material: Elastic
    refinement: float

    @property
    def sizes(self) -> dict[str, float]:
        along, across = self.hertz.along, self.hertz.across
        return {
            "peak_pressure_mpa": self.hertz.peak_pressure,
            "semi_major_mm": max(along, across),
            "semi_minor_mm": min(along, across),
            "semi_axis_along_mm": along,
            "semi_axis_across_mm": across,
        }

    @property
    def ladder(self) -> Array:
        return LADDER * self.sizes["semi_minor_mm"]

    def histories(self, depths: Array, tracks: Array = _TRACKS) -> RollingHistories:
        hertz = self.hertz
        along = hertz.along * patch_offsets(
            12 * self.sizes["semi_major_mm"] / hertz.along, self.refinement
        )
        stress = self.halfspace(along, depths[:, None, None], hertz.across * tracks[:, None])[0]
        smooth = np.outer(np.repeat(depths > 0, len(tracks)), np.ones(len(along), bool))
        every = np.arange(len(along))
        passes = [Passage(every, every, every, slice(0, len(along)))]
        stress = stress.reshape(-1, len(along), 6)
        return RollingHistories(depths, along, stress, Sampling.shared(along, smooth), passes)

    def centre_histories(self, depths: Array) -> RollingHistories:
        return self.histories(depths, _TRACKS[:1])

    def under_centre(self, depths: Array) -> Array:
        return self.halfspace(0 * depths, depths, 0 * depths)[0]

    def pressure_curve(self) -> tuple[Array, Array, LineContact]:
        along = self.hertz.along * np.linspace(-1.3, 1.3, 53)
        pressure = -self.halfspace(along, 0 * along, 0 * along)[0][:, 1]
        return along, pressure, LineContact(self.hertz.along, self.hertz.peak_pressure)

    def halfspace(self, along: Array, depth: Array, across: Array) -> tuple[Array, Array]:
        """The stress and the displacement."""
        return halfspace_fields(self.hertz, self.material, along, depth, across)


@dataclass(frozen=True, eq=False)
class FlatContact:
    solution: LineSolution
    hertz: LineContact

    @property
    def sizes(self) -> dict[str, float]:
        return {
            "peak_pressure_mpa": self.solution.patch.peak_pressure,
            "half_width_mm": self.solution.patch.half_width,
            "hertz_pressure_mpa": self.hertz.peak_pressure,
            "hertz_half_width_mm": self.hertz.half_width,
        }

    @property
    def ladder(self) -> Array:
        return depth_ladder(
            self.solution.patch.half_width, self.solution.wheel.body.thickness, through=False
        )

    def histories(self, depths: Array) -> RollingHistories:
        return rolling_histories(self.solution.wheel, depths)

    def centre_histories(self, depths: Array) -> RollingHistories:
        found, radius = self.histories(depths), self.solution.wheel.body.ring.outer_radius
        return replace(found, positions=radius * found.positions)

    def under_centre(self, depths: Array) -> Array:
        within = np.minimum(depths, 0.75 * self.solution.wheel.body.thickness)
        return self.solution.wheel.at(within, np.zeros(1))[:, 0]

    def pressure_curve(self) -> tuple[Array, Array, LineContact]:
        return self.solution.patch.positions, self.solution.patch.pressure, self.hertz


def flattened_crown(hertz: LineContact, poisson: float, depths: Array) -> RollingHistories:
    """A crowned contact as EN 13001-3-3 takes it: worn to a line across the running width."""
    offsets = patch_offsets(1000, refinement=4)
    along = hertz.half_width * offsets
    strip = Strip(hertz.half_width, math.pi * hertz.half_width * hertz.peak_pressure / 2)
    stress = plane_strain_tensor(strip.stress(along, depths[:, None]), poisson)
    sampling = Sampling.shared(along, np.outer(depths > 0, np.ones(len(along), bool)))
    every = np.arange(len(along))
    passes = [Passage(every, every, every, near_stretch(offsets))]
    return RollingHistories(depths, along, stress, sampling, passes)
