"""Bishop's factor, against a separate calculation on 2,000 slices of equal width."""

import math
from itertools import product

import numpy as np
import pytest

import rampdesign as rd
from rampdesign.mechanics.loads.load_sets import load_sets
from rampdesign.mechanics.slip import circle as slip_circle
from rampdesign.mechanics.slip import slices as slip_slices
from rampdesign.standards.ec7.factors import SETS
from rampdesign.study.result import calculation_of
from support import codes, find, force, plain, surcharge, tan

FRONT = 1.0  # the embedment
USUAL = {"q": 0, "behind": 0, "front": 0, "cohesion": 0, "phi": 32, "undrained": None}
USUAL |= {"push": 0, "post": 0, "heap": 0}


def bishop(xc, yc, radius, setting):
    """The plain wall under DA3: strengths over 1.25 and 1.4, and every choice of loads tried."""
    q, behind, front, cohesion, phi, undrained, push, post, heap = (USUAL | setting).values()
    left, right = (math.sqrt(radius**2 - (yc - level) ** 2) for level in (FRONT, 3))
    edges = np.linspace(xc - left, xc + right, 2001)
    x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    y, alpha = yc - np.sqrt(radius**2 - (x - xc) ** 2), np.arcsin((x - xc) / radius)
    concrete = np.where((x > 0.5) & (x < 0.8), 3, np.where((x > 0) & (x < 2.3), 0.4, 0))
    above = np.maximum(y, concrete)
    soil = np.where(x < 0.5, 20 * (FRONT - above), 18 * (3 - above)) + 20 * np.maximum(-y, 0)
    pond = max(front - FRONT, 0)
    soil += 10 * pond * (x < 0.5) + heap * 2 / (2 + 2 * 0.7 * tan(30)) * (x > 3) * (x < 4)
    pore = 10 * np.maximum(np.interp(x, [0, 2.3], [front, behind]) - y, 0) * (behind + front > 0)
    native = (x < 2.3) | (y < 0)
    friction = np.where(native, 0 if undrained else tan(phi), tan(30)) / 1.25
    c = native * (undrained / 1.4 if undrained else cohesion / 1.25)
    factors = []
    for on_wall, on_post, on_q in product((1.0, 1.35), (1.0, 1.35), {0, 1.3 * q}):
        weight = (soil + on_wall * 25 * concrete + on_q * (x > max(0.5, xc))) * b
        weight[np.searchsorted(x, 2.0)] += on_post * post
        turning = (1.5 * push * (yc - 3) + on_post * post / 4 * (yc - 2)) / radius
        turning -= 10 * pond**2 / 2 * (yc - FRONT - pond / 3) / radius
        factor = 1.5
        for _ in range(15):
            m = np.maximum(np.cos(alpha) + np.sin(alpha) * friction / factor, 0.2)
            holding = ((c * b + (weight - pore * b) * friction) / m).sum()
            factor = holding / ((weight * np.sin(alpha)).sum() + turning)
        factors.append(factor)
    return min(factors)


def checked(**setting):
    q, behind, front, cohesion, phi, undrained, push, post, heap = (USUAL | setting).values()
    standing = force(horizontal=post / 4, vertical=post, distance=1.5, height=-1)
    patch = surcharge(heap, distance=2.5, width=1, length=2)
    loads = [load | {"class": "permanent"} for load in (standing, patch)]
    values = {"analysis.standards": ["ec7"], "ground.embedment": FRONT}
    values |= {"loads": [*loads, surcharge(q), force(horizontal=push)]}
    values |= {"water.behind": behind, "water.front": front, "soils.ground.cohesion": cohesion}
    values |= {"soils.ground.friction_angle": phi, "soils.ground.undrained_strength": undrained}
    return rd.check(plain(values))


SETTINGS = [
    {},
    {"q": 20},
    {"q": 10, "behind": 2.0, "front": 0.5},
    {"behind": 2.4, "front": 1.8},
    {"q": 15, "phi": 15, "cohesion": 12},
    {"q": 15, "undrained": 25},
    {"q": 5, "push": 25, "phi": 22},
    {"post": 60},
    {"heap": 80},
    {"behind": 0.6},
    {"front": 0.6},
    {"behind": 3, "front": 2.8},
]


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_the_factor_of_the_critical_circle(setting):
    found = find(checked(**setting), "global", "DA3")
    circle = [found.details[key] for key in ("centre_x", "centre_y", "radius")]
    assert found.factor == pytest.approx(bishop(*circle, setting), rel=0.015)
    assert circle[2] >= math.dist(circle[:2], (2.3, 0)) - 1e-9  # it passes under the heel


