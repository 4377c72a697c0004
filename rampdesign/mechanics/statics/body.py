"""The free body above a level, with every force on it, unfactored."""

from typing import NamedTuple

from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.strata import Strength, active, lowest_angle, passive
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.pressure.earth_pressure import (
    Band,
    Slice,
    band_thrust,
    slices_above,
    soil_thrust,
)
from rampdesign.mechanics.pressure.spreading import Cut, band_of, direct_forces
from rampdesign.mechanics.pressure.tension_zone import may_pull
from rampdesign.mechanics.pressure.water import uplift, water_thrust
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.weights import Piece, weigh
from rampdesign.model.schema.units import Metres
from rampdesign.working.maths import maximum, minus
from rampdesign.working.sheet import Sheet

BLUM = 1.2  # a cantilever pile turns about the depth D/1.2


class Loading(NamedTuple):
    """One load's forces on a body."""

    action: Action
    band: Band | None
    forces: tuple[Force, ...]


class Body(NamedTuple):
    site: Site
    cut: Cut
    width: Metres  # of the section that it stands on
    forces: tuple[Force, ...]  # of the wall, the ground and the water
    permanent: tuple[Loading, ...]
    variable: tuple[Loading, ...]
    slices: tuple[Slice, ...]
    pulling: tuple[Slice, ...]  # the slices that may have a tension zone
    pieces: tuple[Piece, ...]
    resisting: tuple[Slice, ...]  # in front of a pile

    @property
    def crest(self) -> Metres:
        """Its height."""
        return minus(self.site.height, self.cut.level)

    @property
    def reach(self) -> Metres:
        """From its front edge to the pressure plane."""
        return minus(self.cut.plane, self.cut.front)


def pile_level(site: Site, embedment: Metres) -> Metres:
    """The level down to which pressures act on a pile that reaches `embedment` into the ground."""
    working = embedment / BLUM if site.segment.wall.anchor_depth is None else embedment
    return site.segment.ground.embedment - working


def free_body(
    site: Site, level: Metres, strength: Strength, sheet: Sheet, like: Body | None = None
) -> Body:
    """The part above a level. `like` is the same part in soil of another strength."""
    pressure, weights = sheet.under("pressure"), sheet.under("weights")
    strata = active(site.behind, site.segment.ground.wall_friction, strength, pressure)
    if site.is_pile:
        front = back = plane = 0.0
    else:
        (front, back), plane = site.outline.section(level), site.outline.plane(level)
    spreads = any(action.kind in ("track", "surcharge", "force") for action in site.actions)
    angle = lowest_angle(strata, 0.0 if site.is_pile else level) if spreads else None
    cut, reach = Cut(level, front, plane, angle), minus(plane, front)

    slices = slices_above(strata, level, pressure)
    forces = soil_thrust(slices, reach, pressure)
    pieces: tuple[Piece, ...] = ()
    resisting: list[Slice] = []
    if site.is_pile:
        forces = [force for force in forces if not force.vertical]
        resisting = slices_above(passive(site.front, strength, pressure), level, pressure, "p")
        forces += soil_thrust(resisting, 0.0, pressure, passive=True)
        forces += _water_on_pile(site, level, pressure)
    elif like is not None:
        pieces = like.pieces
        forces[:0] = [force for force in like.forces if force.role is not Role.THRUST]
    else:
        forces += water_thrust(site, level, pressure) + uplift(site, level, reach, pressure)
        pieces = tuple(weigh(site, level, front, plane, weights))
        forces[:0] = [piece.force for piece in pieces]

    loadings = []
    earlier = {one.action.suffix: one for one in (*like.permanent, *like.variable)} if like else {}
    for action in site.actions:
        band = band_of(action, site, cut, pressure)
        crest = minus(site.height, level)
        thrust = (
            band_thrust(band, slices, crest, reach, action, action.suffix, pressure) if band else []
        )
        if action.suffix in earlier:
            direct = [
                force for force in earlier[action.suffix].forces if force.role is not Role.THRUST
            ]
        else:
            direct = direct_forces(action, site, cut, weights)
        loadings.append(Loading(action, band, (*thrust, *direct)))
    return Body(
        site,
        cut,
        minus(back, front),
        tuple(forces),
        tuple(one for one in loadings if one.action.duration == "permanent"),
        tuple(one for one in loadings if one.action.duration != "permanent"),
        tuple(slices),
        tuple(part for part in slices if may_pull(part)),
        pieces,
        tuple(resisting),
    )


def _water_on_pile(site: Site, level: Metres, sheet: Sheet) -> list[Force]:
    """Below the front ground, separate piles take water on their own width alone."""
    if site.segment.wall.spacing is None:
        return water_thrust(site, level, sheet)
    share, ground = site.behind[-1].share, maximum(site.segment.ground.embedment, level)
    between = water_thrust(site, level, sheet, 1 - share, ground, "w2")
    return water_thrust(site, level, sheet, share) + between
