"""Counts, listings by length and uniform draws, held to brute force on seeded random grammars.

Few random grammars can be counted without listing, so most are first bent towards that: bounds that
are caps or nearly so, and variables that move one way or nearly so. With BCSG_COUNT_METHODS=FILE,
each grammar adds a line to that file which names the method that counted it.
"""

import itertools
import math
import os
import re
from collections import Counter
from dataclasses import replace

from properties import grid, naive, random_grid, random_plane, word
from properties.agreement import MOST_DEVIATIONS, for_seeds, misfit, read_result
from properties.model import Bound, is_variable
from properties.spelling import spell
from properties.test_study import follow_freely
from support import Case

MOST_STATES = 600
MOST_STEPS = 9
MOST_LETTERS = 6
DRAWS_A_FORM = 30


class BruteForce:
    """The forms within `steps` steps, each with the fewest. Only ages are left out of a state."""

    def __init__(self, grammar):
        self.forms, self.language, self.bags = {}, {}, set()
        level, seen = [naive.start(grammar)], set()
        for self.steps in range(MOST_STEPS + 1):
            following = []
            for state in level:
                result = naive.result(grammar, state)
                self.forms.setdefault(result.items, self.steps)
                self.bags.add((result.items, result.bag))
                if result.status == "complete":
                    self.language.setdefault(result.items, self.steps)
                if len(seen) > MOST_STATES:
                    continue
                for choice in sum(naive.choices(grammar, state).values(), []):
                    after = naive.fire(grammar, state, choice)
                    key = self.key(grammar, after)
                    if key not in seen:
                        seen.add(key)
                        following.append(after)
            level = following
            if not level or len(seen) > MOST_STATES:
                break
        self.is_whole = not level and len(seen) <= MOST_STATES

    @staticmethod
    def key(grammar, state):
        if grammar.space not in (word, grid):
            return state
        return state.bag, type(state.form)(part._replace(born=()) for part in state.form)


def short_words(grammar):
    """The words of up to MOST_LETTERS of a grammar with no bag and no depths, from the bottom up."""
    words = {rule.left: set() for rule in grammar.rules}

    def spelt_by(labels):
        found = {()}
        for label in labels:
            ends = words[label] if is_variable(label) else {(label,)}
            found = {a + b for a in found for b in ends if len(a) + len(b) <= MOST_LETTERS}
        return found

    while any(not spelt_by(rule.right) <= words[rule.left] for rule in grammar.rules):
        for rule in grammar.rules:
            words[rule.left] |= spelt_by(rule.right)
    return spelt_by(grammar.start)


def with_caps(grammar, random):
    """Each counter moves one way, up to a cap. A few bounds miss it by one, or wait for it."""
    signs = [random.choice([1, 1, -1]) for _ in grammar.bag]
    caps = [random.randint(1, 4) for _ in grammar.bag]

    def bound(counter, low, high):
        ends = (grammar.bag[counter] + signs[counter] * end for end in (low, high))
        return Bound(counter, *sorted(ends))

    def capped(rule):
        changes = () if random.random() < 0.3 else rule.changes
        bounds = [bound(counter, -math.inf, caps[counter] - abs(amount) + random.choice([0] * 12 + [-1, 1]))
                  for counter, amount in changes if random.random() < 0.9]
        if not changes and caps and random.random() < 0.25:
            counter = random.randrange(len(caps))
            cap = caps[counter]
            bounds = [bound(counter, cap - random.choice([0, 0, 1]), random.choice([cap, math.inf]))]
        return replace(rule, bounds=tuple(bounds),
                       changes=tuple((counter, signs[counter] * abs(amount)) for counter, amount in changes))

    accept = [bound(counter, random.choice([cap, cap - 1, -math.inf]), cap)
              for counter, cap in enumerate(caps) if random.random() < 0.4]
    return replace(grammar, rules=tuple(map(capped, grammar.rules)), accept=tuple(accept))


def with_direction(grammar, random):
    a, b = random.choice([(1, 0), (0, 1), (-1, 0), (1, 1), (1, -2)])

    def forward(label, x, y):
        return (label, -x, -y) if is_variable(label) and a * x + b * y < 0 else (label, x, y)

    rules = [replace(rule, right=tuple(forward(*cell) for cell in rule.right)) for rule in grammar.rules]
    return replace(grammar, rules=tuple(rules))


def with_leading_letters(grammar, random):
    """Most rules start, or most end, with a letter of their own."""
    letters, in_front = {}, random.random() < 0.6

    def marked(rule):
        if not rule.right or random.random() < 0.1:
            return rule
        letter = (next(letters.setdefault(rule.left, iter("abcd"))),)
        return replace(rule, right=letter + rule.right if in_front else rule.right + letter)

    return replace(grammar, rules=tuple(map(marked, grammar.rules)))


def some_features(random, **chances):
    return {feature for feature, chance in chances.items() if random.random() < chance}


