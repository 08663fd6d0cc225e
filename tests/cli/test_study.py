"""The statements of docs/study.md, one by one. tests/properties/test_study.py checks the answers on
random grammars; here are the formats, the statuses, the guards and awkward input."""

import json
import math
import os
import re
import unicodedata
from xml.etree import ElementTree

from support import CASES, Case, cells

ANBNCN, DEAD_END, MOUNTAINS, RUNAWAY, SNAKE = (
    CASES / f"{name}.bcsg" for name in ("anbncn", "dead-end", "mountains", "runaway", "snake"))
AMBIGUOUS = 'space word; S -> S S | "(" S ")" | ε;'
# The only word takes n + 2 steps, and nothing is written before the last.
BEYOND_PROOF = "space word; S -> a S if depth % 2 == 0 | b S if depth % 2 == 1 | c S if depth > 9;"
SLOW = """space word; param n = 50; bag count;
          S -> S when count < n do count += 1 | T when count == n; T -> a;"""
NAMES = """space word; S -> "café" T; T -> "λόγος" | "ü" T | "𝄞";"""
LAYERS = "start S[5,7]; S -> low top A[1,0]; A -> é | é[0,-1]; draw top = circle;"
TILES = """space plane; draw Far = circle[rand(0,1),0];
           S -> square[fill(red)] T[1000,0, scale(1/3)] | Far;
           T -> circle | circle[rotate(30)]; Far -> triangle if size > 1 | triangle[1,0];"""


class Study(Case):
    def study(self, command, grammar, *options, **how):
        return self.bcsg(command, self.grammar_file(grammar), *options, **how)

    def member(self, grammar, form, *options, status=0):
        given = form if isinstance(form, (str, bytes)) else json.dumps(form)
        return self.study("member", grammar, "-", *options, stdin=given, status=status)

    def count(self, grammar, *options):
        return int(self.study("enumerate", grammar, "--count", *options).out)

    def texts(self, name):
        return [text.text for text in ElementTree.parse(self.folder / name).findall(".//{*}text")]


