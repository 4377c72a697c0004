"""The steps of the JSON result, as values by symbol and as free bodies."""

import re

LEAF = re.compile(
    r"(?![\d.])[^\s()*/+\-,][^\s()*/+\-]*(?<!,)(?![^\s()*/+\-,]*\()|\d[\d.]*(?:e-?\d+)?"
)
NUMBER = r"\(?(-?\d[\d.]*(?:e-?\d+)?)\)?"
TAG = re.compile(r",([IVXL]+)$")
FORCE = re.compile(r"[GWZUQ]_(\d|k$|min)|[RE]_\d|E_(c$|w|v|q|r\d)")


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


def tag_of(symbol):
    """The numeral of a further free body, or "" for the whole wall."""
    return match[1] if (match := TAG.search(symbol)) else ""


def untagged(symbol):
    return TAG.sub("", symbol)


class Steps:
    def __init__(self, steps):
        self.all, self.values = steps, values_in(steps)
        self.by_symbol = {step["symbol"]: step for step in reversed(steps)}
        self.bodies = {}  # by its tag, the steps of each body's own forces
        for symbol, step in {step["symbol"]: step for step in steps}.items():
            if FORCE.match(untagged(symbol)):
                self.bodies.setdefault(tag_of(symbol), {})[symbol] = step
