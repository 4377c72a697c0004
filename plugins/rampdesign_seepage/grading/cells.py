"""One sample's cells in a grading table: its sieves, its pan and total, and its porosity."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import cast

from attrs import evolve

from rampdesign.toolkit import Column, InputError, Row, Table, column, folded
from rampdesign_seepage.formulas.porosity import Porosity, known_porosity
from rampdesign_seepage.grading import columns as titles
from rampdesign_seepage.grading.values import Readings
from rampdesign_seepage.shared.columns import TOTAL
from rampdesign_seepage.words import notice

LARGEST_BARE_SIZE = 200  # above it, sizes with no unit are more likely µm than mm
RANGE = re.compile(r"([\d.,]+) ?(?:[-–—÷]|\.\.\.?) ?([\d.,]+)( ?\D*)")


def readings_down(
    table: Table, rows: list[Row], size: Column, value: Column, *, sparse: bool
) -> tuple[Readings, list[tuple[Row, Column]]]:
    """A sample's column, and its cells in rows such as `porosity`.

    Where samples stand side by side (`sparse`), a blank is a sieve that this one did not use.
    """
    unit = "g" if value.unit == "kg" else None if value.unit == "-" else value.unit
    readings: Readings | None = None
    labelled: list[tuple[Row, Column]] = []
    with suppress(InputError):  # a label or a bad cell: then the rows are taken one by one
        sizes, values = table.numbers(rows, size), table.numbers(rows, value)
        if all(sizes) and None not in values:
            numbers = cast("list[float]", sizes), cast("list[float]", values)
            readings = Readings(*numbers, [row[0] for row in rows], table.place, unit)
    if readings is None:
        readings = Readings([], [], [], table.place, unit)
        labelled = _row_by_row(table, rows, size, value, readings, sparse=sparse)
    if unit is None and str(rows[0][1][value.index]).rstrip().endswith("%"):
        readings.unit = "%"
    if size.unit is None and max(readings.sizes, default=0) > LARGEST_BARE_SIZE:
        problem = f"a size of {max(readings.sizes):g} may be in mm or in µm"
        raise InputError(f"{readings.span}: {problem}; title the column `size_mm` or `size_um`")
    return readings, labelled


def _row_by_row(
    table: Table, rows: list[Row], size: Column, value: Column, readings: Readings, *, sparse: bool
) -> list[tuple[Row, Column]]:
    labelled = []
    points: list[tuple[float, float, int]] = []
    tops: list[tuple[float, float, int]] = []
    for row in rows:
        label = folded(table.text(row, size))
        named = column(value.index, label, titles.POROSITY_FIELDS)
        if named.field:
            labelled.append((row, named))
            continue
        amount = table.number(row, value)
        if amount is None:
            if not sparse and label[:1].isdigit() and label != "0":
                readings.warnings.append(notice("grading-blank", place=table.place(row[0])))
        elif TOTAL.fullmatch(label):
            readings.total = amount
        elif titles.PAN.fullmatch(label) or (label[:1] == "<" and value.name == "retained"):
            readings.pan = (readings.pan or 0) + amount
        else:
            low, high = _sieve(table, row, size, label)
            if high and value.name == "passing":
                problem = "what passes belongs to one size, not to a range; give the sieve's size"
                raise InputError(f"{table.place(row[0])}: {problem}")
            if low:
                points.append((low, amount, row[0]))
            else:
                readings.pan = (readings.pan or 0) + amount
            tops += [(high, 0.0, row[0])] if high else []
    if tops and all(max(tops)[0] > point[0] for point in points):
        points.append(max(tops))  # nothing stays on the top of the coarsest range
    if readings.pan and value.name == "passing":
        raise InputError("something passes the pan, or a size of zero; correct that row")
    if points:
        readings.sizes, readings.values, readings.rows = zip(*points, strict=True)
    return labelled


def _sieve(table: Table, row: Row, size: Column, label: str) -> tuple[float, float | None]:
    """The sieve that a row's soil stays on, and for a range such as 0.25–0.5, the one above."""
    ends = RANGE.fullmatch(label)
    cell = row[1][size.index]
    cells = [cell.strip().lstrip("<>≤≥") if isinstance(cell, str) else cell]
    if ends:
        cells = [ends[1] + ends[3], ends[2] + ends[3]]
    sizes = [one for cell in cells if (one := table.read(cell, row[0], size)) is not None]
    if not sizes:
        cure = "give its size, or write `pan` or `total`"
        raise InputError(f"{table.place(row[0])}: a value has no size; {cure}")
    return min(sizes), max(sizes) if ends else None


def readings_across(table: Table, row: Row, sieves: Sequence[tuple[float, Column]]) -> Readings:
    """A sample's row, under a header of sizes."""
    found = [(size, table.number(row, column)) for size, column in sieves]
    sizes = [size for size, value in found if size and value is not None]
    values = [value for size, value in found if size and value is not None]
    pan = next((value for size, value in found if not size), None)
    return Readings(sizes, values, [row[0]] * len(sizes), table.place, pan=pan)


def porosity_in(table: Table, cells: Sequence[tuple[Row, Column]], name: str) -> Porosity | None:
    """The porosity that a sample's cells give, which must agree from row to row."""
    values: dict[str, float | str] = {}
    seen = set()
    place = ""
    for row, one in cells:
        cell = row[1][one.index]
        if (cell, one.name) in seen:
            continue
        seen.add((cell, one.name))
        text = table.text(row, one)
        by_name = one.name == "porosity" and text[:1].isalpha() and len(text) > 4
        value = text if by_name else table.number(row, one)
        if one.unit == "%" and isinstance(value, float) and value < 0.01:
            value = table.number(row, evolve(one, unit=None))  # a share, under a title with %
        if value is None or one.name is None:
            continue
        place = place or table.place(row[0])
        if values.setdefault(one.name, value) != value:
            problem = f"`{one.name}` differs from the rows above"
            cure = "give one value, or if this is another sample, name it in a column `sample`"
            raise InputError(f"{table.place(row[0])}: {problem}; {cure}")
    if not values:
        return None
    stated = values.pop("porosity", None)  # the only one that may be a name
    numbers = {key: float(value) for key, value in values.items()}
    try:
        return known_porosity(stated, place=f" ({table.file}, {name}, {place})", **numbers)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
