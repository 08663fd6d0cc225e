"""Seeded random plane grammars, compiled and held to the naive interpreter.

Every traced run is repeated with no trace. With no bag and `leftmost`, that holds the streamed
derivation to the stepped one.
"""

from dataclasses import replace

from properties import naive, plane, random_plane
from properties.agreement import Agreement, for_seeds
from properties.test_grid import LEAST_SUCCESS, is_lively, success

MOST_STATES = 150


class Plane(Agreement):
    def hold_traces(self, random, has_bag):
        grammar = next(g for g in random_plane.candidates(random, 25, has_bag)
                       if is_lively(g, random) and is_lively(replace(g, select="leftmost"), random))
        self.build(grammar, random)
        for selector in plane.SELECTORS:
            if selector in (grammar.select, "leftmost") or is_lively(
                    replace(grammar, select=selector), random):
                for _ in range(4 if selector == "leftmost" else 1):
                    self.assert_trace_is_legal(selector, random.randrange(2**32))

    def hold_frequencies(self, random, has_bag):
        for grammar in random_plane.candidates(random, 3, has_bag, without=["angles"]):
            chances = naive.distribution(grammar, MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS and len(naive.successes(chances)) >= 6:
                break
        self.build(grammar, random)
        for selector in plane.SELECTORS:
            chances = naive.distribution(replace(grammar, select=selector), MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS:
                self.assert_frequencies_fit(selector, naive.successes(chances))


@for_seeds(3)
class TracesWithBag(Plane):
    def hold(self, random):
        self.hold_traces(random, True)


@for_seeds(3)
class TracesWithoutBag(Plane):
    def hold(self, random):
        self.hold_traces(random, False)


@for_seeds(1)
class FrequenciesWithBag(Plane):
    def hold(self, random):
        self.hold_frequencies(random, True)


@for_seeds(1)
class FrequenciesWithoutBag(Plane):
    def hold(self, random):
        self.hold_frequencies(random, False)
