"""`emit --standalone`: with every compiler, in company, under awkward names, and its size."""

import re

from embed.hosts import COMPILERS, LINKED, SPACES, STRICT, Embedding, case
from support import BCSG, ROOT, release_only

LETTER_E = ROOT / "grammars" / "grid" / "letter-e.bcsg"
# Both C and C++.
PAIR = """#include "grid.h"
#include "word.h"
#include <stdio.h>

static bool print(void *stream, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, (FILE *)stream) == length;
}

int main(void)
{
    bcsg_generator *grid = bcsg_create(&grid_case_grammar, NULL);
    bcsg_generator *word = bcsg_create(&word_case_grammar, NULL);
    bcsg_set_param_at(word, word_case_param_n, 8);
    bcsg_run(grid);
    bcsg_run(word);
    const int wrong = bcsg_write_json(grid, print, stdout) || bcsg_write_json(word, print, stdout) ||
                      bcsg_bag(word)[word_case_counter_made] != 8;
    puts(bcsg_status_name(bcsg_write_svg(grid, 0, 0, print, stderr)));
    bcsg_destroy(grid);
    bcsg_destroy(word);
    return wrong;
}
"""
COUNTER = """#include <stdio.h>
#ifdef WITH_GENERATOR
#include "letter-e.h"
static bool count(void *cells, const bcsg_item *item) { return ++*(int *)cells > 0 && item; }
#endif
int main(int argc, char **argv)
{
    int cells = 0;
#ifdef WITH_GENERATOR
    bcsg_generator *g = bcsg_create(&letter_e_grammar, NULL);
    bcsg_set_seed(g, (uint64_t)argc);
    if (!bcsg_succeeded(bcsg_run(g)) || bcsg_each_item(g, count, &cells) != BCSG_OK)
        puts(bcsg_message(g));
    bcsg_destroy(g);
#endif
    return printf("%d\\n", cells) < 0;
}
"""


