"""The water level that steady rain builds up in a fill which is drained at the wall."""

from collections.abc import Mapping
from functools import reduce

from rampdesign.model.schema.units import Metres, Speed
from rampdesign.model.segment import Segment
from rampdesign.model.wall import height_of
from rampdesign.working.maths import anywhere, maximum, minimum, sqrt, where
from rampdesign.working.sheet import Sheet


def lowest_permeability(layers: Mapping[str, Speed], sheet: Sheet) -> Speed:
    """The k of a layered fill, in m/s, is that of its tightest layer [A]."""
    named = [sheet.given(f"k_{index}", k, "m/s") for index, k in layers.items()]
    if len(named) == 1:
        return sheet.given("k", named[0], "m/s")
    return sheet.step("k", reduce(minimum, named), "m/s", "[A]", "step.lowest-k")


def water_behind(segment: Segment, k: Speed | None, sheet: Sheet) -> Metres:
    """In m: the given level, or Dupuit's mound above the outlet if higher, up to the crest [A]."""
    drainage = segment.drainage
    if k is None or drainage is None or drainage.rainfall is None or drainage.width is None:
        return segment.water.behind
    sheet.assume("mound")
    height = sheet.given("H", height_of(segment.wall), "m")
    rain, width = sheet.given("i", drainage.rainfall, "m/s"), sheet.given("w", drainage.width, "m")
    drains = k > rain
    if not anywhere(drains):
        return sheet.step("h_wb", height, "m", "[A]", "step.flooded")
    x = sheet.step("x", minimum(width, height), "m", "[A]", "step.mound")
    mound = sheet.step("h", sqrt(rain / k * x * (2 * width - x)), "m", "Dupuit")
    level = sheet.unless_zero("h_0", drainage.outlet, "m") + mound
    if anywhere(segment.water.behind > 0):
        level = maximum(level, sheet.given("h_w0", segment.water.behind, "m"))
    level = where(drains, minimum(level, height), height)
    return sheet.step("h_wb", level, "m", "[A]", "step.water-level")
