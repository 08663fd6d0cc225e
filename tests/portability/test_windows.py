"""Standalone C on Windows. The programs are always cross-compiled with MinGW. `make test-windows` also runs them,
under Wine, whose folder it names in $BCSG_TEST_WINE."""

import fcntl
import os
import re

from embed.hosts import SPACES, STRICT, Embedding, case
from embed.test_standalone import PAIR
from language import test_seeds
from support import CASES, ROOT, release_only

# MinGW's own isnan sets off the warning.
MINGW = ("x86_64-w64-mingw32-gcc", *STRICT, "-Wno-float-conversion")
CLANG = ("clang", "--target=x86_64-w64-mingw32", *STRICT)
WINE_FOLDER = os.environ.get("BCSG_TEST_WINE")
# clang as MSVC: no __GNUC__, and errors for what C11 leaves optional or lacks. MinGW lends its headers.
AS_MSVC = ("clang", "--target=x86_64-pc-windows-msvc", "-std=c11", "-pedantic-errors", "-Wall", "-Wvla", "-Wgnu",
           "-Werror", "-Wno-language-extension-token", "-nostdlibinc",
           "-isystem", "/usr/share/mingw-w64/include", "-D__declspec(x)=")


class Windows(Embedding):
    def main_program(self, space):
        source = self.standalone(space, "--main")
        return self.shared(f"{space}.exe", lambda path: self.compile(*MINGW, source, "-o", path))

    def first_example(self):
        """The program that docs/embedding.md opens with, and what the page says that it prints."""
        page = (ROOT / "docs" / "embedding.md").read_text()
        self.write("level.c", re.search(r"```c\n(.*?)```", page, re.DOTALL)[1])
        self.bcsg("emit", ROOT / "grammars" / "grid" / "dungeon.bcsg", "--standalone", "--no-output", "-o", "dungeon.c")
        self.compile(*MINGW, "level.c", "dungeon.c", "-o", "level.exe")
        return re.search(r"\./level\n(.*?)```", page, re.DOTALL)[1]

    def pairs(self):
        """Programs with two grammars: in either order, from either compiler, and with both in a DLL."""
        self.write("pair.c", PAIR)
        self.bcsg("emit", case("grid"), "--standalone", "--no-output", "-o", "grid.c")
        self.bcsg("emit", case("word"), "--standalone", "-o", "word.c")
        self.compile(*MINGW, "-O2", "-c", "grid.c")
        self.compile(*MINGW, "-c", "word.c", "pair.c")
        self.compile(*CLANG, "-c", "word.c", "-o", "word-clang.o")
        self.compile(*MINGW, "-shared", "grid.o", "word.o", "-o", "grammars.dll")
        links = {"one.exe": ("grid.o", "word.o"), "other.exe": ("word.o", "grid.o", "-Wl,--gc-sections"),
                 "mixed.exe": ("word-clang.o", "grid.o"), "dynamic.exe": ("grammars.dll",)}
        for name, parts in links.items():
            self.compile(*MINGW, "pair.o", *parts, "-o", name)
        return list(links)


@release_only
class CrossCompiled(Windows):
    def assert_windows_program(self, path):
        self.assertEqual((self.folder / path).read_bytes()[:2], b"MZ")

    def test_the_first_example_links(self):
        self.first_example()
        self.assert_windows_program("level.exe")

    def test_two_grammars_link(self):
        for name in self.pairs():
            self.assert_windows_program(name)

    def test_a_main_links_in_every_space(self):
        for space in SPACES:
            self.assert_windows_program(self.main_program(space))


