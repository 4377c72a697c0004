"""Every table value, as the source prints it, against what a calculation really uses."""

import pytest

import rampdesign as rd
from rampdesign.model.traffic import table_vehicle
from support import KG, find, force, plain, surcharge, tan

BLOCK = {"type": "gravity", "height": 1, "top_width": 1}
APPROX = {"rel": 1e-9}


def sliding(values, loads="normative"):
    return find(rd.check(plain(values)), "sliding", loads=loads)


def block_weight(loads="normative", **wall):
    """In kG, of a wall of one cubic metre."""
    return sliding({"wall": BLOCK | wall, "ground.base_friction": 1}, loads).resistance / KG


@pytest.mark.parametrize(
    ("material", "weight", "holding"),
    [
        ("concrete", 2300, 0.9),
        ("concrete-vibrated", 2400, 0.9),
        ("brick-concrete", 1800, 0.9),
        ("brick-concrete-vibrated", 2000, 0.9),
        ("reinforced-concrete", 2400, 0.9),
        ("reinforced-concrete-vibrated", 2500, 0.9),
        ("clay-brick", 1800, 0.9),
        ("cement-brick", 2200, 0.9),
        ("clinker", 1900, 0.9),
        ("sand-lime-brick", 1900, 0.9),
        ("steel", 7850, 0.9),
    ],
)
def test_tables_2_and_3(material, weight, holding):
    assert block_weight(material=material) == pytest.approx(weight, **APPROX)
    assert block_weight("design", material=material) == pytest.approx(holding * weight, **APPROX)


@pytest.mark.parametrize(
    ("stone", "rock", "mortar", "paste", "dressing", "share"),
    [
        ("granite", 2700, "cement", 2100, "ashlar", 0.10),
        ("sandstone", 2500, "cement-lime", 1900, "split", 0.25),
        ("dense-limestone", 2600, "lime", 1700, "rubble", 0.35),
        ("porous-limestone", 2200, "lime", 1700, "ashlar", 0.10),
        ("very-porous-limestone", 1700, "cement", 2100, "rubble", 0.35),
    ],
)
def test_stone_masonry(stone, rock, mortar, paste, dressing, share):
    weight = block_weight(material="stone", stone=stone, mortar=mortar, dressing=dressing)
    assert weight == pytest.approx((1 - share) * rock + share * paste, **APPROX)


def test_fresh_concrete_and_a_material_of_ones_own():
    assert block_weight(material="concrete", fresh=True) == pytest.approx(2400)
    own = {"family": "concrete", "unit_weight": "2150 kG/m3"}
    assert block_weight(material=own) == pytest.approx(2150)
    assert block_weight(material=own, fresh=True) == pytest.approx(2250)


# The printed Ka, with the misprints 0.239 and 0.285 put right.
PRINTED_KA = {37: 0.249, 35: 0.271, 32: 0.307, 33: 0.295, 27: 0.375, 25: 0.406, 40: 0.217}
SANDS = [
    ("gravel", 1900, 2050, 1100, 37),
    ("coarse-sand", 1850, 2000, 1050, 35),
    ("medium-sand", 1850, 2000, 1050, 35),
    ("fine-sand", 1700, 1900, 950, 32),
    ("silty-sand", 1700, 1900, 950, 32),
]
COHESIVE = [
    ("clayey-sand", (2200, 1250, 33), (2130, 1150, 27)),
    ("silt", (2200, 1250, 33), (2130, 1150, 27)),
    ("loam", (2250, 1300, 33), (2100, 1100, 27)),
    ("heavy-loam", (2200, 1200, 35), (2000, 1050, 25)),
    ("clay", (2150, 1150, 40), (1850, 900, 25)),
]


def assert_thrust(soil, weight, angle, level=0):
    ka = tan(45 - angle / 2) ** 2
    assert ka == pytest.approx(PRINTED_KA[angle], abs=6e-4)
    found = sliding({"soils.fill": soil, "water.behind": level, "water.front": level})
    assert found.effect == pytest.approx(ka * weight * KG * 3**2 / 2, **APPROX)


@pytest.mark.parametrize(("kind", "moist", "wet", "submerged", "angle"), SANDS)
def test_table_4(kind, moist, wet, submerged, angle):
    assert_thrust({"kind": kind}, moist, angle)
    assert_thrust({"kind": kind, "moisture": "wet"}, wet, angle)
    assert_thrust({"kind": kind}, submerged, angle, level=3)


