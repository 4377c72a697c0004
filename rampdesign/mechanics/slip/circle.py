"""Bishop's simplified method on circles that pass under a wall, many circles at once."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Factors, Source
from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.loads.load_sets import Acting, LoadSets, MinimumSurcharge
from rampdesign.mechanics.slip.slices import (
    Circles,
    SliceLoads,
    Slices,
    cut_slices,
    load_on_slices,
    spread_over,
)
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.maths import scalar
from rampdesign.working.term import Array

LEAST_M_ALPHA = 0.2  # the usual floor, below which the method overrates a steep slice
GRID = (11, 7, 6)
REFINEMENTS = 7
NEARLY = 0.97  # a circle this bad is as critical as the slices can tell


class Slip(NamedTuple):
    """The critical circle. The arrays have a value for each slice."""

    centre: tuple[float, float]
    radius: float
    on_edge: bool  # whether it, or one nearly as bad, lies on the edge of the region searched
    undrained: bool
    slices: Slices
    weight: Array  # with the loads on it, factored
    m_alpha: Array
    resisting: Array  # kN/m along the circle
    driving: Array
    horizontal: float  # the moment of horizontal forces about the centre, over the radius
    acting: Acting

    @property
    def demand(self) -> float:
        resisting = self.resisting.sum()
        return (
            float((self.driving.sum() + self.horizontal) / resisting) if resisting > 0 else np.inf
        )


class SlipSituation(NamedTuple):
    factors: Factors
    sets: LoadSets
    strength: Strength
    undrained_strength: float | None  # the foundation's design cᵤ, for an undrained search


def critical_circle(body: Body, situation: SlipSituation) -> Slip:
    """Search a grid of centres and depths, then close in on the worst of it."""
    height, reach = scalar(body.site.ground.surface), scalar(body.cut.reach)
    size = max(height, reach)
    low = np.array([-2 * size, height, 0.0])  # the centre, and the radius beyond the least
    high = np.array([reach + size, height + 3 * size, 2 * size])
    points = _grid(np.linspace(a, b, n) for a, b, n in zip(low, high, GRID, strict=True))
    # The least height and radius are not edges: below them no circle passes under the wall.
    rim = points[:, (points[0] == low[0]) | (points == high[:, None]).any(axis=0)]
    step = (high - low) / (np.array(GRID) - 1)
    for _ in range(REFINEMENTS + 1):
        slip, worst = worst_of(body, situation, points)
        point, step = points[:, worst], step / 2
        points = _grid(
            np.unique(np.clip(p + s * np.arange(-2, 3), a, b))
            for p, s, a, b in zip(point, step, low, high, strict=True)
        )
    rival = worst_of(body, situation, rim)[0].demand >= NEARLY * slip.demand
    return slip._replace(on_edge=bool(rival or point[0] <= low[0] or (point >= high).any()))


def _grid(axes: Iterable[Array]) -> Array:
    return np.stack([grid.ravel() for grid in np.meshgrid(*axes)])


def worst_of(body: Body, situation: SlipSituation, points: Array) -> tuple[Slip, int]:
    """The worst of some circles, each a column of (x, y, radius beyond the least)."""
    x, y, beyond = points[:, :, None]
    radius = np.hypot(np.maximum(abs(x), abs(scalar(body.cut.reach) - x)), y) + beyond
    circles = Circles(x, y, radius)
    slices = cut_slices(body, circles, situation.strength, situation.undrained_strength)
    factors = situation.factors
    ground = scalar(factors.thrust(body.site.ground.foundation.soil))
    slices = slices._replace(
        weight=ground * slices.weight, pore=ground * slices.pore, water=ground * slices.water
    )

    def on_circles(loads: Sequence[SliceLoads]) -> tuple[Array, Array]:
        weights = np.array([weight for weight, _ in loads]).reshape(-1, *slices.x.shape)
        return weights, np.array([turn for _, turn in loads]).reshape(-1, len(x))

    # What is permanent takes its low factor, and the rest of its high one where that harms.
    wall = [force for force in body.forces if force.source is Cause.WALL]
    permanent = [SliceLoads(spread_over(wall, slices), np.zeros(len(x)))]
    permanent += [load_on_slices(body, one.action, slices, circles) for one in body.permanent]
    sources: list[Source] = [Cause.WALL, *(one.action for one in body.permanent)]
    lows = np.array([factors.helpful(source) for source in sources])
    extras = np.array([factors.direct(source) for source in sources]) - lows
    standing, standing_turn = on_circles(permanent)
    moving, moving_turn = on_circles(
        [load_on_slices(body, one.action, slices, circles) for one in body.variable]
    )
    highs = np.array([factors.direct(one.action) for one in body.variable])
    moving, moving_turn = moving * highs[:, None, None], moving_turn * highs[:, None]
    least = slices.weight + np.einsum("l,lcs->cs", lows, standing)
    least_turn = slices.water + lows @ standing_turn
    minimum = MinimumSurcharge([one.action for one in body.variable])

    sine, cosine = np.sin(slices.slope), np.cos(slices.slope)
    usage = np.full((len(x), 1), 0.5)  # 1/F
    weight, turn, acting = least, least_turn, np.zeros((len(highs), len(x)))
    for round_ in range(30):
        m_alpha = np.maximum(cosine + sine * slices.friction * usage, LEAST_M_ALPHA)
        if round_ in (0, 3, 8):  # choose the loads that harm each circle
            harm = sine - usage * slices.friction / m_alpha
            raised = extras[:, None] * (np.einsum("lcs,cs->lc", standing, harm) + standing_turn > 0)
            if len(highs):
                gains = np.einsum("lcs,cs->lc", moving, harm) + moving_turn
                acting = minimum.best_set(gains[:, None, None], situation.sets)[:, 0, 0]
            weight = (
                least
                + np.einsum("lc,lcs->cs", raised, standing)
                + np.einsum("lc,lcs->cs", acting, moving)
            )
            turn = (
                least_turn
                + (raised * standing_turn).sum(axis=0)
                + (acting * moving_turn).sum(axis=0)
            )
        pressing = np.maximum(weight - slices.pore * slices.width, 0.0)
        resisting = (slices.cohesion * slices.width + pressing * slices.friction) / m_alpha
        found = ((weight * sine).sum(axis=1) + turn) / np.maximum(resisting.sum(axis=1), 1e-9)
        settled = round_ > 8 and abs(np.clip(found, 0, 20) - usage[:, 0]).max() < 1e-6
        usage = np.clip(found, 0, 20)[:, None]
        if settled:
            break
    i = int(found.argmax())
    slip = Slip(
        centre=(float(x[i, 0]), float(y[i, 0])),
        radius=float(radius[i, 0]),
        on_edge=False,
        undrained=situation.undrained_strength is not None,
        slices=Slices(*(column[i] for column in slices)),
        weight=weight[i],
        m_alpha=m_alpha[i],
        resisting=resisting[i],
        driving=(weight * sine)[i],
        horizontal=float(turn[i]),
        acting=acting[:, i],
    )
    return slip, i
