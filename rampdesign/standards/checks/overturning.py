"""Overturning about the front edge. A pile's balance of moments goes by this name too."""

from rampdesign.mechanics.forces import Factors
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import Moments, about_front_edge
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.mechanics.statics.superposition import Superposition
from rampdesign.standards.declaration import CheckKind, Location
from rampdesign.working.sheet import Sheet

OVERTURNING = CheckKind(
    "overturning", unit="kNm/m", locations=(Location.BASE, Location.SECTION, Location.EMBEDMENT)
)


def overturning(
    body: Body, sheet: Sheet, *, factors: Factors, sets: LoadSets, clause: str
) -> LoadCase[Moments]:
    """Holding against overturning moments, in kNm/m (BN 8; EC7 2.4.7.2)."""

    def balance(sums: Moments, sheet: Sheet) -> Balance:
        return Balance(
            resistance=sheet.step("M_u", sums.holding, "kNm/m", clause, "step.holding"),
            effect=sheet.step("M_o", sums.overturning, "kNm/m", clause, "step.overturning"),
        )

    limit = LimitState(balance, [Moments(holding=-1.0, overturning=1.0)])
    return governing([Superposition(about_front_edge(body, factors))], limit, sets, sheet)
