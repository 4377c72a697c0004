"""Ground that is odd but can be opened gives a sound result: never NaN, nor a pass by default."""

import json
import math

import pytest

import rampdesign as rd
from support import case

PILE = {"wall": {"type": "pile", "height": 4.5}, "ground.embedment": 3}
LAYERED = {
    "ground.foundation": [{"soil": "ground", "thickness": 0.5}, {"soil": "fill"}],
    "analysis.standards": ["bn", "ec7"],
}


def usages(values):
    result = rd.check(case(values=values))
    json.dumps(result.to_dict(steps=True), allow_nan=False)
    found = {
        (c.standard, c.check, c.combination, c.loads): c.utilisation
        for c in result.segments[0].checks
    }
    assert not any(map(math.isnan, found.values()))
    return found


@pytest.mark.parametrize("wall", [{}, PILE], ids=["base", "pile"])
def test_water_far_below_every_layer_is_dry_ground(wall):
    assert usages(wall | LAYERED | {"water.behind": -100}) == pytest.approx(usages(wall | LAYERED))


def test_a_pile_that_is_dug_out_to_its_tip_fails():
    assert not rd.check(case(values=PILE | {"ground.overdig": 2.999})).passed
    # The usual overdig, a tenth of 4.2 m, is more than this embedment.
    found = usages(PILE | {"ground.embedment": 0.3})
    assert {found[key] for key in found if key[1] == "overturning"} == {math.inf}


def test_the_thinnest_layer_hides_nothing_of_a_weak_one_below():
    weak = {"soils.fill.friction_angle": 20}
    crust = [{"soil": "ground", "thickness": 0.001}, {"soil": "fill"}]
    soils = {"soils.ground.unit_weight": 18, "soils.fill.unit_weight": 18}
    key = ("bn", "bearing", "basic", "normative")
    covered, bare = (usages(weak | soils | {"ground.foundation": x})[key] for x in (crust, "fill"))
    assert covered == pytest.approx(bare, rel=0.01)


@pytest.mark.parametrize("wall", [{}, PILE], ids=["base", "pile"])
@pytest.mark.parametrize("level", [0, -0.2])
def test_a_ground_lighter_than_water_does_not_pass(wall, level):
    """Release 1.0 took a level of 0 as dry, and so opens such a file."""
    values = {"soils.ground.unit_weight": 5, "soils.ground.friction_angle": 20}
    assert max(usages(wall | values | {"water.behind": level}).values()) > 1
