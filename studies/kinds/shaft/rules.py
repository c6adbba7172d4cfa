"""What the keys of a shaft must meet together."""

from collections.abc import Sequence
from itertools import combinations

from ....fem.shaft.system import ShaftSystem
from ....geometry.shaft import Shaft
from ...errors import KeyProblem
from ...reading import units
from .keys import PRESS_FIT_KEYS, HubTable, NotchTable, SeatTable

_MOST_ELEMENTS_ALONG = 4000  # gmsh takes minutes over a longer strip
_GROOVE_KEYS = ("depth", "diameter", "radius")


def check_shape(shaft: Shaft) -> None:
    _check_sections(shaft)
    _check_fillets(shaft)


def check_seats(shaft: Shaft, seats: Sequence[tuple[str, SeatTable]]) -> None:
    for key, table in seats:
        start, end = table.seat(shaft).ends
        if start < -1e-9 * shaft.length or end > shaft.length * (1 + 1e-9):
            raise KeyProblem(
                f"{key}.at",
                f"puts its seat from {start:g} to {end:g} mm, off the shaft, which runs from "
                f"0 to {shaft.length:g} mm",
            )
        if table.width and table.width < 1e-6 * shaft.length:
            raise KeyProblem(f"{key}.width", "is too narrow to be a seat on this shaft")
        if table.keys > 1 and table.notch.shape != "keyway":
            raise KeyProblem(f"{key}.keys", 'needs fit = "key", or on a notch type = "keyway"')
        if isinstance(table, HubTable):
            _check_fit(key, table, shaft)
        elif isinstance(table, NotchTable):
            _check_notch(key, table, shaft)


def check_bearings(system: ShaftSystem, locating: Sequence[bool | None]) -> None:
    if (count := len(system.bearings)) < 2:
        raise KeyProblem("bearings", f"are too few: {count} given, and a shaft needs two or more")
    for (first, one), (second, other) in combinations(enumerate(system.bearings), 2):
        if abs(one.at - other.at) <= (one.width + other.width) / 2:
            raise KeyProblem(
                f"bearings[{second}].at", f"makes its seat overlap that of bearings[{first}]"
            )
        if locating[first] and locating[second]:
            raise KeyProblem(
                f"bearings[{second}].locating",
                f"is true for bearings[{first}] too. Name the one that takes the axial force",
            )
    if locating[system.locating] is False and not balanced([f.axial for f in system.loads]):
        raise KeyProblem("bearings", "has no locating one to take the axial force")


def check_loads(system: ShaftSystem) -> None:
    for words, torques in (
        ("torques", [load.torque for load in system.loads]),
        ("torque amplitudes", [load.torque_amplitude for load in system.loads]),
    ):
        if not balanced(torques):
            raise KeyProblem(
                "loads",
                f"have {words} that do not balance: they add up to "
                f"{units.MOMENT.show(sum(torques))}, not zero. What goes in must come out",
            )
    sizes = (
        size
        for f in system.loads
        for size in (f.force, f.torque, f.couple, f.axial, f.force_amplitude, f.torque_amplitude)
    )
    if not (system.specific_weight or any(sizes)):
        raise KeyProblem(
            "loads", "has no force and no torque, and self-weight is off. Nothing loads the shaft"
        )


def balanced(sizes: Sequence[float]) -> bool:
    return abs(sum(sizes)) <= 1e-4 * sum(map(abs, sizes))


def balanced_swings(amplitudes: list[float], torques: list[float]) -> list[float]:
    """Amplitudes without a sign swing with their own torques, or if two against each other."""
    if min(amplitudes, default=0) < 0:
        return amplitudes
    signed = [a if t >= 0 else -a for a, t in zip(amplitudes, torques, strict=True)]
    swinging = [index for index, amplitude in enumerate(amplitudes) if amplitude]
    if len(swinging) == 2 and not balanced(signed):
        signed[swinging[1]] *= -1
    return signed if balanced(signed) else amplitudes


