"""A user's table, from CSV or XLSX: its header found, and its cells read as numbers or text."""

import unicodedata
from collections.abc import Callable, Sequence
from itertools import chain, islice, zip_longest

from rampdesign.errors import InputError, quoted
from rampdesign.io.table_header import Column, Field, column, unit_named
from rampdesign.io.table_numbers import decimal_marks, number_and_unit
from rampdesign.io.table_rows import NUMBER_LIKE, Cell, Grid, Row, grids

ROWS_SEARCHED = 60  # for the header
MOST_COLUMNS = 16_384
BLANKS = frozenset(["", "-", "–", "—", "n/a", "na", "#n/a", "nan", "null", "none", "b.d."])
LARGEST = 1e100


class Table:
    """The rows under a header. Each is at least as long as the header."""

    def __init__(self, file: object, grid: Grid, columns: list[Column], rows: list[Row]) -> None:
        self.file, self.sheet, self.columns, self.rows = file, grid.sheet, columns, rows
        self._separator = grid.separator
        self._names: dict[tuple[int, str], str] = {}
        commas = {cell for _, cells in rows for cell in cells if type(cell) is str and "," in cell}
        self._commas = bool(commas)
        self._marks = decimal_marks({c for _, cells in rows for c in cells} if commas else ())

    def place(self, row: int) -> str:
        """A row, for a message."""
        return f"row {row}" if self.sheet is None else f"sheet {quoted(self.sheet)}, row {row}"

    def find(self, name: str) -> Column | None:
        """The one column that holds a field."""
        found = [one for one in self.columns if one.name == name]
        if len(found) > 1:
            titles = f"{quoted(found[0].title)} and {quoted(found[1].title)}"
            raise InputError(f"the columns {titles} both give `{name}`; keep one", self.file)
        if found:
            self.check_unit(found[0])
        return found[0] if found else None

    def check_unit(self, column: Column) -> None:
        units = column.field.units if column.field else None
        if units is not None and column.unit not in (None, "-", *units):
            problem = f"the column {quoted(column.title)} cannot be in {column.unit}"
            raise InputError(f"{problem}; {_units_cure(column)}", self.file)

    def text(self, row: Row, column: Column) -> str:
        return _text(row[1][column.index])

    def name(self, row: Row, column: Column) -> str:
        """A cell that names a group of rows, as it was first spelt: `SAND` is `Sand` again."""
        text = self.text(row, column)
        key = column.index, unicodedata.normalize("NFKC", text).casefold().removesuffix(".")
        return self._names.setdefault(key, text)

    def number(self, row: Row, column: Column) -> float | None:
        """A cell in its field's own unit, or None if it is blank."""
        return self.read(row[1][column.index], row[0], column)

    def numbers(self, rows: Sequence[Row], column: Column) -> Sequence[float | None]:
        """`number` for many rows: quick where they are plain."""
        index = column.index
        cells = [cells[index] for _, cells in rows]
        if not self._commas and _scale(column, column.unit) == 1:
            try:
                values = list(map(float, cells))
                if sum(map(abs, values)) < LARGEST and "_" not in "".join(map(str, cells)):
                    return values
            except ValueError:
                pass
        return [self.read(cell, row[0], column) for cell, row in zip(cells, rows, strict=True)]

    def read(self, cell: Cell, row: int, column: Column) -> float | None:
        """`number` for a cell, or for a part of one. The error names the row and the column."""
        try:
            value, unit = cell, column.unit
            if isinstance(value, str):
                if value.strip().lower() in BLANKS:
                    return None
                value, suffix = number_and_unit(value, self._marks, self._separator)
                if suffix:
                    unit = unit_named(suffix)
                    if not column.field or unit not in (column.field.units or ()):
                        raise InputError(f"{quoted(cell)} is not a number; {_units_cure(column)}")
            if not abs(value) < LARGEST:
                raise InputError(f"{quoted(cell)} is too large; check it")
        except InputError as error:
            raise InputError(f"{self.place(row)}, column {quoted(column.title)}: {error}") from None
        scale = _scale(column, unit)
        return value if scale == 1 else float(f"{value * scale:.12g}")


