"""Page one: does it pass, by how much, and what governs?"""

import math
from typing import Any

from reportlab.lib.colors import white
from reportlab.platypus import Table

from rampdesign.model.wall import height_of
from rampdesign.report import fonts
from rampdesign.report.figures.section import section
from rampdesign.report.naming import case_name, check_name, has_case, listed, load_titles
from rampdesign.report.pdf.tables import Cell, paragraph, text_style
from rampdesign.report.words import Rich, Run, joined
from rampdesign.report.writer import Writer
from rampdesign.study.result import (
    Result,
    SegmentResult,
    calculation_of,
    shown_factor,
    worst_of_each,
)
from rampdesign.study.rows import Check
from rampdesign.working.rounding import percent_text


def first_page(writer: Writer, result: Result, day: str) -> None:
    words = writer.words
    _title_block(writer, result, day)
    _banner(writer, result)
    worst = max(result.segments, key=lambda segment: segment.utilisation)
    total = len(result.project.segments)
    if len(result.segments) < total:
        writer.text(words("note.only-segment", name=worst.name, count=total), bold=True)
    if len(result.segments) > 1:
        _segment_rows(writer, result)
    else:
        _check_rows(writer, worst)
    _governs(writer, worst, named=len(result.segments) > 1)
    _warnings(writer, result)
    _drawing(writer, worst, named=total > 1, most=420)


def segment_summary(writer: Writer, segment: SegmentResult) -> None:
    """The opening of one segment's chapter."""
    _check_rows(writer, segment)
    _governs(writer, segment, named=False)
    _drawing(writer, segment, named=True, most=230)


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


def _tight() -> list[Any]:
    sides = ("LEFT", "RIGHT", "TOP", "BOTTOM")
    padding = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in sides]
    return [
        *padding,
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("FONT", (0, 0), (-1, -1), fonts.REGULAR),
    ]


def _title_block(writer: Writer, result: Result, day: str) -> None:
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


def _banner(writer: Writer, result: Result) -> None:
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


def _outcome(writer: Writer, passed: bool) -> Rich:
    return writer.words("verdict.ok" if passed else "verdict.not-ok")


def _factor(writer: Writer, check: Check) -> str:
    return writer.words.digits(shown_factor(check)).replace("−", "–", shown_factor(check) == "-")


def _check_rows(writer: Writer, segment: SegmentResult) -> None:
    words = writer.words
    standards = list(dict.fromkeys(check.standard for check in segment.checks))
    if len(standards) > 1:
        _side_by_side(writer, segment, standards)
    else:
        base = tuple(check for check in segment.checks if not check.level)
        checks = worst_of_each(base, by_loads=True) + worst_of_each(
            tuple(c for c in segment.checks if c.level)
        )
        rows: list[list[Cell]] = [
            [
                joined(check_name(check, words)).capitalised(),
                case_name(check, words, "short"),
                _factor(writer, check),
                words.fixed(check.required),
                writer.bar(check.utilisation, 130),
                _outcome(writer, check.passed),
            ]
            for check in checks
        ]
        header = [
            words(f"column.{key}")
            for key in ("check", "case", "factor", "required", "utilisation", "result")
        ]
        writer.table(
            header, rows, "<<>><<", [i for i, check in enumerate(checks) if not check.passed]
        )
    if any(shown_factor(check) == "-" for check in worst_of_each(segment.checks)):
        writer.text(words("verdict.no-demand"), colour="muted")
    peaks = [check.details["peak"] for check in segment.checks if check.check == "base-pressure"]
    unlimited = calculation_of(segment).site.segment.ground.allowable_pressure is None
    if peaks and unlimited and math.isfinite(max(peaks)):
        writer.text(words("verdict.no-allowable", peak=max(peaks)), colour="muted")


