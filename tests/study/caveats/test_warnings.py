"""Each warning, beside the nearest project that does not get it."""

import numpy as np
import pytest

import rampdesign as rd
from rampdesign.wording import texts
from support import codes, find, force, pile, surcharge, tan
from support import plain as plain_wall
from thin_slices import annex_d

SAND = {"soils.fill": {"kind": "medium-sand"}}
TESTED = {"unit_weight": 18, "friction_angle": 30}
CONCRETE = {"wall.material": "concrete", "wall.toe": 0.4, "wall.heel": 0.4}
BLOCK = {"type": "gravity", "material": "concrete", "height": 1.5, "top_width": 1}
SHELF = {"type": "polygon", "material": "reinforced-concrete"}
STRIPS = [surcharge(1, distance=1 + i / 10) for i in range(11)]
KREY = {"analysis.strips": "krey"}
# Dry, and on rock, so that no other warning comes.
QUIET = {"water": None, "ground.allowable_pressure": 5000}
BARS = {"concrete.grade": "C30/37"}
CASES = {
    "bars-not-designed": (BARS | {"wall": BLOCK | {"material": "reinforced-concrete"}}, BARS),
    "no-bars-pass": (
        BARS | {"wall.top_width": 0.12, "loads": [surcharge(30)]},
        BARS | {"concrete.bars.stem_back": "8/250", "loads": [surcharge(30)]},
    ),
    "cost-incomplete": ({"prices.steel": 5}, BARS | {"prices.steel": 5}),
    "table-soil-over-4m": (SAND | {"wall.height": 4}, SAND | {"wall.height": 3.99}),
    "cohesive-fill": (
        {"soils.fill.cohesion": 2},
        {"soils.fill.cohesion": 2, "ground.drainage_layer": True},
    ),
    "stiff-clay-behind": tuple(
        {"soils.fill": {"kind": "clay", "consistency": state}, "ground.drainage_layer": True}
        for state in ("stiff", "plastic")
    ),
    "wall-friction-high": ({"ground.wall_friction": 0.51}, {"ground.wall_friction": 0.5}),
    "last-layer-extended": (
        {"ground.backfill[0].thickness": 2.9},
        {
            "ground.backfill[0].thickness": 2.9,
            "ground.pavement": {"thickness": 0.1, "unit_weight": 22},
        },
    ),
    "temperature-required": ({"wall.length": 20.1}, {"wall.length": 20}),
    "overhanging-back": tuple(
        {"wall": SHELF | {"points": [[0, 0], [2, 0], [back, 2], [1, 2]]}} for back in (2.2, 2)
    ),
    "unreinforced-slab": (CONCRETE | {"wall.toe": 0.41}, CONCRETE),
    "steel-base-friction": (
        {"wall.material": "steel"},
        {"wall.material": "steel", "ground.base_friction": 0.3},
    ),
    "load-no-effect": tuple(
        {"loads": [surcharge(10, distance=1.8 + 3 / tan(30) + gap)]} for gap in (0.01, -0.01)
    ),
    "posts-beyond-joints": tuple({"loads": [force(horizontal=1, spacing=s)]} for s in (6.1, 6)),
    "tension-zone-bounded": tuple(
        {"soils.fill.cohesion": 2, "soils.fill.origin": "native", "loads": STRIPS[:count]}
        for count in (11, 10)
    ),
    "crest-section": tuple(
        {"wall": BLOCK | course, "loads": [force(horizontal=0.5)]}
        for course in ({}, {"top_course": 0.2})
    ),
    "no-thrust": tuple(
        {"loads": [force(horizontal=-pull, factor=1) | {"class": "permanent"}]} for pull in (28, 26)
    ),
    "trial-wedge-higher": tuple(
        KREY | {"loads": [surcharge(q, distance=1.8, width=0.3)]} for q in (300, 20)
    ),
    "sawtooth": tuple(
        {"wall.end_height": 2, "segments": [{"name": "wall", "count": count}]} for count in (2, 1)
    ),
    "soft-layer": tuple(
        {
            "soils": {
                "fill": TESTED,
                "ground": TESTED | {"oedometric_modulus": "60 MPa"},
                "peat": TESTED | {"oedometric_modulus": modulus},
            },
            "ground.foundation": [{"soil": "ground", "thickness": 5}, {"soil": "peat"}],
        }
        for modulus in ("5 MPa", "5.1 MPa")
    ),
    "posts-uneven": tuple({"loads": [force(horizontal=1, spacing=s)]} for s in (5, 3)),
    "force-near-joint": tuple(  # The soil's thrust is 27 kN/m.
        {"loads": [force(horizontal=push, spacing=6) | {"class": "exceptional"}], "wall.length": 6}
        for push in (163, 161)
    ),
    "frost-not-checked": tuple(
        {"soils.ground": {"kind": "silt", "undrained_strength": 300}, "ground.embedment": 0.79}
        | zone
        for zone in ({}, {"ground.frost_zone": "II"})
    ),
    "dry-in-front": tuple(
        {"wall": {"type": "pile", "height": 4}, "ground.embedment": 3, "water": water}
        | {"ground.allowable_pressure": None}
        for water in ({"behind": 2.5}, {"behind": 2.5, "front": 2.5})
    ),
    "seepage-in-front": tuple(  # With γ′ = 10, i = 0.255 takes a quarter: 2/8 and 2.2/8.2.
        {"wall": {"type": "pile", "height": 5.5}, "ground.embedment": 3, "ground.overdig": 0}
        | {"ground.allowable_pressure": None, "water": {"behind": behind, "front": 3}}
        for behind in (5.2, 5)
    ),
    "water-in-front": tuple({"water": {"behind": 1, "front": level}} for level in (1.01, 1)),
    "full-wall-friction": (
        {"ground.wall_friction": 0.5, "ground.full_wall_friction": True},
        {"ground.wall_friction": 0.5},
    ),
}


