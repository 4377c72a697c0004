"""The plan of one placement: footprints, their spreading, and the part on the wedge.

s runs along the ramp from the segment's joint, and t from the pressure plane into the fill.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np

from rampdesign.mechanics.loads.placement import Placement, Rows
from rampdesign.working.maths import array, scalar, total
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num

Box = tuple[float, float, float, float]  # least s, least t, greatest s, greatest t


class Arrangement(NamedTuple):
    """Where the vehicles stand when they load the wedge most."""

    across: bool
    wedge: Box
    vehicles: tuple[Box, ...]
    footprints: tuple[Box, ...]
    spread: tuple[Box, ...]  # each footprint, widened through the pavement
    loaded: tuple[Box, ...]  # what of that lies on the wedge
    kinds: tuple[int, ...]  # for each of `loaded`, which kind of footprint it is a part of

    def to_dict(self) -> dict[str, Any]:
        boxes = {key: getattr(self, key) for key in ("vehicles", "footprints", "spread", "loaded")}
        return {
            "direction": "across" if self.across else "along",
            "wedge": list(self.wedge),
            **{key: [list(box) for box in found] for key, found in boxes.items()},
        }


def loaded_area(arrangement: Arrangement, kind: int, sheet: Sheet) -> Num:
    """What one kind of footprint covers of the wedge's plan, with equal pieces counted together."""
    sizes = Counter(
        (round(s1 - s0, 12), round(t1 - t0, 12))
        for (s0, t0, s1, t1), own in zip(arrangement.loaded, arrangement.kinds, strict=True)
        if own == kind
    )
    return total(
        count * sheet.given(f"l_x{i}", along, "m") * sheet.given(f"l_y{i}", across, "m")
        for i, ((along, across), count) in enumerate(sizes.items(), 1)
    )


def arrange(rows: Rows, placement: Placement, length: float, depth: float) -> Arrangement:
    """Lay out the rows, widen each footprint, and clip it by the wedge's plan."""
    import shapely

    vehicle, across = rows.vehicle, bool(placement.across)
    wedge = shapely.box(0, 0, length, depth)
    windows = (depth, length) if across else (length, depth)
    pitches = (scalar(vehicle.length + rows.gap), scalar(vehicle.width + rows.gap))
    origins = [
        np.arange(np.floor(start / pitch) - 2, (start + window) / pitch + 2) * pitch - start
        for start, window, pitch in zip(map(scalar, placement.start), windows, pitches, strict=True)
    ]
    u, v = (grid.ravel() for grid in np.meshgrid(*origins))

    def boxes(centre: Num, offset: Num, size_u: Num, size_v: Num) -> Any:
        along = (u + centre - size_u / 2, u + centre + size_u / 2)
        side = (v + offset - size_v / 2, v + offset + size_v / 2)
        (s0, s1), (t0, t1) = (side, along) if across else (along, side)
        return shapely.box(array(s0), array(t0), array(s1), array(t1))

    outlines = boxes(vehicle.length / 2, 0.0, vehicle.length, vehicle.width)
    kinds = np.array([i for i, f in enumerate(rows.footprints) for _ in f.offsets])
    feet = np.array(
        [
            boxes(f.centre, offset, f.length, f.width)
            for f in rows.footprints
            for offset in f.offsets
        ]
    )
    spread = shapely.buffer(feet, scalar(rows.widening) / 2, join_style="mitre")
    loaded = shapely.intersection(spread, wedge)
    touching = shapely.area(loaded) > 1e-12
    standing = touching.any(axis=0)

    def bounds(shapes: Any) -> tuple[Box, ...]:
        return tuple(map(tuple, shapely.bounds(shapes.ravel()).tolist()))

    return Arrangement(
        across,
        (0.0, 0.0, float(length), float(depth)),
        bounds(outlines[standing]),
        bounds(feet[:, standing]),
        bounds(spread[:, standing]),
        bounds(loaded[touching]),
        tuple(kinds[touching.nonzero()[0]].tolist()),
    )
