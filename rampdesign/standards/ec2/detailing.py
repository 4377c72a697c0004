"""The rules of detailing (4.4, 7.3.2, 8 and 9). Each holds if `given` is at least `least`."""

from typing import NamedTuple

from rampdesign.mechanics.statics.governing import demand
from rampdesign.model.concrete import GRADES, TOLERANCE, Concrete, exposure_of
from rampdesign.model.schema.units import Millimetres, Ratio
from rampdesign.standards.ec2.faces import Face
from rampdesign.standards.ec2.materials import Materials
from rampdesign.standards.ec2.section import WIDTH, Bars, moment_resistance, section_of
from rampdesign.working.maths import anywhere, array, clip, maximum, minimum, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Condition, Num, plain

WIDEST = 250.0  # mm between bars (9.3.1.1)
POOR_BOND = 0.7  # η₁, of bars with over 250 mm of fresh concrete under them (8.4.2)
BETWEEN_MATS = {"cast": 50.0, "precast": 20.0}  # mm: for a vibrator [A], or as in 8.2


class DetailingRule(NamedTuple):
    name: str  # its title is the wording `rule.NAME`
    clause: str
    unit: str
    given: Num
    least: Num

    @property
    def demand(self) -> Ratio:
        """1 or less where it holds."""
        return demand(self.given, self.least) * (1 - 1e-9)


class Seat(NamedTuple):
    """Where a face's bars lie, in mm."""

    thickest: Millimetres
    thinnest: Millimetres
    anchorage: Millimetres  # the length that there is beyond the root, up to a bend
    leg: Millimetres  # and after it
    bond: Ratio  # η₁
    taken: Millimetres  # of the thickness, by the other bars and the gap between the mats


def bond_at_top(thickness: Millimetres) -> Ratio:
    return where(thickness > 250, POOR_BOND, 1.0)


def anchorage_length(
    diameter: Millimetres, use: Ratio, bond: Ratio, materials: Materials, sheet: Sheet
) -> Millimetres:
    """l_bd (8.4.3, 8.4.4), with every α at 1. `use` is σ_sd over f_yd."""
    diameter, bonded = sheet.given("Ø", diameter, "mm"), sheet.given("η_1", bond) * materials.fbd
    length = diameter / 4 * sheet.given("η_M", use) * materials.fyd / bonded
    length = maximum(length, maximum(10 * diameter, 100.0))
    return sheet.step("l_bd", length, "mm", "EC2 8.4.4", "step.anchorage")


def lap_length(diameter: Millimetres, bond: Ratio, materials: Materials) -> Millimetres:
    """l₀ at full stress, with all bars lapped in one place (8.7.3)."""
    length = 1.5 * anchorage_length(diameter, 1.0, bond, materials, SILENT)
    return maximum(length, maximum(15 * diameter, 200.0))


def main_rules(
    face: Face, seat: Seat, bars: Bars, materials: Materials, sheet: Sheet = SILENT
) -> list[DetailingRule]:
    """For the main bars of one face."""
    cover, tension = materials.cover, face.in_tension
    rules = [
        DetailingRule("most-steel", "9.2.1.1", "mm²/m", 0.04 * WIDTH * seat.thinnest, bars.area),
        DetailingRule("spacing", "9.3.1.1", "mm", minimum(2 * seat.thinnest, WIDEST), bars.spacing),
        DetailingRule("bar-cover", "4.4.1.2", "mm", plain(cover), bars.diameter + TOLERANCE),
        DetailingRule(
            "mats", "8.2", "mm", seat.thinnest, 2 * plain(cover) + bars.diameter + seat.taken
        ),
    ]
    if not anywhere(tension):
        return rules
    bare = Materials(*map(plain, materials))
    root = section_of(seat.thickest, bars, bare, SILENT)
    ratio = maximum(0.26 * materials.fctm / materials.fyk, 0.0013)
    least = ratio * sheet.given("b_c", WIDTH, "mm") * sheet.given("d", root.depth, "mm")
    least = sheet.step("A_s,min", least, "mm²/m", "EC2 9.2.1.1", "step.least-steel")
    use = array(face.moment).max(axis=0) / moment_resistance(root, bare, SILENT)
    length = anchorage_length(bars.diameter, minimum(use, 1.0), seat.bond, materials, sheet)
    room = seat.anchorage + where(
        can_be_bent(seat.leg, bars), seat.leg - bend_allowance(bars.diameter), 0.0
    )
    return [
        DetailingRule("least-steel", "9.2.1.1", "mm²/m", bars.area, where(tension, least, 0.0)),
        *rules,
        DetailingRule("anchorage", "8.4", "mm", maximum(room, 1.0), where(tension, length, 0.0)),
    ]


def can_be_bent(leg: Millimetres, bars: Bars) -> Condition:
    """Whether a leg has 5Ø of straight bar after its bend (Figure 8.1)."""
    return leg >= where(bars.diameter > 16, 9.5, 8.0) * bars.diameter - 1e-6


def bend_allowance(diameter: Millimetres) -> Millimetres:
    """What a right-angled bend is shorter by than its outer dimensions: r/2 + Ø (Table 8.1N)."""
    return where(diameter > 16, 2.75, 2.0) * diameter


def vertical_rule(thickness: Millimetres, area: Num) -> DetailingRule:
    """Of both faces of a stem together."""
    return DetailingRule("vertical-steel", "9.6.2", "mm²/m", area, 0.002 * WIDTH * thickness)


def horizontal_rules(
    thickness: Millimetres,
    vertical: Num,
    bars: Bars,
    materials: Materials,
    sheet: Sheet = SILENT,
    *,
    precast: bool,
) -> list[DetailingRule]:
    """Of both faces of a stem together. If cast in place, its base restrains it as it cools."""
    least = maximum(0.25 * vertical, 0.001 * WIDTH * thickness)
    rules = [DetailingRule("horizontal-steel", "9.6.3", "mm²/m", 2 * bars.area, least)]
    if not precast:
        size = sheet.given("k_h", clip(1 - 0.35 * (thickness - 300) / 500, 0.65, 1.0))
        concrete = sheet.given("b_c", WIDTH, "mm") * sheet.given("h_c", thickness, "mm")
        least = size * 0.5 * materials.fctm * concrete / materials.fyk
        least = sheet.step("A_s,cr", least, "mm²/m", "EC2 7.3.2", "step.early-cracking")
        rules.append(DetailingRule("early-cracking", "7.3.2", "mm²/m", 2 * bars.area, least))
    return rules


def lengthwise_rule(main: Num, bars: Bars) -> DetailingRule:
    """Of one mat of a base."""
    return DetailingRule("lengthwise-steel", "9.3.1.1", "mm²/m", bars.area, 0.2 * main)


def spacing_rule(thinnest: Millimetres, bars: Bars) -> DetailingRule:
    return DetailingRule("spacing", "9.3.1.1", "mm", minimum(2 * thinnest, WIDEST), bars.spacing)


def durability_rules(concrete: Concrete, materials: Materials) -> list[DetailingRule]:
    cover, grade = exposure_of(concrete)
    return [
        DetailingRule("cover", "4.4.1", "mm", plain(materials.cover), cover + TOLERANCE),
        DetailingRule("grade", "E.1", "MPa", plain(materials.fck), GRADES[grade]),
    ]
