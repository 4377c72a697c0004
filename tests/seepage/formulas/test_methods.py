"""The formulas and BN-76's rule, against the sources."""

import json

import numpy as np
import pytest
from pytest import approx

from rampdesign.errors import InputError
from rampdesign_seepage import Curve, Options, estimate
from rampdesign_seepage.formulas import empirical
from rampdesign_seepage.formulas.beyer import beyer, cells


def soil(d10, d60):
    return Curve([d10 / 2, d10, d60, 2 * d60], [0, 10, 60, 100])


def near(value, rel=1e-6):
    return approx(value, rel=rel, abs=0)


def test_the_worked_case(bn_curve, cases):
    expected = json.loads((cases / "expected.json").read_text())
    methods = estimate(bn_curve, Options(porosity=0.38)).methods
    assert {name: methods[name].k10 for name in expected} == near(expected, 1e-3)
    assert len(methods) == 15


def test_bn_76_example_for_kruger(bn_curve):
    """The standard prints 3.39 and 3.59·10⁻⁴ from a sum of 3.3021; the true sum is 3.275."""
    bn = estimate(bn_curve, Options(porosity="coarse-sand-with-gravel", temperature=12)).bn
    assert (bn.method, bn.k10, bn.k) == ("kruger", near(3.46e-4, 2e-3), near(1.06 * bn.k10))
    assert empirical.kruger(0.38, empirical.kruger_surface(0.38, 3.3021)) == near(3.39e-4, 4e-3)


def test_bn_76_example_for_beyer():
    bn = estimate(soil(0.5, 10), Options(porosity="gravel", temperature=12)).bn
    assert (bn.method, bn.k10, bn.k) == ("beyer", near(1.6e-3), near(1.696e-3))


@pytest.mark.parametrize(
    ("d10", "d60", "n", "method"),
    [
        (0.06, 0.2, 0.32, "kruger"),
        (0.28, 9.0, 0.47, "kruger"),
        (0.29, 0.6, 0.40, "beyer"),
        (0.2, 0.6, 0.31, "beyer"),
        (0.06, 1.2, 0.48, "beyer"),
        (0.6, 12.0, 0.40, "beyer"),
        (0.059, 0.2, 0.40, None),
        (0.61, 2.0, 0.40, None),
        (0.3, 6.1, 0.40, None),
    ],
)
def test_the_rule_picks_its_method(d10, d60, n, method):
    bn = estimate(soil(d10, d60), Options(porosity=n)).bn
    assert bn.method == method
    assert method or "lab test" in bn.reason.message


def test_beyer_gives_each_cell_its_own_value():
    assert len(cells()) == 414
    assert {at: beyer(*at) for at in cells()} == near(cells(), 1e-12)


def test_beyer_is_linear_between_cells():
    top, bottom = 0.75 * 4.2e-4 + 0.25 * 5.1e-4, 0.75 * 4.0e-4 + 0.25 * 4.9e-4
    assert beyer(0.205, 0.47) == near(0.3 * top + 0.7 * bottom)


def test_beyer_is_continuous_and_near_its_law_over_the_whole_rule():
    d10, u = np.meshgrid(np.geomspace(0.06, 0.6, 120), np.geomspace(1, 20, 120))
    k = np.vectorize(beyer)(d10, d10 * u)
    assert np.abs(k / (0.012 * d10**2 * u**-0.2) - 1).max() < 0.15
    for x in {d10 for d10, _ in cells()}:
        for y in {d60 for _, d60 in cells() if x <= d60 <= 20 * x}:
            for dx, dy in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
                assert beyer(x + dx * 1e-9, y + dy * 1e-9) == near(beyer(x, y))


PARYLAK = [  # e max and min, d10, surface; Table 5 at ID = 0.1, 0.3, 0.6 and 0.9, in 10⁻⁷ m/s
    (
        0.654,
        0.340,
        0.021,
        0.268,
        [[31.4, 23.8, 14.6, 7.98], [7.20, 6.74, 5.97, 5.10], [14.7, 11.8, 7.93, 4.71]],
    ),
    (
        1.085,
        0.643,
        0.019,
        1.340,
        [[4.69, 3.74, 2.54, 1.60], [0.383, 0.366, 0.338, 0.305], [30.7, 26.5, 20.3, 14.4]],
    ),
]


@pytest.mark.parametrize(("loose", "dense", "d10", "surface", "table"), PARYLAK)
def test_parylak_table_5(loose, dense, d10, surface, table):
    """His figures follow only if m²/g is read as m²/cm³, that is, with a particle density of 1."""
    e = loose - np.array([0.1, 0.3, 0.6, 0.9]) * (loose - dense)
    n, (kozeny, kruger, slichter) = e / (1 + e), 1e-7 * np.array(table)
    options = [Options(void_ratio=one, surface=surface, particle_density=1) for one in e]
    found = [estimate(soil(d10, 0.075), one) for one in options]
    assert [one.methods["kozeny-carman"].k10 for one in found] == near(kozeny, 0.022)
    assert [one.methods["slichter"].k10 for one in found] == near(slichter, 0.022)
    assert empirical.kruger(n, 1e4 * surface) == near(kruger, 0.005)
    assert "silt-sized-grains" in [warning.code for warning in found[0].warnings]


