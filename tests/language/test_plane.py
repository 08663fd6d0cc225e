"""What docs/spaces/plane.md promises, where the expectations in plane/ cannot say it."""

import math
from collections import Counter

from properties.plane import SELECTORS, frame_size
from raster import Raster
from support import CASES, Case, release_only

FADED_SHARE = 0.3 / 1024
STREAMED, STORED = ("--select", "leftmost"), ("--select", "newest")


def labelled(result, label):
    return [item for item in result["form"] if item["label"] == label]


def sizes(result, label):
    return [frame_size(item["matrix"]) for item in labelled(result, label)]


def defines(**values):
    return [f"-D{name}={value}" for name, value in values.items()]


class Plane(Case):
    def grammar_file(self, grammar):
        return super().grammar_file(f"space plane;\n{grammar}" if isinstance(grammar, str) else grammar)

    def colours(self, grammar, *options):
        picture = Raster(self.run_grammar(grammar, *options, "--size", 32, "--format", "png").data)
        return {picture.pixel(column, row)
                for column in range(picture.width) for row in range(picture.height)}


class Symbols(Plane):
    def test_frames_compose_and_style_is_inherited(self):
        self.assertEqual(self.derive(CASES / "frames.bcsg")["form"], [
            {"label": "square", "matrix": [0, 2, -2, 0, 1, 0], "fill": "#ff0000ff"},
            {"label": "square", "matrix": [0, 1, -1, 0, 1, 2], "fill": "#00ff00ff"},
            {"label": "circle", "matrix": [0, 0.5, -0.5, 0, 1, 3], "fill": "#0000ffff"}])

    def test_sierpinski_is_pascals_triangle_modulo_two(self):
        odd = {((63 - row) / 2 + at, 63 - row) for row in range(64) for at in range(row + 1)
               if math.comb(row, at) % 2}
        expected = {(1 / 64, 0, 0, 1 / 64, x / 64, y / 64) for x, y in odd}
        form = self.derive(CASES / "sierpinski.bcsg")["form"]
        self.assertEqual(sorted(tuple(item["matrix"]) for item in form), sorted(expected))

    def test_every_orchard_has_its_apples(self):
        for result in self.derive_all(CASES / "orchard.bcsg", "--seeds", "1..10", "-Dapples=7"):
            self.assertEqual(Counter(item["label"] for item in result["form"]),
                             {"rect": 60, "apple": 7, "leaf": 54})

    def test_leftmost_is_the_default_only_with_no_bag(self):
        for bag, expected in ("", {"square"}), ("bag k;", {"square", "A"}):
            results = self.derive_all(f"{bag} start A A; A -> square;", "--steps", 1, "--seeds", "1..40")
            self.assertEqual({result["form"][0]["label"] for result in results}, expected)


class TurnedSizes(Plane):
    """Turning a frame leaves its size as it was, whatever the rounding."""
    FAN = "start for i in 1..40 { A[rotate(7 * i), scale(.5)] }; A -> square;"

    def test_a_site_as_large_as_the_stop_is_rewritten(self):
        self.assertEqual(self.derive(self.FAN, "--min-size", 0.5)["steps"], 40)

    def test_equal_sizes_tie(self):
        for selector in "largest", "smallest":
            results = self.derive_all(self.FAN, "--select", selector, "--steps", 1, "--seeds", "1..500")
            firsts = {[item["label"] for item in result["form"]].index("square") for result in results}
            self.assertEqual(len(firsts), 40, selector)


