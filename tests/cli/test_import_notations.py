"""`bcsg import`: textbooks, BNF, EBNF and JFLAP."""

import random
import re

from support import ROOT, Case

SAMPLES = sorted((ROOT / "tests" / "fuzz" / "import_samples").iterdir())


def jff(*productions, kind="grammar"):
    return (f'<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;\n'
            f"<type>{kind}</type>&#13;\n"
            + "".join(f"<production><left>{left}</left><right>{right}</right></production>\n"
                      for left, right in productions) + "</structure>")


class Notations(Case):
    def imported(self, text):
        """The rules on one line, and the warnings. The grammar must pass `check` in silence."""
        done = self.bcsg("import", "-", stdin=text)
        self.assertEqual(self.check(done.out).err, "")
        return " ".join(done.out.partition("\n\n")[2].split()), done.err

    def test_the_language_is_the_textbooks(self):
        for text in ("S -> aSb | λ", '<s> ::= "a" <s> "b" | ""', 's = ["a", s, "b"];',
                     jff(("S", "aSb"), ("S", ""))):
            self.bcsg("import", "-", "-o", "g.bcsg", stdin=text)
            self.assertEqual(self.bcsg("enumerate", "g.bcsg", "--length", "0..6").out, "\nab\naabb\naaabbb\n")

    def test_what_has_one_reading_gets_no_warning(self):
        for text, rules in [
            ("S → aSb | SS | ε.", "S -> a S b | S S | ε;"),
            ("S \\to aS \\mid \\varepsilon", "S -> a S | ε;"),
            ("S = aS | eps", "S -> a S | ε;"),
            ("S -> aS\n  -> b |\n c", "S -> a S | b | c;"),
            ("(1) S -> aA, A -> b", "S -> a A; A -> b;"),
            ("A → 0A1\nA → B\nB → #", 'A -> "0" A "1" | B; B -> "#";'),
            ("S → S₁,\nS_{1} → aS_1 | S’,\nS′ → b", "S -> S_1; S_1 -> a S_1 | S_prime; S_prime -> b;"),
            ("S -> (S)S | [S] | <S> | ε", 'S -> "(" S ")" S | "[" S "]" | "<" S ">" | ε;'),
            ("E -> λ x.E | x", 'E -> "λ" x "." E | x;'),
            ("E -> E+E | (E) | 'id'", 'E -> E "+" E | "(" E ")" | "id";'),
            ("% one\nS -> a # the second\n/* three */", "// one // the second S -> a; // three"),
            ("<d> ::= 0 | 1 | … | 3", 'D -> "0" | "1" | "2" | "3";'),
            ("<a b> ::= <A_b> <a-b>\n<A_b> ::= x\n<a-b> ::= y", "A_b -> A_b_2 A_b_3; A_b_2 -> x; A_b_3 -> y;"),
            ("<数> ::= 一", 'V_数 -> "一";'),
            ("e : e '+' t | t ;\nt : 'x' | ;", 'E -> E "+" T | T; T -> x | ε;'),
            ('s = 2 * "a", (l - "b"), l;\nl = "a" .. "c";', "S -> a a L_except L; L_except -> a | c; L -> a | b | c;"),
            ("n ::= [eE] [sign]\nsign ::= [+#x2D]", 'N -> N_part Sign_opt; N_part -> e | "E"; '
                                                    'Sign_opt -> Sign | ε; Sign -> "+" | "-";'),
            (r's = """" "\" "\n" "; start X".', r'S -> "\"" "\\" "\n" "; start X";'),
        ]:
            with self.subTest(text):
                self.assertEqual(self.imported(text), (rules, ""))

    def test_each_guess_names_the_comment_that_overrules_it(self):
        for text, taken, other in [
            ("S -> aS | ab", "S -> a S | a b;", 'S -> "aS" | "ab";'),
            ("E -> E + E | id", 'E -> E "+" E | "id";', 'E -> E "+" E | i d;'),
            ("E -> EE | id", 'E -> E E | "id";', "E -> E E | i d;"),
            ("<n> ::= x {y}", "N -> x N_list; N_list -> y N_list | ε;", 'N -> x "{" y "}";'),
            ("<n> ::= x { y }", 'N -> x "{" y "}";', "N -> x N_list; N_list -> y N_list | ε;"),
            ("S -> a*", 'S -> a "*";', "S -> S_list; S_list -> a S_list | ε;"),
            ("A -> a\nS -> A", "A -> a; S -> A;", "A -> a; // S -> A; (in no word's derivation)"),
        ]:
            with self.subTest(text):
                rules, warnings = self.imported(text)
                self.assertEqual(rules, taken)
                comment = re.search(r"add the line `(#.*)`", warnings)[1]
                rules, warnings = self.imported(f"{comment}\n{text}")
                self.assertEqual(rules, other)
                self.assertNotIn("add the line", warnings)

    def test_other_doubts_are_warnings(self):
        for text, place, words in [
            ("S -> 0S1 | a\nS1 -> b", "1:6", "`S1` in `0S1` is read as one variable"),
            ("S -> a # b", "1:8", "`#` is read as a terminal"),
            ("S -> a\n  b", "2:3", "more of the alternative above"),
            ("S -> A\nA -> a.", "2:7", "`.` is read as a terminal"),
            ("S -> S;S | a;", "1:13", "the end of its rule"),
            ("<s> ::=\n | a", "2:2", "no alternative is read before"),
            ("<sum> ::= <trem> | <term>\n<term> ::= x", "1:11", "has no rule.*did you mean `<term>`"),
            ("e ::= e + e | '(' e ')' | 'x'", "1:9", "`\\+` is read as an operator"),
            ("e ::= e '+' e | (e) | 'x'", "1:17", "only group"),
            ("s ::= [^a]", "1:7", "printable characters of ASCII"),
            ("# symbols: both\nS -> a", "1:1", "only a comment"),
            (jff(("S", "a|b")), "3:1", "the `\\|` in `a\\|b` is a terminal"),
        ]:
            with self.subTest(text):
                self.assertRegex(self.imported(text)[1], f"(?s)<stdin>:{place}: warning: .*{words}")

    def test_useless_rules_become_comments(self):
        rules, warnings = self.imported("S -> aS | b | C | D\nB -> b\nC -> aC")
        self.assertEqual(rules.replace(" (in no word's derivation)", ""),
                         "S -> a S | b; // S -> C | D; // B -> b; // C -> a C;")
        self.assertRegex(warnings, "(?s)`D` has no rule.*needs `B`.*`C` derives no word")
        self.assertIn("the language is empty", self.bcsg("import", "-", stdin="S -> aS").err)

    def test_errors_are_located(self):
        for text, place, words in [
            ("S -> aSBC | aBC\nCB -> BC", "2:1", "unrestricted"),
            ("S -> Aa\nA -> b\nAa -> c", "3:1", "unrestricted"),
            ("S -> a B\na B -> b", "2:1", "unrestricted"),
            ("<s> ::= <a> <b>\n<a> <b> ::= x", "2:1", "unrestricted"),
            ("G = (V, T, S, P)\nS -> a", "1:1", "no rule"),
            ("S -> A\nA a", "2:1", "no rule"),
            ("S -> a A -> b", "1:10", "second arrow"),
            ("S -> a | ∅", "1:10", "may mean"),
            ('S -> "a', "1:6", "never closed"),
            ('s = ("a";', "1:5", "never closed"),
            ('s = "a" @;', "1:9", "means nothing"),
            ('s = "a" | ? any ?;', "1:11", "special sequence"),
            ('s = {"a"} - "aa";', "1:11", "exception"),
            ('s = "a" - "a";', "1:9", "leaves nothing"),
            ("S -> a | ...", "1:10", "dots"),
            ('s = "z" .. "a";', "1:9", "backwards"),
            ("s ::= [#x20-#xFFFF]", "1:7", "1000 characters"),
            ("s ::= #xD", "1:7", "U\\+000D"),
            (f's = "{"a" * 251}";', "1:5", "250 bytes"),
            ("s = " + "[" * 101 + '"a"' + "]" * 101, "1:105", "100 deep"),
            ('s = 1000 * (1000 * (1000 * "a"));', "1:1", "50000 symbols"),
            ("S -> " + "a|" * 20000, "1:1", "20000 rules"),
            ("S -> " + "(" * 200000, "1:200003", "200000 words and signs"),
            ("S -> " + " " * 2 ** 20, "1:1", "1 MiB"),
            (jff(kind="fa"), "2:1", "a finite automaton"),
            (jff(kind="pda"), "2:1", "a pushdown automaton"),
            (jff(kind="turing"), "2:1", "a Turing machine"),
            (jff(("S", "aB"), ("aB", "b")), "4:13", "`aB -> b` is an unrestricted rule"),
            (jff(("S", "a"))[:-3], "4:1", "damaged"),
            (jff(), "1:1", "no rule"),
            ('<?xml version="1.0"?>\n<svg/>', "2:1", "no JFLAP file"),
        ]:
            with self.subTest(text[:60]):
                done = self.bcsg("import", "-", stdin=text, status=1)
                self.assertRegex(done.err, f"<stdin>:{place}: error: .*{words}")
                self.assertEqual((done.out, done.err.count(": error: ")), ("", 1))

    def test_no_entity_is_read(self):
        self.write("other.txt", "kept out")
        text = jff(("S", "&e;")).replace("<structure>", '<!DOCTYPE s [<!ENTITY e SYSTEM "other.txt">]><structure>')
        done = self.bcsg("import", "-", stdin=text, status=1)
        self.assertIn("no DOCTYPE", done.err)
        self.assertNotIn("kept out", done.out + done.err)

    def test_encodings(self):
        for text in "S → éS\r\n | ε\r\n", jff(("S", "éS"), ("S", "")):
            for encoding in "utf-8-sig", "utf-16", "utf-32-be":
                self.assertEqual(self.imported(text.encode(encoding))[0], 'S -> "é" S | ε;')

    def test_a_mutated_file_is_refused_or_passes_check(self):
        chooser, passed = random.Random(1), []
        for number in range(150):
            text = list(chooser.choice(SAMPLES).read_text())
            for _ in range(chooser.randint(1, 3)):
                at = chooser.randrange(len(text))
                text[at:at + chooser.randint(0, 1)] = chooser.choice(["", *"'\"()[]{}<>|*#;.-_Aé\\ \n"])
            done = self.bcsg("import", "-", stdin="".join(text), status=(0, 1))
            if done.status == 1:
                self.assertRegex(done.err, r"<stdin>:\d+:\d+: error: ")
            elif "the language is empty" not in done.err:
                passed.append(self.write(f"{number}.bcsg", done.out).name)
        self.assertTrue(20 < len(passed) < 140)
        self.assertEqual(self.bcsg("check", *passed).err, "")
