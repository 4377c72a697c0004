"""The warnings about one segment, for one wall or for a chunk of variants alike."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from typing import Any, get_args

import numpy as np

from rampdesign.mechanics.forces import UNFACTORED, Force, Role
from rampdesign.mechanics.loads.actions import vehicle_of
from rampdesign.mechanics.members.embedment import anchor_is_too_low
from rampdesign.mechanics.members.slabs import SlabName
from rampdesign.mechanics.pressure.wedge_excess import wedge_excess
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.slip.bishop import Slip
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.governing import LoadCase
from rampdesign.mechanics.structures.structure import Location
from rampdesign.model.load import is_on_wheels
from rampdesign.model.material import family_of
from rampdesign.model.references import friction_rule
from rampdesign.model.schema.fields import matching
from rampdesign.model.setting import frost_depth, level_given
from rampdesign.model.soil import COHESIVE, heaves_in_frost
from rampdesign.model.wall import is_reinforced, key_depth
from rampdesign.standards.bn.temperature import longest_without_temperature
from rampdesign.standards.checks.base_pressure import ECCENTRICITY
from rampdesign.standards.checks.bearing import BEARING, INCLINED_BEARING
from rampdesign.standards.checks.heave import HARMING, HOLDING
from rampdesign.standards.checks.overall_stability import GLOBAL
from rampdesign.standards.checks.overturning import OVERTURNING
from rampdesign.standards.checks.sliding import SLIDING
from rampdesign.standards.checks.tension import long_ledges
from rampdesign.study.assessment import Assessment, greatest
from rampdesign.study.caveats.finding import Finding
from rampdesign.study.caveats.unused import inherited_values, unused_in_segment
from rampdesign.working.maths import (
    anywhere,
    atan,
    cos,
    divide,
    is_zero,
    maximum,
    minimum,
    sin,
    sqrt,
    total,
    where,
)
from rampdesign.working.term import Condition, Num, plain

TABLE_HEIGHT = 4.0  # m, below which Tables 4 and 5 hold
WEDGE_MARGIN = 1.1
HEEL_SHARE = 0.5  # of the soil's thrust, from which that of a load over the heel matters [A]
WHEELS_MARGIN = 1.5
SHORT_UNIT = 4.0  # m: a precast unit shorter than this stands alone under an axle [A]
CREST = 0.1  # m: no real course is thinner
LEAST_BEARING_FACTOR, USUAL_BEARING_FACTOR = 1.5, 2.0
SOFT_MODULUS, SOFTER_BY = 5000.0, 5.0  # kPa, and against a layer above [A]
SHALLOWEST_FROST = 0.8  # m, of the Polish zones
UNEVEN_POSTS = 1.25  # times the mean number on a segment
STEEPEST_CLAY = 28.0  # degrees: a tested soil with cohesion and a lower φ is taken for clay [A]
FLATTEST_SAND = 26.0  # degrees: and so is one with a lower φ than this, cohesion or none [A]
LEAST_CUT_OFF = 0.3  # m: with none, the exit gradient is infinite whatever the head [A]


def findings(assessment: Assessment) -> Iterator[Finding]:
    """All but those of the costly checks."""
    body, site, locations = assessment.bodies.of(), assessment.site, assessment.structure.locations
    yield from _soils(site)
    yield from _water(site)
    longest = longest_without_temperature(site.segment)
    if site.project.temperature is None:
        values = {"length": site.wall.length, "limit": longest}
        yield Finding("temperature-required", site.wall.length > longest, values)
    if Location.BASE in locations:
        yield from _base(body)
        yield from _piping(site)
        yield from _over_the_heel(body)
        yield from _near_a_joint(body)
        yield from _soft_layers(site)
    elif site.wall.spacing is not None and (
        site.wall.moment_resistance is not None or site.ground.has_undrained_layer
    ):
        span = site.wall.spacing - (0.0 if site.wall.pile_width is None else site.wall.pile_width)
        yield Finding("lagging", span > 0, {"span": span})
    yield from _loads(body, slips=any(one.kind is GLOBAL for one in assessment.verifications))
    yield from _wheels(site)
    yield from _frost(site) if Location.BASE in locations else _dry_in_front(site)
    if site.wall.end_height is not None:
        yield Finding("sawtooth", (site.segment.count > 1) & (site.wall.end_height != site.crest))
    yield from _stability(assessment)
    yield from _margins(assessment)
    yield from unused_in_segment(site, locations)
    yield from inherited_values(site.project, site.segment)


def costly_findings(assessment: Assessment) -> Iterator[Finding]:
    slips = (outcome.case.state for outcome in assessment.costly)
    yield Finding("circle-on-edge", any(isinstance(slip, Slip) and slip.on_edge for slip in slips))


def _either(conditions: Iterable[Condition]) -> Condition:
    found: Condition = False
    for condition in conditions:
        found = found | condition if anywhere(condition) else found
    return found


def _soils(site: Site) -> Iterator[Finding]:
    ground = site.segment.ground
    for deposit in site.ground.deposits:
        if deposit.soil.kind is not None and deposit.soil.friction_angle is None:
            values = {"soil": deposit.name, "height": site.crest}
            yield Finding("table-soil-over-4m", site.crest >= TABLE_HEIGHT - 1e-9, values)
    for deposit in site.ground.fills:
        soil = deposit.soil
        if soil.friction_angle is not None and soil.origin == "fill" and not ground.drainage_layer:
            cohesive = (soil.kind in COHESIVE) | (soil.cohesion > 0)
            yield Finding("cohesive-fill", cohesive, {"soil": deposit.name})
    for layer in site.ground.layers:
        soil = layer.deposit.soil
        if soil.undrained_strength is None:
            clay: Condition = soil.kind in COHESIVE
            if soil.kind is None and soil.friction_angle is not None:
                clay = soil.friction_angle < where(soil.cohesion > 0, STEEPEST_CLAY, FLATTEST_SAND)
            yield Finding("undrained-not-checked", clay, {"soil": layer.deposit.name})
    yield Finding("wall-friction-high", ground.wall_friction > 0.5, {"ratio": ground.wall_friction})
    if ground.backfill[-1].thickness is not None:
        given = total(layer.thickness for layer in ground.backfill if layer.thickness is not None)
        given = given + (ground.pavement.thickness if ground.pavement else 0)
        lacking = site.ground.depth(site.ground.fill_floor) - given
        values = {"soil": ground.backfill[-1].soil, "length": lacking}
        yield Finding("last-layer-extended", lacking > 0.001, values)


def _water(site: Site) -> Iterator[Finding]:
    drainage, water = site.segment.drainage, site.ground.water
    if drainage and drainage.rainfall is not None:
        floods = (drainage.rainfall > 0) & (water.behind >= site.ground.surface)
        yield Finding("fill-floods", floods, {"k": site.ground.permeability})
    yield Finding("water-in-front", water.raised, {"front": water.front})


def _over_the_heel(body: Body) -> Iterator[Finding]:
    """A load that ends on the heel may sink on a wedge between the plane and one from
    the heel's end.

    At θ from the vertical, that pushes the wall with Q·cos φ·cos(φ + θ)/sin(2φ + θ).
    """
    site, plane = body.site, body.cut.plane
    corner = site.outline.edge + site.outline.crest_width
    for load in body.loads:
        action = load.action
        end = action.near if action.kind == "force" else action.far
        weight = total(f.value for f in load.forces if f.vertical and f.role is not Role.THRUST)
        if end is None or action.kind in ("axle", "front-track") or is_zero(weight):
            continue
        phi, start = site.ground.lowest_angle(0.0), maximum(action.near, corner)
        lean = atan(divide(plane - start, body.depth - site.outline.foot))
        pushing = weight * cos(phi) * cos(phi + lean) / maximum(sin(2 * phi + lean), 0.1)
        soil = total(f.value for f in body.forces if not f.vertical)
        holds = (end > corner + 0.1) & (end <= plane + 0.1) & (pushing > HEEL_SHARE * soil)
        yield Finding("load-over-heel", holds, {"load": action.name, "thrust": pushing})


def _near_a_joint(body: Body) -> Iterator[Finding]:
    """A reinforced wall shares a force between its joints (BN 7.1), as if it stood mid-way."""
    wall, soil = body.site.wall, total(f.value for f in body.forces if not f.vertical)
    for action in body.site.actions if is_reinforced(wall) else ():
        load = action.load
        if load is not None and load.spacing is not None and load.horizontal is not None:
            alone = load.spacing > wall.length / 2
            heavy = load.horizontal > soil * wall.length
            yield Finding("force-near-joint", alone & heavy, {"load": action.name})


def _frost(site: Site) -> Iterator[Finding]:
    foundation = site.ground.foundation
    known = foundation.soil.kind is not None or foundation.soil.frost_susceptible
    if frost_depth(site.segment.ground) is None and known and heaves_in_frost(foundation.soil):
        shallow = site.ground.drawn_front < SHALLOWEST_FROST
        yield Finding("frost-not-checked", shallow, {"soil": foundation.name})


def _dry_in_front(site: Site) -> Iterator[Finding]:
    """The default of `water.front` is a pile's tip, which is not on the safe side."""
    water = site.ground.water
    if level_given(site.segment.water.front) is None:
        yield Finding("dry-in-front", water.front < minimum(water.behind, site.ground.front_level))


