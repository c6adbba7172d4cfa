"""Turning points that fall between the samples of a smooth history.

Shear is flat at its peak while the normal strain there changes fast, so taking the nearest sample
would put an error of the first order into the critical plane and its damage.
"""

from dataclasses import dataclass

import numpy as np

from .constants import Array


@dataclass(frozen=True, eq=False)
class Sampling:
    """For each history and sample: its rising time, and whether the history is `smooth` there."""

    times: Array
    smooth: Array

    @classmethod
    def shared(cls, times: Array, smooth: Array) -> "Sampling":
        return cls(times[None].repeat(len(smooth), axis=0), smooth)

    def during(self, samples: slice) -> "Sampling":
        return Sampling(self.times[:, samples].copy(), self.smooth[:, samples].copy())


def peak_weights(
    values: Array, lines: Array, samples: Array, sampling: Sampling, histories: Array
) -> tuple[Array, Array]:
    """Three samples round each peak of `values[lines]`, and their weights at the vertex.

    Both have shape (3, peaks).
    """
    length = values.shape[1]
    around = np.array([np.maximum(samples - 1, 0), samples, np.minimum(samples + 1, length - 1)])
    level, own = values.take(lines * length + around), histories * length + around
    at, usable = sampling.times.take(own), sampling.smooth.take(own[1])
    usable &= around[2] - around[0] == 2
    before, after = np.where(usable, at[1:] - at[:-1], 1.0)
    rise, fall = (level[1] - level[0]) / before, (level[1] - level[2]) / after
    bend = np.where(usable & (rise * fall >= 0) & (rise != -fall), rise + fall, np.inf)
    shift = (rise * after - fall * before) / (2 * bend)
    share = shift / (before + after)
    first, last = share * (shift - after) / before, share * (shift + before) / after
    return around, np.array([first, 1 - first - last, last])


def range_weights(shear: Array, histories: Array, sampling: Sampling | None) -> tuple[Array, Array]:
    """For each line, in a column: the samples and weights that give its highest less its lowest."""
    at, count = np.concatenate([shear.argmax(axis=1), shear.argmin(axis=1)]), len(shear)
    around, shares = at[None], np.ones((1, len(at)))
    if sampling is not None:
        lines = np.concatenate([np.arange(count)] * 2)
        around, shares = peak_weights(shear, lines, at, sampling, histories.take(lines))
    shares[:, count:] *= -1
    return around.reshape(-1, count), shares.reshape(-1, count)


def range_tensors(
    by_component: Array, shear: Array, histories: Array, sampling: Sampling | None
) -> Array:
    """For each line of `shear`, the stress at its highest less that at its lowest."""
    around, shares = range_weights(shear, histories, sampling)
    starts = (6 * histories + np.arange(6)[:, None]) * shear.shape[1]
    return np.einsum("csl,sl->lc", by_component.take(starts[:, None] + around), shares)
