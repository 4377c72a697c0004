import pytest

import rampdesign as rd
from support import case
from worked_cases import EXPECTED, compared


@pytest.mark.parametrize("name", EXPECTED)
def test_factors(name):
    for what, expected, ours in compared(name):
        assert ours == pytest.approx(expected, rel=1e-3), what


@pytest.mark.parametrize("name", ["cantilever", "layers-and-water", "spatial-tracked", "eurocode"])
def test_these_pass(name):
    assert rd.check(case(name)).passed


@pytest.mark.parametrize(
    ("name", "least"),
    [("too-narrow", 0.723), ("track-behind", 0.782), ("canopy-and-impact", 0.691)],
)
def test_these_fail_by_sliding_under_design_loads(name, least):
    result = rd.check(case(name))
    assert not result.passed
    assert (result.governing.check, result.governing.loads) == ("sliding", "design")
    assert result.utilisation == pytest.approx(1 / least, rel=1e-3)
