"""What the calculation rests on, and how to run it again."""

from collections.abc import Sequence

from rampdesign.model.project import source_of
from rampdesign.report.document.writer import Writer
from rampdesign.report.note.inputs import Input
from rampdesign.report.text.words import joined
from rampdesign.study.result import Result, calculation_of
from rampdesign.version import VERSION


def basis(writer: Writer, result: Result, inputs: Sequence[Input]) -> None:
    words, project = writer.words, result.project
    calculations = [calculation_of(segment) for segment in result.segments]
    segments = [one.site.segment for one in calculations]
    keys = ["bn", "scope"]
    keys += ["bn-scope"] * any("ec7" not in segment.analysis.standards for segment in segments)
    keys += ["backwards"] * any((load.horizontal or 0) < 0 for s in segments for load in s.loads)
    writer.text(joined(*(words(f"text.{key}") for key in keys), between=" "))
    if any("ec7" in segment.analysis.standards for segment in segments):
        omitted = "" if project.eurocode.global_stability else words("text.no-global")
        writer.text(
            joined(words("text.ec7", approach=project.eurocode.approach), omitted, between=" ")
        )
    writer.text(words("text.frame"))
    writer.text(words("text.assumptions"))
    choices = dict.fromkeys(choice for one in calculations for choice in one.working.assumptions)
    writer.bullets(words(f"assumption.{choice}") for choice in choices)

    name = next(one.name for one in inputs if one.to_run)
    command = f'rampdesign check "{name}"' if " " in name else f"rampdesign check {name}"
    if len(result.segments) < len(project.segments):
        command += f' --segment "{result.segments[0].name}" --pdf note.pdf'
    writer.text(words("text.program", version=VERSION, command=command))
    source = source_of(project)
    if source and source.changes:
        changes = "; ".join(
            f"{path} = {value}".replace("'", '"') for path, value in source.changes.items()
        )
        writer.text(words("text.changes", changes=changes))
    input_table(writer, inputs)


def input_table(writer: Writer, inputs: Sequence[Input]) -> None:
    writer.table(
        [writer.words("column.file"), "SHA-256"], [[one.name, one.digest] for one in inputs], "<<"
    )
