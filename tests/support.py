"""What the Python tests share.

A test derives from `Case`, which gives it an empty folder to work in and runs the command under
test there: $BCSG, by default build/bcsg. Every call states the exit status it expects, and a
sanitizer's report fails the test whatever the status. Compiled grammars go to a cache that is
private to one test run and shared by its tests.

    class Example(Case):
        def test_one_cell(self):
            self.assertEqual(cells(self.derive("S -> d;")), {("d", 0, 0)})
"""

import atexit
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
BCSG = Path(os.environ.get("BCSG", ROOT / "build" / "bcsg")).resolve()
SANITIZED = b"__asan_init" in BCSG.read_bytes() if BCSG.is_file() else False
# Only a hang should reach this: the slowest command is a whole build, perhaps on a busy machine.
TIMEOUT_SECONDS = 900
LINK = re.compile(r"\]\((?!https?:)([^)#]*)[^)]*\)|src=\"([^\"]+)\"")
SANITIZER_REPORT = re.compile(r"(ERROR|WARNING): \w+Sanitizer|:\d+: runtime error: ")

if "BCSG_TEST_CACHE" not in os.environ:
    os.environ["BCSG_TEST_CACHE"] = tempfile.mkdtemp(prefix="bcsg-cache-")
    atexit.register(shutil.rmtree, os.environ["BCSG_TEST_CACHE"], ignore_errors=True)
os.environ.setdefault("LSAN_OPTIONS", f"suppressions='{ROOT}/tests/leaks.supp':print_suppressions=0")
CACHE = Path(os.environ["BCSG_TEST_CACHE"])
# A shell starts a background job with interrupts ignored, which commands under test would inherit.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)


def release_only(test):
    """Marks a test or class that sanitizers would learn nothing from, or would upset."""
    test.release_only = True
    return test


def environment(**changes):
    """The environment that commands run in. A value of None removes the variable."""
    merged = {**os.environ, "XDG_CACHE_HOME": CACHE, **changes}
    return {name: str(value) for name, value in merged.items() if value is not None}


def cells(result):
    """A JSON result's grid form, as a set of (label, x, y)."""
    return {(item["label"], *item["at"]) for item in result["form"]}


class Outcome:
    """A finished command: `status`, `out` and `err` as text, and `data`, the bytes of `out`."""

    def __init__(self, status, data, err):
        self.status = status
        self.data = data
        self.out = data.decode(errors="replace")
        self.err = err.decode(errors="replace")

    def json_lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


class Case(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="bcsg-test-"))
        self.addCleanup(shutil.rmtree, self.folder, ignore_errors=True)

    def write(self, name, content):
        """Writes text or bytes to a file in the test's folder, and returns its path."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def grammar_file(self, grammar):
        """A grammar is a Path, or its text, which is written to grammar.bcsg."""
        return grammar if isinstance(grammar, Path) else self.write("grammar.bcsg", grammar).name

    def execute(self, *command, status=0, stdin="", env=None):
        """Runs any program in the test's folder. `status` is a number or a tuple of them."""
        words = [str(word) for word in command]
        pipe = subprocess.PIPE
        with subprocess.Popen(words, cwd=self.folder, env=environment(**(env or {})), stdin=pipe,
                              stdout=pipe, stderr=pipe, start_new_session=True) as process:
            try:
                data, err = process.communicate(
                    stdin.encode() if isinstance(stdin, str) else stdin, TIMEOUT_SECONDS)
            except BaseException:
                os.killpg(process.pid, signal.SIGKILL)
                raise
        outcome = Outcome(process.returncode, data, err)
        allowed = status if isinstance(status, tuple) else (status,)
        if outcome.status not in allowed or SANITIZER_REPORT.search(outcome.err):
            self.fail(f"{' '.join(words)}\nexit status {outcome.status}, expected {status}\n"
                      f"{outcome.out[:1000]}{outcome.err[:4000]}")
        return outcome

    def bcsg(self, *arguments, **how):
        return self.execute(BCSG, *arguments, **how)

    def check(self, grammar, **how):
        return self.bcsg("check", self.grammar_file(grammar), **how)

    def run_grammar(self, grammar, *options, **how):
        """`bcsg run`, with seed 1 unless the options name a seed."""
        seeded = any(str(option).startswith("--seed") for option in options)
        seed = () if seeded else ("--seed", 1)
        return self.bcsg("run", self.grammar_file(grammar), *seed, *options, **how)

    def derive_all(self, grammar, *options, **how):
        """The JSON results of a run, one for each seed."""
        return self.run_grammar(grammar, "--format", "json", *options, **how).json_lines()

    def derive(self, grammar, *options, **how):
        """The one JSON result of a run."""
        results = self.derive_all(grammar, *options, **how)
        self.assertEqual(len(results), 1)
        return results[0]

    def trace(self, name):
        """The steps in a .jsonl trace in the test's folder."""
        lines = map(json.loads, (self.folder / name).read_text().splitlines())
        return [line for line in lines if "step" in line]
