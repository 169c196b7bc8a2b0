"""Surges that are known from a closed form, a measurement or other solvers."""

import pytest

from surges import CASES


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_a_known_surge(case, tmp_path):
    run = case.run(tmp_path)
    for figure in case.figures:
        assert -(figure.below or figure.within) <= figure.ours(run) - figure.expected <= figure.within, figure.name
    assert run.water_error < 1e-5
