"""Each limit of docs/limits.md: just within it works, and beyond it is refused under a cap on memory and time."""

import os
import subprocess
import sys

from support import BCSG, ROOT, Case, release_only

CAP = ("prlimit", "--as=1500000000", "--cpu=30", "--stack=8388608")


def chain(count, first, link):
    return first + "".join(link.format(n=n, before=n - 1) for n in range(1, count + 1))


def counters(count):
    return f"bag {', '.join(f'c{n}' for n in range(count))}; S -> d;"


REFUSED = {
    "source": ("S -> d;" + " " * 2**24, "16 MiB"),
    "brackets": (f"S -> d weight {'(' * 10**6}1{')' * 10**6};", "500"),
    "groups": (f"S -> {'{' * 10**6}d{'}' * 10**6};", "500"),
    "signs": (f"S -> d weight {'-' * 10**6}1;", "500"),
    "powers": (f"S -> d weight 1{'^1' * 10**6};", "500"),
    "sums": (f"S -> d weight 1{'+1' * 10**6};", "500"),
    "names_by_names": (chain(50000, "", "const c{before} = c{n};") + "const c50000 = 1; S -> d weight c0;", "1000"),
    "figures_in_figures": (chain(50000, "figure f0 = d;", "figure f{n} = f{before};") + "S -> f50000;", "1000"),
    "open_quotes": ("„" * 10**6, "error"),
    "open_comments": ("/* " * 10**6, "error"),
    "piled_accents": ('S -> "e' + "\u0301\u0323" * 10**6 + '";', "250"),
    "rules": ("S -> d;" * 20001, "20000"),
    "alternatives": ("S -> d" + "| d" * 10**6 + ";", "20000"),
    "counters": (counters(1001), "1000"),
    "unnamed_counters": (f"bag = (0{',0' * 10**6}); S -> d;", "1000"),
    "a_long_name": (f"S -> {'d' * 251};", "250"),
    "doubling_figures": (chain(60, "figure f0 = d;", "figure f{n} = f{before} f{before};") + "S -> f60;", "1000000"),
    "doubling_nothing": (chain(60, "figure f0 = for i in 1..0 { d };", "figure f{n} = f{before} f{before};")
                         + "S -> f60;", "1000000"),
    "doubling_draws": (chain(60, "draw d0 = square;", "draw d{n} = d{before} d{before};") + "S -> d60;", "50000"),
    "a_huge_for": ("S -> for i in 1..1e15 { d[i,0] };", "1000000"),
    "nested_fors": ("S -> for i in 1..9999 { for j in 1..9999 { for k in 1..0 { d } } };", "1000000"),
    "a_figure_in_itself": ("figure f = d g; figure g = f; S -> f;", "itself"),
    "a_draw_in_itself": ("draw d = square d; S -> d;", "itself"),
    "a_large_pattern": ("space lines; for i in 1..201 { line(i,0, i,1) } line(0,0, 1,1) -> d;", "200"),
    "a_large_replacement": ("space lines; A -> for i in 1..2001 { line(i,0, i,1) };", "2000"),
}
ACCEPTED = {
    "source": "S -> d;" + " " * (2**24 - 7),
    "brackets": f"S -> d weight {'(' * 490}1{')' * 490};",
    "rules": chain(20000, "", "S{before} -> d S{n}[1,0];"),
    "counters": counters(1000),
    "a_long_name": f"S -> {'d' * 250};",
    "items": "S -> for i in 1..400000 { d[i,0] };",
    "names": chain(200000, "S -> d;", "const c{n} = 1;"),
    "warnings": chain(19000, "S -> d;", "S -> Unknown{n};"),
}

GROWING = {
    "grid": ("S -> d S[1,0] if empty(1,0);", "run"),
    "word": ("space word; S -> S a S;", "run"),
    "plane": ("space plane; select oldest; S -> square S[1,0] S[0,1];", "run"),
    "lines": ("space lines; start A; A -> line(0,0, 0,1) A[1,0];", "run"),
    "voxels": ("space voxels; start S; S -> b b[1,0,0] S[0,1,0];", "run"),
    "search": ("space word; S -> a S | b S | c;", "enumerate"),
}
# From a small process of its own, since a child's peak starts at its parent's size.
PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
CORES = """#include "cli/system/platform.h"
#include <stdio.h>
int main(int argc, char **argv) { printf("%u", argc > 1 ? bcsg_core_quota(argv[1], ".") : bcsg_core_count()); }
"""


