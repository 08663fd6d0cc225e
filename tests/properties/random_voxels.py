"""Makes voxels grammars from a seeded random.Random.

Cubes crowd around the origin, so that they crack, merge and replace each other, and the start has
large terminals for contexts to be found in. Bounds and changes are made as for a grid.
"""

import itertools
import math
from dataclasses import replace

from properties import random_grid, voxels

TERMINALS = random_grid.TERMINALS
UNDERS = (("rotate", "scale"), ("mirror", "scale"), ("rotate", "mirror", "scale"), ("rotate",),
          ("mirror",))
FEATURES = ("bag", "context", "position", "under", "avoid", "branching", "merge", "far")


class Maker(random_grid.Maker):
    def beside(self, label):
        """A cube that touches a side of the variable, or now and then lies far from it."""
        random = self.random
        size = random.choice([1, 1, 1, 0.5, 0.5, 0.25] if label in TERMINALS else [1, 1, 1, 0.5])
        corner = [random.randrange(int(1 / size)) * size for _ in "xyz"]
        corner[random.randrange(3)] = random.choice([-size, 1])
        if self.sometimes("far", 0.15):
            corner[random.randrange(3)] += random.choice([-4, 3])
            corner[random.randrange(3)] += random.choice([-1, 1, 6])
        return (label, *corner, size)

    def cube(self, label):
        if self.random.random() < 0.7:
            return self.beside(label)
        size = self.random.choice([1, 1, 0.5])
        return (label, *(self.random.randrange(int(1 / size)) * size for _ in "xyz"), size)

    def eight(self, label, corner, size):
        return [(label, *(at + shift for at, shift in zip(corner, shifts)), size)
                for shifts in itertools.product((0, size), repeat=3)]

    def cells(self, variable_count):
        random = self.random
        cubes = [self.cube(random.choice(self.variables)) for _ in range(variable_count)]
        cubes += [self.cube(random.choice(TERMINALS)) for _ in range(random.choice([0, 0, 1, 2]))]
        random.shuffle(cubes)
        if random.random() < 0.5:
            cubes.insert(0, (random.choice(TERMINALS), 0, 0, 0, 1))
        if "branching" in self.features and self.sometimes("merge", 0.2):
            cubes += self.eight("A", random.choice([(0, 0, 0), (0, 1, 0), (-1, 0, 0)]), 0.5)
        context = ()
        if self.sometimes("context", 0.5):
            context = {self.beside(random.choice(TERMINALS)) for _ in range(random.choice([1, 1, 2]))}
            context = tuple(sorted(context))
            if random.random() < 0.4:
                cubes.insert(0, context[0])
            elif cubes and random.random() < 0.5:
                cubes[-1] = (cubes[-1][0], *context[0][1:])
        return voxels.Sides(context, tuple(cubes))

    def condition(self):
        if not self.sometimes("position", 0.4):
            return None
        name = self.random.choice(["x", "y", "z", "size", "depth"])
        limit = {"size": [0.5, 1], "depth": [1, 2, 4]}.get(name, [-1, 0, 0.5, 1])
        return (self.random.choice(["<", "<=", ">", ">=", "!="]), name, self.random.choice(limit))

    def avoid(self, chance):
        if not self.sometimes("avoid", chance):
            return ()
        box = [sign * self.random.choice([1, 1.5, 2, 3]) for sign in (-1, -1, -1, 1, 1, 1)]
        kinds = [("present",), ("outside", *box), ("beyond", *box)]
        return tuple(self.random.sample(kinds, self.random.choice([1, 1, 2]), counts=[3, 1, 1]))

    def start(self):
        random = self.random

        def anywhere(label, size, reach):
            return (label, *(random.randrange(-reach, reach) * size for _ in "xyz"), size)

        cubes = [anywhere(random.choice(TERMINALS), random.choice([1, 2, 2, 4]), 1)
                 for _ in range(random.randint(2, 5) if "context" in self.features else 1)]
        if "branching" in self.features:
            if "merge" in self.features:
                cubes += self.eight("A", (0, 0, 0), 1)[random.randint(0, 1):]
            cubes += [anywhere(random.choice(self.variables), 1, 2) for _ in range(2)]
        return (*cubes, anywhere(random.choice(self.variables), random.choice([1, 1, 1, 2]), 1))

    def grammar(self, stop_steps):
        random = self.random
        lefts = [left for left in self.variables for _ in range(random.randint(2, 3))]
        random.shuffle(lefts)
        rules = [self.rule(f"r{index}", left) for index, left in enumerate(lefts)]
        return voxels.Grammar(
            voxels, start=self.start(),
            rules=tuple(replace(rule, under=random.choice(UNDERS)) if rule.under else rule
                        for rule in rules),
            bag=tuple(random.choice([0, 0, 1, 2]) for _ in range(self.counters)),
            under=random.choice(UNDERS[:3]) if self.sometimes("under", 0.7 if stop_steps > 10 else 0.2) else (),
            avoid=self.avoid(0.5),
            merge=("A",) if "merge" in self.features else (),
            select=random.choice(voxels.SELECTORS),
            stop_steps=stop_steps,
            stop_depth=random.randint(2, 1 + stop_steps // 2) if random.random() < 0.2 else math.inf,
            stop_size=random.choice([1 / 8, 1 / 4, 1 / 2]))


def candidates(random, stop_steps):
    """Endless grammars with one set of features, for the caller to pick a lively one from."""
    features = {feature for feature in FEATURES if random.random() < 0.75}
    while True:
        yield Maker(random, features).grammar(stop_steps)
