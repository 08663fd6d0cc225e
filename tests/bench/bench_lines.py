"""What finding sites, and keeping them up to date, costs in the lines space."""

import json
import subprocess

from harness import CASES, NO_OUTPUT, Bench, Command, Cost, print_cost, print_ratio


def output_of(command: Command) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def measure_steps(bench: Bench, name: str, command: Command, counts: tuple[int, int]) -> list[Cost]:
    costs = bench.measure(*([*command, *NO_OUTPUT, "--steps", str(steps)] for steps in counts))
    for steps, cost in zip(counts, costs):
        print(f"  {f'{name}, {steps:,} steps':<28} {cost.seconds:7.3f} s "
              f"{cost.seconds / steps * 1e6:7.1f} us/step {cost.mebibytes:6.0f} MiB")
    return costs


def bench_honeycomb(bench: Bench) -> None:
    """a step should cost what it changes, not the size of the form"""
    few, many = measure_steps(bench, "honeycomb", [bench.compile(CASES / "honeycomb.bcsg")], (10_000, 100_000))
    print_ratio("seconds for 100,000", many.seconds, at_most=3)
    print_ratio("time, 100,000 / 10,000", many.seconds / few.seconds, at_most=15)


def bench_board(bench: Bench) -> None:
    """all the squares of a board, against trying every triple of its points"""
    program, small, large = bench.compile("board"), 12, 40
    ours = {n: [program, "matches", "-D", f"n={n}"] for n in (small, large)}
    triples = [bench.baseline("point_triples"), str(small)]
    found = [(small, int(output_of(triples))),
             *((n, json.loads(output_of(command))["sites"]) for n, command in ours.items())]
    for n, count in found:
        if count != n * (n + 1) * (2 * n + 1) // 6:
            raise SystemExit(f"{count} is not the number of squares on a board of {n}")
    baseline, on_small, on_large = bench.measure(triples, ours[small], ours[large])
    print_cost(f"triples, {small} by {small}", baseline)
    print_cost(f"bcsg, {small} by {small}", on_small)
    print_cost(f"bcsg, {large} by {large}", on_large)
    print_ratio("time, triples / bcsg", baseline.seconds / on_small.seconds, at_least=1)
    print_ratio(f"seconds for {large} by {large}", on_large.seconds, at_most=0.2)


def bench_scaled(bench: Bench) -> None:
    """rules under scale and affine; in the last two, a step meets ever more lines and sites"""
    measure_steps(bench, "Koch", [bench.compile("koch-lines")], (3_000, 30_000))
    measure_steps(bench, "faces", [bench.compile(CASES / "inlay.bcsg"), "-D", "splits=30000"], (3_000, 30_000))
    measure_steps(bench, "inlay", [bench.compile("inlay-lines")], (100, 1_000))
    measure_steps(bench, "squares", [bench.compile("overlapping")], (40, 400))