@release_only
class Resources(Case):
    def test_the_memory_guard_waits_until_the_memory_is_used(self):
        limit = 100 << 10
        for name, (grammar, command) in GROWING.items():
            self.bcsg("build", self.grammar_file(grammar), "-o", "program")
            done = self.execute(sys.executable, "-c", PEAK, "./program", command, "--max-memory", f"{limit}K")
            self.assertIn("memory limit", done.err)
            peak = int(done.out)
            self.assertTrue(0.75 < peak / limit < 1.4, (name, peak))

    def test_cores_are_counted_by_affinity_and_quota(self):
        self.execute("cc", self.write("cores.c", CORES), "-I", ROOT / "runtime",
                     BCSG.parent / "lib/libbcsg-cli.a", "-pthread", "-o", "cores")
        self.assertEqual(self.execute("taskset", "-c", min(os.sched_getaffinity(0)), "./cores").out, "1")
        for name, text in (("cpu.max", "800000 100000"), ("a/cpu.max", "250000 100000"), ("a/b/cpu.max", "max 100000"),
                           ("cpu/cpu.cfs_quota_us", "50000"), ("cpu/cpu.cfs_period_us", "100000")):
            self.write(name, text + "\n")
        for groups, cores in (("0::/a/b", 3), ("0::/", 8), ("0::/elsewhere", 8), ("3:cpu,cpuacct:/x\n0::/", 1),
                              ("2:cpuset:/", 2**32 - 1), ("nonsense", 2**32 - 1)):
            self.assertEqual(self.execute("./cores", self.write("groups", groups + "\n")).out, str(cores), groups)


@release_only
class Limits(Case):
    def capped(self, *words, **how):
        return self.execute(*CAP, BCSG, *words, **how)

    def refuse(self, text, cause):
        said = self.capped("check", self.grammar_file(text), status=1).err
        self.assertIn(cause, "".join(line for line in said.splitlines() if not line.startswith(" ")))
        self.assertLess(len(said), 20000)

    def accept(self, text):
        self.assertIn("_grammar", self.capped("emit", self.grammar_file(text), "-o", "-").out)

    def test_an_input_with_no_end(self):
        self.write("g.bcsg", "S -> d;")
        for words in ["check"], ["import"], ["member", "g.bcsg"]:
            self.assertIn("larger than", self.capped(*words, "/dev/zero", status=1).err)

    def test_deep_json(self):
        self.write("g.bcsg", "S -> d;")
        self.write("deep.json", "[" * 10**6)
        for words in ["member", "g.bcsg"], ["run", "g.bcsg", "--replay"]:
            self.assertIn("too deep", self.capped(*words, "deep.json", status=1).err)

    def test_pages_and_seeds(self):
        self.write("g.bcsg", "S -> d;")
        for line, status, cause in (("--size 32768 -o a.png", 2, "32767"), ("--size 32767 -o a.png", 4, "--max-memory"),
                                    ("--seeds 0..4294967296 --format none", 2, "4294967296"),
                                    ("--seeds 0..100000 -o a.png", 2, "100000")):
            self.assertIn(cause, self.capped("run", "g.bcsg", *line.split(), status=status).err)
        self.capped("run", "g.bcsg", "--size", "32767x9", "-o", "a.png")
        self.capped("run", "g.bcsg", "--size", "32767", "-o", "a.pdf")
        self.assertIn("14400 x 14400 pts", self.execute("pdfinfo", "a.pdf").out)

    def test_loops_that_run_when_the_grammar_does(self):
        for items in "for i in 1..n { square }", "for i in 1..n { for j in 1..0*n { square } }":
            self.capped("run", self.grammar_file(f"space plane; param n = 1e15; S -> {items};"), "-o", "a.svg", status=4)


for name, (grammar, word) in REFUSED.items():
    setattr(Limits, f"test_refuses_{name}", lambda self, text=grammar, cause=word: self.refuse(text, cause))
for name, grammar in ACCEPTED.items():
    setattr(Limits, f"test_accepts_{name}", lambda self, text=grammar: self.accept(text))
