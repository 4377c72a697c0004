"""A segment with every table value looked up: all that the physics starts from."""

from typing import NamedTuple

from rampdesign.mechanics.ground.ground_model import GroundModel
from rampdesign.mechanics.loads.actions import Action, Deck, placed_again
from rampdesign.mechanics.loads.concentrated import with_placings
from rampdesign.mechanics.loads.load_sets import Combination, LoadSets, load_sets
from rampdesign.model.outline import Outline
from rampdesign.model.project import Project
from rampdesign.model.schema.units import Metres, UnitWeight
from rampdesign.model.segment import Segment
from rampdesign.model.wall import Wall, outline_of
from rampdesign.working.sheet import Sheet


class Site(NamedTuple):
    project: Project
    segment: Segment
    ground: GroundModel
    wall_weight: UnitWeight | None  # a pile has none that counts
    actions: tuple[Action, ...]  # one for each load, and the minimum surcharge

    @property
    def wall(self) -> Wall:
        return self.segment.wall

    @property
    def outline(self) -> Outline:
        return outline_of(self.segment.wall)

    @property
    def crest(self) -> Metres:
        """The level of the wall's top."""
        return self.outline.height

    @property
    def deck(self) -> Deck:
        return Deck(self.project, self.segment, self.ground, 0.0)

    @property
    def placings(self) -> tuple[Action, ...]:
        """What a load case is made of: the actions, and the places of axles."""
        return with_placings(self.actions, self.deck)

    def load_sets(self, combination: Combination) -> LoadSets:
        return load_sets(self.placings, combination)

    def down_to(self, level: Metres, sheet: Sheet, *, local: bool = False) -> "Site":
        """The site with its vehicles placed anew, on the wedge of a wall that ends at a level.

        With `local`, traffic spreads along the wall by no more than the depth of that level.
        """
        if self.segment.analysis.mode != "spatial":
            return self
        deck = self.deck._replace(level=level, local=local)
        return self._replace(actions=tuple(placed_again(a, deck, sheet) for a in self.actions))