class Counting(Case):
    def ask(self, command, *options, **how):
        return self.bcsg(command, "grammar.bcsg", *self.defines, *options, **how)

    def results(self, command, *options):
        lines = self.ask(command, "--format", "json", *options).json_lines()
        return [read_result(self.grammar, line) for line in lines]

    def hold_counts(self, forms, *options):
        lengths = Counter(map(len, forms))
        last = max(lengths, default=0)
        table = self.ask("enumerate", "--count", "--table", "--length", f"0..{last}", "--stats", *options)
        self.assertEqual(table.out, "".join(f"{n} {lengths[n]}\n" for n in range(last + 1)))
        some = self.ask("enumerate", "--count", "--length", f"{last // 2}..{max(last - 1, 0)}", *options)
        self.assertEqual(int(some.out), sum(lengths[n] for n in range(last // 2, max(last, 1))))
        return re.search("^method: ([a-z ]+)", table.err, re.M)[1]

    def hold_listing(self, brute, expected, *options):
        last = max(map(len, expected)) - 1
        listed = self.results("enumerate", "--length", f"0..{max(last, 0)}", "--steps", brute.steps, *options)
        self.assertEqual([(len(result.items), result.steps) for result in listed],
                         sorted((len(form), steps) for form, steps in expected.items() if len(form) <= max(last, 0)))
        self.assertEqual([result for result in listed if expected.get(result.items) != result.steps], [])
        self.assertEqual(len({result.items for result in listed}), len(listed))
        self.assertLessEqual({(result.items, result.bag) for result in listed}, brute.bags)

    def hold_uniform(self, forms, random, *options):
        first = random.randrange(2**32)
        seeds = f"{first}..{first + min(DRAWS_A_FORM * len(forms), 1500)}"
        drawn = self.results("run", "--uniform", "--seeds", seeds, *options)
        seen = Counter(result.items for result in drawn)
        self.assertEqual({result.status for result in drawn}, {"complete"})
        self.assertLessEqual(set(seen), set(forms))
        self.assertLess(misfit(seen, dict.fromkeys(forms, 1 / len(forms))), MOST_DEVIATIONS)
        self.assertEqual(self.results("run", "--uniform", "--seed", first, "--trace", "t.jsonl", *options), drawn[:1])
        self.assertEqual(follow_freely(self.grammar, self.trace("t.jsonl")), drawn[0])
        self.assertEqual(self.results("run", "--replay", "t.jsonl"), drawn[:1])

    def hold_to_brute_force(self, brute, random):
        steps = ("--steps", brute.steps)
        for bound in brute.steps, brute.steps - 1:
            count = self.ask("enumerate", "--count", "--steps", bound).out
            self.assertEqual(int(count), sum(fewest <= bound for fewest in brute.language.values()))
        if brute.is_whole:
            self.assertEqual(int(self.ask("enumerate", "--count").out), len(brute.language))
        self.hold_listing(brute, brute.language)
        self.hold_listing(brute, brute.forms, "--forms")
        self.hold_uniform(brute.language, random, *steps)
        return self.hold_counts(brute.language, *(() if brute.is_whole else steps))

    def with_grammar(self, grammar, random, hold):
        self.grammar = grammar
        text, self.defines = spell(grammar, random)
        self.grammar_file(text)
        try:
            method = hold()
        except AssertionError as error:
            raise AssertionError(f"{error}\nwith {self.defines}:\n{text}") from None
        if "BCSG_COUNT_METHODS" in os.environ:
            with open(os.environ["BCSG_COUNT_METHODS"], "a") as methods:
                print(type(self).__name__, method, file=methods)

    def hold_first_lively(self, candidates, random):
        for grammar in candidates:
            grammar = replace(grammar, stop_steps=math.inf)
            brute = BruteForce(grammar)
            if brute.steps >= 3 and len(brute.language) >= 3:
                return self.with_grammar(grammar, random, lambda: self.hold_to_brute_force(brute, random))


@for_seeds(2)
class AnyWord(Counting):
    def hold(self, random):
        self.hold_first_lively(word.candidates(random, 6, True), random)


@for_seeds(5)
class CappedWord(Counting):
    def hold(self, random):
        features = some_features(random, bag=0.9, branching=0.9, depth=0.1)
        grammars = (with_caps(word.Maker(random, features).grammar(6), random) for _ in itertools.count())
        if random.random() < 0.6:
            grammars = (replace(with_leading_letters(each, random), stop_depth=math.inf) for each in grammars)
        self.hold_first_lively(grammars, random)


@for_seeds(4)
class ContextFreeWord(Counting):
    """With no bound on steps, so that empty rules and unit cycles could keep a search going."""

    def hold(self, random):
        features = some_features(random, branching=0.85)
        words = ()
        while len(words) < 3:
            grammar = replace(word.Maker(random, features).grammar(math.inf), stop_depth=math.inf)
            grammar = with_leading_letters(grammar, random) if random.random() < 0.3 else grammar
            words = short_words(grammar)
        self.with_grammar(grammar, random, lambda: self.hold_words(words, random))

    def hold_words(self, words, random):
        lengths = ("--length", f"0..{MOST_LETTERS}")
        listed = [result.items for result in self.results("enumerate", *lengths)]
        self.assertEqual(sorted(listed), sorted(words))
        self.assertEqual(list(map(len, listed)), sorted(map(len, words)))
        self.hold_uniform(words, random, *lengths)
        return self.hold_counts(words)


@for_seeds(1)
class AnyGrid(Counting):
    def hold(self, random):
        self.hold_first_lively(random_grid.candidates(random, 6), random)


@for_seeds(6)
class DirectedGrid(Counting):
    def hold(self, random):
        features = some_features(random, bag=0.8, branching=0.6, position=0.3, avoid=0.15)
        grammars = (with_direction(random_grid.Maker(random, features).grammar(6), random) for _ in itertools.count())
        if "branching" in features or random.random() < 0.3:
            grammars = (with_caps(each, random) for each in grammars)
        self.hold_first_lively(grammars, random)


@for_seeds(1)
class AnyPlane(Counting):
    def hold(self, random):
        self.hold_first_lively(random_plane.candidates(random, 6, random.random() < 0.5), random)
