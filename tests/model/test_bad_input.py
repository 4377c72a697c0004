"""Bad input names the file, the key and the cure."""

import math

import attrs
import pytest

import rampdesign as rd
from support import WALLS, built, case, force, surcharge, tables

TEXT = (WALLS / "cantilever.toml").read_text(encoding="utf-8")
POLYGON = {"type": "polygon", "material": "concrete"}
PILE = {"type": "pile", "height": 3}
TRACK = {"type": "track", "gauge": 1435, "side": "behind"}
GROUND = {"soil": "ground"}
EC7 = {"analysis.standards": ["ec7"]}
FAULTS = [
    ({"wall.heel": "3 kPa"}, "wall.heel", "is a pressure, not a length"),
    ({"wall.heel": "3 furlongs"}, "wall.heel", "unknown unit"),
    ({"wall.heel": -1}, "wall.heel", "negative"),
    ({"wall.heel": math.nan}, "wall.heel", "not a finite number"),
    ({"wall.heel": True}, "wall.heel", "write a number"),
    ({"wall.heel": "1,200 mm"}, "wall.heel", "two ways"),
    ({"wall.height": 230}, "wall.height", '"230 cm"'),
    ({"loads": [TRACK | {"distance": 1725}]}, "loads[0].distance", '"1725 mm"'),
    ({"drainage": {"rainfall": "10 mm", "width": 5}}, "drainage.rainfall", "mm/h"),
    ({"wall.height": None}, "wall.height", "is missing"),
    ({"wall.top_width": 0}, "wall.top_width", "out of range"),
    ({"wall.base_thickness": 2.3}, "wall.base_thickness", "reaches the crest"),
    ({"wall.base_thickness": 0}, "wall.base_thickness", "needs a base slab"),
    ({"wall.material": "concreet"}, "wall.material", "did you mean `concrete`?"),
    ({"wall.material": "stone"}, "wall.stone", "is missing"),
    ({"wall.material": {"unit_weight": 22}}, "wall.material.family", "is missing"),
    ({"wall.anchor_depth": 1}, "wall.anchor_depth", "applies only to type `pile`"),
    ({"wall.allowable_tension": 5}, "wall.allowable_tension", "masonry and plain concrete"),
    ({"wall": POLYGON | {"points": [[0, 0], [1, 2], [1, 0], [0, 2]]}}, "wall.points", "crosses"),
    ({"wall": POLYGON | {"points": [[0, 0], [1, 0.1], [0, 2]]}}, "wall.points", "one level line"),
    ({"wall": POLYGON | {"points": [[0, 0]] * 501}}, "wall.points", "the limit is 500"),
    ({"soils.ground.unit_weight": 1900}, "soils.ground.unit_weight", '"1900 kG/m³"'),
    ({"soils.ground.unit_weight": 1.9}, "soils.ground.unit_weight", '"1.9 t/m³"'),
    ({"soils.ground.friction_angle": 90}, "soils.ground.friction_angle", "from 0 to 55"),
    ({"soils.ground.friction_angle": None}, "soils.ground.friction_angle", "base friction needs"),
    ({"soils.ground.submerged_unit_weight": 19}, "soils.ground.submerged_unit_weight", "not less"),
    ({"soils.fill.kind": "medium-snad"}, "soils.fill.kind", "did you mean `medium-sand`?"),
    ({"soils.fill.consistency": "stiff"}, "soils.fill.consistency", "a cohesive `kind`"),
    ({"soils.fill": {"kind": "clay", "cohesion": 9}}, "soils.fill.cohesion", "already includes"),
    ({"ground.foundation": "grund"}, "ground.foundation", "did you mean `ground`?"),
    ({"ground.backfill": [{"soil": "fill"}] * 2}, "ground.backfill[0].thickness", "is missing"),
    ({"ground.foundation": [GROUND] * 2}, "ground.foundation[0].thickness", "is missing"),
    (
        {"ground.foundation": [GROUND | {"thickness": 0}, GROUND]},
        "ground.foundation[0].thickness",
        "out of range",
    ),
    ({"ground.foundation": []}, "ground.foundation", "soil"),
    ({"ground.foundation": [{"soil": "grund"}]}, "ground.foundation[0].soil", "mean `ground`?"),
    ({"ground.overdig": 1.2}, "ground.overdig", "digs away all of the `embedment`, 1 m"),
    ({"wall": PILE, "ground.overdig": 1}, "ground.overdig", "digs away all"),
    ({"ground.overdig": -0.1}, "ground.overdig", "negative"),
    ({"water.behind": -101}, "water.behind", "out of range"),
    ({"wall": PILE, "ground.passive_friction": 20}, "ground.passive_friction", "not an angle"),
    ({"ground.bearing_factor": 0.9}, "ground.bearing_factor", "from 1 to 10"),
    ({"soils.ground.critical_angle": 32}, "soils.ground.critical_angle", "31°"),
    ({"wall": PILE | {"precast": True}}, "wall.precast", "applies only to"),
    ({"wall.moment_resistance": 50}, "wall.moment_resistance", "applies only to type `pile`"),
    (
        {"wall": PILE | {"pile_width": 0.3, "spacing": 1, "moment_resistance": "50 kNm/m"}},
        "wall.moment_resistance",
        "per pile",
    ),
    ({"analysis.strips": "kray"}, "analysis.strips", "did you mean `krey`?"),
    ({"ground.wall_friction": 0.7}, "ground.wall_friction", "over 2/3"),
    ({"ground.embedment": 2.4}, "ground.embedment", "above the crest"),
    (
        {"ground.pavement": {"thickness": 2.3, "unit_weight": 22}},
        "ground.pavement.thickness",
        "thinner",
    ),
    ({"wall.material": "clinker"}, "ground.base_friction", "give the soil its `kind`"),
    ({"water.behind": 2.4}, "water.behind", "above the crest"),
    ({"drainage": {"rainfall": "1 mm/h", "width": 5}}, "soils.fill.permeability", "[drainage]"),
    ({"analysis.mode": "spatial", "wall.material": "concrete"}, "analysis.mode", "reinforce"),
    ({"loads[0].vehicle": "truck-700"}, "loads[0].vehicle", "did you mean `truck-7000`?"),
    ({"loads[0].pressure": 5}, "loads[0].pressure", "applies only to type `surcharge`"),
    ({"loads[0].class": "permanent"}, "loads[0].class", "never permanent"),
    ({"loads": [surcharge(5, distance=-1)]}, "loads[0].distance", "off the ramp"),
    ({"loads": [force(vertical=5, distance=-0.4)]}, "loads[0].distance", "off the ramp"),
    ({"loads": [force(horizontal=5, height=-3)]}, "loads[0].height", "below the wall"),
    ({"loads": [force()]}, "loads[0].horizontal", "is missing"),
    ({"loads": [force(vertical="5 kN/m", spacing=3)]}, "loads[0].vertical", "per post"),
    ({"loads": [TRACK | {"distance": 1.49}]}, "loads[0].distance", "1.5 m away or more"),
    ({"loads": [TRACK | {"distance": 1.2, "side": "front"}]}, "loads[0].distance", "cuts the wall"),
    ({"loads": [TRACK | {"distance": 3, "gauge": 1400}]}, "loads[0].gauge", "use 1435"),
    ({"loads": [surcharge(1)] * 201}, "loads", "the limit is 200"),
    ({"wall": PILE | {"anchor_depth": 2.1}}, "wall.anchor_depth", "not above the front ground"),
    ({"wall": PILE, "ground.embedment": 0}, "ground.embedment", "a pile needs a depth"),
    ({"wall": PILE | {"pile_width": 0.3}}, "wall.spacing", "is missing"),
    (EC7 | {"soils.ground.unit_weight": None}, "soils.ground.unit_weight", "bearing check needs"),
    (EC7 | {"soils.ground.friction_angle": None}, "soils.ground.friction_angle", "bearing check"),
    (EC7 | {"soils.ground": {"kind": "clay"}}, "soils.ground.friction_angle", "give the tested"),
    ({"eurocode.factors": {"DA4": {"sliding": 1}}}, "eurocode.factors.DA4", "unknown set"),
    ({"segments": [{"name": "A"}, {"name": "a"}]}, "segments[1].name", "rename one"),
    ({"segments": [{"name": str(i)} for i in range(501)]}, "segments", "the limit is 500"),
]


