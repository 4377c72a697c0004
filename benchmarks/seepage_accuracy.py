"""Each formula against measured permeability, on the samples within its range.

    python benchmarks/seepage_accuracy.py DATA.csv

DATA has a row for each sample, with `k_m_per_s`, `porosity` and `passing_SIZE` (mm, per cent).
The calibrated estimate was fitted on such data, so `scripts/fit_calibrated.py` measures it instead.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from rampdesign_seepage import estimate, read_grading


def main(path: Path) -> None:
    with path.open(encoding="utf-8") as stream:
        measured = [float(row["k_m_per_s"]) for row in csv.DictReader(stream)]
    ratios = defaultdict(list)
    for sample, k in zip(read_grading(path), measured, strict=True):
        found = estimate(sample)
        values = {name: one.k10 if one.valid else None for name, one in found.methods.items()}
        for name, value in {"BN-76's rule": found.bn.k10, **values}.items():
            ratios[name] += [value / k] if value else []
    print("| method | samples | median of estimate over measurement | RMS error of log10 k |")
    for name, values in ratios.items():
        error = np.sqrt(np.mean(np.log10(values) ** 2))
        print(f"| {name} | {len(values)} | {np.median(values):.1f} | {error:.2f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
