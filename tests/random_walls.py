"""Hypothesis strategies for whole projects, as plain tables."""

from hypothesis import strategies as st


def between(low, high, step=0.01):
    return st.integers(round(low / step), round(high / step)).map(lambda n: round(n * step, 6))


def sometimes(strategy):
    return st.just(0.0) | strategy


@st.composite
def soils(draw, cohesive=True):
    soil = {"unit_weight": draw(between(16, 22, 0.5)), "friction_angle": draw(between(20, 40, 1))}
    soil["origin"] = draw(st.sampled_from(["fill", "native"]))
    return soil | {"cohesion": draw(sometimes(between(1, 12, 1))) if cohesive else 0}


@st.composite
def loads(draw):
    kind = draw(st.sampled_from(["vehicle", "whole", "strip", "strip", "force"]))
    duration = draw(
        st.sampled_from(["long-term", "short-term", "short-term", "exceptional", "permanent"])
    )
    if kind == "vehicle":
        name = draw(st.sampled_from(["truck-3200", "truck-4500", "truck-7000", "tracked-40000"]))
        load, duration = (
            {"type": "vehicle", "vehicle": name},
            duration.replace("permanent", "long-term"),
        )
    elif kind == "force":
        load = {
            "type": "force",
            "horizontal": draw(between(-4, 8, 0.5)),
            "vertical": draw(between(-6, 15, 0.5)),
        }
        load |= {
            "distance": draw(st.sampled_from([0.1, 0.1, 0.777, 3.333])),
            "height": draw(sometimes(between(0, 2))),
        }
    else:
        load = {
            "type": "surcharge",
            "pressure": draw(between(1, 8 if kind == "whole" else 50, 0.5)),
        }
        if kind == "strip":
            load["distance"] = draw(between(0, 4, 0.1))
            load |= draw(
                st.fixed_dictionaries(
                    {}, optional={"width": between(0.3, 3, 0.1), "length": between(1, 6, 0.5)}
                )
            )
    load |= draw(st.fixed_dictionaries({}, optional={"factor": between(1, 1.6, 0.1)}))
    if duration != "permanent":
        load |= draw(st.fixed_dictionaries({}, optional={"group": st.sampled_from("ab")}))
    return load | {"class": duration}


@st.composite
def walls(draw, most_loads=4, least_loads=0, cohesive=True, material=None):
    height = draw(between(1.2, 4.5, 0.1))
    wall = {
        "type": "cantilever",
        "material": material or draw(st.sampled_from(["reinforced-concrete", "concrete"])),
        "unit_weight": draw(between(20, 25, 0.5)),
        "height": height,
        "top_width": draw(between(0.2, 0.9, 0.05)),
        "base_thickness": draw(between(0.2, 0.6, 0.05)),
        "heel": draw(between(0, 2.5, 0.1)),
    }
    wall |= {
        key: draw(sometimes(between(0, 0.6, 0.05)))
        for key in ("toe", "front_batter", "back_batter")
    }
    ground = {
        "backfill": [
            {"soil": "upper", "thickness": draw(between(0.2, 2.5, 0.1))},
            {"soil": "lower"},
        ],
        "foundation": "ground",
        "embedment": draw(between(0, 1.2, 0.1)),
        "wall_friction": draw(sometimes(between(0.1, 0.6, 0.1))),
    }
    if draw(st.booleans()):
        ground["pavement"] = {"thickness": draw(between(0.1, 0.4, 0.05)), "unit_weight": 23.0}
    behind = draw(sometimes(between(0.1, height, 0.1)))
    return {
        "soils": {name: draw(soils(cohesive)) for name in ("upper", "lower", "ground")},
        "wall": wall,
        "ground": ground,
        "water": {
            "behind": behind,
            "front": draw(sometimes(between(0, min(behind + 0.3, height), 0.1))),
        },
        "loads": draw(st.lists(loads(), min_size=least_loads, max_size=most_loads)),
    }
