"""Unit weights and strengths: the tested value where there is one, else the table's (BN 3)."""

from typing import NamedTuple

from rampdesign.mechanics.forces import PAVEMENT, Source
from rampdesign.model.material import FRESH_CONCRETE, MATERIALS, MORTAR_SHARES, MORTARS, STONES
from rampdesign.model.schema.units import KG, Degrees, Kilopascals, UnitWeight
from rampdesign.model.setting import Pavement
from rampdesign.model.soil import Soil, table_row
from rampdesign.model.wall import Wall
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num

WEIGHT = "kN/m³"


class Earth(NamedTuple):
    """A soil as it is above the water, or as it is below."""

    name: str
    suffix: str  # of its symbols
    source: Source
    unit_weight: UnitWeight  # effective: γ′ below the water
    friction_angle: Degrees
    cohesion: Kilopascals
    angle_suffix: str  # of φ and Ka, which two earths may share


class Deposit(NamedTuple):
    dry: Earth
    wet: Earth


def _from_table(
    sheet: Sheet, symbol: str, kilograms: Num, clause: str, title: str, name: str
) -> Num:
    return sheet.step(symbol, kilograms * KG, WEIGHT, clause, title, name=name)


def wall_weight(wall: Wall, sheet: Sheet) -> UnitWeight:
    """The wall's unit weight (BN 3.1)."""
    if wall.unit_weight is not None or not isinstance(wall.material, str):
        own = wall.material.unit_weight if wall.unit_weight is None else wall.unit_weight
        if not wall.fresh:
            return sheet.given("γ_m", own, WEIGHT)
        weight = sheet.given("γ", own, WEIGHT) + sheet.given("ρ_+", FRESH_CONCRETE) * KG
        return sheet.step("γ_m", weight, WEIGHT, "BN 3.1.4", "step.wall-weight")
    if wall.material == "stone":
        share = sheet.given("s", MORTAR_SHARES[wall.dressing])
        stone, mortar = (
            sheet.given("ρ_s", STONES[wall.stone]),
            sheet.given("ρ_z", MORTARS[wall.mortar]),
        )
        mixed = (1 - share) * stone + share * mortar
        return _from_table(sheet, "γ_m", mixed, "BN 3.1.2", "step.stone-weight", "")
    if wall.material == "steel":
        sheet.assume("steel")
    kilograms = sheet.given("ρ", MATERIALS[wall.material][1]) + (
        FRESH_CONCRETE if wall.fresh else 0
    )
    return _from_table(sheet, "γ_m", kilograms, "BN 3.1", "step.wall-weight", "")


def deposit(name: str, index: str, soil: Soil, water: UnitWeight | None, sheet: Sheet) -> Deposit:
    """A soil's values. `water` is γw, or None where no water can reach the soil."""
    if soil.unit_weight is not None or soil.kind is None:
        weight = (
            None
            if soil.unit_weight is None
            else sheet.given(f"γ_{index}", soil.unit_weight, WEIGHT)
        )
    else:
        kilograms = sheet.given("ρ", table_row(soil).weight)
        weight = _from_table(sheet, f"γ_{index}", kilograms, "BN 3.2.1", "step.soil-weight", name)
        if soil.kind in ("fine-sand", "silty-sand"):
            sheet.assume("fine-sand")
    angle = soil.friction_angle
    if angle is None and soil.kind is not None:
        angle = float(table_row(soil).friction_angle)
    angle = None if angle is None else sheet.given(f"φ_{index}", angle, "°")
    cohesion = sheet.unless_zero(f"c_{index}", soil.cohesion, "kPa")
    dry = Earth(name, index, soil, weight, angle, cohesion, index)
    if water is None or weight is None:
        return Deposit(dry, dry)
    wet = dry._replace(unit_weight=_submerged(dry, soil, water, sheet))
    if soil.friction_angle is None and soil.consistency == "stiff":
        softened = sheet.given(f"φ_{index}w", float(table_row(soil, True).friction_angle), "°")
        wet = wet._replace(friction_angle=softened, angle_suffix=f"{index}w")
    return Deposit(dry, wet)


def _submerged(dry: Earth, soil: Soil, water: UnitWeight, sheet: Sheet) -> UnitWeight:
    symbol, title = f"γ′_{dry.suffix}", "step.submerged-weight"
    if soil.submerged_unit_weight is not None:
        return sheet.given(symbol, soil.submerged_unit_weight, WEIGHT)
    if soil.kind is not None:
        kilograms = sheet.given("ρ′", table_row(soil, submerged=True).submerged)
        return _from_table(sheet, symbol, kilograms, "BN 3.2.2", title, dry.name)
    sheet.assume("submerged-weight")
    return sheet.step(symbol, dry.unit_weight - water, WEIGHT, "[A]", title, name=dry.name)


def paving(pavement: Pavement, fill: Earth, water: UnitWeight | None, sheet: Sheet) -> Deposit:
    """A heavy pavement as the top layer: its own weight, the fill's angle, no cohesion [A]."""
    sheet.assume("pavement")
    weight = sheet.given("γ_p", pavement.unit_weight, WEIGHT)
    dry = Earth("", "p", PAVEMENT, weight, fill.friction_angle, 0.0, fill.angle_suffix)
    return Deposit(dry, dry if water is None else dry._replace(unit_weight=weight - water))
