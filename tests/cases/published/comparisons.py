"""Our results beside those that others published.

To add an example, put its record here as NAME.json and its project in projects/NAME.toml, and write
a function under `@example(NAME)` that yields its rows. `benchmarks/verification.py` prints them for
docs/verification.md, which must explain each difference of over 1 %.
"""

import json
import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

import rampdesign as rd
from support import find, tan

FOLDER = Path(__file__).parent
EXAMPLES = {}


class Row(NamedTuple):
    what: str
    published: float
    ours: float
    adjusted: float | None = None  # the source's value, changed by hand to our assumption
    within: float = 0.01  # more only where the source's method is not known


def example(name):
    def register(function):
        EXAMPLES[name] = function
        return function

    return register


def compared(name):
    record = json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    project = rd.load(FOLDER / "projects" / f"{name}.toml")
    return list(EXAMPLES[name](project, record["published"]))


def worked(project):
    """The result, its segment as JSON, and the first value of each symbol in the working."""
    result = rd.check(project)
    (segment,) = result.to_dict(steps=True)["segments"]
    return result, segment, {step["symbol"]: step["value"] for step in segment["steps"][::-1]}


@example("skyciv-aci-model2")
def aci_cantilever(project, published):
    result, given = rd.check(project), published["aci"]
    overturning, sliding, base = (
        find(result, name) for name in ("overturning", "sliding", "base-pressure")
    )
    yield Row("vertical load, kN/m", given["V"], base.details["vertical"])
    yield Row("thrust, kN/m", given["H"], sliding.effect)
    yield Row("factor of overturning", given["FoS_overturning"], overturning.factor)
    yield Row("factor of sliding", given["FoS_sliding"], sliding.factor)
    yield Row("peak base pressure, kPa", given["q_max"], base.details["peak"])
    yield Row("least base pressure, kPa", given["q_min"], base.details["least"])


@example("das-13-4-layered-water")
def layers_and_water(project, given):
    result = rd.check(project)
    thrust, uplift_moment = find(result, "sliding").effect, 9.81 * 3 * 4**2 / 3
    yield Row("thrust, kN/m", given["P"], thrust)
    ka = tan(27.5) ** 2
    moment = 16 * 3**2 / 6 * 4 + 48 * ka * 3 * 1.5 + (8.19 * ka + 9.81) * 3**2 / 2
    height = (find(result, "overturning").effect - uplift_moment) / thrust
    yield Row("its height, m", given["height_of_resultant"], height, moment / given["P"])


@example("fossee-rc-cantilever")
def battered_cantilever(project, given):
    _, segment, steps = worked(project)
    (forces,) = segment["design_forces"]
    yield Row("vertical load, kN/m", given["V"], steps["ΣV"])
    yield Row("stem: shear, kN/m", given["P"], forces["stem"]["shear"])
    weight_moment = 25 * 5 * (0.2 * 0.125 - 0.25 / 2 * (0.225 - 0.25 * 2 / 3))
    adjusted = given["stem_M"] - weight_moment
    yield Row("stem: moment, kNm/m", given["stem_M"], forces["stem"]["moment"], adjusted)
    more = 16 / 3 * (5.5**3 / 6 - 5**2 / 2 * (5 / 3 + 0.5))  # moment, from the slab's 0.5 m
    adjusted = given["x_resultant"] - more / given["V"]
    yield Row("resultant from the toe, m", given["x_resultant"], 1.5 - steps["e"], adjusted)
    yield Row("toe: moment, kNm/m", given["toe_M"], forces["toe"]["moment"])
    adjusted = given["heel_M"] + 6 * more / 3**2 * 1.8**2 * (1 / 3 - 0.2 / 6)
    yield Row("heel: moment, kNm/m", given["heel_M"], forces["heel"]["moment"], adjusted)


@example("frilo-l-wall")
def l_wall_with_strips(project, given):
    result, _, steps = worked(project)
    overturning = find(result, "overturning", "EQU")
    sliding, bearing = (find(result, name, "DA2*") for name in ("sliding", "bearing"))
    smooth_heel = 18 * 6.28 * 0.4 * (tan(45 - 32.5 / 2) ** 2 - given["stem"]["Kagh"])
    yield Row("thrust of the fill, kN/m", given["Eah"], steps["E_1"], given["Eah"] + smooth_heel)
    near, middle, far = given["strip_thrusts_2_3_4"]
    yield Row("thrust of the 5 kPa strip, kN/m", near, steps["E_q2"])
    yield Row("thrust of the 20 kPa strip, kN/m", middle, steps["E_q3"], within=0.04)
    yield Row("thrust of the 9 kPa strip, kN/m", far, steps["E_q4"], within=0.19)
    yield Row("EQU: holding, kNm/m", given["M_stb_EQU"], overturning.resistance, within=0.02)
    yield Row("EQU: overturning, kNm/m", given["M_dst_EQU"], overturning.effect, within=0.05)
    yield Row("sliding: thrust, kN/m", given["H_d"], sliding.effect)
    yield Row("sliding: resistance, kN/m", given["R_sliding"], sliding.resistance)
    footing, width = given["bearing"], bearing.details["effective_width"]
    yield Row("bearing: load, kN/m", footing["N_d"], bearing.effect)
    yield Row("bearing: B′, m", footing["B_eff"], width, within=0.02)
    yield Row("bearing: resistance, kN/m", footing["R_k"] / 1.4, bearing.resistance, within=0.05)
    slip = find(result, "global", "DA3").utilisation
    yield Row("Bishop: utilisation", given["utilisation"]["bishop"], slip, within=0.02)


