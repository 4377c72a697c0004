"""A segment's loads as pressures and forces per metre of wall (BN 4, 7)."""

from typing import Literal, NamedTuple

import numpy as np

from rampdesign.mechanics.ground.ground_model import GroundModel
from rampdesign.mechanics.loads.placement import Rows, footprints_of, heaviest_placement
from rampdesign.mechanics.loads.plan import Arrangement, arrange, loaded_area
from rampdesign.model.load import Load, LoadClass, is_on_wheels, track_width
from rampdesign.model.project import Project
from rampdesign.model.schema.fields import matching
from rampdesign.model.schema.units import KG, Kilonewtons, Kilopascals, Metres, Ratio
from rampdesign.model.segment import Segment
from rampdesign.model.traffic import (
    FORKLIFTS,
    GAUGES,
    LANE_LOAD,
    TODAYS,
    VEHICLES,
    Vehicle,
    table_vehicle,
    todays_vehicle,
)
from rampdesign.model.wall import outline_of
from rampdesign.working.maths import (
    anywhere,
    everywhere,
    is_zero,
    minimum,
    scalar,
    tan,
    total,
    where,
)
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Condition, plain

ActionKind = Literal["vehicle", "track", "front-track", "surcharge", "force", "minimum", "axle"]
OnStructure = Literal["edge", "heel"]

ALONE = 400.0  # m: a gap that leaves one vehicle on any segment
SPREAD = 30.0  # degrees (BN 7.2.1)
LM71_AXLES, LM71_LENGTH, LM71_BEYOND = 4 * 250.0, 6.4, 80.0  # kN, m, kN/m (EN 1991-2, 6.3.2)


class Action(NamedTuple):
    """A load in the wall's frame."""

    kind: ActionKind
    name: str
    suffix: str  # of its symbols
    load: Load | None  # the minimum surcharge has none
    pressure: Kilopascals = 0.0
    near: Metres = 0.0  # the x of its near edge, or of a force
    far: Metres | None = None
    whole: Condition = False  # it covers the whole surface, and so counts towards the minimum
    horizontal: Kilonewtons = 0.0
    vertical: Kilonewtons = 0.0
    arrangement: Arrangement | None = None
    intermittent: bool = False  # a permanent post, which some of the wall has to do without
    place: float | OnStructure = 0.0  # of an axle; a number is a share of the wedge's width
    tandem: bool = False  # an axle that has the next one beside it
    lane: bool = False  # the even load of LM1, which acts whenever one of its axles does

    @property
    def duration(self) -> LoadClass:
        return self.load.class_ if self.load else "long-term"

    @property
    def permanent(self) -> bool:
        return self.duration == "permanent"

    @property
    def optional(self) -> bool:
        """Whether a load case may be without it."""
        return self.intermittent or not self.permanent

    @property
    def height(self) -> Metres:
        """Of a force, above the crest."""
        return self.load.height if self.load else 0.0

    @property
    def covers_all(self) -> bool:
        """Whether it is road traffic, which is taken as one pressure on the whole surface."""
        if self.kind == "vehicle" and self.load:
            return is_zero(self.load.distance)
        return self.kind == "minimum"

    @property
    def is_vehicle(self) -> bool:
        return self.kind in ("vehicle", "axle")

    @property
    def is_track(self) -> bool:
        return self.kind in ("track", "front-track")


class Deck(NamedTuple):
    """The ramp that the loads stand on."""

    project: Project
    segment: Segment
    ground: GroundModel
    level: Metres  # from which the wedge rises
    local: bool = False  # whether traffic is carried by a stem, and not by the whole segment

    def carrying(self, length: Metres, sheet: Sheet) -> Metres:
        """In m: L or, on a stem, no more than a load's length and the depth z [A]."""
        joints = sheet.given("L", self.segment.wall.length, "m")
        if not self.local:
            return joints
        depth = sheet.given("z", self.ground.depth(self.level), "m")
        reach = minimum(joints, sheet.given("l", length, "m") + depth)
        return sheet.step("L_z", reach, "m", "[A]", "step.local-length")

    @property
    def edge(self) -> Metres:
        return outline_of(self.segment.wall).edge

    def widening(self, sheet: Sheet) -> Metres:
        """What a footprint grows by through the pavement, both ways in all (BN 7.2.1)."""
        pavement = self.segment.ground.pavement
        if pavement is None:
            return 0.0
        return (
            2 * sheet.given("d_p", pavement.thickness, "m") * tan(sheet.given("α_s", SPREAD, "°"))
        )


