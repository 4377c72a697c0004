"""How likely a wall is to slide or overturn when the soils' values are scattered.

python examples/failure_probability.py
"""

from pathlib import Path

import numpy as np

import rampdesign as rd

COUNT = 200_000
project = rd.load(Path(__file__).with_name("standard-wall.toml")).with_values({"wall.heel": 0.6})
random = np.random.default_rng(1970)
scattered = {
    "soils.fill.friction_angle": random.normal(35, 3, COUNT),
    "soils.fill.unit_weight": random.normal(18, 1, COUNT),
    "soils.ground.friction_angle": random.normal(31, 3, COUNT),
}

table = rd.sweep(project, scattered, grid=False)
valid = table["valid"]
# The wall moves when a factor under normative loads falls below 1, not below the required one.
moves = np.minimum(table["overturning"], table["sliding"])[valid] < 1
error = moves.std() / np.sqrt(moves.size)
print(f"{valid.sum():,} possible variants of {COUNT:,}")
print(f"probability of failure: {moves.mean():.4f} +/- {error:.4f}")
print(f"share that BN would reject: {1 - table['passed'][valid].mean():.3f}")
