"""A pile's balance of moments, and the least embedment that gives it (BN 7.1)."""

from collections.abc import Callable

import numpy as np

from rampdesign.mechanics.forces import Factors, Force, Role
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import Moments, by_sign
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.mechanics.statics.superposition import Summand, Superposition
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.working.maths import times, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Array, Num

CLAUSE = "BN 7.1"
DEEPEST = 40.0  # m of embedment that are tried


def anchor_height(body: Body, sheet: Sheet) -> Metres | None:
    """The anchor's height above the cut; None for a cantilever."""
    depth = body.site.wall.anchor_depth
    return None if depth is None else sheet.given("y_A", body.height - depth, "m")


def _about_pivot(body: Body, factors: Factors, anchor: Metres | None) -> Summand[Moments]:
    """Passive and active moments about the cut, or about an anchor at a height above it."""

    def contribution(force: Force) -> Moments:
        if force.vertical:
            return Moments()
        passive = force.role is Role.PASSIVE
        value, moment = (-force.value, -force.moment) if passive else (force.value, force.moment)
        moment = moment if anchor is None else value * anchor - moment
        if passive:
            return Moments(holding=times(factors.holding(force), moment))
        if force.role is Role.APPLIED:
            return by_sign(force, factors, -moment)
        return Moments(overturning=times(factors.harming(force), moment))

    return Summand(body, factors, contribution)


def moment_balance(
    body: Body, sheet: Sheet, *, factors: Factors, sets: LoadSets, divisor: Ratio = 1.0
) -> LoadCase[Moments]:
    """Passive against active moment in kNm/m, about the anchor or a cantilever's turning point."""
    sheet.assume("pile")
    anchor = anchor_height(body, sheet)

    def balance(sums: Moments, sheet: Sheet) -> Balance:
        title = "step.about-pivot" if anchor is None else "step.about-anchor"
        passive = sheet.step("M_p", sums.holding / divisor, "kNm/m", CLAUSE, title)
        return Balance(passive, sheet.step("M_a", sums.overturning, "kNm/m", CLAUSE))

    limit = LimitState(balance, [Moments(holding=-1.0, overturning=1.0)])
    case = governing([Superposition(_about_pivot(body, factors, anchor))], limit, sets, sheet)
    if anchor is None:
        return case
    # With the anchor below the centre of pressure the pile turns the other way, and this method
    # says nothing of that: it is no pass.
    return case._replace(resistance=where(case.effect > 0, case.resistance, 0.0))


def least_depth(utilisation: Callable[[Array], Num]) -> float | None:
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