def vehicle_of(project: Project, load: Load) -> Vehicle:
    own = project.vehicles or {}
    if name := todays_name(project, load):
        return todays_vehicle(name)
    name = str(matching(load.vehicle, [*own, *VEHICLES]))
    return own[name] if name in own else table_vehicle(name)


def todays_name(project: Project, load: Load) -> str | None:
    """Which of today's vehicles a load is. One of the project's own of that name comes first."""
    return (
        None if matching(load.vehicle, project.vehicles or ()) else matching(load.vehicle, TODAYS)
    )


def load_names(loads: tuple[Load, ...]) -> list[str]:
    """A name for each load, numbered where two would be the same."""
    names = [load.name or (load.vehicle if load.type == "vehicle" else load.type) for load in loads]
    return [name if names.count(name) == 1 else f"{name} ({i + 1})" for i, name in enumerate(names)]


def placed_again(action: Action, deck: Deck, sheet: Sheet) -> Action:
    """An action on another wedge. Only the pressure of traffic depends on that."""
    if action.kind == "track" and action.load and deck.local:
        return _track(action, action.load, deck, sheet)
    if action.kind != "vehicle" or action.load is None:
        return action
    return _vehicle(action, action.load, deck, sheet)


def actions_on(deck: Deck, sheet: Sheet) -> tuple[Action, ...]:
    """The segment's loads, then the minimum surcharge unless a vehicle always outweighs it."""
    loads = deck.segment.loads
    makers = {"vehicle": _vehicle, "track": _track, "surcharge": _surcharge, "force": _force}
    actions = [
        makers[load.type](Action(load.type, name, str(i + 1), load), load, deck, sheet)
        for i, (load, name) in enumerate(zip(loads, load_names(loads), strict=True))
    ]
    least = deck.segment.analysis.minimum_surcharge
    if anywhere(least > 0) and not _outweighed(deck, actions):
        pressure = sheet.given("q_min", least, "kPa")
        actions.append(Action("minimum", "minimum surcharge", "min", None, pressure, deck.edge))
    return tuple(actions)


def _outweighed(deck: Deck, actions: list[Action]) -> bool:
    vehicles = [(a.pressure, a.load) for a in actions if a.kind == "vehicle" and a.load]
    ordinary = all(
        load.factor is None and load.group is None and load.class_ == "long-term"
        for _, load in vehicles
    )
    spatial = deck.segment.analysis.mode == "spatial"  # where it depends on the wedge
    least = deck.segment.analysis.minimum_surcharge
    return (
        ordinary
        and not spatial
        and not any(
            is_on_wheels(load, deck.project.vehicles) for _, load in vehicles
        )  # an axle covers little
        and all(is_zero(load.distance) for _, load in vehicles)
        and any(everywhere(plain(pressure) >= least) for pressure, _ in vehicles)
    )


