"""Counts from formulas and from the literature, which rounding must not change: wherever the drawing
lies, whatever its units, and however long the derivation."""

import cmath
import math
from collections import Counter
from random import Random

from support import Case

PLACED = "param dx = 0, dy = 0, turn = 0, unit = 1;"
PLACEMENT = "[dx, dy, rotate(turn), scale(unit)]"
H = math.sqrt(3) / 2

PUZZLES = f"""space lines; {PLACED}
param board = 0, rows = 0, star = 0, clique = 0, fan = 0, slope = 1, sheaf = 0, gap = 0, dots = 0;
const h = sqrt(3) / 2;
figure sq = polygon(0,0, 1,0, 1,1, 0,1);
figure tri = polygon(0,0, 1,0, .5,h);
start {{
  for i in 0..board {{ line(i,0, i,board) line(0,i, board,i) }}
  for i in 0..rows-1 {{ line(i/2,i*h, rows-i/2,i*h) line(i,0, (rows+i)/2,(rows-i)*h)
                        line(rows-i,0, (rows-i)/2,(rows-i)*h) }}
  for i in 1..star {{ line(cos(72*i),sin(72*i), cos(72*i+144),sin(72*i+144)) }}
  for i in 1..clique {{ for k in 1..i-1 {{
    line(cos(360*i/clique),sin(360*i/clique), cos(360*k/clique),sin(360*k/clique)) }} }}
  for i in 1..fan {{ line(-i*slope/fan,-1.3, i*slope/fan,1.3) line(0,1, slope,1) }}
  for i in 1..sheaf {{ line(0,i*gap, 1,i*gap) }}
  for i in 1..dots {{ for k in 1..6 {{ {{ m[cos(60*k),sin(60*k)] }}[cos(60*i),sin(60*i)] }} }}
}}{PLACEMENT};
squares:     sq -> sq;
rectangles:  sq -> sq under affine;
equilateral: tri -> tri;
triangles:   tri -> tri under affine;
lines:       line(0,0, 1,0) -> line(0,0, 1,0);
dots:        m -> m;
"""


def placements(name, count, farthest=1e6):
    """The first leaves the drawing as it is."""
    random = Random(name)
    yield {"dx": 0, "dy": 0, "turn": 0, "unit": 1}
    for nth in range(count - 1):
        unit = (1e-9, 1e9)[nth] if nth < 2 else 10 ** random.uniform(-9, 9)
        shift = cmath.rect(unit * farthest ** random.choice([1, random.random()]), random.uniform(0, 7))
        shift *= nth % 4 != 1
        yield {"dx": shift.real, "dy": shift.imag, "turn": random.uniform(0, 360), "unit": unit}


def defines(values):
    return [f"-D{name}={value!r}" for name, value in values.items()]


def lines_in(result, placed, label="line"):
    """Their ends, as they would be had the drawing not been placed."""
    back = 1 / cmath.rect(placed["unit"], math.radians(placed["turn"]))
    return [[complex(x - placed["dx"], y - placed["dy"]) * back for x, y in item["points"]]
            for item in result["form"] if item["label"] == label]


