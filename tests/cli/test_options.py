"""The options of `run`."""

import json
import os
import pty
import re
import struct
import subprocess

from support import BCSG, CASES, Case, cells, environment

LETTER_E = CASES / "letter-e-bag.bcsg"
SNAKE = CASES / "snake.bcsg"
RUNAWAY = CASES / "runaway.bcsg"
DEAD_END = CASES / "dead-end.bcsg"
FIGURE_8 = "13,14*2,15,16*2,17,20*2,21,18*2,19,22*2,23"
TINTED = """param length = 2, tint = #102030;
            bag n;
            draw a = square[fill(tint)];
            S -> a S[1,0] when n < length do n += 1 | b when n == length;"""
ENDLESS_IN_PLACE = "S -> S;"


class WrongLines(Case):
    def test_refused_before_compiling(self):
        messages = {
            "--sede 1": "did you mean '--seed'",
            "--seed": "needs a value",
            "-o --quiet": "needs a value",
            "--seed -1": "whole number",
            "--seed 18446744073709551616": "whole number",
            "--seeds 5..1": "rising range",
            "--seeds 0..1e10": "at most",
            "--seed 1 --seeds 1..2": "not both",
            "--seeds 1..2 --trace -": "one derivation",
            "--jobs 0": "from 1 to 1024",
            "--attempts 0": "from 1",
            "--steps 1.5": "whole number",
            "--size 40000": "32767",
            "--size 10x": "WxH",
            "--timeout nan": "above 0",
            "--max-memory 5X": "500M",
            "--format gif": "svg, png, pdf, json, text, glb, stl, none",
            "-o out.gif": "cannot tell the format",
            "-o out.svg --format none": "writes nothing",
            "--format svg --trace -": "share standard output",
            "--select oldset": "did you mean 'oldest'",
            "--shape a=star": "square, circle, triangle",
            "--fill a=purpel": "did you mean 'purple'",
            "--background ff0000": "#rrggbb",
            "-D moves": "NAME=VALUE",
            "-D moves=1,5": "decimals take a point",
            "--quiet=yes": "no value",
        }
        for line, message in messages.items():
            with self.subTest(line):
                done = self.bcsg("run", SNAKE, *line.split(), env={"CC": "false"}, status=2)
                self.assertIn(message, done.err)
                self.assertTrue(done.err.startswith("bcsg: "))

    def test_names_that_the_grammar_lacks(self):
        messages = {
            "-D lenght=3": "did you mean 'length'",
            "-D x=3": "params: length, tint",
            "-D length=red": "takes a number",
            "-D tint=7": "not a colour",
            "--fill zebra=red": "unknown label 'zebra'",
            "--apply T": "rules: S.1, S.2",
            "--apply S.1*": "such as 13,14*2,15",
            "--apply S.1,,S.2": "such as 13,14*2,15",
            "--select degree": "no selector degree",
            "--min-size 0.5": "no size",
        }
        for line, message in messages.items():
            with self.subTest(line):
                self.assertIn(message, self.run_grammar(TINTED, *line.split(), status=2).err)


class Formats(Case):
    def test_a_grid_is_text_by_default(self):
        self.assertEqual(self.run_grammar(TINTED).out, "aab\n")

    def test_by_extension_or_name_in_any_case(self):
        openings = {"SVG": b"<", "Png": b"\x89PNG", "pdf": b"%PDF", "JSON": b'{"status"'}
        for name, opening in openings.items():
            self.run_grammar(SNAKE, "-o", f"out.{name}")
            written = (self.folder / f"out.{name}").read_bytes()
            self.assertTrue(written.startswith(opening), name)
            self.assertEqual(self.run_grammar(SNAKE, "--format", name).data, written)

    def test_format_wins_over_the_extension(self):
        self.run_grammar(TINTED, "--format", "text", "-o", "out.svg")
        self.assertEqual((self.folder / "out.svg").read_text(), "aab\n")

    def test_none_writes_nothing(self):
        self.assertEqual(self.run_grammar(SNAKE, "--format", "none").out, "")

    def test_size(self):
        png = self.run_grammar(SNAKE, "--format", "png", "--size", "120x80").data
        self.assertEqual(struct.unpack(">II", png[16:24]), (120, 80))

    def test_colours(self):
        def svg(*options):
            return self.run_grammar(TINTED, "--format", "svg", *options).out
        self.assertIn("#102030", svg())
        self.assertIn("#405060", svg("-D", "tint=#405060"))
        self.assertIn("#708090", svg("--background", "SlateGray"))
        both = svg("--fill", "b=#010203", "--fill", "#040506")
        self.assertEqual([colour in both for colour in ("#010203", "#040506", "#102030")],
                         [True, True, False])

    def test_shape_changes_the_picture_but_not_the_form(self):
        round_ones = ("--shape", "d=circle")
        self.assertNotEqual(self.run_grammar(SNAKE, "--format", "svg", *round_ones).out,
                            self.run_grammar(SNAKE, "--format", "svg").out)
        self.assertEqual(self.derive(SNAKE, *round_ones), self.derive(SNAKE))


