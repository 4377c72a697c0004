"""Each limit of each method, from just inside it and just outside."""

import json
import math

import pytest
from pytest import approx

from rampdesign.working.sheet import Sheet
from rampdesign_seepage import Curve, Options, estimate
from rampdesign_seepage.formulas import calibrated
from rampdesign_seepage.formulas.beyer import beyer, cells
from rampdesign_seepage.formulas.curve import divided_for_kruger, interval_diameters
from rampdesign_seepage.grading.provider import provide


def soil(d10=0.2, d50=None, d60=None, d20=None):
    d50 = d50 or 1.5 * d10
    sizes = [d10 / 2, d10, d20 or 1.05 * d10, d50, d60 or 1.1 * d50]
    return Curve([*sizes, 1.2 * sizes[-1]], [0, 10, 20, 50, 60, 100])


def with_clay(share):
    return Curve([0.0001, 0.0009, 0.001, 0.0011, 0.1], [0, 0.5, share, 30, 100])


# Method, a soil of one number, and the least and the greatest number that are in range.
RANGES = [
    ("kruger", soil, 0.06, 0.28),
    ("beyer", soil, 0.06, 0.6),
    ("beyer", lambda u: soil(d60=0.2 * u), None, 20),
    ("hazen", soil, 0.1, 3),
    ("hazen-simple", soil, 0.1, 3),
    ("hazen", lambda u: soil(d60=0.2 * u), None, 4.999),
    ("seelheim", lambda u: soil(d60=0.2 * u), None, 4.999),
    ("tkaczukowa", with_clay, 2, 20),
    ("usbr", lambda d20: soil(d20 / 1.3, d20=d20), 0.01, 2),
    ("slichter", soil, 0.01, 5),
    ("zauerbrej", lambda d50: soil(d50=d50), None, 0.5),
    ("zunker", lambda d50: soil(d50=d50), None, 0.5),
    ("alyamani-sen", lambda d50: soil(d50=d50), None, 0.999),
    *(
        (name, soil, 0.06, None)
        for name in ("shepherd", "alyamani-sen", "seelheim", "zauerbrej", "zunker", "terzaghi")
    ),
]


@pytest.mark.parametrize(("name", "make", "least", "most"), RANGES)
def test_a_formulas_range(name, make, least, most):
    for limit, beyond in ((least, 0.998), (most, 1.002)):
        if limit:
            found = [
                estimate(make(limit * x), Options(porosity=0.4)).methods[name] for x in (1, beyond)
            ]
            assert [one.valid for one in found] == [True, False]
            assert found[1].k10 > 0


def test_the_limits_of_porosity():
    def at(n):
        return estimate(soil(), Options(porosity=n)).methods

    assert [at(n)["kruger"].valid for n in (0.319, 0.32, 0.47, 0.471)] == [False, True, True, False]
    assert [at(n)["terzaghi"].k10 is None for n in (0.13, 0.131)] == [True, False]
    assert [at(n)["hazen"].k10 is None for n in (0.159, 0.1601)] == [True, False]


def test_the_porosities_of_table_1():
    table = {"gravel": 0.27, "coarse-sand": 0.40, "fine-sand": 0.42, "silty-sand": 0.47, 95: 0.95}
    assert {name: estimate(soil(), Options(porosity=name)).porosity for name in table} == table


def test_zunkers_constant_for_round_and_graded_grains():
    found = [
        estimate(soil(d60=1.2), Options(porosity=0.4, grains=grains)).methods["zunker"].k10
        for grains in ("round", "angular")
    ]
    assert found[0] / found[1] == approx(580 / 340)


def test_a_cell_that_beyers_table_lacks_is_scaled_from_the_nearest():
    assert len(cells()) == 414
    for d10, d60 in ((0.06, 1.5), (0.5, 0.4)):
        assert (d10, d60) not in cells()
        (a, b), k = min(
            cells().items(), key=lambda c: math.dist(map(math.log, c[0]), map(math.log, (d10, d60)))
        )
        assert beyer(d10, d60) == approx(k * (d10 / a) ** 2 * (d60 / d10 * a / b) ** -0.2)


