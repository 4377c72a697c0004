"""Where the resultant meets a section, and the pressure under it."""

from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.statics.equilibrium import Resultant
from rampdesign.model.schema.units import Kilonewtons, Kilopascals, Metres
from rampdesign.working.maths import absolute, anywhere, divide, everywhere, where
from rampdesign.working.sheet import Sheet


class EccentricLoad(NamedTuple):
    vertical: Kilonewtons
    eccentricity: Metres  # forwards from the middle; infinite for a wall afloat


def eccentric_load(
    forces: Resultant, width: Metres, sheet: Sheet, clause: str, title: str = "step.resultant"
) -> EccentricLoad:
    """ΣV in kN/m, at e = B/2 − ΣM/ΣV in m."""
    vertical = sheet.step("ΣV", forces.vertical, "kN/m", clause, title)
    moment = sheet.step("ΣM", forces.moment, "kNm/m", clause)
    if not anywhere(vertical > 0):
        return EccentricLoad(vertical, np.inf)
    offset = sheet.given("B", width, "m") / 2 - divide(moment, vertical, -np.inf)
    return EccentricLoad(vertical, sheet.step("e", offset, "m", clause))


def effective_width(load: EccentricLoad, width: Metres, sheet: Sheet, clause: str) -> Metres:
    """B′ = B − 2e, in m (EC7 D.1)."""
    effective = width - 2 * absolute(load.eccentricity)
    return sheet.step("B′", where(effective > 0, effective, 0.0), "m", clause)


def leaning(width: Metres) -> list[Resultant]:
    """The directions that move the resultant forwards and backwards."""
    return [Resultant(vertical=width / 2, moment=-1.0), Resultant(vertical=-width / 2, moment=1.0)]


class Contact(NamedTuple):
    """The trapezoid or triangle of pressure. With the resultant outside, its peak is infinite."""

    peak: Kilopascals
    least: Kilopascals
    length: Metres


def contact(load: EccentricLoad, width: Metres, sheet: Sheet, clause: str) -> Contact:
    """V/B·(1 ± 6e/B) in kPa or, outside the middle third, a triangle 3·(B/2 − e) long."""
    b, e, vertical = sheet.given("B", width, "m"), absolute(load.eccentricity), load.vertical
    inside, whole = e < width / 2, e <= width / 6
    if not anywhere(inside):
        return Contact(np.inf, 0.0, 0.0)
    e = where(inside, e, 0.0)
    length, title = b, "step.trapezoid"
    if not everywhere(whole):
        length = sheet.step("B_c", where(whole, b, 3 * (b / 2 - e)), "m", clause, "step.triangle")
        title = ""
    peak = where(whole, vertical / b * (1 + 6 * e / b), 2 * vertical / length)
    peak = sheet.step("p_max", where(inside, peak, np.inf), "kPa", clause, title)
    least: Kilopascals = 0.0
    if anywhere(whole):
        least = where(whole, vertical / b * (1 - 6 * e / b), 0.0)
        least = sheet.step("p_min", least, "kPa", clause)
    return Contact(peak, least, where(inside, length, 0.0))
