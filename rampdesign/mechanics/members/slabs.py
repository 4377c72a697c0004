"""Bending moment and shear in the toe and the heel, under design loads."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.strata import THIN
from rampdesign.mechanics.members.envelopes import (
    STATIONS,
    Envelope,
    Situation,
    chief_forces,
    envelope_of,
    on_both_sides,
)
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body, free_body
from rampdesign.mechanics.statics.distribution import part_before
from rampdesign.mechanics.statics.equilibrium import (
    Stance,
    contact,
    eccentricity,
    leaning_starts,
    resultant,
    stance_factor,
)
from rampdesign.mechanics.statics.governing import Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Totals
from rampdesign.working.maths import absolute, clip, divide, is_zero, times, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num

STANCES = np.array(list(product((True, False), repeat=3)))[:, :, None]  # toe, wall, fill


def slab_envelopes(site: Site, situation: Situation) -> Iterator[Envelope]:
    base = free_body(site, 0.0, situation.strength, SILENT)
    standing = (one for one in site.actions if one.vertical and one.near < base.width)
    posts = [one.near for one in chief_forces(standing)]
    for member, length in zip(("toe", "heel"), site.outline.projections(), strict=True):
        if length > THIN:
            jumps = posts if member == "toe" else [base.width - x for x in posts]
            reach = on_both_sides(np.linspace(0, length, STATIONS), jumps)
            ledgers = _slab_ledgers(base, situation, member, reach, STANCES.swapaxes(0, 1), SILENT)
            extremes = []
            for bending, sign in product((True, False), (1, -1)):
                goal = _slab_goal(base, situation.clause, member, reach, bending, sign)
                effects = governing(ledgers, goal, situation.sets).effect
                extremes.append(sign * np.max(effects + np.zeros((len(STANCES), 1)), axis=0))
            yield envelope_of(member, reach if member == "toe" else base.width - reach, extremes)


def work_slab(
    base: Body, plain_base: Body, situation: Situation, member: str, sign: int, sheet: Sheet
) -> None:
    """Record the greatest moment of this sign at a slab's root, and the shear there."""
    length = float(base.site.outline.projections()[member == "heel"])
    goal = _slab_goal(plain_base, situation.clause, member, length, True, sign)
    ledgers = _slab_ledgers(plain_base, situation, member, length, STANCES.swapaxes(0, 1), SILENT)
    effects = governing(ledgers, goal, situation.sets).effect + np.zeros((len(STANCES), 1))
    stance = [bool(flag) for flag in STANCES[int(effects.argmax()), :, 0]]
    governing(
        _slab_ledgers(base, situation, member, length, stance, sheet), goal, situation.sets, sheet
    )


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
