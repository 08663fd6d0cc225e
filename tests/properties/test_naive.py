"""The judge is judged: it gives answers known from formulas, and objects to what is wrong."""

import math
import unittest
from collections import Counter
from dataclasses import replace

from properties import grid, naive
from properties.agreement import MOST_DEVIATIONS, Disagreement, follow, misfit
from properties.model import Bound, Grammar, Rule
from support import release_only

RACE = Grammar(grid, start=(("A", 0, 0), ("B", 1, 0)), bag=(0,), stop_steps=1, rules=(
    Rule("a", "A", (("a", 0, 0),), changes=((0, 1),), weight=3),
    Rule("p", "A", (("p", 0, 0),)),
    Rule("late", "A", (), bounds=(Bound(0, low=1),)),
    Rule("b", "B", (("b", 0, 0),))))


def step(rule, x, bag=0):
    return {"step": 1, "rule": rule, "orientation": 0, "site": [x, 0], "bag": [bag]}


@release_only
class Naive(unittest.TestCase):
    def test_picks_a_site_and_then_a_rule(self):
        chances = {choice.rule.name: p for choice, p in naive.moves(RACE, naive.start(RACE)).items()}
        self.assertEqual(chances, {"a": 3 / 8, "p": 1 / 8, "b": 1 / 2})

    def test_counts_dyck_paths_as_catalan_did(self):
        n = 5
        paths = Grammar(grid, start=(("P", 0, 0),), bag=(0, 0), rules=(
            Rule("up", "P", (("u", 0, 0), ("P", 1, 1)), (Bound(0, high=n - 1),), ((0, 1), (1, 1))),
            Rule("down", "P", (("d", 0, 0), ("P", 1, -1)), (Bound(1, low=1),), ((1, -1),)),
            Rule("end", "P", (), (Bound(0, n, n), Bound(1, 0, 0)))))
        chances = naive.distribution(paths, 1000)
        self.assertEqual(len(chances), math.comb(2 * n, n) // (n + 1))
        self.assertAlmostEqual(sum(chances.values()), 1)

    def test_follows_only_legal_traces(self):
        self.assertEqual(follow(RACE, [step("a", 0)]),
                         ("stopped", 1, (1,), (("B", 1, 0), ("a", 0, 0))))
        for grammar, trace in [(RACE, []), (RACE, [step("late", 0)]), (RACE, [step("a", 1)]),
                               (RACE, [step("a", 0, bag=1)]),
                               (replace(RACE, select="oldest"), [step("b", 1)])]:
            with self.subTest(trace), self.assertRaises(Disagreement):
                follow(grammar, trace)

    def test_notices_a_biased_coin(self):
        fair = {"heads": 0.5, "tails": 0.5}
        self.assertLess(misfit(Counter(heads=1020, tails=980), fair), MOST_DEVIATIONS)
        self.assertGreater(misfit(Counter(heads=1200, tails=800), fair), MOST_DEVIATIONS)
