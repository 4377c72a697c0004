"""A layer's permeability from its samples (GOST 25584-90, 1.10 and 1.11)."""

import math
from collections.abc import Sequence
from functools import cache

from rampdesign.toolkit import scalar
from rampdesign_seepage.lab.methods import mean
from rampdesign_seepage.lab.results import LabSample, Layer
from rampdesign_seepage.words import notice

LEAST_SAMPLES, LEAST_COMPACTED = 6, 3
SIGNIFICANCE = 0.05  # [A]
MOST_VARIATION = 0.4  # [A]


def _student_probability(angle: float, freedom: int) -> float:
    """The chance that Student's |t| is below √freedom·tan(angle): a finite series."""
    odd, cos = freedom % 2, math.cos(angle)
    series, term = 0.0, cos if odd else 1.0
    for power in range(odd, freedom - 1, 2):
        series += term
        term *= cos**2 * (power + 1) / (power + 2)
    return (angle + math.sin(angle) * series) * 2 / math.pi if odd else math.sin(angle) * series


@cache
def grubbs_limit(count: int) -> float:
    """The two-sided critical value of max |x − mean|/s, which is (n − 1)/√n · sin(angle)."""
    low, high = 0.0, math.pi / 2
    for _ in range(40):
        angle = (low + high) / 2
        if _student_probability(angle, count - 2) < 1 - SIGNIFICANCE / count:
            low = angle
        else:
            high = angle
    return (count - 1) / math.sqrt(count) * math.sin(low)


def _mean(values: Sequence[float]) -> float:
    return scalar(mean(values))


def _standard_deviation(values: Sequence[float]) -> float:
    middle = _mean(values)
    return math.sqrt(sum((value - middle) ** 2 for value in values) / (len(values) - 1))


def layer_of(name: str, samples: Sequence[LabSample]) -> Layer:
    """The mean of the samples with a value, once Grubbs's test has dropped the outliers [A]."""
    kept = [sample for sample in samples if sample.k10]
    values = [sample.k10 for sample in samples if sample.k10]
    warnings, excluded = [], []
    if all(sample.test == "compacted-sand" for sample in kept):
        if len(kept) < LEAST_COMPACTED:
            warnings.append(notice("lab-few-compacted", layer=name, count=len(kept)))
    elif len(kept) < LEAST_SAMPLES:
        warnings.append(notice("lab-few-samples", layer=name, count=len(kept)))
    while len(values) > 2:
        middle, deviation = _mean(values), _standard_deviation(values)
        gap, index = max((abs(value - middle), i) for i, value in enumerate(values))
        if gap <= 1e-9 * middle or gap <= grubbs_limit(len(values)) * deviation:
            break
        score = {"score": gap / deviation, "limit": grubbs_limit(len(values))}
        warnings.append(notice("lab-outlier", layer=name, sample=kept[index].name, **score))
        excluded.append(kept.pop(index))
        del values[index]
    variation = _standard_deviation(values) / _mean(values) if len(values) > 1 else None
    if variation and variation > MOST_VARIATION:
        warnings.append(notice("lab-variation", layer=name, variation=variation))
    return Layer(name, _mean(values), tuple(kept), tuple(excluded), variation, tuple(warnings))
