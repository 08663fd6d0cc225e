"""A grammar as the naive interpreter knows it: plain values, with nothing left to expand.

Nothing here belongs to one space. What a right-hand side holds, and what `under` and `avoid` mean,
is up to `Grammar.space`. An expression is a number, a name, or a tuple (operator, operand, ...).
"""

import math
import operator
from dataclasses import dataclass
from typing import NamedTuple

OPERATORS = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "%": operator.mod, "abs": abs,
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le,
    ">": operator.gt, ">=": operator.ge,
    "not": operator.not_, "and": operator.and_, "or": operator.or_,
}


class Bound(NamedTuple):
    counter: int
    low: float = -math.inf
    high: float = math.inf


@dataclass(frozen=True)
class Rule:
    name: str
    left: str
    right: tuple
    bounds: tuple = ()
    changes: tuple = ()  # of (counter, amount)
    weight: float | tuple = 1
    condition: tuple | None = None
    under: tuple | None = None  # None leaves it to the grammar
    avoid: tuple = ()  # of (name, number, ...)
    parameters: tuple = ()  # the names of the left-hand side's arguments


@dataclass(frozen=True)
class Grammar:
    space: object
    start: tuple
    rules: tuple
    bag: tuple = ()
    under: tuple = ()
    avoid: tuple = ()
    accept: tuple = ()
    select: str = "random"
    stop_steps: float = math.inf
    stop_depth: float = math.inf
    stop_size: float = 0


def is_variable(label):
    return label[0].isupper()


def within(bag, bounds):
    return all(bound.low <= bag[bound.counter] <= bound.high for bound in bounds)


def evaluate(expression, known):
    """`known` gives the values of names, and the space's own functions."""
    if not isinstance(expression, tuple):
        return known[expression] if isinstance(expression, str) else expression
    name, *operands = expression
    if name in OPERATORS:
        return OPERATORS[name](*(evaluate(operand, known) for operand in operands))
    return known[name](*operands)
