"""Deciding membership, from the grammar's file with an empty cache."""

from pathlib import Path

from harness import CASES, Bench, Command, print_cost, print_ratio

SUMS = 'space word; E -> E "+" T | T; T -> T "*" F | F; F -> "(" E ")" | x;'
AMBIGUOUS_SUMS = 'space word; E -> E "+" E | E "*" E | "(" E ")" | x;'


def ask(bench: Bench, grammar: Path, word: str) -> Command:
    return ["env", f"XDG_CACHE_HOME={bench.scratch / 'emptied'}", bench.build / "bcsg", "member", grammar,
            "--word", word, "--trace", bench.scratch / "member.jsonl"]


def bench_member_expression(bench: Bench) -> None:
    """2,001 symbols of an expression grammar, with precedence and without"""
    for name, text in ("precedence", SUMS), ("ambiguous", AMBIGUOUS_SUMS):
        grammar = bench.scratch / f"{name}.bcsg"
        grammar.write_text(text)
        [cost] = bench.measure(ask(bench, grammar, "x*(x+x*x)+" * 200 + "x"))
        print_ratio(f"{name}, seconds", cost.seconds, at_most=1)


def bench_member_brackets(bench: Bench) -> None:
    """brackets of an ambiguous grammar with an empty rule, and a word that needs the bag"""
    brackets = CASES / "dyck-ambiguous.bcsg"
    few, many, counted = bench.measure(ask(bench, brackets, "()" * 150), ask(bench, brackets, "()" * 1000),
                                       ask(bench, CASES / "anbncn.bcsg", "a" * 700 + "b" * 700 + "c" * 700))
    print_ratio("300 brackets, seconds", few.seconds, at_most=1)
    print_cost("2,000 brackets", many)
    print_cost("700 each of a, b and c", counted)
