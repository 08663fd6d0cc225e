"""Pictures of very many shapes, beside Context Free's `cfdg` on the same pictures."""

import re

from harness import WORKLOADS, Bench, print_cost, print_ratio

# How many children a symbol has, and so how much more work one more level is.
BRANCHES = {"sierpinski": 3, "carpet": 8, "tree": 2}
# Translucent circles, stroked and filled paths, and large overlapping shapes.
PAINTERLY = ("bubbles", "ribbons", "panes")
PAGE = ("--seed", "1", "--size", "2048")


def bench_peer(bench: Bench) -> None:
    """2048 pixels, against cfdg"""
    for name in BRANCHES:
        program = bench.compile(name)
        for extension, flags, speed_up in ("png", (), 20), ("svg", ("-V",), 30):
            ours_file, peer_file = (bench.scratch / f"{who}.{extension}" for who in ("ours", "peer"))
            [peer] = bench.measure(["cfdg", "-q", "-x", "0.0001", "-s", "2048", *flags,
                                    WORKLOADS / f"{name}.cfdg", peer_file], repeats=3)
            [ours] = bench.measure([program, *PAGE, "-o", ours_file])
            print_cost(f"{name} {extension}, cfdg", peer)
            print_cost(f"{name} {extension}, bcsg", ours)
            print_ratio("  time, cfdg / bcsg", peer.seconds / ours.seconds, at_least=speed_up)
            print_ratio("  memory, cfdg / bcsg", peer.mebibytes / ours.mebibytes, at_least=5)
            if extension == "png":
                [cold] = bench.measure(bench.from_source(name, *PAGE, "-o", ours_file))
                print_cost("  from source", cold)
                print_ratio("  time, cfdg / from source", peer.seconds / cold.seconds, at_least=8)
            else:
                print_ratio("  size, cfdg / bcsg",
                            peer_file.stat().st_size / ours_file.stat().st_size, at_least=5)


def bench_painterly(bench: Bench) -> None:
    """colour, strokes and overlap at 2048 pixels, against cfdg"""
    for name in PAINTERLY:
        [peer] = bench.measure(["cfdg", "-q", "-x", "0.0001", "-s", "2048",
                                WORKLOADS / f"{name}.cfdg", bench.scratch / "peer.png"], repeats=2)
        output = (*PAGE, "-o", bench.scratch / "ours.png")
        ours, cold = bench.measure([bench.compile(name), *output], bench.from_source(name, *output), repeats=3)
        print_cost(f"{name} png, cfdg", peer)
        print_cost(f"{name} png, bcsg", ours)
        print_ratio("  time, cfdg / bcsg", peer.seconds / ours.seconds, at_least=8)
        print_cost("  from source", cold)
        print_ratio("  time, cfdg / from source", peer.seconds / cold.seconds, at_least=4)


def bench_circle(bench: Bench) -> None:
    """one circle at 1024 pixels from source, against cfdg"""
    design, grammar = bench.scratch / "circle.cfdg", bench.scratch / "circle.bcsg"
    design.write_text("startshape S shape S { CIRCLE [] }")
    grammar.write_text("space plane; S -> circle;")
    peer, ours = bench.measure(
        ["cfdg", "-q", "-s", "1024", design, bench.scratch / "peer.png"],
        bench.from_source(grammar, "--seed", "1", "--size", "1024", "-o", bench.scratch / "ours.png"),
        repeats=4 * bench.repeats)
    print_cost("cfdg", peer)
    print_cost("bcsg", ours)
    print_ratio("  time, cfdg / from source", peer.seconds / ours.seconds, at_least=1)


def bench_growth(bench: Bench) -> None:
    """about ten times the shapes"""
    for name, branches in BRANCHES.items():
        levels = {2: 3, 3: 2, 8: 1}[branches]
        deeper = bench.scratch / f"deeper-{name}.bcsg"
        deeper.write_text(re.sub(r"(start \w\()(\d+)", lambda start: f"{start[1]}{int(start[2]) + levels}",
                                 (WORKLOADS / f"{name}.bcsg").read_text()))
        programs = bench.compile(name), bench.compile(deeper)
        for extension in "png", "svg":
            usual, large = bench.measure(*([program, *PAGE, "-o", bench.scratch / f"out.{extension}"]
                                           for program in programs), repeats=2)
            work = branches ** levels
            print_ratio(f"{name} {extension}, time", large.seconds / usual.seconds, at_most=work)
            print_ratio(f"{name} {extension}, memory", large.mebibytes / usual.mebibytes, at_most=work)
