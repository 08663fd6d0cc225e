"""Holds each grammar in grammars/plane to the promise in its opening comment.

Points of the plane are complex numbers.
"""

from cmath import exp, phase
from collections import Counter
from itertools import combinations, product
from math import comb, pi, sqrt

from properties.examples import Examples


def labelled(form, *labels):
    return [item for item in form if item["label"] in labels]


def point(item, x=0, y=0):
    """Where a point of the item's own frame lies in the picture."""
    a, b, c, d, e, f = item["matrix"]
    return complex(a * x + c * y + e, b * x + d * y + f)


def side(item):
    return abs(point(item, 1) - point(item))


def snapped(z):
    return round(z.real, 6), round(z.imag, 6)


class PlaneExamples(Examples):
    space = "plane"

    def test_sierpinski_is_the_odd_entries_of_pascals_triangle(self):
        for n, options in ((6, ()), (3, ("--depth", 3))):
            [form] = self.forms("sierpinski", *options, status="stopped")
            triangles = labelled(form, "Gasket")
            self.assertEqual(len(triangles), 3**n)
            self.assertEqual({round(side(item) * 2**n, 9) for item in triangles}, {1})
            self.assertEqual({snapped(point(item) * 2**n) for item in triangles},
                             {snapped(i + j * exp(1j * pi / 3)) for i in range(2**n)
                              for j in range(2**n - i) if comb(i + j, i) % 2})

    def test_carpet_keeps_the_squares_that_are_never_a_middle_ninth(self):
        n = 4
        [form] = self.forms("carpet", status="stopped")
        knots = labelled(form, "Field")
        self.assertEqual(len(knots), 8**n)
        self.assertEqual({snapped(point(item) * 3**n) for item in knots},
                         {(x, y) for x, y in product(range(3**n), repeat=2)
                          if not any(x // 3**k % 3 == y // 3**k % 3 == 1 for k in range(n))})
        medallions = labelled(form, "sun", "star", "bud", "Medallion")
        self.assertEqual(len(medallions), (8**n - 1) // 7)
        self.assertAlmostEqual(sum(side(item)**2 for item in medallions), 1 - (8 / 9)**n)

    def test_koch_is_one_closed_curve_with_the_snowflakes_area(self):
        for n, options in ((4, ()), (2, ("-D", "folds=2"))):
            [form] = self.forms("koch", *options)
            rim = labelled(form, "rim")
            self.assertEqual(len(rim), 3 * 4**n)
            self.assertEqual({round(side(item) * 3**n / sqrt(3), 9) for item in rim}, {1})
            after = {snapped(point(item)): snapped(point(item, 1)) for item in rim}
            walk = [snapped(point(rim[0]))]
            for _ in rim:
                walk.append(after[walk[-1]])
            self.assertEqual((len(set(walk)), walk[-1]), (len(rim), walk[0]))
            area = abs(sum((point(item).conjugate() * point(item, 1)).imag for item in rim)) / 2
            self.assertAlmostEqual(area, 3 * sqrt(3) / 4 * (8 - 3 * (4 / 9)**n) / 5)

    def test_dragon_is_one_thread_that_turns_as_folded_paper_does(self):
        for n, options in ((11, ()), (4, ("-D", "folds=4"))):
            [thread] = self.forms("dragon", *options)
            self.assertEqual(len(thread), 2**n)
            self.assertEqual(len({snapped(point(item, 0.5)) for item in thread}), 2**n)
            for k, (one, other) in enumerate(zip(thread, thread[1:]), 1):
                self.assertAlmostEqual(point(one, 1, 0.5), point(other, 0.5))
                turn = (point(other, 1) - point(other)) / (point(one, 1) - point(one))
                # The paper-folding sequence: the odd part of k, modulo 4.
                self.assertAlmostEqual(turn, -1j if k // (k & -k) % 4 == 1 else 1j)

    def test_fern_ends_by_fading_at_a_third_of_a_pixel(self):
        least = 16 * 0.3 / 1024  # The view is 16 wide.
        for form in self.forms("fern", seeds=2, status="stopped"):
            self.assertEqual(len(labelled(form, "Spine")), 3)
            self.assertLess(max(map(side, labelled(form, "Spine", "Branch"))), least)
            self.assertGreaterEqual(min(map(side, labelled(form, "leaf"))), least * 0.999)
            self.assertLess(len(form), 60000)

    def test_apple_tree_bears_its_apples_and_hides_none(self):
        for count, seeds, options in ((17, 60, ()), (0, 5, ("-D", "apples=0")),
                                      (1, 5, ("-D", "apples=1")), (120, 5, ("-D", "apples=120"))):
            for form in self.forms("apple-tree", *options, seeds=seeds):
                apples = labelled(form, "apple")
                self.assertEqual(len(apples), count)
                fruit = labelled(form, "apple", "blossom")
                self.assertEqual(form[-len(fruit):], fruit)
                for one, other in combinations(apples, 2):
                    self.assertGreater(abs(point(one) - point(other)), side(one) + side(other))

    def test_mondrian_tiles_its_canvas_with_one_red_and_two_blue_fields(self):
        for form in self.forms("mondrian", "-D", "red=#ff0000", "-D", "blue=#0000ff",
                               "-D", "yellow=#ffff00", seeds=200):
            fields = labelled(form, "rect")
            self.assertEqual(len(fields), 14)
            fills = Counter(field["fill"] for field in fields)
            self.assertEqual((fills["#ff0000ff"], fills["#0000ffff"], fills["#ffff00ff"]),
                             (1, 2, 1))
            covered = [snapped(point(field, x, y)) for field in fields
                       for x, y in product(*map(range, field["args"][2:]))]
            self.assertEqual(sorted(covered), list(product(range(24), repeat=2)))

    def test_facade_has_one_door_on_the_street_and_a_window_in_every_other_bay(self):
        places = set()
        for form in self.forms("facade", seeds=200):
            [door] = labelled(form, "door")
            self.assertEqual(point(door).imag, 0)
            bays = sorted(snapped(point(item))
                          for item in labelled(form, "door", "window", "shutters"))
            columns, storeys = (sorted(set(values)) for values in zip(*bays))
            self.assertEqual(bays, list(product(columns, storeys)))
            places.add(columns.index(point(door).real))
        self.assertEqual(places, set(range(5)))

    def test_mandala_is_symmetric_and_uses_each_motif_twice(self):
        motifs = ("lotus", "dome", "ray", "pearl")
        for folds, seeds, options in ((12, 40, ()), (7, 10, ("-D", "folds=7"))):
            for form in self.forms("mandala", *options, seeds=seeds):
                rings = {}
                for item in labelled(form, *motifs):
                    key = item["label"], item["fill"], round(abs(point(item)), 6)
                    rings.setdefault(key, []).append(point(item))
                self.assertEqual(Counter(label for label, _, _ in rings), dict.fromkeys(motifs, 2))
                for ring in rings.values():
                    self.assertEqual(len(ring) % folds, 0)
                    for one, other in zip(ring, ring[1:]):
                        self.assertAlmostEqual(phase(other / one), 2 * pi / len(ring))
