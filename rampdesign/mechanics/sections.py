"""The levels at which a wall of masonry or plain concrete is cut."""

from collections.abc import Callable

import numpy as np

from rampdesign.model.outline import Outline
from rampdesign.model.units import Metres
from rampdesign.working.maths import maximum, minimum, stack
from rampdesign.working.term import Num

MARGIN = 0.01  # m: the search stays this far from the underside, and below each change
SAMPLES = 9
REFINEMENTS = 3
AROUND = np.array([-2, -1, 1, 2]).reshape(-1, 1, 1) / 3


def _levels(values: list[Num]) -> Num:
    return stack(values)[:, 0]


def change_levels(outline: Outline) -> Num:
    """Each change of outline, shaped (levels, variants); None if there is none.

    In a variant with no base slab, the lowest section stands in for the missing change.
    """
    levels = [np.where(slab.bottom > 0, slab.bottom, MARGIN) for slab in outline.slabs[1:]]
    return _levels(levels) if levels else None


def worst_levels(
    outline: Outline, top_course: Metres, utilisations: Callable[[Num], list[Num]]
) -> Num:
    """For each kind of check, the worst level between the changes, to a millimetre or so.

    `utilisations` takes levels shaped (levels, variants), and gives as much for each kind.
    """
    lows, highs, ceiling = [], [], maximum(outline.height - top_course, MARGIN)
    for slab in outline.slabs:
        middle = maximum((slab.bottom + slab.top) / 2, MARGIN)
        highs.append(minimum(maximum(slab.top - MARGIN, middle), ceiling))
        lows.append(minimum(maximum(slab.bottom + MARGIN / 5, MARGIN), minimum(middle, highs[-1])))
    count = SAMPLES if len(lows) < 20 else 2
    low, high = (
        np.repeat(bound, count, axis=0)
        for bound in np.broadcast_arrays(_levels(lows), _levels(highs))
    )
    spacing = (high - low) / (count - 1)
    levels = low + spacing * np.tile(np.arange(count), len(lows))[:, None]
    scores = np.array(np.broadcast_arrays(*utilisations(levels), levels)[:-1])
    at, best = scores.argmax(axis=1), scores.max(axis=1)
    level, low, high, spacing = (
        np.take_along_axis(x, at, axis=0) for x in (levels, low, high, spacing)
    )
    kinds = np.arange(len(best))
    for _ in range(REFINEMENTS):
        near = np.clip(level + AROUND * spacing, low, high)  # (4, kinds, variants)
        levels = near.reshape(-1, near.shape[-1])
        found = np.array(np.broadcast_arrays(*utilisations(levels), levels)[:-1])
        own = found.reshape(len(kinds), *near.shape)[kinds, :, kinds].swapaxes(0, 1)
        better = own.max(axis=0) > best
        level = np.where(
            better, np.take_along_axis(near, own.argmax(axis=0)[None], axis=0)[0], level
        )
        best, spacing = np.maximum(best, own.max(axis=0)), spacing / 3
    return level
