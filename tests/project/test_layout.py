"""The shape of the source that no linter holds."""

import tomllib

from support import ROOT

SOURCES = [*ROOT.glob("rampdesign/**/__init__.py"), *ROOT.glob("plugins/**/__init__.py")]


def test_the_wheel_lists_every_package():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    found = {".".join(path.parent.relative_to(ROOT).parts) for path in SOURCES}
    found = {name.removeprefix("plugins.") for name in found} | {"rampdesign_templates"}
    assert set(project["tool"]["setuptools"]["packages"]) == found


def test_no_folder_is_crowded():
    sizes = {path.parent.name: len(list(path.parent.glob("[a-z]*.py"))) for path in SOURCES}
    assert {name: size for name, size in sizes.items() if size > 16} == {}
