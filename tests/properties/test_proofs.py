"""`verify` with no bound, held to a naive search on seeded random grammars.

A no must come with a legal derivation that is at fault, and none shorter may be. A yes must survive
the search, and its printed cases are checked as a student would: on the states that the search
reached, and rule by rule on states that are made up to fit each case.
BCSG_PROOF_TALLY=FILE adds a line to that file for each answer, with the method that gave it.
"""

import functools
import math
import os
import re
from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from properties import grid, naive, random_grid, random_plane, random_voxels, voxels, word
from properties.agreement import for_seeds
from properties.model import is_variable, within
from properties.random_counters import Family
from properties.spelling import spell
from support import Case

MOST_STATES = 300
MOST_STEPS = 12
VALUES = range(4)
CALL = re.compile(r'(count|fired|merged)\(("(?:[^"\\]|\\.)*"|[^()]*)\)')


class Reached(NamedTuple):
    steps: int
    status: str | None  # None while it can go on
    values: dict  # by the text that a claim has for each


@functools.lru_cache(1024)
def compiled(formula):
    """A claim, or a fact of a case, as a function of the values."""
    code = CALL.sub(lambda call: f"values[{call[1] + '(' + call[2].strip(chr(34)) + ')'!r}]", formula)
    code = re.sub(r"\b(?:b|count)(\d+)\b", r"values['b\1']", code)
    return eval("lambda values, n: " + code.replace("twice", "(2 * n)"))


def labels_of(grammar, state):
    return Counter(item if isinstance(item, str) else item[0] for item in grammar.space.items(state.form))


def written_by(grammar, rule):
    return Counter(cell[0] for cell in set(rule.right)) if grammar.space is grid else Counter(rule.right)


def describe(grammar, state, fired, first_counts):
    counts = labels_of(grammar, state)
    values = Counter({f"count({label})": count for label, count in counts.items()})
    values.update({f"b{nth + 1}": value for nth, value in enumerate(state.bag)})
    values.update({f"fired({name})": count for name, count in Counter(fired).items()})
    if grammar.space is grid:
        unmerged = Counter(first_counts)
        for rule in (rule for name in fired for rule in grammar.rules if rule.name == name):
            unmerged.update(written_by(grammar, rule))
            unmerged[rule.left] -= 1
        values.update({f"merged({label})": count - counts[label] for label, count in unmerged.items()})
    ended = not naive.choices(grammar, state)
    return Reached(state.steps, naive.result(grammar, state).status if ended else None, values)


def survey(grammar):
    """What is reached within some steps, and how many those are: math.inf where it is everything."""
    start = naive.start(grammar)
    first_counts = labels_of(grammar, start)
    level, reached = [(start, ())], []
    for steps in range(MOST_STEPS):
        reached += [describe(grammar, state, fired, first_counts) for state, fired in level]
        following = {}
        for state, fired in level:
            for choice in sum(naive.choices(grammar, state).values(), []):
                after, names = naive.fire(grammar, state, choice), tuple(sorted((*fired, choice.rule.name)))
                following.setdefault((ageless(grammar, after.form), after.bag, names), (after, names))
            if len(reached) + len(following) > MOST_STATES:
                return reached, steps
        level = list(following.values())
        if not level:
            return reached, math.inf
    return reached, MOST_STEPS - 1


def ageless(grammar, form):
    if grammar.space not in (grid, word):
        return form
    return type(form)(item._replace(born=bool(item.born)) for item in form)


def replay(grammar, trace):
    state, fired = naive.start(grammar), []
    for line in trace:
        legal = {(state.bag, c.rule.name, c.orientation, *grammar.space.place(site)): c
                 for site, choices in naive.choices(grammar, state).items() for c in choices}
        state = naive.fire(grammar, state, legal[tuple(line["bag"]), line["rule"], line["orientation"], *line["site"]])
        fired.append(line["rule"])
    return describe(grammar, state, fired, Counter())


def is_at_fault(reached, claim, n):
    if claim is None:
        return reached.status == "blocked"
    return reached.status == "complete" and not compiled(claim)(reached.values, n)