@release_only
class Standalone(Embedding):
    def hold_one_form(self, space):
        """No warning from any compiler, and then the very bytes that `bcsg run` writes."""
        runs = [("--seeds", "1..4", "--format", "json", "-D", "n=24"), ("--seed", 5, "--format", "svg")]
        runs += [("--seed", 5, "--format", "glb")] * (space == "voxels")
        for options in runs:
            expected = self.run_grammar(case(space), *options).data
            for compiler in COMPILERS:
                with self.subTest(compiler=compiler, options=options):
                    self.assertTrue(self.execute(*self.program(space, compiler), *options).data == expected)

    def test_carries_only_its_own_space(self):
        for space in SPACES:
            defined = re.findall(r"bcsg_space bcsg_(\w+)_space =", self.standalone(space).read_text())
            self.assertEqual(defined, [space])

    def hold_pair(self, *command, picture):
        self.compile(*command, "-lm", "-o", "pair")
        expected = [self.execute(*self.program(name, "tcc"), "--seed=0", "--format=json", *options).out
                    for name, options in (("grid", ()), ("word", ("-Dn=8",)))]
        self.assertEqual(self.execute("./pair").out, f"{''.join(expected)}{picture}\n")

    def test_two_grammars_in_one_program(self):
        self.write("pair.c", PAIR)
        self.write("pair.cpp", PAIR)
        self.bcsg("emit", case("grid"), "--standalone", "--no-output", "-o", "grid.c")
        self.bcsg("emit", case("word"), "--standalone", "-o", "word.c")
        self.hold_pair("tcc", *STRICT, "pair.c", "grid.c", "word.c", picture="invalid")
        self.compile("clang", *STRICT, "-c", "grid.c", "word.c")
        self.compile("clang++", "-std=c++20", *STRICT, "-fsyntax-only", "pair.cpp")
        self.compile("g++", "-std=c++11", *STRICT, "-c", "pair.cpp")
        self.hold_pair("g++", "pair.o", "grid.o", "word.o", picture="invalid")
        self.hold_pair("g++", "pair.o", "word.o", "grid.o", picture="invalid")
        self.bcsg("emit", case("grid"), "-o", "grid.c")
        self.hold_pair("gcc", *STRICT, "pair.c", "grid.c", "word.o", *LINKED, picture="ok")

    def test_a_grammar_of_another_release_is_refused(self):
        source = self.standalone("word", "--main")
        self.write("old.c", re.sub(r'\.release = "[^"]+"', '.release = "0.0.0"', source.read_text()))
        self.compile("tcc", "-I", source.parent, "old.c", "-lm", "-o", "old")
        self.execute("./old", status=4)

    def runtime_words(self, space):
        text = (BCSG.parent / "share" / "bcsg" / "runtime" / f"{space}.c").read_text()
        return set(re.findall(r"\b[A-Za-z]\w*", re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)))

    def test_rules_and_labels_named_like_the_runtime(self):
        """Generated names are a prefix and a name of the grammar's, so each ending of each of the
        runtime's words, after any prefix that is in use, becomes a rule, a label and a counter."""
        for space in SPACES:
            own = self.standalone(space).read_text().partition("==== The grammar ====")[2]
            prefixes = {"figure", "draw", *re.findall(r"\b([a-zA-Z]+)_(?:left|right|d|A|made|n)\b", own)}
            ends = {end for prefix, _, end in (word.partition("_") for word in self.runtime_words(space))
                    if prefix in prefixes and end[:1].isalpha()}
            ends = sorted((ends | {"derive", "main", "g", "site", "int"}) - {
                "figure", "start", "space", "stop", "weight", "square", "circle", "triangle", "cube"})
            look = "cube" if space == "voxels" else "circle"
            rules = "".join(f"{end}: S -> {end.lower()} if depth < 1 when {end} == 0 do {end} += 1;\n"
                            for end in ends)
            draws = "".join(f"draw {end} = {look}[fill(red), hue({i})];\n"
                            for i, end in enumerate(sorted({end.lower() for end in ends})))
            self.write("clash.bcsg", f"space {space}; bag {', '.join(ends)};\n{rules}{draws}")
            self.bcsg("emit", "clash.bcsg", "--standalone", "--main", "-o", "clash.c")
            self.compile("tcc", *STRICT, "clash.c", "-lm", "-o", "clash")
            self.assertIn('"complete"', self.execute("./clash", "--format=json", "--quiet").out)

    def test_grammars_named_like_the_runtime(self):
        """A grammar `say` declares a type say_rule."""
        ending = re.compile(r"(?!bcsg)(\w+?)_(label|counter|param|rule|grammar)(_\w+)?")
        names = {match[1]: space for space in SPACES
                 for match in map(ending.fullmatch, self.runtime_words(space)) if match}
        self.assertIn("say", names)
        for name, space in names.items():
            self.write(f"{name}.bcsg", f"space {space}; param n = 1; bag c; S -> ε when c < n do c += 1;")
            self.bcsg("emit", f"{name}.bcsg", "--standalone", "--main", "-o", "named.c")
            self.compile("tcc", *STRICT, "named.c", "-lm", "-o", "named")
            self.assertIn('"bag":[1]', self.execute("./named", "--format=json", "--quiet").out)

    def test_the_letter_e_adds_under_40_kb(self):
        def size_with(*sources):
            self.compile("gcc", "-Os", "-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections",
                         "-s", "host.c", *sources, "-lm", "-o", "host")
            return (self.folder / "host").stat().st_size

        self.write("host.c", COUNTER)
        bare = size_with()
        self.bcsg("emit", LETTER_E, "--standalone", "--no-output", "-o", "letter-e.c")
        self.assertLess(size_with("-DWITH_GENERATOR", "letter-e.c") - bare, 40_000)
        self.assertEqual(int(self.execute("./host").out), len(self.derive(LETTER_E)["form"]))


for each in SPACES:
    setattr(Standalone, f"test_one_form_in_{each}", lambda self, space=each: self.hold_one_form(space))
