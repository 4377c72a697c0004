"""The plugin's own PDF files, and k as they print it."""

from collections.abc import Callable
from pathlib import Path

from rampdesign.io.output import refuse_overwriting, replacing
from rampdesign.io.text import read_bytes
from rampdesign.report.document.template import load_template
from rampdesign.report.document.writer import Writer, today
from rampdesign.report.note.inputs import LARGEST, Input
from rampdesign.report.note.parts.basis import input_table
from rampdesign.report.pdf.writer import PdfWriter
from rampdesign.report.text.words import Words
from rampdesign_seepage.words import FOLDER


def k_text(k: float | None, words: Words) -> str:
    """k in m/s to three digits, or a dash."""
    return "–" if k is None else words.digits(f"{k:.2e}".replace("e-0", "e-"))


def write_report(
    kind: str, body: Callable[[Writer], None], path: str, lang: str, file: str | None = None
) -> list[str]:
    """A `grading` or `lab` report, with its data file attached. Gives any warnings."""
    writer = PdfWriter(Words(lang, folders=[FOLDER]), load_template(None))
    title = writer.words.plain(f"seepage.note.{kind}-title")
    writer.title(title, 17)
    writer.text(writer.words(f"seepage.note.{kind}-basis"))
    inputs = []
    if file is not None:
        refuse_overwriting(path, file)
        inputs = [Input(Path(file).name, read_bytes(file, LARGEST))]
        input_table(writer, inputs)
    body(writer)
    content = writer.rendered(title, today(), "", today(), [one[:2] for one in inputs])
    with replacing(path) as stream:
        stream.write(content)
    return writer.words.complaints()