@pytest.mark.parametrize(
    ("options", "name", "ratio"),
    [
        ({"grains": "round"}, "zunker", 1160 / 680),
        ({"grains": "round"}, "fair-hatch", (7.7 / 6) ** 2),
        ({"grains": "round"}, "terzaghi", 10.48 / 6.02),
        ({"hazen_c": "uniformity"}, "hazen", 800 / 880),
        ({"hazen_c": 1000}, "hazen", 1000 / 880),
        ({"deposit": "beach"}, "shepherd", 12000 / 3500 * 0.3 ** (0.1 / 2)),
        ({"deposit": "dune"}, "shepherd", 40000 / 3500 * 0.3 ** (0.2 / 2)),
        ({"zauerbrej_beta": 1440}, "zauerbrej", 0.5),
    ],
)
def test_each_option_changes_its_formula(bn_curve, options, name, ratio):
    usual, other = (estimate(bn_curve, Options(porosity=0.38, **o)) for o in ({}, options))
    assert other.methods[name].k10 / usual.methods[name].k10 == near(ratio)


@pytest.mark.parametrize(("u", "c"), [(1.9, 1200), (2, 800), (4, 800), (4.1, 400)])
def test_hazen_by_uniformity(u, c):
    found = estimate(soil(0.2, 0.2 * u), Options(hazen_c="uniformity"))
    assert found.methods["hazen"].k10 == near(c * 0.04 / 86400)


def test_zunker_halves_from_a_uniformity_of_five():
    below, at = (estimate(soil(0.1, d), Options(porosity=0.4)) for d in (0.4999999, 0.5))
    assert at.methods["zunker"].k10 == near(below.methods["zunker"].k10 / 2, 1e-5)


def test_tkaczukowa_and_a_measured_surface():
    curve = Curve([0.001, 0.01, 1], [4, 10, 100])
    found = estimate(curve, Options(void_ratio=1, surface=0.4, particle_density=2.5)).methods
    assert (found["tkaczukowa"].k10, found["tkaczukowa"].valid) == (near(0.0093e-4 / 16), True)
    assert found["kozeny-carman"].k10 == near(7.507e6 / 2 / 5e12)


@pytest.mark.parametrize(
    ("d10", "d60", "name", "why"),
    [
        (0.09, 0.2, "hazen", "d10 is outside 0.1-3 mm"),
        (0.2, 1.0, "hazen-simple", "U is not below 5"),
        (0.2, 1.0, "seelheim", "U is not below 5"),
        (0.05, 0.1, "terzaghi", "not a sand"),
        (0.1, 1.0, "alyamani-sen", "intercept"),
        (0.3, 0.9, "zauerbrej", "d50 is above 0.5"),
        (2.0, 9.0, "usbr", "d20 is outside"),
        (0.009, 0.1, "slichter", "d10 is outside 0.01-5"),
        (0.7, 2.0, "beyer", "d10 is outside 0.06-0.6"),
    ],
)
def test_outside_its_range_a_value_is_marked(d10, d60, name, why):
    found = estimate(soil(d10, d60)).methods[name]
    assert found.k10 > 0
    assert not found.valid
    assert why in found.reason.message


def test_with_no_d10_each_formula_says_so():
    found = estimate(Curve([0.063, 0.25, 2], [15, 60, 100]), Options(porosity=0.4))
    assert [name for name, one in found.methods.items() if one.valid] == ["usbr"]
    assert (found.methods["hazen"].k10, found.bn.k10) == (None, None)
    assert "no d10" in found.methods["hazen"].reason.message


@pytest.mark.parametrize(
    ("options", "n", "warned"),
    [
        ({"porosity": 38}, 0.38, ["porosity-per-cent"]),
        ({"porosity": "38 %"}, 0.38, []),
        ({"porosity": "Fine Sand"}, 0.42, []),
        ({"void_ratio": 0.6}, 0.375, []),
        ({"dry_density": 1.59, "particle_density": 2.65}, 0.4, []),
        ({}, 0.255 * (1 + 0.83**3), ["porosity-estimated"]),
    ],
)
def test_porosity_in_each_form(bn_curve, options, n, warned):
    found = estimate(bn_curve, Options(**options))
    assert (found.porosity, [warning.code for warning in found.warnings]) == (near(n), warned)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"porosity": 1.5}, "between 0.05 and 0.95"),
        ({"porosity": "nan"}, "between 0.05 and 0.95"),
        ({"porosity": "fine-snad"}, "did you mean `fine-sand`"),
        ({"porosity": True}, "`porosity` cannot be"),
        ({"porosity": 0.4, "void_ratio": 0.6}, "only one"),
        ({"dry_density": 1.6}, "particle density"),
        ({"dry_density": 2.7, "particle_density": 2.65}, "the dry one being the lower"),
        ({"surface": 1.0}, "particle density"),
        ({"grains": "rounded"}, "did you mean `round`"),
        ({"temperature": float("nan")}, "from 0 to 50"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        Options(**options)
