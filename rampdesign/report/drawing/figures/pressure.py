"""The pressure diagrams, side by side, with one scale for all."""

from rampdesign.mechanics.statics.diagram import Diagram, Ordinates
from rampdesign.report.drawing.figures import pens
from rampdesign.report.drawing.figures.ground import length_text
from rampdesign.report.sketch.shapes import Dimension, Sketch
from rampdesign.report.text.words import Words

MOST_ORDINATES = 14


def pressure_figure(diagram: Diagram, words: Words) -> Sketch:
    height = diagram.height
    panels = {name: getattr(diagram, name) for name in ("passive", "soil", "loads", "water")}
    panels = {
        name: found
        for name, found in panels.items()
        if name == "soil" or any(abs(p) > 1e-9 for _, p in found)
    }
    spans = {
        name: (min(0, *(p for _, p in found)), max(0, *(p for _, p in found)))
        for name, found in panels.items()
    }
    widths = [high - low for low, high in spans.values()]
    zoom = min(1.5 * height / (sum(widths) or 1), 0.7 * height / (max(widths) or 1))
    sketch, x = Sketch((34, 13, 40, 24)), 0.0
    for name, found in panels.items():
        sign = -1 if name == "passive" else 1
        low, high = sorted(sign * zoom * p for p in spans[name])
        x -= low
        sketch.area(
            [(x, found[0][0]), *((x + sign * zoom * p, y) for y, p in found), (x, 0)], pens.DIAGRAM
        )
        sketch.line([(x, 0), (x, height)], pens.AXIS)
        sketch.label(words(f"figure.{name}"), (x, height), (0, 1), shift=(0, 9), bold=True)
        for y, p, lean in _corners(found):
            sketch.label(
                words.fixed(p), (x + sign * zoom * p, y), (sign * (1 if p >= 0 else -1), lean)
            )
        x += high + 0.42 * height
    left = sketch.bounds()[0]
    sketch.dimensions.append(
        Dimension(
            (left, 0),
            (left, height),
            length_text(height, words),
            vertical=True,
            base=left,
            offset=-24 if "passive" in panels else -12,
        )
    )
    return sketch


def _corners(found: Ordinates) -> list[tuple[float, float, float]]:
    """The ordinates worth a number: at the ends, and where the diagram jumps or bends."""
    points = [
        point
        for i, point in enumerate(found)
        if i == 0 or max(abs(a - b) for a, b in zip(point, found[i - 1], strict=True)) > 1e-9
    ]
    kept: list[tuple[float, float, float]] = []
    for i, (y, p) in enumerate(points):
        (y0, p0), (y1, p1) = points[max(i - 1, 0)], points[min(i + 1, len(points) - 1)]
        straight = (
            0 < i < len(points) - 1 and abs((p - p0) * (y1 - y0) - (p1 - p0) * (y - y0)) < 1e-9
        )
        repeated = bool(kept) and abs(kept[-1][1] - p) < 0.005
        if abs(p) >= 0.005 and not straight and not repeated:
            kept.append(
                (y, p, 0.7 if y1 == y and i < len(points) - 1 else -0.7 if y0 == y and i else 0.0)
            )
    return kept if len(kept) <= MOST_ORDINATES else [max(kept, key=lambda k: abs(k[1])), kept[-1]]