@pytest.mark.parametrize(("kind", "stiff", "plastic"), COHESIVE)
def test_table_5(run, kind, stiff, plastic):
    assert_thrust({"kind": kind, "consistency": "stiff"}, stiff[0], stiff[2])
    assert_thrust({"kind": kind}, plastic[0], plastic[2])
    # Under water a stiff soil is plastic (3.2.3), so its own γ′ is only ever listed.
    assert_thrust({"kind": kind, "consistency": "stiff"}, *plastic[1:], level=3)
    assert [kind, "stiff", *map(str, stiff)] in map(str.split, run("tables").stdout.splitlines())


def test_a_tested_value_replaces_the_tables():
    assert_thrust({"kind": "gravel", "unit_weight": "1600 kG/m3"}, 1600, 37)
    assert_thrust({"kind": "gravel", "friction_angle": 33}, 1900, 33)
    assert_thrust({"kind": "gravel", "submerged_unit_weight": "800 kG/m3"}, 800, 37, level=3)


@pytest.mark.parametrize(
    ("kinds", "masonry", "concrete"),
    [
        ("gravel", (0.30, 0.50), (0.35, 0.55)),
        ("coarse-sand medium-sand", (0.28, 0.40), (0.35, 0.40)),
        ("fine-sand silty-sand", (0.25, 0.30), (0.25, 0.35)),
        ("clayey-sand silt", (0.23, 0.30), (0.25, 0.35)),
        ("loam", (0.20, 0.30), (0.25, 0.35)),
        ("heavy-loam", (0.20, 0.30), (0.20, 0.30)),
        ("clay", (0.20, 0.23), (0.20, 0.25)),
    ],
)
def test_table_8(kinds, masonry, concrete):
    for material, (loose, dense) in (("clinker", masonry), ("reinforced-concrete", concrete)):
        states = {"loose": loose, "dense": dense, "medium": (loose + dense) / 2}
        for kind in kinds.split():
            for state, friction in (states | {0.25: 0.75 * loose + 0.25 * dense}).items():
                values = {"wall": BLOCK | {"material": material, "unit_weight": 10}}
                values |= {"soils.ground": {"kind": kind, "state": state}}
                found = sliding(values | {"ground.base_friction": "table"})
                assert found.resistance == pytest.approx(10 * friction, **APPROX)


@pytest.mark.parametrize(
    ("soil", "harming", "holding"),
    [
        ({"kind": "gravel", "origin": "native", "stony": True}, 1.1, 0.9),
        ({"kind": "gravel", "origin": "native"}, 1.2, 0.8),
        ({"kind": "gravel", "stony": True}, 1.3, 0.8),
        ({"kind": "loam", "origin": "native"}, 1.3, 0.8),
    ],
)
def test_table_1_for_soils(soil, harming, holding):
    values = {"soils.fill": soil | {"unit_weight": 18}, "ground.base_friction": 1}
    design = sliding(values, "design")
    assert design.effect / sliding(values).effect == pytest.approx(harming)
    assert design.resistance == pytest.approx(0.9 * 42.5 + holding * 70.2)


@pytest.mark.parametrize(("material", "harming"), [("steel", 1.1), ("reinforced-concrete", 1.2)])
def test_table_1_for_a_wall_that_harms(material, harming):
    """A shelf that overhangs the stem's front adds its weight's moment to the fill's."""
    points = [[0, 0], [1, 0], [1, 3], [-1, 3], [-1, 2.8], [0, 2.8]]
    wall = {"type": "polygon", "points": points, "material": material, "unit_weight": 25}
    result = rd.check(plain({"wall": wall})).to_dict()
    moment = result["segments"][0]["design_forces"][0]["stem"]["moment_max"][-1]
    assert moment == pytest.approx(harming * 25 * 0.2 * 1.0 + 1.3 * 27)


@pytest.mark.parametrize(
    ("load", "factor"),
    [
        ({"type": "vehicle", "vehicle": "truck-7000"}, 1.3),
        ({"type": "track", "gauge": 1435, "side": "behind", "distance": 3}, 1.2),
        (surcharge(10), 1.2),
        (force(horizontal=5), 1.2),
        (surcharge(10, factor=1.45), 1.45),
    ],
)
def test_overload_factors_of_loads(load, factor):
    normative, design = (sliding({"loads": [load]}, k).effect for k in ("normative", "design"))
    assert (design - 1.3 * 27) / (normative - 27) == pytest.approx(factor)


