"""The load case that governs a check.

A safety factor is a ratio of two sums that are linear in the loads. From any set, the gradient
of that ratio makes a linear aim whose best set is worse still, unless the worst has been reached
(Dinkelbach's method). So a few rounds find the worst of 2ⁿ sets exactly. A handful of sets, or a
check that is not such a ratio, is settled by trying every set, as far as `MOST_LISTED`.
"""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from rampdesign.mechanics.loads.load_sets import NO_LOADS, Acting, LoadSets
from rampdesign.mechanics.statics.superposition import Sums, Superposition, named_like
from rampdesign.working.maths import anywhere, array, divide, scalar, stack, times, total, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Array, Condition, Num, plain

HANDFUL = 16
MOST_ROUNDS = 60
NUDGE = 1e-6  # kN, or kNm

State = TypeVar("State", covariant=True)


def demand(resistance: Num, effect: Num) -> Num:
    """Effect over resistance. With no resistance it is infinite, whatever the effect."""
    return divide(plain(effect), plain(resistance), np.inf)


class Balance(NamedTuple):
    resistance: Num
    effect: Num


class LimitState(NamedTuple, Generic[Sums]):
    balance: Callable[[Sums, Sheet], Balance]
    starts: Sequence[Sums]  # directions, in the sums, from which to search
    is_ratio: bool = True  # of linear functions of the sums, on each side of any |…|

    def demand(self, sums: Sums) -> Num:
        return demand(*self.balance(sums, SILENT))


class LoadCase(NamedTuple, Generic[State]):
    """A check under its governing loads."""

    resistance: Num
    effect: Num
    state: State  # what the two come from: the sums of forces, or a slip circle; else None
    acting: Acting = NO_LOADS
    pattern: Num = 0.0  # which of the superpositions governs
    exact: bool = True  # False where a tension zone was only bounded

    @property
    def demand(self) -> Num:
        return demand(self.resistance, self.effect)


def governing(
    patterns: Sequence[Superposition[Sums]],
    limit: LimitState[Sums],
    sets: LoadSets,
    sheet: Sheet = SILENT,
) -> LoadCase[Sums]:
    """The worst case over the sets of loads, and over the patterns in which they may stand."""
    exact = sets.listed is not None
    worst = None
    for index, pattern in enumerate(patterns):
        acting = _worst_set(pattern, limit, sets)
        sums = pattern.sums(acting, exact=exact)
        sums = named_like(sums, map(_one_case, sums))
        resistance, effect = limit.balance(sums, SILENT)
        case = LoadCase(resistance, effect, sums, acting[:, 0], index, exact or pattern.is_linear)
        worst = case if worst is None else _worse(case, worst)
    assert worst is not None
    if not sheet.recording:
        return worst
    sums = patterns[int(scalar(worst.pattern))].worked(worst.acting, sheet, exact=exact)
    resistance, effect = limit.balance(sums, sheet)
    return worst._replace(resistance=resistance, effect=effect, state=sums)


def _one_case(x: Num) -> Num:
    return x[0] if type(x) is np.ndarray and x.ndim == 3 else x


def _chosen(condition: Condition, new: Sums, old: Sums) -> Sums:
    return named_like(new, (where(condition, a, b) for a, b in zip(new, old, strict=True)))


def _worse(new: LoadCase[Sums], old: LoadCase[Sums]) -> LoadCase[Sums]:
    worse = new.demand > old.demand
    if not anywhere(worse):
        return old
    return new._replace(
        resistance=where(worse, new.resistance, old.resistance),
        effect=where(worse, new.effect, old.effect),
        state=_chosen(worse, new.state, old.state),
        acting=array(where(worse, new.acting, old.acting)),
        pattern=where(worse, new.pattern, old.pattern),
    )


def _worst_set(pattern: Superposition[Sums], limit: LimitState[Sums], sets: LoadSets) -> Acting:
    """Shaped (loads, 1, levels, variants)."""
    listed = sets.listed
    if listed is not None and listed.shape[1] == 1:
        return listed
    solvable = pattern.is_linear and limit.is_ratio
    if listed is not None and (listed.shape[1] <= HANDFUL or not solvable):
        acting = pattern.minimum.applied(listed)
        scores = array(limit.demand(pattern.sums(acting)))
    else:
        acting, scores = _climb(pattern, limit, sets)
    if scores.ndim < 3 or len(scores) == 1:  # no load has any effect
        return acting[:, :1]
    first = int(scores[:, 0, 0].argmax())
    if (scores[:first] < scores[first]).all() and (scores[first + 1 :] <= scores[first]).all():
        return acting[:, first : first + 1]
    return np.take_along_axis(acting, scores.argmax(axis=0)[None, None], axis=1)


def _climb(
    pattern: Superposition[Sums], limit: LimitState[Sums], sets: LoadSets
) -> tuple[Acting, Array]:
    """From each start, move to the set that the gradient favours, until none is worse."""
    slopes = [stack(column) for column in zip(*limit.starts, strict=True)]
    acting = _best_along(slopes, pattern, sets)
    sums = pattern.sums(acting, exact=False)
    scores = array(limit.demand(sums))
    for _ in range(MOST_ROUNDS):
        with np.errstate(invalid="ignore"):
            nudged = (
                named_like(sums, (*sums[:i], x + NUDGE, *sums[i + 1 :])) for i, x in enumerate(sums)
            )
            rises = (array(limit.demand(near)) - scores for near in nudged)
            slopes = [np.nan_to_num(rise, posinf=1.0, neginf=0.0) for rise in rises]
        tried = _best_along(slopes, pattern, sets)
        tried_sums = pattern.sums(tried, exact=False)
        tried_scores = array(limit.demand(tried_sums))
        worse = tried_scores > scores + 1e-13
        if not anywhere(worse):
            break
        acting, scores = np.where(worse, tried, acting), np.where(worse, tried_scores, scores)
        sums = _chosen(worse, tried_sums, sums)
    return acting, scores


def _best_along(slopes: Sequence[Array], pattern: Superposition[Sums], sets: LoadSets) -> Acting:
    """The set that goes furthest in a direction."""
    pairs = zip(slopes, pattern.columns, strict=True)
    gains = total(times(slope, column) for slope, column in pairs if column is not None)
    return pattern.minimum.best_set(plain(gains) + np.zeros((len(pattern.loads), 1, 1, 1)), sets)
