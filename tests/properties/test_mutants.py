"""Whatever `check` accepts compiles without a warning, and then runs to a stated end.

MUTANTS=FIRST..LAST tries other seeds, and more of them.
"""

import os
import random

from properties.mutants import mutant
from support import BCSG, SANITIZED, Case

FIRST, LAST = map(int, os.environ.get("MUTANTS", "1..4" if SANITIZED else "5..44").split(".."))
WARNINGS = ("-std=c11", "-Wall", "-Wextra", "-Wconversion", "-Wpedantic", "-Werror", "-I", BCSG.parent / "include")
GUARDS = ("--max-steps", 20000, "--max-memory", "100M", "--attempts", 3, "--size", 64)


class Mutants(Case):
    def hold(self, seed):
        source = random.Random(seed)
        text = next(text for text in iter(lambda: mutant(source), None)
                    if self.check(text, status=(0, 1)).status == 0)
        with self.subTest(text):
            self.bcsg("emit", "grammar.bcsg", "--main", "-o", "mutant.c")
            self.execute("gcc", *WARNINGS, "-S", "mutant.c")
            self.execute("clang", *WARNINGS, "-fsyntax-only", "mutant.c")
            if SANITIZED or seed % 4 == 0:
                for kind in "json", "svg", "png":
                    self.run_grammar(text, *GUARDS, "-o", f"mutant.{kind}", status=(0, 1, 3, 4))


for each in range(FIRST, LAST + 1):
    setattr(Mutants, f"test_{each}", lambda self, seed=each: self.hold(seed))
