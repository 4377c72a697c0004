"""A wall that stands on a base."""

from collections.abc import Iterator, Sequence

from rampdesign.mechanics.ground.coefficients import Strength
from rampdesign.mechanics.ground.ground_model import GroundModel
from rampdesign.mechanics.ground.soils import WEIGHT
from rampdesign.mechanics.ground.strata import DEEP, SoilLayer, strata_of
from rampdesign.mechanics.members.envelopes import DesignForces, Envelope, Situation, compacting
from rampdesign.mechanics.members.slabs import Cantilever, SlabName, slab_case, slab_envelopes
from rampdesign.mechanics.members.stem import stem_body, stem_effect, stem_envelope
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.wall_body import wall_body
from rampdesign.mechanics.structures.structure import Location, MemberWorking, Structure
from rampdesign.model.material import FRESH_CONCRETE, MATERIALS, MORTAR_SHARES, MORTARS, STONES
from rampdesign.model.polygon import corners
from rampdesign.model.schema.units import KG, Metres, SquareMetres, UnitWeight
from rampdesign.model.wall import is_unreinforced, key_area
from rampdesign.working.maths import scalar, total
from rampdesign.working.sheet import SILENT, Sheet

MONOLITHIC = frozenset({Location.BASE, Location.MEMBER, Location.GROUND})


class BaseWall(Structure):
    def _unit_weight(self, sheet: Sheet) -> UnitWeight:
        """In kN/m³ (BN 3.1)."""
        wall, material = self.segment.wall, self.segment.wall.material
        assert material is not None
        own = wall.unit_weight
        if own is None and not isinstance(material, str):
            own = material.unit_weight
        if own is not None:
            if not wall.fresh:
                return sheet.given("γ_m", own, WEIGHT)
            weight = sheet.given("γ", own, WEIGHT) + sheet.given("ρ_+", FRESH_CONCRETE) * KG
            return sheet.step("γ_m", weight, WEIGHT, "BN 3.1.4", "step.wall-weight")
        if material == "steel":
            sheet.assume("steel")
        listed = MATERIALS[str(material)].weight
        if listed is not None:
            kilograms = sheet.given("ρ", listed) + (FRESH_CONCRETE if wall.fresh else 0)
            return sheet.step("γ_m", kilograms * KG, WEIGHT, "BN 3.1", "step.wall-weight")
        share = sheet.given("s", MORTAR_SHARES[wall.dressing])
        stone = sheet.given("ρ_s", STONES[wall.stone])
        mixed = (1 - share) * stone + share * sheet.given("ρ_z", MORTARS[wall.mortar])
        return sheet.step("γ_m", mixed * KG, WEIGHT, "BN 3.1.2", "step.stone-weight")

    def _founded(self, ground: GroundModel, fill: list[SoilLayer], sheet: Sheet) -> GroundModel:
        weighed = ground.foundation.dry.weight is not None
        cover, water = ground.layers[:1] if weighed else fill[-1:], ground.water
        return ground._replace(
            front=strata_of(cover, ground.front_level, 0.0, water.front, native=weighed),
            below=strata_of(ground.layers, 0.0, DEEP, water.behind, native=True),
        )

    @property
    def locations(self) -> frozenset[Location]:
        return MONOLITHIC | {Location.SECTION} if is_unreinforced(self.site.wall) else MONOLITHIC

    @property
    def level(self) -> Metres:
        return 0.0

    @property
    def area(self) -> SquareMetres:
        return total([self.site.outline.area(), key_area(self.site.wall)])

    def corners(self) -> list[tuple[float, float]]:
        toe, (end, _), *rest = found = self._corners()
        key = self.site.wall.key
        if key is None or not key.depth:
            return found
        start, bottom = end - scalar(key.width), -scalar(key.depth)
        return [
            *[toe] * (start > 1e-9),
            (start, 0.0),
            (start, bottom),
            (end, bottom),
            (end, 0.0),
            *rest,
        ]

    def _corners(self) -> list[tuple[float, float]]:
        if self.site.wall.type == "polygon":
            return corners(self.site.wall.points)
        front, back = [], []
        for slab in self.site.outline.slabs:
            front += [(slab.front.bottom, slab.bottom), (slab.front.top, slab.top)]
            back += [(slab.back.bottom, slab.bottom), (slab.back.top, slab.top)]
        return corners([(scalar(x), scalar(y)) for x, y in (*back, *reversed(front))])

    def free_body(
        self, level: Metres, strength: Strength, sheet: Sheet, like: Body | None = None
    ) -> Body:
        return wall_body(self.site, level, strength, sheet, like)

    def states_of(self, situation: Situation) -> list[Situation]:
        return [situation, *compacting(self.site, [situation])]

    def design_forces(self, situation: Situation) -> DesignForces:
        slabs = slab_envelopes(self.free_body(0.0, situation.strength, SILENT), situation)
        return DesignForces(situation, [stem_envelope(self.site, situation), *slabs])

    def member_workings(self, found: Sequence[DesignForces]) -> Iterator[MemberWorking]:
        for index in range(len(found[0].members)):
            worst = max(found, key=lambda forces: forces.members[index].moment.peak)
            envelope = worst.members[index]
            if envelope.member == "toe" or envelope.member == "heel":
                yield self._slab_working(worst, envelope.member, envelope)
            else:
                yield _stem_working(worst, envelope)

    def _slab_working(self, forces: DesignForces, name: SlabName, slab: Envelope) -> MemberWorking:
        def work(base: Body, sheet: Sheet) -> None:
            silent = self.free_body(0.0, forces.situation.strength, SILENT)
            root = Cantilever(name, scalar(getattr(self.site.outline.projections(), name)))
            slab_case(base, silent, forces.situation, root, "moment", slab.moment.sign, sheet)

        return MemberWorking(forces, name, level=None, body=None, work=work)


def _stem_working(forces: DesignForces, stem: Envelope) -> MemberWorking:
    situation, level = forces.situation, stem.peak_station

    def work(body: Body, sheet: Sheet) -> None:
        stem_effect(body, situation, "moment", stem.moment.sign, sheet)
        stem_effect(body, situation, "shear", stem.moment.sign, sheet)

    return MemberWorking(
        forces,
        "stem",
        level,
        body=lambda site, sheet: stem_body(site, level, situation, sheet),
        work=work,
    )
