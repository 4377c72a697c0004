import itertools
import json
import tomllib

import numpy as np
import pytest

import rampdesign as rd
from rampdesign.mechanics.slip import circle
from rampdesign.study import sweep
from support import EXAMPLES, WALLS, case

HEELS, TOES = np.arange(0.3, 1.5, 0.1).round(2), [0, 0.2, 0.4]


def best_of_grid(project, free):
    """The least (area, utilisation) that passes, by checking every variant singly."""
    found = []
    for values in itertools.product(*free.values()):
        variant = project.with_values(dict(zip(free, values, strict=True)))
        wall, result = variant.segments[0].wall, rd.check(variant)
        stem = wall.top_width + wall.back_batter / 2
        width = wall.toe + wall.top_width + wall.back_batter + wall.heel
        area = width * wall.base_thickness + stem * (wall.height - wall.base_thickness)
        found += [(round(area, 9), result.utilisation, values)] * result.passed
    return min(found)


@pytest.mark.parametrize(
    ("name", "free"),
    [
        ("cantilever", {"wall.heel": HEELS, "wall.toe": TOES}),
        ("gravity", {"wall.back_batter": HEELS[:7], "wall.top_width": [0.4, 0.5, 0.6]}),
        ("cantilever", {"wall.heel": HEELS[3:8], "soils.fill.kind": ["fine-sand", "gravel"]}),
    ],
)
def test_it_is_the_best_of_the_full_grid(name, free, monkeypatch):
    monkeypatch.setattr(sweep, "BLOCK", 7)
    area, utilisation, values = best_of_grid(case(name), free)
    best = rd.size(case(name), free)
    assert best.values == dict(zip(free, values, strict=True))
    assert (best.area, best.result.utilisation) == pytest.approx((area, utilisation))


def test_the_circle_is_searched_only_where_the_rest_passes_and_it_can_govern(monkeypatch):
    factors = {"eurocode.factors": {"DA3": {"friction": 2.6}}}
    project, free = case("eurocode", factors), {"wall.heel": np.arange(0.4, 4, 0.4).round(1)}
    without = rd.size(project.with_values({"eurocode.global_stability": False}), free)
    expected = best_of_grid(project, free)[2][0]
    searched, search = [], circle.critical_circle
    monkeypatch.setattr(
        circle,
        "critical_circle",
        lambda body, *rest, **named: searched.append(body) or search(body, *rest, **named),
    )
    assert rd.size(project, free).values["wall.heel"] == expected > without.values["wall.heel"]
    heels = [body.site.segment.wall.heel for body in searched]
    assert (min(heels), max(heels)) == (without.values["wall.heel"], expected)


def test_when_nothing_passes_it_says_what_stops_the_nearest(run):
    arguments = ["--free=wall.heel=0.1:0.4:0.1", "--set=ground.allowable_pressure=10000"]
    done = run("size", WALLS / "cantilever.toml", *arguments, "--write", "x.toml")
    assert done.exit_code == 1 and "x.toml is not written" in done.stderr
    text = " ".join(done.stdout.split())
    assert "stopped by sliding" in text and "at 138 %: wall.heel = 0.4" in text
    best = rd.size(case(), {"wall.heel": [0.1, 0.4, -1]}).to_dict()
    assert (best["values"], best["area"], best["nearest"]) == (None, None, {"wall.heel": 0.4})


def test_no_possible_variant_is_bad_input():
    with pytest.raises(rd.InputError, match=r"(?s)no variant is possible.*wall\.heel"):
        rd.size(case(), {"wall.heel": [-1, -2]})


