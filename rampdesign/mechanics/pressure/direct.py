"""The forces of a load that acts on the free body itself."""

from rampdesign.mechanics.forces import Force, ForceKind, Role, indexed, make_force
from rampdesign.mechanics.ground.strata import NEGLIGIBLE
from rampdesign.mechanics.loads.actions import SPREAD, Action
from rampdesign.mechanics.pressure.spreading import Cut, along_the_ramp
from rampdesign.mechanics.site import Site
from rampdesign.model.outline import upright
from rampdesign.model.schema.units import Kilopascals, Metres
from rampdesign.working.maths import anywhere, is_zero, maximum, minimum, minus, tan, where
from rampdesign.working.sheet import Sheet, StepKind
from rampdesign.working.term import plain


def direct_forces(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """What stands on a body that has a width, or pushes it, in kN/m (BN 7.1)."""
    if action.kind == "force":
        return applied_forces(action, site, cut, sheet)
    if action.kind == "front-track":
        return _on_the_toe(action, site, cut, sheet)
    pressure = along_the_ramp(action, site, cut, 0.0, sheet)
    near, far = action.near, cut.plane if action.far is None else minimum(action.far, cut.plane)
    symbol, role = f"Q_{action.suffix}", Role.APPLIED if action.permanent else Role.DECK
    forces = [] if is_zero(action.horizontal) else applied_forces(action, site, cut, sheet)
    if anywhere(near < cut.front - NEGLIGIBLE):
        edge, outer = minimum(far, cut.front), role if action.permanent else Role.OVERHANG
        forces += _strip(f"{symbol}a", action, outer, pressure, near, edge, cut, sheet)
        near = maximum(near, edge)
    return forces + _strip(symbol, action, role, pressure, near, far, cut, sheet)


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
    if not anywhere(width > NEGLIGIBLE) or is_zero(pressure):
        return []
    start = minus(near, cut.front)
    b = sheet.given("b", width, "m")
    title = "step.on-toe" if role is Role.TOE else "step.on-body"
    value = sheet.step(
        symbol, pressure * b, "kN/m", "BN 7.1", title, kind=StepKind.FORCE, load=action.name
    )
    arm = sheet.unless_zero("x_0", start, "m") + b / 2
    arm = sheet.step(indexed("x", symbol), arm, "m", "BN 7.1", kind=StepKind.ARM)
    kind, sides = ForceKind.LOAD_WEIGHT, (upright(start), upright(start + width))
    return [make_force(sheet, symbol, kind, role, action, value, x=arm, sides=sides)]


def _on_the_toe(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """A track in front spreads at 30° from the front ground down to the toe (BN 4.2)."""
    if type(cut.level) is not float or cut.level != 0:
        return []
    assert action.far is not None
    outline, ground = site.outline, site.ground.front_level
    toe = outline.section(maximum(outline.foot, ground)).front
    depth = sheet.unless_zero("d_t", ground - minimum(outline.foot, ground), "m")
    grow = depth * tan(sheet.given("α_s", SPREAD, "°"))
    start = sheet.given(f"x_q{action.suffix}", action.near, "m")
    width = sheet.given("b_t", action.far - action.near, "m")
    near = maximum(start - grow, 0.0)
    far = minimum(start + width + grow, sheet.given("l_c", toe, "m"))
    if not anywhere(far - near > NEGLIGIBLE):
        return []
    near = plain(sheet.step("x_a", near, "m", "BN 4.2", "step.toe-reach", load=action.name))
    far = plain(sheet.step("x_b", far, "m"))
    pressure = action.pressure * width / (width + 2 * grow)
    return _strip(f"Q_{action.suffix}", action, Role.TOE, pressure, near, far, cut, sheet)


def applied_forces(action: Action, site: Site, cut: Cut, sheet: Sheet) -> list[Force]:
    """A vertical force acts only over the body. From behind it, a horizontal one never holds."""
    height = (
        site.ground.surface if action.kind == "axle" else site.crest + action.height
    ) - cut.level
    above = height >= -NEGLIGIBLE
    if action.kind == "force" and anywhere(action.near > cut.plane + NEGLIGIBLE):
        sheet.assume("force-on-fill")
    forces, kind, role = [], ForceKind.LOAD_FORCE, Role.APPLIED
    reaches = (action.near <= cut.plane + NEGLIGIBLE) | (action.horizontal > 0)
    horizontal = where(above & reaches, action.horizontal, 0.0)
    if not is_zero(horizontal):
        symbol = f"F_H,{action.suffix}"
        forces.append(make_force(sheet, symbol, kind, role, action, horizontal, y=height))
    vertical = where(above & (action.near <= cut.plane + NEGLIGIBLE), action.vertical, 0.0)
    if not is_zero(vertical):
        symbol, arm = f"F_V,{action.suffix}", minus(action.near, cut.front)
        forces.append(make_force(sheet, symbol, kind, role, action, vertical, x=arm))
    return forces
