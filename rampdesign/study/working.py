"""A segment's calculation made once more, on a recording sheet, for the note and `--steps`."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from attrs import evolve

from rampdesign.mechanics.forces import Force
from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.members.envelopes import Envelope, stem_body, stem_effect
from rampdesign.mechanics.members.pile import anchor_force, pile_effect
from rampdesign.mechanics.members.slabs import work_slab
from rampdesign.mechanics.site import Site, survey
from rampdesign.mechanics.statics.body import Body, free_body, pile_level
from rampdesign.mechanics.statics.governing import Case
from rampdesign.standards.bn.friction import base_friction
from rampdesign.standards.bn.temperature import joints
from rampdesign.study.assessment import Bodies, base_level, trials_of
from rampdesign.study.design_forces import DesignForces, peak
from rampdesign.study.permeability import permeability_of
from rampdesign.study.result import worst_of_each
from rampdesign.study.rows import Row
from rampdesign.working.notation import symbols_in
from rampdesign.working.sheet import SILENT, Sheet, Step

if TYPE_CHECKING:
    from rampdesign.study.result import Calculation


FORCE_LETTERS = "GWTQUERxy"  # what the symbols of forces and of their arms start with


class Passage(NamedTuple):
    """A free body's steps, and then those of the sums that are made on it."""

    body: Body | None  # None where it is a body that was worked before
    forces: list[Step]
    steps: list[Step]


def _needed(passage: Passage) -> Passage:
    """A passage without the forces that its sums do not use."""
    body = passage.body
    if body is None:
        return passage
    used = {name for step in passage.steps for name in symbols_in(step.term)}

    def kept(forces: tuple[Force, ...]) -> tuple[Force, ...]:
        return tuple(f for f in forces if used & {f.symbol, "M_" + f.symbol.replace("_", "")})

    loads = [
        tuple(one._replace(forces=kept(one.forces)) for one in group)
        for group in (body.permanent, body.variable)
    ]
    body = body._replace(forces=kept(body.forces), permanent=loads[0], variable=loads[1])
    for force in (*body.forces, *(f for group in loads for one in group for f in one.forces)):
        used |= {force.symbol, *(axis + force.symbol.replace("_", "") for axis in ("x_", "y_"))}
    steps = [s for s in passage.forces if s.symbol in used or s.symbol[0] not in FORCE_LETTERS]
    return Passage(body, steps, passage.steps)


def _greater_sign(envelope: Envelope) -> int:
    return 1 if envelope.moment[0].max() >= -envelope.moment[1].min() else -1


class WorkedCheck(NamedTuple):
    row: Row
    passage: Passage


class WorkedMember(NamedTuple):
    forces: DesignForces
    member: str
    level: float | None
    passage: Passage


class Working(NamedTuple):
    site: Site
    base: Body
    topics: dict[str, list[Step]]  # soils, loads, water, pressure, weights, temperature
    permeability: dict[str, list[Step]]  # by soil
    checks: list[WorkedCheck]
    members: list[WorkedMember]
    assumptions: tuple[str, ...]

    @property
    def steps(self) -> list[Step]:
        """All of them, in the order of the full note."""
        before = [step for topic in ("soils", "loads") for step in self.topics[topic]]
        before += [step for steps in self.permeability.values() for step in steps]
        before += [
            step for topic in ("water", "pressure", "weights") for step in self.topics[topic]
        ]
        passages = [one.passage for one in self.checks] + [one.passage for one in self.members]
        return (
            before
            + [s for p in passages for s in (*p.forces, *p.steps)]
            + self.topics["temperature"]
        )


