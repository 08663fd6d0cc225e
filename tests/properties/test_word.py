"""Seeded random word grammars, compiled and held to the naive interpreter under every selector."""

from dataclasses import replace

from properties import naive, word
from properties.agreement import Agreement, for_seeds
from properties.test_grid import LEAST_SUCCESS, is_lively, success

MOST_STATES = 300


class Word(Agreement):
    def hold_traces(self, random, has_bag):
        grammar = next(g for g in word.candidates(random, 30, has_bag) if all(
            is_lively(replace(g, select=selector), random) for selector in word.SELECTORS))
        self.build(grammar, random)
        for selector in word.SELECTORS:
            for _ in range(2):
                self.assert_trace_is_legal(selector, random.randrange(2**32))

    def hold_frequencies(self, random, has_bag):
        for grammar in word.candidates(random, 4, has_bag):
            chances = naive.distribution(grammar, MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS and len(naive.successes(chances)) >= 6:
                break
        self.build(grammar, random)
        for selector in word.SELECTORS:
            chances = naive.distribution(replace(grammar, select=selector), MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS:
                self.assert_frequencies_fit(selector, naive.successes(chances))


@for_seeds(2)
class TracesWithBag(Word):
    def hold(self, random):
        self.hold_traces(random, True)


@for_seeds(2)
class TracesWithoutBag(Word):
    def hold(self, random):
        self.hold_traces(random, False)


@for_seeds(1)
class Frequencies(Word):
    def hold(self, random):
        self.hold_frequencies(random, True)
