"""The stress that the chosen columns give, and the words that say what each was taken as."""

import math
from dataclasses import dataclass, field

import numpy as np

from ...fem.closed_form.elastic import Elastic
from ...geometry.mesh import Array
from ..errors import InputError
from ..reading.grid import Column
from ..reading.table import Table
from . import names
from .columns import Choice
from .hooke import rosette_stress, stress_from_strains
from .meaning import (
    OF_A_SHEAR,
    WITHOUT_REVERSALS,
    Meaning,
    column_meaning,
    in_words,
    is_a_statistic,
)
from .signs import TENSOR, signs_of
from .spectrum import role
from .values import column_values, require_real

_HALF_OF_GAMMA: tuple[Meaning, ...] = ("tensor-shear", "gauge-45")
_SHEAR = 3  # the place in the tensor of a shear that names no axes


@dataclass(eq=False)
class StressReader:
    """`unit` and `stated` are what the user gave. The lists fill as columns are read.

    taken_as: What each column was taken as.
    notes: What qualifies the result.
    misleading: Why the columns cannot show that a part is sound.
    """

    table: Table
    steel: Elastic
    unit: str
    stated: Meaning | None
    taken_as: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    misleading: list[str] = field(default_factory=list)

    def history(self, choice: Choice) -> Array:
        """As (samples,) for one normal stress, and otherwise as (samples, 6)."""
        for column in choice.parts.values():
            if is_a_statistic(self.table, column):
                self.misleading.append(
                    f"{column.label} is a statistic of each logging interval, such as a mean or a "
                    "maximum, and not the raw samples. The cycles within an interval are lost, so "
                    "the life may be far too long"
                )
        if choice.angles:
            return self._rosette(choice)
        if len(choice.parts) == 1:
            return self._single(choice)
        return self._tensor(choice)

    def of_a_spectrum(self, column: Column) -> Array:
        """A shear becomes von Mises' stress. An amplitude has no sign to lose."""
        values, is_strain = self._values(column)
        meaning = column_meaning(
            self.table,
            column,
            np.abs(values),
            self.stated,
            is_strain=is_strain,
            ignoring=("extreme",),
        )
        words = in_words(meaning, is_strain=is_strain)
        if meaning not in OF_A_SHEAR:
            self.taken_as.append(f"The column {column.label} was taken as {words}")
            return values * self.steel.young if is_strain else values
        self.taken_as.append(
            f"The column {column.label} was taken as {words}, then multiplied by √3 to give the "
            "von Mises stress"
        )
        return math.sqrt(3) * self._stress({_SHEAR: (values, meaning)}, is_strain)[:, _SHEAR]

    def _single(self, choice: Choice) -> Array:
        ((place, column),) = choice.parts.items()
        values, is_strain = self._values(column)
        meaning = self._meaning(column, place, values, is_strain, is_placed=choice.is_stated)
        self.taken_as.append(
            f"The column {column.label} was taken as {in_words(meaning, is_strain=is_strain)}"
        )
        if meaning in OF_A_SHEAR:
            return self._stress({max(place, _SHEAR): (values, meaning)}, is_strain)
        if meaning in WITHOUT_REVERSALS:
            what = "is a principal stress" if meaning == "principal" else "has no sign"
            self.misleading.append(
                f"{column.label} {what}, so like von Mises' stress it hides the other half of each "
                "load reversal. The stress range may be too small, and the life may be far too "
                "long"
            )
        elif role(column) in ("amplitude", "range") and values.min() >= 0:
            self.misleading.append(
                f"{column.label} was read as a history, although its name suggests amplitudes or "
                "ranges, so the life may be far too long. If the table is a spectrum, add a column "
                "named count"
            )
        return values * self.steel.young if is_strain else values

    def _tensor(self, choice: Choice) -> Array:
        read = {place: self._values(column) for place, column in choice.parts.items()}
        if len(kinds := {is_strain for _, is_strain in read.values()}) > 1:
            raise InputError(
                f"{self.table.source}: the columns of a tensor must be all stresses or all "
                "strains, not both. Check their units."
            )
        is_strain = kinds.pop()
        parts: dict[int, tuple[Array, Meaning]] = {}
        if self.stated and not (is_strain and self.stated in ("shear", "tensor-shear")):
            raise InputError(
                f"{self.table.source}: holds a tensor, so --meaning can only say whether its shear "
                "strains are shear or tensor-shear. To assess one column alone, choose it with "
                "--column."
            )
        for place, column in choice.parts.items():
            values = read[place][0]
            meaning: Meaning = "normal"
            if place >= _SHEAR or not choice.is_stated:
                meaning = self._meaning(column, place, values, is_strain, is_placed=True)
            parts[place] = values, meaning
        mapping = ", ".join(
            f"{column.label} as {TENSOR[place][1:]}" for place, column in choice.parts.items()
        )
        words = f"The columns were taken as a tensor of {'strain' if is_strain else 'stress'}"
        self.taken_as.append(f"{words}: {mapping}")
        shears: list[Meaning] = [m for v, m in parts.values() if m in OF_A_SHEAR and v.any()]
        if is_strain and shears:
            self.taken_as.append(f"Each shear was taken as {in_words(shears[0], is_strain=True)}")
        if len(parts) < len(TENSOR):
            self.notes.append(
                "the components of the stress that the file does not give were taken as zero"
            )
        return self._stress(parts, is_strain)

    def _rosette(self, choice: Choice) -> Array:
        if self.stated:
            raise InputError(
                f"{self.table.source}: holds a rosette, so it needs no --meaning. Leave that "
                "option out."
            )
        legs = []
        for column in choice.parts.values():
            strain, is_strain = self._values(column)
            if not is_strain:
                raise InputError(
                    f"{self.table.source}: {column.label} is not a strain, so it cannot be a leg "
                    "of a rosette. Choose one stress with --column."
                )
            legs.append(strain)
        pairs = zip(choice.parts.values(), choice.angles, strict=True)
        listed = ", ".join(f"{column.label} at {angle:g}°" for column, angle in pairs)
        self.taken_as.append(f"The columns were taken as a rosette on a free surface: {listed}")
        return rosette_stress(np.column_stack(legs), choice.angles, self.steel)

    def _meaning(
        self, column: Column, place: int, values: Array, is_strain: bool, *, is_placed: bool
    ) -> Meaning:
        """A column that `is_placed` in a tensor is a normal stress or a shear by that alone."""
        is_shear, signs = place >= _SHEAR, signs_of(column)
        if not is_placed:
            return column_meaning(self.table, column, values, self.stated, is_strain=is_strain)
        if is_shear and is_strain and not (self.stated or signs.has_two_axes or "shear" in signs):
            if not values.any():
                return "shear"
            raise InputError(
                f"{self.table.source}: {column.label} may be the engineering shear strain, or half "
                "of that. State which one with --meaning: shear or tensor-shear."
            )
        if is_shear and is_strain:
            return column_meaning(self.table, column, values, self.stated, is_strain=True)
        if not is_shear and names.is_derived(column) and values.min() >= 0:
            return "unsigned"
        return "shear" if is_shear else "normal"

    def _values(self, column: Column) -> tuple[Array, bool]:
        values, is_strain, remarks = column_values(self.table, column, self.unit)
        require_real(self.table, column, values * self.steel.young if is_strain else values)
        self.notes += remarks
        return values, is_strain

    def _stress(self, parts: dict[int, tuple[Array, Meaning]], is_strain: bool) -> Array:
        if is_strain:
            strains = {
                place: 2 * values if meaning in _HALF_OF_GAMMA else values
                for place, (values, meaning) in parts.items()
            }
            return stress_from_strains(strains, self.steel)
        stress = np.zeros((len(self.table), len(TENSOR)))
        for place, (values, _) in parts.items():
            stress[:, place] = values
        return stress
