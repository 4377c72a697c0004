"""`rampdesign tables`."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import click
from attrs import astuple

from rampdesign.cli.console import print_json, say, table_lines
from rampdesign.errors import InputError, quoted, suggest
from rampdesign.model.material import MATERIALS, MORTAR_SHARES, MORTARS, STONES
from rampdesign.model.schema.fields import matching
from rampdesign.model.soil import COHESIVE, SANDS
from rampdesign.model.traffic import FORKLIFTS, GAUGES, TODAYS, VEHICLES, todays_vehicle
from rampdesign.standards.bn.factors import OTHER_LOADS, OVERLOAD, REQUIRED, TRAFFIC
from rampdesign.standards.ec7.factors import SETS
from rampdesign.standards.friction import TABLE_8


class Listing(NamedTuple):
    title: str
    header: str  # the columns' names, with spaces between
    rows: list[tuple[Any, ...]]


def _soils() -> Iterator[Listing]:
    rows = [
        (kind, name, *row)
        for kind, named in (SANDS | COHESIVE).items()
        for name, row in named.items()
    ]
    yield Listing(
        "Soils (BN Tables 4 and 5), in kG/m3 and degrees",
        "kind row weight submerged friction_angle",
        rows,
    )
    header = "kind masonry_loose masonry_dense concrete_loose concrete_dense"
    yield Listing("Base friction (BN Table 8)", header, [(k, *row) for k, row in TABLE_8.items()])


def _materials() -> Iterator[Listing]:
    yield Listing(
        "Materials (BN Tables 2 and 3), in kG/m3",
        "material family weight",
        [(k, *v) for k, v in MATERIALS.items()],
    )
    yield Listing(
        "For the material `stone`: stones, in kG/m3", "stone weight", list(STONES.items())
    )
    yield Listing("Mortars, in kG/m3", "mortar weight", list(MORTARS.items()))
    yield Listing("Dressings (BN 3.1.2)", "dressing mortar_share", list(MORTAR_SHARES.items()))


def _vehicles() -> Iterator[Listing]:
    title = "Vehicles (BN 4.1, Tables 6 and 7), in kG/m2, kG and m"
    yield Listing(
        title,
        "vehicle pressure weight length width gap",
        [(k, *v[:5]) for k, v in VEHICLES.items()],
    )
    axles = [(name, *axle) for name, row in VEHICLES.items() for axle in row.axles]
    yield Listing(
        "Their wheels and tracks, in m and kG",
        "vehicle position wheel_load spacing contact_width contact_length",
        axles,
    )
    yield Listing(
        "Forklifts (EN 1991-1-1, unchecked), in kN and m",
        "vehicle axle_load own_weight hoisted axle_width width length",
        [(name, *row) for name, row in FORKLIFTS.items()],
    )
    yield Listing(
        "The axles of today's road vehicles (unchecked), in m and kN",
        "vehicle position axle_load spacing contact_width contact_length",
        [
            (name, *astuple(axle))
            for name in TODAYS[len(FORKLIFTS) :]
            for axle in todays_vehicle(name).axles
        ],
    )


def _gauges() -> Iterator[Listing]:
    title = "Rolling stock (BN 4.2, 7.3), in mm, kG/m2 and m"
    yield Listing(
        title, "gauge pressure pressure_beyond length width", [(k, *v) for k, v in GAUGES.items()]
    )


def _factors() -> Iterator[Listing]:
    yield Listing(
        "Overload factors (BN 4, Table 1)",
        "cause harming holding",
        [
            *((k, *v) for k, v in OVERLOAD.items()),
            *((k, v, None) for k, v in TRAFFIC.items()),
            ("other-loads", *OTHER_LOADS),
        ],
    )
    yield Listing(
        "Safety factors (BN 8)",
        "combination overturning sliding",
        [(k, *v.values()) for k, v in REQUIRED.items()],
    )
    rows = [(key, *(getattr(row, key) for row in SETS.values())) for key in SETS["EQU"]._fields[1:]]
    yield Listing("Partial factors (EN 1997-1)", " ".join(["factor", *SETS]), rows)


TABLES: dict[str, Callable[[], Iterator[Listing]]] = {
    "soils": _soils,
    "materials": _materials,
    "vehicles": _vehicles,
    "gauges": _gauges,
    "factors": _factors,
}


@click.command("tables")
@click.argument("name", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print them as JSON.")
def command(name: str | None, as_json: bool) -> None:
    """List the built-in soils, materials, vehicles, gauges or factors.

    \b
    Example:
      rampdesign tables vehicles
    """
    known = None if name is None else matching(name, TABLES)
    if name is not None and known is None:
        raise InputError(f"there is no table {quoted(name)}; {suggest(name, TABLES)}")
    chosen = {key: list(listings()) for key, listings in TABLES.items() if known in (None, key)}
    if as_json:
        print_json(
            {
                key: [
                    {
                        "title": title,
                        "rows": [dict(zip(header.split(), row, strict=True)) for row in rows],
                    }
                    for title, header, rows in listings
                ]
                for key, listings in chosen.items()
            }
        )
        return
    for title, header, rows in (listing for listings in chosen.values() for listing in listings):
        cells = [
            [
                cell if isinstance(cell, str) else "-" if cell is None else f"{cell:g}"
                for cell in row
            ]
            for row in rows
        ]
        align = "".join("<" if isinstance(cell, str) else ">" for cell in rows[0])
        say(title, *table_lines(header.split(), cells, align), "")
