"""What the octree costs, with no output written."""

from dataclasses import replace

from harness import CASES, NO_OUTPUT, Bench, print_ratio, print_steps


def bench_tetrix(bench: Bench) -> None:
    """ten levels, a million cubes"""
    levels = 10
    [cost] = bench.measure([bench.compile(CASES / "voxel-tetrix.bcsg"), *NO_OUTPUT,
                            "-D", f"levels={levels}"])
    print_steps("tetrix", (4 ** (levels + 1) - 1) // 3, cost)
    print_ratio("seconds", cost.seconds, at_most=2)
    print_ratio("megabytes", cost.mebibytes * 2**20 / 1e6, at_most=300)


def bench_swarm(bench: Bench) -> None:
    """`avoid present` under `rotate`: ten times the form should not make a step dearer"""
    moves, sides = 200_000, (15, 33)
    program = bench.compile("swarm")
    step_seconds = []
    for side in sides:
        start, whole = bench.measure(*([program, *NO_OUTPUT, "-D", f"side={side}", "-D", f"moves={count}"]
                                       for count in (0, moves)))
        step_seconds.append((whole.seconds - start.seconds) / moves)
        print_steps(f"{side ** 3:,} walkers", moves, replace(whole, seconds=step_seconds[-1] * moves))
    print_ratio("a step, larger / smaller", step_seconds[1] / step_seconds[0], at_most=1.5)
