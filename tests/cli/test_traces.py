"""The Traces section of docs/commands.md: each format, and what `--replay` takes and refuses."""

import json
import re
import shutil
import unicodedata
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support import CASES, Case, cells, release_only

ANBNCN, BRACKETS, DEAD_END, LETTER_E, SNAKE = (
    CASES / f"{name}.bcsg" for name in ("anbncn", "brackets", "dead-end", "letter-e-bag", "snake"))
FIXTURES = Path(__file__).parent / "fixtures"
AWKWARD = """space word; bag leg_length, φάση, größe, длина, 長;
    grow_leg: S -> a Étage do leg_length += 1, φάση -= 2, größe += 1, длина += 1, 長 += 1;
    Étage -> Ωμέγα when leg_length > 0, φάση < 0, größe > 0, длина > 0, 長 > 0;
    Ωμέγα -> b;"""
AWKWARD_FILES = ('a"b\\c_$%#&{~^.bcsg', "ends in\\.bcsg", "two\nlines \\N é.bcsg")
SCATTER = """space plane; param tint = red, lean = 1; stop depth 4;
    S -> square[fill(tint)] S[rand(0,1), lean, scale(.5)] S[rotate(rand(0,90))] weight 9 | circle;"""


class Traces(Case):
    def lines(self, name="t.jsonl"):
        return [json.loads(line) for line in (self.folder / name).read_text().splitlines()]

    def replay(self, grammar, lines, *options, status=0):
        """Replays the file t.jsonl, after filling it with `lines` if there are any."""
        if lines:
            self.write("t.jsonl", "".join(json.dumps(line) + "\n" for line in lines))
        return self.bcsg("run", self.grammar_file(grammar), "--replay", "t.jsonl", "--format",
                         "json", *options, status=status)


class Table(Traces):
    def test_its_rules_are_what_apply_takes(self):
        result = self.derive(LETTER_E, "--seed", 4, "--trace", "t.txt")
        _, *rows, last = (self.folder / "t.txt").read_text().splitlines()
        rules = ",".join(row.split()[1] for row in rows)
        self.assertIn("*", rules)
        self.assertEqual(cells(self.derive(LETTER_E, "--apply", rules)), cells(result))
        self.assertTrue(last.startswith(f"complete after {result['steps']} steps"), last)

    def test_columns_line_up_under_accents(self):
        table = self.run_grammar(AWKWARD, "--trace", "-", "--format", "none").out.splitlines()
        self.assertEqual({row.index("(") for row in table[1:-1]}, {table[0].index("bag")})

    def test_every_format_tells_of_a_dead_end(self):
        for name in "t.txt", "t.tex", "t.dot", "t.jsonl", "t.json":
            self.run_grammar(DEAD_END, "--trace", name, status=3)
            self.assertIn("blocked", (self.folder / name).read_text())


class JsonLines(Traces):
    def test_keys(self):
        result = self.derive(BRACKETS, "--seed", 2, "-D", "pairs=1", "--steps", 9, "--depth", 8,
                             "--select", "oldest", "--trace", "t.json")
        first, *steps, last = self.lines("t.json")
        self.assertGreaterEqual(first.pop("attempt"), 1)
        self.assertEqual(first, {
            "format": "bcsg-trace", "version": 1, "grammar": "brackets", "seed": 2,
            "params": {"pairs": 1}, "stop": {"steps": 9, "depth": 8}, "select": "oldest",
            "counters": ["used"]})
        self.assertEqual(steps, [
            {"step": 1, "rule": "S.1", "bag": [0], "orientation": 0, "site": [0, 0]},
            {"step": 2, "rule": "S.2", "bag": [1], "orientation": 0, "site": [1, 0]},
            {"step": 3, "rule": "S.2", "bag": [1], "orientation": 0, "site": [1, 1]}])
        self.assertEqual(last, {key: result[key] for key in ("status", "steps", "bag")})

    def test_stop_holds_only_what_the_command_line_set(self):
        self.run_grammar(DEAD_END, "--trace", "t.jsonl", status=3)
        self.assertEqual(self.lines()[0]["stop"], {})
        self.bcsg("verify", DEAD_END, "--steps", 8, "--trace", "t.jsonl", status=3)
        self.assertEqual(self.lines()[0]["stop"], {})

    def test_awkward_names(self):
        for name in AWKWARD_FILES:
            self.run_grammar(self.write(name, AWKWARD), "--trace", "t.jsonl")
            first, *steps, _ = self.lines()
            self.assertEqual(first["counters"], ["leg_length", "φάση", "größe", "длина", "長"])
            self.assertEqual([step["rule"] for step in steps], ["grow_leg", "Étage", "Ωμέγα"])
            self.replay(self.folder / name, None)


