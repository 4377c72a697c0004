"""One wall's outcomes as rows: a `Check` for each check, combination, kind of loads and level."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from attrs import frozen

from rampdesign.study.assessment import SECTION_CHECKS, Assessment, Outcome, greatest
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num


def finite(value: Any) -> Any:
    """A value for JSON, which has no NaN and no infinity."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


@frozen(kw_only=True)
class Check:
    """One check under its governing loads. `level` is 0 at the base."""

    check: str
    standard: str
    combination: str
    loads: str
    level: float
    resistance: float
    effect: float
    required: float
    utilisation: float  # required over factor; infinite where there is no resistance
    clause: str
    acting: tuple[str, ...]  # the loads of the governing case
    details: Mapping[str, Any]

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1

    @property
    def factor(self) -> float:
        """Resistance over effect: infinite with no demand, and never above 0 with no resistance."""
        if self.effect > 0:
            return self.resistance / self.effect
        return math.inf if self.resistance > 0 else 0.0

    def to_dict(self) -> dict[str, Any]:
        keys = (
            "check standard combination loads level resistance effect factor required passed "
            "clause utilisation"
        )
        found = {key: finite(getattr(self, key)) for key in keys.split()}
        details = {key: finite(value) for key, value in self.details.items()}
        return {**found, "acting": list(self.acting), "details": details}


class Row(NamedTuple):
    check: Check
    outcome: Outcome
    weights: Num  # of the variable loads, in this row's case


def rows_of(assessment: Assessment) -> list[Row]:
    rows = [row for o in (*assessment.base, *assessment.costly) for row in _rows(o, {0: 0.0})]
    sections = assessment.sections
    if not sections:
        return rows
    levels = assessment.levels[:, 0].tolist()
    changes = len(levels) - len(SECTION_CHECKS)
    at_changes = dict(enumerate(levels[:changes]))
    # A level between is listed, in full, where some check is worse there than at all listed ones.
    listed = dict(at_changes)
    for kind in SECTION_CHECKS:
        usage = np.ravel(
            greatest(o for o in sections if o.trial.check == kind) + np.zeros((len(levels), 1))
        )
        worst = changes + int(usage[changes:].argmax())
        if not listed or usage[worst] > usage[list(listed)].max():
            listed[worst] = levels[worst]
    between = [row for outcome in sections for row in _rows(outcome, listed)]
    return rows + sorted(between, key=lambda row: row.check.level)


def _rows(outcome: Outcome, levels: Mapping[int, float]) -> Iterator[Row]:
    trial, body, case = outcome.trial, outcome.body, outcome.case
    details = trial.details(body, case, SILENT) if trial.details else {}
    weights = (
        np.reshape(case.weights, (len(case.weights), -1)) if len(case.weights) else np.zeros((0, 1))
    )
    has_loads = bool(case.totals)

    for index, level in levels.items():

        def at(value: Num, index: int = index) -> Any:
            values = np.ravel(value)
            return values[index if len(values) > 1 else 0].item()

        flags = weights[:, index if weights.shape[1] > 1 else 0]
        acting = [one for one in body.permanent if one.forces and has_loads]
        acting += [one for one, flag in zip(body.variable, flags, strict=False) if flag > 0]
        names = {one.action.name for one in acting}
        check = Check(
            check=trial.check,
            standard=trial.standard,
            combination=trial.combination,
            loads=trial.loads,
            level=level,
            resistance=float(at(case.resistance)),
            effect=float(at(case.effect)),
            required=trial.required,
            utilisation=max(float(at(outcome.utilisation)), 0.0),
            clause=trial.clause,
            acting=tuple(action.name for action in body.site.actions if action.name in names),
            details={key: at(value) for key, value in details.items()},
        )
        yield Row(check, outcome, flags)
