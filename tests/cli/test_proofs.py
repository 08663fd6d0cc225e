"""The statements of docs/proofs.md. tests/properties/test_proofs.py checks the answers on random
grammars; here are the known results, what could make a proof unsound, and wrong claims."""

from support import CASES, Case

ANBNCN, E, FREE_E, KEYS, MOUNTAINS, RED_TREE = (CASES / f"{name}.bcsg" for name in (
    "anbncn", "letter-e-bag", "letter-e-free", "keys", "mountains", "red-tree"))
SMALL = "--max-steps", 500


class Proofs(Case):
    def verify(self, grammar, *options, **how):
        return self.bcsg("verify", self.grammar_file(grammar), *options, **how)

    def proves(self, grammar, *options):
        done = self.verify(grammar, *options, "--stats")
        self.assertIn("method: invariant", done.err)
        return done.out

    def refutes(self, grammar, *options):
        """The rules of the derivation, and the message."""
        done = self.verify(grammar, *options, "--trace", "t.jsonl", status=3)
        return [step["rule"] for step in self.trace("t.jsonl")], done.err


class KnownResults(Proofs):
    def test_every_e_is_regular(self):
        self.assertIn("One of these 7 cases", self.proves(E))
        self.assertIn("fired(14) == b1 + b3", self.proves(
            E, "--claim", "fired(14) == fired(20) and fired(20) == fired(22) and fired(16) == fired(18)"))
        self.proves(E, "--claim", "count(d) == 6 + 3*fired(14) + 2*fired(16)")
        rules, said = self.refutes(FREE_E, "--claim", "fired(3) == fired(11)")
        self.assertEqual(len(rules), 7)
        self.assertRegex(said, r"fired\(3\) = (1, fired\(11\) = 0|0, fired\(11\) = 1)")

    def test_a_long_counterexample_replays(self):
        self.proves(ANBNCN, "--claim", "count(a) == count(b) and count(b) == count(c)")
        self.assertEqual(len(self.refutes(ANBNCN, "--claim", "count(a) < 30")[0]), 90)
        self.assertEqual(self.bcsg("run", ANBNCN, "--replay", "t.jsonl").out, "a" * 30 + "b" * 30 + "c" * 30 + "\n")

    def test_a_dead_end_far_beyond_any_listing(self):
        grammar = "space word; bag n; S -> a S when n < 5000 do n += 1 | b S when n < 5000 do n += 1 | c when n < 5000;"
        self.assertEqual(len(self.refutes(grammar)[0]), 5000)

    def test_a_tree_has_one_more_leaf_than_forks(self):
        self.proves(RED_TREE, "--any", "n", "--any", "r", "--claim", 'count(x) + count(o) == n and count("(") == n - 1')
        self.proves("space word; T -> f T T | x;", "--claim", "count(x) == count(f) + 1 and fired(T) == 2*count(f) + 1")

    def test_parity(self):
        grammar = "space word; bag n; S -> a S do n += 2 | b S do n -= 4 | c;"
        self.proves(grammar, "--claim", "n != 1001")
        self.assertEqual(len(self.refutes(grammar, "--claim", "n != -6")[0]), 4)

    def test_a_claim_about_nothing_says_so(self):
        self.assertIn("no form is complete", self.proves(CASES / "dead-end.bcsg", "--claim", "fuel == 77"))

    def test_a_bound_narrows_a_claim(self):
        self.assertIn("of 89 steps or fewer", self.verify(ANBNCN, "--claim", "count(a) < 30", "--steps", 89).out)
        self.refutes(ANBNCN, "--claim", "count(a) < 3", "--steps", 9)
        self.assertEqual(self.verify(E, "--quiet").out, "")


