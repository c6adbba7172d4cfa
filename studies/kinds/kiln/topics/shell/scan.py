"""The crank that a scan of the shell's temperature shows, and the hot patch behind it."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ......fem.kiln.crank import turning_loads
from ......fem.kiln.heat import HotPatch, ThermalCrank
from ......postprocess.codes.welds import HOTTEST_SHELL
from ......postprocess.pictures.picture import Picture
from ......postprocess.text import Section, capital, readable
from .....cases.files import of_the_file
from .....results.finding import Finding, file_note, left_out, note
from .....results.record import Record, quantity
from .....results.sections import row_for_each
from ...scan.table import scan_in_a_case
from ..base import KilnTopic, numbered
from ..crank import within_a_turn
from .welds import too_hot

_NOTABLE_SWING = 0.01  # of the mean load on a pier


class PierHeat(Record):
    thermal_crank: float = quantity(
        "Thermal crank", "mm", "From a scan, against the end piers.", shown=True, figures=2
    )
    thermal_crank_angle: float = quantity("Angle of that crank", "deg", shown=True)
    thermal_swing: float = quantity(
        "Swing of the load that it causes",
        "kN",
        "The vertical amplitude, without any other crank.",
        shown=True,
    )


class HotPatchRecord(Record):
    start: float = quantity("It runs from", "m")
    end: float = quantity("It runs to", "m")
    at: float = quantity("Position of its hottest point", "m")
    angle: float = quantity("Angle of that point", "deg")
    temperature: float = quantity("Temperature of that point", "°C")
    excess: float = quantity(
        "That point is hotter than the mean round it by",
        "K",
        "For a cold patch it is negative, and the point is the coldest.",
    )
    share: float = quantity("Its share of the largest thermal turning load")


class ScanRecord(Record):
    piers: list[PierHeat] = quantity("Pier")
    hot_patch: HotPatchRecord | None = quantity(
        "The patch of a scan that causes most of the swing", default=None
    )


class ThermalScan(KilnTopic):
    @property
    def thermal(self) -> ThermalCrank:
        assert self.kiln.thermal is not None
        return self.kiln.thermal

    @cached_property
    def record(self) -> ScanRecord:
        piers = [
            PierHeat(
                thermal_crank=abs(crank),
                thermal_crank_angle=within_a_turn(crank),
                thermal_swing=abs(load),
            )
            for crank, load in zip(self.thermal.cranks.tolist(), self._swings, strict=True)
        ]
        if (patch := self._patch) is None:
            return ScanRecord(piers=piers)
        values = patch._asdict()
        hottest = HotPatchRecord(temperature=values.pop("celsius"), **values)
        return ScanRecord(piers=piers, hot_patch=hottest)

    def findings(self) -> Iterator[Finding]:
        case = self.case
        assert case.kiln.scan and case.shell.scan
        notes = [*scan_in_a_case(case.kiln.scan)[1], *case.shell.scan.notes]
        yield from (file_note(of_the_file("kiln.scan", each)) for each in notes)
        hottest, at, angle = case.shell.scan.hottest
        if hottest > HOTTEST_SHELL:
            yield too_hot(hottest, _place(at, angle))
        if self.kiln.count == 2:
            yield left_out(
                "The scan is not used for the loads, since a bend loads no kiln on two piers."
            )
        if any(pier.crank.swing is not None for pier in self.design.piers):
            yield note(
                "Where the swing of the shafts was measured, it already includes the bend from "
                "uneven heat. The bend that the scan shows is not added to it a second time."
            )

    def assumed_values(self) -> Iterator[str]:
        readings = [pier.crank for pier in self.design.piers]
        if any(each.crank and each.angle is None for each in readings):
            yield "that a crank without a crank_angle points to 0 deg of the scan"

    def headline(self) -> str:
        swing, patch = abs(self._swings[self._most]), self._patch
        if patch is None or swing <= _NOTABLE_SWING * self.kiln.weight / self.kiln.count:
            return ""
        share = f"{patch.share:.0%} of that swing"
        if patch.share > 1.05:
            share = f"{readable(patch.share, 2)} times that swing, but others work against it"
        elif patch.share > 0.995:
            share = "all of that swing"
        return (
            f"Uneven heat alone swings the load on pier {self._most + 1} by "
            f"±{readable(swing / 1e3, 2)} kN in every turn. {capital(self.patch_words)} causes "
            f"{share}."
        )

    @property
    def patch_words(self) -> str:
        """The patch that causes most of the swing, as "the hot patch at 52 m and 90 deg"."""
        if (patch := self._patch) is None:
            return ""
        kind, place = "hot" if patch.excess > 0 else "cold", _place(patch.at, patch.angle)
        return f"the {kind} patch {place} ({patch.celsius:.0f} °C)"

    @property
    def explains_the_crank(self) -> bool:
        """Whether heat gives at least half of the kiln's whole crank."""
        return bool(2 * np.abs(self.thermal.cranks).max() >= np.abs(self.kiln.cranks).max())

    def sections(self) -> list[Section]:
        assert self.case.shell.scan
        remark = self.headline()
        if gaps := self.case.shell.scan.gaps:
            places = ", ".join(f"{start / 1e3:.3g} to {end / 1e3:.3g}" for start, end in gaps[:8])
            remark += f" The scan has no readings from {places} m, and is interpolated there."
        return row_for_each(
            "Bend from uneven heat", "Pier", numbered(self.record.piers), remark.strip()
        )

    def pictures(self) -> Iterator[Picture]:
        from ......postprocess.pictures.kiln.shell import scan_picture

        assert self.case.shell.scan
        piers = [pier.at for pier in self.design.piers]
        yield scan_picture(self.thermal.scan, self.case.shell.scan.gaps, piers, self._patch)

    def methods(self) -> list[str]:
        return [
            "Thermal crank: the shell bows toward its hot side, by the difference of temperature "
            "across it. The local distortion and stress of a hot patch are left out."
        ]

    @cached_property
    def _swings(self) -> list[complex]:
        return turning_loads(self.kiln.move_rates, self.thermal.cranks)[1].tolist()

    @property
    def _most(self) -> int:
        """The pier whose load swings most."""
        return int(np.abs(self._swings).round(3).argmax())

    @cached_property
    def _patch(self) -> HotPatch | None:
        if abs(self._swings[self._most]) <= 1e-9 * self.kiln.weight:
            return None
        units = np.eye(self.kiln.count)
        rates = [turning_loads(self.kiln.move_rates, unit)[1, self._most] for unit in units]
        return self.thermal.hot_patch(np.array(rates))


def _place(at: float, angle: float) -> str:
    return f"at {readable(at / 1e3, 3)} m and {math.degrees(angle):.0f} deg"
