"""Files as people save them: every way of saving a text gives what the plain one gives."""

import json
import unicodedata

from support import Case, cells

GRAMMAR = """// Café au lait
bag größe;
start Été;
Été -> "crème" Été[1,0] when größe <= 2 do größe += 1
     | thé[0,-1]        when größe >= 3;
"""
FORM = {("crème", 0, 0), ("crème", 1, 0), ("crème", 2, 0), ("thé", 3, -1)}
WORD = 'space word;\nS -> "é" S | ü;\n'
LISTING = '1 ("É", (0,0)): ("è", (0,0)), ("É", (1,0)) (0, 2; 1)\n2 ("É", (0,0)): ("è", (0,0))\n'
SAVINGS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "Notepad's Unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "blank lines": lambda text: f"\n{text}\n \n".encode(),
    "accents apart": lambda text: unicodedata.normalize("NFD", text).encode(),
}


class Savings(Case):
    def each_saving(self, name, text):
        for how, save in SAVINGS.items():
            with self.subTest(how):
                yield self.write(name, save(text))

    def test_a_grammar(self):
        for path in self.each_saving("saved.bcsg", GRAMMAR):
            self.assertEqual(cells(self.derive(path)), FORM)

    def test_standard_input(self):
        printed = self.bcsg("run", "-", "--format=json", stdin=GRAMMAR.encode("utf-16"))
        self.assertEqual(cells(printed.json_lines()[0]), FORM)

    def test_pasted_symbols(self):
        pasted = GRAMMAR.replace('"crème"', "“crème”")
        for plain, fancy in ("->", "⟶"), ("-", "−"), ("<=", "≤"), (">=", "≥"), (" ", "\u00a0"), ("2", "1×2"):
            pasted = pasted.replace(plain, fancy)
        self.assertEqual(cells(self.derive(pasted)), FORM)

    def test_a_form(self):
        grammar = self.write("g.bcsg", GRAMMAR)
        form = [{"label": label, "at": [x, y]} for label, x, y in FORM]
        for path in self.each_saving("form.json", json.dumps({"form": form}, indent=1, ensure_ascii=False)):
            self.assertIn("complete after 4 steps", self.bcsg("member", grammar, path).out)
        grammar = self.write("w.bcsg", WORD)
        for path in self.each_saving("form.txt", "é é ü\n"):
            self.assertIn("complete after 3 steps", self.bcsg("member", grammar, path).out)

    def test_a_trace(self):
        self.run_grammar(GRAMMAR, "--trace", "t.jsonl")
        for path in self.each_saving("saved.jsonl", (self.folder / "t.jsonl").read_text()):
            replayed = self.bcsg("run", "grammar.bcsg", "--replay", path, "--format=json")
            self.assertEqual(cells(replayed.json_lines()[0]), FORM)

    def test_a_trace_whose_whole_numbers_have_a_point(self):
        self.run_grammar(GRAMMAR, "--trace", "t.jsonl")
        lines = (self.folder / "t.jsonl").read_text().splitlines()
        self.write("t.jsonl", "\n".join(json.dumps(json.loads(line, parse_int=float)) for line in lines))
        replayed = self.bcsg("run", "grammar.bcsg", "--replay", "t.jsonl", "--format=json")
        self.assertEqual(cells(replayed.json_lines()[0]), FORM)

    def test_a_listing(self):
        plain = self.bcsg("import", self.write("plain.txt", LISTING)).out
        self.assertIn("É[1,0]", plain)
        for path in self.each_saving("saved.txt", LISTING):
            self.assertEqual(self.bcsg("import", path).out, plain)

    def test_names_on_the_command_line_in_either_normal_form(self):
        grammar = "param côté = 1; bag n; règle: S -> é S[1,0] when n < côté do n += 1; S -> é when n == côté;"
        for form in "NFC", "NFD":
            options = unicodedata.normalize(form, "-D côté=2 --fill é=red --apply règle*2").split()
            self.assertEqual(self.derive(grammar, *options)["bag"], [2])

    def test_any_file_name(self):
        for name in ("two words", "3d", "-dash", "int", "main", "NULL", "bcsg", "é", "日本", "a.b.c", ".hidden", "_",
                     "line\nbreak", "%n%s", "$(x)`y`;'", "x" * 240):
            with self.subTest(name):
                self.write(f"{name}.bcsg", "S -> d;")
                self.assertEqual(self.bcsg("run", "--quiet", "--", f"{name}.bcsg").out, "d\n")

    def test_colours_in_any_case(self):
        fills = {self.derive(f"space plane; S -> square[fill({colour})];")["form"][0]["fill"]
                 for colour in ("darkred", "DarkRed", "DARKRED", "#8B0000", "#8b0000FF")}
        self.assertEqual(fills, {"#8b0000ff"})


class Causes(Case):
    def test_a_decimal_comma(self):
        for text in ("S -> d weight 0,5;", "const half = 0,5; S -> d;", "space plane; stop size 0,01; S -> square;",
                     "param half = 0,5; S -> d;", "S -> d if x < 0,5;", "space plane; S -> square[rotate(22,5)];",
                     "space plane; S -> square[alpha(0,5)];", "space plane; S -> circle(0, 0, 0,5);",
                     "space plane; S -> square[0,5, 0,5];"):
            self.assertIn("decimal", self.check(text, status=1).err, text)

    def test_a_keyword_in_capitals(self):
        for text in ("START S; S -> d;", "Bag n; S -> d;", "bag n; S -> d WHEN n < 1;", "S -> d If x < 1;",
                     "Space plane; S -> square;", "S -> d Weight 2;", "bag n; S -> d DO n += 1;"):
            self.assertIn("lower case", self.check(text, status=1).err, text)

    def test_what_is_not_text(self):
        for content, cause in ((b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
                               ("S -> d;".encode("utf-16")[:-1], "cut short")):
            self.assertIn(cause, self.check(self.write("g.bcsg", content), status=1).err)

    def test_carets_line_up(self):
        def width(text):
            return sum(0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) == "W") for c in text)

        for before in "\tS\t->\td", "S -> été", "S -> 日本語", "S -> e\u0301te\u0301", 'S\t→ "日\t本"':
            place, line, caret = self.check(f"{before} @;", status=1).err.splitlines()[:3]
            self.assertTrue(place.startswith(f"grammar.bcsg:1:{len(before) + 2}: "), place)
            self.assertEqual(caret.index("^"), width(line[:line.index("@")]))
