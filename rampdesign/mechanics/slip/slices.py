"""The vertical slices above slip circles. Arrays are shaped (circles, slices)."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.ground.strata import NEGLIGIBLE, Stratum
from rampdesign.mechanics.loads.load_sets import Indices
from rampdesign.mechanics.pressure.spreading import along_the_ramp
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.distribution import part_before
from rampdesign.working.maths import array, maximum, scalar, tan
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Array

ZONES = np.array([-1e4, 0.0, 1e4])  # m: in front, under and behind, as offsets in one table
TABLE = 33  # points across the base, at which the weights on it are summed


class Circles(NamedTuple):
    """Each is shaped (circles, 1)."""

    x: Array
    y: Array
    radius: Array


class Slices(NamedTuple):
    edges: Array  # one more than there are slices
    x: Array
    width: Array
    sine: Array  # of the base's slope α, which is positive where it rises towards the fill
    cosine: Array
    weight: Array  # of soil and water, without the wall and the loads
    pore: Array  # u at the base
    friction: Array  # design tan φ
    cohesion: Array
    water: Array  # for each circle, the driving force of free water in front, at the radius

    @property
    def slope(self) -> Array:
        return np.arcsin(self.sine)


class Loads(NamedTuple):
    """The wall and each load, along a first axis."""

    weight: Array  # on each slice
    turn: Array  # for each circle, the driving force of a horizontal part, at the radius


class SlidingMass:
    """The ground round one wall and what stands on it, tabulated so that slicing is quick."""

    def __init__(self, body: Body, strength: Strength) -> None:
        self.body, ground = body, body.site.ground
        self.plane, self.surface = scalar(body.cut.reach), scalar(ground.surface)
        self.front_level, self.water = scalar(ground.front_level), ground.water
        # By level, from below: the total stress, and ∫tan φ and ∫c from the surface down.
        rows = []
        for offset, beside in zip(ZONES, (ground.front, (), ground.behind), strict=True):
            strata = (*beside, *ground.below) or ground.behind
            column = [np.array([offset + scalar(strata[0].top), 0, 0, 0])]
            for stratum in strata:
                height = scalar(stratum.top - stratum.bottom)
                column.append(column[-1] + height * self._rates(stratum, strength))
            rows += column[::-1]
        self.levels, self.stress, self.frictions, self.cohesions = np.array(rows).T
        self.tops = ZONES + np.array([self.front_level, 0.0, self.surface])
        self.across = np.linspace(0, max(self.plane, NEGLIGIBLE), TABLE)
        weights = [force for force in body.forces if force.role in (Role.WEIGHT, Role.TOE)]
        self.wall = self._before(force for force in weights if force.source is Cause.WALL)
        self.carried = self._before(force for force in weights if force.source is not Cause.WALL)
        self.actions = [one.action for one in body.loads]
        self.pressures = [
            scalar(
                along_the_ramp(
                    one, body.site, body.cut, maximum(one.near - self.plane, 0.0), SILENT
                )
            )
            for one in self.actions
        ]

    def _rates(self, stratum: Stratum, strength: Strength) -> Array:
        """What a metre of a stratum adds to each column of the table."""
        soil, undrained = stratum.soil, strength.undrained_strength(stratum)
        weight = soil.unit_weight + stratum.wet * self.water.unit_weight
        friction, cohesion = (
            tan(soil.friction_angle) / strength.friction,
            soil.cohesion / strength.cohesion,
        )
        if undrained is not None and strength.undrained is not None:
            friction, cohesion = 0.0, undrained / strength.undrained
        return np.array([-1.0, *map(scalar, (weight, friction, cohesion))])

    def _before(self, forces: Iterable[Force]) -> Array:
        """The weight that stands in front of each point of the base."""
        before = np.zeros(TABLE)
        for force in forces:
            before[1:-1] += array(force.value * part_before(force, self.across[1:-1]).share)
            before[-1] += scalar(force.value)
        return before

    def cut(self, circles: Circles, counts: tuple[int, int, int]) -> Slices:
        """Slices of equal angle in front of the base, under it and behind, with weights in kN/m."""
        (xc, yc, radius), plane = circles, self.plane
        counts = (counts[0], counts[1] if plane > 0 else 0, counts[2])
        stops = np.hstack(
            [
                -np.arccos(np.minimum((yc - self.front_level) / radius, 1.0)),
                np.arcsin(np.clip((np.array([0.0, plane]) - xc) / radius, -1, 1)),
                np.arccos((yc - self.surface) / radius),
            ]
        )
        stops[:, 0] = np.minimum(stops[:, 0], stops[:, 1])
        zones, blend = _layout(counts)
        angles = stops @ blend
        edges, ends = xc + radius * np.sin(angles), yc - radius * np.cos(angles)
        slope = (angles[:, 1:] + angles[:, :-1]) / 2
        sine, cosine = np.sin(slope), np.cos(slope)
        x, base, width = xc + radius * sine, yc - radius * cosine, edges[:, 1:] - edges[:, :-1]
        # A base that crosses two strata takes its strength from each in proportion.
        offsets = ZONES[zones]
        highest = np.minimum(np.maximum(ends[:, 1:], ends[:, :-1]) + offsets, self.tops[zones])
        lowest = np.minimum(np.minimum(ends[:, 1:], ends[:, :-1]) + offsets, highest - 1e-4)
        friction, cohesion = (
            (np.interp(lowest, self.levels, sums) - np.interp(highest, self.levels, sums))
            / (highest - lowest)
            for sums in (self.frictions, self.cohesions)
        )
        # The mean level of an arc lies a third of its rise above its middle.
        mean = (4 * base + ends[:, 1:] + ends[:, :-1]) / 6
        stress = np.interp(np.minimum(mean + offsets, self.tops[zones]), self.levels, self.stress)
        pore, water = np.zeros(x.shape), np.zeros(len(x))
        if self.water.present:
            front, behind = scalar(self.water.front), scalar(self.water.behind)
            gamma = scalar(self.water.unit_weight)
            head = np.interp(x, (0.0, max(plane, NEGLIGIBLE)), (front, behind))
            pore, pond = gamma * np.maximum(head - mean, 0.0), max(front - self.front_level, 0.0)
            stress += (zones == 0) * gamma * pond
            water = (-gamma * pond**2 / 2 * (yc - self.front_level - pond / 3) / radius)[:, 0]
        weight = stress * width + self._spread(self.carried, edges)
        return Slices(edges, x, width, sine, cosine, weight, pore, friction, cohesion, water)

    def _spread(self, before: Array, edges: Array) -> Array:
        found = np.interp(edges, self.across, before)
        return found[:, 1:] - found[:, :-1]

    def loads(self, slices: Slices, circles: Circles) -> Loads:
        """The wall, and then the body's loads. A variable one stands only behind the centre [A]."""
        edges, count = slices.edges, len(self.actions) + 1
        weight, turn = np.empty((count, *slices.x.shape)), np.zeros((count, len(edges)))
        weight[0] = self._spread(self.wall, edges)
        for i, (action, pressure) in enumerate(zip(self.actions, self.pressures, strict=True), 1):
            near = scalar(action.near)
            if action.kind == "force":
                level = scalar(self.body.site.crest + action.height)
                turn[i] = scalar(action.horizontal) * ((circles.y - level) / circles.radius)[:, 0]
                before = scalar(action.vertical) * (edges > near)
                if near > self.plane + NEGLIGIBLE:  # from there it never holds
                    turn[i] = np.maximum(turn[i], 0.0)
                    before = np.maximum(before, 0.0)
            else:
                before = np.maximum(
                    edges, near if action.permanent else np.maximum(near, circles.x)
                )
                if action.far is not None:
                    before = np.minimum(before, scalar(action.far))
                before = pressure * before
            weight[i] = before[:, 1:] - before[:, :-1]
        return Loads(weight, turn)


@cache
def _layout(counts: tuple[int, int, int]) -> tuple[Indices, Array]:
    """Each slice's zone, and the matrix that gives the slices' angles from the zones' ends."""
    zones = np.repeat([0, 1, 2], counts)
    places = [zone + np.arange(count) / count for zone, count in enumerate(counts) if count]
    along = np.concatenate([*places, [3.0]])
    return zones, np.maximum(1 - abs(along - np.arange(4)[:, None]), 0.0)
