"""The line load across both rollers, which the tyre's twist couples."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....geometry.mesh import Array
from ...contact.complementarity import among, solve_contact
from ...contact.strips import centres, strip_edges
from ...errors import AnalysisError
from ..model import StationSolution
from .bodies import Body
from .design import Holder, WidthDesign
from .model import Source, Strips, WidthModel, width_model

_RELAXATION, _SETTLED, _ROUNDS = 0.7, 1e-4, 60
_LEAST_RATIO = 1e-3


@dataclass(frozen=True, eq=False)
class LineLoad:
    """One contact. `ratios` are the line loads of its strips over their mean.

    `gap` is what stays open under load. `imprint` is the gap without the local flattening of the
    two faces, less its least, which is what a soft wire between them would show.
    """

    edges: Array
    ratios: Array
    imprint: Array
    gap: Array
    force: float
    axial_force: float

    @cached_property
    def centres(self) -> Array:
        return centres(self.edges)

    @property
    def length(self) -> float:
        return float(self.edges[-1] - self.edges[0])

    def at(self, x: Array | float) -> Array:
        inside = (self.edges[0] <= x) & (x <= self.edges[-1])
        return np.interp(x, self.centres, self.ratios) * inside

    def mean_between(self, start: float, end: float) -> float:
        """The ends are shares of the length."""
        carried = np.append(0, np.cumsum(self.ratios * np.diff(self.edges)))
        ends = self.edges[0] + self.length * np.array([start, end])
        return float(np.ptp(np.interp(ends, self.edges, carried)) / np.ptp(ends))

    @cached_property
    def peak(self) -> tuple[float, float]:
        """The place and the ratio of the largest load in the middle 90%."""
        start, end = self.edges[0] + self.length * np.array([0.05, 0.95])
        places = np.clip(self.centres, start, end)
        best = int(self.at(places).round(9).argmax())
        return float(places[best]), float(self.at(places[best]))

    @property
    def centroid(self) -> float:
        return float(self.ratios * np.diff(self.edges) @ self.centres) / self.length

    @property
    def loaded_length(self) -> float:
        """The load ends between two strips, where the last two that bear point to."""
        bears, x, load = self.ratios > 0, self.centres, self.ratios
        length = float(np.diff(self.edges) @ bears)
        for edge in np.flatnonzero(np.diff(bears)) + 1:
            last, way = (edge - 1, 1) if bears[edge - 1] else (edge, -1)
            if 0 <= last - way < len(x) and load[last - way] > load[last]:
                reach = abs(x[last] - x[last - way]) * load[last] / (load[last - way] - load[last])
                length += min(reach, abs(x[last + way] - x[last])) - abs(self.edges[edge] - x[last])
        return length


@dataclass(frozen=True, eq=False)
class WidthSolution:
    """`sources` are all the loads on the tyre."""

    model: WidthModel
    plane: StationSolution
    contacts: list[LineLoad]
    sources: list[Source]


class WidthStation:
    """A design with its strips, and with the wear of running aligned under the load `main`."""

    def __init__(self, design: WidthDesign, main: StationSolution, refinement: float) -> None:
        self.design, self.refinement, self._main = design, refinement, main
        station = design.station
        self.model = width_model(station, design.tyre, design.roller, design.holder, refinement)
        force = sum(contact.force for contact in main.contacts) / 2
        edges = (
            strip_edges(start, end, self._half_width(force / (end - start)), refinement)
            for start, end in map(design.overlap, (0, 1))
        )
        offsets = tuple(roller.offset for roller in design.rollers)
        self.strips: Strips = self.model.strips(tuple(map(tuple, edges)), offsets)

    def solve(self, plane: StationSolution, design: WidthDesign | None = None) -> WidthSolution:
        """`design` may differ from the station's own in its tilts, skews and faces."""
        design, strips = design or self.design, self.strips
        forces = np.array([contact.force for contact in plane.contacts])
        axial = [self._axial_force(plane, design, side) for side in (0, 1)]
        sources, bending = self._other_loads(plane, axial)
        free = self._face_gaps(design)
        even = self.even_forces(forces)
        modes = np.zeros((len(even), 2))
        for side, own in enumerate(strips.sides):
            modes[own, side] = 1
        bears = modes @ (forces > 0) > 0
        carried, gaps, sizes = even.copy(), 0 * even, self._half_widths(even, even)
        for _ in range(_ROUNDS):
            compliance = among(self._compliance(sizes), bears)
            state = solve_contact(
                compliance,
                (free + bending)[bears],
                modes[bears][:, forces > 0],
                forces[forces > 0],
                carried[bears] > 0,
            )
            change = np.abs(state.forces - carried[bears]) / even[bears]
            carried[bears], gaps[bears] = state.forces, state.gaps
            if change.max() < _SETTLED * max((state.forces / even[bears]).max(), 10):
                break
            sizes += _RELAXATION * (self._half_widths(carried, even) - sizes)
        else:
            raise AnalysisError(
                "the load distribution across the width of the tyre did not converge. Check the "
                "rollers' tilt and skew, and the shapes of the faces"
            )

        contacts, apart = [], free + bending + strips.compliance_of_rings @ carried
        for side, own in enumerate(strips.sides):
            ratios = carried[own] / even[own] if forces[side] else 0 * even[own]
            open_ = apart[own] - apart[own].min()
            contacts.append(
                LineLoad(strips.edges[side], ratios, open_, gaps[own], forces[side], axial[side])
            )
            amounts = np.zeros(self.model.tyre.loads.shape[1])
            amounts[self.model.tyre.radial] = strips.on_tyre[side] @ carried[own]
            sources.append(Source(self.model.contact_spectra[side], amounts))
        return WidthSolution(self.model, plane, contacts, sources)

    def open_gaps(self, plane: StationSolution) -> Array:
        """The gap at each strip under all of this load case but the rollers' normal forces."""
        axial = [self._axial_force(plane, self.design, side) for side in (0, 1)]
        return self._face_gaps(self.design) + self._other_loads(plane, axial)[1]

    def compliance_under(self, carried: Array, even: Array) -> Array:
        """With the patch of each strip as wide as its force makes it."""
        return self._compliance(self._half_widths(carried, even))

    def _face_gaps(self, design: WidthDesign) -> Array:
        gaps = np.concatenate([design.face_gap(side, self.strips.centres[side]) for side in (0, 1)])
        return gaps - self.even_gaps if design.run_in else gaps

    @cached_property
    def even_gaps(self) -> Array:
        """The gap that an even load would leave between straight, aligned faces.

        Wear takes it up, and so does a ground profile of this height.
        """
        even = self.even_forces(np.array([contact.force for contact in self._main.contacts]))
        bending = self._other_loads(self._main, [0.0, 0.0])[1]
        return self._compliance(self._half_widths(even, even)) @ even + bending

    def even_forces(self, forces: Array) -> Array:
        widths = self.strips.widths
        pairs = zip(forces, self.strips.sides, strict=True)
        return np.concatenate([force * widths[own] / widths[own].sum() for force, own in pairs])

    def _half_width(self, line_load: float) -> float:
        station = self.design.station
        return station.hertz(line_load * station.contact_width).half_width

    def _half_widths(self, forces: Array, even: Array) -> Array:
        line_loads = np.maximum(forces, _LEAST_RATIO * even + 1e-9) / self.strips.widths
        return self._unit_half_width * np.sqrt(line_loads)

    @cached_property
    def _unit_half_width(self) -> float:
        return self._half_width(1.0)

    def _compliance(self, half_widths: Array) -> Array:
        compliance = self._without_the_patches.copy()
        self.strips.add_ellipses(compliance, half_widths)
        return compliance

    @cached_property
    def _without_the_patches(self) -> Array:
        """The compliance of the rings and of the rollers' shafts."""
        compliance = self.strips.compliance.copy()
        by_force, by_moment = self.design.shaft_slopes
        for side, own in enumerate(self.strips.sides):
            arms = self.strips.centres[side] - self.design.rollers[side].offset
            compliance[own, own] += by_force * np.add.outer(arms, arms)
            compliance[own, own] += by_moment * np.outer(arms, arms)
        return compliance

    def _other_loads(
        self, plane: StationSolution, axial: list[float]
    ) -> tuple[list[Source], Array]:
        """All but the normal forces of the rollers, and the gap that they open at each strip."""
        model, tyre, strips = self.model, self.model.tyre, self.strips
        unit = np.eye(tyre.loads.shape[1])
        pressure = plane.bore_pressure.harmonics(len(tyre.every_order))
        sources = [Source(pressure, unit[tyre.bore.start])]
        if mismatch := plane.load.thermal_mismatch:
            sources.append(Source(1.0 * (tyre.every_order == 0), mismatch * unit[-1]))
        for spectrum, contact, force in zip(
            model.contact_spectra, plane.contacts, axial, strict=True
        ):
            if along := plane.load.traction.ratio * contact.force:
                sources.append(Source(1j * spectrum, along * unit[Body.ALONG]))
            if force:
                sources.append(Source(spectrum, force * unit[Body.ACROSS]))
        sunk = np.sum([model.sinking(source) for source in sources], axis=0)
        gaps = [
            strips.on_tyre[side].T @ sunk[side] - axial[side] * strips.under_axial_force[side]
            for side in (0, 1)
        ]
        return sources, np.concatenate(gaps)

    def _axial_force(self, plane: StationSolution, design: WidthDesign, side: int) -> float:
        """A skewed roller drags the tyre along the kiln, by Carter's law for a sideways creep."""
        station, traction, contact = design.station, plane.load.traction, plane.contacts[side]
        creep = design.rollers[side].skew * math.cos(station.support_angle)
        friction = math.sqrt(max(traction.friction**2 - traction.ratio**2, 0))
        if not (creep and friction and contact.force):
            return 0.0
        half_width = station.hertz(contact.force).half_width
        sliding = (
            friction * half_width / station.reduced_radius / (1 - station.tyre_material.poisson)
        )
        share = 1 - max(1 - abs(creep) / sliding, 0) ** 2
        return math.copysign(
            share * friction * contact.force, creep * traction.leading * (1 - 2 * side)
        )

    def held_straight(self) -> "WidthStation":
        return WidthStation(replace(self.design, holder=Holder()), self._main, self.refinement)
