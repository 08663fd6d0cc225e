"""The word space of the naive interpreter, and random grammars for it. A form is a tuple of symbols,
copied whole at every step. A right-hand side, and the start, is a tuple of labels."""

import math
import sys
from typing import NamedTuple

from properties import random_grid
from properties.model import Grammar, Rule, evaluate, is_variable

NAME = "word"
SELECTORS = ("leftmost", "random", "oldest", "newest", "balanced", "largest", "smallest")
TERMINALS = ("a", "a", "b", "b", "(")


class Symbol(NamedTuple):
    label: str
    depth: int = 0
    born: tuple = ()
    size: int = 1


def write(labels, depth, step):
    symbols = []
    for label in labels:
        born = (step, len(sites(symbols)))
        symbols.append(Symbol(label, depth, born) if is_variable(label) else Symbol(label))
    return tuple(symbols)


def start(grammar):
    return write(grammar.start, 0, 0)


def sites(form):
    return [symbol for symbol in form if symbol.born]


def has_variables(form):
    return bool(sites(form))


def known(site, rule):
    return {"depth": site.depth}


def orientations(grammar, form, site, rule):
    if rule.left == site.label:
        if rule.condition is None or evaluate(rule.condition, known(site, rule)):
            yield 0


def fire(grammar, form, choice, step):
    at = form.index(choice.site)
    return form[:at] + write(choice.rule.right, choice.site.depth + 1, step) + form[at + 1:]


def place(site):
    """A site as a trace gives it."""
    return list(site.born)


def items(form):
    return tuple(symbol.label for symbol in form)


def read_items(json_form):
    return tuple(item["label"] for item in json_form)


def spell_items(labels, speller, in_start):
    """The labels, some quoted, with `for` over repeats, and figures and groups over stretches."""
    random = speller.random
    number = speller.number if in_start else speller.constant
    parts, first = [], 0
    while first < len(labels):
        label, count = labels[first], 1
        quoted = not is_variable(label) and (not label.isalpha() or random.random() < 0.3)
        text = f'"{label}"' if quoted else label
        if labels[first + 1:first + 2] == (label,) and random.random() < 0.5:
            count, text = 2, f"for {speller.fresh('i')} in 1 .. {number(2)} {{ {text} }}"
        elif random.random() < 0.15:
            count = random.randint(1, len(labels) - first)
            inner = spell_items(labels[first:first + count], speller, False)
            text = random.choice([speller.figure, "{{ {} }}".format])(inner)
        parts.append(text)
        first += count
    return random.choice([" ", ", "]).join(parts)


class Maker(random_grid.Maker):
    """Some variables have nothing to do with the bag, since a search treats those apart."""

    def labels(self, variable_count):
        labels = self.random.choices(self.variables, k=variable_count)
        labels += self.random.choices(TERMINALS, k=self.random.choice([0, 1, 1, 2]))
        self.random.shuffle(labels)
        return tuple(labels)

    def depth_test(self):
        pick = self.random.choice
        return pick([(pick(["<", ">=", "!="]), "depth", pick([1, 2, 3])),
                     ("==", ("%", "depth", 2), pick([0, 1]))])

    def word_rule(self, name, left, uses_bag):
        random = self.random
        counts = [0, 0, 1, 1, 2, 2, 3] if "branching" in self.features else [0, 1, 1, 1]
        return Rule(
            name, left, self.labels(random.choice(counts)),
            bounds=self.bounds(random.choice([0, 1, 1, 2]) * uses_bag),
            changes=tuple((counter, random.choice([-2, -1, 1, 1, 2]))
                          for counter in self.some_counters(random.randint(0, 2) * uses_bag)),
            weight=(("+", 0.5, ("*", 3, self.depth_test())) if self.sometimes("depth", 0.2)
                    else random.choice([1, 1, 0.5, 3])),
            condition=self.depth_test() if self.sometimes("depth", 0.35) else None)

    def grammar(self, stop_steps):
        random = self.random
        uses_bag = {left: random.random() < 0.7 for left in self.variables}
        lefts = [left for left in self.variables for _ in range(random.randint(2, 4))]
        random.shuffle(lefts)
        return Grammar(
            sys.modules[__name__],
            start=self.labels(random.randint(1, 3) if "branching" in self.features else 1),
            rules=tuple(self.word_rule(f"r{index}", left, uses_bag[left])
                        for index, left in enumerate(lefts)),
            bag=tuple(random.choice([0, 0, 1, 2, -1]) for _ in range(self.counters)),
            accept=self.bounds(1) if random.random() < 0.25 else (),
            select=random.choice(SELECTORS),
            stop_steps=stop_steps,
            stop_depth=random.randint(2, 5) if random.random() < 0.3 else math.inf)


def candidates(random, stop_steps, has_bag):
    """Endless grammars with one set of features, for the caller to pick a lively one from."""
    features = {feature for feature in ("depth", "branching") if random.random() < 0.75}
    while True:
        yield Maker(random, features | ({"bag"} if has_bag else set())).grammar(stop_steps)
