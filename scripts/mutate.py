"""Mutation testing of the mechanics, the standards and the permeability formulas.

    pip install coverage
    python scripts/mutate.py [EARLIER-OUTPUT] > survivors.txt

Each operator, comparison, number and flag is changed in turn, in a forked copy of one pytest
session, and the tests that reach its line are run, quickest first. A change that outlives the quick
tests is tried on a set of varied walls. If it moves none of their results by 0.5 % it is printed as
`quiet`. Else it meets the rest of the tests, and if it outlives those it is printed as `ALTERS`.
Given an earlier output, only the changes in it are tried.

General tools start the tests anew for each change, which here would take days. It needs a Unix.
"""

import ast
import gc
import importlib
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Iterator
from multiprocessing.connection import Connection
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import coverage
import numpy as np
import pytest
from _pytest.runner import runtestprotocol
from hypothesis import Phase, given, settings

import rampdesign as rd

ROOT = Path(__file__).parents[1]
FORMULAS = "formulas methods beyer curve porosity preparation calibrated lab_methods lab_layers"
FILES = [
    *sorted(ROOT.glob("rampdesign/mechanics/[a-z]*.py")),
    *sorted(ROOT.glob("rampdesign/standards/**/[a-z]*.py")),
    *(ROOT / "plugins" / "rampdesign_seepage" / f"{name}.py" for name in FORMULAS.split()),
]
QUICK = 2.5  # seconds
OPPOSITES = {ast.Add: ast.Sub, ast.Mult: ast.Div, ast.And: ast.Or, ast.BitAnd: ast.BitOr}
OPPOSITES |= {ast.Lt: ast.Gt, ast.LtE: ast.GtE, ast.Eq: ast.NotEq, ast.Is: ast.IsNot}
OPPOSITES |= {"min": "max", "minimum": "maximum", "sin": "cos", "anywhere": "everywhere"}
OPPOSITES |= {b: a for a, b in OPPOSITES.items()} | {ast.USub: ast.UAdd}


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


def module_of(path: Path) -> ModuleType:
    parts = path.relative_to(ROOT).with_suffix("").parts
    return importlib.import_module(".".join(parts[parts[0] == "plugins" :]))


def mutants() -> Iterator[tuple[Path, int, int | None, str]]:
    for path in FILES:
        lines = path.read_text(encoding="utf-8").splitlines()
        for index, (node, statement) in enumerate(places(ast.parse("\n".join(lines)))):
            if change(node):
                what = f"{type(node).__name__} `{ast.unparse(node)[:50]}`"
                name = f"{path.relative_to(ROOT)} | {what} | {lines[node.lineno - 1].strip()}"
                yield path, index, None if isinstance(statement, ast.Assign) else node.lineno, name


def codes_in(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        yield from codes_in(constant) if isinstance(constant, CodeType) else ()


def apply(path: Path, index: int, functions: list[FunctionType]) -> None:
    """Put one change into the running program."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    node, statement = list(places(tree))[index]
    setattr(node, *change(node))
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


def survey(items: list[pytest.Item], projects: list[rd.Project], pipe: Connection) -> None:
    """Send each test's time and the lines that it reaches, and the results of the walls."""
    tracer, found = coverage.Coverage(data_file=None, include=list(map(str, FILES))), []
    tracer.set_option("run:disable_warnings", ["no-data-collected"])
    for item in items:
        tracer.erase()
        start = time.perf_counter()
        with tracer.collect():
            assert not fails(item), item
        data = tracer.get_data()
        lines = {file: set(data.lines(file)) for file in data.measured_files() if data.lines(file)}
        found.append((time.perf_counter() - start, lines))
    pipe.send((found, results(projects)))


class Mutator:
    def __init__(self, wanted: set[str] | None) -> None:
        self.report = os.fdopen(os.dup(1), "w", buffering=1)
        self.mutants = [one for one in mutants() if wanted is None or one[3] in wanted]

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        self.items, context = session.items, multiprocessing.get_context("fork")
        for test in (getattr(item, "function", None) for item in self.items):
            if own := getattr(test, "_hypothesis_internal_use_settings", None):  # no shrinking
                test._hypothesis_internal_use_settings = settings(own, phases=[Phase.generate])
        list(map(module_of, FILES))
        self.functions = [one for one in gc.get_objects() if isinstance(one, FunctionType)]
        self.projects, (ours, theirs) = varied_walls(), context.Pipe()
        context.Process(target=survey, args=(self.items, self.projects, theirs)).start()
        (self.surveyed, self.before), count = ours.recv(), os.cpu_count()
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
            tests = [
                (seconds / (1 + 20 * kills[i]) / (100 if at_home else 1), i)
                for i, (seconds, lines) in enumerate(self.surveyed)
                if (at_home := home and self.items[i].nodeid.startswith(home))
                or (str(path) in lines and line in {None, *lines[str(path)]})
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
        end = time.perf_counter() + QUICK * (1 if line else 2)
        of_walls, alters = "rampdesign_seepage" not in path.parts, False
        for _, killer.value in tests:
            if time.perf_counter() > end and not alters:
                alters = of_walls and self.alters()
                if not alters:
                    return "quiet"
            assert not fails(self.items[killer.value])
        return "ALTERS" if alters or (of_walls and self.alters()) else "quiet"

    def alters(self) -> bool:
        try:
            return not np.allclose(results(self.projects), self.before, rtol=5e-3, atol=1e-6)
        except Exception:
            return True


if __name__ == "__main__":
    lines = Path(sys.argv[1]).read_text("utf-8").splitlines() if sys.argv[1:] else None
    mutator = Mutator(lines and {line.partition(" ")[2] for line in lines})
    options = ["--capture=sys", "--tb=no", "--ignore=tests/cli", "-p", "no:cacheprovider"]
    os.chdir(ROOT)
    sys.exit(pytest.main(options, plugins=[mutator]))
