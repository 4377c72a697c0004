"""Grading curves, and properties that hold for every one."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from rampdesign.errors import InputError
from rampdesign_seepage import Curve, Options, estimate
from rampdesign_seepage.formulas.curve import divided_for_kruger, intervals_within, mass_shares

SEEDED = settings(derandomize=True, deadline=None, max_examples=100)


@st.composite
def curves(draw):
    steps = draw(st.lists(st.integers(-32, 20), min_size=2, max_size=12, unique=True))
    share = st.one_of(st.sampled_from([0, 10, 100]), st.floats(0, 100))
    passing = draw(st.lists(share, min_size=len(steps), max_size=len(steps)))
    return Curve(sorted(10 ** (step / 10) for step in steps), sorted(passing))


def test_diameters_are_linear_in_log_d():
    curve = Curve([10, 0.1, 1], [100, 0, 20])
    assert curve.d(10) == approx(math.sqrt(0.1))
    assert curve.d(60) == approx(math.sqrt(10))
    assert curve.uniformity == approx(10)
    assert curve.curvature == approx(10**0.25)  # d30 = 10^(1/8), and d10·d60 = 1


def test_a_flat_stretch_gives_its_fine_end():
    assert Curve([0.1, 0.2, 0.4, 1], [0, 10, 10, 100]).d(10) == 0.2


def test_nothing_is_extrapolated():
    curve = Curve([0.063, 2], [12, 55])
    assert [curve.d(10), curve.d(60), curve.uniformity, curve.finer_than(0.002)] == [None] * 4
    assert curve.fractions == {"clay": None, "silt": None, "fines": 12, "sand": 43, "gravel": 45}


def test_the_end_intervals_of_a_curve():
    """6 % at half of 0.1 mm, 84 % at √(0.1·0.4) mm, and 10 % at 0.4 mm."""
    fineness = 0.06 / 0.05 + 0.84 / 0.2 + 0.10 / 0.4
    expected = 7.507e6 * 0.4**3 / 0.6**2 / (5 * (7.7 * fineness * 1000) ** 2)
    found = estimate(Curve([0.1, 0.4], [6, 90]), Options(porosity=0.4))
    assert found.methods["fair-hatch"].k10 == approx(expected)


def test_sieves_that_suit_kruger_are_used_as_they_are(bn_curve):
    assert divided_for_kruger(bn_curve) is bn_curve


def test_few_sieves_are_divided_along_the_curve():
    curve = Curve([0.1, 1], [0, 100])
    divided = divided_for_kruger(curve)
    assert (intervals_within(divided, 10), intervals_within(divided, 100)) == (3, 7)
    assert divided.passing == approx([100 * math.log10(10 * size) for size in divided.sizes])


def test_a_finest_tenth_that_cannot_be_divided_is_reported():
    found = estimate(Curve([0.1, 0.2, 1], [10, 50, 100]), Options(porosity=0.4))
    assert [warning.code for warning in found.warnings] == ["kruger-intervals"]


@pytest.mark.parametrize(
    ("sizes", "passing", "cause"),
    [
        ([1, 2], [50, 40], "falls from 50 % at 1 mm to 40 % at 2 mm"),
        ([1, 1], [5, 9], "given twice"),
        ([0, 1], [0, 9], "no grain size"),
        ([1, 2], [5, math.nan], "between 0 and 100"),
        ([1], [5], "two sieves"),
        ([1, 2], [5], "equally long"),
    ],
)
def test_impossible_curves(sizes, passing, cause):
    with pytest.raises(InputError, match=cause):
        Curve(sizes, passing)


@SEEDED
@given(curves(), st.integers(1, 99))
def test_a_diameter_is_passed_by_its_share(curve, percent):
    d = curve.d(percent)
    assert (d is None) == (not curve.passing[0] <= percent <= curve.passing[-1])
    assert d is None or curve.finer_than(d) == approx(percent)
    assert sum(mass_shares(divided_for_kruger(curve))) == approx(1)


@SEEDED
@given(curves(), st.none() | st.floats(0.05, 0.95))
def test_every_curve_gives_a_value_or_a_reason(curve, porosity):
    found = estimate(curve, Options(porosity=porosity))
    json.dumps(found.to_dict(), allow_nan=False)
    for one in (*found.methods.values(), found.bn, found.calibrated):
        assert one.reason.text("pl") if one.reason else one.k10 > 0
    fit = found.calibrated
    assert fit.k10 is None or (fit.low < fit.k10 < fit.high and 1e-13 < fit.k10 < 1e-1)


@SEEDED
@given(curves())
def test_doubling_every_grain_makes_k_four_times_larger(curve):
    twice = Curve([2 * size for size in curve.sizes], curve.passing)
    small, large = (estimate(one, Options(porosity=0.4)).methods for one in (curve, twice))
    for name in ("hazen", "seelheim", "zauerbrej", "kozeny-carman", "fair-hatch", "terzaghi"):
        assert large[name].k10 == (small[name].k10 and approx(4 * small[name].k10))