def _side_by_side(writer: Writer, segment: SegmentResult, standards: list[str]) -> None:
    words = writer.words
    worst = {(c.check, c.level > 0, c.standard): c for c in worst_of_each(segment.checks)}
    rows: list[list[Cell]] = []
    for name, cut in dict.fromkeys(key[:2] for key in worst):
        title = (
            words("verdict.in-sections", check=words.plain(f"check.{name}"))
            if cut
            else words(f"check.{name}")
        )
        rows.append([title.capitalised()])
        for standard in standards:
            check = worst.get((name, cut, standard))
            if check is None:
                rows[-1] += ["", "", ""]
            else:
                ratio = f"{_factor(writer, check)}\xa0/\xa0{words.fixed(check.required)}"
                rows[-1] += [
                    case_name(check, words, "short"),
                    ratio,
                    writer.bar(check.utilisation, 78),
                ]
    header: list[Cell] = [words("column.check")]
    rows.append([words("column.result")])
    for standard in standards:
        header += [
            words(f"standard.{standard}"),
            joined(words("column.factor"), words("column.required"), between=" / "),
            words("column.utilisation"),
        ]
        rows[-1] += [
            "",
            "",
            _outcome(writer, all(c.passed for c in segment.checks if c.standard == standard)),
        ]
    writer.table(header, rows, "<<><<><", [len(rows) - 1])


def _segment_rows(writer: Writer, result: Result) -> None:
    words = writer.words
    standards = list(
        dict.fromkeys(c.standard for segment in result.segments for c in segment.checks)
    )
    rows: list[list[Cell]] = []
    for segment in result.segments:
        wall = calculation_of(segment).site.segment.wall
        shape = f"{words(f'name.{wall.type}')}, {words.fixed(height_of(wall))}\xa0m"
        usages = [
            [c.utilisation for c in segment.checks if c.standard == name] for name in standards
        ]
        bars: list[Cell] = [
            writer.bar(max(usage), 130 if len(standards) == 1 else 78) if usage else ""
            for usage in usages
        ]
        rows.append(
            [
                segment.name,
                shape,
                check_name(segment.governing, words),
                *bars,
                _outcome(writer, segment.passed),
            ]
        )
    middle = (
        [words(f"standard.{name}") for name in standards]
        if len(standards) > 1
        else [words("column.utilisation")]
    )
    header = [
        *(words(f"column.{key}") for key in ("segment", "wall", "governs")),
        *middle,
        words("column.result"),
    ]
    writer.table(
        header, rows, "<" * len(header), [i for i, s in enumerate(result.segments) if not s.passed]
    )


def _governs(writer: Writer, segment: SegmentResult, named: bool) -> None:
    words, check = writer.words, segment.governing
    name = check_name(check, words)
    name = words.plain("verdict.in-segment", check=name, name=segment.name) if named else name
    loads = listed(check.acting, load_titles(calculation_of(segment).site, words), words)
    key = "verdict.governs" if has_case(check) else "verdict.governs-plain"
    writer.text(words(key, check=name, case=case_name(check, words), loads=loads))


def _warnings(writer: Writer, result: Result) -> None:
    words = writer.words
    if not result.warnings:
        writer.text(words("note.no-warnings"), colour="muted")
        return
    titles = {
        segment.name: load_titles(calculation_of(segment).site, words)
        for segment in result.segments
    }
    places: dict[Rich, list[str]] = {}
    for notice in result.warnings:
        writer.aliases = titles.get(notice.segment or "", {})
        text = writer.worded(f"warning.{notice.code}", notice.values).capitalised()
        text = text if str(text).endswith(".") else joined(text, ".")
        places.setdefault(text, []).append(notice.segment or "")
    writer.subheading(words("note.warnings"), 25)
    several = len(result.segments) > 1
    writer.bullets(
        Rich((Run(words.typed(", ".join(names)) + ": "), *text)) if several and names[0] else text
        for text, names in places.items()
    )


def _drawing(writer: Writer, segment: SegmentResult, named: bool, most: float) -> None:
    site, words = calculation_of(segment).site, writer.words
    caption = words("figure.section-of", name=segment.name) if named else words("figure.section")
    writer.figure(section(site, load_titles(site, words), words), caption, 200, most)
