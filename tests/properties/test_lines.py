"""Seeded random lines grammars. After every step, the form and the choices that the generator has
kept must be those that the naive interpreter finds from nothing."""

import cmath
import math
from collections import Counter

from properties import lines, random_lines
from properties.agreement import for_seeds
from properties.lines import Form, Part, key_of, placed
from support import BCSG, ROOT, SANITIZED, Case

SELECTORS = {"random": 0, "oldest": 2, "newest": 3, "balanced": 4, "largest": 5, "smallest": 6, "degree": 7}
STEPS = 10
MOST_PARTS, MOST_CHOICES, LEAST_GAP = 22, 150, 1e-3
UNITS = [1, 1e-9, 1e9, math.pi, 1e-3 * math.e]


def score(selector, form, site):
    """The selector takes a site for which this is highest."""
    if selector in ("oldest", "newest"):
        return form.age_of(site)[0] * (1 if selector == "newest" else -1)
    if selector in ("largest", "smallest"):
        area = lines.hull_area(site)
        size = math.log(area) if area > lines.NEAR else math.log(lines.diameter_of(site) + lines.NEAR) - 100
        return size if selector == "largest" else -size
    return form.degree_of(site) if selector == "degree" else 0


def is_too_fine(form):
    """For the naive interpreter, whose tolerance is fixed."""
    points = list({lines.name_of(point): point for kind, some in form.landmarks.items()
                   if kind != "crossing" for point in some}.values())
    return any(abs(a - b) < LEAST_GAP or abs(a) > 100 for i, a in enumerate(points) for b in points[:i])


class KeptSites(Case):
    habit, family_count = None, 26

    def build(self, families, unit):
        self.unit = unit
        self.rules = [rule for family in families for rule in family.rules]
        self.bcsg("emit", self.grammar_file(random_lines.spell(families, unit)), "-o", "watched.c")
        self.execute("cc", *["-fsanitize=address,undefined"] * SANITIZED, f"-I{BCSG.parent}/include",
                     "watched.c", ROOT / "tests/properties/list_choices.c",
                     BCSG.parent / "lib/libbcsg.a", "-lm", "-o", "watched")

    def point(self, x, y):
        return (complex(x, y) - self.shift) / self.unit / cmath.rect(1, math.radians(self.turn))

    def site_of(self, choice):
        rule, _, a, b, c, d, e, f = choice
        left = self.patterns[rule]
        corners = lines.corners_of(left)

        def place(z):
            z = (z - sum(corners) / len(corners)) * self.unit
            return self.point(a * z.real + c * z.imag + e, b * z.real + d * z.imag + f)
        return placed(left, place)

    def form_of(self, state):
        return [Part(label, tuple(map(self.point, numbers[::2], numbers[1::2])))
                for label, *numbers in state["form"]]

    def assert_same_choices(self, state, form, choices):
        sites = {(rule, key): placed(self.rules[rule].left, places[0])
                 for rule, found in choices.items() for key, places in found.items()}
        expected = Counter({(rule, key, form.age_of(site)[0]): len(choices[rule][key])
                            for (rule, key), site in sites.items()})
        kept = Counter()
        for choice in state["choices"]:
            site = self.site_of(choice)
            sites[choice[0], key_of(site)] = site
            kept[choice[0], key_of(site), choice[1]] += 1

        def spelt(some):
            return [(rule, random_lines.spell_shape(sites[rule, key], 1), born) for rule, key, born in some]
        self.assertEqual({"missing": spelt(expected - kept), "extra": spelt(kept - expected)},
                         {"missing": [], "extra": []}, random_lines.spell_shape(form.parts, 1))
        return sites.values()

    def hold_derivation(self, nth, family, selector, seed):
        """Returns the number of steps that were held."""
        numbers = {"family": nth, "dx": self.shift.real, "dy": self.shift.imag, "turn": self.turn}
        states = self.execute("./watched", seed, SELECTORS[selector], STEPS,
                              *(word for pair in numbers.items() for word in pair)).json_lines()
        own = [i for i, rule in enumerate(self.rules) if any(rule is other for other in family.rules)]
        self.patterns = {i: random_lines.first_alike(self.rules[i], self.rules).left for i in own}
        candidates = [Form(family.start)]
        for step, state in enumerate(states):
            listed = self.form_of(state)
            forms = [form for form in candidates if form.key == key_of(listed)]
            if not forms and any(map(is_too_fine, candidates)):
                break
            self.assertTrue(forms, f"no choice gives step {step}: {random_lines.spell_shape(listed, 1)}")
            form = forms[0]
            self.assertEqual(len(listed), len(form.parts))
            ages = {frozenset((part.key, part.born) for part in each.stretches) for each in forms}
            if (len(listed) > MOST_PARTS or len(state["choices"]) > MOST_CHOICES or len(ages) > 1
                    or is_too_fine(form)):
                break
            choices = {i: self.rules[i].choices(form) for i in own}
            sites = self.assert_same_choices(state, form, choices)
            if step + 1 < len(states):
                fired = states[step + 1]["fired"][0]
                site = self.site_of(fired)
                self.assertAlmostEqual(score(selector, form, site),
                                       max(score(selector, form, each) for each in sites), delta=1e-5)
                candidates = [self.rules[fired[0]].fire(form, place, step + 1, form.age_of(site)[1] + 1)
                              for place in choices[fired[0]][key_of(site)]]
        return step

    def hold(self, random):
        first, unit = random.randrange(1000), random.choice(UNITS)
        families = [random_lines.Dice(random, self.habit).family(first + nth) for nth in range(self.family_count)]
        self.build(families, unit)
        held = 0
        for nth, family in enumerate(families):
            may_turn = all("rotate" in rule.under and rule.avoid not in ("outside", "beyond")
                           for rule in family.rules)
            self.turn = random.uniform(0, 360) if may_turn else 0
            self.shift = cmath.rect(random.choice([0, 10, 1e4]) * unit, random.uniform(0, 7))
            selector, seed = random.choice(list(SELECTORS)), random.randrange(2**32)
            rules = "\n".join(random_lines.spell_rule(rule, nth, 1) for rule in family.rules)
            with self.subTest(f"unit {unit}, {selector}, seed {seed}, turn {self.turn}, shift {self.shift}\n{rules}"):
                held += self.hold_derivation(nth, family, selector, seed)
        self.assertGreater(held, 2 * len(families))


@for_seeds(1)
class AnyRules(KeptSites):
    family_count = 52


@for_seeds(1)
class AddingRules(KeptSites):
    """Where nothing is ever erased, the runtime stops watching some sites."""
    habit = "adding"


@for_seeds(1)
class ReplacingRules(KeptSites):
    """And where no rule looks around it, others."""
    habit = "replacing"
