"""What docs/spaces/lines.md promises.

Compiling is dear, so most grammars here hold several scenes, of which `-Dscene=N` picks one.
"""

import json
import math
from collections import Counter

from raster import Raster
from support import CASES, Case, release_only

SQUARE = "figure sq = polygon(0,0, 1,0, 1,1, 0,1);"


def scenes(*pairs):
    """Each pair is a start and its rules, which end in ` ;` where they are to be kept to it."""
    starts = " ".join(f"for i in 0..-abs(scene - {nth}) {{ {start} }}" for nth, (start, _) in enumerate(pairs))
    rules = "\n".join(rules.replace(" ;", f" when chosen == {nth};") for nth, (_, rules) in enumerate(pairs))
    return f"{SQUARE} param scene = 0; bag chosen = scene;\nstart {starts};\n{rules}"


def rounded(point):
    return tuple(round(number, 9) + 0 for number in point)


def lines(result):
    """Each as x0, y0, x1, y1, from its lesser end."""
    return sorted(sum(sorted(map(rounded, item["points"])), ()) for item in result["form"]
                  if item["label"] == "line")


def markers(result, label):
    return sorted(rounded(item["at"]) for item in result["form"] if item["label"] == label)


def faces(result):
    return [(sorted(map(rounded, item["points"])), item["fill"]) for item in result["form"]
            if item["label"] == "face"]


class Lines(Case):
    def grammar_file(self, grammar):
        return super().grammar_file(f"space lines;\n{grammar}" if isinstance(grammar, str) else grammar)

    def ask(self, command, grammar, *options, **how):
        return self.bcsg(command, self.grammar_file(grammar), *options, **how)

    def matches(self, grammar, *options):
        rows = self.ask("matches", grammar, *options).json_lines()
        return {row["rule"]: (row["sites"], row["choices"]) for row in rows}

    def scene(self, grammar, nth, *options):
        return self.derive(grammar, f"-Dscene={nth}", *options)

    def colours(self, data):
        picture = Raster(data)
        return {picture.pixel(column, row) for column in range(picture.width) for row in range(picture.height)}


class Errors(Lines):
    def test_each_is_located_and_says_why(self):
        for rule, at, words in [
                ("line(0,0,1,0) -> m under affine;", "affine", "lies on one line"),
                ("m n[1,0] line(2,0,3,0) -> m under affine;", "affine", "lies on one line"),
                ("m -> n under rotate;", "rotate", "a lone marker"),
                ("m -> n under scale;", "scale", "a lone marker"),
                ("m -> n under affine;", "affine", "a lone marker"),
                ("m -> n; under rotate;", "rotate", "a lone marker"),
                ('m path("M0 0L1 1") -> m;', "path", "never matched"),
                ("m circle -> m;", "circle", "never matched"),
                ("start m; m move(0,0,1,1) -> m;", "move", "never matched"),
                ("start m move(0,0,1,1); m -> n;", "move", "only a rule"),
                ("line(1,1,1,1) -> m;", "line", "from 1 to 200"),
                ("figure f = for i in 0..200 { m[i,0] }; f -> m;", "f ->", "from 1 to 200"),
                ("m -> for i in 0..2000 { m[i,0] };", "m ->", "at most 2000"),
                ("face(0,0,1,0,2,0) -> m under affine;", "affine", "lies on one line"),
                ("m -> face(0,0,1,0);", "face", "face"),
                ("m -> move(0,0,1);", "move", "move"),
                ("param p = 1; m -> m[p,0];", "p,0", "p"),
                ("select leftmost; m -> n;", "leftmost", "leftmost")]:
            with self.subTest(rule):
                first = self.check(rule, status=1).err.splitlines()[0]
                column = int(first.split(":")[2])
                self.assertRegex(first, rf"^grammar.bcsg:2:\d+: error: .*{words}")
                self.assertTrue(rule[column - 1:].removeprefix("under ").startswith(at), first)


