"""Holds a compiled program to the naive interpreter, in any space.

A trace must be a derivation that the interpreter allows and that ends in the program's result.
Results over many seeds must fit the exact distribution. All seeds are fixed, so a test that passes
always does. BCSG_PROPERTY_SCALE=20 tries twenty times as many grammars.
"""

import math
import os
import random
from collections import Counter
from dataclasses import replace

from properties import naive
from properties.spelling import spell
from support import SANITIZED, Case

SCALE = int(os.environ.get("BCSG_PROPERTY_SCALE", 1))
SAMPLES = 2000
MOST_DEVIATIONS = 5


class Disagreement(AssertionError):
    pass


def read_result(grammar, line):
    items = grammar.space.read_items(line["form"])
    return naive.Result(line["status"], line["steps"], tuple(line["bag"]), items)


def follow(grammar, trace):
    """The result of the derivation that a trace gives, if every step is legal."""
    state = naive.start(grammar)
    for line in trace:
        legal = {(choice.rule.name, choice.orientation, *grammar.space.place(choice.site)): choice
                 for choice in naive.moves(grammar, state)}
        taken = (line["rule"], line["orientation"], *line["site"])
        if (line["step"], tuple(line["bag"])) != (state.steps + 1, state.bag) or taken not in legal:
            raise Disagreement(f"{line}: the bag is {state.bag}, and the choices are {list(legal)}")
        state = naive.fire(grammar, state, legal[taken])
    if naive.moves(grammar, state):
        raise Disagreement(f"the trace ends after step {state.steps}, with choices left")
    return naive.result(grammar, state)


def misfit(seen, chances):
    """Pearson's chi-squared in standard deviations (Wilson and Hilferty), rare outcomes pooled."""
    total, bins = seen.total(), [[0, 0]]
    for outcome in sorted(chances, key=lambda outcome: (chances[outcome], outcome)):
        if bins[-1][1] >= 10:
            bins.append([0, 0])
        bins[-1][0] += seen[outcome]
        bins[-1][1] += chances[outcome] * total
    chi_squared = sum((count - expected) ** 2 / expected for count, expected in bins)
    freedom = max(len(bins) - 1, 1)
    variance = 2 / (9 * freedom)
    return ((chi_squared / freedom) ** (1 / 3) - 1 + variance) / math.sqrt(variance)


def for_seeds(count):
    """Gives a class a test for each seed, which calls its `hold` with a random.Random. The
    sanitized build gets a quarter as many grammars, and other ones."""
    def add_tests(case):
        seeds = range(count * SCALE)
        for seed in [1000 + seed for seed in seeds[::4]] if SANITIZED else seeds:
            setattr(case, f"test_seed_{seed:04}",
                    lambda self, seed=seed: self.hold(random.Random(f"{case.__name__} {seed}")))
        return case
    return add_tests


class Agreement(Case):
    def build(self, grammar, chooser):
        self.grammar = grammar
        self.text, self.defines = spell(grammar, chooser)
        try:
            self.bcsg("build", self.grammar_file(self.text), "-o", "program")
        except AssertionError as error:
            raise AssertionError(f"{error}\n{self.text}") from None

    def run_program(self, selector, judge, *options, status=0):
        """Gives `judge` the grammar under that selector and the program's results."""
        grammar = replace(self.grammar, select=selector)
        override = [] if selector == self.grammar.select else ["--select", selector]
        options = [*self.defines, *override, "--format", "json", *map(str, options)]
        try:
            lines = self.execute("./program", *options, status=status).json_lines()
            judge(grammar, [read_result(grammar, line) for line in lines])
        except AssertionError as error:
            raise AssertionError(f"{error}\nrun with {' '.join(options)}:\n{self.text}") from None

    def assert_trace_is_legal(self, selector, seed):
        def judge(grammar, results):
            expected = follow(grammar, self.trace("trace.jsonl"))
            self.assertEqual(results, [expected])
            # With no trace the program may take a faster path, to the same result.
            self.run_program(selector, lambda _, fast: self.assertEqual(fast, [expected]),
                             "--seed", seed)
        self.run_program(selector, judge, "--seed", seed, "--trace", "trace.jsonl")

    def assert_frequencies_fit(self, selector, chances):
        def judge(_, results):
            seen = Counter(results)
            self.assertEqual(len(results), SAMPLES)
            self.assertEqual([outcome for outcome in seen if outcome not in chances][:1], [])
            self.assertLess(misfit(seen, chances), MOST_DEVIATIONS)
        self.run_program(selector, judge, "--seeds", f"1..{SAMPLES}")

    def assert_blocked(self, selector):
        def judge(_, results):
            self.assertLessEqual({result.status for result in results}, {"blocked"})
        self.run_program(selector, judge, "--seed", 1, status=3)
