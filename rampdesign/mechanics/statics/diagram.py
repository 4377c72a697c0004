"""The ordinates of one wall's pressure diagrams, for drawing."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.pressure.earth_pressure import Slice
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.term import Num

Ordinates = list[tuple[float, float]]  # (height above the cut, kPa), from the top down


class Diagram(NamedTuple):
    height: float
    soil: Ordinates
    loads: Ordinates  # what the acting loads add to it
    water: Ordinates  # behind less in front
    passive: Ordinates


def _pressure(part: Slice, y: float, added: float) -> float:
    """e before its cut-off at zero."""
    stratum = part.stratum
    stress = sum(s for _, s in part.overburden) + stratum.earth.unit_weight * (part.top - y) + added
    return float(
        stratum.share
        * (stratum.coefficient * stress - 2 * stratum.cohesion * stratum.coefficient**0.5)
    )


def pressure_diagram(body: Body, weights: Num) -> Diagram:
    """Unfactored, with the variable loads at their weights in one case."""
    site, crest = body.site, body.crest
    acting = [*((one, 1.0) for one in body.permanent), *zip(body.variable, weights, strict=False)]
    bands = [
        (
            crest - (one.band.top or 0.0),
            -np.inf if one.band.bottom is None else crest - one.band.bottom,
            on * one.band.stress,
        )
        for one, on in acting
        if one.band and on
    ]
    soil: Ordinates = []
    loads: Ordinates = []
    for part in body.slices:
        cuts = sorted(
            {
                part.top,
                part.bottom,
                *(y for b in bands for y in b[:2] if part.bottom < y < part.top),
            },
            reverse=True,
        )
        for top, bottom in pairwise(cuts):
            added = sum(stress for high, low, stress in bands if low < (top + bottom) / 2 < high)
            slope = (_pressure(part, bottom, 0) - _pressure(part, top, 0)) / (top - bottom)
            zeros = [top + _pressure(part, top, extra) / slope for extra in (added, 0.0)]
            for y in (top, *(y for y in zeros if bottom < y < top), bottom):
                bare = max(_pressure(part, y, 0.0), 0.0)
                soil.append((y, bare))
                loads.append((y, max(_pressure(part, y, added), 0.0) - bare))
    heads = [level - body.cut.level for level in (site.water_behind, site.water_front)]
    water = [
        (
            y,
            part.stratum.share
            * site.water_weight
            * (max(heads[0] - y, 0.0) - max(heads[1] - y, 0.0)),
        )
        for part in body.slices
        for y in (part.top, *[heads[1]] * (part.bottom < heads[1] < part.top), part.bottom)
    ]
    passive = [
        (y, _pressure(part, y, 0.0)) for part in body.resisting for y in (part.top, part.bottom)
    ]
    return Diagram(crest, soil, loads, water, passive)
