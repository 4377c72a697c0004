"""Permeability from grading curves (BN-76/8950-03 and other formulas) and lab tests (GOST 25584).

Public is what `__all__` lists. Each name is imported when it is first used, so that finding the
plugin costs the core nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rampdesign_seepage.formulas.curve import Curve
    from rampdesign_seepage.formulas.options import Options
    from rampdesign_seepage.grading.estimates import estimate
    from rampdesign_seepage.lab.file import read_lab
    from rampdesign_seepage.lab.preparation import dry_density, sample_mass, water_to_add
    from rampdesign_seepage.sieves.file import read_grading

__all__ = [
    "Curve",
    "Options",
    "dry_density",
    "estimate",
    "read_grading",
    "read_lab",
    "sample_mass",
    "water_to_add",
]

_HOMES = {
    "Curve": "formulas.curve",
    "Options": "formulas.options",
    "dry_density": "lab.preparation",
    "estimate": "grading.estimates",
    "read_grading": "sieves.file",
    "read_lab": "lab.file",
    "sample_mass": "lab.preparation",
    "water_to_add": "lab.preparation",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
