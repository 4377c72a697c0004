"""The bearing resistance of a strip (EN 1997-1, 6.5.2 and Annex D)."""

import math
from itertools import product
from typing import NamedTuple

from rampdesign.mechanics.forces import UNFACTORED, Factors, Force
from rampdesign.mechanics.ground.coefficients import Strength, design_angle, design_cohesion
from rampdesign.mechanics.ground.ground_model import GroundModel
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.contact import eccentric_load, leaning
from rampdesign.mechanics.statics.equilibrium import LoadPattern, Resultant, resultant
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.mechanics.statics.superposition import Summand, Superposition
from rampdesign.model.schema.units import KilonewtonMetres, Kilonewtons, Kilopascals, Metres
from rampdesign.standards.checks.base_pressure import deck_states
from rampdesign.standards.declaration import CheckKind, Details, Location
from rampdesign.standards.resistance import ResistanceFactors
from rampdesign.working.maths import (
    absolute,
    anywhere,
    divide,
    exp,
    is_zero,
    maximum,
    minimum,
    sqrt,
    tan,
    where,
)
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import plain

BEARING = CheckKind("bearing", unit="kN/m", locations=(Location.BASE,))
FLATTEST = 1e-4  # degrees: at φ′ = 0 the drained formulas are taken at their limit


class BaseForces(NamedTuple):
    """The resultant that gives e and the inclination, and the design ΣV where that is another."""

    vertical: Kilonewtons = 0.0
    moment: KilonewtonMetres = 0.0
    horizontal: Kilonewtons = 0.0
    design_vertical: Kilonewtons = 0.0


class EffectiveBase(NamedTuple):
    vertical: Kilonewtons
    width: Metres


def effective_base(
    forces: Resultant | BaseForces, width: Metres, sheet: Sheet, clause: str
) -> EffectiveBase:
    """ΣV in kN/m, and B′ = B − 2e in m (D.1)."""
    load = eccentric_load(Resultant(forces.vertical, forces.moment), width, sheet, clause)
    effective = sheet.given("B", width, "m") - 2 * absolute(load.eccentricity)
    effective = sheet.step("B′", where(effective > 0, effective, 0.0), "m", clause)
    return EffectiveBase(load.vertical, effective)


def drained(
    ground: GroundModel, strength: Strength, base: EffectiveBase, shear: Kilonewtons, sheet: Sheet
) -> Kilopascals:
    """R/A′ in kPa (D.4). It is 0 where the load leans more than the inclination factors allow."""
    clause, (dry, wet), (vertical, width) = "EC7 D.4", ground.foundation, base
    under_water = ground.water.present
    weight = where(under_water, wet.unit_weight, dry.unit_weight)
    weight = sheet.given("γ′" if anywhere(under_water) else "γ", weight, "kN/m³")
    soil = dry._replace(
        angle=sheet.given("φ′", maximum(plain(dry.friction_angle), FLATTEST), "°"),
        cohesion=sheet.unless_zero("c′", dry.cohesion, "kPa"),
    )
    phi, cohesion = design_angle(soil, strength, sheet), design_cohesion(soil, strength, sheet)
    overburden = sheet.step("q′", ground.overburden(sheet), "kPa", clause, "step.overburden-beside")
    nq = exp(sheet.given("π", math.pi) * tan(phi)) * tan(45 + phi / 2) ** 2
    nq = sheet.step("N_q", nq, "", clause, "step.bearing-factors")
    ny = sheet.step("N_γ", 2 * (nq - 1) * tan(phi), "", clause)
    grip = 0.0 if is_zero(cohesion) else width * cohesion / tan(phi)
    upright = 1 - divide(shear, vertical + grip, 1.0)
    upright = sheet.step("i", where(upright > 0, upright, 0.0), "", clause, "step.inclination")
    iq = sheet.step("i_q", upright**2, "", clause)
    iy = sheet.step("i_γ", upright**3, "", clause)
    pressure = overburden * nq * iq + 0.5 * weight * width * ny * iy
    if not is_zero(cohesion):
        nc = sheet.step("N_c", (nq - 1) / tan(phi), "", clause)
        ic = sheet.step("i_c", iq - (1 - iq) / (nc * tan(phi)), "", clause)
        pressure = cohesion * nc * ic + pressure
    pressure = where(pressure > 0, pressure, 0.0)
    return sheet.step("q_f", pressure, "kPa", clause, "step.bearing-drained")