def plain(values):
    return plain_wall(QUIET).with_values(values)


@pytest.mark.parametrize("code", CASES)
def test_a_warning_comes_only_when_it_is_due(code):
    due, quiet = (rd.check(plain(values)) for values in CASES[code])
    assert (codes(due), codes(quiet)) == ([code], [])
    (warning,) = due.to_dict()["warnings"]
    assert "{" not in warning["message"] and warning["segment"] == "wall"


@pytest.mark.parametrize(
    ("pressure", "length", "warned"), [(800, 13, True), (800, 11, False), (100, 13, False)]
)
def test_a_heavy_patch_on_a_long_segment(pressure, length, warned):
    pad = surcharge(pressure, distance=2, width=1.2, length=1.2)
    values = {"loads": [pad], "wall.length": length, "analysis.mode": "spatial"}
    assert ("force-near-joint" in codes(rd.check(plain(values)))) == warned


@pytest.mark.parametrize(
    ("vehicle", "length", "warned"), [("fl6", 12.1, True), ("fl6", 12, False), ("fl1", 20, False)]
)
def test_a_heavy_axle_on_a_long_segment(vehicle, length, warned):
    values = {"loads": [{"type": "vehicle", "vehicle": vehicle}], "wall.length": length}
    result = rd.check(plain(values | {"wall.height": 1.6}))
    assert ("force-near-joint" in codes(result)) == warned


def test_every_warning_is_tested():
    elsewhere = {"fill-floods", "anchor-too-low", "beyond-middle-third", "circle-on-edge"}
    elsewhere |= {"bearing-low", "inherited-value", "piping", "lagging", "undrained-not-checked"}
    elsewhere |= {"load-inclined"}  # with bearing
    elsewhere |= {"wheels-heavier", "load-over-heel"}  # with today's vehicles
    known = {key.partition(".")[2] for key in texts("en") if key.startswith("warning.")}
    assert known == CASES.keys() | elsewhere