class Deriving(Case):
    def test_a_fresh_seed_is_named_and_repeats_the_run(self):
        done = self.bcsg("run", SNAKE)
        seed = int(re.fullmatch(r"bcsg: seed (\d+)\n", done.err)[1])
        self.assertLess(seed, 2**32)
        self.assertEqual(self.run_grammar(SNAKE, "--seed", seed).out, done.out)
        self.assertEqual(self.bcsg("run", SNAKE, "--quiet").err, "")

    def test_the_last_definition_wins(self):
        self.assertEqual(self.run_grammar(TINTED, "-Dlength=9", "-D", "length=8/2").out, "aaaab\n")

    def test_a_value_that_the_grammar_cannot_take_is_a_located_fault(self):
        done = self.run_grammar("param k = 1; bag n; S -> d do n += k;", "-D", "k=0.5", "--quiet",
                                status=1)
        self.assertRegex(done.err, r"^grammar\.bcsg:1:\d+: error: ")

    def test_steps_and_depth(self):
        for option in ("--steps", "--depth"):
            result = self.derive(RUNAWAY, option, 5)
            self.assertEqual((result["status"], result["steps"]), ("stopped", 5))

    def test_select(self):
        chains = "start A B[0,1]; A -> a A[1,0]; B -> b B[1,0];"
        for selector, text in (("oldest", "bbB\naaA\n"), ("newest", "B....\naaaaA\n")):
            self.assertEqual(self.run_grammar(chains, "--steps", 4, "--select", selector).out, text)

    def test_apply_stops_after_its_rules(self):
        result = self.derive(LETTER_E, "--apply", "13, 14*2")
        self.assertEqual((result["status"], result["bag"]), ("stopped", [3, 1, 0, 0]))
        self.assertIn(("A", 3, 0), cells(result))

    def test_apply_names_the_step_that_cannot_fire(self):
        done = self.run_grammar(LETTER_E, "--apply", "13,16", status=3)
        self.assertIn("rule 16 cannot fire at step 2", done.err)

    def test_stats(self):
        lines = self.run_grammar(LETTER_E, "--apply", FIGURE_8, "--stats").err.splitlines()
        self.assertLessEqual({"steps: 16", "attempts: 1", "rule 14: 2"}, set(lines))


class Guards(Case):
    def test_attempts(self):
        done = self.run_grammar(DEAD_END, "--attempts", 7, "--stats", status=3)
        self.assertIn("attempts: 7\n", done.err)

    def test_each_guard_names_its_option(self):
        self.assertIn("--max-steps", self.run_grammar(RUNAWAY, "--max-steps", 99, status=4).err)
        self.assertIn("--max-memory", self.run_grammar(RUNAWAY, "--max-memory", "1M", status=4).err)
        done = self.run_grammar(ENDLESS_IN_PLACE, "--max-steps=1e18", "--timeout=0.05", status=4)
        self.assertIn("--timeout", done.err)

    def test_overflow_names_no_option(self):
        done = self.run_grammar("bag n; S -> S do n += 2^53;", "--quiet", status=4)
        self.assertIn("overflow", done.err)
        self.assertNotIn("--max", done.err)

    def test_timeout_covers_a_write_that_never_ends(self):
        os.mkfifo(self.folder / "unread")
        done = self.run_grammar(SNAKE, "-o", "unread", "--trace", "t.txt", "--timeout=0.1", status=4)
        self.assertIn("--timeout", done.err)
        self.assertEqual(os.listdir(self.folder), ["unread"])


class Traces(Case):
    def test_the_table_folds_repeats(self):
        done = self.run_grammar(LETTER_E, "--apply", "13,14*2,15", "--trace=-", "--format=none")
        self.assertEqual(done.out.splitlines(), [
            "step  rule  bag           adjustment",
            "1     13    (0, 0, 0, 0)  (1, 1, 0, 0)",
            "2     14*2  (1, 1, 0, 0)  (1, 0, 0, 0)",
            "4     15    (3, 1, 0, 0)  (-1, -1, 0, 1)",
            "stopped after 4 steps, with b1 = 2, b2 = 0, b3 = 0, b4 = 1"])

    def test_json_lines_tell_the_attempt_that_succeeded(self):
        result = self.derive(SNAKE, "-D", "moves=150", "--trace", "t.jsonl")
        self.assertEqual(result, self.derive(SNAKE, "-D", "moves=150"))
        opening = json.loads((self.folder / "t.jsonl").read_text().splitlines()[0])
        self.assertGreater(opening.pop("attempt"), 1)
        self.assertEqual(opening, {"format": "bcsg-trace", "version": 1, "grammar": "snake",
                                   "seed": 1, "params": {"moves": 150}, "stop": {},
                                   "select": "random", "counters": ["made"]})
        steps = self.trace("t.jsonl")
        self.assertEqual([(step["step"], step["bag"]) for step in steps],
                         [(made + 1, [made]) for made in range(151)])
        self.assertEqual({("d", *step["site"]) for step in steps}, cells(result))
        self.assertEqual({step["orientation"] for step in steps}, {0, 1, 2, 3})

    def test_a_dead_end_is_traced(self):
        self.run_grammar(DEAD_END, "--trace", "t.jsonl", status=3)
        self.assertEqual(len(self.trace("t.jsonl")), 1)
        self.run_grammar(LETTER_E, "--apply", "13,14,16", "--trace", "t.jsonl", status=3)
        self.assertEqual([step["rule"] for step in self.trace("t.jsonl")], ["13", "14"])


