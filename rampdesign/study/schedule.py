"""The bar schedule of a result: each mark once, numbered through the whole ramp."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from attrs import frozen

from rampdesign.standards.ec2.materials import MM
from rampdesign.study.result import Result, calculation_of
from rampdesign.working.maths import scalar

if TYPE_CHECKING:
    from rampdesign.standards.ec2.bending_schedule import Bar


@frozen
class Mark:
    number: int
    segment: str
    bar: "Bar"

    @property
    def legs(self) -> list[float]:
        return [round(scalar(leg), 3) for leg in self.bar.legs if leg > 0]

    @property
    def shape(self) -> str:
        if self.bar.role == "key":
            return "U-with-foot"
        if len(self.legs) > self.bar.bends + 1:
            return "cranked"
        return ("straight", "L", "U")[len(self.legs) - 1]

    @property
    def count(self) -> int:
        return round(scalar(self.bar.number))

    def to_dict(self) -> dict[str, Any]:
        """In m and kg. `mass` is that of all the bars of the mark."""
        bar = self.bar
        return {
            "mark": self.number,
            "diameter": scalar(bar.bars.diameter) / MM,
            "shape": self.shape,
            "length": scalar(bar.length),
            "count": self.count,
            "mass": scalar(bar.mass),
            "segment": self.segment,
            "place": bar.place,
            "role": bar.role,
            "spacing": scalar(bar.bars.spacing) / MM,
            "legs": self.legs,
            "lap": scalar(bar.lap),
            "varies": bar.varies and [scalar(leg) for leg in bar.varies],
        }


def schedule_of(result: Result) -> list[Mark]:
    marks: list[Mark] = []
    for segment in result.segments:
        if design := calculation_of(segment).assessment.design:
            from rampdesign.standards.ec2.bending_schedule import bars_of

            numbered = enumerate(bars_of(design), len(marks) + 1)
            marks += [Mark(number, segment.name, bar) for number, bar in numbered]
    return marks


def mass_of(marks: Iterable[Mark]) -> float:
    return sum(scalar(mark.bar.mass) for mark in marks)
