"""Inputs on which a study command, a trace or a text could give a wrong answer."""

import json

from support import Case

NEWTON = "space plane; start A(1); A(v) -> A((v + 2/v)/2) if abs(v*v - 2) > 1e-12 | square if %s;"
SUMS = 'space word; E -> E "+" T | T; T -> "(" E ")" | id;'
WHEEL = "space plane; A -> A[1,0, rotate(30)] | square;"


class Answers(Case):
    def ask(self, command, grammar, *options, **how):
        return self.bcsg(command, self.grammar_file(grammar), *options, **how)

    def member(self, grammar, text, status=0):
        return self.ask("member", grammar, "-", stdin=text, status=status)

    def count(self, grammar):
        return int(self.ask("enumerate", grammar, "--count").out)


class Reals(Answers):
    def test_numbers_that_a_condition_tells_apart_stay_apart(self):
        for grammar in (NEWTON % "abs(v*v - 2) <= 1e-12",
                        "space plane; start A[1,0]; A -> A[1e-14,0] if x < 1 + 1e-12 | square if x >= 1 + 1e-12;"):
            self.member(grammar, json.dumps(self.derive(grammar)))
            self.assertEqual(self.count(grammar), 1)
            self.ask("verify", grammar)
        self.ask("verify", NEWTON % "v > 2", status=3)

    def test_small_changes_of_colour_add_up(self):
        grammar = "space plane; canvas fill(black); A -> A[lightness(.0004)] | square;"
        self.assertEqual(self.count(grammar), 256)
        faces = """space lines; bag n; start face(0,0, 1,0, 0,1)[fill(black)] M[5,5];
                   face(0,0, 1,0, 0,1) -> face(0,0, 1,0, 0,1)[lightness(.0004)] under translate when n < 9 do n += 1;
                   M -> ε;"""
        self.member(faces, json.dumps(self.derive(faces)))

    def test_small_shapes_are_distinct(self):
        self.assertEqual(self.count("space plane; S -> circle(0,0,1e-12) | circle(0,0,2e-12) | square[1e-8,0]"
                                    " | square;"), 4)

    def test_a_cycle_that_drifts_ends_and_proves_no_absence(self):
        self.assertEqual(self.count(WHEEL), 12)
        self.assertIn("any length", self.ask("verify", WHEEL).out)
        far = json.dumps([{"label": "square", "matrix": [1, 0, 0, 1, 99, 0]}])
        self.assertIn("rounding", self.member(WHEEL.replace("30", "360/7"), far, status=4).err)
        self.member(WHEEL.replace("30", "90"), far, status=3)

    def test_an_infinite_argument_is_read_back(self):
        grammar = "space plane; draw mark = square; S -> mark(inf);"
        self.member(grammar, json.dumps(self.derive(grammar)))


class Looks(Answers):
    def assert_told_apart(self, template, one, other):
        form = json.dumps(self.derive(template % one))
        self.member(template % one, form)
        self.member(template % other, form, status=3)

    def test_strokes_widths_and_paths_in_a_plane(self):
        template = "space plane; S -> %s;"
        self.assert_told_apart(template, "square[stroke(red)]", "square[stroke(blue)]")
        self.assert_told_apart(template, "square[width(.1)]", "square[width(.2)]")
        paths = 'path("M0 0 L1 1 H2")', 'path("M0 0 L1 1 H2 Z")', 'path("M0 0 L1 2 H2")'
        self.assert_told_apart(template, *paths[:2])
        self.assert_told_apart(template, *paths[::2])
        self.assertEqual(self.count(template % " | ".join(paths)), 3)

    def test_strokes_runs_and_axes_in_lines(self):
        template = "space lines; draw m = square; start %s m[9,9];"
        self.assert_told_apart(template, "line(0,0,1,0)[stroke(red)]", "line(0,0,1,0)[stroke(blue)]")
        self.assert_told_apart(template, *(f"line(0,0,{x},0)[stroke(red)] line(0,0,3,0)" for x in (1, 2)))
        self.assert_told_apart(template, "m[rotate(30)]", "m[rotate(40)]")

    def test_a_form_without_those_keys_is_still_a_member(self):
        grammar = 'space plane; S -> path("M0 0 L1 1")[stroke(red), width(2)];'
        self.member(grammar, '[{"label": "path", "matrix": [1, 0, 0, 1, 0, 0]}]')
        self.member("space lines; start line(0,0,1,0)[stroke(red)];", '[{"label": "line", "points": [[0,0],[1,0]]}]')