class Matching(Lines):
    def test_a_square_emerges_and_a_marker_keeps_the_rule_off_it(self):
        self.assertEqual(self.ask("matches", CASES / "two-squares.bcsg").json_lines(),
                         [{"rule": "add", "sites": 3, "choices": 12, "idle": 2}])
        self.assertEqual(self.matches(CASES / "marked-squares.bcsg"), {"add": (1, 1)})

    def test_under_says_what_the_map_may_do(self):
        unders = {"translate": 1, "mirror": 2, "rotate": 2, "scale": 2, "rotate, mirror": 4,
                  "rotate, scale": 4, "mirror, scale": 4, "rotate, mirror, scale": 8, "affine": 9, "": 8}
        copies = " ".join(f"tri[{20 * nth},{7 * nth * nth}, rotate({nth % 2 * 50}), "
                          f"scale({(-1) ** (nth // 2) * (1 + nth // 4)},{1 + nth // 4})]" for nth in range(8))
        rules = "".join(f"r{nth}: tri -> tri {under and 'under ' + under};" for nth, under in enumerate(unders))
        found = self.matches(f"figure tri = polygon(0,0, 3,0, 1,1); start {copies} tri[-20,5, skew(10,0)]; {rules}")
        self.assertEqual([sites for sites, _ in found.values()], list(unders.values()))

    def test_what_crossings_leave_free_is_fixed_by_the_ends_of_lines(self):
        grammar = scenes(
            ("line(0,0, 1,0) line(1,0, 5,0) line(0,1, 1,1)", "one: line(0,0, 1,0) -> m ;"),
            ("line(0,0, 2,0) line(0,2, 2,2) line(0,4, 3,4)", "two: line(0,0, 1,0) line(0,1, 1,1) -> m ;"),
            ("line(2,0, 0,0, 0,2) line(9,0, 5,0, 5,3)", """scaled: line(1,0, 0,0, 0,1) -> m ;
                rigid: line(1,0, 0,0, 0,1) -> m under rotate ;"""),
            ("line(1,0, 3,0) line(4,1, 4,3) line(3,3, 1,1)[-1,0]",
             "open: line(1,0, 2,0) line(4,1, 4,2) line(1,2, 2,3) -> m under rotate, scale ;"),
            ("m m[3,3, rotate(40), scale(2)] n[1,1]", "lone: m -> n[1,0] ;"))
        for nth, expected in enumerate([{"one": 2}, {"two": 1}, {"scaled": 1, "rigid": 2}, {"open": 1}, {"lone": 2}]):
            found = self.matches(grammar, f"-Dscene={nth}")
            self.assertEqual({rule: found[rule][0] for rule in expected}, expected)
        self.assertEqual(markers(self.scene(grammar, 4), "n"), [(1, 0), (1, 1), (4, 3)])

    def test_choices_are_distinct_results(self):
        self.assertEqual(self.matches(f"""{SQUARE} start sq;
            centre: sq -> sq m[.5,.5];  diagonal: sq -> sq line(0,0, 1,1);  corner: sq -> sq m;
            askew: sq -> sq m[.1,.3];   turned: sq -> sq m[.1,.3] under rotate;
            shaded: sq -> sq face(0,0, 1,0, 1,1)[fill(red)] face(0,0, 0,1, 1,1)[fill(blue)];"""), {
            "centre": (1, 1), "diagonal": (1, 2), "corner": (1, 4), "askew": (1, 8), "turned": (1, 4),
            "shaded": (1, 4)})

    def test_left_sides_are_not_alike_by_a_map_that_flattens_one(self):
        for unit in 1, 1e-9:
            found = self.matches(f"""const u = {unit}, h = sqrt(3) / 2; under affine;
                figure rails = {{ line(0,0, 1,0) line(.5,h, 1.5,h) }}[scale(u)];
                figure cross = {{ line(-1,0, 1,0) line(-.5,-h, .5,h) }}[scale(u)];
                start rails; cross: cross -> cross; rails: rails -> rails;""")
            self.assertEqual(found, {"cross": (0, 0), "rails": (1, 1)})