@release_only
class AsMsvc(Windows):
    def test_every_space_and_case(self):
        for space in SPACES:
            self.compile(*AS_MSVC, "-fsyntax-only", self.standalone(space, "--main"))
        for grammar in sorted(CASES.glob("*.bcsg")):
            self.bcsg("emit", grammar, "--standalone", "--no-output", "-o", "case.c")
            self.compile(*AS_MSVC, "-fsyntax-only", "case.c")

    def test_no_extension_is_left_once_preprocessed(self):
        """clang knows gcc's extensions whatever its target, so they are looked for by name."""
        for space in SPACES:
            text = re.sub(r"(?m)^#include .*", "", self.standalone(space, "--main").read_text())
            own = self.execute(*AS_MSVC, "-U__clang__", "-E", "-xc", "-", stdin=text).out
            self.assertIn("bcsg_standalone_main", own)
            self.assertEqual(re.findall(r"\b(?:__attribute\w*|__builtin\w+|__atomic\w+|__asm\w*|__typeof\w*|__int128"
                                        r"|_Atomic|_Complex|max_align_t|aligned_alloc)|\[static\b", own), [])

    def test_two_grammars_link(self):
        for space in "grid", "word":
            self.compile(*AS_MSVC, "-c", self.standalone(space), "-o", f"{space}.obj")
        # With no C library here, what is undefined has to be let through. What is defined twice is not.
        self.execute("lld-link", "/dll", "/noentry", "/nodefaultlib", "/force:unresolved", "/export:bcsg_run",
                     "grid.obj", "word.obj", "/out:pair.dll")
        self.assertIn(" T bcsg_run\n", self.execute("x86_64-w64-mingw32-nm", "grid.obj").out)

    def test_a_long_text_is_no_literal(self):
        name = "long_" * 1000 + "name"
        self.write("long.bcsg", f"grammar {name}; S -> d;")
        self.bcsg("emit", "long.bcsg", "--standalone", "--main", "-o", "long.c")
        self.compile(*AS_MSVC, "-fsyntax-only", "long.c")
        self.compile("tcc", "long.c", "-lm", "-o", "long")
        self.assertIn(f"usage: {name} ", self.execute("./long", "--help").out)


@release_only
class UnderWine(Windows):
    def wine(self, *command, **how):
        settings = {"WINEPREFIX": WINE_FOLDER, "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml=",
                    "DISPLAY": None}
        with open(f"{WINE_FOLDER}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not os.path.exists(f"{WINE_FOLDER}/system.reg"):
                self.execute("wine", "wineboot", "--init", env=settings)
        return self.execute("wine", *command, env=settings, **how)

    def test_the_first_example(self):
        expected = self.first_example()
        self.assertEqual(self.wine("level.exe").out.splitlines(), expected.splitlines())

    def test_two_grammars(self):
        expected = [self.bcsg("run", case(name), "--seed=0", "--format=json", *options).out.rstrip()
                    for name, options in (("grid", ()), ("word", ("-Dn=8",)))]
        for name in self.pairs():
            self.assertEqual(self.wine(name).out.splitlines(), [*expected, "invalid"], name)

    def test_standard_output_is_that_of_run(self):
        runs = [(space, form) for space in SPACES for form in ("json", "svg")]
        for space, form in *runs, ("grid", "text"), ("voxels", "glb"), ("voxels", "stl"):
            options = ("--seed=5", "--format", form)
            expected = self.run_grammar(case(space), *options).data
            self.assertTrue(self.wine(self.main_program(space), *options).data == expected, (space, form))

    def test_a_line_feed_in_a_mesh_stays_one_byte(self):
        grammar = self.write("far.bcsg", "space voxels; start b[138,0,0];")  # 138.0 has the byte 10 as a float
        self.bcsg("emit", grammar, "--standalone", "--main", "-o", "far.c")
        self.compile(*MINGW, "far.c", "-o", "far.exe")
        expected = self.run_grammar(grammar, "--format=glb").data
        self.assertIn(b"\n", expected)
        self.assertEqual(self.wine("far.exe", "--seed=1", "--format=glb").data, expected)

    def test_a_file_is_replaced_whole_or_not_at_all(self):
        program, file = self.main_program("grid"), self.write("a.txt", "old")
        self.wine(program, "--seed=1", "--max-steps=5", "-o", "a.txt", status=4)
        self.assertEqual(file.read_text(), "old")
        self.wine(program, "--seed=1", "-o", "a.txt")
        self.assertEqual(file.read_bytes(), self.run_grammar(case("grid")).data)
        self.wine(program, "--seed=1", "--format=json", "-o", "NUL")
        (self.folder / "folder.txt").mkdir()
        self.assertIn("cannot write", self.wine(program, "--seed=1", "-o", "folder.txt", status=1).err)
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.txt", "folder.txt"])

    def hold_seeds(self, name):
        self.bcsg("emit", CASES / f"{name}.bcsg", "--standalone", "--main", "-o", "pinned.c")
        self.compile(*MINGW, "-O2", "pinned.c", "-o", "pinned.exe")
        for options, pinned in test_seeds.SEEDS[name].items():
            results = self.wine("pinned.exe", "--format=json", "--seeds=1..8", *options.split()).json_lines()
            self.assertEqual(test_seeds.digest(results), pinned, options)


for each in test_seeds.SEEDS:
    setattr(UnderWine, f"test_seeds_of_{each}", lambda self, name=each: self.hold_seeds(name))
if not WINE_FOLDER:
    del UnderWine
