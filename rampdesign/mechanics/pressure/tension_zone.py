"""Soil cannot pull on a wall: the force that cancels the negative part of a pressure diagram.

It is the one force that is not linear in the loads, so it is found anew for each load case.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from rampdesign.mechanics.forces import COHESION, FACTORED, Factors, Force, Role
from rampdesign.mechanics.pressure.earth_pressure import CLAUSE, Band, Slice
from rampdesign.model.schema.units import Kilopascals, Metres
from rampdesign.working.maths import anywhere, clip, is_zero, sqrt, stack, times, total
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain


def may_pull(part: Slice) -> bool:
    """Whether cohesion outdoes the pressure at a slice's top, under the soil's weight alone."""
    stratum = part.stratum
    if is_zero(stratum.cohesion):
        return False
    stress = total(plain(stress) for _, stress in part.overburden)
    return anywhere(stress * sqrt(plain(stratum.coefficient)) < 2 * plain(stratum.cohesion))


def tension_forces(
    slices: Sequence[Slice],
    bands: Sequence[Band],
    crest: Metres,
    plane: Metres,
    factors: Factors,
    sheet: Sheet,
) -> list[Force]:
    """The bands already carry their factors. So do the forces that come back."""
    keep = sheet.kept
    bands = [band._replace(stress=keep(band.stress)) for band in bands if not is_zero(band.stress)]
    thrusts, moments, drags = [], [], []
    for part in slices:
        stratum = part.stratum
        k, weight = keep(stratum.coefficient), keep(stratum.earth.unit_weight)
        stress = total(times(factors.high(cause, True), keep(s)) for cause, s in part.overburden)
        stress = total([stress, *(b.stress for b in bands if b.top is None and b.bottom is None)])
        weight = times(factors.high(stratum.earth.source, True), weight)
        grip = times(factors.high(COHESION, True), 2 * keep(stratum.cohesion) * sqrt(k))
        bounded = [band for band in bands if band.top is not None or band.bottom is not None]
        for start, length, added, summed in _stretches(part, bounded, crest, sheet):
            pull = grip - k * (stress + added + times(start, weight))
            if not anywhere(pull > 0):
                continue
            pull = sheet.step("e_t", pull, "kPa", CLAUSE, "step.tension-zone", index=part.suffix)
            depth = sheet.step("z_t", clip(pull / (k * weight), 0.0, length), "m", CLAUSE)
            thrust = times(keep(stratum.share), (pull - k * weight * depth / 2) * depth)
            turning = times(keep(stratum.share), (pull / 2 - k * weight * depth / 3) * depth**2)
            thrust = sheet.step("E_t", thrust, "kN/m", CLAUSE)
            top = sheet.given("y_t", part.top - plain(start), "m")
            moment = sheet.step("M_Et", thrust * top - turning, "kNm/m", CLAUSE)
            thrusts.append(thrust.sum(axis=0) if summed else thrust)
            moments.append(moment.sum(axis=0) if summed else moment)
            drags.append(times(keep(stratum.slope), thrusts[-1]))
    drag = total(drags)
    return [
        Force("E_t", "", Role.THRUST, FACTORED, False, total(thrusts), None, total(moments)),
        Force(
            "E_vt",
            "",
            Role.THRUST,
            FACTORED,
            True,
            drag,
            plane,
            times(drag, sheet.given("B", plane, "m")),
        ),
    ]


def _stretches(
    part: Slice, bands: Sequence[Band], crest: Metres, sheet: Sheet
) -> Iterator[tuple[Metres, Metres, Kilopascals, bool]]:
    """A slice cut at the bands' ends: each stretch's depth in it, its length, and its added stress.

    Unless they are being recorded, all come at once, along a first axis that is to be summed.
    """
    if not bands:
        yield 0.0, part.height if sheet.recording else plain(part.height), 0.0, False
        return
    height, cover = plain(part.height), crest - part.top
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
        yield depths[:-1], np.diff(depths, axis=0), added, True
        return
    for start, end, stress in zip(depths.ravel(), depths.ravel()[1:], added.ravel(), strict=False):
        if end > start:
            stress = sheet.unless_zero("σ_q", round(float(stress), 10), "kPa")
            yield (
                sheet.unless_zero("z_0", float(start), "m"),
                sheet.given("t", end - start, "m"),
                stress,
                False,
            )
