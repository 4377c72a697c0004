"""Mutation testing of the mechanics, the standards, the permeability formulas and the note's parts.

    pip install coverage
    python scripts/mutate.py [EARLIER-OUTPUT] > survivors.txt
    python scripts/mutate.py --only 'rampdesign/report/*' --tests tests/report --sample 100

Each operator, comparison, number and flag is changed in turn, and each two neighbours in a tuple, a
list or a call's arguments are swapped. That is done in a forked copy of one pytest session, and the
tests that reach the line are run, quickest first. A change that outlives the quick tests is tried
on a set of varied walls. If it moves none of their results by 0.5 % (for a part of the note: no
letter of their notes) it is printed as `quiet`. Else it meets the rest of the tests, and if it
outlives those it is printed as `ALTERS`. Given an earlier output, only the changes in it are tried.

General tools start the tests anew for each change, which here would take days. It needs a Unix.
"""

import argparse
import ast
import gc
import importlib
import multiprocessing
import os
import random
import signal
import sys
import tempfile
import time
from collections.abc import Iterator
from fnmatch import fnmatch
from itertools import pairwise
from multiprocessing.connection import Connection
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple

import coverage
import numpy as np
import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, given, settings

import rampdesign as rd

ROOT = Path(__file__).parents[1]
NOTE = ROOT / "rampdesign" / "report" / "note" / "parts"
# Names or globs, without `.py`, at any depth in the plugin: `curve`, `lab/methods`, `formulas/*`.
FORMULAS = "formulas/* lab/preparation lab/methods lab/layers"
GLOBS = [
    "rampdesign/mechanics/**/*.py",
    "rampdesign/standards/**/*.py",
    "rampdesign/report/note/parts/**/*.py",
    *(f"plugins/rampdesign_seepage/**/{name}.py" for name in FORMULAS.split()),
]
QUICK = 2.5  # seconds
OPPOSITES = {ast.Add: ast.Sub, ast.Mult: ast.Div, ast.And: ast.Or, ast.BitAnd: ast.BitOr}
OPPOSITES |= {ast.Lt: ast.Gt, ast.LtE: ast.GtE, ast.Eq: ast.NotEq, ast.Is: ast.IsNot}
OPPOSITES |= {"min": "max", "minimum": "maximum", "sin": "cos", "anywhere": "everywhere"}
OPPOSITES |= {b: a for a, b in OPPOSITES.items()} | {ast.USub: ast.UAdd}
SYMMETRIC = {"min", "max", "minimum", "maximum", "hypot"}  # their arguments' order is no fault


class Mutant(NamedTuple):
    path: Path
    index: int  # among the file's changes
    line: int | None  # None for a constant
    name: str


def files(only: list[str] | None) -> list[Path]:
    """A glob that finds nothing is an error, so that a file that moves is not left out unseen."""
    found = {glob: sorted(ROOT.glob(glob)) for glob in GLOBS}
    paths = [p for group in found.values() for p in group if p.name != "__init__.py"]
    chosen = {g: [p for p in paths if fnmatch(str(p.relative_to(ROOT)), g)] for g in only or ["*"]}
    if empty := [glob for glob, group in (found | chosen).items() if not group]:
        sys.exit(f"no file to change matches {', '.join(empty)}")
    return list(dict.fromkeys(path for group in chosen.values() for path in group))


def change(node: ast.AST) -> tuple[str, Any] | None:
    """The attribute of a node to change, and its new value; None if there is nothing to change."""
    if type(getattr(node, "op", None)) in OPPOSITES:
        return "op", OPPOSITES[type(node.op)]()
    if isinstance(node, ast.Compare) and type(node.ops[0]) in OPPOSITES:
        return "ops", [OPPOSITES[type(node.ops[0])](), *node.ops[1:]]
    if isinstance(node, ast.Attribute) and node.attr in OPPOSITES:
        return "attr", OPPOSITES[node.attr]
    if isinstance(node, ast.Name) and node.id in OPPOSITES:
        return "id", OPPOSITES[node.id]
    if isinstance(node, ast.Constant) and isinstance(node.value, bool):
        return "value", not node.value
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        whole = (isinstance(node.value, int) and node.value < 20) or node.value == 0
        return "value", node.value + 1 if whole else node.value * 1.1
    return None


