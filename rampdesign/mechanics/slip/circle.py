"""The search for the critical circle, among those that pass under the whole wall.

A circle is given by its centre and the depth of its lowest point. Grids of several sizes reach past
the furthest load, and the search then closes in on the worst of them.
"""

import math
from collections.abc import Sequence

import numpy as np

from rampdesign.mechanics.forces import Factors
from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.ground.strata import DEEP
from rampdesign.mechanics.loads.load_sets import Indices, LoadSets
from rampdesign.mechanics.slip.bishop import Bishop, Slip
from rampdesign.mechanics.slip.slices import Circles, SlidingMass
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.maths import scalar
from rampdesign.working.term import Array

ROUGH, FINE = (4, 2, 8), (12, 6, 30)  # slices in front of the base, under it and behind
GRID = (np.linspace(-1.5, 1.5, 7), np.array([0.0, 0.35, 0.8, 1.6, 3.0]), np.array([0, 0.4, 1, 2.0]))
STEPS = np.array([0.5, 0.6, 0.5])  # between the grid's points, roughly, in units of its size
GROWTH = 3.0  # from one size of grid to the next
ROUNDS = 4
NEARLY = 0.97  # a circle this bad is as critical as the slices can tell


def _grid(*axes: Sequence[float] | Array) -> Array:
    return np.stack([grid.ravel() for grid in np.meshgrid(*axes)])


COARSE, STENCIL = _grid(*GRID), _grid(*[(-2 / 3, 0, 2 / 3)] * 3)
WIDE_STENCIL = _grid(*[np.linspace(-0.8, 0.8, 5)] * 2, (-2 / 3, 0, 2 / 3))
# The least height and depth are not edges: beyond them no circle passes under the wall.
RIM = (abs(COARSE[0]) == GRID[0][-1]) | (COARSE[1] == GRID[1][-1]) | (COARSE[2] == GRID[2][-1])


def _sizes(mass: SlidingMass, *, undrained: bool) -> Array:
    """From the wall's own size up to the furthest edge of a load."""
    edges = (x for one in mass.actions for x in (one.near, one.far) if x is not None)
    least = max(mass.surface, mass.plane)
    most = max([least * (GROWTH if undrained else 1), *(scalar(x) / 1.5 for x in edges)])
    return np.geomspace(least, most, 1 + math.ceil(math.log(most / least, GROWTH) - 1e-9))


def circles_at(mass: SlidingMass, points: Array) -> Circles:
    """For columns of (x, y, depth). One that would cut the wall is made to pass just under it."""
    x, y, depth = points[:, :, None]
    y = np.maximum(y, mass.surface)
    least = np.hypot(np.maximum(abs(x), abs(mass.plane - x)), y - min(mass.front_level, 0.0))
    return Circles(x, y, np.maximum(least, y + np.minimum(depth, -0.9 * DEEP)))


def _points(circles: Circles, chosen: Indices) -> Array:
    x, y, radius = (column[chosen, 0] for column in circles)
    return np.array([x, y, radius - y])


def critical_circle(body: Body, factors: Factors, sets: LoadSets, strength: Strength) -> Slip:
    bishop, undrained = Bishop(body, factors, sets, strength), strength.undrained is not None
    mass, ground = bishop.mass, body.site.ground
    sizes, origin = _sizes(mass, undrained=undrained), np.array([0.0, mass.surface, 0.0])
    # A weak layer is worst along its bottom, where the factor has a sharp least value.
    floors = np.array([scalar(h - ground.fill_floor) for h in ground.layer_depths()[1:]])
    floors = floors[floors > 0]
    grids = [
        np.hstack([COARSE * size, _grid(GRID[0] * size, GRID[1] * size, floors)]) for size in sizes
    ]
    trial = bishop.solve(circles_at(mass, np.hstack(grids) + origin[:, None]), ROUGH, 0.7, 0.02)
    demands = trial.demand.reshape(len(sizes), -1)
    rim = demands[-1, : len(RIM)][RIM].max()
    leading = (-demands.max(axis=1)).argsort()[:2]  # two sizes may each have a worst of their own
    points = _points(trial.circles, leading * demands.shape[1] + demands[leading].argmax(axis=1))
    steps = STEPS[:, None] * sizes[leading]
    for round_ in range(ROUNDS + 1):
        last, start = round_ == ROUNDS, max(float(trial.demand.max()), 0.0)
        stencil = STENCIL if last else WIDE_STENCIL
        near = points[:, :, None] + steps[:, :, None] * stencil[:, None]
        for floor in floors:
            near[2] = np.where(abs(near[2] - floor) < steps[2, :, None] / 3, floor, near[2])
        counts, tolerance = (FINE, 1e-7) if last else (ROUGH, 2e-3)
        trial = bishop.solve(
            circles_at(mass, near.reshape(3, -1)), counts, min(start, 20), tolerance
        )
        demands = trial.demand.reshape(len(leading), -1)
        kept = np.flatnonzero(demands.max(axis=1) >= demands.max() - 0.05 * abs(demands.max()))
        points = _points(trial.circles, kept * demands.shape[1] + demands[kept].argmax(axis=1))
        leading, steps = leading[kept], steps[:, kept] / 2
    slip = trial.slip(int(trial.demand.argmax()), undrained=undrained)
    return slip._replace(on_edge=bool(rim >= NEARLY * start))
