"""Coulomb's trial wedge, as a second opinion on Krey's construction for strip loads."""

from collections.abc import Iterable

import numpy as np

from rampdesign.mechanics.forces import COHESION, Role
from rampdesign.mechanics.pressure.spreading import along_the_ramp
from rampdesign.mechanics.statics.body import Body, Loading
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num

SLOPES = np.radians(np.linspace(1, 89.9, 600))


def thrusts(body: Body, acting: Iterable[tuple[Loading, float]]) -> tuple[float, float]:
    """The horizontal thrust as the checks take it, and from the critical wedge.

    Both are unfactored, and leave out cohesion and water pressure.
    """
    acting = [(one, weight) for one, weight in acting if one.band and weight]
    forces = [(force, 1.0) for force in body.forces]
    forces += [(force, weight) for one, weight in acting for force in one.forces]
    taken = sum(
        force.value * weight
        for force, weight in forces
        if force.role is Role.THRUST and not force.vertical and force.source is not COHESION
    )
    # The wedge that just takes in a strip's far edge is often the critical one.
    edges = [(one.action.far or one.action.near) - body.cut.plane for one, _ in acting]
    slopes = np.concatenate([SLOPES, [np.arctan2(body.crest, x + 1e-9) for x in edges if x > 0]])
    run = 1 / np.tan(slopes)
    wedge = np.zeros_like(slopes)
    for part in body.slices:
        stratum = part.stratum
        stress = (
            sum(stress for _, stress in part.overburden)
            + stratum.earth.unit_weight * part.height / 2
        )
        weight = stress * part.height * run
        for one, share in acting:
            weight += share * (
                _load_within(body, one, part.top * run) - _load_within(body, one, part.bottom * run)
            )
        steep = np.tan(slopes - np.radians(stratum.friction_angle))
        wedge += stratum.share * weight * steep / np.maximum(1 + stratum.slope * steep, 1e-3)
    return float(taken), float(wedge.max())


def _load_within(body: Body, loading: Loading, reach: Num) -> Num:
    """How much of a load stands on the fill within a distance of the pressure plane."""
    action, plane = loading.action, body.cut.plane
    start = max(action.near - plane, 0.0)
    if action.kind == "force":
        return np.where(reach >= start, action.vertical, 0.0)
    width = np.inf if action.far is None else action.far - plane - start
    pressure = along_the_ramp(action, body.site, start, SILENT)
    return pressure * np.clip(reach - start, 0.0, width)
