"""What a step costs in the grid space, with no output written."""

from harness import NO_OUTPUT, Bench, print_ratio, print_steps


def bench_staircase(bench: Bench) -> None:
    """one walker, against a bare C loop"""
    side = 5_000_000
    steps = 2 * side + 1
    bare, ours = bench.measure([bench.baseline("bare_loop"), str(steps)],
                               [bench.compile("staircase"), *NO_OUTPUT, "-D", f"n={side}"])
    print_steps("bare loop", steps, bare)
    print_steps("staircase", steps, ours)
    print_ratio("time, staircase / bare loop", ours.seconds / bare.seconds, at_most=3)


def bench_crowd(bench: Bench) -> None:
    """ten times the sites should not make a step dearer"""
    moves, crowds = 5_000_000, (10_000, 100_000)
    program = bench.compile("crowd")
    costs = bench.measure(*([program, *NO_OUTPUT, "-D", f"walkers={walkers}", "-D", f"moves={moves}"]
                            for walkers in crowds))
    step_seconds = []
    for walkers, cost in zip(crowds, costs):
        steps = moves + 2 * walkers + 1
        print_steps(f"{walkers:,} walkers", steps, cost)
        step_seconds.append(cost.seconds / steps)
    print_ratio("a step, 100,000 / 10,000", step_seconds[1] / step_seconds[0], at_most=1.5)