@pytest.mark.parametrize("setting", SETTINGS, ids=str)
def test_with_fine_slices_the_two_calculations_agree(setting, monkeypatch):
    for name in ("IN_FRONT", "UNDER", "BEHIND"):
        monkeypatch.setattr(slip_slices, name, 60)
    found = find(checked(**setting), "global", "DA3")
    circle = [found.details[key] for key in ("centre_x", "centre_y", "radius")]
    assert found.factor == pytest.approx(bishop(*circle, setting), rel=0.003)


@pytest.mark.parametrize("setting", SETTINGS[1:9:2], ids=str)
def test_no_circle_of_a_grid_is_worse(setting):
    least = min(
        bishop(x, y, math.dist((x, y), (2.3, 0)) + deeper, setting)
        for x, y, deeper in product(np.linspace(-1.5, 1.1, 7), np.linspace(3, 6, 5), (0, 0.5, 1.5))
    )
    assert find(checked(**setting), "global", "DA3").factor <= least * 1.015


def test_a_circle_on_the_edge_of_the_search_is_a_warning():
    """In uniform clay the deeper circle is always the worse one."""
    assert "circle-on-edge" in codes(checked(q=15, undrained=12))
    assert "circle-on-edge" not in codes(checked(q=15))
    assert "circle-on-edge" not in codes(checked(q=150, phi=15))


def test_da1_takes_its_second_set_and_the_search_can_be_left_out():
    project = plain({"analysis.standards": ["ec7"], "eurocode.approach": "DA1"})
    assert find(rd.check(project), "global", "DA1-2").passed
    checks = rd.check(project.with_values({"eurocode.global_stability": False})).segments[0].checks
    assert "global" not in {check.check for check in checks}


def critical(values):
    rows = calculation_of(
        rd.check(plain({"analysis.standards": ["ec7"], **values})).segments[0]
    ).rows
    return next(row.outcome for row in rows if row.check.check == "global")


def test_in_sand_the_factor_does_not_depend_on_the_scale():
    def at(scale):
        sizes = {"height": 3, "top_width": 0.3, "toe": 0.5, "heel": 1.5, "base_thickness": 0.4}
        return critical({f"wall.{key}": scale * size for key, size in sizes.items()}).demand

    assert at(5) == pytest.approx(at(1), rel=1e-6)


@pytest.mark.parametrize("values", [{}, {"soils.ground.friction_angle": 12}, {"water.behind": 2}])
def test_the_search_ends_at_the_worst_circle_nearby(values):
    found = critical(values)
    slip, site = found.case.state, found.body.site
    row = SETS["DA3"]
    rules = slip_circle.SlipSituation(
        row.on_loads, load_sets(site.actions, row.combination), row.strength, None
    )
    centre = np.array([*slip.centre, slip.radius - math.dist(slip.centre, (2.3, 0))])
    near = centre[:, None] + np.array(list(product(np.linspace(-0.3, 0.3, 13), repeat=3))).T
    near = np.maximum(near, [[-9], [3], [0]])
    assert slip_circle.worst_of(found.body, rules, near)[0].demand <= slip.demand * 1.0002
    assert not slip.on_edge


def test_a_slice_across_two_soils_takes_from_each_in_proportion():
    values = {"soils.fill.cohesion": 10, "ground.embedment": 1}
    values["ground.backfill"] = [{"soil": "fill", "thickness": 1.7}, {"soil": "ground"}]
    slip = critical(values).case.state
    rises = np.diff(
        -np.sqrt(np.maximum(slip.radius**2 - (slip.slices.edges - slip.centre[0]) ** 2, 0))
    )
    assert slip.slices.cohesion @ rises == pytest.approx(10 / 1.25 * 1.7)


def test_a_permanent_load_stands_in_front_of_the_centre_too():
    load = surcharge(10) | {"class": "permanent"}
    outcome = critical({"loads": [load], "wall.toe": 0})
    slip, (loading,) = outcome.case.state, outcome.body.permanent
    edges = slip.slices._replace(edges=np.array([[-1.0, 1.0, 5.0]]))
    circle = slip_slices.Circles(*np.ones((3, 1, 1)))
    found = slip_slices.load_on_slices(outcome.body, loading.action, edges, circle)
    assert found.weight.tolist() == [[10, 40]]


def test_a_permanent_push_takes_its_high_factor():
    load = force(horizontal=10) | {"class": "permanent"}
    slip = critical({"loads": [load], "wall.height": 1.5, "wall.heel": 4}).case.state
    assert slip.horizontal == pytest.approx(1.35 * 10 * (slip.centre[1] - 1.5) / slip.radius)
    assert slip.horizontal > 1


def test_the_slices_and_the_depth_of_the_search_are_as_documented():
    values = {"soils.ground.friction_angle": 0, "soils.ground.cohesion": 3, "wall.height": 6}
    slip = critical(values | {"loads": [surcharge(40)]}).case.state
    assert len(slip.slices.x) == 24
    assert slip.radius - math.dist(slip.centre, (2.3, 0)) > 1
