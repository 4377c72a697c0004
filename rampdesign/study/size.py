"""The least wall that passes."""

from collections.abc import Mapping
from html import escape
from typing import Any, get_args

import numpy as np
from attrs import frozen

from rampdesign.errors import InputError, quoted, suggest
from rampdesign.model.project import Project, source_of
from rampdesign.study.batch import costly_verdict
from rampdesign.study.check import check, require_project
from rampdesign.study.result import Result
from rampdesign.study.sweep import Measure, Progress, Sweep


@frozen(kw_only=True)
class Sizing:
    """The least passing variant. If none passes, `values` and `area` are None."""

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
        lead = f"The least has {self.area:.3f} m²" if self.passed else "Nothing passes. The nearest"
        return f"<p>{lead}: {escape(values)}</p>{self.result._repr_html_()}"


def size(project: Project, free: Mapping[str, Any], *, minimise: Measure = "area") -> Sizing:
    """Of all combinations of the values, the passing one of least `area`, `volume` or `cost`.

    Of equal ones, the lesser section is taken, and then the lower utilisation.
    """
    require_project(project)
    if minimise not in get_args(Measure):
        raise InputError(
            f"minimise: {quoted(minimise)} is unknown; {suggest(minimise, get_args(Measure))}"
        )
    return least_passing(Sweep(project, free, least=minimise))


def least_passing(run: Sweep, progress: Progress | None = None) -> Sizing:
    nearest: tuple[float, int] | None = None
    candidates, start = [], 0
    named = any(not axis.numeric for axis in run.variants.axes)
    for block in run.blocks(costly=False, progress=progress):
        rows = np.flatnonzero(block["passed"])
        measures, areas = (block[name][rows].round(9) for name in (run.least, "area"))
        usages = block["utilisation"][rows]
        order = np.lexsort((usages, areas, measures))[
            : None if named or run.has_costly_checks else 1
        ]
        candidates.append(np.array([measures, areas, usages, rows + start])[:, order])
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
    # A costly check is made only for what passes the rest, the least first.
    for _, area, _, index in table.T[np.lexsort(table[::-1])]:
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
