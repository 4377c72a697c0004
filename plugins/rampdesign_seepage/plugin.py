"""What the core finds through the entry point. The work is imported only when it is asked for."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rampdesign.plugin import Permeability, Plugin
from rampdesign.working.sheet import Sheet
from rampdesign_seepage.words import FOLDER


def _commands() -> Any:
    from rampdesign_seepage.commands import seepage

    return seepage


def _from_grading(table: Mapping[str, Any], folder: Path, sheet: Sheet) -> Permeability:
    from rampdesign_seepage.grading.provider import provide

    return provide(table, folder, sheet)


def _from_lab(table: Mapping[str, Any], folder: Path, sheet: Sheet) -> Permeability:
    from rampdesign_seepage.lab.provider import provide

    return provide(table, folder, sheet)


def _note_section(permeability: Permeability, writer: Any) -> None:
    from rampdesign_seepage.note import note_section

    note_section(permeability, writer)


PLUGIN = Plugin(
    commands={"seepage": _commands},
    providers={"grading": _from_grading, "lab": _from_lab},
    note_section=_note_section,
    wording=FOLDER,
)
