"""The trial wedge on each kind of body, against wedges that are tried by brute force."""

import numpy as np
import pytest

import rampdesign as rd
from support import BLOCK, KREY, PERMANENT, find, force, result_with, surcharge, tan, undug
from thin_slices import coulomb, wedges

# Each is (near, far, pressure), from the pressure plane. The last is a line load of 40 kN/m.
STRIPS = [(0, 0.5, 100), (0.4, 1.2, 40), (2, 3, 80), (1, np.inf, 30), (0.3, 0.3 + 1e-6, 4e7)]
each_strip = pytest.mark.parametrize("strip", STRIPS, ids=str)


def load_of(strip, plane):
    near, far, pressure = strip
    if far - near < 1e-3:
        return force(vertical=pressure * (far - near), distance=plane + near)
    return surcharge(pressure, distance=plane + near, width=far - near if far < np.inf else None)


def bands(height, strip, soil=1.0, load=1.0, k=1 / 3):
    """Krey's thrust and moment in the plain wall's fill."""
    near, far, pressure = strip
    top, bottom = near * tan(30), far / tan(30)
    if far < np.inf:
        pressure *= (far - near) / (tan(30) * (bottom - top))
    top, bottom = min(top, height), min(bottom, height)
    own, added = soil * k * 9 * height**2, load * k * pressure * (bottom - top)
    return own + added, own * height / 3 + added * (height - (top + bottom) / 2)


def envelope(height, strip, soil=1.0, load=1.0, delta=0):
    factored = [(*strip[:2], load * strip[2])]
    layers = [(0, height, 30, delta)]
    tried = wedges(height, layers, lambda z: soil * 9 * z**2, factored, depths=200, planes=600)
    return np.maximum(tried, bands(height, strip, soil, load, coulomb(30, delta)))


def close_to(expected, error=3e-3):
    return pytest.approx(expected, rel=error)


def test_with_no_strip_the_brute_force_gives_rankines_thrust():
    assert wedges(3, [(0, 3, 30, 0)], lambda z: 9 * z**2, []) == pytest.approx((27, 27), rel=1e-4)


@each_strip
@pytest.mark.parametrize(("loads", "factors"), [("normative", (1, 1)), ("design", (1.3, 1.2))])
def test_on_a_base(strip, loads, factors):
    for values, expected in (({}, envelope), (KREY, bands)):
        result = result_with(load_of(strip, 1.8), **values)
        found = [find(result, name, loads=loads).effect for name in ("sliding", "overturning")]
        assert found == close_to(list(expected(3, strip, *factors)))


@each_strip
def test_on_a_stem(strip):
    (forces,) = result_with(load_of(strip, 0.3), **{"wall.heel": 0}).to_dict()["segments"][0][
        "design_forces"
    ]
    stem = forces["stem"]
    for i in (3, 6, 10):
        found = [stem["shear_max"][i], stem["moment_max"][i]]
        assert found == close_to(list(envelope(3 - stem["stations"][i], strip, 1.3, 1.2)))


@each_strip
def test_on_a_section(strip):
    result = result_with(load_of(strip, 0.8), wall=BLOCK)
    for name, index in (("sliding", 0), ("overturning", 1)):
        rows = [c for c in result.segments[0].checks if (c.check, c.loads) == (name, "normative")]
        assert any(row.level > 0 for row in rows)
        for row in rows:
            assert row.effect == close_to(envelope(2 - row.level, strip)[index], 0.01)


@each_strip
def test_on_a_cantilever_pile(strip):
    found = find(rd.check(undug(2.4, values={"loads": [load_of(strip, 0)]})), "overturning")
    assert found.effect == close_to(envelope(3.5, strip)[1])


@each_strip
def test_an_anchored_pile_is_not_relieved_by_the_wedge(strip):
    project = undug(2, 3, {"loads": [load_of(strip, 0) | PERMANENT]}, anchor_depth=0.5)
    turning = max(4.5 * thrust - moment for thrust, moment in (envelope(5, strip), bands(5, strip)))
    assert find(rd.check(project), "overturning").effect == close_to(turning)


@each_strip
def test_with_wall_friction_the_excess_has_no_vertical_part(strip):
    values = {"ground.wall_friction": 0.5, "ground.full_wall_friction": True}
    bare = find(result_with(), "sliding").resistance
    found = find(result_with(load_of(strip, 1.8), **values), "sliding")
    assert found.effect == close_to(envelope(3, strip, delta=15)[0])
    drag = bands(3, strip, k=coulomb(30, 15))[0] * tan(15)
    assert found.resistance - bare == pytest.approx(tan(32) * drag)


@each_strip
def test_the_excess_is_found_without_cohesion(strip):
    load, values = load_of(strip, 1.8) | PERMANENT, {"soils.fill.cohesion": 5}
    with_it, without = (
        find(result_with(load, **values, **k), "sliding").effect for k in ({}, KREY)
    )
    assert with_it - without == pytest.approx(envelope(3, strip)[0] - bands(3, strip)[0], abs=0.01)


@pytest.mark.parametrize("strip", [STRIPS[0], STRIPS[-1]], ids=str)
def test_through_two_layers(strip):
    layers = [{"soil": "fill", "thickness": 1.2}, {"soil": "ground"}]
    result = result_with(load_of(strip, 1.8), **{"ground.backfill": layers})
    expected = wedges(
        3,
        [(0, 1.2, 30, 0), (1.2, 3, 32, 0)],
        lambda z: 9 * z**2 + np.maximum(z - 1.2, 0) ** 2,
        [strip],
        depths=200,
    )
    assert (find(result, "sliding").effect, find(result, "overturning").effect) == close_to(
        expected
    )
