"""The pressures on the free body, and the table of its forces."""

from rampdesign.mechanics.forces import Force, Role
from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.diagram import pressure_diagram
from rampdesign.report.document.writer import Cell, Writer
from rampdesign.report.drawing.figures.free_body import free_body_figure
from rampdesign.report.drawing.figures.pressure import pressure_figure
from rampdesign.report.note.parts.setting import has_water
from rampdesign.report.text.naming import listed
from rampdesign.report.text.words import Rich, joined, symbol
from rampdesign.study.result import Calculation
from rampdesign.study.working import Passage
from rampdesign.working.term import plain


def slice_table(writer: Writer, body: Body) -> None:
    words = writer.words
    rows: list[list[Cell]] = []
    for part in (*body.slices, *body.resisting):
        earth = part.stratum.earth
        name = joined(
            writer.safe(earth.name) or words("text.pavement"),
            words("text.submerged") if part.stratum.wet else "",
            between=", ",
        )
        values = (
            (part.bottom, 3),
            (part.height, 3),
            (earth.unit_weight, 2),
            (part.stratum.coefficient, 3),
        )
        rows.append(
            [part.suffix, name, *(words.fixed(plain(value), digits) for value, digits in values)]
        )
    header: list[Cell] = [
        words("column.slice"),
        words("column.soil"),
        joined(symbol("y_i"), ", m"),
        joined(symbol("h_i"), ", m"),
        "γ, γ′, kN/m³",
        "K",
    ]
    writer.table(header, rows, "<<>>>>")


def pressure(writer: Writer, calculation: Calculation) -> None:
    words, site = writer.words, calculation.site
    body = calculation.assessment.bodies.of(Strength())
    if site.is_pile:
        lead = words("text.pile-pressure", depth=site.segment.ground.embedment - body.cut.level)
    else:
        lead = words("text.pressure", plane=body.cut.plane)
    banded = any(one.band and one.band.top is not None for one in (*body.permanent, *body.variable))
    dry = "" if has_water(calculation) else words("text.dry")
    writer.text(joined(dry, lead, words("text.bands") if banded else "", between=" "))
    slice_table(writer, body)
    writer.steps(calculation.working.topics["pressure"])
    at_base = [
        row
        for row in calculation.rows
        if not row.check.level and row.check.check in ("overturning", "sliding")
    ]
    worst = max(at_base, key=lambda row: row.check.utilisation)
    pressing = {one.action.name for one in (*body.permanent, *body.variable) if one.band}
    shown = (name for name in worst.check.acting if name in pressing)
    caption = words("figure.pressure", loads=listed(shown, writer.aliases, words))
    writer.figure(pressure_figure(pressure_diagram(body, worst.weights), words), caption, 120, 170)


def _cause(writer: Writer, force: Force) -> Rich:
    name = writer.words(f"force.{force.label}")
    return (
        joined(name, writer.aliases[force.source.name], between=": ")
        if isinstance(force.source, Action)
        else name
    )


def force_table(writer: Writer, body: Body, only_thrust: bool = False) -> None:
    words = writer.words
    listed_forces = sorted(body.forces, key=lambda force: "GWTUER".index(force.symbol[0]))
    listed_forces += [force for one in (*body.permanent, *body.variable) for force in one.forces]
    rows: list[list[Cell]] = []
    for force in listed_forces:
        if not only_thrust or force.role in (Role.THRUST, Role.PASSIVE):
            value = words.fixed(plain(force.value))
            rows.append(
                [
                    symbol(force.symbol),
                    _cause(writer, force),
                    *((value, "") if force.vertical else ("", value)),
                    words.fixed(force.arm, 3),
                    words.fixed(plain(force.moment)),
                ]
            )
    header: list[Cell] = [
        words("column.force"),
        words("column.cause"),
        "V, kN/m",
        "H, kN/m",
        words("column.arm"),
        "M, kNm/m",
    ]
    writer.table(header, rows, "<<>>>>")


def forces(writer: Writer, calculation: Calculation) -> None:
    words, body = writer.words, calculation.assessment.bodies.of(Strength())
    steps = calculation.working.topics["weights"]
    if steps and writer.template.working:
        writer.text(words("text.pieces"))
        writer.steps(steps)
    writer.text(words("text.forces"))
    force_table(writer, body)
    if not calculation.site.is_pile:
        writer.figure(free_body_figure(body), words("figure.free-body"), 160, 220)


def passage(writer: Writer, worked: Passage, site_level: float | None = None) -> None:
    """A body that was not worked before, if the passage has one, and then the sums on it."""
    body, words = worked.body, writer.words
    if body is not None:
        if site_level is None:
            writer.text(words("text.design-strength"))
        elif body.site.is_pile:
            writer.text(words("text.pile-body", level=site_level))
        else:
            writer.text(words("text.section-body", level=site_level, width=body.width))
        if site_level is not None:
            slice_table(writer, body)
        writer.steps(worked.forces)
        force_table(writer, body, only_thrust=site_level is None)
    writer.steps(worked.steps)
