"""The limit states of a wall under EN 1997-1, on the forces that BN's checks use too."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from rampdesign.mechanics.forces import UNFACTORED
from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.loads.load_sets import LoadSets, load_sets
from rampdesign.mechanics.members.envelopes import Situation
from rampdesign.mechanics.members.pile import moment_balance
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.slip.circle import Rules, critical_circle
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import (
    RELIABLE,
    Stance,
    eccentricity,
    leaning_starts,
    resultant,
)
from rampdesign.mechanics.statics.governing import Case, Goal, governing
from rampdesign.mechanics.statics.sums import Ledger, Totals, placed
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.model.soil import Soil
from rampdesign.standards.bn.friction import base_friction
from rampdesign.standards.ec7 import bearing
from rampdesign.standards.ec7.factors import (
    ACCIDENTAL,
    FactorSet,
    approach_sets,
    factor_set,
    global_set,
)
from rampdesign.standards.stability import (
    deck_states,
    overturning,
    pressure_details,
    resultant_within,
)
from rampdesign.standards.trial import Trial
from rampdesign.working.maths import absolute, minimum, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num, plain


def _effective_width(
    totals: Totals, width: Metres, sheet: Sheet, clause: str
) -> tuple[Num, Metres]:
    vertical, offset = eccentricity(totals, width, sheet, clause)
    effective = sheet.given("B", width, "m") - 2 * absolute(offset)
    return vertical, sheet.step("B′", where(effective > 0, effective, 0.0), "m", clause)


def equilibrium(row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    return overturning(body, row.on_loads, sets, "EC7 2.4.7.2", sheet)


def sliding(friction: Ratio, row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """Drained and, where cᵤ is given, undrained, at most 0.4·V′ (6.5.3)."""
    clause, soft = "EC7 6.5.3", body.site.foundation.dry.source.undrained_strength is not None

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        if soft:
            vertical, width = _effective_width(totals, body.width, sheet, clause)
        else:
            vertical = sheet.step("ΣV", totals[0], "kN/m", clause, "step.vertical")
        thrust = sheet.step("ΣH", totals[2], "kN/m", clause, "step.horizontal")
        partial_factor = sheet.given("γ_Rh", row.sliding)
        held = (
            sheet.given("μ", friction)
            * vertical
            / (sheet.given("γ_φ", row.friction) * partial_factor)
        )
        if soft:
            adhesion = width * bearing.undrained_strength(body.site, row, sheet) / partial_factor
            held = minimum(held, minimum(adhesion, 0.4 * vertical))
        return sheet.step("R_d", held, "kN/m", clause, "step.friction"), thrust

    factors = row.on_loads
    ledger = Ledger((body, factors, resultant(factors, RELIABLE, shear=True)))
    starts = [(-1.0, 0.0, 1.0), *(leaning_starts(body.width, 3) if soft else ())]
    return governing([ledger], Goal(judge, starts, is_ratio=not soft), sets, sheet)


def bearing_resistance(row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """Annex D on B′. DA2* finds e and the inclination from characteristic forces."""
    clause, site, starred = "EC7 6.5.2", body.site, row.name == "DA2*"

    def judge(totals: Totals, sheet: Sheet) -> tuple[Num, Num]:
        vertical, width = _effective_width(totals, body.width, sheet, clause)
        shear = sheet.step("ΣH", totals[2], "kN/m", clause)
        shear = where(shear >= 0, shear, -shear)
        pressure = bearing.drained(site, row, width, vertical, shear, sheet)
        strength = bearing.undrained_strength(site, row, sheet)
        if strength is not None:
            pressure = minimum(pressure, bearing.undrained(site, strength, width, shear, sheet))
        held = width * pressure / sheet.given("γ_Rv", row.bearing)
        held = sheet.step("R_d", held, "kN/m", clause, "step.bearing-resistance")
        return held, sheet.step(
            "V_d", totals[3] if starred else vertical, "kN/m", clause, "step.design-vertical"
        )

    factors, ledgers = row.on_loads, []
    for deck, heavy in product(deck_states(body), (True,) if starred else (True, False)):
        stance = Stance(deck, True, heavy, heavy, heavy)
        design = resultant(factors, stance, shear=True)
        if not starred:
            ledgers.append(Ledger((body, factors, design)))
            continue
        characteristic = resultant(UNFACTORED, stance, shear=True)
        ledgers.append(
            Ledger(
                (body, UNFACTORED, placed(characteristic, 0, 1, 2, None)),
                (body, factors, placed(design, None, None, None, 0)),
            )
        )
    size = 4 if starred else 3
    starts = [
        *leaning_starts(body.width, size),
        (1.0, 0.0, 0.0, 0.0)[:size],
        (-1.0, 0.0, 3.0, 0.0)[:size],
    ]
    return governing(ledgers, Goal(judge, starts, is_ratio=False), sets, sheet)


def _loaded_width(body: Body, case: Case, sheet: Sheet) -> dict[str, Num]:
    return {"effective_width": _effective_width(case.totals, body.width, SILENT, "")[1]}


def off_centre(row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """e ≤ B/3 under characteristic forces (6.5.4)."""
    return resultant_within(body, UNFACTORED, sets, 3, "EC7 6.5.4", sheet)


def overall_stability(row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    """Bishop's simplified method, with the soil's strength divided by its factors (11.5.1)."""
    strengths = {None, bearing.undrained_strength(body.site, row, SILENT)}
    strength = Strength(row.name, row.friction, row.cohesion)
    slips = (critical_circle(body, Rules(row.on_loads, sets, strength, cu)) for cu in strengths)
    slip = max(slips, key=lambda slip: (slip.severity, slip.undrained))
    return Case(
        slip.resisting.sum() * slip.radius,
        (slip.driving.sum() + slip.horizontal) * slip.radius,
        slip.weights,
        (slip,),
    )


def _circle(body: Body, case: Case, sheet: Sheet) -> dict[str, Num]:
    slip = case.totals[0]
    return {
        "centre_x": slip.centre[0],
        "centre_y": slip.centre[1],
        "radius": slip.radius,
        "on_edge": slip.on_edge,
    }


def _pile(row: FactorSet, sets: LoadSets, body: Body, sheet: Sheet) -> Case:
    return moment_balance(body, row.on_loads, sets, sheet, sheet.given("γ_Re", row.passive))


def _rows(site: Site, *names: str) -> list[tuple[FactorSet, LoadSets]]:
    """The named sets and, if the segment has an exceptional load, the accidental one."""
    accident = any(load.class_ == "exceptional" for load in site.segment.loads)
    rows = [factor_set(name, site.project.eurocode) for name in (*names, *[ACCIDENTAL] * accident)]
    return [(row, load_sets(site.actions, row.combination)) for row in rows]


def trials(site: Site, sheet: Sheet) -> Iterator[Trial]:
    eurocode = site.project.eurocode
    approach = approach_sets(eurocode)
    sheet.assume("eurocode-loads")

    def each(check: str, clause: str, run: Callable[..., Case], *names: str) -> Iterator[Trial]:
        for row, sets in _rows(site, *names):
            yield Trial(
                check,
                "ec7",
                row.name,
                "design",
                1.0,
                clause,
                partial(run, row, sets),
                strength=row.strength,
            )

    if site.is_pile:
        yield from each("overturning", "9.7.4", _pile, *approach)
    else:
        sheet.assume("toe-soil")
        shown = SILENT if "bn" in site.segment.analysis.standards else sheet.under("soils")
        friction = plain(base_friction(site, shown).used)
        yield from each("overturning", "2.4.7.2", equilibrium, "EQU")
        yield from each("sliding", "6.5.3", partial(sliding, friction), *approach)
        for trial in each("bearing", "6.5.2", bearing_resistance, *approach):
            yield trial._replace(details=_loaded_width)
        for trial in each("eccentricity", "6.5.4", off_centre, approach[0]):
            yield trial._replace(strength=Strength(), details=pressure_details)
    if eurocode.global_stability:
        sheet.assume("slip-circle")
        for trial in each("global", "11.5.1", overall_stability, global_set(eurocode)):
            yield trial._replace(strength=Strength(), details=_circle, costly=True)


def situations(site: Site) -> list[Situation]:
    """The design loads for bending and shear: each set of the approach."""
    found = []
    for row, sets in _rows(site, *approach_sets(site.project.eurocode)):
        factors = row.on_loads
        if site.is_pile:  # the only soil that holds a pile is the passive soil in front

            def low(source: object, row: FactorSet = row) -> Ratio:
                return row.on_loads.low(source) / (row.passive if isinstance(source, Soil) else 1.0)

            factors = factors._replace(low=low)
        found.append(Situation(row.name, factors, sets, "EC7 2.4.7.3", row.strength))
    return found
