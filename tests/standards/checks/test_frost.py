"""The embedment against the depth of frost."""

import pytest

import rampdesign as rd
from support import plain, tables

SAND = {"kind": "medium-sand"}


def frost(values, **soils):
    given = {"soils": tables("../plain")["soils"] | soils, "ground.embedment": 0.9}
    checks = rd.check(plain(given | values)).segments[0].checks
    return [(c.resistance, round(c.effect, 9), c.passed) for c in checks if c.check == "frost"]


@pytest.mark.parametrize(("zone", "depth"), [("I", 0.8), ("II", 1), ("III", 1.2), ("IV", 1.4)])
def test_a_zone_is_a_depth(zone, depth):
    expected = [(0.9, depth, depth < 0.9)]
    assert frost({"ground.frost_zone": zone}) == frost({"ground.frost_depth": depth}) == expected


@pytest.mark.parametrize(
    ("soil", "least"),
    [
        (SAND, 0.5),
        ({"kind": "silty-sand"}, 1.2),
        ({"kind": "loam"}, 1.2),
        (SAND | {"frost_susceptible": True}, 1.2),
        ({"unit_weight": 19, "friction_angle": 30, "frost_susceptible": False}, 0.5),
    ],
)
def test_half_a_metre_is_enough_on_soil_that_does_not_heave(soil, least):
    values = {"ground.frost_depth": 1.2, "ground.base_friction": 0.4}
    assert frost(values, ground=soil) == [(0.9, least, least < 0.9)]


@pytest.mark.parametrize(("thickness", "least"), [(0.2, 1), (0.4, 0.8), (2, 0.5)])
def test_a_lower_layer_that_heaves_starts_below_the_frost(thickness, least):
    layers = [{"soil": "sand", "thickness": thickness}, {"soil": "ground"}]
    found = frost({"ground.frost_depth": 1.2, "ground.foundation": layers}, sand=SAND)
    assert found == [(0.9, least, least < 0.9)]


def test_there_is_no_check_without_a_depth_and_one_under_two_standards():
    assert frost({}) == []
    assert len(frost({"ground.frost_depth": 1, "analysis.standards": ["bn", "ec7"]})) == 1


def test_a_segments_own_depth_replaces_the_shared_zone():
    own = [{"name": "a", "ground": {"frost_depth": 0.7}}]
    assert frost({"ground.frost_zone": "IV", "segments": own}) == [(0.9, 0.7, True)]