def swaps(node: ast.AST) -> Iterator[tuple[str, list[ast.expr], str]]:
    """As `change`, with a name, for each two neighbours that differ."""
    key = {ast.Tuple: "elts", ast.List: "elts", ast.Call: "args"}.get(type(node))
    if key is None or (key == "args" and ast.unparse(node.func).split(".")[-1] in SYMMETRIC):
        return
    parts = getattr(node, key)
    for i, (a, b) in enumerate(pairwise(map(ast.unparse, parts))):
        if a != b:
            swapped = [*parts[:i], parts[i + 1], parts[i], *parts[i + 2 :]]
            yield key, swapped, f"Swap `{a[:50]}` with `{b[:50]}`"


def places(tree: ast.Module) -> Iterator[tuple[ast.AST, ast.stmt]]:
    """Each node that runs, in a function or a constant, with its top-level statement."""
    for statement in tree.body:
        if isinstance(statement, ast.Assign):
            yield from ((node, statement) for node in ast.walk(statement.value))
        for function in statement.body if isinstance(statement, ast.ClassDef) else [statement]:
            for part in function.body if isinstance(function, ast.FunctionDef) else ():
                notes = [getattr(n, "annotation", None) for n in ast.walk(part)]
                skipped = {node for note in notes if note for node in ast.walk(note)}
                skipped |= {n.value for n in ast.walk(part) if getattr(n, "arg", "") == "strict"}
                yield from ((node, statement) for node in ast.walk(part) if node not in skipped)


def changes(tree: ast.Module) -> Iterator[tuple[ast.AST, ast.stmt, str, Any, str]]:
    """Each change: the node, its statement, the attribute, its new value, and a name."""
    for node, statement in places(tree):
        if found := change(node):
            yield node, statement, *found, f"{type(node).__name__} `{ast.unparse(node)[:50]}`"
        yield from ((node, statement, *swap) for swap in swaps(node))


def module_of(path: Path) -> ModuleType:
    parts = path.relative_to(ROOT).with_suffix("").parts
    return importlib.import_module(".".join(parts[parts[0] == "plugins" :]))


def mutants(paths: list[Path]) -> Iterator[Mutant]:
    for path in paths:
        lines = path.read_text(encoding="utf-8").splitlines()
        for index, (node, statement, *_, what) in enumerate(changes(ast.parse("\n".join(lines)))):
            name = f"{path.relative_to(ROOT)} | {what} | {lines[node.lineno - 1].strip()}"
            line = None if isinstance(statement, ast.Assign) else node.lineno
            yield Mutant(path, index, line, name)