def _vehicle(action: Action, load: Load, deck: Deck, sheet: Sheet) -> Action:
    """A vehicle's substitute pressure, in kPa (BN 4.1)."""
    name, vehicle = matching(load.vehicle, VEHICLES), vehicle_of(deck.project, load)
    near = deck.edge if is_zero(load.distance) else deck.edge + load.distance
    wheels, today = is_on_wheels(load, deck.project.vehicles), todays_name(deck.project, load)
    action = action._replace(near=near, whole=True, lane=today == "lm1" and wheels)
    if today:
        sheet.assume("forklift-axle" if today in FORKLIFTS else "todays-vehicles")
    if load.braking:
        sheet.assume("braking")
    symbol = f"q_{action.suffix}"
    if name == "forklift-1200" and load.footprint == "wheels":
        sheet.assume("forklift")
    if deck.segment.analysis.mode == "spatial" and not action.lane:
        rows = Rows(
            vehicle, footprints_of(vehicle, "wheels" if wheels else "outline"), 0.0, vehicle.gap
        )
        if load.count is None:
            return _spread_over_wedge(action, rows, deck, sheet)
        return _as_many_as(load.count, action, rows, deck, sheet)
    if today == "lm1" and not wheels:
        outline = sheet.given("a_v", vehicle.length, "m") * sheet.given("b_v", vehicle.width, "m")
        pressure = sheet.given("P", vehicle.weight, "kN") / outline + LANE_LOAD
    elif name is not None:
        pressure = sheet.given("q_n", VEHICLES[name].pressure) * KG
    elif vehicle.pressure is not None:
        return action._replace(pressure=sheet.given(symbol, vehicle.pressure, "kPa"))
    else:
        outline = sheet.given("a_v", vehicle.length, "m") * sheet.given("b_v", vehicle.width, "m")
        pressure = sheet.given("P", vehicle.weight, "kN") / outline
    title = "step.vehicle" if name else "step.own-vehicle"
    pressure = sheet.step(symbol, pressure, "kPa", "BN 4.1", title, load=action.name)
    return action._replace(pressure=pressure)


def _as_many_as(count: Ratio, action: Action, rows: Rows, deck: Deck, sheet: Sheet) -> Action:
    """Rows of vehicles, or so many times the worst that one alone can do, if that is less."""
    alone = rows._replace(gap=ALONE)
    full, single = (_spread_over_wedge(action, one, deck, SILENT) for one in (rows, alone))
    fewer = count * single.pressure < full.pressure
    if not anywhere(fewer):
        return _spread_over_wedge(action, rows, deck, sheet)
    one = action._replace(suffix=f"{action.suffix}v") if anywhere(count > 1) else action
    single = _spread_over_wedge(one, alone, deck, sheet)._replace(suffix=action.suffix)
    pressure, title = sheet.given("n_v", count) * single.pressure, "step.vehicle-count"
    if anywhere(count > 1):
        pressure = sheet.step(f"q_{action.suffix}", pressure, "kPa", "[A]", title)
    return single._replace(pressure=where(fewer, pressure, full.pressure))


def _spread_over_wedge(action: Action, rows: Rows, deck: Deck, sheet: Sheet) -> Action:
    """The load of rows of vehicles on the wedge's plan, over that plan's area (BN 7.2)."""
    sheet.assume("spatial")
    length = deck.carrying(rows.vehicle.length, sheet)
    depth = deck.ground.wedge_width(deck.level, sheet)
    depth = sheet.step("b_kl", depth, "m", "BN 7.2.1", "step.wedge-plan", load=action.name)
    grow = deck.widening(sheet)
    if deck.segment.ground.pavement is not None:
        grow = minimum(grow, sheet.given("g", rows.vehicle.gap, "m"))
        grow = sheet.step("a_n", grow, "m", "BN 7.2.1", "step.widening")
    rows = rows._replace(widening=plain(grow))
    placement = heaviest_placement(rows, plain(length), plain(depth))
    # One wall gets its plan laid out and clipped. A sweep takes the same areas from the search.
    single = not any(
        isinstance(x, np.ndarray) for x in (*placement.areas, *placement.start, placement.across)
    )
    arrangement = arrange(rows, placement, scalar(length), scalar(depth)) if single else None
    loads = []
    for i, foot in enumerate(rows.footprints):
        area = (sheet.given("a_v", foot.length, "m") + grow) * (
            sheet.given("b_v", foot.width, "m") + grow
        )
        index = f"{action.suffix},{i + 1}"
        title = "" if i else "step.footprint"
        pressure = sheet.step(
            f"p_{index}", sheet.given("P", foot.load, "kN") / area, "kPa", "BN 7.2.4", title
        )
        covered = loaded_area(arrangement, i, sheet) if arrangement else placement.areas[i]
        loads.append(
            pressure * sheet.step(f"A_{index}", covered, "m²", "BN 7.2.1", "step.on-wedge")
        )
    mean = total(loads) / (length * depth)
    mean = sheet.step(f"q_{action.suffix}", mean, "kPa", "BN 7.1", "step.wedge-surcharge")
    return action._replace(pressure=mean, arrangement=arrangement)


