"""Bearing pressure and Bishop's factor, beside those of slipsurface-wall.

    python benchmarks/peer_walls.py PATH/TO/slipsurface-wall

The peer is AGPL, so it is run only as a program, and its printed results are read. Install it in
an environment of its own with `pip install slipsurface-wall==0.1.0`. It has no partial factors, so
ours are all set to 1.
"""

import json
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import numpy as np

import rampdesign as rd
from rampdesign.mechanics.slip.slices import Circles, Slices, SlidingMass

WALLS = 24
WATER = 9.81
ONES = {"permanent": 1, "variable": 1, "variable_ground": 1, "friction": 1, "cohesion": 1}
PRINTED = {
    "bearing pressure": r"q_ult = ([\d.,]+) kPa",
    "Bishop": r"\(Bishop\)\s+([\d.]+)",
}


def random_wall(rng: random.Random, index: int) -> dict[str, float]:
    """Every other wall has water behind it, and every fourth in front too."""

    def pick(low: float, high: float) -> float:
        return round(rng.uniform(low, high), 2)

    height = pick(2, 5)
    behind = pick(0.3, 0.5 * height) if index % 2 else 0.0
    return {
        "height": height,
        "stem": pick(0.25, 0.4),
        "slab": pick(0.3, 0.5),
        "toe": pick(0.3, 0.9),
        "heel": pick(0.55 * height, 0.9 * height),
        "cover": pick(0.3, 0.9),
        "surcharge": pick(0, 20),
        "fill_angle": pick(29, 37),
        "ground_angle": pick(26, 35),
        "cohesion": pick(0, 10) if index % 3 else 0.0,
        "behind": behind,
        "front": pick(0.1, min(behind, 0.6)) if index % 4 == 3 else 0.0,
    }


def peer_file(wall: dict[str, float]) -> str:
    geometry = {"H": wall["height"], "t_top": wall["stem"], "t_bot": wall["stem"]}
    geometry |= {"toe": wall["toe"], "heel": wall["heel"], "t_f": wall["slab"], "D": wall["cover"]}
    soils = {
        "backfill": {"gamma": 18, "gamma_sat": 20, "phi": wall["fill_angle"], "c": 0},
        "foundation": {
            "gamma": 19,
            "gamma_sat": 21,
            "phi": wall["ground_angle"],
            "c": wall["cohesion"],
        },
        "water_back": wall["behind"],
        "water_front": wall["front"],
        "water_depth": 0 if wall["behind"] else 100,
        "gamma_water": WATER,
        "gamma_concrete": 25,
    }
    return json.dumps(
        {
            "format": "slipsurface-wall",
            "version": "0.1",
            "geometry": geometry,
            "loads": {"q_dead": wall["surcharge"], "q_live": 0},
            "soils": soils,
            "options": {"bearing_method": "ec7", "base_friction": 1, "base_adhesion": 0},
        }
    )


def theirs(program: str, wall: dict[str, float]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "wall.lwall"
        path.write_text(peer_file(wall), encoding="utf-8")
        text = subprocess.run(
            [program, "run", path], capture_output=True, check=False
        ).stdout.decode()
    return {
        name: float(re.findall(pattern, text)[0].replace(",", ""))
        for name, pattern in PRINTED.items()
    }


def ours(wall: dict[str, float]) -> dict[str, float]:
    fill = rd.Soil(
        unit_weight=18, submerged_unit_weight=20 - WATER, friction_angle=wall["fill_angle"]
    )
    ground = rd.Soil(
        unit_weight=19,
        submerged_unit_weight=21 - WATER,
        friction_angle=wall["ground_angle"],
        cohesion=wall["cohesion"],
    )
    loads = [
        rd.Load(
            type="surcharge", pressure=wall["surcharge"], distance=wall["stem"], class_="permanent"
        )
    ]
    levels = {"behind": wall["behind"], "front": wall["front"]} if wall["behind"] else {}
    segment = rd.Segment(
        wall=rd.Wall(
            type="cantilever",
            material="reinforced-concrete",
            unit_weight=25,
            height=wall["height"],
            top_width=wall["stem"],
            toe=wall["toe"],
            heel=wall["heel"],
            base_thickness=wall["slab"],
        ),
        ground=rd.Ground(
            backfill=[rd.Layer(soil="fill")],
            foundation="ground",
            embedment=wall["slab"] + wall["cover"],
        ),
        water=rd.Water(unit_weight=WATER, **levels),
        analysis=rd.Analysis(standards=["ec7"], minimum_surcharge=0),
        loads=loads,
    )
    eurocode = rd.Eurocode(approach="DA2", factors={"DA2": ONES | {"bearing": 1}, "DA3": ONES})
    project = rd.Project(
        soils={"fill": fill, "ground": ground}, segments=[segment], eurocode=eurocode
    )
    checks = {check.check: check for check in rd.check(project).segments[0].checks}
    bearing = checks["bearing"]
    return {
        "bearing pressure": bearing.resistance / bearing.details["effective_width"],
        "Bishop": checks["global"].factor,
    }


def with_the_peers_slip(wall: dict[str, float]) -> float:
    """Our Bishop factor, had the slices behind the heel also held the fill beneath the circle.

    The peer's factors are those of such slices: each reaches down to the level of the base, even
    where the circle runs above it. That soil does not slide, so its weight drives nothing.
    """
    cut = SlidingMass.cut

    def too_heavy(mass: SlidingMass, circles: Circles, count: int) -> Slices:
        slices = cut(mass, circles, count)
        base = circles.y - circles.radius * slices.cosine
        beneath = np.maximum(base, 0) * (slices.x > mass.plane)
        stress = 18 * beneath + (20 - 18) * np.minimum(beneath, wall["behind"])
        return slices._replace(weight=slices.weight + stress * slices.width)

    with patch.object(SlidingMass, "cut", too_heavy):
        return ours(wall)["Bishop"]


def main(program: str) -> None:
    rng, differences = random.Random(1970), []
    print(
        "| wall | H, m | water behind, in front, m | bearing, kPa: peer | ours | Bishop: peer "
        "| ours | ours with the peer's slices |"
    )
    print("|--:|--:|--:|--:|--:|--:|--:|--:|")
    for index in range(WALLS):
        wall = random_wall(rng, index)
        peer, own = theirs(program, wall), ours(wall)
        pairs = [(own[name], peer[name]) for name in PRINTED]
        pairs.append((with_the_peers_slip(wall), peer["Bishop"]))
        differences.append([100 * (a / b - 1) for a, b in pairs])
        bearing, bishop, alike = (
            f"{a:.{digits}f} ({gap:+.{3 - digits}f} %)"
            for (a, _), gap, digits in zip(pairs, differences[-1], (1, 2, 2), strict=True)
        )
        water = f"{wall['behind']:.2f}, {wall['front']:.2f}"
        print(
            f"| {index + 1} | {wall['height']:.2f} | {water} | {peer['bearing pressure']:.1f} "
            f"| {bearing} | {peer['Bishop']:.2f} | {bishop} | {alike} |"
        )
    print()
    names = ("bearing pressure", "Bishop's factor", "with the peer's slices")
    for name, column in zip(names, np.transpose(differences), strict=True):
        print(f"{name}: {column.min():+.2f} to {column.max():+.2f} %")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "slipsurface-wall")
