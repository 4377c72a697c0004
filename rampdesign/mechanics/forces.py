"""Forces on a free body, and the factors that a standard puts on them."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple

from rampdesign.model.outline import Side
from rampdesign.model.schema.units import Kilonewtons, Metres, Ratio
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain

# What causes a force, and so sets its factor: a Soil, an Action, or one of these.
Source = Any
WALL, PAVEMENT, WATER, COHESION = "wall", "pavement", "water", "cohesion"
FACTORED = "factored"  # found from loads that already carry their factors


class Role(Enum):
    """How a force enters a balance."""

    WEIGHT = auto()  # holds the wall
    THRUST = auto()  # earth pressure: its horizontal and vertical parts share one factor
    UPLIFT = auto()  # always against the wall
    APPLIED = auto()  # counts on the side that its sign puts it
    DECK = auto()  # a variable surface load over the base: it presses, but never holds
    LIP = auto()  # one on a crest that overhangs the front edge: it overturns, too
    TOE = auto()  # soil or a track over the toe: it presses, but never holds
    PASSIVE = auto()  # the ground in front of a pile


class Force(NamedTuple):
    """A vertical or a horizontal force, per metre of wall."""

    symbol: str
    label: str  # a key of the wording
    role: Role
    source: Source
    vertical: bool
    value: Kilonewtons  # positive downwards, or towards the front
    arm: Metres  # from the section's front edge, or above the section
    moment: Num  # value × arm
    sides: tuple[Side, Side] | None = None  # the trapezoid over which a vertical force is spread


def make_force(
    sheet: Sheet,
    symbol: str,
    label: str,
    role: Role,
    source: Source,
    value: Kilonewtons,
    *,
    x: Metres = None,
    y: Metres = None,
    sides: tuple[Side, Side] | None = None,
    reverse: bool = False,
) -> Force:
    """A vertical force at `x`, or a horizontal one at `y`. `reverse` turns it up, or back."""
    arm = y if x is None else x
    moment = sheet.given("M_" + symbol.replace("_", ""), plain(value) * plain(arm), "kNm/m")
    if reverse:
        value, moment = -value, -moment
    return Force(symbol, label, role, source, x is not None, value, plain(arm), moment, sides)


class Factors(NamedTuple):
    """A row of load factors. For a variable load, `low` is the same as `high`."""

    high: Callable[[Source, bool], Ratio]  # where it harms; True when it acts as earth pressure
    low: Callable[[Source], Ratio]  # where it holds

    def harming(self, force: Force) -> Ratio:
        return (
            1.0 if force.source is FACTORED else self.high(force.source, force.role is Role.THRUST)
        )

    def holding(self, force: Force) -> Ratio:
        return self.low(force.source)


UNFACTORED = Factors(lambda source, thrust: 1.0, lambda source: 1.0)
