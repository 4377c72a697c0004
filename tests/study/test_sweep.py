import csv
import gc
import io

import numpy as np
import openpyxl
import pytest

import rampdesign as rd
from rampdesign.study import sweep
from support import ROOT, WALLS, case, pages_of

FILE = WALLS / "cantilever.toml"
COLUMNS = ["passed", "utilisation", "governing", "overturning", "sliding", "area", "valid"]
COLUMNS += ["warnings"]
ON_ROCK = {"ground.allowable_pressure": 10_000}  # so that bearing never governs


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_last_path_varies_fastest_across_blocks(monkeypatch):
    monkeypatch.setattr(sweep, "BLOCK", 4)
    table = rd.sweep(
        case(values=ON_ROCK), {"wall.toe": [0.3, 0.5], "wall.heel": np.array([0.4, 1.0, -1])}
    )
    assert list(table) == ["wall.toe", "wall.heel", *COLUMNS]
    assert table["wall.toe"].tolist() == [0.3] * 3 + [0.5] * 3
    assert table["wall.heel"].tolist() == [0.4, 1.0, -1] * 2
    assert table["passed"].tolist() == [False, True, False] * 2
    assert table["valid"].tolist() == [True, True, False] * 2
    assert table["governing"][:3].tolist() == ["sliding", "sliding", "invalid"]
    assert table["overturning"][:2] == pytest.approx([1.191, 3.2], rel=1e-3)
    assert table["sliding"][:2] == pytest.approx([1.096, 1.946], rel=1e-3)
    assert table["area"][:2] == pytest.approx([0.5 + 0.3 * 0.95, 0.5 + 0.3 * 1.55])
    assert np.isnan(table["utilisation"][2])


@pytest.mark.parametrize("values", [{"analysis.loads": "design"}, {"analysis.standards": ["ec7"]}])
def test_the_reference_factors_are_given_whatever_the_verdict_rests_on(values):
    table = rd.sweep(case(values=values), {"wall.heel": [1.0]})
    assert (table["overturning"][0], table["sliding"][0]) == pytest.approx((3.2, 1.946), rel=1e-3)


def test_each_row_has_the_codes_of_its_own_warnings(run, monkeypatch):
    monkeypatch.setattr(sweep, "BLOCK", 4)
    vary = ["--vary=wall.length=20,21,-1", "--vary=ground.wall_friction=0.5,0.6"]
    rows = rows_of(run("sweep", FILE, "--set=ground.allowable_pressure=200", *vary).stdout)
    long, rough = "temperature-required", "wall-friction-high"
    assert [row["warnings"] for row in rows] == ["", rough, long, f"{long} {rough}", "", ""]


def test_a_sweep_that_writes_a_file_says_what_is_not_checked(run):
    lines = run("sweep", FILE, "--vary=wall.heel=0.4,1", "-o", "out.csv").stdout.splitlines()
    keys = "reinforcement: concrete; global: analysis.standards; settlement: oedometric_modulus"
    assert " ".join(lines[:2]).split() == f"Keys that add a check - {keys}".split()
    assert lines[2:] == [
        "Not checked: reinforcement, global, settlement",
        "1 of 2 variants pass. Wrote out.csv",
    ]


