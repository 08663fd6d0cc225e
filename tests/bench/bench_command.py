"""The command itself: compiling, the cache, and galleries on all cores."""

import os
import shlex

from harness import CASES, NO_OUTPUT, Bench, print_cost, print_ratio, print_steps


def bench_start(bench: Bench) -> None:
    """`bcsg run` on a small grammar"""
    def run(cache: str) -> list[str]:
        return ["env", f"XDG_CACHE_HOME={bench.scratch / cache}", str(bench.build / "bcsg"), "run",
                str(CASES / "letter-e-bag.bcsg"), "--seed", "1", "-o", str(bench.scratch / "e.svg")]

    cold = min(bench.run_once(run(f"cache-{nth}")).seconds for nth in range(bench.repeats))
    [cached] = bench.measure(run("cache-0"))
    print_ratio("cold, seconds", cold, at_most=0.1)
    print_ratio("from the cache, ms", cached.seconds * 1000, at_most=20)


def bench_long_run(bench: Bench) -> None:
    """about ten seconds of deriving, from source and built"""
    grammar = CASES / "orchard.bcsg"
    program = bench.compile(grammar)
    options = ("--format", "none", "--jobs", "1", "--quiet", "--seeds")
    [trial] = bench.measure([program, *options, "1..20000"], repeats=2)
    seeds = f"1..{round(20000 * 10 / trial.seconds)}"
    built, cold = bench.measure([program, *options, seeds], bench.from_source(grammar, *options, seeds), repeats=2)
    print_cost("built", built)
    print_cost("from source", cold)
    print_ratio("  time, from source / built", cold.seconds / built.seconds, at_most=1.1)


def bench_rules(bench: Bench) -> None:
    """a hundred times the rules should not make a step much dearer"""
    steps, costs = 2_000_000, []
    for count in 20, 2000:
        grammar = bench.scratch / f"rules-{count}.bcsg"
        grammar.write_text("bag turn;\n" + "".join(
            f"A -> d A[1,{nth % 3}] when turn == {nth} do turn += {1 if nth + 1 < count else -nth};\n"
            for nth in range(count)))
        program = grammar.with_suffix("")
        building = bench.run_once([bench.build / "bcsg", "build", "--quiet", grammar, "-o", program])
        costs += bench.measure([program, *NO_OUTPUT, "--steps", str(steps)])
        print_steps(f"{count} rules", steps, costs[-1])
    print_ratio("building 2000, seconds", building.seconds, at_most=10)
    print_ratio("a step, 2000 / 20", costs[1].seconds / costs[0].seconds, at_most=10)


def bench_gallery(bench: Bench) -> None:
    """10,000 seeds, against as many separate processes as there are cores"""
    cores = len(os.sched_getaffinity(0))
    gallery = [str(bench.compile(CASES / "orchard.bcsg")), "--format", "json", "--seeds"]
    share = shlex.join([*gallery, f"1..{10_000 // cores}", "--jobs", "1"])
    one, every, apart = bench.measure([*gallery, "1..10000", "--jobs", "1"], [*gallery, "1..10000"],
                                      ["sh", "-c", f"{share} & " * cores + "wait"])
    print_cost("one thread", one)
    print_cost(f"{cores} threads", every)
    print_cost(f"{cores} processes", apart)
    print_ratio(f"speed-up on {cores} cores", one.seconds / every.seconds, at_least=0.8 * cores)


def bench_compiler(bench: Bench) -> None:
    """`bcsg emit`, on ten times the input"""
    inputs = {
        "rules": lambda n: "bag c;" + "".join(f"S{i} -> d S{i + 1}[1,0] when c < {i + 1} do c += 1;\n"
                                              for i in range(n * 2000)),
        "counters": lambda n: "".join(f"bag c{i}; S -> d S[1,0] when c{i} < 2 do c{i} += 1;\n" for i in range(n * 100)),
        "items": lambda n: f"S -> for i in 1..{n * 40_000} {{ d[i,0] }};",
        "names": lambda n: "S -> d;" + "".join(f"const c{i} = {i};\n" for i in range(n * 20_000)),
        "path data": lambda n: f'S -> d; draw d = path("M0 0{" l1 .5" * n * 20_000}");',
    }
    for name, text in inputs.items():
        for times in 1, 10:
            (bench.scratch / f"input-{times}.bcsg").write_text(text(times))
        usual, large = bench.measure(*([bench.build / "bcsg", "emit", bench.scratch / f"input-{times}.bcsg",
                                        "--quiet", "-o", bench.scratch / "input.c"] for times in (1, 10)))
        print_cost(f"ten times the {name}", large)
        print_ratio("  time", large.seconds / usual.seconds, at_most=13)
        print_ratio("  memory", large.mebibytes / usual.mebibytes, at_most=10)
