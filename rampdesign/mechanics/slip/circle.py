"""Bishop's simplified method on circles that pass under a wall, many circles at once."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from rampdesign.mechanics.forces import WALL, Factors, Role
from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.loads.load_sets import LoadSets, TopUp
from rampdesign.mechanics.slip.slices import Slices, cut_slices, load_on_slices, spread_over
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.term import Num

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
    weight: Num  # with the loads on it, factored
    m_alpha: Num
    resisting: Num  # kN/m along the circle
    driving: Num
    horizontal: float  # the moment of horizontal forces about the centre, over the radius
    weights: Num  # of the variable loads

    @property
    def severity(self) -> float:
        resisting = self.resisting.sum()
        return (
            float((self.driving.sum() + self.horizontal) / resisting) if resisting > 0 else np.inf
        )


class Rules(NamedTuple):
    factors: Factors
    sets: LoadSets
    strength: Strength
    undrained_strength: float | None  # the foundation's design cᵤ, for an undrained search


def critical_circle(body: Body, rules: Rules) -> Slip:
    """Search a grid of centres and depths, then close in on the worst of it."""
    height, size = body.site.height, max(body.site.height, body.reach)
    low = np.array([-2 * size, height, 0.0])  # the centre, and the radius beyond the least
    high = np.array([body.reach + size, height + 3 * size, 2 * size])
    points = _grid(np.linspace(a, b, n) for a, b, n in zip(low, high, GRID, strict=True))
    # The least height and radius are not edges: below them no circle passes under the wall.
    rim = points[:, (points[0] == low[0]) | (points == high[:, None]).any(axis=0)]
    step = (high - low) / (np.array(GRID) - 1)
    for _ in range(REFINEMENTS + 1):
        slip, worst = worst_of(body, rules, points)
        point, step = points[:, worst], step / 2
        points = _grid(
            np.unique(np.clip(p + s * np.arange(-2, 3), a, b))
            for p, s, a, b in zip(point, step, low, high, strict=True)
        )
    rival = worst_of(body, rules, rim)[0].severity >= NEARLY * slip.severity
    return slip._replace(on_edge=bool(rival or point[0] <= low[0] or (point >= high).any()))


def _grid(axes: Iterable[Num]) -> Num:
    return np.stack([grid.ravel() for grid in np.meshgrid(*axes)])


def worst_of(body: Body, rules: Rules, points: Num) -> tuple[Slip, int]:
    """The worst of some circles, each a column of (x, y, radius beyond the least)."""
    x, y, beyond = points[:, :, None]
    radius = np.hypot(np.maximum(abs(x), abs(body.reach - x)), y) + beyond
    slices = cut_slices(body, x, y, radius, rules.strength, rules.undrained_strength)
    factors = rules.factors
    ground = factors.high(body.site.foundation.dry.source, True)
    slices = slices._replace(
        weight=ground * slices.weight, pore=ground * slices.pore, water=ground * slices.water
    )

    def on_circles(loads: Sequence[tuple[Num, Num]]) -> tuple[Num, Num]:
        weights = np.array([weight for weight, _ in loads]).reshape(-1, *slices.x.shape)
        return weights, np.array([turn for _, turn in loads]).reshape(-1, len(x))

    # What is permanent takes its low factor, and the rest of its high one where that harms.
    wall = [force for force in body.forces if force.source is WALL and force.role is Role.WEIGHT]
    permanent = [(spread_over(wall, slices), np.zeros(len(x)))]
    permanent += [load_on_slices(body, one, slices, x, y, radius) for one in body.permanent]
    sources = [WALL, *(one.action for one in body.permanent)]
    lows = np.array([factors.low(source) for source in sources])
    extras = np.array([factors.high(source, False) for source in sources]) - lows
    standing, standing_turn = on_circles(permanent)
    moving, moving_turn = on_circles(
        [load_on_slices(body, one, slices, x, y, radius) for one in body.variable]
    )
    highs = np.array([factors.high(one.action, False) for one in body.variable])
    moving, moving_turn = moving * highs[:, None, None], moving_turn * highs[:, None]
    least = slices.weight + np.einsum("l,lcs->cs", lows, standing)
    least_turn = slices.water + lows @ standing_turn
    top_up = TopUp([one.action for one in body.variable])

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
                acting = top_up.best_set(gains[:, None, None], rules.sets)[:, 0, 0]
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
        (float(x[i, 0]), float(y[i, 0])),
        float(radius[i, 0]),
        False,
        rules.undrained_strength is not None,
        Slices(*(column[i] for column in slices)),
        weight[i],
        m_alpha[i],
        resisting[i],
        (weight * sine)[i],
        float(turn[i]),
        acting[:, i],
    )
    return slip, i
