"""Pile ramps, beyond their closed forms."""

import math

import numpy as np
import pytest

import rampdesign as rd
from support import (
    PERMANENT,
    TRUCK,
    find,
    force,
    pile,
    surcharge,
    tan,
)


def test_water_on_a_pile():
    """Equal levels at the front ground only make the soil below it lighter."""
    result = rd.check(pile(2.4, values={"water.behind": 2.4, "water.front": 2.4}))
    active = (18 * 1.5**2 / 2 * 2.5 + 18 * 1.5 * 2**2 / 2 + 8 * 2**3 / 6) / 3
    assert find(result, "overturning").factor == pytest.approx(3 * 8 * 2**3 / 6 / active)
    for spacing, share in ((None, 1), (1.5, 0.2)):
        wall = {"pile_width": 0.3, "spacing": spacing} if spacing else {}
        level, higher = (
            find(
                rd.check(pile(2.4, values={"water.behind": 3.0, "water.front": front}, **wall)),
                "overturning",
            )
            for front in (3.0, 2.4)
        )
        water = 10 * 0.6**2 / 2 * (2 + 0.2) + share * 10 * 0.6 * 2**2 / 2
        assert higher.effect - level.effect == pytest.approx(water)


def test_a_force_on_a_piles_head_and_the_forces_on_one_pile():
    loads = {"loads": [force(horizontal=3, height=0.5), force(horizontal=-2) | PERMANENT]}
    bare, pushed = (find(rd.check(pile(2.4, values=v)), "overturning") for v in ({}, loads))
    assert (pushed.effect - bare.effect, pushed.resistance - bare.resistance) == pytest.approx(
        (12, 7)
    )
    result = rd.check(pile(2, 3, anchor_depth=0.5, pile_width=0.4, spacing=1.5)).to_dict()
    (forces,) = result["segments"][0]["design_forces"]
    per_metre = {key: forces["pile"][key] for key in ("moment", "shear")}
    per_metre["anchor_force"] = forces["anchor_force"]
    assert forces["per_pile"] == pytest.approx({key: 1.5 * x for key, x in per_metre.items()})


def test_passive_pressure_never_bends_a_cantilever_pile_backwards():
    """Without its heavy load the pile is longer than it needs to be, and the rest is idle."""
    (segment,) = rd.check(pile(4, values={"loads": [surcharge(40)]})).to_dict()["segments"]
    (forces,) = segment["design_forces"]
    d = forces["balance_embedment"] / 1.2
    reaction = 0.8 * 54 * d**2 / 2 - 1.3 * 6 * (1.5 + d) ** 2 / 2 - 1.2 * 40 / 3 * (1.5 + d)
    assert min(forces["pile"]["moment_min"]) == pytest.approx(0, abs=0.01)
    assert forces["pile"]["shear"] == pytest.approx(reaction, rel=1e-3)


def test_the_least_embedment_just_passes():
    values = {"loads": [TRUCK]}
    least = rd.check(pile(1, values=values)).to_dict()["segments"][0]["least_embedment"]
    assert rd.check(pile(least["bn"], values=values)).passed
    assert not rd.check(pile(least["bn"] - 0.002, values=values)).passed
    hopeless = rd.check(pile(1, values={"soils.fill.friction_angle": 3})).to_dict()["segments"][0]
    assert (hopeless["least_embedment"], hopeless["design_forces"]) == ({"bn": None}, [])


@pytest.mark.parametrize("built", [0.5, 4])
def test_the_least_embedment_just_passes_with_the_vehicles_on_its_own_wedge(built):
    def spatial(embedment):
        values = {"loads": [TRUCK], "analysis.mode": "spatial"}
        return rd.check(
            pile(embedment, 3, values, material="reinforced-concrete", anchor_depth=0.3)
        )

    least = spatial(built).to_dict()["segments"][0]["least_embedment"]["bn"]
    assert spatial(least).passed
    assert not spatial(least - 0.002).passed


def test_a_strip_and_a_line_load_behind_a_pile():
    def moment(*loads):
        return find(rd.check(pile(2.4, values={"loads": list(loads)})), "overturning").effect

    top, bottom = 0.5 * tan(30), 1.5 / tan(30)
    strip = moment(surcharge(20, distance=0.5, width=1)) - moment()
    assert strip == pytest.approx(20 * tan(30) * (3.5 - (top + bottom) / 2))
    line = moment(force(vertical=0.5, distance=0.5)) - moment()
    assert line == pytest.approx(0.5 * tan(30) * (3.5 - (top + 0.5 / tan(30)) / 2))


def test_wall_friction_lessens_a_piles_moment_only_through_its_coefficient():
    ka = math.cos(math.pi / 6) ** 2
    ka /= (1 + math.sqrt(math.sin(math.pi / 4) / 2 / math.cos(math.pi / 12))) ** 2
    values = {"ground.wall_friction": 0.5, "loads": [surcharge(10)]}
    (forces,) = rd.check(pile(3, values=values)).to_dict()["segments"][0]["design_forces"]
    z = np.linspace(1.5, 4, 10_000)
    moment = ka * (1.3 * 3 * z**3 + 1.2 * 5 * z**2) - 0.8 * 9 * (z - 1.5) ** 3
    assert forces["pile"]["moment"] == pytest.approx(moment.max(), rel=1e-3)
