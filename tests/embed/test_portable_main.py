"""The command line of `emit --standalone --main`, held to that of `bcsg run`."""

import json
import os
import re

from embed.hosts import Embedding, case
from support import release_only


@release_only
class PortableMain(Embedding):
    def portable(self, *options, space="grid", compiler="gcc", **how):
        return self.execute(*self.program(space, compiler), *options, **how)

    def agree(self, status, *lines, space="grid"):
        for line in lines:
            with self.subTest(line):
                options = line.split() + ["--seed=3"] * ("--seed" not in line)
                ours = self.portable(*options, space=space, status=status)
                theirs = self.bcsg("run", case(space), *options, status=status)
                self.assertEqual(ours.data, theirs.data)
                self.assertEqual(ours.err == "", status == 0)

    def test_options_mean_what_they_do_in_run(self):
        self.agree(0, "", "--seeds 2..4", "--seed 18446744073709551615", "--seed 5e3", "--format none",
                   "-D n=8 -Dlean=1/3 --format JSON", "-D ink=#f00 --format svg", "-o - --format=json",
                   "--steps 5 -D least=0", "--depth 3 -D least=0", "--select newest --quiet",
                   "--format svg --size 300x200 --background navy", "--format svg --size 9x9 --size 64",
                   "--max-steps 1e6 --max-memory 1.5M --attempts 99", "--max-memory 1t")
        self.agree(0, "", "--min-size 1/2 -D least=0", space="plane")
        self.agree(0, "--seeds 1..3", space="word")
        self.agree(0, "--format stl -D n=4", space="voxels")

    def test_exit_statuses(self):
        self.agree(1, "-D n=2.5", "-o missing/a.svg", "--format json -o /dev/full")
        self.agree(2, "--seed", "--seed -1", "--seed 1x", "--seed 18446744073709551616", "--seed 2e19",
                   "--seed 1e", "--seeds 3..1", "--seeds 3", "-D", "-D n", "-D m=1", "-D n=red", "-D n=1/0",
                   "-D n=1/", "-D n=nan", "-D ink=3", "--size 0", "--size 5x0", "--size 32768", "--size 5x",
                   "--format gif", "--format glb", "-o a.gif", "-o a", "--select leftmost", "--select any",
                   "--min-size 1", "--attempts 0", "--max-steps 0", "--max-memory 0", "--max-memory 1Q",
                   "--background plaid", "--quiet=no", "--" + "long" * 30, "stray")
        self.agree(2, "--format text", "--min-size 0", space="plane")
        self.agree(3, "-D least=99 --attempts 3", "--seeds 1..99 --attempts 1 -D least=20 --format json")
        self.agree(4, "--max-steps 9", "-D n=1e6 --max-memory 64K")

    def test_messages(self):
        self.assertRegex(self.portable("--quiet", "-Dn=2.5", status=1).err, r"^grid-case.bcsg:\d+:\d+: error")
        self.assertRegex(self.portable("--seeds=7..9", "-Dleast=99", "--attempts=1", status=3).err,
                         "^grid-case: seed 7: blocked")
        for options in ["--jobs=2"], ["-o", "a.png"], ["-o", "a-%d.txt"]:
            self.assertIn("a standalone program", self.portable(*options, status=2).err)
        self.assertIn("json or text", self.portable("--seeds=1..2", "--format=svg", status=2).err)
        self.assertIn("usage: grid-case", self.portable("run", "--help").out)
        self.assertEqual(self.portable("--version").out, self.bcsg("--version").out)

    def test_a_fresh_seed_is_named(self):
        for compiler in "gcc", "wasm":
            runs = [self.portable("--format=json", compiler=compiler) for _ in range(2)]
            named = [int(re.fullmatch(r"grid-case: seed (\d+)\n", run.err)[1]) for run in runs]
            self.assertEqual([json.loads(run.out)["seed"] for run in runs], named)
            self.assertNotEqual(*named)

    def test_a_file_appears_whole_or_not_at_all(self):
        for compiler in "gcc", "wasm":
            self.write("a.txt", "old")
            self.portable("--seed=1", "--max-steps=5", "-o", "a.txt", compiler=compiler, status=4)
            self.assertEqual((self.folder / "a.txt").read_text(), "old")
            self.portable("--seed=1", "-o", "a.txt", compiler=compiler)
            self.assertEqual((self.folder / "a.txt").read_text(), self.portable("--seed=1").out)
            self.assertEqual(os.listdir(self.folder), ["a.txt"])
