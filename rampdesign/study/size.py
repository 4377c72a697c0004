"""The least wall that passes."""

from collections.abc import Iterator, Mapping
from html import escape
from itertools import islice
from typing import Any

import numpy as np
from attrs import frozen

from rampdesign.errors import InputError
from rampdesign.model.project import Project, alone, source_of
from rampdesign.model.schema.units import Metres
from rampdesign.model.segment import Segment
from rampdesign.model.wall import height_of
from rampdesign.study.batch import costly_verdict
from rampdesign.study.check import check, require_project
from rampdesign.study.result import Result
from rampdesign.study.sweep import Progress, Sweep
from rampdesign.study.variants import Steps
from rampdesign.working.maths import scalar

MOST_COSTLY_TRIES = 10


@frozen(kw_only=True)
class Sizing:
    """The passing variant of least area. If none passes, `values` and `area` are None."""

    values: Mapping[str, Any] | None
    area: float | None
    result: Result  # of that variant, or of the one that came nearest
    nearest: Mapping[str, Any] | None = None  # the values of that one

    @property
    def passed(self) -> bool:
        return self.values is not None

    def to_dict(self) -> dict[str, Any]:
        found = {"values": self.values, "area": self.area, "result": self.result.to_dict()}
        return found if self.passed else {**found, "nearest": self.nearest}

    def _repr_html_(self) -> str:
        values = ", ".join(
            f"{path} = {value}" for path, value in (self.values or self.nearest or {}).items()
        )
        lead = f"Least area, {self.area:.3f} m²" if self.passed else "Nothing passes. The nearest"
        return f"<p>{lead}: {escape(values)}</p>{self.result._repr_html_()}"


def size(project: Project, free: Mapping[str, Any]) -> Sizing:
    """Of all combinations of the values, the passing one of least section area.

    Of equal areas, the one with the lower utilisation is taken.
    """
    require_project(project)
    return least_passing(Sweep(project, free))


def least_passing(run: Sweep, progress: Progress | None = None) -> Sizing:
    nearest: tuple[float, int] | None = None
    candidates, start = [], 0
    named = any(not axis.numeric for axis in run.variants.axes)
    for block in run.blocks(costly=False, progress=progress):
        rows = np.flatnonzero(block["passed"])
        areas, usages = block["area"][rows].round(9), block["utilisation"][rows]
        order = np.lexsort((usages, areas))[: None if named or run.has_costly_checks else 1]
        candidates.append(np.array([areas[order], usages[order], rows[order] + start]))
        failing = np.flatnonzero(block["valid"] & ~block["passed"])
        if len(failing) and not any(found.size for found in candidates):
            row = int(failing[block["utilisation"][failing].argmin()])
            nearest = min(
                nearest or (np.inf, row + start), (block["utilisation"][row], row + start)
            )
        start += len(block["valid"])
    table = np.concatenate(candidates, axis=1)
    if table.size:
        nearest = None
    # A costly check is made only for what passes the rest, least area first.
    for area, _, index in table.T[np.lexsort(table[::-1])]:
        values = run.variants.row(int(index))
        variant = run.project.with_values(values)
        usage = costly_verdict(variant, run.soils).utilisation
        if usage <= 1 and (result := check(variant)).passed:
            return Sizing(values=values, area=float(area), result=result)
        nearest = min(nearest or (np.inf, int(index)), (usage, int(index)))
    if nearest is None:
        raise _all_invalid(run)
    values = run.variants.row(nearest[1])
    return Sizing(
        values=None, area=None, result=check(run.project.with_values(values)), nearest=values
    )


def why_invalid(run: Sweep, index: int) -> tuple[str, ...]:
    """What is wrong with one variant."""
    try:
        check(run.project.with_values(run.variants.row(index)))
    except InputError as error:
        return error.problems
    return ()


def _all_invalid(run: Sweep) -> InputError:
    source = source_of(run.project)
    problems = ["no variant is possible; in the first:", *why_invalid(run, 0)]
    return InputError(problems, source and source.path)


def _widenings(segment: Segment) -> Iterator[tuple[str, Metres]]:
    """Each value that sets the base's width, and what it is now."""
    wall = segment.wall
    if wall.type == "stepped":
        yield f"wall.steps[{len(wall.steps) - 1}].width", wall.steps[-1].width
    elif wall.type in ("cantilever", "gravity"):
        if wall.base_thickness > 0:
            yield "wall.heel", wall.heel
        if wall.type == "gravity" or wall.base_thickness == 0:
            yield "wall.back_batter", wall.back_batter
            yield "wall.top_width", wall.top_width


def least_change(project: Project, segment: Segment) -> tuple[str, float, float] | None:
    """The path, present value and nearest passing value of the base's width, to 1 cm.

    It is the heel's where that can mend the wall.
    """
    single, found = alone(project, segment), []
    for path, width in _widenings(segment):
        now = scalar(width)
        steps = Steps(0.0, round(min(now + 2 * scalar(height_of(segment.wall)), 15), 2), 0.01)
        run = Sweep(single, {path: steps})
        table = next(run.blocks(costly=False))
        values = table[path][table["passed"]]
        values = values[abs(values - now).argsort(kind="stable")]
        for value in islice(values.tolist(), MOST_COSTLY_TRIES):
            if costly_verdict(single.with_values({path: value}), run.soils).utilisation <= 1:
                found.append((path, now, value))
                break
    return min(found, key=lambda one: (one[0] != "wall.heel", abs(one[2] - one[1])), default=None)
