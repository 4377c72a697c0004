"""A layer's samples on an axis of k."""

from rampdesign.toolkit import Axes, Words, fitted
from rampdesign_seepage.lab.results import Journal
from rampdesign_seepage.shared.charts import HOLLOW, SOLID, k_chart, mark_k

MOST_ROWS = 30


def layer_picture(journal: Journal, index: int, words: Words) -> Axes | None:
    """A layer's samples, with an outlier hollow, and their mean. None if they are too many."""
    layer = journal.layers[index]
    rows = [(sample, sample in layer.kept) for sample in (*layer.kept, *layer.excluded)]
    if len(rows) > MOST_ROWS:
        return None
    names = [fitted(words.typed(sample.name), 85, 7.5) for sample, _ in rows]
    chart = k_chart(names, [sample.k10 for sample, _ in rows if sample.k10], words)
    for row, (sample, kept) in enumerate(rows):
        chart.marker(chart.at(sample.k10 or 0, row), SOLID if kept else HOLLOW)
    mark_k(chart, layer.k10, words.plain("seepage.note.mean"))
    return chart