class Galleries(Case):
    def test_results_come_in_order_whatever_the_threads(self):
        alone, shared = (self.derive_all(SNAKE, "--seeds", "1..2000", "--jobs", n) for n in (1, 7))
        self.assertEqual([result["seed"] for result in alone], list(range(1, 2001)))
        self.assertTrue(alone == shared)
        self.assertEqual(alone[1233], self.derive(SNAKE, "--seed", 1234))

    def test_results_too_large_to_hold_stay_in_order(self):
        alone, shared = (self.run_grammar(RUNAWAY, "--steps", 200000, "--format", "json",
                                          "--seeds", "1..4", "--jobs", n).data for n in (1, 3))
        self.assertGreater(len(alone), 4 * 2**22)
        self.assertTrue(alone == shared)

    def test_the_last_seeds_of_all(self):
        results = self.derive_all(SNAKE, "--seeds", f"{2**64 - 2}..{2**64 - 1}")
        self.assertEqual([result["seed"] for result in results], [2**64 - 2, 2**64 - 1])

    def test_grids_are_set_apart_by_blank_lines(self):
        self.assertEqual(self.run_grammar(TINTED, "--seeds", "1..2").out, "aab\n\naab\n")

    def test_a_file_each(self):
        self.run_grammar(SNAKE, "--seeds", "9..10", "-o", "%s%%-%03d.svg")
        self.assertCountEqual(os.listdir(self.folder), ["%s%-009.svg", "%s%-010.svg"])
        self.assertEqual((self.folder / "%s%-010.svg").read_text(),
                         self.run_grammar(SNAKE, "--seed", 10, "--format", "svg").out)

    def test_the_first_failure_ends_it_whatever_the_threads(self):
        risky = ("--seeds", "1..3000", "--attempts", 2, "-D", "moves=20")
        alone = self.run_grammar(SNAKE, *risky, "--format", "json", "--jobs", 1, status=3)
        failed = int(re.search(r"ended at seed (\d+)", alone.err)[1])
        self.assertEqual([result["seed"] for result in alone.json_lines()], list(range(1, failed)))
        shared = self.run_grammar(SNAKE, *risky, "-o", "%d.json", "--jobs", 8, status=3)
        self.assertEqual(shared.err, alone.err)
        self.assertCountEqual(os.listdir(self.folder), [f"{n}.json" for n in range(1, failed)])

    def test_a_sheet_is_the_same_whatever_the_threads_and_memory(self):
        sheets = {self.run_grammar(SNAKE, "--seeds", "101..400", "--format", "svg", *options).out
                  for options in (("--jobs", 1), ("--jobs", 5), ("--max-memory", "500K"))}
        self.assertEqual(len(sheets), 1)
        self.assertEqual(re.findall(r">(\d+)</text>", sheets.pop()),
                         [str(seed) for seed in range(101, 401)])

    def test_a_sheet_must_fit(self):
        done = self.run_grammar(SNAKE, "--seeds", "1..1e6", "-o", "all.png", status=2)
        self.assertIn("%d", done.err)
        done = self.run_grammar(SNAKE, "--seeds", "1..900", "--size", 8, "-o", "all.png", status=2)
        self.assertIn("--size", done.err)


class OnATerminal(Case):
    def read_until(self, wanted, *arguments):
        """Runs bcsg on a terminal until it shows `wanted` or ends, and returns what it showed."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen([BCSG, *arguments], cwd=self.folder, env=environment(),
                              stdout=terminal, stderr=terminal) as process:
            os.close(terminal)
            shown = b""
            try:
                while wanted not in shown and (more := os.read(screen, 4096)):
                    shown += more
            except OSError:
                pass  # how Linux says that the other side has closed
            process.terminate()
        return shown

    def test_a_picture_is_refused(self):
        self.assertIn(b"use -o", self.read_until(b"use -o", "run", SNAKE, "--format", "png"))

    def test_long_work_shows_progress(self):
        shown = self.read_until(b" steps, ", "run", self.grammar_file(ENDLESS_IN_PLACE),
                                "--max-steps=1e18", "--timeout=60")
        self.assertRegex(shown, rb"\d+ steps, ")
