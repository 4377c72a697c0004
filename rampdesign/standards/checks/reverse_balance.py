"""A pile that a force pushes towards the fill, such as the buffer of an end ramp [A]."""

from collections.abc import Sequence

from rampdesign.mechanics.forces import Factors, Force, ForceKind, indexed
from rampdesign.mechanics.ground.coefficients import passive
from rampdesign.mechanics.ground.soils import WEIGHT
from rampdesign.mechanics.ground.strata import Stratum
from rampdesign.mechanics.loads.load_sets import LoadSets
from rampdesign.mechanics.members.embedment import CLAUSE
from rampdesign.mechanics.pressure.earth_pressure import Slice, WaterTable, slices_above
from rampdesign.mechanics.site import Site
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.equilibrium import Moments
from rampdesign.mechanics.statics.governing import Balance, LimitState, LoadCase, governing
from rampdesign.mechanics.statics.pile_body import BLUM
from rampdesign.mechanics.statics.superposition import Summand, Superposition
from rampdesign.mechanics.structures.structure import Location
from rampdesign.model.schema.units import KilonewtonMetres, Kilopascals, Metres, Ratio
from rampdesign.standards.declaration import CheckKind
from rampdesign.working.maths import anywhere, maximum, times, total, where
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import plain

REVERSE_BALANCE = CheckKind("reverse-balance", unit="kNm/m", locations=(Location.EMBEDMENT,))


def is_pushed_back(site: Site) -> bool:
    return any(anywhere(action.horizontal < 0) for action in site.actions)


def _moment(part: Slice, k: Ratio, cohesion: Kilopascals, sheet: Sheet) -> KilonewtonMetres:
    """Of K·σv + 2c on a slice, about the turning point."""
    h = sheet.given(f"h_{part.suffix}", part.height, "m")
    y = sheet.unless_zero(f"y_{part.suffix}", part.bottom, "m")
    k = sheet.given(f"K_{part.suffix}", part.stratum.share * k)
    even = k * sheet.unless_zero(f"σ_{part.suffix}", part.stress, "kPa")
    even = even + sheet.unless_zero(f"e_c{part.suffix}", 2 * part.stratum.share * cohesion, "kPa")
    weight = sheet.given(f"γ_{part.suffix}", part.unit_weight, WEIGHT)
    return even * h * (y + h / 2) + k * weight * h**2 / 2 * (y + h / 3)


def reverse_balance(
    body: Body, sheet: Sheet, *, factors: Factors, sets: LoadSets, divisor: Ratio = 1.0
) -> LoadCase[Moments]:
    """It turns about D/1.2 against the soil behind, with no help from an anchor, water or loads."""
    ground, water = body.site.ground, body.site.ground.water
    level = ground.front_level - maximum(ground.front_level - body.tip, 0.0) / BLUM

    def slices(strata: Sequence[Stratum], table: Metres, mark: str) -> list[Slice]:
        coefficients = passive(strata, 0.0, body.strength, SILENT)
        return slices_above(
            strata, coefficients, level, WaterTable(table, water.unit_weight), SILENT, mark
        )

    behind, front = slices(ground.behind, water.behind, "b"), slices(ground.front, water.front, "f")

    def contribution(force: Force) -> Moments:
        if force.kind is not ForceKind.LOAD_FORCE:
            return Moments()
        arm = sheet.given(
            indexed("a", force.symbol), maximum(force.arm + body.cut.level - level, 0.0), "m"
        )
        return Moments(
            overturning=where(
                force.value < 0, times(factors.harming(force), -force.value * arm), 0.0
            )
        )

    def balance(sums: Moments, sheet: Sheet) -> Balance:
        holding = total(
            times(
                factors.helpful(part.stratum.soil.source),
                _moment(part, part.coefficients.horizontal, part.coefficients.cohesion, sheet),
            )
            for part in behind
        )
        against = total(
            _moment(part, 1 / part.coefficients.horizontal, 0.0, sheet) for part in front
        )
        net = holding / divisor - against
        net = sheet.step("M_p", net, "kNm/m", CLAUSE, "step.reverse-balance", level=plain(level))
        return Balance(net, sheet.step("M_a", sums.overturning, "kNm/m", CLAUSE))

    sums = Superposition(Summand(body._replace(pulling=()), factors, contribution, wedge=False))
    return governing([sums], LimitState(balance, [Moments(overturning=1.0)]), sets, sheet)
