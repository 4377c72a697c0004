"""What the formulas read from one sample, each worked once, as a float or on a sheet."""

from bisect import bisect_left
from functools import cache
from operator import truediv

from rampdesign.toolkit import SILENT, Num, Sheet, total
from rampdesign_seepage.formulas.curve import (
    Curve,
    Mean,
    interpolated_size,
    interval_diameters,
    mass_shares,
)
from rampdesign_seepage.formulas.options import Options
from rampdesign_seepage.formulas.porosity import Porosity, porosity_from_uniformity
from rampdesign_seepage.words import Reason, Unavailable, reason

NO_POROSITY = reason("no-porosity")
SUMS: dict[Mean, str] = {"arithmetic": "u_a", "geometric": "u_g", "zunker": "u_Z"}  # their symbols


@cache
def _no_diameter(percent: int, *, too_fine: bool) -> Reason:
    return reason("finer-than-sieves" if too_fine else "coarser-than-sieves", percent=percent)


@cache
def _no_share(size: float) -> Reason:
    return reason("no-share", size=size)


class Quantities:
    """Each method raises `Unavailable` where the sample does not give the quantity."""

    def __init__(
        self, curve: Curve, porosity: Porosity | None, options: Options, sheet: Sheet = SILENT
    ) -> None:
        self.curve, self.porosity, self.options, self.sheet = curve, porosity, options, sheet
        self._diameters: dict[int, Num] = {}
        self._uniformity: Num | None = None
        self._n: Num | None = None

    def d(self, percent: int) -> Num:
        """dₓ in mm."""
        d = self._diameters.get(percent)
        if d is None:
            d = self.curve.d(percent)
            if d is None:
                raise Unavailable(_no_diameter(percent, too_fine=self.curve.passing[0] > percent))
            if self.sheet.recording:
                d = self._recorded_diameter(percent, d)
            self._diameters[percent] = d
        return d

    def _recorded_diameter(self, percent: int, d: Num) -> Num:
        sizes, passing, given = self.curve.sizes, self.curve.passing, self.sheet.given
        i = bisect_left(passing, percent)
        if passing[i] != percent:
            sieves = given("d_a", sizes[i - 1], "mm"), given("d_b", sizes[i], "mm")
            passed = given("P_a", passing[i - 1], "%"), given("P_b", passing[i], "%")
            d = interpolated_size(percent, *sieves, *passed)
        clause = "BN-76 1.3.2" if percent == 10 else ""
        title = "seepage.step.diameter"
        return self.sheet.step(f"d_{percent}", d, "mm", clause, title, percent=percent)

    def uniformity(self) -> Num:
        """U = d₆₀/d₁₀ (BN-76 2.1)."""
        if self._uniformity is None:
            d10, d60 = self.d(10), self.d(60)
            title = "seepage.step.uniformity"
            self._uniformity = self.sheet.step("U", d60 / d10, "", "BN-76 2.1", title)
        return self._uniformity

    def n(self) -> Num:
        """The porosity: as it is known, or else from U [A]."""
        if self._n is None:
            if self.porosity is not None:
                self._n = self.porosity.n(self.sheet)
            elif self.curve.uniformity is None:
                raise Unavailable(NO_POROSITY)
            else:
                self.sheet.assume("seepage-porosity")
                n = porosity_from_uniformity(self.uniformity())
                self._n = self.sheet.step("n", n, "", "", "seepage.step.porosity-estimated")
        return self._n

    @property
    def used_porosity(self) -> bool:
        return self._n is not None

    def finer_than(self, size: float) -> float:
        """The per cent finer than a size in mm."""
        share = self.curve.finer_than(size)
        if share is None:
            raise Unavailable(_no_share(size))
        return share

    def reciprocal_diameter(self, curve: Curve, mean: Mean, clause: str = "") -> Num:
        """u = Σ g/d in 1/mm over the intervals of `curve`, each at the `mean` of its sieves."""
        sheet, masses, sizes = self.sheet, mass_shares(curve), interval_diameters(curve.sizes, mean)
        if not sheet.recording:
            u: float = sum(map(truediv, masses, sizes))
            return u
        if masses[0] or masses[-1]:
            sheet.assume("seepage-end-intervals")
        filled = [(g, d) for g, d in zip(masses, sizes, strict=True) if g]
        parts = (
            sheet.given(f"g_{i}", g) / sheet.given(f"d_m,{i}", d, "mm")
            for i, (g, d) in enumerate(filled, 1)
        )
        title = f"seepage.step.fineness-{mean}"
        return sheet.step(SUMS[mean], total(parts), "1/mm", clause, title, count=len(filled))
