"""The free body above a level, with every force on it, unfactored."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.coefficients import (
    CHARACTERISTIC,
    Coefficients,
    Plane,
    Strength,
    behind_wall,
)
from rampdesign.mechanics.ground.strata import NEGLIGIBLE
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.concentrated import Reach, as_carried
from rampdesign.mechanics.pressure.earth_pressure import (
    LoadEffect,
    Slice,
    WaterTable,
    band_thrust,
    slices_above,
)
from rampdesign.mechanics.pressure.elastic import elastic_thrust
from rampdesign.mechanics.pressure.spreading import Cut, band_of
from rampdesign.mechanics.pressure.wedge_excess import WedgeExcess, wedge_excess
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.weights import Piece
from rampdesign.model.schema.units import Degrees, Metres, Ratio
from rampdesign.working.maths import everywhere, minus
from rampdesign.working.sheet import Sheet


class Body(NamedTuple):
    site: Site
    cut: Cut
    width: Metres  # of the section that it stands on
    forces: tuple[Force, ...]  # of the wall, the ground and the water
    permanent: tuple[LoadEffect, ...]
    variable: tuple[LoadEffect, ...]
    slices: tuple[Slice, ...]
    pulling: tuple[Slice, ...]  # the slices in which the least pressure may govern
    wedges: WedgeExcess | None  # where there are strips or line loads, and the wedge counts
    pieces: tuple[Piece, ...] = ()
    resisting: tuple[Slice, ...] = ()  # in front of a pile
    tip: Metres = 0.0  # the level of a pile's tip, where its length is being tried
    strength: Strength = CHARACTERISTIC

    @property
    def height(self) -> Metres:
        """Of the wall, above the cut."""
        return minus(self.site.crest, self.cut.level)

    @property
    def depth(self) -> Metres:
        """Of the cut, below the surface."""
        return self.site.ground.depth(self.cut.level)

    @property
    def loads(self) -> tuple[LoadEffect, ...]:
        return (*self.permanent, *self.variable)

    def loads_at(self, shares: Iterable[Ratio]) -> list[tuple[LoadEffect, Ratio]]:
        """The permanent loads in full, and the variable ones at their shares in a case."""
        standing: list[tuple[LoadEffect, Ratio]] = [(load, 1.0) for load in self.permanent]
        return [*standing, *zip(self.variable, shares, strict=False)]

    def permanent_forces(self) -> Iterator[Force]:
        """All that act in every case."""
        yield from self.forces
        yield from (force for load in self.permanent for force in load.forces)


def active_slices(
    site: Site, level: Metres, plane: Plane, strength: Strength, sheet: Sheet
) -> list[Slice]:
    """The soil behind the wall, down to a level."""
    strata, water = site.ground.behind, site.ground.water
    coefficients = behind_wall(strata, plane, strength, sheet)
    return slices_above(
        strata, coefficients, level, WaterTable(water.behind, water.unit_weight), sheet
    )


class Backfill(NamedTuple):
    """The soil through which loads press on a body."""

    slices: Sequence[Slice]
    plane: Plane
    lowest_angle: Callable[[], Degrees]

    def weakest(self, angle: Degrees, sheet: Sheet) -> Coefficients | None:
        """Those of the lowest φ, unless every slice has them."""
        if all(
            everywhere(part.coefficients.friction_angle <= angle + NEGLIGIBLE)
            for part in self.slices
        ):
            return None
        phi = sheet.given("φ", angle, "°")
        return self.plane.coefficients(phi, "q", "", sheet)


class LoadEffects(NamedTuple):
    permanent: tuple[LoadEffect, ...]
    variable: tuple[LoadEffect, ...]
    wedges: WedgeExcess | None


def load_effects(
    site: Site,
    cut: Cut,
    reach: Reach,
    backfill: Backfill,
    direct: Callable[[Action], Sequence[Force]],
    sheet: Sheet,
) -> LoadEffects:
    """Each load's thrust through the fill, and the forces that `direct` gives it."""
    placings, slices, deck = site.placings, backfill.slices, site.deck
    angle = 0.0 if all(one.covers_all for one in placings) else backfill.lowest_angle()
    depth, found, weakest = site.ground.depth(cut.level), [], None
    for action in (part for one in placings for part in as_carried(one, deck, reach, sheet)):
        band = band_of(action, site, cut, angle, sheet)
        if band and band.bottom is not None:
            weakest = weakest or backfill.weakest(angle, sheet)
            band = band._replace(weakest=weakest)
        if band and band.elastic and band.strip:
            thrust = elastic_thrust(action, band.strip, depth, sheet)
        else:
            thrust = band_thrust(action, band, slices, depth, cut.reach, sheet) if band else []
        found.append(LoadEffect(action, band, (*thrust, *direct(action))))
    permanent = tuple(one for one in found if not one.action.optional)
    variable = tuple(one for one in found if one.action.optional)
    wedges = None
    if site.segment.analysis.strips == "envelope":
        wedges = wedge_excess(slices, depth, permanent, variable, site.ground.slope)
    return LoadEffects(permanent, variable, wedges)