class Texts(Answers):
    def test_a_word_needs_no_spaces(self):
        for text in "id+id", "(id+id) + id\n", " id +\tid":
            self.member(SUMS, text)
        self.assertIn("column 4, 'ix'", self.member(SUMS, "id+ix", status=3).err)
        self.assertIn("not complete", self.member(SUMS, "id+T", status=3).err)

    def test_every_split_is_tried(self):
        grammar = 'space word; S -> "a" "bc" | "ab" "d" | "ab" "c" "c" | "New York" "a";'
        for text, status in ("abc", 0), ("abd", 0), ("abcc", 0), ("ab c", 3), ("New York a", 0):
            self.member(grammar, text, status)

    def test_the_empty_form(self):
        for text in "[]", " [ ]\n", "":
            self.member("S -> d | ε;", text)
        self.assertIn("the file is empty", self.member("S -> d;", "", status=3).err)
        self.assertIn("is empty", self.member("space plane; S -> ε;", "\n", status=1).err)
        self.member('space word; S -> "[" "]";', "[]")

    def test_grids_print_what_a_picture_shows_and_read_it_back(self):
        for grammar, text in (('start "#" "."[1,0] "@"[2,0] " "[3,0] "#"[5,0];', "#.@ _#\n"),
                              ("start a[2,1] b[9,9] b[-1,1]; canvas view(0,0,4,3);", "....\n..a.\n....\n"),
                              ("start b[9,9]; canvas view(0,0,2,1);", "..\n"),
                              ("start floor mark mark[1,0]; draw mark = square[fill(none)];", "fm\n")):
            self.assertEqual(self.run_grammar(grammar).out, text)
            self.member(grammar, text)
        self.member("start a[2,1]; canvas view(0,0,4,3);", "a\n")
        self.member("start a[2,1]; canvas view(0,0,4,3);", "....\n..aa\n....\n", status=3)


class Endings(Answers):
    def test_a_form_that_is_not_complete_is_called_so(self):
        for grammar in ("space lines; start square; square -> square square[.5,.5];", "S -> d S[1,0];",
                        "space lines; start square; square -> square[2,0];"):
            stopped = json.dumps(self.derive(grammar, "--steps", 3))
            self.assertIn("not complete", self.member(grammar, stopped, status=3).err)

    def test_verify_judges_a_stop_as_run_does(self):
        grammar = "space word; bag n; accept n == 1; stop steps 2; S -> a S | b do n += 1;"
        for options in [], ["--steps", 2], ["--steps", 3]:
            self.ask("verify", grammar, *options, status=3)
        self.ask("verify", grammar, "--steps", 1)

    def test_verify_says_where_nothing_ends(self):
        grammar = "space word; bag n; S -> S do n += 2 | b when n == %d;"
        self.assertIn("no derivation can end", self.ask("verify", grammar % 3).out)
        self.assertNotIn("no derivation can end", self.ask("verify", grammar % 4).out)

    def test_a_search_leaves_a_cycle(self):
        grammar = "space word; bag n, m; accept n == 1; S -> A | b do n += 1; A -> B do m += 1 | c; B -> A | B;"
        self.assertEqual(self.run_grammar(grammar, "--search", "--seeds", "1..20").out, "b\n" * 20)
        hopeless = self.run_grammar(grammar.replace("n == 1", "n == 2"), "--search", status=3)
        self.assertIn("cycle", hopeless.err)


class Traces(Answers):
    def test_nothing_in_a_trace_is_passed_over(self):
        step = '{"step":1,"rule":"A"}'
        openings = ['"seed":18446744073709551616', '"attempt":-9223372036854775809', '"select":"best"', '"select":3',
                    '"select":"degree"', '"stop":7', '"stop":{"size":"big"}', '"stop":{"sweeps":1}', '"params":[]']
        traces = ['{"format":"bcsg-trace","version":1,%s}\n%s' % (member, step) for member in openings]
        traces += ['{"step":1,"rule":"A\\u0000x"}', '{"format":"bcsg-trace","version":1}\n{"rule":"A"}']
        for trace in traces:
            refused = self.ask("run", "A -> d;", "--replay", self.write("t.jsonl", trace), status=1)
            self.assertRegex(refused.err, r"t.jsonl:\d:\d+: error")
        self.write("t.jsonl", '{"format":"bcsg-trace","version":1,"seed":18446744073709551615}\n' + step)
        self.assertIn(str(2**64 - 1), self.ask("run", "A -> d;", "--replay", "t.jsonl", "--format", "json").out)
