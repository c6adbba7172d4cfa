"""The keys of the seats that carry something: a bearing's ring, or the hub of a load."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from ....fem.shaft.system import Bearing, SeatLoad
from ....geometry.shaft import Shaft
from ....postprocess.codes.din743_notches import Notch, Shape
from ....postprocess.parts.shaft.design import InterferenceFit, NamedSeat
from ...cases.key import key
from ...cases.materials import MaterialTable
from ...cases.values.sorts import CHOICE, FLAG, ROUGHNESS, SIZE, measure, number
from ...errors import KeyProblem
from ...reading import units
from .keys import ShaftTable
from .seats import SeatTable

# DIN 743 has no factor for a locking assembly, so that of a press fit is assumed.
_NOTCH_OF_A_FIT: dict[str | None, Shape] = {
    None: "plain",
    "press": "press",
    "locking": "press",
    "key": "keyway",
    "keyway": "keyway",
    "spline": "spline",
}
_NEED_AN_INTERFERENCE = (
    "max_interference",
    "hub_diameter",
    "hub_material",
    "hub_roughness",
    "friction",
)
_FORCE = measure(units.FORCE).usually("5 N", "30 MN")
_MOMENT = measure(units.MOMENT)
_ANGLE = measure(units.ANGLE)


class HubTable(SeatTable):
    fit: Literal["press", "key", "keyway", "locking", "spline"] | None = key(
        "Fit",
        "How the hub or ring is held: by a press fit, a key in its keyway, a locking assembly or a "
        "spline. It sets the notch factor.",
        CHOICE,
        default=None,
        basic=True,
        changes_mesh=False,
    )
    root_diameter: float | None = key(
        "Root diameter",
        "For a spline: the diameter at the roots of its teeth, which carries the load.",
        SIZE,
        default=None,
        rule="the section's diameter, with a warning",
        changes_mesh=False,
    )
    interference: float | None = key(
        "Least interference",
        "For a `press` or `key` fit: the least interference on the diameter. If you give it, the "
        "fit is checked for slip and for stress.",
        SIZE.usually("2 µm", "3 mm"),
        default=None,
        changes_mesh=False,
    )
    max_interference: float | None = key(
        "Largest interference",
        "The largest interference on the diameter, which stresses the hub most.",
        SIZE,
        default=None,
        rule="`interference`",
        changes_mesh=False,
    )
    hub_diameter: float | None = key(
        "Hub diameter",
        "Required with an interference: the outer diameter of the hub.",
        SIZE,
        default=None,
        changes_mesh=False,
    )
    hub_material: MaterialTable | None = key(
        "Hub material",
        "With an interference: the hub's steel.",
        default=None,
        rule="the shaft's",
        changes_mesh=False,
    )
    hub_roughness: float | None = key(
        "Hub roughness",
        "With an interference: the roughness Rz of the hub's bore.",
        ROUGHNESS,
        default=None,
        rule="the shaft's",
        changes_mesh=False,
    )
    friction: float = key(
        "Friction of the fit",
        "With an interference: the coefficient of friction between hub and shaft. The default is "
        "unconfirmed.",
        number(above="0", most="1"),
        default=0.14,
        assumed=True,
        changes_mesh=False,
    )

    @property
    def notch(self) -> Notch:
        return Notch(_NOTCH_OF_A_FIT[self.fit], 0.0, keys=self.keys, spline_form=self.spline_form)

    def depth_in(self, shape: Shaft) -> float:
        if not self.root_diameter:
            return 0.0
        return (shape.step_at(self.at).diameter - self.root_diameter) / 2

    def named(self, shaft: ShaftTable) -> NamedSeat:
        """A spline's teeth notch its whole seat, and any other fit the ends of its hub."""
        at_ends = self.fit not in (None, "spline")
        return replace(super().named(shaft), at_ends=at_ends, fit=self._interference_fit(shaft))

    def defaults_used(self) -> dict[str, str]:
        used = super().defaults_used()
        if not self.interference:
            used.pop("friction", None)
        return used

    def defaults_from(self, shaft: ShaftTable) -> dict[str, str]:
        used = super().defaults_from(shaft)
        if self.interference and not self.hub_material:
            used["hub_material"] = shaft.material.resolved.name
        if self.interference and not self.hub_roughness:
            used["hub_roughness"] = f"{1e3 * shaft.roughness:g} µm"
        return used

    def problems_on(self, shape: Shaft) -> Iterator[KeyProblem]:
        yield from super().problems_on(shape)
        if self.root_diameter and self.fit != "spline":
            yield KeyProblem("root_diameter", 'needs fit = "spline"')
        elif self.root_diameter:
            yield from self.misfit_of_the_root("root_diameter", shape)
        if self.interference:
            yield from self._problems_of_the_fit(shape, self.interference)
            return
        for name in _NEED_AN_INTERFERENCE:
            if name in self.model_fields_set:
                yield KeyProblem(
                    name,
                    "is used only for an interference fit. Give `interference` too, or leave this "
                    "key out",
                )

    def _interference_fit(self, shaft: ShaftTable) -> InterferenceFit | None:
        if not (self.interference and self.hub_diameter and self.width):
            return None
        wall = (self.hub_diameter - shaft.shape.step_at(self.at).diameter) / 2
        steel = (self.hub_material or shaft.material).at(min(wall, self.width), flat=True)
        return InterferenceFit(
            least=self.interference,
            most=self.max_interference or self.interference,
            hub_diameter=self.hub_diameter,
            hub_material=steel.constants,
            roughness=shaft.roughness + (self.hub_roughness or shaft.roughness),
            friction=self.friction,
        )

    def _problems_of_the_fit(self, shape: Shaft, interference: float) -> Iterator[KeyProblem]:
        if self.fit not in ("press", "key", "keyway"):
            yield KeyProblem("interference", 'needs fit = "press", or "key"')
        for name in ("width", "hub_diameter"):
            if not self.gives(name):
                yield KeyProblem(name, "is missing. A fit with an interference needs it")
        diameter = shape.step_at(self.at).diameter
        if self.width and self.reaches_a_shoulder(shape):
            yield KeyProblem(
                "width",
                "takes the fit over a shoulder. The whole fit must lie on one diameter. Check `at` "
                "and `width`",
            )
        if self.hub_diameter and self.hub_diameter < 1.01 * diameter:
            yield KeyProblem(
                "hub_diameter",
                f"leaves no hub wall on a shaft of {diameter:g} mm. Give the outer diameter of the "
                "hub",
            )
        if self.max_interference and self.max_interference < interference:
            yield KeyProblem(
                "max_interference",
                "is below `interference`, which is the least interference of the fit. Check both "
                "values",
            )


