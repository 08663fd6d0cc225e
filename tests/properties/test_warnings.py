"""What `bcsg check` says can never happen does not, in the naive interpreter.

The random grammars lose their `if`, `avoid` and `stop`, and all their derivations are explored
breadth first, as far as a budget goes.
"""

import math
import re
from dataclasses import replace

from properties import naive, random_grid
from properties.agreement import for_seeds
from properties.model import within
from properties.spelling import spell
from support import Case

GRAMMARS = 60
MOST_STATES = 120


def explore(grammar):
    """The rules that can fire in the states found, and the bags of those states."""
    states, fired = [naive.start(grammar)], set()
    for state in states:
        for choices in naive.choices(grammar, state).values():
            fired.update(choice.rule for choice in choices)
            states += [naive.fire(grammar, state, choice) for choice in choices
                       if len(states) < MOST_STATES]
    return fired, {state.bag for state in states}


@for_seeds(4)
class Warnings(Case):
    def hold(self, random):
        dead_rules = 0
        for _ in range(GRAMMARS):
            maker = random_grid.Maker(random, {"bag", *random.choice([(), ("branching",)])})
            grammar = replace(maker.grammar(10), stop_steps=math.inf, stop_depth=math.inf)
            grammar = replace(grammar, rules=tuple(rule for rule in grammar.rules
                                                   if rule.bounds or random.random() < 0.5)
                              or grammar.rules)
            text, _ = spell(grammar, random)
            printed = self.check(text).err
            dead = set(re.findall(r"warning: rule (\w+) can never fire", printed))
            dead_rules += len(dead)
            with self.subTest(text + printed):
                self.hold_claims(grammar, dead, printed)
        self.assertGreater(dead_rules, GRAMMARS // 10)

    def hold_claims(self, grammar, dead, printed):
        fired, bags = explore(grammar)
        self.assertEqual(dead & {rule.name for rule in fired}, set())
        unreachable = set(re.findall(r"`(\w+)` is unreachable", printed))
        self.assertEqual(unreachable & {rule.left for rule in fired}, set())
        for number, ends in re.findall(r"but `\D+(\d+)` (?:is always|stays in) (.*)", printed):
            values, ends = [bag[int(number) - 1] for bag in bags], ends.split(" .. ")
            self.assertGreaterEqual(min(values), float(ends[0]))
            self.assertLessEqual(max(values), float(ends[-1]))
        if "`accept` can never hold" in printed:
            self.assertFalse(any(within(bag, grammar.accept) for bag in bags))
