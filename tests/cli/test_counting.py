"""The statements of docs/counting.md. tests/properties/test_counts.py checks the answers on random
grammars; here are known sequences, the methods, the formats and the guards."""

import json
import os
import re
import subprocess
from collections import Counter
from math import comb, factorial

from properties.agreement import MOST_DEVIATIONS, misfit
from support import BCSG, CASES, Case, environment

AMBIGUOUS, DYCK, KEYS, MOUNTAINS, RED_TREE, SNAKE = (
    CASES / f"{name}.bcsg" for name in ("dyck-ambiguous", "dyck", "keys", "mountains", "red-tree", "snake"))
TREES, AUTOMATON, LISTING = "derivation trees", "automaton", "listing"
TWO_TURNS = "space plane; S -> T T[2,0]; T -> square | circle | T[rotate(180)];"
OCTANTS = CASES / "voxel-crack.bcsg"


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def motzkin(n):
    return sum(comb(n, 2 * k) * catalan(k) for k in range(n // 2 + 1))


def fibonacci(n):
    return sum(comb(n - 1 - k, k) for k in range((n + 1) // 2))


class Counting(Case):
    def enumerate(self, grammar, *options, **how):
        return self.bcsg("enumerate", self.grammar_file(grammar), *options, **how)

    def assert_count(self, grammar, options, expected, method):
        done = self.enumerate(grammar, "--count", "--stats", *options.split())
        self.assertEqual((int(done.out), re.search("^method: ([a-z ]+)", done.err, re.M)[1]), (expected, method))

    def assert_table(self, grammar, expected, method):
        done = self.enumerate(grammar, "--count", "--table", "--stats", "--length", f"0..{len(expected) - 1}")
        self.assertEqual(done.out, "".join(f"{length} {count}\n" for length, count in enumerate(expected)))
        self.assertIn(f"method: {method}:", done.err)


class Sequences(Counting):
    def test_catalan_numbers(self):
        self.assert_count(MOUNTAINS, "-D n=150", catalan(150), AUTOMATON)
        self.assert_count(DYCK, "--length 300", catalan(150), TREES)
        self.assert_count(DYCK, "--steps 201", sum(map(catalan, range(101))), TREES)
        self.assert_count(AMBIGUOUS, "--length 12", catalan(6), LISTING)
        self.assert_count(RED_TREE, "-D n=60 -D r=20", catalan(59) * comb(60, 20), TREES)

    def test_binomials(self):
        self.assert_count(KEYS, "-D n=300 -D k=30", comb(300, 30), AUTOMATON)
        bars = "bag left = 40; accept left == 0; start for i in 1..10 { C[i,0] }; C -> d C[0,1] do left -= 1 | ε;"
        self.assert_count(bars, "", comb(49, 9), AUTOMATON)

    def test_motzkin_numbers(self):
        self.assert_table("space word; M -> ε | f M | u M d M;", [motzkin(n) for n in range(80)], TREES)
        paths = "P -> u P[1,1] | f P[1,0] | d P[1,-1] if y > 0 | ε if y == 0;"
        self.assert_table(paths, [motzkin(n) for n in range(80)], AUTOMATON)

    def test_schroeder_numbers(self):
        expected = sum(comb(50 + k, 2 * k) * catalan(k) for k in range(51))
        words = "space word; bag n; accept n == 50; S -> ε | f S do n += 1 | u S d S do n += 1;"
        self.assert_count(words, "", expected, TREES)
        paths = "avoid outside(0,0, 100,100); P -> u P[1,1] | d P[1,-1] | f P[2,0] | ε if x == 100 and y == 0;"
        self.assert_count(paths, "", expected, AUTOMATON)

    def test_delannoy_numbers(self):
        paths = "avoid outside(0,0, 40,40); P -> d P[1,0] | d P[0,1] | d P[1,1] | d if x == 40 and y == 40;"
        self.assert_count(paths, "", sum(comb(40, k) * comb(40 + k, k) for k in range(41)), AUTOMATON)

    def test_fibonacci_words_however_ambiguous(self):
        expected = [fibonacci(n + 2) for n in range(120)]
        self.assert_table("space word; S -> a S | b a S | b | ε;", expected, TREES)
        self.assert_table("space word; S -> a S | a a S | b a S | b | T | ε; T -> S;", expected, AUTOMATON)

    def test_palindromes(self):
        grammar = "space word; S -> a S a | b S b | a | b | ε;"
        self.assert_table(grammar, [2 ** ((n + 1) // 2) for n in range(150)], TREES)

    def test_an_inherently_ambiguous_language(self):
        """a^i b^j c^k with i = j or j = k."""
        grammar = "space word; S -> X C | A Y; X -> a X b | ε; Y -> b Y c | ε; A -> a A | ε; C -> c C | ε;"
        self.assert_table(grammar, [2 * (n // 2 + 1) - (n % 3 == 0) for n in range(40)], AUTOMATON)

    def test_ternary_trees_whose_leaves_wait(self):
        grammar = "space word; bag n; T -> f T T T when n < 60 do n += 1 | x when n == 60;"
        self.assert_count(grammar, "", comb(180, 60) // 121, TREES)

    def test_standard_young_tableaux_of_three_rows(self):
        grammar = """space word; bag n, ab, bc; accept n == 20, ab == 0, bc == 0;
            S -> a S do n += 1, ab += 1 | b S when ab > 0 do ab -= 1, bc += 1 | c S when bc > 0 do bc -= 1 | ε;"""
        self.assert_count(grammar, "", 2 * factorial(60) // (factorial(20) * factorial(21) * factorial(22)), TREES)

    def test_self_avoiding_walks_are_listed(self):
        """OEIS A001411. Each cell says which way the walk left it."""
        walks = "avoid present; H -> e H[1,0] | n H[0,1] | w H[-1,0] | s H[0,-1] | ε;"
        self.assert_table(walks, [1, 4, 12, 36, 100, 284, 780, 2172], LISTING)

    def test_polyominoes_are_listed(self):
        """OEIS A001168: fixed ones, each with the first cell of its lowest row at the origin."""
        grammar = "C -> C C[1,0] | C C[0,1] | C C[-1,0] if y > 0 | C C[0,-1] if y > 1 or y == 1 and x > 0 | d;"
        self.assert_table(grammar, [0, 1, 2, 6, 19, 63], LISTING)


class Methods(Counting):
    def test_cells_that_overlap_are_one_form(self):
        self.assert_count("S -> d S[1,0] | d d[1,0] S[1,0] | d[-1,0] S[1,0] | ε;", "--length 1", 2, AUTOMATON)

    def test_what_keeps_a_grammar_from_a_table_is_named(self):
        for grammar, options, obstacle in (
                (SNAKE, ["-D", "moves=2"], "looks at other cells"),
                ("S -> d S[1,0] | d S[-1,0] | ε;", [], "one direction"),
                (CASES / "anbncn.bcsg", [], "order of the steps"),
                ("start A B[0,1]; A -> C[1,0]; B -> C[1,-1]; C -> d | e;", [], "may meet in one cell"),
                (TWO_TURNS, [], "only words and grids"),
                (DYCK, ["--forms"], "--forms")):
            done = self.enumerate(grammar, "--count", "--stats", "--steps", 4, *options)
            self.assertRegex(done.err, f"method: listing: .*{obstacle}")

    def test_stop_steps_bounds_a_count(self):
        grammar = "space word; stop steps 100; S -> a S | b S | ε;"
        self.assert_count(grammar, "", 2**100 - 1, TREES)
        self.assert_count(grammar, "--steps 101", 2**101 - 1, TREES)

    def test_an_endless_language_is_said_to_be(self):
        for grammar in DYCK, "S -> d S[1,0] | d;", "space word; bag n; S -> a S do n += 1 | b when n > 2;":
            self.assertIn("endlessly many", self.enumerate(grammar, "--count", status=4).err)
        self.assert_count("S -> d | e T; T -> d T[1,0] when n > 0 | d T[1,0] | ε when n > 0; bag n;", "", 1, AUTOMATON)

    def test_accept_alone_ends_a_listing(self):
        walks = "bag n; accept n == 9; S -> d S[1,0] do n += 1 | d S[-1,0] do n += 1 | ε;"
        self.assert_count(walks, "", 32, LISTING)

    def test_an_overflow_is_no_count(self):
        grammar = "space word; bag n; S -> a S when n >= 0 do n += 2^53 | b S when n < 0 do n -= 1 | ε;"
        self.assertIn("overflow", self.enumerate(grammar, "--count", status=4).err)


class Lengths(Counting):
    def test_shorter_forms_come_first(self):
        late = "space word; S -> a a a | T; T -> U; U -> V | b b; V -> c;"
        self.assertEqual(self.enumerate(late).out.split(), ["aaa", "bb", "c"])
        self.assertEqual(self.enumerate(late, "--length", "1..3").out.split(), ["c", "bb", "aaa"])
        self.assertEqual(self.enumerate(late, "--length", 2).out.split(), ["bb"])
        self.assertIn("of that length", self.enumerate(late, "--length", 4).err)

    def test_it_ends_on_empty_rules_and_unit_cycles(self):
        grammar = "space word; S -> S S S | T | ε; T -> S | T T U; U -> a | ε;"
        self.assertEqual(self.enumerate(grammar, "--length", "0..3").out, "\na\naa\naaa\n")
        many = "space word; start for i in 1..40 { A }; A -> a | ε;"
        self.assertEqual(self.enumerate(many, "--length", "0..2").out, "\na\naa\n")

    def test_a_counter_past_its_bounds_ends_the_search_and_is_shown_as_it_is(self):
        grammar = "space word; bag n; S -> S do n += 5 | a when n > 1;"
        self.assertEqual(self.enumerate(grammar, "--length", 1, "--format", "json").json_lines()[0]["bag"], [5])
        self.enumerate(grammar, "--length", 1, "-o", "%d.json")
        self.assertEqual(json.loads((self.folder / "1.json").read_text())["bag"], [5])

    def test_every_space_has_lengths(self):
        for grammar, steps in (TWO_TURNS, 6), (OCTANTS, 2), (CASES / "inlay.bcsg", 2):
            listing = ("--forms", "--steps", steps, "--format", "json")
            lengths = sorted(len(line["form"]) for line in self.enumerate(grammar, *listing).json_lines())
            some = self.enumerate(grammar, *listing, "--length", f"{lengths[1]}..{lengths[-1]}").json_lines()
            self.assertEqual([len(line["form"]) for line in some], [n for n in lengths if n >= lengths[1]])

    def test_a_reader_that_leaves_ends_an_endless_listing(self):
        for options in [], ["--length", "0..1000"]:
            with subprocess.Popen([BCSG, "enumerate", DYCK, *options], env=environment(),
                                  stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
                self.assertEqual([process.stdout.readline() for _ in range(2)], [b"\n", b"()\n"])
                process.stdout.close()
                self.assertEqual(process.stderr.read(), b"")


class Uniform(Counting):
    def assert_even(self, grammar, *options):
        listed = self.enumerate(grammar, "--format", "json", *options).json_lines()
        forms = [json.dumps(line["form"]) for line in listed]
        self.assertGreater(len(forms), 2)
        drawn = self.derive_all(grammar, "--uniform", "--seeds", f"1..{40 * len(forms)}", *options)
        seen = Counter(json.dumps(result["form"]) for result in drawn)
        self.assertEqual(set(seen), set(forms))
        self.assertLess(misfit(seen, dict.fromkeys(forms, 1 / len(forms))), MOST_DEVIATIONS)

    def test_forms_are_equally_likely(self):
        self.assert_even(MOUNTAINS)
        self.assert_even(RED_TREE, "-D", "n=4")
        self.assert_even(AMBIGUOUS, "--length", "0..8")
        self.assert_even(SNAKE, "-D", "moves=3")
        self.assert_even("space word; bag n; T -> f T T when n < 4 do n += 1 | x when n == 4;")

    def test_forms_of_the_other_spaces_are_equally_likely(self):
        self.assert_even("space plane; S -> T T[2,0]; T -> square | circle weight 9;")
        self.assert_even("""space lines; figure t = polygon(0,0, 2,0, 0,1); start t m;
                            t m -> t line(0,0, 5,5) | t line(0,0, 6,5) | t line(0,0, 7,5) weight 9;""")
        self.assert_even("space voxels; S -> T T[2,0,0]; T -> a | b weight 9;")

    def test_a_count_beyond_64_bits_is_drawn_from_evenly(self):
        words = self.run_grammar("space word; S -> a S weight 9 | b S | c S | ε;", "--uniform", "--length", 90,
                                 "--seeds", "1..600").out.split()
        for at in 0, 44, 88:
            seen = Counter(word[at:at + 2] for word in words)
            self.assertLess(misfit(seen, {a + b: 1 / 9 for a in "abc" for b in "abc"}), MOST_DEVIATIONS)

    def test_a_seed_has_one_form_and_its_trace_replays(self):
        for grammar, *options in (MOUNTAINS, "-D", "n=40"), (DYCK, "--length", 60), (AMBIGUOUS, "--steps", 9):
            gallery = [self.derive_all(grammar, "--uniform", "--seeds", "5..24", "--jobs", jobs, *options)
                       for jobs in (1, 3)]
            self.assertEqual(gallery[0], gallery[1])
            alone = self.derive(grammar, "--uniform", "--seed", 9, "--trace", "t.jsonl", *options)
            self.assertEqual(alone, gallery[0][4])
            self.assertEqual(self.bcsg("run", grammar, "--replay", "t.jsonl", "--format", "json").json_lines(), [alone])

    def test_frames_lead_to_the_form(self):
        form = self.run_grammar(MOUNTAINS, "--uniform").out
        self.run_grammar(MOUNTAINS, "--uniform", "--frames", "0:11:11", "-o", "%d.txt")
        self.assertEqual([(self.folder / f"{step}.txt").read_text() for step in (0, 11)], ["P\n", form])

    def test_nothing_or_endlessly_much_to_draw_from(self):
        for grammar in DYCK, AMBIGUOUS:
            done = self.run_grammar(grammar, "--uniform", "--length", 5, status=3)
            self.assertIn("no complete form of that length", done.err)
        self.assertIn("--length", self.run_grammar(DYCK, "--uniform", status=4).err)


class Guards(Counting):
    def test_a_table_that_would_not_fit_is_refused_with_its_size(self):
        done = self.enumerate(MOUNTAINS, "--count", "-D", "n=1e6", status=4)
        self.assertRegex(done.err, r"first \d{6} states, it would take at least \d+ [GT]iB\n  --max-memory")
        done = self.run_grammar(MOUNTAINS, "--uniform", "-D", "n=300", "--max-memory", "5M", "-o", "m.txt", status=4)
        self.assertRegex(done.err, r"has 45451 states, and would take \d+ KiB")
        self.assertEqual(os.listdir(self.folder), [])

    def test_the_guards_hold_while_a_table_is_made(self):
        for guard in ("--max-steps", 500), ("--max-memory", "1M"), ("--timeout", 0.01):
            done = self.enumerate(DYCK, "--count", "--length", "0..1000000", *guard, status=4)
            self.assertEqual(done.out, "")
            self.assertIn(guard[0], done.err)