class EveryValue(Proofs):
    def test_mountains(self):
        self.assertIn("for every whole n from 0 up", self.proves(MOUNTAINS, "--any", "n"))
        self.proves(MOUNTAINS, "--any", "n", "--claim", "count(u) == n and count(d) == n")

    def test_a_counterexample_names_its_value_and_replays(self):
        for value in 7, 200:
            rules, said = self.refutes(MOUNTAINS, "--any", "n", "--claim", f"count(u) != {value}")
            self.assertEqual(len(rules), 2 * value + 1)
            self.assertIn(f"this is for n = {value}", said)
        self.assertEqual(self.bcsg("run", MOUNTAINS, "--replay", "t.jsonl").out.count("u"), 200)

    def test_a_start_with_a_loop(self):
        self.proves(KEYS, "--any", "n", "--any", "k", "--claim", "count(key) == k and count(floor) == n - k")
        self.assertIn("n = 0", self.refutes(KEYS, "--any", "n")[1])
        piled = "param n = 1; start for i in 1..n { C[i % 3, 0] }; C -> d;"
        self.assertIn("n = 4", self.refutes(piled, "--any", "n", "--claim", "count(d) == n")[1])
        short = "space word; param n = 5; start for i in 2..n { C }; C -> d;"
        self.assertIn("n = 0", self.refutes(short, "--any", "n", "--claim", "count(d) == n - 1")[1])
        self.proves(short, "--any", "n", "--claim", "count(d) == n - 1 or n == 0 and count(d) == 0")

    def test_a_default_follows_the_free_param_unless_it_is_set(self):
        grammar = """space word; param n = 1, m = 2*n + 1; bag left = m;
                     S -> a S when left > 0 do left -= 1 | ε when left <= 0;"""
        self.proves(grammar, "--any", "n", "--claim", "count(a) == 2*n + 1 and m == count(a)")
        self.proves(grammar, "--any", "n", "-D", "m=4", "--claim", "count(a) == 4")

    def test_amounts_that_are_not_affine_stay_apart(self):
        grammar = "space word; param n = 0; bag a = n %% 7, b = %s; S -> x;"
        self.assertIn("(n % 7)", self.proves(grammar % "n % 7", "--any", "n", "--claim", "a == b"))
        self.assertIn("n = 7", self.refutes(grammar % "min(n, 7)", "--any", "n", "--claim", "a == b")[1])

    def test_a_value_that_the_grammar_refuses(self):
        said = self.verify("param n = 1; S -> d weight n | e;", "--any", "n", status=1).err
        self.assertRegex(said, "(?s)a weight must be.*this is for n = 0")

    def test_wrong_params(self):
        grammar = "param n = 1, a = 1, b = 1, c = 1, e = 1, ink = red; S -> d;"
        for options, cause in (("--any m", "unknown param 'm'"), ("--any ink", "a colour"),
                               ("--any n -D n=2", "-D sets n"),
                               ("--any n --any a --any b --any c --any e", "4 params at most")):
            self.assertIn(cause, self.verify(grammar, *options.split(), status=2).err)


class Soundness(Proofs):
    """In each, counting what the rules write would give a wrong yes."""

    def test_terminals_that_fall_on_one_cell(self):
        walk = "S -> d S[1,0] | d S[-1,0] | ε;"
        self.assertEqual(len(self.refutes(walk, "--claim", "count(d) == fired(S.1) + fired(S.2)")[0]), 4)
        self.assertIn("merged(d)", self.proves(walk, "--claim", "count(d) <= fired(S.1) + fired(S.2)"))
        self.refutes("S -> d S[1,0] under rotate | ε;", "--claim", "count(d) == fired(S.1)")

    def test_variables_that_fall_on_one_cell(self):
        grammar = """bag done, waiting = 2; accept done == 2; start A B[%d,0];
                     A -> C[1,0] do waiting -= 1; B -> C[-1,0] do waiting -= 1;
                     C -> d when waiting == 0 do done += 1;"""
        self.assertEqual(len(self.refutes(grammar % 2)[0]), 3)
        self.proves(grammar % 3)

    def test_a_condition_is_no_promise_of_a_choice(self):
        self.assertEqual(len(self.refutes("S -> d S[1,0] if x < 40 | d if x < 40;")[0]), 40)
        self.assertEqual(len(self.refutes("avoid outside(0,0, 5,0); S -> d S[1,0] if x >= 0 | S[1,0] if x < 0;")[0]), 5)
        self.refutes("param p = 0, q = p / p; S -> d if q < 1 | e if q >= 1;")
        self.assertIn("the `if` of rule S.1", self.proves("S -> d S[1,0] if x % 9 == 0 | e S[1,0] if x % 9 != 0;"))

    def test_a_stop_may_come_at_the_wrong_bag(self):
        grammar = "space word; bag open; accept open == 0; %s S -> a T do open += 1 | ε; T -> b S do open -= 1;"
        self.proves(grammar % "")
        for stop in "stop depth 41;", "stop steps 41;":
            self.assertEqual(len(self.refutes(grammar % stop)[0]), 41)
        self.refutes(grammar % "", "--depth", 3)
        self.assertIn("n = 5", self.refutes(grammar % "param n = 0; stop depth 2 + (n == 5);", "--any", "n")[1])

    def test_loops_on_the_right(self):
        grammar = "space plane; param n = 3; start A(0); A(k) -> for i in 1..%s { square } A(k + 1) | circle;"
        self.proves(grammar % "n", "--claim", "count(square) == 3 * fired(A.1)")
        self.assertEqual(len(self.refutes(grammar % "k", "--claim", "count(square) <= fired(A.1)")[0]), 5)
        self.proves(grammar % "k", "--claim", "count(circle) == 1")

    def test_counters_near_overflow(self):
        self.assertEqual(len(self.refutes("bag n; S -> S when n < 2^62 do n += 2^60;")[0]), 4)
        self.assertIn("overflow", self.verify("bag n; S -> S do n += 2^62 | d;", "--claim", "n >= 0", status=4).err)
        self.proves("param most = inf; bag n; S -> d S[1,0] when n < most do n += 1;")

    def test_lines_and_voxels(self):
        lines = "space lines; bag n; start square; grow: square -> square square[.5,.5] do n += 2;"
        self.proves(lines)
        self.proves(lines, "--claim", "n == 2 * fired(grow)")
        voxels = "space voxels; bag n; start S; S -> b S[1,0,0] when n < 3 do n += 1 | b when n > 1;"
        self.assertIn("Every form and bag", self.verify(voxels, "--claim", "count(b) >= 1").out)
        self.assertEqual(len(self.refutes(voxels, "--claim", "n == 2")[0]), 4)
        said = self.verify(voxels.replace("when n < 3", "").replace("when n > 1", ""), *SMALL, status=4).err
        self.assertIn("in the voxels space", said)

    def test_a_counterexample_beyond_the_guards_is_undecided(self):
        grammar = "space word; bag n; S -> a S when n < 1000000 do n += 1 | ε;"
        self.assertIn("undecided", self.verify(grammar, "--claim", "count(a) < 999999", *SMALL, status=4).err)


