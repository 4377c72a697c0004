"""What a designer reinforces for, and how deep a pile must go."""

from typing import Any, NamedTuple

import numpy as np

from rampdesign.mechanics.members.envelopes import Envelope, Situation, stem_envelope
from rampdesign.mechanics.members.pile import buildable, least_depth, pile_forces
from rampdesign.mechanics.members.slabs import slab_envelopes
from rampdesign.mechanics.site import Site, down_to
from rampdesign.mechanics.statics.body import pile_level
from rampdesign.study.assessment import Assessment, Bodies, greatest, outcomes, standard
from rampdesign.working.sheet import SILENT
from rampdesign.working.term import Num


class DesignForces(NamedTuple):
    """One standard's design forces in one situation, per metre of wall."""

    standard: str
    situation: Situation
    members: list[Envelope]
    depth: float | None = None  # the embedment at which a pile just balances these loads
    anchor_force: float | None = None

    def to_dict(self, spacing: float | None) -> dict[str, Any]:
        members = {envelope.member: _member(envelope) for envelope in self.members}
        found: dict[str, Any] = {
            "standard": self.standard,
            "combination": self.situation.name,
            **members,
        }
        if self.depth is not None:
            found |= {"balance_embedment": self.depth, "anchor_force": self.anchor_force}
        if spacing is not None and self.members:
            found["per_pile"] = {
                "moment": spacing * peak(self.members[0].moment),
                "shear": spacing * peak(self.members[0].shear),
                "anchor_force": None if self.anchor_force is None else spacing * self.anchor_force,
            }
        return found


def peak(extremes: tuple[Num, Num]) -> float:
    """The greatest size, of either sign."""
    return float(np.abs(extremes).max())


def _member(envelope: Envelope) -> dict[str, Any]:
    return {
        "moment": peak(envelope.moment),
        "shear": peak(envelope.shear),
        "stations": envelope.stations.tolist(),
        "moment_max": envelope.moment[0].tolist(),
        "moment_min": envelope.moment[1].tolist(),
        "shear_max": envelope.shear[0].tolist(),
        "shear_min": envelope.shear[1].tolist(),
    }


def design_forces(site: Site) -> list[DesignForces]:
    found = []
    for name in site.segment.analysis.standards:
        for situation in standard(name).situations(site):
            if not site.is_pile:
                members = [stem_envelope(site, situation), *slab_envelopes(site, situation)]
                found.append(DesignForces(name, situation, members))
            elif forces := pile_forces(site, situation):
                found.append(
                    DesignForces(
                        name, situation, [forces.envelope], forces.depth, forces.anchor_force
                    )
                )
    return found


def least_embedments(assessment: Assessment) -> dict[str, float | None]:
    """For each standard, the embedment that just passes, with the retained height as it is."""
    site, found = assessment.site, {}
    for name in site.segment.analysis.standards if site.is_pile else ():
        trials = [t for t in assessment.trials if t.standard == name and t.check == "overturning"]

        def utilisation(depths: Num, trials: Any = trials) -> Num:
            rebuilt = down_to(site, site.segment.ground.embedment - depths, SILENT)
            return greatest(outcomes(trials, Bodies(rebuilt, pile_level(site, depths))))

        found[name] = buildable(least_depth(utilisation))
    return found
