"""The free body above a level, with every force on it, unfactored."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.coefficients import Strength, active
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.pressure.earth_pressure import Band, Slice, band_thrust, slices_above
from rampdesign.mechanics.pressure.spreading import Cut, band_of
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.weights import Piece
from rampdesign.model.schema.units import Degrees, Metres, Ratio
from rampdesign.working.maths import minus
from rampdesign.working.sheet import Sheet


class LoadEffect(NamedTuple):
    """One load's forces on a body."""

    action: Action
    band: Band | None
    forces: tuple[Force, ...]


class Body(NamedTuple):
    site: Site
    cut: Cut
    width: Metres  # of the section that it stands on
    forces: tuple[Force, ...]  # of the wall, the ground and the water
    permanent: tuple[LoadEffect, ...]
    variable: tuple[LoadEffect, ...]
    slices: tuple[Slice, ...]
    pulling: tuple[Slice, ...]  # the slices that may have a tension zone
    pieces: tuple[Piece, ...] = ()
    resisting: tuple[Slice, ...] = ()  # in front of a pile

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


def active_slices(site: Site, level: Metres, strength: Strength, sheet: Sheet) -> list[Slice]:
    """The soil behind the wall, down to a level."""
    strata = site.ground.behind
    coefficients = active(strata, site.segment.ground.wall_friction, strength, sheet)
    return slices_above(strata, coefficients, level, sheet)


class LoadEffects(NamedTuple):
    permanent: tuple[LoadEffect, ...]
    variable: tuple[LoadEffect, ...]


def load_effects(
    site: Site,
    cut: Cut,
    slices: Sequence[Slice],
    lowest_angle: Callable[[], Degrees],
    direct: Callable[[Action], Sequence[Force]],
    sheet: Sheet,
) -> LoadEffects:
    """Each load's thrust through the fill, and the forces that `direct` gives it."""
    spreads = not all(action.covers_all for action in site.actions)
    angle = lowest_angle() if spreads else 0.0
    depth, reach, found = site.ground.depth(cut.level), cut.reach, []
    for action in site.actions:
        band = band_of(action, site, cut.plane, angle, sheet)
        thrust = band_thrust(action, band, slices, depth, reach, sheet) if band else []
        found.append(LoadEffect(action, band, (*thrust, *direct(action))))
    return LoadEffects(
        tuple(one for one in found if one.action.permanent),
        tuple(one for one in found if not one.action.permanent),
    )
