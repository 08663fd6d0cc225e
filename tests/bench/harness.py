"""Builds benchmark programs and times whole processes.

Commands that are compared run in turns, so that a busy moment slows them alike. Each gets its
least wall time, since noise only ever adds, and its peak resident memory.
"""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

WORKLOADS = Path(__file__).resolve().parent
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def run_once(command: Command) -> Cost:
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(seconds, usage.ru_maxrss / 1024)


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    repeats: int

    def compile(self, workload: str) -> Path:
        """The program for WORKLOAD.bcsg in this folder."""
        program = self.scratch / workload
        source = WORKLOADS / f"{workload}.bcsg"
        subprocess.run([self.build / "bcsg", "build", source, "-o", program], check=True)
        return program

    def baseline(self, name: str) -> Path:
        """The program that make built from NAME.c in this folder."""
        return self.build / "tests" / "bench" / name

    def measure(self, *commands: Command) -> list[Cost]:
        rounds = [[run_once(command) for command in commands] for _ in range(self.repeats)]
        return [Cost(min(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs))
                for costs in zip(*rounds)]


def print_steps(name: str, steps: int, cost: Cost) -> None:
    print(f"  {name:<28} {cost.seconds:7.3f} s {steps / cost.seconds / 1e6:7.1f} M steps/s "
          f"{cost.seconds / steps * 1e9:7.1f} ns/step {cost.mebibytes:6.0f} MiB")


def print_ratio(name: str, ratio: float, at_most: float) -> None:
    verdict = "met" if ratio <= at_most else "MISSED"
    print(f"  {name:<28} {ratio:7.2f}   target: at most {at_most:.2f}, {verdict}\n")
