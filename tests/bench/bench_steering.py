"""Steered runs."""

from harness import CASES, Bench, print_ratio


def bench_steering(bench: Bench) -> None:
    """steered trees of 200 leaves, 50 of them red"""
    command = [bench.compile(CASES / "red-tree.bcsg"), "--steer", "-D", "n=200", "-D", "r=50", "--format", "none"]
    one, gallery = bench.measure([*command, "--seed", "1"], [*command, "--seeds", "1..1000"])
    print_ratio("seconds for one", one.seconds, at_most=1)
    print_ratio("seconds for a thousand", gallery.seconds, at_most=3)
    print_ratio("MiB", gallery.mebibytes, at_most=1024)
