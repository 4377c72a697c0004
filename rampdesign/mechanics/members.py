"""Bending moment and shear in the stem, the toe and the heel, under design loads."""

from itertools import product
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.actions import Surface, placed_again
from rampdesign.mechanics.body import Body, free_body
from rampdesign.mechanics.equilibrium import (
    Stance,
    contact,
    eccentricity,
    leaning_starts,
    resultant,
    stance_factor,
)
from rampdesign.mechanics.forces import Factors, Force, Role
from rampdesign.mechanics.governing import Goal, governing
from rampdesign.mechanics.ledger import Ledger, Totals
from rampdesign.mechanics.load_sets import LoadSets
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.strata import THIN, Strength, lowest_angle
from rampdesign.model.outline import Side, stem_projections
from rampdesign.working.maths import absolute, clip, divide, is_zero, times, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

STATIONS = 11
STANCES = np.array(list(product((True, False), repeat=3)))[:, :, None]  # toe, wall, fill


class Situation(NamedTuple):
    """Design loads: a row of factors, the loads that may act, and the soil's strength."""

    name: str
    factors: Factors
    sets: LoadSets
    clause: str
    strength: Strength = Strength()


class Envelope(NamedTuple):
    """The extremes along a member, from its free end to its root.

    A moment is positive with tension on the stem's back, under the toe, or on top of the heel.
    """

    member: str
    stations: Num  # the y of a stem or a pile, or the x of a slab
    moment: tuple[Num, Num]  # greatest, least
    shear: tuple[Num, Num]


def envelopes(site: Site, situation: Situation) -> list[Envelope]:
    outline = site.outline
    levels = np.linspace(outline.height, outline.foot, STATIONS)
    changes = [slab.bottom for slab in outline.slabs if slab.bottom > outline.foot]
    levels = np.unique([*levels, *changes[:40]])[::-1]
    stem = stem_body(site, np.minimum(levels, outline.height - 1e-6), situation.strength, SILENT)
    extremes = [
        sign * stem_effect(stem, situation, bending, sign)
        for bending in (True, False)
        for sign in (1, -1)
    ]
    found = [_envelope("stem", levels, extremes)]
    base = free_body(site, 0.0, situation.strength, SILENT)
    for member, length in zip(("toe", "heel"), stem_projections(outline), strict=True):
        if length > THIN:
            reach = np.linspace(0, length, STATIONS)
            ledgers = _slab_ledgers(base, situation, member, reach, STANCES.swapaxes(0, 1), SILENT)
            extremes = []
            for bending, sign in product((True, False), (1, -1)):
                case = governing(
                    ledgers,
                    _slab_goal(base, situation.clause, member, reach, bending, sign),
                    situation.sets,
                )
                extremes.append(sign * np.max(case.effect + np.zeros((len(STANCES), 1)), axis=0))
            found.append(
                _envelope(member, reach if member == "toe" else base.width - reach, extremes)
            )
    return found


def _envelope(member: str, stations: Num, extremes: list[Num]) -> Envelope:
    rows = [np.ravel(extreme) + np.zeros(len(stations)) for extreme in extremes]
    return Envelope(member, stations, (rows[0], rows[1]), (rows[2], rows[3]))


def stem_body(site: Site, level: Num, strength: Strength, sheet: Sheet) -> Body:
    """The stem above a level, with the vehicles placed anew on its own, narrower wedge."""
    if site.segment.analysis.mode == "spatial":
        angle = lowest_angle(site.behind, level)
        surface = Surface(site.project, site.segment, site.edge, site.height - level, angle)
        loads = sheet.under("pressure")
        site = site._replace(actions=tuple(placed_again(a, surface, loads) for a in site.actions))
    return free_body(site, level, strength, sheet)


def stem_effect(
    body: Body, situation: Situation, bending: bool, sign: int = 1, sheet: Sheet = SILENT
) -> Num:
    """The greatest of `sign` × the moment about a section's middle, or of the shear in it.

    The stem is one piece, so no water lifts it.
    """
    factors = situation.factors
    if sign < 0:  # the least is found with earth pressure unfactored
        high = factors.high
        factors = factors._replace(
            high=lambda source, thrust: 1.0 if thrust else high(source, thrust)
        )
    middle = sheet.given("b", body.width, "m") / 2

    def measure(force: Force) -> Totals:
        if force.role in (Role.TOE, Role.UPLIFT) or (force.vertical and not bending):
            return (0.0,)
        effect = force.moment if bending else force.value
        if force.vertical:
            effect = force.value * middle - force.moment
            if not np.any(abs(plain(effect)) > THIN):
                return (0.0,)
        if force.role is Role.THRUST:
            return (times(factors.harming(force), effect),)
        holding = 0.0 if force.role is Role.DECK else factors.holding(force)
        return (times(where(sign * plain(effect) > 0, factors.harming(force), holding), effect),)

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        symbol, unit = ("M_d", "kNm/m") if bending else ("Q_d", "kN/m")
        title = "step.root-moment" if bending else "step.root-shear"
        return 1.0, sign * sheet.step(symbol, totals[0], unit, situation.clause, title)

    ledger = Ledger((body, factors, measure))
    return governing([ledger], Goal(judge, [(float(sign),)]), situation.sets, sheet).effect


