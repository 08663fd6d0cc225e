"""Runs every grammar below this folder against the expectations in its comments.

Diagnostics of `bcsg check` are expected on the line that they point to. No other error may come,
and no other warning in a file that expects one or says `expect clean:`.

    // expect error: WORDS           also `warning`; each word is in the message or its hint
    // expect error at TEXT: WORDS   and the caret is under the first TEXT of the line
    // expect hint: WORDS            each is in the hint of the diagnostic before

The rest are about `bcsg run`, with seed 1 unless told. With --seeds they hold for every result.

    // expect with: OPTIONS          begins another run
    // expect exit: 3                0 unless told
    // expect stderr: WORDS
    // expect status: complete       and likewise `steps: 4` and `bag: 1 0`
    // expect form: d[0,0] e[1,0]    several of these are exactly the forms that the seeds give
    // expect text: d.d              a row of the text picture
    // expect rules: S A.2           the rules fired, in order
    // expect paint: X Y #rrggbb     the colour at a point of the `view`, in both SVG and PNG
"""

import re
import shlex
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from raster import Raster
from support import Case

FOLDER = Path(__file__).resolve().parent
EXPECTATION = re.compile(r"// expect (\w+)(?: at (.+?))?:(?: (.*))?$")
DIAGNOSTIC = re.compile(r"^.*?:(\d+):(\d+): (error|warning): (.*)\n", re.MULTILINE)
RUN_KEYS = {"exit", "stderr", "status", "steps", "bag", "form", "text", "rules", "paint"}
COLOUR_TOLERANCE = 2


@dataclass
class Diagnostic:
    kind: str
    line: int
    column: int | None
    words: list
    hint_words: list = field(default_factory=list)


class Expectations:
    def __init__(self, path):
        self.lines = path.read_text(encoding="utf-8").split("\n")
        self.diagnostics = []
        self.runs = []
        self.is_clean = False
        for number, line in enumerate(self.lines, 1):
            if "// expect" in line:
                self.add(number, line, *EXPECTATION.search(line).groups(""))
        assert self.diagnostics or self.runs or self.is_clean, "the file expects nothing"

    def add(self, number, line, key, place, value):
        if key in ("error", "warning"):
            column = line.index(place) + 1 if place else None
            self.diagnostics.append(Diagnostic(key, number, column, value.split()))
        elif key == "hint":
            self.diagnostics[-1].hint_words += value.split()
        elif key == "clean":
            self.is_clean = True
        elif key == "with":
            self.runs.append((shlex.split(value), defaultdict(list)))
        else:
            assert key in RUN_KEYS, f"line {number}: no such expectation as '{key}'"
            self.runs = self.runs or [([], defaultdict(list))]
            self.runs[-1][1][key].append(value)


def spell_form(result):
    return sorted(f"{item['label']}[{','.join(map(str, item['at']))}]" for item in result["form"])


class Language(Case):
    def hold(self, path):
        expected = Expectations(path)
        if expected.diagnostics or expected.is_clean:
            self.hold_diagnostics(path, expected)
        for options, wants in expected.runs:
            with self.subTest(" ".join(options)):
                self.hold_run(path, options, wants)

    def assert_words(self, words, text):
        for word in words:
            self.assertIn(word, text)

    def hold_diagnostics(self, path, expected):
        kinds = {diagnostic.kind for diagnostic in expected.diagnostics}
        printed = self.check(path, status=int("error" in kinds)).err
        _, *parts = DIAGNOSTIC.split(printed)
        reports = [parts[at:at + 5] for at in range(0, len(parts), 5)]
        if "warning" not in kinds and not expected.is_clean:
            reports = [report for report in reports if report[2] == "error"]
        self.assertEqual([(int(line), kind) for line, _, kind, _, _ in reports],
                         [(wanted.line, wanted.kind) for wanted in expected.diagnostics], printed)
        for wanted, (_, column, _, message, rest) in zip(expected.diagnostics, reports):
            quoted, caret, hint = rest.split("\n", 2)
            source = expected.lines[wanted.line - 1].partition("//")[0]
            self.assertIn(source, quoted)
            self.assertEqual(caret.index("^") - quoted.index(source) + 1, int(column), printed)
            self.assertEqual(int(column), wanted.column or int(column), printed)
            self.assert_words(wanted.words, f"{message}\n{hint}")
            self.assert_words(wanted.hint_words, hint)

    def hold_run(self, path, options, wants):
        status = int(wants["exit"][0]) if wants["exit"] else 0
        trace = ["--trace", "trace.jsonl"] if wants["rules"] else []
        outcome = self.run_grammar(path, *options, *trace, "--format", "json", status=status)
        self.assert_words(" ".join(wants["stderr"]).split(), outcome.err)
        results = outcome.json_lines()
        for key in "status", "steps", "bag":
            seen = {re.sub(r"[][,]", "", str(result[key])) for result in results}
            if wants[key]:
                self.assertEqual(seen, set(wants[key]), key)
        if wants["form"]:
            self.assertEqual({tuple(spell_form(result)) for result in results},
                             {tuple(sorted(form.split())) for form in wants["form"]})
        if wants["rules"]:
            self.assertEqual([step["rule"] for step in self.trace("trace.jsonl")],
                             " ".join(wants["rules"]).split())
        if wants["text"]:
            self.assertEqual(self.run_grammar(path, *options).out.splitlines(), wants["text"])
        if wants["paint"]:
            self.hold_paint(path, options, wants["paint"])

    def hold_paint(self, path, options, points):
        view = [float(n) for n in re.search(r"view\((.*?)\)", path.read_text("utf-8"))[1].split(",")]
        for name in "picture.svg", "picture.png":
            self.run_grammar(path, *options, "--size", 240, "-o", name)
        pictures = {"SVG": Raster(self.execute("rsvg-convert", "picture.svg").data),
                    "PNG": Raster((self.folder / "picture.png").read_bytes())}
        wrong = []
        for point in points:
            x, y, colour = point.split()[:3]
            wanted = (*bytes.fromhex(colour[1:]), 255)[:4]
            for name, picture in pictures.items():
                got = picture.at(view, float(x), float(y))
                if max(abs(a - b) for a, b in zip(got, wanted)) > COLOUR_TOLERANCE:
                    wrong.append(f"{point}: the {name} has #{bytes(got).hex()}")
        self.assertEqual(wrong, [])


for grammar in FOLDER.rglob("*.bcsg"):
    title = grammar.relative_to(FOLDER).with_suffix("").as_posix()
    setattr(Language, f"test_{title}", lambda self, path=grammar: self.hold(path))