@pytest.mark.parametrize(("values", "key", "cure"), FAULTS, ids=[f"{k}: {c}" for _, k, c in FAULTS])
def test_a_fault(values, key, cure):
    with pytest.raises(rd.InputError) as caught:
        case(values=values)
    line = str(caught.value).splitlines()[0]
    assert line.startswith(f"{WALLS / 'cantilever.toml'}: {key}") and cure in line


def refusal(run, tmp_path, text):
    (tmp_path / "ramp.toml").write_text(text, encoding="utf-8")
    done = run("check", "ramp.toml")
    assert (done.exit_code, done.stdout) == (2, "")
    return done.stderr.splitlines()


def test_all_the_faults_are_told_at_once(run, tmp_path):
    text = TEXT.replace("heel", "heal").replace("19.0", "1900").replace("truck-7000", "truck")
    lines = refusal(run, tmp_path, text + "[water]\nbehind = -101\n[[load]]\ntype = 'force'")
    keys = {line.split(": ")[2] for line in lines}
    assert keys == {
        "wall.heal",
        "soils.ground.unit_weight",
        "loads[0].vehicle",
        "water.behind",
        "load",
    }
    assert "error: ramp.toml: wall.heal: unknown key; did you mean `heel`?" in lines
    assert "error: ramp.toml: load: unknown table; did you mean `loads`?" in lines


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("height = 2.3", "height = 2,3", "line 13: `height = 2,3` is not TOML"),
        ("height = 2.3", "height = 2,3", "write 2.3 with a point"),
        ("height = 2.3", "height = 230 cm", 'write "230 cm" in quotes'),
        ('"medium-sand"', "medium sand", 'write "medium sand" in quotes'),
        ('"medium-sand"', "„medium-sand”", "straight quotes"),
        ("toe = 0.3", "toe = 0.3\ntoe = 0.4", "given twice"),
        ("toe = 0.3", "toe = 0.3\nToe = 0.4", "two spellings"),
        ('"truck-7000"', '"truck-7000"\nbehind = 0.5', "it belongs under [water]"),
        ("[[loads]]", "[loads]", "double brackets"),
        ("format = 1", "format = 2\nnovelty = 1", "newer than this program"),
        ("format = 1", "deep = " + "[" * 5000 + "]" * 5000, "nested too deeply"),
        ("format = 1", "a." * 50_000 + "b = 1", "nested too deeply"),
        ("format = 1", "# " + "x" * 5_000_000, "limit of 5 MB"),
        (TEXT, "", "is empty"),
    ],
    ids=lambda text: text[:24],
)
def test_a_slip_in_the_text(run, tmp_path, old, new, message):
    (line,) = refusal(run, tmp_path, TEXT.replace(old, new))
    assert message in line


