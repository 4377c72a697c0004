"""The steps of the JSON result, as values by symbol and as free bodies."""

import re
from typing import NamedTuple

LEAF = re.compile(
    r"(?![\d.])[^\s()*/+\-,][^\s()*/+\-]*(?<!,)(?![^\s()*/+\-,]*\()|\d[\d.]*(?:e-?\d+)?"
)
NUMBER = r"\(?(-?\d[\d.]*(?:e-?\d+)?)\)?"
SUM = re.compile(r"Σ|M_|[AQ]_d$|F$")


def operands(step):
    """The values that a step's symbols stand for, as rounded in its `numbers`."""
    formula = step["formula"]
    pattern = NUMBER.join(map(re.escape, LEAF.split(formula)))
    match = re.fullmatch(pattern, step["numbers"])
    return (
        dict(zip(LEAF.findall(formula), map(float, match.groups()), strict=True)) if match else {}
    )


def values_in(steps):
    """Each symbol's first value: in full if it has a step, and else as an operand."""
    found = {}
    for step in reversed(steps):
        found |= operands(step)
    return found | {step["symbol"]: step["value"] for step in reversed(steps)}


def arm_of(symbol, axis):
    return f"{axis}_{symbol.replace('_', '')}"


class Body(NamedTuple):
    steps: list  # of its forces and their arms
    sums: list  # from its first sum to the next body
    forces: dict  # their steps by symbol
    posts: dict  # the forces per metre of posts, where a step gives them


class Steps:
    def __init__(self, steps):
        self.all, self.values, self.bodies = steps, values_in(steps), [Body([], [], {}, {})]
        for step, after in zip(steps, [*steps[1:], steps[0]], strict=True):
            symbol, body = step["symbol"], self.bodies[-1]
            armed = after["symbol"] in (arm_of(symbol, "x"), arm_of(symbol, "y"))
            # The thrust of a tension zone belongs to a set of loads, and not to the body.
            is_force = symbol.startswith("E_v") or (armed and re.match("[GWTURQ]_|E_[^t]", symbol))
            if is_force and (body.sums or symbol in body.forces):
                self.bodies.append(body := Body([], [], {}, {}))
            if is_force:
                body.forces[symbol] = step
                body.steps.extend([step, after] if armed else [step])
            elif symbol.startswith(("F_H", "F_V")):
                body.posts[symbol] = step["value"]
            elif body.sums or (body.forces and SUM.match(symbol)):
                body.sums.append(step)
