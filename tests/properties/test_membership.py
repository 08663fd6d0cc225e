"""`member` and `compare` on seeded random word grammars, held to a naive search that knows no parsing.

The grammars have empty rules, unit cycles, ambiguity, bounds, `accept`, `if` and `stop depth`. Most words that
are asked about can be parsed if the bag is ignored, since only those need more than a parser.
With BCSG_TALLY set to a file, each answer and its method are added to it.
"""

import itertools
import math
import os
import re
from dataclasses import replace

from properties import naive, word
from properties.agreement import for_seeds
from properties.model import is_variable
from properties.spelling import spell
from support import Case

LONGEST = 4
MOST_STATES = 1200


class Survey:
    """The fewest steps to each form of at most LONGEST terminals, as far as `steps` or, if `is_whole`, at all."""

    def __init__(self, grammar):
        self.forms, self.language = {}, {}
        reads_depths = grammar.stop_depth < math.inf or any(rule.condition for rule in grammar.rules)
        level, seen = [naive.start(grammar)], set()
        for self.steps in itertools.count():
            following = []
            for state in level:
                result = naive.result(grammar, state)
                self.forms.setdefault(result.items, self.steps)
                if result.status == "complete":
                    self.language.setdefault(result.items, self.steps)
                choices = naive.choices(grammar, state).values() if len(seen) <= MOST_STATES else ()
                for after in (naive.fire(grammar, state, choice) for some in choices for choice in some):
                    key = after.bag, tuple((symbol.label, symbol.depth * reads_depths) for symbol in after.form)
                    if key not in seen and len(after.form) - len(word.sites(after.form)) <= LONGEST:
                        seen.add(key)
                        following.append(after)
            self.is_whole = not following and len(seen) <= MOST_STATES
            if self.is_whole or len(seen) > MOST_STATES or self.steps == 25:
                return
            level = following


def skeleton(grammar):
    rules = tuple(replace(rule, bounds=(), changes=(), condition=None) for rule in grammar.rules)
    return replace(grammar, rules=rules, accept=(), stop_depth=math.inf)


def lively_grammar(random, branching=0.8):
    features = {feature for feature, chance in (("bag", 0.8), ("depth", 0.25), ("branching", branching))
                if random.random() < chance}
    while True:
        maker = word.Maker(random, features)
        grammar = maker.grammar(math.inf)
        grammar = replace(grammar, stop_depth=grammar.stop_depth if "depth" in features else math.inf)
        if "bag" in features and random.random() < 0.25:
            grammar = replace(grammar, accept=maker.bounds(2),
                              rules=tuple(replace(rule, bounds=()) for rule in grammar.rules))
        survey = Survey(grammar)
        if len(survey.language) >= 2:
            return grammar, survey


def some(random, forms, count):
    forms = sorted(form for form in forms if sum(not is_variable(label) for label in form) <= LONGEST)
    return random.sample(forms, min(count, len(forms)))


def tally(*fields):
    if "BCSG_TALLY" in os.environ:
        with open(os.environ["BCSG_TALLY"], "a") as file:
            print(*fields, sep="\t", file=file)


@for_seeds(12)
class Member(Case):
    def follow(self, trace):
        state = naive.start(self.grammar)
        for line in trace:
            [choice] = [choice for site, choices in naive.choices(self.grammar, state).items() for choice in choices
                        if (choice.rule.name, word.place(site)) == (line["rule"], line["site"])]
            state = naive.fire(self.grammar, state, choice)
        return naive.result(self.grammar, state)

    def hold_answer(self, form, survey, *options):
        fewest = (survey.forms if options else survey.language).get(form)
        done = self.bcsg("member", "g.bcsg", *self.defines, "--word", " ".join(form), "--trace", "t.jsonl", "--stats",
                         "--max-steps", 20000, *options, status=(0, 3, 4))
        tally("member", *options, done.status, re.search("method: (.*)", done.err)[1])
        story = f"{form} {options}\n{self.text}{done.err}"
        if done.status != 0:
            self.assertIsNone(fewest, story)
            return done
        proof = self.follow(self.trace("t.jsonl"))
        self.assertEqual(proof.items, form, story)
        self.assertTrue(options or proof.status == "complete", story)
        if fewest is None:
            self.assertTrue(proof.steps > survey.steps and not survey.is_whole, story)
        else:
            self.assertEqual(proof.steps, fewest, story)
        return done

    def hold_reading(self, form, message, parsed):
        """No word that can be parsed starts with the part that could not be read."""
        stuck = re.search(r"(\d+) of \d+ symbols can be read, but '", message)
        if stuck:
            unread = form[:int(stuck[1]) + 1]
            self.assertEqual([other for other in parsed if other[:len(unread)] == unread], [], message + self.text)

    def hold(self, random):
        self.grammar, survey = lively_grammar(random)
        self.text, self.defines = spell(self.grammar, random)
        self.write("g.bcsg", self.text)
        loose = Survey(skeleton(self.grammar))
        doubtful = some(random, loose.language.keys() - survey.language.keys(), 4)
        for form in some(random, survey.language, 3) + doubtful + [tuple(random.choices("ab", k=3))]:
            self.hold_reading(form, self.hold_answer(form, survey).err, survey.language)
        for form in some(random, loose.forms.keys() - survey.forms.keys(), 2) + some(random, survey.forms, 2):
            self.hold_answer(form, survey, "--forms")


@for_seeds(2)
class Compare(Case):
    def spell_plainly(self, name, grammar, random):
        while (spelt := spell(grammar, random))[1]:
            pass
        return self.write(name, spelt[0]).name

    def hold(self, random):
        while not (found := lively_grammar(random, 0.3))[1].is_whole:
            pass
        grammar, survey = found
        others = [replace(grammar, rules=tuple(random.sample(grammar.rules, len(grammar.rules) - dropped)))
                  for dropped in (0, 1, 1)]
        others = [other for other in others if {r.left for r in other.rules} == {r.left for r in grammar.rules}]
        names = [self.spell_plainly(f"{nth}.bcsg", each, random) for nth, each in enumerate([grammar, *others])]
        done = self.bcsg("compare", *names, "--length", f"0..{LONGEST}", "--max-steps", 200000, status=(0, 3, 4))
        if not done.out:
            tally("compare", "unlisted")
            self.assertIn("could not all be listed", done.err)
            return
        for other, line in zip(others, done.out.splitlines(), strict=True):
            missing = {form for form in survey.language.keys() - Survey(other).language.keys() if len(form) <= LONGEST}
            tally("compare", line.split(": ")[1])
            shown = re.search(r": differs: only 0.bcsg has (?:'(.*)'|the empty word)$", line)
            if missing:
                self.assertIn(tuple(shown[1] or ""), missing, line)
                self.assertEqual(len(shown[1] or ""), min(map(len, missing)), line)
            else:
                self.assertRegex(line, ": (agrees|undecided): ")
