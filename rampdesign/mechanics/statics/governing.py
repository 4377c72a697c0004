"""The load case that governs a check.

A safety factor is a ratio of two sums that are linear in the loads. From any set, the gradient
of that ratio makes a linear aim whose best set is worse still, unless the worst has been reached
(Dinkelbach's method). So a few rounds find the worst of 2ⁿ sets exactly. A handful of sets, or a
check that is not such a ratio, is settled by trying every set, as far as `MOST_LISTED`.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.sums import Ledger, Totals, Weights
from rampdesign.working.maths import anywhere, divide, scalar, stack, times, total, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

HANDFUL = 16
MOST_ROUNDS = 60
NUDGE = 1e-6  # kN, or kNm


class Goal(NamedTuple):
    judge: Callable[[Totals, Sheet], tuple[Num, Num]]  # the sums → resistance, and effect
    starts: Sequence[Totals]  # directions, in the sums, from which to climb
    is_ratio: bool = True  # of linear functions of the sums, on each side of any |…|


class Case(NamedTuple):
    """A check under its governing loads."""

    resistance: Num
    effect: Num
    weights: Weights = ()
    totals: Totals = ()
    scenario: Num = 0  # which of the ledgers governs
    exact: bool = True  # False where a tension zone was only bounded

    @property
    def severity(self) -> Num:
        return severity(plain(self.resistance), plain(self.effect))


def severity(resistance: Num, effect: Num) -> Num:
    """Effect over resistance. With no resistance it is infinite, whatever the effect."""
    return divide(effect, resistance, np.inf)


def governing(ledgers: Sequence[Ledger], goal: Goal, sets: LoadSets, sheet: Sheet = SILENT) -> Case:
    """The worst case over the load sets, and over the scenarios that the ledgers stand for."""
    exact = sets.listed is not None
    worst = None
    for scenario, ledger in enumerate(ledgers):
        weights = _worst_set(ledger, goal, sets)
        totals = tuple(_one_case(x) for x in ledger.totals(weights, exact))
        case = Case(
            *goal.judge(totals, SILENT), weights[:, 0], totals, scenario, exact or ledger.is_linear
        )
        worst = case if worst is None else _worse(case, worst)
    assert worst is not None
    if not sheet.recording:
        return worst
    totals = ledgers[int(scalar(worst.scenario))].worked(worst.weights, exact, sheet)
    resistance, effect = goal.judge(totals, sheet)
    return worst._replace(resistance=resistance, effect=effect, totals=totals)


def _one_case(x: Num) -> Num:
    return x[0] if np.ndim(x) == 3 else x


def _worse(new: Case, old: Case) -> Case:
    worse = new.severity > old.severity
    if not anywhere(worse):
        return old
    resistance, effect, weights = (
        where(worse, a, b) for a, b in zip(new[:3], old[:3], strict=True)
    )
    totals = tuple(where(worse, a, b) for a, b in zip(new.totals, old.totals, strict=True))
    return Case(
        resistance, effect, weights, totals, where(worse, new.scenario, old.scenario), new.exact
    )


def _worst_set(ledger: Ledger, goal: Goal, sets: LoadSets) -> Weights:
    """Weights shaped (loads, 1, levels, variants)."""
    listed = sets.listed
    if listed is not None and listed.shape[1] == 1:
        return listed
    if listed is not None and (
        listed.shape[1] <= HANDFUL or not (ledger.is_linear and goal.is_ratio)
    ):
        weights = ledger.top_up.applied(listed)
        scores = severity(*goal.judge(ledger.totals(weights), SILENT))
    else:
        weights, scores = _climb(ledger, goal, sets)
    if np.ndim(scores) < 3 or len(scores) == 1:  # no load has any effect
        return weights[:, :1]
    first = int(scores[:, 0, 0].argmax())
    if (scores[:first] < scores[first]).all() and (scores[first + 1 :] <= scores[first]).all():
        return weights[:, first : first + 1]
    return np.take_along_axis(weights, scores.argmax(axis=0)[None, None], axis=1)


def _climb(ledger: Ledger, goal: Goal, sets: LoadSets) -> tuple[Weights, Num]:
    """From each start, move to the set that the gradient favours, until none is worse."""

    def score(totals: Totals) -> Num:
        return severity(*goal.judge(totals, SILENT))

    slopes = [stack(column) for column in zip(*goal.starts, strict=True)]
    weights = _best_along(slopes, ledger, sets)
    totals = ledger.totals(weights, exact=False)
    scores = score(totals)
    for _ in range(MOST_ROUNDS):
        with np.errstate(invalid="ignore"):
            nudged = [(*totals[:i], x + NUDGE, *totals[i + 1 :]) for i, x in enumerate(totals)]
            slopes = [np.nan_to_num(score(n) - scores, posinf=1.0, neginf=0.0) for n in nudged]
        trial = _best_along(slopes, ledger, sets)
        trial_totals = ledger.totals(trial, exact=False)
        trial_scores = score(trial_totals)
        worse = trial_scores > scores + 1e-13
        if not anywhere(worse):
            break
        weights, scores = np.where(worse, trial, weights), np.where(worse, trial_scores, scores)
        totals = tuple(np.where(worse, a, b) for a, b in zip(trial_totals, totals, strict=True))
    return weights, scores


def _best_along(slopes: Sequence[Num], ledger: Ledger, sets: LoadSets) -> Weights:
    """The set that goes furthest in a direction."""
    pairs = zip(slopes, ledger.columns, strict=True)
    gains = total(times(slope, column) for slope, column in pairs if column is not None)
    return ledger.top_up.best_set(gains + np.zeros((len(ledger.loads), 1, 1, 1)), sets)