class Firing(Lines):
    GRAMMAR = scenes(
        ("line(0,0, 2,0) line(1,0, 3,0) line(3,0, 4,0) line(5,0, 6,0) m[2,0] m[2,0]",
         "m line(-.5,0, .5,0) -> line(0,0, 0,1) under translate ;"),
        ("face(0,0, 2,0, 0,2)[fill(#ff0000)] face(5,0, 7,0, 5,1) polygon(9,0, 11,0, 9,2) k",
         """k face(0,0, 2,0, 0,2) -> face(0,0, 2,0, 1,1)[hue(120)] face(0,0, 0,2, 1,1) ;
            never: face(0,0, 1,0, 0,1) line(0,0, 1,0) -> m ;"""),
        ("sq line(1,1, 2,2) line(0,2, 2,0) face(0,0, 1,0, 1,1) pin[1,1] n",
         "n -> move(1,1, 1,3) ;"),
        ("line(0,0, 1,0)", """line(0,0, 1,0) -> path("M0 0 Q.5 0 .5 1 L1 0 Z") under translate ;"""),
        ("sq", "sq -> sq line(0,0, 1,1) ;"),
        ("sq", "sq -> sq ;"),
        ("o", "o -> o move(1,0, 2,0) ;"),
        ("sq Left[3,3]", "sq -> ;"),
        ("line(0,0, 1,0) p[1,0] q", "p -> line(0,0, 1,0) move(0,0, 0,1) move(1,0, 0,0) ;"))

    def test_lines_join_and_split(self):
        self.assertEqual(lines(self.scene(self.GRAMMAR, 0, "--steps", 0)), [(0, 0, 4, 0), (5, 0, 6, 0)])
        result = self.scene(self.GRAMMAR, 0)
        self.assertEqual(lines(result), [(0, 0, 1.5, 0), (2, 0, 2, 1), (2.5, 0, 4, 0), (5, 0, 6, 0)])
        self.assertEqual((result["status"], result["steps"], len(result["form"])), ("complete", 1, 4))

    def test_faces_have_no_lines_and_inherit_their_style(self):
        result = self.scene(self.GRAMMAR, 1)
        self.assertEqual(result["steps"], 1)
        self.assertEqual(faces(result)[0], ([(5, 0), (5, 1), (7, 0)], "#8fb3c9ff"))
        self.assertEqual([fill for _, fill in faces(result)[1:]], ["#00ff00ff", "#ff0000ff"])
        self.assertEqual(len(lines(result)), 3)

    def test_a_move_drags_ends_corners_and_markers_but_not_what_passes_through(self):
        result = self.scene(self.GRAMMAR, 2)
        self.assertEqual(lines(result), [(0, 0, 0, 1), (0, 0, 1, 0), (0, 1, 1, 3), (0, 2, 2, 0),
                                         (1, 0, 1, 3), (1, 3, 2, 2)])
        self.assertEqual((faces(result)[0][0], markers(result, "pin")), ([(0, 0), (1, 0), (1, 3)], [(1, 3)]))

    def test_moves_come_last_and_at_once(self):
        self.assertEqual(lines(self.scene(self.GRAMMAR, 8)), [(0, 0, 1, 0)])

    def test_a_curve_is_drawn_and_never_matched(self):
        result = self.scene(self.GRAMMAR, 3)
        self.assertEqual((result["steps"], [item["label"] for item in result["form"]]), (1, ["path"]))
        self.assertRegex(self.run_grammar(self.GRAMMAR, "-Dscene=3", "--format", "svg").out, r' d="[^"]*[QqCc]')

    def test_a_firing_that_changes_nothing_is_no_choice_unless_the_sides_are_alike(self):
        ends = [self.scene(self.GRAMMAR, nth, "--steps", 9) for nth in (4, 5, 6)]
        self.assertEqual([(end["status"], end["steps"]) for end in ends],
                         [("complete", 2), ("stopped", 9), ("complete", 0)])

    def test_a_variable_that_is_left_blocks(self):
        self.assertIn("Left is left at (3,3)", self.run_grammar(self.GRAMMAR, "-Dscene=7", status=3).err)

    def test_json_has_lines_faces_and_markers(self):
        self.assertEqual([sorted(item) for item in self.scene(self.GRAMMAR, 2)["form"]],
                         [["fill", "label", "points"], *[["label", "points"]] * 6, ["at", "label"]])