@release_only
@unittest.skipUnless(shutil.which("pdflatex") and shutil.which("pdftotext"), "needs pdflatex")
class Latex(Traces):
    def typeset(self, grammar, *options):
        self.run_grammar(grammar, "--trace", "t.tex", "--format", "none", *options)
        self.execute("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex")
        return self.execute("pdftotext", "-layout", "t.pdf", "-").out

    def test_a_long_table_runs_over_pages(self):
        text = self.typeset("space word; A -> a B; B -> b A;", "--steps", 120)
        self.assertEqual(re.findall(r"^\s*(\d+) +[AB]$", text, re.MULTILINE),
                         [str(step) for step in range(1, 121)])
        self.assertGreater(text.count("\f"), 1)

    def test_awkward_names(self):
        text = self.typeset(self.write(AWKWARD_FILES[0], AWKWARD))
        self.assertRegex(text, r"1 +grow.leg +\(0, 0, 0, 0, 0\) +\(1, [-−]2, 1, 1, 1\)")
        self.assertIn("complete after 3 steps", text)
        self.assertRegex(text, "step +rule +bag +adjustment")
        self.assertIn("Ωμέγα", unicodedata.normalize("NFKC", text))


@unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
class Dot(Traces):
    def edges(self):
        plain = self.execute("dot", "-Tplain", "t.dot").out
        return {(int(a), int(b)) for a, b in re.findall(r"^edge s(\d+) s(\d+)", plain, re.MULTILINE)}

    def test_each_step_hangs_under_the_one_that_made_its_site(self):
        self.run_grammar(LETTER_E, "--apply", "13,14,15,17,21,18", "--trace", "t.dot", status=3)
        self.assertEqual(self.edges(), {(0, 1), (1, 2), (2, 3), (1, 4)})
        for grammar in ANBNCN, SCATTER:
            for name in "t.dot", "t.jsonl":
                self.run_grammar(grammar, "--seed", 2, "--trace", name)
            self.assertEqual(self.edges(), {(s["site"][0], s["step"]) for s in self.trace("t.jsonl")})

    def test_awkward_names(self):
        for name in AWKWARD_FILES:
            with self.subTest(name):
                self.run_grammar(self.write(name, AWKWARD), "--trace", "t.dot")
                drawn = ElementTree.fromstring(self.execute("dot", "-Tsvg", "t.dot").data)
                self.assertLessEqual({"step 1: grow_leg", "step 2: Étage", "step 3: Ωμέγα"},
                                     {text.text for text in drawn.findall(".//{*}text")})


