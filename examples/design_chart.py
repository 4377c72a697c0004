"""A design chart: the least heel against the wall's height, with a curve for each vehicle.

python examples/design_chart.py    # writes design-chart.pdf
"""

from pathlib import Path

import numpy as np
from reportlab.graphics import renderPDF
from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, String
from reportlab.lib.colors import black

import rampdesign as rd

project = rd.load(Path(__file__).with_name("standard-wall.toml"))
vehicles = ["truck-3200", "truck-7000", "tracked-40000", "tracked-60000"]
heights, heels = np.linspace(1.2, 3.9, 28), np.linspace(0, 3, 601)

table = rd.sweep(
    project, {"loads[0].vehicle": vehicles, "wall.height": heights, "wall.heel": heels}
)
passed = table["passed"].reshape(len(vehicles), len(heights), len(heels))
least = np.where(passed, heels, np.inf).min(axis=2)

plot, page = LinePlot(), Drawing(480, 320)
plot.x, plot.y, plot.width, plot.height = 50, 40, 340, 250
plot.data = [[(h, x) for h, x in zip(heights, row, strict=True) if x < np.inf] for row in least]
plot.xValueAxis.valueMin, plot.xValueAxis.valueMax = 1, 4
plot.yValueAxis.valueMin, plot.yValueAxis.valueMax = 0, 2.5
for axis in (plot.xValueAxis, plot.yValueAxis):
    axis.visibleGrid, axis.gridStrokeWidth = True, 0.1
page.add(plot)
for index, (vehicle, curve) in enumerate(zip(vehicles, plot.data, strict=True)):
    plot.lines[index].strokeColor = black
    page.add(String(395, 37 + 100 * curve[-1][1], vehicle))
    print(f"{vehicle}: a heel of {least[index, 11]:.2f} m at a height of {heights[11]:.1f} m")
page.add(String(20, 302, "least heel, m"))
page.add(String(220, 10, "height of the wall, m", textAnchor="middle"))
renderPDF.drawToFile(page, "design-chart.pdf")