@pytest.mark.parametrize(
    ("name", "pressure", "weight", "length", "width", "gap"),
    [
        ("truck-3200", 500, 6000, 6.00, 2.20, 1),
        ("truck-4500", 650, 8000, 6.70, 2.40, 1),
        ("truck-7000", 900, 15000, 8.00, 2.60, 1),
        ("forklift-1200", 1000, 3790, 2.66, 0.956, 5),
        ("tracked-40000", 2200, 40000, 6.00, 3.00, 1),
        ("tracked-60000", 2800, 60000, 7.00, 3.10, 1),
    ],
)
def test_vehicles(name, pressure, weight, length, width, gap):
    found = sliding({"loads": [{"type": "vehicle", "vehicle": name}]})
    assert found.effect == pytest.approx(27 + pressure * KG, **APPROX)
    vehicle = table_vehicle(name)
    assert (vehicle.length, vehicle.width, vehicle.gap) == (length, width, gap)
    assert vehicle.weight == pytest.approx(weight * KG, **APPROX)


@pytest.mark.parametrize(
    ("name", "wheels", "base", "overhang", "spacings", "tyre"),
    [
        ("truck-3200", (750, 2250), 4.00, 0.80, (1.60, 1.60), 0.19),
        ("truck-4500", (1250, 2750), 4.00, 1.00, (1.60, 1.60), 0.21),
        ("truck-7000", (2500, 5000), 5.00, 1.00, (1.90, 1.80), 0.28),
    ],
)
def test_table_6(name, wheels, base, overhang, spacings, tyre):
    found = [
        (a.load / 2 / KG, a.position, a.spacing, a.contact_width, a.contact_length)
        for a in table_vehicle(name).axles
    ]
    assert found[0] == pytest.approx((wheels[0], overhang, spacings[0], tyre, 0.20))
    assert found[1] == pytest.approx((wheels[1], overhang + base, spacings[1], 2 * tyre, 0.20))


@pytest.mark.parametrize(
    ("name", "load", "length", "width", "spacing"),
    [
        ("tracked-60000", 6000 * 5.00, 5.00, 0.60, 2.50),
        ("tracked-40000", 5000 * 4.00, 4.00, 0.50, 2.50),
        ("forklift-1200", 3790 / 2, 0.20, 0.26, 0.80),
    ],
)
def test_table_7_and_the_forklift(name, load, length, width, spacing):
    (axle,) = table_vehicle(name).axles
    found = (axle.load / 2 / KG, axle.contact_length, axle.contact_width, axle.spacing)
    assert found == pytest.approx((load, length, width, spacing))
    assert axle.position == table_vehicle(name).length / 2


@pytest.mark.parametrize(
    ("gauge", "near", "beyond", "reach", "width"),
    [
        (1435, 5850, 3200, 9.00, 2.5),
        (1520, 6500, 3000, 8.00, 2.7),
        (1524, 6500, 3000, 8.00, 2.7),
        (750, 4200, 2000, 3.90, 1.5),
        (785, 6100, 2000, 4.50, 1.5),
        (1000, 2900, 2000, 6.20, 1.8),
    ],
)
def test_rolling_stock_is_a_strip(gauge, near, beyond, reach, width):
    track = {"type": "track", "gauge": gauge, "side": "behind", "distance": 3}
    own = {"pressure": near * KG, "pressure_beyond": beyond * KG, "length": reach, "width": width}
    mean = (near * reach + beyond * (15 - reach)) / 15
    for mode, length, pressure in (
        ("per-metre", 15, near),
        ("spatial", 15, mean),
        ("spatial", 3, near),
    ):
        values = {"analysis.mode": mode, "wall.length": length}
        strip = surcharge(pressure * KG, distance=3 - width / 2, width=width)
        expected = sliding(values | {"loads": [strip]}).effect
        assert sliding(values | {"loads": [track]}).effect == pytest.approx(expected, **APPROX)
        assert sliding(values | {"loads": [track | {"gauge": own}]}).effect == pytest.approx(
            expected
        )


@pytest.mark.parametrize(
    ("analysis", "normative", "design"),
    [
        ({}, [1.5, 1.3, 1.3, 1.3, 1.1, 1.1], [1.0] * 6),
        ({"refined": True}, [1.3, 1.3, 1.3, 1.1, 1.1, 1.1], [1.0] * 6),
        ({"design_margin": "full"}, [1.5, 1.3, 1.3, 1.3, 1.1, 1.1], [1.5, 1.3, 1.3, 1.3, 1.1, 1.1]),
    ],
)
def test_safety_factors(analysis, normative, design):
    impact = force(horizontal=1) | {"class": "exceptional"}
    result = rd.check(plain({"analysis": analysis, "loads": [impact]}))
    for loads, expected in (("normative", normative), ("design", design)):
        assert expected == [
            find(result, check, combination, loads).required
            for check in ("overturning", "sliding")
            for combination in ("basic", "additional", "exceptional")
        ]
