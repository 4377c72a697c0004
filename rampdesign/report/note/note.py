"""The calculation note."""

import os
import warnings
from itertools import groupby

from rampdesign.errors import InputError, quoted
from rampdesign.io.output import refuse_overwriting, replacing
from rampdesign.report.document.template import load_template
from rampdesign.report.document.writer import Writer, today
from rampdesign.report.note.inputs import inputs_of
from rampdesign.report.note.parts import (
    basis,
    checks,
    design_forces,
    first_page,
    forces,
    reinforcement,
    setting,
)
from rampdesign.report.pdf.writer import PdfWriter
from rampdesign.report.text.naming import load_titles
from rampdesign.report.text.words import Words
from rampdesign.study.result import Result, SegmentResult, calculation_of, ends_of, total_quantities
from rampdesign.study.schedule import schedule_of

# For each segment: the section's name, whether it has anything to say, and what writes it.
PARTS = {
    "materials": (None, setting.materials),
    "loads": (None, setting.loads),
    "water": (setting.has_water, setting.water),
    "pressure": (None, forces.pressure),
    "forces": (None, forces.forces),
    "combinations": (None, checks.combinations),
    "checks": (None, checks.checks),
    "design-forces": (design_forces.has_design_forces, design_forces.design_forces),
    "reinforcement": (reinforcement.has_reinforcement, reinforcement.reinforcement),
    "temperature": (design_forces.has_temperature, design_forces.temperature),
}
LAST_LINES = 3  # stay together, so that no single line gets a page


def write_note(
    result: Result,
    path: str | os.PathLike[str],
    lang: str = "en",
    *,
    template: str | os.PathLike[str] | None = None,
) -> None:
    """Write the note as a PDF, in `en` or `pl`. `template` is `full`, `short`, or your own file."""
    if not isinstance(result, Result):
        raise InputError(f"{quoted(result)} is not a result; get one from `rampdesign.check`")
    for message in note_written(result, path, lang, template):
        warnings.warn(message, stacklevel=2)


def note_written(
    result: Result, path: str | os.PathLike[str], lang: str, template: str | os.PathLike[str] | None
) -> list[str]:
    """Write the note, and give any warnings about its text."""
    style, inputs = load_template(template), inputs_of(result)
    refuse_overwriting(path, *(one.path for one in inputs if one.path), *filter(None, [template]))
    plugins = [found.plugin for s in result.segments for found in calculation_of(s).soils.values()]
    folders = dict.fromkeys(plugin.wording for plugin in plugins if plugin and plugin.wording)
    words = Words(lang, style.wording.get(lang), folders)
    writer, job = PdfWriter(words, style), result.project.project
    day = job.date or today()
    by_segment = groupby(schedule_of(result), key=lambda mark: mark.segment)
    writer.marks = {name: list(marks) for name, marks in by_segment}
    first_page.first_page(writer, result, day)
    several = len(result.segments) > 1 or len(ends_of(result.segments[0])) > 1
    own = [name for name in style.sections if name in PARTS]
    for name in style.sections:
        if name == "contents":
            writer.contents()
            continue
        writer.end_first_page()
        if name == "basis":
            writer.heading(words("section.basis"))
            basis.basis(writer, result, inputs)
        elif name == "quantities":
            if any(total_quantities(result)):
                writer.heading(words("section.quantities"))
                reinforcement.quantities(writer, result)
        elif not several:
            _part(writer, result.segments[0], name, 0)
        elif name == own[0]:
            for segment in (end for one in result.segments for end in ends_of(one)):
                writer.heading(words("note.segment", name=segment.name), room=150)
                first_page.segment_summary(writer, segment)
                for part in own:
                    _part(writer, segment, part, 1)
    writer.keep_with_next(LAST_LINES)
    revision = job.revision and f"{words('note.revision')} {job.revision}"
    reference = " · ".join(filter(None, (job.number, revision, day)))
    files = [(one.name, one.content) for one in inputs]
    content = writer.rendered(
        job.title or words.plain("note.title"), reference, job.designer, day, files
    )
    with replacing(path) as stream:
        stream.write(content)
    return words.complaints()


def _part(writer: Writer, segment: SegmentResult, name: str, level: int) -> None:
    calculation, (wanted, write) = calculation_of(segment), PARTS[name]
    if wanted is None or wanted(calculation):
        writer.aliases = load_titles(calculation.site, writer.words)
        writer.heading(writer.words(f"section.{name}"), level, 85)
        write(writer, calculation)
