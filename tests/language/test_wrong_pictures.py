"""Pictures whose right pixels follow from geometry alone, in PNG and as viewers show SVG and PDF."""

import re

from raster import Raster
from support import Case

FORMATS = ("png", "svg", "pdf")
PLANE = "space plane; canvas view(-1, -1, 1, 1);"
DARK = "fill(#000), lightness(rand(0, .02))"
# Each covers the whole view with tiles that are nearly black.
TILINGS = {
    "squares": f"S -> {{ for i in -9..9 {{ for j in -9..9 {{ square[i, j, {DARK}] }} }} }}[rotate(20), scale(.2)];",
    "bricks": f"S -> {{ for i in -9..9 {{ for j in -9..9 {{ square[i + j * .37, j, {DARK}] }} }} }}"
              "[rotate(1), scale(.3)];",
    "fan": "S -> for i in 0..11 { polygon(0, 0, 3, 0, 3 * cos(30), 3 * sin(30))"
           f"[.013, .02, rotate(30 * i + 7), {DARK}] }};",
    "mirrored": f"S -> {{ for i in -5..5 {{ for j in -5..5 {{ path(\"M0 0H1V1z\")[i, j, {DARK}] "
                f"path(\"M0 0H1V1z\")[i, j, mirror(45), {DARK}] }} }} }}[rotate(33), scale(.4)];",
    "on a ground": "S -> square[-2, -2, scale(4), fill(yellow)] "
                   f"{{ for i in -9..9 {{ for j in -9..9 {{ square[i, j, {DARK}] }} }} }}[rotate(45), scale(.2)];",
}
CROWD = f"S -> {{ for i in -60..60 {{ for j in -60..60 {{ square[i, j, {DARK}] }} }} }}[rotate(20), scale(.025)];"


def reds(picture, border=0):
    return [picture.pixel(x, y)[0] for y in range(border, picture.height - border)
            for x in range(border, picture.width - border)]


