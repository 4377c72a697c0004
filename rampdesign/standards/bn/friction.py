"""Friction under the base (BN 9, Table 8)."""

from typing import NamedTuple

from rampdesign.mechanics.site import Site
from rampdesign.model.material import family_of
from rampdesign.model.references import friction_rule
from rampdesign.model.schema.units import Ratio
from rampdesign.model.soil import STATES, has_apparent_angle
from rampdesign.working.maths import tan, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import plain

# Soil → μ when loose and when dense: under masonry, then under rough concrete.
TABLE_8 = {
    "gravel": ((0.30, 0.50), (0.35, 0.55)),
    "coarse-sand": ((0.28, 0.40), (0.35, 0.40)),
    "medium-sand": ((0.28, 0.40), (0.35, 0.40)),
    "fine-sand": ((0.25, 0.30), (0.25, 0.35)),
    "silty-sand": ((0.25, 0.30), (0.25, 0.35)),
    "clayey-sand": ((0.23, 0.30), (0.25, 0.35)),
    "silt": ((0.23, 0.30), (0.25, 0.35)),
    "loam": ((0.20, 0.30), (0.25, 0.35)),
    "heavy-loam": ((0.20, 0.30), (0.20, 0.30)),
    "clay": ((0.20, 0.23), (0.20, 0.25)),
}


class BaseFriction(NamedTuple):
    used: Ratio
    rule: str
    by_table: Ratio | None
    by_angle: Ratio | None


def base_friction(site: Site, sheet: Sheet = SILENT) -> BaseFriction:
    """μ by the rule that applies. The other rule's value is found too, to be shown beside it."""
    (dry, wet), segment = site.foundation, site.segment
    soil = dry.source
    rule = friction_rule(segment, soil)
    by_table = by_angle = None
    if soil.kind is not None:
        loose, dense = TABLE_8[soil.kind][family_of(segment.wall.material) != "masonry"]
        state = sheet.given("s", STATES[soil.state] if isinstance(soil.state, str) else soil.state)
        low = sheet.given("μ_0", loose)
        by_table = low + (sheet.given("μ_1", dense) - low) * state
    if dry.friction_angle is not None:
        under_water = (site.water_behind > 0) | (site.water_front > 0)
        by_angle = tan(where(under_water, wet.friction_angle, dry.friction_angle))
    for name, value in (("table", by_table), ("tan-phi", by_angle)):
        if name != rule and value is not None:
            sheet.step("μ′", value, "", "BN 9", f"step.friction-unused-{name}")
    if rule == "given":
        used = sheet.given("μ", segment.ground.base_friction)
    else:
        if rule == "table" and has_apparent_angle(soil) and segment.ground.base_friction is None:
            sheet.assume("cohesive-friction")
        used = sheet.step(
            "μ", by_table if rule == "table" else by_angle, "", "BN 9", f"step.friction-{rule}"
        )
    return BaseFriction(used, rule, plain(by_table), plain(by_angle))
