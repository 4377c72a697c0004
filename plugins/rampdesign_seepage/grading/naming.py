"""A soil's name from its curve. The fractions are PN-EN ISO 14688-1's, and the shares ours [A]."""

from itertools import pairwise
from typing import NamedTuple

from rampdesign_seepage.formulas.curve import CLAY, FINES, GRAVEL, Curve

# In mm: what parts clay, silt, three grades of sand, three of gravel, and cobbles.
BOUNDS = (CLAY, FINES, 0.2, 0.63, GRAVEL, 6.3, 20.0, 63.0)
GRADES = "FMC"
FINE_SOIL, VERY_COARSE, NAMED_COARSE, NAMED_FINES = 40, 50, 20, 15  # per cent of the soil
CLAYEY = 20  # per cent of the fines
EITHER = "fines"  # silt or clay, where the curve does not tell which


class SoilName(NamedTuple):
    """In the standard's symbols: `siSa` is ("Sa", ("Si",)), and `MSa` is ("Sa", (), "M")."""

    main: str
    secondary: tuple[str, ...] = ()
    grade: str = ""

    @property
    def symbol(self) -> str | None:
        if EITHER in (self.main, *self.secondary):
            return None
        return "".join(self.secondary).lower() + self.grade + self.main


def soil_name(curve: Curve) -> SoilName | None:
    """As much of the name as holds whatever lies beyond the sieves. None if nothing does."""
    names = {_name_of(shares) for shares in _extremes(curve)}
    if len(names) > 1:
        names = {name._replace(grade="") for name in names}
    if len(names) > 1:
        names = {
            SoilName(_either(name.main), tuple(map(_either, name.secondary))) for name in names
        }
    return names.pop() if len(names) == 1 else None


def _either(fraction: str) -> str:
    return EITHER if fraction in ("Si", "Cl") else fraction


def _extremes(curve: Curve) -> list[list[float]]:
    """Each fraction's per cent, with the soil beyond each end of the curve all in one fraction."""
    below = sum(size < curve.sizes[0] for size in BOUNDS)
    above = sum(size > curve.sizes[-1] for size in BOUNDS)
    known = [curve.finer_than(size) or 0.0 for size in BOUNDS[below : len(BOUNDS) - above]]
    starts = [[0.0] * i + [curve.passing[0]] * (below - i) for i in range(below + 1)]
    ends = [[curve.passing[-1]] * i + [100.0] * (above - i) for i in range(above + 1)]
    return [
        [high - low for low, high in pairwise((0.0, *start, *known, *end, 100.0))]
        for start in starts
        for end in ends
    ]


def _name_of(shares: list[float]) -> SoilName:
    clay, cobbles = shares[0], shares[-1]
    if cobbles > VERY_COARSE:
        return SoilName("Co")
    grades = {"Gr": shares[5:8], "Sa": shares[2:5]}
    coarse = {"Gr": round(sum(shares[5:]), 9), "Sa": round(sum(grades["Sa"]), 9)}
    fines = round(sum(shares[:2]), 9)
    fine = "Cl" if 100 * clay >= CLAYEY * fines else "Si"
    main = fine if fines > FINE_SOIL else "Gr" if coarse["Gr"] > coarse["Sa"] else "Sa"
    secondary = [name for name, share in coarse.items() if name != main and share >= NAMED_COARSE]
    secondary += [fine] * (NAMED_FINES <= fines <= FINE_SOIL)
    if secondary or main == fine:
        return SoilName(main, tuple(secondary))
    return SoilName(main, (), GRADES[grades[main].index(max(grades[main]))])
