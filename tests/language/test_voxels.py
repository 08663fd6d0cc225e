"""What docs/spaces/voxels.md promises of forms, rules and commands."""

import itertools
import json
import math
from pathlib import Path

from properties.voxels import SELECTORS, read_items
from support import CASES, Case

TETRIX = CASES / "voxel-tetrix.bcsg"
EIGHT = ("figure eight_{0} = for i in 0..1 {{ for j in 0..1 {{ for k in 0..1 "
         "{{ {0}[scale(1/2), translate(i, j, k)] }} }} }};").format


def cubes(result):
    return set(read_items(result["form"]))


def block(label, x, y, z, edge):
    """The eight cubes of that edge from a corner."""
    return {(label, x + i, y + j, z + k, edge) for i, j, k in itertools.product((0, edge), repeat=3)}


def cases(*starts):
    """A start that `-Dcase=N` picks the Nth of, so that one program serves several tests."""
    return "param case = 0; start " + " ".join(
        f"for only{n} in max(case, {n}) .. min(case, {n}) {{ {start} }}"
        for n, start in enumerate(starts)) + ";"


class Voxels(Case):
    def grammar_file(self, grammar):
        return super().grammar_file(grammar if isinstance(grammar, Path)
                                    else f"space voxels;\n{grammar}")

    def ask(self, command, grammar, *options, **how):
        return self.bcsg(command, self.grammar_file(grammar), *options, **how)


class Errors(Voxels):
    def test_each_points_at_its_cause(self):
        for text, culprit, words in [
            ("S -> b[.5,0,0];", ".5", "off its lattice"),
            ("start b[1,0,0, scale(2)];", "1,", "off its lattice"),
            ("start for i in 0..1 { b[i/2,0,0] };", "i/2", "off its lattice"),
            ("S -> b[scale(1/3)];", "scale", "no power of two"),
            ("S -> b[scale(-1)];", "scale", "no power of two"),
            ("S -> b[scale(0)];", "scale", "no power of two"),
            ("S -> b[scale(2)];", "scale", "larger than its variable"),
            ("start b[scale(2^-31)];", "scale", "out of range"),
            ("start b[scale(2^30)];", "scale", "out of range"),
            ("start b[2^30,0,0];", "2^30", "out of range"),
            ("S -> b[2^29,0,0, scale(1/4)];", "2^29", "2^30 of its own edges"),
            ("S -> b[1,0];", "1,", "3 numbers"),
            ("S -> b[rotate(90)];", "rotate", "only be moved and scaled"),
            ("S -> b[scale(1,2)];", "scale", "1 argument"),
            ("S T[1,0,0] -> b; T -> b;", "T[", "one variable"),
            ("start S; b -> c;", "b", "needs a variable"),
            ("S[1,0,0] -> b;", "1,", "unit cube at the origin"),
            ("start S; S b[scale(1/2)] -> c;", "b", "own cube"),
            ("param p = 1; S -> b[p,0,0];", "p,", "param `p`"),
            ("param p = 1; start S; S b[p,0,0] -> b;", "p,", "param `p`"),
            ("S -> b; draw b = square;", "square", "one `cube`"),
            ("S -> b; draw b = cube cube;", "cube", "one `cube`"),
            ("S -> b; draw b = cube[1,0,0];", "1,", "no place or size"),
            ("S -> b; draw b = cube[hue(depth)];", "depth", "cannot use `depth`"),
            ("S -> b; merge Q;", "Q", "no variable `Q`"),
            ("S -> b under affine;", "affine", "no `under affine`"),
            ("S -> b avoid crossing;", "crossing", "no `avoid crossing`"),
            ("S -> b avoid outside(0,0,1,1);", "outside", "6 arguments"),
            ("S -> b if empty(1,0,0);", "empty", "cannot use `empty`"),
            ("S -> b; select leftmost;", "leftmost", "no `select leftmost`"),
            ("S -> b; select degree;", "degree", "no `select degree`"),
        ]:
            with self.subTest(text):
                [error] = [line for line in self.check(text, status=1).err.splitlines()
                           if ": error: " in line]
                self.assertIn(f"grammar.bcsg:2:{text.index(culprit) + 1}: error: ", error)
                self.assertIn(words, error)

    def test_what_does_nothing_is_warned_of(self):
        self.assertRegex(self.check("S -> b[fill(red)];").err, "2:8: warning: .*no style")
        self.assertRegex(self.check("S -> b; merge b;").err, "2:15: warning: .*always merge")


