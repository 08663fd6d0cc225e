"""Builds benchmark programs and times whole processes.

Commands that are compared run in turns, so that a busy moment slows them alike. Each gets its
least wall time, since noise only ever adds, and its peak resident memory.
"""

import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

WORKLOADS = Path(__file__).resolve().parent
CASES = WORKLOADS.parent / "cases"
NO_OUTPUT = ("--seed", "1", "--format", "none", "--quiet")
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    repeats: int

    def run_once(self, command: Command) -> Cost:
        shutil.rmtree(self.scratch / "emptied", ignore_errors=True)
        report = subprocess.run([self.baseline("measure"), *command], check=True,
                                stdout=subprocess.PIPE, text=True).stdout
        return Cost(*map(float, report.split()))

    def compile(self, workload: str | Path) -> Path:
        """The program for a grammar's file, or for WORKLOAD.bcsg in this folder."""
        source = workload if isinstance(workload, Path) else WORKLOADS / f"{workload}.bcsg"
        program = self.scratch / source.stem
        subprocess.run([self.build / "bcsg", "build", source, "-o", program], check=True)
        return program

    def from_source(self, workload: str | Path, *options: str | Path) -> Command:
        """`bcsg run`, which finds its cache empty each time that it is measured."""
        source = workload if isinstance(workload, Path) else WORKLOADS / f"{workload}.bcsg"
        return ["env", f"XDG_CACHE_HOME={self.scratch / 'emptied'}", self.build / "bcsg", "run", source, *options]

    def baseline(self, name: str) -> Path:
        """The program that make built from NAME.c in this folder."""
        return self.build / "tests" / "bench" / name

    def measure(self, *commands: Command, repeats: int | None = None) -> list[Cost]:
        rounds = [[self.run_once(command) for command in commands]
                  for _ in range(repeats or self.repeats)]
        return [Cost(min(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs))
                for costs in zip(*rounds)]


def print_steps(name: str, steps: int, cost: Cost) -> None:
    print(f"  {name:<28} {cost.seconds:7.3f} s {steps / cost.seconds / 1e6:7.1f} M steps/s "
          f"{cost.seconds / steps * 1e9:7.1f} ns/step {cost.mebibytes:6.0f} MiB")


def print_cost(name: str, cost: Cost) -> None:
    print(f"  {name:<28} {cost.seconds:7.3f} s {cost.mebibytes:6.0f} MiB")


def print_ratio(name: str, ratio: float, at_most: float = 0, at_least: float = 0) -> None:
    is_met = ratio <= at_most if at_most else ratio >= at_least
    target = f"at most {at_most:.3g}" if at_most else f"at least {at_least:.3g}"
    print(f"  {name:<28} {ratio:7.2f}   target: {target}, {'met' if is_met else 'MISSED'}")
