"""Grading samples from a table: a row for each sieve, or a row for each sample."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from attrs import evolve, frozen

from rampdesign.toolkit import Column, InputError, Row, Table, folded, quoted
from rampdesign_seepage.formulas.porosity import Porosity
from rampdesign_seepage.grading import columns as titles
from rampdesign_seepage.grading.cells import porosity_in, readings_across, readings_down
from rampdesign_seepage.grading.sample import Sample
from rampdesign_seepage.grading.values import (
    KINDS,
    Readings,
    ValueKind,
    curve_of,
    kind_named,
    likely_kind,
)
from rampdesign_seepage.shared.columns import TOTAL
from rampdesign_seepage.words import notice


class SampleData(NamedTuple):
    """What a sample's cells hold."""

    readings: Readings
    porosity: Porosity | None


@frozen
class Entry:
    """Where one sample stands in the table."""

    name: str
    kind: ValueKind | None
    read: Callable[[], SampleData]


def table_samples(table: Table, kind: ValueKind | None, sheets: int) -> list[Sample]:
    """Each sample, or what is wrong with it. `kind` says what unlabelled values are."""
    layout = _by_sieve if titles.has_size_column(table.columns) else _by_sample
    used: list[Column] = []
    entries = list(layout(table, used))
    read: list[SampleData | InputError] = []
    for entry in entries:
        try:
            read.append(entry.read())
        except InputError as error:
            read.append(error)
    unused = (c for c in table.columns if c.title and c.name in (None, "size"))
    taken = {column.index for column in used}
    shared = [notice("column-unused", title=c.title) for c in unused if c.index not in taken]
    if kind is None and any(entry.kind is None for entry in entries):
        kinds = {likely_kind(one.readings) for one in read if isinstance(one, SampleData)} - {None}
        kind = kinds.pop() if len(kinds) == 1 else None
        if kind == "retained":
            shared.append(notice("grading-retained"))
    fallback = (table.sheet if sheets > 1 else None) or PurePath(str(table.file)).stem
    samples = []
    for entry, one in zip(entries, read, strict=True):
        name = entry.name or fallback
        try:
            if isinstance(one, InputError):
                raise one
            curve = curve_of(one.readings, entry.kind or kind)
            warnings = (*shared, *one.readings.warnings)
            samples.append(Sample(name, curve, one.porosity, warnings=warnings))
        except InputError as error:
            samples.append(Sample(name, error=str(error)))
    return samples


def _by_sieve(table: Table, used: list[Column]) -> Iterator[Entry]:
    sizes = [column for column in table.columns if column.name == "size"]
    size = next((column for column in sizes if column.unit in titles.SIZE_UNITS), sizes[0])
    table.check_unit(size)
    sample = table.find("sample")
    columns = _value_columns(table, size, named=sample is not None)
    used += [size, *columns]
    taken = {column.index for column in columns}
    found = (table.find(field.name) for field in titles.POROSITY_FIELDS)
    porosity = [column for column in found if column and column.index not in taken]

    def read(name: str, rows: list[Row], column: Column) -> SampleData:
        readings, labelled = readings_down(table, rows, size, column, sparse=len(columns) > 1)
        cells = [(row, one) for one in porosity for row in rows]
        return SampleData(readings, porosity_in(table, cells + labelled, name))

    for group, rows in _groups(table, sample).items():
        for column in columns:
            kind = kind_named(column.name)
            own = _sample_name(column) if len(columns) > 1 or not (kind or sample) else ""
            name = f"{group} {own}".strip()
            yield Entry(name, kind, partial(read, name, rows, column))


def _value_columns(table: Table, size: Column, *, named: bool) -> list[Column]:
    """The labelled column that says most, or else every column of numbers."""
    for kind in ("passing", "cumulative-retained", "retained"):
        found = [column for column in table.columns if column.name == kind]
        if found:
            unit = "%" if any(column.unit == "%" for column in found) else found[0].unit
            one_sample = len({column.unit for column in found}) == len(found)
            found = [column for column in found if column.unit == unit or not one_sample]
            for column in found:
                table.check_unit(column)
            break
    else:
        found = [
            evolve(column, field=titles.UNLABELLED, unit=_unit_of_unlabelled(column))
            for column in table.columns
            if (column.name in (None, "size") or column.words == "n")
            and column is not size
            and column.title
            and any(re.match(r"\s*[-.,]?\d", str(row[1][column.index])) for row in table.rows)
        ]
        if not found or (named and len(found) > 1):
            cure = "add one, or give each sample a column of numbers under its name"
            raise InputError(f"has no column `passing` or `retained`; {cure}", table.file)
    seen = set()
    for column in found:
        if column.title in seen:
            problem = f"two columns have the title {quoted(column.title)}"
            raise InputError(f"{problem}; give each sample's column its own", table.file)
        seen.add(column.title)
    return found


def _unit_of_unlabelled(column: Column) -> str | None:
    """A name such as `Pit G` or `BH1 2 m` only seems to end in a unit."""
    marked = column.unit == "%" or column.title.endswith((")", "]", "_g"))
    return column.unit if marked and column.unit in titles.AMOUNT_UNITS else None


def _sample_name(column: Column) -> str:
    name = re.sub(r"(?i)[(\[](%|k?g|г)[)\]]|%", "", column.title)
    if column.name in KINDS and column.field:
        words = re.split(r"[ _]+", name)
        name = " ".join(word for word in words if not column.field.regex.search(folded(word)))
    return name.strip(" ,:-") or column.title


def _groups(table: Table, sample: Column | None) -> dict[str, list[Row]]:
    """The rows of each sample. A blank name, as under a merged cell, repeats the one above."""
    if sample is None:
        return {"": table.rows}
    groups: dict[str, list[Row]] = {}
    rows: list[Row] | None = None
    last: object = None
    for row in table.rows:
        if rows is None or row[1][sample.index] != last:
            last, name = row[1][sample.index], table.name(row, sample)
            if name or rows is None:
                rows = groups.setdefault(name, [])
        rows.append(row)
    return {name: rows for name, rows in groups.items() if not _is_note(rows, sample)}


def _is_note(rows: Sequence[Row], sample: Column) -> bool:
    """Whether rows hold nothing but a line of text in the samples' column, or a total."""
    if len(rows) == 1 and TOTAL.fullmatch(folded(str(rows[0][1][sample.index]))):
        return True
    cells = (cell for _, row in rows for i, cell in enumerate(row) if i != sample.index)
    return not any(str(cell).strip() for cell in cells)


def _by_sample(table: Table, used: list[Column]) -> Iterator[Entry]:
    found = ((titles.size_in_title(column), column) for column in table.columns)
    sieves = [(size, column) for size, column in found if size is not None]
    kinds = {column.name for _, column in sieves}
    kind = kind_named(kinds.pop()) if len(kinds) == 1 else None
    sieves = [(size, evolve(one, field=titles.UNLABELLED, unit=None)) for size, one in sieves]
    used += [column for _, column in sieves]
    sample = table.find("sample")
    porosity = [one for field in titles.POROSITY_FIELDS if (one := table.find(field.name))]

    def read(name: str, row: Row) -> SampleData:
        cells = [(row, column) for column in porosity]
        return SampleData(readings_across(table, row, sieves), porosity_in(table, cells, name))

    for row in table.rows:
        if not (sample and _is_note([row], sample)):
            name = (sample and table.text(row, sample)) or f"row {row[0]}"
            yield Entry(name, kind, partial(read, name, row))