def undrained_strength(
    ground: GroundModel, divisors: ResistanceFactors, sheet: Sheet
) -> Kilopascals | None:
    """The foundation's design cᵤ in kPa, if it has one (2.4.6.2)."""
    strength = ground.foundation.soil.undrained_strength
    if strength is None:
        return None
    design = sheet.given("c_u", strength, "kPa") / sheet.given("γ_cu", divisors.undrained_strength)
    return sheet.step("c_ud", design, "kPa", "EC7 2.4.6.2", "step.undrained-strength")


def undrained(
    ground: GroundModel, strength: Kilopascals, width: Metres, shear: Kilonewtons, sheet: Sheet
) -> Kilopascals:
    """R/A′ in kPa (D.3), net of the water pressure as the load is. It is 0 with H beyond A′·cᵤ."""
    clause, title = "EC7 D.3", "step.bearing-undrained"
    left = 1 - divide(shear, width * strength, 2.0)
    holds = left >= 0
    if not anywhere(holds):
        return sheet.step("q_fu", 0.0, "kPa", clause, title)
    ic = sheet.step("i_cu", (1 + sqrt(where(holds, left, 0.0))) / 2, "", clause, title)
    overburden = sheet.given("q′", ground.overburden(), "kPa")
    pressure = (sheet.given("π", math.pi) + 2) * strength * ic + overburden
    return sheet.step("q_fu", where(holds, pressure, 0.0), "kPa", clause)


def bearing(
    body: Body,
    sheet: Sheet,
    *,
    factors: Factors,
    sets: LoadSets,
    divisors: ResistanceFactors,
    starred: bool,
) -> LoadCase[BaseForces]:
    """R against V on B′, in kN/m. `starred` finds e and the inclination from unfactored forces."""
    clause, ground = "EC7 6.5.2", body.site.ground

    def balance(forces: BaseForces, sheet: Sheet) -> Balance:
        base = effective_base(forces, body.width, sheet, clause)
        shear = sheet.step("ΣH", forces.horizontal, "kN/m", clause)
        shear = where(shear >= 0, shear, -shear)
        pressure = drained(ground, divisors.strength, base, shear, sheet)
        strength = undrained_strength(ground, divisors, sheet)
        if strength is not None:
            pressure = minimum(pressure, undrained(ground, strength, base.width, shear, sheet))
        held = base.width * pressure / sheet.given("γ_Rv", divisors.bearing)
        load = forces.design_vertical if starred else base.vertical
        return Balance(
            resistance=sheet.step("R_d", held, "kN/m", clause, "step.bearing-resistance"),
            effect=sheet.step("V_d", load, "kN/m", clause, "step.design-vertical"),
        )

    def superposition(pattern: LoadPattern) -> Superposition[BaseForces]:
        row = UNFACTORED if starred else factors
        leaning_load = resultant(body, row, pattern).contribution
        summands = [Summand(body, row, lambda force: BaseForces(*leaning_load(force)))]
        if starred:
            design = resultant(body, factors, pattern, moment=False, shear=False).contribution

            def design_vertical(force: Force) -> BaseForces:
                return BaseForces(design_vertical=design(force).vertical)

            summands.append(Summand(body, factors, design_vertical))
        return Superposition(*summands)

    patterns = [
        LoadPattern(deck=deck, toe=True, heavy_wall=heavy, heavy_fill=heavy, heavy_toe=heavy)
        for deck, heavy in product(deck_states(body), (True,) if starred else (True, False))
    ]
    starts = [BaseForces(*start) for start in leaning(body.width)]
    starts += [BaseForces(vertical=1.0), BaseForces(vertical=-1.0, horizontal=3.0)]
    limit = LimitState(balance, starts, is_ratio=False)
    return governing(list(map(superposition, patterns)), limit, sets, sheet)


def loaded_width(body: Body, case: LoadCase[BaseForces], sheet: Sheet) -> Details:
    return {"effective_width": effective_base(case.state, body.width, SILENT, "").width}