class Start(Voxels):
    GRAMMAR = """param at = 0, edge = 1, count = 1;
start for i in 1..count { b[at + (i - 1) * edge, -edge, 0, scale(edge)] };"""

    def test_params_place_it(self):
        self.assertEqual(cubes(self.derive(self.GRAMMAR, "-Dat=-8", "-Dedge=4", "-Dcount=3")),
                         {("b", x, -4, 0, 4) for x in (-8, -4, 0)})
        self.assertEqual(cubes(self.derive(self.GRAMMAR, "-Dcount=0")), set())

    def test_edges_at_both_ends_of_the_range(self):
        for edge in 2.0**-30, 2.0**29:
            self.assertEqual(cubes(self.derive(self.GRAMMAR, f"-Dedge={edge}")),
                             {("b", 0, -edge, 0, edge)})

    def test_a_param_that_fits_no_lattice_is_a_located_error(self):
        for define, words in ("-Dat=0.5", "off its lattice"), ("-Dedge=3", "no power of two"):
            self.assertRegex(self.run_grammar(self.GRAMMAR, define, status=1).err,
                             f"grammar.bcsg:3:29: error: .*{words}")

    def test_a_param_out_of_range_is_a_limit(self):
        for define in f"-Dat={2**30}", f"-Dedge={2**30}", f"-Dedge={2.0**-31}":
            self.assertIn("out of range", self.run_grammar(self.GRAMMAR, define, status=4).err)

    def test_with_none_it_is_the_first_left_hand_side_with_its_context(self):
        self.assertEqual(cubes(self.derive("S b[0,-1,0] -> c b[0,-1,0] d[0,1,0];")),
                         {("b", 0, -1, 0, 1), ("c", 0, 0, 0, 1), ("d", 0, 1, 0, 1)})


