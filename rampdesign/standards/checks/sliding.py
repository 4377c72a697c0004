"""Sliding on the base, or on a horizontal section."""

from rampdesign.mechanics.forces import Factors
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.contact import leaning
from rampdesign.mechanics.statics.equilibrium import LIGHTEST, Resultant, resultant
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.mechanics.statics.superposition import Superposition
from rampdesign.model.schema.units import Ratio
from rampdesign.standards.checks.bearing import effective_base, undrained_strength
from rampdesign.standards.declaration import CheckKind, Location
from rampdesign.standards.resistance import ResistanceFactors
from rampdesign.working.maths import minimum
from rampdesign.working.sheet import Sheet

SLIDING = CheckKind("sliding", unit="kN/m", locations=(Location.BASE, Location.SECTION))
FORWARDS = Resultant(vertical=-1.0, horizontal=1.0)


def sliding(
    body: Body, sheet: Sheet, *, factors: Factors, sets: LoadSets, friction: Ratio
) -> LoadCase[Resultant]:
    """Friction μ·ΣV against the thrust, in kN/m (BN 8)."""
    clause = "BN 8"

    def balance(forces: Resultant, sheet: Sheet) -> Balance:
        vertical = sheet.step("ΣV", forces.vertical, "kN/m", clause, "step.vertical")
        thrust = sheet.step("ΣH", forces.horizontal, "kN/m", clause, "step.horizontal")
        held = sheet.given("μ", friction) * vertical
        return Balance(sheet.step("R_T", held, "kN/m", clause, "step.friction"), thrust)

    sums = Superposition(resultant(body, factors, LIGHTEST, moment=False))
    return governing([sums], LimitState(balance, [FORWARDS]), sets, sheet)


def design_sliding(
    body: Body,
    sheet: Sheet,
    *,
    factors: Factors,
    sets: LoadSets,
    friction: Ratio,
    divisors: ResistanceFactors,
) -> LoadCase[Resultant]:
    """In kN/m: drained and, where cᵤ is given, undrained, at most 0.4·V′ (EC7 6.5.3)."""
    clause, soft = "EC7 6.5.3", body.site.ground.foundation.soil.undrained_strength is not None

    def balance(forces: Resultant, sheet: Sheet) -> Balance:
        if soft:
            vertical, width = effective_base(forces, body.width, sheet, clause)
        else:
            vertical = sheet.step("ΣV", forces.vertical, "kN/m", clause, "step.vertical")
        thrust = sheet.step("ΣH", forces.horizontal, "kN/m", clause, "step.horizontal")
        divisor = sheet.given("γ_Rh", divisors.sliding)
        on_angle = sheet.given("γ_φ", divisors.strength.friction)
        held = sheet.given("μ", friction) * vertical / (on_angle * divisor)
        strength = undrained_strength(body.site.ground, divisors, sheet)
        if strength is not None:
            held = minimum(held, minimum(width * strength / divisor, 0.4 * vertical))
        return Balance(sheet.step("R_d", held, "kN/m", clause, "step.friction"), thrust)

    limit = LimitState(
        balance, [FORWARDS, *(leaning(body.width) if soft else ())], is_ratio=not soft
    )
    return governing([Superposition(resultant(body, factors, LIGHTEST))], limit, sets, sheet)
