"""Searching all derivations."""

import re
import subprocess

from harness import CASES, Bench, print_ratio


def bench_mountains(bench: Bench) -> None:
    """the 208,012 mountain ranges of 24 steps"""
    program = bench.compile(CASES / "mountains.bcsg")
    command = [program, "enumerate", "--format", "none", "--steps", "25", "-D", "n=12"]
    stats = subprocess.run([*command, "--stats"], check=True, capture_output=True, text=True).stderr
    configurations = int(re.findall(r"configurations: (\d+)", stats)[0])
    [cost] = bench.measure(command)
    print_ratio("seconds", cost.seconds, at_most=3)
    print_ratio("MiB", cost.mebibytes, at_most=500)
    print_ratio("M configurations a second", configurations / cost.seconds / 1e6, at_least=1)
