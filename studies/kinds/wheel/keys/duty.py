"""The keys of a wheel's loads, its duty and its target."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

from .....postprocess.parts.wheel.design import Duty, Loads, Spectrum
from ....cases.common import require_whole
from ....cases.key import any_number, key
from ....cases.schema import Table
from ....cases.values.sorts import CHOICE, FORCE, SHARE, SPEED, TEXT, TIME_SPAN, measure, number
from ....errors import KeyProblem, problem_in
from ....reading import units

MechanismGroup = Literal["m1", "m2", "m3", "m4", "m5", "m6", "m7", "m8"]

_WHEEL_LOAD = FORCE.usually("1 kN", "5 MN")
_LOAD_OR_ZERO = measure(units.FORCE, least="0 kN")
# The older names of FEM 9.511, as hoist makers still print them.
_OLDER_GROUPS = {"1dm": "m1", "1cm": "m2", "1bm": "m3", "1am": "m4"}
_OLDER_GROUPS |= {"2m": "m5", "3m": "m6", "4m": "m7", "5m": "m8"}


def _mechanism_group(typed: Any) -> Any:
    name = CHOICE.read(typed)
    return _OLDER_GROUPS.get(str(name), name)


Code = Literal["all", "en13001", "fem1001", "cmaa70"]

_OTHER_NAMES = {"en1300133": "en13001", "en": "en13001", "fem": "fem1001", "cmaa": "cmaa70"}


class LoadTable(Table):
    max: float = key(
        "Largest load",
        "The largest load on the wheel in service. No partial or dynamic factor is added to it.",
        _WHEEL_LOAD,
        basic=True,
    )
    min: float = key(
        "Smallest load",
        "The smallest load on the wheel in service. The design load is (2 max + min) / 3.",
        _LOAD_OR_ZERO,
        basic=True,
    )
    peak: float | None = key(
        "Peak load",
        "An exceptional load, for the static checks.",
        _WHEEL_LOAD,
        default=None,
        rule="`load.max`",
    )

    @property
    def design(self) -> Loads:
        return Loads(largest=self.max, smallest=self.min, peak=self.peak or self.max)

    def defaults_used(self) -> dict[str, str]:
        peak = {} if self.peak else {"peak": units.FORCE.show(self.max)}
        return peak | super().defaults_used()

    def problems(self) -> Iterator[KeyProblem]:
        if self.min > self.max:
            yield KeyProblem("load.min", f"is above load.max ({units.FORCE.show(self.max)})")
        if self.peak and self.peak < self.max:
            yield KeyProblem("load.peak", f"is below load.max ({units.FORCE.show(self.max)})")


class SpectrumTable(Table):
    name: str | None = key("Name", "A name for this row, such as `empty`.", TEXT, default=None)
    load: float = key("Load", "The load on the wheel, up to `load.max`.", _LOAD_OR_ZERO)
    share: float = key(
        "Share",
        "The share of the revolutions at this load. All shares add up to 1, or to 100%.",
        SHARE,
    )


class DutyTable(Table):
    cycles: float | None = key(
        "Cycles",
        "The revolutions of the wheel in its whole service. Give either this number or `hours`.",
        number(least="1"),
        default=None,
        excludes=("hours",),
    )
    hours: float | None = key(
        "Hours of travel",
        "How long the wheel rolls in its whole service. Hours need `speed` or `travel_speed`.",
        measure(units.HOURS, above="0"),
        default=None,
        basic=True,
    )
    speed: float | None = key(
        "Speed",
        "How fast the wheel turns. FEM 1.001 and CMAA 70 need this or `travel_speed`.",
        SPEED,
        default=None,
        excludes=("travel_speed",),
    )
    travel_speed: float | None = key(
        "Travel speed",
        "How fast the wheel moves along the rail.",
        measure(units.TRAVEL_SPEED, above="0 m/min"),
        default=None,
        basic=True,
    )
    hours_per_year: float | None = key(
        "Hours a year",
        "The hours that the wheel rolls in a year. With a speed, they convert the life to years, "
        "which `operation.target_life` needs.",
        measure(units.HOURS, above="0", most="8784"),
        default=None,
        basic=True,
    )
    spectrum_factor: float | None = key(
        "Spectrum factor",
        "The mean of (load / `load.max`)³ over all revolutions. It is 1 if the wheel always "
        "carries `load.max`.",
        number(above="0", most="1"),
        default=None,
        rule="computed from `spectrum`, or else 1",
        basic=True,
        excludes=("spectrum",),
    )
    spectrum: tuple[SpectrumTable, ...] = key(
        "Spectrum row",
        "The loads on the wheel, each with its share of the revolutions.",
        entries=any_number(),
        from_file=True,
    )
    mechanism_group: MechanismGroup | None = key(
        "Mechanism group",
        "The group of the travel mechanism: `M1` to `M8`, or the older `1Dm` to `5m`. FEM 1.001 "
        "needs it.",
        replace(CHOICE, parse=_mechanism_group),
        default=None,
        basic=True,
    )

    @classmethod
    def expand(cls, data: Any) -> Any:
        """A table may stand for `spectrum_factor`, and a speed of travel for `speed`."""
        if not isinstance(data, dict):
            return data
        data = dict(data)
        if isinstance(data.get("spectrum_factor"), list) and "spectrum" not in data:
            data["spectrum"] = data.pop("spectrum_factor")
        speed = data.get("speed")
        if isinstance(speed, str) and units.TRAVEL_SPEED.knows(speed.lstrip("0123456789., ")):
            data.setdefault("travel_speed", data.pop("speed"))
        return data

    def design(self, wheel_diameter: float) -> Duty:
        speed = self.speed
        if self.travel_speed:
            speed = self.travel_speed / (math.pi * wheel_diameter)
        return Duty(
            cycles=self.cycles or 60 * (self.hours or 0) * (speed or 0),
            speed=speed,
            hours_per_year=self.hours_per_year,
            spectrum=self._spectrum(),
            given_spectrum_factor=self.spectrum_factor or 1.0,
            mechanism_group=self.mechanism_group,
        )

    def _spectrum(self) -> Spectrum:
        if not self.spectrum:
            return ()
        shares = require_whole([row.share for row in self.spectrum], "duty.spectrum")
        return tuple((share, row.load) for share, row in zip(shares, self.spectrum, strict=True))

    def defaults_used(self) -> dict[str, str]:
        factor = {} if self.spectrum or self.spectrum_factor else {"spectrum_factor": "1"}
        return factor | super().defaults_used()

    def problems(self, largest_load: float) -> Iterator[KeyProblem]:
        if not (self.cycles or (self.hours and (self.speed or self.travel_speed))):
            yield KeyProblem(
                "duty.cycles",
                "is missing. Give it, or duty.hours with duty.speed or duty.travel_speed",
            )
        for index, row in enumerate(self.spectrum):
            if row.load > largest_load * (1 + 1e-9):
                cause = f"is above load.max ({units.FORCE.show(largest_load)})"
                yield KeyProblem(f"duty.spectrum[{index}].load", cause)
        wrong_shares = list(problem_in(self._spectrum))
        yield from wrong_shares
        holds_load = any(row.share and row.load for row in self.spectrum)
        if self.spectrum and not (wrong_shares or holds_load):
            yield KeyProblem(
                "duty.spectrum",
                "holds no load. At least one row needs a load and a share above zero",
            )


def _code_name(typed: Any) -> Any:
    """A code as people write it, with or without its spaces, dots and number."""
    if not isinstance(typed, str):
        return typed
    name = re.sub(r"[\W_]", "", typed.lower())
    if name.startswith("din1507"):
        raise ValueError(
            'is not built in. The nearest code that Trunnion has is "FEM 1.001", whose formula has '
            "the same form"
        )
    return _OTHER_NAMES.get(name, name)


class OperationTable(Table):
    target_life: float | None = key(
        "Target life",
        "How long the wheel must last. The check needs `duty.hours_per_year` and a speed.",
        TIME_SPAN,
        default=None,
    )
    code: Code = key(
        "Governing code",
        'The crane code by which the wheel passes or fails, such as "FEM 1.001". The other codes '
        "are shown for comparison. With `all`, the wheel must meet every code.",
        replace(CHOICE, parse=_code_name),
        default="all",
        basic=True,
    )
