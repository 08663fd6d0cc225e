"""`run --steer` on seeded random grammars, held to the exact odds of endless retries.

The naive interpreter gives those odds. Where the program calls its table exact, it must also have
met no dead end. BCSG_STEERING_TALLY=FILE adds a line to that file for each grammar, with its method.
"""

import math
import os
import re
from collections import Counter
from dataclasses import replace

from properties import naive, random_grid, word
from properties.agreement import MOST_DEVIATIONS, for_seeds, misfit, read_result
from properties.model import Bound, Grammar, Rule, is_variable
from properties.spelling import spell
from support import Case

MOST_STATES = 400
SAMPLES = 1500
GRAMMARS_IN_TEST = 4


def label_of(item):
    return item if isinstance(item, str) else item[0]


def with_fuel(grammar, random):
    """Each rule that writes a variable spends a counter, so that all derivations end."""
    fuel = len(grammar.bag)
    rules = tuple(replace(rule, bounds=(*rule.bounds, Bound(fuel, low=1)), changes=(*rule.changes, (fuel, -1)))
                  if any(is_variable(label_of(item)) for item in rule.right) else rule for rule in grammar.rules)
    return replace(grammar, rules=rules, bag=(*grammar.bag, random.randint(1, 3)))


def without_recursion(grammar, keeps_bounds):
    def kept(rule):
        right = tuple(item for item in rule.right if not is_variable(label_of(item)) or label_of(item) > rule.left)
        return replace(rule, right=right, bounds=rule.bounds if keeps_bounds else ())
    return replace(grammar, rules=tuple(map(kept, grammar.rules)))


def finite_grammar(maker, random):
    grammar = maker.grammar(4)
    grammar = replace(grammar, accept=maker.bounds(random.randint(1, 2)))
    ending = random.choice(["steps", "depth", "fuel", "fuel", "acyclic", "no bounds"])
    if ending == "steps":
        return grammar
    grammar = replace(grammar, stop_steps=math.inf, stop_depth=2 if ending == "depth" else math.inf)
    if ending == "depth":
        return grammar
    return with_fuel(grammar, random) if ending == "fuel" else without_recursion(grammar, ending == "acyclic")


def chance_of_success(chances):
    return sum(chance for outcome, chance in chances.items() if outcome.status != "blocked")


class Steering(Case):
    def steer(self, grammar, random, seeds, status=0):
        self.text, defines = spell(grammar, random)
        try:
            return self.run_grammar(self.text, *defines, "--steer", "--stats", "--jobs", 1, "--seeds", f"1..{seeds}",
                                    "--format", "json", status=status)
        except AssertionError as error:
            raise AssertionError(f"{error}\n{defines}\n{self.text}") from None

    def tally(self, method):
        if "BCSG_STEERING_TALLY" in os.environ:
            with open(os.environ["BCSG_STEERING_TALLY"], "a") as file:
                print(type(self).__name__, method, file=file)

    def assert_odds(self, outcome, seen, odds):
        self.assertEqual([result for result in seen if result not in odds][:1], [], self.text)
        self.assertLess(misfit(seen, odds), MOST_DEVIATIONS, self.text)
        is_exact = "steering: exact" in outcome.err
        if is_exact:
            self.assertEqual(re.findall(r"attempts: (\d+)", outcome.err), [str(seen.total())], self.text)
        self.tally("table" if is_exact else "retries")

    def hold_odds(self, random, make):
        for _ in range(GRAMMARS_IN_TEST):
            while True:
                grammar = finite_grammar(make(), random)
                chances = naive.distribution(grammar, MOST_STATES)
                success = chance_of_success(chances) if chances else 1
                if 0.05 < success < 0.8 and len(naive.successes(chances)) > 2:
                    break
                if success == 0 and len(chances) > 2 and random.random() < 0.03:
                    self.assertIn("no derivation", self.steer(grammar, random, 1, status=3).err, self.text)
                    self.tally("proven impossible")
            outcome = self.steer(grammar, random, SAMPLES)
            seen = Counter(read_result(grammar, line) for line in outcome.json_lines())
            self.assert_odds(outcome, seen, naive.successes(chances))


