"""Coulomb's trial wedge, as a second opinion on Krey's construction for strip loads."""

from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.load_sets import Acting
from rampdesign.mechanics.pressure.spreading import along_the_ramp
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.maths import array, clip, scalar, total, where
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num

SLOPES = np.radians(np.linspace(1, 89.9, 600))


class Thrusts(NamedTuple):
    """Horizontal and unfactored, in kN/m, without cohesion and water pressure."""

    bands: float  # as the checks take it
    wedge: float


def thrusts(body: Body, acting: Acting) -> Thrusts:
    """The thrust of one case by Krey's bands, and from the critical wedge."""
    loads = [(load, share) for load, share in body.loads_at(acting) if load.band and share]
    forces: list[tuple[Force, Num]] = [(force, 1.0) for force in body.forces]
    forces += [(force, share) for load, share in loads for force in load.forces]
    taken = total(
        force.value * share
        for force, share in forces
        if force.role is Role.THRUST and not force.vertical and force.source is not Cause.COHESION
    )
    # The wedge that just takes in a strip's far edge is often the critical one.
    edges = (scalar((load.action.far or load.action.near) - body.cut.plane) for load, _ in loads)
    through = [np.arctan2(scalar(body.depth), x + 1e-9) for x in edges if x > 0]
    slopes = np.concatenate([SLOPES, through])
    run = 1 / np.tan(slopes)
    wedge = np.zeros_like(slopes)
    for part in body.slices:
        stress = part.stress + part.stratum.soil.unit_weight * part.height / 2
        weight = stress * part.height * run
        for load, share in loads:
            upper, lower = (_within(body, load.action, y * run) for y in (part.top, part.bottom))
            weight += share * (upper - lower)
        steep = np.tan(slopes - np.radians(scalar(part.coefficients.friction_angle)))
        rough = np.maximum(1 + scalar(part.coefficients.wall_friction) * steep, 1e-3)
        wedge += array(part.stratum.share * weight * steep / rough)
    return Thrusts(scalar(taken), float(wedge.max()))


def _within(body: Body, action: Action, reach: Num) -> Num:
    """How much of a load stands on the fill within a distance of the pressure plane."""
    start = max(scalar(action.near - body.cut.plane), 0.0)
    if action.kind == "force":
        return where(reach >= start, action.vertical, 0.0)
    width = np.inf if action.far is None else action.far - body.cut.plane - start
    return along_the_ramp(action, body.site, start, SILENT) * clip(reach - start, 0.0, width)
