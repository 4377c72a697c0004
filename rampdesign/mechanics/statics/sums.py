"""Sums over a body's forces, kept load by load so that any load case is a quick addition."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from rampdesign.mechanics.forces import Factors, Force
from rampdesign.mechanics.loads.load_sets import TopUp
from rampdesign.mechanics.pressure.tension_zone import tension_forces
from rampdesign.mechanics.statics.body import Body, Loading
from rampdesign.working.maths import is_zero, stack, times, total
from rampdesign.working.rounding import NOISE
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

Totals = tuple[Num, ...]
Measure = Callable[[Force], Totals]  # what one force adds to each sum, with its factor
Weights = Num  # for each variable load, 1 if it acts and 0 if not; a share, for the minimum


def added(parts: Iterable[Totals], size: int) -> Totals:
    return tuple(total(column) for column in zip(*parts, (0.0,) * size, strict=True))


def placed(measure: Measure, *places: int | None) -> Measure:
    """A measure's sums set among others: each place takes the sum of that number, or nothing."""

    def wider(force: Force) -> Totals:
        sums = measure(force)
        return tuple(0.0 if place is None else sums[place] for place in places)

    return wider


class Ledger:
    """The sums of a measure over a body. Several accounts add up, under the same load set."""

    def __init__(self, *accounts: tuple[Body, Factors, Measure]) -> None:
        self.accounts = accounts
        self.loads: Sequence[Loading] = accounts[0][0].variable
        self.top_up = TopUp([one.action for one in self.loads])
        self.always = [
            measure(force)
            for body, _, measure in accounts
            for force in (*body.forces, *(f for one in body.permanent for f in one.forces))
        ]
        self.size = len(self.always[0])
        self.permanent = added(self.always, self.size)
        self.by_load = [
            [measure(force) for body, _, measure in accounts for force in body.variable[i].forces]
            for i in range(len(self.loads))
        ]
        self.is_linear = not any(body.pulling for body, _, _ in accounts)

    @cached_property
    def columns(self) -> list[Num]:
        """For each sum, the loads' shares as (loads, 1, levels, variants); None if all are 0."""
        columns = list(zip(*(added(parts, self.size) for parts in self.by_load), strict=True))
        return [None if all(map(is_zero, column)) else stack(column)[:, None] for column in columns]

    def totals(self, weights: Weights, exact: bool = True) -> Totals:
        """The sums for weights shaped (loads, cases, levels, variants), as bare arrays.

        Unless `exact`, a tension zone stays as deep as it is with no variable load, which errs
        on the safe side and keeps the sums linear.
        """
        sums: list[Totals] = [tuple(map(plain, self.permanent))]
        if self.loads:
            sums.append(tuple(0.0 if c is None else _weighted(weights, c) for c in self.columns))
        found = added([*sums, *self._tension(weights if exact else (), SILENT)], self.size)
        # A tension zone down to the base cancels the whole thrust, but for rounding.
        return found if self.is_linear else tuple(x * (abs(x) > NOISE) for x in found)

    def worked(self, weights: Weights, exact: bool, sheet: Sheet) -> Totals:
        """The same sums for one case, as terms."""
        flags: list[Num] = [float(weight) for weight in np.ravel(weights)]
        if self.top_up.applies and 0 < flags[-1] < 1:
            acting = [one.action for one, on in zip(self.loads, flags, strict=True) if on]
            left = 1 - total(a.pressure for a in acting if a.whole) / acting[-1].pressure
            flags[-1] = sheet.step("n_min", left, "", "BN 4.1", "step.top-up")
        sums = [
            tuple(times(on, part) for part in parts)
            for on, load in zip(flags, self.by_load, strict=True)
            for parts in load
        ]
        return added(
            [*self.always, *sums, *self._tension(flags if exact else (), sheet)], self.size
        )

    def _tension(self, weights: Weights, sheet: Sheet) -> list[Totals]:
        keep = sheet.kept
        sums = []
        for body, factors, measure in self.accounts:
            if body.pulling:
                acting = [
                    *((one, 1.0) for one in body.permanent),
                    *zip(body.variable, weights, strict=False),
                ]
                bands = [
                    one.band._replace(
                        stress=times(on, factors.high(one.action, True) * keep(one.band.stress))
                    )
                    for one, on in acting
                    if one.band
                ]
                for force in tension_forces(
                    body.pulling, bands, body.crest, body.reach, factors, sheet
                ):
                    sums.append(tuple(map(keep, measure(force))))
        return sums


def _weighted(weights: Num, column: Num) -> Num:
    if len(column) == 1:
        return weights[0] * column[0]
    return np.einsum("i...,i...->...", weights, column)