def test_a_fault_in_a_segment_names_it_and_the_place_in_the_file():
    segments = [
        {"name": "low", "wall": {"height": 0.9}},
        {"name": "yard", "loads": [surcharge(-1)]},
    ]
    with pytest.raises(rd.InputError) as caught:
        built(tables(segments=segments))
    assert [problem.split(": ")[0] for problem in caught.value.problems] == [
        "ground.embedment (segment `low`)",
        "segments[1].loads[0].pressure (segment `yard`)",
    ]


def test_reading_stops_when_the_faults_are_countless():
    with pytest.raises(rd.InputError) as caught:
        built(tables(**{f"key{i}": 1 for i in range(100_000)}))
    assert len(caught.value.problems) == 5000 and len(str(caught.value).splitlines()) == 51


def test_the_classes_validate_themselves_and_are_frozen():
    with pytest.raises(rd.InputError, match="kG/m³"):
        rd.Soil(unit_weight=1900, friction_angle=30)
    with pytest.raises(rd.InputError, match="there is no soil `fill`"):
        rd.Project(soils={"ground": rd.Soil(kind="gravel")}, segments=case().segments)
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        case().segments[0].wall.heel = 2
    with pytest.raises(rd.InputError, match="not a project"):
        rd.check("ramp.toml")
