"""Counting without listing, and uniform draws. Each is the whole process, from the source."""

from harness import CASES, NO_OUTPUT, Bench, Command, print_cost, print_ratio


def counting(bench: Bench, name: str, *options: str) -> Command:
    *launch, _, source = bench.from_source(CASES / f"{name}.bcsg")
    return [*launch, "enumerate", source, "--count", *options]


def hold(bench: Bench, command: Command, seconds: float) -> None:
    [cost] = bench.measure(command)
    print_ratio("seconds", cost.seconds, at_most=seconds)
    print_ratio("MiB", cost.mebibytes, at_most=1024)


def bench_mountains(bench: Bench) -> None:
    """the number of mountain ranges of 2,000 steps"""
    hold(bench, counting(bench, "mountains", "-D", "n=1000"), 3)


def bench_red_trees(bench: Bench) -> None:
    """the number of trees with 200 leaves, 50 of them red"""
    hold(bench, counting(bench, "red-tree", "-D", "n=200", "-D", "r=50"), 3)


def bench_uniform(bench: Bench) -> None:
    """one mountain range of 1,000 steps, all equally likely; and a thousand from one table"""
    source, options = CASES / "mountains.bcsg", ("--uniform", "-D", "n=500")
    hold(bench, bench.from_source(source, *options, *NO_OUTPUT), 1)
    [gallery] = bench.measure(bench.from_source(source, *options, "--seeds", "1..1000", "--format", "none"))
    print_cost("a thousand", gallery)


def bench_ambiguous(bench: Bench) -> None:
    """the 4,862 words of 18 brackets, by listing, from a grammar with S -> S S | ε"""
    [cost] = bench.measure(counting(bench, "dyck-ambiguous", "--length", "18"))
    print_cost("listing", cost)
