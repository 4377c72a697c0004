"""The warnings about one segment."""

from collections.abc import Iterator

import numpy as np

from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.loads.actions import MINIMUM
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.trial_wedge import thrusts
from rampdesign.model.material import family_of
from rampdesign.model.references import friction_rule
from rampdesign.model.soil import COHESIVE
from rampdesign.model.wall import UNREINFORCED
from rampdesign.standards.bn.temperature import longest_without_temperature
from rampdesign.study.assessment import Assessment, greatest
from rampdesign.wording import Notice
from rampdesign.working.maths import scalar

TABLE_HEIGHT = 4.0  # m, below which Tables 4 and 5 hold
WEDGE_MARGIN = 1.1
CREST = 0.1  # m: no real course is thinner


def notices(assessment: Assessment) -> Iterator[Notice]:
    body = assessment.bodies.of(Strength())
    yield from _ground(body)
    yield from _wall(body)
    yield from _loads(body)
    yield from _outcomes(assessment)


def _ground(body: Body) -> Iterator[Notice]:
    site = body.site
    ground = site.segment.ground
    soils = {deposit.dry.name: deposit.dry.source for deposit in (*site.fills, site.foundation)}
    if site.height >= TABLE_HEIGHT - 1e-9:
        for name, soil in soils.items():
            if soil.kind is not None and soil.friction_angle is None:
                yield Notice("table-soil-over-4m", {"soil": name, "height": site.height})
    for earth in (deposit.dry for deposit in site.fills):
        soil = earth.source
        tested = soil.friction_angle is not None and (soil.kind in COHESIVE or soil.cohesion > 0)
        if tested and soil.origin == "fill" and not ground.drainage_layer:
            yield Notice("cohesive-fill", {"soil": earth.name})
    if ground.wall_friction > 0.5:
        yield Notice("wall-friction-high", {"ratio": ground.wall_friction})
    if ground.backfill[-1].thickness is not None:
        given = sum(layer.thickness for layer in ground.backfill) + (
            ground.pavement.thickness if ground.pavement else 0
        )
        lacking = site.height - (ground.embedment if site.is_pile else 0) - given
        if lacking > 0.001:
            yield Notice(
                "last-layer-extended", {"soil": ground.backfill[-1].soil, "length": lacking}
            )
    drainage = site.segment.drainage
    if drainage and drainage.rainfall and site.water_behind >= site.height:
        yield Notice("fill-floods", {"k": site.permeability})


def _wall(body: Body) -> Iterator[Notice]:
    site, segment = body.site, body.site.segment
    family, longest = family_of(segment.wall.material), longest_without_temperature(segment)
    if segment.wall.length > longest and site.project.temperature is None:
        yield Notice("temperature-required", {"length": segment.wall.length, "limit": longest})
    if site.is_pile:
        return
    if body.reach > body.width + 1e-6:
        yield Notice("overhanging-back", {"length": body.reach - body.width})
    if family in UNREINFORCED and segment.wall.type != "stepped" and site.outline.foot > 0:
        projection = max(site.outline.projections())
        if projection > site.outline.foot + 1e-9 and segment.wall.type != "polygon":
            yield Notice(
                "unreinforced-slab", {"length": projection, "thickness": site.outline.foot}
            )
    if (
        family == "steel"
        and segment.ground.base_friction is None
        and friction_rule(segment, site.foundation.dry.source) == "tan-phi"
    ):
        yield Notice("steel-base-friction", {})


def _loads(body: Body) -> Iterator[Notice]:
    for one in (*body.permanent, *body.variable):
        action, length = one.action, body.site.segment.wall.length
        if action.kind != MINIMUM and not any(force.value for force in one.forces):
            yield Notice("load-no-effect", {"load": action.name})
        if action.load and action.load.spacing is not None and action.load.spacing > length:
            yield Notice("posts-beyond-joints", {"load": action.name, "length": length})


def _outcomes(assessment: Assessment) -> Iterator[Notice]:
    stable = [o for o in assessment.base if o.trial.check in ("overturning", "sliding")]
    if not all(outcome.case.exact for outcome in assessment.base):
        yield Notice("tension-zone-bounded", {})
    if any(scalar(outcome.case.effect) <= 0 for outcome in stable):
        anchored = assessment.site.segment.wall.anchor_depth is not None
        yield Notice("anchor-too-low" if anchored else "no-thrust", {})
    if assessment.sections and assessment.site.segment.wall.top_course < CREST:
        near_crest = assessment.levels > assessment.site.height - CREST
        if ((greatest(assessment.sections) > 1) & near_crest).any():
            yield Notice("crest-section", {})
    body = assessment.bodies.of(Strength())
    if any(one.band and one.band.top is not None for one in (*body.permanent, *body.variable)):
        cases = {tuple(np.ravel(outcome.case.weights).tolist()) for outcome in stable}
        standing = [(one, 1.0) for one in body.permanent]
        pairs = [
            thrusts(body, [*standing, *zip(body.variable, weights, strict=True)])
            for weights in sorted(cases)
        ]
        taken, wedge = max(pairs, key=lambda pair: pair[1] / max(pair[0], 1e-9))
        if wedge > WEDGE_MARGIN * taken:
            yield Notice("trial-wedge-higher", {"wedge": wedge, "thrust": taken})
    for outcome in assessment.base:
        if outcome.trial.check == "eccentricity":
            offset, kern = scalar(outcome.case.effect), body.width / 6
            if kern < offset < np.inf and outcome.trial.combination != "accidental":
                yield Notice("beyond-middle-third", {"eccentricity": offset, "limit": kern})
    if any(outcome.case.totals[0].on_edge for outcome in assessment.costly):
        yield Notice("circle-on-edge", {})
