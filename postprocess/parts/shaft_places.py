"""The places at which a shaft is proved, and the nominal stress at each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...fem.elasticity.beam import Beam
from ...fem.shaft.cycle import Level, as_felt
from ...fem.shaft.diagrams import ShaftBeam
from ...fem.shaft.system import Seat
from ...geometry.mesh import Array
from ...geometry.shaft import Shaft, Shoulder, Step
from ..codes.din743 import Stresses
from ..codes.din743_notches import Notch, Pair


@dataclass(frozen=True)
class NamedSeat:
    """A bearing, a hub or a notch. A `factor` from the case replaces that of the `notch`.

    The notch of a fit acts `at_ends` of its hub, and any other at the worst point of its seat.
    """

    name: str
    seat: Seat
    notch: Notch
    factor: float | None = None
    at_ends: bool = False
    singular: bool = False


@dataclass(frozen=True, eq=False)
class Place:
    """The positions `on` of the beam, all in one `section`, which the notch cuts down to `net`.

    A `singular` place has no finite stress. It is `covered` if a notch factor there stands for it.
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
        return self.singular and not self.covered


def shoulder_notch(shoulder: Shoulder, kt_ratios: Pair = (1.0, 1.0)) -> Notch:
    diameter = shoulder.small.diameter
    return Notch("shoulder", diameter, shoulder.height, shoulder.fillet, kt_ratios=kt_ratios)


def find_places(
    shaft: Shaft, beam: Beam, seats: Sequence[NamedSeat], kt_ratios: Mapping[int, Pair]
) -> list[Place]:
    """`kt_ratios` are those of the shoulders, by the section at whose left end each lies."""
    places = [place for seat in seats for place in _seat_places(shaft, beam, seat)]
    bare = np.ones(len(beam.positions), bool)
    for seat in seats:
        bare &= np.abs(beam.middles - seat.seat.at) > seat.seat.known_width / 2

    def corner(name: str, at: float, section: int) -> Place:
        covered = any(
            abs(at - seat.seat.at) <= seat.seat.width / 2 * (1 + 1e-9)
            for seat in seats
            if (seat.factor or 1) > 1 and not seat.at_ends
        )
        on, step = _between(beam, at, at), shaft.steps[section]
        on, plain = on[beam.section_index[on] == section], Notch("plain", step.diameter)
        return Place(
            f"{name} at {at:g} mm", on, section, step, plain, singular=True, covered=covered
        )

    for shoulder in shaft.shoulders:
        section = shoulder.index - (shoulder.side < 0)
        place = corner("shoulder", shoulder.at, section)
        if shoulder.fillet:
            notch = shoulder_notch(shoulder, kt_ratios.get(shoulder.index, (1.0, 1.0)))
            place = replace(place, notch=notch, singular=False, shoulder=shoulder)
        places.append(place)
        near = np.abs(beam.positions - shoulder.at) < shoulder.small.diameter / 2
        bare &= ~(near & (beam.section_index == section))
    for at, _ in shaft.bore_steps:
        right = shaft.ends.index(at)
        weaker = min(right - 1, right, key=lambda index: shaft.steps[index].section_modulus)
        places.append(corner("bore step", at, weaker))
    for section, step in enumerate(shaft.steps):
        if len(on := np.flatnonzero(bare & (beam.section_index == section))):
            plain = Notch("plain", step.diameter)
            places.append(Place(f"plain section {section}", on, section, step, plain, bare=True))
    return places


def _seat_places(shaft: Shaft, beam: Beam, named: NamedSeat) -> Iterator[Place]:
    seat, notch, factor = named.seat, named.notch, named.factor
    if notch.depth:  # a groove is as narrow as a shoulder
        on = _between(beam, seat.at, seat.at)
    else:
        on = _between(beam, *seat.ends)
        on = on[np.abs(beam.middles[on] - seat.at) < seat.width / 2] if len(on) > 2 else on
    stretches = [(f"{named.name} at {seat.at:g} mm", on, notch, factor)]
    if named.at_ends and not seat.assumed:
        stretches = [
            (f"{named.name}, {side} end at {at:g} mm", end, notch, factor)
            for side, at, end in zip(("left", "right"), seat.ends, (on[:1], on[-1:]), strict=True)
        ] + [(stretches[0][0], on, Notch("plain", 0.0), None)]
    for name, positions, notch, factor in stretches:
        sections = np.unique(beam.section_index[positions]).tolist()
        for section in sections:
            step = shaft.steps[section]
            net = replace(step, diameter=step.diameter - 2 * notch.depth)
            yield Place(
                name + f", on section {section}" * (len(sections) > 1),
                positions[beam.section_index[positions] == section],
                section,
                net,
                replace(notch, diameter=net.diameter),
                factor,
                named.singular,
                (factor or 1) > 1 or notch.shape != "plain",
            )


def _between(beam: Beam, start: float, end: float) -> Array:
    slack = 2e-9 * beam.positions[-1]
    return np.flatnonzero((beam.positions >= start - slack) & (beam.positions <= end + slack))


def nominal_stresses(
    place: Place, beam: ShaftBeam, duty: Sequence[Level], turning: bool
) -> Stresses:
    """Each has a row for every level of the duty, and a column for every position of the place."""
    on, modulus = place.on, place.net.section_modulus
    moments = beam.parts.moment[:, on, None]
    felt = np.real([as_felt(moments, level, turning) for level in duty])
    forces, torques = np.array([[level.force, level.torque] for level in duty]).T[..., None]
    return Stresses(
        forces * beam.axial[on] / place.net.area,
        felt[:, 1, :, 0] / modulus,
        felt[:, 0, :, 0] / modulus,
        torques * np.abs(beam.torque[on]) / (2 * modulus),
        torques * np.abs(beam.torque_amplitude[on]) / (2 * modulus),
    )
