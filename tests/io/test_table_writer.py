"""Tables as CSV and XLSX."""

import csv
import io

import numpy as np
import openpyxl
import pytest

from rampdesign.errors import InputError
from rampdesign.io import table_writer
from rampdesign.io.table_writer import check_table_output, write_csv, write_table

HEADER = ["x", "ok", "name", "mixed"]
CHUNKS = [
    [np.array([0.5, np.nan]), np.array([True, False]), np.array(["=1+1", 'a,"ż"']), [None, 3]],
    [np.array([-np.inf]), [True], np.array(["-x"], dtype=object), [np.float64(-2.5)]],
]


def test_csv_cells(tmp_path):
    write_table(tmp_path / "t.CSV", HEADER, CHUNKS)
    text = (tmp_path / "t.CSV").read_text(encoding="utf-8")
    assert list(csv.reader(io.StringIO(text))) == [
        HEADER,
        ["0.5", "true", "'=1+1", ""],
        ["", "false", 'a,"ż"', "3"],
        ["", "true", "'-x", "-2.5"],
    ]


def test_xlsx_cells(tmp_path):
    write_table(tmp_path / "t.xlsx", HEADER, CHUNKS)
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx").active
    assert [list(row) for row in sheet.values] == [
        HEADER,
        [0.5, True, "=1+1", None],
        [None, False, 'a,"ż"', 3],
        [None, True, "-x", -2.5],
    ]
    assert sheet["C2"].data_type == "s"


def test_a_long_column_keeps_its_order_and_twelve_digits():
    values = np.random.default_rng(1).lognormal(0, 20, 40_000)
    stream = io.BytesIO()
    write_csv(stream, ["x"], [[values]])
    back = np.array(stream.getvalue().split()[1:], dtype=float)
    np.testing.assert_allclose(back, values, rtol=5e-12)


def test_refusals_before_any_work():
    check_table_output("t.xlsx", 1_048_575)
    check_table_output("t.csv", 10**8)
    with pytest.raises(InputError, match=r"write it as \.csv"):
        check_table_output("t.xlsx", 1_048_576)
    with pytest.raises(InputError, match=r"\.csv or \.xlsx"):
        check_table_output("t.txt", 1)


def test_a_sheet_that_overflows_leaves_the_old_file(tmp_path, monkeypatch):
    monkeypatch.setattr(table_writer, "EXCEL_ROWS", 3)
    path = tmp_path / "t.xlsx"
    path.write_bytes(b"old")
    with pytest.raises(InputError, match="holds 2 rows"):
        write_table(path, HEADER, CHUNKS)
    assert [p.read_bytes() for p in tmp_path.iterdir()] == [b"old"]
