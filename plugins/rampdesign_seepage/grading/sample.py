"""Grading samples, as a file gives them."""

from attrs import frozen

from rampdesign.toolkit import Notice
from rampdesign_seepage.formulas.curve import Curve
from rampdesign_seepage.formulas.porosity import Porosity


@frozen
class Measured:
    """A permeability test that an AGS4 file reports for the same hole and depth as a curve."""

    k: float  # m/s, at whatever temperature the laboratory reports it
    sample: str
    same_sample: bool  # or another one from that depth
    test: str


@frozen
class Sample:
    """One sample: its `curve`, or else the `error` that kept it from being read."""

    name: str
    curve: Curve | None = None
    porosity: Porosity | None = None
    measured: tuple[Measured, ...] = ()
    warnings: tuple[Notice, ...] = ()
    error: str | None = None
