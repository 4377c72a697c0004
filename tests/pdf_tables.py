"""The ruled tables of a PDF, read back as a person sees them: by where each text stands.

A row is what lies above a rule, the header is the row above the heavy rule, and columns are parted
by white that runs down the whole table. An index is written after `_`, as in `G_1`.
"""

import ctypes
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

# In points. The sizes of type tell a cell, a heading and the page's margins apart.
CELLS, INDICES, MARGINS, CHAPTER = (8.2, 7.4), (5.9, 5.3), 7.5, 13
RULE, HEAVY_RULE, SHORTEST_RULE, GUTTER = 0.25, 0.7, 480, 5


class Text(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool


class Rule(NamedTuple):
    y: float
    heavy: bool


@dataclass
class Table:
    header: list[str]  # empty if it has none
    rows: list[list[str]]
    bold: list[bool]  # for each row
    pages: list[int]
    chapter: str  # the last heading of the top rank above it
    wrapped: bool  # whether a cell of some row takes several lines


def _floats(function, handle, count):
    values = [ctypes.c_float() for _ in range(count)]
    function(handle, *values)
    return [round(value.value, 2) for value in values]


class _Page:
    """Its texts and rules in the order of drawing. A text is read only when it is asked for."""

    def __init__(self, page):
        self.page, self.letters, self.marks = page, page.get_textpage(), []
        for index in range(pdfium.FPDFPage_CountObjects(page)):
            handle = pdfium.FPDFPage_GetObject(page, index)
            kind = pdfium.FPDFPageObj_GetType(handle)
            if kind == pdfium.FPDF_PAGEOBJ_TEXT:
                self.marks.append((*_floats(pdfium.FPDFTextObj_GetFontSize, handle, 1), handle))
            elif kind == pdfium.FPDF_PAGEOBJ_PATH:
                left, bottom, right, top = _floats(pdfium.FPDFPageObj_GetBounds, handle, 4)
                (width,) = _floats(pdfium.FPDFPageObj_GetStrokeWidth, handle, 1)
                if (
                    right - left > SHORTEST_RULE
                    and top - bottom < 2
                    and width in (RULE, HEAVY_RULE)
                ):
                    self.marks.append((None, Rule((bottom + top) / 2, width == HEAVY_RULE)))

    def read(self, size, handle):
        buffer, name = (ctypes.c_ushort * 1000)(), ctypes.create_string_buffer(200)
        length = pdfium.FPDFTextObj_GetText(handle, self.letters, buffer, ctypes.sizeof(buffer))
        pdfium.FPDFFont_GetBaseFontName(pdfium.FPDFTextObj_GetFont(handle), name, len(name))
        left, _, right, _ = _floats(pdfium.FPDFPageObj_GetBounds, handle, 4)
        matrix = pdfium.FS_MATRIX()
        pdfium.FPDFPageObj_GetMatrix(handle, matrix)
        # PDFium gives a hyphen at the end of a line as the character 2.
        text = bytes(buffer)[:length].decode("utf-16-le").rstrip("\0").replace("\x02", "-")
        return Text(text, left, right, matrix.f, size, b"bold" in name.value.lower())


def _cell(texts):
    written, baseline = "", None
    for one in texts:
        if one.size in INDICES:
            written += "_" + one.text.strip()
        else:
            new_line = baseline is not None and one.baseline < baseline - 1
            written, baseline = written + " " * new_line + one.text, one.baseline
    return " ".join(written.split())


def _starts(texts, heads):
    """Where each column starts. What has no heading, as a bar's caption, joins the one before."""
    starts, reach = [], -GUTTER
    for one in sorted(texts, key=lambda one: one.left):
        if one.left - reach > GUTTER:
            starts.append(one.left)
        reach = max(reach, one.right)
    spans = zip(starts, [*starts[1:], reach], strict=True)
    return [a for a, b in spans if not heads or any(a <= one.left < b for one in heads)]


def _table(texts, rules, page, chapter):
    floors = sorted({round(rule.y, 1) for rule in rules if not rule.heavy}, reverse=True)
    lines = [[] for _ in floors]
    for one in texts:
        lines[sum(one.baseline < floor for floor in floors)].append(one)
    headed = any(rule.heavy for rule in rules)
    starts = _starts(texts, lines[0] if headed else [])
    spans = list(zip(starts, [*starts[1:], float("inf")], strict=True))
    rows = [[_cell(t for t in line if a <= t.left < b) for a, b in spans] for line in lines]
    body = lines[headed:]
    bold = [all(one.bold for one in line if not one.text.strip().endswith("%")) for line in body]
    wrapped = any(max(t.baseline for t in x) - min(t.baseline for t in x) > 7 for x in body)
    return Table(rows[0] if headed else [], rows[headed:], bold, [page], chapter, wrapped)


def _cells_before(page, marks):
    """A table's texts are drawn just before its rules. An index follows a text of full size."""
    start = len(marks)
    while start and (
        marks[start - 1][0] in CELLS
        or (start > 1 and marks[start - 1][0] in INDICES and marks[start - 2][0] in CELLS)
    ):
        start -= 1
    texts = [page.read(*mark) for mark in marks[start:]]
    return start, [one for one in texts if one.text.strip()]


def tables_of(content: bytes) -> list[Table]:
    """Every table in order. One that goes on over a page, under its header again, is joined."""
    tables, chapter, open_ended = [], "", False
    for number, page in enumerate(map(_Page, pypdfium2.PdfDocument(content)), 1):
        runs = [list(run) for _, run in groupby(page.marks, key=lambda mark: mark[0] is None)]
        for marks, rules in zip(runs[::2], [*runs[1::2], []], strict=False):
            for size, run in groupby(marks, key=lambda mark: mark[0]):
                if size == CHAPTER:
                    chapter = " ".join(" ".join(page.read(*m).text for m in run).split())
            if not rules:
                open_ended = len(runs) > 1 and all(size == MARGINS for size, _ in marks)
                continue
            start, texts = _cells_before(page, marks)
            table = _table(texts, [rule for _, rule in rules], number, chapter)
            if open_ended and not start and table.header == tables[-1].header:
                tables[-1].rows += table.rows
                tables[-1].bold += table.bold
                tables[-1].pages += table.pages
                tables[-1].wrapped |= table.wrapped
            else:
                tables.append(table)
            open_ended = False
    return tables


def first_page_texts(content: bytes) -> list[Text]:
    """For what is laid out without rules, as the title block is."""
    page = _Page(pypdfium2.PdfDocument(content)[0])
    return [page.read(*mark) for mark in page.marks if mark[0] is not None]
