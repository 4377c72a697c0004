"""How much of a vertical force acts in front of a point of the base."""

import numpy as np

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.strata import THIN
from rampdesign.model.outline import Side
from rampdesign.working.term import Num


def _beyond(side: Side, x: Num, power: int) -> Num:
    """The mean over a side's height of (x − side)₊ to a power, over that power's factorial."""
    low, high = side
    factorial = (1, 1, 2, 6)
    if abs(high - low) < 1e-6:
        return np.maximum(x - low, 0.0) ** power / factorial[power]
    ends = np.maximum(x - low, 0.0) ** (power + 1) - np.maximum(x - high, 0.0) ** (power + 1)
    return ends / factorial[power + 1] / (high - low)


def part_before(force: Force, x: Num) -> tuple[Num, Num]:
    """The share of a vertical force that acts in front of `x`, and that share × its lever."""
    if force.sides is None:
        before = np.where(force.arm < x - THIN, 1.0, 0.0)
        return before, before * (x - force.arm)
    left, right = force.sides
    width = (right[0] - left[0] + right[1] - left[1]) / 2
    share, lever = (
        (_beyond(left, x, power) - _beyond(right, x, power)) / width for power in (1, 2)
    )
    return share, lever
