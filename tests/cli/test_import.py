"""`bcsg import`: rules in the format of the bag-context paper's listings."""

import random

from support import CASES, Case, cells

LETTER_E = """\
13 ("S", (0,0)): ("d", (0,0)), ("A", (1,0)), ("B", (0,-1)) (0, 0; (1,1,0,0))
14 ("A", (0,0)): ("d", (0,0)), ("A", (1,0)) ((1,1,0,0), ∞; (1,0,0,0))
15 ("A", (0,0)): ("d", (0,0)) ((1,1,0,0), ∞; (−1,−1,0,1))
16 ("B", (0,0)): ("d", (0,0)), ("B", (0,-1)) ((0,0,0,1), (∞,∞,0,1); (0,1,0,0))
17 ("B", (0,0)): ("d", (0,0)), ("C", (1,0)), ("D", (0,-1)) ((0,0,0,1), (∞,∞,0,1); (0,0,0,1))
18 ("D", (0,0)): ("d", (0,0)), ("D", (0,-1)) ((0,1,0,3), (0,∞,∞,3); (0,-1,0,0))
19 ("D", (0,0)): ("d", (0,0)), ("E", (1,0)) ((0,0,0,3), (0,0,∞,3); (0,0,0,1))
20 ("C", (0,0)): ("d", (0,0)), ("C", (1,0)) ((1,0,0,2), (∞,∞,∞,2); (-1,0,1,0))
21 ("C", (0,0)): ("d", (0,0)) ((0,0,0,2), (0,inf,inf,2); (0,0,0,1))
22 ("E", (0,0)): ("d", (0,0)), ("E", (1,0)) ((0,0,1,4), (∞,0,∞,4); (1,0,-1,0))
23 ("E", (0,0)): ("d", (0,0)) ((0,0,0,4), (∞,0,0,4); 0)
"""
ONE_CELL = '("S", (0,0)): ("d", (0,0))'


