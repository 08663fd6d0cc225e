"""Grammars of lines that do not say what they seem to: each is warned of, and its cures are not."""

from support import ROOT, Case


def hexagon(h):
    return f"figure hex = polygon(1,0, .5,{h}, -.5,{h}, -1,0, -.5,-{h}, .5,-{h}); start hex; under rotate;"


EXACT = "sqrt(3)/2"
TRIANGLE = "polygon(0,0, 1,0, .5,.866)"
FACE = "face(0,0, 1,0, 0,1)"
K = "line(0,-.5, 0,1) line(.5,.5, 0,0, .5,-.5)"
DIAMOND = "polygon(-2,-2, 2,-2, 2,2, -2,2) polygon(0,-2, 2,0, 0,2, -2,0)"

# What is said, the grammar, whose second line is named, and ways to write it that are not warned of.
MISREADINGS = [
    ("just misses being symmetric", f"{hexagon(.866)}\nhex -> hex hex[1.5,.866];",
     f"{hexagon(EXACT)} hex -> hex hex[1.5,{EXACT}];",
     "figure hex = { for i in 0..5 { line(-.5,cos(30), .5,cos(30))[rotate(60*i)] } }; start hex;"
     "hex -> hex hex[0,2*cos(30)];"),
    ("just misses one on its left", f"{hexagon(EXACT)}\nhex -> hex hex[1.5,.866];"),
    ("just misses a shape in the start", f"start polygon(0,0, 10,0, 5,8.6603);\n{TRIANGLE} -> {TRIANGLE} m[.5,.3];",
     f"figure t = {TRIANGLE}; start t[scale(10), rotate(7)]; t -> t m[.5,.3];"),
    ("just misses a shape in the start",
     "start polygon(0,0, 1.732051,1, .732051,2.732051, -1,1.732050);\nsquare -> square m[.5,.5];",
     "start square[rotate(30)]; square -> square m[.5,.5];"),
    ("just misses a shape in the start", "start face(0,0, 3,0, 0,1);\nface(0,0, 1,0, 0,.3333) -> ε;",
     "start face(0,0, 3,0, 0,1); face(0,0, 1,0, 0,1/3) -> ε;"),
    ("that the rule on line 1 draws", "start A; A -> rect(0,0, 1,.3333);\nrect(0,0, 3,1) -> ε;"),
    ("a style is never matched", f"start {FACE}[fill(blue)];\n{FACE}[fill(red)] -> ε;",
     f"start {FACE}[fill(blue)] hot[.2,.2]; {FACE} hot[.2,.2] -> ε;",
     f"figure t = {FACE}[fill(red)]; start t; t -> t[scale(.5), lightness(.1)];"),
    ("a style is never matched", f"start {FACE}[fill(blue)];\nfigure t = {FACE}[fill(red)]; t -> ε;"),
    ("a style is never matched", "start square;\nsquare[stroke(red)] -> ε;"),
    ("a `path` is a curve", 'square -> square line(0,0, 1,1);\nstart path("M0 0 H10 V10 H0 Z");',
     "square -> square line(0,0, 1,1); start polygon(0,0, 10,0, 10,10, 0,10);",
     'square -> square line(0,0, 1,1); start square path("M2 0 H10");'),
    ("a `path` is a curve", 'start A; square -> ε;\nA -> path("M0 0 H1 V1 H0 Z");'),
    ("parts of longer ones", f"start {DIAMOND};\n{K} -> ε;", f"start {DIAMOND}; {K} -> ε under rotate, mirror;",
     f"start {DIAMOND} m[-2,1]; {K} m[0,1] -> ε;"),
    ("parts of longer ones", "start line(0,0, 3,0);\nline(0,0, 1,0) -> ε under rotate;"),
    ("can never fire", "start square;\nsquare -> square[stroke(red), width(.1)];",
     "figure s = square[stroke(red)]; start s; s -> s;"),
    ("can never fire", "start m;\nm -> m[fill(red)];", "start m; m -> n[fill(red)];"),
]


class Misreadings(Case):
    def warnings(self, text):
        return self.bcsg("check", self.grammar_file(f"space lines; {text}")).err

    def test_each_is_named_with_its_place_and_its_cures_are_not(self):
        for words, wrong, *cures in MISREADINGS:
            with self.subTest(wrong):
                said = self.warnings(wrong)
                self.assertRegex(said, rf":2:\d+: warning: .*{words}(.*\n)+hint: ")
                self.assertEqual(said.count("warning:"), 1)
                self.assertEqual([self.warnings(cure) for cure in cures], [""] * len(cures))

    def test_no_example_is_warned_of(self):
        examples = sorted((ROOT / "grammars" / "lines").glob("*.bcsg"))
        self.assertTrue(examples)
        self.assertEqual([path.name for path in examples if self.bcsg("check", path).err], [])
