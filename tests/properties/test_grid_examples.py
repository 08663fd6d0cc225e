"""Holds each grammar in grammars/grid to the promise in its opening comment."""

from collections import Counter

from support import ROOT, Case, cells

EXAMPLES = ROOT / "grammars" / "grid"
SEEDS = 60
SIDES = ((1, 0), (0, 1), (-1, 0), (0, -1))


def where(form, *labels):
    """The positions that hold any of the labels."""
    return {(x, y) for label, x, y in form if label in labels}


def neighbours(cell, region):
    return {(cell[0] + dx, cell[1] + dy) for dx, dy in SIDES} & region


def components(region):
    """The region's edge-connected parts."""
    left, parts = set(region), []
    while left:
        part = [left.pop()]
        for cell in part:
            found = neighbours(cell, left)
            left -= found
            part += found
        parts.append(set(part))
    return parts


def box(x0, y0, x1, y1):
    return {(x, y) for x in range(x0, x1 + 1) for y in range(y0, y1 + 1)}


def bounds(region):
    xs, ys = zip(*region)
    return min(xs), min(ys), max(xs), max(ys)


class GridExamples(Case):
    def forms(self, name, **params):
        """An example's form for each seed. Every seed must complete."""
        defines = [word for key, value in params.items() for word in ("-D", f"{key}={value}")]
        results = self.derive_all(EXAMPLES / f"{name}.bcsg", "--seeds", f"1..{SEEDS}", *defines)
        self.assertEqual([result["status"] for result in results], ["complete"] * SEEDS)
        forms = [frozenset(cells(result)) for result in results]
        self.assertGreater(len(set(forms)), 1, "every seed gave the same form")
        return forms

    def letter_e(self, form):
        """Asserts that the form is an E. Returns the lengths of its legs and spine halves."""
        ink = where(form, "d")
        rows = Counter(y for _, y in ink)
        legs = sorted(y for y in rows if rows[y] > 1)
        self.assertEqual(len(legs), 3)
        bottom, middle, top = legs
        self.assertEqual(ink, box(0, bottom, 0, top).union(
            *(box(0, y, rows[y] - 1, y) for y in legs)))
        return {rows[y] for y in legs}, {top - middle, middle - bottom}

    def test_letter_e_has_equal_legs_and_spine_halves(self):
        for form in self.forms("letter-e"):
            legs, halves = self.letter_e(form)
            self.assertEqual((len(legs), len(halves)), (1, 1))

    def test_letter_e_without_a_bag_loses_its_proportions(self):
        shapes = [self.letter_e(form) for form in self.forms("letter-e-free")]
        self.assertTrue(any(len(legs) > 1 for legs, _ in shapes))
        self.assertTrue(any(len(halves) > 1 for _, halves in shapes))

    def test_monogram_is_its_own_mirror_image(self):
        for strokes, params in ((30, {}), (9, {"strokes": 9}), (45, {"strokes": 45, "reach": 8})):
            for form in self.forms("monogram", **params):
                # A leaf spans its cell; a stem or a jewel stands on the cell's left edge.
                self.assertEqual({(-1 - x, y) for x, y in where(form, "rise")}, where(form, "fall"))
                for label in ("stem", "jewel"):
                    self.assertEqual({(-x, y) for x, y in where(form, label)}, where(form, label))
                right = [x for label, x, _ in form if label in ("rise", "fall", "stem") and x >= 0]
                self.assertEqual(len(right), strokes)

    def test_frame_closes_around_its_mosaic(self):
        for least, most, params in ((6, 12, {}), (1, 30, {"least": 1, "most": 30})):
            for form in self.forms("frame", **params):
                border = where(form, "corner", "across", "down")
                x0, y0, x1, y1 = bounds(border)
                inside = box(x0 + 1, y0 + 1, x1 - 1, y1 - 1)
                self.assertEqual(border, box(x0, y0, x1, y1) - inside)
                self.assertEqual(where(form, "corner"), {(x0, y0), (x0, y1), (x1, y0), (x1, y1)})
                self.assertEqual(where(form, "wave", "swell"), inside)
                for length in (x1 - x0 - 1, y1 - y0 - 1):
                    self.assertIn(length, range(least, most + 1))

    def test_spiral_leaves_no_gap_and_never_overlaps(self):
        for turns, params in ((4, {}), (1, {"turns": 1}), (11, {"turns": 11, "longest": 9})):
            for form in self.forms("spiral", **params):
                ribbon = {(x, y) for _, x, y in form}
                self.assertEqual(len(ribbon), len(form))
                x0, y0, x1, y1 = bounds(ribbon)
                self.assertEqual(ribbon, box(x0, y0 + 1, x1, y1) | {(x0, y0)})
                self.assertEqual(where(form, "tail"), {(x0, y0)})
                self.assertEqual(len(where(form, "ne")), turns)

    def test_skyline_has_a_fixed_width_and_one_tallest_tower(self):
        for width, tallest, params in ((48, 20, {}), (13, 8, {"width": 13, "tallest": 8})):
            for form in self.forms("skyline", **params):
                built = where(form, "lit", "dim", "glass", "tree")
                heights = Counter(x for x, _ in built)
                self.assertEqual(sorted(heights), list(range(width)))
                self.assertEqual(built, {(x, y) for x in heights for y in range(heights[x])})
                [(spire, top)] = where(form, "spire")
                self.assertEqual(top, tallest)
                self.assertEqual({x for x in heights if heights[x] >= tallest},
                                 {spire - 1, spire, spire + 1})
                for x, y in where(form, "flat", "mast", "gable"):
                    self.assertEqual((heights[x], heights[x + 1]), (y, y))

    def test_maze_is_a_spanning_tree_with_one_entrance_and_one_exit(self):
        for columns, rows, params in ((24, 16, {}), (3, 7, {"columns": 3, "rows": 7})):
            for form in self.forms("maze", **params):
                self.assertEqual(where(form, "room"),
                                 {(2 * x, 2 * y) for x, y in box(0, 0, columns - 1, rows - 1)})
                self.assertEqual([x for x, _ in where(form, "entrance")], [-1])
                self.assertEqual([x for x, _ in where(form, "exit")], [2 * columns - 1])
                ways = where(form, "room", "passage", "entrance", "exit")
                self.assertEqual(len(components(ways)), 1)
                edges = sum(len(neighbours(cell, ways)) for cell in ways) // 2
                self.assertEqual(edges, len(ways) - 1)

    def test_dungeon_has_its_rooms_joined_by_doors_and_one_key(self):
        for count, params in ((12, {}), (3, {"rooms": 3}), (30, {"rooms": 30})):
            for form in self.forms("dungeon", **params):
                floor = where(form, "floor") - where(form, "pillar")
                doors = where(form, "door")
                self.assertEqual(len(components(floor)), 1)
                self.assertEqual(len(doors & floor), count - 1)
                rooms = components(floor - doors)
                self.assertEqual(len(rooms), count)
                things = [where(form, label) for label in ("stairs", "key", "chest")]
                self.assertEqual([len(thing) for thing in things], [1, 1, 1])
                self.assertEqual(sum(any(room & thing for thing in things) for room in rooms), 3)

    def test_crypt_has_exactly_so_many_of_each_thing(self):
        labels = ("stairs", "tomb", "web", "chest", "key", "altar")
        for rooms, counts, options in ((16, [1, 7, 3, 2, 1, 1], ["--seeds", "1..3"]),
                                       (9, [1, 1, 3, 2, 1, 1], ["--seeds", "1..9", "--steer", "-Drooms=9", "-Dtombs=1"])):
            for form in map(cells, self.derive_all(EXAMPLES / "crypt.bcsg", *options)):
                floor = where(form, "floor")
                self.assertEqual(len(components(floor)), 1)
                self.assertEqual(len(components(floor - where(form, "door"))), rooms)
                self.assertEqual([len(where(form, label)) for label in labels], counts)
                self.assertEqual(len(where(form, *labels)), sum(counts))

    def test_quilt_gives_each_colour_a_quarter(self):
        colours = ("red", "gold", "teal", "navy")
        for half, params in ((4, {}), (1, {"half": 1}), (7, {"half": 7})):
            for form in self.forms("quilt", **params):
                self.assertEqual(where(form, *colours), box(0, 0, 2 * half - 1, 2 * half - 1))
                self.assertEqual([len(where(form, colour)) for colour in colours], [half**2] * 4)
