"""The vertical slices above slip circles. Arrays are shaped (circles, slices)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import WALL, Force, Role
from rampdesign.mechanics.ground.strata import DEEP, Stratum, Strength
from rampdesign.mechanics.pressure.spreading import along_the_ramp
from rampdesign.mechanics.statics.body import Body, Loading
from rampdesign.mechanics.statics.distribution import part_before
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num

IN_FRONT, UNDER, BEHIND = 6, 4, 14  # slices, of equal angle within each stretch


class Slices(NamedTuple):
    edges: Num  # one more than there are slices
    x: Num
    width: Num
    slope: Num  # α of the base, in radians; positive where it rises towards the fill
    weight: Num  # of soil and water, without the wall and the loads
    pore: Num  # u at the base
    friction: Num  # design tan φ
    cohesion: Num
    water: Num  # for each circle, the driving force of free water in front, at the radius


def cut_slices(
    body: Body, xc: Num, yc: Num, radius: Num, strength: Strength, undrained: float | None
) -> Slices:
    site, plane = body.site, body.reach
    ground, gamma_w = site.segment.ground.embedment, site.water_weight
    stops = [
        -np.arccos((yc - ground) / radius),
        *(np.arcsin(np.clip((x - xc) / radius, -1, 1)) for x in (0.0, plane)),
        np.arccos((yc - site.height) / radius),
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

    wet = site.water_behind > 0 or site.water_front > 0
    heads = (site.water_front, site.water_behind) if wet else (DEEP, DEEP)
    head = np.where(
        x < 0,
        heads[0],
        np.where(x >= plane, heads[1], heads[0] + (heads[1] - heads[0]) * x / (plane or 1)),
    )
    under = [] if site.is_pile else [Stratum(site.foundation[wet], 0.0, DEEP, wet)]
    zones = np.repeat([0, 1, 2], counts)
    stress, friction, cohesion = np.zeros((3, *x.shape))
    for zone, strata in enumerate(([*site.front, *under], under, [*site.behind, *under])):
        for index, stratum in enumerate(strata):
            earth = stratum.earth
            column = np.maximum(stratum.top - np.maximum(stratum.bottom, base), 0.0)
            stress += (zones == zone) * column * (earth.unit_weight + stratum.wet * gamma_w)
            # A base that crosses two strata takes its strength from each in proportion.
            top = np.inf if index == 0 else stratum.top
            share = (zones == zone) * (
                _share_below(top, lowest, highest) - _share_below(stratum.bottom, lowest, highest)
            )
            native = zone < 2 or stratum.top <= (ground if site.is_pile else 0.0)
            if undrained is not None and native:
                cohesion += share * undrained
            else:
                friction += share * np.tan(np.radians(earth.friction_angle)) / strength.friction
                cohesion += share * earth.cohesion / strength.cohesion
    pond = max(heads[0] - ground, 0.0)
    stress += (zones == 0) * gamma_w * pond
    water = -gamma_w * pond**2 / 2 * (yc - ground - pond / 3) / radius
    pore = gamma_w * np.maximum(head - base, 0.0)
    slices = Slices(edges, x, width, slope, stress * width, pore, friction, cohesion, water[:, 0])
    carried = [f for f in body.forces if f.role in (Role.WEIGHT, Role.TOE) and f.source is not WALL]
    return slices._replace(weight=slices.weight + spread_over(carried, slices))


def _share_below(level: float, lowest: Num, highest: Num) -> Num:
    return np.clip((level - lowest) / np.maximum(highest - lowest, 1e-9), 0.0, 1.0)


def spread_over(forces: Iterable[Force], slices: Slices) -> Num:
    """Vertical forces of the free body, shared among the slices that they stand over."""
    before = np.zeros_like(slices.edges)
    for force in forces:
        before += force.value * part_before(force, slices.edges)[0]
    return np.diff(before)


def load_on_slices(
    body: Body, loading: Loading, slices: Slices, xc: Num, yc: Num, radius: Num
) -> tuple[Num, Num]:
    """A load's weight on each slice, and the driving force of its horizontal part at the radius.

    A variable surface load stands only behind the centre, where it drives.
    """
    action, site = loading.action, body.site
    if action.kind == "force" and action.load is not None:
        lever = (yc - site.height - action.load.height) / radius
        return action.vertical * np.diff(slices.edges > action.near).astype(
            float
        ), action.horizontal * lever[:, 0]
    near = action.near if action.duration == "permanent" else np.maximum(action.near, xc)
    far = np.inf if action.far is None else np.maximum(action.far, near)
    pressure = along_the_ramp(action, site, max(action.near - body.cut.plane, 0.0), SILENT)
    return pressure * np.diff(np.clip(slices.edges, near, far)), np.zeros(len(xc))