class BearingTable(HubTable):
    role = "bearing"
    noun = "bearing"

    type: Literal["pinned", "clamped"] = key(
        "Type",
        "A `pinned` bearing lets the shaft tilt, and a `clamped` one does not.",
        CHOICE,
        default="pinned",
    )
    locating: bool | None = key(
        "Locating",
        "True for the one bearing that takes the axial force.",
        FLAG,
        default=None,
        rule="the first bearing, with a warning",
        changes_mesh=False,
    )

    def bearing(self, shape: Shaft) -> Bearing:
        return Bearing(**vars(self.seat(shape)), clamped=self.type == "clamped")

    def named(self, shaft: ShaftTable) -> NamedSeat:
        return replace(super().named(shaft), singular=self.type == "clamped")


def locating_bearing(bearings: Sequence[BearingTable]) -> int:
    """The index of the bearing that says it locates, or else of the first that does not deny it."""
    answers = [bearing.locating for bearing in bearings]
    return next((answers.index(answer) for answer in (True, None) if answer in answers), 0)


class LoadTable(HubTable):
    role = "load"
    noun = "hub"

    force: float = key(
        "Force",
        "The radial force on the shaft.",
        _FORCE,
        default="0 kN",
        basic=True,
        changes_mesh=False,
    )
    force_amplitude: float = key(
        "Force amplitude",
        "The amplitude (±) by which the radial force varies about `force`.",
        _FORCE,
        default="0 kN",
        changes_mesh=False,
    )
    direction: float = key(
        "Direction",
        "The force's direction round the axis. 0 deg is down.",
        _ANGLE,
        default="0 deg",
        changes_mesh=False,
    )
    rotates: bool | None = key(
        "Rotates",
        "True if the force and the couple turn round the axis, as an unbalance does.",
        FLAG,
        default=None,
        rule="false",
        changes_mesh=False,
    )
    couple: float = key(
        "Couple",
        "A bending moment that the hub applies to the shaft. A positive couple acts like a force "
        "in `couple_direction` just to the right of `at`, with an opposite force just to the left.",
        _MOMENT,
        default="0 kN m",
        changes_mesh=False,
    )
    couple_direction: float | None = key(
        "Direction of the couple",
        "The plane of the couple: the direction, round the axis, of the couple's force just to the "
        "right of `at`. 0 deg is down.",
        _ANGLE,
        default=None,
        rule="`direction`",
        changes_mesh=False,
    )
    axial: float = key(
        "Axial force",
        "The force along the shaft, positive toward the right end.",
        _FORCE,
        default="0 kN",
        changes_mesh=False,
    )
    axial_amplitude: float = key(
        "Axial amplitude",
        "The amplitude (±) by which the axial force varies, once per revolution. Amplitudes with "
        "the same sign are in phase.",
        _FORCE,
        default="0 kN",
        changes_mesh=False,
    )
    torque: float = key(
        "Torque",
        "The torque at this hub: positive where it enters the shaft, and negative where it leaves. "
        "The torques of all loads must add up to zero.",
        _MOMENT,
        default="0 kN m",
        basic=True,
        changes_mesh=False,
    )
    power: float | None = key(
        "Power",
        "The power at this hub, in place of `torque`: positive where it enters the shaft, and "
        "negative where it leaves. It needs `operation.speed`.",
        measure(units.POWER),
        default=None,
        excludes=("torque",),
        changes_mesh=False,
    )
    torque_amplitude: float = key(
        "Torque amplitude",
        "The amplitude (±) by which the torque varies. The amplitudes of all loads must balance, "
        "as the torques do. If you give them without signs, each is taken as in phase with its own "
        "torque.",
        _MOMENT,
        default="0 kN m",
        changes_mesh=False,
    )

    def load(self, shape: Shaft, speed: float | None) -> SeatLoad:
        """The load, with its torque amplitude as typed. `speed` is in revolutions per minute."""
        torque, couple_direction = self.torque, self.couple_direction
        if self.power and speed:
            torque = self.power / (speed * math.pi / 30)
        if couple_direction is None:
            couple_direction = self.direction
        return SeatLoad(
            **vars(self.seat(shape)),
            force=cmath.rect(self.force, self.direction),
            torque=torque,
            couple=cmath.rect(self.couple, couple_direction),
            axial=self.axial,
            force_amplitude=cmath.rect(self.force_amplitude, self.direction),
            torque_amplitude=self.torque_amplitude,
            rotates=bool(self.rotates),
            axial_amplitude=self.axial_amplitude,
        )

    def defaults_used(self) -> dict[str, str]:
        """A load of zero is no assumption, but the direction of one that bends the shaft is."""
        bends = self.force or self.force_amplitude or self.couple
        return {
            name: typed
            for name, typed in super().defaults_used().items()
            if getattr(self, name) or (name == "direction" and bends)
        }
