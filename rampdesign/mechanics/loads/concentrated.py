"""Posts and axles, whose load a wall carries over less than its whole length [A]."""

from itertools import product
from typing import NamedTuple

from rampdesign.mechanics.loads.actions import (
    SPREAD,
    Action,
    Deck,
    OnStructure,
    todays_name,
    vehicle_of,
)
from rampdesign.model.load import Load, is_on_wheels
from rampdesign.model.schema.units import Kilonewtons, Metres
from rampdesign.model.segment import Segment
from rampdesign.model.traffic import BRAKING, DYNAMIC, FORKLIFTS
from rampdesign.model.wall import is_reinforced
from rampdesign.working.maths import (
    anywhere,
    everywhere,
    is_zero,
    maximum,
    minimum,
    tan,
    times,
    where,
)
from rampdesign.working.sheet import SILENT, Sheet
from rampdesign.working.term import Condition, plain

POST = 0.5  # m along the wall
LONGEST_WHEEL = 1.0  # m: a longer contact is a track


class Reach(NamedTuple):
    """Where a body takes its loads."""

    plane: Metres
    depth: Metres | None  # of the level checked; None for a reinforced wall as a whole
    on_base: bool = False  # whether the body is the whole of a wall on a base


def carrying_length(
    segment: Segment,
    length: Metres,
    distance: Metres,
    depth: Metres | None,
    sheet: Sheet,
    *,
    continuous: Condition = True,
) -> Metres:
    """In m: L, or min(L, ℓ + 2a·tan 30° + z) for a load ℓ long that stands a behind the plane.

    Planks share a load between separate piles by the lever rule alone. The nearest then takes what
    s + w/4 of wall would of a `continuous` load w long, or s + w/2 of two wheels w apart.
    """
    joints = sheet.given("L", segment.wall.length, "m")
    if depth is None:
        return joints
    widened = 2 * sheet.unless_zero("a", distance, "m") * tan(sheet.given("α_s", SPREAD, "°"))
    reached = length + widened
    carried = minimum(joints, reached + sheet.given("z", depth, "m"))
    if segment.wall.spacing is None:
        return carried
    levered = sheet.given("s_p", segment.wall.spacing, "m") + reached / where(continuous, 4, 2)
    return minimum(carried, maximum(reached, levered))


def with_placings(actions: tuple[Action, ...], deck: Deck) -> tuple[Action, ...]:
    """The loads as a body takes them: each wheeled vehicle is followed by places for its axle.

    A permanent post or patch is `intermittent` where some of the wall may have to do without it.
    """
    wall, found = deck.segment.wall, []
    for action in actions:
        load = action.load
        if load and load.spacing is not None and action.permanent:
            shortest = wall.length if is_reinforced(wall) else minimum(wall.length, POST)
            action = action._replace(intermittent=anywhere(load.spacing > shortest))
        elif load and action.permanent:
            action = action._replace(intermittent=anywhere(_is_short_patch(load, deck.segment)))
        found.append(action)
        if load and action.kind == "vehicle" and is_on_wheels(load, deck.project.vehicles):
            places = product((False, True)[: 1 + action.lane], _places(deck))
            found += [
                Action(
                    "axle", action.name, f"{action.suffix}{letter}", load, place=place, tandem=both
                )
                for letter, (both, place) in zip("abcdefghijklmn", places, strict=False)
            ]
    return tuple(found)


def as_carried(action: Action, deck: Deck, reach: Reach, sheet: Sheet) -> list[Action]:
    """A load per metre of the body that carries it."""
    if action.kind == "axle":
        return [_axle_at(action, deck, reach, sheet)]
    if action.load is not None and action.load.spacing is not None:
        return _post_parts(action, deck.segment, reach, sheet)
    if action.load is not None and action.intermittent:
        short = _is_short_patch(action.load, deck.segment)
        if not everywhere(short):  # in the other variants it is always there
            always = action._replace(
                intermittent=False, pressure=where(short, 0.0, action.pressure)
            )
            return [always, action._replace(pressure=where(short, action.pressure, 0.0))]
    return [action]


def _is_short_patch(load: Load, segment: Segment) -> Condition:
    """Per metre, a patch has its whole pressure on every metre, but only some metres have it."""
    per_metre = segment.analysis.mode == "per-metre"
    return per_metre and load.length is not None and load.length < segment.wall.length


def _places(deck: Deck) -> list[float | OnStructure]:
    """Where an axle is tried: on the structure, or behind the plane by a share of the wedge.

    Close behind the plane is the worst, unless cohesion or an anchor takes the top of the thrust.
    """
    segment, places = deck.segment, list[float | OnStructure]([0.0])
    fill = (one for one in deck.ground.behind if anywhere(one.top > 0))  # not what a key reaches
    if segment.wall.anchor_depth is not None:
        places += [0.25, 0.5, 0.75, 1.0]
    elif any(not is_zero(stratum.soil.cohesion) for stratum in fill):
        places += [0.25, 0.5]
    if deck.ground.below:
        places += ["edge", "heel"]
    return places


