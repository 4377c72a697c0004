"""The design permeability that a wall check gets, with its working and wording."""

import re

import pytest
from pytest import approx

from rampdesign.errors import InputError
from rampdesign.wording import PLACEHOLDER, texts
from rampdesign.working.maths import FUNCTIONS
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign_seepage.formulas.methods import METHODS
from rampdesign_seepage.plugin import PLUGIN

ENGLISH, POLISH = texts("en", PLUGIN.wording), texts("pl", PLUGIN.wording)
SAND = {"grading": "clean-sand.csv"}


def provided(table, folder):
    """The result, once its working has been checked as a reader of the note would."""
    provide = PLUGIN.providers["lab" if "lab" in table else "grading"]
    sheet = Sheet()
    found = provide(table, folder, sheet)
    assert provide(table, folder, SILENT).k == approx(found.k, rel=1e-12, abs=0)
    assert found.k in [step.value for step in sheet.steps]
    for step in sheet.steps:
        again = eval(step.to_dict()["numbers"], {"__builtins__": {}}, FUNCTIONS)
        assert again == approx(step.value, rel=3e-3, abs=1e-15)
        if step.title:
            assert {name for name, _ in PLACEHOLDER.findall(POLISH[step.title])} <= set(step.names)
    assert all(f"assumption.{choice}" in POLISH for choice in sheet.assumptions)
    return found, {step.symbol: step.value for step in sheet.steps}


def test_the_design_value_is_the_lower_of_the_two(cases):
    found, steps = provided({"grading": "bn-76-example.csv", "porosity": 0.38}, cases)
    assert (steps["d_10"], steps["U"], steps["n"]) == approx((0.2, 3, 0.38))
    assert (steps["u_a"], steps["k_BN"]) == approx((3.275, 3.456e-4), rel=1e-3)
    assert found.k == steps["k_low"] == approx(found.source["calibrated"]["low"])
    assert found.k < found.source["bn"]["k10"] == approx(steps["k_BN"])
    assert (found.source["method"], found.warnings) == ("calibrated", ())
    assert found.files == (cases / "bn-76-example.csv",)


def test_bn_76_governs_when_it_is_lower(saved):
    path = saved("size_mm,passing|0.0001,0|0.001,1|0.063,1|0.2,10|0.3,50|0.5,95|1,100")
    found, steps = provided({"grading": path.name, "porosity": 0.38}, path.parent)
    assert (found.source["method"], found.k) == ("kruger", steps["k_BN"])
    assert found.k < steps["k_low"]


def test_where_only_one_exists_it_is_used_with_a_warning(data, saved):
    found, steps = provided({"grading": "silty-fill.csv"}, data)
    assert found.k == steps["k_low"] < 1e-6
    assert found.warnings[-1].code == "only-calibrated"
    path = saved("size_mm,passing|0.1,0|0.5,10|10,60|20,100")
    found, _ = provided({"grading": path.name}, path.parent)
    assert (found.k, found.source["method"]) == (approx(1.6e-3), "beyer")
    assert [warning.code for warning in found.warnings] == ["only-bn"]


def test_where_neither_exists_a_lab_test_is_asked_for(saved):
    path = saved("size_mm,passing|1,0|2,10|20,100")
    with pytest.raises(InputError, match=r"`soil` gives no design value.*from a lab test"):
        provided({"grading": path.name}, path.parent)


@pytest.mark.parametrize("method", METHODS)
def test_a_chosen_formula_shows_its_working(saved, method):
    passing = (2.5, 4, 9, 21, 68, 100)
    rows = zip((0.001, 0.063, 0.18, 0.25, 0.5, 2), passing, strict=True)
    path = saved("size_mm,passing|" + "|".join(f"{d},{p}" for d, p in rows))
    found, _ = provided({"grading": path.name, "method": method}, path.parent)
    assert found.k == approx(found.detail.methods[method].k10, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    "more",
    [
        {"void_ratio": 0.6},
        {"dry_density": 1.625, "particle_density": 2.6},
        {"porosity": "37,5 %", "method": "kozeny-carman", "surface": 0.01, "particle_density": 2.6},
    ],
)
def test_the_porosity_is_worked(data, more):
    assert provided(SAND | more, data)[1]["n"] == approx(0.375)


def test_the_ragged_edge_of_beyer_s_table_is_worked(saved):
    path = saved("size_mm,passing|0.05,0|0.095,10|1.8,60|4,100")
    found, _ = provided({"grading": path.name, "method": "bn", "porosity": 0.3}, path.parent)
    assert found.k == approx(0.4 * (5.5e-5 + 7.0e-5) / 2 + 0.6 * (5.2e-5 + 6.6e-5) / 2)
    path = saved("size_mm,passing|0.05,0|0.1,10|0.105,60|4,100")
    found, steps = provided({"grading": path.name, "method": "beyer"}, path.parent)
    assert steps["k_B21"] == approx(1.2e-4 * 1.1**2.2)


@pytest.mark.parametrize("layer", ["Sand", "silt", "sub-ballast"])
def test_a_layer_s_mean(data, layer):
    found, _ = provided({"lab": "lab-journal.csv", "layer": layer}, data)
    values = [sample.k10 for sample in found.detail.samples]
    assert found.k == approx(sum(values) / len(values), rel=1e-12, abs=0)
    assert (found.source["layer"], found.warnings) == (layer.lower(), ())


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (SAND | {"porosty": 0.3}, "unknown key `porosty`; did you mean `porosity`"),
        (SAND | {"method": "hazn"}, "did you mean `hazen`"),
        (SAND | {"method": ["usbr"]}, "`method` cannot be"),
        (SAND | {"sample": "B"}, "has no sample `B`"),
        (SAND | {"porosity": [1]}, "`porosity` cannot be"),
        ({"grading": 3}, "name of a file"),
        ({"grading": "absent.csv"}, "no such file"),
        ({"grading": "silty-fill.csv", "method": "hazen"}, "d10 is outside 0.1-3 mm"),
        ({"lab": "lab-journal.csv"}, "has 3 layers; set `layer`"),
        ({"lab": "lab-journal.csv", "layer": "snad"}, "did you mean `sand`"),
    ],
)
def test_bad_tables(data, table, cause):
    with pytest.raises(InputError, match=cause):
        provided(table, data)


def test_both_languages_word_every_reason_and_warning():
    assert ENGLISH.keys() == POLISH.keys()
    for key, text in POLISH.items():
        assert set(PLACEHOLDER.findall(text)) <= set(PLACEHOLDER.findall(ENGLISH[key]))
    source = "".join(path.read_text(encoding="utf-8") for path in PLUGIN.wording.rglob("*.py"))
    for maker, table in (("notice", "warning"), ("reason", "reason")):
        codes = re.findall(rf'\b{maker}\(\s*"([a-z-]+)"', source)
        assert codes
        assert {f"{table}.{code}" for code in codes} <= ENGLISH.keys()
