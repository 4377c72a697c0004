"""The vertical slices above slip circles. Arrays are shaped (circles, slices)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.ground.strata import DEEP
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.pressure.spreading import along_the_ramp
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.distribution import part_before
from rampdesign.working.maths import array, maximum, scalar
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Array

IN_FRONT, UNDER, BEHIND = 6, 4, 14  # slices, of equal angle within each stretch


class Circles(NamedTuple):
    """Each is shaped (circles, 1)."""

    x: Array
    y: Array
    radius: Array


class Slices(NamedTuple):
    edges: Array  # one more than there are slices
    x: Array
    width: Array
    slope: Array  # α of the base, in radians; positive where it rises towards the fill
    weight: Array  # of soil and water, without the wall and the loads
    pore: Array  # u at the base
    friction: Array  # design tan φ
    cohesion: Array
    water: Array  # for each circle, the driving force of free water in front, at the radius


class SliceLoads(NamedTuple):
    weight: Array  # on each slice
    turn: Array  # for each circle, the driving force of a horizontal part, at the radius


def cut_slices(body: Body, circles: Circles, strength: Strength, undrained: float | None) -> Slices:
    """The slices with their weights in kN/m, and the strength and pore pressure at their bases."""
    (xc, yc, radius), ground, plane = circles, body.site.ground, scalar(body.cut.reach)
    front_level, gamma_w = scalar(ground.front_level), scalar(ground.water.unit_weight)
    stops = [
        -np.arccos((yc - front_level) / radius),
        *(np.arcsin(np.clip((x - xc) / radius, -1, 1)) for x in (0.0, plane)),
        np.arccos((yc - scalar(ground.surface)) / radius),
    ]
    counts = (IN_FRONT, UNDER if plane > 0 else 0, BEHIND)
    angles = np.hstack(
        [
            a + (b - a) * np.arange(n) / max(n, 1)
            for a, b, n in zip(stops, stops[1:], counts, strict=False)
        ]
        + [stops[-1]]
    )
    edges, ends = xc + radius * np.sin(angles), yc - radius * np.cos(angles)
    slope = (angles[:, 1:] + angles[:, :-1]) / 2
    x, base, width = xc + radius * np.sin(slope), yc - radius * np.cos(slope), np.diff(edges)
    lowest, highest = np.minimum(ends[:, 1:], ends[:, :-1]), np.maximum(ends[:, 1:], ends[:, :-1])

    front, behind = scalar(ground.water.front), scalar(ground.water.behind)
    front, behind = (front, behind) if ground.water.present else (DEEP, DEEP)
    under = front + (behind - front) * x / (plane or 1)
    head = np.where(x < 0, front, np.where(x >= plane, behind, under))
    zones = np.repeat([0, 1, 2], counts)
    stress, friction, cohesion = np.zeros((3, *x.shape))
    for zone, beside in enumerate((ground.front, (), ground.behind)):
        for index, stratum in enumerate((*beside, *ground.below)):
            soil, top, bottom = stratum.soil, scalar(stratum.top), scalar(stratum.bottom)
            column = np.maximum(top - np.maximum(bottom, base), 0.0)
            stress += (zones == zone) * column * (scalar(soil.unit_weight) + stratum.wet * gamma_w)
            # A base that crosses two strata takes its strength from each in proportion.
            share = (zones == zone) * (
                _share_below(np.inf if index == 0 else top, lowest, highest)
                - _share_below(bottom, lowest, highest)
            )
            if undrained is not None and (zone < 2 or top <= ground.fill_floor):
                cohesion += share * undrained
            else:
                tangent = np.tan(np.radians(scalar(soil.friction_angle)))
                friction += share * tangent / scalar(strength.friction)
                cohesion += share * scalar(soil.cohesion) / scalar(strength.cohesion)
    pond = max(front - front_level, 0.0)
    stress += (zones == 0) * gamma_w * pond
    water = -gamma_w * pond**2 / 2 * (yc - front_level - pond / 3) / radius
    pore = gamma_w * np.maximum(head - base, 0.0)
    slices = Slices(edges, x, width, slope, stress * width, pore, friction, cohesion, water[:, 0])
    carried = (
        force
        for force in body.forces
        if force.role in (Role.WEIGHT, Role.TOE) and force.source is not Cause.WALL
    )
    return slices._replace(weight=slices.weight + spread_over(carried, slices))


def _share_below(level: float, lowest: Array, highest: Array) -> Array:
    return np.clip((level - lowest) / np.maximum(highest - lowest, 1e-9), 0.0, 1.0)


def spread_over(forces: Iterable[Force], slices: Slices) -> Array:
    """Vertical forces of the free body, shared among the slices that they stand over."""
    before = np.zeros_like(slices.edges)
    for force in forces:
        before += array(force.value * part_before(force, slices.edges).share)
    return np.diff(before)


def load_on_slices(body: Body, action: Action, slices: Slices, circles: Circles) -> SliceLoads:
    """A variable surface load stands only behind the centre, where it drives [A]."""
    site, near = body.site, scalar(action.near)
    if action.kind == "force":
        lever = (circles.y - scalar(site.crest) - scalar(action.height)) / circles.radius
        weight = scalar(action.vertical) * np.diff(slices.edges > near).astype(float)
        return SliceLoads(weight, scalar(action.horizontal) * lever[:, 0])
    start = array(near if action.permanent else maximum(near, circles.x))
    end = np.inf if action.far is None else array(maximum(action.far, start))
    pressure = along_the_ramp(action, site, maximum(near - body.cut.plane, 0.0), SILENT)
    weight = scalar(pressure) * np.diff(np.clip(slices.edges, start, end))
    return SliceLoads(weight, np.zeros(len(circles.x)))