class Filters(Lines):
    def test_avoid_and_if(self):
        found = self.matches("""param edge = 2;
            start m line(1,-1, 1,1) line(0,2, 0,3) n[-1,0];
            crosses: m -> line(0,0, 2,0) avoid crossing;    ends_on: m -> line(0,0, 1,0) avoid crossing;
            passes_end: m -> line(0,0, 2,2) avoid crossing; along: m -> line(0,0, 0,4) avoid crossing;
            erases: m line(1,-1, 1,1) -> line(0,0, 2,0) avoid crossing under translate;
            partly: m -> line(0,0, 0,2.5) avoid present;    up_to: m -> line(0,0, 0,2) avoid present;
            marker: m -> n[-1,0] avoid present;             other: m -> k[-1,0] avoid present;
            within: m -> line(0,0, 2,2) avoid outside(0,0, edge,edge);
            leaves: m -> line(0,0, 2,2.1) avoid outside(0,0, edge,edge);
            cuts: m -> line(-1,1, 1,3.1) avoid beyond(0,0, 3,3);
            misses: m -> line(-1,2.1, 1,4.1) avoid beyond(0,0, 3,3);
            long: line(0,0, 1,0) -> m if size == 2 and x == 1 and y == 0 and depth == 0;""")
        self.assertEqual({rule for rule, (_, choices) in found.items() if choices == 0},
                         {"crosses", "partly", "marker", "leaves", "misses"})
        self.assertEqual(found["long"][1], 2)

    def test_stops_and_the_bag(self):
        koch = """param most = 1000; bag made;
            line(0,0, 3,0) -> line(0,0, 1,0, 1.5,sqrt(3)/2, 2,0, 3,0) under rotate, scale
                              when made < most do made += 1;"""
        for least, length in (1, 16 / 3), (1.01, 4), (3.01, 3):
            result = self.derive(koch, "--min-size", least)
            self.assertEqual(result["status"], "stopped")
            self.assertAlmostEqual(sum(math.dist(line[:2], line[2:]) for line in lines(result)), length)
        flat = koch.replace("sqrt(3)/2", ".4")  # at 60°, bumps to opposite sides can meet in one line
        self.assertEqual([len(lines(self.derive(flat, "--depth", depth))) for depth in range(4)], [1, 4, 16, 64])
        result = self.derive(koch, "-Dmost=3", "--select", "largest")
        self.assertEqual((result["status"], result["bag"], len(lines(result))), ("complete", [3], 10))

    def test_stop_size_goes_by_the_diameter_and_depth_by_the_deepest_part(self):
        grammar = f"{SQUARE} param least = 1; stop size least; sq -> sq polygon(.5,0, 1,.5, .5,1, 0,.5);"
        self.assertEqual([self.derive(grammar, f"-Dleast={least}")["steps"] for least in (1.5, 1.4, 1, .5)],
                         [0, 1, 2, 4])
        self.assertEqual([self.derive(grammar, "-Dleast=1e-6", "--depth", depth)["steps"] for depth in (0, 1, 7)],
                         [0, 1, 7])


