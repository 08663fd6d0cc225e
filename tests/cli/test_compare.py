"""`compare`: a line for each grammar, and no difference that `member` has not proved."""

import os

from support import BCSG, CASES, Case

DYCK = 'space word; S -> "(" S ")" S | ε;'
NESTED = 'space word; S -> "(" S ")" | ε;'
ENDLESS = 'space word; bag n; S -> "(" S ")" S | ε | A; A -> A do n += 1 | A do n -= 1 | a when n == 1e15;'


class Compare(Case):
    def compare(self, *arguments, status=0, **how):
        """Each argument with an arrow in it is written to a file: a.bcsg, b.bcsg and so on."""
        words = [self.write(f"{chr(97 + nth)}.bcsg", each).name if "->" in str(each) else each
                 for nth, each in enumerate(arguments)]
        return self.bcsg("compare", *words, status=status, **how)

    def test_equal_languages_agree_on_catalan_many_words(self):
        ambiguous = (CASES / "dyck-ambiguous.bcsg").read_text()
        self.assertEqual(self.compare(DYCK, ambiguous).out, "b.bcsg: agrees: 23 forms of 0 to 8 items\n")
        self.assertEqual(self.compare(DYCK, ambiguous, "--length", 10).out, "b.bcsg: agrees: 42 forms of 10 items\n")
        self.assertIn("neither has a form", self.compare(DYCK, NESTED, "--length", 3).out)

    def test_a_shortest_difference_is_named_with_its_owner(self):
        self.assertEqual(self.compare(DYCK, NESTED, status=3).out, "b.bcsg: differs: only a.bcsg has '()()'\n")
        self.assertEqual(self.compare(NESTED, DYCK, status=3).out, "b.bcsg: differs: only b.bcsg has '()()'\n")
        self.assertIn("has the empty word", self.compare(DYCK, 'space word; S -> "(" ")";', status=3).out)
        self.assertIn("b.bcsg has 'a bc'", self.compare("space word; S -> ab c;", "space word; S -> ab c | a bc;",
                                                        status=3).out)
        self.compare(DYCK, NESTED, "--length", "0..3")

    def test_a_bound_on_steps_gives_no_false_difference(self):
        quick, slow = "space word; S -> a S | b S | ε;", "space word; S -> A S | ε; A -> B; B -> a | b;"
        self.assertEqual(self.compare(quick, slow, "--steps", 6).out, "b.bcsg: agrees: 63 forms within 6 steps\n")
        self.compare(slow, quick, "--steps", 3)
        self.compare(quick, slow + "stop steps 2;", "--length", "0..3")
        self.assertIn("'aaa'", self.compare("space word; S -> ε | a | a a;", "space word; stop steps 1; S -> a S | ε;",
                                            status=3).out)

    def test_the_order_of_labels_does_not_matter_in_any_space(self):
        for space, one, other, wrong in (
                ("grid", "a b c[1,0]", "c[1,0] b a", "a b c[2,0]"),
                ("voxels", "a b[1,0,0]", "b[1,0,0] a", "b a[1,0,0]"),
                ("plane", "square[rotate(30), rotate(60)]", "square[rotate(90)]", "square"),
                ("lines", "line(0,0,2,0) p q[1,0]", "q[1,0] p line(0,0,1,0) line(1,0,2,0)", "line(0,0,2,0) p")):
            done = self.compare(*(f"space {space}; S -> {right};" for right in (one, other, wrong)), status=3)
            self.assertRegex(done.out, r"^b.bcsg: agrees: 1 form .*\nc.bcsg: differs: only \w.bcsg has \[.*\]\n$")

    def test_a_broken_or_endless_grammar_does_not_stop_the_rest(self):
        done = self.compare(DYCK, "space word; S -> (;", "absent.bcsg", "S -> d;", ENDLESS, NESTED, DYCK,
                            "--max-steps", 20000, status=1)
        for line, pattern in zip(done.out.splitlines(), (
                "b.bcsg: failed: 1:18: error", "absent.bcsg: failed: cannot read", "d.bcsg: failed: .*`space word;`",
                "e.bcsg: undecided: .*step limit", "f.bcsg: differs", "g.bcsg: agrees"), strict=True):
            self.assertRegex(line, pattern)
        self.compare(DYCK, ENDLESS, DYCK, "--max-steps", 20000, status=4)
        self.assertNotIn("agrees", self.compare(DYCK, DYCK, ENDLESS, NESTED, "--max-steps", 20000, "--quiet",
                                                status=3).out)

    def test_an_endless_grammar_can_still_be_shown_to_differ(self):
        done = self.compare(DYCK, ENDLESS.replace("| ε", ""), "--max-steps", 20000, status=3)
        self.assertIn("only a.bcsg has the empty word", done.out)

    def test_the_first_grammar_must_be_sound_and_listed(self):
        self.assertIn("a.bcsg:1:18: error", self.compare("space word; S -> (;", DYCK, status=1).err)
        self.assertIn("smaller --length", self.compare(ENDLESS, DYCK, "--max-steps", 20000, status=4).err)

    def test_params_are_set_in_every_grammar(self):
        row = "space word; param n = 1; start for i in 1..n { A }; A -> a;"
        self.compare(row, row.replace("n = 1", "n = 2"), status=3)
        self.compare(row, row.replace("n = 1", "n = 2"), "-Dn=3")
        self.assertIn("failed", self.compare(row, "space word; S -> a;", "-Dn=1", status=1).out)

    def test_textbook_grammars_and_standard_input_leave_no_files(self):
        (self.folder / "tmp").mkdir()
        self.write("book.txt", "S → aSb | λ\r\n".encode("utf-16"))
        self.write("rules.bnf", '<s> ::= "a" <s> "b" | "a" "b"\n')
        done = self.compare("book.txt", "space word; S -> a S b | ε;", "rules.bnf", "-", status=3,
                            stdin="space word; S -> ε | a S b;", env={"TMPDIR": self.folder / "tmp"})
        self.assertEqual([line.split(": ")[1] for line in done.out.splitlines()], ["agrees", "differs", "agrees"])
        self.assertEqual(os.listdir(self.folder / "tmp"), [])

    def test_names_and_labels_stay_text(self):
        self.write("-$(touch x) 'a\n.bcsg", NESTED)
        done = self.compare(DYCK, "--", "-$(touch x) 'a\n.bcsg", status=3)
        self.assertEqual(done.out, "-$(touch x) 'a .bcsg: differs: only a.bcsg has '()()'\n")
        self.assertFalse((self.folder / "x").exists())

    def test_a_verdict_that_cannot_be_written_is_a_fault(self):
        name = self.grammar_file(DYCK)
        done = self.execute("sh", "-c", '"$0" compare "$1" "$1" > /dev/full', BCSG, name, status=1)
        self.assertIn("standard output", done.err)

    def test_wrong_command_lines(self):
        for line in [], [DYCK], ["-", "-"], [DYCK, DYCK, "--length", "3..1"], [DYCK, DYCK, "--seed", 1]:
            self.compare(*line, status=2)