def _soft_layers(site: Site) -> Iterator[Finding]:
    """The sum of settlement stops at a share of the stress, however soft the ground below is."""
    moduli = [layer.deposit.soil.oedometric_modulus for layer in site.ground.layers]
    stiffest: Num = 0.0
    for layer, modulus in zip(site.ground.layers, moduli, strict=True):
        if modulus is None:
            return
        soft = (modulus <= SOFT_MODULUS) & (stiffest >= SOFTER_BY * modulus)
        yield Finding("soft-layer", soft, {"soil": layer.deposit.name})
        stiffest = maximum(stiffest, modulus)


def _piping(site: Site) -> Iterator[Finding]:
    """Khosla's exit gradient, with the embedment as the cut-off, in soil with no cohesion."""
    ground, water, soil = site.ground, site.ground.water, site.ground.foundation
    head = water.behind - maximum(water.front, ground.front_level)
    if anywhere(head > 0) and soil.soil.kind not in COHESIVE and soil.wet.weight is not None:
        depth = maximum(ground.front_level, LEAST_CUT_OFF)
        shape = (1 + sqrt(1 + (site.outline.base_width / depth) ** 2)) / 2
        gradient = head / (math.pi * depth * sqrt(shape))
        boils = HARMING * gradient * water.unit_weight > HOLDING * soil.wet.weight
        yield Finding("piping", boils & (soil.soil.cohesion == 0), {"gradient": gradient})


