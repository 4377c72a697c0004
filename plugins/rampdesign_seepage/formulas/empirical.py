"""The empirical formulas, each written once, for floats, arrays or the terms of a sheet.

Each gives k₁₀ in m/s from diameters in mm and the porosity n as a share. “Review” is Twardowski
and Drożdżak's, and a number in brackets is its equation.
"""

from rampdesign.toolkit import Num
from rampdesign_seepage.formulas.water import DAY, VISCOSITY, WEIGHT_OVER_VISCOSITY


def kruger_surface(n: Num, u: Num) -> Num:
    """The grains' surface in cm²/cm³ of soil, from u = Σ g/d in 1/mm (BN-76 formula 2)."""
    return 60 * (1 - n) * u


def kruger(n: Num, surface: Num) -> Num:
    """k₁₀ in m/s, from the grains' surface in cm²/cm³ (BN-76 formula 1)."""
    return 13.5 * n / surface**2


def hazen_coefficient(n: Num) -> Num:
    """Hazen's c in m/d per mm², from the porosity. Review (3.2)."""
    return 400 + 40 * (100 * n - 26)


def hazen(c: Num, d10: Num) -> Num:
    """k₁₀ in m/s, from c in m/d per mm² and d₁₀ in mm. Review (3.1)."""
    return c * d10**2 / DAY


def hazen_simple(d10: Num) -> Num:
    """k₁₀ in m/s, from d₁₀ in mm. Review (3.3)."""
    return 0.0116 * d10**2


def tkaczukowa(d10: Num, a: Num) -> Num:
    """k₁₀ in m/s, from d₁₀ in mm and `a`, the per cent finer than 0.001 mm. Review (3.4)."""
    return 0.0093 * d10**2 / a**2


def shepherd(a: Num, b: Num, d50: Num) -> Num:
    """k₁₀ in m/s, from d₅₀ in mm and the deposit's constants. Review (3.5).

    Shepherd's constants are for d₅₀, though the review names d₁₀.
    """
    return 4.72e-7 * a * d50**b


def intercept(d10: Num, d50: Num) -> Num:
    """I₀ in mm for review (3.6): where the line through d₁₀ and d₅₀ meets the size axis."""
    return d10 - (d50 - d10) / 4


def alyamani_sen(i0: Num, d10: Num, d50: Num) -> Num:
    """k₁₀ in m/s, from sizes in mm. Review (3.6), which gives m/d, though it says m/s."""
    return 1300 * (i0 + 0.025 * (d50 - d10)) ** 2 / DAY


def usbr(d20: Num) -> Num:
    """k₁₀ in m/s, from d₂₀ in mm. Review (3.7)."""
    return 0.0036 * d20**2.3


def seelheim(d50: Num) -> Num:
    """k₁₀ in m/s, from d₅₀ in mm. Review (3.8)."""
    return 0.00357 * d50**2


def zauerbrej(beta: Num, n: Num, d17: Num) -> Num:
    """k₁₀ in m/s, from β in m/d per mm² and d₁₇ in mm. Review (4.1)."""
    return beta * n**3 / (1 - n) ** 2 * d17**2 / DAY


def zunker(c: Num, n: Num, u: Num) -> Num:
    """k₁₀ in m/s, from u = Σ g/d in 1/mm. Review (4.5), at 10 °C."""
    return 1.34 * c * (n / (1 - n)) ** 2 / u**2 / DAY


def kozeny_carman(n: Num, d10: Num) -> Num:
    """k₁₀ in m/s, from d₁₀ in mm. Review (5.1), which squares the porosity term by mistake."""
    return WEIGHT_OVER_VISCOSITY * n**3 / (1 - n) ** 2 * (d10 / 1000) ** 2 / 180


def kozeny_carman_measured(e: Num, surface: Num) -> Num:
    """k₁₀ in m/s, from the void ratio and the surface in m²/m³ of solids (Parylak's formula 1)."""
    return WEIGHT_OVER_VISCOSITY * e**3 / (1 + e) / (5 * surface**2)


def fair_hatch(alpha: Num, n: Num, u: Num) -> Num:
    """k₁₀ in m/s, from the shape factor α and u = Σ g/d in 1/mm. Review (5.2)."""
    return WEIGHT_OVER_VISCOSITY * n**3 / (1 - n) ** 2 / (5 * (alpha * 1000 * u) ** 2)


def slichter(n: Num, d10: Num) -> Num:
    """k₁₀ in m/s, from d₁₀ in mm (Parylak's formula 3)."""
    return 0.078 * n**3.287 * d10**2


def terzaghi(c: Num, n: Num, d10: Num) -> Num:
    """k₁₀ in m/s, from d₁₀ in mm. Review (5.4), which takes cm and gives cm/s."""
    return c / VISCOSITY * ((n - 0.13) / (1 - n) ** (1 / 3)) ** 2 * (d10 / 10) ** 2 / 100
