"""The pens that the figures share."""

from rampdesign.report.sketch.shapes import Pen

WALL = Pen("WALL", 1.1, "#b4b8bc")
FILLS = (Pen("SOIL", 0, "#f3eee2"), Pen("SOIL", 0, "#e6dfcd", hatch=(0, 5)))
FOUNDATION = Pen("SOIL", 0, "#f7f7f5", hatch=(45, 7))
PAVEMENT = Pen("PAVEMENT", 0.5, "#dcdcdc", hatch=(135, 2.2))
SURFACE = Pen("SOIL", 0.8)
BOUNDARY = Pen("SOIL", 0.35, dash=(4, 2))
WATER = Pen("WATER", 0.7, dash=(6, 2, 1, 2), colour="#14569c")
LOAD = Pen("LOADS", 0.5, colour="#7a1f1a")
FORCE = Pen("LOADS", 1.0, colour="#7a1f1a")
TRACK = Pen("TRACK", 0.5, "#555555")
PLANE = Pen("WEDGE", 0.4, dash=(8, 2, 1, 2))
THIN = Pen("OUTLINE", 0.3)
AXIS = Pen("OUTLINE", 0.8)
DIAGRAM = Pen("PRESSURE", 0.7, "#e9edf2", hatch=(0, 4))
