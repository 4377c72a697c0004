"""A segment with every table value looked up: all that the physics starts from."""

from collections.abc import Mapping
from typing import NamedTuple

from rampdesign.mechanics.ground.drainage import lowest_permeability, water_behind
from rampdesign.mechanics.ground.soils import WEIGHT, Deposit, deposit, paving, wall_weight
from rampdesign.mechanics.ground.strata import DEEP, Stratum, lowest_angle, split_at_water
from rampdesign.mechanics.loads.actions import Action, Surface, actions_on, placed_again
from rampdesign.model.outline import Outline
from rampdesign.model.project import Project
from rampdesign.model.references import soil_named
from rampdesign.model.schema.units import Metres, Ratio, Speed, UnitWeight
from rampdesign.model.segment import Segment
from rampdesign.model.soil import Soil
from rampdesign.model.wall import height_of, outline_of
from rampdesign.working.maths import anywhere, maximum, minimum, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain


class Site(NamedTuple):
    project: Project
    segment: Segment
    height: Metres
    wall_weight: UnitWeight
    fills: tuple[Deposit, ...]  # each soil of the backfill, once
    foundation: Deposit
    behind: tuple[Stratum, ...]  # from the crest down
    front: tuple[Stratum, ...]  # from the front ground down
    water_behind: Metres
    water_front: Metres
    water_weight: UnitWeight
    permeability: Speed  # of the backfill, where `[drainage]` asks for it
    actions: tuple[Action, ...]

    @property
    def is_pile(self) -> bool:
        return self.segment.wall.type == "pile"

    @property
    def outline(self) -> Outline:
        return outline_of(self.segment.wall)

    @property
    def edge(self) -> Metres:
        return 0.0 if self.is_pile else self.outline.edge


def fill_soils(project: Project, segment: Segment) -> dict[str, Soil]:
    return dict(soil_named(project.soils, layer.soil) for layer in segment.ground.backfill)


def survey(
    project: Project, segment: Segment, permeabilities: Mapping[str, Speed], sheet: Sheet
) -> Site:
    """Look up a segment's values. `permeabilities` has the k of each soil that has one."""
    wall, ground, height = segment.wall, segment.ground, height_of(segment.wall)
    pile = wall.type == "pile"
    soils = fill_soils(project, segment)
    indices = {name: str(i + 1) for i, name in enumerate(soils)}

    k = None
    if segment.drainage is not None:
        layers = [(indices[name], permeabilities[name]) for name in soils]
        k = lowest_permeability(layers, sheet.under("water"))
    behind, front = plain(water_behind(segment, k, sheet.under("water"))), segment.water.front
    wet = (behind > 0) | (front > 0)
    water_weight = sheet.given("γ_w", segment.water.unit_weight, WEIGHT)
    water = water_weight if anywhere(wet) else None
    if pile:  # no water at the tip means none below it either, should the pile be longer
        behind, front = where(wet, behind, DEEP), where(wet, front, DEEP)

    values = sheet.under("soils")
    weight = None if pile else wall_weight(wall, values)
    fills = {
        name: deposit(name, indices[name], soil, water, values) for name, soil in soils.items()
    }
    name, soil = soil_named(project.soils, ground.foundation)
    foundation = fills.get(name) or deposit(name, "f", soil, water, values)

    layers_of_fill = [
        (fills[soil_named(soils, layer.soil)[0]], layer.thickness) for layer in ground.backfill
    ]
    if ground.pavement is not None:
        surface = paving(ground.pavement, layers_of_fill[0][0].dry, water, values)
        layers_of_fill.insert(0, (surface, ground.pavement.thickness))
    strata = _layered(layers_of_fill, height, ground.embedment if pile else 0.0, behind)
    if pile:
        active_share, passive_share = _pile_shares(segment, sheet.under("pressure"))
        strata += split_at_water(foundation, ground.embedment, DEEP, behind, active_share)
        in_front = split_at_water(foundation, ground.embedment, DEEP, front, passive_share)
    else:
        cover = foundation if foundation.dry.unit_weight is not None else layers_of_fill[-1][0]
        in_front = split_at_water(cover, ground.embedment, 0.0, front)

    edge = 0.0 if pile else outline_of(wall).edge
    angle = lowest_angle(strata, 0.0) if segment.analysis.mode == "spatial" else None
    actions = actions_on(Surface(project, segment, edge, height, angle), sheet.under("loads"))
    return Site(
        project,
        segment,
        height,
        weight,
        tuple(fills.values()),
        foundation,
        tuple(strata),
        tuple(in_front),
        behind,
        front,
        water_weight,
        k,
        actions,
    )


def down_to(site: Site, level: Metres, sheet: Sheet) -> Site:
    """The site with its vehicles placed anew, on the wedge of a wall that ends at this level."""
    if site.segment.analysis.mode != "spatial":
        return site
    angle = lowest_angle(site.behind, level)
    surface = Surface(site.project, site.segment, site.edge, site.height - level, angle)
    return site._replace(actions=tuple(placed_again(a, surface, sheet) for a in site.actions))


def _layered(
    layers: list[tuple[Deposit, Metres]], top: Metres, floor: Metres, water: Metres
) -> list[Stratum]:
    """Layers from the top down. The last reaches the floor, whatever its thickness."""
    strata = []
    for index, (ground, thickness) in enumerate(layers):
        bottom = floor if index == len(layers) - 1 else maximum(top - thickness, floor)
        strata += split_at_water(ground, top, bottom, water)
        top = bottom
    return strata


def _pile_shares(segment: Segment, sheet: Sheet) -> tuple[Ratio, Ratio]:
    """The shares of the spacing that active and passive pressure act on, below the ground [A]."""
    if segment.wall.spacing is None:
        return 1.0, 1.0
    sheet.assume("separate-piles")
    width = sheet.given("b", segment.wall.pile_width, "m")
    spacing = sheet.given("s", segment.wall.spacing, "m")
    active = sheet.step("n_a", width / spacing, "", "[A]", "step.pile-shares")
    return active, sheet.step("n_p", minimum(3 * width, spacing) / spacing, "", "[A]")
