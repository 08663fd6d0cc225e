"""The derivations of the letter E in Ogbuokiri and Raborife, Bag Context Shape Grammars (2020)."""

import itertools

from support import CASES, ROOT, Case, cells

FREE, REGULATED = CASES / "letter-e-free.bcsg", CASES / "letter-e-bag.bcsg"
FIGURE_4 = "2,3*2,4,5*2,6,9,10,7,8,11*3,12"
FIGURE_8 = "13,14*2,15,16*2,17,20*2,21,18*2,19,22*2,23"
# Rule, times applied, the bag before, and the adjustment.
TABLE_1 = [
    ("13", 1, [0, 0, 0, 0], [1, 1, 0, 0]),
    ("14", 2, [1, 1, 0, 0], [1, 0, 0, 0]),
    ("15", 1, [3, 1, 0, 0], [-1, -1, 0, 1]),
    ("16", 2, [2, 0, 0, 1], [0, 1, 0, 0]),
    ("17", 1, [2, 2, 0, 1], [0, 0, 0, 1]),
    ("20", 2, [2, 2, 0, 2], [-1, 0, 1, 0]),
    ("21", 1, [0, 2, 2, 2], [0, 0, 0, 1]),
    ("18", 2, [0, 2, 2, 3], [0, -1, 0, 0]),
    ("19", 1, [0, 0, 2, 3], [0, 0, 0, 1]),
    ("22", 2, [0, 0, 2, 4], [1, 0, -1, 0]),
    ("23", 1, [2, 0, 0, 4], [0, 0, 0, 0]),
]


def letter_e(legs, upper, lower):
    spine = {("d", 0, -y) for y in range(upper + lower + 1)}
    rows = zip((0, -upper, -upper - lower), legs)
    return spine | {("d", x + 1, y) for y, leg in rows for x in range(leg)}


def is_regular(form):
    leg, half = max(x for _, x, _ in form), -min(y for _, _, y in form) // 2
    return form == letter_e([leg] * 3, half, half)


class Paper(Case):
    def test_figure_4(self):
        self.assertEqual(cells(self.derive(FREE, "--apply", FIGURE_4)), letter_e((3, 2, 4), 3, 2))
        partway = self.derive(FREE, "--apply", "2,3*2,4")
        self.assertEqual(cells(partway), {("d", x, 0) for x in range(4)} | {("B", 0, -1)})

    def test_figure_8(self):
        self.assertEqual(self.run_grammar(REGULATED, "--apply", FIGURE_8).out.split(),
                         ["dddd", "d...", "d...", "dddd", "d...", "d...", "dddd"])

    def test_table_1(self):
        result = self.derive(REGULATED, "--apply", FIGURE_8, "--trace", "trace.jsonl")
        steps = self.trace("trace.jsonl")
        for step, following in zip(steps, steps[1:] + [result]):
            step["adjustment"] = [b - a for a, b in zip(step["bag"], following["bag"])]
        runs = [list(run) for _, run in itertools.groupby(steps, lambda step: step["rule"])]
        self.assertEqual([(run[0]["rule"], len(run), run[0]["bag"], run[-1]["adjustment"])
                          for run in runs], TABLE_1)
        self.assertEqual(result["status"], "complete")

    def test_the_bag_makes_every_e_regular(self):
        for grammar in REGULATED, ROOT / "grammars" / "grid" / "letter-e.bcsg":
            forms = [cells(result) for result in self.derive_all(grammar, "--seeds", "1..200")]
            self.assertEqual([form for form in forms if not is_regular(form)], [])
            self.assertGreater(len(set(map(frozenset, forms))), 10)

    def test_with_no_bag_few_are(self):
        # Three legs agree one time in 7, and two spines one in 3: 200 / 21 is about 10.
        results = self.derive_all(FREE, "--seeds", "1..200")
        self.assertIn(sum(is_regular(cells(result)) for result in results), range(1, 25))
