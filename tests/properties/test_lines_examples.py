"""Holds each grammar in grammars/lines to the promise in its opening comment.

Points of the plane are complex numbers, and a line or a face is a list of them.
"""

from cmath import exp
from collections import Counter
from functools import cache
from itertools import combinations, product
from math import log, pi, prod, sqrt
from statistics import mean

from properties.examples import Examples
from support import release_only

CLOSE = 1e-7
HEXAGON_AREA = 3 * sqrt(3) / 2
TURN = exp(1j * pi / 3)


def shapes(form, label):
    return [[complex(*at) for at in item["points"]] for item in form if item["label"] == label]


def snapped(z):
    return round(z.real, 6), round(z.imag, 6)


def outlines(figures):
    """Lines or faces, in a form that ignores their order and that of their corners."""
    return Counter(frozenset(map(snapped, figure)) for figure in figures)


def sides(face):
    return list(zip(face, face[1:] + face[:1]))


def cross(a, b):
    return (a.conjugate() * b).imag


def area(face):
    return abs(sum(cross(a, b) for a, b in sides(face))) / 2


def centre(face):
    return sum(face) / len(face)


def length(lines):
    return sum(abs(a - b) for a, b in lines)


def on(z, line):
    a, b = line
    along = (z - a) / (b - a)
    return abs(along.imag) < CLOSE and -CLOSE < along.real < 1 + CLOSE


def drawn(side, lines):
    return any(on(side[0], line) and on(side[1], line) for line in lines)


def crossing(one, other):
    def straddles(ends, a, b):
        left, right = sorted(((z - a) / (b - a)).imag for z in ends)
        return left < -CLOSE and right > CLOSE
    return straddles(one, *other) and straddles(other, *one)


def inside(z, convex):
    return len({cross(b - a, z - a) > 0 for a, b in sides(convex)}) == 1


def square(middle, side):
    return [middle + side * (1 + 1j) / 2 * 1j**k for k in range(4)]


def koch(a, b, folds):
    """The segments of a Koch curve from a to b, with its peaks on the right."""
    if folds == 0:
        return [(a, b)]
    third = (b - a) / 3
    points = [a, a + third, a + third + third / TURN, b - third, b]
    return [part for p, q in zip(points, points[1:]) for part in koch(p, q, folds - 1)]


@cache
def whole_when_balanced(whole, broods, splits):
    """How many of the first triangles are expected to stay whole. `broods` has the number of
    triangles left from each later step. Every step with any left is equally likely."""
    if splits == 0 or whole == 0:
        return whole
    outcomes = [(whole - 1, broods)]
    outcomes += [(whole, (*broods[:i], n - 1, *broods[i + 1:])) for i, n in enumerate(broods)]
    return mean(whole_when_balanced(left, tuple(sorted(n for n in (*rest, 3) if n)), splits - 1)
                for left, rest in outcomes)


def flood(start, joined):
    """The unit cells that can be reached from one, where `joined` says which steps are allowed."""
    reached, waiting = {start}, [start]
    while waiting:
        cell = waiting.pop()
        for other in (cell + 1j**k for k in range(4)):
            if other not in reached and joined(cell, other):
                reached.add(other)
                waiting.append(other)
    return frozenset(reached)


