"""The keys that say how the kiln's shell bears on the tyre's bore."""

import math
from collections.abc import Iterator
from typing import Literal

from .....fem.closed_form.elastic import Elastic
from .....fem.station.bore_load import Pads, PullingPads, cosine_law
from .....fem.station.shell import Shell
from .....fem.station.statics import CosineSupport
from .....fem.station.width.design import Holder
from .....geometry.ring import Ring
from .....postprocess.parts.station.design import MeasuredShape, ShellDesign, effective_shell_width
from ....cases.key import key
from ....cases.schema import Table
from ....cases.values.sorts import (
    CHOICE,
    MODULUS,
    POISSON,
    SIZE,
    SIZE_OR_ZERO,
    measure,
    number,
    whole_number,
)
from ....errors import KeyProblem
from ....reading import units

OVALITY = measure(units.PERCENTAGE, above="0 %")
MEASURED_OVALITY = OVALITY.usually("0.02 %", "2 %")
CREEP = measure(units.LENGTH_PER_TURN, least="0 mm").usually("0.15 mm", "120 mm")
OvalityBy = Literal["beam", "diameters"]
OVALITY_BY = (
    "how the given ovality was measured. `beam` is the usual instrument, an ovality beam, which "
    "reads the shell's curvature. `diameters` is the difference between the largest and smallest "
    "diameter. On the same shell, the beam reads more."
)

_USUAL_BEAM = 1000.0
_THINNEST_SHELL = 5  # thicknesses in its radius
# The keys that only some models use. The model "contact" uses all but the lift-off.
_OF_EVERY_MODEL = {"model", "clearance", "creep"}
_OF_THE_COSINE_LAW = {"cosine": {"lift_off"}, "pads": {"lift_off", "pads", "coverage"}}
_OF_THE_WIDTH_MODEL = {"thickness", "pad_thickness", "young", "poisson"}


