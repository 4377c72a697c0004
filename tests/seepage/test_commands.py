"""The `seepage` commands, and the Python API's names."""

import csv
import json
import subprocess
import sys

import openpyxl
import pytest
from click.testing import CliRunner
from pytest import approx

import rampdesign_seepage
from rampdesign.errors import InputError
from rampdesign_seepage.plugin import PLUGIN

MANY = "size_mm,A,B,=C,D|0.063,2,3,4,9|0.25,30,40,50,8|0.5,70,80,90,90|2,100,100,100,100"


def run(*arguments):
    command = PLUGIN.commands["seepage"]()
    result = CliRunner().invoke(command, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0
    return result


def test_grading_as_json(cases):
    path = cases / "bn-76-example.csv"
    result = run("grading", path, "--porosity", 38, "--temperature", "12,0", "--json")
    (sample,) = json.loads(result.stdout)["samples"]
    assert [sample[key] for key in ("d10", "d60", "porosity")] == [0.2, 0.6, 0.38]
    k10, k = approx(3.456e-4, rel=1e-3), approx(3.663e-4, rel=1e-3)
    assert sample["bn"] == {"method": "kruger", "k10": k10, "k": k, "reason": None}
    hazen = approx(880 * 0.04 / 86400)
    assert sample["methods"]["hazen"] == {"k10": hazen, "valid": True, "reason": None}
    assert sample["calibrated"].keys() == {"k10", "low", "high", "reason"}
    assert "38 is read as per cent" in result.stderr


def test_a_bad_sample_is_reported_beside_the_others(saved, tmp_path):
    result = run("grading", saved(MANY), "--json", "-o", tmp_path / "k.csv")
    samples = json.loads(result.stdout)["samples"]
    assert [sample["d10"] is None for sample in samples] == [False, False, False, True]
    assert "soil.csv: sample `D` is left out: row 3: the curve falls" in result.stderr
    rows = list(csv.DictReader((tmp_path / "k.csv").read_text().splitlines()))
    assert [row["name"] for row in rows] == ["A", "B", "'=C", "D"]
    assert float(rows[0]["usbr.k10"]) == approx(samples[0]["methods"]["usbr"]["k10"])
    assert (rows[0]["tkaczukowa.valid"], rows[3]["bn.k10"]) == ("false", "")


def test_text_fits_eighty_columns(data, saved):
    outputs = {
        "NOT VALID: not a sand": run("grading", data / "silty-fill.csv"),
        "not read": run("grading", saved(MANY)),
        "Sample B": run("grading", saved(MANY), "--sample", "b"),
        "sub-ballast": run("lab", data / "lab-journal.csv"),
    }
    for words, result in outputs.items():
        assert words in result.stdout
        assert result.stdout.isascii()
        assert max(map(len, result.stdout.splitlines())) <= 80


def test_lab_as_json_and_as_a_workbook(data, tmp_path):
    found = json.loads(
        run("lab", data / "lab-journal.csv", "--json", "-o", tmp_path / "k.xlsx").stdout
    )
    first, k10 = found["samples"][0], approx(10 / 52.75 / 25.07 / 0.6 / 1.24 / 100)
    assert [first[key] for key in ("name", "layer", "test", "k10")] == [
        "S1",
        "sand",
        "constant-head",
        k10,
    ]
    assert [(one["name"], one["count"], one["excluded"]) for one in found["layers"]] == [
        ("sand", 7, []),
        ("silt", 6, []),
        ("sub-ballast", 3, []),
    ]
    assert found["warnings"] == []
    assert openpyxl.load_workbook(tmp_path / "k.xlsx").active["D2"].value == k10


def test_a_blank_journal_can_be_filled_in_and_is_never_overwritten(tmp_path):
    path = tmp_path / "journal.xlsx"
    run("journal", path)
    with pytest.raises(InputError, match="no readings"):
        run("lab", path)
    book = openpyxl.load_workbook(path)
    titles = [cell.value for cell in book.active[1]]
    values = {"sample": 1, "time_s": 40, "temperature_c": 10, "volume_cm3": 10, "gradient": 1}
    for row in range(2, 6):
        for title, value in (values | {"area_cm2": 25}).items():
            book.active.cell(row, titles.index(title) + 1, value)
    book.save(path)
    found = json.loads(run("lab", path, "--json").stdout)
    assert [(one["name"], one["k10"]) for one in found["samples"]] == [("1", approx(1e-4))]
    assert found["warnings"] == []
    with pytest.raises(InputError, match="already exists"):
        run("journal", path, "--test", "falling-head")


def test_the_input_is_never_the_output(saved):
    path = saved(MANY)
    with pytest.raises(InputError, match="is an input"):
        run("grading", path, "-o", path)


@pytest.mark.parametrize("command", ["grading", "lab", "journal"])
def test_help_has_an_example(command):
    assert f"rampdesign seepage {command} " in run(command, "--help").stdout


def test_the_public_names():
    names = "Curve Options dry_density estimate read_grading read_lab sample_mass water_to_add"
    assert " ".join(rampdesign_seepage.__all__) == names
    assert all(getattr(rampdesign_seepage, name).__doc__ for name in rampdesign_seepage.__all__)


def test_finding_the_plugin_loads_none_of_its_work():
    code = "import sys, rampdesign_seepage.plugin; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    ours = {name for name in loaded.stdout.split() if name.startswith("rampdesign_seepage.")}
    assert ours == {"rampdesign_seepage.plugin", "rampdesign_seepage.words"}
