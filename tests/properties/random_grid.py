"""Makes grid grammars from a seeded random.Random.

Offsets are small and labels few, so that cells collide and conditions change their minds. Each
grammar leaves out whole features, since the compiler writes different code for a grammar with no
bag, with nothing that looks at the form, or with one variable at a time.
"""

import math

from properties import grid
from properties.model import Bound, Grammar, Rule

TERMINALS = "de"
UNDERS = (("rotate",), ("mirror",), ("rotate", "mirror"))
FEATURES = ("bag", "probes", "position", "under", "avoid", "branching")


class Maker:
    def __init__(self, random, features):
        self.random = random
        self.features = features
        self.variables = "ABC"[:random.randint(1, 3)]
        self.counters = random.randint(1, 3) if "bag" in features else 0

    def sometimes(self, feature, chance):
        return feature in self.features and self.random.random() < chance

    def offset(self):
        return tuple(self.random.choice([-2, -1, -1, 0, 0, 0, 1, 1, 2]) for _ in "xy")

    def cells(self, variable_count):
        random = self.random
        cells = [(random.choice(self.variables), *self.offset()) for _ in range(variable_count)]
        if random.random() < 0.7:
            cells.append((random.choice(TERMINALS), 0, 0))
        random.shuffle(cells)
        if random.random() < 0.3:
            label, (x, y) = random.choice(TERMINALS), self.offset()
            cells += [(label, x + along, y) for along in range(random.randint(1, 3))]
        return tuple(cells)

    def bounds(self, count):
        def bound(counter):
            at = self.random.randint(-1, 4)
            return self.random.choice([Bound(counter, low=at - 1), Bound(counter, high=at + 2),
                                       Bound(counter, at - 2, at + 2), Bound(counter, at, at)])
        return tuple(map(bound, self.some_counters(count)))

    def some_counters(self, count):
        return self.random.sample(range(self.counters), min(count, self.counters))

    def question(self):
        random, questions = self.random, []
        if "probes" in self.features:
            label = random.choice(self.variables + TERMINALS)
            questions += [("empty", *self.offset()), ("has", label, *self.offset())]
        if "position" in self.features:
            axis, comparison = random.choice("xy"), random.choice(["<", "<=", ">", ">=", "!="])
            questions.append(random.choice([
                (comparison, axis, random.randint(-2, 2)),
                (comparison, "depth", random.randint(1, 4)),
                (comparison, ("+", ("abs", "x"), ("abs", "y")), random.randint(1, 4)),
                ("==", ("%", ("-", axis, "depth"), random.randint(2, 3)), 1)]))
        question = random.choice(questions)
        return ("not", question) if random.random() < 0.3 else question

    def condition(self):
        if not (self.sometimes("probes", 0.5) or self.sometimes("position", 0.4)):
            return None
        if self.random.random() < 0.6:
            return self.question()
        return (self.random.choice(["and", "or"]), self.question(), self.question())

    def avoid(self, chance):
        if not self.sometimes("avoid", chance):
            return ()
        box = [sign * self.random.randint(1, 4) for sign in (-1, -1, 1, 1)]
        kinds = [("present",), ("outside", *box), ("beyond", *box)]
        return tuple(self.random.sample(kinds, self.random.choice([1, 1, 2])))

    def rule(self, name, left):
        random = self.random
        return Rule(
            name, left, self.cells(random.choice([0, 1, 1, 1, 2, 2, 3] if "branching" in
                                                 self.features else [0, 1, 1, 1, 1, 1])),
            bounds=self.bounds(random.choice([0, 1, 1, 2])),
            changes=tuple((counter, random.choice([-2, -1, 1, 1, 2]))
                          for counter in self.some_counters(random.randint(0, 2))),
            weight=random.choice([1, 1, 1, 0.5, 2, 3]),
            condition=self.condition(),
            under=random.choice(UNDERS + ((),)) if self.sometimes("under", 0.4) else None,
            avoid=self.avoid(0.25))

    def grammar(self, stop_steps):
        random = self.random
        lefts = [left for left in self.variables for _ in range(random.randint(2, 4))]
        random.shuffle(lefts)
        return Grammar(
            grid, start=self.cells(random.randint(1, 3) if "branching" in self.features else 1),
            rules=tuple(self.rule(f"r{index}", left) for index, left in enumerate(lefts)),
            bag=tuple(random.choice([0, 0, 1, 2, -1]) for _ in range(self.counters)),
            under=random.choice(UNDERS) if self.sometimes("under", 0.5) else (),
            avoid=self.avoid(0.6),
            accept=self.bounds(1) if random.random() < 0.25 else (),
            select=random.choice(grid.SELECTORS),
            stop_steps=stop_steps,
            stop_depth=random.randint(2, 1 + stop_steps // 2) if random.random() < 0.3 else math.inf)


def candidates(random, stop_steps):
    """Endless grammars with one set of features, for the caller to pick a lively one from."""
    features = {feature for feature in FEATURES if random.random() < 0.65}
    while True:
        yield Maker(random, features).grammar(stop_steps)
