"""The free body of a pile: a line with active pressure behind it, and passive in front."""

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.coefficients import Strength, passive
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.pressure.direct import applied_forces
from rampdesign.mechanics.pressure.earth_pressure import slices_above, soil_thrust
from rampdesign.mechanics.pressure.spreading import Cut
from rampdesign.mechanics.pressure.tension_zone import may_pull
from rampdesign.mechanics.pressure.water import water_thrust
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body, active_slices, load_effects
from rampdesign.model.schema.units import Metres
from rampdesign.working.maths import maximum
from rampdesign.working.sheet import Sheet

BLUM = 1.2  # a cantilever pile turns about the depth D/1.2


def pile_level(site: Site, embedment: Metres) -> Metres:
    """The level down to which pressures act on a pile that reaches `embedment` into the ground."""
    working = embedment / BLUM if site.wall.anchor_depth is None else embedment
    return site.ground.front_level - working


def pile_body(site: Site, level: Metres, strength: Strength, sheet: Sheet) -> Body:
    """The part above a level."""
    sheet, ground = sheet.under("pressure"), site.ground
    cut = Cut(level, front=0.0, back=0.0, plane=0.0)
    slices = active_slices(site, level, strength, sheet)
    forces = _horizontal(soil_thrust(slices, 0.0, sheet))
    resisting = slices_above(
        ground.front, passive(ground.front, strength, sheet), level, sheet, "p"
    )
    forces += soil_thrust(resisting, 0.0, sheet, passive=True) + _water(site, level, sheet)

    def direct(action: Action) -> list[Force]:
        pushes = action.kind == "force"
        return _horizontal(applied_forces(action, site, cut, sheet)) if pushes else []

    permanent, variable = load_effects(
        site, cut, slices, lambda: ground.lowest_angle(0.0, strength), direct, sheet
    )
    return Body(
        site,
        cut,
        0.0,
        tuple(forces),
        permanent,
        variable,
        tuple(slices),
        pulling=tuple(filter(may_pull, slices)),
        resisting=tuple(resisting),
    )


def _horizontal(forces: list[Force]) -> list[Force]:
    return [force for force in forces if not force.vertical]


def _water(site: Site, level: Metres, sheet: Sheet) -> list[Force]:
    """Below the front ground, separate piles take water on their own width alone."""
    ground = site.ground
    if site.wall.spacing is None:
        return water_thrust(ground.water, level, sheet)
    share, floor = ground.behind[-1].share, maximum(ground.front_level, level)
    between = water_thrust(ground.water, level, sheet, share=1 - share, floor=floor, symbol="E_w2")
    return water_thrust(ground.water, level, sheet, share=share) + between
