"""The cycles that one record of loads makes at any node, exactly."""

from functools import cached_property

import numpy as np

from ....geometry.mesh import Array
from ...fatigue.constants import Curve
from ...fatigue.counting import count_cycles
from ...fatigue.equivalent import channel_weights, joined, with_mean
from ...fatigue.many_records import record_spectra
from ...fatigue.tensors import deviator, largest_principal, von_mises
from .design import Event
from .proportional import ProportionalCycles, Spectra, is_in_the_table

_ROUND_OFF = 1e-10
_MOST_FORMS_OF_A_HULL = 4


class LoadRecord:
    """Loads as a steady part and a few independent forms: `centre + weights @ forms`.

    The `weights` have a row for each sample. Their columns are uncorrelated, with a variance of 1.
    """

    def __init__(self, event: Event, fields: Array, curve: Curve) -> None:
        self.event, self.fields, self.curve = event, fields, curve
        loads = event.loads
        self.centre = loads.mean(axis=0)
        # Each load is measured by the stress that it makes, so that its unit does not matter.
        sizes = np.array([np.nanmax(np.abs(each), initial=0.0) or 1.0 for each in fields], float)
        left, strengths, right = np.linalg.svd((loads - self.centre) * sizes, full_matrices=False)
        counts = strengths > _ROUND_OFF * np.linalg.norm(loads * sizes)
        root = np.sqrt(len(loads))
        self.weights = left[:, counts] * root
        self.forms = strengths[counts, None] * right[counts] / (sizes * root)

    @property
    def rank(self) -> int:
        return len(self.forms)

    @property
    def full_work(self) -> int:
        """About how many numbers the exact spectrum of one node takes at most."""
        return 60 * len(self.weights)

    def work(self, nodes: Array, knees: Array) -> Array:
        """The same for each of these nodes."""
        return np.full(len(nodes), self.full_work)

    @property
    def is_a_sequence(self) -> bool:
        """Whether it has nearly as many forms as samples, as a series of solved steps has."""
        return self.rank > 3 and len(self.weights) < 4 * self.rank

    @property
    def is_proportional(self) -> bool:
        return False

    def under(self, loads: Array, nodes: Array) -> Array:
        """The stress under each row of `loads`, with the shape (nodes, rows, 6)."""
        used = np.flatnonzero(loads.any(axis=0))
        fields = self.fields[used[:, None], nodes].astype(float)
        return np.tensordot(loads[:, used], fields, 1).transpose(1, 0, 2)

    def spectra(self, nodes: Array, knees: Array) -> Spectra:
        """Cycles under a node's stress in `knees` may be merged, if that keeps their damage."""
        amplitudes = record_spectra(self.under(self.event.loads, nodes), self.curve)
        return Spectra(amplitudes, np.full((1, amplitudes.shape[1]), self.event.repeats))

    @cached_property
    def extreme_loads(self) -> Array:
        """The samples among which any node has its largest von Mises stress."""
        if self.rank <= 1:
            along = self.weights.sum(axis=1)
            return self.event.loads[[along.argmin(), along.argmax()]]
        if self.rank > _MOST_FORMS_OF_A_HULL or len(self.weights) < 100:
            return self.event.loads
        from scipy.spatial import ConvexHull

        return self.event.loads[ConvexHull(self.weights, qhull_options="QJ").vertices]

    def peak_von_mises(self, nodes: Array) -> Array:
        return von_mises(self.under(self.extreme_loads, nodes)).max(axis=1)

    def swing(self, nodes: Array) -> Array:
        """A vector for each node, whose length is the RMS of its alternating von Mises stress."""
        return np.sqrt(3) * deviator(self.under(self.forms, nodes)).reshape(len(nodes), -1)


class SingleRecord(LoadRecord):
    """With one form, every node has the same cycles. They are counted once."""

    def __init__(self, event: Event, fields: Array, curve: Curve) -> None:
        super().__init__(event, fields, curve)
        (self.form,), (along,) = self.forms, self.weights.T
        offset = self.centre @ self.form / (self.form @ self.form)
        self.steady = self.centre - offset * self.form
        if np.abs(self.steady).max() <= _ROUND_OFF * np.abs(self.event.loads).max():
            self.steady[:] = 0
        cycles = count_cycles(along + offset)
        self.amplitudes, self.means = cycles.ranges / 2, cycles.means
        self.counts = cycles.counts * self.event.repeats

    @property
    def full_work(self) -> int:
        return len(self.counts)

    def work(self, nodes: Array, knees: Array) -> Array:
        if not self.is_proportional:
            return super().work(nodes, knees)
        unit = self.under(self.form[None], nodes)[:, 0]
        size = self._equivalent(unit)
        in_the_table = is_in_the_table(size, _principals(unit))
        return np.where(in_the_table, self._table.large_cycles(size, knees), self.full_work + 1)

    @property
    def is_proportional(self) -> bool:
        """Whether the mean stress has the same form as the swing."""
        return not self.steady.any()

    def spectra(self, nodes: Array, knees: Array) -> Spectra:
        steady, unit = self.under(np.array([self.steady, self.form]), nodes).transpose(1, 0, 2)
        size = self._equivalent(unit)
        if self.is_proportional and is_in_the_table(size, principals := _principals(unit)).all():
            return self._table.spectra(size, principals, knees)
        by_cycle = steady.T[..., None] + unit.T[..., None] * self.means
        means = largest_principal(np.moveaxis(by_cycle, 0, -1))
        return Spectra(
            with_mean(np.outer(size, self.amplitudes), means, self.curve), self.counts[None]
        )

    def _equivalent(self, stress: Array) -> Array:
        """The equivalent of a fully reversed cycle of each of these tensors."""
        weights = channel_weights(self.curve.shear_ratio)
        shears = np.einsum("nc,nc->n", stress @ (weights[:-1].T @ weights[:-1]), stress)
        squares = np.column_stack([np.maximum(shears, 0), (stress @ weights[-1]) ** 2])
        return joined(squares, self.curve)

    @cached_property
    def _table(self) -> ProportionalCycles:
        return ProportionalCycles(self.amplitudes, self.means, self.counts, self.curve)


def _principals(stress: Array) -> Array:
    """The largest tensile stress of each tensor, and of its opposite."""
    return np.maximum([largest_principal(stress), largest_principal(-stress)], 0)


def load_record(event: Event, fields: Array, curve: Curve) -> LoadRecord:
    record = LoadRecord(event, fields, curve)
    return SingleRecord(event, fields, curve) if record.rank == 1 else record
