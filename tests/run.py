"""Runs the tests on all cores: python3 tests/run.py [--build FOLDER]... [FILTER]...

Every test_*.py under tests/ is loaded with unittest, and its tests are dealt to a pool of worker
processes. The CUnit program's tests count with them, as unit.SUITE.TEST. Each --build folder is
tested in turn by a fresh pool, since support.py reads $BCSG once. A filter keeps the tests whose
name contains it. The last line is `N passed, N failed`.
"""

import argparse
import functools
import importlib
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
import traceback
import unittest
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path

TESTS = Path(__file__).resolve().parent
UNIT_TIMEOUT_SECONDS = 900
sys.dont_write_bytecode = True


def flatten(suite):
    for test in suite:
        yield from flatten(test) if isinstance(test, unittest.TestSuite) else [test]


def is_release_only(test):
    method = getattr(test, test.id().rpartition(".")[2], None)
    return getattr(test, "release_only", False) or getattr(method, "release_only", False)


@functools.cache
def discover():
    """The tests by name. A module that does not load gives its traceback in place of a test."""
    sanitized = importlib.import_module("support").SANITIZED
    found = {}
    for path in sorted(TESTS.rglob("test_*.py")):
        name = ".".join(path.relative_to(TESTS).with_suffix("").parts)
        try:
            suite = unittest.defaultTestLoader.loadTestsFromModule(importlib.import_module(name))
        except Exception:
            found[name] = traceback.format_exc()
            continue
        for test in flatten(suite):
            if not (sanitized and is_release_only(test)):
                found[test.id()] = test
    return found


def python_test_names():
    return list(discover())


def run_python_test(name):
    """Returns a list of (name, verdict, details, seconds), as run_unit_tests does."""
    test = discover()[name]
    if isinstance(test, str):
        return [(name, "failed", test, 0)]
    result = unittest.TestResult()
    began = time.monotonic()
    unittest.TestSuite([test]).run(result)
    details = "".join(f"{part}\n{text}" for part, text in result.errors + result.failures)
    verdict = "failed" if not result.wasSuccessful() else "skipped" if result.skipped else "passed"
    return [(name, verdict, details, time.monotonic() - began)]


def run_unit_tests(program):
    """Reads the `passed NAME` and `failed NAME: WHY` lines that tests/unit/main.c prints."""
    try:
        done = subprocess.run([program], capture_output=True, text=True, errors="replace",
                              cwd=TESTS.parent, timeout=UNIT_TIMEOUT_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        return [("unit", "failed", str(error), 0)]
    reports = []
    for line in done.stdout.splitlines():
        verdict, _, rest = line.partition(" ")
        if verdict in ("passed", "failed"):
            name, _, details = rest.partition(": ")
            reports.append((f"unit.{name}", verdict, details, 0))
    any_failed = any(verdict == "failed" for _, verdict, _, _ in reports)
    if done.returncode != int(any_failed) or "Sanitizer" in done.stderr or not reports:
        details = f"exit status {done.returncode}\n{done.stdout[-500:]}{done.stderr[-6000:]}"
        reports.append(("unit", "failed", details, 0))
    return reports


def run_build(command, options):
    """Yields a report for each chosen test of one build of the command."""
    def chosen(name):
        return not options.filters or any(word in name for word in options.filters)

    with tempfile.TemporaryDirectory(prefix="bcsg-cache-") as cache:
        os.environ.update(BCSG=str(command), BCSG_TEST_CACHE=cache)
        pool = ProcessPoolExecutor(options.jobs, multiprocessing.get_context("spawn"))
        try:
            names = filter(chosen, pool.submit(python_test_names).result())
            pending = [pool.submit(run_python_test, name) for name in names]
            if not options.filters or any(word.startswith("unit") for word in options.filters):
                pending.append(pool.submit(run_unit_tests, command.parent / "tests" / "unit-tests"))
            for future in as_completed(pending):
                yield from (r for r in future.result() if chosen(r[0]) or r[0] == "unit")
        finally:
            pool.shutdown(cancel_futures=True)


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("filters", nargs="*", metavar="FILTER", help="part of a test's name")
    parser.add_argument("--build", action="append", type=Path, default=[],
                        help="a build folder to test (default: that of $BCSG, else build)")
    parser.add_argument("-j", "--jobs", type=int, default=os.cpu_count())
    parser.add_argument("-v", "--verbose", action="store_true", help="name and time every test")
    return parser.parse_args()


def main():
    options = parse_options()
    default = Path(os.environ.get("BCSG", TESTS.parent / "build" / "bcsg"))
    total = Counter()
    for command in [folder / "bcsg" for folder in options.build] or [default]:
        began, before = time.monotonic(), total.total()
        for name, verdict, details, seconds in run_build(command.resolve(), options):
            total[verdict] += 1
            if verdict == "failed":
                print(f"FAILED {name} ({command})\n{details}", flush=True)
            elif options.verbose or verdict == "skipped":
                print(f"{verdict} {seconds:5.2f} s {name}", flush=True)
        print(f"{command}: {total.total() - before} tests in {time.monotonic() - began:.0f} s",
              flush=True)
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
