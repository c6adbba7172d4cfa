"""The contact of a wheel on a crowned rail and on a flat one. Both have the same methods."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ....fem.closed_form.elastic import Elastic, plane_strain_tensor
from ....fem.closed_form.hertz import LineContact, PointContact, point_contact
from ....fem.contact.halfplane import Strip
from ....fem.contact.halfspace import halfspace_fields
from ....fem.wheel import LineSolution, solve_flat_rail
from ....geometry.mesh import Array
from ...fatigue.history import Passage, RollingHistories
from ...fatigue.peaks import Sampling
from ...fatigue.tensors import largest_shear
from ..rolling_fatigue import DepthProfile
from ..rolling_histories import (
    LADDER,
    depth_ladder,
    near_stretch,
    patch_offsets,
    peak_between_samples,
    rolling_histories,
)
from .design import WheelDesign

# The share of the wall below which the fixed bore disturbs the stress of the contact.
DEEPEST_SHARE_OF_WALL = 0.75

_TRACKS = np.array([0, 0.3, 0.55, 0.75, 0.9, 1.0])  # across the patch, in semi-axes


@dataclass(frozen=True, eq=False)
class CrownedContact:
    """Hertz's ellipse, on a wheel that is taken as a half-space."""

    hertz: PointContact
    material: Elastic
    refinement: float

    @property
    def half_length(self) -> float:
        """Half the length of the patch along the rail."""
        return self.hertz.along

    @property
    def semi_major(self) -> float:
        return max(self.hertz.along, self.hertz.across)

    @property
    def semi_minor(self) -> float:
        return min(self.hertz.along, self.hertz.across)

    @property
    def ladder(self) -> Array:
        """The depths at which fatigue is assessed."""
        return LADDER * self.semi_minor

    def histories(self, depths: Array, tracks: Array = _TRACKS) -> RollingHistories:
        """The stress during one pass, at each depth and on each track across the patch."""
        hertz = self.hertz
        along = hertz.along * patch_offsets(12 * self.semi_major / hertz.along, self.refinement)
        stress, _ = self.halfspace(along, depths[:, None, None], hertz.across * tracks[:, None])
        smooth = np.outer(np.repeat(depths > 0, len(tracks)), np.ones(len(along), bool))
        every = np.arange(len(along))
        passes = [Passage(every, every, every, slice(0, len(along)))]
        stress = stress.reshape(-1, len(along), 6)
        return RollingHistories(depths, along, stress, Sampling.shared(along, smooth), passes)

    def centre_histories(self, depths: Array) -> RollingHistories:
        """The histories of the middle track, with positions in mm from the centre of the patch."""
        return self.histories(depths, _TRACKS[:1])

    def under_centre(self, depths: Array) -> Array:
        """The stress tensor at each depth under the centre of the patch."""
        stress, _ = self.halfspace(0 * depths, depths, 0 * depths)
        return stress

    def pressure_curve(self) -> tuple[Array, Array, LineContact]:
        """Positions along the rolling direction, the pressure there, and Hertz's ellipse."""
        along = self.hertz.along * np.linspace(-1.3, 1.3, 53)
        stress, _ = self.halfspace(along, 0 * along, 0 * along)
        return along, -stress[:, 1], LineContact(self.hertz.along, self.hertz.peak_pressure)

    def halfspace(self, along: Array, depth: Array, across: Array) -> tuple[Array, Array]:
        """The stress and the displacement at these points."""
        return halfspace_fields(self.hertz, self.material, along, depth, across)


@dataclass(frozen=True, eq=False)
class FlatContact:
    """A line contact by finite elements, with the closed form `hertz` for comparison."""

    solution: LineSolution
    hertz: LineContact

    @property
    def half_length(self) -> float:
        """Half the length of the patch along the rail."""
        return self.solution.patch.half_width

    @property
    def ladder(self) -> Array:
        """The depths at which fatigue is assessed."""
        return depth_ladder(self.half_length, self.solution.wheel.body.thickness, through=False)

    def histories(self, depths: Array) -> RollingHistories:
        """The stress during one revolution, at each depth."""
        return rolling_histories(self.solution.wheel, depths)

    def centre_histories(self, depths: Array) -> RollingHistories:
        """The histories, with positions in mm from the centre of the patch."""
        by_angle, radius = self.histories(depths), self.solution.wheel.body.ring.outer_radius
        return replace(by_angle, positions=radius * by_angle.positions)

    def under_centre(self, depths: Array) -> Array:
        """The stress tensor at each depth under the centre of the patch."""
        within = np.minimum(depths, DEEPEST_SHARE_OF_WALL * self.solution.wheel.body.thickness)
        return self.solution.wheel.at(within, np.zeros(1))[:, 0]

    def pressure_curve(self) -> tuple[Array, Array, LineContact]:
        """Positions along the rolling direction, the pressure there, and Hertz's ellipse."""
        return self.solution.patch.positions, self.solution.patch.pressure, self.hertz


WheelContact = CrownedContact | FlatContact


def solve_contact(design: WheelDesign, load: float) -> WheelContact:
    """The contact on the rail as it is when new."""
    if design.is_crowned:
        return CrownedContact(crown_contact(design, load), design.wheel.elastic, design.refinement)
    solution = solve_flat_rail(design.on_flat_rail, load, design.refinement)
    return FlatContact(solution, run_in_contact(design, load))


def crown_contact(design: WheelDesign, load: float) -> PointContact:
    """Hertz's elliptic contact on a new crown."""
    radii = design.wheel.diameter / 2, design.rail.head.crown_radius
    return point_contact(load, *radii, design.reduced_modulus)


def run_in_contact(design: WheelDesign, load: float) -> LineContact:
    """Hertz's line contact on a rail that has worn flat across its running width."""
    return design.on_flat_rail.hertz(load)


def run_in_histories(design: WheelDesign, load: float, depths: Array) -> RollingHistories:
    """The stress during one pass over a crown that has worn flat, as EN 13001-3-3 takes it."""
    hertz, offsets = run_in_contact(design, load), patch_offsets(1000, refinement=4)
    along = hertz.half_width * offsets
    strip = Strip(hertz.half_width, math.pi * hertz.half_width * hertz.peak_pressure / 2)
    stress = plane_strain_tensor(strip.stress(along, depths[:, None]), design.wheel.steel.poisson)
    sampling = Sampling.shared(along, np.outer(depths > 0, np.ones(len(along), bool)))
    every = np.arange(len(along))
    passes = [Passage(every, every, every, near_stretch(offsets))]
    return RollingHistories(depths, along, stress, sampling, passes)


@dataclass(frozen=True, eq=False)
class Shear:
    """The largest shear stress against depth under the centre of a patch, and its peak."""

    profile: DepthProfile
    peak: float
    peak_depth: float

    def depth_below(self, stress: float) -> float:
        """The depth from which the shear stays under this stress. It is 0 if the peak does."""
        beyond_peak = self.profile.depths >= self.peak_depth
        upward = self.profile.values[beyond_peak][::-1], self.profile.depths[beyond_peak][::-1]
        return float(np.interp(stress, *upward, right=0.0))


def shear_under(contact: WheelContact) -> Shear:
    depths = contact.ladder[-1] * np.linspace(0, 1, 301) ** 2 * 4
    stresses = largest_shear(contact.under_centre(depths))
    return Shear(DepthProfile(depths, stresses), *peak_between_samples(stresses, depths))
