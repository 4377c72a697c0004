"""Every check of one segment, made for one wall or for a chunk of variants alike."""

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from importlib import import_module
from typing import NamedTuple, Protocol

from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.members.envelopes import Situation
from rampdesign.mechanics.members.sections import change_levels, joined, worst_levels
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body, free_body, pile_level
from rampdesign.mechanics.statics.governing import Case
from rampdesign.standards.stability import permeability_trials
from rampdesign.standards.trial import Trial
from rampdesign.working.maths import maximum, times
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Num

SECTION_CHECKS = ("overturning", "sliding", "tension")


class Standard(Protocol):
    """What the module `standards/NAME/checks.py` offers."""

    def trials(self, site: Site, sheet: Sheet) -> Iterator[Trial]: ...
    def situations(self, site: Site) -> list[Situation]: ...


def standard(name: str) -> Standard:
    return import_module(f"rampdesign.standards.{name}.checks")


def trials_of(site: Site, sheet: Sheet = SILENT) -> list[Trial]:
    names = site.segment.analysis.standards
    found = [trial for name in names for trial in standard(name).trials(site, sheet)]
    return found + permeability_trials(site, names[0])


class Outcome(NamedTuple):
    """A trial's governing case. In sections, each value has a row for each level."""

    trial: Trial
    body: Body
    case: Case
    severity: Num

    @property
    def utilisation(self) -> Num:
        return times(self.trial.required, self.severity)


def base_level(site: Site) -> Num:
    return pile_level(site, site.segment.ground.embedment) if site.is_pile else 0.0


class Bodies:
    """The free body above one level, built once for each strength of the soil."""

    def __init__(self, site: Site, level: Num) -> None:
        self.site, self.level = site, level
        self.built: dict[str, Body] = {}

    def of(self, strength: Strength, sheet: Sheet = SILENT) -> Body:
        if strength.name not in self.built:
            like = self.built.get("")
            self.built[strength.name] = free_body(self.site, self.level, strength, sheet, like)
        return self.built[strength.name]


def outcomes(trials: Iterable[Trial], bodies: Bodies) -> list[Outcome]:
    found: list[Outcome] = []
    known: dict[object, Outcome] = {}
    for trial in trials:
        if trial.same_as in known:
            found.append(known[trial.same_as]._replace(trial=trial))
            continue
        body = bodies.of(trial.strength)
        if trial.costly and bodies.site.is_pile:  # a slip circle passes under the very tip
            body = free_body(bodies.site, 0.0, trial.strength, SILENT)
        case = trial.run(body, SILENT)
        found.append(Outcome(trial, body, case, case.severity))
        if trial.same_as is not None:
            known[trial.same_as] = found[-1]
    return found


def greatest(found: Iterable[Outcome]) -> Num:
    """The greatest utilisation, and 0 where nothing is asked of the wall."""
    return reduce(maximum, (outcome.utilisation for outcome in found), 0.0)


class Assessment:
    """A segment's checks, each made when it is first asked for."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.trials = trials_of(site)
        self.bodies = Bodies(site, base_level(site))

    @cached_property
    def base(self) -> list[Outcome]:
        return outcomes((t for t in self.trials if not (t.in_sections or t.costly)), self.bodies)

    @cached_property
    def costly(self) -> list[Outcome]:
        """The slip circles. They are searched for one variant at a time."""
        return outcomes((trial for trial in self.trials if trial.costly), self.bodies)

    @cached_property
    def levels(self) -> Num:
        """The changes of outline, then the worst level between for each of `SECTION_CHECKS`."""
        # A later combination takes in the earlier ones, so of those held to one factor it governs.
        widest = {(t.check, t.loads, t.required): t for t in self.trials if t.in_sections}
        if not widest:
            return None

        def utilisations(levels: Num) -> list[Num]:
            found = outcomes(widest.values(), Bodies(self.site, levels))
            return [greatest(o for o in found if o.trial.check == kind) for kind in SECTION_CHECKS]

        between = worst_levels(self.site, utilisations)
        changes = change_levels(self.site.outline)
        return between if changes is None else joined(changes, between)

    @cached_property
    def sections(self) -> list[Outcome]:
        return [] if self.levels is None else self.sections_at(self.levels)

    def sections_at(self, levels: Num) -> list[Outcome]:
        return outcomes((t for t in self.trials if t.in_sections), Bodies(self.site, levels))
