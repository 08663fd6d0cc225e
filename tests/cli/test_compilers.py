"""Whichever compiler serves `bcsg run`, the bytes are the same, and the cache keeps its promises."""

import os
import re
import shutil
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from support import BCSG, CASES, ROOT, Case, environment, release_only

EXAMPLES = sorted((ROOT / "grammars").glob("*/*.bcsg"))


class WithOwnCache(Case):
    def setUp(self):
        super().setUp()
        self.cache = self.folder / "cache" / "bcsg"
        self.scratch = self.folder / "scratch"
        self.scratch.mkdir()
        self.tools = self.folder / "tools"
        self.tools.mkdir()
        self.env = {"CC": None, "XDG_CACHE_HOME": self.cache.parent, "TMPDIR": self.scratch,
                    "BCSG_OPTIMISE_AFTER": "inf"}

    def served(self, grammar, *options, **env):
        """The output, and the compiler that --stats names."""
        done = self.run_grammar(grammar, "--stats", *options, env={**self.env, **env})
        return done.data, re.search(r"^compiler: (.*)$", done.err, re.M)[1]

    def path_of_only(self, *names):
        for name in names:
            (self.tools / name).symlink_to(shutil.which(name))
        return self.tools

    def path_with(self, name, script):
        self.write(f"tools/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
        return f"{self.tools}:{os.environ['PATH']}"


@release_only
class SameBytes(WithOwnCache):
    def outputs(self, grammar, **env):
        results = [self.served(grammar, "--format", kind, "--size", 200, **env) for kind in ("json", "svg", "png")]
        return [data for data, _ in results], results[0][1]

    def hold_examples(self, space):
        without_tcc = self.path_of_only("cc", "as", "ld")
        for grammar in (path for path in EXAMPLES if path.parent.name == space):
            with self.subTest(grammar.name):
                shutil.rmtree(self.cache, ignore_errors=True)
                quick, compiler = self.outputs(grammar)
                self.assertEqual(compiler, "tcc")
                self.assertEqual(self.outputs(grammar, PATH=without_tcc), (quick, "cc -O0"))
                self.assertEqual(self.outputs(grammar, CC="tcc"), (quick, "tcc"))
                self.assertEqual(self.outputs(grammar, BCSG_OPTIMISE_AFTER=0), (quick, "cc -O2"))

    def test_grid(self):
        self.hold_examples("grid")

    def test_word(self):
        self.hold_examples("word")

    def test_plane(self):
        self.hold_examples("plane")

    def test_lines(self):
        self.hold_examples("lines")

    def test_voxels(self):
        self.hold_examples("voxels")

    def test_a_built_program_needs_no_bcsg(self):
        grammar = CASES / "orchard.bcsg"
        self.bcsg("build", grammar, "-o", "orchard", env=self.env)
        built = self.execute("./orchard", "--seed", 1, "--format", "png", env={"PATH": self.tools})
        self.assertEqual(built.data, self.served(grammar, "--format", "png")[0])

    def test_an_optimised_build_takes_over_in_mid_run(self):
        """The output is not read until the optimised module is in the cache, so the run outlasts it."""
        for name in "orchard", "snake", "brackets", "voxel-merge":
            options = ("--seeds", "1..6000", "--format", "json", "--jobs", "1")
            grammar = CASES / f"{name}.bcsg"
            shutil.rmtree(self.cache, ignore_errors=True)
            expected, _ = self.served(grammar, *options)
            with subprocess.Popen([BCSG, "run", grammar, "--stats", *options], stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE,
                                  env=environment(**{**self.env, "BCSG_OPTIMISE_AFTER": 0.001})) as process:
                maps = Path(f"/proc/{process.pid}/maps")
                while len(set(re.findall(rf"{self.folder}\S+", maps.read_text()))) < 2:
                    self.assertIsNone(process.poll())
                    time.sleep(0.01)
                data, err = process.communicate()
            self.assertIn(b"compiler: tcc, then cc -O2", err)
            self.assertEqual(data, expected)


@release_only
class Modules(WithOwnCache):
    def setUp(self):
        super().setUp()
        self.calls = self.write("calls", "")
        self.env["PATH"] = self.path_with("tcc", f'echo call >> {self.calls}; exec {shutil.which("tcc")} "$@"')

    def builds_after_run(self, under=(), **env):
        done = self.execute(*under, BCSG, "run", CASES / "mountains.bcsg", "-Dn=1", "--seed", 1,
                            env={**self.env, **env})
        self.assertEqual((done.out, os.listdir(self.scratch) if not under else []), (".d\nu.\n", []))
        return len(self.calls.read_text().split())

    def test_parallel_runs_build_once(self):
        def run(_):
            self.bcsg("run", CASES / "mountains.bcsg", "-Dn=1", "--seed", 1, env=self.env)
        with ThreadPoolExecutor(20) as pool:
            list(pool.map(run, range(20)))
        self.assertEqual((self.builds_after_run(), self.cache.stat().st_mode & 0o777), (1, 0o700))

    def test_damage_costs_one_build(self):
        self.builds_after_run()
        module = max(self.cache.iterdir(), key=lambda path: path.stat().st_size)
        whole = module.read_bytes()
        for builds, damaged in enumerate((whole[:1000], whole[:2000] + b"damage" + whole[2006:], b""), 2):
            module.write_bytes(damaged)
            self.assertEqual((self.builds_after_run(), self.builds_after_run()), (builds, builds))

    def test_works_with_no_cache(self):
        self.assertEqual([self.builds_after_run(XDG_CACHE_HOME=None, HOME=None) for _ in range(2)], [1, 2])

    def test_a_read_only_cache_is_still_read(self):
        self.builds_after_run()
        self.cache.chmod(0o500)
        self.addCleanup(self.cache.chmod, 0o700)
        self.assertEqual(self.builds_after_run(("setpriv", "--bounding-set=-dac_override") * (os.geteuid() == 0)), 1)

    def test_a_temporary_folder_that_forbids_execution(self):
        mounted = ("unshare", "--map-root-user", "--mount", "sh", "-c",
                   'mount -t tmpfs -o noexec none "$TMPDIR" && exec "$@"', "sh")
        if self.execute(*mounted, "true", env=self.env, status=(0, 1, 32)).status != 0:
            self.skipTest("this user may not mount")
        self.assertEqual([self.builds_after_run(mounted) for _ in range(2)], [1, 1])

    def test_no_compiler_outlives_the_run(self):
        path = self.path_with("cc", f"sleep 1000 & echo $! > {self.folder}/new; mv {self.folder}/new "
                                    f"{self.folder}/compiler; wait")
        noted = self.folder / "compiler"
        for ending in signal.SIGINT, signal.SIGTERM, signal.SIGKILL, signal.SIGPIPE:
            noted.unlink(missing_ok=True)
            with subprocess.Popen([BCSG, "run", CASES / "snake.bcsg", "--seeds", "1..4000000000"],
                                  stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                  env=environment(**{**self.env, "PATH": path, "BCSG_OPTIMISE_AFTER": .01})) as run:
                while not noted.exists():
                    self.assertIsNone(run.poll())
                    time.sleep(0.01)
                run.stdout.close() if ending == signal.SIGPIPE else run.send_signal(ending)
                run.wait()
            status = Path(f"/proc/{noted.read_text().strip()}/status")
            deadline = time.monotonic() + 60
            while self.is_running(status):
                self.assertLess(time.monotonic(), deadline, ending)
                time.sleep(0.01)

    @staticmethod
    def is_running(status):
        try:
            return "zombie" not in status.read_text()
        except OSError:
            return False

    def test_only_text_pays_for_fonts(self):
        for grammar, draws_text in ("space plane; S -> circle;", False), ("space word; S -> a;", True):
            done = self.run_grammar(grammar, "-o", "out.png", env={**self.env, "LD_DEBUG": "files"})
            self.assertEqual("libpango" in done.err, draws_text)
