"""The commands that study a grammar, held to a naive breadth-first search on seeded random grammars.

The naive search fires every choice of every site. It merges only states that are alike in every
way, ages and step count included, and so shares none of the program's shortcuts.
"""

import json
import math
from dataclasses import replace

from properties import naive, random_grid, random_plane, word
from properties.agreement import Agreement, follow, for_seeds, read_result

MOST_STATES = 400
MOST_STEPS = 7


class Survey:
    """All that `steps` steps can reach: as many as MOST_STATES allows, or every derivation."""

    def __init__(self, grammar):
        grammar = replace(grammar, stop_steps=math.inf)
        self.forms, self.language = {}, {}  # each with the fewest steps that give it
        self.dead_end = None
        level, met = [naive.start(grammar)], 0
        for self.steps in range(MOST_STEPS + 1):
            following = {}
            for state in level:
                choices = sum(naive.choices(grammar, state).values(), [])
                result = naive.result(grammar, state)
                self.forms.setdefault(result.items, self.steps)
                if result.status == "complete":
                    self.language.setdefault(result.items, self.steps)
                if result.status == "blocked" and not choices and self.dead_end is None:
                    self.dead_end = self.steps
                if met + len(following) <= MOST_STATES:
                    following.update((naive.fire(grammar, state, c), None) for c in choices)
            level, met = list(following), met + len(following)
            if not level or met > MOST_STATES:
                break
        self.is_whole = not level


def follow_freely(grammar, trace):
    """The result of a trace whose steps are legal, whatever the selector would have picked."""
    grammar = replace(grammar, stop_steps=math.inf)
    state = naive.start(grammar)
    for line in trace:
        legal = {(state.bag, c.rule.name, c.orientation, *grammar.space.place(site)): c
                 for site, choices in naive.choices(grammar, state).items() for c in choices}
        taken = (tuple(line["bag"]), line["rule"], line["orientation"], *line["site"])
        if taken not in legal:
            raise AssertionError(f"{line} is none of {list(legal)}")
        state = naive.fire(grammar, state, legal[taken])
    if naive.choices(grammar, state):
        raise AssertionError(f"the trace ends after step {state.steps}, with choices left")
    return naive.result(grammar, state)


def near_misses(form, random):
    """A JSON form with an item dropped; and a grid moved, or a sequence rotated and lengthened."""
    if form:
        at = random.randrange(len(form))
        yield form[:at] + form[at + 1:]
        if "at" in form[at]:
            yield [{**item, "at": [item["at"][0] + 1, item["at"][1]]} for item in form]
        else:
            yield form[1:] + form[:1]
            yield form + [form[at]]