def work_slab(
    base: Body, plain_base: Body, situation: Situation, member: str, sheet: Sheet
) -> None:
    """Record the greatest moment at a slab's root, and the shear that goes with it."""
    length = float(stem_projections(base.site.outline)[member == "heel"])
    goal = _slab_goal(plain_base, situation.clause, member, length, True, 1)
    ledgers = _slab_ledgers(plain_base, situation, member, length, STANCES.swapaxes(0, 1), SILENT)
    effects = governing(ledgers, goal, situation.sets).effect + np.zeros((len(STANCES), 1))
    stance = [bool(flag) for flag in STANCES[int(effects.argmax()), :, 0]]
    governing(
        _slab_ledgers(base, situation, member, length, stance, sheet), goal, situation.sets, sheet
    )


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


def _slab_ledgers(
    base: Body, situation: Situation, member: str, reach: Num, flags: Num, sheet: Sheet
) -> list[Ledger]:
    """(ΣV, ΣM, the load on the slab beyond a station, its moment), with and without the deck."""
    x = reach if member == "toe" else base.width - reach

    def on_slab(force: Force) -> tuple[Num, Num]:
        share, lever = part_before(force, x)
        if member == "heel":
            share, lever = 1 - share, lever - (x - force.arm)
        if not sheet.recording:
            return share, lever
        if abs(share) < THIN:
            return 0.0, 0.0
        index = force.symbol.replace("_", "")
        arm = sheet.given(f"a_{index}", float(lever / share), "m")
        share = 1.0 if abs(share - 1) < THIN else sheet.given(f"n_{index}", float(share))
        return share, share * arm

    def ledger(stance: Stance) -> Ledger:
        whole = resultant(situation.factors, stance)

        def measure(force: Force) -> Totals:
            if not force.vertical or is_zero(force.value):
                return (*whole(force), 0.0, 0.0)
            load = times(stance_factor(force, situation.factors, stance), force.value)
            return (*whole(force), *(times(load, part) for part in on_slab(force)))

        return Ledger((base, situation.factors, measure))

    return [ledger(Stance(deck, *flags)._replace(heavy_toe=True)) for deck in (True, False)]


def _slab_goal(base: Body, clause: str, member: str, reach: Num, bending: bool, sign: int) -> Goal:
    width = base.width
    upwards = 1 if member == "toe" else -1

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical, offset = eccentricity(totals, width, sheet, clause)
        # A resultant off the base has no equilibrium: the nearest is all of it at the edge.
        limit = 0.4999 * width
        offset = where(absolute(offset) < limit, offset, where(offset > 0, limit, -limit))
        vertical = where(vertical > 0, vertical, 0.0)
        peak, least, length = contact(vertical, offset, width, sheet, clause)
        toward = upwards * offset >= 0  # whether the peak is at this slab's end
        end, other = where(toward, peak, least), where(toward, least, peak)
        c = sheet.given("c", reach, "m")
        lifted = where(toward | (length >= width), 0.0, sheet.given("B", width, "m") - length)
        pressed = c - lifted
        pressed = where((pressed > 0) & (pressed < length), pressed, clip(pressed, 0.0, length))
        pressed = sheet.step("t", pressed, "m", clause, "step.under-slab")
        inner = sheet.step("p_t", end + (other - end) * divide(pressed, length), "kPa", clause)
        push = sheet.step("Q_p", (end + inner) / 2 * pressed, "kN/m", clause)
        gap = where(c - lifted > length, c - lifted - pressed, 0.0)
        turn = sheet.step("M_p", (2 * end + inner) * pressed**2 / 6 + push * gap, "kNm/m", clause)
        load = sheet.step("Q_l", totals[2], "kN/m", clause, "step.on-slab")
        moment = sheet.step("M_l", totals[3], "kNm/m", clause)
        shear = sheet.step(
            "Q_d", push - load if upwards > 0 else load - push, "kN/m", clause, "step.slab-root"
        )
        moment = sheet.step("M_d", turn - moment if upwards > 0 else moment - turn, "kNm/m", clause)
        return 1.0, sign * (moment if bending else shear)

    return Goal(judge, leaning_starts(width, 4), is_ratio=False)
