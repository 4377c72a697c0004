"""The vehicles' place, against a fine search over offsets."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import rampdesign as rd
from rampdesign.model.traffic import VEHICLES, table_vehicle
from random_walls import between
from support import plain, tan

OFFSETS = 400


def searched(vehicle, wheels, grow, length, depth):
    """The greatest mean pressure on the plan, over a grid of offsets, along and across."""
    feet = [(vehicle.weight, vehicle.length / 2, vehicle.length, 0, vehicle.width)]
    if wheels:
        feet = [
            (a.load / 2, a.position, a.contact_length, side * a.spacing / 2, a.contact_width)
            for a in vehicle.axles
            for side in (-1, 1)
        ]

    def overlap(centre, size, pitch, window):
        centres = centre + pitch * (np.arange(-3, 30) + np.arange(OFFSETS)[:, None] / OFFSETS)
        ends = np.clip([centres - size / 2, centres + size / 2], 0, window)
        return (ends[1] - ends[0]).sum(axis=1)

    loads = [
        sum(
            np.outer(
                overlap(u, a + grow, vehicle.length + vehicle.gap, lengthwise),
                overlap(v, b + grow, vehicle.width + vehicle.gap, sideways),
            )
            * (load / (a + grow) / (b + grow))
            for load, u, a, v, b in feet
        ).max()
        for lengthwise, sideways in ((length, depth), (depth, length))
    ]
    return max(loads) / (length * depth)


def placed(name, wheels, pavement, length, height, **values):
    load = {"type": "vehicle", "vehicle": name, "footprint": "wheels" if wheels else "outline"}
    values |= {"analysis.mode": "spatial", "wall.length": length, "wall.height": height}
    values |= {"loads": [load], "ground.pavement": {"thickness": pavement, "unit_weight": 23}}
    return rd.check(plain(values)).to_dict()["segments"][0]["arrangements"][0]


@given(
    st.sampled_from(sorted(VEHICLES)),
    st.booleans(),
    between(0, 1.2),
    between(2, 30),
    between(1.5, 6),
)
def test_never_below_a_fine_search_nor_far_above_it(name, wheels, pavement, length, height):
    vehicle, found = table_vehicle(name), placed(name, wheels, pavement, length, height)
    grow = min(2 * pavement * tan(30), vehicle.gap)
    expected = searched(vehicle, wheels, grow, length, height * tan(30))
    assert expected * (1 - 1e-9) <= found["surcharge"] <= expected * 1.03


@pytest.mark.parametrize("wheels", [False, True])
def test_the_arrangement_can_be_drawn(wheels):
    found = placed("tracked-40000", wheels, 0.3, 14, 3)
    boxes = {
        key: shapely.box(*np.transpose(found[key])) for key in ("vehicles", "spread", "loaded")
    }
    wedge, grow = shapely.box(*found["wedge"]), 2 * 0.3 * tan(30)
    assert found["wedge"] == pytest.approx([0, 0, 14, 3 * tan(30)])
    area = (4 + grow) * (0.5 + grow) if wheels else (6 + grow) * (3 + grow)
    assert shapely.area(boxes["spread"]) == pytest.approx(area)
    assert shapely.area(boxes["vehicles"]) == pytest.approx(18)
    on_wedge = shapely.area(shapely.intersection(boxes["spread"], wedge)).sum()
    assert shapely.area(boxes["loaded"]).sum() == pytest.approx(on_wedge)
    load = table_vehicle("tracked-40000").weight / (1 + wheels)
    assert found["surcharge"] == pytest.approx(load / area * on_wedge / wedge.area)
    gaps = shapely.distance(boxes["vehicles"][:, None], boxes["vehicles"])
    assert gaps[gaps > 0].min() == pytest.approx(1.0)


def test_a_vehicle_of_ones_own():
    axles = [
        {"position": 0.7, "load": 210, "spacing": 2.1, "contact_width": 0.7, "contact_length": 0.3},
        {"position": 3.9, "load": 40, "spacing": 1.5, "contact_width": 0.3},
    ]
    own = {"weight": 250, "length": 5, "width": 2.9, "gap": 0.4, "axles": axles}
    for wheels in (False, True):
        found = placed("stacker", wheels, 0.5, 11, 3, vehicles={"stacker": own})
        expected = searched(rd.Vehicle(**own), wheels, 0.4, 11, 3 * tan(30))
        assert expected * (1 - 1e-9) <= found["surcharge"] <= expected * 1.01
    for vehicle, pressure in ((own, 250 / 14.5), (own | {"pressure": 12}, 12)):
        values = {
            "vehicles": {"stacker": vehicle},
            "loads": [{"type": "vehicle", "vehicle": "stacker"}],
        }
        assert rd.check(plain(values)).segments[0].surcharge == pytest.approx(pressure)


def test_without_a_pavement_nothing_widens():
    loads = [{"type": "vehicle", "vehicle": "truck-3200"}]
    result = rd.check(plain({"analysis.mode": "spatial", "wall.length": 5, "loads": loads}))
    assert result.segments[0].surcharge == pytest.approx(table_vehicle("truck-3200").weight / 13.2)


@pytest.mark.parametrize("seed", range(12))
def test_unequal_axles_and_footprints_that_overlap(seed):
    random = np.random.default_rng(seed)
    axles = [
        {
            "position": position,
            "load": random.uniform(20, 100),
            "spacing": random.uniform(0.3, 1),
            "contact_width": random.uniform(0.1, 1.8),
            "contact_length": random.uniform(0.1, 4.5),
        }
        for position in random.uniform(0, 3, 3)
    ]
    own = {
        "weight": sum(a["load"] for a in axles),
        "length": 3,
        "width": 1,
        "gap": 0.5,
        "axles": axles,
    }
    length, height = random.uniform(0.6, 4), random.uniform(1, 3)
    found = placed("cart", True, 0.2, length, height, vehicles={"cart": own})
    expected = searched(rd.Vehicle(**own), True, 0.4 * tan(30), length, height * tan(30))
    assert expected * (1 - 1e-9) <= found["surcharge"] <= expected * 1.005
    outlines = shapely.union_all(shapely.box(*np.transpose(found["vehicles"])))
    centres = shapely.centroid(shapely.box(*np.transpose(found["footprints"])))
    assert shapely.contains(outlines, centres).all()
