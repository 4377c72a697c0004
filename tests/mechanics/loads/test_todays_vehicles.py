"""Forklifts, the lorry and LM1. On a unit 1 m long, a whole axle acts on each metre."""

import pytest
from pytest import approx

import rampdesign as rd
from support import KG, KREY, codes, find, force, plain, surcharge, tan

UNIT = KREY | {"wall.length": 1}
# The axle, the laden weight, the width and the length.
FORKLIFTS = {
    "fl1": (26, 31, 1.0, 2.6),
    "fl2": (40, 46, 1.1, 3.0),
    "fl3": (63, 69, 1.2, 3.3),
    "fl4": (90, 100, 1.4, 4.0),
    "fl5": (140, 150, 1.9, 4.6),
    "fl6": (170, 190, 2.3, 5.1),
}


def under(name, values=UNIT, **keys):
    return rd.check(plain(values | {"loads": [{"type": "vehicle", "vehicle": name, **keys}]}))


def added(result):
    """A load just behind a smooth plane pushes with tan(45° − φ/2) of its weight."""
    return find(result, "sliding").effect - 27


@pytest.mark.parametrize("name", FORKLIFTS)
def test_a_forklift(name):
    axle, weight, width, length = FORKLIFTS[name]
    result = under(name)
    assert result.segments[0].surcharge == approx(weight / width / length)
    assert added(result) == approx(1.4 * axle * tan(30))


def test_solid_tyres_and_braking():
    assert added(under("fl3", tyres="solid")) == approx(2 * 63 * tan(30))
    plain_, braking = (under("fl3", tyres="solid", braking=on) for on in (False, True))
    assert added(braking) - added(plain_) == approx(0.3 * 63)
    moments = [find(one, "overturning").effect for one in (braking, plain_)]
    assert moments[0] - moments[1] == approx(0.3 * 63 * 3)


def test_braking_pushes_a_pile():
    pile = KREY | {"wall": {"type": "pile", "height": 5, "length": 1}, "ground.embedment": 3}
    pile["ground.overdig"] = 0
    off, on = (find(under("fl3", pile, braking=b), "overturning").effect for b in (False, True))
    assert on - off == approx(0.3 * 63 * (2 + 3 / 1.2))  # about Blum's pivot


def test_the_lorry():
    result = under("lorry-40t")
    assert result.segments[0].surcharge == approx(40_000 * KG / 16.5 / 2.55)
    assert added(result) == approx(115 * tan(30))


def test_both_axles_of_lm1_act_with_its_even_load():
    assert added(under("lm1")) == approx(600 * tan(30) + 9)


def test_by_its_outline_a_vehicle_has_no_axle():
    assert added(under("fl3", footprint="outline")) == approx(69 / 1.2 / 3.3)


def test_a_distance_keeps_the_load_back():
    far = {"type": "vehicle", "vehicle": "fl3", "footprint": "outline", "distance": 3}
    same = surcharge(69 / 1.2 / 3.3, distance=3)
    ours, expected = (added(rd.check(plain({"loads": [load]}))) for load in (far, same))
    assert ours == approx(expected) and ours > 0
    assert added(under("fl3", distance=7.1)) == approx(0)  # beyond H/tan φ behind the plane


def test_a_vehicle_that_is_kept_back_does_not_replace_the_least_surcharge():
    assert added(under("fl6", UNIT | {"analysis.minimum_surcharge": 5}, distance=9)) == approx(5)


def test_heavier_vehicles_far_away_do_not_blur_the_wedge_of_a_near_one():
    near = {"type": "vehicle", "vehicle": "fl3", "braking": True, "tyres": "solid"}
    far = [{"type": "vehicle", "vehicle": "lm1", "distance": 4 + i / 2} for i in range(3)]
    alone, among = (
        find(rd.check(plain({"wall.length": 10, "loads": [near, *more]})), "overturning")
        for more in ([], far)
    )
    assert among.acting == ("fl3",) and among.effect == approx(alone.effect, rel=1e-9)


def test_a_count_limits_the_vehicles_on_a_segment():
    spatial = {"analysis.mode": "spatial", "wall.length": 30}
    one, two, many, any_number = (
        under("fl1", spatial, footprint="outline", **keys).segments[0].surcharge
        for keys in ({"count": 1}, {"count": 2}, {"count": 500}, {})
    )
    assert two == approx(2 * one) and many == any_number > two
    assert 31 / (30 * 3.3 + 30 * 3) < one <= 31 / (30 * 3 * tan(30)) + 1e-9


@pytest.mark.parametrize(("footprint", "warned"), [("outline", True), ("wheels", False)])
def test_an_own_vehicle_whose_wheels_are_far_heavier_than_its_outline(footprint, warned):
    axle = {"load": 100, "spacing": 1, "contact_width": 0.2, "contact_length": 0.2}
    axles = [axle | {"position": 1}, axle | {"position": 9, "load": 10}]
    own = {"vehicles": {"long": {"weight": 110, "length": 10, "width": 3, "axles": axles}}}
    assert ("wheels-heavier" in codes(under("long", own, footprint=footprint))) == warned


@pytest.mark.parametrize(("length", "warned"), [(1, True), (12, False)])
def test_a_short_precast_unit_under_a_truck(length, warned):
    result = under("truck-7000", {"wall.precast": True, "wall.length": length})
    assert ("wheels-heavier" in codes(result)) == warned


@pytest.mark.parametrize(
    ("load", "warned"),
    [
        (force(vertical=150, distance=1.5), True),
        (surcharge(200, distance=0.8, width=0.9), True),
        (force(vertical=5, distance=1.5), False),
        (force(vertical=150, distance=0.15), False),  # on the stem
        (surcharge(200), False),
    ],
)
def test_a_heavy_load_that_ends_over_the_heel(load, warned):
    assert ("load-over-heel" in codes(rd.check(plain({"loads": [load]})))) == warned
