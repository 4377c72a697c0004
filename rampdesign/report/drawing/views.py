"""The section and the plan as a drawing of their own, from the note's sketches."""

import os

from rampdesign.io.output import replacing
from rampdesign.report.drawing.figures.plan import plan
from rampdesign.report.drawing.figures.section import section
from rampdesign.report.drawing.pictures import PICTURES, picture_format, save_picture
from rampdesign.report.sketch.labels import SIZE, Placed
from rampdesign.report.sketch.plate import Plate, lay_out
from rampdesign.report.sketch.shapes import Label, Sketch
from rampdesign.report.text.fonts import BOLD, fitted
from rampdesign.report.text.naming import load_titles
from rampdesign.report.text.words import Words, joined
from rampdesign.study.result import Result, calculation_of
from rampdesign.working.maths import scalar

WIDTH, HEIGHT = 560.0, 380.0  # points, for each view: two of them fit an A4 page


def write_drawing(result: Result, path: str | os.PathLike[str], lang: str = "en") -> list[str]:
    """Write the file, and give any warnings about its text."""
    suffix, words = picture_format(path, (".dxf", *PICTURES)), Words(lang)
    pages = []
    for segment in result.segments:
        structure = calculation_of(segment).structure
        site = structure.site
        titles = load_titles(site, words)
        placed = [action for action in site.actions if action.arrangement]
        heaviest = max(placed, key=lambda action: scalar(action.pressure), default=None)
        name = f"{words.typed(segment.name)}: " if len(result.project.segments) > 1 else ""
        views = (
            ("section", section(structure, titles, words)),
            ("plan", plan(structure, heaviest, titles, words)),
        )
        pages.append(
            [_titled(sketch, name + words.plain(f"figure.{kind}-title")) for kind, sketch in views]
        )
    if suffix != ".dxf":
        save_picture([[plate for _, plate in page] for page in pages], path)
    else:
        from rampdesign.report.dxf.drawing import dxf_of

        with replacing(path) as stream:
            stream.write(dxf_of([view for page in pages for view in page], words.digits(".")))
    return words.complaints()


def _titled(sketch: Sketch, title: str) -> tuple[Sketch, Plate]:
    plate = lay_out(sketch, WIDTH, HEIGHT)
    text = joined(f"{fitted(title, WIDTH - 100, SIZE, BOLD)}, 1:{plate.scale}")
    box = (20, plate.height + 4, 21.5 + text.width(SIZE, BOLD), plate.height + 5 + SIZE)
    heading = Placed(Label(text, (0, 0), bold=True), box, [])
    return sketch, plate._replace(height=plate.height + 28, labels=[*plate.labels, heading])
