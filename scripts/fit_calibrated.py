"""Fit the calibrated estimate, and measure it by cross-validation.

    python scripts/fit_calibrated.py DATA.csv [--write]

DATA has a row for each sample, with the columns `k_m_per_s` and `passing_SIZE` (mm, per cent).
In each fold the coefficients and the intervals are both found without the samples that are scored,
and the scoring runs the product's own code. `--write` fits on all of them and saves the result.
"""

import argparse
import csv
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from attrs import asdict, evolve

from rampdesign_seepage import Curve, Options
from rampdesign_seepage.formulas import calibrated as product
from rampdesign_seepage.formulas.calibrated import Model
from rampdesign_seepage.formulas.methods import SAND_D10
from rampdesign_seepage.formulas.quantities import Quantities

SHAPES = (
    Model(0.002, (10, 20, 60), (0.002, 0.008, 0.02, 0.063, 0.125)),
    Model(0.063, (20, 60), (0.063, 0.125, 0.25)),
    Model(0.08, (20, 60), (0.08, 0.125, 0.25)),
    Model(0.125, (20, 60), (0.125, 0.25)),
)
HYDROMETER = (0.002, 0.006, 0.02)
DOUBLING = (0.063, 0.125, 0.25, 0.5, 1, 2)
BRITISH = (0.063, 0.15, 0.212, 0.3, 0.425, 0.6, 1.18, 2)
POLISH = (0.063, 0.1, 0.25, 0.5, 1, 2)
SPARSE = (0.063, 0.2, 0.63, 2)
AMERICAN = (0.075, 0.15, 0.3, 0.6, 1.18, 2)
# The sieve sets that each model learns from, so that it depends on none. None is the laser's.
TAUGHT = (
    (None, None, None, *(HYDROMETER + one for one in (DOUBLING, BRITISH, POLISH, SPARSE))),
    (None, DOUBLING, DOUBLING, BRITISH, POLISH, SPARSE),
    (None, AMERICAN, (0.071, *POLISH[1:]), (0.08, *SPARSE[1:])),
    (None, DOUBLING[1:], POLISH[1:], (0.1, 0.315, 1, 2)),
)
SCORED = {
    "the laser's 33 sizes": None,
    "hydrometer, and 0.063 to 2 doubling": HYDROMETER + DOUBLING,
    "0.063 to 2, doubling": DOUBLING,
    "0.063 to 2, British": BRITISH,
    "0.063, 0.1, 0.25, 0.5, 1, 2": POLISH,
    "0.063, 0.2, 0.63, 2": SPARSE,
    "0.075 to 2, doubling": AMERICAN,
    "0.1, 0.25, 0.5, 1, 2": POLISH[1:],
    "0.063, 0.125, 0.18, 0.25, 0.355, 0.5, 1, 2 (not taught)": (*DOUBLING, 0.18, 0.355),
}
STEPS, PENALTY, SAND_WEIGHT, STARTS, ROUNDS, DECIMALS = 4, 0.5, 8.0, 3, 60, 4
OPTIONS = Options()
Array = np.ndarray


def read(path: Path) -> tuple[list[Curve], Array]:
    with path.open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    titles = [title for title in rows[0] if title.startswith("passing_")]
    sizes = [float(title.removeprefix("passing_")) for title in titles]
    curves = [Curve(sizes, [row[title] for title in titles]) for row in rows]
    return curves, np.log10([float(row["k_m_per_s"]) for row in rows])


def sieved(curves: list[Curve], sizes: Sequence[float] | None) -> list[Curve]:
    """The curves as a set of sieves would have found them."""
    if sizes is None:
        return curves
    return [Curve(sizes, [curve.finer_than(size) for size in sizes]) for curve in curves]


def hidden(steps: Array, x: Array) -> Array:
    return 1 / (1 + np.exp(-(steps[:, 0] + x @ steps[:, 1:].T)))


def predicted(steps: Array, output: Array, x: Array) -> Array:
    return output[0] + np.concatenate([x, hidden(steps, x)], axis=-1) @ output[1:]


def descend(x: Array, y: Array, weight: Array, seed: int) -> tuple[float, Array, Array]:
    """Penalised least squares by Levenberg–Marquardt, from one random start."""
    ones = np.column_stack([np.ones(len(x)), x])
    width = ones.shape[1]
    split = STEPS * width
    theta = np.random.default_rng(seed).normal(0, 0.8, split + width + STEPS)
    penalty = np.full(len(theta), PENALTY)
    penalty[split] = 0

    def parts(theta: Array) -> tuple[Array, Array]:
        return theta[:split].reshape(STEPS, width), theta[split:]

    def cost(theta: Array) -> float:
        return weight @ (predicted(*parts(theta), x) - y) ** 2 + penalty @ theta**2

    least, damping, stale = cost(theta), 10.0, True
    for _ in range(ROUNDS):
        if stale:
            steps, output = parts(theta)
            h = hidden(steps, x)
            slopes = (h * (1 - h) * output[width:])[:, :, None] * ones[:, None, :]
            jacobian = np.column_stack([slopes.reshape(len(x), -1), ones, h])
            normal = (jacobian.T * weight) @ jacobian
            pull = jacobian.T @ (weight * (y - predicted(steps, output, x))) - penalty * theta
        trial = theta + np.linalg.solve(normal + np.diag(penalty + damping), pull)
        stale = cost(trial) < least
        if stale:
            theta, least = trial, cost(trial)
        damping *= 0.25 if stale else 5
    return least, *parts(theta)


