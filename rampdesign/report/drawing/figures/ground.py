"""The wall in its soils and water, which several figures start from."""

from typing import Any

from rampdesign.mechanics.forces import PAVEMENT
from rampdesign.mechanics.ground.soils import Earth
from rampdesign.mechanics.site import Site
from rampdesign.model.polygon import corners
from rampdesign.report.drawing.figures import pens
from rampdesign.report.sketch.labels import SIZE
from rampdesign.report.sketch.shapes import Pen, Point, Sketch
from rampdesign.report.text.fonts import fitted
from rampdesign.report.text.words import Words
from rampdesign.working.rounding import rounded

MOST_NAMED = 9


def wall_points(site: Site) -> list[Point]:
    """The corners of the wall. A pile is drawn with a thickness, in front of x = 0."""
    wall = site.segment.wall
    if wall.type == "polygon":
        return corners(wall.points)
    if site.is_pile:
        thickness = wall.pile_width or site.height / 50
        return [(-thickness, 0), (0, 0), (0, site.height), (-thickness, site.height)]
    front, back = (
        [
            (x, y)
            for slab in site.outline.slabs
            for x, y in zip(slab.sides[side], slab[:2], strict=True)
        ]
        for side in (0, -1)
    )
    return corners([*back, *reversed(front)])


def length_text(length: float, words: Words) -> str:
    """In metres: to a centimetre, or to a millimetre where it has them."""
    return words.fixed(
        length, 2 if len(rounded(round(length, 3), "m").partition(".")[2]) <= 2 else 3
    )


def draw_ground(
    sketch: Sketch, site: Site, left: float, right: float, floor: float, words: Words
) -> list[float]:
    """Draw the soils, the water and the wall within some bounds. Give the fill's layer levels."""
    import shapely

    height, ground = site.height, site.segment.ground.embedment
    wall = shapely.Polygon(wall_points(site))
    behind = shapely.box(left, 0, right, height).difference(wall)
    parts = sorted(shapely.get_parts(behind), key=lambda part: -part.bounds[2])
    fill, open_air = parts[0], shapely.union_all(parts[1:])
    if len(parts) == 1 or fill.bounds[0] <= left:  # a wall with a pointed crest parts nothing
        fill = behind.intersection(shapely.box(site.edge, 0, right, height))
        open_air = behind.difference(fill)

    def paint(shape: Any, bottom: float, top: float, pen: Pen) -> None:
        for part in shapely.get_parts(
            shapely.intersection(shape, shapely.box(left, bottom, right, top))
        ):
            if part.area > 0:
                sketch.area(part.exterior.coords[:-1], pen)

    sketch.box(left, floor, right, 0, pens.FOUNDATION)
    paint(open_air, 0, ground, pens.FOUNDATION)
    layers: list[list[float]] = []
    earths: list[Earth] = []
    for stratum in site.behind:
        if (
            earths
            and earths[-1].suffix == stratum.earth.suffix
            and not (site.is_pile and stratum.top == ground)
        ):
            layers[-1][0] = max(stratum.bottom, 0)
        else:
            layers.append([max(stratum.bottom, 0), stratum.top])
            earths.append(stratum.earth)
    for index, ((bottom, top), earth) in enumerate(zip(layers, earths, strict=True)):
        native = site.is_pile and top <= ground
        pen = (
            pens.PAVEMENT
            if earth.source is PAVEMENT
            else pens.FOUNDATION
            if native
            else pens.FILLS[(index - (earths[0].source is PAVEMENT)) % 2]
        )
        paint(fill, bottom, top, pen)
        if not native:
            start = fill.intersection(shapely.box(left, bottom, right, bottom + 1e-4)).bounds[0]
            sketch.line([(start, bottom), (right, bottom)], pens.BOUNDARY)
            if len(layers) <= MOST_NAMED:
                name = fitted(words.typed(earth.name), 90, SIZE) or words.plain("text.pavement")
                sketch.label(name, (right, (bottom + top) / 2), (-1, 0), shift=(-3, 0))
    sketch.label(
        fitted(words.typed(site.foundation.dry.name), 90, SIZE),
        (right, floor / 2),
        (-1, 0),
        shift=(-3, 0),
    )
    face = wall.bounds[0] if site.is_pile else site.outline.section(min(ground, height))[0]
    sketch.line([(left, ground), (face, ground)], pens.SURFACE)
    sketch.line([(site.edge, height), (right, height)], pens.SURFACE)
    for level, start, end in (
        (site.water_front, left, site.edge),
        (site.water_behind, site.edge, right),
    ):
        if level > 0:
            _water_level(
                sketch,
                level,
                start,
                end,
                start + (end - start) * (0.2 if start == left else 0.55),
                height / 45,
                words,
            )
    sketch.area(wall_points(site), pens.WALL)
    return [y for layer in layers for y in layer if not site.is_pile or y >= ground]


def _water_level(
    sketch: Sketch, level: float, start: float, end: float, x: float, size: float, words: Words
) -> None:
    sketch.line([(start, level), (end, level)], pens.WATER)
    sketch.area(
        [(x, level), (x + size, level + 1.6 * size), (x - size, level + 1.6 * size)],
        pens.WATER._replace(dash=(), fill="#ffffff"),
    )
    sketch.label(f"+{length_text(level, words)}", (x + size, level), (1, -1), shift=(0, 1))
