"""A second, tiny plugin, found through its entry point; and the core with none."""

import sys
from importlib import metadata

import pytest

import rampdesign as rd
from rampdesign import plugin
from support import pages_of, plain

TINY = """
import click
import rampdesign as rd

def from_fines(table, folder, sheet):
    fines = sheet.given("f", table["fines"], "%")
    sheet.step("k", 1e-3 / fines, "m/s", "office rule 7")
    return rd.Permeability(1e-3 / table["fines"], {"from": "fines"})

@click.command()
def hello():
    click.echo("hello from the plugin")

PLUGIN = rd.Plugin(
    commands={"hello": lambda: hello},
    providers={"fines": from_fines},
    note_section=lambda permeability, writer: writer.text("By our own <rule>."),
)
"""


@pytest.fixture(autouse=True)
def _search_again():
    plugin.installed.cache_clear()
    yield
    plugin.installed.cache_clear()
    sys.modules.pop("tiny", None)


def install(folder, monkeypatch, source):
    (folder / "tiny.py").write_text(source)
    (info := folder / "tiny-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: tiny\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[rampdesign.plugins]\ntiny = tiny:PLUGIN\n")
    monkeypatch.syspath_prepend(folder)


def test_a_plugin_adds_a_command_a_provider_and_a_section(run, tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, TINY)
    assert run("hello").stdout == "hello from the plugin\n"
    result = rd.check(plain({"soils.fill.permeability": {"fines": 4}}))
    (found,) = result.to_dict(steps=True)["segments"]
    assert found["permeability"] == [{"soil": "fill", "k": 2.5e-4, "source": {"from": "fines"}}]
    assert "office rule 7" in {step["clause"] for step in found["steps"]}
    rd.write_note(result, tmp_path / "note.pdf")
    assert "By our own <rule>." in " ".join(pages_of(tmp_path / "note.pdf"))


def test_a_plugin_that_does_not_load_is_named(run, tmp_path, monkeypatch):
    install(tmp_path, monkeypatch, "import nothing_of_this_name")
    with pytest.raises(rd.InputError, match="the plugin `tiny` does not load"):
        rd.check(plain({"soils.fill.permeability": {"fines": 4}}))
    assert run("tables").exit_code == 0


def test_the_core_works_without_any(run, monkeypatch):
    monkeypatch.setattr(metadata, "entry_points", lambda group: [])
    drainage = {"drainage": {"required_permeability": 1e-5}}
    assert rd.check(plain(drainage | {"soils.fill.permeability": 1e-4})).passed
    with pytest.raises(rd.InputError, match="needs the seepage plugin"):
        rd.check(plain(drainage | {"soils.fill.permeability": {"grading": "a.csv"}}))
    assert "seepage" not in run("--help").stdout
