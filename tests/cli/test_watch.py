"""`bcsg run --watch`, beside an editor that saves in every usual way."""

import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support import BCSG, SANITIZER_REPORT, TIMEOUT_SECONDS, Case, environment

LETTERS = "space word; bag n; S -> a S when n < 40 do n += 1 | b S when n < 40 do n += 1 | ε when n == 40;"
ENDLESS = "space word; S -> S;"
UNGUARDED = ("--max-steps", "1e18")


def word(letter):
    return f"space word; S -> {letter};"


def processes_in(session):
    """Those that still run in a session."""
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, _, own_session = stat.read_text().rpartition(")")[2].split()[:4]
        except OSError:
            continue
        if int(own_session) == session and state != "Z":
            found.append(int(stat.parent.name))
    return found


class Watch(Case):
    def start(self, *options, env=None, stdout=subprocess.DEVNULL):
        self.temporaries = self.folder / "tmp"
        self.temporaries.mkdir(exist_ok=True)
        with open(self.folder / "log", "wb") as log:
            self.watcher = subprocess.Popen(
                [BCSG, "run", "g.bcsg", "--watch", *options], cwd=self.folder, stdin=subprocess.DEVNULL,
                stdout=stdout, stderr=log, env=environment(TMPDIR=self.temporaries, **(env or {})),
                start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(self.watcher.wait)
        self.addCleanup(self.watcher.terminate)

    def text(self, name):
        path = self.folder / name
        return path.read_text() if path.exists() else ""

    def until(self, condition):
        deadline = time.monotonic() + TIMEOUT_SECONDS / 5
        while not condition():
            self.assertIsNone(self.watcher.poll(), self.text("log"))
            self.assertLess(time.monotonic(), deadline, self.text("log"))
            time.sleep(0.01)

    def shows(self, letter):
        self.until(lambda: self.text("out.txt") == f"{letter}\n")

    def ends_cleanly(self, number=signal.SIGINT):
        self.watcher.send_signal(number)
        self.assertEqual(self.watcher.wait(TIMEOUT_SECONDS), -number)
        self.assertEqual(processes_in(self.watcher.pid), [])
        self.assertEqual([*self.temporaries.iterdir(), *self.folder.glob(".bcsg-*")], [])
        self.assertNotRegex(self.text("log"), SANITIZER_REPORT)

    def test_every_way_of_saving_is_seen(self):
        grammar = self.write("g.bcsg", word("a"))
        self.start("-o", "out.txt")
        self.shows("a")
        self.write("g.bcsg", word("b"))
        self.shows("b")
        self.write("new", word("a")).rename(grammar)
        self.shows("a")
        grammar.unlink()
        self.until(lambda: "cannot read g.bcsg" in self.text("log"))
        self.write("g.bcsg", word("b"))
        self.shows("b")

        self.write("far/one.bcsg", word("a"))
        (self.folder / "link").symlink_to("far/one.bcsg")
        (self.folder / "link").rename(grammar)
        self.shows("a")
        self.write("far/new", word("b")).rename(self.folder / "far/one.bcsg")
        self.shows("b")
        shutil.rmtree(self.folder / "far")
        self.write("far/one.bcsg", word("a"))
        self.shows("a")
        self.ends_cleanly()

    def test_a_save_that_keeps_size_and_time_is_seen(self):
        grammar = self.write("g.bcsg", word("a"))
        os.utime(grammar, (1000, 1000))
        self.start("-o", "out.txt")
        for before, after in "ab", "ba", "ab":
            self.shows(before)
            with open(grammar, "r+") as file:
                file.write(word(after))
            os.utime(grammar, (1000, 1000))
        self.shows("b")

    def test_a_failure_is_printed_and_leaves_the_last_result(self):
        self.write("g.bcsg", "S -> ;;(")
        self.start("-o", "out.txt")
        self.until(lambda: "no new result" in self.text("log"))
        self.write("g.bcsg", word("a"))
        self.shows("a")
        for grammar, message in (("space word;\nS -> b when m > 0;", r"g\.bcsg:2:\d+: error"),
                                 ("space word; bag fuel; S -> b when fuel > 0;", "fuel is 0")):
            self.write("g.bcsg", grammar)
            self.until(lambda: re.search(f"(?s){message}.*no new result", self.text("log")))
            self.assertEqual(self.text("out.txt"), "a\n")
        self.write("g.bcsg", word("b"))
        self.shows("b")

    def test_one_seed_serves_every_save_and_nothing_else_starts_a_run(self):
        grammar = self.write("g.bcsg", LETTERS)
        self.start("-o", "out.txt")
        results = []
        for runs in 1, 2, 3:
            self.until(lambda: self.text("log").count("wrote out.txt") == runs)
            results.append(self.text("out.txt"))
            if runs < 3:
                self.write("new", LETTERS).rename(grammar)
        seed, = re.findall(r"seed (\d+)", self.text("log"))
        self.assertEqual(results, [self.bcsg("run", "g.bcsg", "--seed", seed).out] * 3)
        time.sleep(3.5)  # until the file is no longer new
        self.assertEqual(self.text("log").count("wrote"), 3)

    def test_a_replayed_trace_is_watched_too(self):
        self.write("g.bcsg", LETTERS)
        results = [self.bcsg("run", "g.bcsg", "--seed", seed, "--trace", f"{seed}.jsonl").out for seed in (1, 2)]
        self.assertNotEqual(*results)
        self.start("-o", "out.txt", "--replay", "1.jsonl", "--quiet")
        self.shows(results[0].strip())
        (self.folder / "2.jsonl").rename(self.folder / "1.jsonl")
        self.shows(results[1].strip())
        self.assertEqual(self.text("log"), "")

    def test_a_save_cancels_the_run(self):
        self.write("g.bcsg", ENDLESS)
        self.run_grammar(ENDLESS, "--steps", 1)
        self.start("-o", "out.txt", *UNGUARDED)
        self.until(lambda: len(processes_in(self.watcher.pid)) > 1)
        self.write("g.bcsg", word("a"))
        self.shows("a")
        self.until(lambda: processes_in(self.watcher.pid) == [self.watcher.pid])

    def test_a_signal_ends_the_run_too(self):
        self.write("g.bcsg", ENDLESS)
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGUSR1:
            self.start("-o", "out.txt", *UNGUARDED)
            self.until(lambda: len(processes_in(self.watcher.pid)) > 1)
            self.ends_cleanly(number)

    def test_a_signal_ends_the_c_compiler_and_its_children(self):
        self.write("g.bcsg", word("a"))
        self.write("slow-cc", "#!/bin/sh\nsleep 1000 &\necho yes > started\nwait\n").chmod(0o755)
        self.start("-o", "out.txt", env={"CC": self.folder / "slow-cc"})
        self.until(lambda: self.text("started"))
        self.ends_cleanly()

    def test_it_ends_when_nobody_reads(self):
        self.write("g.bcsg", word("a"))
        self.start(stdout=subprocess.PIPE)
        self.assertEqual(self.watcher.stdout.readline(), b"a\n")
        self.watcher.stdout.close()
        self.write("g.bcsg", word("b"))
        self.assertEqual(self.watcher.wait(TIMEOUT_SECONDS), -signal.SIGPIPE)

    def test_what_cannot_be_watched_is_refused(self):
        self.write("g.bcsg", word("a"))
        os.mkfifo(self.folder / "pipe")
        for words, message in ((["-"], "standard input"), (["/dev/stdin"], "/dev/stdin"), (["pipe"], "pipe is not"),
                               (["g.bcsg", "--replay", "-"], "standard input"),
                               (["g.bcsg", "--format", "png"], "-o FILE")):
            self.assertRegex(self.bcsg("run", *words, "--watch", status=2).err, f"--watch .*{message}")
        self.assertIn("cannot read gone.bcsg", self.bcsg("run", "gone.bcsg", "--watch", status=1).err)
        self.assertIn("--watch", self.bcsg("enumerate", "g.bcsg", "--watch", status=2).err)
        self.bcsg("build", "g.bcsg", "-o", "program")
        self.assertIn("built program has no grammar to --watch", self.execute("./program", "--watch", status=2).err)
