"""Labels, strings and file names stay text in every format that they reach."""

import json
import xml.etree.ElementTree as XML

from support import BCSG, Case, release_only

# Were one of these to become code, it would not compile, or would leave a file called "ran".
LABELS = ["*/ #error", "/*", "%n%s%d", "??/", "??=error", "back\\", "\\n", "int", "NULL", "</text><script>", "&amp;",
          "]]>", "<!--", "$(touch ran)", "`touch ran`", "\\input{x}", "}{_^~#$&%", "a->b;", "it's", "tab\there"]
FILE = 'x"*/\n#error ??/\n<&\\>%n$(touch ran)'.replace("/", "∕") + ".bcsg"
STRICT = ("-std=c11", "-Wall", "-Wextra", "-Wformat=2", "-Werror")


def quoted(label):
    return '"' + label.replace("\\", "\\\\").replace('"', '\\"') + '"'


class Text(Case):
    def setUp(self):
        super().setUp()
        self.labels = [*LABELS, 'say "so"']
        self.word = self.write(FILE, f"""space word; param errno = 1, EOF = 2; bag stdin, NULL, main;
            int: S -> {' '.join(map(quoted, self.labels))} Main if errno < EOF do NULL += 1;
            a_b: Main -> ε; // ??/
            """)

    def tearDown(self):
        self.assertFalse((self.folder / "ran").exists())

    def test_json(self):
        self.assertEqual([item["label"] for item in self.derive(self.word, "--trace=t.jsonl")["form"]], self.labels)
        opening = json.loads((self.folder / "t.jsonl").read_text().splitlines()[0])
        self.assertEqual(opening["counters"], ["stdin", "NULL", "main"])

    def test_svg(self):
        for command in "run", "rules":
            page = XML.fromstring(self.bcsg(command, self.word, "--format=svg").data)
            self.assertEqual([part.tag for part in page.iter() if "script" in part.tag], [])
            texts = {part.text for part in page.iter("{http://www.w3.org/2000/svg}text")}
            self.assertLessEqual({label for label in self.labels if label.isprintable()}, texts)

    def test_png_and_pdf(self):
        self.run_grammar(self.word, "-o", "a.png")
        self.run_grammar(self.word, "-o", "a.pdf")
        self.assertIn("</text><script>", self.execute("pdftotext", "a.pdf", "-").out)

    @release_only
    def test_tex_and_dot(self):
        self.run_grammar(self.word, "--trace", "t.tex")
        self.execute("pdflatex", "-halt-on-error", "-no-shell-escape", "t.tex")
        self.run_grammar(self.word, "--trace", "t.dot")
        graph = json.loads(self.execute("dot", "-Tjson", "t.dot").out)
        self.assertEqual(len(graph["edges"]), 2)

    @release_only
    def test_c_in_every_space_with_quoted_labels(self):
        for space in "grid", "word", "lines", "voxels":
            items = " ".join(quoted(label) + ("" if space == "word" else f"[{i},0{',0' * (space == 'voxels')}]")
                             for i, label in enumerate(self.labels))
            self.write(FILE, f"space {space}; S -> {items} /* */ // */ ??/\n;")
            self.bcsg("emit", FILE, "--standalone", "--main", "-o", "out.c")
            self.execute("clang", *STRICT, "-Wno-format-nonliteral", "-fsyntax-only", "out.c")
            self.execute("g++", "-Wall", "-Werror", "-fsyntax-only", "-I", BCSG.parent / "include", "-xc++", "out.h")
            self.execute("tcc", "out.c", "-lm", "-o", "out")
            form = json.loads(self.execute("./out", "--format=json").out)["form"]
            self.assertEqual(sorted(item["label"] for item in form), sorted(self.labels))

    def test_the_name_of_the_c_file(self):
        for name in 'a"b', "a\nb", "a??=b", "a\\b", "a'b", "a*b":
            emitted = self.bcsg("emit", self.word, "-o", f"{name}.c", status=(0, 2))
            if emitted.status == 0:
                self.execute("clang", *STRICT, "-fsyntax-only", "-I", BCSG.parent / "include", f"{name}.c")

    def test_a_message_cannot_steer_a_terminal(self):
        said = self.check(self.write("a\x1b[2J.bcsg", 'S -> "\x1b[2J" @;'), status=1).err
        said += self.bcsg("check", "no\x1b[2J.bcsg", status=1).err
        said += self.run_grammar(self.write("b\x1b[2J.bcsg", "param n = 1; bag c = n; S -> d;"), "-Dn=.5", status=1).err
        self.assertNotIn("\x1b", said)
