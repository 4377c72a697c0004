"""The three permeameter tests of GOST 25584-90, and their rules. K₁₀ here is in m/d."""

from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean, median

from rampdesign.wording import Notice
from rampdesign.working.maths import log, total
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain
from rampdesign_seepage.formulas.water import DAY, temperature_factor
from rampdesign_seepage.lab.columns import NEEDED
from rampdesign_seepage.lab.results import Reading, Run
from rampdesign_seepage.words import notice

CLAUSES = {
    "constant-head": "GOST 25584 2.4.1",
    "falling-head": "GOST 25584 3.4.1",
    "compacted-sand": "GOST 25584 App. 5, 5.1",
}
SYMBOLS = {
    "volume_cm3": ("V", "cm³"),
    "gradient": ("J", ""),
    "area_cm2": ("A", "cm²"),
    "drop_cm": ("S", "cm"),
    "head_cm": ("H_0", "cm"),
    "height_cm": ("h", "cm"),
    "standpipe_cm2": ("A_n", "cm²"),
}
LEAST_READINGS = {"constant-head": 4, "falling-head": 6, "compacted-sand": 4}
TIME_SPREAD = 0.10
MOST_SCATTER = 1.5  # of one reading's k, over or under the median
DENSITY_GAP = 0.02  # g/cm³


def phi(drop: Num, head: Num) -> Num:
    """Appendix 4's function, computed, since its table has misprints."""
    return -log(1 - drop / head)


def _k10(test: str, v: Mapping[str, Num], time: Num, factor: Num) -> Num:
    """Formulas 2, 4 and 9, from a run's values, its mean time and T."""
    if test == "constant-head":
        return 864 * v["volume_cm3"] / (time * v["area_cm2"] * factor * v["gradient"])
    if test == "falling-head":
        scale = 864 * v["standpipe_cm2"] * v["height_cm"] / (time * v["area_cm2"] * factor)
        return scale * phi(v["drop_cm"], v["head_cm"])
    head = v["gradient"] * v["height_cm"]
    return 864 * v["height_cm"] / (time * factor) * phi(v["drop_cm"], head)


def mean(values: Sequence[Num]) -> Num:
    return total(values) / len(values)


def worked(
    test: str, readings: Sequence[Reading], name: str = "", sheet: Sheet = SILENT
) -> tuple[Num, list[Run]]:
    """A sample's K₁₀, and the runs whose mean it is."""
    groups: dict[object, list[Reading]] = {}
    for reading in readings:
        alike = tuple(reading.values[column] for column in NEEDED[test])
        groups.setdefault(reading.row if test == "falling-head" else alike, []).append(reading)
    runs = []
    by_gradient: dict[float | None, list[Num]] = {}
    for index, group in enumerate(groups.values(), 1):
        first = group[0].values
        given = {c: sheet.given(SYMBOLS[c][0], first[c], SYMBOLS[c][1]) for c in NEEDED[test]}
        time = fmean(reading.values["time_s"] for reading in group)
        celsius = fmean(reading.values["temperature_c"] for reading in group)
        factor = temperature_factor(sheet.given("t_w", celsius, "°C"))
        k = _k10(test, given, sheet.given("t_m" if len(group) > 1 else "t", time, "s"), factor)
        title = f"seepage.step.{test}" if index == 1 else ""
        k = sheet.step(f"K_{index}", k, "m/d", CLAUSES[test], title, sample=name)
        runs.append(Run(tuple(group), time, celsius, plain(k) / DAY))
        by_gradient.setdefault(first.get("gradient"), []).append(k)
    if len(by_gradient) > 1:
        sheet.assume("seepage-gradients")
    return mean([mean(values) for values in by_gradient.values()]), runs


def _scatter(test: str, readings: Sequence[Reading], sample: str) -> Iterator[Notice]:
    """The standard sets these tests no limit, but a slip of the pen must not pass unseen [A]."""
    ks = [worked(test, [reading])[0] for reading in readings]
    middle = median(ks)
    ratios = [max(k / middle, middle / k) for k in ks]
    if max(ratios) > MOST_SCATTER:
        row = readings[ratios.index(max(ratios))].row
        yield notice("lab-scatter", sample=sample, row=row, ratio=max(ratios))


def broken_rules(
    test: str, runs: Sequence[Run], details: Mapping[str, str | float], sample: str
) -> Iterator[Notice]:
    """A warning for each of the test's rules that the readings break."""
    readings = [reading for run in runs for reading in run.readings]
    counts: dict[float | None, int] = {}
    for reading in readings:
        gradient = reading.values["gradient"] if test == "constant-head" else None
        counts[gradient] = counts.get(gradient, 0) + 1
    if min(counts.values()) < LEAST_READINGS[test]:
        yield notice(f"lab-readings-{test}", sample=sample, count=min(counts.values()))
    if test != "compacted-sand":
        yield from _scatter(test, readings, sample)
        return
    spread = max(abs(one.values["time_s"] / run.time - 1) for run in runs for one in run.readings)
    if spread > TIME_SPREAD + 1e-9:
        yield notice("lab-time-spread", sample=sample, spread=100 * spread)
    if any(reading.values["gradient"] not in (1, 2) for reading in readings):
        yield notice("lab-gradient", sample=sample)
    dry, most = details.get("dry_density_g_cm3"), details.get("max_dry_density_g_cm3")
    if isinstance(dry, float) and isinstance(most, float) and abs(dry - most) > DENSITY_GAP + 1e-9:
        yield notice("lab-density", sample=sample, dry=dry, most=most)