def grid_maker(random, features):
    return random_grid.Maker(random, {"bag"} | {feature for feature in features if random.random() < 0.6})


@for_seeds(3)
class Words(Steering):
    def hold(self, random):
        self.hold_odds(random, lambda: word.Maker(random, {"bag", "branching"}))


@for_seeds(2)
class Grids(Steering):
    def hold(self, random):
        self.hold_odds(random, lambda: grid_maker(random, ["under", "branching"]))


@for_seeds(3)
class RareSuccess(Steering):
    """With rules that read places, and weights under which plain attempts all but never succeed."""

    def hold(self, random):
        for _ in range(GRAMMARS_IN_TEST):
            while True:
                maker = random.choice([grid_maker(random, random_grid.FEATURES),
                                       word.Maker(random, {"bag", "branching", "depth"})])
                grammar = finite_grammar(maker, random)
                grammar = replace(grammar, rules=tuple(replace(rule, weight=random.choice([1, 10000]))
                                                       for rule in grammar.rules))
                chances = naive.distribution(grammar, MOST_STATES)
                if chances and 0 < chance_of_success(chances) < 1e-4:
                    break
                if chances and len(chances) > 2 and chance_of_success(chances) == 0 and random.random() < 0.01:
                    self.assertIn("no derivation", self.steer(grammar, random, 1, status=3).err, self.text)
                    self.tally("proven impossible")
            outcome = self.steer(grammar, random, 20)
            for line in outcome.json_lines():
                self.assertIn(read_result(grammar, line), naive.successes(chances), self.text)
            self.tally("table" if "steering: exact" in outcome.err else "going back")


def odds_of_walk(grammar):
    """Of each last bag, for a grammar that has one variable at a time, by moving all the mass along."""
    ended, moving = Counter(), {(grammar.start[0], grammar.bag): 1.0}
    for _ in range(2000):
        following = Counter()
        for (variable, bag), mass in moving.items():
            rules = [rule for rule in grammar.rules if rule.left == variable and naive.within(bag, rule.bounds)]
            for rule in rules:
                after = tuple(value + dict(rule.changes).get(index, 0) for index, value in enumerate(bag))
                share = mass * rule.weight / sum(other.weight for other in rules)
                if is_variable(rule.right[0]):
                    following[rule.right[0], after] += share
                elif naive.within(after, grammar.accept):
                    ended[rule.right[0], after] += share
        moving = {state: mass for state, mass in following.items() if mass > 1e-12}
    return {} if moving else {end: mass / ended.total() for end, mass in ended.items() if ended.total() > 1e-6}


@for_seeds(2)
class Cycles(Steering):
    """Walks whose counters go up and down, so that states recur."""

    def walk(self, random):
        rules = []
        for left in "ABC":
            for _ in range(3):
                counter, change = random.randrange(2), random.choice([-1, 1, 2])
                fence = Bound(counter, high=3) if change > 0 else Bound(counter, low=-3)
                rules.append(Rule(f"r{len(rules)}", left, (random.choice("ABC"),), (fence,), ((counter, change),),
                                  random.choice([1, 2, 5])))
            rules.append(Rule(f"r{len(rules)}", left, (left.lower(),), (Bound(1, low=random.randint(-4, 1)),)))
        at = random.randint(-2, 3)
        return Grammar(word, ("A",), tuple(rules), (0, 0), accept=(Bound(0, at, at),))

    def hold(self, random):
        for _ in range(GRAMMARS_IN_TEST):
            while len(odds := odds_of_walk(grammar := self.walk(random))) < 3:
                pass
            outcome = self.steer(grammar, random, SAMPLES)
            self.assertIn("steering: exact", outcome.err, self.text)
            seen = Counter((line["form"][0]["label"], tuple(line["bag"])) for line in outcome.json_lines())
            self.assert_odds(outcome, seen, odds)
