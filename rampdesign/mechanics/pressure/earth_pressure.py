"""Earth pressure on a vertical plane, e = K·σv′ − 2c·√K, integrated exactly (BN 3.2.2, 7.1).

It is split into forces by cause, since each cause takes its own factor. Where cohesion would
make e negative, `tension_zone` gives the force that puts it back to zero.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rampdesign.mechanics.forces import COHESION, PAVEMENT, Force, Role, Source, make_force
from rampdesign.mechanics.ground.strata import THIN, Stratum
from rampdesign.model.schema.units import Kilopascals, Metres
from rampdesign.working.maths import (
    anywhere,
    divide,
    is_zero,
    maximum,
    minimum,
    minus,
    sqrt,
    times,
    total,
)
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num, plain

CLAUSE = "BN 3.2.2"


class Slice(NamedTuple):
    """The part of a stratum above the section. Its levels are heights above that section."""

    stratum: Stratum
    suffix: str
    bottom: Metres
    height: Metres
    overburden: tuple[tuple[Source, Kilopascals], ...]  # σv′ at its top, by cause

    @property
    def top(self) -> Metres:
        return plain(self.bottom) + plain(self.height)


class Band(NamedTuple):
    """The vertical stress that a surface load adds between two depths below the crest."""

    stress: Kilopascals
    top: Metres | None = None  # None: from the surface
    bottom: Metres | None = None  # None: all the way down


def slices_above(
    strata: Iterable[Stratum], level: Metres, sheet: Sheet, mark: str = ""
) -> list[Slice]:
    slices: list[Slice] = []
    stresses: dict[object, tuple[Source, Kilopascals]] = {}
    for stratum in strata:
        bottom = maximum(stratum.bottom, level)
        height = maximum(minus(stratum.top, bottom), 0.0)
        if not anywhere(height > THIN):
            continue
        index = f"{mark}{len(slices) + 1}"
        if slices:
            above = slices[-1]
            earth = above.stratum.earth
            # Placed fills all take one factor, so their weights are one cause.
            lumped = earth.source is not PAVEMENT and earth.source.origin == "fill"
            cause = "fill" if lumped else earth.suffix
            stress = stresses.get(cause, (None, 0.0))[1] + earth.unit_weight * above.height
            symbol = f"σ_v{index}" + ("" if lumped else f",{earth.suffix}")
            stress = sheet.step(symbol, stress, "kPa", CLAUSE, "step.overburden", index=index)
            stresses[cause] = earth.source, stress
        bottom = sheet.unless_zero(f"y_{index}", minus(bottom, level), "m")
        height = sheet.given(f"h_{index}", height, "m")
        slices.append(Slice(stratum, index, bottom, height, tuple(stresses.values())))
    return slices


def soil_thrust(
    slices: Sequence[Slice], plane: Metres, sheet: Sheet, passive: bool = False
) -> list[Force]:
    """For each slice: a rectangle for what lies on it, a triangle for its weight, and cohesion."""
    forces: list[Force] = []
    drag: dict[int, tuple[Source, list[Num]]] = {}
    letter, role = ("R", Role.PASSIVE) if passive else ("E", Role.THRUST)
    for part in slices:
        stratum, h = part.stratum, part.height
        k, earth = times(stratum.share, stratum.coefficient), stratum.earth
        shapes = [("overburden", cause, k * stress * h, 2) for cause, stress in part.overburden]
        shapes.append(("own-weight", earth.source, k * earth.unit_weight * h**2 / 2, 3))
        if not is_zero(stratum.cohesion):
            relief = times(stratum.share, 2 * stratum.cohesion * sqrt(stratum.coefficient) * h)
            shapes.append(("cohesion", COHESION, relief, 2))
        for label, source, value, divisor in shapes:
            label = "passive" if passive else label
            symbol = f"{letter}_{len(forces) + 1}"
            value = sheet.step(
                symbol, value, "kN/m", CLAUSE, f"step.thrust-{label}", index=part.suffix
            )
            arm = sheet.step(
                f"y_{letter}{len(forces) + 1}", total([part.bottom, h / divisor]), "m", CLAUSE
            )
            reverse = passive or source is COHESION
            forces.append(
                make_force(sheet, symbol, label, role, source, value, y=arm, reverse=reverse)
            )
            if not is_zero(stratum.slope):
                drag.setdefault(id(source), (source, []))[1].append(value * stratum.slope)
    for index, (source, parts) in enumerate(drag.values()):
        forces.append(vertical_part(f"E_v{index + 1}", source, total(parts), plane, sheet))
    return forces


def vertical_part(symbol: str, source: Source, value: Num, plane: Metres, sheet: Sheet) -> Force:
    """What wall friction adds to a thrust: e·tan δ, on the pressure plane."""
    value = sheet.step(symbol, value, "kN/m", "BN 7.1", "force.wall-friction")
    return make_force(
        sheet,
        symbol,
        "wall-friction",
        Role.THRUST,
        source,
        value,
        x=plane,
        reverse=source is COHESION,
    )


def band_thrust(
    band: Band,
    slices: Sequence[Slice],
    crest: Metres,
    plane: Metres,
    source: Source,
    index: str,
    sheet: Sheet,
) -> list[Force]:
    """The thrust of a surface load. `crest` is the surface's height above the section."""
    parts = []  # for each slice that the band reaches: K·h, its arm, and tan δ
    for part in slices:
        height, bottom = part.height, part.bottom
        if band.top is not None or band.bottom is not None:
            top = part.top if band.top is None else minimum(part.top, crest - plain(band.top))
            bottom = (
                plain(bottom)
                if band.bottom is None
                else maximum(plain(bottom), crest - plain(band.bottom))
            )
            height = maximum(top - bottom, 0.0)
            if not anywhere(height > THIN):
                continue
            height = sheet.given(f"t_{part.suffix}", height, "m")
            bottom = sheet.unless_zero(f"u_{part.suffix}", bottom, "m")
        k = times(part.stratum.share, part.stratum.coefficient)
        parts.append((k * height, total([bottom, height / 2]), part.stratum.slope))
    if not parts or is_zero(band.stress):
        return []
    unit = total(kh for kh, _, _ in parts)
    arm = parts[0][1] if len(parts) == 1 else divide(total(kh * y for kh, y, _ in parts), unit)
    symbol, name = f"E_q{index}", source.name
    title = (
        "step.thrust-band"
        if band.top is not None or band.bottom is not None
        else "step.thrust-load"
    )
    value = sheet.step(symbol, band.stress * unit, "kN/m", "BN 7.1", title, load=name)
    arm = sheet.step(f"y_Eq{index}", arm, "m", "BN 7.1")
    forces = [make_force(sheet, symbol, "load-thrust", Role.THRUST, source, value, y=arm)]
    drag = total(times(slope, kh) for kh, _, slope in parts)
    if not is_zero(drag):
        forces.append(vertical_part(f"E_vq{index}", source, band.stress * drag, plane, sheet))
    return forces
