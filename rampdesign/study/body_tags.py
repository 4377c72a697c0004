"""A further free body's forces get a Roman numeral, so that no symbol of a force has two values."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from attrs import evolve

from rampdesign.mechanics.forces import Force, indexed
from rampdesign.mechanics.statics.body import Body
from rampdesign.working.sheet import Step, StepKind
from rampdesign.working.term import Num, Term

NUMERALS = (("L", 50), ("XL", 40), ("X", 10), ("IX", 9), ("V", 5), ("IV", 4), ("I", 1))


def roman(number: int) -> str:
    text = ""
    for letters, value in NUMERALS:
        count, number = divmod(number, value)
        text += letters * count
    return text


def _forces_of(body: Body) -> list[Force]:
    return [*body.forces, *(force for load in body.loads for force in load.forces)]


def _rename(term: Num, names: Mapping[str, str]) -> None:
    if isinstance(term, Term):
        term.name = names.get(term.name, term.name)
        for part in term.args:
            _rename(part, names)


def loads_of_steps(steps: Iterable[Step]) -> Iterator[object]:
    """The load that each step is about, or None. One with no title continues the one before."""
    load = None
    for step in steps:
        load = step.names.get("load") if step.title else load
        yield load


def with_tag(body: Body, steps: Sequence[Step], tag: str, base: Body) -> tuple[Body, list[Step]]:
    """A recorded body and its steps, with the tag on what it does not share with `base`."""
    shared = {id(force) for force in _forces_of(base)}
    worked = {step.symbol for step in steps}
    own = [force for force in _forces_of(body) if id(force) not in shared]
    names = {
        indexed(letter, one.symbol): f"{indexed(letter, one.symbol)},{tag}"
        for one in own
        for letter in "Mxy"
    }
    # A force that the file gives is the same on every body, though its moment is not.
    names |= {one.symbol: f"{one.symbol},{tag}" for one in own if one.symbol in worked}
    for step, load in zip(steps, loads_of_steps(steps), strict=True):
        if step.kind is StepKind.COEFFICIENT or (
            load and step.kind is StepKind.VALUE and "_" in step.symbol
        ):
            names.setdefault(step.symbol, f"{step.symbol},{tag}")
    for term in (
        *(step.term for step in steps),
        *(x for one in own for x in (one.value, one.moment)),
    ):
        _rename(term, names)

    def tagged(forces: Iterable[Force]) -> tuple[Force, ...]:
        return tuple(
            one if id(one) in shared else one._replace(symbol=names.get(one.symbol, one.symbol))
            for one in forces
        )

    permanent, variable = (
        tuple(load._replace(forces=tagged(load.forces)) for load in loads)
        for loads in (body.permanent, body.variable)
    )
    body = body._replace(forces=tagged(body.forces), permanent=permanent, variable=variable)
    return body, [evolve(step, symbol=names.get(step.symbol, step.symbol)) for step in steps]
