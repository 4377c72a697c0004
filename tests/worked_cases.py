"""The worked walls, whose factors come from a separate calculation on 40,000 thin slices."""

import json

import rampdesign as rd
from support import WALLS, case, find

EXPECTED = json.loads((WALLS / "expected.json").read_text(encoding="utf-8"))


def compared(name):
    """Yields (what, expected, ours)."""
    result = rd.check(case(name))
    for place, values in EXPECTED[name].items():
        if place == "surcharge":
            yield place, values, result.segments[0].surcharge
            continue
        for key, expected in values.items():
            check, *loads = key.split()
            loads = loads or ["EQU" if check == "overturning" else "DA2*"]
            found = find(result, check, *loads, level=float(place.split()[1]))
            yield f"{key}, {place}", expected, found.factor
