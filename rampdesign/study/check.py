"""The main job: check a project."""

from attrs import evolve

from rampdesign.errors import InputError, quoted, suggest
from rampdesign.mechanics.site import fill_soils, survey
from rampdesign.model.project import Project, source_of
from rampdesign.model.schema.fields import matching
from rampdesign.model.segment import Segment
from rampdesign.study.assessment import Assessment
from rampdesign.study.permeability import Found, permeabilities
from rampdesign.study.result import Calculation, Result, SegmentResult
from rampdesign.study.rows import rows_of
from rampdesign.study.warnings import notices
from rampdesign.working.sheet import SILENT


def require_project(project: object) -> None:
    if not isinstance(project, Project):
        raise InputError(f"{quoted(project)} is not a project; read one with `rampdesign.load`")


def check(project: Project, *, segment: str | None = None) -> Result:
    """Check every segment of a project, or the one named."""
    require_project(project)
    soils = permeabilities(project)
    results, warnings = [], []
    for one in chosen_segments(project, segment):
        own = {name: soils[name] for name in fill_soils(project, one) if name in soils}
        assessment = assess(project, one, own)
        rows = rows_of(assessment)
        site = assessment.site
        vehicles = [action.pressure for action in site.actions if action.kind == "vehicle"]
        results.append(
            SegmentResult(
                name=one.name,
                surcharge=float(max([one.analysis.minimum_surcharge, *vehicles])),
                water_behind=max(float(site.water_behind), 0.0),
                checks=tuple(row.check for row in rows),
                calculation=Calculation(assessment, rows, own),
            )
        )
        warnings += [
            n for found in own.values() for n in found.permeability.warnings if n not in warnings
        ]
        warnings += [evolve(notice, segment=one.name) for notice in notices(assessment)]
    return Result(project=project, segments=tuple(results), warnings=tuple(warnings))


def assess(project: Project, segment: Segment, soils: dict[str, Found]) -> Assessment:
    ks = {name: found.permeability.k for name, found in soils.items()}
    return Assessment(survey(project, segment, ks, SILENT))


def chosen_segments(project: Project, name: str | None) -> tuple[Segment, ...]:
    if name is None:
        return project.segments
    names = [segment.name for segment in project.segments]
    known = matching(name, names)
    if known is None:
        source = source_of(project)
        message = f"there is no segment {quoted(name)}; {suggest(name, names)}"
        raise InputError(message, source and source.path)
    return (project.segments[names.index(known)],)
