"""Every step changes the form, or its rule's two sides are the same."""

import re
from random import Random

from properties import random_lines
from properties.agreement import for_seeds
from properties.lines import Form
from support import BCSG, ROOT, SANITIZED, Case

RANDOM, OLDEST, NEWEST, SMALLEST = 0, 2, 3, 6
HEX = "polygon(1,0, .5,{h}, -.5,{h}, -1,0, -.5,-{h}, .5,-{h})"
FACE = "face(0,0, 1,0, 0,1)"

# Each is a start and a rule, which comes to a point where it would change nothing.
RECURSIONS = [
    ("square", "square -> square line(1/3,0, 1/3,1) line(2/3,0, 2/3,1) line(0,1/3, 1,1/3) line(0,2/3, 1,2/3)"),
    ("square", "square -> square polygon(.5,0, 1,.5, .5,1, 0,.5)"),
    ("square", "square -> square square[.1,.2, scale(.3), rotate(10)]"),
    ("triangle", "triangle -> triangle triangle[scale(1/3)] under affine"),
    ("line(0,0, 1,0)", "line(0,0, 3,0) -> line(0,0, 1,0, 1.5,1, 2,0, 3,0)"),
    ("line(0,0, 1e-9,0)", "line(0,0, 1,0) -> line(0,0, .9,0)"),
    ("line(0,0, 1e-9,0)", "line(0,0, 1,0) -> line(0,0, 1,0) move(1,0, .9,0)"),
    ("line(0,0, 1,0) line(0,0, 0,2)", "line(0,0, 1,0) -> line(0,0, 1,0) move(0,0, 1,0) move(1,0, 0,0)"),
    ("m m[1,0]", "m m[1,0] -> m m[1,0] m[1/3,0]"),
    ("m", "m -> m[rotate(30)]"),
    ("square", "square -> square[stroke(red), width(.1)]"),
    (FACE, f"{FACE} -> {FACE}[fill(red)]"),
    (FACE, f"{FACE} -> {FACE}[lightness(.5)] m[.2,.2]"),
    (FACE, f"{FACE} -> {FACE} {FACE}[scale(.3)]"),
]
TILINGS = [(HEX.format(h=h), f"{HEX.format(h=h)} -> {HEX.format(h=h)} {HEX.format(h=h)}[1.5,{h}] under rotate")
           for h in (".866", ".866025", ".8660254", ".86602541", ".866025404", ".8660254038")]


class Watched(Case):
    def build(self, text):
        self.bcsg("emit", self.grammar_file(text), "--quiet", "-o", "watched.c")
        self.execute("cc", *["-fsanitize=address,undefined"] * SANITIZED, f"-I{BCSG.parent}/include",
                     "watched.c", ROOT / "tests/properties/list_idle_steps.c",
                     BCSG.parent / "lib/libbcsg.a", "-lm", "-o", "watched")

    def watch(self, seed, selector, steps, **params):
        words = [word for pair in params.items() for word in pair]
        return self.execute("./watched", seed, selector, steps, *words).json_lines()[0]


class WrittenRules(Watched):
    def hold(self, pairs, steps):
        starts = " ".join(f"for i in 0..-abs(scene - {nth}) {{ {start} }}" for nth, (start, _) in enumerate(pairs))
        rules = "\n".join(f"{rule} when chosen == {nth};" for nth, (_, rule) in enumerate(pairs))
        self.build("grammar watched; space lines; param scene = 0, dx = 0, turn = 0; bag chosen = scene;\n"
                   f"start {{ {starts} }}[dx, dx, rotate(turn)];\n{rules}")
        random, total = Random(steps), 0
        for nth, (_, rule) in enumerate(pairs):
            for selector, dx, turn in ((NEWEST, 0, 0), (SMALLEST, 1, 0), (NEWEST, 7, 33), (OLDEST, 1000, 5)):
                seed = random.randrange(1000)
                with self.subTest(f"{rule}: selector {selector}, seed {seed}, at {dx}, turn {turn}"):
                    result = self.watch(seed, selector, steps, scene=nth, dx=dx, turn=turn)
                    self.assertEqual(result["idle"], [])
                    total += result["steps"]
        self.assertGreater(total, steps * len(pairs))

    def test_deep_recursions(self):
        self.hold(RECURSIONS, 150)

    def test_rounded_constants(self):
        self.hold(TILINGS, 60)


@for_seeds(2)
class RandomRules(Watched):
    def hold(self, random):
        first, digits = random.randrange(1000), random.choice([7, 8, 9])
        families = [random_lines.Dice(random, random.choice([None, "adding"])).family(first + nth)
                    for nth in range(20)]
        text = random_lines.spell(families, 1)
        self.build(re.sub(r"\d\.\d{10,}(?![\de])", lambda number: f"{float(number[0]):.{digits}f}", text))
        rules = [rule for family in families for rule in family.rules]
        total = 0
        for nth in range(len(families)):
            for selector in (RANDOM, NEWEST, SMALLEST):
                seed = random.randrange(1000)
                result = self.watch(seed, selector, 40, family=nth)
                total += result["steps"]
                for rule in (rules[index] for index in set(result["idle"])):
                    with self.subTest(f"{random_lines.spell_rule(rule, nth, 1)} selector {selector}, seed {seed}"):
                        self.assertEqual(Form(rule.left).key, Form(rule.right).key)
        self.assertGreater(total, 10 * len(families))
