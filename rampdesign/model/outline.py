"""A wall's cross-section, as a pile of horizontal slabs with straight sides.

x runs from the tip of the toe towards the fill, and y up from the underside of the base.
"""

from collections.abc import Sequence
from typing import NamedTuple

from rampdesign.model.schema.units import Metres
from rampdesign.working.maths import clip, divide, is_zero, maximum, total, where

Side = tuple[Metres, Metres]  # a straight side of a slab: its x at the bottom, and at the top


class Slab(NamedTuple):
    """The wall between two levels. `sides` run from front to back, two for each solid part."""

    bottom: Metres
    top: Metres
    sides: tuple[Side, ...]
    gaps: tuple[str, ...] = ()  # what lies between solid parts: "fill" or "front"

    def x(self, side: Side, y: Metres) -> Metres:
        """Where a side is at a level, or at its nearer end if the level is outside the slab."""
        low, high = side
        if low is high or y is self.bottom:
            return low
        if y is self.top:
            return high
        share = divide(clip(y, self.bottom, self.top) - self.bottom, self.top - self.bottom)
        return low + (high - low) * share


class Outline(NamedTuple):
    slabs: tuple[Slab, ...]  # from the base up
    foot: Metres  # the level at which the stem leaves the base slab

    @property
    def height(self) -> Metres:
        return self.slabs[-1].top

    @property
    def edge(self) -> Metres:
        """The x of the ramp's edge, which is the front corner of the crest."""
        return self.slabs[-1].sides[0][1]

    @property
    def crest_width(self) -> Metres:
        return self.slabs[-1].sides[1][1] - self.edge

    def section(self, level: Metres) -> tuple[Metres, Metres]:
        """The x of the front and back faces just above a level."""
        first = self.slabs[0]
        front, back = first.x(first.sides[0], level), first.x(first.sides[-1], level)
        for slab in self.slabs[1:]:
            reached = level >= slab.bottom
            if not is_zero(reached):
                front = where(reached, slab.x(slab.sides[0], level), front)
                back = where(reached, slab.x(slab.sides[-1], level), back)
        return front, back

    def plane(self, level: Metres) -> Metres:
        """The x of the pressure plane of the part above a level: its rearmost point."""
        plane = self.section(level)[1]
        for slab in self.slabs:
            low, high = slab.sides[-1]
            for x, y in ((low, slab.bottom), (high, slab.top)):
                if x is not plane:
                    plane = where((y > level) & (x > plane), x, plane)
        return plane

    def area(self) -> Metres:
        """The section's area, in m²."""
        parts = []
        for slab in self.slabs:
            for left, right in zip(slab.sides[::2], slab.sides[1::2], strict=True):
                mean_width = (right[0] - left[0] + right[1] - left[1]) / 2
                parts.append(mean_width * (slab.top - slab.bottom))
        return total(parts)


def slab_and_stem(
    height: Metres,
    top_width: Metres,
    batters: tuple[Metres, Metres],
    toe: Metres,
    heel: Metres,
    thickness: Metres,
) -> Outline:
    """A stem with battered faces, on a base slab if it has any thickness."""
    edge = total([toe, batters[0]])
    crest_back = edge + top_width
    stem_back = total([crest_back, batters[1]])
    width = total([stem_back, heel])
    stem = Slab(thickness, height, ((toe, edge), (stem_back, crest_back)))
    if is_zero(thickness):
        return Outline((stem,), 0.0)
    return Outline((Slab(0.0, thickness, ((0.0, 0.0), (width, width))), stem), thickness)


def stepped(steps: Sequence[tuple[Metres, Metres]]) -> Outline:
    """Blocks of (height, width) from the top down, with a flush front."""
    slabs, level = [], 0.0
    for height, width in reversed(steps):
        slabs.append(Slab(level, level + height, ((0.0, 0.0), (width, width))))
        level = slabs[-1].top
    return Outline(tuple(slabs), slabs[0].top if len(slabs) > 1 else 0.0)


def stem_projections(outline: Outline) -> tuple[Metres, Metres]:
    """How far the base reaches out from the stem's foot: the toe, and the heel."""
    front, back = outline.section(outline.foot)
    return maximum(front, 0.0), maximum(outline.section(0.0)[1] - back, 0.0)
