"""What walls are built of (BN 3.1, Tables 2 and 3)."""

from attrs import frozen

from rampdesign.model.schema.fields import Choice, Quantity
from rampdesign.model.schema.record import Record, entry
from rampdesign.model.schema.units import UNIT_WEIGHT, UnitWeight

FAMILIES = ("concrete", "reinforced", "masonry", "steel")

# Name → family, and weight in kG/m³. Stone masonry is mixed from the three tables below.
MATERIALS: dict[str, tuple[str, float | None]] = {
    "concrete": ("concrete", 2300),
    "concrete-vibrated": ("concrete", 2400),
    "brick-concrete": ("concrete", 1800),
    "brick-concrete-vibrated": ("concrete", 2000),
    "reinforced-concrete": ("reinforced", 2400),
    "reinforced-concrete-vibrated": ("reinforced", 2500),
    "clay-brick": ("masonry", 1800),
    "cement-brick": ("masonry", 2200),
    "clinker": ("masonry", 1900),
    "sand-lime-brick": ("masonry", 1900),
    "stone": ("masonry", None),
    "steel": ("steel", 7850),
}
STONES = {
    "granite": 2700,
    "sandstone": 2500,
    "dense-limestone": 2600,
    "porous-limestone": 2200,
    "very-porous-limestone": 1700,
}
MORTARS = {"cement": 2100, "cement-lime": 1900, "lime": 1700}
MORTAR_SHARES = {"ashlar": 0.10, "split": 0.25, "rubble": 0.35}
FRESH_CONCRETE = 100  # kG/m³ more than set concrete

WALL_WEIGHT = Quantity(UNIT_WEIGHT, 5, 100)


@frozen(kw_only=True, slots=False)
class Material(Record):
    """A material of the user's own, given in place of a name from the tables."""

    family: str = entry(Choice(FAMILIES), "which rules of the standard apply", needed=True)
    unit_weight: UnitWeight = entry(WALL_WEIGHT, "its weight, kN/m³", needed=True)


def family_of(material: str | Material | None) -> str | None:
    if material is None:
        return None
    return MATERIALS[material][0] if isinstance(material, str) else material.family
