"""The weights in a free body: the wall, the fill and water on it, and what is on the toe."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rampdesign.mechanics.forces import PAVEMENT, WALL, WATER, Force, Role, Source, make_force
from rampdesign.mechanics.ground.strata import THIN, Stratum
from rampdesign.mechanics.site import Site
from rampdesign.model.outline import Outline, Side, Slab
from rampdesign.model.schema.units import Metres, UnitWeight
from rampdesign.working.maths import anywhere, clip, is_zero, maximum, minus, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain


class Region(NamedTuple):
    """The part of a slab between two of its sides."""

    slab: Slab
    left: Side
    right: Side


class Piece(NamedTuple):
    """A weighed trapezoid, in the wall's frame, for the drawing of the free body."""

    force: Force
    bottom: Metres
    top: Metres
    left: Side
    right: Side


class Filling(NamedTuple):
    """What fills regions between two levels. A bound of None does not cut them."""

    letter: str
    label: str
    role: Role
    source: Source
    unit_weight: UnitWeight
    bottom: Metres | None
    top: Metres | None


def regions(outline: Outline, front: Metres, plane: Metres) -> dict[str, list[Region]]:
    """The wall, the space from it back to the plane, and the space from it out to `front`."""
    found: dict[str, list[Region]] = {"wall": [], "fill": [], "front": []}
    for slab in outline.slabs:
        sides = ((front, front), *slab.sides, (plane, plane))
        spaces = ("front", *slab.gaps, "fill")
        for i in range(len(sides) - 1):
            left, right = sides[i], sides[i + 1]
            if i % 2 or not all(a is b or is_zero(b - a) for a, b in zip(left, right, strict=True)):
                found["wall" if i % 2 else spaces[i // 2]].append(Region(slab, left, right))
    return found


def weigh(site: Site, level: Metres, front: Metres, plane: Metres, sheet: Sheet) -> list[Piece]:
    """The weights above a level, with their arms from the section's front edge."""
    spaces = regions(site.outline, front, plane)
    water = site.water_weight
    work = [(spaces["wall"], Filling("G", "wall", Role.WEIGHT, WALL, site.wall_weight, None, None))]
    work += [(spaces["fill"], _soil("W", Role.WEIGHT, stratum)) for stratum in site.behind]
    for space, height in (("fill", site.water_behind), ("front", site.water_front)):
        if anywhere(height > level):
            work.append(
                (
                    spaces[space],
                    Filling("W", f"water-{space}", Role.WEIGHT, WATER, water, None, height),
                )
            )
    if type(level) is float and level == 0 and spaces["front"]:
        open_above = [
            region._replace(right=_not_before(region.right, front)) for region in spaces["front"]
        ]
        work += [(open_above, _soil("T", Role.TOE, stratum)) for stratum in site.front]
    pieces: list[Piece] = []
    counts: dict[str, int] = {}
    for places, filling in work:
        for bottom, top, left, right in _cut(places, filling, level):
            counts[filling.letter] = counts.get(filling.letter, 0) + 1
            symbol = f"{filling.letter}_{counts[filling.letter]}"
            force = _weight(
                symbol, filling, top - bottom, _from(front, left), _from(front, right), sheet
            )
            pieces.append(Piece(force, bottom, top, left, right))
    return pieces


def _soil(letter: str, role: Role, stratum: Stratum) -> Filling:
    earth = stratum.earth
    label = "toe-soil" if role is Role.TOE else "pavement" if earth.source is PAVEMENT else "fill"
    return Filling(
        letter, label, role, earth.source, earth.unit_weight, stratum.bottom, stratum.top
    )


def _not_before(side: Side, x: Metres) -> Side:
    low = maximum(side[0], x)
    return (low, low) if side[0] is side[1] else (low, maximum(side[1], x))


def _from(front: Metres, side: Side) -> Side:
    low = minus(side[0], front)
    return (low, low) if side[0] is side[1] else (low, minus(side[1], front))


def _cut(
    places: Iterable[Region], filling: Filling, level: Metres
) -> Iterator[tuple[Metres, Metres, Side, Side]]:
    for slab, left, right in places:
        bottom, top = slab.bottom, slab.top
        for floor in (filling.bottom, level):
            if floor is not None and anywhere(floor > bottom):
                bottom = clip(floor, bottom, top)
        if filling.top is not None and filling.top is not top and anywhere(filling.top < top):
            top = clip(filling.top, bottom, top)
        if anywhere(top - bottom > THIN):
            sides = [(slab.x(side, bottom), slab.x(side, top)) for side in (left, right)]
            if any(anywhere(abs(b - a) > THIN) for a, b in zip(*sides, strict=True)):
                yield bottom, top, sides[0], sides[1]


def _weight(
    symbol: str, filling: Filling, height: Metres, left: Side, right: Side, sheet: Sheet
) -> Force:
    """The weight of a rectangle or a trapezoid, and the x of its centroid."""
    h = sheet.given("h", height, "m")
    if left[0] is left[1] and right[0] is right[1]:
        b = sheet.given("b", minus(right[0], left[0]), "m")
        weight = filling.unit_weight * b * h
        arm = sheet.unless_zero("x_0", left[0], "m") + b / 2
    else:
        b1, b2 = (sheet.unless_zero(f"b_{i + 1}", right[i] - left[i], "m") for i in (0, 1))
        m1, m2 = (sheet.given(f"m_{i + 1}", (left[i] + right[i]) / 2, "m") for i in (0, 1))
        weight = filling.unit_weight * (b1 + b2) / 2 * h
        widths = where(abs(plain(b1 + b2)) > THIN, b1 + b2, THIN)
        arm = (m1 * (2 * b1 + b2) + m2 * (b1 + 2 * b2)) / (3 * widths)
    clause = "BN 3.1" if filling.source is WALL else "BN 3.2"
    weight = sheet.step(symbol, weight, "kN/m", clause, f"force.{filling.label}")
    arm = sheet.step("x_" + symbol.replace("_", ""), arm, "m", clause)
    return make_force(
        sheet,
        symbol,
        filling.label,
        filling.role,
        filling.source,
        weight,
        x=arm,
        sides=(left, right),
    )
