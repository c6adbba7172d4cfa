"""Each shortcut in following wear, against the plain way."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import width_analysis
from pytest import approx
from trunnion.postprocess.parts.station.places import TYRE_CONTACT
from trunnion.postprocess.parts.station.wear.faces import WearRates, WornFaces
from trunnion.postprocess.wear.layers import DepthShape, HardCase, Harm, Layers

SHAPE = DepthShape.through(np.array([0, 1, 2, 4, 8.0]), np.array([0.2, 0.7, 1, 0.1, 0.003]))
STRIPS = 5
TILTED = {"rollers.left.tilt": "0.3 mm/m"}


class PlainLayers:
    """Simpson's rule at every rung, on a ladder that is so long that it never moves."""

    def __init__(self, spacing, window, hardness_factor):
        self.depths, self.window = spacing * np.arange(400), window
        self.past, self.to_come = np.zeros((2, STRIPS, 400))
        self.lost, self.factor = np.zeros(STRIPS), hardness_factor(self.depths)

    def run(self, years, start, end, lost):
        below_the_first = np.arange(400) - self.lost[:, None] // self.depths[1]

        def rates(peaks, stretch, share):
            depths = self.depths - (self.lost + share * lost)[:, None]
            return peaks[:, None] * SHAPE.at(depths / stretch[:, None])

        middle = rates(np.sqrt(start.peaks * end.peaks), (start.stretch + end.stretch) / 2, 0.5)
        ends = rates(start.peaks, start.stretch, 0) + rates(end.peaks, end.stretch, 1)
        self.to_come += (
            years / 6 * (ends + 4 * middle) * self.factor * (below_the_first < self.window)
        )
        self.lost = self.lost + lost

    def used(self):
        shares = []
        for lost, past, to_come in zip(self.lost, self.past, self.to_come, strict=True):
            steel = [lost, *self.depths[self.depths > lost]]
            left = 1 - np.interp(steel, self.depths, past)
            shares.append((np.interp(steel, self.depths, to_come) / left).max())
        return max(shares)


@pytest.mark.parametrize("most_stretch", [0.7, 1.2, 3.0])  # the last reaches beyond the ladder
@pytest.mark.parametrize(
    "case", [None, HardCase(6.0, lambda depths: np.minimum(0.4 + depths / 10, 1))]
)
def test_the_layers_sum_as_a_plain_ladder_does(most_stretch, case):
    draw, layers = np.random.default_rng(2), Layers(STRIPS, [SHAPE], case)
    plain = PlainLayers(
        layers._spacing, len(layers._rungs), case.damage_factor if case else np.ones_like
    )

    def harm():
        peaks, stretch = draw.uniform(0.01, 0.05, STRIPS), draw.uniform(0.3, most_stretch, STRIPS)
        return Harm(peaks, stretch, np.ones(STRIPS), SHAPE, np.ones(STRIPS))

    end = harm()
    for step in range(60):
        start, end, lost = harm() if step % 7 == 0 else end, harm(), draw.uniform(0, 0.9, STRIPS)
        for each in (layers, plain):
            each.run(0.5, start, end, lost)
        if step % 11 == 0:  # a regrinding
            layers.remove(3 * lost)
            plain.lost += 3 * lost
        if step == 20:
            layers.close_the_past()
            plain.past, plain.to_come = plain.to_come, plain.past
        assert layers.used == approx(plain.used(), rel=1e-10)


@pytest.mark.parametrize(
    ("changes", "is_reused"),
    [
        (TILTED | {"tyre.wear_rate": "0.1 mm/year"}, True),
        (TILTED | {"tyre.wear_rate": "0.0005 mm/year"}, False),  # it stops far past its life
        ({"tyre.wear_rate": "0.1 mm/year"}, False),  # its life shortens its first steps
    ],
)
def test_the_life_against_the_rate_is_the_same_from_the_faces_own_timeline(changes, is_reused):
    analysis = width_analysis(changes)
    plain = WearRates(analysis.rolling)
    quick, rates = replace(plain, from_new=analysis.worn), np.geomspace(1e-3, 3, 9)
    for place, life in quick.by_rate.items():
        assert (life.life is analysis.worn.lives[place]) == is_reused
        assert life.years_at(rates) == approx(plain.by_rate[place].years_at(rates), rel=1e-7)
        assert life.critical_rate == approx(plain.by_rate[place].critical_rate, rel=1e-7)


def test_a_life_within_the_years_that_are_followed_is_exact_and_any_other_lies_beyond_them():
    analysis = width_analysis(TILTED | {"tyre.wear_rate": "0.02 mm/year"})
    whole = analysis.worn.lives
    for share in (0.5, 1.001):
        years = share * whole[TYRE_CONTACT].years
        within = WornFaces(analysis.rolling).lives_within(years)
        assert within[TYRE_CONTACT].times[-1] < whole[TYRE_CONTACT].times[-1]
        for place, life in within.items():
            assert min(life.years, years) == min(whole[place].years, years)
