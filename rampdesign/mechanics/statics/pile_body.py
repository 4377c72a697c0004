"""The free body of a pile: a line with active pressure behind it, and passive in front."""

from collections.abc import Sequence

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.coefficients import Plane, Strength, passive
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.concentrated import Reach
from rampdesign.mechanics.pressure.crack import crack_water
from rampdesign.mechanics.pressure.direct import applied_forces
from rampdesign.mechanics.pressure.earth_pressure import (
    Slice,
    WaterTable,
    slices_above,
    soil_thrust,
)
from rampdesign.mechanics.pressure.least_pressure import may_fall_short
from rampdesign.mechanics.pressure.spreading import Cut
from rampdesign.mechanics.pressure.water import water_beside_clay, water_thrust
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Backfill, Body, active_slices, load_effects
from rampdesign.model.schema.units import Metres
from rampdesign.working.maths import maximum
from rampdesign.working.sheet import SILENT, Sheet

BLUM = 1.2  # a cantilever pile turns about the depth D/1.2


def pile_level(site: Site, embedment: Metres) -> Metres:
    """The level down to which pressures act on a pile, `embedment` below the ground as drawn."""
    left = maximum(embedment - site.ground.overdig, 0.0)
    return site.ground.front_level - (left / BLUM if site.wall.anchor_depth is None else left)


def pile_body(
    site: Site, level: Metres, strength: Strength, sheet: Sheet, tip: Metres = 0.0
) -> Body:
    """The part above a level."""
    sheet, ground, given = sheet.under("pressure"), site.ground, site.segment.ground
    # An anchored pile's parts are balanced against the whole, so all take a post alike.
    spread = ground.depth(level if site.wall.anchor_depth is None else tip)
    cut = Cut(level, front=0.0, back=0.0, plane=0.0, spread_depth=spread)
    strength = strength.at_least(given.earth_pressure)
    plane = Plane(
        sheet.unless_zero("r_δ", given.wall_friction), strength.state, sheet.kept(ground.slope)
    )
    slices = active_slices(site, level, plane, strength, sheet)
    forces = _horizontal(soil_thrust(slices, 0.0, sheet)) + crack_water(site, slices, level, sheet)
    in_front = passive(ground.front, given.passive_friction, strength, sheet)
    water = WaterTable(ground.water.front, ground.water.unit_weight)
    resisting = slices_above(ground.front, in_front, level, water, sheet, "p")
    forces += soil_thrust(resisting, 0.0, sheet, passive=True) + _water(site, slices, level, sheet)

    def direct(action: Action) -> list[Force]:
        pushes = action.kind in ("force", "axle")
        return _horizontal(applied_forces(action, site, cut, sheet)) if pushes else []

    backfill = Backfill(slices, plane, lambda: ground.lowest_angle(tip, strength))
    loads = load_effects(site, cut, Reach(0.0, spread), backfill, direct, sheet)
    if loads.wedges and strength.undrained is not None:
        # With neither φ nor cohesion, a wedge under a narrow load would have no limit [A].
        drained = pile_body(site, level, strength._replace(undrained=None), SILENT, tip)
        loads = loads._replace(wedges=drained.wedges)
    return Body(
        site,
        cut,
        0.0,
        tuple(forces),
        loads.permanent,
        loads.variable,
        tuple(slices),
        pulling=tuple(filter(may_fall_short, slices)),
        wedges=loads.wedges,
        resisting=tuple(resisting),
        tip=tip,
        strength=strength,
    )


def _horizontal(forces: list[Force]) -> list[Force]:
    return [force for force in forces if not force.vertical]


def _water(site: Site, slices: Sequence[Slice], level: Metres, sheet: Sheet) -> list[Force]:
    """Below the front ground, separate piles take water on their own width alone."""
    ground = site.ground
    if any(part.coefficients.total_stress for part in slices):
        return water_beside_clay(ground, slices, level, sheet)
    if site.wall.spacing is None:
        return water_thrust(ground.water, level, sheet)
    share, floor = ground.behind[-1].share, maximum(ground.front_level, level)
    between = water_thrust(ground.water, level, sheet, share=1 - share, floor=floor, symbol="E_w2")
    return water_thrust(ground.water, level, sheet, share=share) + between
