"""What a grammar that does not end well is told. Each piece of advice is typed in, and must work."""

import re
import subprocess

from support import Case, release_only

TREE = "T -> rect(-.1,0,.2,1) T[0,1, rotate(30), scale({0})] T[0,1, rotate(-30), scale({0})];"
# The grammar, the variable to blame, and the kind of `stop` that suits it.
RUNAWAYS = {
    "grid_walk": ("S -> d S[1,0];", "S", "steps"),
    "grid_growth": ("S -> d S[1,0] S[0,1];", "S", "depth"),
    "word_walk": ("space word; S -> a S;", "S", "steps"),
    "word_with_busy_leaves": ("space word; S -> L L L S S; L -> a;", "S", "depth"),
    "plane_with_a_far_cap": ("space plane; start T(0); T(n) -> square T(n+1)[0,1, rotate(30), scale(.6)] "
                             "T(n+1)[0,1, rotate(-30), scale(.6)] if n < 30 | ε if n >= 30;", "T", "size"),
    "plane_tree": ("space plane;" + TREE.format(1), "T", "depth"),
    "plane_overflow": ("space plane; S -> square S[scale(2)];", "S", "steps"),
    "lines_walk": ("space lines; start A; A -> line(0,0, 1,0) A[1,0];", "A", "steps"),
    "lines_halving": ("space lines; start line(0,0, 1,0); cut: line(0,0, 1,0) -> line(0,0, .4,0) line(.6,0, 1,0) "
                      "under scale; select largest;", None, "size"),
    "voxels_walk": ("space voxels; start S; S -> b b[1,0,0] S[0,1,0];", "S", "steps"),
    "voxels_halving": ("space voxels; start S; S -> S[0,0,0, scale(1/2)] S[1/2,1/2,0, scale(1/2)];", "S", "size"),
}
GROWTH = "under rotate; avoid outside(0,0,{0},{0}); stop steps {1}; W -> W W[1,0] if empty(1,0);"


def statements(text):
    return " ".join(re.findall(r"`([^`]*;)`", text))


class Runaways(Case):
    def follow_advice(self, grammar, variable, kind):
        said = self.run_grammar(grammar, "--quiet", "--max-steps", 30000, "--format", "none", status=4).err
        self.assertIn(f"the variable `{variable}` runs away" if variable else "rule cut runs away", said)
        stop, option, amount = re.search(rf"`(stop {kind} \S+;)` ends it, as does (\S+) (\S+)", said).groups()
        result = self.derive(grammar, option, amount)
        self.assertEqual(result["status"], "stopped")
        self.assertEqual(self.derive(grammar + stop)["form"], result["form"])

    def test_a_box_is_filled(self):
        grammar = RUNAWAYS["grid_growth"][0]
        said = self.run_grammar(grammar, "--quiet", "--max-steps", 30000, status=4).err
        result = self.derive(grammar + statements(said.partition("to fill a box")[2]))
        self.assertEqual(result["status"], "complete")

    def test_a_small_guard_is_no_runaway(self):
        said = self.run_grammar("bag n; S -> d S[1,0] when n < 50 do n += 1 | d when n == 50;",
                                "--max-steps", 10, status=4).err
        self.assertNotIn("runs away", said)

    @release_only
    def test_a_note_comes_early_unless_there_is_an_end(self):
        walk = "bag n; S -> A {}; A -> S;"
        long = ("--seed", 1, "--max-steps", "1e15", "--format", "none", "--timeout")
        process = self.start_with_errors(walk.format("do n += 1"), *long, 600)
        self.assertRegex(process.stderr.readline(), "note: seed 1 has no `stop`")
        self.assertRegex(process.stderr.readline(), "the variable `[SA]` runs away")
        quiet = [self.start_with_errors(grammar, *long, 4, *more) for grammar, *more in (
            (walk.format("do n += 1"), "--quiet"), (walk.format("do n += 1"), "--steps", "1e14"),
            (walk.format("when n < 1e14 do n += 1"),))]
        process.kill()
        for each in quiet:
            self.assertNotIn("note", each.stderr.read())
            self.assertEqual(each.wait(), 4)

    def start_with_errors(self, grammar, *options):
        name = f"{abs(hash(grammar))}"
        if not (self.folder / name).exists():
            self.bcsg("build", self.write(name + ".bcsg", grammar), "-o", name)
        process = subprocess.Popen([self.folder / name, *map(str, options)], stderr=subprocess.PIPE, text=True)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def test_steps_that_give_one_branch_are_noted(self):
        grammar = "space plane;" + TREE.format(.7)
        self.assertIn("one branch", self.run_grammar(grammar, "--steps", 100).err)
        for more in ("--select", "leftmost"), ("--select", "oldest"), ("--depth", 5):
            self.assertEqual(self.run_grammar(grammar, "--steps", 100, *more).err, "")

    def test_a_finished_growth_is_tried_once_and_told_how_to_end(self):
        for grammar, cells in ((GROWTH.format(1, 100), 4), (GROWTH.format(29, 5000), 900),
                               ("space voxels; start W; under rotate; avoid present, outside(0,0,0, 3,3,3);"
                                "W -> W W[1,0,0];", None)):
            said = self.run_grammar(grammar, "--quiet", status=3).err
            self.assertIn("the derivation met a dead end", said)
            self.assertEqual(self.derive(grammar, *re.search(r"(--steps) (\d+)", said).groups())["status"], "stopped")
            result = self.derive(grammar + statements(said))
            self.assertEqual(result["status"], "complete")
            if cells:
                self.assertEqual(len(result["form"]), cells)

    def test_attempts_go_on_where_one_could_reach_the_stop(self):
        # Only a walk through all 16 cells has 15 steps.
        grammar = "under rotate; avoid present, outside(0,0,3,3); stop steps 15; W -> d W[1,0];"
        self.assertEqual({len(each["form"]) for each in self.derive_all(grammar, "--seeds", "1..10")}, {16})


for name, row in RUNAWAYS.items():
    setattr(Runaways, f"test_{name}", lambda self, row=row: self.follow_advice(*row))
