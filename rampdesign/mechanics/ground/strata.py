"""Layers of ground, cut at the water table into strata of one weight and one strength."""

from collections.abc import Sequence
from typing import NamedTuple

from rampdesign.mechanics.ground.soils import Deposit, SoilParameters
from rampdesign.model.schema.units import Metres, Ratio
from rampdesign.working.maths import anywhere, maximum, minimum

DEEP = -1000.0  # m: the level to which the ground goes on
NEGLIGIBLE = 1e-9  # m: a length shorter than this is a rounding error


class SoilLayer(NamedTuple):
    deposit: Deposit
    thickness: Metres | None  # None: it goes on down


class Stratum(NamedTuple):
    soil: SoilParameters
    top: Metres
    bottom: Metres
    wet: bool
    share: Ratio = 1.0  # of the wall's length that it presses on: less than 1 for separate piles


def strata_of(
    layers: Sequence[SoilLayer], top: Metres, floor: Metres, water: Metres, share: Ratio = 1.0
) -> tuple[Stratum, ...]:
    """Layers from the top down. The last reaches the floor, whatever its thickness."""
    strata: list[Stratum] = []
    for index, (deposit, thickness) in enumerate(layers, 1):
        bottom = floor
        if thickness is not None and index < len(layers):
            bottom = maximum(top - thickness, floor)
        strata += _split_at_water(deposit, top, bottom, water, share)
        top = bottom
    return tuple(strata)


def _split_at_water(
    deposit: Deposit, top: Metres, bottom: Metres, water: Metres, share: Ratio
) -> list[Stratum]:
    """The parts of a layer above and below the water, without those that no variant has."""
    parts = [Stratum(deposit.dry, top, bottom, wet=False, share=share)]
    if anywhere(water > bottom):
        parts = [
            parts[0]._replace(top=maximum(top, water), bottom=maximum(bottom, water)),
            Stratum(
                deposit.wet, minimum(top, water), minimum(bottom, water), wet=True, share=share
            ),
        ]
    return [part for part in parts if anywhere(part.top - part.bottom > NEGLIGIBLE)]
