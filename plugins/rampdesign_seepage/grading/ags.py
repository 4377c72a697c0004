"""Grading samples from AGS4: the curves of group GRAT, with the measured k of group PTST."""

import math
from collections import Counter
from itertools import accumulate

from rampdesign.toolkit import BLANKS, InputError, quoted, unit_named
from rampdesign_seepage.formulas.curve import Curve
from rampdesign_seepage.grading.ags_groups import Record, read_groups
from rampdesign_seepage.grading.columns import SIZE_UNITS
from rampdesign_seepage.grading.sample import Measured, Sample
from rampdesign_seepage.grading.values import Readings, checked_curve
from rampdesign_seepage.words import notice

SAMPLE_KEY = ("LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID")
SPECIMEN_KEY = (*SAMPLE_KEY, "SPEC_REF", "SPEC_DPTH")
K_UNITS = {"": 1, "m/s": 1, "ms-1": 1, "m/sec": 1, "cm/s": 1e-2, "mm/s": 1e-3, "m/d": 1 / 86400}
MOST_LEVELLED = 3.0  # per cent: sieving and sedimentation seldom meet exactly [A]


def ags_samples(text: str, path: object) -> list[Sample]:
    """Each specimen with a curve, or what is wrong with it."""
    groups = read_groups(text, ("GRAT", "PTST"), path)
    if not groups["GRAT"]:
        raise InputError("has no grading curves (no data in a group GRAT); check the file", path)
    specimens: dict[tuple[str, ...], list[Record]] = {}
    for record in groups["GRAT"]:
        specimens.setdefault(_key(record, SPECIMEN_KEY), []).append(record)
    tests: dict[tuple[str, ...], list[Record]] = {}
    for record in groups["PTST"]:
        tests.setdefault(_key(record, SAMPLE_KEY[:2]), []).append(record)
    names = Counter(_name(records[0]) for records in specimens.values())
    samples = []
    for key, records in specimens.items():
        first = records[0]
        name = _name(first)
        if names[name] > 1:
            name += " /" + "/".join(filter(None, (first[one] for one in SPECIMEN_KEY[4:])))
        samples.append(_sample(name, records, tests.get(key[:2], [])))
    return samples


def _key(record: Record, headings: tuple[str, ...]) -> tuple[str, ...]:
    """A depth is the same whether it is written 1.5 or 1.50."""
    depths = {name: _float(record[name]) for name in ("SAMP_TOP", "SPEC_DPTH")}
    return tuple(
        record[name] if depths.get(name) is None else str(depths[name]) for name in headings
    )


def _name(record: Record) -> str:
    depth = record["SAMP_TOP"] and f"{record['SAMP_TOP']} m"
    parts = record["LOCA_ID"], depth, record["SAMP_TYPE"] + record["SAMP_REF"]
    return " ".join(filter(None, parts)) or record["SAMP_ID"] or f"line {record.line}"


def _float(text: str) -> float | None:
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def _sample(name: str, records: list[Record], tests: list[Record]) -> Sample:
    readings = Readings([], [], [], lambda line: f"line {line}")
    measured = []
    for test in tests:
        k, scale = _float(test["PTST_K"]), K_UNITS.get(test.units.get("PTST_K", "").lower())
        if k is not None and 0 < k < 1e6 and scale and not test.broken:
            same = _key(test, SAMPLE_KEY) == _key(records[0], SAMPLE_KEY)
            measured.append(
                Measured(k * scale, _name(test), same_sample=same, test=test["PTST_TYPE"])
            )
        elif test["PTST_K"]:
            given = f"{test['PTST_K']} {test.units.get('PTST_K', '')}".strip()
            readings.warnings.append(notice("ags-k-unread", given=given, line=test.line))
    try:
        curve, error = _curve(records, readings), None
    except InputError as problem:
        curve, error = None, str(problem)
    return Sample(name, curve, None, tuple(measured), tuple(readings.warnings), error)


def _curve(records: list[Record], readings: Readings) -> Curve:
    points: dict[float, list[tuple[float, int]]] = {}
    for record in records:
        size, share = _number(record, "GRAT_SIZE"), _number(record, "GRAT_PERP")
        unit = record.units.get("GRAT_SIZE") or "mm"
        scale = SIZE_UNITS.get(unit_named(unit) or "")
        if scale is None:
            raise InputError(f"line {record.line}: the sizes are in {quoted(unit)}; give mm")
        if size and share is not None:
            points.setdefault(float(f"{size * scale:.12g}"), []).append((share, record.line))
    if not points:
        cure = "fill in GRAT_SIZE and GRAT_PERP"
        raise InputError(f"line {records[0].line}: the curve has no points; {cure}")
    readings.sizes = sorted(points)
    readings.values, readings.rows = zip(*(max(points[d]) for d in readings.sizes), strict=True)
    level = [min(share, 100.0) for share in accumulate(readings.values, max)]
    shift = 0.0
    for size, share in zip(readings.sizes, level, strict=True):
        (least, _), (most, line) = min(points[size]), max(points[size])
        if most - least > MOST_LEVELLED:
            problem = f"both {least:g} % and {most:g} % pass {size:g} mm; keep the right one"
            raise InputError(f"line {line}: {problem}")
        shift = max(shift, share - least, most - share)
    if shift > MOST_LEVELLED:
        return checked_curve(readings, readings.values)
    if shift:
        readings.warnings.append(notice("ags-levelled", shift=shift))
    return checked_curve(readings, level)


def _number(record: Record, heading: str) -> float | None:
    text = record[heading]
    if record.broken:
        raise InputError(f"line {record.line}: it has more fields than the headings; mend it")
    value = _float(text.removesuffix("%"))
    if value is None and text.lower() not in BLANKS:
        raise InputError(f"line {record.line}: {heading} {quoted(text)} is not a number; mend it")
    return value
