"""Envelopes of bending moment and shear under design loads, and those of the stem."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import Factors, Force, Role
from rampdesign.mechanics.ground.strata import THIN, Strength
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.site import Site, down_to
from rampdesign.mechanics.statics.body import Body, free_body
from rampdesign.mechanics.statics.governing import Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Totals
from rampdesign.working.maths import times, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

STATIONS = 11  # evenly spaced
MOST_FORCES = 20  # that get stations of their own
BESIDE = 2e-6  # m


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


def on_both_sides(stations: Num, jumps: list[Num]) -> Num:
    """The stations, in their order, with one more on each side of every jump among them."""
    low, high = stations.min() + 2 * BESIDE, stations.max() - 2 * BESIDE
    sides = [at + gap for at in jumps if low < at < high for gap in (-BESIDE, BESIDE)]
    return np.unique([*stations, *sides])[:: 1 if stations[0] <= stations[-1] else -1]


def chief_forces(actions: Iterable[Action]) -> list[Action]:
    """The greatest of these forces."""
    acting = [one for one in actions if one.kind == "force" and (one.horizontal or one.vertical)]
    return sorted(acting, key=lambda one: -abs(one.horizontal) - abs(one.vertical))[:MOST_FORCES]


def force_levels(site: Site) -> list[Num]:
    """Where forces enter a stem or a pile, below its crest."""
    lowered = chief_forces(one for one in site.actions if one.load and one.load.height < 0)
    return [site.height + one.load.height for one in lowered if one.load]


def stem_envelope(site: Site, situation: Situation) -> Envelope:
    outline = site.outline
    levels = np.linspace(outline.height, outline.foot, STATIONS)
    changes = [slab.bottom for slab in outline.slabs if slab.bottom > outline.foot]
    levels = on_both_sides(np.unique([*levels, *changes[:40]])[::-1], force_levels(site))
    stem = stem_body(site, np.minimum(levels, outline.height - 1e-6), situation.strength, SILENT)
    extremes = [
        sign * stem_effect(stem, situation, bending, sign)
        for bending in (True, False)
        for sign in (1, -1)
    ]
    return envelope_of("stem", levels, extremes)


def envelope_of(member: str, stations: Num, extremes: list[Num]) -> Envelope:
    rows = [np.ravel(extreme) + np.zeros(len(stations)) for extreme in extremes]
    return Envelope(member, stations, (rows[0], rows[1]), (rows[2], rows[3]))


def stem_body(site: Site, level: Num, strength: Strength, sheet: Sheet) -> Body:
    """The stem above a level, with the vehicles placed anew on its own, narrower wedge."""
    return free_body(down_to(site, level, sheet.under("pressure")), level, strength, sheet)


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
        holding = 0.0 if force.role in (Role.DECK, Role.LIP) else factors.holding(force)
        return (times(where(sign * plain(effect) > 0, factors.harming(force), holding), effect),)

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        symbol, unit = ("M_d", "kNm/m") if bending else ("Q_d", "kN/m")
        title = "step.root-moment" if bending else "step.root-shear"
        return 1.0, sign * sheet.step(symbol, totals[0], unit, situation.clause, title)

    ledger = Ledger((body, factors, measure))
    return governing([ledger], Goal(judge, [(float(sign),)]), situation.sets, sheet).effect
