"""Whatever `check` accepts compiles without a warning, and then runs to a stated end.

MUTANTS=FIRST..LAST tries other seeds, and more of them.
"""

import os
import random

from embed.hosts import STRICT
from properties.mutants import mutant
from support import BCSG, SANITIZED, Case

FIRST, LAST = map(int, os.environ.get("MUTANTS", "1..4" if SANITIZED else "5..44").split(".."))
WARNINGS = ("-std=c11", *STRICT, "-I", BCSG.parent / "include")
GUARDS = ("--max-steps", 20000, "--max-memory", "100M", "--attempts", 3, "--size", 64)


class Mutants(Case):
    def compile(self, text):
        self.bcsg("emit", self.grammar_file(text), "--main", "-o", "mutant.c")
        self.execute("gcc", *WARNINGS, "-S", "mutant.c")
        self.execute("clang", *WARNINGS, "-fsyntax-only", "mutant.c")

    def test_what_a_c_compiler_might_find_odd(self):
        for clauses in ("when a == 1, a == 0", "when a in 5..2", "when a > 2, a < 1, a < 9", "when a == 1, a == 1",
                        "when a > 9223372036854775807", "when a <= 9223372036854775807", "if - -p > - - -p",
                        "if x < 1 and x > 2", "if x != 1 or x != 2", "if not not not p",
                        "if (p < 1) < (p < 2)", "if depth < 0", "if p == p weight p - -p", "if inf > p and -inf < p",
                        "when a < p do a += 0", "if 1e308 * 10 > p or p < 1e-320"):
            with self.subTest(clauses):
                self.compile(f"param p = 1; bag a; S -> d {clauses};")

    def hold(self, seed):
        source = random.Random(seed)
        text = next(text for text in iter(lambda: mutant(source), None)
                    if self.check(text, status=(0, 1)).status == 0)
        with self.subTest(text):
            self.compile(text)
            if SANITIZED or seed % 4 == 0:
                for kind in "json", "svg", "png":
                    self.run_grammar(text, *GUARDS, "-o", f"mutant.{kind}", status=(0, 1, 3, 4))


for each in range(FIRST, LAST + 1):
    setattr(Mutants, f"test_{each}", lambda self, seed=each: self.hold(seed))
