"""Where rows of vehicles put most load on a wedge's plan (BN 7.2).

The rows repeat without end, so the load on the plan is a sum of products of two periodic,
piecewise linear overlaps. Its greatest value is where, in each direction, an edge of the plan
meets an edge of a footprint. Trying those few places finds it exactly, for all variants at once.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from rampdesign.model.load import FootprintType
from rampdesign.model.schema.units import Kilonewtons, Metres
from rampdesign.model.traffic import Vehicle
from rampdesign.working.maths import anywhere, clip, total, where
from rampdesign.working.term import Num, plain


class Footprint(NamedTuple):
    """Equal rectangles side by side: a vehicle's outline, or the two wheels of an axle."""

    load: Kilonewtons  # on one of them
    length: Metres  # before widening
    width: Metres
    centre: Metres  # from the vehicle's front
    offsets: tuple[Metres, ...]  # of their centres from its axis


class Rows(NamedTuple):
    """Vehicles at their clear gap, each footprint widened by `widening` both ways in all."""

    vehicle: Vehicle
    footprints: tuple[Footprint, ...]
    widening: Metres
    gap: Metres


class Placement(NamedTuple):
    across: Num  # 1 where the vehicles stand across the ramp, and 0 where along it
    start: tuple[Metres, Metres]  # the plan's corner, along a vehicle and across it
    areas: tuple[Num, ...]  # m² of each kind of footprint that lie on the plan


def footprints_of(vehicle: Vehicle, kind: FootprintType) -> tuple[Footprint, ...]:
    if kind == "outline":
        return (
            Footprint(vehicle.weight, vehicle.length, vehicle.width, vehicle.length / 2, (0.0,)),
        )
    return tuple(
        Footprint(
            axle.load / 2,
            axle.contact_length,
            axle.contact_width,
            axle.position,
            (-axle.spacing / 2, axle.spacing / 2),
        )
        for axle in vehicle.axles
    )


def _covered(start: Metres, window: Metres, centre: Metres, size: Metres, pitch: Metres) -> Metres:
    """How much of a window is covered by stripes of one size, repeated at a pitch."""
    whole = np.floor(plain(size / pitch))  # stripes wider than their pitch overlap, and add up
    rest = size - whole * pitch

    def up_to(x: Metres) -> Metres:
        periods = np.floor(plain(x / pitch))
        return periods * rest + clip(x - periods * pitch, 0.0, rest)

    first = start - (centre - size / 2)
    return whole * window + up_to(first + window) - up_to(first)


def _places(
    stripes: Sequence[tuple[tuple[Metres, ...], Metres]], window: Metres, pitch: Metres
) -> list[tuple[Metres, list[Metres]]]:
    """In one direction: each start worth trying, with the length that each footprint covers."""
    starts = [
        start
        for centres, size in stripes
        for centre in centres
        for start in (centre - size / 2, centre + size / 2 - window)
    ]
    return [
        (
            start,
            [
                total(_covered(start, window, c, size, pitch) for c in centres)
                for centres, size in stripes
            ],
        )
        for start in starts
    ]


def heaviest_placement(rows: Rows, length: Metres, depth: Metres) -> Placement:
    """The place of the rows that loads a plan, `length` along the ramp by `depth`, the most."""
    vehicle, grow = rows.vehicle, rows.widening
    pressures = [f.load / ((f.length + grow) * (f.width + grow)) for f in rows.footprints]
    lengthwise = [((f.centre,), f.length + grow) for f in rows.footprints]
    sideways = [(f.offsets, f.width + grow) for f in rows.footprints]
    most: Num = -1.0
    best: list[Num] = [0.0, 0.0, 0.0, *(0.0 for _ in pressures)]
    for across, (window_u, window_v) in ((0.0, (length, depth)), (1.0, (depth, length))):
        for (u, lengths), (v, widths) in product(
            _places(lengthwise, window_u, vehicle.length + rows.gap),
            _places(sideways, window_v, vehicle.width + rows.gap),
        ):
            areas = [a * b for a, b in zip(lengths, widths, strict=True)]
            load = total(p * area for p, area in zip(pressures, areas, strict=True))
            heavier = load > most * (1 + 1e-12)
            if anywhere(heavier):
                most = where(heavier, load, most)
                found = (across, u, v, *areas)
                best = [where(heavier, new, old) for new, old in zip(found, best, strict=True)]
    direction, along, aside, *covered = best
    return Placement(direction, (along, aside), tuple(covered))
