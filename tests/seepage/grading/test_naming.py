"""A soil's name, worked by hand from the rule that the report states."""

import pytest

from rampdesign_seepage import Curve
from rampdesign_seepage.grading.naming import SoilName, soil_name

SIZES = (0.002, 0.063, 0.2, 0.63, 2, 6.3, 20, 63, 200)


@pytest.mark.parametrize(
    ("passing", "symbol"),
    [
        ((0, 3, 70, 95, 100), "FSa"),
        ((0, 14.9, 30, 80, 100), "MSa"),
        ((0, 1, 5, 30, 81, 100), "CSa"),
        ((2, 15, 30, 80, 100), "siSa"),
        ((3, 15, 30, 80, 100), "clSa"),
        ((0, 1, 5, 30, 80, 100), "grSa"),
        ((1, 16, 25, 40, 70, 100), "grsiSa"),
        ((0, 1, 5, 20, 45, 80, 100), "saGr"),
        ((0, 0, 1, 2, 5, 70, 100), "FGr"),
        ((0, 0, 1, 2, 5, 10, 40, 100), "CGr"),
        ((0, 0, 1, 2, 5, 10, 20, 40, 100), "Co"),
        ((4, 40, 80, 100), "siSa"),
        ((4, 41, 80, 100), "saSi"),
        ((10, 90, 100), "Si"),
        ((45, 90, 100), "Cl"),
    ],
)
def test_a_whole_curve(passing, symbol):
    assert soil_name(Curve(SIZES[: len(passing)], passing)).symbol == symbol


@pytest.mark.parametrize(
    ("sieves", "name"),
    [
        ({0.1: 3, 0.2: 10, 0.63: 90, 2: 98}, SoilName("Sa", (), "M")),  # both ends are too small
        ({0.063: 2, 0.63: 45, 1: 88}, SoilName("Sa", (), "C")),
        ({0.063: 2, 0.2: 40, 0.63: 60, 1: 85}, SoilName("Sa")),  # 25 to 40 % of coarse sand
        ({0.063: 25, 2: 100}, SoilName("Sa", ("fines",))),
        ({0.063: 90, 2: 100}, SoilName("fines")),
        ({0.1: 20, 2: 100}, None),  # 0 to 20 % of fines
        ({0.063: 2, 1: 70}, None),  # 0 to 30 % of gravel
    ],
)
def test_a_curve_that_stops_short(sieves, name):
    assert soil_name(Curve(sieves, sieves.values())) == name