class Forms(Voxels):
    STARTS = {
        "tower": "Tower[2,0,0, scale(2)]",
        "within": "b[0,-4,0, scale(4)] Drill[1,0,2]",
        "part": "b[0,-1,0] c[0,-1,0, scale(1/4)] Drill",
        "replace": "b[2,0,0, scale(2)] Paint[1,0,0]",
        "whole": "Idle[2,0,0, scale(2)] Paint[1,0,0]",
        "covered": "Idle[1,0,0, scale(1/4)] Paint",
        "apart": "eight_Idle",
        "merged": "{ eight_M }[scale(2)]",
        "upwards": "for i in 0..1 { for j in 0..1 { for k in 0..1 { Fill[i-2, j, k] } } }",
        "undone": "Undo",
        "origin": "{ eight_b }[-1,-1,-1, scale(2)]",
        "deep": "Deep",
        "far": "Tower[0, 2^30 - 2, 0, scale(2)]",
        "fine": "Deep[2^29,0,0]",
        "huge": "for i in 0..1 { for j in 0..1 { for k in 0..1 { b[scale(2^29), translate(i,j,k)] } } }",
        "sizes": "Mark[0,0,0, scale(1/2)] Mark[4,0,0, scale(4)] Mark[1,0,0]",
    }
    GRAMMAR = cases(*STARTS.values()) + EIGHT("Idle") + EIGHT("M") + EIGHT("b") + """
        merge M;
        Tower -> b Tower[0,1,0, scale(1/2)] if depth < 2 | c if depth == 2;
        Drill b[0,-1,0] -> ε;
        Paint -> c[1,0,0];
        Idle -> i;
        M -> m if size == 2 and depth < 2;
        Fill -> eight_M;
        Undo -> eight_M c[scale(1/2)];
        Deep -> Deep[.5,0,0, scale(1/2)];
        Mark -> c;"""

    def options(self, name):
        return self.GRAMMAR, f"-Dcase={list(self.STARTS).index(name)}"

    def form(self, name, *options):
        return cubes(self.derive(*self.options(name), *options))

    def test_a_rule_is_placed_and_scaled_by_its_variable(self):
        self.assertEqual(self.form("tower"),
                         {("b", 2, 0, 0, 2), ("b", 2, 2, 0, 1), ("c", 2, 3, 0, 0.5)})

    def test_context_is_found_inside_a_larger_cube_which_cracks(self):
        self.assertEqual(self.form("within"), (block("b", 0, -4, 0, 2) | block("b", 0, -2, 2, 1))
                         - {("b", 0, -2, 2, 2), ("b", 1, -1, 2, 1)})

    def test_context_must_be_filled_by_its_label(self):
        self.assertIn("Drill", self.run_grammar(*self.options("part"), status=3).err)

    def test_a_written_cube_replaces_what_was_there(self):
        self.assertEqual(self.form("replace"),
                         block("b", 2, 0, 0, 1) - {("b", 2, 0, 0, 1)} | {("c", 2, 0, 0, 1)})

    def test_a_variable_that_is_overlapped_goes_whole(self):
        self.assertEqual(self.form("whole", "--apply", "Paint"), {("c", 2, 0, 0, 1)})
        self.assertEqual(self.form("covered", "--apply", "Paint"), {("c", 1, 0, 0, 1)})

    def test_terminals_merge_and_variables_only_if_listed(self):
        self.assertEqual(self.form("apart", "--steps", 0), block("Idle", 0, 0, 0, 0.5))
        self.assertEqual(self.form("apart"), {("i", 0, 0, 0, 1)})
        self.assertEqual(self.form("merged", "--steps", 0), {("M", 0, 0, 0, 2)})

    def test_variables_merge_all_the_way_up_and_keep_their_depth(self):
        result = self.derive(*self.options("upwards"))
        self.assertEqual((cubes(result), result["steps"]), ({("m", -2, 0, 0, 2)}, 9))

    def test_variables_merge_only_when_the_step_is_over(self):
        self.assertEqual(self.form("undone", "--steps", 1),
                         block("M", 0, 0, 0, 0.5) - {("M", 0, 0, 0, 0.5)} | {("c", 0, 0, 0, 0.5)})

    def test_a_search_sees_variables_merged(self):
        # Any subset of the eight has fired, and then the one variable that they come to.
        self.assertEqual(self.ask("enumerate", *self.options("upwards"), "--steps", 9, "--forms",
                                  "--count").out, f"{2**8 + 1}\n")
        form = self.write("form.json", '[{"label":"m","at":[-2,0,0],"size":2}]')
        self.ask("member", *self.options("upwards"), form, "--steps", 9, "--trace", "proof.jsonl")
        self.assertEqual([step["rule"] for step in self.trace("proof.jsonl")], ["Fill"] * 8 + ["M"])

    def test_cubes_around_the_origin_are_no_siblings(self):
        self.assertEqual(self.form("origin"), block("b", -1, -1, -1, 1))

    def test_running_out_of_depth_or_range_is_a_limit(self):
        self.assertEqual(self.form("deep", "--steps", 30), {("Deep", 1 - 2**-30, 0, 0, 2**-30)})
        for name, words in [("deep", "out of depth at step 31"), ("far", "beyond 2^30"),
                            ("fine", "2^52 of its edges"), ("huge", "edge above 2^29")]:
            self.assertIn(words, self.run_grammar(*self.options(name), status=4).err)

    def test_selectors_go_by_age_and_edge(self):
        for selector, edges in [("oldest", [0.5, 4, 1]), ("newest", [0.5, 4, 1]),
                                ("largest", [4, 1, 0.5]), ("smallest", [0.5, 1, 4])]:
            self.form("sizes", "--select", selector, "--trace", "t.jsonl")
            self.assertEqual([step["site"][3] for step in self.trace("t.jsonl")], edges)
        for selector in "leftmost", "degree":
            self.run_grammar(*self.options("sizes"), "--select", selector, status=2)

    def test_stop_size_leaves_smaller_variables_alone(self):
        result = self.derive(*self.options("deep"), "--min-size", 0.25)
        self.assertEqual((result["status"], cubes(result)),
                         ("stopped", {("Deep", 0.875, 0, 0, 0.125)}))