def _scale(column: Column, unit: str | None) -> float:
    return (column.field.units or {}).get(unit or "", 1) if column.field else 1


def _units_cure(column: Column) -> str:
    units = column.field.units if column.field else None
    return f"give a number in {' or '.join(units)}" if units else "give a bare number"


def _text(cell: Cell) -> str:
    if isinstance(cell, str):
        return " ".join(unicodedata.normalize("NFC", cell).split())
    return f"{cell:.12g}"


def read_tables(
    data: bytes,
    path: object,
    fields: Sequence[Field],
    is_header: Callable[[list[Column]], bool],
    wanted: str,
) -> list[Table]:
    """The table of a CSV file, or of each sheet that has one. `wanted` describes the header."""
    found = (_table(grid, path, fields, is_header) for grid in grids(data, path))
    tables = [table for table in found if table is not None]
    if not tables:
        raise InputError(f"has no header that can be read; it needs a row with {wanted}", path)
    if not any(table.rows for table in tables):
        raise InputError("has a header but no rows under it; fill them in", path)
    return [table for table in tables if table.rows]


def _table(
    grid: Grid, path: object, fields: Sequence[Field], is_header: Callable[[list[Column]], bool]
) -> Table | None:
    """The header is the row that names most fields, above numbers. What precedes it is a title."""
    top = list(islice(grid.rows, ROWS_SEARCHED))
    best: tuple[int, int, list[Column]] | None = None
    for index, (number, cells) in enumerate(top):
        if len(cells) > MOST_COLUMNS:
            raise InputError(f"row {number} has over {MOST_COLUMNS:,} cells; split the table", path)
        if all(cell == "" or _is_number(cell) for cell in cells):
            continue
        titles, start = [_text(cell) for cell in cells], index + 1
        if start < len(top) and _is_units(top[start][1]):
            pairs = zip_longest(titles, map(_text, top[start][1]), fillvalue="")
            titles = [f"{title} [{unit.strip('()[]')}]" if unit else title for title, unit in pairs]
            start += 1
        columns = [column(place, title, fields) for place, title in enumerate(titles)]
        if is_header(columns):
            below = top[start][1] if start < len(top) else ()
            known = [one for one in columns if one.field]
            score = len({one.name for one in known}) + any(
                _is_number(below[one.index]) for one in known if one.index < len(below)
            )
            if best is None or score > best[0]:
                best, header = (score, start, columns), [top[i][1] for i in range(index, start)]
    if best is None:
        return None
    _, start, columns = best
    rows = [row for row in chain(top[start:], grid.rows) if row[1] not in header]
    _fit_to_header(rows, columns, grid, path)
    return Table(path, grid, columns, rows)


def _is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(NUMBER_LIKE.fullmatch(cell[:60]))


def _is_units(cells: Sequence[Cell]) -> bool:
    return all(isinstance(c, str) and (not c.strip() or unit_named(c)) for c in cells)


def _fit_to_header(rows: list[Row], columns: list[Column], grid: Grid, path: object) -> None:
    """Pad short rows. In a text file a long row means that its cells have slipped."""
    width = len(columns)
    titled = max(one.index for one in columns if one.title) + 1
    for index, (number, cells) in enumerate(rows):
        if len(cells) < width:
            rows[index] = number, [*cells, *[""] * (width - len(cells))]
        if len(cells) > titled and grid.separator and any(map(_is_number, cells[titled:])):
            cure = "give each column a title"
            if grid.separator == ",":
                cure += "; if the numbers have decimal commas, separate the cells with semicolons"
            raise InputError(f"row {number} has more cells than the header; {cure}", path)
