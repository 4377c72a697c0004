"""A segment that is not worked: its section, its forces and its worst checks."""

from rampdesign.mechanics.site import Site
from rampdesign.report.document.writer import Writer
from rampdesign.report.note.parts import (
    checks,
    design_forces,
    first_page,
    forces,
    reinforcement,
    setting,
)
from rampdesign.report.text.words import joined
from rampdesign.study.result import SegmentResult, calculation_of
from rampdesign.study.rows import worst_of_each


def brief(writer: Writer, segment: SegmentResult, before: Site | None) -> None:
    """Soils and loads are given only where they differ from those of the chapter `before`."""
    words, calculation = writer.words, calculation_of(segment)
    site, drawn = calculation.site, writer.template.segments != "summary"
    setting.wall_table(writer, calculation)
    same = []
    if before is not None and _soils_of(before) == _soils_of(site):
        same.append(words("text.same-soils"))
    else:
        setting.soil_table(writer, site)
    if before is not None and _loads_of(before) == _loads_of(site):
        same.append(words("text.same-loads"))
    else:
        setting.load_table(writer, site)
    if site.ground.water.present:
        water = site.ground.water
        same.append(
            words("text.water", behind=water.behind, front=water.front, weight=water.unit_weight)
        )
    if same:
        writer.text(joined(*same, between=" "))
    if drawn:
        first_page.drawing(writer, segment, named=True, most=210)
        writer.text(words("text.brief-forces"))
        forces.force_table(writer, calculation.assessment.bodies.of())
        if not calculation.assessment.design:
            design_forces.force_extremes(writer, calculation)
    worst = worst_of_each(segment.checks)
    checks.check_tables(writer, [one for one in worst if one.standard != "ec2"])
    checks.embedments(writer, calculation)
    first_page.member_rows(writer, segment)
    design = calculation.assessment.design
    if drawn and design and calculation.assessment.end != "end":
        reinforcement.bar_schedule(writer, design, writer.marks[segment.name], drawn=False)


def _soils_of(site: Site) -> tuple[object, ...]:
    ground = site.segment.ground
    return ground.backfill, ground.foundation, ground.pavement, site.ground.water.present


def _loads_of(site: Site) -> list[object]:
    return [(action.load, action.pressure) for action in site.actions]