@pytest.mark.parametrize(("material", "limit"), [("concrete", 6), ("clinker", 6), ("steel", 20)])
def test_the_longest_segment_without_temperature(material, limit):
    values = {"wall.material": material, "ground.base_friction": 0.5}
    for length in (limit, limit + 0.1):
        found = codes(rd.check(plain(values | {"wall.length": length})))
        assert ("temperature-required" in found) == (length > limit)


def test_a_tested_angle_holds_at_any_height_and_a_foundations_table_angle_does_not():
    tall = {"wall.height": 4.5}
    assert codes(rd.check(plain(tall | {"soils.fill.kind": "gravel"}))) == []
    result = rd.check(plain(tall | {"soils.ground": {"kind": "gravel"}}))
    assert codes(result) == ["table-soil-over-4m"] and "ground" in result.warnings[0].message


def test_an_anchor_below_the_centre_of_pressure_is_no_pass():
    result = rd.check(pile(0.3, 3, {"water": None, "soils.ground": None}, anchor_depth=2.8))
    assert not result.passed and codes(result) == ["anchor-too-low"]


@pytest.mark.parametrize("angle", [28, 30, 31, 32, 34])
def test_a_factor_of_bearing_under_two(angle):
    stem, slab, fill, thrust = 25 * 0.3 * 2.6, 25 * 2.3 * 0.4, 18 * 1.5 * 2.6, 18 * 3**2 / 6
    vertical = stem + slab + fill
    arm = (stem * 0.65 + slab * 1.15 + fill * 1.55 - thrust * 1) / vertical
    factor = annex_d(2 * min(arm, 2.3 - arm), vertical, thrust, 0, 20, angle) / vertical
    result = rd.check(plain_wall({"water": None, "soils.ground.friction_angle": angle}))
    found = {one.code: one.values["factor"] for one in result.warnings}
    assert found == pytest.approx({"bearing-low": factor} if factor < 2 else {})


def assert_warns_of_the_wedge_or_counts_it(values, wedge):
    bands, envelope = (rd.check(plain(values | strips)) for strips in (KREY, {}))
    (warning,) = [one for one in bands.warnings if one.code == "trial-wedge-higher"]
    expected = {"wedge": wedge, "thrust": find(bands, "sliding").effect}
    assert warning.values == pytest.approx(expected, rel=1e-3)
    assert find(envelope, "sliding").effect == pytest.approx(wedge, rel=1e-3)
    assert warning.code not in codes(envelope)


@pytest.mark.parametrize("ratio", [0, 0.5])
def test_the_trial_wedge_is_coulombs(ratio):
    slopes = np.radians(np.linspace(31, 89.9, 100_000))
    reach = 3 / np.tan(slopes)
    weight = 18 * 3 * reach / 2 + 400 * np.clip(reach - 0.05, 0, 0.3)
    phi, delta = np.radians([30, 30 * ratio])
    wedge = (weight * np.sin(slopes - phi) / np.cos(slopes - phi - delta)).max() * np.cos(delta)
    values = {"loads": [surcharge(400, distance=1.85, width=0.3)], "ground.wall_friction": ratio}
    assert_warns_of_the_wedge_or_counts_it(values | {"ground.full_wall_friction": ratio > 0}, wedge)


def test_the_trial_wedge_through_layers_with_a_line_load():
    """Two layers of one angle, so that the wedge is still Coulomb's."""
    slopes = np.radians(np.linspace(31, 89.9, 400_000))
    reach = 3 / np.tan(slopes)
    weight = reach * (18 * 1.5 + 2 * 1.5 * (1 - (2 / 3) ** 2) + 3) + 150 * (reach > 0.1)
    values = {"soils.ground.friction_angle": 30, "analysis.minimum_surcharge": 3}
    values["ground.backfill"] = [{"soil": "ground", "thickness": 1}, {"soil": "fill"}]
    values["loads"] = [force(vertical=150, distance=1.9), surcharge(1)]
    assert_warns_of_the_wedge_or_counts_it(values, (weight * np.tan(slopes - np.pi / 6)).max())
