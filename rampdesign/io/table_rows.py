"""The rows of a CSV file or of a workbook's sheets, before any header is known."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from datetime import date, datetime
from itertools import islice
from typing import Any, TypeAlias

from attrs import frozen

from rampdesign.errors import InputError
from rampdesign.io.text import decode

LIMIT_BYTES = 100_000_000  # of a data file, and of what a workbook unpacks to
MOST_CELLS = 20_000_000
MOST_LINES = 5_000_000  # more would not fit in an office computer's memory
MOST_SHEET_ROWS = 1_048_576
NUMBER_LIKE = re.compile(r"\s*[-+<]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?\s*\S{0,3}\s*")

Cell: TypeAlias = str | float  # a float only where a workbook stores a number
Row: TypeAlias = tuple[int, Sequence[Cell]]  # its number as the user sees it, and its cells


@frozen
class Grid:
    """The rows that hold anything."""

    rows: Iterator[Row]
    sheet: str | None = None
    separator: str | None = None


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def grids(data: bytes, path: object) -> list[Grid]:
    """One grid for a text file, or one for each visible sheet. The content tells which."""
    if is_workbook(data):
        return _sheets(data, path)
    text = decode(data, path)
    if text.count("\n") > MOST_LINES:
        raise InputError(f"has over {MOST_LINES:,} lines; split it into smaller files", path)
    separator = _separator(text)
    return [Grid(_text_rows(text, separator, path), separator=separator)]


def _separator(text: str) -> str:
    """The mark that sets numbers apart. A comma comes last, since it may be a decimal one."""
    declared = re.match(r'"?sep=([,;|\t])', text)
    if declared:
        return declared[1]
    lines = [line[:2000] for line in islice(filter(str.strip, text[:200_000].split("\n")), 200)]

    def rows_split(mark: str) -> int:
        rows = (next(csv.reader([line], delimiter=mark, skipinitialspace=True)) for line in lines)
        return sum(len(row) > 1 and any(map(NUMBER_LIKE.fullmatch, row)) for row in rows)

    counts = {mark: rows_split(mark) for mark in ";\t|,"}
    best = max(counts.values())
    if best == 0:
        return max(",;\t|", key=text[:2000].count) if rows_split(" ") < 2 else " "
    return next(mark for mark, count in counts.items() if 2 * count > best)


def _text_rows(text: str, separator: str, path: object) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    quotes, number = '"' in text, 0
    try:
        for cells in reader:
            first, number = number + 1, reader.line_num
            if quotes and number > first and _swallows_rows(cells, separator):
                raise csv.Error
            if "".join(cells).strip():
                yield first, cells
    except csv.Error:
        row = number + 1 if reader.line_num > number else first
        problem = "a quotation mark is never closed, or a cell is too long; mend that cell"
        raise InputError(f"row {row}: {problem}", path) from None


def _swallows_rows(cells: list[str], separator: str) -> bool:
    """Whether a cell of several lines is really the rows after a stray quotation mark."""
    later = (line.split(separator) for cell in cells for line in cell.split("\n")[1:])
    return any(sum(bool(NUMBER_LIKE.fullmatch(part)) for part in line) > 1 for line in later)


def _sheets(data: bytes, path: object) -> list[Grid]:
    import zipfile

    from openpyxl import load_workbook

    if not data.startswith(b"PK"):
        problem = "is an old Excel file, or has a password"
        raise InputError(f"{problem}; save it as .xlsx with no password, or as .csv", path)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LIMIT_BYTES:
                limit = f"unpacks to more than the limit of {LIMIT_BYTES // 10**6} MB"
                raise InputError(f"{limit}; split it into smaller files", path)
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return [Grid(iter(_sheet_rows(sheet, path)), sheet.title) for sheet in sheets]
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its XML and zip readers raise
        problem = "is damaged, or is not an Excel workbook; save it again as .xlsx or .csv"
        raise InputError(problem, path) from None


def _sheet_rows(sheet: Any, path: object) -> list[Row]:
    sheet.reset_dimensions()  # some programs declare a wrong size
    rows: list[Row] = []
    count = 0
    for number, stored in enumerate(sheet.iter_rows(), 1):
        count += len(stored)
        if count > MOST_CELLS or number > MOST_SHEET_ROWS:
            raise InputError("has too many cells; copy the table alone to a new file", path)
        cells = [_cell(cell) for cell in stored]
        if any(str(cell).strip() for cell in cells):
            rows.append((number, cells))
    return rows


def _cell(stored: Any) -> Cell:
    """A cell as the user sees it: 0.35 in a per cent format is 35 %."""
    value = stored.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        scaled = "%" in re.sub(r'"[^"]*"|\\.', "", stored.number_format or "")
        return f"{100 * value:.12e} %" if scaled else float(value)
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return value.isoformat() if isinstance(value, date) else str(value)
