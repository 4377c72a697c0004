"""The grading curve, and all the estimates of k on one logarithmic axis."""

from rampdesign.report.sketch.axes import Axes, Scale, decades
from rampdesign.report.sketch.shapes import Pen
from rampdesign.report.text.fonts import fitted
from rampdesign.report.text.words import Words, joined, symbol
from rampdesign_seepage.curve import Curve
from rampdesign_seepage.estimates import Estimates
from rampdesign_seepage.lab_results import Journal

INK = "#1f3a5f"
SOLID, HOLLOW = Pen("CHART", 0.6, INK, colour=INK), Pen("CHART", 0.6, "#ffffff", colour=INK)
MARK = Pen("CHART", 0.9, dash=(4, 2), colour="#b3261e")
WIDTH, ROW = 370.0, 8.8  # points
MOST_ROWS = 30


def curve_picture(curve: Curve, words: Words) -> Axes:
    sizes = decades(curve.sizes[0], curve.sizes[-1], words("seepage.note.size"), words)
    shares = Scale(0, 100, [(p, str(p)) for p in range(0, 101, 20)], words("seepage.note.passing"))
    chart = Axes((WIDTH + 50, 92), sizes, shares, (34, 26, 14, 6))
    points = list(zip(curve.sizes, curve.passing, strict=True))
    chart.curve(points, SOLID._replace(width=1.2, fill=None))
    for point in points[:: max(len(points) // 60, 1)]:
        chart.marker(chart.at(*point), SOLID, radius=1.5)
    for percent in (10, 60):
        if size := curve.d(percent):
            chart.curve(
                [(sizes.low, percent), (size, percent), (size, 0)], MARK._replace(width=0.4)
            )
            text = joined(symbol(f"d_{percent}"), f" = {words.number(size, 'mm')} mm")
            chart.label(text, chart.at(size, percent), (1, -0.6), shift=(3, 0))
    return chart


def _rows_chart(names: list[str], values: list[float], words: Words) -> Axes:
    """A row for each name, from the top down, beside an axis of k that takes in all the values."""
    k = decades(min(values), max(values), joined(symbol("k_10"), ", m/s"), words)
    k = k._replace(ticks=k.ticks[:: 1 + len(k.ticks) // 14])
    rows = Scale(len(names), -1, [(float(i), name) for i, name in enumerate(names)], grid=False)
    return Axes((WIDTH, ROW * (len(names) + 1)), k, rows, (92, 24, 18, 11))


def _marked(chart: Axes, k: float, text: str, pen: Pen = MARK) -> None:
    chart.curve([(k, chart.y.low), (k, chart.y.high)], pen)
    chart.label(text, chart.at(k, chart.y.high), (0, 1), shift=(0, -1))


def estimates_picture(found: Estimates, words: Words, design: float | None = None) -> Axes | None:
    """A full dot is within its formula's range, and a hollow one outside. None if there is no k."""
    rows = [(name, one.k10, one.valid) for name, one in found.methods.items() if one.k10]
    fit, measured = found.calibrated, [test.k for test in found.sample.measured if test.k > 0]
    rows += [(words.plain("seepage.note.calibrated"), fit.k10, True)] if fit.k10 else []
    if not rows:
        return None
    values = [k for k in (*(row[1] for row in rows), fit.low, fit.high, design, *measured) if k]
    chart = _rows_chart([row[0] for row in rows], values, words)
    if fit.low and fit.high:
        last = len(rows) - 1
        chart.box(
            *chart.at(fit.low, last - 0.3),
            *chart.at(fit.high, last + 0.3),
            HOLLOW._replace(fill="#c9d5e4"),
        )
    for index, (_, k, valid) in enumerate(rows):
        chart.marker(chart.at(k, index), SOLID if valid else HOLLOW)
    for k in measured[:4]:
        _marked(
            chart,
            k,
            words.plain("seepage.note.measured"),
            MARK._replace(dash=(1, 1.5), colour="#000000"),
        )
    if design:
        _marked(chart, design, words.plain("seepage.note.design"))
    return chart


def layer_picture(journal: Journal, index: int, words: Words) -> Axes | None:
    """A layer's samples, with an outlier hollow, and their mean. None if they are too many."""
    layer = journal.layers[index]
    rows = [(sample, sample in layer.kept) for sample in (*layer.kept, *layer.excluded)]
    if len(rows) > MOST_ROWS:
        return None
    names = [fitted(words.typed(sample.name), 85, 7.5) for sample, _ in rows]
    chart = _rows_chart(names, [sample.k10 for sample, _ in rows if sample.k10], words)
    for row, (sample, kept) in enumerate(rows):
        chart.marker(chart.at(sample.k10 or 0, row), SOLID if kept else HOLLOW)
    _marked(chart, layer.k10, words.plain("seepage.note.mean"))
    return chart
