"""What ships with the compiler: the grammars in grammars/, and the C in generated/."""

from support import BCSG, ROOT, Case, release_only

STRICT_C = ("-std=c11", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Wshadow",
            "-Wstrict-prototypes", "-Wmissing-prototypes", "-Werror")


@release_only
class Generated(Case):
    def test_is_not_stale(self):
        self.bcsg("emit", ROOT / "grammars" / "grid" / "letter-e.bcsg", "-o", "letter-e.c")
        for name in "letter-e.c", "letter-e.h":
            self.assertEqual((self.folder / name).read_text(), (ROOT / "generated" / name).read_text(),
                             "run `make generated`")


@release_only
class Examples(Case):
    def test_none_is_missing(self):
        for space, least in {"grid": 9, "plane": 9, "lines": 10}.items():
            self.assertGreaterEqual(len(list(ROOT.glob(f"grammars/{space}/*.bcsg"))), least, space)

    def hold(self, path):
        self.assertEqual(self.check(path).err, "")
        self.bcsg("emit", path, "-o", "example.c")
        self.execute("cc", *STRICT_C, "-I", BCSG.parent / "include", "-fsyntax-only", "example.c")
        for result in self.derive_all(path, "--seeds", "1..3"):
            self.assertIn(result["status"], ("complete", "stopped"))
            self.assertNotEqual(result["form"], [])


for grammar in ROOT.glob("grammars/*/*.bcsg"):
    setattr(Examples, f"test_{grammar.parent.name}/{grammar.stem}",
            lambda self, path=grammar: self.hold(path))
