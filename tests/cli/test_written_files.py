"""What the commands write opens as it should on a Polish Windows computer."""

import codecs
import csv
import errno
import io
from pathlib import Path

import click
import pytest

import rampdesign as rd
from support import ROOT, WALLS

WALL = WALLS / "cantilever.toml"
DATA = ROOT / "examples" / "data"
TABLES = [
    ["sweep", WALL, "--vary", "wall.heel=0.5,1.25"],
    ["size", WALL, "--free", "wall.heel=0.5:2:0.25", "--vary", "wall.toe=0.25,0.5"],
    ["schedule", ROOT / "examples" / "side-ramp.toml"],
    ["seepage", "grading", DATA / "clean-sand.csv"],
    ["seepage", "lab", DATA / "lab-journal.csv"],
]


@pytest.mark.parametrize("command", TABLES, ids=lambda command: command[0])
def test_csv_for_polish_excel_has_the_same_cells(run, command):
    def polish(cell):
        try:
            list(map(float, cell.split(" + ")))
        except ValueError:
            return cell
        return cell.replace(".", ",")

    run(*command, "-o", "plain.csv")
    run(*command, "-o", "excel.csv", "--decimal-comma")
    plain, excel = (Path(f"{name}.csv").read_bytes() for name in ("plain", "excel"))
    assert excel.startswith(codecs.BOM_UTF8) and not plain.startswith(codecs.BOM_UTF8)
    expected = [list(map(polish, row)) for row in csv.reader(io.StringIO(plain.decode()))]
    assert list(csv.reader(io.StringIO(excel.decode("utf-8-sig")), delimiter=";")) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1250", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_sized_file_keeps_its_encoding_and_line_ends(run, encoding, end):
    text = "# Ściana w Łodzi, część północna\n" + WALL.read_text(encoding="utf-8")
    Path("ramp.toml").write_bytes(text.replace("\n", end).encode(encoding))
    run("size", "ramp.toml", "--free", "wall.heel=1.75", "--write", "sized.toml")
    expected = text.replace("heel = 1.0", "heel = 1.75").replace("\n", end)
    assert "1.75" in expected and Path("sized.toml").read_bytes() == expected.encode(encoding)


def test_an_inline_table_over_several_lines_is_read_and_written(run):
    text = WALL.read_text(encoding="utf-8")
    spread = text.replace('{ soil = "fill" }', '{\n  soil = "fill",  # the only one\n}')
    Path("ramp.toml").write_text(spread, encoding="utf-8")
    assert spread != text and rd.load("ramp.toml").segments == rd.load(WALL).segments
    run("size", "ramp.toml", "--free", "wall.heel=1.75", "--write", "sized.toml")
    assert Path("sized.toml").read_text("utf-8") == spread.replace("heel = 1.0", "heel = 1.75")


@pytest.mark.parametrize(
    "command",
    [
        [*TABLES[0], "-o", "out.csv"],
        [*TABLES[3], "--pdf", "out.pdf"],
        ["size", WALL, "--free", "wall.heel=1,2", "--write", "out.toml"],
    ],
    ids=lambda command: command[-1],
)
def test_a_read_only_output_is_refused_and_nothing_is_left(run, command):
    kept = Path(command[-1])
    kept.write_text("earlier")
    kept.chmod(0o444)
    done = run(*command)
    assert (done.exit_code, "read-only" in done.stderr) == (2, True)
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [(kept.name, "earlier")]


def test_a_pipe_that_windows_closes_keeps_the_status(run, monkeypatch):
    def closed(*arguments, err=False, **manner):
        if not err:
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(click, "echo", closed)
    assert [
        run("check", WALLS / f"{name}.toml").exit_code for name in ("cantilever", "too-narrow")
    ] == [0, 1]
