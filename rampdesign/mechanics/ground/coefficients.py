"""A soil's design strength, and its coefficients of active and passive pressure."""

from collections.abc import Sequence
from typing import NamedTuple

from rampdesign.mechanics.ground.soils import SoilParameters
from rampdesign.mechanics.ground.strata import Stratum
from rampdesign.model.schema.units import Degrees, Kilopascals, Ratio
from rampdesign.working.maths import atan, cos, is_zero, sin, sqrt, tan
from rampdesign.working.sheet import Sheet, StepKind


class Strength(NamedTuple):
    """What tan φ and c are divided by. `name` tells one pair from another."""

    name: str = ""
    friction: Ratio = 1.0
    cohesion: Ratio = 1.0

    def angle(self, phi: Degrees, sheet: Sheet) -> Degrees:
        """φd = atan(tan φ/γφ), in degrees (EC7 2.4.6.2)."""
        return atan(tan(phi) / sheet.given("γ_φ", self.friction)) if self.name else phi


CHARACTERISTIC = Strength()


class Coefficients(NamedTuple):
    """The values that a stratum's pressure is found with."""

    horizontal: Ratio  # K
    friction_angle: Degrees
    cohesion: Kilopascals = 0.0
    wall_friction: Ratio = 0.0  # tan δ


def wedge_ratio(phi: Degrees) -> Ratio:
    """t = tan(45° − φ/2): the width of the active wedge over its height (BN 7.2.1)."""
    return tan(45 - phi / 2)


def design_angle(soil: SoilParameters, strength: Strength, sheet: Sheet) -> Degrees:
    """φd, in degrees (EC7 2.4.6.2)."""
    if not strength.name:
        return soil.friction_angle
    angle, symbol = strength.angle(soil.friction_angle, sheet), f"φ_d,{soil.angle_suffix}"
    return sheet.step(symbol, angle, "°", "EC7 2.4.6.2", "step.design-angle", name=soil.name)


def design_cohesion(soil: SoilParameters, strength: Strength, sheet: Sheet) -> Kilopascals:
    """cd = c/γc, in kPa (EC7 2.4.6.2)."""
    if not strength.name or is_zero(soil.cohesion):
        return soil.cohesion
    cohesion = soil.cohesion / sheet.given("γ_c", strength.cohesion)
    return sheet.step(f"c_d,{soil.suffix}", cohesion, "kPa", "EC7 2.4.6.2")


def active(
    strata: Sequence[Stratum], wall_friction: Ratio, strength: Strength, sheet: Sheet
) -> list[Coefficients]:
    """For each stratum, those of active pressure. `wall_friction` is δ/φ."""
    by_angle: dict[str, Coefficients] = {}
    for soil in sorted((stratum.soil for stratum in strata), key=lambda soil: not soil.name):
        if soil.angle_suffix not in by_angle:
            angle = design_angle(soil, strength, sheet)
            by_angle[soil.angle_suffix] = _active(soil, angle, wall_friction, sheet)
    soils = {stratum.soil.suffix: stratum.soil for stratum in strata}
    cohesions = {index: design_cohesion(soil, strength, sheet) for index, soil in soils.items()}
    return [
        by_angle[stratum.soil.angle_suffix]._replace(cohesion=cohesions[stratum.soil.suffix])
        for stratum in strata
    ]


def _active(soil: SoilParameters, phi: Degrees, ratio: Ratio, sheet: Sheet) -> Coefficients:
    """Rankine's Ka (BN 3.2.1) or, with wall friction, Coulomb's Kah (BN 7.1). φ is in degrees."""
    index, name, kind = soil.angle_suffix, soil.name, StepKind.COEFFICIENT
    if is_zero(ratio):
        k = wedge_ratio(phi) ** 2
        k = sheet.step(f"K_a,{index}", k, "", "BN 3.2.1", "step.ka", kind=kind, name=name)
        return Coefficients(k, phi)
    sheet.assume("wall-friction")
    delta = sheet.given("r_δ", ratio) * phi
    delta = sheet.step(f"δ_{index}", delta, "°", "BN 7.1", "step.kah", kind=kind, name=name)
    k = cos(phi) ** 2 / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2
    k = sheet.step(f"K_ah,{index}", k, "", "BN 7.1", kind=kind)
    return Coefficients(k, phi, wall_friction=tan(delta))


def passive(strata: Sequence[Stratum], strength: Strength, sheet: Sheet) -> list[Coefficients]:
    """For each stratum, Kp = tan²(45° + φ/2) (BN 3.2.1). Cohesion adds nothing to it [A]."""
    by_angle: dict[str, Coefficients] = {}
    for soil in (stratum.soil for stratum in strata):
        if soil.angle_suffix not in by_angle:
            phi = design_angle(soil, strength, sheet)
            symbol, k = f"K_p,{soil.angle_suffix}", tan(45 + phi / 2) ** 2
            k = sheet.step(
                symbol, k, "", "BN 3.2.1", "step.kp", kind=StepKind.COEFFICIENT, name=soil.name
            )
            by_angle[soil.angle_suffix] = Coefficients(k, phi)
    return [by_angle[stratum.soil.angle_suffix] for stratum in strata]