class Puzzles(Case):
    def sites(self, **values):
        rows = self.bcsg("matches", self.grammar_file(PUZZLES), *defines(values)).json_lines()
        return {row["rule"]: row["sites"] for row in rows}

    def assert_everywhere(self, figure, farthest=1e6, **expected):
        for placed in placements(str(figure), 7, farthest):
            with self.subTest(**figure, **placed):
                found = self.sites(**figure, **placed)
                self.assertEqual({rule: found[rule] for rule in expected}, expected)

    def test_published_counts_and_lines_that_nearly_meet(self):
        for n in 3, 8:
            self.assert_everywhere({"board": n}, squares=n * (n + 1) * (2 * n + 1) // 6,
                                   rectangles=math.comb(n + 1, 2) ** 2, triangles=0, lines=2 * n + 2)
        for n in 4, 9:
            count = n * (n + 2) * (2 * n + 1) // 8
            self.assert_everywhere({"rows": n}, equilateral=count, triangles=count, squares=0,
                                   rectangles=3 * math.comb(n + 2, 4))
        self.assert_everywhere({"star": 5}, triangles=10, equilateral=0)
        # A regular polygon with its diagonals: 35 for the pentagon, 110 for the hexagon. Three
        # diagonals through one point make no triangle.
        for n, concurrent in (4, 0), (5, 0), (6, 1), (7, 0), (8, 8 + 4), (12, 60 + 12 * 4 + 20):
            count = math.comb(n, 3) + 4 * math.comb(n, 4) + 5 * math.comb(n, 5) + math.comb(n, 6) - concurrent
            self.assert_everywhere({"clique": n}, triangles=count, lines=math.comb(n, 2))
        # Lines through one point, and one across them: each pair makes one triangle.
        for n, slope in (40, math.pi), (12, 1e-2):
            self.assert_everywhere({"fan": n, "slope": slope}, triangles=math.comb(n, 2), lines=n + 1)
        self.assert_everywhere({"fan": 6, "slope": 1e-5}, 10, triangles=15, lines=7)
        self.assert_everywhere({"sheaf": 5, "gap": 1e-7}, 1e3, lines=5, rectangles=0)
        self.assert_everywhere({"sheaf": 5, "gap": 1e-10}, lines=1)
        # Six hexagons of dots, around the corners of a seventh, share all but 19 of them.
        self.assert_everywhere({"dots": 6}, dots=19)


class RoundNumbers(Case):
    def test_a_figure_halfway_between_two_of_its_symmetries_is_found(self):
        grammar = """space lines; under rotate; const h = sqrt(3) / 2;
            figure sq = polygon(0,0, 1,0, 1,1, 0,1); figure tri = face(0,0, 1,0, .5,h);
            start for i in 1..200 { { sq[rotate(45 + 90*i)] tri[rotate(60 + 120*i)] }[3.1*i, sqrt(i)] };
            sq -> sq; tri -> tri;"""
        rows = self.bcsg("matches", self.grammar_file(grammar)).json_lines()
        self.assertEqual([row["sites"] for row in rows], [200, 200])

    def test_a_line_that_is_dragged_to_a_point_leaves_no_crumb(self):
        grammar = """space lines; param turn = 0; start { line(0,0, .3,.7) m[.3,.7] }[rotate(turn)];
            m[.3,.7] line(0,0, .3,.7) -> line(0,0, .3,.7) move(.3,.7, 0,0) under rotate;"""
        for turn in range(10, 360, 31):
            self.assertEqual(self.derive(grammar, f"-Dturn={turn}")["form"], [], turn)

    def test_strokes_on_either_side_of_a_round_number_are_one_line(self):
        grammar = f"""space lines; {PLACED} param error = 0;
            start {{ for i in 0..3 {{ for k in 0..2 {{
              line(i + error*(-1)^k, k + error, i - error*(-1)^i, k + 1 - error)
              line(k - error, i + error*(-1)^(i+k), k + 1 + error*(-1)^k, i) }} }} }}{PLACEMENT};
            squares: polygon(0,0, 1,0, 1,1, 0,1) -> polygon(0,0, 1,0, 1,1, 0,1);
            lines: line(0,0, 1,0) -> line(0,0, 1,0);"""
        random = Random("round")
        # The third is where the half turn of directions starts again.
        for turn in 0, 45, 90 + math.degrees(math.atan2(.5149804326, .8572019331)), 180:
            for error in 1e-16, 1e-13, 1e-10, 1e-9:
                values = {"turn": turn, "error": error, "unit": random.choice([1, .1, 2**-20, 1000]),
                          "dx": random.choice([0, -1, .5]), "dy": random.choice([0, 1, -2])}
                rows = self.bcsg("matches", self.grammar_file(grammar), *defines(values)).json_lines()
                self.assertEqual([row["sites"] for row in rows], [14, 8], values)


