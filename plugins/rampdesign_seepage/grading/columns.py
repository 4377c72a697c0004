"""The titles of a grading table's columns, in English, Polish and Russian."""

import re

from rampdesign.toolkit import Column, Field, folded, unit_named
from rampdesign_seepage.shared.columns import DRY_DENSITY, PARTICLE_DENSITY, SAMPLE, VOID_RATIO

SIZE_UNITS = {"mm": 1, "µm": 1e-3, "cm": 10, "m": 1000}
AMOUNT_UNITS = {"%": 1, "g": 1, "kg": 1000}

POROSITY = Field("porosity", r"^(porosity|porowatość|пористость)( n)?$|^n$", {"%": 0.01})
POROSITY_FIELDS = (POROSITY, VOID_RATIO, DRY_DENSITY, PARTICLE_DENSITY)

_RETAINED = r"retain|residue|pozosta|odsiew|zatrzym|остат"
_CUMULATIVE = r"\bcum|\bsuma?\b|sumaryczn|kumul|narastając|całkowit|полн|суммарн|накопл"
PASSING = Field(
    "passing",
    r"\bpass(ing|ed|es)?\b|finer|undersize|przechod|przesiew|przeszło|mniejsz|проход|прошед|мельче",
    AMOUNT_UNITS,
)
SIZE = Field(
    "size",
    r"^(?!.*\b(no|nr|number|numer|номер)\b).*"
    r"(\bsizes?\b|sieve|diam|aperture|opening|\bsit[oa]\b|oczk|średnic|wymiar|rozmiar"
    r"|размер|диаметр|\bсит[оа]?\b)|^(d|mm|um|μm|мм|мкм|fraction|frakcj[ae]|фракци[яи])$",
    SIZE_UNITS,
)
FIELDS = (
    SAMPLE,
    *POROSITY_FIELDS,
    Field("cumulative-retained", rf"^(?=.*({_RETAINED}))(?=.*({_CUMULATIVE}))", AMOUNT_UNITS),
    Field("retained", _RETAINED, AMOUNT_UNITS),
    PASSING,
    SIZE,
    Field(  # known, and of no use for the estimates
        "other",
        r"^((sieve )?no|nr|lp|l p|no п п|index|unnamed \d+|depth|głębokość|глубина|date|data|дата"
        r"|remarks?|notes?|comments?|uwagi|примечани[ея]|layer|warstwa|слой)$",
    ),
)
UNLABELLED = Field("values", "", AMOUNT_UNITS)

PAN = re.compile(r"(pan|tray|receiver|bottom|rest|denko|dno|reszta|поддон|дно)\b.*")
SIZE_IN_TITLE = re.compile(r"(?:[^\W\d]+[ _]*)?<? ?(\d*[.,]?\d+(?:e-\d+)?)[ _]*(\D*)")


def size_in_title(column: Column) -> float | None:
    """The sieve in mm that a title such as `passing_0.063` or `63 µm` names."""
    found = SIZE_IN_TITLE.fullmatch(folded(column.title).removesuffix("[%]").strip())
    if found is None or not (column.name in ("passing", "retained") or found.start(1) <= 2):
        return None
    unit = unit_named(found[2]) if found[2] else "mm"
    if unit not in SIZE_UNITS:
        return None
    return float(f"{float(found[1].replace(',', '.')) * SIZE_UNITS[unit]:.12g}")


def has_size_column(columns: list[Column]) -> bool:
    titled = sum(bool(column.title) for column in columns)
    return titled > 1 and any(column.name == "size" for column in columns)


def is_header(columns: list[Column]) -> bool:
    """A size column and another, or a row of sizes that says what it is."""
    if has_size_column(columns):
        return True
    labelled = any(column.name in ("sample", "passing", "retained") for column in columns)
    return labelled and sum(size_in_title(column) is not None for column in columns) > 2
