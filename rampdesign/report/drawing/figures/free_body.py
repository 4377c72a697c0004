"""The free body, its pieces, and each force at its arm."""

from rampdesign.mechanics.forces import WALL, WATER, Force, Role
from rampdesign.mechanics.statics.body import Body
from rampdesign.report.drawing.figures import pens
from rampdesign.report.drawing.figures.ground import wall_points
from rampdesign.report.sketch.shapes import Point, Sketch
from rampdesign.report.text.words import symbol

MOST_PIECES, MOST_LOADS = 24, 6


def free_body_figure(body: Body) -> Sketch:
    height, plane = body.crest, body.cut.plane
    length = max(height, plane / 1.5) / 7
    sketch = Sketch((30, 14, 30, 14))
    for force, bottom, top, left, right in body.pieces:
        if force.source is not WATER or force.label == "water-front":
            fill = (
                pens.WALL.fill
                if force.source is WALL
                else None
                if force.role is Role.TOE or force.source is WATER
                else pens.FILLS[0].fill
            )
            corners = [(left[0], bottom), (right[0], bottom), (right[1], top), (left[1], top)]
            sketch.area(corners, pens.THIN._replace(fill=fill, dash=() if fill else (2, 2)))
    sketch.area(wall_points(body.site), pens.WALL._replace(fill=None))
    sketch.line([(plane, 0), (plane, height)], pens.PLANE)
    sketch.label("O", (0, 0), (-1, -1), bold=True)

    def pointing(
        force: Force, tail: Point, head: Point, side: Point, reverse: bool = False
    ) -> None:
        sketch.arrow(*((head, tail) if reverse else (tail, head)), pens.FORCE._replace(width=0.8))
        sketch.label(symbol(force.symbol), tail, side)

    for force, bottom, top, _, _ in body.pieces[:MOST_PIECES]:
        half = min(length, 0.85 * (top - bottom)) / 2
        x, y = force.arm + 0.07 * length * (force.source is WATER), (bottom + top) / 2
        sketch.arrow((x, y + half), (x, y - half), pens.FORCE._replace(width=0.8))
        sketch.label(symbol(force.symbol), (x, y), (1, 0))
    forces = [f for f in body.forces if f.role not in (Role.WEIGHT, Role.TOE)]
    forces += [f for one in (*body.permanent, *body.variable)[:MOST_LOADS] for f in one.forces]
    taken: list[tuple[float, int]] = []
    above = drags = 0
    for force in forces:
        x = y = force.arm
        if force.role is Role.UPLIFT:
            pointing(force, (x, -length), (x, 0), (1, 0), force.value > 0)
        elif not force.vertical and force.label == "load-force":
            edge, y = force.source.near, min(y, 1.6 * height)
            edge = min(edge, plane)
            pointing(force, (edge - length, y), (edge, y), (-1, 0), force.value > 0)
        elif not force.vertical:
            # Thrusts at nearly one height stand one behind another.
            rank = next(
                r
                for r in range(99)
                if all(r != other or abs(y - at) > length / 2.5 for at, other in taken)
            )
            taken.append((y, rank))
            start = plane + 0.3 * length + 1.9 * length * rank
            pointing(force, (start + length, y), (start, y), (1, 0), force.value < 0)
        elif force.role is Role.THRUST:
            if drags < 3:
                top = height * (0.97 - 0.1 * drags)
                pointing(
                    force,
                    (plane + 0.15 * length, top),
                    (plane + 0.15 * length, top - 0.6 * length),
                    (1, 0),
                    force.value < 0,
                )
            drags += 1
        else:
            foot = body.site.segment.ground.embedment if force.role is Role.TOE else height
            pointing(
                force,
                (x, foot + length * (1 + 0.45 * (above % 2))),
                (x, foot),
                (0, 1),
                force.value < 0,
            )
            above += 1
    return sketch
