"""The warnings about loads that the checks take only in part."""

from collections.abc import Iterable, Iterator
from functools import reduce

import numpy as np

from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.loads.actions import vehicle_of
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body
from rampdesign.model.load import is_on_wheels
from rampdesign.model.schema.fields import matching
from rampdesign.model.wall import is_reinforced
from rampdesign.study.caveats.finding import Finding, either
from rampdesign.working.maths import (
    anywhere,
    atan,
    cos,
    divide,
    is_zero,
    maximum,
    minimum,
    sin,
    total,
)
from rampdesign.working.term import Condition, Num, plain

HEEL_SHARE = 0.5  # of the soil's thrust, from which that of a load over the heel matters [A]
WHEELS_MARGIN = 1.5
SHORT_UNIT = 4.0  # m: a precast unit shorter than this stands alone under an axle [A]
LONG_SEGMENT = 4.0  # heights: a longer one does not act as one body under a short load [A]
SHORT_LOAD_SHARE = 0.5  # of the soil's thrust, from which a load's place on the wall matters [A]
LONGEST_UNDER_AXLE = 12.0  # m: about what an axle at a free end can call on [A]
UNEVEN_POSTS = 1.25  # times the mean number on a segment


def load_findings(body: Body, *, slips: bool) -> Iterator[Finding]:
    """Slip circles reach a load however far off it stands."""
    length = body.site.segment.wall.length
    forces: dict[str, list[Force]] = {}
    for one in body.loads:
        forces.setdefault(one.action.name, []).extend(one.forces)
    for action in body.site.actions:
        if action.load is None:
            continue
        idle = np.logical_not(either(force.value != 0 for force in forces[action.name]))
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


def heavier_wheels(site: Site) -> Iterator[Finding]:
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


def over_the_heel(body: Body) -> Iterator[Finding]:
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
        soil = _thrust(body.forces)
        holds = (end > corner + 0.1) & (end <= plane + 0.1) & (pushing > HEEL_SHARE * soil)
        yield Finding("load-over-heel", holds, {"load": action.name, "thrust": pushing})


def near_a_joint(body: Body) -> Iterator[Finding]:
    """A reinforced wall shares a short load between its joints (BN 7.1), as if it stood mid-way."""
    site, wall = body.site, body.site.wall
    if not is_reinforced(wall):
        return
    long = wall.length > LONG_SEGMENT * site.crest
    for action in site.actions:
        if (load := action.load) is None:
            continue
        if load.spacing is not None and load.horizontal is not None:
            heavy = load.horizontal > _thrust(body.forces) * wall.length
            holds: Condition = heavy & (load.spacing > wall.length / 2)
        elif site.segment.analysis.mode == "spatial" and load.length is not None:
            holds = _presses_hard(body, action.name) & long & (load.length < wall.length / 2)
        elif action.kind == "vehicle" and is_on_wheels(load, site.project.vehicles):
            holds = _presses_hard(body, action.name) & long & (wall.length > LONGEST_UNDER_AXLE)
        else:
            continue
        yield Finding("force-near-joint", holds, {"load": action.name})


def _presses_hard(body: Body, name: str) -> Condition:
    """Whether a patch does, or a vehicle's axle in any of its places; its surcharge is left out."""
    limit = SHORT_LOAD_SHARE * _thrust(body.forces)
    own = (one for one in body.loads if one.action.name == name and one.action.kind != "vehicle")
    return either(_thrust(one.forces) > limit for one in own)


def _thrust(forces: Iterable[Force]) -> Num:
    return total(force.value for force in forces if not force.vertical)
