"""What is wrong with a shaft's shape, its bearings or its loads, each taken as a whole."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ....fem.shaft.system import ShaftSystem
from ....geometry.shaft import Shaft
from ....postprocess.parts.shaft.balance import has_thrust, is_balanced
from ...errors import KeyProblem
from ...reading import units
from .keys import ShaftTable

_MOST_ELEMENTS_ALONG = 4000  # gmsh takes minutes over a longer strip


def section_problems(shaft: Shaft) -> Iterator[KeyProblem]:
    for index, step in enumerate(shaft.steps):
        if step.diameter > 10 * shaft.length:
            yield KeyProblem(
                f"shaft.sections[{index}].diameter",
                f"is over ten times the length of the shaft ({shaft.length:g} mm). Check the sizes "
                "and their units",
            )
    for index, step in enumerate(shaft.steps):
        narrowest = min(each.diameter for each in shaft.steps[max(index - 1, 0) : index + 2])
        if step.bore > 0.99 * narrowest:
            yield KeyProblem(
                f"shaft.sections[{index}].bore_diameter",
                f"leaves no wall: a bore of {step.bore:g} mm meets an outer diameter of "
                f"{narrowest:g} mm in this section or a neighbouring one. Make the bore smaller",
            )
            break  # one bore often runs through many sections, and is one fault


def slenderness_problems(shaft: Shaft) -> Iterator[KeyProblem]:
    """Every section must have a wall, for that sets the size of its elements."""
    along = [step.length / step.element_size for step in shaft.steps]
    if sum(along) > _MOST_ELEMENTS_ALONG:
        yield KeyProblem(
            f"shaft.sections[{along.index(max(along))}].length",
            f"makes the shaft too slender to mesh: it needs {sum(along):,.0f} elements end to end, "
            f"and the limit is {_MOST_ELEMENTS_ALONG:,}. Check the sizes and their units",
        )


def fillet_problems(shaft: Shaft) -> Iterator[KeyProblem]:
    shoulders = {shoulder.index: shoulder for shoulder in shaft.shoulders}
    room = [step.length for step in shaft.steps]
    for index, step in enumerate(shaft.steps):
        key = f"shaft.sections[{index}].fillet"
        if not step.fillet:
            continue
        if (shoulder := shoulders.get(index)) is None:
            yield KeyProblem(
                key,
                "has no shoulder to round: the diameter does not change at this section's left "
                "end. Give the fillet on the section to the right of its shoulder",
            )
            continue
        section, small = shoulder.small_index, shoulder.small
        if shoulder.run > room[section] or step.fillet > min(small.length, small.diameter):
            yield KeyProblem(
                key,
                f"does not fit on shaft.sections[{section}], which is {small.length:g} mm long and "
                f"{small.diameter:g} mm in diameter. Make the fillet smaller",
            )
        elif step.fillet < 1e-4 * small.diameter:
            yield KeyProblem(key, "is too small to mesh. Leave it out for a sharp shoulder")
        else:
            room[section] -= shoulder.run


def case_problems(shaft: ShaftTable) -> Iterator[KeyProblem]:
    core = shaft.steel.constants.hardness
    if shaft.surface_hardness and core and shaft.surface_hardness <= core:
        cause = (
            f"is no harder than the core's {core:.0f} HB. Leave it out if the surface is not "
            "hardened"
        )
        yield KeyProblem("shaft.surface_hardness", cause)


def bearing_problems(system: ShaftSystem, locating: Sequence[bool | None]) -> Iterator[KeyProblem]:
    """`locating` holds what each bearing says of itself."""
    if (count := len(system.bearings)) < 2:
        yield KeyProblem("bearings", f"are too few: {count} given, and a shaft needs two or more")
        return
    for (first, one), (second, other) in combinations(enumerate(system.bearings), 2):
        if abs(one.at - other.at) <= (one.width + other.width) / 2:
            cause = (
                f"makes this bearing overlap bearings[{first}]. Check the position and the width "
                "of both"
            )
            yield KeyProblem(f"bearings[{second}].at", cause)
    for index, locates in enumerate(locating):
        if locates and index != system.locating:
            yield KeyProblem(
                f"bearings[{index}].locating",
                f"is true for bearings[{system.locating}] too. Set it only on the one bearing that "
                "takes the axial force",
            )
    if has_thrust(system.loads) and locating[system.locating] is False:
        yield KeyProblem(
            "bearings",
            "has no locating bearing to take the axial force. Set locating = true on one bearing",
        )


def load_problems(system: ShaftSystem) -> Iterator[KeyProblem]:
    for name, torques in (
        ("torques", [load.torque for load in system.loads]),
        ("torque amplitudes", [load.torque_amplitude for load in system.loads]),
    ):
        if not is_balanced(torques):
            yield KeyProblem(
                "loads",
                f"have {name} that do not balance: they add up to "
                f"{units.MOMENT.show(sum(torques))}, not zero. Give a positive value where torque "
                "enters the shaft, and a negative value where it leaves",
            )
    is_loaded = any(
        load.bends or load.axial or load.axial_amplitude or load.torque or load.torque_amplitude
        for load in system.loads
    )
    if not (is_loaded or system.specific_weight):
        yield KeyProblem(
            "loads",
            "has no force and no torque, and self-weight is off. Nothing loads the shaft. Give at "
            "least one load",
        )