class Import(Case):
    def imported(self, listing):
        """The grammar, which must pass `check`."""
        grammar = self.bcsg("import", "-", stdin=listing).out
        self.check(grammar)
        return grammar

    def rules(self, listing):
        return self.imported(listing).partition("\n\n")[2].splitlines()

    def test_the_letter_e_derives_the_same_forms(self):
        grammar = self.imported(LETTER_E)
        self.assertEqual(self.check(grammar).err, "")
        ours, theirs = ([(cells(result), result["bag"])
                         for result in self.derive_all(each, "--seeds", "1..30")]
                        for each in (grammar, CASES / "letter-e-bag.bcsg"))
        self.assertEqual(ours, theirs)
        self.assertGreater(len({len(form) for form, _ in ours}), 3)

    def test_a_damaged_listing(self):
        listing = ('Listing 1. A rule format\t\t\n'
                   'RuleNo ([label],\t[coordinate]):\t([label(s)],\t[coordinate(s)])\t[bag]\t\n\n'
                   '\t("S", (0,0),=): ("d", (0,0)), ("A", (0,1)) (0, 0; (1, 0))\t\t\n'
                   '("A", (0,0)): ("A", (0,1)), ("B", (-1,0)) ((1, 0), (1, 2); (-1, 1))\t1\t\n')
        self.assertEqual(self.imported(listing),
                         "bag = (0, 0);\nstart S;\n\nS -> d A[0,1]  bag (0, 0; (1,0));\n"
                         "A -> A[0,1] B[-1,0]  bag ((1,0), (1,2); (-1,1));\n")
        self.assertRegex(self.bcsg("import", "-", stdin=listing).err,
                         r"(?s)^<stdin>:4:13: warning: .*\n<stdin>:5:\d+: warning: .* number")
        self.assertEqual(self.bcsg("import", "-", "--quiet", stdin=listing).err, "")

    def test_spellings(self):
        for listing, rule in [
            (ONE_CELL, "S -> d;"),
            *((f"{number} {ONE_CELL}", "13: S -> d;") for number in ("13", "13.", "13:")),
            ("(“S”,\u00a0(0,0)) → (‘d’, (−1,–2)) (−∞, Inf; +1)", "S -> d[-1,-2]  bag (-inf, inf; 1);"),
            ("(S,(0,0))->(d,(1.0,0)) // unquoted", "S -> d[1,0];"),
            ('("S", (2,-3)): ("d", (2,-3)), ("e", (0,0))', "S -> d e[-2,3];"),
            *((f'("S", (0,0)): {nothing}', "S -> ε;") for nothing in ("", "ε", "()")),
            ('("S", (0,0)): ((0), (5); (1))', "S -> ε  bag ((0), (5); (1));"),
            ('("Étage_2", (0,0)):', "Étage_2 -> ε;"),
        ]:
            with self.subTest(listing):
                self.assertEqual(self.rules(listing), [rule])

    def test_the_start(self):
        for first, start in ('("A", (0,0)): ("d", (0,0))', "S"), ('("A", (0,0)): ("S", (0,0))', "A"):
            self.assertIn(f"start {start};", self.imported(f"{first}\n{ONE_CELL}"))

    def test_encodings(self):
        text = "(“S”, (0,0)): (“é”, (–1,0))\r\n"
        for encoding in "utf-8-sig", "utf-16", "utf-32-be", "cp1252":
            self.assertEqual(self.rules(text.encode(encoding)), ['S -> "é"[-1,0];'], encoding)

    def test_labels_stay_text(self):
        labels = ["start", "if", "inf", "square", "ε", "7", "a b", "d; stop steps 0", 'x"; S -> "y',
                  "back\\", "/*", "// no", "#fff"]
        right = ", ".join(f"('{label}', ({x},0))" for x, label in enumerate(labels))
        result = self.derive(self.imported(f"('S', (0,0)): {right}"))
        self.assertEqual(cells(result), {(label, x, 0) for x, label in enumerate(labels)})

    def test_errors_are_located(self):
        for line, place, words in [
            ('("d", (0,0)): ("d", (0,0))', '"d"', "terminal"),
            ('("S", (0,0)): ("A; start B", (0,0))', '"A;', "name of a variable"),
            ('("S", (0,0)): ("", (0,0))', '""', "empty"),
            ('("S", (0,0)): ("a\x1b", (0,0))', '"a', "control"),
            (f'("S", (0,0)): ("{"a" * 251}", (0,0))', '"a', "250 bytes"),
            ('("S", (0,0)): ("d, (0,0))', '"d', "never closed"),
            ('("S", (0,0)) ("d", (0,0))', '("d', "`:`"),
            ('("S", (0,0)): ("d", (0.5,0))', "0.5", "whole"),
            ('("S", (-1,0)): ("d", (2147483647,0))', '("d', "32-bit"),
            (f"{ONE_CELL} (0, 9223372036854775808; 0)", "92", "64 bits"),
            (f"{ONE_CELL} (0, 1; ∞)", "∞", "infinite"),
            (f"{ONE_CELL} (0, (1,1); (1,2,3))", "(1,2", "3 numbers"),
            (f"{ONE_CELL} (0, 0; ({'0,' * 1000}0))", "(0,0,", "1000 counters"),
            (f"{ONE_CELL} (0, 0; 1) weight 2", "weight", "end of the rule"),
        ]:
            with self.subTest(line[:60]):
                done = self.bcsg("import", self.write("r.txt", f"{ONE_CELL}\n{line}\n").name, status=1)
                self.assertRegex(done.err, rf"^r.txt:2:{line.index(place) + 1}: error: .*{words}")
                self.assertEqual((done.out, done.err.count(": error: ")), ("", 1))

    def test_files_that_are_no_listing(self):
        for content, words in [("\n\t\n", "no rule"), (b"\x89PNG\0\0\0", "not a text file"),
                               (f"{ONE_CELL}\n" * 20001, ":20001:1: error: a grammar has at most")]:
            self.assertIn(words, self.bcsg("import", "-", stdin=content, status=1).err)
        self.assertIn("missing.txt", self.bcsg("import", "missing.txt", status=1).err)

    def test_a_mutated_listing_is_refused_or_passes_check(self):
        chooser, statuses = random.Random(1), set()
        for _ in range(150):
            text = list("".join(chooser.sample(LETTER_E.splitlines(keepends=True), 2)))
            for _ in range(chooser.randint(1, 2)):
                at = chooser.randrange(len(text))
                text[at:at + chooser.randint(0, 1)] = chooser.choice(["", *'()",;:.-∞9Aé\\ \n'])
            done = self.bcsg("import", "-", stdin="".join(text), status=(0, 1))
            statuses.add(done.status)
            if done.status == 0:
                self.check(done.out)
            else:
                self.assertRegex(done.err, r"<stdin>:\d+:\d+: error: ")
        self.assertEqual(statuses, {0, 1})

    def test_the_output_is_whole_or_untouched(self):
        output = self.write("out.bcsg", "old")
        self.bcsg("import", "-", "-o", output, stdin=f"{ONE_CELL}\n(", status=1)
        self.assertEqual(output.read_text(), "old")
        self.assertEqual(self.bcsg("import", "-", "-o", output, stdin=ONE_CELL).out, "")
        self.assertEqual(output.read_text(), "start S;\n\nS -> d;\n")
        self.assertEqual(list(self.folder.iterdir()), [output])

    def test_the_input_is_never_overwritten(self):
        listing = self.write("rules.txt", ONE_CELL)
        (self.folder / "link.txt").symlink_to(listing)
        for name in "./rules.txt", "link.txt":
            self.assertIn("overwrite", self.bcsg("import", "rules.txt", "-o", name, status=2).err)
        self.assertEqual(listing.read_text(), ONE_CELL)

    def test_usage_names_the_operand(self):
        for line in ["--help"], ["import", "--help"], ["help", "import"]:
            self.assertIn("import RULES.txt", self.bcsg(*line).out)
        self.assertIn("import RULES.txt", self.bcsg("import", status=2).err)
