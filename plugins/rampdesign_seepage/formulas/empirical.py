"""The empirical formulas, each written once, for floats, arrays or the terms of a sheet.

Each gives k₁₀ in m/s from diameters in mm and the porosity n as a share. A number in brackets is
the equation in Twardowski and Drożdżak's review.
"""

from rampdesign.working.term import Num
from rampdesign_seepage.formulas.water import DAY, VISCOSITY, WATER


def kruger_surface(n: Num, fineness: Num) -> Num:
    """The grains' surface in cm² for each cm³ of soil, from Σ g/d (BN-76 formula 2)."""
    return 60 * (1 - n) * fineness


def kruger(n: Num, surface: Num) -> Num:
    """BN-76 formula 1."""
    return 13.5 * n / surface**2


def hazen_coefficient(n: Num) -> Num:
    """(3.2)."""
    return 400 + 40 * (100 * n - 26)


def hazen(c: Num, d10: Num) -> Num:
    """(3.1)."""
    return c * d10**2 / DAY


def hazen_simple(d10: Num) -> Num:
    """(3.3)."""
    return 0.0116 * d10**2


def tkaczukowa(d10: Num, a: Num) -> Num:
    """(3.4), with `a` the per cent finer than 0.001 mm."""
    return 0.0093 * d10**2 / a**2


def shepherd(a: Num, b: Num, d50: Num) -> Num:
    """(3.5). Shepherd's constants are for d₅₀, though the review names d₁₀."""
    return 4.72e-7 * a * d50**b


def intercept(d10: Num, d50: Num) -> Num:
    """I₀, where the line through d₁₀ and d₅₀ meets the size axis."""
    return d10 - (d50 - d10) / 4


def alyamani_sen(i0: Num, d10: Num, d50: Num) -> Num:
    """(3.6), which gives m/d, though the review says m/s."""
    return 1300 * (i0 + 0.025 * (d50 - d10)) ** 2 / DAY


def usbr(d20: Num) -> Num:
    """(3.7)."""
    return 0.0036 * d20**2.3


def seelheim(d50: Num) -> Num:
    """(3.8)."""
    return 0.00357 * d50**2


def zauerbrej(beta: Num, n: Num, d17: Num) -> Num:
    """(4.1)."""
    return beta * n**3 / (1 - n) ** 2 * d17**2 / DAY


def zunker(c: Num, n: Num, u: Num) -> Num:
    """(4.5) at 10 °C, with u in 1/mm, weighted by the mass shares."""
    return 1.34 * c * (n / (1 - n)) ** 2 / u**2 / DAY


def kozeny_carman(n: Num, d10: Num) -> Num:
    """(5.1), whose porosity term the review squares by mistake."""
    return WATER * n**3 / (1 - n) ** 2 * (d10 / 1000) ** 2 / 180


def kozeny_carman_measured(e: Num, surface: Num) -> Num:
    """Parylak's formula 1, with the void ratio, and the surface in m² for each m³ of solids."""
    return WATER * e**3 / (1 + e) / (5 * surface**2)


def fair_hatch(alpha: Num, n: Num, fineness: Num) -> Num:
    """(5.2), with Σ g/d in 1/mm."""
    return WATER * n**3 / (1 - n) ** 2 / (5 * (alpha * 1000 * fineness) ** 2)


def slichter(n: Num, d10: Num) -> Num:
    """Parylak's formula 3."""
    return 0.078 * n**3.287 * d10**2


def terzaghi(c: Num, n: Num, d10: Num) -> Num:
    """(5.4), which takes cm and gives cm/s."""
    return c / VISCOSITY * ((n - 0.13) / (1 - n) ** (1 / 3)) ** 2 * (d10 / 10) ** 2 / 100
