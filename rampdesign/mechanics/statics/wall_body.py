"""The free body of a wall on a base: the wall, and all between it and the pressure plane."""

from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.coefficients import Plane, Strength, wedge_ratio
from rampdesign.mechanics.ground.strata import NEGLIGIBLE
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.concentrated import Reach
from rampdesign.mechanics.pressure.compaction import compaction_thrust
from rampdesign.mechanics.pressure.crack import crack_water
from rampdesign.mechanics.pressure.direct import direct_forces
from rampdesign.mechanics.pressure.earth_pressure import soil_thrust
from rampdesign.mechanics.pressure.least_pressure import may_fall_short
from rampdesign.mechanics.pressure.spreading import Cut
from rampdesign.mechanics.pressure.water import uplift, water_thrust
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Backfill, Body, active_slices, load_effects
from rampdesign.mechanics.statics.weights import weigh
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.model.setting import roller_load
from rampdesign.model.wall import is_reinforced
from rampdesign.working.maths import anywhere, divide, is_zero, maximum, minimum, minus
from rampdesign.working.sheet import Sheet, StepKind


def wall_body(
    site: Site,
    level: Metres,
    strength: Strength,
    sheet: Sheet,
    like: Body | None = None,
    *,
    stem: bool = False,
) -> Body:
    """The part above a level. `like` is the same part in soil of another strength."""
    pressure, weights, ground = sheet.under("pressure"), sheet.under("weights"), site.ground
    front, back = site.outline.section(level)
    whole = not stem and type(level) is float and level == 0
    spread = None if whole and is_reinforced(site.wall) else ground.depth(level)
    cut, water = Cut(level, front, back, site.outline.plane(level), spread), ground.water
    still = strength.state == "at-rest"
    plane = Plane(
        0.0 if still else _friction_on_plane(site, cut, strength, pressure), strength.state
    )
    slices = active_slices(site, level, plane, strength, pressure)
    forces = soil_thrust(slices, cut.reach, pressure) + crack_water(site, slices, level, pressure)
    if strength.compacted:
        forces += compaction_thrust(slices, roller_load(site.segment.ground), pressure)
    if like is None:
        forces += water_thrust(water, level, pressure) + uplift(water, level, cut.reach, pressure)
        pieces = tuple(weigh(site, cut, weights))
        forces[:0] = [piece.force for piece in pieces]
    else:
        pieces = like.pieces
        forces[:0] = _without_thrust(like.forces)
    earlier = {(one.action.suffix, one.action.optional): one for one in like.loads} if like else {}

    def direct(action: Action) -> list[Force]:
        if same := earlier.get((action.suffix, action.optional)):
            return _without_thrust(same.forces)
        return direct_forces(action, site, cut, weights)

    backfill = Backfill(slices, plane, lambda: ground.lowest_angle(level, strength))
    loads = load_effects(site, cut, Reach(cut.plane, spread, whole), backfill, direct, pressure)
    return Body(
        site,
        cut,
        minus(back, front),
        tuple(forces),
        loads.permanent,
        loads.variable,
        tuple(slices),
        pulling=tuple(filter(may_fall_short, slices)),
        wedges=loads.wedges,
        pieces=pieces,
        strength=strength,
    )


def _friction_on_plane(site: Site, cut: Cut, strength: Strength, sheet: Sheet) -> Ratio:
    """δ/φ: over a long heel the plane lies in a Rankine zone, and has no friction [A]."""
    given, outline = site.segment.ground, site.outline
    if is_zero(given.wall_friction):
        return 0.0
    ratio = sheet.given("r_δ", given.wall_friction)
    inside = maximum(cut.plane - outline.edge - outline.crest_width, 0.0)
    if given.full_wall_friction or not anywhere(inside > NEGLIGIBLE):
        return ratio
    sheet.assume("rankine-zone")
    angle = sheet.given("φ", site.ground.lowest_angle(cut.level, strength), "°")
    wedge = sheet.given("H", site.ground.depth(cut.level), "m") * wedge_ratio(angle)
    share, kind = (
        minimum(1.0, divide(sheet.given("w", inside, "m"), wedge, 1.0)),
        StepKind.COEFFICIENT,
    )
    return sheet.step("r_δp", (1 - share) * ratio, "", "[A]", "step.plane-friction", kind=kind)


def _without_thrust(forces: tuple[Force, ...]) -> list[Force]:
    return [force for force in forces if force.role is not Role.THRUST]
