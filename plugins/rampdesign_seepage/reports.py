"""The plugin's own PDF files, and its section of the wall's note."""

from collections.abc import Callable
from pathlib import Path

from rampdesign.io.output import refuse_overwriting, replacing
from rampdesign.io.text import read_bytes
from rampdesign.plugin import Permeability
from rampdesign.report.document.template import load_template
from rampdesign.report.document.writer import Writer, today
from rampdesign.report.note.inputs import LARGEST, Input
from rampdesign.report.note.parts.basis import input_table
from rampdesign.report.pdf.writer import PdfWriter
from rampdesign.report.text.words import Words
from rampdesign_seepage.grading_pages import sample_section
from rampdesign_seepage.lab_pages import layers_section
from rampdesign_seepage.words import FOLDER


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


def note_section(permeability: Permeability, writer: Writer) -> None:
    """Where a soil's k came from. The core prints the steps after it."""
    words, source = writer.words, permeability.source
    k = words.number(permeability.k, "m/s")
    if source["from"] == "lab":
        writer.text(words("seepage.note.from-lab", file=source["file"], k=k))
        layers_section(writer, permeability.detail)
    else:
        method = (
            words.plain("seepage.note.low-bound")
            if source["method"] == "calibrated"
            else source["method"]
        )
        writer.text(
            words(
                "seepage.note.from-grading",
                file=source["file"],
                sample=source["sample"],
                k=k,
                method=method,
            )
        )
        sample_section(writer, permeability.detail, permeability.k)
