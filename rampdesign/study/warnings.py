"""The warnings about one segment."""

from collections.abc import Iterator, Sequence

import numpy as np

from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.trial_wedge import thrusts
from rampdesign.model.material import family_of
from rampdesign.model.references import friction_rule
from rampdesign.model.soil import COHESIVE
from rampdesign.model.wall import UNREINFORCED
from rampdesign.standards.bn.temperature import longest_without_temperature
from rampdesign.standards.checks.base_pressure import ECCENTRICITY
from rampdesign.standards.checks.overturning import OVERTURNING
from rampdesign.standards.checks.sliding import SLIDING
from rampdesign.standards.declaration import Location
from rampdesign.study.assessment import Assessment, greatest
from rampdesign.study.rows import Row
from rampdesign.wording import Notice
from rampdesign.working.maths import anywhere, scalar, total

TABLE_HEIGHT = 4.0  # m, below which Tables 4 and 5 hold
WEDGE_MARGIN = 1.1
CREST = 0.1  # m: no real course is thinner


def notices(assessment: Assessment, rows: Sequence[Row]) -> Iterator[Notice]:
    body = assessment.bodies.of()
    yield from _ground(body)
    yield from _joints(body)
    if Location.BASE in assessment.structure.locations:
        yield from _base(body)
    yield from _loads(body)
    yield from _outcomes(assessment, rows)


def _ground(body: Body) -> Iterator[Notice]:
    site = body.site
    ground = site.segment.ground
    soils = {deposit.name: deposit.soil for deposit in site.ground.deposits}
    if site.crest >= TABLE_HEIGHT - 1e-9:
        for name, soil in soils.items():
            if soil.kind is not None and soil.friction_angle is None:
                yield Notice("table-soil-over-4m", {"soil": name, "height": site.crest})
    for deposit in site.ground.fills:
        soil = deposit.soil
        tested = soil.friction_angle is not None and (soil.kind in COHESIVE or soil.cohesion > 0)
        if tested and soil.origin == "fill" and not ground.drainage_layer:
            yield Notice("cohesive-fill", {"soil": deposit.name})
    if ground.wall_friction > 0.5:
        yield Notice("wall-friction-high", {"ratio": ground.wall_friction})
    if ground.backfill[-1].thickness is not None:
        given = total(layer.thickness or 0.0 for layer in ground.backfill) + (
            ground.pavement.thickness if ground.pavement else 0
        )
        lacking = site.ground.depth(site.ground.fill_floor) - given
        if lacking > 0.001:
            yield Notice(
                "last-layer-extended", {"soil": ground.backfill[-1].soil, "length": lacking}
            )
    drainage = site.segment.drainage
    if drainage and drainage.rainfall and site.ground.water.behind >= site.ground.surface:
        yield Notice("fill-floods", {"k": site.ground.permeability})


def _joints(body: Body) -> Iterator[Notice]:
    site, segment = body.site, body.site.segment
    longest = longest_without_temperature(segment)
    if segment.wall.length > longest and site.project.temperature is None:
        yield Notice("temperature-required", {"length": segment.wall.length, "limit": longest})


def _base(body: Body) -> Iterator[Notice]:
    site, segment = body.site, body.site.segment
    family = family_of(segment.wall.material)
    if body.cut.reach > body.width + 1e-6:
        yield Notice("overhanging-back", {"length": body.cut.reach - body.width})
    if family in UNREINFORCED and segment.wall.type != "stepped" and site.outline.foot > 0:
        projection = max(map(scalar, site.outline.projections()))
        if projection > site.outline.foot + 1e-9 and segment.wall.type != "polygon":
            yield Notice(
                "unreinforced-slab", {"length": projection, "thickness": site.outline.foot}
            )
    if (
        family == "steel"
        and segment.ground.base_friction is None
        and friction_rule(segment, site.ground.foundation.soil) == "tan-phi"
    ):
        yield Notice("steel-base-friction", {})


def _loads(body: Body) -> Iterator[Notice]:
    for one in body.loads:
        action, length = one.action, body.site.segment.wall.length
        if action.kind != "minimum" and not any(force.value for force in one.forces):
            yield Notice("load-no-effect", {"load": action.name})
        if action.load and action.load.spacing is not None and action.load.spacing > length:
            yield Notice("posts-beyond-joints", {"load": action.name, "length": length})


def _outcomes(assessment: Assessment, rows: Sequence[Row]) -> Iterator[Notice]:
    stable = [o for o in assessment.whole if o.kind in (OVERTURNING, SLIDING)]
    if not all(outcome.case.exact for outcome in assessment.whole):
        yield Notice("tension-zone-bounded", {})
    if any(scalar(outcome.case.effect) <= 0 for outcome in stable):
        anchored = assessment.site.segment.wall.anchor_depth is not None
        yield Notice("anchor-too-low" if anchored else "no-thrust", {})
    if assessment.sections and assessment.site.segment.wall.top_course < CREST:
        near_crest = assessment.levels > assessment.site.crest - CREST
        if anywhere((greatest(assessment.sections) > 1) & near_crest):
            yield Notice("crest-section", {})
    body = assessment.bodies.of()
    if any(one.band and one.band.top is not None for one in body.loads):
        cases = {tuple(np.ravel(outcome.case.acting).tolist()) for outcome in stable}
        pairs = [thrusts(body, np.array(acting)) for acting in sorted(cases)]
        taken, wedge = max(pairs, key=lambda pair: pair.wedge / max(pair.bands, 1e-9))
        if wedge > WEDGE_MARGIN * taken:
            yield Notice("trial-wedge-higher", {"wedge": wedge, "thrust": taken})
    for outcome in assessment.whole:
        if outcome.kind is ECCENTRICITY:
            offset, kern = scalar(outcome.case.effect), body.width / 6
            if kern < offset < np.inf and outcome.criterion.combination != "accidental":
                yield Notice("beyond-middle-third", {"eccentricity": offset, "limit": kern})
    if any(row.check.details.get("on_edge") for row in rows):
        yield Notice("circle-on-edge", {})
