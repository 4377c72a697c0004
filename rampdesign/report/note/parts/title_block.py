"""The head of page one: the job, the lines to sign on, and the verdict."""

from typing import Any

from reportlab.lib.colors import white
from reportlab.platypus import Table

from rampdesign.report.document.writer import Writer
from rampdesign.report.pdf.tables import paragraph, text_style
from rampdesign.report.text import fonts
from rampdesign.report.text.words import Rich, joined
from rampdesign.study.result import (
    Result,
)
from rampdesign.working.rounding import percent_text


def title_block(writer: Writer, result: Result, day: str) -> None:
    words, job, muted = writer.words, result.project.project, writer.colours["muted"]
    kind = joined(words("note.title"), words("note.subject"), between=" · ")
    writer.add(
        paragraph(kind if job.title else words("note.subject"), text_style(9, textColor=muted))
    )
    size = 20 if len(job.title) < 120 else 11
    style = text_style(size, True, textColor=writer.colours["accent"], spaceAfter=4)
    writer.add(paragraph(writer.safe(job.title) or words("note.title"), style))
    facts = {"number": job.number, "client": job.client, "date": day, "revision": job.revision}
    rows = [
        [paragraph(words(f"note.{key}"), text_style(7.5, textColor=muted)) for key in facts],
        [paragraph(writer.safe(value or "–"), text_style(9.5)) for value in facts.values()],
    ]
    widths = [writer.width * share for share in (0.2, 0.325, 0.275, 0.2)]
    writer.add(
        Table(rows, widths, style=[*_tight(), ("RIGHTPADDING", (0, 0), (-1, -1), 8)], splitInRow=1)
    )
    signature_block(
        writer,
        [(words(f"note.{role}"), getattr(job, role) or "\xa0") for role in ("designer", "checker")],
    )


def signature_block(writer: Writer, people: list[tuple[Rich, str]]) -> None:
    """For each role: its name, the person's, and a line to sign on."""
    small, muted = text_style(7.5, textColor=writer.colours["muted"]), writer.colours["muted"]
    rows: list[list[Any]] = [[], [], []]
    for role, name in people:
        cells = (
            paragraph(role, small),
            paragraph(writer.safe(name), text_style(9.5)),
            paragraph(writer.words("note.signature"), small),
        )
        for row, cell in zip(rows, cells, strict=True):
            row += [cell, ""]
    half = (writer.width - 24) / 2
    style = [*_tight(), ("BOTTOMPADDING", (0, 1), (-1, 1), 16), ("TOPPADDING", (0, 1), (-1, 1), 1)]
    style += [("LINEBELOW", (column, 1), (column, 1), 0.5, muted) for column in (0, 2)]
    writer.add(
        Table(
            [row[:3] for row in rows],
            [half, 24, half],
            style=style,
            spaceBefore=6,
            spaceAfter=8,
            splitInRow=1,
        )
    )


def banner(writer: Writer, result: Result) -> None:
    words, verdict = writer.words, "passes" if result.passed else "fails"
    usage = words("verdict.utilisation", percent=percent_text(result.utilisation))
    cells = [
        paragraph(words(f"verdict.{verdict}"), text_style(15, True, textColor=white)),
        paragraph(usage, text_style(11, textColor=white, alignment=2)),
    ]
    style = [
        *_tight(),
        ("BACKGROUND", (0, 0), (-1, -1), writer.colours[verdict]),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    style += [
        (f"{side}PADDING", (0, 0), (-1, -1), pad)
        for side, pad in (("LEFT", 9), ("RIGHT", 9), ("TOP", 5), ("BOTTOM", 6))
    ]
    writer.add(Table([cells], [writer.width / 2] * 2, style=style, spaceAfter=4))


def _tight() -> list[Any]:
    sides = ("LEFT", "RIGHT", "TOP", "BOTTOM")
    padding = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in sides]
    return [
        *padding,
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONT", (0, 0), (-1, -1), fonts.REGULAR),
    ]
