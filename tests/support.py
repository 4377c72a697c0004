"""What the tests share: projects from plain tables, and the text of a PDF."""

import copy
import math
import tomllib
from pathlib import Path

import click
import pypdfium2

import rampdesign as rd
from rampdesign.cli.main import rampdesign
from rampdesign.model.project import read_project

ROOT = Path(__file__).parents[1]
WALLS = ROOT / "tests" / "cases" / "walls"
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))
KG = 9.80665e-3
KREY = {"analysis.strips": "krey"}
TRUCK = {"type": "vehicle", "vehicle": "truck-7000"}
PERMANENT = {"class": "permanent"}
BLOCK = {
    "type": "gravity",
    "material": "concrete",
    "unit_weight": 24,
    "height": 2,
    "top_width": 0.8,
}


def case(name="cantilever", values=None):
    return rd.load(WALLS / f"{name}.toml").with_values(values or {})


def plain(values=None):
    """A wall in round numbers, for closed forms: Ka = 1/3, B = 2.3 m, and no load at all."""
    return rd.load(ROOT / "tests" / "cases" / "plain.toml").with_values(values or {})


def result_with(*loads, **values):
    """The plain wall, checked."""
    return rd.check(plain({"loads": list(loads), **values}))


def pile(embedment, retained=1.5, values=None, **wall):
    """A pile in the plain wall's fill, which is its ground too: Ka = 1/3 and Kp = 3."""
    wall = {"type": "pile", "height": retained + embedment, **wall}
    ground = {"ground.embedment": embedment, "ground.foundation": "fill"}
    return plain({"wall": wall, **ground, **(values or {})})


def undug(embedment, retained=1.5, values=None, **wall):
    """That pile, with nothing dug away in front of it."""
    return pile(embedment, retained, {"ground.overdig": 0, **(values or {})}, **wall)


def surcharge(pressure, **keys):
    return {"type": "surcharge", "pressure": pressure, **keys}


def force(**keys):
    return {"type": "force", **keys}


def tan(degrees):
    return math.tan(math.radians(degrees))


def tables(name="cantilever", **replaced):
    """A worked case as plain tables, with some of them replaced."""
    return tomllib.loads((WALLS / f"{name}.toml").read_text(encoding="utf-8")) | replaced


def built(document):
    return read_project(copy.deepcopy(document))[0]


def checked(document):
    return rd.check(built(document))


def find(result, check, combination=None, loads="normative", level=0.0, segment=0):
    """The one row of a result with this key. A Eurocode row is found by the name of its set."""
    key = ("basic", loads) if combination is None else (combination, loads)
    (row,) = [
        one
        for one in result.segments[segment].checks
        if one.check == check
        and abs(one.level - level) < 1e-9
        and (one.combination, loads if one.standard == "ec7" else one.loads) == key
    ]
    return row


def codes(result):
    return [warning.code for warning in result.warnings]


def pages_of(path):
    document = pypdfium2.PdfDocument(Path(path).read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def keys_in(node):
    """Every key of nested tables and lists."""
    if isinstance(node, dict):
        return set(node) | keys_in(list(node.values()))
    return set().union(*map(keys_in, node)) if isinstance(node, list) else set()


def every_command(command=rampdesign, path=()):
    """Yields each command of the command line, after the words that lead to it."""
    yield path, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from every_command(command.get_command(context, name), (*path, name))


def reinforced(values=None):
    """The plain wall with bars, and nothing that it leaves unused. Its stem is 2.6 m high."""
    return plain({"water": None, "concrete.grade": "C30/37"}).with_values(values or {})


def designed(values=None):
    """That wall's segment, as JSON."""
    return rd.check(reinforced(values)).to_dict()["segments"][0]


def member_checks(segment, check=None, **details):
    return [
        one
        for one in segment["checks"]
        if one["standard"] == "ec2"
        and check in (None, one["check"])
        and details.items() <= one["details"].items()
    ]