class Study(Agreement):
    def ask(self, command, *options, **how):
        return self.execute("./program", command, *self.defines, *options, **how)

    def results(self, command, *options, **how):
        lines = self.ask(command, "--format", "json", *options, **how).json_lines()
        return [read_result(self.grammar, line) for line in lines]

    def hold_enumerate(self, survey):
        for options, expected in ([], survey.language), (["--forms"], survey.forms):
            listed = self.results("enumerate", "--steps", survey.steps, *options)
            self.assertEqual({result.items: result.steps for result in listed}, expected)
            self.assertEqual([result.steps for result in listed], sorted(expected.values()))
            for steps in survey.steps, survey.steps - 1:
                count = self.ask("enumerate", "--steps", steps, "--count", *options).out
                self.assertEqual(int(count), sum(fewest <= steps for fewest in expected.values()))

    def hold_verify(self, survey):
        """With no `stop steps`, which would end derivations where the survey only stops looking."""
        if survey.dead_end is None:
            self.ask("verify", "--steps", survey.steps)
            return
        for steps in survey.dead_end, survey.steps:
            self.ask("verify", "--steps", steps, "--trace", "dead.jsonl", status=3)
            reached = follow_freely(self.grammar, self.trace("dead.jsonl"))
            self.assertEqual((reached.status, reached.steps), ("blocked", survey.dead_end))
        self.ask("run", "--replay", "dead.jsonl", "--format", "none", status=3)
        if survey.dead_end:
            self.ask("verify", "--steps", survey.dead_end - 1)

    def hold_verify_at_the_stop(self):
        outcomes = naive.distribution(replace(self.grammar, select="random"), 10 * MOST_STATES)
        status = 3 if any(outcome.status == "blocked" for outcome in outcomes) else 0
        self.ask("verify", status=status)
        self.ask("verify", "--steps", self.grammar.stop_steps, status=status)

    def hold_membership(self, survey, form):
        def member(*options, status):
            self.ask("member", self.write("form.json", json.dumps(form)), *options, status=status)

        items = self.grammar.space.read_items(form)
        fewest = survey.language.get(items)
        if fewest is None:
            member("--steps", survey.steps + survey.is_whole, status=3 if survey.is_whole else (3, 4))
            return
        member("--steps", survey.steps, "--trace", "proof.jsonl", status=0)
        proof = follow_freely(self.grammar, self.trace("proof.jsonl"))
        self.assertEqual((proof.status, proof.steps, proof.items), ("complete", fewest, items))
        self.assertEqual(self.results("run", "--replay", "proof.jsonl"), [proof])
        member("--steps", fewest, status=0)
        member("--steps", fewest - 1, status=4)

    def hold_member(self, survey, random):
        """The forms are the program's own, which hold_enumerate has just compared."""
        lines = self.ask("enumerate", "--forms", "--steps", survey.steps, "--format", "json")
        ended = [line["form"] for line in lines.json_lines()
                 if not any(item["label"].isupper() for item in line["form"])]
        for form in random.sample(ended, min(len(ended), 3)) + ended[-1:]:
            for each in form, *near_misses(form, random):
                self.hold_membership(survey, each)

    def hold_search(self, random):
        for selector in self.grammar.space.SELECTORS:
            grammar = replace(self.grammar, select=selector)
            outcomes = naive.distribution(grammar, 10 * MOST_STATES)
            exists = any(outcome.status != "blocked" for outcome in outcomes)
            options = ["--search", "--select", selector, "--seed", random.randrange(2**32)]
            found = self.results("run", *options, "--trace", "t.jsonl", status=0 if exists else 3)
            reached = follow(grammar, self.trace("t.jsonl"))
            self.assertEqual(reached.status != "blocked", exists)
            if exists:
                self.assertEqual(found, [reached])
                self.assertEqual(self.results("run", *options), found)
                self.assertEqual(self.results("run", "--replay", "t.jsonl"), found)

    def study(self, candidates, random):
        """Takes a grammar with a language worth listing. Its `stop steps` is below the `--steps`
        that must override it, and half of the grammars have a dead end in reach."""
        wants_dead_end = random.random() < 0.5
        for tried, grammar in enumerate(candidates):
            survey = Survey(grammar)
            if survey.steps >= 3 and len(survey.language) >= 3 and (
                    survey.dead_end is not None or not wants_dead_end or tried > 20):
                break
        self.build(replace(grammar, stop_steps=survey.steps - 1), random)
        try:
            self.hold_enumerate(survey)
            self.hold_member(survey, random)
            self.hold_search(random)
            self.hold_verify_at_the_stop()
            self.build(replace(grammar, stop_steps=math.inf), random)
            self.hold_verify(survey)
        except AssertionError as error:
            raise AssertionError(f"{error}\nwith {self.defines}:\n{self.text}") from None


@for_seeds(3)
class Grid(Study):
    def hold(self, random):
        self.study(random_grid.candidates(random, 6), random)


@for_seeds(3)
class WordWithBag(Study):
    def hold(self, random):
        self.study(word.candidates(random, 6, True), random)


@for_seeds(1)
class WordWithoutBag(Study):
    def hold(self, random):
        self.study(word.candidates(random, 6, False), random)


@for_seeds(1)
class PlaneWithBag(Study):
    def hold(self, random):
        self.study(random_plane.candidates(random, 6, True), random)


@for_seeds(1)
class PlaneWithoutBag(Study):
    def hold(self, random):
        self.study(random_plane.candidates(random, 6, False), random)