class Selectors(Lines):
    GRAMMAR = scenes(
        ("sq[scale(2)] sq[5,0, scale(4,1)] sq[10,0] sq[15,0, scale(2,.5)] sq[20,0, scale(1.5)] line(20,0, 19,-1)",
         "sq -> sq m[.5,.5] under affine ;"),
        ("a b[10,0] go[20,0]", """go -> b[1,0] b[2,0] b[3,0] do chosen += 10 ;  b -> m when chosen == 11;"""),
        ("line(0,0, 2,0) k n[2,0] t", """grow: t -> line(1,0, 3,0) n[3,0] k[2,0] do chosen += 10 ;
            old: k line(0,0, 2,0) -> line(0,0, 2,0) u under translate when chosen == 12;
            new: k line(0,0, 1,0) n[1,0] -> line(0,0, 1,0) v under translate when chosen == 12;"""))

    def first_marks(self, selector, seeds=20):
        return Counter(markers(result, "m")[0][0] for result in self.derive_all(
            self.GRAMMAR, "--select", selector, "--steps", 1, "--seeds", f"1..{seeds}"))

    def test_size_is_area_and_then_diameter(self):
        self.assertEqual(set(self.first_marks("largest")), {7})
        self.assertEqual(set(self.first_marks("smallest")), {10.5})

    def test_degree(self):
        self.assertEqual(set(self.first_marks("degree")), {20.75})

    def test_ties_are_even(self):
        for selector in "random", "oldest", "newest", "balanced":
            counts = self.first_marks(selector, 1000)
            self.assertEqual(len(counts), 5)
            self.assertLess(max(abs(count - 200) for count in counts.values()), 55, selector)

    def test_age_decides_between_old_and_new_sites(self):
        """After `go`, one site is from the start and three are from step 1."""
        for selector, share in ("oldest", 1), ("newest", 0), ("balanced", 1 / 2), ("random", 1 / 4):
            results = self.derive_all(self.GRAMMAR, "-Dscene=1", "--select", selector, "--steps", 2,
                                      "--seeds", "1..600")
            took_old = sum(markers(result, "m") == [(10, 0)] for result in results) / len(results)
            self.assertAlmostEqual(took_old, share, delta=.07 if 0 < share < 1 else 0)

    def test_each_stretch_keeps_the_step_that_drew_it(self):
        """`grow` draws over half of the line that `old` wants, and makes it longer."""
        for selector, label in ("oldest", "u"), ("newest", "v"):
            results = self.derive_all(self.GRAMMAR, "-Dscene=2", "--select", selector, "--steps", 2, "--seeds", "1..20")
            self.assertEqual({len(markers(result, label)) for result in results}, {1})


