"""The finite-element model of a station: meshed and factorised once, solved for any load."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial

import numpy as np

from ...geometry.mesh import Array
from ...geometry.zone import ContactZone, contact_zone
from ..contact.body import RingBody, SurfaceLoad
from ..contact.fixed_ring import fixed_ring
from ..contact.patch import Patch, solve_patch, surface_strips
from ..contact.ring_stress import RingStress
from ..elasticity.cache import SizedCache
from ..errors import AnalysisError
from .bore_load import BorePressure, cosine_law
from .responses import Terms, TyreResponses, weighted_sum
from .shell import Shell, ShellContact, ShellState, seated_state, tyre_ovality
from .statics import Station, StationLoad, roller_forces
from .thermal import ThermalStress, unit_thermal_stress

_EQUILIBRIUM_TOLERANCE = 1e-3
_KEPT_NODES = 45_000


@dataclass(frozen=True, eq=False)
class RollerContact:
    force: float
    patch: Patch
    roller: RingStress

    def scaled(self, factor: float) -> "RollerContact":
        """At `factor` times the load, as by Hertz."""
        loads = tuple(load.scaled(factor) for load in self.roller.loads)
        roller = replace(self.roller, smooth=factor * self.roller.smooth, loads=loads)
        return RollerContact(factor * self.force, self.patch.scaled(factor), roller)


@dataclass(frozen=True, eq=False)
class StationSolution:
    """`displacement` and `loads` are vectors on the tyre's mesh, with each contact as its bell.

    `drive` is the even shear on the bore that balances the torque of the traction.
    """

    model: "StationModel"
    load: StationLoad
    contacts: tuple[RollerContact, ...]
    tyre: RingStress
    bore_pressure: BorePressure
    drive: float
    shell: ShellState | None
    displacement: Array
    loads: Array
    imbalance: float

    @property
    def heavier_side(self) -> int:
        """The left one, unless the right carries more than round-off beyond it."""
        left, right = self.contacts
        return int(right.force > left.force * (1 + 1e-9))

    @property
    def heavier(self) -> RollerContact:
        return self.contacts[self.heavier_side]

    @cached_property
    def tyre_ovality(self) -> float:
        return tyre_ovality(self.model.tyre, self.displacement)


class StationModel:
    def __init__(self, station: Station, zone: ContactZone) -> None:
        self.station, self.zone = station, zone
        angle = float(station.contact_angles[0])
        self.tyre = RingBody(station.tyre, station.tyre_material, zone, angle)
        self.roller = fixed_ring(station.roller, station.roller_material, zone)
        self._responses = TyreResponses(self.tyre)
        # The roller's coordinate runs against the tyre's, and the right zone mirrors the left.
        left = self.tyre.compliance + self.roller.body.compliance[::-1, ::-1]
        self._compliances = (left, left[::-1, ::-1])
        self._shell_contact = lru_cache(maxsize=1)(partial(ShellContact, self.tyre))

    def solve(self, load: StationLoad) -> StationSolution:
        ring, (forces, bells, drive, supported) = self.station.tyre, self._supported(load)
        pressure, shell, pressed = self._bore_pressure(load, supported)
        response = weighted_sum([*supported, *pressed])
        imbalance = float(np.abs(response.reactions).sum() * ring.width / forces.sum())
        if not imbalance < _EQUILIBRIUM_TOLERANCE:
            raise AnalysisError(
                f"the tyre is out of equilibrium by {imbalance:.2%} of its load, so the solution "
                "cannot be trusted. Check the loads, the sizes and their units"
            )

        contacts = tuple(
            self._contact(side, float(force), load, response.displacement)
            for side, force in enumerate(forces)
        )
        loads = tuple(
            replace(bell, strips=surface_strips(contact.patch, load.traction))
            for bell, contact in zip(bells, contacts, strict=True)
        )
        heat = self._thermal.scaled(load.thermal_mismatch) if load.thermal_mismatch else None
        stress = RingStress(self.tyre, self._responses.angles, response.smooth, loads, heat)
        return StationSolution(
            self,
            load,
            contacts,
            stress,
            pressure,
            drive,
            shell,
            response.displacement,
            response.loads,
            imbalance,
        )

    def shell_state(self, load: StationLoad) -> ShellState:
        return self._shell_on(load, self._supported(load)[-1])

    def _shell_on(self, load: StationLoad, supported: Terms) -> ShellState:
        shell = load.support
        assert isinstance(shell, Shell)
        if shell.seat:
            seated = shell.seat.under(load.horizontal, load.vertical)
            return seated_state(shell, seated, self.station.tyre)
        contact = self._shell_contact(shell.pads)
        displacement = weighted_sum(supported).displacement
        return contact.solve(shell, load.resultant, load.pole, displacement)

    def _supported(self, load: StationLoad) -> tuple[Array, list[SurfaceLoad], float, Terms]:
        """The rollers' forces and bells, the drive, and the response to all but the shell."""
        ring = self.station.tyre
        forces = np.maximum(roller_forces(self.station, load), 0)
        bells = [SurfaceLoad(f, load.traction.ratio * f) for f in forces / ring.width]
        torque = ring.outer_radius * sum(bell.tangential for bell in bells)
        drive = -torque / (2 * math.pi * ring.inner_radius**2)
        weight = load.tyre_weight / ring.volume
        return forces, bells, drive, self._responses.to_supports(bells, drive, weight)

    def _contact(
        self, side: int, force: float, load: StationLoad, displacement: Array
    ) -> RollerContact:
        """The patch, in a slice as wide as the narrower body."""
        station, traction = self.station, load.traction
        line_load = force / station.contact_width
        of_tyre = self.tyre.indentation[side] @ displacement
        of_roller = self.roller.indentation(SurfaceLoad(line_load, traction.ratio * line_load))
        patch = solve_patch(
            self.zone,
            self._compliances[side],
            of_tyre * station.tyre.width / station.contact_width + of_roller[::-1],
            station.reduced_radius,
            line_load,
            guess=station.hertz(force).half_width,
        )
        strips = surface_strips(patch, replace(traction, leading=-traction.leading))
        own = force / station.roller.width
        stress = self.roller.stress(SurfaceLoad(own, traction.ratio * own, strips))
        return RollerContact(force, patch, stress)

    def _bore_pressure(
        self, load: StationLoad, supported: Terms
    ) -> tuple[BorePressure, ShellState | None, Terms]:
        ring, support = self.station.tyre, load.support
        if not isinstance(support, Shell):
            line_load = load.resultant / ring.width
            law = cosine_law(
                line_load, load.pole, ring.inner_radius, support.lift_off, support.pads
            )
            return (
                law,
                None,
                self._responses.to_cosine_law(support, round(load.pole, 12), line_load),
            )
        state = self._shell_on(load, supported)
        return state.pressure, state, [(1.0, self._responses.to_pressure(state.pressure))]

    @cached_property
    def _thermal(self) -> ThermalStress:
        return unit_thermal_stress(self.tyre)


