"""The combinations with their factors, every check in a line, and the worst ones in full."""

import math

import numpy as np

from rampdesign.mechanics.causes import Cause
from rampdesign.mechanics.forces import Source
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.members.embedment import anchor_is_too_low
from rampdesign.mechanics.slip.bishop import Slip
from rampdesign.mechanics.structures.structure import Location, Structure
from rampdesign.report.document.writer import Cell, Writer
from rampdesign.report.drawing.figures.base_pressure import base_pressure_figure
from rampdesign.report.drawing.figures.circle import circle_figure
from rampdesign.report.note.parts.forces import derivation
from rampdesign.report.note.parts.settlement import settlement_table
from rampdesign.report.text.naming import (
    case_name,
    check_name,
    has_case,
    listed,
    numbered,
    set_name,
)
from rampdesign.report.text.words import joined, symbol
from rampdesign.standards.bn.factors import overload
from rampdesign.standards.checks.base_pressure import BASE_PRESSURE
from rampdesign.standards.checks.movement import SETTLEMENT
from rampdesign.standards.checks.overall_stability import GLOBAL, is_too_steep
from rampdesign.standards.checks.tension import TENSION
from rampdesign.standards.declaration import Cost
from rampdesign.study.assessment import Outcome
from rampdesign.study.calculation import Calculation
from rampdesign.study.result import shown_factor
from rampdesign.study.rows import Check, kind_of
from rampdesign.study.working import WorkedCheck
from rampdesign.working.maths import is_zero, scalar
from rampdesign.working.rounding import factor_text, percent_text


def combinations(writer: Writer, calculation: Calculation) -> None:
    words, standards = writer.words, calculation.site.segment.analysis.standards
    lead = words("text.combinations") if "bn" in standards else ""
    writer.text(joined(lead, words("text.variable"), between=" "))
    if "bn" in standards:
        writer.text(words("text.overload"))
        _overload_table(writer, calculation)
    if "ec7" in standards or calculation.assessment.design:
        writer.text(words("text.partial"))
        _partial_table(writer, calculation)


def _overload_table(writer: Writer, calculation: Calculation) -> None:
    words, site = writer.words, calculation.site
    soils = {deposit.name: deposit.soil for deposit in site.ground.deposits}
    causes: list[tuple[Cell, Source]] = []
    if site.wall_weight is not None:
        causes.append((words("force.wall"), Cause.WALL))
    if site.segment.ground.pavement is not None:
        causes.append((words("force.pavement"), Cause.PAVEMENT))
    causes += [(words("text.named-soil", soil=name), soil) for name, soil in soils.items()]
    if site.ground.water.present or any(s.cohesion or s.undrained_strength for s in soils.values()):
        causes.append((words("force.water"), Cause.WATER))
    for action in site.actions:
        name = joined(writer.aliases[action.name])
        causes.append((name.capitalised() if action.kind == "minimum" else name, action))
    rows: list[list[Cell]] = []
    for title, source in causes:
        factors = overload(source, site.segment)
        holds = not isinstance(source, Action) or source.permanent
        holding = words.fixed(factors.holding) if holds else "–"
        rows.append([title, words.fixed(factors.harming), holding])
    writer.table([words(f"column.{key}") for key in ("cause", "harming", "holding")], rows, "<>>")


def _partial_table(writer: Writer, calculation: Calculation) -> None:
    from rampdesign.standards.ec7.factors import SETS, FactorSet, factor_set

    words = writer.words
    used = (
        row.check for row in calculation.rows if row.check.standard == "ec7" and has_case(row.check)
    )
    design = calculation.assessment.design
    every = [check.combination for check in used]
    every += [situation.name for situation in design.situations] if design else []
    names = [name for name in dict.fromkeys(every) if name in SETS]
    sets = [factor_set(SETS[name].name, calculation.site.project.eurocode) for name in names]
    rows: list[list[Cell]] = [
        [words(f"partial.{key}"), *(words.fixed(getattr(row, key)) for row in sets)]
        for key in FactorSet._fields[1:]
    ]
    writer.table(
        [words("column.partial"), *(set_name(name, words, "short") for name in names)],
        rows,
        "<" + ">" * len(sets),
    )


def _line(writer: Writer, check: Check) -> list[Cell]:
    words = writer.words
    name = joined(check_name(check, words, with_level=False)).capitalised()
    if face := check.details.get("face"):
        name = joined(name, words(f"face.{face}") if has_case(check) else "", between=", ")
    if kind_of(check).in_mm:
        sizes = [f"{words.fixed(1000 * v, 3)}\xa0mm" for v in (check.resistance, check.effect)]
    elif kind_of(check).unit == "m/s":
        sizes = [words.number(value, "m/s") for value in (check.resistance, check.effect)]
    else:
        digits = 3 if check.resistance < 10 else 2
        sizes = [
            words.fixed(v, digits) if kind_of(check).unit is not None else "–"
            for v in (check.resistance, check.effect)
        ]
    case = case_name(check, words, "short")
    return [
        name,
        words.fixed(check.level),
        f"EC7 {case}" if check.standard == "ec7" and has_case(check) else case,
        numbered(writer.aliases[load] for load in check.acting),
        *sizes,
        "–" if shown_factor(check) == "-" else words.digits(shown_factor(check)),
        words.fixed(check.required),
        percent_text(check.utilisation),
    ]


