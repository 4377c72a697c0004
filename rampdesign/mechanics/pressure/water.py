"""Water pressure on the sides of a free body and under it (BN 3.2.2)."""

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Force, ForceKind, Role, indexed, make_force
from rampdesign.mechanics.ground.ground_model import Groundwater
from rampdesign.model.outline import Side, upright
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.working.maths import divide, is_zero, maximum
from rampdesign.working.sheet import Sheet, StepKind
from rampdesign.working.term import plain

CLAUSE = "BN 3.2.2"


def _heads(water: Groundwater, level: Metres, sheet: Sheet) -> Groundwater:
    """The water levels as heights above a level."""
    return water._replace(
        behind=sheet.unless_zero("h_wb", maximum(water.behind - level, 0.0), "m"),
        front=sheet.unless_zero("h_wf", maximum(water.front - level, 0.0), "m"),
    )


def water_thrust(
    water: Groundwater,
    level: Metres,
    sheet: Sheet,
    *,
    share: Ratio = 1.0,
    floor: Metres | None = None,
    symbol: str = "E_w",
) -> list[Force]:
    """γw·(h_wb² − h_wf²)/2 in kN/m, down to `floor` or else to the level (BN 3.2.2)."""
    behind, front, weight = _heads(water, level if floor is None else floor, sheet)
    if is_zero(plain(behind) - plain(front)):
        return []
    sheet.assume("water")
    thrust = share * weight * (behind**2 - front**2) / 2
    thrust = sheet.step(symbol, thrust, "kN/m", CLAUSE, "force.water-thrust", kind=StepKind.FORCE)
    if is_zero(front):
        arm = behind / 3
    else:
        arm = divide(behind**2 + behind * front + front**2, 3 * (behind + front))
    if floor is not None:
        arm = sheet.unless_zero("y_0", floor - level, "m") + arm
    arm = sheet.step(indexed("y", symbol), arm, "m", CLAUSE, kind=StepKind.ARM)
    kind = ForceKind.WATER_THRUST
    return [make_force(sheet, symbol, kind, Role.APPLIED, Cause.WATER, thrust, y=arm)]


def uplift(water: Groundwater, level: Metres, width: Metres, sheet: Sheet) -> list[Force]:
    """Linear from the head in front to that behind: a rectangle and a triangle, in kN/m [A]."""
    behind, front, weight = _heads(water, level, sheet)
    if is_zero(behind) and is_zero(front):
        return []
    sheet.assume("water")
    b = sheet.given("B", width, "m")
    parts = (
        (weight * front * b, b / 2, upright(0.0)),
        (weight * (behind - front) * b / 2, 2 * b / 3, Side(0.0, width)),
    )
    forces: list[Force] = []
    for value, arm, left in parts:
        if not is_zero(value):
            symbol = f"U_{len(forces) + 1}"
            value = sheet.step(symbol, value, "kN/m", CLAUSE, "force.uplift", kind=StepKind.FORCE)
            arm = sheet.step(indexed("x", symbol), arm, "m", CLAUSE, kind=StepKind.ARM)
            forces.append(
                make_force(
                    sheet,
                    symbol,
                    ForceKind.UPLIFT,
                    Role.UPLIFT,
                    Cause.WATER,
                    value,
                    x=arm,
                    sides=(left, upright(width)),
                    reverse=True,
                )
            )
    return forces
