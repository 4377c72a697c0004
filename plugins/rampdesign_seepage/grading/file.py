"""The grading samples of a file, whichever format it has."""

import os
from collections import Counter

from attrs import evolve

from rampdesign.toolkit import (
    LIMIT_BYTES,
    InputError,
    decode,
    is_workbook,
    quoted,
    read_bytes,
    read_tables,
    suggest,
)
from rampdesign_seepage.grading.ags import ags_samples
from rampdesign_seepage.grading.ags_groups import is_ags
from rampdesign_seepage.grading.columns import FIELDS, is_header
from rampdesign_seepage.grading.sample import Sample
from rampdesign_seepage.grading.table import table_samples
from rampdesign_seepage.grading.values import KINDS, kind_named

HEADER = "the columns `size_mm` and `passing` (or `retained`, or one for each sample)"


def read_grading(path: str | os.PathLike[str], values: str | None = None) -> list[Sample]:
    """The samples in a CSV, XLSX or AGS4 file. A bad one has an `error` and no `curve`.

    `values` says what columns with no label hold: `passing`, `retained` or `cumulative-retained`.
    A file with no good sample raises `InputError`.
    """
    kind = kind_named(values)
    if values is not None and kind is None:
        raise InputError(f"`values` cannot be {quoted(values)}; {suggest(values, KINDS)}")
    data = read_bytes(path, LIMIT_BYTES)
    if not is_workbook(data) and is_ags(text := decode(data, path)):
        samples = ags_samples(text, path)
    else:
        tables = read_tables(data, path, FIELDS, is_header, HEADER)
        samples = [one for table in tables for one in table_samples(table, kind, len(tables))]
    samples = _named_apart(samples)
    if not any(sample.curve for sample in samples):
        problems = [f"sample {quoted(sample.name)}: {sample.error}" for sample in samples]
        raise InputError(problems or "has no samples; fill in the rows under the header", path)
    return samples


def _named_apart(samples: list[Sample]) -> list[Sample]:
    """A name that comes again, as on another sheet, gets a number."""
    seen: Counter[str] = Counter()
    named = []
    for sample in samples:
        seen[sample.name] += 1
        count = seen[sample.name]
        named.append(sample if count == 1 else evolve(sample, name=f"{sample.name} ({count})"))
    return named
