"""The tables at the head of page one: the job's facts, the lines to sign on, and the verdict."""

from collections.abc import Sequence
from typing import Any

from reportlab.lib.colors import Color, white
from reportlab.platypus import Flowable, Table

from rampdesign.report.pdf.document import WIDTH
from rampdesign.report.pdf.tables import paragraph, text_style
from rampdesign.report.text import fonts
from rampdesign.report.text.words import Rich

FACT_SHARES = (0.2, 0.325, 0.275, 0.2)  # of the page's width
SIGNATURE_GAP = 24
UNPADDED: list[Any] = [
    *((f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("FONT", (0, 0), (-1, -1), fonts.REGULAR),
]


def facts(labelled: Sequence[tuple[Rich, Rich]], muted: Color) -> Table:
    """Four values, each under its label."""
    rows = [
        [paragraph(label, text_style(7.5, textColor=muted)) for label, _ in labelled],
        [paragraph(value, text_style(9.5)) for _, value in labelled],
    ]
    style = [*UNPADDED, ("RIGHTPADDING", (0, 0), (-1, -1), 8)]
    return Table(rows, [WIDTH * share for share in FACT_SHARES], style=style, splitInRow=1)


def signatures(people: Sequence[tuple[Rich, Rich]], prompt: Rich, muted: Color) -> Table:
    """Two roles side by side, each with a name, and a line with `prompt` under it."""
    small = text_style(7.5, textColor=muted)
    left, right = (
        (paragraph(role, small), paragraph(name, text_style(9.5)), paragraph(prompt, small))
        for role, name in people
    )
    rows: list[list[Flowable | str]] = [[a, "", b] for a, b in zip(left, right, strict=True)]
    half = (WIDTH - SIGNATURE_GAP) / 2
    style = [*UNPADDED, ("BOTTOMPADDING", (0, 1), (-1, 1), 16), ("TOPPADDING", (0, 1), (-1, 1), 1)]
    style += [("LINEBELOW", (column, 1), (column, 1), 0.5, muted) for column in (0, 2)]
    widths = [half, SIGNATURE_GAP, half]
    return Table(rows, widths, style=style, spaceBefore=6, spaceAfter=8, splitInRow=1)


def banner(verdict: Rich, remark: Rich, colour: Color) -> Table:
    """White text on a coloured band."""
    cells = [
        paragraph(verdict, text_style(15, bold=True, textColor=white)),
        paragraph(remark, text_style(11, textColor=white, alignment=2)),
    ]
    style = [
        *UNPADDED,
        ("BACKGROUND", (0, 0), (-1, -1), colour),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    style += [
        (f"{side}PADDING", (0, 0), (-1, -1), pad)
        for side, pad in (("LEFT", 9), ("RIGHT", 9), ("TOP", 5), ("BOTTOM", 6))
    ]
    return Table([cells], [WIDTH / 2] * 2, style=style, spaceAfter=4)
