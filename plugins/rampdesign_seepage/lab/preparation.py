"""Preparing a sample (GOST 25584-90). Units are g, cm³ and g/cm³, and moisture is a share."""

import math

from rampdesign.toolkit import InputError, quoted

WATER_DENSITY = 1.0


def sample_mass(
    volume: float,
    *,
    density: float | None = None,
    dry_density: float | None = None,
    particle_density: float | None = None,
    void_ratio: float | None = None,
    moisture: float | None = None,
) -> float:
    """The mass of soil that fills a volume.

    Give `density` (formula 1), or `moisture` with `particle_density` and `void_ratio` (formula 1),
    or `moisture` with `dry_density` (formula 3; with the maximum and the optimum, formula 7).
    """
    match density, dry_density, particle_density, void_ratio, moisture:
        case bulk, None, None, None, None if bulk is not None:
            _check(volume=volume, density=bulk)
            return volume * bulk
        case None, dry, None, None, w if dry is not None and w is not None:
            _check(volume=volume, dry_density=dry, moisture=w)
            return dry * (1 + w) * volume
        case None, None, solid, e, w if solid is not None and e is not None and w is not None:
            _check(volume=volume, particle_density=solid, void_ratio=e, moisture=w)
            return volume * (1 + w) / (1 + e) * solid
    raise InputError(
        "give `density`, or `dry_density` and `moisture`, "
        "or `particle_density`, `void_ratio` and `moisture`"
    )


def water_to_add(mass: float, optimum_moisture: float, hygroscopic_moisture: float) -> float:
    """The cm³ of water that bring an air-dry sample to its optimum moisture (formula 6)."""
    _check(mass=mass, optimum_moisture=optimum_moisture, hygroscopic_moisture=hygroscopic_moisture)
    if optimum_moisture < hygroscopic_moisture:
        raise InputError("the sample is already wetter than its optimum; dry it first")
    gain = optimum_moisture - hygroscopic_moisture
    return mass * gain / (WATER_DENSITY * (1 + hygroscopic_moisture))


def dry_density(mass: float, volume: float, moisture: float) -> float:
    """The dry density of the soil in the tube (formula 8)."""
    _check(mass=mass, volume=volume, moisture=moisture)
    return mass / (volume * (1 + moisture))


def _check(**values: float) -> None:
    for name, value in values.items():
        if name.endswith("moisture"):
            if not 0 <= value <= 1:
                raise InputError(f"`{name}` cannot be {quoted(value)}; give a share, such as 0.12")
        elif not 0 < value < math.inf:
            raise InputError(f"`{name}` cannot be {quoted(value)}; give a number above zero")