class Study(Lines):
    GRAMMAR = f"""{SQUARE} param most = 2; bag made; accept made == most; start sq;
        cut: sq -> sq line(0,0, 1,1) when made < most do made += 1 avoid crossing;
        grow: sq -> sq sq[1,0] when made < most do made += 1 under rotate;"""

    def test_enumerate_gives_the_designs_one_step_away(self):
        found = self.ask("enumerate", CASES / "two-squares.bcsg", "--forms", "--steps", 1, "--format", "json")
        self.assertEqual(len({tuple(lines(result)) for result in found.json_lines()}), 1 + 10)

    def test_enumerate_member_and_verify_agree(self):
        # Rooted polyominoes of three cells are 18. Four dominoes have two cells to cut in two ways.
        results = self.ask("enumerate", self.GRAMMAR, "--format", "json").json_lines()
        self.assertEqual((len(results), len({tuple(lines(result)) for result in results})), (18 + 16, 18 + 16))
        for result in results[::8]:
            self.write("form.json", json.dumps(result))
            self.ask("member", self.GRAMMAR, "form.json")
            self.write("form.json", json.dumps({"form": result["form"][1:]}))
            self.ask("member", self.GRAMMAR, "form.json", status=3)
        self.ask("verify", self.GRAMMAR, "--steps", 3)

    def test_search_finds_the_way_out_of_dead_ends(self):
        grammar = """bag walked; start A line(-2,.5, 3,.5) line(-2,-.5, 3,-.5) line(-1.5,-1, -1.5,1);
            avoid crossing, present;
            A -> line(0,0, 1,0) A[1,0] under mirror when walked < 5 do walked += 1 | m when walked == 5;"""
        refusal = self.ask("verify", grammar, "--steps", 6, status=3)
        self.assertIn("(-1,0)", refusal.out + refusal.err)
        for result in self.derive_all(grammar, "--search", "--attempts", 1, "--seeds", "1..8"):
            self.assertEqual(markers(result, "m"), [(5, 0)])

    def test_a_trace_gives_the_map_and_replays(self):
        first = self.derive(self.GRAMMAR, "-Dmost=40", "--trace", "t.jsonl")
        self.assertEqual(self.trace("t.jsonl")[0]["site"], [1, 0, 0, 1, .5, .5])
        self.assertEqual(self.derive(self.GRAMMAR, "-Dmost=40"), first)
        again = self.ask("run", self.GRAMMAR, "-Dmost=40", "--replay", "t.jsonl", "--format", "json")
        self.assertEqual(again.json_lines()[0]["form"], first["form"])

    def test_frames_are_the_forms_on_the_way(self):
        frames = self.derive_all(self.GRAMMAR, "-Dmost=6", "--frames", "0:6:2")
        self.assertEqual([frame["steps"] for frame in frames], [0, 2, 4, 6])
        self.assertEqual(frames[-1]["form"], self.derive(self.GRAMMAR, "-Dmost=6")["form"])
        lengths = [sum(math.dist(line[:2], line[2:]) for line in lines(frame)) for frame in frames]
        self.assertEqual((lengths[0], lengths), (4, sorted(set(lengths))))


class Pictures(Lines):
    GRAMMAR = f"""{SQUARE} canvas view(0,0, 8,8); draw star = square[fill(#00ff00)];
        start face(0,0, 4,0, 4,4, 0,4)[fill(#ff0000)] line(0,2, 8,2)[stroke(#0000ff), width(1)] star[6,6] sq[1,6];
        sq -> sq line(0,0, 1,1)[stroke(#ff00ff), width(.3)];"""

    def test_lines_lie_over_faces_and_markers_have_their_draw(self):
        picture = Raster(self.run_grammar(self.GRAMMAR, "--size", 64, "--format", "png").data)
        self.assertEqual([tuple(picture.pixel(8 * x + 4, 64 - 8 * y - 4 * (y != 2))[:3])
                          for x, y in ((1, 0), (1, 2), (6, 6), (1, 6), (6, 4))],
                         [(255, 0, 0), (0, 0, 255), (0, 255, 0), (255, 0, 255), (255, 255, 255)])

    def test_matches_marks_the_site(self):
        start = Raster(self.run_grammar(self.GRAMMAR, "--steps", 0, "--size", 128, "--format", "png").data)
        self.ask("matches", self.GRAMMAR, "--size", 128, "-o", "sites.png")
        marked = Raster((self.folder / "sites.png").read_bytes())
        self.assertEqual([start.pixel(*at) == marked.pixel(*at) for at in ((24, 24), (56, 24))], [False, True])

    @release_only  # fontconfig does not free its tables
    def test_rules_shows_what_is_added(self):
        self.ask("rules", self.GRAMMAR, "--size", 256, "-o", "rules.png")
        self.assertIn((255, 0, 255), {tuple(c[:3]) for c in self.colours((self.folder / "rules.png").read_bytes())})


