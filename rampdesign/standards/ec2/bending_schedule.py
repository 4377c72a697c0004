"""Each bar of a segment as it is cut and bent, in m. Dimensions are outer ones, to 1 cm."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from rampdesign.mechanics.ground.strata import NEGLIGIBLE
from rampdesign.mechanics.members.profile import Profile
from rampdesign.model.concrete import BarPlace
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.standards.ec2.choice import THINNEST
from rampdesign.standards.ec2.design import Design
from rampdesign.standards.ec2.detailing import (
    POOR_BOND,
    anchorage_length,
    bend_allowance,
    can_be_bent,
    lap_length,
)
from rampdesign.standards.ec2.materials import MM
from rampdesign.standards.ec2.section import Bars
from rampdesign.working.maths import (
    anywhere,
    divide,
    everywhere,
    is_zero,
    maximum,
    minimum,
    sqrt,
    total,
    where,
)
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Condition, Num, plain

DENSITY = 7850.0  # kg/m³
STOCK = 12.0  # m: the longest bar that is delivered
LONGEST_STARTER = 3.0  # m of stem that are cast on bars of one piece [A]
LEAST_FOOT = 0.3  # m

BarRole = Literal["main", "starter", "lapped", "cap", "lengthwise", "sloping", "key", "along-key"]
Point = tuple[Metres, Metres]


class Bar(NamedTuple):
    """Bars of one mark."""

    place: BarPlace
    role: BarRole
    bars: Bars  # diameter and spacing, in mm
    legs: tuple[Metres, ...]  # those of no length are not there
    bends: Num  # right-angled ones
    number: Num  # in a segment
    path: tuple[Point, ...] = ()  # of its axis in the section; none if it runs along the wall
    lap: Metres = 0.0
    rows: Num = 0.0  # of bars along the wall, on each face
    varies: tuple[Metres, Metres] | None = None  # in a taper: its first leg, at each end

    @property
    def length(self) -> Metres:
        """As it is cut."""
        return _up(total(self.legs) - self.bends * bend_allowance(self.bars.diameter) / MM)

    @property
    def mass(self) -> Num:
        """Of all of them, in kg."""
        return self.number * self.length * DENSITY * math.pi / 4 * (self.bars.diameter / MM) ** 2


def _up(length: Metres) -> Metres:
    return np.ceil(plain(length) * 100 - 1e-6) / 100


def _down(length: Metres) -> Metres:
    """What must fit between covers."""
    return np.floor(plain(maximum(length, 0.0)) * 100 + 1e-6) / 100


def _count(span: Metres, bars: Bars) -> Num:
    """So many that they are no further apart than their spacing."""
    return np.ceil(plain(maximum(span, 0.0) * MM / bars.spacing) - 1e-6) + 1


class Cutter:
    def __init__(self, design: Design, profile: Profile) -> None:
        self.design, self.profile, self.bars = design, profile, design.bars
        self.cover = design.materials.cover / MM
        self.run = design.site.wall.length - 2 * self.cover

    def _number(self, bars: Bars) -> Num:
        return _count(self.run - bars.diameter / MM, bars)

    def _lap(self, bars: Bars, bond: Ratio) -> Metres:
        return _up(lap_length(bars.diameter, bond, self.design.materials) / MM)

    def stem(self, place: BarPlace) -> Iterator[Bar]:
        """An L whose foot crosses under the stem. A tall stem has starters, and bars lapped on."""
        design, profile, bars, cover = self.design, self.profile, self.bars[place], self.cover
        inwards, radius = -1 if place == "stem_back" else 1, bars.diameter / MM / 2
        face, height = (
            profile.back if place == "stem_back" else profile.front,
            profile.length("stem"),
        )
        lean = (face.top - face.bottom) / height
        along = sqrt(1 + lean**2)

        def axis(y: Metres, shift: Metres = 0.0) -> Point:
            return face.bottom + lean * (y - profile.foot) + inwards * (cover + radius + shift), y

        bottom, top = design.under_stem_bars(self.bars) / MM, profile.height - cover - THINNEST / MM
        corner = axis(bottom + radius)
        room = (
            corner[0] + radius - cover
            if inwards < 0
            else profile.width - cover - corner[0] + radius
        )
        anchorage = anchorage_length(bars.diameter, 1.0, 1.0, design.materials, SILENT) / MM
        foot = minimum(_up(maximum(anchorage, LEAST_FOOT)), _down(room))
        end = (corner[0] + inwards * (foot - radius), corner[1])
        lap, number = self._lap(bars, 1.0), self._number(bars)
        whole = design.site.wall.precast or len(design.ends) > 1
        lapped = (height > LONGEST_STARTER + NEGLIGIBLE) & (not whole)
        if not everywhere(lapped):
            legs = (_down((top - bottom) * along), foot)
            yield Bar(
                place, "main", bars, legs, 1, where(lapped, 0, number), (axis(top), corner, end)
            )
        if anywhere(lapped):
            number, reach = where(lapped, number, 0), profile.foot + lap
            legs = (_up((reach - bottom) * along), foot)
            yield Bar(place, "starter", bars, legs, 1, number, (axis(reach), corner, end), lap)
            path = (axis(top), axis(profile.foot))
            yield Bar(
                place, "lapped", bars, (_down((top - profile.foot) * along),), 0, number, path, lap
            )

    def cap(self) -> Bar:
        """A U that closes the crest, beside each bar of the back (9.3.1.4)."""
        profile, bars = self.profile, Bars(THINNEST, self.bars["stem_back"].spacing)
        inside, thickness = self.cover + THINNEST / MM / 2, profile.stem_thickness.top
        leg = minimum(_up(minimum(2 * thickness, 0.6)), _down(profile.length("stem") - self.cover))
        front, back, top = (
            profile.front.top + inside,
            profile.back.top - inside,
            profile.height - inside,
        )
        path = ((front, top - leg), (front, top), (back, top), (back, top - leg))
        legs = (leg, _down(thickness - 2 * self.cover), leg)
        return Bar("stem_back", "cap", bars, legs, 2, self._number(bars), path)

    def base(self, place: BarPlace) -> Bar:
        """The top bars turn down to close the edges. The bottom ones bend only for anchorage."""
        profile, bars, cover = self.profile, self.bars[place], self.cover
        inside = cover + bars.diameter / MM / 2
        tip, end = profile.toe_thickness.top, profile.heel_thickness.top
        left, right = (_down(thickness - 2 * cover) for thickness in (tip, end))
        left, right = (where(can_be_bent(MM * leg, bars), leg, 0.0) for leg in (left, right))
        bends = where(left > 0, 1.0, 0.0) + where(right > 0, 1.0, 0.0)
        if place == "base_top":
            crests = [
                (inside, tip - inside),
                (maximum(profile.front.bottom, inside), profile.toe_thickness.bottom - inside),
                (
                    minimum(profile.back.bottom, profile.width - inside),
                    profile.heel_thickness.bottom - inside,
                ),
                (profile.width - inside, end - inside),
            ]
            level = all(is_zero(y - crests[0][1]) for _, y in crests)
            runs = [sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2) for a, b in pairwise(crests)]
            across = [_down(profile.width - 2 * cover)] if level else list(map(_down, runs))
            path = (
                (inside, where(left > 0, cover, tip - inside)),
                *(crests[::3] if level else crests),
                (profile.width - inside, where(right > 0, cover, end - inside)),
            )
            return Bar(place, "main", bars, (left, *across, right), bends, self._number(bars), path)
        bent = where(self._too_short_if_straight(place), 1.0, 0.0)
        path = tuple(
            (x, inside + bent * maximum(leg - bars.diameter / MM / 2, 0.0))
            for x, leg in (
                (inside, left),
                (inside, 0.0),
                (profile.width - inside, 0.0),
                (profile.width - inside, right),
            )
        )
        legs = (bent * left, _down(profile.width - 2 * cover), bent * right)
        return Bar(place, "main", bars, legs, bends * bent, self._number(bars), path)

    def key(self) -> Iterator[Bar]:
        """A U like the bottom bars, whose front leg turns into the slab; and the bars along it."""
        profile, bars, cover = self.profile, self.bars["base_bottom"], self.cover
        if is_zero(profile.key_depth):
            return
        there, inside = where(profile.key_depth > 0, 1.0, 0.0), cover + bars.diameter / MM / 2
        front, back = profile.width - profile.key_width + inside, profile.width - inside
        top, bottom = (
            profile.heel_thickness.top - inside - 2 * bars.diameter / MM,
            inside - profile.key_depth,
        )
        anchorage = anchorage_length(bars.diameter, 1.0, 1.0, self.design.materials, SILENT) / MM
        foot, leg = (
            minimum(_up(anchorage), _down(front - cover)),
            _down(top - bottom + bars.diameter / MM),
        )
        path = ((front - foot, top), (front, top), (front, bottom), (back, bottom), (back, top))
        legs = (foot, leg, _down(profile.key_width - 2 * cover), leg)
        yield Bar("base_bottom", "key", bars, legs, 3, there * self._number(bars), path)
        along = self.lengthwise("base_lengthwise")
        rows = there * (_count(profile.key_depth, along.bars) - 1)
        yield along._replace(role="along-key", rows=rows, number=along.number * rows / along.rows)

    def _too_short_if_straight(self, place: BarPlace) -> Condition:
        design, profile, bars = self.design, self.profile, self.bars[place]
        length = anchorage_length(bars.diameter, 1.0, 1.0, design.materials, SILENT) / MM
        found: Condition = False
        for side in (
            side for side in design.sides if side.place == place and side.member in ("toe", "heel")
        ):
            room = profile.width - profile.length(side.member) - self.cover
            for end in design.ends:
                found = found | (end.faces[side].in_tension & (room < length))
        return found

    def lengthwise(self, place: BarPlace) -> Bar:
        """On both faces. A segment longer than the stock has equal pieces, lapped."""
        bars, profile = self.bars[place], self.profile
        span = profile.length("stem") if place == "stem_horizontal" else profile.width
        rows = _count(span - 2 * self.cover - 4 * bars.diameter / MM, bars)
        lap = self._lap(bars, POOR_BOND)
        pieces = np.ceil(plain(maximum((self.run - lap) / (STOCK - lap), 1.0)) - 1e-9)
        length = where(pieces > 1, _up((self.run + (pieces - 1) * lap) / pieces), _down(self.run))
        lap = where(pieces > 1, lap, 0.0)
        return Bar(place, "lengthwise", bars, (length,), 0, 2 * rows * pieces, lap=lap, rows=rows)


def _in_one_section(design: Design) -> list[Bar]:
    cutter = Cutter(design, design.profile)
    return [
        *cutter.stem("stem_back"),
        *cutter.stem("stem_front"),
        cutter.base("base_top"),
        cutter.base("base_bottom"),
        cutter.lengthwise("stem_horizontal"),
        cutter.lengthwise("base_lengthwise"),
        cutter.cap(),
        *cutter.key(),
    ]


def _tapered(start: Bar, end: Bar) -> Iterator[Bar]:
    """A mark between two ends. One that varies is listed with its mean length."""
    if start.role == "cap":
        yield start._replace(legs=tuple(map(minimum, start.legs, end.legs)))
    elif start.place == "stem_horizontal":
        fewest, most = minimum(start.number, end.number), maximum(start.number, end.number)
        yield start._replace(number=fewest)
        if anywhere(most > fewest):  # the rows above the low end stop at the sloping crest
            step = _up(divide(2 * start.legs[0], most - fewest))
            varies = (minimum(step, start.legs[0]), start.legs[0])
            mean = _up(total(varies) / 2)
            yield start._replace(
                role="sloping", number=most - fewest, legs=(mean,), rows=0, varies=varies
            )
    elif start.place in ("stem_back", "stem_front"):
        varies = (start.legs[0], end.legs[0])
        yield start._replace(legs=(_up(total(varies) / 2), *start.legs[1:]), varies=varies)
    else:
        yield start


def bars_of(design: Design) -> list[Bar]:
    """Of all a segment's like ones, in the order of their marks.
    A variant may have none of a mark.
    """
    bars, *other = map(_in_one_section, design.ends)
    if other:
        bars = [bar for pair in zip(bars, other[0], strict=True) for bar in _tapered(*pair)]
    return [bar._replace(number=bar.number * design.site.segment.count) for bar in bars]