class Drift(Case):
    def test_tilings_close(self):
        """Every line of the result must lie on the lattice, and be there once."""
        grammar = f"""space lines; {PLACED} param scaled = 0;
            bag mode = scaled; const h = sqrt(3) / 2;
            figure hex = polygon(1,0, .5,h, -.5,h, -1,0, -.5,-h, .5,-h);
            start hex{PLACEMENT};
            hex -> hex hex[1.5, h] under rotate when mode == 0;
            hex -> hex hex[1.5, h] under rotate, mirror, scale when mode == 1;"""
        steps = 2000
        for nth, placed in enumerate(placements("hexagons", 4)):
            for scaled, selector in (nth % 2, "oldest"), (1 - nth % 2, "random"), (1, "newest"):
                values = {**placed, "scaled": scaled, **({} if scaled else {"unit": 1, "dx": nth * 1e4, "dy": .1})}
                with self.subTest(selector=selector, **values):
                    result = self.derive(grammar, "--steps", steps, "--select", selector, *defines(values))
                    self.assertEqual(result["steps"], steps)
                    seen = Counter()
                    for ends in lines_in(result, values):
                        spots = [(round(2 * z.real), round(z.imag / H)) for z in ends]
                        self.assertLess(max(abs(z - complex(i / 2, k * H)) for z, (i, k) in zip(ends, spots)), 1e-7)
                        seen[frozenset(spots)] += 1
                    self.assertEqual(set(seen.values()), {1})
                    # Euler's formula: each step has made at least one more cell.
                    self.assertGreaterEqual(len(seen) - len(set().union(*seen)), steps)

    def test_faces_that_are_folded_over_their_edges_never_overlap(self):
        grammar = f"""space lines; {PLACED} const h = sqrt(3) / 2;
            figure tile = face(0,0, 1,0, .5,h);
            start tile{PLACEMENT};
            tile -> tile tile[mirror(0)];"""
        for nth, placed in enumerate(placements("faces", 6)):
            selector = ("oldest", "random", "newest")[nth % 3]
            result = self.derive(grammar, "--steps", 3000, "--select", selector, *defines(placed))
            middles = [sum(corners) / 3 for corners in lines_in(result, placed, "face")]
            self.assertEqual(len({(round(2 * z.real), round(3 * z.imag / H)) for z in middles}), 3001, placed)

    def test_a_walk_round_a_polygon_comes_home(self):
        """Each lap takes all 7 turns of an irrational matrix, and lays its lines on the first lap's."""
        for under in "rotate, scale", "affine":
            grammar = f"""space lines; {PLACED}
                figure flag = M n[.5,0] o[.25,.25];
                start flag{PLACEMENT};
                flag -> line(0,0, 1,0) flag[1,0, rotate(360/7)] under {under};"""
            for placed in placements(under, 5, 1e3):
                with self.subTest(under=under, **placed):
                    result = self.derive(grammar, "--steps", 7000, *defines(placed))
                    found = lines_in(result, placed)
                    self.assertEqual((result["steps"], len(found)), (7000, 7))
                    for start, end in found:
                        self.assertAlmostEqual(abs(start - end), 1, delta=1e-6)

    def test_recursion_keeps_its_shape_down_the_scales(self):
        grammar = f"""space lines; {PLACED}
            figure sq = polygon(0,0, 1,0, 1,1, 0,1);
            start sq{PLACEMENT};
            sq -> sq polygon(.1,0, 1,.1, .9,1, 0,.9) under rotate, scale;"""
        for placed in placements("recursion", 5, 1e3):
            with self.subTest(**placed):
                found = lines_in(self.derive(grammar, "--steps", 170, *defines(placed)), placed)
                sides = sorted((abs(start - end) for start, end in found), reverse=True)
                self.assertEqual(len(sides), 4 * 171)
                for nth, side in enumerate(sides[:400]):
                    self.assertAlmostEqual(side / math.hypot(.1, .9) ** (nth // 4), 1, delta=1e-4)
