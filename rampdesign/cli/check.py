"""`rampdesign check`."""

import click

from rampdesign.cli import options
from rampdesign.cli.console import WIDTH, language, print_json, say, shortened, warn
from rampdesign.cli.verdict import print_warnings, verdict_lines
from rampdesign.errors import InputError
from rampdesign.study.check import check


@click.command("check")
@options.project_file
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.option("--steps", is_flag=True, help="Add each step of the working.")
@click.option("--pdf", metavar="OUT", help="Write the calculation note.")
@language
@click.option("--template", metavar="T", help="The note's template: full, short, or your own file.")
@options.set_values
@click.option("--segment", metavar="NAME", help="Check this segment alone.")
@click.pass_context
def command(
    ctx: click.Context,
    file: str,
    as_json: bool,
    steps: bool,
    pdf: str | None,
    lang: str,
    template: str | None,
    changes: tuple[str, ...],
    segment: str | None,
) -> None:
    """Check the walls of a project file, and write the note.

    \b
    Example:
      rampdesign check ramp.toml --set wall.heel=1.2 --pdf note.pdf --lang pl
    """
    if template is not None and pdf is None:
        raise InputError("--template shapes the note; add --pdf OUT to write one")
    result = check(options.opened(file, changes), segment=segment)
    if pdf is not None:
        from rampdesign.report.note.note import note_written

        for message in note_written(result, pdf, lang, template):
            warn(message)
    print_warnings(result)
    if as_json:
        print_json(result.to_dict(steps=steps))
    else:
        wrote = [f"Wrote {shortened(pdf, WIDTH - 6)}"] if pdf else []
        say(*verdict_lines(result, steps=steps, before_verdict=wrote))
    ctx.exit(0 if result.passed else 1)
