"""Runs the benchmarks: python3 tests/bench/run.py [--build FOLDER] [FILTER]...

A topic is a file bench_TOPIC.py in this folder, whose functions named bench_* each take a
harness.Bench and print their figures. Times vary by machine, so targets are ratios within one run.
A missed target is printed, and is no failure.
"""

import argparse
import importlib
import inspect
import tempfile
from pathlib import Path

from harness import WORKLOADS, Bench


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("filters", nargs="*", metavar="FILTER", help="part of a benchmark's name")
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--repeats", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="bcsg-bench-") as scratch:
        bench = Bench(options.build.resolve(), Path(scratch), options.repeats)
        for path in sorted(WORKLOADS.glob("bench_*.py")):
            for name, function in vars(importlib.import_module(path.stem)).items():
                title = f"{path.stem}.{name}".replace("bench_", "")
                chosen = not options.filters or any(word in title for word in options.filters)
                if name.startswith("bench_") and chosen:
                    print(f"{title}: {inspect.getdoc(function)}", flush=True)
                    function(bench)
                    print(flush=True)


if __name__ == "__main__":
    main()
