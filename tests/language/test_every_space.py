"""What is not marked for a space works in all five. One grammar, a row of `least` to `most` beads, is spelt for each."""

import json
import xml.etree.ElementTree as XML

from support import Case

ROW = """grammar row; space {space};
param least = 2, most = 4, first = 0, stride = 1, odds = 1, deepest = 99, longest = 99, ink = #123456;
bag made = first, ends;
accept made >= least;
stop steps longest;
canvas background(#abcdef);
figure bead = for i in 1..1 {{ {{ d }} }};
draw d = {look}[fill(ink)];
grow: S -> bead S{next} when made < most do made += stride if depth < deepest weight odds;
end:  S -> ε bag ((0,0), inf; (0,1));
"""
SPELLINGS = {"grid": ("[1,0]", "square"), "word": ("", "square"), "plane": ("[1,0]", "square"),
             "lines": ("[1,0]", "square"), "voxels": ("[1,0,0]", "cube")}


def beads(result):
    return sum(item["label"] == "d" for item in result["form"])


class Row:
    def setUp(self):
        super().setUp()
        step, look = SPELLINGS[self.space]
        self.row = self.write("row.bcsg", ROW.format(space=self.space, next=step, look=look))

    def lengths(self, *options):
        return {beads(result) for result in self.derive_all(self.row, "--seeds=1..60", *options)}

    def test_params_and_stops(self):
        for options, lengths in (("", {2, 3, 4}), ("-Dleast=0 -Dmost=1", {0, 1}), ("-Dfirst=3", {0, 1}),
                                 ("-Dstride=2", {1, 2}), ("-Dodds=1e9", {4}), ("-Ddeepest=3", {2, 3}),
                                 ("-Dlongest=2", {2}), ("--steps 3", {2, 3}), ("--depth 2", {2}),
                                 ("-Dleast=4 --search --attempts 1", {4})):
            self.assertEqual(self.lengths(*options.split()), lengths, options)
        for selector in "random", "oldest", "newest", "balanced":
            self.assertEqual(self.lengths("--select", selector), {2, 3, 4})

    def test_endings(self):
        applied = self.derive(self.row, "--apply", "grow*3")
        self.assertEqual((applied["status"], applied["bag"], beads(applied)), ("stopped", [3, 0], 3))
        self.assertRegex(self.run_grammar(self.row, "--apply", "grow*5", status=3).err, "made < 4.*4")
        self.assertIn("accept", self.run_grammar(self.row, "-Dleast=5", status=3).err)
        self.run_grammar(self.row, "-Dodds=1e9", "--max-steps", 3, status=4)
        self.run_grammar(self.row, "-Dodds=1e9", "-Dfirst=1e18", "-Dmost=9e18", "-Dstride=5e18", status=4)

    def test_study(self):
        self.assertEqual(self.bcsg("enumerate", self.row, "--steps", 9, "--count").out, "3\n")
        listed = self.bcsg("enumerate", self.row, "--steps", 4, "--format=json").json_lines()
        self.assertEqual(list(map(beads, listed)), [2, 3])
        form = self.write("form.json", json.dumps(listed[1]))
        self.assertIn("grow*3", self.bcsg("member", self.row, form).out)
        self.bcsg("member", self.row, form, "-Dmost=2", status=3)
        self.bcsg("member", self.row, form, "--steps", 2, status=4)
        self.bcsg("verify", self.row, "--steps", 9, status=3)
        self.bcsg("verify", self.row, "--steps", 9, "-Dleast=0")
        self.assertEqual([(line["rule"], line["sites"], line["choices"])
                          for line in self.bcsg("matches", self.row).json_lines()], [("grow", 1, 1), ("end", 1, 1)])

    def test_traces_and_frames(self):
        result = self.derive(self.row, "-Dodds=1e9", "--trace", "t.jsonl")
        self.assertEqual([step["bag"][0] for step in self.trace("t.jsonl")], [0, 1, 2, 3, 4])
        self.assertEqual(self.bcsg("run", self.row, "--replay", "t.jsonl", "--format=json").json_lines(), [result])
        self.assertEqual(list(map(beads, self.derive_all(self.row, "-Dodds=1e9", "--frames", "0:3:2"))), [0, 2, 3])

    def test_pictures(self):
        def picture(command, *options):
            text = self.bcsg(command, self.row, "--format=svg", *options).out
            XML.fromstring(text)
            return text

        plain = picture("run", "--seed=77", "--size=300x200")
        for part in 'width="300"', 'height="200"', "#abcdef", "seed 77":
            self.assertIn(part, plain)
        for option in "-Dink=red", "--fill=d=red", "--background=red":
            self.assertNotEqual(picture("run", "--seed=77", "--size=300x200", option), plain, option)
        self.assertIn(">12<", picture("run", "--seeds=11..13"))
        self.assertIn("grow", picture("rules"))
        self.assertIn("anim", picture("run", "--seed=1", "--frames=0:2:1"))
        picture("matches")


for each in SPELLINGS:
    globals()[each.title()] = type(each.title(), (Row, Case), {"space": each})
