"""The ground beside a wall, cut into strata of one weight and one pressure coefficient."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rampdesign.mechanics.ground.soils import Deposit, Earth
from rampdesign.model.schema.units import Degrees, Kilopascals, Metres, Ratio
from rampdesign.working.maths import (
    anywhere,
    atan,
    cos,
    is_zero,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    where,
)
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain

DEEP = -1000.0  # m: the level to which the ground at a pile's tip goes on
THIN = 1e-9  # m: a stratum thinner than this is a rounding error


class Strength(NamedTuple):
    """What tan φ and c are divided by. `name` tells one pair from another."""

    name: str = ""
    friction: Ratio = 1.0
    cohesion: Ratio = 1.0


class Stratum(NamedTuple):
    earth: Earth
    top: Metres
    bottom: Metres
    wet: bool
    share: Ratio = 1.0  # of the wall's length that it presses on: less than 1 for separate piles
    friction_angle: Degrees = None  # these four are the values that pressure is found with
    cohesion: Kilopascals = 0.0
    coefficient: Ratio = None
    slope: Ratio = 0.0  # tan δ


def split_at_water(
    ground: Deposit, top: Metres, bottom: Metres, water: Metres, share: Ratio = 1.0
) -> list[Stratum]:
    """The parts of a layer above and below the water, without those that no variant has."""
    parts = [Stratum(ground.dry, top, bottom, False, share)]
    if anywhere(water > bottom):
        parts = [
            Stratum(ground.dry, maximum(top, water), maximum(bottom, water), False, share),
            Stratum(ground.wet, minimum(top, water), minimum(bottom, water), True, share),
        ]
    return [part for part in parts if anywhere(part.top - part.bottom > THIN)]


def design_angle(earth: Earth, strength: Strength, sheet: Sheet) -> Degrees:
    if not strength.name:
        return earth.friction_angle
    angle = atan(tan(earth.friction_angle) / sheet.given("γ_φ", strength.friction))
    symbol = f"φ_d,{earth.angle_suffix}"
    return sheet.step(symbol, angle, "°", "EC7 2.4.6.2", "step.design-angle", name=earth.name)


def design_cohesion(earth: Earth, strength: Strength, sheet: Sheet) -> Kilopascals:
    if not strength.name or is_zero(earth.cohesion):
        return earth.cohesion
    cohesion = earth.cohesion / sheet.given("γ_c", strength.cohesion)
    return sheet.step(f"c_d,{earth.suffix}", cohesion, "kPa", "EC7 2.4.6.2")


def active(
    strata: Iterable[Stratum], wall_friction: Ratio, strength: Strength, sheet: Sheet
) -> list[Stratum]:
    """The strata with their coefficients of active pressure (BN 3.2.1, 7.1)."""
    strata = list(strata)
    found: dict[str, tuple[Degrees, Ratio, Ratio]] = {}
    for earth in sorted((stratum.earth for stratum in strata), key=lambda earth: not earth.name):
        if earth.angle_suffix not in found:
            angle = design_angle(earth, strength, sheet)
            found[earth.angle_suffix] = (
                angle,
                *_active_coefficient(earth, angle, wall_friction, sheet),
            )
    cohesions = {s.earth.suffix: s.earth for s in strata}
    design = {index: design_cohesion(earth, strength, sheet) for index, earth in cohesions.items()}
    return [
        Stratum(
            *s[:5],
            found[s.earth.angle_suffix][0],
            design[s.earth.suffix],
            *found[s.earth.angle_suffix][1:],
        )
        for s in strata
    ]


def _active_coefficient(
    earth: Earth, phi: Degrees, ratio: Ratio, sheet: Sheet
) -> tuple[Ratio, Ratio]:
    """The horizontal coefficient, and tan δ."""
    index, name = earth.angle_suffix, earth.name
    if is_zero(ratio):
        rankine = tan(45 - phi / 2) ** 2
        return sheet.step(f"K_a,{index}", rankine, "", "BN 3.2.1", "step.ka", name=name), 0.0
    sheet.assume("wall-friction")
    delta = sheet.given("r_δ", ratio) * phi
    delta = sheet.step(f"δ_{index}", delta, "°", "BN 7.1", "step.kah", name=name)
    coulomb = cos(phi) ** 2 / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta))) ** 2
    return sheet.step(f"K_ah,{index}", coulomb, "", "BN 7.1"), tan(delta)


def passive(strata: Iterable[Stratum], strength: Strength, sheet: Sheet) -> list[Stratum]:
    """The strata with their coefficients of passive pressure. Cohesion adds nothing to it [A]."""
    found: dict[str, Ratio] = {}
    result = []
    for stratum in strata:
        earth = stratum.earth
        if earth.angle_suffix not in found:
            rankine = tan(45 + design_angle(earth, strength, sheet) / 2) ** 2
            symbol = f"K_p,{earth.angle_suffix}"
            found[earth.angle_suffix] = sheet.step(
                symbol, rankine, "", "BN 3.2.1", "step.kp", name=earth.name
            )
        result.append(stratum._replace(coefficient=found[earth.angle_suffix]))
    return result


def lowest_angle(strata: Sequence[Stratum], level: Metres) -> Num:
    """The lowest φ between the crest and a level, as a bare number."""
    lowest = 90.0
    for stratum in strata:
        angle = (
            stratum.earth.friction_angle
            if stratum.friction_angle is None
            else stratum.friction_angle
        )
        reached = stratum.top - maximum(stratum.bottom, level) > THIN
        lowest = where(reached, minimum(lowest, plain(angle)), lowest)
    return where(lowest < 90, lowest, plain(strata[0].earth.friction_angle))