def _check_fit(key: str, hub: HubTable, shaft: Shaft) -> None:
    if not hub.interference:
        for name in hub.model_fields_set & set(PRESS_FIT_KEYS):
            raise KeyProblem(f"{key}.{name}", "needs the interference of the fit beside it")
        return
    if hub.fit not in ("press", "key"):
        raise KeyProblem(f"{key}.interference", 'needs fit = "press", or "key"')
    for name in ("width", "hub_diameter"):
        if not getattr(hub, name):
            raise KeyProblem(f"{key}.{name}", "is missing. A fit with an interference needs it")
    diameter, (start, end) = shaft.step_at(hub.at).diameter, hub.seat(shaft).ends
    if any(start + 1e-6 < shoulder.at < end - 1e-6 for shoulder in shaft.shoulders):
        raise KeyProblem(f"{key}.width", "takes the fit over a shoulder. It needs one diameter")
    if (hub.hub_diameter or 0) < 1.01 * diameter:
        raise KeyProblem(f"{key}.hub_diameter", f"leaves no hub on a shaft of {diameter:g} mm")
    if (hub.max_interference or hub.interference) < hub.interference:
        raise KeyProblem(f"{key}.max_interference", "is below the interference, which is the least")


def _check_notch(key: str, table: NotchTable, shaft: Shaft) -> None:
    if table.type not in ("groove", "circlip"):
        for name in table.model_fields_set & set(_GROOVE_KEYS):
            raise KeyProblem(f"{key}.{name}", 'belongs to type = "groove" or "circlip" only')
        return
    if bool(table.depth) == bool(table.diameter):
        raise KeyProblem(
            f"{key}.depth", "or else the diameter at the groove's root is needed. Give one of them"
        )
    for name in ("radius", "width")[: 1 + (table.type == "circlip")]:
        if not getattr(table, name):
            raise KeyProblem(f"{key}.{name}", f"is missing. A {table.type}'s factor needs it")
    step, depth = shaft.step_at(table.at), table.named(shaft).notch.depth
    if any(abs(shoulder.at - table.at) < 1e-6 * shaft.length for shoulder in shaft.shoulders):
        raise KeyProblem(f"{key}.at", "lies on a shoulder. Move the groove onto one section")
    if not 0 < depth < 0.495 * (step.diameter - step.bore):
        raise KeyProblem(
            f"{key}.{'depth' if table.depth else 'diameter'}",
            f"does not fit a section of {step.diameter:g} mm with a bore of {step.bore:g} mm",
        )


def _check_sections(shaft: Shaft) -> None:
    for index, step in enumerate(shaft.steps):
        if step.diameter > 10 * shaft.length:
            raise KeyProblem(
                f"shaft.sections[{index}].diameter",
                f"is over ten times the length of the shaft ({shaft.length:g} mm)",
            )
        for neighbour in shaft.steps[max(index - 1, 0) : index + 2]:
            if step.bore > 0.99 * neighbour.diameter:
                raise KeyProblem(
                    f"shaft.sections[{index}].bore_diameter",
                    f"leaves no wall: a bore of {step.bore:g} mm meets a diameter of "
                    f"{neighbour.diameter:g} mm",
                )
    along = [step.length / step.element_size for step in shaft.steps]
    if sum(along) > _MOST_ELEMENTS_ALONG:
        raise KeyProblem(
            f"shaft.sections[{along.index(max(along))}].length",
            f"makes the shaft too slender to mesh: it needs {sum(along):,.0f} elements end to end, "
            f"and the limit is {_MOST_ELEMENTS_ALONG:,}",
        )


def _check_fillets(shaft: Shaft) -> None:
    shoulders = {shoulder.index: shoulder for shoulder in shaft.shoulders}
    room = [step.length for step in shaft.steps]
    for index, step in enumerate(shaft.steps):
        key = f"shaft.sections[{index}].fillet"
        if not step.fillet:
            continue
        if index not in shoulders:
            raise KeyProblem(
                key,
                "has no shoulder to round: the diameter does not change at this section's left end",
            )
        shoulder = shoulders[index]
        on = index - (shoulder.side < 0)
        room[on] -= shoulder.run
        if room[on] < 0 or step.fillet > min(shoulder.small.length, shoulder.small.diameter):
            raise KeyProblem(
                key,
                f"does not fit on section {on}, which is {shoulder.small.length:g} mm long and "
                f"{shoulder.small.diameter:g} mm across. Make the fillet smaller",
            )
        if step.fillet < 1e-4 * shoulder.small.diameter:
            raise KeyProblem(key, "is too small to mesh. Leave it out for a sharp shoulder")
