"""The checks of BN 8, in each combination, under normative and design loads."""

from collections.abc import Callable, Iterator
from functools import partial

from rampdesign.mechanics.forces import UNFACTORED, Factors
from rampdesign.mechanics.loads.load_sets import LoadSets, load_sets
from rampdesign.mechanics.members.envelopes import Situation
from rampdesign.mechanics.members.pile import moment_balance
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics import equilibrium
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import leaning_starts
from rampdesign.mechanics.statics.governing import Case, Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Totals
from rampdesign.model.material import family_of
from rampdesign.model.schema.units import Ratio
from rampdesign.model.soil import has_apparent_angle
from rampdesign.model.wall import UNREINFORCED
from rampdesign.standards.bn.factors import (
    COMBINATIONS,
    combinations_of,
    design_factors,
    required_factor,
)
from rampdesign.standards.bn.friction import base_friction
from rampdesign.standards.stability import (
    AGAINST,
    overturning,
    peak_pressure,
    pressure_details,
    resultant_ledgers,
    resultant_within,
)
from rampdesign.standards.trial import Trial
from rampdesign.working.maths import absolute, divide
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain

CLAUSE = "BN 8"


def sliding(factors: Factors, sets: LoadSets, friction: Ratio, body: Body, sheet: Sheet) -> Case:
    """Friction under a section against the thrust."""

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical = sheet.step("ΣV", totals[0], "kN/m", CLAUSE, "step.vertical")
        thrust = sheet.step("ΣH", totals[1], "kN/m", CLAUSE, "step.horizontal")
        return sheet.step(
            "R_T", sheet.given("μ", friction) * vertical, "kN/m", CLAUSE, "step.friction"
        ), thrust

    ledger = Ledger((body, factors, equilibrium.sliding(factors)))
    return governing([ledger], Goal(judge, AGAINST), sets, sheet)


def tension(sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """Bending stress at a section's edge, against mean compression plus allowable tension."""
    sheet.assume("sections")

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical = sheet.step("ΣV", totals[0], "kN/m", CLAUSE, "step.resultant")
        moment = sheet.step("ΣM", totals[1], "kNm/m", CLAUSE)
        b = sheet.given("b", body.width, "m")
        allowable = sheet.unless_zero("R_t", body.site.segment.wall.allowable_tension, "kPa")
        held = sheet.step("σ_N", divide(vertical, b) + allowable, "kPa", CLAUSE, "step.compression")
        bending = divide(6 * absolute(vertical * b / 2 - moment), b**2)
        return held, sheet.step("σ_M", bending, "kPa", CLAUSE, "step.bending")

    return governing(
        resultant_ledgers(body, UNFACTORED), Goal(judge, leaning_starts(body.width)), sets, sheet
    )


def _edge_tension(body: Body, case: Case, sheet: Sheet) -> dict[str, Num]:
    return {
        "edge_tension": case.effect - case.resistance + body.site.segment.wall.allowable_tension
    }


def base_pressure(factors: Factors, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """The peak against the allowable pressure or, with none given, the resultant in the base."""
    allowable = body.site.segment.ground.allowable_pressure
    if allowable is None:
        return resultant_within(body, factors, sets, 2, CLAUSE, sheet)
    return peak_pressure(body, factors, sets, allowable, CLAUSE, sheet)


def _greatest_pressure(
    factors: Factors, sets: LoadSets, body: Body, case: Case, sheet: Sheet
) -> dict[str, Num]:
    if body.site.segment.ground.allowable_pressure is None:  # else the case is that of the peak
        case = peak_pressure(body, factors, sets, 1.0, CLAUSE, sheet)
    return pressure_details(body, case, SILENT)


def trials(site: Site, sheet: Sheet) -> Iterator[Trial]:
    segment = site.segment
    rows = {"normative": UNFACTORED, "design": design_factors(segment)}
    kinds = list(rows) if segment.analysis.loads == "both" else [segment.analysis.loads]
    sets = {name: load_sets(site.actions, COMBINATIONS[name]) for name in combinations_of(segment)}
    if "design" in kinds:
        sheet.assume("design-loads")
    if "exceptional" in sets:
        sheet.assume("exceptional")

    def each(check: str, run: Callable[..., Case], in_sections: bool = False) -> Iterator[Trial]:
        for name in sets:
            for loads in kinds:
                required = required_factor(segment, check, name, loads)
                bound = partial(run, rows[loads], sets[name])
                key = (check, loads, sets[name])
                yield Trial(
                    check, "bn", name, loads, required, "8", bound, key, in_sections=in_sections
                )

    if site.is_pile:
        yield from each("overturning", lambda f, s, body, sheet: moment_balance(body, f, s, sheet))
    else:
        sheet.assume("toe-soil")
        mu = base_friction(site, sheet.under("soils")).used
        yield from each("overturning", _overturning)
        yield from each("sliding", lambda f, s, body, sheet: sliding(f, s, plain(mu), body, sheet))
        loads = kinds[0] if segment.ground.allowable_pressure is None else "normative"
        for name in sets:
            run = partial(base_pressure, rows[loads], sets[name])
            details = partial(_greatest_pressure, rows[loads], sets[name])
            key = ("base-pressure", sets[name])
            yield Trial("base-pressure", "bn", name, loads, 1.0, "8", run, key, details=details)
    if not site.is_pile and family_of(segment.wall.material) in UNREINFORCED:
        joint = segment.wall.joint_friction
        yield from each("overturning", _overturning, True)
        yield from each(
            "sliding", lambda f, s, body, sheet: sliding(f, s, joint, body, sheet), True
        )
        for name in sets:
            run, key = partial(tension, sets[name]), ("tension", sets[name])
            yield Trial(
                "tension",
                "bn",
                name,
                "normative",
                1.0,
                "8",
                run,
                key,
                in_sections=True,
                details=_edge_tension,
            )
    if any(
        has_apparent_angle(soil) and soil.origin == "fill"
        for soil in (f.dry.source for f in site.fills)
    ):
        case = Case(1.0, 0.0) if segment.ground.drainage_layer else Case(0.0, 1.0)
        yield Trial(
            "drainage-layer", "bn", "basic", "normative", 1.0, "3.2.3", lambda body, sheet: case
        )


def _overturning(factors: Factors, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    return overturning(body, factors, sets, CLAUSE, sheet)


def situations(site: Site) -> list[Situation]:
    """The design loads for bending and shear. The widest combination takes in the others."""
    sets = {n: load_sets(site.actions, COMBINATIONS[n]) for n in combinations_of(site.segment)}
    widest = list(sets.values())[-1]
    name = next(name for name in sets if sets[name] is widest)
    return [Situation(name, design_factors(site.segment), widest, "BN 2.2")]
