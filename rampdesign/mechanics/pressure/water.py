"""Water pressure on the sides of a free body and under it (BN 3.2.2)."""

from rampdesign.mechanics.forces import WATER, Force, Role, make_force
from rampdesign.mechanics.site import Site
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.working.maths import divide, is_zero, maximum
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain

CLAUSE = "BN 3.2.2"


def _heads(site: Site, level: Metres, sheet: Sheet) -> tuple[Metres, Metres]:
    return (
        sheet.unless_zero("h_wb", maximum(site.water_behind - level, 0.0), "m"),
        sheet.unless_zero("h_wf", maximum(site.water_front - level, 0.0), "m"),
    )


def water_thrust(
    site: Site,
    level: Metres,
    sheet: Sheet,
    share: Ratio = 1.0,
    floor: Metres = None,
    index: str = "w",
) -> list[Force]:
    """The water behind less the water in front, down to `floor` or else to the level."""
    behind, front = _heads(site, level if floor is None else floor, sheet)
    if is_zero(plain(behind) - plain(front)):
        return []
    sheet.assume("water")
    thrust = share * site.water_weight * (behind**2 - front**2) / 2
    thrust = sheet.step(f"E_{index}", thrust, "kN/m", CLAUSE, "force.water-thrust")
    if is_zero(front):
        arm = behind / 3
    else:
        arm = divide(behind**2 + behind * front + front**2, 3 * (behind + front))
    if floor is not None:
        arm = sheet.unless_zero("y_0", floor - level, "m") + arm
    arm = sheet.step(f"y_E{index}", arm, "m", CLAUSE)
    return [make_force(sheet, f"E_{index}", "water-thrust", Role.APPLIED, WATER, thrust, y=arm)]


def uplift(site: Site, level: Metres, width: Metres, sheet: Sheet) -> list[Force]:
    """Linear from the head in front to the head behind: a rectangle and a triangle."""
    behind, front = _heads(site, level, sheet)
    if is_zero(behind) and is_zero(front):
        return []
    sheet.assume("water")
    b = sheet.given("B", width, "m")
    parts = (
        (site.water_weight * front * b, b / 2, (0.0, 0.0)),
        (site.water_weight * (behind - front) * b / 2, 2 * b / 3, (0.0, width)),
    )
    forces: list[Force] = []
    for value, arm, left in parts:
        if not is_zero(value):
            index = len(forces) + 1
            value = sheet.step(f"U_{index}", value, "kN/m", CLAUSE, "force.uplift")
            arm = sheet.step(f"x_U{index}", arm, "m", CLAUSE)
            sides = (left, (width, width))
            forces.append(
                make_force(
                    sheet,
                    f"U_{index}",
                    "uplift",
                    Role.UPLIFT,
                    WATER,
                    value,
                    x=arm,
                    sides=sides,
                    reverse=True,
                )
            )
    return forces