def test_a_piles_area_is_that_of_its_face():
    wall = {"type": "pile", "height": 4, "pile_width": 0.3, "spacing": 1.2}
    project = case(values={"wall": wall, "ground.embedment": 2.5})
    assert rd.sweep(project, {"wall.height": [4, 5]})["area"] == pytest.approx([1, 1.25])


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0.1:0.3:0.1", ["0.1", "0.2", "0.3"]),
        ("0,5:1:0,2", ["0.5", "0.7", "0.9", "1.0"]),
        ("50 cm:1 m:250mm", ["0.5", "0.75", "1.0"]),
        ("1:1:0.1", ["1.0"]),
        ("1,0.8", ["1.0", "0.8"]),
        ("0,8;1,2", ["0.8", "1.2"]),
    ],
)
def test_a_range_has_both_its_ends(run, text, values):
    done = run("sweep", FILE, "--vary", f"wall.heel={text}")
    assert done.exit_code == 0
    assert [float(row["wall.heel"]) for row in rows_of(done.stdout)] == list(map(float, values))


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        (["wall.hel=1,2"], "did you mean `heel`?"),
        (["heel=1,2"], "did you mean `wall.heel`?"),
        (["loads[3].vehicle=a"], "use [0] to [0]"),
        (["soils.fil.cohesion=1"], "did you mean `fill`?"),
        (["wall.heel=1:2:0"], "zero or backward"),
        (["wall.heel=1:2:-1"], "zero or backward"),
        (["wall.heel=2:1:0.1"], "runs backward"),
        (["wall.heel=1:2"], "FIRST:LAST:STEP"),
        (["wall.heel=0:2:1e-9"], "limit of 10^8"),
        (["wall.heel=0:2:1e-4", "wall.toe=0:2:1e-4"], "limit of 10^8"),
        (["wall.heel=1,two"], "`two` is not a length"),
        (["wall.material=1:2:1"], "takes no range"),
        (["wall.anchor_depth=1,2"], "applies only to type `pile`"),
        (["wall.heel=1", "Wall.Heel=2"], "varied twice"),
        (["loads[0].vehicle=lorry,van"], "there is no vehicle"),
    ],
)
def test_bad_input_is_refused_before_any_work(run, tmp_path, vary, message):
    done = run("sweep", FILE, *(f"--vary={text}" for text in vary), "-o", "out.csv")
    assert done.exit_code == 2 and message in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_list_that_may_have_been_a_decimal_comma_is_a_warning(run):
    assert "list of 2 whole metres" in run("sweep", FILE, "--vary", "wall.heel=1,5").stderr
    assert not run("sweep", FILE, "--vary", "soils.fill.cohesion=0,5").stderr


def test_paired_rows(run):
    done = run("sweep", FILE, "--paired", "--vary", "wall.heel=1,0.4", "--vary", "wall.toe=0.3,0.2")
    assert [row["wall.toe"] for row in rows_of(done.stdout)] == ["0.3", "0.2"]
    with pytest.raises(rd.InputError, match="equally many"):
        rd.sweep(case(), {"wall.heel": [1, 2], "wall.toe": [1]}, grid=False)


def test_files_hold_the_same_rows_and_text_stays_text(run, tmp_path):
    for name in ("out.csv", "out.xlsx"):
        done = run("sweep", FILE, "--vary", "loads[0].vehicle=truck-7000,=1+1", "-o", name)
        assert done.exit_code == 0 and "1 of the variants are invalid" in done.stderr
    rows = rows_of((tmp_path / "out.csv").read_text("utf-8-sig"))
    sheet = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.iter_rows())
    assert [cell.value for cell in sheet[0]] == list(rows[0]) == ["loads[0].vehicle", *COLUMNS]
    assert (
        sheet[1][4].value
        == pytest.approx(float(rows[0]["overturning"]))
        == pytest.approx(3.2, 1e-3)
    )
    assert (sheet[2][0].value, sheet[2][0].data_type) == ("=1+1", "s")
    assert rows[1]["loads[0].vehicle"] == "'=1+1"


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        (["wall.heel=0:2:0.1"], ["wall.heel, m", "governs: bearing", "governs: sliding"]),
        (["wall.heel=0:2:0.1", "wall.height=0.8:3:0.2"], ["passes: sliding", "fails: bearing"]),
        (["loads[0].vehicle=truck-3200,tracked-60000"], ["tracked-60000", "utilisation"]),
    ],
)
def test_a_plot_shows_what_governs(run, tmp_path, vary, words):
    assert run("sweep", FILE, *(f"--vary={x}" for x in vary), "--plot", "chart.pdf").exit_code == 0
    (page,) = pages_of(tmp_path / "chart.pdf")
    assert [word for word in words if word not in page] == []


def test_a_plot_of_three_paths_is_refused(run):
    vary = [f"--vary=wall.{key}=0.3,0.4" for key in ("heel", "toe", "top_width")]
    assert (
        "one varied path, or a grid of two" in run("sweep", FILE, *vary, "--plot", "c.png").stderr
    )


@pytest.mark.parametrize("example", ["standard-wall", "eurocode-ramp", "whole-ramp"])
def test_a_sweep_leaves_no_arrays_for_the_garbage_collector(example):
    """They would pile up, chunk by chunk, since the collector does not count bytes."""
    project = rd.load(ROOT / "examples" / f"{example}.toml")
    vary = {f"soils.{next(iter(project.soils))}.unit_weight": [18, 19]}
    rd.sweep(project, vary)
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        rd.sweep(project, vary)
        gc.collect()
        left = {type(one) for one in gc.garbage if "rampdesign" in type(one).__module__}
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
    assert left == set()
