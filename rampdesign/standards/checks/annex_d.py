"""The bearing pressure of a strip, by EN 1997-1, Annex D."""

import math
from typing import NamedTuple

from rampdesign.mechanics.ground.coefficients import Strength, design_angle, design_cohesion
from rampdesign.mechanics.ground.soils import SoilParameters
from rampdesign.model.schema.units import Kilonewtons, Kilopascals, Metres, UnitWeight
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
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain

FLATTEST = 1e-4  # degrees: at φ′ = 0 the drained formulas are taken at their limit


class Footing(NamedTuple):
    """A strip on one soil, under its load."""

    width: Metres  # B′
    vertical: Kilonewtons
    shear: Kilonewtons
    overburden: Kilopascals  # q′


def drained(
    soil: SoilParameters, weight: UnitWeight, strength: Strength, footing: Footing, sheet: Sheet
) -> Kilopascals:
    """R/A′ in kPa (D.4). It is 0 where the load leans more than the inclination factors allow."""
    clause, (width, vertical, shear, overburden) = "EC7 D.4", footing
    soil = soil._replace(
        angle=sheet.given("φ′", maximum(plain(soil.friction_angle), FLATTEST), "°"),
        cohesion=sheet.unless_zero("c′", soil.cohesion, "kPa"),
    )
    phi, cohesion = design_angle(soil, strength, sheet), design_cohesion(soil, strength, sheet)
    friction = tan(phi)
    nq = exp(sheet.given("π", math.pi) * friction) * tan(45 + phi / 2) ** 2
    nq = sheet.step("N_q", nq, "", clause, "step.bearing-factors")
    ny = sheet.step("N_γ", 2 * (nq - 1) * friction, "", clause)
    grip = 0.0 if is_zero(cohesion) else width * cohesion / friction
    upright = 1 - divide(shear, total([vertical, grip]), 1.0)
    upright = sheet.step("i_0", where(upright > 0, upright, 0.0), "", clause, "step.inclination")
    iq = sheet.step("i_q", upright**2, "", clause)
    iy = sheet.step("i_γ", iq * upright, "", clause)
    pressure = overburden * nq * iq + 0.5 * weight * ny * width * iy
    if not is_zero(cohesion):
        nc = sheet.step("N_c", (nq - 1) / friction, "", clause)
        ic = sheet.step("i_c", iq - (1 - iq) / (nc * friction), "", clause)
        pressure = cohesion * nc * ic + pressure
        pressure = where(pressure > 0, pressure, 0.0)
    return sheet.step("q_f", pressure, "kPa", clause, "step.bearing-drained")


def undrained(strength: Kilopascals, footing: Footing, sheet: Sheet) -> Kilopascals:
    """R/A′ in kPa (D.3), net of the water pressure as the load is. It is 0 with H beyond A′·cᵤ."""
    clause, title = "EC7 D.3", "step.bearing-undrained"
    left = 1 - divide(footing.shear, footing.width * strength, 2.0)
    holds = left >= 0
    if not anywhere(holds):
        return sheet.step("q_fu", 0.0, "kPa", clause, title)
    ic = sheet.step("i_cu", (1 + sqrt(where(holds, left, 0.0))) / 2, "", clause, title)
    pressure = (sheet.given("π", math.pi) + 2) * strength * ic + footing.overburden
    return sheet.step("q_fu", where(holds, pressure, 0.0), "kPa", clause)
