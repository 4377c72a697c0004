"""Overload factors (BN 2.2, 4, Table 1), combinations (1.2.3) and safety factors (8)."""

from rampdesign.mechanics.forces import PAVEMENT, WALL, Factors, Source
from rampdesign.mechanics.loads.actions import MINIMUM, Action
from rampdesign.mechanics.loads.load_sets import Combination
from rampdesign.model.material import family_of
from rampdesign.model.schema.units import Ratio
from rampdesign.model.segment import Segment
from rampdesign.model.soil import COHESIVE, Soil
from rampdesign.working.maths import where

# Where it harms, and the bracketed factor where it holds.
OVERLOAD = {
    "steel": (1.1, 0.9),
    "masonry-and-concrete": (1.2, 0.9),
    "pavement": (1.2, 0.9),  # [A]
    "stony-ground": (1.1, 0.9),
    "sand-and-gravel": (1.2, 0.8),
    "fill-and-cohesive": (1.3, 0.8),
    "water": (1.0, 1.0),  # [A]
    "vehicles": (1.3, None),
    "rolling-stock": (1.2, None),
    "other-loads": (1.2, 0.9),  # 0.9 only if it is permanent
}
COMBINATIONS = {
    "basic": Combination(absent=("exceptional",), single="short-term"),
    "additional": Combination(absent=("exceptional",)),
    "exceptional": Combination(absent=(), single="exceptional"),
}
REQUIRED = {
    "basic": {"overturning": 1.5, "sliding": 1.3},
    "additional": {"overturning": 1.3, "sliding": 1.1},
    "exceptional": {"overturning": 1.3, "sliding": 1.1},  # [A]
}


def combinations_of(segment: Segment) -> list[str]:
    exceptional = any(load.class_ == "exceptional" for load in segment.loads)
    return [name for name in COMBINATIONS if exceptional or name != "exceptional"]


def required_factor(segment: Segment, check: str, combination: str, loads: str) -> float:
    if loads == "design" and segment.analysis.design_margin != "full":
        return 1.0
    return REQUIRED["additional" if segment.analysis.refined else combination][check]


def overload(source: Source, segment: Segment) -> tuple[Ratio, Ratio]:
    """A cause's factor where it harms, and where it holds."""
    if isinstance(source, Action):
        road = source.kind in ("vehicle", MINIMUM)
        row = "vehicles" if road else "rolling-stock" if "track" in source.kind else "other-loads"
        own = source.load.factor if source.load else None
        high = OVERLOAD[row][0] if own is None else own
        return high, OVERLOAD[row][1] if source.duration == "permanent" else high
    if isinstance(source, Soil):
        weak = OVERLOAD["fill-and-cohesive"]
        if source.origin == "fill" or source.kind in COHESIVE:
            return weak
        firm = OVERLOAD["stony-ground" if source.stony else "sand-and-gravel"]
        return where(source.cohesion > 0, weak[0], firm[0]), where(
            source.cohesion > 0, weak[1], firm[1]
        )
    if source is WALL:
        return OVERLOAD[
            "steel" if family_of(segment.wall.material) == "steel" else "masonry-and-concrete"
        ]
    return OVERLOAD["pavement"] if source is PAVEMENT else OVERLOAD["water"]


def design_factors(segment: Segment) -> Factors:
    return Factors(
        lambda source, thrust: overload(source, segment)[0],
        lambda source: overload(source, segment)[1],
    )