def test_write_keeps_the_comments_and_mends_the_paths(run, tmp_path):
    source = next(path for path in EXAMPLES if path.stem == "drainage")
    done = run("size", source, "--free", "wall.heel=1:5:0.25", "--write", "sized.toml")
    assert done.exit_code == 0
    before, after = (
        path.read_text("utf-8").splitlines() for path in (source, tmp_path / "sized.toml")
    )
    changed = [new.split()[0] for old, new in zip(before, after, strict=True) if old != new]
    assert changed == ["permeability", "permeability", "heel"]
    heel = tomllib.loads("\n".join(after))["wall"]["heel"]
    assert f"wall.heel = {heel:g}" in done.stdout
    assert run("check", "sized.toml").exit_code == 0


def test_a_table_of_standard_walls(run, tmp_path):
    arguments = ["size", WALLS / "cantilever.toml", "--free", "wall.heel=0.3:1.4:0.1"]
    arguments += [
        "--vary",
        "wall.height=0.5,1.5,2.5",
        "--vary",
        "loads[0].vehicle=truck-3200,tracked-60000",
    ]
    done = run(*arguments, "--json")
    walls = json.loads(done.stdout)["walls"]
    assert done.exit_code == 1 and [bool(wall["values"]) for wall in walls] == [0, 0, 1, 1, 1, 0]
    for wall in walls[2:5]:
        heel = best_of_grid(case(values=wall["vary"]), {"wall.heel": HEELS})[2][0]
        assert wall["values"] == {"wall.heel": heel}
    lines = run(*arguments, "-o", "walls.csv").stdout.splitlines()
    saved = (tmp_path / "walls.csv").read_text().splitlines()
    assert saved[3].startswith(f"1.5,truck-3200,{walls[2]['values']['wall.heel']},")
    assert lines[0].split() == ["height", "vehicle", "heel", "area", "use", "governs"]
    assert lines[2].endswith("invalid") and len(lines) == 11
    assert lines[-1] == "Not checked: reinforcement, global, settlement"


def test_it_prints_the_warnings_of_the_wall_that_it_chose(run):
    """Only the variants with joints over 20 m apart need a temperature."""
    fixed = ["size", WALLS / "cantilever.toml", "--free=wall.heel=1.5,2"]
    long, short = (run(*fixed, "--set=wall.length=30", f"--free=wall.length={x}") for x in (21, 20))
    assert (long.exit_code, short.exit_code, short.stderr) == (0, 0, "")
    (line,) = long.stderr.splitlines()
    assert "21.00 m apart" in line and line.endswith("[temperature-required]")
    assert long.stdout.splitlines()[-2].startswith("Not checked: reinforcement")


def test_a_table_of_standard_walls_tells_each_warning_once_and_saves_the_codes(run, tmp_path):
    arguments = ["--free=wall.heel=1.5,2", "--vary=wall.length=20,21,22", "-o", "walls.csv"]
    (line,) = run("size", WALLS / "cantilever.toml", *arguments).stderr.splitlines()
    assert "first for 21" in line and line.endswith("[temperature-required]")
    saved = (tmp_path / "walls.csv").read_text("utf-8-sig").splitlines()
    codes = [row.split(",")[-1] for row in saved]
    assert codes == ["warnings", "", "temperature-required", "temperature-required"]


@pytest.mark.parametrize(("name", "path"), [("too-narrow", "heel"), ("gravity", "back_batter")])
def test_a_failing_check_gives_the_least_change(run, name, path):
    (line,) = [x for x in run("check", WALLS / f"{name}.toml").stdout.splitlines() if "would" in x]
    assert line.startswith(f"It would pass with wall.{path} = ")
    value = float(line.split()[6])
    assert rd.check(case(name, {f"wall.{path}": value})).passed
    assert not rd.check(case(name, {f"wall.{path}": value - 0.01})).passed


def test_a_crest_that_slides_is_mended_by_its_own_width(run):
    run("init", "--type", "gravity")
    heavy = ["--set", "loads[0].vehicle=tracked-40000", "--set", "wall.back_batter=1.5"]
    assert "It would pass with wall.top_width = 0.6" in run("check", "ramp.toml", *heavy).stdout
