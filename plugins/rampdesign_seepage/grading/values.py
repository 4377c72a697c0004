"""From the numbers in a grading table to a curve: passing or retained, and in what unit."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Literal, get_args

from attrs import define, field

from rampdesign.toolkit import InputError, Notice
from rampdesign_seepage.formulas.curve import Curve, CurveError
from rampdesign_seepage.words import notice

ValueKind = Literal["passing", "retained", "cumulative-retained"]
KINDS: tuple[ValueKind, ...] = get_args(ValueKind)
SUM_TOLERANCE = 2.0  # per cent, for the rounding of shares [A]
SURELY_GRAMS = 150.0  # a sum that no slip in per cent explains [A]
HOW_TO_LABEL = (
    "put `passing` or `retained` in the column's title, or give the option `values` "
    "(--values on the command line)"
)


@define
class Readings:
    """One sample's numbers, with the row of each."""

    sizes: Sequence[float]
    values: Sequence[float]
    rows: Sequence[int]
    place: Callable[[int], str]
    unit: str | None = None  # `%`, `g`, or None where the file does not say
    pan: float | None = None  # what passed the finest sieve
    total: float | None = None
    warnings: list[Notice] = field(factory=list)

    @property
    def span(self) -> str:
        first, last = min(self.rows), max(self.rows)
        return self.place(first) + (f" to {last}" if last > first else "")

    def from_finest(self) -> list[float]:
        return [value for _, value in sorted(zip(self.sizes, self.values, strict=True))]


def kind_named(name: str | None) -> ValueKind | None:
    """The kind of values that a column's name or an option stands for, if any."""
    return next((kind for kind in KINDS if kind == name), None)


def likely_kind(readings: Readings) -> ValueKind | None:
    """What numbers with no label must be, or None if they could be either."""
    values = readings.from_finest()
    if len(values) < 2:
        return None
    whole = 1 if max(values) <= 1 else 100
    rising = all(a <= b for a, b in pairwise(values))
    adds_up = abs((sum(values) + (readings.pan or 0)) / whole - 1) <= SUM_TOLERANCE / 100
    if rising and values[-1] <= whole and sum(values) > whole and not adds_up and not readings.pan:
        return "passing"
    return "retained" if adds_up and not rising else None


def curve_of(readings: Readings, kind: ValueKind | None) -> Curve:
    """The curve. An error names the row."""
    if not readings.values:
        raise InputError("it has no values; fill them in (a formula needs its saved result)")
    if kind is None and max(readings.values) != 100:
        raise InputError(f"{readings.span}: the values may be passing or retained; {HOW_TO_LABEL}")
    if min(readings.values) < 0 or (readings.pan or 0) < 0:
        row = readings.rows[readings.values.index(min(readings.values))]
        where = readings.place(row) if min(readings.values) < 0 else "the pan"
        raise InputError(f"{where}: the value is below zero; correct it")
    steps = [b > a for a, b in pairwise(readings.sizes)]
    if kind == "retained" and len(set(steps)) > 1:  # in running sums such a slip shows as a fall
        odd = steps.index(sum(steps) <= len(steps) / 2) + 1
        readings.warnings.append(notice("grading-order", size=readings.sizes[odd]))
    passing = _from_retained(readings) if kind == "retained" else _from_cumulative(readings, kind)
    return checked_curve(readings, passing)


def checked_curve(readings: Readings, passing: Sequence[float]) -> Curve:
    """The curve of these shares, or an error that names the row at fault."""
    try:
        return Curve(readings.sizes, passing)
    except CurveError as error:
        rows = zip(readings.sizes, readings.rows, strict=True)
        row = max(row for size, row in rows if size == error.size)
        raise InputError(f"{readings.place(row)}: {error}") from None
    except InputError as error:
        raise InputError(f"{readings.span}: {error}") from None


def _from_cumulative(readings: Readings, kind: ValueKind | None) -> Sequence[float]:
    """From what passes each sieve, or from all that stays on it and above."""
    values, cumulative = readings.values, kind == "cumulative-retained"
    largest = max(*values, readings.pan or 0)
    whole = 100.0
    if readings.unit == "g":
        whole = readings.total or (readings.pan if cumulative else largest) or 0
        if whole < largest or whole == 0:
            raise InputError(f"{readings.span}: the sample's mass is needed; add a row `total`")
        if not cumulative and readings.total is None:
            readings.warnings.append(notice("grading-no-total", mass=whole))
    elif largest > 100:
        row = readings.rows[values.index(max(values))]
        cure = "correct it, or if these are grams, end the column's title in `(g)`"
        raise InputError(f"{readings.place(row)}: {largest:g} is more than 100 %; {cure}")
    elif largest <= 1:
        if readings.unit == "%" or largest == 0:
            cure = "give per cent, or take the % out of the title if these are shares"
            raise InputError(f"{readings.span}: no value is above {largest:g} %; {cure}")
        whole = 1.0
    if whole == 100 and not cumulative:
        return values
    return [round(100 * (whole - v if cumulative else v) / whole, 9) for v in values]


def _from_retained(readings: Readings) -> list[float]:
    on_sieves, pan = sum(readings.values), readings.pan or 0.0
    whole = _sample_total(readings, on_sieves + pan)
    order = sorted(range(len(readings.sizes)), key=readings.sizes.__getitem__, reverse=True)
    above = dict(zip(order, accumulate(readings.values[i] for i in order), strict=True))
    return [max(round(100 - 100 * above[i] / whole, 9), 0.0) for i in range(len(order))]


def _sample_total(readings: Readings, added: float) -> float:
    """The sample's whole, in the unit of its values. What is not on a sieve has passed them all."""
    unit, stated = readings.unit, readings.total
    for whole in {"%": (100.0,), None: (100.0, 1.0)}.get(unit, ()):
        if abs(added / whole - 1) <= SUM_TOLERANCE / 100 and (stated or 0) <= 1.02 * whole:
            return max(added, whole) if readings.pan is None else added
    values = readings.from_finest()
    running = max(values) <= 100 and all(a >= b for a, b in pairwise(values))
    if unit is None and added > SURELY_GRAMS and not running:
        readings.warnings.append(notice("grading-grams", mass=added))
    elif unit != "g" or added == 0:
        cure = (
            "correct them, or add a row `pan` for what passed the finest sieve; "
            "title the column `retained (g)` for grams, or `cumulative retained` for running sums"
        )
        raise InputError(f"{readings.span}: the shares add up to {added:g}, not to 100 %; {cure}")
    if stated is not None and added > stated * (1 + SUM_TOLERANCE / 100):
        problem = f"the masses add up to {added:g}, more than the total of {stated:g}"
        raise InputError(f"{readings.span}: {problem}; correct them")
    if stated is None and readings.pan is None:
        readings.warnings.append(notice("grading-no-pan"))
    return max(added, stated or 0)
