"""`member` on words that only parsing can decide, what it says of a no, and --word, --forms and -o."""

import json
from xml.etree import ElementTree

from support import CASES, Case

SUMS = 'space word; E -> E "+" T | T; T -> T "*" F | F; F -> "(" E ")" | id;'
BALANCE = "space word; bag n; accept n == 0; S -> S S | a do n += 1 | b do n -= 1 | ε;"
AMBIGUOUS = CASES / "dyck-ambiguous.bcsg"
ANBNCN = CASES / "anbncn.bcsg"


class Member(Case):
    def member(self, grammar, word, *options, status=0):
        return self.bcsg("member", self.grammar_file(grammar), f"--word={word}", *options, status=status)

    def replay(self, grammar, *options):
        return self.bcsg("run", self.grammar_file(grammar), "--replay", "t.jsonl", *options).out


class Parsing(Member):
    def test_long_words_replay(self):
        for grammar, word in ((SUMS, "(id+id)*" * 350 + "id"), (AMBIGUOUS, "(" * 100 + "()" * 50 + ")" * 100),
                              (ANBNCN, "a" * 300 + "b" * 300 + "c" * 300), (BALANCE, "aabbba" * 10)):
            self.member(grammar, word, "--trace", "t.jsonl")
            self.assertEqual(self.replay(grammar).replace(" ", ""), word + "\n")

    def test_the_derivation_is_a_shortest(self):
        # A step for each pair and for each empty inside, and one less than there are pairs to join them.
        self.assertIn("complete after 119 steps", self.member(AMBIGUOUS, "()" * 40).out)
        self.member(AMBIGUOUS, "()" * 40, "--steps", 119)
        self.assertIn("undecided", self.member(AMBIGUOUS, "()" * 40, "--steps", 118, status=4).err)

    def test_right_recursion_takes_little_memory(self):
        self.member("space word; S -> a S | ε;", "a" * 20000, "--max-memory", "32M", "--quiet")

    def test_a_wrong_sum_is_a_no_among_endless_derivations(self):
        for word in "a", "ab" * 20 + "b":
            self.assertIn("add up", self.member(BALANCE, word, status=3).err)
        capped = 'space word; bag n; S -> S S | "(" S ")" when n < 20 do n += 1 | ε;'
        self.member(capped, "(())" * 10)
        self.member(capped, "(())" * 10 + "()", status=3)

    def test_a_wrong_order_is_a_no(self):
        self.assertIn("in any order", self.member(ANBNCN, "a" * 300 + "b" * 300 + "c" * 299, status=3).err)

    def test_a_tree_that_the_bag_needs_fired_from_the_right(self):
        grammar = """space word; bag n; start A B;
                     A -> a A when n > 0 do n -= 1 | ε when n == 0; B -> b B do n += 1 | ε;"""
        self.member(grammar, "aaabbb", "--trace", "t.jsonl")
        self.assertEqual(self.replay(grammar), "aaabbb\n")
        self.member(grammar, "aaaabbb", status=3)

    def test_params_decide_the_start_and_the_rules(self):
        grammar = "space word; param n = 2; start for i in 1..n { S }; S -> S S | ε | a | b if n > 2;"
        self.member(grammar, "ab", status=3)
        self.member(grammar, "ab", "-Dn=3")
        self.member(grammar, "a", "-Dn=0", status=3)

    def test_a_derivation_too_long_to_make_is_refused_at_once(self):
        grammar = "space word;" + "".join(f"A{i} -> A{i + 1} A{i + 1};" for i in range(40)) + "A40 -> ε;"
        self.assertIn("--max-steps", self.member(grammar, "", status=4).err)

    def test_guards_hold_while_parsing(self):
        for guard in ("--timeout", 0.05), ("--max-memory", "1M"):
            self.assertIn(guard[0], self.member(AMBIGUOUS, "()" * 20000, *guard, status=4).err)


class Denials(Member):
    def test_a_no_says_how_far_the_word_could_be_read(self):
        self.assertEqual(self.member(SUMS, "id + id ) * id", status=3).err.splitlines(), [
            "bcsg: not a member: 3 of 6 symbols can be read, but ')' cannot come next (line 1, column 9)",
            "  id + id ) * id",
            "          ^",
            "  expected '+', '*' or the end of the word"])
        self.assertRegex(self.member(SUMS, "(id*", status=3).err, r"(?s)ends too soon.*expected '\(' or 'id'")
        self.assertIn("cannot come first", self.member(SUMS, "+", status=3).err)
        self.assertIn("line 2, column 2", self.member(SUMS, "id+\n(+", status=3).err)
        self.assertIn("the empty word", self.member(SUMS, "", status=3).err)

    def test_a_rule_that_never_finishes_reads_nothing(self):
        self.assertIn("1 of 3", self.member("space word; S -> a b L | a c; L -> b L;", "abb", status=3).err)
        self.assertIn("language is empty", self.member("space word; S -> a S;", "aa", status=3).err)

    def test_the_split_that_gets_furthest_is_shown(self):
        grammar = 'space word; S -> "ab" "ab" | "a" "b" "c" "c";'
        self.assertIn("column 4", self.member(grammar, "abca", status=3).err)

    def test_a_form_of_another_space_is_a_no(self):
        self.member(BALANCE, '[{"label": "a", "at": [0, 0]}, {"label": "b", "at": [1, 0]}]', status=3)


