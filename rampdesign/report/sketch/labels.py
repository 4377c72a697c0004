"""Placing labels so that none overlaps another, lies on a line or leaves the frame."""

import math
from typing import NamedTuple

import numpy as np

from rampdesign.report.sketch.shapes import Label, Point, Shape
from rampdesign.report.text import fonts

SIZE = 7.5
GAP = 2.5
# Where a label is tried, from where it would rather be: rings of points, the nearest first.
MOVES = np.array(
    [(0.0, 0.0)]
    + [
        (reach * math.cos(turn * math.pi / 8), reach * math.sin(turn * math.pi / 8))
        for reach in (4, 9, 14, 20, 28, 38, 50, 65, 85, 110, 140, 180)
        for turn in (4, 12, 0, 8, 2, 6, 10, 14, 1, 3, 5, 7, 9, 11, 13, 15)
    ]
)
CROSSING = 300.0  # a label would rather move this far than lie on a line


class Placed(NamedTuple):
    label: Label
    box: tuple[float, float, float, float]
    leader: list[Point]


class Placer:
    def __init__(
        self, width: float, height: float, lines: list[Shape], solids: list[Shape]
    ) -> None:
        self.frame = np.array([width, height])
        self.boxes = np.array([[*np.min(one.points, 0), *np.max(one.points, 0)] for one in solids])
        self.boxes = self.boxes.reshape(-1, 4)
        pairs = [
            (*a, *b)
            for shape in lines
            for a, b in zip(
                shape.points, [*shape.points[1:], *shape.points[: shape.closed]], strict=False
            )
        ]
        self.lines = np.array(pairs).reshape(-1, 4)

    def place(self, label: Label) -> Placed | None:
        """None if there is no room left anywhere near."""
        size = np.array(
            [label.text.width(SIZE, fonts.BOLD if label.bold else fonts.REGULAR) + 1.5, SIZE + 1]
        )
        half = (size if label.upright else size[::-1]) / 2
        anchor = np.add(label.at, label.shift)
        wanted = anchor + np.multiply(label.side, half + GAP)
        for moves in (MOVES[:1],) if label.pinned else (MOVES[:1], MOVES[:49], MOVES):
            centres = np.clip(wanted + moves, half, self.frame - half)
            boxes = np.hstack([centres - half, centres + half])
            low, high = boxes[:, None, :2], boxes[:, None, 2:]
            overlaps: np.ndarray = (low < self.boxes[:, 2:]) & (high > self.boxes[:, :2])
            taken = np.any(overlaps.all(axis=2), axis=1)
            cost = np.hypot(*(centres - wanted).T) + np.where(taken, np.inf, 0.0)
            if not label.pinned:
                cost += CROSSING * self._crossed(centres, half)
            best = int(cost.argmin())
            if cost[best] < (np.inf if label.pinned else CROSSING if len(moves) > 1 else 1.0):
                break
        if not np.isfinite(cost[best]) or (2 * half > self.frame).any():
            return None
        self.boxes = np.vstack([self.boxes, boxes[best]])
        nearest = np.clip(anchor, boxes[best, :2], boxes[best, 2:])
        far = math.dist(nearest, anchor) > 2.4 * GAP and not label.pinned
        return Placed(
            label, tuple(boxes[best].tolist()), [tuple(anchor), tuple(nearest)] if far else []
        )

    def _crossed(self, centres: np.ndarray, half: np.ndarray) -> np.ndarray:
        """Whether a line passes through each box: no axis separates them."""
        start, end = self.lines[:, :2], self.lines[:, 2:]
        reach, apart = (end - start) / 2, centres[:, None] - (start + end) / 2
        near = (abs(apart) < abs(reach) + half - 0.5).all(axis=2)
        across = abs(apart[..., 0] * reach[:, 1] - apart[..., 1] * reach[:, 0])
        crossed: np.ndarray = (near & (across < (half - 0.5) @ abs(reach[:, ::-1]).T)).any(axis=1)
        return crossed