class Recorder:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.sheet = calculation, Sheet()
        plain_site = calculation.site
        self.permeability = {}
        for name in calculation.soils:
            permeability_of(plain_site.project, name, self.sheet)
            self.permeability[name] = self.taken()
        ks = {name: found.permeability.k for name, found in calculation.soils.items()}
        self.site = survey(plain_site.project, plain_site.segment, ks, self.sheet)
        self.trials = trials_of(self.site, self.sheet)
        self.bodies = {0.0: Bodies(self.site, base_level(self.site))}
        self.base = self.bodies[0.0].of(Strength(), self.sheet)
        friction = None if self.site.is_pile else base_friction(plain_site).used
        joints(self.base, friction, self.sheet.under("temperature"))
        common = self.taken()
        topics = ("soils", "loads", "water", "pressure", "weights", "temperature")
        self.topics = {topic: [step for step in common if step.topic == topic] for topic in topics}

    def taken(self) -> list[Step]:
        """The steps recorded since the last call."""
        steps = self.sheet.steps[:]
        self.sheet.steps.clear()
        return steps

    def news(self) -> list[Step]:
        """As `taken`, less the coefficients that the base's working has already given."""
        known = {
            (step.symbol, step.value) for step in self.topics["pressure"] if step.symbol[0] in "Kδ"
        }
        return [step for step in self.taken() if (step.symbol, step.value) not in known]

    def check(self, row: Row) -> WorkedCheck:
        trial = self.trials[self.calculation.assessment.trials.index(row.outcome.trial)]
        level, sheet = row.check.level, self.sheet
        body = self.bodies.setdefault(level, Bodies(self.site, level)).of(trial.strength, sheet)
        forces = self.news()
        case = self.slip(row) if trial.costly else trial.run(body, sheet)
        self.factor(row, case)
        steps = self.taken()
        if trial.check == "base-pressure" and trial.details:  # the peak, if it is another case's
            trial.details(body, row.outcome.case, sheet)
            again = {(step.symbol, step.value) for step in steps}
            steps += [
                evolve(step, title="step.resultant-for-peak") if step.symbol == "ΣV" else step
                for step in self.taken()
                if (step.symbol, step.value) not in again
            ]
        return WorkedCheck(row, Passage(body if forces else None, forces, steps))

    def factor(self, row: Row, case: Case) -> None:
        check = row.check
        if case.totals == () and check.check != "permeability":
            return
        if 0 < check.effect < np.inf:
            clause = f"{check.standard.upper()} {check.clause}"
            factor = case.resistance / case.effect
            self.sheet.step("F", factor, "", clause, "step.factor", required=check.required)

    def slip(self, row: Row) -> Case:
        """The sums of a slip circle's slices, which the note lists in a table."""
        slip, sheet, clause = row.outcome.case.totals[0], self.sheet, "EC7 11.5.1"
        radius = sheet.given("r", slip.radius, "m")
        holding = radius * sheet.given("ΣT", slip.resisting.sum(), "kN/m")
        driving = sheet.given("ΣS", slip.driving.sum(), "kN/m") + sheet.unless_zero(
            "S_H", slip.horizontal, "kN/m"
        )
        holding = sheet.step("M_R", holding, "kNm/m", clause, "step.slip-moments")
        return Case(holding, sheet.step("M_E", radius * driving, "kNm/m", clause), totals=(slip,))

    def upright(self, forces: DesignForces, envelope: Envelope) -> WorkedMember:
        """The greatest moment, of either sign, in a stem or a pile."""
        situation, sheet = forces.situation, self.sheet
        sign = _greater_sign(envelope)
        worst = 1 + (sign * envelope.moment[sign < 0])[1:].argmax()  # the crest has no body above
        level = float(envelope.stations[worst])
        if envelope.member == "stem":
            body = stem_body(self.site, level, situation.strength, sheet)
            before = self.news()
            for bending in (True, False):
                stem_effect(body, situation, bending, sign, sheet)
        else:
            body = free_body(self.site, level, situation.strength, sheet)
            before, site = self.news(), self.calculation.site
            whole = free_body(site, pile_level(site, forces.depth), situation.strength, SILENT)
            pile_effect(whole, body, situation, True, sign, sheet)
        passage = _needed(Passage(body, before, self.taken()))
        return WorkedMember(forces, envelope.member, level, passage)

    def slab(self, forces: DesignForces, envelope: Envelope) -> WorkedMember:
        """The greatest moment, of either sign, at the root of the toe or the heel."""
        strength = forces.situation.strength
        base, before = self.bodies[0.0].of(strength, self.sheet), self.news()
        plain_base = self.calculation.assessment.bodies.of(strength)
        work_slab(
            base, plain_base, forces.situation, envelope.member, _greater_sign(envelope), self.sheet
        )
        passage = Passage(base if before else None, before, self.taken())
        return WorkedMember(forces, envelope.member, None, passage)

    def anchor(self, forces: DesignForces) -> WorkedMember:
        level = float(pile_level(self.site, forces.depth))
        whole = free_body(self.site, level, forces.situation.strength, self.sheet)
        before = self.news()
        anchor_force(whole, forces.situation, self.sheet)
        return WorkedMember(forces, "anchor", level, Passage(whole, before, self.taken()))


def record(calculation: Calculation) -> Working:
    """Work in full the worst case of each check, and the greatest moment in each member."""
    recorder = Recorder(calculation)
    rows = calculation.rows
    base = tuple(row.check for row in rows if row.check.level == 0)
    cuts = tuple(row.check for row in rows if row.check.level > 0)
    wanted = {id(check) for check in (*worst_of_each(base, by_loads=True), *worst_of_each(cuts))}
    checks = [recorder.check(row) for row in rows if id(row.check) in wanted]
    members = []
    found = calculation.design_forces if calculation.is_reinforced else []
    if found and found[0].anchor_force is not None:
        members.append(recorder.anchor(max(found, key=lambda forces: forces.anchor_force or 0.0)))
    for index in range(len(found[0].members) if found else 0):
        worst = max(found, key=lambda forces: peak(forces.members[index].moment))
        work = recorder.slab if index else recorder.upright
        members.append(work(worst, worst.members[index]))
    return Working(
        recorder.site,
        recorder.base,
        recorder.topics,
        recorder.permeability,
        checks,
        members,
        tuple(recorder.sheet.assumptions),
    )
