"""The verdicts of many variants at once, from a project whose values are arrays."""

import copy
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.loads.load_sets import MOST_LISTED
from rampdesign.mechanics.members.sections import most_levels
from rampdesign.model.material import family_of
from rampdesign.model.project import Project
from rampdesign.model.segment import Segment
from rampdesign.model.wall import UNREINFORCED, outline_of
from rampdesign.study.assessment import Assessment, Outcome, outcomes, standard
from rampdesign.study.check import assess
from rampdesign.study.permeability import Found, permeabilities
from rampdesign.working.maths import anywhere, divide, everywhere, minimum, total, where
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num

CHECKS = (
    "overturning",
    "sliding",
    "base-pressure",
    "tension",
    "drainage-layer",
    "permeability",
    "bearing",
    "eccentricity",
    "global",
    "invalid",
)
CACHED = 32768  # numbers in an array that is worked on: a few dozen of them fit the cache
ROOMY = 2_000_000  # numbers in the largest array, which has a row for each load in each set


class Verdicts(NamedTuple):
    utilisation: Num
    governing: Num  # a place in CHECKS
    overturning: Num
    sliding: Num
    area: Num


def verdicts(project: Project, cache: dict[str, Found]) -> Verdicts:
    """All checks but the slip circle. Of several segments: the worst, and the sum of the areas."""
    soils = permeabilities(project, cache)
    utilisation: Num = -np.inf
    governing: Num = 0
    factors: dict[str, Num] = {}
    for segment in project.segments:
        assessment = assess(project, segment, soils)
        for outcome in _distinct([*assessment.base, *assessment.sections]):
            usage = outcome.utilisation
            if np.ndim(usage) == 2:
                usage = usage[0] if len(usage) == 1 else usage.max(axis=0)
            worse = usage > utilisation
            if anywhere(worse):
                governing = where(worse, CHECKS.index(outcome.trial.check), governing)
                utilisation = usage if everywhere(worse) else np.maximum(usage, utilisation)
        for outcome in _reference(assessment):
            resistance, effect = outcome.case[:2]
            if everywhere(effect > 0):
                factor = resistance / effect
            else:
                factor = divide(resistance, effect, where(resistance > 0, np.inf, 0.0))
            name = outcome.trial.check
            factors[name] = minimum(factor, factors[name]) if name in factors else factor
    area = total(section_area(segment) for segment in project.segments)
    return Verdicts(
        np.maximum(utilisation, 0.0),
        governing,
        factors["overturning"],
        factors.get("sliding", np.nan),
        area,
    )


def _distinct(found: list[Outcome]) -> list[Outcome]:
    """Of outcomes that share a case, only the one held to the highest factor can govern."""
    kept: dict[int, Outcome] = {}
    for outcome in found:
        rival = kept.get(id(outcome.case))
        if rival is None or outcome.trial.required > rival.trial.required:
            kept[id(outcome.case)] = outcome
    return list(kept.values())


def _reference(assessment: Assessment) -> list[Outcome]:
    """BN's overturning and sliding at the base, in the basic combination under normative loads."""

    def wanted(trial: Num) -> bool:
        stability = trial.check in ("overturning", "sliding") and not trial.in_sections
        return stability and (trial.combination, trial.loads) == ("basic", "normative")

    found = [outcome for outcome in assessment.base if wanted(outcome.trial)]
    if found:
        return found
    segment = copy.copy(
        assessment.site.segment
    )  # the verdict does without them; the table does not
    vars(segment)["analysis"] = copy.copy(segment.analysis)
    vars(segment.analysis)["loads"] = "normative"
    trials = standard("bn").trials(assessment.site._replace(segment=segment), SILENT)
    return outcomes(filter(wanted, trials), assessment.bodies)


def section_area(segment: Segment) -> Num:
    """In m². A pile has no section here: its area is that of its face, per metre of ramp."""
    wall = segment.wall
    if wall.type != "pile":
        return outline_of(wall).area()
    return wall.height if wall.spacing is None else wall.height * wall.pile_width / wall.spacing


def has_slip_circles(project: Project) -> bool:
    eurocode = any("ec7" in segment.analysis.standards for segment in project.segments)
    return eurocode and project.eurocode.global_stability


def slip_utilisation(project: Project, cache: dict[str, Found]) -> float:
    """The worst slip circle of one variant."""
    soils = permeabilities(project, cache)
    found = [o for segment in project.segments for o in assess(project, segment, soils).costly]
    return max((float(outcome.utilisation) for outcome in found), default=0.0)


def batch_size(segment: Segment) -> int:
    """How many variants to work on at once."""
    wall, loads = segment.wall, len(segment.loads) + 1
    cut = wall.type != "pile" and family_of(wall.material) in UNREINFORCED
    levels = most_levels(segment) if cut else 1
    sets = min(2**loads, MOST_LISTED) if loads <= 12 else 64
    return max(min(2 * CACHED // (levels + 1), ROOMY // (levels * sets * loads)), 4)