class ShellTable(Table):
    model: Literal["cosine", "pads", "contact"] = key(
        "Model",
        "How the shell's load is spread over the tyre's bore, which sets the tyre's bending "
        "stress. `cosine` assumes a cosine distribution of pressure. `pads` applies that "
        "distribution through separate pads. `contact` solves the contact between a flexible shell "
        "and the tyre. Use `contact` if you know the creep or the clearance.",
        CHOICE,
        default="cosine",
        basic=True,
    )
    lift_off: float | None = key(
        "Lift-off",
        "For `cosine` and `pads`: the angle over which the bore carries no load, on each side of "
        "the point opposite the load (the top, for a vertical load).",
        measure(units.ANGLE, least="0 deg", most="170 deg"),
        default=None,
        rule="0 deg, and for pads 90 deg",
        assumed=True,
    )
    pads: int = key(
        "Number of pads",
        "For `pads` and `contact`: the number of pads round the shell. One pad is centred under "
        "the load.",
        whole_number(least="4", most="360"),
        default=36,
        assumed=True,
    )
    coverage: float = key(
        "Share covered by pads",
        "For `pads` and `contact`: the share of the bore that the pads cover.",
        number(least="0.05", most="1"),
        default=0.66,
    )
    thickness: float | None = key(
        "Thickness",
        "The thickness of the shell's plate under the tyre. The model `contact` needs it. If the "
        "load across the tyre's width is analysed, every model uses it, because the shell stiffens "
        "the tyre against twist.",
        SIZE.usually("5 mm", "200 mm"),
        default=None,
        basic=True,
    )
    width: float | None = key(
        "Width",
        "For `contact`: the length of shell that bends with the tyre.",
        SIZE.usually("100 mm", "10 m"),
        default=None,
        rule="the tyre's, plus 1.56 √(radius × thickness)",
    )
    pad_thickness: float = key(
        "Pad thickness",
        "For `contact`: the thickness of the pads between the shell and the tyre.",
        SIZE_OR_ZERO,
        default="0 mm",
    )
    clearance: float | None = key(
        "Clearance",
        "The hot clearance between the pads and the bore, on the diameter. The model `contact` "
        "needs either this clearance or `creep`. The clearance is checked with every model.",
        SIZE_OR_ZERO.usually("0.05 mm", "40 mm"),
        default=None,
        instead_of=("creep",),
    )
    creep: float | None = key(
        "Creep",
        "The tyre's creep (migration): how far the hot tyre falls behind the shell in one turn. It "
        "equals π times the clearance.",
        CREEP,
        default=None,
        basic=True,
    )
    stiffening: float = key(
        "Stiffening",
        "For `contact`: a factor on the shell's stiffness, to allow for its lining.",
        number(least="0.01", most="1000"),
        default=1.0,
    )
    ovality: float | None = key(
        "Ovality",
        "For `contact`: the shell's ovality as measured under `[load]`. `stiffening` is then "
        "adjusted so that the model matches this measurement.",
        MEASURED_OVALITY,
        default=None,
        instead_of=("top_gap",),
        excludes=("stiffening",),
    )
    ovality_by: OvalityBy = key(
        "Ovality measured by",
        f"For `contact`: {OVALITY_BY}",
        CHOICE,
        default="beam",
        assumed=True,
    )
    beam_length: float | None = key(
        "Length of the ovality beam",
        "For `contact`: the distance between the feet of the instrument that reads the ovality.",
        SIZE.usually("200 mm", "2 m"),
        default=None,
        rule="1 m, or the shell's radius if that is less",
    )
    top_gap: float | None = key(
        "Top gap",
        "For `contact`: the gap between the top pad and the bore as measured under `[load]`. "
        "`stiffening` is then adjusted so that the model matches this measurement.",
        SIZE.usually("0.1 mm", "100 mm"),
        default=None,
        excludes=("stiffening",),
    )
    young: float = key(
        "Young's modulus",
        "For `contact`: Young's modulus of the shell's steel.",
        MODULUS,
        default="210 GPa",
    )
    poisson: float = key(
        "Poisson's ratio",
        "For `contact`: Poisson's ratio of the shell's steel.",
        POISSON,
        default=0.3,
    )

    @property
    def known_clearance(self) -> float | None:
        return self.clearance if self.creep is None else self.creep / math.pi

    @property
    def names_a_rigid_model(self) -> bool:
        """Whether the case itself chooses a model in which the creep changes no stress."""
        return "model" in self.model_fields_set and self.model != "contact"

    @property
    def lift_off_angle(self) -> float:
        if self.lift_off is not None:
            return self.lift_off
        return math.pi / 2 if self.model == "pads" else 0.0

    def ignored(self, *, across_width: bool) -> list[str]:
        """The keys that are given, but that the chosen model does not use."""
        given = {name for name in self.model_fields_set if getattr(self, name) is not None}
        used = self._used | _OF_THE_WIDTH_MODEL if across_width else self._used
        return sorted(given - used)

    def defaults_used(self) -> dict[str, str]:
        defaults = super().defaults_used()
        if self.ovality or self.top_gap:
            defaults.pop("stiffening", None)
        if not self.ovality:
            defaults.pop("ovality_by", None)
        if self.lift_off is None:
            defaults["lift_off"] = units.ANGLE.show(self.lift_off_angle)
        return {name: typed for name, typed in defaults.items() if name in self._used}

    def design(self, tyre: Ring) -> ShellDesign:
        measured, by_beam = None, bool(self.ovality) and self.ovality_by == "beam"
        if self.ovality:
            measured = MeasuredShape("beam_ovality" if by_beam else "ovality", self.ovality)
        elif self.top_gap:
            measured = MeasuredShape("top_gap", self.top_gap)
        stiffening = self.stiffening if "stiffening" in self.model_fields_set else None
        return ShellDesign(self._bare(tyre), self.known_clearance, stiffening, measured, by_beam)

    def holder(self, tyre: Ring) -> Holder | None:
        """The shell as it stiffens the tyre against twist, if its thickness is known."""
        if self.thickness is None:
            return None
        return Holder(self._radius(tyre, self.thickness), self.thickness, self._steel)

    def problems(self) -> Iterator[KeyProblem]:
        if self.model != "contact":
            try:
                cosine_law(1.0, 0.0, 1.0, self.lift_off_angle, self._cosine_support.pads)
            except PullingPads as error:
                cause = (
                    f"is too small for pads: {error}. Raise shell.lift_off, or use shell.model = "
                    '"contact"'
                )
                yield KeyProblem("shell.lift_off", cause)
        elif self.thickness is None:
            yield KeyProblem("shell.thickness", 'is missing. The model "contact" needs it')
        if self.model == "contact" and self.known_clearance is None:
            yield KeyProblem(
                "shell.clearance",
                'or shell.creep must be given for the model "contact". Give one of the two',
            )

    @property
    def _used(self) -> set[str]:
        if self.model == "contact":
            return self.declared().keys() - {"lift_off"}
        return _OF_EVERY_MODEL | _OF_THE_COSINE_LAW[self.model]

    @property
    def _steel(self) -> Elastic:
        return Elastic(self.young, self.poisson)

    @property
    def _cosine_support(self) -> CosineSupport:
        pads = Pads(self.pads, self.coverage) if self.model == "pads" else None
        return CosineSupport(self.lift_off_angle, pads)

    def _bare(self, tyre: Ring) -> CosineSupport | Shell:
        if self.model != "contact":
            return self._cosine_support
        assert self.thickness is not None and self.known_clearance is not None
        radius = self._radius(tyre, self.thickness)
        return Shell(
            radius,
            self.thickness,
            self.width or effective_shell_width(tyre.width, radius, self.thickness),
            self._steel.plane_strain_modulus,
            Pads(self.pads, self.coverage),
            self.known_clearance,
            self.beam_length or min(_USUAL_BEAM, radius),
        )

    def _radius(self, tyre: Ring, thickness: float) -> float:
        """The radius to the middle of the plate."""
        radius = tyre.inner_radius - self.pad_thickness - thickness / 2
        if self.beam_length and self.beam_length > radius:
            raise KeyProblem(
                "shell.beam_length", f"must be at most the shell's radius, {radius:.0f} mm"
            )
        if radius < _THINNEST_SHELL * thickness:
            cause = (
                "is too large: with the pads, it leaves no thin shell inside the tyre. The shell's "
                f"radius must be at least {_THINNEST_SHELL} times its thickness. Check "
                "shell.thickness and shell.pad_thickness"
            )
            raise KeyProblem("shell.thickness", cause)
        return radius
