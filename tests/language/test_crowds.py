"""Pictures of many shapes, which take the fast way to PNG and the layered way to SVG."""

import re

from raster import Raster
from support import Case

CROWD = """space plane;
param colours = 5, glass = 1, turns = 12000;
canvas view(0, 0, 40, 40), fill(crimson);
figure place = circle[scale(.8)] square[.4, .4, scale(-.7, .7), lightness(.2)];
start for i in 1..turns { Mark[rand(-1, 41), rand(-1, 41), hue(70 * floor(rand(0, colours)))] };
Mark -> place weight 9 | triangle[alpha(glass)] | line(0, 0, 1, 1)[width(.2)]
      | path("M0 0 L1 1 Q1 0 0 1")[stroke(black), width(.1)]
      | polygon(0, 0, rand(1, 2), 0, 0, 1) | circle[scale(14), alpha(.2)] weight .01;"""


def mean_difference(one, other):
    pairs = [(one.pixel(x, y), other.pixel(x, y)) for x in range(one.width) for y in range(one.height)]
    return sum(abs(a - b) for pair in pairs for a, b in zip(*pair)) / (3 * len(pairs))


class Crowds(Case):
    def picture(self, extension, *options):
        return self.run_grammar(CROWD, "--size", 240, "--format", extension, *options).data

    def test_svg_in_layers_looks_like_the_png(self):
        for options in ("-Dglass=1",), ("-Dglass=.5", "-Dcolours=2"):
            svg = Raster(self.execute("rsvg-convert", stdin=self.picture("svg", *options)).data)
            self.assertLess(mean_difference(svg, Raster(self.picture("png", *options))), 2.5)
        fewer = Raster(self.picture("png", *options, "-Dturns=11500"))
        self.assertGreater(mean_difference(svg, fewer), 5)

    def test_jobs_change_no_byte(self):
        for extension in "svg", "png":
            self.assertEqual(*(self.picture(extension, "--jobs", jobs) for jobs in (1, 2)))

    def test_no_dot_is_dropped_and_paths_are_few_and_short(self):
        grammar = """space plane; start for i in 1..200000 {
            circle[rand(0, 900), rand(0, 900), fill(red), hue(120 * (i % 3))] };"""
        svg = self.run_grammar(grammar, "--format", "svg", "--background", "none").out
        paths = re.findall(r' d="([^"]*)"', svg)
        self.assertEqual(sum(path.count("z") for path in paths), 200000)
        self.assertLess(len(paths), 5000)
        self.assertLess(max(map(len, paths)), 100000)
