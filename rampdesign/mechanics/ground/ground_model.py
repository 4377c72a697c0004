"""The ground round a wall, as one object: ask it for a level, a soil or a stress.

Levels are in m above the underside of the base, or above a pile's tip.
"""

from typing import NamedTuple

from rampdesign.mechanics.ground.coefficients import CHARACTERISTIC, Strength, wedge_ratio
from rampdesign.mechanics.ground.soils import WEIGHT, Deposit
from rampdesign.mechanics.ground.strata import NEGLIGIBLE, Stratum
from rampdesign.model.schema.units import Degrees, Kilopascals, Metres, Speed, UnitWeight
from rampdesign.working.maths import maximum, minimum, minus, total, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Condition, plain


class Groundwater(NamedTuple):
    behind: Metres
    front: Metres
    unit_weight: UnitWeight

    @property
    def present(self) -> Condition:
        """Whether any stands above the underside of the base."""
        return (self.behind > 0) | (self.front > 0)


class GroundModel(NamedTuple):
    surface: Metres  # the level of the ramp
    front_level: Metres  # of the ground in front
    fill_floor: Metres  # the level at which the backfill ends
    fills: tuple[Deposit, ...]  # each soil of the backfill, once
    foundation: Deposit
    behind: tuple[Stratum, ...]  # from the surface down
    front: tuple[Stratum, ...]  # from the front ground down
    below: tuple[Stratum, ...]  # under a base, where the other two end
    water: Groundwater
    permeability: Speed | None  # of the backfill, where `[drainage]` asks for it

    @property
    def deposits(self) -> list[Deposit]:
        """Each soil, once."""
        return list({one.name: one for one in (*self.fills, self.foundation)}.values())

    def depth(self, level: Metres) -> Metres:
        """How far a level lies below the surface."""
        return minus(self.surface, level)

    def lowest_angle(self, level: Metres, strength: Strength = CHARACTERISTIC) -> Degrees:
        """The lowest φ between the surface and a level, as a bare number."""
        lowest: Degrees = 90.0
        for stratum in self.behind:
            reached = stratum.top - maximum(stratum.bottom, level) > NEGLIGIBLE
            lowest = where(reached, minimum(lowest, plain(stratum.soil.friction_angle)), lowest)
        lowest = where(lowest < 90, lowest, plain(self.behind[0].soil.friction_angle))
        return strength.angle(lowest, SILENT)

    def wedge_width(self, level: Metres, sheet: Sheet = SILENT) -> Metres:
        """H·t, in m: the width at the surface of the active wedge from a level (BN 7.2.1)."""
        depth = sheet.given("H", self.depth(level), "m")
        return depth * wedge_ratio(sheet.given("φ", self.lowest_angle(level), "°"))

    def overburden(self, sheet: Sheet = SILENT) -> Kilopascals:
        """σv′ in kPa beside a base, from the ground in front over the embedment."""
        return total(
            sheet.given("γ′" if part.wet else "γ", part.soil.unit_weight, WEIGHT)
            * sheet.given("D_w" if part.wet else "D", part.top - part.bottom, "m")
            for part in self.front
        )
