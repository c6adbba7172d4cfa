"""The quick sum of the patches' compliance, against the plain one."""

import numpy as np
from pytest import approx
from trunnion.fem.closed_form.elastic import Elastic
from trunnion.fem.contact.strips import Ellipses, NearField, strip_edges

EDGES = strip_edges(-350.0, 330.0, half_width=4.0, refinement=1.0)
BODIES = [
    NearField(EDGES, Elastic(210e3, 0.3), sides=(-350.0, 350.0)),
    NearField(EDGES, Elastic(170e3, 0.27), sides=(-420.0, 330.0)),
]


def sizes_that_creep_and_jump():
    """The last ones lie beyond both ends of the table."""
    draw, sizes = np.random.default_rng(1), np.full(len(EDGES) - 1, 4.0)
    for scatter in [0.0, 0.003, 0.003, 0.03, 0.0, 1.0, 0.01, 0.01, 8.0]:
        yield (sizes := sizes * np.exp(draw.normal(0, scatter, len(sizes))))
    yield np.geomspace(1e-8, 1e8, len(sizes))


def test_the_quick_sum_is_the_plain_one():
    quick = Ellipses(BODIES)
    for sizes in sizes_that_creep_and_jump():
        plain = sum(body.ellipses(sizes) for body in BODIES)
        assert quick(sizes) == approx(plain, abs=1e-12 * np.abs(plain).max())


def test_the_quick_sum_does_not_depend_on_what_it_was_asked_before():
    used = Ellipses(BODIES)
    for sizes in sizes_that_creep_and_jump():
        assert np.array_equal(used(sizes), Ellipses(BODIES)(sizes))
