"""Numbers for people."""

import math

import pytest
from trunnion.postprocess.text import life_words


@pytest.mark.parametrize(
    ("value", "unit", "words"),
    [
        (31.25, "years", "31 years"),
        (2.98, "years", "3.0 years"),
        (0.07449, "years", "0.074 years"),
        (9.97, "years", "10 years"),
        (100.1, "years", "over 100 years"),
        (math.inf, "years", "over 100 years"),
        (12_345.0, "repeats", "12000 repeats"),
        (1.74e6, "revolutions", "1.7 million revolutions"),
        (3e40, "revolutions", "over 1e12 revolutions"),
    ],
)
def test_a_life_has_two_figures(value, unit, words):
    assert life_words(value, unit) == words
