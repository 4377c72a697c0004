"""Projects from files as people save them, from scripts, and with changed values."""

import json
import tomllib

import jsonschema
import pytest

import rampdesign as rd
from rampdesign.model.schema import units
from support import EXAMPLES, KG, WALLS, built, case, surcharge, tables

TITLE = {"cp1250": "Rampa boczna w Łodzi, ścianka oporowa", "cp1251": "Боковая рампа, путь 12"}
TEXT = (WALLS / "cantilever.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250", "cp1251"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_any_usual_encoding(tmp_path, encoding, newline):
    title = TITLE.get(encoding, " ".join(TITLE.values()))
    text = f'{TEXT}\n[project]\ntitle = "{title}"\n'.replace("\n", newline)
    (tmp_path / "ramp.toml").write_bytes(text.encode(encoding))
    assert rd.load(tmp_path / "ramp.toml") == case(values={"project.title": title})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"medium-sand"', '"Medium Sand"'),
        ('"truck-7000"', '" Truck 7000 "'),
        ('soil = "fill"', 'soil = "FILL"'),
        ("[wall]", "[Wall]"),
        ("top_width", "Top-Width"),
        ("2.3", '"2,3"'),
        ("2.3", '"230\xa0cm"'),
        ("heel = 1.0", "heel\xa0=\xa01"),
        ("format = 1", ""),
    ],
)
def test_other_spellings_give_the_same_result(tmp_path, old, new):
    (tmp_path / "ramp.toml").write_text(TEXT.replace(old, new), encoding="utf-8")
    found = rd.check(rd.load(tmp_path / "ramp.toml")).utilisation
    assert found == pytest.approx(1 / 1.257, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("25 cm", units.LENGTH, 0.25),
        ("2 500 mm", units.LENGTH, 2.5),
        ("1,250 m", units.LENGTH, 1.25),
        ("900 kG/m2", units.PRESSURE, 900 * KG),
        ("2 kG/cm²", units.PRESSURE, 196.133),
        ("0,2 MPa", units.PRESSURE, 200),
        ("15 кПа", units.PRESSURE, 15),
        ("1,85 t/m³", units.UNIT_WEIGHT, 1850 * KG),
        ("1.85 g/cm^3", units.UNIT_WEIGHT, 1850 * KG),
        ("5 m/d", units.SPEED, 5 / 86400),
        ("3.6 mm/h", units.SPEED, 1e-6),
        ("130 dm3/(s·ha)", units.SPEED, 1.3e-5),
        ("1e-3 cm/s", units.SPEED, 1e-5),
        ("−2 t", units.FORCE, -2000 * KG),
        ("0.5 rad", units.ANGLE, 28.6478898),
        ("50 %", units.RATIO, 0.5),
    ],
)
def test_units(text, dimension, value):
    assert units.parse_quantity(text, dimension) == pytest.approx(value, rel=1e-7)


def scripted():
    wall = rd.Wall(
        type="cantilever",
        material="reinforced-concrete-vibrated",
        height=2.3,
        top_width="25 cm",
        toe=0.3,
        heel=1,
        base_thickness=0.3,
    )
    ground = rd.Ground(backfill=[rd.Layer(soil="fill")], foundation="ground", embedment=1)
    segment = rd.Segment(
        wall=wall, ground=ground, loads=[rd.Load(type="vehicle", vehicle="truck-7000")]
    )
    soils = {
        "fill": rd.Soil(kind="medium-sand"),
        "ground": rd.Soil(unit_weight=19, friction_angle=31),
    }
    return rd.Project(soils=soils, segments=[segment])


def test_a_script_builds_the_same_project_as_the_file():
    assert scripted() == case()
    values = {"wall.heel": 0.4, "loads[0].vehicle": "truck-3200"}
    assert scripted().with_values(values).segments[0].wall == case("too-narrow").segments[0].wall
    assert rd.sweep(scripted(), {"wall.heel": [0.4, 1]})["passed"].tolist() == [False, True]


def test_with_values_leaves_the_original_alone():
    project = case()
    changed = project.with_values({"wall.heel": "40 cm"})
    assert (changed, project) == (case("too-narrow"), case())
    assert project.with_values({"loads[0]": None}).segments[0].loads == ()


@pytest.mark.parametrize("loads", [0.0, []])
def test_a_change_to_an_entry_is_never_lost_with_its_list(loads):
    with pytest.raises(rd.InputError, match="not both at once"):
        case(values={"loads": loads, "loads[0].vehicle": "truck-3200"})


def test_segments_replace_keys_and_add_loads():
    own = {"name": "yard", "wall": {"heel": 0.4}, "loads": [surcharge(3)]}
    project = built(tables(segments=[{"name": "platform"}, own]))
    platform, yard = project.segments
    assert (platform.wall, yard.wall) == (
        case().segments[0].wall,
        case("too-narrow").segments[0].wall,
    )
    assert [load.type for load in yard.loads] == ["vehicle", "surcharge"]
    result = rd.check(project)
    assert [segment.passed for segment in result.segments] == [True, False] and not result.passed
    assert result.utilisation == result.segments[1].utilisation
    assert rd.check(project, segment="Platform").passed
    heels = project.with_values({"wall.heel": 2, "segments.yard.wall.toe": 1}).segments
    assert [(s.wall.heel, s.wall.toe) for s in heels] == [(2, 0.3), (0.4, 1)]
    with pytest.raises(rd.InputError, match="did you mean `yard`"):
        rd.check(project, segment="yrd")


def test_a_change_that_every_segment_overrides_is_refused():
    project = built(tables(segments=[{"name": "a", "wall": {"heel": 1.1}}]))
    with pytest.raises(rd.InputError, match=r"segments\[0\]\.wall\.heel"):
        project.with_values({"wall.heel": 2})


def test_the_schema_takes_good_files_and_finds_typos(run):
    schema = json.loads(run("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    for path in (*EXAMPLES, *WALLS.glob("*.toml")):
        validator.validate(tomllib.loads(path.read_text(encoding="utf-8")))
    for old, new in (("heel", "heal"), ("medium-sand", "sand"), ("19.0", "1900")):
        assert not validator.is_valid(tomllib.loads(TEXT.replace(old, new)))
