"""Plates saved as a picture file of their own."""

import math
import os
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from reportlab.pdfgen.canvas import Canvas

from rampdesign.errors import InputError
from rampdesign.io.output import replacing
from rampdesign.report.pdf.figure import draw_plate
from rampdesign.report.sketch.plate import Plate
from rampdesign.report.sketch.sheets import side_by_side
from rampdesign.report.svg.picture import svg_of
from rampdesign.report.text import fonts

PICTURES = (".svg", ".pdf", ".png")
PIXELS_PER_POINT, MOST_PIXELS_WIDE = 2.5, 6000


def picture_format(path: str | os.PathLike[str], known: Sequence[str] = PICTURES) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise InputError(
            f"is not a kind of picture that can be written; end it in {', '.join(known)}", path
        )
    return suffix


def save_picture(pages: Sequence[Plate], path: str | os.PathLike[str]) -> None:
    """Only a PDF keeps the pages apart. A picture has them in rows, and is about square."""
    suffix = picture_format(path)
    if suffix != ".pdf":
        across, width, height = math.ceil(math.sqrt(len(pages))), pages[0].width, pages[0].height
        rows = math.ceil(len(pages) / across)
        places = (
            (i % across * width, (rows - 1 - i // across) * height) for i in range(len(pages))
        )
        pages = [side_by_side(zip(pages, places, strict=True), across * width, rows * height)]
    content = svg_of(pages[0]) if suffix == ".svg" else _pdf(pages)
    with replacing(path) as stream:
        if suffix != ".png":
            stream.write(content)
            return
        import pypdfium2

        page = pypdfium2.PdfDocument(content)[0]
        scale = min(PIXELS_PER_POINT, MOST_PIXELS_WIDE / page.get_width())
        page.render(scale=scale).to_pil().save(stream, "PNG")


def _pdf(pages: Sequence[Plate]) -> bytes:
    fonts.register()
    stream = BytesIO()
    canvas = Canvas(stream, invariant=True, initialFontName=fonts.REGULAR)  # type: ignore[arg-type]
    for plate in pages:
        canvas.setPageSize((plate.width, plate.height))
        draw_plate(canvas, plate)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