def checks(writer: Writer, calculation: Calculation) -> None:
    words, working = writer.words, writer.template.working
    writer.text(
        joined(words("text.all-checks"), words("text.worked") if working else "", between=" ")
    )
    every = [row.check for row in calculation.rows]
    keys = (
        "check",
        "level",
        "combination",
        "acting",
        "resistance",
        "effect",
        "factor",
        "required",
        "use",
    )
    failing = [index for index, check in enumerate(every) if not check.passed]
    writer.table(
        [words(f"column.{key}") for key in keys],
        [_line(writer, c) for c in every],
        "<><<>>>>>",
        failing,
    )
    for name, depth in calculation.least_embedments.items():
        key = "text.no-embedment" if depth is None else "text.least-embedment"
        given = calculation.site.segment.ground.embedment
        writer.text(words(key, standard=words.plain(f"standard.{name}"), depth=depth, given=given))
    for worked in calculation.working.checks if working else ():
        _worked(writer, calculation.structure, worked)


def _worked(writer: Writer, structure: Structure, worked: WorkedCheck) -> None:
    words, (check, outcome, _) = writer.words, worked.row
    title = joined(
        check_name(check, words), case_name(check, words) if has_case(check) else "", between=": "
    )
    writer.subheading(title.capitalised(), 75 if has_case(check) else 30)
    if outcome.kind.unit is None:
        key = f"text.{check.check}-{'there' if check.passed else 'missing'}"
        writer.text(words(key), bold=True, colour="passes" if check.passed else "fails")
        return
    if has_case(check):
        writer.text(words("text.acting", loads=listed(check.acting, writer.aliases, words)))
    if (
        outcome.kind is BASE_PRESSURE
        and outcome.body.site.segment.ground.allowable_pressure is None
    ):
        lifts = outcome.body.width / 6 < check.effect < check.resistance
        lifted = words("text.part-lifts", limit=outcome.body.width / 6) if lifts else ""
        writer.text(joined(words("text.resultant-only"), lifted, between=" "))
    if check.details.get("undrained"):
        writer.text(words("text.undrained-case"))
    if outcome.verification.cost is Cost.HIGH and outcome.criterion.member:
        writer.text(words("text.from-design-forces"))
    if isinstance(state := outcome.case.state, Slip):
        _slices(writer, state)
    elif outcome.kind is SETTLEMENT and math.isfinite(check.effect):
        settlement_table(writer, state)
    derivation(writer, worked.derivation, check.level or None)
    writer.keep_with_next()
    if math.isinf(check.utilisation):
        sentence = words(f"text.{_why_unresisted(outcome)}")
    elif check.effect <= 0:
        sentence = words("text.no-demand")
    else:
        factor = words.digits(factor_text(check.factor, check.required))
        sentence = words(
            "text.passes" if check.passed else "text.fails",
            factor=factor,
            required=words.fixed(check.required),
        )
    writer.text(sentence, bold=True, colour="passes" if check.passed else "fails")
    if isinstance(state := outcome.case.state, Slip):
        writer.figure(
            circle_figure(structure, state, words),
            words("figure.circle"),
            150,
            220,
        )
    elif outcome.kind is BASE_PRESSURE and math.isfinite(check.details["peak"]):
        figure = base_pressure_figure(scalar(outcome.body.width), check.details, words)
        writer.figure(figure, words("figure.base-pressure"), 95, 105)


def _why_unresisted(outcome: Outcome) -> str:
    if outcome.body.site.ground.slope and (
        outcome.kind is GLOBAL or is_too_steep(outcome.body.site, outcome.strength)
    ):
        return "too-steep"
    if outcome.kind is TENSION and outcome.criterion.member:
        return "no-tension"
    if outcome.verification.location is Location.EMBEDMENT and anchor_is_too_low(outcome.case):
        return "anchor-too-low"
    return "no-balance" if is_zero(outcome.body.width) else "no-resistance"


def _slices(writer: Writer, slip: Slip) -> None:
    words, slices = writer.words, slip.slices
    lead = words("text.circle", x=slip.centre[0], y=slip.centre[1], radius=slip.radius)
    writer.text(joined(lead, words("text.undrained-circle") if slip.undrained else "", between=" "))
    columns = (
        ("x", "m", slices.x, 2),
        ("b", "m", slices.width, 3),
        ("α", "°", np.degrees(slices.slope), 1),
        ("W", "kN/m", slip.weight, 2),
        ("u", "kPa", slices.pore, 1),
        ("c", "kPa", slices.cohesion, 1),
        ("φ", "°", np.degrees(np.arctan(slices.friction)), 1),
        ("m_α", "", slip.m_alpha, 3),
        ("T", "kN/m", slip.resisting, 2),
        ("S", "kN/m", slip.driving, 2),
    )
    rows: list[list[Cell]] = [
        [words.fixed(c[2][i], c[3]) for c in columns] for i in range(len(slices.x))
    ]
    rows.append(
        [*[""] * 7, "Σ", words.fixed(slip.resisting.sum()), words.fixed(slip.driving.sum())]
    )
    writer.table(
        [joined(symbol(c[0]), c[1], between=", ") for c in columns], rows, ">" * 10, [len(rows) - 1]
    )