def test_what_is_read_off_a_curve():
    curve = Curve([0.001, 0.002, 0.063, 0.1, 0.3, 0.4, 2], [0, 3, 8, 10, 30, 60, 100])
    assert curve.curvature == approx(0.3**2 / (0.1 * 0.4))
    assert curve.fractions == {"clay": 3, "silt": 5, "fines": 8, "sand": 92, "gravel": 0}
    assert (curve.finer_than(1e-4), curve.finer_than(9)) == (0, 100)
    short = Curve([0.1, 1], [1, 99])
    assert (short.finer_than(0.05), short.finer_than(2)) == (None, None)


def test_what_stays_on_the_coarsest_sieve_has_its_size():
    assert interval_diameters((0.1, 0.3, 2.0), "arithmetic") == [0.05, 0.2, 1.15, 2.0]


def test_krugers_largest_intervals_are_halved():
    divided = divided_for_kruger(Curve([0.05, 0.1, 0.15, 0.2, 0.3, 1], [1, 5, 10, 20, 44, 100]))
    assert divided.passing == (1, 5, 10, 20, 44, 72, 100)


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (lambda d10: soil(d10, 1.2 * d10), 0.8),
        (lambda d50: soil(d50=d50), 1.2),
        (lambda u: soil(0.1, d60=0.1 * u), 10),
        (lambda gravel: Curve([0.063, 0.5, 2, 4], [1, 60, 100 - gravel, 100]), 10),
        (lambda clay: Curve([0.0019, 0.002, 0.0021, 0.1], [20, clay, 70, 100]), 50),
    ],
)
def test_the_calibrated_estimates_range(make, limit):
    inside, outside = (estimate(make(limit * x)).calibrated for x in (0.999, 1.001))
    assert inside.k10 and outside.k10 is None


FINE = [0.002, 0.02, 0.063, 0.125, 0.25, 0.5, 1]


@pytest.mark.parametrize(
    ("sizes", "passing", "kind", "gap"),
    [
        (FINE, [0, 1, 2, 14, 60, 95, 100], 1, 2.0),
        (FINE, [0, 1, 2, 13, 60, 95, 100], 0, 2.0),
        (FINE, [0, 5, 50.1, 70, 90, 95, 100], 2, 2.0),
        (FINE, [0, 5, 55, 70, 90, 95, 100], 3, 2.0),
        ([0.002, 0.063, 0.17, 0.25, 0.9], [0, 1, 5, 40, 100], 4, 0.17 / 0.063),
        ([0.002, 0.063, 0.16, 0.25, 0.9], [0, 1, 5, 40, 100], 0, 0.16 / 0.063),
        ([0.002, 0.063, 0.24, 1], [0, 20, 55, 100], 2, 3.2),
    ],
)
def test_the_calibrated_estimate_is_its_published_model(sizes, passing, kind, gap):
    curve, model = Curve(sizes, passing), json.loads(calibrated.COEFFICIENTS.read_text())[0]
    x = [math.log10(curve.d(percent)) for percent in model["percents"]]
    x += [*(math.sqrt(curve.finer_than(size)) for size in model["sizes"]), math.log10(gap)]

    def linear(row, values):
        return row[0] + sum(a * b for a, b in zip(row[1:], values, strict=True))

    y = linear(model["output"], x + [1 / (1 + math.exp(-linear(row, x))) for row in model["steps"]])
    below, above = model["intervals"][kind]
    found = estimate(curve).calibrated
    assert list(map(math.log10, (found.low, found.k10, found.high))) == approx(
        [y - below, y, y + above]
    )


def test_the_working_gives_the_same_k(data):
    sheet = Sheet()
    found = provide({"grading": "clean-sand.csv"}, data, sheet)
    assert sheet.steps[-1].value == approx(found.detail.calibrated.low)
