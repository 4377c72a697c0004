"""Soil cannot pull on a wall: the force that cancels the negative part of a pressure diagram.

It is the one force that is not linear in the loads, so it is found anew for each load case.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Factors, Force, ForceKind, Role
from rampdesign.mechanics.pressure.earth_pressure import CLAUSE, Band, Slice
from rampdesign.model.schema.units import Kilopascals, Metres
from rampdesign.working.maths import anywhere, array, clip, is_zero, sqrt, stack, times, total
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain


def may_pull(part: Slice) -> bool:
    """Whether cohesion outdoes the pressure at a slice's top, under the soil's weight alone."""
    k, cohesion = plain(part.coefficients.horizontal), plain(part.coefficients.cohesion)
    return not is_zero(cohesion) and anywhere(part.stress * sqrt(k) < 2 * cohesion)


def tension_forces(
    slices: Sequence[Slice],
    bands: Sequence[Band],
    surface: Metres,
    plane: Metres,
    factors: Factors,
    sheet: Sheet,
) -> list[Force]:
    """∫max(2c·√K − K·σv′, 0) dz in kN/m, and its vertical part (BN 3.2.2).

    The bands already carry their factors. So do the forces that come back.
    """
    keep = sheet.kept
    bands = [band._replace(stress=keep(band.stress)) for band in bands if not is_zero(band.stress)]
    thrusts, moments, drags = [], [], []
    for part in slices:
        soil, share = part.stratum.soil, keep(part.stratum.share)
        k, cohesion = keep(part.coefficients.horizontal), keep(part.coefficients.cohesion)
        stress = total(times(factors.thrust(cause), keep(s)) for cause, s in part.overburden)
        stress = total([stress, *(band.stress for band in bands if not band.bounded)])
        weight = times(factors.thrust(soil.source), keep(soil.unit_weight))
        relief = times(factors.thrust(Cause.COHESION), 2 * cohesion * sqrt(k))
        for piece in _stretches(part, [band for band in bands if band.bounded], surface, sheet):
            pull = relief - k * (stress + piece.stress + times(piece.start, weight))
            if not anywhere(pull > 0):
                continue
            pull = sheet.step("e_t", pull, "kPa", CLAUSE, "step.tension-zone", index=part.suffix)
            depth = sheet.step("z_t", clip(pull / (k * weight), 0.0, piece.length), "m", CLAUSE)
            thrust = times(share, (pull - k * weight * depth / 2) * depth)
            turning = times(share, (pull / 2 - k * weight * depth / 3) * depth**2)
            thrust = sheet.step("E_t", thrust, "kN/m", CLAUSE)
            top = sheet.given("y_t", part.top - plain(piece.start), "m")
            moment = sheet.step("M_Et", thrust * top - turning, "kNm/m", CLAUSE)
            thrusts.append(array(thrust).sum(axis=0) if piece.stacked else thrust)
            moments.append(array(moment).sum(axis=0) if piece.stacked else moment)
            drags.append(times(keep(part.coefficients.wall_friction), thrusts[-1]))
    drag = total(drags)
    force = Force(
        "E_t",
        ForceKind.COHESION,
        Role.THRUST,
        Cause.FACTORED,
        vertical=False,
        value=total(thrusts),
        arm=np.nan,  # only its moment is known
        moment=total(moments),
    )
    moment = times(drag, sheet.given("B", plane, "m"))
    return [
        force,
        force._replace(symbol="E_vt", vertical=True, value=drag, arm=plane, moment=moment),
    ]


class Stretch(NamedTuple):
    """A part of a slice in which the loads add one stress."""

    start: Metres  # below the slice's top
    length: Metres
    stress: Kilopascals
    stacked: bool = False  # it holds all stretches, along a first axis that is to be summed


def _stretches(
    part: Slice, bands: Sequence[Band], surface: Metres, sheet: Sheet
) -> Iterator[Stretch]:
    """A slice cut at the bands' ends. Unless they are being recorded, all come at once."""
    if not bands:
        yield Stretch(0.0, sheet.kept(part.height), 0.0)
        return
    height, cover = plain(part.height), surface - part.top
    ends: list[Num] = [0.0, height]
    jumps: list[Num] = [0.0, 0.0]
    for band in bands:
        ends.append(0.0 if band.top is None else clip(plain(band.top) - cover, 0.0, height))
        ends.append(
            height if band.bottom is None else clip(plain(band.bottom) - cover, 0.0, height)
        )
        jumps += [plain(band.stress), -plain(band.stress)]
    depths, steps = stack(ends)[:, None], stack(jumps)
    steps = steps if steps.ndim == 4 else steps[:, None]  # (ends, load sets, levels, variants)
    order = depths.argsort(axis=0, kind="stable")
    depths = np.take_along_axis(depths, order, axis=0)
    added = np.take_along_axis(steps, order, axis=0).cumsum(axis=0)[:-1]
    if not sheet.recording:
        yield Stretch(depths[:-1], np.diff(depths, axis=0), added, stacked=True)
        return
    for start, end, stress in zip(depths.ravel(), depths.ravel()[1:], added.ravel(), strict=False):
        if end > start:
            yield Stretch(
                sheet.unless_zero("z_0", float(start), "m"),
                sheet.given("t", end - start, "m"),
                sheet.unless_zero("σ_q", round(float(stress), 10), "kPa"),
            )