class Enumerate(Study):
    def test_counts_are_catalan_numbers(self):
        for n in range(1, 9):
            self.assertEqual(self.count(MOUNTAINS, "-D", f"n={n}"), math.comb(2 * n, n) // (n + 1))

    def test_counts_are_those_of_self_avoiding_walks(self):
        """OEIS A001411 counts 4, 12 and 36 walks. A form forgets their order, so the eight walks
        round a square from one corner are four forms."""
        self.assertEqual([self.count(SNAKE, "-D", f"moves={n}") for n in (1, 2, 3)], [4, 12, 32])

    def test_an_ambiguous_grammar_lists_each_word_once(self):
        listed = self.study("enumerate", AMBIGUOUS, "--steps", 5).out.splitlines()
        self.assertEqual(listed[:4], ["", "()", "(())", "((()))"])
        self.assertCountEqual(listed[4:], ["()()", "(((())))"])

    def test_forms_include_the_start(self):
        self.assertEqual(self.study("enumerate", AMBIGUOUS, "--forms", "--steps", 0).out, "S\n")
        listed = self.study("enumerate", AMBIGUOUS, "--forms", "--steps", 1).out.splitlines()
        self.assertCountEqual(listed, ["S", "SS", "(S)", ""])
        self.assertEqual(self.count(AMBIGUOUS, "--forms", "--steps", 1), 4)

    def test_json_has_the_shortest_derivation(self):
        results = self.study("enumerate", ANBNCN, "--steps", 7, "--format", "json").json_lines()
        self.assertEqual([(r["status"], r["steps"], r["bag"], len(r["form"])) for r in results],
                         [("complete", 3, [0, 0, 1], 3), ("complete", 6, [0, 0, 1], 6)])

    def test_pictures_are_a_sheet_or_numbered_from_one(self):
        for name in "all.svg", "all.png", "all.pdf", "%02d.svg":
            self.study("enumerate", MOUNTAINS, "-D", "n=3", "-o", name)
        self.assertCountEqual(os.listdir(self.folder), ["all.svg", "all.png", "all.pdf",
                                                        *(f"0{n}.svg" for n in range(1, 6))])
        self.assertEqual(self.texts("all.svg"), list("12345"))
        self.assertEqual((self.folder / "all.png").read_bytes()[:4], b"\x89PNG")
        self.assertEqual((self.folder / "all.pdf").read_bytes()[:4], b"%PDF")
        self.assertEqual(len({path.read_text() for path in self.folder.glob("0?.svg")}), 5)

    def test_an_empty_language_is_no_failure(self):
        self.assertEqual(self.study("enumerate", DEAD_END).out, "")
        self.assertEqual(self.count(DEAD_END), 0)

    def test_stops_end_forms_outside_the_language(self):
        chain = "space word; stop steps 2; S -> a S weight 1e9 | a weight 1e-9;"
        self.assertEqual(self.study("enumerate", chain, "--steps", 4).out, "a\naa\naaa\naaaa\n")
        self.assertEqual(self.count(chain, "--steps", 9, "--depth", 3), 3)
        self.assertEqual(self.count(chain, "--steps", 1), 1)

    def test_sites_never_fade_but_min_size_stops_them(self):
        shrinking = "space plane; S -> square S[scale(.5)];"
        self.assertEqual(self.count(shrinking, "--forms", "--steps", 18), 19)
        self.assertEqual(self.count(shrinking, "--forms", "--min-size", 0.2), 4)

    def test_numbers_that_differ_by_rounding_are_equal(self):
        self.assertEqual(self.count("""space plane;
            S -> square[.3,0] | A[.1,0] | square[.301,0]; A -> square[.2,0];"""), 2)

    def test_equal_configurations_are_searched_once(self):
        """a^i A b^j B, where A and B may have ended: far fewer than the orders of 20 steps."""
        done = self.study("enumerate", "start A B[0,1]; A -> a A[1,0] | a; B -> b B[1,0] | b;",
                          "--steps", 20, "--count", "--stats")
        self.assertEqual(int(done.out), math.comb(20, 2))
        self.assertLessEqual(int(re.search(r"configurations: (\d+)", done.err)[1]),
                             4 * math.comb(22, 2))

    def test_a_counter_past_its_bounds_does_not_keep_a_search_going(self):
        self.assertEqual(self.count("space word; bag n; S -> S do n += 1 | a when n > 3;"), 1)

    def test_the_bag_that_is_shown_is_the_true_one(self):
        grammar = "space word; bag n; S -> a S do n += 5 | b when n > 3;"
        results = self.study("enumerate", grammar, "--steps", 4, "--format", "json").json_lines()
        self.assertEqual([result["bag"] for result in results], [[5], [10], [15]])


class Member(Study):
    def test_an_ambiguous_grammar_with_empty_rules_is_decided(self):
        for word in "", "()", "(())()", "()()()", "(()(()))":
            self.assertIn("complete after", self.member(AMBIGUOUS, word + "\n").out)
        for word in "(", ")(", "(()", "())(()", "(" * 40 + ")" * 39, "(x)", "(S)":
            self.assertIn("not a member", self.member(AMBIGUOUS, word, status=3).err)

    def test_a_long_word_of_an_ambiguous_grammar_is_found(self):
        self.member(AMBIGUOUS, "(()())" * 4, "--max-steps", "2e6")

    def test_the_derivation_is_a_table_or_a_trace(self):
        table = self.member(ANBNCN, "aabbcc").out.splitlines()
        self.assertEqual(table[0].split(), ["step", "rule", "bag", "adjustment"])
        self.assertEqual(table[-1], "complete after 6 steps, with forB = 0, forC = 0, phase = 1")
        for name, opening in ("t.tex", "\\documentclass"), ("t.dot", "digraph"), ("t.jsonl", "{"):
            self.assertEqual(self.member(ANBNCN, "aabbcc", "--trace", name).out, "")
            self.assertIn(opening, (self.folder / name).read_text())
        self.assertEqual(self.study("run", ANBNCN, "--replay", "t.jsonl").out, "aabbcc\n")

    def test_what_run_writes_is_a_member(self):
        for grammar, formats in (ANBNCN, "json text"), (MOUNTAINS, "json text"), (TILES, "json"), (
                NAMES, "json text"), (LAYERS, "json text"):
            for name in formats.split():
                self.run_grammar(grammar, "-o", f"form.{name}")
                self.study("member", grammar, f"form.{name}")
            self.member(grammar, self.derive(grammar)["form"])

    def test_a_search_cut_short_is_never_a_no(self):
        self.member(SLOW, "a", "--steps", 52)
        self.assertIn("undecided", self.member(SLOW, "a", "--steps", 51, status=4).err)
        for guard in ("--max-steps", 40), ("--max-memory", "1M"), ("--timeout", 0.01):
            done = self.member(SLOW, "a", "-D", "n=1e12", *guard, status=4)
            self.assertIn(guard[0], done.err)
            self.assertNotIn("not a member", done.err)

    def test_the_grammars_own_stop_steps_never_gives_a_false_no(self):
        chain = "space word; stop steps 2; S -> a S weight 1e9 | a weight 1e-9;"
        self.assertRegex(self.member(chain, "aaaa", status=4).err, "(?s)2 steps or fewer.*`stop steps`")
        self.member(chain, "aa")
        self.member(chain, "b", status=3)
        self.member(chain, "aaaa", "--steps", 4, "--trace", "t.jsonl")
        self.assertEqual(self.study("run", chain, "--replay", "t.jsonl").out, "aaaa\n")
        self.assertIn("of any length", self.study("verify", chain).out)
        self.assertIn("2 steps or fewer", self.study("verify", chain, "--steps", 2).out)

    def test_a_variable_that_writes_nothing_leaves_no_gap(self):
        """After one a, Count would never end. It cannot supply the second, so it is not tried."""
        grammar = """space word; bag n, length; accept length == 3;
                     S -> a S do length += 1 | Count;
                     Count -> Count when length == 1 do n += 1 | Count when n > 0 do n -= 1 | ε;"""
        self.member(grammar, "aa", "--max-steps", 100, status=3)
        self.member(grammar, "aaa", "--max-steps", 100)

    def test_an_overflow_is_never_a_no(self):
        self.member("space word; bag n; S -> a S do n += 2^52 | b when n > 0 | c S do n -= 1;",
                    "a" * 2100 + "b", status=(0, 4))

    def test_a_word_that_cannot_be_parsed_is_refused_at_once(self):
        self.member(SLOW, "aa", "-D", "n=1e12", "--max-steps", 5, status=3)

    def test_a_stray_terminal_ends_an_endless_derivation(self):
        self.member(RUNAWAY, "ddd", status=3)
        self.member("space plane; S -> square S[scale(.5)];",
                    [{"label": "square", "matrix": [1, 0, 0, 1, 0, 0]}], status=3)

    def test_a_grid_in_text_may_lie_anywhere_and_shows_one_label_a_cell(self):
        for text in "té", "t.\n.é\n", "....\n..té\n....\n":
            self.member(LAYERS, text)
        for text in "lé", "ét", ".é\nt.\n", "t", "t.é":
            self.member(LAYERS, text, status=3)

    def test_a_grid_in_json_is_a_set_in_its_place(self):
        form = self.derive(LAYERS)["form"]
        self.member(LAYERS, form[::-1])
        self.member(LAYERS, form + form[:1])
        self.member(LAYERS, [item for item in form if item["label"] != "low"], status=3)
        self.member(LAYERS, [{**item, "at": [item["at"][0], item["at"][1] + 1]} for item in form],
                    status=3)

    def test_real_numbers_may_be_a_little_off_and_fills_left_out(self):
        def form(x=1000, **fill):
            return [{"label": "square", "matrix": [1, 0, 0, 1, 0, 0], **fill},
                    {"label": "circle", "matrix": [0.33333333, 0, 0, 0.33333333, x, 0]}]
        for near in form(), form(1000.00005), form(999.99995), form(fill="#ff0000ff"):
            self.member(TILES, near)
        for far in form(1000.01), form(fill="#00ff00ff"), form()[::-1]:
            self.member(TILES, far, status=3)

    def test_files_from_other_systems(self):
        pretty = json.dumps({"form": [{"label": "café"}, {"label": "𝄞"}]}, indent=1,
                            ensure_ascii=False)
        for grammar, text in (NAMES, "café ü λόγος\n"), (NAMES, pretty), (LAYERS, "t.\n.é\n"):
            variants = {
                "BOM": text.encode("utf-8-sig"),
                "UTF-16LE": ("\ufeff" + text).encode("utf-16-le"),
                "UTF-16BE": ("\ufeff" + text).encode("utf-16-be"),
                "CRLF": text.replace("\n", "\r\n"),
                "NFD": unicodedata.normalize("NFD", text),
            }
            for name, data in variants.items():
                with self.subTest(name, text=text):
                    self.member(grammar, data)

    def test_json_escapes_and_unknown_keys(self):
        self.member(NAMES, {"later": [{"form": None}], "form": [{"label": "café"}, {"label": "𝄞"}]})

    def test_a_word_of_brackets_is_not_taken_for_json(self):
        grammar = 'space word; S -> "[" S "]" S | "{" S "}" S | ε;'
        for word, status in ("[]", 0), ("{}", 0), ("[{}]", 0), ("[", 3), ("{[}]", 3):
            self.member(grammar, word, status=status)

    def test_broken_json_is_a_fault_and_not_a_no(self):
        whole = json.dumps(self.derive(SNAKE, "-D", "moves=1"))
        for text in (whole[:-1], whole[:30], f"{whole}\n{whole}", whole.replace(",", "", 1),
                     '{"form":3}', '[{"label":"d"}]', '[{"label":"d","at":[0.5,0]}]',
                     '[{"label":"d","at":[1e30,0]}]', '[{"label":7,"at":[0,0]}]',
                     '{"form":[{"label":"d","at":[0,0]},]}', '{"form":' + "[" * 100000):
            with self.subTest(text[:80]):
                self.member(SNAKE, text, "-D", "moves=1", status=1)
        self.member(TILES, "square", status=1)

    def test_the_file_must_be_named_and_readable(self):
        self.study("member", SNAKE, status=2)
        self.assertIn("absent.txt", self.study("member", SNAKE, "absent.txt", status=1).err)
        self.study("member", SNAKE, ".", status=1)


class Verify(Study):
    def test_a_walk_is_first_trapped_after_seven_moves(self):
        self.assertIn("6 steps or fewer", self.study("verify", SNAKE, "--steps", 6).out)
        for bound in ("--steps", 7), ("--steps", 12), ():
            done = self.study("verify", SNAKE, *bound, status=3)
            self.assertEqual(done.out.splitlines()[-1], "blocked after 7 steps, with made = 7")
            self.assertIn("needs made == 30, but made is 7", done.err)

    def test_a_finite_grammar_needs_no_bound(self):
        self.study("verify", MOUNTAINS)
        self.study("verify", SNAKE, "-D", "moves=7")

    def test_a_bag_that_is_not_accepted_is_a_dead_end(self):
        done = self.study("verify", CASES / "brackets.bcsg", status=3)
        self.assertIn("blocked after 1 step,", done.out)
        self.assertIn("used == 4", done.err)

    def test_a_site_that_is_left_alone_is_no_dead_end(self):
        self.study("verify", DEAD_END, "--depth", 1)


class Limits(Study):
    def test_guards_end_an_endless_search_with_no_answer(self):
        for command in ("enumerate", "--count"), ("enumerate", "-o", "all.txt"), ("verify",):
            for guard in ("--max-steps", 500), ("--max-memory", "1M"), ("--timeout", 0.01):
                with self.subTest(command=command, guard=guard):
                    grammar = BEYOND_PROOF if command[0] == "verify" else AMBIGUOUS
                    done = self.study(command[0], grammar, *command[1:], *guard, status=4)
                    self.assertIn(guard[0], done.err)
                    self.assertEqual((done.out, os.listdir(self.folder)), ("", ["grammar.bcsg"]))

    def test_max_steps_counts_every_firing(self):
        """Mountains of n = 2 are a tree of 10 steps, though no derivation has over 5."""
        self.study("enumerate", MOUNTAINS, "-D", "n=2", "--max-steps", 8, status=4)
        self.assertEqual(self.count(MOUNTAINS, "-D", "n=2", "--max-steps", 10), 2)

    def test_rand_in_a_rule_is_refused(self):
        grammar = "space plane; S -> square[rand(0,1),0];"
        for command, *options in ["enumerate"], ["member", "-"], ["verify"], ["run", "--search"]:
            done = self.study(command, grammar, *options, stdin="[]", status=1)
            self.assertIn("`rand`", done.err)
        self.assertEqual(self.study("matches", grammar).json_lines()[0]["choices"], 1)
        self.study("rules", grammar, "-o", "rules.svg")

    def test_rand_in_a_draw_is_no_obstacle(self):
        self.assertEqual(self.count(TILES), 3)
        self.study("verify", TILES)
        self.run_grammar(TILES, "--search")

    def test_wrong_command_lines(self):
        for line in ("enumerate --steps -1", "enumerate --count -o n.txt", "verify --forms",
                     "verify -D absent=1", "verify --min-size 1", "member a b",
                     "run --search --apply Head.1"):
            command, *options = line.split()
            with self.subTest(line):
                self.study(command, SNAKE, *options, status=2)


class MatchesAndRules(Study):
    ROW = """param n = 3; bag k; start for i in 1..n { A[i,0] } B[0,5];
             A -> a a[1,0] avoid present under rotate | a when k > 0;
             B -> C do k += 1 if x > 0; C -> c;"""

    def test_sites_and_choices(self):
        """Each A of a row can grow up and down, and the two at its ends outwards too."""
        for n in 3, 10:
            self.assertEqual(self.study("matches", self.ROW, "-D", f"n={n}").json_lines(), [
                {"rule": "A.1", "sites": n, "choices": 2 * n + 2},
                {"rule": "A.2", "sites": n, "choices": 0},
                {"rule": "B", "sites": 1, "choices": 0},
                {"rule": "C", "sites": 0, "choices": 0}])

    def test_in_a_word_and_a_plane(self):
        for grammar, choices in (ANBNCN, [1, 1, 0, 0, 0, 0]), (TILES, [1, 1, 0, 0, 0, 0]):
            lines = self.study("matches", grammar).json_lines()
            self.assertEqual([line["choices"] for line in lines], choices)

    def test_firings_that_would_change_nothing_are_counted_as_idle(self):
        """The rule can draw either diagonal of the square, and one may be there already."""
        grammar = """space lines; under rotate, mirror; param drawn = 0;
                     figure box = line(0,0,1,0) line(1,0,1,1) line(1,1,0,1) line(0,1,0,0);
                     start box for i in 1..drawn { line(0,0,1,1) };
                     cross: box -> box line(0,0,1,1);"""
        self.assertEqual([self.study("matches", grammar, "-D", f"drawn={n}").json_lines() for n in (0, 1)],
                         [[{"rule": "cross", "sites": 1, "choices": 2}],
                          [{"rule": "cross", "sites": 1, "choices": 2, "idle": 1}]])

    def test_sites_with_no_choice_are_marked_in_grey(self):
        def coloured_marks(*options):
            self.assertEqual(len(self.study("matches", SNAKE, "-o", "m.svg", *options).json_lines()), 2)
            fills = re.findall(r'fill="#(\w{6})"', (self.folder / "m.svg").read_text())
            return sum(max(rgb) - min(rgb) > 40 for rgb in map(bytes.fromhex, fills))
        self.assertEqual((coloured_marks(), coloured_marks("-D", "moves=-1")), (1, 0))

    def test_rules_show_their_bounds_and_changes(self):
        self.study("rules", SNAKE, "-D", "moves=12", "-o", "all.svg")
        self.assertLessEqual({"Head.1", "when made < 12", "do made += 1", "Head.2",
                              "when made == 12"}, set(self.texts("all.svg")))

    def test_a_file_for_each_rule_in_every_space(self):
        for grammar, names in (MOUNTAINS, "P.1 P.2 P.3"), (NAMES, "S T.1 T.2 T.3"), (
                TILES, "S.1 S.2 T.1 T.2 Far.1 Far.2"):
            self.study("rules", grammar, "-o", "%d.svg")
            self.assertEqual(len(list(self.folder.glob("*.svg"))), len(names.split()))
            for number, name in enumerate(names.split(), 1):
                self.assertIn(name, self.texts(f"{number}.svg"))


class Search(Study):
    def test_it_finds_what_attempts_do_not(self):
        needle = "space word; bag n; accept n == 40; S -> a S when n < 40 do n += 1 | ε;"
        self.run_grammar(needle, "--attempts", 1000, status=3)
        self.assertEqual(self.run_grammar(needle, "--search").out, "a" * 40 + "\n")

    def test_a_long_walk(self):
        result = self.derive(SNAKE, "--search", "-D", "moves=100")
        self.assertEqual((result["status"], len(cells(result))), ("complete", 101))

    def test_status_3_is_a_proof_about_the_selector(self):
        grammar = "space word; bag n; start A B; A -> a do n += 1; B -> b when n == 0;"
        self.run_grammar(grammar, "--search", "--select", "leftmost", status=3)
        self.assertEqual(self.run_grammar(grammar, "--search", "--seeds", "1..9").out, "ab\n" * 9)

    def test_it_goes_by_the_weights(self):
        grammar = "space word; bag n; accept n == 0; S -> a weight 9 | b | c weight 90 do n += 1;"
        words = self.run_grammar(grammar, "--search", "--seeds", "1..2000").out.split()
        self.assertAlmostEqual(words.count("a"), 1800, delta=5 * math.sqrt(2000 * 0.9 * 0.1))

    def test_going_back_counts_against_max_steps(self):
        grammar = """space word; bag n; accept n == 11;
                     S -> a S when n < 20 do n += 2 | b S when n < 20 do n += 2 | ε when n == 20;"""
        self.run_grammar(grammar, "--search", status=3)
        done = self.run_grammar(grammar, "--search", "--max-steps", 15, status=4)
        self.assertIn("--max-steps", done.err)
