"""The pens of the plugin's pictures, and a chart of values of k on one logarithmic axis."""

from rampdesign.toolkit import Axes, Pen, Scale, Words, decades, joined, symbol

INK = "#1f3a5f"
SOLID, HOLLOW = Pen("CHART", 0.6, INK, colour=INK), Pen("CHART", 0.6, "#ffffff", colour=INK)
MARK = Pen("CHART", 0.9, dash=(4, 2), colour="#b3261e")
WIDTH, ROW = 370.0, 8.8  # points


def k_chart(names: list[str], values: list[float], words: Words) -> Axes:
    """A row for each name, from the top down, beside an axis of k that takes in all the values."""
    k = decades(min(values), max(values), joined(symbol("k_10"), ", m/s"), words)
    k = k._replace(ticks=k.ticks[:: 1 + len(k.ticks) // 14])
    rows = Scale(len(names), -1, [(float(i), name) for i, name in enumerate(names)], grid=False)
    return Axes((WIDTH, ROW * (len(names) + 1)), k, rows, (92, 24, 18, 11))


def mark_k(chart: Axes, k: float, text: str, pen: Pen = MARK) -> None:
    """A labelled line across the chart, at k in m/s."""
    chart.curve([(k, chart.y.low), (k, chart.y.high)], pen)
    chart.label(text, chart.at(k, chart.y.high), (0, 1), shift=(0, -1))
