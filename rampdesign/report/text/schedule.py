"""The bar schedule in words, for the note, the drawing and the schedule's own PDF."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rampdesign.report.text.words import Words
from rampdesign.study.schedule import Mark, mass_of
from rampdesign.working.maths import scalar

if TYPE_CHECKING:
    from rampdesign.standards.ec2.design import Design

ALIGN = "><>><>>>"


def schedule_rows(marks: Sequence[Mark], words: Words) -> list[list[str]]:
    """Under its header, and above its total."""
    keys = ("mark", "place", "diameter-mm", "spacing", "shape-mm", "length", "count", "mass")
    rows = [[words.plain(f"schedule.{key}") for key in keys]]
    for mark in marks:
        bar, role = mark.bar, mark.bar.role
        place = words.plain(f"place.{bar.place}")
        if role not in ("main", "lengthwise"):
            own = words.plain(f"role.{role}")
            place = own if role in ("cap", "key", "along-key") else f"{place}, {own}"
        legs = " + ".join(f"{leg * 1000:.0f}" for leg in mark.legs)
        if bar.varies:
            legs = " + ".join(
                [
                    "…".join(f"{scalar(leg) * 1000:.0f}" for leg in bar.varies),
                    *legs.split(" + ")[1:],
                ]
            )
        sizes = (words.digits(f"{scalar(value):g}") for value in bar.bars)
        shape = f"{words(f'shape.{mark.shape}')}: {legs}"
        numbers = (words.fixed(bar.length), str(mark.count), words.fixed(bar.mass, 1))
        rows.append([str(mark.number), place, *sizes, shape, *numbers])
    return [*rows, ["", words.plain("schedule.total"), *[""] * 5, words.fixed(mass_of(marks), 1)]]


def notes_for_the_fixer(design: "Design", marks: Sequence[Mark], words: Words) -> list[str]:
    concrete = design.concrete
    lines = [
        words.plain(
            "bars.materials",
            grade=concrete.grade,
            exposure=concrete.exposure,
            steel=concrete.steel,
            cover=scalar(design.materials.cover),
        ),
        words.plain(
            "bars.counts", length=scalar(design.site.wall.length * design.site.segment.count)
        ),
        words.plain("bars.bends"),
    ]
    if design.site.segment.count > 1:
        lines.append(words.plain("bars.like-segments", count=design.site.segment.count))
    if any(mark.bar.varies for mark in marks):
        lines.append(words.plain("bars.varies"))
    for mark in (one for one in marks if one.bar.place.startswith("stem") and one.shape == "L"):
        (x_top, y_top), (x, y), (x_end, _) = ((scalar(x), scalar(y)) for x, y in mark.bar.path)
        angle = math.degrees(math.atan2(y_top - y, (x_top - x) * math.copysign(1, x_end - x)))
        if abs(angle - 90) > 0.3:
            lines.append(words.plain("bars.angle", number=mark.number, angle=angle))
    laps = [
        words.plain("bars.lap", number=mark.number, lap=scalar(mark.bar.lap) * 1000)
        for mark in marks
        if mark.bar.lap > 0 and mark.bar.role != "starter"
    ]
    return [
        *lines,
        words.plain("bars.laps", laps="; ".join(laps)) if laps else words.plain("bars.no-laps"),
    ]
