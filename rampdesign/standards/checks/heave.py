"""Water that seeps round a pile's tip, and lifts the ground in front (EN 1997-1, 2.4.7.5)."""

from collections.abc import Iterator

from rampdesign.mechanics.ground.soils import WEIGHT
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.governing import LoadCase
from rampdesign.mechanics.structures.structure import Location
from rampdesign.model.schema.units import UnitWeight
from rampdesign.standards.declaration import CheckKind, Criterion, Provision
from rampdesign.working.maths import anywhere, clip, is_zero, maximum, minimum, total, where
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import plain

HEAVE = CheckKind("heave", unit="kN/m³", locations=(Location.EMBEDMENT,), loaded=False)
CLAUSE = "EC7 2.4.7.5"
HARMING, HOLDING = 1.35, 0.9
SHORTEST = 1.0  # m: the least path of seepage, and the dry ground in front that never counts [A]


def _heave(body: Body, sheet: Sheet) -> LoadCase[None]:
    """0.9·γ′ against 1.35·i·γw, in kN/m³, with the head lost evenly along both sides [A]."""
    sheet.assume("heave")
    ground, water, tip = body.site.ground, body.site.ground.water, body.tip
    behind, front = (maximum(level - tip, 0.0) for level in (water.behind, water.front))
    in_soil = clip(ground.front_level - tip, 0.0, front)
    head = sheet.given("h_wb", behind, "m") - sheet.unless_zero("h_wf", front, "m")
    path = sheet.given("l_b", behind, "m") + sheet.unless_zero("l_f", in_soil, "m")
    gradient = head / where(path > SHORTEST, path, SHORTEST)
    gradient = sheet.step("i_h", gradient, "", "[A]", "step.gradient")
    weight: UnitWeight = plain(ground.foundation.wet.unit_weight)
    for layer, depth in zip(ground.layers[1:], ground.layer_depths()[1:], strict=True):
        lighter = minimum(weight, plain(layer.deposit.wet.unit_weight))
        weight = where(ground.fill_floor - depth > tip, lighter, weight)
    weight, ceiling = sheet.given("γ′", weight, WEIGHT), ground.front_level - SHORTEST
    dry = total(
        plain(one.soil.unit_weight)
        * maximum(minimum(one.top, ceiling) - maximum(one.bottom, tip), 0.0)
        for one in ground.front
        if not one.wet
    )
    if not is_zero(dry):
        weight += sheet.given("σ_d", dry, "kPa") / maximum(
            sheet.given("l_f", in_soil, "m"), SHORTEST
        )
    return LoadCase(
        sheet.step("G_stb", HOLDING * weight, WEIGHT, CLAUSE, "step.heave"),
        sheet.step("S_dst", HARMING * gradient * water.unit_weight, WEIGHT, CLAUSE),
        None,
    )


def _criteria(site: Site, sheet: Sheet) -> Iterator[Criterion[None]]:
    if anywhere(site.ground.water.behind > site.ground.water.front):
        yield Criterion(_heave, "[A]", loads="design")


HYDRAULIC_HEAVE = Provision(HEAVE, Location.EMBEDMENT, _criteria)
