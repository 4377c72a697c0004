"""Checks that both standards make, on a body's sums."""

import numpy as np

from rampdesign.mechanics.forces import Factors, Role
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics import equilibrium
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import (
    Stance,
    contact,
    eccentricity,
    leaning_starts,
    resultant,
)
from rampdesign.mechanics.statics.governing import Case, Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Totals
from rampdesign.standards.trial import Trial
from rampdesign.working.maths import absolute, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num

AGAINST = [(-1.0, 1.0)]  # less resistance, and more effect


def overturning(body: Body, factors: Factors, sets: LoadSets, clause: str, sheet: Sheet) -> Case:
    """Holding against overturning moments, about the front edge."""

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        holding = sheet.step("M_u", totals[0], "kNm/m", clause, "step.holding")
        return holding, sheet.step("M_o", totals[1], "kNm/m", clause, "step.overturning")

    ledger = Ledger((body, factors, equilibrium.overturning(factors)))
    return governing([ledger], Goal(judge, AGAINST), sets, sheet)


def deck_states(body: Body) -> tuple[bool, ...]:
    """With and without the variable loads over the base, if there are any."""
    loaded = any(force.role is Role.DECK for one in body.variable for force in one.forces)
    return (False, True) if loaded else (False,)


def resultant_ledgers(body: Body, factors: Factors) -> list[Ledger]:
    return [
        Ledger((body, factors, resultant(factors, Stance(deck, toe=True))))
        for deck in deck_states(body)
    ]


def resultant_within(
    body: Body, factors: Factors, sets: LoadSets, part: int, clause: str, sheet: Sheet
) -> Case:
    """The eccentricity against the width over `part`. A wall afloat has no resistance."""

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical, offset = eccentricity(totals, body.width, sheet, clause)
        limit = sheet.step(
            "e_lim",
            sheet.given("B", body.width, "m") / part,
            "m",
            clause,
            "step.eccentricity-limit",
        )
        return where(vertical > 0, limit, 0.0), absolute(offset)

    goal = Goal(judge, [*leaning_starts(body.width), (-1.0, 0.0)])
    return governing(resultant_ledgers(body, factors), goal, sets, sheet)


def peak_pressure(
    body: Body, factors: Factors, sets: LoadSets, allowable: Num, clause: str, sheet: Sheet
) -> Case:
    """The peak of the pressure under the base, which is infinite with the resultant outside it."""

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical, offset = eccentricity(totals, body.width, sheet, clause)
        return sheet.given("p_dop", allowable, "kPa"), contact(
            vertical, offset, body.width, sheet, clause
        ).peak

    goal = Goal(judge, [*leaning_starts(body.width), (1.0, 0.0), (-1.0, 0.0)], is_ratio=False)
    return governing(resultant_ledgers(body, factors), goal, sets, sheet)


def pressure_details(body: Body, case: Case, sheet: Sheet) -> dict[str, Num]:
    """The resultant and the pressure diagram of a case whose sums start with (ΣV, ΣM)."""
    vertical, offset = eccentricity(case.totals, body.width, SILENT, "")
    peak, least, length = contact(vertical, offset, body.width, SILENT, "")
    found = {"vertical": vertical, "eccentricity": offset, "peak": peak, "least": least}
    return {**found, "contact": length + np.zeros_like(peak)}


def permeability_trials(site: Site, standard: str) -> list[Trial]:
    """The backfill's k against the least that the designer asks for."""
    drainage = site.segment.drainage
    if drainage is None or drainage.required_permeability is None:
        return []

    def run(body: Body, sheet: Sheet) -> Case:
        return Case(site.permeability, sheet.given("k_req", drainage.required_permeability, "m/s"))

    return [Trial("permeability", standard, "basic", "normative", 1.0, "3.2.3", run)]
