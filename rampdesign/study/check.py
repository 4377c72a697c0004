"""The main job: check a project."""

from rampdesign.errors import InputError, quoted, suggest
from rampdesign.mechanics.structures.choice import structure_of
from rampdesign.model.project import Project, source_of
from rampdesign.model.references import fill_soils
from rampdesign.model.schema.fields import matching
from rampdesign.model.segment import Segment
from rampdesign.study.assessment import Assessment
from rampdesign.study.calculation import Calculation
from rampdesign.study.caveats.coverage import not_checked
from rampdesign.study.caveats.finding import notices_of
from rampdesign.study.caveats.unused import unused_in_project
from rampdesign.study.caveats.warnings import costly_findings, findings
from rampdesign.study.permeability import SoilPermeability, permeabilities
from rampdesign.study.result import Result, SegmentResult
from rampdesign.working.maths import scalar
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
        own = {name: soils[name] for name in fill_soils(project.soils, one) if name in soils}
        assessment = assess(project, one, own)
        calculation = Calculation(assessment, own)
        site = assessment.site
        vehicles = [scalar(action.pressure) for action in site.actions if action.kind == "vehicle"]
        results.append(
            SegmentResult(
                name=one.name,
                surcharge=max([scalar(one.analysis.minimum_surcharge), *vehicles]),
                water_behind=scalar(site.ground.water.behind) if site.ground.water.present else 0.0,
                checks=tuple(row.check for row in calculation.rows),
                not_checked=not_checked(assessment),
                calculation=calculation,
            )
        )
        warnings += [
            n for found in own.values() for n in found.permeability.warnings if n not in warnings
        ]
        warnings += notices_of([*findings(assessment), *costly_findings(assessment)], one.name)
    warnings += notices_of(unused_in_project(project))
    return Result(project=project, segments=tuple(results), warnings=tuple(warnings))


def assess(project: Project, segment: Segment, soils: dict[str, SoilPermeability]) -> Assessment:
    ks = {name: found.permeability.k for name, found in soils.items()}
    return Assessment(structure_of(project, segment, ks, SILENT))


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
