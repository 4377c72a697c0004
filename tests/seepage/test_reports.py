import pytest

import rampdesign as rd
from support import ROOT, pages_of, plain

DATA = ROOT / "examples" / "data"


@pytest.mark.parametrize(("lang", "mark"), [("en", "."), ("pl", ",")])
def test_a_grading_report_fits_a_page_and_has_every_formula(run, tmp_path, lang, mark):
    done = run("seepage", "grading", DATA / "clean-sand.csv", "--pdf", "out.pdf", "--lang", lang)
    (page,) = pages_of(tmp_path / "out.pdf")
    assert done.exit_code == 0 and f"0{mark}01" in page
    assert [name for name in ("kruger", "beyer", "hazen", "terzaghi") if name not in page] == []


@pytest.mark.parametrize("lang", ["en", "pl"])
def test_the_journal_and_a_blank_one(run, tmp_path, lang):
    assert (
        run("seepage", "lab", DATA / "lab-journal.csv", "--pdf", "a.pdf", "--lang", lang).exit_code
        == 0
    )
    assert run("seepage", "journal", "b.pdf", "--lang", lang).exit_code == 0
    for name in ("a.pdf", "b.pdf"):
        text = " ".join(pages_of(tmp_path / name))
        assert "25584" in text and "{" not in text


def test_the_note_says_where_each_k_came_from(tmp_path):
    values = {"soils.fill.permeability": {"grading": str(DATA / "clean-sand.csv")}}
    values["soils.ground.permeability"] = {"lab": str(DATA / "lab-journal.csv"), "layer": "sand"}
    values["ground.backfill"] = [{"soil": "fill", "thickness": 1}, {"soil": "ground"}]
    rd.write_note(rd.check(plain(values)), tmp_path / "note.pdf")
    section = " ".join(pages_of(tmp_path / "note.pdf")).partition("Permeability of the soil")[2]
    assert "clean-sand.csv" in section and "lab-journal.csv" in section