def _post_at(action: Action, segment: Segment, reach: Reach, sheet: Sheet) -> tuple[Action, Metres]:
    """A post's forces per metre on a body, in kN/m, and the length that carries them."""
    assert action.load is not None and action.load.spacing is not None
    spacing, distance = action.load.spacing, maximum(action.near - reach.plane, 0.0)
    length = carrying_length(segment, sheet.given("l", POST, "m"), distance, reach.depth, sheet)
    if segment.wall.spacing is not None:  # planks pass no force on its head to the next pile [A]
        alone = minimum(length, sheet.given("s_p", segment.wall.spacing, "m"))
        length = where(distance > 0, length, alone)
    if everywhere(length >= spacing):
        return action, spacing
    sheet.assume("concentrated")
    length = minimum(length, sheet.given("s_F", spacing, "m"))
    length = sheet.step(f"l_{action.suffix}", length, "m", "[A]", "step.carrying", load=action.name)
    parts = {}
    for letter, value in (("H", action.load.horizontal), ("V", action.load.vertical)):
        if value is not None and not is_zero(value):
            per_metre = sheet.given(f"P_{letter}", value, "kN") / length
            parts[letter] = sheet.step(f"F_{letter},{action.suffix}", per_metre, "kN/m")
    return action._replace(horizontal=parts.get("H", 0.0), vertical=parts.get("V", 0.0)), length


def _post_parts(action: Action, segment: Segment, reach: Reach, sheet: Sheet) -> list[Action]:
    """A post on a body. An intermittent one is two loads: always there, or else there or not."""
    post, length = _post_at(action, segment, reach, sheet)
    if not action.intermittent:
        return [post]
    assert action.load is not None and action.load.spacing is not None
    apart = where(length < action.load.spacing, 1.0, 0.0)
    return [
        post._replace(
            intermittent=optional,
            horizontal=times(share, post.horizontal),
            vertical=times(share, post.vertical),
        )
        for optional, share in ((False, 1 - apart), (True, apart))
    ]


def _axle_at(action: Action, deck: Deck, reach: Reach, sheet: Sheet) -> Action:
    """The heaviest axle, or one track, as a strip of pressure in kPa parallel to the wall."""
    assert action.load is not None
    if isinstance(action.place, str) and not reach.on_base:
        return action._replace(near=reach.plane, far=reach.plane)
    sheet.assume("axle")
    first, *others = vehicle_of(deck.project, action.load).axles
    load, spacing = first.load, first.spacing
    width, length = first.contact_width, first.contact_length
    for axle in others:
        heavier = axle.load > load
        load, spacing = where(heavier, axle.load, load), where(heavier, axle.spacing, spacing)
        width = where(heavier, axle.contact_width, width)
        length = where(heavier, axle.contact_length, length)
    track, grow = length > LONGEST_WHEEL, deck.widening(SILENT)
    along = sheet.given("l", where(track, length, spacing + width) + grow, "m")
    across = plain(where(track, width, length) + grow)
    if action.tandem:
        across = across + plain(others[0].position - first.position)
    if isinstance(action.place, str):
        near = deck.edge if action.place == "edge" else maximum(reach.plane - across, deck.edge)
    else:
        near = reach.plane + (action.place and action.place * deck.ground.wedge_width(0.0))
    if not is_zero(action.load.distance):
        near = maximum(near, deck.edge + action.load.distance)
    behind = maximum(near - reach.plane, 0.0)
    carried = carrying_length(deck.segment, along, behind, reach.depth, sheet, continuous=track)
    axle_load = sheet.given("P", where(track, load / 2, load) * (1 + action.tandem), "kN")
    pressure = axle_load
    if todays_name(deck.project, action.load) in FORKLIFTS:
        pressure = sheet.given("φ_dyn", DYNAMIC[action.load.tyres]) * pressure
    pressure = pressure / (carried * sheet.given("b", across, "m"))
    pressure = sheet.step(
        f"q_{action.suffix}", pressure, "kPa", "[A]", "step.axle", load=action.name, x=plain(near)
    )
    braking: Kilonewtons = 0.0
    if action.load.braking:
        braking = BRAKING * axle_load / carried
        braking = sheet.step(f"F_H,{action.suffix}", braking, "kN/m", "[A]", "step.braking")
    return action._replace(pressure=pressure, near=near, far=near + across, horizontal=braking)