def make_claim(random, samples, names):
    """One that holds on the shortest derivations, and so is either true or only just false."""
    for _ in range(60):
        left, right, other = (random.choice(names) for _ in range(3))
        left = random.choice([left, left, f"2 * {left}", f"{left} + {other}", f"{left} - {other}"])
        right = random.choice([right, right, f"{right} + 1", f"{right} - 1", str(random.randint(0, 4))])
        claim = f"{left} {random.choice(['==', '==', '==', '<=', '>', '!='])} {right}"
        claim = random.choice([claim] * 3 + [f"not {claim}", f"{other} == 0 or {claim}", f"{other} < 3 and {claim}"])
        holds = compiled(claim)
        if left != right and all(holds(values, n) for values, n in samples):
            break
    return claim


class PrintedCase:
    def __init__(self, text, variables):
        facts, leads = re.split(r"\s(?=rule |merged\(\S+\) leads|no rule can fire)", " ".join(text.split()), maxsplit=1)
        self.facts = [fact for fact in facts.split(", ") if fact not in ("no variable", "anything")]
        self.facts += [f"count({name}) == 0" for name in variables if f"count({name})" not in facts]
        self.holds = compiled(" and ".join(["True", *self.facts]))
        self.leads = {name: [int(number) - 1 for number in ends.split(" or ")]
                      for name, ends in re.findall(r"(\S+) (?:leads )?to case ([\d or]+\b)", leads)}

    def make_up(self, random, names, n):
        """Values that may fit: each equality is solved for the name on its left."""
        values = Counter({name: random.randint(-3 if name[0] == "b" else 0, random.choice([1, 2, 6]))
                          for name in names})
        for fact in self.facts * 2:
            if solved := re.fullmatch(r"(?:(\d+)\*)?(\S+) == (.*)", fact):
                values[re.sub(r"count(\d)", r"b\1", solved[2]).replace('"', "")] = (
                    compiled(solved[3])(values, n) // int(solved[1] or 1))
        is_natural = all(values[name] >= 0 for name in names if name[0] != "b")
        return values if is_natural and self.holds(values, n) else None


def names_in(grammar, labels):
    return [*(f"b{nth + 1}" for nth in range(len(grammar.bag))), *(f"count({label})" for label in labels),
            *(f"fired({rule.name})" for rule in grammar.rules)]


class Proofs(Case):
    def hold_rule_by_rule(self, grammar, cases, labels, claim, n, random):
        names = names_in(grammar, labels) + [f"merged({label})" for label in labels]
        for case in cases[:12]:
            for values in filter(None, (case.make_up(random, names, n) for _ in range(6))):
                bag = [values[f"b{nth + 1}"] for nth in range(len(grammar.bag))]
                opened = [rule for rule in grammar.rules if values[f"count({rule.left})"] and within(bag, rule.bounds)]
                is_complete = within(bag, grammar.accept) and not any(
                    values[f"count({label})"] for label in labels if is_variable(label))
                self.assertTrue(not is_complete or compiled(claim)(values, n) if claim else is_complete or opened,
                                (case.facts, values))
                for rule in opened:
                    after = Counter(values)
                    after.update({f"count({label})": count for label, count in written_by(grammar, rule).items()})
                    after.update({f"b{counter + 1}": amount for counter, amount in rule.changes})
                    after.update({f"fired({rule.name})": 1})
                    after.subtract([f"count({rule.left})"])
                    self.assertTrue(any(cases[end].holds(after, n) for end in case.leads.get(rule.name, [])),
                                    (case.facts, rule.name, values, n))

    def hold_yes(self, done, models, surveys, labels, claim, random):
        texts = re.split(r"^ *\d+\. ", done.out, flags=re.M)[1:]
        is_counted = models[0].space is not voxels
        cases = [PrintedCase(re.split(r"\n(?=\S)", text)[0], filter(is_variable, labels) if is_counted else [])
                 for text in texts]
        self.assertEqual(bool(cases), "method: invariant" in done.err)
        for n, (grammar, (reached, _)) in enumerate(zip(models, surveys)):
            self.assertEqual([each for each in reached if is_at_fault(each, claim, n)][:1], [], n)
            if "but only because" in done.out or "no derivation can end" in done.out:
                endings = {"complete"} if claim else {"complete", "stopped"}
                self.assertFalse({each.status for each in reached} & endings)
            # A start that varies is counted as written, so its own merges are among those of the proof.
            lost = Counter(f"merged({cell[0]})" for cell in grammar.start) if grammar.space is grid else Counter()
            lost.subtract(f"merged({cell[0]})" for cell in set(grammar.start) if grammar.space is grid)
            for each in reached if cases else []:
                also = Counter(each.values)
                also.update(lost)
                self.assertTrue(any(case.holds(each.values, n) or case.holds(also, n) for case in cases), (each, n))
            if grammar.space in (grid, word):
                self.hold_rule_by_rule(grammar, cases, labels, claim, n, random)

    def hold_no(self, done, model_for, claim):
        self.assertNotIn("cases:", done.err)
        named = re.search(r"this is for n = (\d+)", done.err)
        n = int(named[1]) if named else 0
        ended = replay(model_for(n), self.trace("t.jsonl"))
        self.assertTrue(is_at_fault(ended, claim, n), ended)
        reached, _ = survey(model_for(n))
        self.assertEqual([each for each in reached if each.steps < ended.steps and is_at_fault(each, claim, n)][:1], [])

    def hold_questions(self, text, options, model_for, random):
        models = [model_for(n) for n in (VALUES if "--any" in options else [0])]
        surveys = [survey(grammar) for grammar in models]
        rules = " ".join(re.findall(r"(?:->|figure|start)[^;]*", text))
        labels = sorted({name[6:-1] for reached, _ in surveys for each in reached for name in each.values
                         if name.startswith("count(")} | set(re.findall(r"\b[A-C]\b", rules + " ".join(
                             rule.left for rule in models[0].rules))))
        names = names_in(models[0], [label for label in labels if not is_variable(label)])
        names += ["n", "n"] if "--any" in options else []
        samples = [(each.values, n) for n, (reached, _) in enumerate(surveys)
                   for each in [each for each in reached if each.status == "complete"][:random.choice([2, 8, 8])]]
        names = [name.replace("count(()", 'count("(")') for name in names]
        for claim in [None, *(make_claim(random, samples, names) for _ in range(2 if samples else 0))]:
            asked = ["--claim", re.sub(r"\bb(?=\d)", "count" if "count1" in text else "b", claim)] if claim else []
            done = self.bcsg("verify", self.grammar_file(text), *options, *asked, "--stats", "--trace", "t.jsonl",
                             "--max-steps", 30000, "--max-memory", "16M", status=(0, 3, 4))
            try:
                if done.status == 0:
                    self.hold_yes(done, models, surveys, labels, claim, random)
                elif done.status == 3:
                    self.hold_no(done, model_for, claim)
            except (AssertionError, KeyError) as error:
                raise AssertionError(f"{error!r}\nwith {options + asked}:\n{text}\n{done.out}{done.err}") from None
            if "BCSG_PROOF_TALLY" in os.environ:
                with open(os.environ["BCSG_PROOF_TALLY"], "a") as tally:
                    print(type(self).__name__, "claim" if claim else "dead-end", done.status,
                          re.search(r"method: (\w+)", done.err)[1], file=tally)

    def hold_lively(self, candidates, random, spelling=spell):
        for tried, grammar in enumerate(candidates):
            grammar = replace(grammar, stop_steps=grammar.stop_steps if random.random() < 0.15 else math.inf)
            reached, _ = survey(grammar)
            if sum(each.status == "complete" for each in reached) >= 2 or tried > 5:
                return self.hold_questions(*spelling(grammar, random), lambda n: grammar, random)


@for_seeds(14)
class Counters(Proofs):
    def hold(self, random):
        family = Family(random, False)
        self.hold_questions(family.text(), [], family.model, random)


@for_seeds(12)
class AnyParam(Proofs):
    def hold(self, random):
        family = Family(random, True)
        self.hold_questions(family.text(), ["--any", "n"], family.model, random)


@for_seeds(3)
class Grid(Proofs):
    def hold(self, random):
        self.hold_lively(random_grid.candidates(random, 5), random)


@for_seeds(3)
class Word(Proofs):
    def hold(self, random):
        self.hold_lively(word.candidates(random, 5, True), random)


@for_seeds(1)
class Plane(Proofs):
    def hold(self, random):
        self.hold_lively(random_plane.candidates(random, 5, True), random)


@for_seeds(1)
class Voxels(Proofs):
    def hold(self, random):
        self.hold_lively(random_voxels.candidates(random, 5), random, voxels.spell)
