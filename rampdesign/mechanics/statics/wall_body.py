"""The free body of a wall on a base: the wall, and all between it and the pressure plane."""

from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.pressure.direct import direct_forces
from rampdesign.mechanics.pressure.earth_pressure import soil_thrust
from rampdesign.mechanics.pressure.spreading import Cut
from rampdesign.mechanics.pressure.tension_zone import may_pull
from rampdesign.mechanics.pressure.water import uplift, water_thrust
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body, active_slices, load_effects
from rampdesign.mechanics.statics.weights import weigh
from rampdesign.model.schema.units import Metres
from rampdesign.working.maths import minus
from rampdesign.working.sheet import Sheet


def wall_body(
    site: Site, level: Metres, strength: Strength, sheet: Sheet, like: Body | None = None
) -> Body:
    """The part above a level. `like` is the same part in soil of another strength."""
    pressure, weights = sheet.under("pressure"), sheet.under("weights")
    front, back = site.outline.section(level)
    cut, water = Cut(level, front, back, site.outline.plane(level)), site.ground.water
    slices = active_slices(site, level, strength, pressure)
    forces = soil_thrust(slices, cut.reach, pressure)
    if like is None:
        forces += water_thrust(water, level, pressure) + uplift(water, level, cut.reach, pressure)
        pieces = tuple(weigh(site, cut, weights))
        forces[:0] = [piece.force for piece in pieces]
    else:
        pieces = like.pieces
        forces[:0] = _without_thrust(like.forces)
    earlier = {one.action.suffix: one for one in like.loads} if like else {}

    def direct(action: Action) -> list[Force]:
        if action.suffix in earlier:
            return _without_thrust(earlier[action.suffix].forces)
        return direct_forces(action, site, cut, weights)

    permanent, variable = load_effects(
        site, cut, slices, lambda: site.ground.lowest_angle(level, strength), direct, pressure
    )
    pulling, width = tuple(filter(may_pull, slices)), minus(back, front)
    return Body(
        site, cut, width, tuple(forces), permanent, variable, tuple(slices), pulling, pieces
    )


def _without_thrust(forces: tuple[Force, ...]) -> list[Force]:
    return [force for force in forces if force.role is not Role.THRUST]
