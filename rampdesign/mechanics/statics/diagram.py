"""The ordinates of one wall's pressure diagrams, for drawing."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.loads.load_sets import Acting
from rampdesign.mechanics.pressure.earth_pressure import Slice
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.maths import scalar

Ordinates = list[tuple[float, float]]  # (height above the cut, kPa), from the top down


class Diagram(NamedTuple):
    height: float
    soil: Ordinates
    loads: Ordinates  # what the acting loads add to it
    water: Ordinates  # behind less in front
    passive: Ordinates


class Block(NamedTuple):
    """A load's band, between two heights above the cut."""

    top: float
    bottom: float
    stress: float


def _ends(part: Slice) -> tuple[float, float]:
    return scalar(part.top), scalar(part.bottom)


def _pressure(part: Slice, y: float, added: float) -> float:
    """e before its cut-off at zero."""
    k, cohesion = part.coefficients.horizontal, part.coefficients.cohesion
    stress = part.stress + part.stratum.soil.unit_weight * (part.top - y) + added
    return scalar(part.stratum.share * (k * stress - 2 * cohesion * k**0.5))


def pressure_diagram(body: Body, acting: Acting) -> Diagram:
    """Unfactored, with the variable loads of one case."""
    depth = scalar(body.depth)
    blocks = [
        Block(
            depth - scalar(load.band.top or 0.0),
            -np.inf if load.band.bottom is None else depth - scalar(load.band.bottom),
            scalar(share * load.band.stress),
        )
        for load, share in body.loads_at(acting)
        if load.band and share
    ]
    soil: Ordinates = []
    loads: Ordinates = []
    for part in body.slices:
        high, low = _ends(part)
        edges = {y for block in blocks for y in (block.top, block.bottom) if low < y < high}
        for top, bottom in pairwise(sorted({high, low, *edges}, reverse=True)):
            added = sum(b.stress for b in blocks if b.bottom < (top + bottom) / 2 < b.top)
            slope = (_pressure(part, bottom, 0) - _pressure(part, top, 0)) / (top - bottom)
            zeros = [top + _pressure(part, top, extra) / slope for extra in (added, 0.0)]
            for y in (top, *(y for y in zeros if bottom < y < top), bottom):
                bare = max(_pressure(part, y, 0.0), 0.0)
                soil.append((y, bare))
                loads.append((y, max(_pressure(part, y, added), 0.0) - bare))
    passive = [(y, _pressure(part, y, 0.0)) for part in body.resisting for y in _ends(part)]
    return Diagram(depth, soil, loads, _water(body), passive)


def _water(body: Body) -> Ordinates:
    water = body.site.ground.water
    behind, front = (scalar(level - body.cut.level) for level in (water.behind, water.front))
    found = []
    for part in body.slices:
        top, bottom = _ends(part)
        weight = scalar(part.stratum.share * water.unit_weight)
        for y in (top, *[front] * (bottom < front < top), bottom):
            found.append((y, weight * (max(behind - y, 0.0) - max(front - y, 0.0))))
    return found
