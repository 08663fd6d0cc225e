"""Seeded random grid grammars, compiled and held to the naive interpreter."""

from dataclasses import replace

from properties import grid, naive, random_grid
from properties.agreement import Agreement, for_seeds
from support import SANITIZED

# A program that starts again 1000 times all but surely gets through at these odds.
LEAST_SUCCESS = 0.1
MOST_STATES = 300


def is_lively(grammar, random):
    """Does it get well under way and then succeed, in two of four tries?"""
    results = (naive.sample(grammar, random) for _ in range(4))
    return sum(result.status != "blocked" and result.steps >= 12 for result in results) >= 2


def success(chances):
    return sum(chance for result, chance in chances.items() if result.status != "blocked")


@for_seeds(20)
class Traces(Agreement):
    def hold(self, random):
        grammar = next(g for g in random_grid.candidates(random, 40) if is_lively(g, random))
        self.build(grammar, random)
        for selector in grid.SELECTORS:
            variant = replace(grammar, select=selector)
            if selector == grammar.select or is_lively(variant, random):
                for _ in range(1 if SANITIZED else 3):
                    self.assert_trace_is_legal(selector, random.randrange(2**32))


@for_seeds(8)
class Frequencies(Agreement):
    def hold(self, random):
        for grammar in random_grid.candidates(random, random.randint(3, 4)):
            chances = naive.distribution(grammar, MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS and len(naive.successes(chances)) >= 6:
                break
        self.build(grammar, random)
        for selector in grid.SELECTORS:
            chances = naive.distribution(replace(grammar, select=selector), MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS:
                self.assert_frequencies_fit(selector, naive.successes(chances))


@for_seeds(2)
class DeadEnds(Agreement):
    def hold(self, random):
        for grammar in random_grid.candidates(random, 5):
            chances = naive.distribution(grammar, MOST_STATES) or {}
            if len(chances) >= 4 and success(chances) == 0:
                break
        self.build(grammar, random)
        self.assert_blocked(grammar.select)
