"""Plates saved as a picture file of their own."""

import os
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from reportlab.pdfgen.canvas import Canvas

from rampdesign.errors import InputError
from rampdesign.io.output import replacing
from rampdesign.report.pdf.figure import draw_plate
from rampdesign.report.sketch.plate import Plate
from rampdesign.report.svg.picture import svg_of
from rampdesign.report.text import fonts

PICTURES = (".svg", ".pdf", ".png")
PIXELS_PER_POINT, MOST_PIXELS_HIGH = 2.5, 20_000


def picture_format(path: str | os.PathLike[str], known: Sequence[str] = PICTURES) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in known:
        raise InputError(
            f"is not a kind of picture that can be written; end it in {', '.join(known)}", path
        )
    return suffix


def save_picture(pages: Sequence[Sequence[Plate]], path: str | os.PathLike[str]) -> None:
    """Each page has its plates one under another. Only a PDF keeps the pages apart."""
    suffix, plates = picture_format(path), [plate for page in pages for plate in page]
    content = svg_of(plates) if suffix == ".svg" else _pdf(pages if suffix == ".pdf" else [plates])
    with replacing(path) as stream:
        if suffix != ".png":
            stream.write(content)
            return
        import pypdfium2

        page = pypdfium2.PdfDocument(content)[0]
        scale = min(PIXELS_PER_POINT, MOST_PIXELS_HIGH / page.get_height())
        page.render(scale=scale).to_pil().save(stream, "PNG")


def _pdf(pages: Sequence[Sequence[Plate]]) -> bytes:
    fonts.register()
    stream = BytesIO()
    canvas = Canvas(stream, invariant=True, initialFontName=fonts.REGULAR)  # type: ignore[arg-type]
    for plates in pages:
        top = sum(plate.height for plate in plates)
        canvas.setPageSize((max(plate.width for plate in plates), top))
        for plate in plates:
            top -= plate.height
            canvas.saveState()
            canvas.translate(0, top)
            draw_plate(canvas, plate)
            canvas.restoreState()
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
