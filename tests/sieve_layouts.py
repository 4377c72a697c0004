"""One sieving, written down in each of the ways in which laboratories do it."""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

US = {4.75: 4, 2: 10, 0.85: 20, 0.425: 40, 0.25: 60, 0.15: 100, 0.075: 200}
SERIES = (
    (4, 2, 1, 0.5, 0.25, 0.125, 0.0625),
    (10, 5, 2, 1, 0.5, 0.25, 0.1),
    tuple(US),
)
WORDS = {
    "size": ["Size", "Sieve opening", "Sito", "Średnica oczka", "Размер сита", "d"],
    "passing": ["Passing", "Percent finer", "Przesiew", "Проход"],
    "retained": ["Retained", "Odsiew", "Pozostałość na sicie", "Остаток"],
    "pan": ["Pan", "denko", "Поддон", "PAN"],
    "sample": ["Sample", "Próbka", "Проба", "Nr próbki"],
    "tare": ["Tare", "Masa sita", "Mass of sieve", "Масса сита"],
    "gross": ["Gross", "Masa sita z odsiewem", "Mass of sieve + soil", "Масса сита с остатком"],
}


class Sieving(NamedTuple):
    sizes: tuple  # in mm, from the coarsest, on which nothing stays
    masses: tuple  # in g, and last the pan's
    words: dict
    unit: str  # mm, µm, or "" and "bare µm" for none in the header
    upside_down: bool

    @property
    def shares(self):
        return [100 * mass / sum(self.masses) for mass in self.masses]

    @property
    def passing(self):
        return [100 - above for above in accumulate(self.shares[:-1])]

    def d(self, percent):
        points = pairwise(zip(self.sizes, self.passing, strict=True))
        (high, most), (low, least) = next(pair for pair in points if pair[1][1] < percent)
        return low * (high / low) ** ((percent - least) / (most - least))

    @property
    def numbers(self):
        return [round(size * (1000 if "µm" in self.unit else 1), 6) for size in self.sizes]

    @property
    def in_unit(self):
        return f" [{self.unit}]" if self.unit in ("mm", "µm") else ""

    @property
    def size(self):
        return self.words["size"] + self.in_unit

    @property
    def ranges(self):
        sizes = self.numbers
        return [f">{sizes[0]}", *(f"{a}-{b}" for a, b in pairwise(sizes)), f"<{sizes[-1]}"]

    def down(self, header, *columns):
        rows = [list(row) for row in zip(*columns, strict=True)]
        return [header, *(rows[::-1] if self.upside_down else rows)]

    def across(self, titles, values):
        step = -1 if self.upside_down else 1
        return [[self.words["sample"], *titles[::step]], ["A", *values[::step]]]


def _weighed(s, *, net):
    tares = [300 + 17 * i for i in range(len(s.masses))]
    gross = [tare + mass for tare, mass in zip(tares, s.masses, strict=True)]
    header = [s.size, *(f"{s.words[key]} (g)" for key in ("tare", "gross", "retained"))]
    columns = [[*s.numbers, s.words["pan"]], tares, gross, s.masses]
    return s.down(header[: 3 + net], *columns[: 3 + net])


def _passing(s):
    return s.down([s.size, f"{s.words['passing']} [%]"], s.numbers, s.passing)


def _american(s, name):
    if s.sizes[0] not in US or s.sizes[2] not in US:
        return _passing(s)
    labels = [name.format(US[size]) for size in s.sizes]
    return s.down(["Sieve", f"{s.words['retained']} (g)"], [*labels, "Pan"], s.masses)


def _settled(s):
    """The two finest points, if they are fine enough, in a block of their own."""
    if s.sizes[-2] > 0.15:
        return _passing(s)
    head, *rows = _passing(s._replace(upside_down=False))
    fine = [[1, p, 1000 * d] for d, p in zip(s.sizes[-2:], s.passing[-2:], strict=True)]
    return [head, *rows[:-2], ["Hydrometer"], ["Time", "% finer", "Diameter (µm)"], *fine]


LAYOUTS = {
    "passing": _passing,
    "shares": lambda s: s.down([s.size, "A"], [*s.numbers, f"<{s.numbers[-1]}"], s.shares),
    "zero row": lambda s: s.down([s.size, f"{s.words['retained']} (g)"], [*s.numbers, 0], s.masses),
    "ranges": lambda s: s.down([s.size, "%"], s.ranges, s.shares),
    "tare": lambda s: _weighed(s, net=False),
    "net": lambda s: _weighed(s, net=True),
    "across": lambda s: s.across([f"{x}{s.in_unit}" for x in s.numbers], s.passing),
    "ranges across": lambda s: s.across([f"{x}{s.in_unit}" for x in s.ranges], s.shares),
    "pan column": lambda s: s.across(
        [*(f"{s.words['retained']} {x}{s.in_unit}" for x in s.numbers), s.words["pan"]], s.masses
    ),
    "No. 4": lambda s: _american(s, "No. {}"),
    "#4": lambda s: _american(s, "#{}"),
    "bare numbers": lambda s: _american(s, "{}"),
    "phi": lambda s: s.down(
        ["Size (phi)" if s.in_unit else "Size", f"{s.words['retained']} [%]"],
        [*(-math.log2(size) for size in s.sizes), s.words["pan"]],
        s.shares,
    ),
    "two rows": lambda s: [
        [s.words["size"], s.words["passing"]],
        [s.in_unit or "", "%"],
        *_passing(s)[1:],
    ],
    "one title": lambda s: [
        [s.words["sample"], s.words["passing"] + s.in_unit],
        *[["", *s.numbers], ["A", *s.passing]],
    ],
    "limits": lambda s: [
        [row[0], *limits, row[1]]
        for row, limits in zip(
            _passing(s), [("Min", "Max"), *[(0, 100)] * len(s.sizes)], strict=True
        )
    ],
    "results": lambda s: [["Porosity", 0.33], *_passing(s), [], ["d10", 0.1], ["U", 3.1]],
    "hydrometer": _settled,
}
