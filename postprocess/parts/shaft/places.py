"""The places at which a shaft is proved, and the nominal stress at each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....fem.elasticity.beam import Beam
from ....fem.shaft.cycle import Level, as_felt
from ....fem.shaft.diagrams import ShaftBeam
from ....geometry.mesh import Array
from ....geometry.shaft import Shaft, Shoulder, Step
from ...codes.din743 import Stresses
from ...codes.din743_notches import Notch
from .design import NamedSeat, ShaftDesign
from .shoulders import shoulder_notch


@dataclass(frozen=True, eq=False)
class Place:
    """The positions `on` of the beam, all in one `section`, which the notch cuts down to `net`.

    A `singular` place has no finite stress. It is `covered` if a notch factor there stands for it.
    A `bare` place is what is left of a section away from its seats and shoulders.
    """

    name: str
    on: Array
    section: int
    net: Step
    notch: Notch
    factor: float | None = None
    singular: bool = False
    covered: bool = False
    shoulder: Shoulder | None = None
    bare: bool = False

    @property
    def unproved(self) -> bool:
        """Whether it is a sharp corner for which no notch factor stands."""
        return self.singular and not self.covered

    @property
    def carrying(self) -> tuple[float, float, float]:
        """The area, and the moduli in bending and in torsion, less what a cross hole takes."""
        net = self.net
        hole = 2 * self.notch.radius if self.notch.shape == "hole" else 0.0
        lost = hole * net.diameter**2 / 6
        bending = net.section_modulus
        return net.area - hole * net.diameter, bending - lost, 2 * bending - lost


def find_places(design: ShaftDesign, beam: Beam) -> list[Place]:
    """The seats, the shoulders, the steps of the bore, and the plain rest of each section."""
    return [
        *(place for seat in design.seats for place in _seat_places(design.shape, beam, seat)),
        *_shoulder_places(design, beam),
        *_bore_steps(design, beam),
        *_plain_places(design, beam),
    ]


class _Stretch(NamedTuple):
    name: str
    on: Array
    notch: Notch
    factor: float | None


def _seat_places(shaft: Shaft, beam: Beam, named: NamedSeat) -> Iterator[Place]:
    """A seat that reaches over a shoulder has a place on each section."""
    for name, positions, notch, factor in _stretches(beam, named):
        sections = np.unique(beam.section_index[positions]).tolist()
        if notch.depth:  # it is cut into one section, however far an assumed width reaches
            sections = [int(shaft.step_index(named.seat.at))]
        for section in sections:
            step = shaft.steps[section]
            net = replace(step, diameter=step.diameter - 2 * notch.depth)
            yield Place(
                f"{name}, on section {section + 1}" if len(sections) > 1 else name,
                positions[beam.section_index[positions] == section],
                section,
                net,
                replace(notch, diameter=net.diameter),
                factor,
                singular=named.singular,
                covered=(factor or 1) > 1 or notch.shape != "plain",
            )


def _stretches(beam: Beam, named: NamedSeat) -> list[_Stretch]:
    """The whole seat, or for a fit of known width its two notched ends and its plain middle."""
    seat, notch, factor = named.seat, named.notch, named.factor
    name, on = f"{named.name} at {seat.at:g} mm", _under(beam, named)
    if seat.assumed or not named.at_ends:
        return [_Stretch(name, on, notch, factor)]
    left, right = seat.ends
    return [
        _Stretch(f"{named.name}, left end at {left:g} mm", on[:1], notch, factor),
        _Stretch(f"{named.name}, right end at {right:g} mm", on[-1:], notch, factor),
        _Stretch(name, on, Notch("plain", 0.0), None),
    ]


def _under(beam: Beam, named: NamedSeat) -> Array:
    """The positions of the beam that lie under a seat."""
    seat = named.seat
    if named.notch.is_narrow:
        return _between(beam, seat.at, seat.at)
    on = _between(beam, *seat.ends)
    if len(on) <= 2:
        return on
    return on[np.abs(beam.middles[on] - seat.at) < seat.width / 2]


def _shoulder_places(design: ShaftDesign, beam: Beam) -> Iterator[Place]:
    kt_ratios = dict(design.kt_ratios)
    for shoulder in design.shape.shoulders:
        place = _corner(design, beam, "shoulder", shoulder.at, shoulder.small_index)
        if shoulder.fillet:
            notch = shoulder_notch(shoulder, kt_ratios[shoulder.index])
            place = replace(place, notch=notch, singular=False, shoulder=shoulder)
        yield place


def _bore_steps(design: ShaftDesign, beam: Beam) -> Iterator[Place]:
    shaft = design.shape
    for at, _ in shaft.bore_steps:
        right = shaft.ends.index(at)
        weaker = min(right - 1, right, key=lambda index: shaft.steps[index].section_modulus)
        yield _corner(design, beam, "bore step", at, weaker)


def _corner(design: ShaftDesign, beam: Beam, name: str, at: float, section: int) -> Place:
    """A sharp corner. A seat over it covers it, if that has a notch factor all along."""
    covered = any(
        abs(at - named.seat.at) <= named.seat.width / 2 * (1 + 1e-9)
        for named in design.seats
        if named.has_given_notch and not named.at_ends
    )
    on, step = _between(beam, at, at), design.shape.steps[section]
    on, plain = on[beam.section_index[on] == section], Notch("plain", step.diameter)
    return Place(f"{name} at {at:g} mm", on, section, step, plain, singular=True, covered=covered)


def _plain_places(design: ShaftDesign, beam: Beam) -> Iterator[Place]:
    bare = np.ones(len(beam.positions), bool)
    for named in design.seats:
        bare &= np.abs(beam.middles - named.seat.at) > named.seat.known_width / 2
    for shoulder in design.shape.shoulders:
        near = np.abs(beam.positions - shoulder.at) < shoulder.small.diameter / 2
        bare &= ~(near & (beam.section_index == shoulder.small_index))
    for section, step in enumerate(design.shape.steps):
        if len(on := np.flatnonzero(bare & (beam.section_index == section))):
            plain = Notch("plain", step.diameter)
            yield Place(f"plain section {section + 1}", on, section, step, plain, bare=True)


def _between(beam: Beam, start: float, end: float) -> Array:
    slack = 2e-9 * beam.positions[-1]
    return np.flatnonzero((beam.positions >= start - slack) & (beam.positions <= end + slack))


def nominal_stresses(
    place: Place, beam: ShaftBeam, duty: Sequence[Level], *, turning: bool
) -> Stresses:
    """The stresses, with a row for every level of the duty and a column for every position."""
    on, (area, modulus, polar_modulus) = place.on, place.carrying
    forces, torques = np.array([[level.force, level.torque] for level in duty]).T[..., None]
    moments = beam.parts.moment[:, None, on, None]
    amplitudes, means = np.real(as_felt(moments, forces[..., None], turning))[..., 0]
    return Stresses(
        axial=forces * beam.axial[on] / area,
        bending_mean=means / modulus,
        bending_amplitude=amplitudes / modulus,
        shear_mean=torques * np.abs(beam.torque[on]) / polar_modulus,
        shear_amplitude=torques * np.abs(beam.torque_amplitude[on]) / polar_modulus,
        axial_amplitude=forces * np.abs(beam.axial_amplitude[on]) / area,
    )
