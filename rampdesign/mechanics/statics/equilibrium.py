"""What each force adds to a balance, and the pressure under a section."""

from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import WALL, Factors, Force, Role
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.statics.sums import Measure, Totals
from rampdesign.model.schema.units import Kilonewtons, Kilopascals, Metres, Ratio
from rampdesign.working.maths import absolute, anywhere, divide, everywhere, times, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num

NEVER_HOLD = (Role.DECK, Role.TOE)


def by_sign(force: Force, factors: Factors, holding: Num) -> Totals:
    """A moment on the side that its sign puts it: (holding, overturning)."""
    holds = holding > 0
    helps = times(factors.holding(force), holding) if anywhere(holds) else 0.0
    harms = 0.0 if everywhere(holds) else times(factors.harming(force), -holding)
    return where(holds, helps, 0.0), where(holds, 0.0, harms)


def overturning(factors: Factors) -> Measure:
    """Moments about the front edge: (holding, overturning)."""

    def measure(force: Force) -> Totals:
        if force.role in NEVER_HOLD:
            return 0.0, 0.0
        if force.role is Role.WEIGHT:
            return times(factors.holding(force), force.moment), 0.0
        if force.role in (Role.APPLIED, Role.LIP):
            return by_sign(force, factors, force.moment if force.vertical else -force.moment)
        moment = times(factors.harming(force), force.moment)
        if force.role is Role.UPLIFT:
            return 0.0, -moment
        return (moment, 0.0) if force.vertical else (0.0, moment)

    return measure


class Stance(NamedTuple):
    """How the vertical loads are taken. A `Num` may be an array, to try several at once."""

    deck: bool = False  # variable surface loads over the base act
    toe: Num = False  # so does what lies over the toe
    heavy_wall: Num = False  # the wall takes its high factor
    heavy_fill: Num = False
    heavy_toe: bool = False
    lip: bool = True  # variable loads on an overhanging crest act


RELIABLE = Stance(lip=False)  # nothing that cannot be relied on to hold


def stance_factor(force: Force, factors: Factors, stance: Stance) -> Ratio:
    if force.role in (Role.DECK, Role.LIP):
        acts = stance.deck if force.role is Role.DECK else stance.lip
        return factors.harming(force) if acts else 0.0
    if force.role is Role.TOE:
        heavy = stance.heavy_toe or isinstance(force.source, Action)
        return where(stance.toe, factors.harming(force) if heavy else factors.holding(force), 0.0)
    if force.role in (Role.THRUST, Role.UPLIFT):
        return factors.harming(force)
    harming, holding = factors.harming(force), factors.holding(force)
    if not force.vertical:
        return where(force.value > 0, harming, holding)
    structural = force.source is WALL or (
        isinstance(force.source, Action) and force.source.kind == "force"
    )
    factor = where(stance.heavy_wall if structural else stance.heavy_fill, harming, holding)
    return where(force.value < 0, harming, factor) if force.role is Role.APPLIED else factor


def sliding(factors: Factors) -> Measure:
    """(ΣV, ΣH)."""

    def measure(force: Force) -> Totals:
        value = times(stance_factor(force, factors, RELIABLE), force.value)
        return (value, 0.0) if force.vertical else (0.0, value)

    return measure


def resultant(factors: Factors, stance: Stance, shear: bool = False) -> Measure:
    """(ΣV, ΣM about the front edge with holding positive), and ΣH if `shear`."""

    def measure(force: Force) -> Totals:
        factor = stance_factor(force, factors, stance)
        moment = times(factor, force.moment)
        if force.vertical:
            return (times(factor, force.value), moment, 0.0)[: 2 + shear]
        return (0.0, -moment, times(factor, force.value)) if shear else (0.0, -moment)

    return measure


def leaning_starts(width: Metres, size: int = 2) -> list[Totals]:
    """Directions, in (ΣV, ΣM, …), that move the resultant forwards and backwards."""
    rest = (0.0,) * (size - 2)
    return [(width / 2, -1.0, *rest), (-width / 2, 1.0, *rest)]


def eccentricity(
    totals: Totals, width: Metres, sheet: Sheet, clause: str
) -> tuple[Kilonewtons, Metres]:
    """ΣV, and the resultant's distance forwards from the middle. Afloat, that is infinite."""
    vertical = sheet.step("ΣV", totals[0], "kN/m", clause, "step.resultant")
    moment = sheet.step("ΣM", totals[1], "kNm/m", clause)
    if not anywhere(vertical > 0):
        return vertical, np.inf
    offset = sheet.given("B", width, "m") / 2 - divide(moment, vertical, -np.inf)
    return vertical, sheet.step("e", offset, "m", clause)


class Contact(NamedTuple):
    """The trapezoid or triangle of pressure. With the resultant outside, its peak is infinite."""

    peak: Kilopascals
    least: Kilopascals
    length: Metres


def contact(
    vertical: Kilonewtons, offset: Metres, width: Metres, sheet: Sheet, clause: str
) -> Contact:
    b, e = sheet.given("B", width, "m"), absolute(offset)
    inside, whole = e < width / 2, e <= width / 6
    if not anywhere(inside):
        return Contact(np.inf, 0.0, 0.0)
    e = where(inside, e, 0.0)
    if everywhere(whole):
        length, title = b, "step.trapezoid"
    else:
        length, title = (
            sheet.step("B_c", where(whole, b, 3 * (b / 2 - e)), "m", clause, "step.triangle"),
            "",
        )
    peak = where(whole, vertical / b * (1 + 6 * e / b), 2 * vertical / length)
    peak = sheet.step("p_max", where(inside, peak, np.inf), "kPa", clause, title)
    least: Num = 0.0
    if anywhere(whole):
        least = sheet.step(
            "p_min", where(whole, vertical / b * (1 - 6 * e / b), 0.0), "kPa", clause
        )
    return Contact(peak, least, where(inside, length, 0.0))


def pile_moments(factors: Factors, anchor: Metres | None) -> Measure:
    """(passive, active) about the cut, or about an anchor at a height above it."""

    def measure(force: Force) -> Totals:
        if force.vertical:
            return 0.0, 0.0
        passive = force.role is Role.PASSIVE
        value, moment = (-force.value, -force.moment) if passive else (force.value, force.moment)
        moment = moment if anchor is None else value * anchor - moment
        if passive:
            return times(factors.holding(force), moment), 0.0
        if force.role is Role.APPLIED:
            return by_sign(force, factors, -moment)
        return 0.0, times(factors.harming(force), moment)

    return measure
