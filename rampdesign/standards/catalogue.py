"""The standards by name, and all that they ask of a structure."""

from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from typing import get_args

from rampdesign.mechanics.structures.structure import Structure
from rampdesign.model.analysis import StandardName
from rampdesign.standards.checks import drainage
from rampdesign.standards.checks.thickness import LEAST_THICKNESS
from rampdesign.standards.declaration import KINDS, CheckKind, Provision, Standard, Verification
from rampdesign.working.sheet import SILENT, Sheet

# What takes no factors is made once, and listed under a segment's first standard.
COMMON = {"1.0": (drainage.REQUIRED_PERMEABILITY,), "1.1": (LEAST_THICKNESS,)}


def standard(name: StandardName) -> Standard:
    found: Standard = import_module(f"rampdesign.standards.{name}.provisions").STANDARD
    return found


def check_kinds() -> list[CheckKind]:
    """Those of every standard."""
    for name in get_args(StandardName):
        standard(name)
    return list(KINDS.values())


def verifications(structure: Structure, sheet: Sheet = SILENT) -> list[Verification]:
    site, locations = structure.site, structure.locations

    def listed(
        name: StandardName, lists: Mapping[str, Sequence[Provision]]
    ) -> Iterator[Verification]:
        for release, provisions in lists.items():
            for one in provisions:
                for criterion in one.criteria(site, sheet) if one.location in locations else ():
                    yield Verification(name, release, one.kind, one.location, criterion, one.cost)

    names, found = site.segment.analysis.standards, list[Verification]()
    for name in names:
        for choice in standard(name).assumptions(site):
            sheet.assume(choice)
        found += listed(name, standard(name).provisions)
    return [*found, *listed(names[0], COMMON)]
