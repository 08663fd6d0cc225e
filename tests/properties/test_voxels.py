"""Seeded random voxels grammars, compiled and held to the naive interpreter.

The program keeps its sites up to date as the form changes; the interpreter looks afresh. A choice
too many shows as an illegal step. One too few shows as a trace that ends early, as the wrong site
under a selector that ranks them, or as a result that never comes.
"""

import json
import math
from collections import Counter
from dataclasses import replace

from properties import naive, random_voxels, test_study, voxels
from properties.agreement import MOST_DEVIATIONS, Agreement, follow, for_seeds, misfit
from properties.test_grid import LEAST_SUCCESS, is_lively, success

MOST_STATES = 80
SAMPLES = 1000
# A result that is expected this often is missed by chance once in 20,000 runs.
SURE_TO_COME = 10


class Voxels(Agreement):
    def build(self, grammar, chooser):
        self.grammar = grammar
        self.text, self.defines = voxels.spell(grammar, chooser)
        self.bcsg("build", self.grammar_file(self.text), "-o", "program")


@for_seeds(4)
class Traces(Voxels):
    def assert_each_form_agrees(self, selector, seed):
        def judge(grammar, results):
            trace = self.trace("trace.jsonl")
            self.assertEqual(results, [follow(grammar, trace)])
            self.execute("./program", *self.defines, "--replay", "trace.jsonl",
                         "--frames", f"1:{len(trace)}:1", "-o", "%d.json")
            state = naive.start(grammar)
            rules = {rule.name: rule for rule in grammar.rules}
            for line in trace:
                [site] = [s for s in voxels.sites(state.form) if voxels.place(s) == line["site"]]
                state = naive.fire(grammar, state,
                                   naive.Choice(site, rules[line["rule"]], line["orientation"]))
                frame = json.loads((self.folder / f"{state.steps}.json").read_text())
                self.assertEqual(voxels.read_items(frame["form"]), voxels.items(state.form), line)
            # With no trace the program takes a faster path, to the same result.
            self.run_program(selector, lambda _, fast: self.assertEqual(fast, results),
                             "--seed", seed)
        self.run_program(selector, judge, "--seed", seed, "--trace", "trace.jsonl")

    def hold(self, random):
        grammar = next(g for g in random_voxels.candidates(random, 16) if is_lively(g, random))
        self.build(grammar, random)
        for selector in dict.fromkeys([grammar.select, *random.sample(voxels.SELECTORS, 2)]):
            if selector == grammar.select or is_lively(replace(grammar, select=selector), random):
                self.assert_each_form_agrees(selector, random.randrange(2**32))


@for_seeds(2)
class Frequencies(Voxels):
    def hold(self, random):
        for grammar in random_voxels.candidates(random, 3):
            grammar = replace(grammar, select="random")
            chances = naive.distribution(grammar, MOST_STATES) or {}
            if success(chances) >= LEAST_SUCCESS and len(naive.successes(chances)) >= 10:
                break
        self.build(grammar, random)
        chances = naive.successes(chances)
        likely = {result for result, chance in chances.items() if chance * SAMPLES >= SURE_TO_COME}

        def judge(_, results):
            seen = Counter(results)
            self.assertEqual((set(seen) - set(chances), likely - set(seen)), (set(), set()))
            self.assertLess(misfit(seen, chances), MOST_DEVIATIONS)
        self.run_program("random", judge, "--seeds", f"1..{SAMPLES}")


@for_seeds(2)
class Study(Voxels, test_study.Study):
    def hold_member(self, survey, random):
        for items in random.sample(sorted(survey.language), 2):
            form = [{"label": label, "at": at, "size": size} for label, *at, size in items]
            self.hold_membership(survey, form)
            self.hold_membership(survey, form[1:])

    def hold_search(self, random):
        found = self.results("run", "--search", "--seed", 1, "--trace", "t.jsonl", status=(0, 3))
        reached = follow(self.grammar, self.trace("t.jsonl"))
        outcomes = naive.distribution(self.grammar, math.inf)
        self.assertEqual(reached.status != "blocked", success(outcomes) > 0)
        if success(outcomes) > 0:
            self.assertEqual(found, [reached])

    def hold(self, random):
        # Turns and a crowded start would leave no complete form within reach of the search.
        smaller = (replace(grammar, start=grammar.start[:2] + grammar.start[-1:], under=())
                   for grammar in random_voxels.candidates(random, 6))
        self.study((grammar for grammar in smaller if any(
            naive.sample(grammar, random).status == "complete" for _ in range(2))), random)