class Claims(Proofs):
    GRAMMAR = 'space word; param k = 3, half = 0.5, ink = red; bag größe = 2; S -> "a\\"b" é "+" do größe += k;'

    def test_notation(self):
        for claim in ("größe == k + 2", "-größe*2 < -(k)*3", "not größe < 5 and (k == 1 or k ≥ 3), 2 × k − 6 ≠ 1",
                      'count("a\\"b") + count( é ) + count("+") == 3*fired(S)', "0 == 1 and 0 == 1 or 1 == 1",
                      "k * größe == 15", "größe == 5", "gro\u0308ße\n==\t5"):
            self.verify(self.GRAMMAR, "--claim", claim)
            self.verify(self.GRAMMAR, "--claim", f"not ({claim})", status=3)

    def test_errors_point_at_their_place(self):
        for claim, column, cause in (
                ("k >", 4, "expected a number"), ("größe", 1, "compare it"), ("größe = 5", 7, "`==`"),
                ("größe == 5 ==", 12, "do not chain"), ("größe == 2.5", 10, "whole numbers"),
                ("größe / 2 == 1", 7, "no division"), ("größe * größe > 0", 1, "fixed number"),
                ("(größe > 1", 11, "expected `)`"), ("größe > 1) ", 10, "or the end"),
                ("(k > 1) + 1 > 0", 1, "a comparison"),
                ("k > 1 && k > 2", 7, "write `and`"), ("grösse > 1", 1, "did you mean 'größe'"),
                ("count(e) > 1", 7, "unknown label"), ('count("+) > 1', 7, "never closed"),
                ("fired(T) > 1", 7, "unknown rule"),
                ("abs(k) > 1", 1, "count(LABEL)"), ("half > 0", 1, "whole numbers"), ("ink > 0", 1, "a colour"),
                ("2k > 1", 2, "expected `*`"), ("k < 9007199254740993", 5, "2^53")):
            with self.subTest(claim):
                said = self.verify(self.GRAMMAR, "--claim", claim, status=2).err
                self.assertIn(cause, said)
                self.assertIn(f"\n  {claim}\n  {' ' * (column - 1)}^", said)

    def test_limits(self):
        for claim, cause in (("(" * 3000, "50 deep"), ("-" * 3000 + "1 < 0", "50 deep"),
                             ("not " * 99 + "k > 0", "50 deep"),
                             ("k + " * 1100 + "k > 0", "4096 bytes"), (",".join(["k>0"] * 600), "1024 comparisons"),
                             ("k > \udcff", "UTF-8")):
            said = self.verify(self.GRAMMAR, f"--claim={claim}", status=2).err
            self.assertIn(cause, said)
            self.assertLess(len(said), 700)
