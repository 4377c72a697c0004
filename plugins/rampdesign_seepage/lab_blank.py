"""A blank lab journal, to fill in."""

import os
from collections.abc import Sequence

from rampdesign.errors import InputError
from rampdesign.io.table_writer import write_table
from rampdesign_seepage.lab_columns import ALWAYS, DETAILS, NEEDED
from rampdesign_seepage.lab_methods import LEAST_READINGS


def write_blank(path: str, tests: Sequence[str]) -> None:
    """The columns that the tests need, then the optional ones, and rows for one sample of each."""
    if os.path.lexists(path):
        raise InputError("already exists, and may hold readings; choose another name", path)
    details = [
        field.name
        for field in DETAILS
        if ("after" not in field.name or "falling-head" in tests)
        and (not field.name.startswith("max_") or "compacted-sand" in tests)
    ]
    own = dict.fromkeys(title for test in tests for title in NEEDED[test])
    header = ["sample", "layer", "test", *ALWAYS, *own, "remarks", *details]
    rows = [test for test in dict.fromkeys(tests) for _ in range(LEAST_READINGS[test])]
    write_table(
        path, header, [[rows if title == "test" else [None] * len(rows) for title in header]]
    )