_models = SizedCache(
    StationModel, limit=_KEPT_NODES, size_of=lambda model: model.tyre.body.space.size
)


def forget_all_but(stations: Collection[Station]) -> None:
    """Drop the cached models of all other stations, so that their memory serves the next ones."""
    _models.keep_only(lambda model: model.station in stations)


def solve_softer(
    station: Station, load: StationLoad, refinement: float, flexibility: float
) -> StationSolution:
    """For a tyre that bends `flexibility` times as much as the solid ring, as a box does.

    To the shell, that is the solid ring with all else stiffer and all gaps smaller by as much.
    """
    found = solve_station(station, _on_the_solid(load, flexibility), refinement)
    state = found.shell and _widened(found.shell, flexibility)
    return replace(found, load=load, shell=state, displacement=flexibility * found.displacement)


def shell_alone(model: StationModel, load: StationLoad, flexibility: float) -> ShellState:
    """Without the stresses, which cost the most."""
    return _widened(model.shell_state(_on_the_solid(load, flexibility)), flexibility)


def _on_the_solid(load: StationLoad, flexibility: float) -> StationLoad:
    if not isinstance(shell := load.support, Shell) or shell.seat:  # a seat knows the box
        return load
    modulus, clearance = flexibility * shell.modulus, shell.clearance / flexibility
    return replace(load, support=replace(shell, modulus=modulus, clearance=clearance))


def _widened(state: ShellState, flexibility: float) -> ShellState:
    if state.give is not None:
        return state
    keys = "pad_gaps", "top_gap", "ovality", "beam_ovality", "drop"
    sizes = {key: flexibility * getattr(state, key) for key in keys}
    return replace(state, **sizes)


def station_model(station: Station, load: StationLoad, refinement: float) -> StationModel:
    """On the mesh for this load. Recent meshes and their factorisations are kept."""
    half_width = station.hertz(float(roller_forces(station, load).max())).half_width
    return _models(station, contact_zone(half_width, station.reduced_radius, refinement))


def solve_station(station: Station, load: StationLoad, refinement: float = 1.0) -> StationSolution:
    return station_model(station, load, refinement).solve(load)
