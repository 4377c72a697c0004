"""The sets of partial factors (EN 1997-1, Annex A)."""

from typing import NamedTuple

from rampdesign.mechanics.forces import WALL, Factors, Source
from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.loads.actions import Action
from rampdesign.mechanics.loads.load_sets import Combination
from rampdesign.model.analysis import Eurocode
from rampdesign.model.schema.fields import matching
from rampdesign.model.schema.record import given
from rampdesign.model.schema.units import Ratio
from rampdesign.working.maths import everywhere

ACCIDENTAL = "accidental"


class FactorSet(NamedTuple):
    name: str
    permanent: Ratio
    permanent_ground: Ratio
    helpful: Ratio
    variable: Ratio
    variable_ground: Ratio
    friction: Ratio
    cohesion: Ratio
    undrained_strength: Ratio
    sliding: Ratio = 1.0
    bearing: Ratio = 1.0
    passive: Ratio = 1.0

    @property
    def strength(self) -> Strength:
        if everywhere((self.friction == 1) & (self.cohesion == 1)):
            return Strength()
        return Strength(self.name, self.friction, self.cohesion)

    @property
    def combination(self) -> Combination:
        """Variable loads act together at their full value [A]; an accident adds one load."""
        return (
            Combination((), "exceptional")
            if self.name == ACCIDENTAL
            else Combination(("exceptional",))
        )

    @property
    def on_loads(self) -> Factors:
        def high(source: Source, thrust: bool) -> Ratio:
            load = isinstance(source, Action)
            structural = not thrust and (source is WALL or (load and source.kind == "force"))
            if load and source.duration != "permanent":
                return self.variable if structural else self.variable_ground
            return self.permanent if structural else self.permanent_ground

        def low(source: Source) -> Ratio:
            variable = isinstance(source, Action) and source.duration != "permanent"
            return high(source, False) if variable else self.helpful

        return Factors(high, low)


SETS = {
    row.name: row
    for row in (
        FactorSet("EQU", 1.1, 1.1, 0.9, 1.5, 1.5, 1.25, 1.25, 1.4),
        FactorSet("DA1-1", 1.35, 1.35, 1.0, 1.5, 1.5, 1.0, 1.0, 1.0),
        FactorSet("DA1-2", 1.0, 1.0, 1.0, 1.3, 1.3, 1.25, 1.25, 1.4),
        FactorSet("DA2", 1.35, 1.35, 1.0, 1.5, 1.5, 1.0, 1.0, 1.0, 1.1, 1.4, 1.4),
        FactorSet("DA2*", 1.35, 1.35, 1.0, 1.5, 1.5, 1.0, 1.0, 1.0, 1.1, 1.4, 1.4),
        FactorSet("DA3", 1.35, 1.0, 1.0, 1.5, 1.3, 1.25, 1.25, 1.4),
        FactorSet(ACCIDENTAL, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0),
    )
}


def factor_set(name: str, eurocode: Eurocode) -> FactorSet:
    """A set, with the user's replacements. One for an action holds through the ground too."""
    own = matching(name, eurocode.factors or ())
    changes = given(eurocode.factors[own]) if own and eurocode.factors else {}
    for key in ("permanent", "variable"):
        if key in changes and name != "DA3":
            changes.setdefault(f"{key}_ground", changes[key])
    return SETS[name]._replace(**changes)


def approach_sets(eurocode: Eurocode) -> list[str]:
    return ["DA1-1", "DA1-2"] if eurocode.approach == "DA1" else [eurocode.approach]


def global_set(eurocode: Eurocode) -> str:
    return "DA1-2" if eurocode.approach == "DA1" else "DA3"
