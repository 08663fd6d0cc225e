"""Proofs for every length, and counterexamples. Each is the whole command, with nothing in its cache."""

from harness import CASES, Bench, print_cost, print_ratio

# The measurer wants a status of 0.
EXPECT_3 = ["sh", "-c", '"$@" 2> /dev/null; test $? = 3', "sh"]
QUESTIONS = [
    ("the E has no dead end", 0, "letter-e-bag", []),
    ("every E is regular", 0, "letter-e-bag",
     ["--claim", "fired(14) == fired(20) and fired(20) == fired(22) and fired(16) == fired(18)"]),
    ("a free E is not", 3, "letter-e-free", ["--claim", "fired(3) == fired(11)"]),
    ("as many a as b and c", 0, "anbncn", ["--claim", "count(a) == count(b) and count(b) == count(c)"]),
    ("30 a, in 90 steps", 3, "anbncn", ["--claim", "count(a) < 30"]),
    ("mountains of every n", 0, "mountains", ["--any", "n", "--claim", "count(u) == n and count(d) == n"]),
]


def bench_verify(bench: Bench) -> None:
    """six questions with no bound on steps"""
    command = ["env", f"XDG_CACHE_HOME={bench.scratch / 'emptied'}", bench.build / "bcsg", "verify", "--quiet"]
    slowest = 0.0
    for name, status, grammar, options in QUESTIONS:
        [cost] = bench.measure([*(EXPECT_3 if status == 3 else []), *command, CASES / f"{grammar}.bcsg", *options])
        print_cost(name, cost)
        slowest = max(slowest, cost.seconds)
    print_ratio("seconds for the slowest", slowest, at_most=1)