def _track(action: Action, load: Load, deck: Deck, sheet: Sheet) -> Action:
    """Rolling stock as a strip on the track's axis (BN 4.2, 7.3)."""
    width = track_width(load)
    if load.model == "lm71":
        alpha, strip = (
            sheet.given("α_LM", deck.project.eurocode.alpha),
            sheet.given("b_t", width, "m"),
        )
        reach = sheet.given("l′", LM71_LENGTH, "m")
        near = alpha * sheet.given("ΣQ", LM71_AXLES, "kN") / (reach * strip)
        beyond = alpha * sheet.given("q_vk", LM71_BEYOND, "kN/m") / strip
    elif isinstance(load.gauge, int):
        if load.width is None:
            sheet.assume("track-width")
        row = GAUGES[load.gauge]
        near = sheet.given("p′", row.pressure) * KG
        beyond = sheet.given("p″", row.pressure_beyond) * KG
        reach = sheet.given("l′", row.length, "m")
    else:
        stock = load.gauge
        near, beyond = (
            sheet.given("p′", stock.pressure, "kPa"),
            sheet.given("p″", stock.pressure_beyond, "kPa"),
        )
        reach = sheet.given("l′", stock.length, "m")
    if deck.segment.analysis.mode == "spatial":
        length = deck.carrying(plain(reach), sheet)
        near = where(length > reach, (near * reach + beyond * (length - reach)) / length, near)
    clause = "EN 1991-2" if load.model == "lm71" else "BN 4.2, 7.3"
    pressure = sheet.step(f"q_{action.suffix}", near, "kPa", clause, "step.track", load=action.name)
    behind, distance = load.side == "behind", sheet.given("l_e", load.distance, "m")
    axis = sheet.given("x_e", deck.edge, "m") + (distance if behind else -distance)
    start = _start(action, axis - sheet.given("b_t", width, "m") / 2, sheet)
    kind: ActionKind = "track" if behind else "front-track"
    return action._replace(kind=kind, pressure=pressure, near=start, far=start + width)


def _start(action: Action, x: Metres, sheet: Sheet) -> Metres:
    """The x of a strip's side that is nearest the front."""
    return plain(
        sheet.step(f"x_q{action.suffix}", x, "m", "BN 7.1", "step.near-side", load=action.name)
    )


def _surcharge(action: Action, load: Load, deck: Deck, sheet: Sheet) -> Action:
    near = deck.edge
    if not is_zero(load.distance):
        near = sheet.given("x_e", near, "m") + sheet.given("l_e", load.distance, "m")
        near = _start(action, near, sheet)
    endless = load.width is None and load.length is None
    return action._replace(
        pressure=sheet.given(f"q_{action.suffix}", load.pressure, "kPa"),
        near=near,
        far=None if load.width is None else near + load.width,
        whole=endless and load.distance == 0,
    )


def _force(action: Action, load: Load, deck: Deck, sheet: Sheet) -> Action:
    """A force per metre, in kN/m: a post's is shared out over its spacing (BN 6, 7.1)."""
    parts = {}
    title = "step.posts"
    for letter, value in (("H", load.horizontal), ("V", load.vertical)):
        symbol = f"F_{letter},{action.suffix}"
        if value is None or load.spacing is None:
            parts[letter] = sheet.unless_zero(symbol, 0.0 if value is None else value, "kN/m")
        else:
            per_metre = sheet.given(f"P_{letter}", value, "kN") / sheet.given(
                "s_p", load.spacing, "m"
            )
            parts[letter] = sheet.step(
                symbol, per_metre, "kN/m", "BN 6, 7.1", title, load=action.name
            )
            title = ""
    return action._replace(
        near=deck.edge + load.distance, horizontal=parts["H"], vertical=parts["V"]
    )