class Guards(Lines):
    GRAMMAR = scenes(("m", "m -> m[1,0] ;"), ("sq", "sq -> sq sq[.5,.5] ;"),
                     ("line(0,0, 1,0)", "line(0,0, 1,0) -> line(0,0, 1e6,0) ;"),
                     ("k n[1,0]", "k n[1,0] -> k n[.001,0] ;"))

    def test_work_and_memory_are_bounded(self):
        for nth, most in (0, 20000), (1, 100):
            self.assertIn(f"step limit of {most} ", self.run_grammar(self.GRAMMAR, f"-Dscene={nth}", "--max-steps", most,
                                                         "--format", "none", status=4).err)
        self.assertIn("memory", self.run_grammar(self.GRAMMAR, "-Dscene=1", "--max-memory", "1M",
                                                 "--format", "none", status=4).err)

    @release_only
    def test_so_is_the_search_for_sites(self):
        self.assertIn("looking for sites", self.run_grammar(self.GRAMMAR, "-Dscene=1", "--format", "none", status=4).err)

    def test_growth_overflows_and_shrinking_ends(self):
        self.assertIn("overflow", self.run_grammar(self.GRAMMAR, "-Dscene=2", "--format", "none", status=4).err)
        self.assertEqual(self.scene(self.GRAMMAR, 3)["status"], "complete")

    @release_only
    def test_a_runaway_ends_under_the_default_guards(self):
        self.assertIn("step limit", self.run_grammar(self.GRAMMAR, "--format", "none", status=4).err)


class IdleFirings(Lines):
    def test_a_tiling_with_a_rounded_height_is_the_exact_one(self):
        grammar = """select oldest; under rotate; const h = {}; bag n; start hex;
            figure hex = polygon(1,0, .5,h, -.5,h, -1,0, -.5,-h, .5,-h);
            hex -> hex hex[1.5,h] when n < 36 do n += 1;"""
        # 36 tiles around the first make three rings, and r rings have 3(r + 1)(3r + 2) edges.
        result = self.derive(grammar.format(".8660254"))
        self.assertEqual((result["status"], result["bag"], len(lines(result))), ("complete", [36], 3 * 4 * 11))

    def test_a_face_is_repainted_only_in_another_colour(self):
        result = self.derive("""figure t = face(0,0, 1,0, 0,1); start t t[2,0] t[4,0, fill(#f00)];
            t -> t[fill(#f00)];""")
        self.assertEqual((result["status"], result["steps"]), ("complete", 2))
        self.assertEqual([fill for _, fill in faces(result)], ["#ff0000ff"] * 3)

    @release_only
    def test_marked_faces_are_split_to_any_depth_within_the_guard(self):
        result = self.derive("""figure t = face(0,0, 1,0, 1,1, 0,1) m[.3,.1]; start t; stop depth 8;
            t -> t[scale(.5)] t[.5,0, scale(.5)] t[0,.5, scale(.5)] t[.5,.5, scale(.5)];""")
        self.assertEqual(Counter(item["label"] for item in result["form"]), {"face": 4**8, "m": 4**8})


class StylesInJson(Lines):
    def test_all_that_is_drawn_is_listed(self):
        result = self.derive("""draw d = square;
            start line(0,0, 1,0) line(0,1, 1,1)[stroke(#f00), width(.1)] line(0,2, 1,2) line(1,2, 3,2)[stroke(#00f)]
              path("M0 3 L1 3 L1 4 Z")[fill(#0f0), width(2)] m[5,5, fill(#123)] d[6,6, scale(2)];""")
        self.assertEqual(result["form"], [
            {"label": "line", "points": [[0, 0], [1, 0]]},
            {"label": "line", "points": [[0, 1], [1, 1]], "stroke": "#ff0000ff", "width": 0.1},
            {"label": "line", "points": [[0, 2], [3, 2]], "runs": [
                {"label": "line", "points": [[0, 2], [1, 2]]},
                {"label": "line", "points": [[1, 2], [3, 2]], "stroke": "#0000ffff"}]},
            {"label": "path", "points": [[0, 3], [1, 3], [1, 4]], "fill": "#00ff00ff", "width": 2, "verbs": "MLLZ"},
            {"label": "m", "at": [5, 5], "fill": "#112233ff"},
            {"label": "d", "at": [6, 6], "axes": [2, 0, 0, 2]}])
