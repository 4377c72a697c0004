"""A family of standard ramps: the least wall for each height and vehicle, with a note for each.

python examples/family.py    # writes notes/ramp-HEIGHT-VEHICLE.pdf
"""

from pathlib import Path

import numpy as np

import rampdesign as rd

project = rd.load(Path(__file__).with_name("standard-wall.toml"))
free = {"wall.heel": np.arange(6, 61) / 20, "wall.toe": [0.2, 0.3, 0.4]}
Path("notes").mkdir(exist_ok=True)

for height in (1.8, 2.3, 2.8):
    for vehicle in ("truck-7000", "tracked-60000"):
        values = {"wall.height": height, "loads[0].vehicle": vehicle}
        values["project.title"] = f"Standard wall, {height} m, for {vehicle}"
        best = rd.size(project.with_values(values), free)
        if best.passed:
            rd.write_note(best.result, f"notes/ramp-{height}-{vehicle}.pdf", template="short")
            print(f"{height} m, {vehicle}: {best.values}, {best.area:.2f} m2")
        else:
            print(f"{height} m, {vehicle}: nothing passes; {best.result.governing.check} stops it")
