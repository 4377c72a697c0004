"""3,000 grading curves through all the formulas, from CSV to JSON, against the time to import.

    python benchmarks/seepage_speed.py

Both are whole processes, run in turn, and the best of five counts. The target is a ratio of 10.
"""

import json
import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CURVES, RUNS, TARGET = 3000, 5, 10
SIEVE_SETS = {
    "14 sizes": [0.002, 0.006, 0.02, *(0.063 * 2 ** (i / 2) for i in range(11))],
    "33 sizes": [0.001 * 2 ** (i * 11 / 32) for i in range(33)],
}


def write_curves(path: Path, sizes: list[float]) -> None:
    """Log-normal sands, from clean to silty."""
    chance = random.Random(1)
    lines = ["sample,size_mm,passing"]
    for number in range(CURVES):
        median, spread = chance.uniform(0.1, 0.6), chance.uniform(0.3, 0.8)
        fines = chance.uniform(0, 0.2)
        for size in sizes:
            sand = 1 + math.erf(math.log(size / median) / spread / math.sqrt(2))
            silt = 1 + math.erf(math.log(size / 0.015) / 2)
            lines.append(f"S{number},{size:.4g},{50 * ((1 - fines) * sand + fines * silt):.2f}")
    path.write_text("\n".join(lines), encoding="utf-8")


def timed(*arguments: str | Path) -> tuple[float, bytes]:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], capture_output=True, check=True)
    return time.perf_counter() - start, done.stdout


def main() -> int:
    worst = 0.0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "curves.csv"
        for name, sizes in SIEVE_SETS.items():
            write_curves(path, sizes)
            imports, runs = [], []
            for _ in range(RUNS):
                imports.append(timed("-c", "import numpy, shapely, attrs, click")[0])
                seconds, output = timed("-m", "rampdesign", "seepage", "grading", path, "--json")
                runs.append(seconds)
            samples = json.loads(output)["samples"]
            assert sum(sample["calibrated"]["k10"] is not None for sample in samples) > 0.9 * CURVES
            ratio = min(runs) / min(imports)
            worst = max(worst, ratio)
            print(f"{name}: {min(runs):.2f} s, imports {min(imports):.3f} s, ratio {ratio:.1f}")
    return int(worst > TARGET)


if __name__ == "__main__":
    sys.exit(main())
