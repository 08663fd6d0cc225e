"""`run --steer`, and steering after the default attempts: what a user sees of them."""

import re
from collections import Counter

from support import CASES, Case, release_only

KEYS = CASES / "keys.bcsg"
TREE = CASES / "red-tree.bcsg"
ROW = "space {}; bag k; accept k == {}; start for i in 1..40 {{ C[{}] }}; C -> {} do k += 1 | {};".format
WALK = """bag moves; under rotate; accept moves == 400;
H -> d H[1,0] avoid present when moves < 400 do moves += 1 | d when moves == 400;"""
PLANT = """space plane; bag fruit; accept fruit == 3; stop size 0.03;
B -> square B[0,1, rotate(rand(10,30)), scale(.7)] B[0,1, rotate(-20), scale(.7)]
   | circle B[0,1, scale(.8)] do fruit += 1 weight 5;"""


def labels(result):
    return Counter(item["label"] for item in result["form"])


class Steering(Case):
    def test_it_steers_by_itself_unless_attempts_are_given(self):
        self.assertEqual(labels(self.derive(KEYS)), {"key": 1, "floor": 39})
        self.assertEqual(self.derive(KEYS), self.derive(KEYS, "--steer"))
        self.assertIn("1000 attempts", self.run_grammar(KEYS, "--attempts", 1000, status=3).err)

    def test_a_seed_that_needs_no_steering_keeps_its_form(self):
        easy = ("-D", "n=8", "--seeds", "1..30")
        self.assertEqual(self.derive_all(KEYS, *easy), self.derive_all(KEYS, *easy, "--attempts", 1000))

    def test_chances_below_the_least_double(self):
        done = self.run_grammar(KEYS, "-D", "n=3000", "-D", "k=2", "--steer", "--stats")
        self.assertEqual(Counter(done.out.strip()), {"k": 2, "f": 2998})
        self.assertIn("attempts: 1\nsteering: exact\n", done.err)

    def test_the_key_is_in_each_cell_as_often(self):
        rows = self.run_grammar(KEYS, "--steer", "--seeds", "1..4000").out.split()
        places = Counter(row.index("k") for row in rows)
        # With 39 degrees of freedom, 85 is passed once in 30,000 times.
        self.assertLess(sum((places[cell] - 100) ** 2 / 100 for cell in range(40)), 85)

    def test_a_walk_that_may_stray_without_end(self):
        walk = "space word; bag x; accept x == 300; S -> u S do x += 1 | d S do x -= 1 | ε weight 0.5;"
        done = self.run_grammar(walk, "--steer", "--seeds", "1..200", "--stats")
        self.assertIn("steering: exact", done.err)
        words = done.out.split()
        self.assertEqual({word.count("u") - word.count("d") for word in words}, {300})
        # Far from its end the chance doubles with each step nearer, so a step is up 4 times in 5.
        text = "".join(words)
        self.assertAlmostEqual(text.count("u") / len(text), 0.8, delta=0.01)

    def test_a_gallery_does_not_depend_on_the_threads(self):
        options = ("-D", "n=30", "-D", "r=2", "--steer", "--seeds", "1..300")
        self.assertEqual(self.run_grammar(TREE, *options, "--jobs", 1).out,
                         self.run_grammar(TREE, *options, "--jobs", 5).out)

    def test_every_space_is_steered_and_its_trace_replays(self):
        for grammar, bag in ((ROW("grid", 38, "i,0", "key", "floor"), 38), (WALK, 400), (PLANT, 3),
                             (ROW("plane", 1, "i,0", "circle[scale(rand(1,2))]", "square"), 1),
                             (ROW("voxels", 38, "i,0,0", "key", "floor"), 38),
                             (ROW("lines", 2, "i,0", "line(0,0, 0,1)", "line(0,0, .5,1)"), 2),
                             ("space word; bag k; accept k == 99; S -> a S do k += 1 | b S | ε;", 99)):
            with self.subTest(grammar):
                result = self.derive(grammar, "--steer", "--trace", "steered.jsonl")
                self.assertEqual(result["bag"], [bag])
                replayed = self.bcsg("run", "grammar.bcsg", "--replay", "steered.jsonl", "--format", "json")
                self.assertEqual(replayed.json_lines(), [result])

    def test_loops_whose_length_is_known_only_when_they_run(self):
        rules = "C -> circle do k += 1 | square;"
        for start in ("param n = 90; S -> for i in 1..n { C[i,0] };",
                      "start for i in 1..floor(rand(80,99)) { C[i,0] };"):
            results = self.derive_all(f"space plane; bag k; accept k == 77; {start} {rules}", "--seeds", "1..4")
            self.assertEqual([labels(result)["circle"] for result in results], [77] * 4)

    def test_it_names_the_bound_that_cannot_be_met(self):
        def reason(grammar, *options):
            return self.run_grammar(grammar, *options, status=3).err.splitlines()[-1]

        both = "bag a, b; accept a == 3, b == 3; start for i in 1..5 { C[i,0] }; C -> x do a += 1 | y do b += 1;"
        order = "space word; bag n; accept n == 2; start A B; A -> a when n == 1 do n += 1 | x; B -> b do n += 1;"
        self.assertRegex(reason(KEYS, "-D", "k=41"), "no derivation can meet `accept`: none ends with keys == 41$")
        self.assertRegex(reason(TREE, "-D", "r=7", "--steer"), "none ends with red == 7$")
        self.assertRegex(reason(both, "--steer"), "none ends with a == 3 and b == 3 at once$")
        self.assertIn("under `select leftmost`", reason(order, "--steer", "--select", "leftmost"))
        self.assertEqual(self.run_grammar(order, "--steer").out, "ab\n")
        self.assertIn("no derivation can finish", reason("space word; S -> a S | b S;", "--steer"))

    def test_going_back_can_prove_that_places_allow_nothing(self):
        boxed = "bag m; under rotate; accept m == 9; H -> d H[1,0] avoid present, outside(0,0,2,2) do m += 1 | d;"
        self.assertIn("no derivation that the selector allows", self.run_grammar(boxed, status=3).err)

    def test_a_table_that_does_not_fit_is_refused_with_its_size(self):
        self.write("tree.txt", "as it was")
        done = self.run_grammar(TREE, "-D", "n=200", "-D", "r=50", "--steer", "--max-memory", "2M", "-o", "tree.txt",
                                status=4)
        self.assertRegex(done.err, r"memory limit: it needs some \d+ states and \d+ MiB.*\n  --max-memory raises")
        self.assertEqual((self.folder / "tree.txt").read_text(), "as it was")

    @release_only
    def test_a_huge_table_is_refused_before_the_memory_is_filled(self):
        done = self.run_grammar(TREE, "-D", "n=20000", "-D", "r=5000", "--steer", status=4)
        self.assertGreater(int(re.findall(r"(\d+) MiB", done.err)[0]), 2048)

    @release_only
    def test_a_standalone_program_gives_the_same_forms(self):
        self.bcsg("emit", KEYS, "--standalone", "--main", "-o", "keys.c")
        self.execute("cc", "keys.c", "-lm", "-o", "keys")
        for options in (("--seeds", "1..5"), ("--seeds", "1..5", "--steer", "-D", "k=20")):
            self.assertEqual(self.execute("./keys", *options).out, self.run_grammar(KEYS, *options).out)
        self.execute("./keys", "--attempts", 5, status=3)
