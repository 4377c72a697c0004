"""What every command prints with: results to standard output, the rest to standard error."""

import json
from collections.abc import Iterable, Sequence

import click

WIDTH = 80


def print_json(document: object) -> None:
    """Strict JSON in ASCII, which any console and any reader can take."""
    click.echo(json.dumps(document, allow_nan=False))


def warn(message: str) -> None:
    click.echo(f"warning: {printable(message)}", err=True)


def printable(text: str) -> str:
    """A user's text without the control characters that would garble a terminal."""
    return "".join(c if c.isprintable() else " " for c in text)


def shortened(text: str, width: int) -> str:
    text = printable(text)
    return text if len(text) <= width else text[: max(width - 3, 1)] + "..."


def table_lines(header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> list[str]:
    """A plain table. `align` has `<` or `>` for each column. The widest are cut to fit 80."""
    cells = [list(header), *(list(row) for row in rows)]
    widths = [max(len(row[i]) for row in cells) for i in range(len(header))]
    while sum(widths) + 2 * (len(widths) - 1) > WIDTH:
        widths[widths.index(max(widths))] -= 1
    cells.insert(1, ["-" * width for width in widths])
    return [
        "  ".join(
            f"{shortened(cell, width):{side}{width}}"
            for cell, side, width in zip(row, align, widths, strict=True)
        ).rstrip()
        for row in cells
    ]