def _base(body: Body) -> Iterator[Finding]:
    site, segment = body.site, body.site.segment
    if body.cut.reach is not body.width:
        overhang = body.cut.reach - body.width
        yield Finding("overhanging-back", overhang > 1e-6, {"length": overhang})
    ledges = [ledge for name in get_args(SlabName) for ledge in long_ledges(site, name)[:1]]
    if ledges and segment.wall.type in ("gravity", "cantilever"):
        length = reduce(maximum, (ledge.slab.length for ledge in ledges))
        values = {"length": length, "thickness": site.outline.foot}
        yield Finding("unreinforced-slab", _either(ledge.is_long for ledge in ledges), values)
    if family_of(segment.wall.material) == "steel" and segment.ground.base_friction is None:
        rule = friction_rule(segment, site.ground.foundation.soil)
        yield Finding("steel-base-friction", rule == "tan-phi")
    if segment.ground.full_wall_friction:
        yield Finding("full-wall-friction", segment.ground.wall_friction > 0)


def _loads(body: Body, *, slips: bool) -> Iterator[Finding]:
    """Slip circles reach a load however far off it stands."""
    length = body.site.segment.wall.length
    forces: dict[str, list[Force]] = {}
    for one in body.loads:
        forces.setdefault(one.action.name, []).extend(one.forces)
    for action in body.site.actions:
        if action.load is None:
            continue
        idle = np.logical_not(_either(force.value != 0 for force in forces[action.name]))
        if slips:
            idle = idle & (action.pressure == 0) & (action.vertical <= 0)
        if anywhere(idle) and body.wedges:
            idle = idle & np.logical_not(body.wedges.reaches(action.name))
        yield Finding("load-no-effect", idle, {"load": action.name})
        if action.load.spacing is not None:
            values = {"load": action.name, "length": length}
            yield Finding("posts-beyond-joints", action.load.spacing > length, values)
            mean = plain(length / action.load.spacing)
            uneven = (mean > 1) & (np.ceil(mean - 1e-6) > UNEVEN_POSTS * mean)
            yield Finding("posts-uneven", uneven, values | {"count": np.ceil(mean - 1e-6)})


