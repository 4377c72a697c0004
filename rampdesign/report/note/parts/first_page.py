"""Page one: does it pass, by how much, and what governs?"""

import math
from collections.abc import Sequence
from typing import get_args

from rampdesign.model.wall import height_of
from rampdesign.report.document.writer import Cell, Writer
from rampdesign.report.drawing.figures.reinforcement import bars_text
from rampdesign.report.drawing.figures.section import section
from rampdesign.report.note.parts.title_block import banner, title_block
from rampdesign.report.text.naming import case_name, check_name, has_case, listed, load_titles
from rampdesign.report.text.words import Rich, Run, joined
from rampdesign.study.caveats.coverage import Omission, key_that_checks
from rampdesign.study.result import (
    Result,
    SegmentResult,
    calculation_of,
    shown_factor,
)
from rampdesign.study.rows import Check, worst_of_each


def first_page(writer: Writer, result: Result, day: str) -> None:
    words = writer.words
    title_block(writer, result, day)
    banner(writer, result)
    _not_checked(writer, result.segments)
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
    _not_checked(writer, [segment])
    _check_rows(writer, segment)
    _governs(writer, segment, named=False)
    _drawing(writer, segment, named=True, most=230)


def _not_checked(writer: Writer, segments: Sequence[SegmentResult]) -> None:
    words, parts = writer.words, []
    for name in get_args(Omission):
        lacking = [segment for segment in segments if name in segment.not_checked]
        if lacking:
            key = key_that_checks(name, calculation_of(lacking[0]).site.project)
            text = words.plain(f"omission.{name}")
            if len(lacking) < len(segments):
                text = words.plain("verdict.in-some", check=text, count=len(lacking))
            parts.append(words.plain("verdict.with-key", check=text, key=key) if key else text)
    if parts:
        writer.text(words("verdict.not-checked", checks="; ".join(parts)), bold=True)


def _outcome(writer: Writer, passed: bool) -> Rich:
    return writer.words("verdict.ok" if passed else "verdict.not-ok")


def _factor(writer: Writer, check: Check) -> str:
    return writer.words.digits(shown_factor(check)).replace("−", "–", shown_factor(check) == "-")


def _check_rows(writer: Writer, segment: SegmentResult) -> None:
    words = writer.words
    stability = [check for check in segment.checks if check.standard != "ec2"]
    standards = list(dict.fromkeys(check.standard for check in stability))
    if len(standards) > 1:
        _side_by_side(writer, stability, standards)
    else:
        base = [check for check in stability if not check.level]
        checks = worst_of_each(base, by_loads=True) + worst_of_each(c for c in stability if c.level)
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
    _member_rows(writer, segment)
    if any(shown_factor(check) == "-" for check in worst_of_each(stability)):
        writer.text(words("verdict.no-demand"), colour="muted")
    peaks = [check.details["peak"] for check in segment.checks if check.check == "base-pressure"]
    if peaks and "bearing" in segment.not_checked and math.isfinite(max(peaks)):
        writer.text(words("verdict.no-allowable", peak=max(peaks)), colour="muted")


def _member_rows(writer: Writer, segment: SegmentResult) -> None:
    words, design = writer.words, calculation_of(segment).assessment.design
    if design is None:
        return
    kinds, failing = ("bending", "shear", "crack-width"), []
    rows: list[list[Cell]] = []
    for member in design.stations:
        own = [c for c in segment.checks if c.standard == "ec2" and c.details["member"] == member]
        worst = {check.check: check for check in worst_of_each(own)}
        face = worst["bending"].details["face"] if "bending" in worst else None
        failing += [len(rows)] * any(not check.passed for check in own)
        rows.append(
            [
                words(f"member.{member}").capitalised(),
                f"{bars_text(design.bars[face], words)}, {words(f'face.{face}')}" if face else "–",
                *(
                    writer.bar(worst[kind].utilisation, 78) if kind in worst else "–"
                    for kind in kinds
                ),
                _outcome(writer, worst["detailing"].passed),
            ]
        )
    header = [words(f"check.{kind}").capitalised() for kind in (*kinds, "detailing")]
    writer.table([words("standard.ec2"), words("column.bars"), *header], rows, "<" * 6, failing)


def _side_by_side(writer: Writer, checks: Sequence[Check], standards: list[str]) -> None:
    words = writer.words
    lines: dict[str, dict[str, Check]] = {}
    for worst in worst_of_each(checks):
        title = check_name(worst, words)
        if worst.level:
            title = words.plain("verdict.in-sections", check=words.plain(f"check.{worst.check}"))
        lines.setdefault(title, {})[worst.standard] = worst
    rows: list[list[Cell]] = []
    for title, by_standard in lines.items():
        rows.append([joined(title).capitalised()])
        for standard in standards:
            check = by_standard.get(standard)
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
            _outcome(writer, all(c.passed for c in checks if c.standard == standard)),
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
            writer.bar(max(usage), (130, 78, 66)[len(standards) - 1]) if usage else ""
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


def _governs(writer: Writer, segment: SegmentResult, *, named: bool) -> None:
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
        text = writer.worded(notice.key, notice.values).capitalised()
        text = text if str(text).endswith(".") else joined(text, ".")
        places.setdefault(text, []).append(notice.segment or "")
    writer.subheading(words("note.warnings"), 25)
    several = len(result.segments) > 1
    writer.bullets(
        Rich((Run(words.typed(", ".join(names)) + ": "), *text)) if several and names[0] else text
        for text, names in places.items()
    )


def _drawing(writer: Writer, segment: SegmentResult, *, named: bool, most: float) -> None:
    structure, words = calculation_of(segment).structure, writer.words
    caption = words("figure.section-of", name=segment.name) if named else words("figure.section")
    writer.figure(section(structure, load_titles(structure.site, words), words), caption, 200, most)