def codes_in(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        yield from codes_in(constant) if isinstance(constant, CodeType) else ()


def apply(path: Path, index: int, functions: list[FunctionType]) -> None:
    """Put one change into the running program."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    node, statement, attribute, value, _ = list(changes(tree))[index]
    setattr(node, attribute, value)
    if isinstance(statement, ast.Assign):
        own = vars(module_of(path))
        before = dict(own)
        exec(compile(ast.Module([statement], []), path, "exec"), own)
        for name in (name for name in before if own[name] is not before[name]):
            for module in [m for key, m in sys.modules.items() if key.startswith("rampdesign")]:
                if vars(module).get(name) is before[name]:
                    setattr(module, name, own[name])
    new = {(c.co_qualname, c.co_firstlineno): c for c in codes_in(compile(tree, path, "exec"))}
    for function in functions:
        if (code := function.__code__).co_filename == str(path):
            function.__code__ = new[code.co_qualname, code.co_firstlineno]


def fails(item: pytest.Item) -> bool:
    return any(report.failed for report in runtestprotocol(item, log=False))


def varied_walls() -> list[rd.Project]:
    from random_walls import walls
    from support import EXAMPLES, built

    projects = list(map(rd.load, [*EXAMPLES, *ROOT.glob("tests/cases/*/*.toml")]))

    @settings(max_examples=48, derandomize=True)
    @given(walls(least_loads=1, most_loads=6))
    def add(document: dict[str, Any]) -> None:
        if len(projects) % 3 == 0:
            document["analysis"] = {"standards": ["ec7"]}
            document["eurocode"] = {"approach": ("DA1", "DA2*", "DA3")[len(projects) // 3 % 3]}
            document["soils"]["ground"]["undrained_strength"] = (None, 50)[len(projects) % 2]
        if len(projects) % 4 == 0:
            anchor = {"anchor_depth": 0.2} if len(projects) % 8 else {}
            document["wall"] = {"type": "pile", "height": document["wall"]["height"] + 3, **anchor}
            document["ground"]["embedment"] = 3
        projects.append(built(document))

    add()
    return projects


def results(projects: list[rd.Project]) -> np.ndarray:
    """The worst utilisation of each check, the design forces, and the count of warnings."""
    found = []
    for result in map(rd.check, projects):
        found.append(len(result.warnings))
        for segment in result.to_dict()["segments"]:
            worst = {}
            for check in segment["checks"]:
                key = (*(check[k] for k in ("check", "combination", "loads")), check["level"] > 0)
                usage = check["utilisation"]
                worst[key] = max(worst.get(key, 0), 1e9 if usage is None else usage)
            members = [m for f in segment["design_forces"] for m in f.values() if type(m) is dict]
            found += [*worst.values(), *(m[key] for m in members for key in ("moment", "shear"))]
    return np.array(found)


def varied_notes() -> list[tuple[rd.Result, str, str]]:
    """The notes whose tables the tests read: each one's result, language and template."""
    from report.note.notes import CASES

    return [
        (rd.check(rd.load(ROOT / file).with_values(values)), lang, template)
        for file, values, lang, template in CASES.values()
    ]


def note_text(result: rd.Result, lang: str, template: str) -> tuple[list[str], list[Any]]:
    """Each page's text, and the cells: a number moved to an empty cell is the same text."""
    from pdf_tables import tables_of
    from support import pages_of

    with tempfile.TemporaryDirectory() as folder:
        rd.write_note(result, path := Path(folder, "note.pdf"), lang, template=template)
        return pages_of(path), tables_of(path.read_bytes())


def reaches(lines: dict[str, set[int]], path: Path, line: int | None) -> bool:
    return str(path) in lines and line in {None, *lines[str(path)]}


def survey(mutator: "Mutator", pipe: Connection) -> None:
    """Send each test's time and lines, the results of the walls, and each note's text and lines."""
    tracer = coverage.Coverage(data_file=None, include=list(map(str, mutator.paths)))
    tracer.set_option("run:disable_warnings", ["no-data-collected"])

    def traced(function: Any, *arguments: Any) -> tuple[Any, dict[str, set[int]]]:
        tracer.erase()
        with tracer.collect():
            value = function(*arguments)
        data = tracer.get_data()
        return value, {f: set(data.lines(f)) for f in data.measured_files() if data.lines(f)}

    found, first = [], {}
    for item in mutator.items:
        start = time.perf_counter()
        failed, lines = traced(fails, item)
        assert not failed, item
        found.append((time.perf_counter() - start, lines))
        # The tests of the tables share their notes: each takes the time and lines of the first.
        if note := getattr(item, "callspec", None) and item.callspec.params.get("note"):
            found[-1] = first.setdefault(note, found[-1])
    pipe.send((found, results(mutator.projects), [traced(note_text, *n) for n in mutator.notes]))


class Mutator:
    def __init__(self, chosen: list[Mutant], jobs: int) -> None:
        self.report = os.fdopen(os.dup(1), "w", buffering=1)
        self.mutants, self.jobs = chosen, jobs
        self.paths = list(dict.fromkeys(one.path for one in chosen))

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.items, context = session.items, multiprocessing.get_context("fork")
        for test in (getattr(item, "function", None) for item in self.items):
            if own := getattr(test, "_hypothesis_internal_use_settings", None):  # no shrinking
                test._hypothesis_internal_use_settings = settings(own, phases=[Phase.generate])
        list(map(module_of, self.paths))
        self.functions = [one for one in gc.get_objects() if isinstance(one, FunctionType)]
        of_note = [NOTE in path.parents for path in self.paths]
        self.projects = [] if all(of_note) else varied_walls()
        self.notes = varied_notes() if any(of_note) else []
        ours, theirs = context.Pipe()
        context.Process(target=survey, args=(self, theirs)).start()
        theirs.close()  # so that a test that fails unchanged ends the run
        (self.surveyed, self.before, self.texts), count = ours.recv(), self.jobs
        workers = [context.Process(target=self.work, args=(i, count)) for i in range(count)]
        for act in (context.Process.start, context.Process.join):
            list(map(act, workers))
        print(f"{len(self.mutants)} changes were tried", file=self.report)
        return True

    def work(self, first: int, stride: int) -> None:
        kills = [0] * len(self.items)
        for path, index, line, name in self.mutants[first::stride]:
            # A constant, or a cached value, is used by tests that never reach its line.
            seepage = "rampdesign_seepage" in path.parts
            home = "tests/seepage" if seepage else "tests/standards" if line is None else None
            home = None if NOTE in path.parents else home
            tests = [
                (seconds / (1 + 20 * kills[i]) / (100 if at_home else 1), i)
                for i, (seconds, lines) in enumerate(self.surveyed)
                if (at_home := home and self.items[i].nodeid.startswith(home))
                or reaches(lines, path, line)
            ]
            killer = multiprocessing.Value("i", -1, lock=False)
            if (child := os.fork()) == 0:
                signal.alarm(300)  # an endless loop counts as noticed
                try:
                    apply(path, index, self.functions)
                    print(self.outcome(sorted(tests), killer, path, line), name, file=self.report)
                except BaseException:
                    os._exit(1)
                os._exit(0)
            if os.waitpid(child, 0)[1]:
                kills[killer.value] += 1

    def outcome(
        self, tests: list[tuple[float, int]], killer: Any, path: Path, line: int | None
    ) -> str:
        """Raises if a test notices the change."""
        end, alters = time.perf_counter() + QUICK * (1 if line else 2), False
        for _, killer.value in tests:
            if time.perf_counter() > end and not alters:
                alters = self.alters(path, line)
                if not alters:
                    return "quiet"
            assert not fails(self.items[killer.value])
        return "ALTERS" if alters or self.alters(path, line) else "quiet"

    def alters(self, path: Path, line: int | None) -> bool:
        if "rampdesign_seepage" in path.parts:
            return False
        try:
            if NOTE in path.parents:
                return any(
                    reaches(lines, path, line) and note_text(*note) != text
                    for note, (text, lines) in zip(self.notes, self.texts, strict=True)
                )
            return not np.allclose(results(self.projects), self.before, rtol=5e-3, atol=1e-6)
        except Exception:
            return True


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    add = parser.add_argument
    add("earlier", nargs="?", type=Path, help="an earlier output: try only the changes in it")
    add("--only", action="append", metavar="GLOB", help="only these files; * crosses folders")
    add("--tests", action="append", metavar="PATH", help="only these tests")
    add("--sample", type=int, metavar="N", help="only so many changes, the same ones each time")
    add("--jobs", type=int, default=os.cpu_count(), metavar="N", help="processes side by side")
    given = parser.parse_args()
    chosen = list(mutants(files(given.only)))
    if given.earlier:
        wanted = {line.partition(" ")[2] for line in given.earlier.read_text("utf-8").splitlines()}
        chosen = [one for one in chosen if one.name in wanted]
    if given.sample is not None and given.sample < len(chosen):
        chosen = sorted(random.Random(0).sample(chosen, given.sample))
    if not chosen:
        sys.exit("there is no change to try")
    options = ["--capture=sys", "--tb=no", "--ignore=tests/cli", "-p", "no:cacheprovider"]
    os.chdir(ROOT)
    return pytest.main([*options, *(given.tests or ())], plugins=[Mutator(chosen, given.jobs)])


if __name__ == "__main__":
    sys.exit(main())