def _wheels(site: Site) -> Iterator[Finding]:
    """An axle just behind the wall pushes with P·t, and a surcharge with q·t²·H."""
    project, depth = site.project, site.ground.depth(site.ground.fill_floor)
    for action in site.actions:
        load = action.load
        if load is None or load.type != "vehicle" or is_on_wheels(load, project.vehicles):
            continue
        own = matching(load.vehicle, project.vehicles or ()) is not None
        if (own or site.wall.precast) and (axles := vehicle_of(project, load).axles):
            lengths = (
                minimum(site.wall.length, a.spacing + a.contact_width + depth) for a in axles
            )
            line = reduce(
                maximum, (a.load / length for a, length in zip(axles, lengths, strict=True))
            )
            heavier = line > WHEELS_MARGIN * action.pressure * site.ground.wedge_width(
                site.ground.fill_floor
            )
            yield Finding(
                "wheels-heavier",
                heavier & (own | (site.wall.length < SHORT_UNIT)),
                {"load": action.name},
            )


def _stability(assessment: Assessment) -> Iterator[Finding]:
    site, body = assessment.site, assessment.bodies.of()
    stable = [o.case for o in assessment.whole if o.kind in (OVERTURNING, SLIDING)]
    if not all(case.exact for case in stable):
        yield Finding("tension-zone-bounded", bool(body.pulling))
    if site.wall.anchor_depth is None:
        idle = _either(case.effect <= 0 for case in stable)
        yield Finding(
            "no-thrust", idle & (key_depth(site.wall) == 0)
        )  # a key's plane may rise enough
    else:
        yield Finding("anchor-too-low", _either(map(anchor_is_too_low, stable)))
    if assessment.sections:
        near_crest = assessment.levels > site.crest - CREST
        fails = np.any((greatest(assessment.sections) > 1) & near_crest, axis=0)
        yield Finding("crest-section", fails & (site.wall.top_course < CREST))
    if site.segment.analysis.strips != "envelope":
        yield from _wedge_left_out(body, stable)


def _wedge_left_out(body: Body, cases: Sequence[LoadCase[Any]]) -> Iterator[Finding]:
    wedges = wedge_excess(
        body.slices, body.depth, body.permanent, body.variable, body.site.ground.slope
    )
    if wedges is not None:
        sets = (case.acting[:, None] for case in cases)
        pairs = np.broadcast_arrays(*(x for one in sets for x in wedges.thrusts(one, UNFACTORED)))
        bands, wedge = np.array(pairs[::2]), np.array(pairs[1::2])
        worst = (wedge / np.maximum(bands, 1e-9)).argmax(axis=0)[None]
        bands, wedge = (np.take_along_axis(x, worst, axis=0) for x in (bands, wedge))
        yield Finding(
            "trial-wedge-higher", wedge > WEDGE_MARGIN * bands, {"wedge": wedge, "thrust": bands}
        )


def _margins(assessment: Assessment) -> Iterator[Finding]:
    """Of checks that may pass, and still be less than an engineer would want."""
    bearing, inclined = [], []
    for outcome in assessment.tried:
        if outcome.criterion.combination in ("accidental", "exceptional"):
            continue
        if outcome.kind is ECCENTRICITY:
            offset, kern = outcome.case.effect, outcome.body.width / 6
            beyond = (kern < offset) & (offset < np.inf)
            yield Finding("beyond-middle-third", beyond, {"eccentricity": offset, "limit": kern})
        elif outcome.kind is BEARING and outcome.criterion.loads == "normative":
            bearing.append(outcome.demand)
        elif outcome.kind is INCLINED_BEARING:
            inclined.append(outcome.demand)
    if inclined:
        factor = divide(1.0, inclined[-1], np.inf)
        yield Finding("load-inclined", factor < LEAST_BEARING_FACTOR, {"factor": factor})
    if bearing:
        factor = divide(1.0, bearing[-1], np.inf)  # the last combination takes in the others
        yield Finding("bearing-low", factor < USUAL_BEARING_FACTOR, {"factor": factor})
