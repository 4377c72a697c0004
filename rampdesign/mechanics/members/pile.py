"""A pile's least embedment, and its bending and anchor force by free earth support (BN 7.1)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import Factors, Force, Role
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.members.envelopes import Envelope, Situation, force_levels, on_both_sides
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body, free_body, pile_level
from rampdesign.mechanics.statics.equilibrium import pile_moments
from rampdesign.mechanics.statics.governing import Case, Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Measure, Totals, placed
from rampdesign.working.maths import clip, divide, scalar, times, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

CLAUSE = "BN 7.1"
DEEPEST = 40.0  # m of embedment that are tried
STATIONS = 161


def anchor_height(body: Body, sheet: Sheet) -> Num:
    """The anchor's height above the cut; None for a cantilever."""
    depth = body.site.segment.wall.anchor_depth
    return None if depth is None else sheet.given("y_A", body.crest - depth, "m")


def moment_balance(
    body: Body, factors: Factors, sets: LoadSets, sheet: Sheet, divisor: Num = 1.0
) -> Case:
    """Passive against active moment, about the anchor or about a cantilever's turning point."""
    sheet.assume("pile")
    anchor = anchor_height(body, sheet)

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        title = "step.about-pivot" if anchor is None else "step.about-anchor"
        passive = sheet.step("M_p", totals[0] / divisor, "kNm/m", CLAUSE, title)
        return passive, sheet.step("M_a", totals[1], "kNm/m", CLAUSE)

    ledger = Ledger((body, factors, pile_moments(factors, anchor)))
    case = governing([ledger], Goal(judge, [(-1.0, 1.0)]), sets, sheet)
    if anchor is None:
        return case
    # With the anchor below the centre of pressure the pile turns the other way, and this method
    # says nothing of that: it is no pass.
    return case._replace(resistance=where(case.effect > 0, case.resistance, 0.0))


def least_depth(utilisation: Callable[[Num], Num]) -> float | None:
    """The least embedment from which `utilisation` is 1 or less; None if there is none."""
    depths = np.geomspace(0.01, DEEPEST, 48)
    for _ in range(4):
        enough = np.ravel(utilisation(depths) <= 1)
        if not enough.any():
            return None
        first = int(enough.argmax())
        found = float(depths[first])
        depths = np.linspace(depths[max(first - 1, 0)], found, 24)
    return found


def buildable(depth: float | None) -> float | None:
    return None if depth is None else math.ceil(depth * 1000) / 1000


class PileForces(NamedTuple):
    """Per metre of wall, under design loads, with the pile just long enough for them."""

    depth: float
    envelope: Envelope
    anchor_force: float | None


def pile_forces(site: Site, situation: Situation) -> PileForces | None:
    """None if no embedment balances the design loads."""

    def body_at(level: Num) -> Body:
        return free_body(site, level, situation.strength, SILENT)

    def balance(depths: Num) -> Num:
        body = body_at(pile_level(site, depths))
        return moment_balance(body, situation.factors, situation.sets, SILENT).severity

    depth = least_depth(balance)
    if depth is None:
        return None
    whole, anchor = body_at(pile_level(site, depth)), site.segment.wall.anchor_depth
    levels = np.linspace(site.height - 1e-6, whole.cut.level, STATIONS)
    held = [] if anchor is None else [site.height - anchor]
    levels = on_both_sides(levels, [*held, *force_levels(site)])
    part = body_at(levels)
    moment, shear = (
        tuple(
            sign * np.ravel(pile_effect(whole, part, situation, bending, sign)) for sign in (1, -1)
        )
        for bending in (True, False)
    )
    pull = None if anchor is None else scalar(anchor_force(whole, situation, SILENT))
    return PileForces(
        depth, Envelope("pile", levels, (moment[0], moment[1]), (shear[0], shear[1])), pull
    )


def _pushing(factors: Factors, bending: bool) -> Measure:
    """(active, passive) forces on a body, or their moments about its cut, both positive."""

    def measure(force: Force) -> Totals:
        effect = 0.0 if force.vertical else force.moment if bending else force.value
        if force.role is Role.PASSIVE:
            return 0.0, times(factors.holding(force), -effect)
        if force.role is Role.APPLIED:
            return times(
                where(force.value > 0, factors.harming(force), factors.holding(force)), effect
            ), 0.0
        return times(factors.harming(force), effect), 0.0

    return measure


def _about_anchor(whole: Body, factors: Factors, sheet: Sheet) -> Measure:
    """(active, passive) forces on the whole pile, then their moments about the anchor."""
    forces, moments = _pushing(factors, False), _pushing(factors, True)
    anchor = anchor_height(whole, sheet)

    def measure(force: Force) -> Totals:
        pushes = forces(force)
        return (
            *pushes,
            *(times(f, anchor) - m for f, m in zip(pushes, moments(force), strict=True)),
        )

    return measure


def _anchor_pull(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
    """The anchor force, and the share of passive pressure that the moments about it call on."""
    active = sheet.step("ΣE", totals[0], "kN/m", CLAUSE, "step.anchor-force")
    passive = sheet.step("ΣR", totals[1], "kN/m", CLAUSE)
    turning, holding = (
        sheet.step(s, m, "kNm/m", CLAUSE) for s, m in zip(("M_a", "M_p"), totals[2:4], strict=True)
    )
    used = sheet.step("n", divide(turning, holding), "", CLAUSE)
    return sheet.step("A_d", active - used * passive, "kN/m", CLAUSE), used


def anchor_force(whole: Body, situation: Situation, sheet: Sheet) -> Num:
    ledger = Ledger((whole, situation.factors, _about_anchor(whole, situation.factors, sheet)))
    goal = Goal(lambda totals, sheet: (1.0, _anchor_pull(totals, sheet)[0]), [(1.0, 0.0, 0.0, 0.0)])
    return governing([ledger], goal, situation.sets, sheet).effect


def pile_effect(
    whole: Body, part: Body, situation: Situation, bending: bool, sign: int, sheet: Sheet = SILENT
) -> Num:
    """The greatest of `sign` × the moment (tension on the fill's side) or shear at a cut.

    Passive pressure is a reaction, so under lighter loads only a share of it can push back.
    """
    factors, local = situation.factors, _pushing(situation.factors, bending)
    anchor = anchor_height(part, SILENT)
    accounts: list[tuple[Body, Factors, Measure]] = [(part, factors, local)]
    if anchor is not None or sign < 0:
        if anchor is None:
            about = placed(_pushing(factors, True), None, None, 0, 1)
        else:
            about = _about_anchor(whole, factors, SILENT)
        accounts = [
            (part, factors, placed(local, 0, 1, *[None] * 4)),
            (whole, factors, placed(about, None, None, 0, 1, 2, 3)),
        ]

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        active, passive = totals[:2]
        if anchor is not None:
            pull, used = _anchor_pull(totals[2:], sheet)
            lever = sheet.given("a_A", anchor, "m") if bending else 1.0
            passive = used * passive + where(anchor > 0, pull * lever, 0.0)
        elif sign < 0:
            passive = sheet.given("n", clip(divide(*totals[4:]), 0.0, 1.0)) * passive
        effect = sheet.step("M_d", active - passive, "kNm/m", CLAUSE, "step.pile-moment")
        return 1.0, sign * effect

    start = (float(sign), *(0.0,) * (5 if len(accounts) > 1 else 1))
    return plain(governing([Ledger(*accounts)], Goal(judge, [start]), situation.sets, sheet).effect)