class Options(Member):
    def test_a_word_is_read_as_a_file_is(self):
        self.member("space word; S -> é S | ε;", "e\u0301é")
        for empty in "", "ε":
            self.member(AMBIGUOUS, empty)
        self.member("S -> d d[1,0] d[0,1];", "d.\ndd")
        self.assertIn("not both", self.member(SUMS, "id", "form.txt", status=2).err)

    def test_forms_have_variables_and_any_bag(self):
        self.member(SUMS, "E+T*(E)", status=3)
        self.assertIn("stopped after 3 steps", self.member(SUMS, "E+T*(E)", "--forms", "--trace", "-").out)
        self.member(SUMS, "E+T*(E)", "--forms", "--trace", "t.jsonl")
        self.assertEqual(self.replay(SUMS), "E + T * ( E )\n")
        self.assertIn("expected", self.member(SUMS, "T+E", "--forms", status=3).err)
        self.member(BALANCE, "a", "--forms", "-o", "tree.svg")
        self.member(ANBNCN, "aAbBC", "--forms", status=3)

    def test_a_name_of_both_kinds_is_never_a_false_no(self):
        self.member('space word; S -> a A | "A"; A -> b;', "aA", "--forms", status=(0, 4))

    def test_every_form_that_enumerate_reaches_is_a_member_in_every_space(self):
        for grammar, stranger in (
                ("Stem -> d Stem[1,0] Seed[0,1] | e; Seed -> e;", [{"label": "Seed", "at": [0, 0]}]),
                ("space plane; S -> square A(2)[1,0] S[0,1]; A(n) -> circle;",
                 [{"label": "S", "matrix": [1, 0, 0, 1, 5, 5]}]),
                ("space voxels; bag n; S -> b S[1,0,0] when n < 4 do n += 1 | c;",
                 [{"label": "S", "at": [3, 0, 0], "size": 1}]),
                ("space lines; start square M; M -> line(0,0,1,1) N[1,0]; N -> ε;", [{"label": "N", "at": [7, 7]}])):
            name = self.grammar_file(grammar)
            for result in self.bcsg("enumerate", name, "--forms", "--steps", 2, "--format", "json").json_lines():
                done = self.member(grammar, json.dumps(result), "--forms")
                self.assertIn(f"after {result['steps']} step", done.out)
            self.member(grammar, json.dumps(stranger), "--forms", status=3)

    def test_a_grid_in_text_shows_its_variables(self):
        grammar = "Stem -> d Stem[1,0] Seed[0,1] | e; Seed -> e;"
        for text in self.bcsg("enumerate", self.grammar_file(grammar), "--forms", "--steps", 2).out.split("\n\n"):
            self.member(grammar, text, "--forms")

    def test_the_picture_is_the_derivation_tree(self):
        self.assertIn("complete after", self.member(SUMS, "id*id", "-o", "tree.svg").out)
        texts = ElementTree.parse(self.folder / "tree.svg").iter("{http://www.w3.org/2000/svg}text")
        self.assertEqual(sorted(text.text for text in texts), ["*", "E", "F", "F", "T", "T", "id", "id"])
        for name, opening in ("tree.png", b"\x89PNG"), ("tree.pdf", b"%PDF"):
            self.member(SUMS, "id", "-o", name)
            self.assertTrue((self.folder / name).read_bytes().startswith(opening))
        self.assertTrue(self.member(SUMS, "id", "--format", "svg").out.rstrip().endswith("</svg>"))

    def test_a_no_leaves_the_picture_as_it_was(self):
        kept = self.write("tree.svg", "earlier")
        self.member(SUMS, "id+", "-o", "tree.svg", status=3)
        self.assertEqual(kept.read_text(), "earlier")

    def test_options_that_do_not_go_together(self):
        for line in ("enumerate --table --count", "enumerate --table --length 1..2", "run --length 2",
                     "run --uniform --steer", "run --uniform --search", "run --uniform --apply E.1",
                     "run --uniform --replay t.jsonl", "run --uniform --attempts 2", "run --uniform --select random",
                     "run --steer --search", "run --steer --apply E.1", "run --steer --replay t.jsonl"):
            command, *options = line.split()
            self.assertIn(options[0], self.bcsg(command, self.grammar_file(SUMS), *options, status=2).err)