class Examples(Voxels):
    def test_the_tetrix_has_the_cells_whose_coordinates_cancel(self):
        expected = {("b", x / 16, y / 16, (x ^ y) / 16, 1 / 16) for x in range(16) for y in range(16)}
        for selector in SELECTORS:
            result = self.derive(TETRIX, "--select", selector)
            self.assertEqual((cubes(result), result["steps"]), (expected, (4**5 - 1) // 3))

    def test_a_trace_names_sites_by_corner_and_edge_and_replays(self):
        result = self.derive(TETRIX, "-Dlevels=1", "--select", "oldest", "--trace", "t.jsonl")
        self.assertEqual([step["site"] for step in self.trace("t.jsonl")], [
            [0, 0, 0, 1], [0, 0, 0, 0.5], [0.5, 0.5, 0, 0.5], [0.5, 0, 0.5, 0.5], [0, 0.5, 0.5, 0.5]])
        replayed = self.ask("run", TETRIX, "--replay", "t.jsonl", "--format", "json")
        self.assertEqual(replayed.json_lines(), [result])

    def test_there_is_no_text(self):
        self.assertIn("no text form", self.run_grammar(TETRIX, "--format", "text", status=2).err)


class Matches(Voxels):
    def counts(self, grammar):
        return {line["rule"]: (line["sites"], line["choices"])
                for line in self.ask("matches", grammar).json_lines()}

    def test_orientations_that_come_out_alike_count_once(self):
        # Each is 24, 48 or 2, over the order of the rule's own symmetry group.
        self.assertEqual({name: choices for name, (_, choices) in self.counts("""
            start S; under rotate;
            figure screw = b[1,0,0] b[1,1,0] b[1,1,1] c[2,1,1];
            itself: S -> b;            side: S -> b[1,0,0];       axis: S -> b[1,0,0] b[-1,0,0];
            edge: S -> b[1,1,0];       corner: S -> b[scale(1/2)];
            turned: S -> screw;        mirrored: S -> screw under mirror;
            both: S -> screw under rotate, mirror;                fixed: S -> screw under translate;
            flat: S -> b[0,1,0] under mirror;
            inlaid: S -> b c[scale(1/2)] c[.5,.5,.5, scale(1/2)];
            covered: S -> c[scale(1/2)] b;""").items()}, {
            "itself": 1, "side": 6, "axis": 3, "edge": 12, "corner": 8, "turned": 24, "mirrored": 2,
            "both": 48, "fixed": 1, "flat": 1, "inlaid": 4, "covered": 1})

    def test_context_scale_and_avoid(self):
        # One S stands on the block, with a T over it. The other, half its size, floats.
        self.assertEqual(self.counts("""
            start b[0,-2,0, scale(2)] S T[0,1,0, scale(1/4)] S[8,0,0, scale(1/2)];
            T -> b;
            any: S -> b;
            unit: S -> b under translate;
            standing: S b[0,-1,0] -> b;
            leaning: S b[1,0,0] -> b under rotate, scale;
            lacking: S c[0,-1,0] -> b;
            barred: S -> b if size < 1;
            free: S -> b b[1,0,0] under rotate, scale avoid present;
            digging: S b[0,-1,0] -> c[0,-1,0] avoid present;
            deeper: S b[0,-1,0, scale(1/2)] -> c[0,-1,0] avoid present;
            inside: S -> b[1,0,0] under rotate avoid outside(0,0,0, 2,2,1.5);
            reaching: S -> b[1,0,0] under rotate avoid beyond(0,0,0, 2,2,1.5);
            flat: S -> b[1,0,0] under rotate avoid beyond(-9,0,-9, 9,0,9);
            swapped: S -> b[1,0,0] under rotate avoid beyond(0,0,0, -9,9,9);"""), {
            "T": (1, 1), "any": (2, 2), "unit": (1, 1), "standing": (1, 1), "leaning": (1, 1),
            "lacking": (0, 0), "barred": (2, 1), "free": (2, 4 + 6), "digging": (1, 1),
            "deeper": (1, 0), "inside": (1, 2), "reaching": (1, 3), "flat": (1, 4),
            "swapped": (1, 1)})


class Study(Voxels):
    WALK = """param length = 3; bag steps; under rotate; avoid present; stop size 1;
        step: S -> b S[1,0,0] when steps < length do steps += 1 avoid outside(-9,-9,-9, 9,9,9);
        end: S -> c when steps == length;"""
    # In a corridor of three cells, only a walk from an end gets through.
    CORRIDOR = """param from = 1; bag steps; start S[from,0,0]; under rotate;
        avoid present, outside(0,0,0, 3,1,1);
        S -> b S[1,0,0] do steps += 1 | b when steps == 2 | b S[2,0,0] do steps += 1 if x == 0;"""

    def member(self, cubes_, *options, **how):
        form = [{"label": label, "at": at, "size": size} for label, *at, size in cubes_]
        return self.ask("member", self.WALK, self.write("form.json", json.dumps(form)), *options, **how)

    def test_enumerate_counts_self_avoiding_walks(self):
        # On the cubic lattice. Up to three steps, no two fill the same cells and end alike.
        for length, walks in (1, 6), (2, 30), (3, 150):
            counted = self.ask("enumerate", self.WALK, f"-Dlength={length}", "--steps", 4, "--count")
            self.assertEqual(int(counted.out), walks)

    def test_member_takes_a_form_however_it_is_cut(self):
        rest = {("b", 1, 0, 0, 1), ("b", 1, -1, 0, 1), ("c", 1, -1, 1, 1)}
        self.member(rest | {("b", 0, 0, 0, 1)})
        self.member(rest | block("b", 0, 0, 0, 0.5))
        self.member(rest | {("b", 0, 0, 0, 0.5)}, status=3)
        self.member(rest | {("b", 0.5, 0, 0, 1)}, status=1)
        self.member(rest | {("b", 0, 0, 0, 1)}, "--steps", 3, status=4)

    def test_verify_and_search(self):
        self.ask("verify", self.CORRIDOR, "-Dfrom=0", "--steps", 9)
        self.ask("verify", self.CORRIDOR, "-Dfrom=2", "--steps", 9)
        self.ask("verify", self.CORRIDOR, "--steps", 9, "--trace", "dead.jsonl", status=3)
        self.assertEqual([step["site"] for step in self.trace("dead.jsonl")], [[1, 0, 0, 1]])
        # From the middle, the way to the right is a dead end, and that to the left leaps out.
        for result in self.derive_all(self.CORRIDOR, "--search", "--attempts", 1, "--seeds", "1..12"):
            self.assertEqual(cubes(result), {("b", x, 0, 0, 1) for x in range(3)})

    def test_the_bag_gives_a_walk_its_length(self):
        for result in self.derive_all(self.WALK, "-Dlength=40", "--seeds", "1..20"):
            self.assertEqual(math.fsum(item["size"] ** 3 for item in result["form"]), 41)