@example("das-14-1-cantilever-sheet-pile")
def cantilever_pile(project, given):
    _, segment, steps = worked(project)
    yield Row("Kp", given["Kp"], steps["K_p,1"])
    yield Row("moment, kNm/m", given["M_max"], segment["design_forces"][0]["pile"]["moment"])
    net = (19.33 - 9.80665) * (given["Kp"] - given["Ka"])
    below = np.roots([net / 6, 0, -given["P"], -given["P"] * given["z_bar"]]).real.max()
    blum, ours = 1.2 * (given["L3"] + below), segment["least_embedment"]["ec7"]
    yield Row("embedment, m", given["L3"] + given["L4"], ours, blum)


def _annex_c_active(phi, delta):
    phi, delta = math.radians(phi), math.radians(delta)
    turn = math.acos(math.sin(delta) / math.sin(phi)) + delta
    rankine = (1 - math.sin(phi) * math.sin(turn)) / (1 + math.sin(phi))
    return rankine * math.exp((turn - math.pi / 2) * math.tan(phi))


def _coulomb_active(phi, delta):
    """The greatest thrust of plane wedges."""
    slopes, phi, delta = np.radians(np.linspace(phi, 89, 2000)), *np.radians([phi, delta])
    thrusts = np.sin(slopes - phi) / np.cos(slopes - phi - delta) / np.tan(slopes)
    return thrusts.max() * math.cos(delta)


def _free_earth(ka, kp, on_active, on_passive):
    """Embedment and moment of a pile that is anchored at its head, and retains 8.5 m of sand."""
    active, passive, depth = 20 * ka * on_active, 20 * kp / on_passive, np.linspace(1, 3, 20_001)
    turning = active * (8.5 + depth) ** 3 / 3 - passive * depth**2 / 2 * (8.5 + 2 * depth / 3)
    depth = depth[abs(turning).argmin()]
    pull = (active * (8.5 + depth) ** 2 - passive * depth**2) / 2
    return depth, 2 / 3 * pull * math.sqrt(2 * pull / active)


@example("jrc-a7-anchored-sheet-pile")
def anchored_pile(project, published):
    # The source keeps δ = 20° where it factors φ.
    rough = dict.fromkeys(("ground.wall_friction", "ground.passive_friction"), 20 / 32)
    second = project.with_values({"eurocode.approach": "DA1", **rough})
    for name, key, one, phi, factors in (
        ("DA2*", "DA2_star", project, 38, (1.35, 1.4)),
        ("DA1-2", "DA1_2", second, 32, (1, 1)),
    ):
        (result, segment, _), given = worked(one), published[key]
        forces = segment["design_forces"][-1]
        kp = [step["value"] for step in segment["steps"] if step["symbol"] == "K_p,1"][-1]
        yield Row(f"{name}: Kp", given["Kph"], kp)
        plane = _coulomb_active(phi, 20) / _annex_c_active(phi, 20)
        depth, moment = _free_earth(_coulomb_active(phi, 20), given["Kph"], *factors)
        yield Row(
            f"{name}: embedment, m", given["embedment"], forces["balance_embedment"] - 0.5, depth
        )
        if "M_dst" in given:
            ours = find(result, "overturning", name).effect
            yield Row(f"{name}: active moment, kNm/m", given["M_dst"], ours, plane * given["M_dst"])
        yield Row(f"{name}: anchor force, kN/m", given["anchor_horizontal"], forces["anchor_force"])
        yield Row(f"{name}: moment, kNm/m", given["M_max"], forces["pile"]["moment"], moment)


@example("jrc-a6-hydraulic-heave")
def heave(project, given):
    found = find(rd.check(project), "heave", loads="design")
    yield Row("holding weight, kN/m³", given["G_d"], found.resistance)
    yield Row("seepage force, kN/m³", given["S_d"], found.effect, 1.35 * 10 * 4.4 / (11 + 6.6))
