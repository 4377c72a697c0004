"""How a load reaches a free body: directly where it stands on it, else through the fill."""

from typing import NamedTuple

from rampdesign.mechanics.forces import Force, Role, make_force
from rampdesign.mechanics.ground.strata import THIN
from rampdesign.mechanics.loads.actions import MINIMUM, Action
from rampdesign.mechanics.pressure.earth_pressure import Band
from rampdesign.mechanics.site import Site
from rampdesign.model.schema.units import Degrees, Kilopascals, Metres
from rampdesign.working.maths import anywhere, divide, is_zero, maximum, minimum, minus, tan, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain

SPREAD = 30.0  # degrees (BN 7.2.1)


class Cut(NamedTuple):
    """Where a free body is cut from its surroundings, in the wall's frame."""

    level: Metres
    front: Metres
    plane: Metres
    friction_angle: Degrees  # the lowest above the level


def along_the_ramp(action: Action, site: Site, distance: Metres, sheet: Sheet) -> Kilopascals:
    """A patch's pressure once it has widened at 30° in plan, and spread along the segment."""
    if action.load is None or action.kind != "surcharge" or action.load.length is None:
        return action.pressure
    length = sheet.given("l", action.load.length, "m")
    reach = length + 2 * distance * tan(sheet.given("α", SPREAD, "°"))
    if site.segment.analysis.mode == "spatial":
        reach = maximum(sheet.given("L", site.segment.wall.length, "m"), reach)
    elif is_zero(distance):
        return action.pressure
    return action.pressure * length / reach


def _beyond_rounding(length: Metres) -> Metres:
    return where(length > THIN, length, 0.0)


def band_of(action: Action, site: Site, cut: Cut, sheet: Sheet) -> Band | None:
    """The stress from what stands behind the pressure plane, by Krey's construction [A]."""
    if action.kind in ("vehicle", MINIMUM):
        return Band(action.pressure)
    if action.kind == "front-track":
        return None
    start = maximum(action.near, cut.plane)
    width: Num = None if action.far is None else _beyond_rounding(action.far - start)
    line_load: Num = None
    if action.kind == "force":
        line_load = where((start > cut.plane + THIN) & (action.vertical > 0), action.vertical, 0.0)
    if is_zero(line_load if action.kind == "force" else 1.0 if width is None else width):
        return None
    index, title, a = action.suffix, "step.krey", 0.0
    if anywhere(start - cut.plane > THIN):
        a = sheet.given(f"x_q{index}", start, "m") - sheet.given("x_p", cut.plane, "m")
        a, title = sheet.step("a", a, "m", "[A]", title, load=action.name), ""
    pressure = along_the_ramp(action, site, a, sheet)
    if is_zero(a) and width is None and pressure is action.pressure:
        return Band(pressure)
    sheet.assume("krey")
    phi = sheet.given("φ", cut.friction_angle, "°")
    top = sheet.step(f"z_1,{index}", a * tan(phi), "m", "[A]", title, load=action.name)
    if width is None and line_load is None:
        return Band(sheet.step(f"σ_q{index}", pressure, "kPa", "[A]"), top)
    b = 0.0 if width is None else sheet.given("b", width, "m")
    t = tan(45 - phi / 2)
    bottom = sheet.step(f"z_2,{index}", (a + b) / t, "m", "[A]")
    stress = divide(pressure * b if line_load is None else line_load, t * (bottom - top))
    return Band(sheet.step(f"σ_q{index}", stress, "kPa", "[A]"), top, bottom)


def direct_forces(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """What acts on the free body itself."""
    if action.kind == "force":
        return _applied(action, site, cut, sheet)
    if site.is_pile:
        return []
    if action.kind == "front-track":
        return _on_the_toe(action, site, cut, sheet)
    pressure = along_the_ramp(action, site, 0.0, sheet)
    far = cut.plane if action.far is None else minimum(action.far, cut.plane)
    role = Role.APPLIED if action.duration == "permanent" else Role.DECK
    if not anywhere(action.near < cut.front - THIN):
        return _strip(f"Q_{action.suffix}", action, role, pressure, action.near, far, cut, sheet)
    lip, outer = minimum(far, cut.front), Role.LIP if role is Role.DECK else role
    return [
        *_strip(f"Q_{action.suffix}a", action, outer, pressure, action.near, lip, cut, sheet),
        *_strip(
            f"Q_{action.suffix}", action, role, pressure, maximum(action.near, lip), far, cut, sheet
        ),
    ]


def _strip(
    symbol: str,
    action: Action,
    role: Role,
    pressure: Kilopascals,
    near: Metres,
    far: Metres,
    cut: Cut,
    sheet: Sheet,
) -> list[Force]:
    width = maximum(far - near, 0.0)
    if not anywhere(width > THIN) or is_zero(pressure):
        return []
    start = minus(near, cut.front)
    b = sheet.given("b", width, "m")
    title = "step.on-toe" if role is Role.TOE else "step.on-body"
    value = sheet.step(symbol, pressure * b, "kN/m", "BN 7.1", title, load=action.name)
    arm = sheet.unless_zero("x_0", start, "m") + b / 2
    arm = sheet.step("x_" + symbol.replace("_", ""), arm, "m", "BN 7.1")
    end = start + width
    sides = ((start, start), (end, end))
    return [make_force(sheet, symbol, "load-weight", role, action, value, x=arm, sides=sides)]


def _on_the_toe(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """A track in front spreads at 30° from the front ground down to the toe (BN 4.2)."""
    if type(cut.level) is not float or cut.level != 0:
        return []
    outline = site.outline
    top = minimum(outline.foot, site.segment.ground.embedment)
    toe = outline.section(maximum(outline.foot, site.segment.ground.embedment))[0]
    depth = sheet.unless_zero("d", site.segment.ground.embedment - top, "m")
    grow = depth * tan(sheet.given("α", SPREAD, "°"))
    start = sheet.given(f"x_q{action.suffix}", action.near, "m")
    width = sheet.given("b_t", action.far - action.near, "m")
    near = maximum(start - grow, 0.0)
    far = minimum(start + width + grow, sheet.given("c", toe, "m"))
    if not anywhere(far - near > THIN):
        return []
    near = plain(sheet.step("x_a", near, "m", "BN 4.2", "step.toe-reach", load=action.name))
    far = plain(sheet.step("x_b", far, "m"))
    pressure = action.pressure * width / (width + 2 * grow)
    return _strip(f"Q_{action.suffix}", action, Role.TOE, pressure, near, far, cut, sheet)


def _applied(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """A horizontal force reaches the wall wherever it stands; a vertical one only over the body."""
    assert action.load is not None
    height = site.height + action.load.height - cut.level
    above = height >= -THIN
    if anywhere(action.near > cut.plane + THIN):
        sheet.assume("force-on-fill")
    forces = []
    horizontal = where(above, action.horizontal, 0.0)
    if not is_zero(horizontal):
        symbol = f"F_H,{action.suffix}"
        forces.append(
            make_force(sheet, symbol, "load-force", Role.APPLIED, action, horizontal, y=height)
        )
    vertical = where(above & (action.near <= cut.plane + THIN), action.vertical, 0.0)
    if not is_zero(vertical) and not site.is_pile:
        symbol, arm = f"F_V,{action.suffix}", minus(action.near, cut.front)
        forces.append(
            make_force(sheet, symbol, "load-force", Role.APPLIED, action, vertical, x=arm)
        )
    return forces