@release_only
class LinesExamples(Examples):
    space, status = "lines", "stopped"

    def test_recursive_square_puts_each_corner_on_a_side_of_the_last(self):
        squares = [[0, 1, 1 + 1j, 1j]]
        for _ in range(170):
            squares.append([a + 0.03 * (b - a) for a, b in sides(squares[-1])])
        [form] = self.forms("recursive-square")
        faces, lines = sorted(shapes(form, "face"), key=area, reverse=True), shapes(form, "line")
        self.assertEqual((len(faces), len(lines)), (171, 4 * 171))
        for face, expected in zip(faces, squares):
            self.assertLess(max(min(abs(z - w) for z in face) for w in expected), CLOSE)
            self.assertTrue(all(drawn(side, lines) for side in sides(expected)))

    def inlay_depths(self, name, splits, *options, seeds):
        """For each seed, how often each facet was split: every split leaves thirds of the area."""
        depths = []
        for form in self.forms(name, "-D", f"splits={splits}", *options, seeds=seeds):
            areas = [area(face) for face in shapes(form, "face")]
            self.assertEqual(len(areas), 6 + 2 * splits)
            self.assertAlmostEqual(sum(areas), HEXAGON_AREA)
            exact = [log(HEXAGON_AREA / 6 / each, 3) for each in areas]
            self.assertLess(max(abs(depth - round(depth)) for depth in exact), 1e-4)
            depths.append([round(depth) for depth in exact])
        return depths

    def test_inlay_largest_finishes_one_size_before_the_next(self):
        for splits, expected in ((78, {3: 162}), (30, {2: 48, 3: 18})):
            for depths in self.inlay_depths("inlay-largest", splits, seeds=3):
                self.assertEqual(Counter(depths), expected)

    def test_inlay_random_and_balanced_leave_as_many_sixths_whole_as_chance_says(self):
        # The two expectations are about 0.5 apart, and the standard error here is under 0.08.
        splits = 12
        at_random = 6 * prod(1 - 1 / (6 + 2 * k) for k in range(splits))
        for name, expected in (("inlay-random", at_random),
                               ("inlay-balanced", whole_when_balanced(6, (), splits))):
            whole = [depths.count(0) for depths in self.inlay_depths(name, splits, seeds=200)]
            self.assertAlmostEqual(mean(whole), expected, delta=0.22, msg=name)

    def test_hexagon_tiling_is_whole_rings_with_every_side_drawn_once(self):
        for rings, options in ((5, ()), (2, ("-D", "rings=2"))):
            span = range(-rings, rings + 1)
            middles = [(i + j * TURN) * (1 + TURN) for i, j in product(span, span)
                       if abs(i + j) <= rings]
            tiles = [[middle + TURN**k for k in range(6)] for middle in middles]
            for form in self.forms("hexagon-tiling", *options, seeds=4, status="complete"):
                self.assertEqual(outlines(shapes(form, "face")), outlines(tiles))
                self.assertEqual(outlines(shapes(form, "line")),
                                 Counter(set(outlines(s for tile in tiles for s in sides(tile)))))

    def overlapping_squares(self, form, count):
        """The side of each square, after checking that the lines are just their outlines."""
        faces, lines = shapes(form, "face"), shapes(form, "line")
        self.assertEqual(len(faces), count)
        widths = [sqrt(area(face)) for face in faces]
        self.assertEqual(outlines(faces), outlines(map(square, map(centre, faces), widths)))
        self.assertAlmostEqual(length(lines), 4 * sum(widths))
        for face, width in zip(faces, widths):
            self.assertTrue(all(drawn(side, lines) for side in sides(face)))
            # The square that it was laid over has its size, and lies 2/3 along a diagonal.
            parents = [square(centre(face) + width * (2 + 2j) / 3 * 1j**k, width) for k in range(4)]
            self.assertTrue(any(all(drawn(side, lines) for side in sides(parent))
                                for parent in parents))
        return [round(width, 6) for width in widths]

    def test_marked_squares_are_all_one_size(self):
        for form in self.forms("squares-marked", seeds=8):
            self.assertEqual(set(self.overlapping_squares(form, 33)), {1})
            dots = {snapped(complex(*item["at"])) for item in form if item["label"] == "m"}
            self.assertEqual(dots, {snapped(centre(face)) for face in shapes(form, "face")})

    def test_unmarked_squares_breed_from_their_overlaps(self):
        for form in self.forms("squares-emergent", seeds=4):
            self.assertLessEqual({1, round(1 / 3, 6)}, set(self.overlapping_squares(form, 73)))

    def test_ice_ray_sticks_each_add_a_pane_and_never_cross(self):
        for form in self.forms("ice-ray", seeds=5):
            panes, lines = shapes(form, "face"), shapes(form, "line")
            self.assertEqual(len(panes), 6 + 60)
            self.assertAlmostEqual(sum(map(area, panes)), HEXAGON_AREA)
            for pane in panes:
                self.assertEqual(sum(inside(centre(pane), other) for other in panes), 1)
                self.assertTrue(all(drawn(side, lines) for side in sides(pane)))
            # A line borders two panes, but for the rim. So none strays into a pane.
            self.assertAlmostEqual(2 * length(lines) - 6, sum(length(sides(p)) for p in panes))
            # Sticks that meet end to end make one line, so look at the panes' own sides.
            edges = [side for pane in panes for side in sides(pane)]
            self.assertFalse(any(crossing(a, b) for a, b in combinations(edges, 2)))

    def test_koch_curves_are_three_snowflakes(self):
        for folds, options in ((4, ()), (2, ("-D", "folds=2"))):
            expected = []
            for frame in (1, 0.54 * exp(1j * pi / 6), 0.54**2):
                corners = [frame * 1j / sqrt(3) * TURN**(2 * k) for k in range(3)]
                expected += [part for a, b in sides(corners) for part in koch(a, b, folds)]
            [form] = self.forms("koch-curve", *options)
            self.assertEqual(len(shapes(form, "line")), 3 * 3 * 4**folds)
            self.assertEqual(outlines(shapes(form, "line")), outlines(expected))

    def test_floor_plan_has_exactly_its_rooms_and_all_can_be_reached(self):
        cells = {complex(x + 0.5, y + 0.5) for x, y in product(range(6), range(5))}
        lounge, kitchen, bathroom = "#e9c48fff", "#bcd0b0ff", "#9cc7d1ff"
        for count, options in ((8, ()), (10, ("-D", "rooms=10")), (12, ("-D", "rooms=12"))):
            for form in self.forms("floor-plan", *options, seeds=5, status="complete"):
                walls = shapes(form, "line")

                def clear(cell, other, aside):
                    """A door leaves the middle of a unit of wall clear, but not its ends."""
                    probe = (cell + other) / 2 + (other - cell) * 1j * aside
                    return other in cells and not any(on(probe, wall) for wall in walls)

                rooms = {flood(cell, lambda a, b: clear(a, b, 0.4)) for cell in cells}
                self.assertEqual(len(rooms), count)
                self.assertEqual(flood(0.5 + 0.5j, lambda a, b: clear(a, b, 0)), cells)
                doors = [(a, b) for a in cells for b in (a + 1, a + 1j)
                         if clear(a, b, 0) and not clear(a, b, 0.4)]
                self.assertEqual(len(doors), count - 1)

                fills = [item["fill"] for item in form if item["label"] == "face"]
                floors = [face for face in shapes(form, "face") if area(face) > 2 - CLOSE]
                self.assertCountEqual([{c for c in cells if inside(c, floor)} for floor in floors],
                                      map(set, rooms))
                self.assertEqual([fills.count(f) for f in (lounge, kitchen, bathroom)], [1, 1, 1])
