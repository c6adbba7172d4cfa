"""A life that is unknown stays unknown, whatever it is combined with."""

import math

import pytest
from pytest import approx
from trunnion.postprocess.fatigue.constants import MissingConstants
from trunnion.postprocess.life import Life, weakest, weakest_known

UNKNOWN = Life(MissingConstants(["hardness"]), 1e6, part="roller")
TEN_YEARS = Life(1e-7, 1e6, part="tyre")
ENDLESS = Life(0.0, 1e6, part="shaft")


def test_the_three_states():
    assert (TEN_YEARS.status, TEN_YEARS.years) == ("finite", approx(10))
    assert (ENDLESS.status, ENDLESS.years) == ("unlimited", math.inf)
    assert (UNKNOWN.status, UNKNOWN.years, UNKNOWN.missing) == ("unknown", None, ["hardness"])
    assert Life(1e-7).years is None and Life(1e-7).revolutions == approx(1e7)


@pytest.mark.parametrize("others", [[], [ENDLESS], [TEN_YEARS, ENDLESS]])
def test_the_weakest_is_unknown_if_any_is(others):
    assert weakest([*others, UNKNOWN]) is UNKNOWN
    assert weakest([UNKNOWN, *others]).left_after(0.5).status == "unknown"


def test_parts_that_turn_at_different_speeds_are_compared_in_years():
    faster = Life(0.5e-7, 3e6, part="roller")
    assert weakest([TEN_YEARS, faster, ENDLESS]) is faster
    assert weakest_known([UNKNOWN, TEN_YEARS]) is TEN_YEARS


def test_the_life_left():
    assert TEN_YEARS.left_after(0.25).years == approx(7.5)
    assert TEN_YEARS.left_after_years(4).years == approx(6)
    assert TEN_YEARS.left_after_years(11).years == ENDLESS.left_after(1.0).years == 0
    assert TEN_YEARS.is_under(11) and not TEN_YEARS.is_under(9) and not UNKNOWN.is_under(1e9)