class Replay(Traces):
    def test_a_stored_trace_of_version_1(self):
        """Each step writes its terminal at its site, so the trace itself gives the form."""
        shutil.copy(FIXTURES / "walk-v1.jsonl", self.folder / "t.jsonl")
        [result] = self.replay(FIXTURES / "walk.bcsg", None).json_lines()
        self.assertEqual([result[key] for key in ("status", "seed", "steps", "bag")],
                         ["complete", 5, 8, [6]])
        self.assertEqual(cells(result), {({"go": "d", "end": "e"}[step["rule"]], *step["site"])
                                         for step in self.trace("t.jsonl")})

    def test_seed_params_and_stops_come_back(self):
        for grammar, *options in (
                (SNAKE, "-D", "moves=150", "--seed", 2**64 - 1),
                (SNAKE, "--search", "-D", "moves=100"), (SNAKE, "--steps", 5),
                (BRACKETS, "-D", "pairs=9"), (LETTER_E, "--apply", "13,14*2"),
                (SCATTER, "-D", "tint=#12345678", "-D", "lean=1/3", "--depth", 6, "--seed", 7),
                (SCATTER, "--min-size", 0.3, "--select", "random")):
            with self.subTest(options):
                result = self.derive(grammar, *options, "--trace", "t.jsonl")
                self.assertEqual(self.replay(grammar, None).json_lines(), [result])

    def test_rand_comes_back_from_a_later_attempt(self):
        grammar = """space plane; bag n; accept n == 6;
                     S -> square[rand(0,9),0] S do n += 1 | circle[rand(0,9),0];"""
        result = self.derive(grammar, "--trace", "t.jsonl")
        self.assertGreater(self.lines()[0]["attempt"], 1)
        self.assertEqual(self.replay(grammar, None).json_lines(), [result])

    def test_the_command_line_wins(self):
        self.derive(SCATTER, "-D", "tint=lime", "--trace", "t.jsonl")
        [result] = self.replay(SCATTER, None, "-D", "tint=blue").json_lines()
        self.assertEqual((result["seed"], result["form"][0]["fill"]), (1, "#0000ffff"))
        self.assertIn("seed from the trace", self.replay(SCATTER, None, "--seed", 9, status=2).err)
        self.derive(SNAKE, "--steps", 9, "--trace", "t.jsonl")
        self.assertIn("step 5 ", self.replay(SNAKE, None, "-D", "moves=4", status=1).err)

    def test_a_replay_can_be_traced_in_another_format(self):
        self.derive(ANBNCN, "--seed", 2, "--trace", "t.jsonl")
        self.derive(ANBNCN, "--seed", 2, "--trace", "first.dot")
        self.replay(ANBNCN, None, "--trace", "again.dot")
        self.assertEqual(*((self.folder / name).read_text() for name in ("first.dot", "again.dot")))

    def test_a_dead_end_is_met_again(self):
        self.run_grammar(DEAD_END, "--trace", "t.jsonl", status=3)
        self.assertIn("needs fuel >= 3", self.replay(DEAD_END, None, status=3).err)

    def test_by_hand_only_step_and_rule_are_needed(self):
        rules = ["A.1", "A.2", "B.1", "B.2", "C.1", "C.2"]
        lines = [{"step": step, "rule": rule} for step, rule in enumerate(rules, 1)]
        text = "".join(json.dumps(line) + "\r\n" for line in lines)
        for encoding in "utf-8", "utf-8-sig", "utf-16":
            self.write("t.jsonl", text.encode(encoding))
            [result] = self.replay(ANBNCN, None).json_lines()
            self.assertEqual([item["label"] for item in result["form"]], list("aabbcc"))

    def test_a_step_that_does_not_fit_is_named(self):
        changes = ({"step": 4}, {"step": 2}, {"step": "3"}, {"rule": "Absent"}, {"rule": None},
                   {"bag": [99]}, {"bag": []}, {"bag": 2}, {"site": [77, 0]}, {"site": [-1, 2**40]},
                   {"site": "here"}, {"orientation": 4}, {"orientation": -1}, {"orientation": 0.5})
        for grammar in SNAKE, BRACKETS, SCATTER:
            self.derive(grammar, "--trace", "t.jsonl")
            lines = self.lines()
            for change in changes:
                if {**lines[3], **change} != lines[3]:
                    with self.subTest(grammar=str(grammar)[-20:], change=change):
                        done = self.replay(grammar, [*lines[:3], {**lines[3], **change}], status=1)
                        self.assertRegex(done.err, r"t\.jsonl:4:\d+: error: step 3 ")
                        self.assertEqual(done.out, "")

    def test_a_step_that_the_grammar_forbids_is_named(self):
        out = {"step": 1, "rule": "Head.1", "orientation": 0}
        for second in {"rule": "Head.2"}, {"rule": "Head.1", "orientation": 2}:
            self.assertIn("step 2 ", self.replay(SNAKE, [out, {"step": 2, **second}], status=1).err)

    def test_an_orientation_needs_no_site(self):
        lines = [{"step": step, "rule": "Head.1", "orientation": 1} for step in (1, 2)]
        [result] = self.replay(SNAKE, lines).json_lines()
        self.assertEqual(cells(result), {("d", 0, 0), ("d", 0, 1), ("Head", 0, 2)})

    def test_files_that_are_no_trace(self):
        self.assertIn("t.jsonl", self.replay(SNAKE, None, status=1).err)
        step = '{"step":1,"rule":"Head.1"}\n'
        for text in ("", "step  rule\n1  Head.1\n", step[:-3], b"\xff\x00\x01",
                     '{"format":"bcsg-trace","version":2}\n' + step,
                     '{"format":"bcsg-trace","version":1,"params":{"absent":1}}\n' + step,
                     '{"format":"bcsg-trace","version":1,"seed":-1}\n' + step,
                     '{"format":"bcsg-trace","version":1,"stop":{"steps":"9"}}\n' + step,
                     self.run_grammar(SNAKE, "--format", "json").out):
            with self.subTest(text[:60]):
                self.write("t.jsonl", text)
                self.assertIn("t.jsonl", self.replay(SNAKE, None, status=1).err)
