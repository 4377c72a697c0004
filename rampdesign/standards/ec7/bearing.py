"""The bearing resistance of a strip (EN 1997-1, Annex D)."""

import math

from rampdesign.mechanics.ground.strata import design_angle, design_cohesion
from rampdesign.mechanics.site import Site
from rampdesign.model.schema.units import Kilonewtons, Kilopascals, Metres
from rampdesign.standards.ec7.factors import FactorSet
from rampdesign.working.maths import (
    anywhere,
    divide,
    exp,
    is_zero,
    maximum,
    sqrt,
    tan,
    total,
    where,
)
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

FLATTEST = 1e-4  # degrees: at φ′ = 0 the drained formulas are taken at their limit


def _overburden(site: Site, sheet: Sheet) -> Kilopascals:
    """The effective stress beside the base, from the foundation soil over the embedment."""
    layers = [
        sheet.given("γ′" if part.wet else "γ", part.earth.unit_weight, "kN/m³")
        * sheet.given("D_w" if part.wet else "D", part.top - part.bottom, "m")
        for part in site.front
    ]
    return sheet.step("q′", total(layers), "kPa", "EC7 D.4", "step.overburden-beside")


def drained(
    site: Site,
    row: FactorSet,
    width: Metres,
    vertical: Kilonewtons,
    shear: Kilonewtons,
    sheet: Sheet,
) -> Kilopascals:
    """R/A′ (D.4). It is 0 where the load leans more than the inclination factors allow."""
    clause, (dry, wet) = "EC7 D.4", site.foundation
    under_water = (site.water_behind > 0) | (site.water_front > 0)
    weight = sheet.given(
        "γ′" if anywhere(under_water) else "γ",
        where(under_water, wet.unit_weight, dry.unit_weight),
        "kN/m³",
    )
    earth = dry._replace(
        friction_angle=sheet.given("φ′", maximum(plain(dry.friction_angle), FLATTEST), "°"),
        cohesion=sheet.unless_zero("c′", dry.cohesion, "kPa"),
    )
    phi, cohesion = (
        design_angle(earth, row.strength, sheet),
        design_cohesion(earth, row.strength, sheet),
    )
    overburden = _overburden(site, sheet)
    nq = exp(sheet.given("π", math.pi) * tan(phi)) * tan(45 + phi / 2) ** 2
    nq = sheet.step("N_q", nq, "", clause, "step.bearing-factors")
    ny = sheet.step("N_γ", 2 * (nq - 1) * tan(phi), "", clause)
    grip = 0.0 if is_zero(cohesion) else width * cohesion / tan(phi)
    upright = 1 - divide(shear, vertical + grip, 1.0)
    upright = sheet.step("i", where(upright > 0, upright, 0.0), "", clause, "step.inclination")
    iq = sheet.step("i_q", upright**2, "", clause)
    iy = sheet.step("i_γ", upright**3, "", clause)
    pressure: Num = overburden * nq * iq + 0.5 * weight * width * ny * iy
    if not is_zero(cohesion):
        nc = sheet.step("N_c", (nq - 1) / tan(phi), "", clause)
        ic = sheet.step("i_c", iq - (1 - iq) / (nc * tan(phi)), "", clause)
        pressure = cohesion * nc * ic + pressure
    return sheet.step(
        "q_f", where(pressure > 0, pressure, 0.0), "kPa", clause, "step.bearing-drained"
    )


def undrained_strength(site: Site, row: FactorSet, sheet: Sheet) -> Kilopascals | None:
    strength = site.foundation.dry.source.undrained_strength
    if strength is None:
        return None
    design = sheet.given("c_u", strength, "kPa") / sheet.given("γ_cu", row.undrained_strength)
    return sheet.step("c_ud", design, "kPa", "EC7 2.4.6.2", "step.undrained-strength")


def undrained(
    site: Site, strength: Kilopascals, width: Metres, shear: Kilonewtons, sheet: Sheet
) -> Kilopascals:
    """R/A′ (D.3), net of the water pressure as the load is. It is 0 where H is beyond A′·cᵤ."""
    clause = "EC7 D.3"
    left = 1 - divide(shear, width * strength, 2.0)
    holds = left >= 0
    if not anywhere(holds):
        return sheet.step("q_fu", 0.0, "kPa", clause, "step.bearing-undrained")
    ic = sheet.step(
        "i_cu", (1 + sqrt(where(holds, left, 0.0))) / 2, "", clause, "step.bearing-undrained"
    )
    overburden = sheet.given("q′", _overburden(site, SILENT), "kPa")
    pressure = (sheet.given("π", math.pi) + 2) * strength * ic + overburden
    return sheet.step("q_fu", where(holds, pressure, 0.0), "kPa", clause)
