"""What a standard hands to a study: the checks to make, each under one row of factors."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from rampdesign.mechanics.ground.strata import Strength
from rampdesign.mechanics.statics.body import Body
from rampdesign.mechanics.statics.governing import Case
from rampdesign.working.sheet import Sheet
from rampdesign.working.term import Num


class Trial(NamedTuple):
    """One check, in one combination, under one kind of loads."""

    check: str
    standard: str
    combination: str
    loads: str
    required: float
    clause: str
    run: Callable[[Body, Sheet], Case]
    same_as: Hashable = None  # trials with an equal key that is not None have the same case
    strength: Strength = Strength()
    in_sections: bool = False  # made on horizontal sections, and not on the base
    details: Callable[[Body, Case, Sheet], dict[str, Num]] | None = None  # more for the result
    costly: bool = False  # made variant by variant, so a search leaves it till last
