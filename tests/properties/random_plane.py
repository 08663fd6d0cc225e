"""Makes plane grammars from a seeded random.Random.

Each grammar leaves out whole features, as in random_grid.py. Without "angles" every frame is exact
in binary, so sizes tie and meet `stop size` exactly. Limits in an `if` are numbers that no frame
reaches, so rounding decides nothing.
"""

import math

from properties import plane, random_grid
from properties.model import Grammar, Rule
from properties.plane import Group, Item, Loop

FEATURES = ("arguments", "position", "colour", "groups", "angles", "branching")
TERMINALS = {"square": 0, "circle": 0, "triangle": 0, "rect": 4, "polygon": 6, plane.DRAWN: 1}
COLOURS = ("#c0392b", "#1f77b4", "#2ca05a80", "#e9c46a")


class Maker(random_grid.Maker):
    def __init__(self, random, features):
        super().__init__(random, features)
        self.parameters = {label: ("n", "m")[:random.randint(0, 2) * ("arguments" in features)]
                           for label in self.variables}

    def whole(self, wholes):
        """A small whole number, perhaps read from one of the expressions in `wholes`."""
        number = self.random.randint(-2, 2)
        if not wholes or self.random.random() < 0.4:
            return number
        return (self.random.choice("+-"), self.random.choice(wholes), number)

    def real(self, wholes):
        if "depth" in wholes and self.sometimes("position", 0.3):
            return ("*", self.random.choice(["x", "y", "size"]), 0.25)
        return ("*", self.whole(wholes), 0.5)

    def geometry(self, wholes):
        pick = self.random.choice
        if self.sometimes("angles", 0.4):
            return pick([("rotate", ("*", self.whole(wholes), 17)), ("rotate", 40, 1, 0.5),
                         ("mirror", 25), ("skew", 20, pick([0, -10])), ("scale", 0.9)])
        return pick([
            ("translate", self.real(wholes), self.real(wholes)),
            ("translate", self.whole(wholes), pick([0, 1])),
            ("rotate", ("*", self.whole(wholes), 90)), ("rotate", 90, 0.5, 1),
            ("scale", pick([0.5, 0.5, -1, 2])), ("scale", pick([1, -1, 0.5]), pick([1, 0.5])),
            ("mirror", pick([0, 45, 90])), ("box", 0.5, 0, pick([0, 1]), pick([0.5, 1]))])

    def style(self, wholes):
        pick = self.random.choice
        return pick([("fill", pick(COLOURS)), ("hue", ("*", self.whole(wholes), 47)),
                     ("saturation", pick([-1, -0.3, 0.4])), ("lightness", pick([-0.2, 0.15, 0.3])),
                     ("alpha", 0.8), ("mix", pick(COLOURS), pick([0.3, 0.6]))])

    def placement(self, wholes):
        parts = [self.geometry(wholes) for _ in range(self.random.randint(0, 3))]
        parts += [self.style(wholes) for _ in range(3) if self.sometimes("colour", 0.4)]
        self.random.shuffle(parts)
        return tuple(parts)

    def piece(self, label, wholes):
        if self.sometimes("groups", 0.15):
            body = (self.piece(label, wholes), self.piece("square", wholes))
            return Group(body, self.placement(wholes))
        if "i" not in wholes and self.sometimes("groups", 0.15):
            last = ("%", self.whole(wholes), 3)
            return Loop("i", self.random.randint(0, 1), last, (self.piece(label, wholes + ["i"]),))
        if label in TERMINALS:
            arguments = tuple(self.real(wholes) for _ in range(TERMINALS[label]))
        else:
            arguments = tuple(self.whole(wholes) for _ in self.parameters[label])
        return Item(label, arguments, self.placement(wholes))

    def pieces(self, variable_count, wholes):
        labels = self.random.choices(self.variables, k=variable_count)
        labels += self.random.choices(list(TERMINALS), k=self.random.choice([0, 1, 1, 2]))
        self.random.shuffle(labels)
        return tuple(self.piece(label, wholes) for label in labels)

    def site_test(self, parameters):
        pick = self.random.choice
        tests = [(pick(["<", ">=", "!="]), name, pick([0, 1, 2])) for name in parameters]
        if "position" in self.features:
            tests += [(pick("<>"), pick("xy"), pick([-0.71, 0.31])), (pick("<>"), "size", 0.61),
                      (pick("<>"), "depth", pick([1, 2, 3]))]
        return pick(tests) if tests else None

    def rule(self, name, left):
        random, parameters = self.random, self.parameters[left]
        wholes = [*parameters, *(("counter", index) for index in range(self.counters))]
        wholes += ["depth"] if "position" in self.features else []
        counts = [0, 1, 1, 2, 2, 3] if "branching" in self.features else [0, 1, 1, 1, 1, 1]
        favoured = self.site_test(parameters) if random.random() < 0.3 else None
        return Rule(
            name, left, self.pieces(random.choice(counts), wholes), parameters=parameters,
            bounds=self.bounds(random.choice([0, 0, 1, 2])),
            changes=tuple((counter, random.choice([-2, -1, 1, 1, 2]))
                          for counter in self.some_counters(random.randint(0, 2))),
            weight=("+", 0.5, ("*", 3, favoured)) if favoured else random.choice([1, 1, 0.5, 3]),
            condition=self.site_test(parameters) if random.random() < 0.35 else None)

    def grammar(self, stop_steps):
        random = self.random
        lefts = [left for left in self.variables for _ in range(random.randint(2, 3))]
        random.shuffle(lefts)
        depth = random.randint(2, 4) if random.random() < 0.4 else math.inf
        sizes = [0.31, 0.13] if "angles" in self.features else [0.5, 0.25]
        return Grammar(
            plane, start=self.pieces(random.randint(1, 3) if "branching" in self.features else 1, []),
            rules=tuple(self.rule(f"r{index}", left) for index, left in enumerate(lefts)),
            bag=tuple(random.choice([0, 0, 1, 2, -1]) for _ in range(self.counters)),
            accept=self.bounds(1) if random.random() < 0.25 else (),
            select=random.choice(plane.SELECTORS),
            stop_steps=math.inf if depth <= 3 < stop_steps // 2 else stop_steps,
            stop_depth=depth,
            stop_size=random.choice(sizes) if random.random() < 0.4 else 0)


def candidates(random, stop_steps, has_bag, without=()):
    """Endless grammars with one set of features, for the caller to pick a lively one from."""
    features = {feature for feature in FEATURES if random.random() < 0.75} - set(without)
    while True:
        yield Maker(random, features | ({"bag"} if has_bag else set())).grammar(stop_steps)
