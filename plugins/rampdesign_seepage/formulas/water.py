"""The water that every k₁₀ refers to, and how k changes with its temperature."""

from rampdesign.toolkit import Num

DAY = 86400  # s
WEIGHT_OVER_VISCOSITY = 7.507e6  # ρg/μ at 10 °C, in 1/(m·s)
VISCOSITY = 0.01306  # at 10 °C, in poise


def temperature_factor(celsius: Num) -> Num:
    """kₜ/k₁₀, from the water's temperature in °C (BN-76 formula 4; T in GOST 25584)."""
    return 0.7 + 0.03 * celsius
