"""Tension in masonry and plain concrete."""

from rampdesign.mechanics.forces import UNFACTORED
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.contact import leaning
from rampdesign.mechanics.statics.equilibrium import Resultant
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.standards.checks.base_pressure import pressing_patterns
from rampdesign.standards.declaration import CheckKind, Details, Location
from rampdesign.working.maths import absolute, divide
from rampdesign.working.sheet import Sheet

TENSION = CheckKind("tension", unit="kPa", locations=(Location.SECTION,))
CLAUSE = "BN 8"


def section_tension(body: Body, sheet: Sheet, *, sets: LoadSets) -> LoadCase[Resultant]:
    """Bending stress at an edge against mean compression plus allowable tension, in kPa (BN 8)."""
    sheet.assume("sections")

    def balance(forces: Resultant, sheet: Sheet) -> Balance:
        vertical = sheet.step("ΣV", forces.vertical, "kN/m", CLAUSE, "step.resultant")
        moment = sheet.step("ΣM", forces.moment, "kNm/m", CLAUSE)
        b = sheet.given("b", body.width, "m")
        allowable = sheet.unless_zero("R_t", body.site.wall.allowable_tension, "kPa")
        held = sheet.step("σ_N", divide(vertical, b) + allowable, "kPa", CLAUSE, "step.compression")
        bending = divide(6 * absolute(vertical * b / 2 - moment), b**2)
        return Balance(held, sheet.step("σ_M", bending, "kPa", CLAUSE, "step.bending"))

    limit = LimitState(balance, leaning(body.width))
    return governing(pressing_patterns(body, UNFACTORED), limit, sets, sheet)


def edge_tension(body: Body, case: LoadCase[Resultant], sheet: Sheet) -> Details:
    return {"edge_tension": case.effect - case.resistance + body.site.wall.allowable_tension}
