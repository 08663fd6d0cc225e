"""Squares of one colour that touch are painted as one shape.

Drawn one by one, two squares that share a pixel each cover part of it, and the background shows
through as a hairline. So at zooms that put the cells' edges inside pixels, every pixel that lies
well inside the shape must be pure black.
"""

import itertools

from raster import Raster
from support import Case

VIEW = (-1, -1, 8, 8)
RING = {(x, y) for x in range(7) for y in range(7) if not (x in (3, 4) and y in (2, 3))}
GRAMMAR = f"""
canvas background(white), view{VIEW};
draw d = square[fill(black)];
draw e = square[fill(black)];
start {" ".join(f"{'de'[x * y % 3 == 1]}[{x},{y}]" for x, y in sorted(RING))} S;
S -> ε;
"""


def seams(picture):
    """The inner pixels that are not black."""
    cell = picture.width / (VIEW[2] - VIEW[0])
    inner = [(column, row) for column in range(picture.width) for row in range(picture.height)
             if all(((column + dx) / cell // 1 + VIEW[0], VIEW[3] - 1 - (row + dy) / cell // 1) in RING
                    for dx, dy in itertools.product((-1, 2), repeat=2))]
    assert len(inner) > picture.width * picture.height / 4
    return [place for place in inner if picture.pixel(*place) != (0, 0, 0, 255)]


class Seams(Case):
    def rasterise(self, name, zoom):
        return Raster(self.execute("rsvg-convert", "--zoom", zoom, name).data)

    def test_none_in_svg_or_png(self):
        self.run_grammar(GRAMMAR, "--size", 100, "-o", "ring.svg")
        for zoom in 0.67, 1, 1.13, 1.37:
            self.assertEqual(seams(self.rasterise("ring.svg", zoom))[:5], [], f"zoom {zoom}")
        png = self.run_grammar(GRAMMAR, "--size", 103, "--format", "png").data
        self.assertEqual(seams(Raster(png))[:5], [])

    def test_separate_squares_would_be_caught(self):
        squares = "".join(f'<rect x="{x + 1}" y="{7 - y}" width="1" height="1"/>' for x, y in RING)
        self.write("apart.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" '
                                f'viewBox="0 0 9 9">{squares}</svg>')
        self.assertGreater(len(seams(self.rasterise("apart.svg", 1.13))), 100)
