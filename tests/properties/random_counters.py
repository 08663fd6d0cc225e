"""Random word and grid grammars that lean on their bag and on a param n, for proofs to be held to.

Most can always finish, by a way out that is one slip from leaving a gap. A number here is text in
which n may stand, so one `Family` gives a grammar's file and its model for each value of n.
"""

import math
from typing import NamedTuple

from properties import grid, word
from properties.model import Bound, Grammar, Rule

LOW_AND_HIGH = {"<": (None, -1), "<=": (None, 0), "==": (0, 0), ">=": (0, None), ">": (1, None)}
OPPOSITES = {"<": [">=", ">=", "==", ">"], "<=": [">", ">", ">="], ">": ["<=", "<=", "==", "<"],
             ">=": ["<", "<", "<="], "==": ["<", ">"]}


class Draft(NamedTuple):
    left: str
    right: tuple  # of (label, x, y)
    bounds: tuple  # of (counter, relation, number)
    changes: tuple  # of (counter, number)
    condition: tuple | None = None


def value(number, n):
    return eval(number, {"n": n, "twice": 2 * n})


class Family:
    def __init__(self, random, uses_param):
        self.random, self.uses_param = random, uses_param
        self.space = random.choice([word, word, grid])
        self.variables = "ABC"[:random.randint(1, 3)]
        self.counters = range(random.randint(1, 3))
        self.is_linear = random.random() < 0.6
        self.is_tidy = random.random() < 0.5
        self.bag = [self.number([0, 0, 0, 1, 3], 0.2) for _ in self.counters]
        self.accept = [self.bound()] if random.random() < 0.15 else []
        self.drafts = [draft for left in self.variables for draft in self.rules_for(left)]
        self.start = self.items(1 if self.is_linear else random.randint(1, 2))
        self.row = self.number([2, 3], 0.8) if random.random() < 0.2 else None
        self.row_step = random.choice([(1, 0), (0, 1), (3, 0), (0, 0)])
        self.stop_depth = random.randint(2, 4) if random.random() < 0.08 else math.inf

    def number(self, plain, chance_of_param):
        if self.uses_param and self.random.random() < chance_of_param:
            return self.random.choice(["n", "n", "n", "n + 1", "n - 1", "twice", "3 - n", "n * n", "n % 2"])
        return str(self.random.choice(plain))

    def bound(self):
        return (self.random.choice(self.counters), self.random.choice(list(LOW_AND_HIGH)),
                self.number([0, 0, 1, 2, 3], 0.5))

    def changes(self):
        changed = self.random.sample(self.counters, self.random.randint(0, min(2, len(self.counters))))
        return tuple((counter, self.number([1, 1, 1, -1, -1, 2, -2], 0.08)) for counter in changed)

    def items(self, variable_count):
        """In a tidy grammar every variable moves on, so few cells overlap."""
        random = self.random
        offsets = [(1, 0), (1, 1), (0, 1)] if self.is_tidy else [(0, 0), (1, 0), (-1, 0), (0, 1)]
        terminals = random.sample("de", random.choice([0, 1, 1, 2]))
        return (*((label, 0, 0) for label in terminals),
                *((random.choice(self.variables), *random.choice(offsets)) for _ in range(variable_count)))

    def rules_for(self, left):
        random = self.random
        counter, relation, number = first = self.bound()
        bounds = [(first,), ((counter, random.choice(OPPOSITES[relation]), number),)]
        bounds += [(self.bound(), self.bound())[:random.randint(0, 2)] for _ in range(random.randint(0, 2))]
        for nth, tested in enumerate(bounds):
            count = random.choice([0, 0, 1] if nth == 1 else [1, 1, 0] if self.is_linear else [0, 1, 1, 2])
            draft = Draft(left, self.items(count), tested, self.changes())
            if random.random() < 0.12:
                yield draft._replace(condition=("<", "depth", 2))
                draft = draft._replace(right=self.items(0), condition=random.choice(
                    [(">=", "depth", 2), ("not", ("<", "depth", 2)), (">", "depth", 2), (">=", "depth", 3)]))
            yield draft

    def model(self, n):
        def bounds(terms):
            for counter, relation, number in terms:
                low, high = LOW_AND_HIGH[relation]
                at = value(number, n)
                yield Bound(counter, -math.inf if low is None else at + low, math.inf if high is None else at + high)

        def side(items):
            return tuple(items) if self.space is grid else tuple(label for label, _, _ in items)

        start = self.start if self.row is None else [
            ("A", i * self.row_step[0], i * self.row_step[1]) for i in range(1, value(self.row, n) + 1)]
        rules = [Rule(f"r{nth}", draft.left, side(draft.right), tuple(bounds(draft.bounds)),
                      tuple((counter, value(number, n)) for counter, number in draft.changes),
                      condition=draft.condition) for nth, draft in enumerate(self.drafts)]
        return Grammar(self.space, side(start), tuple(rules), tuple(value(number, n) for number in self.bag),
                       accept=tuple(bounds(self.accept)), stop_depth=self.stop_depth)

    def text(self):
        def side(items):
            return " ".join(f"{label}[{x},{y}]" if self.space is grid else label for label, x, y in items) or "ε"

        def bounds(terms):
            return ", ".join(f"b{counter + 1} {relation} {number}" for counter, relation, number in terms)

        def condition(test):
            return f"not {condition(test[1])}" if test[0] == "not" else f"{test[1]} {test[0]} {test[2]}"

        row = side([("A", *(f"{step} * i" for step in self.row_step))])
        lines = [f"space {self.space.NAME}", "param n = 2, twice = 2 * n", f"bag = ({', '.join(self.bag)})",
                 f"start {side(self.start)}" if self.row is None else f"start for i in 1..{self.row} {{ {row} }}"]
        lines += [f"accept {bounds(self.accept)}"] if self.accept else []
        lines += [f"stop depth {self.stop_depth}"] if self.stop_depth < math.inf else []
        for nth, draft in enumerate(self.drafts):
            changes = ", ".join(f"b{counter + 1} += {number}" for counter, number in draft.changes)
            lines.append(" ".join([f"r{nth}: {draft.left} -> {side(draft.right)}",
                                   f"when {bounds(draft.bounds)}" * bool(draft.bounds), f"do {changes}" * bool(changes),
                                   f"if {condition(draft.condition)}" if draft.condition else ""]))
        return "".join(f"{line};\n" for line in lines)