def coefficients(x: Array, y: Array, weight: Array) -> tuple[Array, Array]:
    """The best of a few starts, for features shaped (sieve sets, samples, features)."""
    sets = len(x)
    x = x.reshape(-1, x.shape[-1])
    mean, spread = x.mean(0), x.std(0)
    scaled = (x - mean) / spread, np.tile(y, sets), np.tile(weight, sets) / sets
    _, steps, output = min((descend(*scaled, seed) for seed in range(STARTS)), key=lambda r: r[0])
    for row in (*steps, output):  # back to the features as they are
        row[1 : len(mean) + 1] /= spread
        row[0] -= row[1 : len(mean) + 1] @ mean
    return steps.round(DECIMALS), output.round(DECIMALS)


def folds(count: int, parts: int, seed: int) -> list[Array]:
    fold = np.random.default_rng(seed).permutation(count) % parts
    return [fold == part for part in range(parts)]


def fit(shape: Model, x: Array, soils: Array, y: Array, weight: Array) -> Model:
    """A model, with intervals from the residuals of samples left out in turn (cross-conformal)."""
    residuals = np.empty(soils.shape)
    for out in folds(len(y), 4, seed=1):
        inner = coefficients(x[:, ~out], y[~out], weight[~out])
        residuals[:, out] = y[out] - predicted(*inner, x[:, out])
    intervals = []
    for soil in product.SoilKind:
        tail = 0.05 - 1 / (soils == soil).any(axis=0).sum()  # the allowance for a finite sample
        low, high = np.quantile(residuals[soils == soil], [tail, 1 - tail])
        intervals.append([round(-low, 3), round(high, 3)])
    steps, output = coefficients(x, y, weight)
    return evolve(shape, steps=steps.tolist(), output=output.tolist(), intervals=intervals)


def lessons(curves: list[Curve]) -> Iterator[tuple[Model, Array, Array]]:
    """For each shape, the features and the kind of soil, by sieve set and sample."""
    for shape, sets in zip(SHAPES, TAUGHT, strict=True):
        seen = [sieved(curves, sizes) for sizes in sets]
        x = [[product.features(Quantities(c, None, OPTIONS), shape) for c in one] for one in seen]
        yield shape, np.array(x), np.array([[product.soil_kind(c) for c in one] for one in seen])


def report(name: str, found: Array, y: Array, sand: Array) -> None:
    error = found[:, 0] - y
    given = ~np.isnan(error)
    inside = (found[:, 1] <= y) & (y <= found[:, 2])
    rms = [np.sqrt(np.mean(error[part & given] ** 2)) for part in (sand, given)]
    cover = [100 * inside[part & given].mean() for part in (sand, ~sand)]
    print(f"| {name} | {rms[0]:.3f} | {rms[1]:.3f} | {cover[0]:.1f} % | {cover[1]:.1f} % |", end="")
    print(f" {np.sum(~given)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true", help="save the product's coefficients")
    arguments = parser.parse_args()
    curves, y = read(arguments.data)
    sand = np.array([(curve.d(10) or 0) >= SAND_D10 for curve in curves])
    weight = np.where(sand, SAND_WEIGHT, 1.0)
    taught = list(lessons(curves))

    def models(use: Array) -> list[Model]:
        return [fit(s, x[:, use], soils[:, use], y[use], weight[use]) for s, x, soils in taught]

    if arguments.write:
        text = json.dumps([asdict(model) for model in models(np.full(len(y), True))], indent=1)
        rows = re.sub(r"\[[^][{]*\]", lambda row: json.dumps(json.loads(row[0])), text)
        product.COEFFICIENTS.write_text(rows + "\n", encoding="utf-8")
        return
    scored = {name: sieved(curves, sizes) for name, sizes in SCORED.items()}
    found = {name: np.empty((len(y), 3)) for name in SCORED}
    for out in folds(len(y), 5, seed=2024):
        fitted = models(~out)
        for name, seen in scored.items():
            for index in np.flatnonzero(out):
                one = product.calibrated(Quantities(seen[index], None, OPTIONS), fitted)
                found[name][index] = np.log10(np.array([one.k10, one.low, one.high], dtype=float))
    print(f"{len(y)} samples, {sand.sum()} of them sands; five folds")
    print("| sizes, mm | error, sand | error, all | covered, sand | covered, others | no value |")
    for name in SCORED:
        report(name, found[name], y, sand)


if __name__ == "__main__":
    main()
