"""What a lab journal gives. Every k₁₀ here is in m/s, and is never rounded."""

from collections.abc import Mapping
from typing import Any

from attrs import field, frozen

from rampdesign.toolkit import Notice
from rampdesign_seepage.formulas.water import DAY
from rampdesign_seepage.lab.kinds import LabTest


@frozen
class Reading:
    """A row of the journal, with `values` by the titles of a blank one."""

    row: int
    values: Mapping[str, float]
    remarks: str = ""


@frozen
class Run:
    """The readings that give one k₁₀: those at one volume and gradient, or one drop."""

    readings: tuple[Reading, ...]
    time: float  # the mean, in s
    temperature: float  # the mean, in °C
    k10: float


@frozen
class LabSample:
    """One sample's test, or else the `error` that kept it from being worked."""

    name: str
    layer: str | None
    test: LabTest | None
    k10: float | None = None
    runs: tuple[Run, ...] = ()
    details: Mapping[str, str | float] = field(factory=dict)  # the rest of Appendices 2 and 3
    warnings: tuple[Notice, ...] = ()
    error: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "layer": self.layer,
            "test": self.test,
            "k10": self.k10,
            "k10_m_per_day": self.k10 and self.k10 * DAY,
            "readings": sum(len(run.readings) for run in self.runs),
            "details": dict(self.details),
            "error": self.error,
        }


@frozen
class Layer:
    """A layer's normative and design value (1.11): the mean of the samples that are `kept`."""

    name: str
    k10: float
    kept: tuple[LabSample, ...]
    excluded: tuple[LabSample, ...]
    variation: float | None  # the coefficient of variation of those kept
    warnings: tuple[Notice, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "count": len(self.kept),
            "k10": self.k10,
            "k10_m_per_day": self.k10 * DAY,
            "excluded": [sample.name for sample in self.excluded],
            "variation": self.variation,
        }


@frozen
class Journal:
    """`warnings` are the file's own, and those of every sample and layer."""

    samples: tuple[LabSample, ...]
    layers: tuple[Layer, ...]
    warnings: tuple[Notice, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `seepage lab --json` prints."""
        return {
            "samples": [sample.to_dict() for sample in self.samples],
            "layers": [layer.to_dict() for layer in self.layers],
            "warnings": [warning.to_dict() for warning in self.warnings],
        }
