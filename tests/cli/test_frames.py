"""run --frames: numbered files, streams and the animated SVG."""

import xml.etree.ElementTree as ElementTree

from raster import Raster
from support import Case

ROW = "bag n; canvas fill(red); S -> d S[1,0] when n < 9 do n += 1 | d when n == 9;"
SVG = "{http://www.w3.org/2000/svg}"


def shown_at(frame, share):
    """What SMIL's discrete animation gives `display` at a share of the duration."""
    animate = frame.find(f"{SVG}animate")
    keys = zip(map(float, animate.get("keyTimes").split(";")), animate.get("values").split(";"),
               strict=True)
    return [value for time, value in keys if time <= share][-1] == "inline"


class Frames(Case):
    def test_first_and_last_are_included(self):
        for frames, steps in [("0:7:3", [0, 3, 6, 7]), ("2:2:5", [2]), ("4:99:3", [4, 7, 10]),
                              ("8:end", [8, 9, 10]), ("50:60:1", [10])]:
            results = self.derive_all(ROW, "--frames", frames)
            self.assertEqual([result["steps"] for result in results], steps)
            for result in results:
                self.assertEqual(sum(item["label"] == "d" for item in result["form"]),
                                 result["steps"])
                self.assertEqual(result["status"], "complete" if result["steps"] == 10 else "stopped")

    def test_numbered_files_share_a_view(self):
        self.run_grammar(ROW, "--frames", "1:10:4", "--size", 220, "-o", "f%02d.png")
        names = sorted(path.name for path in self.folder.glob("f*.png"))
        self.assertEqual(names, ["f01.png", "f05.png", "f09.png", "f10.png"])
        reds = []
        for name in names:
            raster = Raster((self.folder / name).read_bytes())
            row = [raster.pixel(x, raster.height // 2) for x in range(raster.width)]
            reds.append(row.count((255, 0, 0, 255)))
        self.assertEqual(reds, [20, 100, 180, 200])

    def test_an_animation_shows_one_frame_at_a_time_in_order(self):
        self.run_grammar(ROW, "--frames", "0:10:2", "-o", "row.svg")
        frames = ElementTree.parse(self.folder / "row.svg").getroot().findall(f"{SVG}g")
        shown = [[nth for nth, frame in enumerate(frames) if shown_at(frame, tick / 200)]
                 for tick in range(200)]
        self.assertEqual(shown, sorted(shown))
        self.assertEqual({tuple(now) for now in shown}, {(nth,) for nth in range(6)})

    def test_a_still_viewer_shows_the_end(self):
        self.run_grammar(ROW, "--frames", "0:10:2", "--size", 110, "-o", "moving.svg")
        self.run_grammar(ROW, "--size", 110, "-o", "still.svg")
        self.assertEqual(*(Raster(self.execute("rsvg-convert", name).data).rows
                           for name in ("moving.svg", "still.svg")))

    def test_the_last_frame_of_a_streamed_form_is_the_result(self):
        tree = "space plane; stop depth 4; S -> circle S[rand(0,1),1] S[rotate(rand(0,90))];"
        self.assertEqual(self.derive_all(tree, "--frames", "0:end:4")[-1], self.derive(tree))

    def test_wrong_requests(self):
        for options in [("--frames", "5:1:1"), ("--frames", "0:5:0"), ("--frames", "3"),
                        ("--frames", "0:5:1", "-o", "x.png"),
                        ("--frames", "0:5:1", "--seeds", "1..2")]:
            self.run_grammar(ROW, *options, status=2)
