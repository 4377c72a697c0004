"""The plugin's own PDF files, and k as they print it."""

from collections.abc import Callable
from typing import Literal

from rampdesign.toolkit import Words, Writer, write_plugin_report
from rampdesign_seepage.words import FOLDER


def k_text(k: float | None, words: Words) -> str:
    """k in m/s to three digits, or a dash."""
    return "–" if k is None else words.digits(f"{k:.2e}".replace("e-0", "e-"))


def write_report(
    kind: Literal["grading", "lab"],
    body: Callable[[Writer], None],
    path: str,
    lang: str,
    file: str | None = None,
) -> list[str]:
    """A `grading` or `lab` report, with its data file attached. Gives any warnings."""
    title, basis = f"seepage.note.{kind}-title", f"seepage.note.{kind}-basis"
    return write_plugin_report(path, Words(lang, folders=[FOLDER]), title, basis, body, file)
