"""The SVG, PNG and PDF of one result show one picture, as rsvg-convert and pdftoppm read them.

Rasterisers shade edges differently, so each picture is averaged over blocks of 4 by 4 pixels, and
no block may differ by more than 32 of 255 in any channel; nor all blocks by more than 2 on average.
To show that this can tell, each grammar has a small slip under `-D slip=1`, which must miss.
"""

import itertools

from raster import Raster
from support import Case

SIZE = 160
BLOCK = 4
MOST_IN_A_BLOCK = 32
MOST_ON_AVERAGE = 2


def blocks(picture):
    means = []
    for top in range(0, picture.height - BLOCK + 1, BLOCK):
        sums = [sum(column) for column in zip(*picture.rows[top:top + BLOCK])]
        stride = BLOCK * picture.channels
        for left in range(0, len(sums) - stride + 1, stride):
            means += [sum(sums[left + channel:left + stride:picture.channels]) / BLOCK**2
                      for channel in range(3)]
    return means


def distance(first, second):
    """As a share of the tolerance."""
    gaps = [abs(a - b) for a, b in zip(first, second, strict=True)]
    return max(max(gaps) / MOST_IN_A_BLOCK, sum(gaps) / len(gaps) / MOST_ON_AVERAGE)


class Formats(Case):
    def render(self, grammar, kind, *options):
        name = f"picture.{kind}"
        self.run_grammar(grammar, "--size", f"{SIZE}x{SIZE}", "-o", name, *options)
        if kind == "pdf":
            # pdftoppm thickens fills by up to a pixel, so it draws larger and is scaled down.
            large = self.execute("pdftoppm", "-png", "-scale-to", 4 * SIZE, name).data
            self.write("large.png", large)
            self.write("large.svg", f'<svg xmlns="http://www.w3.org/2000/svg" width="{SIZE}" '
                       f'height="{SIZE}"><image href="large.png" width="{SIZE}" height="{SIZE}"/></svg>')
            name = "large.svg"
        png = (self.folder / name).read_bytes() if kind == "png" else self.execute("rsvg-convert", name).data
        picture = Raster(png)
        self.assertEqual((picture.width, picture.height), (SIZE, SIZE))
        return blocks(picture)

    def hold(self, rules):
        grammar = f"space plane; param slip = 0;\n{rules}"
        pictures = {kind: self.render(grammar, kind) for kind in ("svg", "png", "pdf")}
        for first, second in itertools.combinations(pictures, 2):
            self.assertLess(distance(pictures[first], pictures[second]), 1, f"{first} and {second}")
        slipped = self.render(grammar, "png", "-Dslip=1")
        for kind, picture in pictures.items():
            self.assertGreater(distance(picture, slipped), 1, f"the slip passes for the {kind}")

    def test_alpha(self):
        # Shapes of one translucent colour darken where they overlap, so they cannot be merged.
        self.hold("""canvas background(#fed), fill(#0030c080);
            S -> for i in 0..3 { circle[i / 4, 0, alpha(1 - slip / 4)] }
                 square[.3, .6, fill(#e00), alpha(.5), stroke(#00800080), width(.2)];""")

    def test_strokes(self):
        self.hold("""canvas fill(gold), stroke(navy), width(.12 + slip * .05);
            S -> triangle square[1.3, 0, scale(1.5, .4), skew(20, 0)] square[.5, .3, scale(.6)]
                 line(0, 1.4, 1, 2.4, 1.2, 1.4, 2.5, 2)
                 line(1.6, .9, 2.8, 1.2)[stroke(none), fill(crimson)];""")

    def test_curves(self):
        self.hold("""S -> path("M0 0 Q.5 1.5 1 0 T2 0 Z")[fill(teal)]
                 path("M0 1 C0 2 1 2 1 1 S2 0 2 1")[fill(none), stroke(maroon), width(.1)]
                 path("M0 2 A.8 .4 30 1 0 1 2 z")[fill(purple)]
                 circle[1.5, 1.4, rotate(25 + 15 * slip), scale(1, .4), skew(30, 0)];""")

    def test_mirrored_shapes_that_overlap(self):
        # They wind opposite ways, so as one path they would cancel. The slip is such a hole.
        self.hold("""figure shapes = triangle[-.3, 0] circle[-.3, 1] polygon(-.4, 2, 1, 2, 0, 3);
            S -> shapes shapes[mirror(90)] rect(1, 0, 1, 1) rect(2.5, .5, -1, 1)
                 for i in 1..slip { rect(1.5, .5, .5, .5)[fill(white)] };""")

    def test_polygons_that_cross_themselves(self):
        # The slip empties the middle of the star, as the even-odd rule would.
        self.hold("""S -> polygon(0, 1, .59, -.81, -.95, .31, .95, .31, -.59, -.81)
                 polygon(1, -1, 2, 1, 2, -1, 1, 1) square[1.4, -.5]
                 path("M0 1h1v1h-1z M.25 1.25v.5h.5v-.5z")
                 for i in 1..slip { circle(0, 0, .3)[fill(white)] };""")

    def test_a_view_that_cuts_shapes(self):
        self.hold("""canvas view(-1, -.5, 2, 1.5), background(ivory), fill(tomato);
            start square[-1e5, -1e5, scale(2e5, 1e5), fill(skyblue)] Curl[slip / 10, 0];
            Curl -> circle Curl[.8, 0, rotate(40), scale(.9), hue(25)];""")
