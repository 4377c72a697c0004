"""The whole ramp from the front and from above, with its joints and its levels."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from rampdesign.model.project import Project
from rampdesign.model.segment import Segment
from rampdesign.model.wall import height_of, key_depth, outline_of
from rampdesign.report.drawing.figures import pens
from rampdesign.report.drawing.figures.ground import length_text, level_text
from rampdesign.report.sketch.labels import SIZE
from rampdesign.report.sketch.shapes import Dimension, Pen, Sketch
from rampdesign.report.text.fonts import fitted
from rampdesign.report.text.words import Words
from rampdesign.working.maths import scalar

MOST_JOINTS, MOST_NAMED = 300, 20
RAMP = pens.WALL._replace(layer="RAMP", width=0.8, fill="#dfe2e5")
HIDDEN = Pen("RAMP", 0.35, dash=(3, 2))


class Stretch(NamedTuple):
    """A segment and its like ones, from `start` to `end` along the ramp."""

    segment: Segment
    start: float
    end: float

    def units(self, joints: int) -> Iterator[tuple[float, float]]:
        count = self.segment.count if joints <= MOST_JOINTS else 1
        return pairwise(np.linspace(self.start, self.end, count + 1).tolist())


def _stretches(project: Project) -> list[Stretch]:
    ends = accumulate(
        (scalar(one.wall.length) * one.count for one in project.segments), initial=0.0
    )
    return [Stretch(one, *pair) for one, pair in zip(project.segments, pairwise(ends), strict=True)]


def level_mark(
    sketch: Sketch, text: str, at: tuple[float, float], size: float, side: int = 1
) -> None:
    x, y = at
    sketch.area(
        [at, (x + size, y + 1.6 * size), (x - size, y + 1.6 * size)], Pen("LEVELS", 0.4, "#000000")
    )
    sketch.label(text, (x, y + 1.6 * size), (side, 1), shift=(-2 * side, -2), layer="LEVELS")


def elevation(project: Project, words: Words) -> Sketch:
    stretches, sketch = _stretches(project), Sketch((70, 62, 60, 40))
    length, joints = stretches[-1].end, sum(one.count for one in project.segments)
    size, marked = length / 400, set[tuple[str, float]]()
    for stretch in stretches:
        (segment, start, end), wall = stretch, stretch.segment.wall
        high, ground = scalar(height_of(wall)), scalar(segment.ground.embedment)
        low = high if wall.end_height is None else scalar(wall.end_height)
        for left, right in stretch.units(joints):
            sketch.area([(left, 0), (right, 0), (right, low), (left, high)], RAMP)
        for level in {scalar(outline_of(wall).foot), -scalar(key_depth(wall))} - {0.0}:
            sketch.line([(start, level), (end, level)], HIDDEN)
        sketch.line([(start, ground), (end, ground)], pens.SURFACE._replace(width=1.0))
        if len(stretches) <= MOST_NAMED:
            for name, x, y in (
                ("crest", start, high),
                ("crest", end, low),
                ("ground", (start + end) / 2, ground),
            ):
                if (name, y) not in marked:
                    marked.add((name, y))
                    text = f"{words(f'level.{name}')} {level_text(y, project, words)}"
                    level_mark(sketch, text, (x, y), size)
            title = fitted(words.typed(segment.name), 120, SIZE)
            sketch.label(title, ((start + end) / 2, 0), (0, -1), shift=(0, -22), bold=True)
            text = length_text(wall.length, words)
            text = f"{segment.count} × {text}" if segment.count > 1 else text
            sketch.dimensions.append(Dimension((start, 0), (end, 0), text, False, 0, -18))
    if joints > 1:
        sketch.dimensions.append(
            Dimension((0, 0), (length, 0), length_text(length, words), False, 0, -50)
        )
    level_mark(
        sketch, f"{words('level.base')} {level_text(0.0, project, words)}", (-3 * size, 0), size, -1
    )
    job = project.project
    if job.rail_level is not None and job.base_level is not None:
        rail = scalar(job.rail_level - job.base_level)
        sketch.line(
            [(-4 * size, rail), (length + 4 * size, rail)], pens.PLANE._replace(layer="TRACK")
        )
        level_mark(
            sketch,
            f"{words('level.rail')} {level_text(rail, project, words)}",
            (-3 * size, rail),
            size,
            -1,
        )
    return sketch


def ramp_plan(project: Project, words: Words) -> Sketch:
    """y runs from the ramp's edge towards the fill."""
    stretches, sketch = _stretches(project), Sketch((70, 24, 60, 24))
    joints, axes = sum(one.count for one in project.segments), dict[float, float]()
    for stretch in stretches:
        outline = outline_of(stretch.segment.wall)
        edge, crest, width = map(scalar, (outline.edge, outline.crest_width, outline.base_width))
        for left, right in stretch.units(joints):
            if width:
                sketch.box(left, -edge, right, width - edge, HIDDEN)
            sketch.box(left, 0, right, crest or 0.1, RAMP)
        for load in stretch.segment.loads:
            if load.type == "track" and load.distance < 15:
                y = scalar(load.distance) * (-1 if load.side == "front" else 1)
                sketch.line(
                    [(stretch.start, y), (stretch.end, y)], pens.PLANE._replace(layer="TRACK")
                )
                axes.setdefault(y, stretch.start)
    for y, x in axes.items():
        sketch.label(words("figure.track-axis"), (x, y), (1, 1 if y > 0 else -1))
        sketch.dimensions.append(
            Dimension((x, min(y, 0)), (x, max(y, 0)), length_text(abs(y), words), True, 0, -16)
        )
    sketch.label(words("bars.fill-side"), (stretches[-1].end / 2, sketch.bounds()[3]), (0, 1))
    return sketch
