"""One symbol has one meaning in a wall's note, whether the core or the plugin prints it."""

import re

import pytest

from rampdesign.report.text.symbols import entry_for
from rampdesign.wording import texts
from rampdesign.working.notation import symbols_in
from rampdesign.working.sheet import Sheet
from rampdesign_seepage.formulas.methods import METHODS
from rampdesign_seepage.plugin import PLUGIN

CORE, OWN = texts("en"), texts("en", PLUGIN.wording)


def entries(wording):
    return {key[7:]: text for key, text in wording.items() if key.startswith("symbol.")}


@pytest.fixture
def printed(saved, data):
    """The symbols in the steps of every method, kind of porosity and lab test."""
    full = saved("size_mm,passing|0.001,2.5|0.063,4|0.18,9|0.25,21|0.5,68|2,100")
    edge = saved("size_mm,passing|0.05,0|0.1,10|0.105,60|4,100", "edge.csv")
    short = saved("size_mm,passing|0.063,30|0.2,70|2,100", "short.csv")
    options = [
        *({"method": method} for method in METHODS),
        {},
        {"void_ratio": 0.6},
        {"dry_density": 1.6, "particle_density": 2.6},
        {"method": "kozeny-carman", "surface": 0.01, "particle_density": 2.6},
        {"grading": edge.name, "method": "beyer"},
        {"grading": short.name},
    ]
    sheet = Sheet()
    for more in options:
        PLUGIN.providers["grading"]({"grading": full.name} | more, full.parent, sheet)
    for layer in ("sand", "silt", "sub-ballast"):
        PLUGIN.providers["lab"]({"lab": "lab-journal.csv", "layer": layer}, data, sheet)
    return {name for step in sheet.steps for name in (step.symbol, *symbols_in(step.term))} - {""}


@pytest.mark.parametrize("lang", ["en", "pl"])
def test_no_symbol_has_two_meanings(lang):
    core, own = entries(texts(lang)), entries(texts(lang, PLUGIN.wording))
    assert {name: core[name] for name in own if name in core} == {"k": own["k"]}
    assert not [text for text in own.values() if re.match(r"(that|its|jego|jej|to samo)\b", text)]


def test_every_symbol_has_the_plugin_s_entry_and_every_entry_is_used(printed):
    found = {name: entry_for(name, {**CORE, **OWN}) for name in printed}
    assert [name for name, entry in found.items() if entry not in entries(OWN)] == []
    assert entries(OWN).keys() - found.values() == {"C_c"}  # which heads a column


def test_no_symbol_looks_like_one_of_a_family_of_the_core(printed):
    """But for BN-76's own k₁₀, which only a tenth soil's k would meet."""
    assert {name for name in printed if entry_for(name, CORE)} == {"k", "k_10"}


def test_every_symbol_in_the_wording_has_an_entry():
    named = {name for text in OWN.values() for name in re.findall(r"\$([^$\s]+)\$", text)}
    assert {name for name in named if not entry_for(name, OWN)} == {"i"}