class Rand(Plane):
    TREE = """stop depth 5;
        draw dot = circle[rand(0, 1), 0];
        start A(0);
        A(n) -> dot(n, depth) for i in 1..floor(rand(1, 4)) { A(rand(-3, 5))[1, 0, rotate(rand(0, 90))] }
              | dot(n, depth)[hue(rand(0, 360))] A(rand(-3, 5))[scale(rand(.5, 1))] A(rand(-3, 5));"""

    def test_numbers_are_uniform_in_their_range_and_independent(self):
        grammar = "draw t = square; S -> for i in 1..2000 { A }; A -> t(rand(-3, 5), rand(-3, 5));"
        pairs = [item["args"] for item in self.derive(grammar)["form"]]
        self.assertEqual(len({number for pair in pairs for number in pair}), 4000)
        seen = Counter(((a + 3) // 2, (b + 3) // 2) for a, b in pairs)
        self.assertEqual(set(seen), {(a, b) for a in range(4) for b in range(4)})
        # Chi-squared with 15 degrees of freedom passes 45 once in 13,000 times.
        self.assertLess(sum((count - 125) ** 2 / 125 for count in seen.values()), 45)

    def test_form_and_picture_are_the_same_under_every_selector(self):
        for kind in "json", "svg":
            outputs = {self.run_grammar(self.TREE, "--select", selector, "--format", kind).out
                       for selector in SELECTORS}
            self.assertEqual(len(outputs), 1)
        self.assertNotEqual(self.derive(self.TREE)["form"], self.derive(self.TREE, "--seed", 2)["form"])

    def test_a_deeper_stop_adds_detail(self):
        coarse, fine = (labelled(self.derive(self.TREE, "--depth", depth), "dot") for depth in (4, 6))
        self.assertGreater(len(fine), len(coarse))
        self.assertEqual([dot for dot in fine if dot["args"][1] < 4], coarse)

    def test_a_gallery_gives_each_seed_its_own_form(self):
        self.assertEqual(self.derive_all(self.TREE, "--seeds", "1..3", "--jobs", 2),
                         [self.derive(self.TREE, "--seed", seed) for seed in (1, 2, 3)])


class Fading(Plane):
    # Squares side by side, in a row that tends to a length of unit / (1 - ratio).
    ROW = """param unit = 1, ratio = .9, far = 0;
        start A[far, 0, scale(unit)];
        A -> square A[1, 0, scale(ratio)];"""

    def assert_fades_at(self, result, side, ratio):
        """The side is measured roughly, so it may be 5% out."""
        self.assertEqual(result["status"], "stopped")
        self.assertTrue(labelled(result, "square"), "the picture is empty")
        (left,) = sizes(result, "A")
        self.assertLess(left, side * FADED_SHARE * 1.05)
        self.assertGreater(left / ratio, side * FADED_SHARE * 0.95)

    def test_the_limit_follows_the_picture(self):
        for unit, ratio, far in (1, .9, 0), (1e-30, .9, 0), (1e30, .9, 0), (1, .5, 0), (1, .9, 1e6):
            for way in STREAMED, STORED:
                with self.subTest(unit=unit, ratio=ratio, far=far, way=way):
                    result = self.derive(self.ROW, *defines(unit=unit, ratio=ratio, far=far), *way)
                    self.assert_fades_at(result, unit / (1 - ratio), ratio)

    def test_sizes_hold_where_areas_would_overflow(self):
        for unit in 1e-200, 1e147:
            self.assertEqual(self.derive(self.ROW, *defines(unit=unit))["steps"],
                             self.derive(self.ROW)["steps"])
        self.assertIn("overflow", self.run_grammar(self.ROW, *defines(unit=1e200), status=4).err)

    def test_the_page_changes_no_form(self):
        results = [self.derive(self.ROW, "--size", size) for size in (16, 1024, "9000x50")]
        self.assertEqual(results, [self.derive(self.ROW)] * 3)
        for size in 64, 9000:
            stats = self.run_grammar(self.ROW, "--size", size, "--format", "svg", "--stats").err
            self.assertRegex(stats, rf"\b{results[0]['steps']}\b")

    def test_any_stop_takes_its_place(self):
        for option, value in ("--depth", 200), ("--steps", 200), ("--min-size", 0.9 ** 199.5):
            self.assertEqual(self.derive(self.ROW, option, value)["steps"], 200)

    def test_a_view_sets_the_limit(self):
        self.assert_fades_at(self.derive(f"canvas view(0, 0, 1, 100); {self.ROW}"), 100, 0.9)

    def test_a_start_far_smaller_than_the_picture(self):
        grammar = """start Grow[scale(1e-6)];
            Grow -> Grow[scale(10)] if size < .5 | A if size >= .5;
            A -> square A[1, 0, scale(.9)];"""
        self.assert_fades_at(self.derive(grammar), 10, 0.9)

    def test_a_start_that_paints_far_beyond_its_own_frame(self):
        grammar = "param reach = 1000; A -> square[scale(reach)] A[scale(.9)];"
        self.assert_fades_at(self.derive(grammar), 1000, 0.9)
        self.assertTrue(labelled(self.derive(grammar, "-Dreach=1e4"), "square"), "the picture is empty")

    def test_a_grammar_that_ends_loses_no_tiny_shape(self):
        grammar = """bag k;
            start square ByIf(20) ByBound ByLoop(20) ByWeight[scale(1e-9)] Once[scale(1e-9)];
            ByIf(n) -> circle ByIf(n - 1)[scale(.1)] if n > 0 | if n == 0;
            ByBound -> triangle ByBound[scale(.1)] when k < 20 do k += 1 | when k == 20;
            ByLoop(n) -> for i in 1..min(n, 1) { rect(0, 0, 1, 1) ByLoop(n - 1)[scale(.1)] };
            ByWeight -> ByWeight[scale(.1)] weight 9 | line(0, 0, 1, 1);
            Once -> polygon(0, 0, 1, 0, 1, 1);"""
        result = self.derive(grammar)
        self.assertEqual(result["status"], "complete")
        self.assertEqual(Counter(item["label"] for item in result["form"]),
                         {"square": 1, "circle": 20, "triangle": 20, "rect": 20, "line": 1, "polygon": 1})

    def test_only_endless_variables_fade(self):
        grammar = """start Outer[scale(1e-9)] A;
            Outer -> triangle A;
            A -> square Tiny[scale(1e-9)] A[scale(.5)];
            Tiny -> circle;"""
        result = self.derive(grammar)
        self.assertEqual(Counter(item["label"] for item in result["form"]),
                         {"triangle": 1, "square": 13, "circle": 13, "A": 2})

    def test_weights_that_breed_fade_and_weights_that_end_do_not(self):
        # With weights w and 1, a line dies out with chance min(1, 1/w).
        grammar = "canvas view(0, 0, 99, 99); A -> A[scale(.5)] A[1, 0, scale(.5)] weight {} | square;"
        breeding = self.derive_all(grammar.format(2), "--seeds", "1..60")
        self.assertEqual({result["status"] for result in breeding}, {"complete", "stopped"})
        self.assertEqual({size for result in breeding for size in sizes(result, "A")}, {1 / 64})
        ending = self.derive_all(grammar.format(0.9), "--seeds", "1..60")
        self.assertEqual({result["status"] for result in ending}, {"complete"})
        self.assertLess(min(size for result in ending for size in sizes(result, "square")), 1 / 64)


@release_only
class Memory(Plane):
    # The square after the variable waits, so a million symbols are pending at the deepest point.
    CHAIN = "start A(1e6); A(n) -> A(n - 1)[1, 0] square if n > 0 | circle if n == 0;"

    def test_a_chain_a_million_deep_needs_no_stack(self):
        self.bcsg("build", self.grammar_file(self.CHAIN), "-o", "chain")
        script = 'ulimit -s 256; ./chain --seed 1 --format json "$@" > form && head -c 200 form'
        for way in STREAMED, STORED:
            head = self.execute("sh", "-c", script, "sh", *way).out
            self.assertIn('"status":"complete","seed":1,"steps":1000001', head)
            self.assertIn('[{"label":"circle","matrix":[1,0,0,1,1000000,0]', head.replace("1e+06", "1000000"))
            self.assertEqual((self.folder / "form").read_bytes().count(b'"square"'), 10**6)

    def test_streaming_does_not_store_the_form(self):
        options = CASES / "sierpinski.bcsg", "--depth", 11, "--max-memory", "4M"
        self.assertGreater(len(self.colours(*options)), 1)
        self.assertIn("memory", self.run_grammar(*options, *STORED, "--format", "png", status=4).err)


class Extremes(Plane):
    # Each of these params makes one thing 1/0 when it is 0, and not a number when it is -1.
    FAULTY = """param frame = 1, argument = 1, width_ = 1, drawn = 1;
S -> square
     circle[1 / sqrt(frame), 0]
     t(1 / sqrt(argument))
     rect(0, 0, 1 / sqrt(width_), 1);
draw t = square[1 / sqrt(drawn), 0];"""
    BLANK = """param across = 0, up = 0, shapes = 1, pen = none;
        S -> for i in 1..shapes { { square circle line(0, 0, 1, 1)[fill(pen)] }
                                  [rotate(30), scale(across, up), stroke(pen)] };"""
    WHITE = {(255, 255, 255, 255)}

    def assert_refused(self, define, status, pattern, formats=("svg", "png", "pdf", "json")):
        for way in STREAMED, STORED:
            for kind in formats:
                old = self.write(f"old.{kind}", "as it was")
                outcome = self.run_grammar(self.FAULTY, "-D", define, *way, "-o", old, status=status)
                self.assertRegex(outcome.err, pattern)
                self.assertEqual(old.read_text(), "as it was")
        self.assertEqual(list(self.folder.glob(".bcsg-*")), [])

    def test_an_infinite_frame_is_a_limit(self):
        self.assert_refused("frame=0", 4, r"grammar.bcsg:4:6: error: .*circle.*infinite")

    def test_a_frame_that_is_not_a_number_is_a_fault(self):
        self.assert_refused("frame=-1", 1, r"grammar.bcsg:4:6: error: .*frame.*not a number")

    def test_an_argument_that_is_not_a_number_is_a_fault(self):
        self.assert_refused("argument=-1", 1, r"grammar.bcsg:5:6: error: .*argument.*not a number")
        self.assert_refused("width_=-1", 1, r"grammar.bcsg:6:6: error: .*argument.*not a number")

    def test_a_shape_that_cannot_be_drawn_is_named(self):
        for define, label in ("width_=0", "rect"), ("drawn=0", "t"), ("drawn=-1", "t"):
            self.assert_refused(define, 4, rf"\b{label}\b.*infinite", ("svg", "png", "pdf"))

    def test_an_infinite_argument_leaves_the_json_valid(self):
        printed = self.run_grammar(self.FAULTY, "-Dargument=0", "--format", "json")
        self.assertEqual(len(printed.json_lines()[0]["form"]), 4)
        self.assertNotRegex(printed.out, "(?i)inf|nan")

    def test_an_empty_form_gives_an_empty_page(self):
        self.assertEqual(self.derive(self.BLANK, "-Dshapes=0")["form"], [])
        self.assertEqual(self.colours(self.BLANK, "-Dshapes=0"), self.WHITE)
        for kind, reader in ("svg", ["rsvg-convert", "-w32"]), ("pdf", ["pdftoppm", "-png", "-r", "3"]):
            self.run_grammar(self.BLANK, "-Dshapes=0", "-o", f"empty.{kind}")
            picture = Raster(self.execute(*reader, f"empty.{kind}").data)
            self.assertEqual(picture.pixel(5, 5), (255, 255, 255, 255))

    def test_a_frame_of_no_area_fills_nothing(self):
        for across in 0, 1:
            self.assertEqual(len(self.derive(self.BLANK, *defines(across=across))["form"]), 3)
            self.assertEqual(self.colours(self.BLANK, *defines(across=across)), self.WHITE)

    def test_a_flattened_frame_is_still_stroked(self):
        colours = self.colours(self.BLANK, *defines(across=1, pen="red"))
        self.assertTrue(any(red > green for red, green, _, _ in colours))

    def test_the_picture_does_not_depend_on_its_units(self):
        expected = self.colours(self.BLANK, *defines(across=1, up=1))
        self.assertIn((0, 0, 0, 255), expected)
        for unit in 2.0 ** -400, 2.0 ** 400:
            self.assertEqual(self.colours(self.BLANK, *defines(across=unit, up=unit)), expected)
