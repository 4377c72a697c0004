"""Bishop's factor beside that of xslope, under DA3.

    pip install xslope==1.1.2
    python benchmarks/xslope_circles.py

xslope is no dependency: install it with this project in an environment of its own. It has no
partial factors, so it is given design strengths and loads. The script fails beyond 0.5 %.
"""

import math
import random
import sys
from typing import Any, NamedTuple

from shapely import Polygon, box
from xslope.fileio import build_ground_surface_from_polygons
from xslope.slice import generate_slices
from xslope.solve import bishop

import rampdesign as rd

WALLS, SLICES, ALLOWED = 24, 200, 0.005
FAR, WATER, CONCRETE, STEM, SLAB = 200.0, 10.0, 25.0, 0.3, 0.4


class Soil(NamedTuple):
    weight: float
    angle: float
    cohesion: float = 0.0


class Section(NamedTuple):
    height: float
    toe: float
    heel: float
    embedment: float
    fill: Soil
    upper: Soil
    lower: Soil
    seam: float  # the depth of the lower soil's top, below the base
    water: tuple[float, float] | None  # in front and behind
    pressure: float  # of a permanent strip
    strip: tuple[float, float]  # its distance from the ramp's edge, and its width

    @property
    def width(self) -> float:
        return self.toe + STEM + self.heel


def random_section(rng: random.Random, index: int) -> Section:
    """Every other one has water, above or below the base, and every third a weak layer."""

    def pick(low: float, high: float) -> float:
        return round(rng.uniform(low, high), 2)

    height, behind = pick(2, 5), pick(-1, 1.8)
    upper = Soil(20, pick(24, 35), pick(0, 10))
    return Section(
        height=height,
        toe=pick(0.3, 0.9),
        heel=pick(0.5 * height, 0.9 * height),
        embedment=pick(0.7, 1.2),
        fill=Soil(18, pick(29, 37)),
        upper=upper,
        lower=upper if index % 3 else Soil(18, pick(10, 16), pick(3, 10)),
        seam=pick(0.5, 2),
        water=(min(behind, pick(0, 0.6)), behind) if index % 2 else None,
        pressure=pick(5, 60),
        strip=(pick(0.5, 4), pick(3, 10)),
    )


def ours(one: Section) -> tuple[float, dict[str, float]]:
    """The factor, and the critical circle in xslope's terms."""
    soils = {
        name: rd.Soil(unit_weight=soil.weight, friction_angle=soil.angle, cohesion=soil.cohesion)
        for name, soil in (("fill", one.fill), ("upper", one.upper), ("lower", one.lower))
    }
    shape = {"height": one.height, "top_width": STEM, "toe": one.toe, "heel": one.heel}
    shape |= {"base_thickness": SLAB, "unit_weight": CONCRETE}
    (distance, width), (front, behind) = one.strip, one.water or (None, None)
    strip = {"pressure": one.pressure, "distance": distance, "width": width}
    segment = rd.Segment(
        wall=rd.Wall(type="cantilever", material="reinforced-concrete", **shape),
        ground=rd.Ground(
            backfill=[rd.Layer(soil="fill")],
            foundation=[rd.Layer(soil="upper", thickness=one.seam), rd.Layer(soil="lower")],
            embedment=one.embedment,
        ),
        water=rd.Water(behind=behind, front=front, unit_weight=WATER),
        analysis=rd.Analysis(standards=["ec7"], minimum_surcharge=0),
        loads=[rd.Load(type="surcharge", class_="permanent", **strip)],
    )
    checks = rd.check(rd.Project(soils=soils, segments=[segment])).segments[0].checks
    (found,) = (check for check in checks if check.check == "global")
    x, y, radius = (found.details[key] for key in ("centre_x", "centre_y", "radius"))
    y, radius = y + 1e-4, radius + 3e-4  # clear of the crest and of the corner of the heel
    return found.factor, {"Xo": x, "Yo": y, "R": radius, "Depth": y - radius}


def _material(name: str, soil: Soil, *, wet: bool) -> dict[str, Any]:
    angle = math.degrees(math.atan(math.tan(math.radians(soil.angle)) / 1.25))
    strength = {"option": "mc", "phi": angle, "c": soil.cohesion / 1.25, "d": 0, "psi": 0}
    return {"name": name, "gamma": soil.weight, "u": "piezo" if wet else "none", **strength}


def model(one: Section) -> dict[str, Any]:
    """The wall is a soil too strong to cut, and its face leans by a millimetre."""
    face, back, top, dug = one.toe, one.toe + STEM, one.height, one.embedment
    foot = [(0, 0), (one.width, 0), (one.width, SLAB), (back, SLAB)]
    wall = Polygon([*foot, (back, top), (face + 1e-3, top), (face, dug), (face, SLAB), (0, SLAB)])
    zones = [
        (box(back, 0, FAR, top) - wall, one.fill),
        ((box(-FAR, -one.seam, face, dug) | box(-FAR, -one.seam, FAR, 0)) - wall, one.upper),
        (box(-FAR, -FAR, FAR, -one.seam), one.lower),
        (wall, Soil(CONCRETE, 45, 1e4)),
    ]
    polygons = [{"polygon": zone, "mat_id": index} for index, (zone, _) in enumerate(zones)]
    surface, domain = build_ground_surface_from_polygons(polygons)
    line = []
    if one.water:
        front, behind = one.water
        line = [(-FAR, front), (0, front), (one.width, behind), (FAR, behind)]
    near = face + one.strip[0]
    strip = [{"X": x, "Y": top, "Normal": one.pressure} for x in (near, near + one.strip[1])]
    return {
        "materials": [_material(str(i), soil, wet=bool(line)) for i, (_, soil) in enumerate(zones)],
        "polygons": polygons,
        "ground_surface": surface,
        "domain_polygon": domain,
        "piezo_line": line,
        "gamma_water": WATER,
        "dloads": [strip],
        **dict.fromkeys(("tcrack_depth", "tcrack_water", "k_seismic"), 0.0),
    }


def on_the_circle(data: dict[str, Any], circle: dict[str, float]) -> float:
    made, slices = generate_slices(data, circle, num_slices=SLICES, check_inputs=False)
    solved, found = bishop(slices[0]) if made else (False, slices)
    if not solved:
        raise RuntimeError(found)
    return found["FS"]


def main() -> None:
    rng, differences = random.Random(1970), []
    print("| wall | xslope | ours | difference |\n|--:|--:|--:|--:|")
    for index in range(WALLS):
        section = random_section(rng, index)
        own, circle = ours(section)
        peer = on_the_circle(model(section), circle)
        differences.append(own / peer - 1)
        print(f"| {index + 1} | {peer:.4f} | {own:.4f} | {100 * differences[-1]:+.2f} % |")
    print(f"\nOurs differs by {100 * min(differences):+.2f} to {100 * max(differences):+.2f} %.")
    sys.exit(max(map(abs, differences)) > ALLOWED)


if __name__ == "__main__":
    main()