class WrongPictures(Case):
    def view(self, grammar, kind, size=100, zoom=1):
        name = f"picture.{kind}"
        self.run_grammar(grammar, "--size", size, "-o", name)
        if kind == "pdf":
            return Raster(self.execute("pdftoppm", "-png", "-r", 96 * zoom, name).data)
        if kind == "svg":
            return Raster(self.execute("rsvg-convert", "--zoom", zoom, name).data)
        return Raster((self.folder / name).read_bytes())

    def test_tilings_show_no_ground(self):
        for name, rules in TILINGS.items():
            for kind in FORMATS:
                with self.subTest(name=name, kind=kind):
                    self.assertLessEqual(max(reds(self.view(PLANE + rules, kind), 1)), 8 if kind == "png" else 24)

    def test_a_crowd_of_specks_shows_no_ground(self):
        for size in 40, 200:
            self.assertLessEqual(max(reds(self.view(PLANE + CROWD, "png", size))), 16)

    def test_two_colours_of_a_scaled_grid(self):
        cells = " ".join(f"{'de'[(x * y + x // 2) % 2]}[{x},{y}]" for x in range(8) for y in range(8))
        grammar = ("canvas background(white), view(0, 0, 8, 8); draw d = square[fill(#000)];"
                   f"draw e = square[fill(#00f)]; start {cells};")
        for zoom in .67, 1.13, 2.37:
            self.assertLessEqual(max(reds(self.view(grammar, "svg", 80, zoom), 2)), 3)

    def test_dust_on_an_opaque_shape_keeps_its_shade(self):
        grammar = PLANE + ("S -> square[-2, -2, scale(4), fill(#fff)] for i in -20..20 { for j in -20..20 "
                           f"{{ square[i / 20, j / 20, scale(.01), {DARK}] }} }};")
        values = reds(self.view(grammar, "png", 40), 1)
        self.assertAlmostEqual(sum(values) / len(values), 255 * (1 - .2**2), delta=1)

    def test_stacked_edges_are_not_fattened(self):
        grammar = PLANE + "S -> for i in 1..9 { rect(-2, -2, 2.03, 4)[fill(#000), lightness(i / 1000)] };"
        self.assertAlmostEqual(self.view(grammar, "png", 20).pixel(10, 5)[0], 255 * .7, delta=4)

    def test_glass_does_not_darken_where_it_meets(self):
        grammar = PLANE + "S -> { rect(-3, -3, 3, 6) rect(0, -3, 3, 6) }[rotate(20), fill(#000), alpha(.5)];"
        for kind in "png", "svg":
            self.assertGreaterEqual(min(reds(self.view(grammar, kind))), 126)

    def test_faint_layers_add_up(self):
        for layers, alpha in (1000, .001), (3000, .0002):
            grammar = PLANE + f"S -> for i in 1..{layers} {{ square[-1, -1, scale(2), fill(#000), alpha({alpha})] }};"
            self.assertAlmostEqual(self.view(grammar, "png", 16).pixel(8, 8)[0], 255 * (1 - alpha)**layers, delta=1)

    def test_alpha_is_written_as_given(self):
        grammar = PLANE + "S -> square[alpha(.01)] line(0, 0, 1, 1)[alpha(.001)];"
        svg = self.run_grammar(grammar, "--format", "svg").data.decode()
        self.assertEqual(re.findall(r'(\w+)-opacity="(.*?)"', svg), [("fill", ".01"), ("stroke", ".001")])

    def test_the_widest_page(self):
        grammar = "space plane; canvas view(0, 0, 32767, 2); start rect(0, 0, 32767, 2)[fill(#ff000080)];"
        picture = self.view(grammar, "png", "32767x2")
        self.assertEqual({picture.pixel(x, 1) for x in (0, 16000, 32766)}, {(255, 127, 127, 255)})

    def test_huge_shapes_that_halve_the_view(self):
        for shape in ("line(-1e4, -1500, 1e4, -1500)[width(3000)]", "line(6e4, 8e4, 6e5, 8e5)[width(2e5)]",
                      "circle(6e3, 8e3, 1e4)", "circle(180, 240, 300)", "circle(6e3, 8e3, 1e4)[scale(1, 2)]",
                      "circle(6e3, 8e3, 2e4)[fill(none), stroke(#000), width(2e4)]"):
            for kind in FORMATS:
                with self.subTest(shape=shape, kind=kind):
                    values = reds(self.view(f"{PLANE} start {shape};", kind, 60))
                    self.assertAlmostEqual(sum(values) / len(values) / 255, .5, delta=.025)

    def test_a_pdf_page_has_three_points_a_side(self):
        for size in "1x1", "900x2", "32767x1":
            self.run_grammar(PLANE + "start square;", "--size", size, "-o", "small.pdf")
            box = re.search(rb"MediaBox \[ 0 0 (\S+) (\S+)", (self.folder / "small.pdf").read_bytes())
            self.assertTrue(all(3 <= float(side) <= 14400 for side in box.groups()), box)

    def test_long_paths_return_to_absolute_coordinates(self):
        grammar = PLANE + "S -> for i in 1..1000 { line(0, 0, .001, .1)[i / 1001, 0] };"
        svg = self.run_grammar(grammar, "--format", "svg").data.decode()
        self.assertLessEqual(max(part.count("m") for part in re.findall(r' d="(.*?)"', svg)[-1].split("M")), 128)

    def test_a_style_that_is_no_number_is_an_error(self):
        for style in "hue(n)", "width(n)", "mix(red, n)":
            shape = f"square[{style.replace('n)', 'sqrt(k))')}]"
            drawn = f"\ndraw d = {shape}; S -> d;"
            for text in f"space plane;\nS -> {shape};", "space plane;" + drawn, drawn:
                with self.subTest(text=text):
                    failed = self.run_grammar(text + " param k = -1;", "-o", "picture.svg", status=1)
                    self.assertRegex(failed.err, f":2:\\d+: error: the amount of `{style.split('(')[0]}` is")

    def test_shapes_of_no_size_do_not_stretch_the_page(self):
        plain = self.view("space plane; start square;", "png", 20).rows
        for nothing in "square[9, 9, scale(0)]", "circle(9, 9, 0)", "rect(9, 9, 0, 5)", "polygon(5, 5, 6, 6, 8, 8)":
            self.assertEqual(self.view(f"space plane; start square {nothing};", "png", 20).rows, plain, nothing)
