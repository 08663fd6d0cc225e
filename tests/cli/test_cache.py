"""The cache of `bcsg run`. $CC is a script that counts its calls, and compiles a tiny program in
place of the grammar's, so that these tests are quick and see only the driver."""

import os
import shutil
import signal
import stat
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from support import BCSG, Case, environment

PAIR = "S -> a b[1,0];"
COUNTING_COMPILER = """#!/bin/sh
echo call >> calls
while [ -e hold ]; do sleep 0.01; done
while [ "$1" != -o ]; do shift; done
exec cc tiny.c -o "$2"
"""
TINY_PROGRAM = """#include <stdio.h>
#include <stdlib.h>
int main(void) { return puts(getenv("BCSG_SOURCE")) < 0; }
"""


class Cache(Case):
    def setUp(self):
        super().setUp()
        self.compiler = self.write("counting-cc", COUNTING_COMPILER)
        self.compiler.chmod(0o755)
        self.write("tiny.c", TINY_PROGRAM)
        self.calls = self.write("calls", "")
        self.grammar = self.write("pair.bcsg", PAIR)
        self.cache = self.folder / "cache" / "bcsg"
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()
        self.env = {"CC": self.compiler, "XDG_CACHE_HOME": self.cache.parent,
                    "TMPDIR": self.scratch}

    def builds_after_run(self, *options, command=BCSG, under=(), **env):
        done = self.execute(*under, command, "run", "pair.bcsg", *options, env={**self.env, **env})
        self.assertEqual(done.out, "pair.bcsg\n")
        return len(self.calls.read_text().split())

    def entry(self):
        program, seal = sorted(self.cache.iterdir())
        return program, seal

    def start_held_build(self):
        hold = self.write("hold", "")
        process = subprocess.Popen([BCSG, "run", "pair.bcsg"], cwd=self.folder,
                                   env=environment(**self.env), start_new_session=True)
        self.addCleanup(process.wait)
        self.addCleanup(hold.unlink, missing_ok=True)
        while not self.calls.read_text() and process.poll() is None:
            time.sleep(0.005)
        return process, hold

    def test_options_need_no_new_build(self):
        self.assertEqual(self.builds_after_run("--seed", 1), 1)
        self.assertEqual(self.builds_after_run("--seed", 2, "--steps", 4), 1)
        self.assertEqual(os.listdir(self.scratch), [])

    def test_keyed_by_the_grammar(self):
        self.builds_after_run()
        self.grammar.write_text("S -> a b[2,0];")
        self.assertEqual(self.builds_after_run(), 2)
        self.grammar.write_text(PAIR)
        self.assertEqual(self.builds_after_run(), 2)

    def test_keyed_by_the_compiler_and_its_flags(self):
        self.builds_after_run()
        self.assertEqual(self.builds_after_run(CC=f"{self.compiler} -g"), 2)
        os.utime(self.compiler, (1, 1))
        self.assertEqual(self.builds_after_run(), 3)

    def test_keyed_by_the_runtime(self):
        library = self.write("tree/lib/libbcsg.a", "one")
        command = shutil.copy(BCSG, self.folder / "tree")
        self.builds_after_run(command=command)
        library.write_text("another")
        self.assertEqual(self.builds_after_run(command=command), 2)

    def test_private_to_its_user(self):
        self.cache.mkdir(parents=True)
        self.cache.chmod(0o777)
        self.builds_after_run()
        self.assertEqual(stat.S_IMODE(self.cache.stat().st_mode), 0o700)

    def test_parallel_runs_build_once(self):
        with ThreadPoolExecutor(20) as pool:
            self.assertEqual(set(pool.map(lambda _: self.builds_after_run(), range(20))), {1})

    def test_damage_costs_one_build(self):
        self.builds_after_run()
        program, seal = self.entry()
        whole = program.read_bytes()
        damages = (lambda: program.write_bytes(whole[:1000]),
                   lambda: program.write_bytes(whole[:5000] + b"damage" + whole[5006:]),
                   lambda: program.chmod(0o600), program.unlink,
                   lambda: seal.write_text("nonsense, and long"), seal.unlink)
        for builds, damage in enumerate(damages, 2):
            damage()
            self.assertEqual((self.builds_after_run(), self.builds_after_run()), (builds, builds))

    def test_a_killed_build_holds_nobody_up(self):
        process, hold = self.start_held_build()
        os.killpg(process.pid, signal.SIGKILL)
        hold.unlink()
        self.assertEqual(self.builds_after_run(), 2)

    def test_an_interrupted_build_leaves_no_temporaries(self):
        process, _ = self.start_held_build()
        os.killpg(process.pid, signal.SIGTERM)
        self.assertEqual((process.wait(), os.listdir(self.scratch)), (-signal.SIGTERM, []))

    def test_under_home_by_default(self):
        self.builds_after_run(XDG_CACHE_HOME=None, HOME=self.folder)
        self.assertEqual(len(os.listdir(self.folder / ".cache" / "bcsg")), 2)

    def test_works_with_no_cache(self):
        self.assertEqual(self.builds_after_run(XDG_CACHE_HOME=None, HOME=None), 1)
        self.assertEqual(self.builds_after_run(XDG_CACHE_HOME=self.grammar), 2)
        self.assertEqual(os.listdir(self.scratch), [])

    def test_a_read_only_cache_is_still_read(self):
        self.builds_after_run()
        self.cache.chmod(0o500)
        self.addCleanup(self.cache.chmod, 0o700)
        bound_by_modes = ("setpriv", "--bounding-set=-dac_override") if os.geteuid() == 0 else ()
        self.assertEqual(self.builds_after_run(under=bound_by_modes), 1)
        self.grammar.write_text("S -> a;")
        self.assertEqual([self.builds_after_run(under=bound_by_modes) for _ in range(2)], [2, 3])

    def test_the_least_used_entries_go(self):
        for age in range(300):
            self.write(f"cache/bcsg/bcsg-old{age}", "")
            os.utime(self.write(f"cache/bcsg/bcsg-old{age}.seal", ""), (1000 - age, 1000 - age))
        os.utime(self.write("cache/bcsg/.bcsg-1-1", "left by a killed run"), (1, 1))
        self.builds_after_run()
        names = set(os.listdir(self.cache))
        self.assertEqual(len(names), 2 * 256)
        self.assertEqual({"bcsg-old254", "bcsg-old255"} & names, {"bcsg-old254"})

    def test_bounded_in_bytes(self):
        os.truncate(self.write("cache/bcsg/bcsg-huge", ""), 200 << 20)
        os.utime(self.write("cache/bcsg/bcsg-huge.seal", ""), (1, 1))
        self.builds_after_run()
        self.assertNotIn("bcsg-huge", os.listdir(self.cache))
