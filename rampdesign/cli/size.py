"""`rampdesign size`."""

from collections.abc import Mapping
from textwrap import wrap
from typing import Any

import click

from rampdesign.cli import options
from rampdesign.cli.arguments import ranges
from rampdesign.cli.console import (
    WIDTH,
    print_json,
    printable,
    progress_bar,
    say,
    table_lines,
    warn,
)
from rampdesign.cli.verdict import described, print_warnings, verdict_lines
from rampdesign.errors import InputError
from rampdesign.model.project import Project
from rampdesign.study.size import Sizing, least_passing
from rampdesign.study.sweep import Sweep
from rampdesign.study.variants import Variants
from rampdesign.working.rounding import percent_text

LONG = 100_000  # variants
MOST_WALLS = 10_000


@click.command("size")
@options.project_file
@click.option(
    "--free",
    multiple=True,
    required=True,
    metavar="PATH=A:B:STEP",
    help="A value that may be chosen, on these steps. Repeat it for more.",
)
@click.option(
    "--vary",
    multiple=True,
    metavar="PATH=A:B:STEP|V1,V2",
    help="Size one wall for each of these values.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")
@click.option("--write", metavar="OUT.toml", help="Save the sized project, with its comments.")
@options.set_values
@click.pass_context
def command(
    ctx: click.Context,
    file: str,
    free: tuple[str, ...],
    vary: tuple[str, ...],
    as_json: bool,
    write: str | None,
    changes: tuple[str, ...],
) -> None:
    """Find the passing wall of least section area.

    \b
    Example:
      rampdesign size ramp.toml --free wall.heel=0.3:2:0.05 \\
          --free wall.toe=0:0.6:0.05 --write sized.toml
    """
    project = options.opened(file, changes)
    choices = ranges(project, free)
    if vary:
        if write is not None:
            raise InputError("--write saves one wall, and --vary sizes many; use --set instead")
        ctx.exit(0 if _standard_walls(project, choices, ranges(project, vary), as_json) else 1)
    run = Sweep(project, choices)
    with progress_bar(run.variants.count, run.variants.count > LONG) as advance:
        best = least_passing(run, advance)
    if write is not None and best.passed:
        from rampdesign.io.project_writer import save_project

        save_project(best.result.project, write)
    elif write is not None:
        warn(f"{write} is not written, since no variant passes")
    print_warnings(best.result)
    if as_json:
        print_json(best.to_dict())
    else:
        say(*_summary(best), "", *verdict_lines(best.result, hints=False))
    ctx.exit(0 if best.passed else 1)


def _shown(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _summary(best: Sizing) -> list[str]:
    values = [
        printable(f"  {path} = {_shown(value)}")
        for path, value in (best.values or best.nearest or {}).items()
    ]
    if best.passed:
        return [f"The least wall that passes has a section of {best.area:.3f} m2:", *values]
    stop = f"{described(best.result.governing)}, at {percent_text(best.result.utilisation)} %"
    return [
        *wrap(printable(f"No variant passes. The nearest is stopped by {stop}:"), WIDTH),
        *values,
    ]


def _standard_walls(
    project: Project, free: Mapping[str, Any], vary: Mapping[str, Any], as_json: bool
) -> bool:
    """One sized wall for each combination of the varied values. True if each has one."""
    if free.keys() & vary.keys():
        raise InputError(f"`{min(free.keys() & vary.keys())}` is both free and varied; choose one")
    whole = Sweep(project, {**vary, **free}).variants
    cases = Variants(project, vary)
    if cases.count > MOST_WALLS:
        raise InputError(f"--vary asks for {cases.count:,} walls; ask for {MOST_WALLS:,} at most")
    rows, codes = [], set()
    documents: list[dict[str, Any]] = []
    with progress_bar(whole.count, whole.count > LONG) as advance:
        for case in map(cases.row, range(cases.count)):
            shown = [_shown(value) for value in case.values()]
            try:
                # The fixed values go as axes of one value, so the file's own never stop them.
                best = least_passing(
                    Sweep(project, {**{k: [v] for k, v in case.items()}, **free}), advance
                )
            except InputError as error:
                warn(f"for {', '.join(shown)}: {' '.join(error.problems)}")
                rows.append([*shown, *"-" * (len(free) + 2), "invalid"])
                documents.append({"vary": case, "values": None, "area": None, "result": None})
                continue
            values = best.values and {path: best.values[path] for path in free}
            documents.append(
                {"vary": case, **best.to_dict(), "values": values}
                if as_json
                else {"values": values}
            )
            sizes = (
                [*map(_shown, values.values()), f"{best.area:.3f}"]
                if values
                else "-" * (len(free) + 1)
            )
            rows.append(
                [
                    *shown,
                    *sizes,
                    f"{percent_text(best.result.utilisation)}%",
                    best.result.governing.check,
                ]
            )
            for notice in best.result.warnings:
                if notice.code not in codes:
                    codes.add(notice.code)
                    warn(f"first for {', '.join(shown)}: {notice.message} [{notice.code}]")
    if as_json:
        print_json({"walls": documents})
    else:
        names = [path.rpartition(".")[2] for path in (*vary, *free)]
        names = names if len(set(names)) == len(names) else [*vary, *free]
        say(
            *table_lines(
                [*names, "area", "use", "governs"],
                rows,
                "<" * len(vary) + ">" * (len(free) + 2) + "<",
            )
        )
    return all(document["values"] for document in documents)
