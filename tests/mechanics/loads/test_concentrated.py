"""Posts and axles: the length of wall that carries each."""

import pytest

import rampdesign as rd
from closed_forms import HOLDING
from support import BLOCK, KREY, PERMANENT, find, force, result_with, surcharge, tan, undug
from thin_slices import wedges

AXLES = [
    {"position": 4.4, "load": 20, "spacing": 1.85, "contact_width": 0.3},
    {"position": 1.2, "load": 210, "spacing": 1.85, "contact_width": 0.5, "contact_length": 0.3},
]
STACKER = {
    "stacker": {"weight": 230, "length": 5, "width": 2.5, "pressure": 5, "gap": 9, "axles": AXLES}
}
ON_WHEELS = {"type": "vehicle", "vehicle": "stacker", "footprint": "wheels"}


def stem_shear(result):
    return result.to_dict()["segments"][0]["design_forces"][0]["stem"]["shear_max"][-1]


def under_a_patch(height, load, along, across):
    """The wedge's thrust with a patch just behind the plane, which is more than the bands'."""
    strip = (0, across, load / (along * across))
    return wedges(height, [(0, height, 30, 0)], lambda z: 9 * z**2, [strip], depths=2)[0]


@pytest.mark.parametrize(
    ("spacing", "joints", "whole", "stem"),
    [(10, 6, 6, 3.1), (4, 6, 4, 3.1), (2, 6, 2, 2), (10, 3, 3, 3)],
)
def test_a_post_on_a_reinforced_wall(spacing, joints, whole, stem):
    result = result_with(force(horizontal=12, spacing=spacing), **{"wall.length": joints})
    assert find(result, "sliding").effect == pytest.approx(27 + 12 / whole)
    assert stem_shear(result) == pytest.approx(1.3 * 3 * 2.6**2 + 1.2 * 12 / stem)


def test_a_post_behind_a_plain_wall_spreads_with_its_distance_and_the_depth():
    post = force(vertical=30, distance=1.3, spacing=10)
    result = result_with(post, wall=BLOCK, **KREY)
    rows = [c for c in result.segments[0].checks if (c.check, c.loads) == ("sliding", "normative")]
    assert len({row.level for row in rows}) > 1
    for row in rows:
        z = 2 - row.level
        share = min((z - 0.5 * tan(30)) / (0.5 / tan(30) - 0.5 * tan(30)), 1)
        line = 30 / (0.5 + 2 * 0.5 * tan(30) + z)
        assert row.effect == pytest.approx(3 * z**2 + share * line * tan(30))


def test_a_post_on_a_pile():
    project = undug(2.4, values={"loads": [force(horizontal=8, spacing=10)]})
    assert find(rd.check(project), "overturning").effect == pytest.approx(3.5**3 + 8 / 4 * 3.5)


def test_a_post_does_not_hold_the_wall_that_stands_between_two_posts():
    post = force(vertical=60, distance=0.1, spacing=10) | PERMANENT
    assert find(result_with(post), "overturning").resistance == pytest.approx(HOLDING)


@pytest.mark.parametrize("mode", ["per-metre", "spatial"])
def test_the_heaviest_axle_is_tried_as_a_patch(mode):
    result = result_with(ON_WHEELS, vehicles=STACKER, **{"analysis.mode": mode})
    assert find(result, "sliding").effect == pytest.approx(under_a_patch(3, 210, 6, 0.3))
    on_stem = under_a_patch(2.6, 210, 1.85 + 0.5 + 2.6, 0.3)
    assert stem_shear(result) == pytest.approx(1.3 * on_stem)


def test_an_axle_widens_through_the_pavement():
    paved, grow = {"ground.pavement": {"thickness": 0.3, "unit_weight": 18}}, 0.6 * tan(30)
    result = result_with(ON_WHEELS, wall=BLOCK, vehicles=STACKER, **paved)
    expected = under_a_patch(2, 210, 1.85 + 0.5 + grow + 2, 0.3 + grow)
    assert find(result, "sliding").effect == pytest.approx(expected)


def test_a_vehicle_on_its_outline_is_its_mean_pressure():
    result = result_with(ON_WHEELS | {"footprint": "outline"}, vehicles=STACKER)
    assert find(result, "sliding").effect == pytest.approx(27 + 5)


def test_in_spatial_mode_a_patch_on_a_stem_spreads_with_the_depth():
    patch = surcharge(40, distance=0.8, width=0.6, length=1)
    result = result_with(patch, **KREY, **{"analysis.mode": "spatial"})
    spread = 1 + 2 * 0.5 * tan(30) + 2.6
    assert stem_shear(result) == pytest.approx(1.3 * 3 * 2.6**2 + 1.2 * 24 / spread * tan(30))
