import numpy as np
import pytest
from trunnion.postprocess.fatigue.strain_life import one_root, solve_two_powers


@pytest.mark.parametrize("curve", [(1.0, 2, 180.0, 7.5), (0.005, 0.09, 0.6, 0.6)])
def test_both_solvers_recover_a_known_root(curve):
    first, p, second, q = curve
    roots = np.append(0.0, np.geomspace(1e-9, 3, 40))
    targets = first * roots**p + second * roots**q
    assert solve_two_powers(targets, *curve) == pytest.approx(roots, rel=1e-9, abs=0)
    assert [one_root(t, *curve) for t in targets] == pytest.approx(roots, rel=1e-9, abs=0)
