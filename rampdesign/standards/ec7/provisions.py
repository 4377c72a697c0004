"""The limit states of a wall under EN 1997-1, on the forces that BN's checks use too."""

from collections.abc import Iterator
from functools import partial

from rampdesign.mechanics.forces import UNFACTORED
from rampdesign.mechanics.loads.load_sets import LoadSets, load_sets
from rampdesign.mechanics.members.embedment import moment_balance
from rampdesign.mechanics.members.envelopes import Situation
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.slip.circle import Slip
from rampdesign.mechanics.statics.equilibrium import Moments, Resultant
from rampdesign.model.analysis import SetName
from rampdesign.standards.checks.base_pressure import (
    ECCENTRICITY,
    pressure_details,
    resultant_within,
)
from rampdesign.standards.checks.bearing import BEARING, BaseForces, bearing, loaded_width
from rampdesign.standards.checks.overall_stability import (
    GLOBAL,
    circle_details,
    overall_stability,
    work_circle,
)
from rampdesign.standards.checks.overturning import OVERTURNING, overturning
from rampdesign.standards.checks.sliding import SLIDING, design_sliding
from rampdesign.standards.declaration import Criterion, Location, Provision, Standard
from rampdesign.standards.ec7.factors import FactorSet, approach_sets, factor_set, global_set
from rampdesign.standards.friction import base_friction
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import plain


def _rows(site: Site, *names: SetName) -> Iterator[tuple[FactorSet, LoadSets]]:
    """The named sets, or else the approach's; and the accidental one, for an exceptional load."""
    names = names or approach_sets(site.project.eurocode)
    if any(load.class_ == "exceptional" for load in site.segment.loads):
        names = (*names, "accidental")
    for name in names:
        row = factor_set(name, site.project.eurocode)
        yield row, load_sets(site.actions, row.combination)


def _embedment(site: Site, sheet: Sheet) -> Iterator[Criterion[Moments]]:
    for row, sets in _rows(site):
        divisor = sheet.given("γ_Re", row.passive)
        run = partial(moment_balance, factors=row.on_loads, sets=sets, divisor=divisor)
        yield Criterion(run, "9.7.4", row.name, "design", strength=row.strength)


def _equilibrium(site: Site, sheet: Sheet) -> Iterator[Criterion[Moments]]:
    sheet.assume("toe-soil")
    for row, sets in _rows(site, "EQU"):
        run = partial(overturning, factors=row.on_loads, sets=sets, clause="EC7 2.4.7.2")
        yield Criterion(run, "2.4.7.2", row.name, "design", strength=row.strength)


def _sliding(site: Site, sheet: Sheet) -> Iterator[Criterion[Resultant]]:
    shown = SILENT if "bn" in site.segment.analysis.standards else sheet.under("soils")
    friction = plain(base_friction(site, shown))
    for row, sets in _rows(site):
        run = partial(
            design_sliding,
            factors=row.on_loads,
            sets=sets,
            friction=friction,
            divisors=row.on_resistance,
        )
        yield Criterion(run, "6.5.3", row.name, "design", strength=row.strength)


def _bearing(site: Site, sheet: Sheet) -> Iterator[Criterion[BaseForces]]:
    for row, sets in _rows(site):
        run = partial(
            bearing,
            factors=row.on_loads,
            sets=sets,
            divisors=row.on_resistance,
            starred=row.name == "DA2*",
        )
        yield Criterion(
            run, "6.5.2", row.name, "design", strength=row.strength, details=loaded_width
        )


def _eccentricity(site: Site, sheet: Sheet) -> Iterator[Criterion[Resultant]]:
    """e ≤ B/3 under characteristic forces."""
    for row, sets in _rows(site, approach_sets(site.project.eurocode)[0]):
        run = partial(resultant_within, factors=UNFACTORED, sets=sets, part=3, clause="EC7 6.5.4")
        yield Criterion(run, "6.5.4", row.name, "design", details=pressure_details)


def _overall_stability(site: Site, sheet: Sheet) -> Iterator[Criterion[Slip]]:
    if not site.project.eurocode.global_stability:
        return
    sheet.assume("slip-circle")
    for row, sets in _rows(site, global_set(site.project.eurocode)):
        run = partial(
            overall_stability, factors=row.on_loads, sets=sets, divisors=row.on_resistance
        )
        yield Criterion(run, "11.5.1", row.name, "design", details=circle_details, work=work_circle)


PROVISIONS = {
    "1.0": (
        Provision(OVERTURNING, Location.EMBEDMENT, _embedment),
        Provision(OVERTURNING, Location.BASE, _equilibrium),
        Provision(SLIDING, Location.BASE, _sliding),
        Provision(BEARING, Location.BASE, _bearing),
        Provision(ECCENTRICITY, Location.BASE, _eccentricity),
        Provision(GLOBAL, Location.GROUND, _overall_stability),
    ),
}


def _situations(site: Site) -> list[Situation]:
    """Each set of the approach."""
    return [
        Situation(
            "ec7",
            row.name,
            row.on_loads._replace(passive_divisor=row.passive),
            sets,
            "EC7 2.4.7.3",
            row.strength,
        )
        for row, sets in _rows(site)
    ]


STANDARD = Standard(PROVISIONS, _situations, lambda site: ["eurocode-loads"])
