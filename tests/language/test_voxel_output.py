"""Pictures of voxels, held to a ray cast, and meshes, held to a dense array and to other readers.

One grammar draws them all: a heap of cubes of three sizes, which `-Dsalt` shuffles.
"""

import itertools
import json
import math
import random
import re
import struct
from collections import Counter

from language import test_formats_agree
from properties.voxels import read_items
from raster import Raster
from support import Case

VIEW = (-8, -8, 8, 8)
COLOURS = {"r": (200, 50, 50), "g": (50, 200, 100), "b": (100, 100, 250)}
LIGHTS = (0.62, 1, 0.8)
WHITE = (255, 255, 255)
CELL = 0.5
HEAP = """space voxels;
param salt = 1, count = 9, extra = 0;
canvas view(-8,-8,8,8), background(white);
draw r = cube[fill(#c83232)]; draw g = cube[fill(#32c864)]; draw b = cube[fill(#6464fa)];
draw air = cube[fill(none)];
draw glass = cube[fill(#0000ff80)];
draw misty = cube[fill(red), alpha(1 - x / 2)];
draw graded = cube[fill(black), mix(red, (x + 2*y + 4*z + size) / 16)];
draw noisy = cube[fill(black), mix(red, rand(0, 1))];
start for i in 1..count { for edge in -1..1 {
        { r[scale(2^edge), translate(%s)] g[scale(2^edge), translate(%s)]
          b[scale(2^edge), translate(%s)] air[scale(2^edge), translate(%s)] } } }
      for i in max(extra, 1)..min(extra, 1) { glass[scale(2)] glass[2,0,0] r[-1,0,0] }
      for i in max(extra, 2)..min(extra, 2) { misty misty[1,0,0] }
      for i in max(extra, 3)..min(extra, 3) { graded[4,0,0] graded[0,0,2, scale(2)] graded[0,3,0] }
      for i in max(extra, 4)..min(extra, 4) { for k in 0..7 { noisy[k,0,0] } }
      for i in max(extra, 5)..min(extra, 5) { r[0,-1,0] Seed Seed[3,0,0] };
rise: Seed r[0,-1,0] -> g r[0,-1,0];
fall: Seed -> b;
""" % tuple(", ".join(f"floor(3.9 * sin(salt * 1000 + i * {131 + 47 * k} + edge * {977 * k + 59})"
                      " / 2^edge)" for k in range(first, first + 3)) for first in range(0, 12, 3))


def alone(extra):
    return "-Dcount=0", f"-Dextra={extra}"


def project(x, y, z):
    return (x - z) * math.sqrt(3) / 2, y - (x + z) / 2


def cast(form, u, v):
    """The nearest (cube, axis of its side) on the ray towards (-1,-1,-1), or None."""
    x = u * 2 / math.sqrt(3)
    origin, hits = (x, v + x / 2, 0), []
    for cube in form:
        label, *corner, size = cube
        lows = [low - at for low, at in zip(corner, origin)]
        if label != "air" and max(lows) < min(lows) + size:
            hits.append((min(lows) + size, cube, lows.index(min(lows))))
    return max(hits)[1:] if hits else None


def shaded(colour, axis):
    return tuple(channel * LIGHTS[axis] for channel in colour)


class Heap(Case):
    def form(self, *options):
        return read_items(self.derive(HEAP, *options)["form"])

    def assert_close(self, found, expected, most, note=""):
        self.assertLessEqual(max(abs(a - b) for a, b in zip(found, expected)), most,
                             f"{found} is not {expected} {note}")


class Pictures(Heap):
    def raster(self, kind, *options, command="run", name="picture"):
        self.bcsg(command, self.grammar_file(HEAP), *(["--seed", 1] if command == "run" else []),
                  "--size", 256, "-o", f"{name}.{kind}", *options)
        if kind == "png":
            return Raster((self.folder / f"{name}.png").read_bytes())
        reader = {"svg": ["rsvg-convert"], "pdf": ["pdftoppm", "-png", "-scale-to", 256]}[kind]
        return Raster(self.execute(*reader, f"{name}.{kind}").data)

    def test_each_pixel_shows_the_nearest_cube(self):
        chooser = random.Random(1)
        for salt, kind in enumerate(["png", "svg", "pdf"]):
            form, picture = self.form(f"-Dsalt={salt}"), self.raster(kind, f"-Dsalt={salt}")
            middles, seen = [(cube, project(*cube[1:4])) for cube in form], Counter()
            tops = [project(x + size / 2, y + size, z + size / 2) for _, x, y, z, size in form]
            anywhere = [(chooser.uniform(-6, 6), chooser.uniform(-6, 6)) for _ in range(300)]
            for u, v in anywhere + [top for top in tops if max(map(abs, top)) < 7.5]:
                near = [cube for cube, (a, b) in middles if math.hypot(a - u, b - v) < cube[4] + 0.2]
                hit = cast(near, u, v)
                # Outlines and blurred edges lie within two pixels of where the answer changes.
                if all(cast(near, u + du, v + dv) == hit
                       for du, dv in itertools.product((-0.11, 0.11), repeat=2)):
                    expected = shaded(COLOURS[hit[0][0]], hit[1]) if hit else WHITE
                    self.assert_close(picture.at(VIEW, u, v), expected, 12, f"at {u}, {v} in {kind}")
                    seen[hit and hit[0][4]] += 1
            self.assertEqual(set(seen), {None, 0.5, 1, 2})

    def test_the_empty_form_is_a_blank_page(self):
        self.assertEqual(set(b"".join(self.raster("png", *alone(0)).rows)), {255})

    def test_formats_agree(self):
        def blocks(kind, *options):
            return test_formats_agree.Formats.render(self, HEAP, kind, *options)

        pictures = [blocks(kind) for kind in ("svg", "png", "pdf")]
        for first, second in itertools.combinations(pictures, 2):
            self.assertLess(test_formats_agree.distance(first, second), 1)
        self.assertGreater(test_formats_agree.distance(pictures[0], blocks("png", "-Dcount=8")), 1)

    def test_glass_shows_what_is_behind_it_and_no_side_within_it(self):
        picture = self.raster("png", *alone(1))
        # Through the large cube, to the page and to the red one; then through the small cube, and
        # the square that the two share.
        for point, axis, behind in [((0.5, 0.5, 2), 2, WHITE),
                                    ((0.3, 2, 1.7), 1, shaded(COLOURS["r"], 1)),
                                    ((2.2, 0.5, 1), 2, WHITE)]:
            expected = [(a + b) / 2 for a, b in zip(behind, shaded((0, 0, 255), axis))]
            self.assert_close(picture.at(VIEW, *project(*point)), expected, 3, point)

    def test_a_style_may_depend_on_place_size_and_chance(self):
        picture = self.raster("png", *alone(3))
        for x, y, z, size in (4, 0, 0, 1), (0, 0, 2, 2), (0, 3, 0, 1):
            top = project(x + size * 0.7, y + size, z + size * 0.3)
            self.assert_close(picture.at(VIEW, *top), ((x + 2*y + 4*z + size) / 16 * 255, 0, 0), 1)
        picture = self.raster("png", *alone(4))
        self.assertGreater(len({picture.at(VIEW, *project(k + 0.5, 1, 0.5)) for k in range(8)}), 4)

    def test_fill_recolours_or_hides_a_label(self):
        top = project(0.5, 1, 0.5)
        for option, expected in ("g=#102030", (16, 32, 48)), ("gold", (255, 215, 0)), ("g=none", WHITE):
            picture = self.raster("png", *alone(5), "--apply", "rise", "--fill", option)
            self.assert_close(picture.at(VIEW, *top), expected, 0)

    def test_frames_show_each_step(self):
        self.run_grammar(HEAP, *alone(5), "--apply", "rise,fall", "--frames", "0:2:1", "--size", 128,
                         "-o", "%d.png")
        frames = [Raster((self.folder / f"{step}.png").read_bytes()) for step in range(3)]
        sides = [[frame.at(VIEW, *project(x + 0.5, 0.5, 1))[:3] for x in (0, 3)] for frame in frames]
        variable, green, blue = sides[0][0], shaded(COLOURS["g"], 2), shaded(COLOURS["b"], 2)
        self.assertNotIn(variable, [WHITE, green, blue])
        self.assertEqual(sides, [[variable, variable], [green, variable], [green, blue]])

    def test_matches_marks_the_variables_and_nothing_else(self):
        plain = self.raster("png", *alone(5), "--steps", 0)
        marked = self.raster("png", *alone(5), command="matches")
        changed = [marked.at(VIEW, *project(*point)) != plain.at(VIEW, *project(*point))
                   for point in [(1, 0.5, 0.5), (4, 0.5, 0.5), (1, -0.5, 0.5), (-3, 0, 0)]]
        self.assertEqual(changed, [True, True, False, False])

    def test_rules_shows_context_on_the_left_and_results_on_the_right(self):
        self.bcsg("rules", self.grammar_file(HEAP), "--size", 200, "-o", "%d.png")
        halves = []
        for path in sorted(self.folder.glob("*.png")):
            card = Raster(path.read_bytes())
            for columns in range(card.width // 2), range(card.width // 2, card.width):
                pixels = {card.pixel(column, row)[:3] for column in columns for row in range(card.height)}
                halves.append({label for label, colour in COLOURS.items()
                               if tuple(round(c) for c in shaded(colour, 2)) in pixels})
        self.assertEqual(halves, [{"r"}, {"r", "g"}, set(), {"b"}])


def cross(a, b, c):
    u, v = ([q - p for p, q in zip(a, end)] for end in (b, c))
    return [u[i - 2] * v[i - 1] - u[i - 1] * v[i - 2] for i in range(3)]


def volume(triangles):
    return sum(p * n for a, b, c in triangles for p, n in zip(a, cross(a, b, c))) / 6


def area(triangles):
    return sum(math.hypot(*cross(*triangle)) for triangle in triangles) / 2


def is_watertight(triangles):
    """Each edge is run along as often in one direction as in the other, end to end."""
    edges = Counter((t[i - 1], t[i]) for t in triangles for i in range(3))
    return all(count == edges[end, start] for (start, end), count in edges.items())


def dense(form):
    return {cell: label for label, *corner, size in form if label != "air" for cell in
            itertools.product(*(range(int(at / CELL), int((at + size) / CELL)) for at in corner))}


def outer_area(cells):
    return CELL**2 * sum((*cell[:axis], cell[axis] + step, *cell[axis + 1:]) not in cells
                         for cell in cells for axis in range(3) for step in (-1, 1))


def linear(channel):
    share = channel / 255
    return 255 * (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4)


class Meshes(Heap):
    def read_stl(self, *options):
        self.run_grammar(HEAP, *options, "-o", "mesh.stl")
        data = (self.folder / "mesh.stl").read_bytes()
        self.assertFalse(data.startswith(b"solid"))
        facets = list(struct.iter_unpack("<12fH", data[84:]))
        self.assertEqual(struct.unpack_from("<I", data, 80), (len(facets),))
        return [(facet[3:6], facet[6:9], facet[9:12]) for facet in facets]

    def read_glb(self, *options):
        """The triangles of each alpha mode, once the file is seen to keep the rules of glTF 2.0."""
        self.run_grammar(HEAP, *options, "-o", "mesh.glb")
        data = (self.folder / "mesh.glb").read_bytes()
        *header, length, kind = struct.unpack_from("<4sIII4s", data)
        self.assertEqual((*header, length % 4, kind), (b"glTF", 2, len(data), 0, b"JSON"))
        text, rest = data[20:20 + length], data[20 + length:]
        self.assertNotIn(b"[]", text)
        gltf, parts = json.loads(text), {}
        self.assertEqual(gltf["asset"]["version"], "2.0")
        [node] = [gltf["nodes"][number] for number in gltf["scenes"][gltf["scene"]]["nodes"]]
        if "mesh" not in node:
            self.assertEqual((rest, gltf.get("buffers")), (b"", None))
            return parts
        [buffer], [view] = gltf["buffers"], gltf["bufferViews"]
        self.assertEqual(struct.unpack_from("<I4s", rest), (len(rest) - 8, b"BIN\0"))
        self.assertEqual((buffer, view["byteLength"]), ({"byteLength": len(rest) - 8}, len(rest) - 8))

        def read(number, layout, **expected):
            accessor = gltf["accessors"][number]
            self.assertEqual({key: accessor[key] for key in expected}, expected)
            self.assertEqual((accessor["byteOffset"] % 4, view["byteStride"] % 4), (0, 0))
            return [struct.unpack_from(layout, rest, 8 + accessor["byteOffset"] + i * view["byteStride"])
                    for i in range(accessor["count"])]

        for primitive in gltf["meshes"][node["mesh"]]["primitives"]:
            position, colour = (primitive["attributes"][name] for name in ("POSITION", "COLOR_0"))
            points = read(position, "<3f", componentType=5126, type="VEC3")
            read(position, "<3f", min=[*map(min, *points)], max=[*map(max, *points)])
            colours = read(colour, "<4H", componentType=5123, type="VEC4", normalized=True)
            self.assertEqual((len(points) % 3, len(colours)), (0, len(points)))
            mode = gltf["materials"][primitive["material"]].get("alphaMode", "OPAQUE")
            self.assertEqual({rgba[3] == 65535 for rgba in colours}, {mode == "OPAQUE"})
            parts[mode] = list(zip(points[::3], points[1::3], points[2::3]))
        return parts

    def read_with_assimp(self):
        """Each triangle of mesh.glb, with its colour."""
        self.execute("assimp", "export", "mesh.glb", "mesh.ply")
        head, body = (self.folder / "mesh.ply").read_text().split("end_header\n")
        count = int(re.search(r"element vertex (\d+)", head)[1])
        rows = [tuple(map(float, line.split())) for line in body.splitlines()]
        faces = [[rows[int(number)] for number in row[1:]] for row in rows[count:]]
        return [(tuple(vertex[:3] for vertex in face), face[0][-4:]) for face in faces]

    def assert_is_surface_of(self, triangles, cells):
        self.assertEqual(volume(triangles), len(cells) * CELL**3)
        self.assertEqual(area(triangles), outer_area(cells))
        self.assertTrue(is_watertight(triangles))

    def test_stl_is_the_closed_outer_surface(self):
        for salt in range(4):
            cells = dense(self.form(f"-Dsalt={salt}"))
            self.assert_is_surface_of(self.read_stl(f"-Dsalt={salt}"), cells)
            report = self.execute("admesh", "--exact", "--normal-values", "mesh.stl").out
            figure = lambda name: float(re.search(rf"{name} *: *([-\d.]+)", report)[1])
            self.assertAlmostEqual(figure("Volume"), len(cells) * CELL**3, delta=0.01)
            self.assertEqual([figure(name) for name in (
                "Total disconnected facets", "Degenerate facets", "Normals fixed")], [0, 0, 0])

    def test_glb_is_that_surface_in_colour(self):
        for salt in range(2):
            cells = dense(self.form(f"-Dsalt={salt}"))
            parts, loaded = self.read_glb(f"-Dsalt={salt}"), self.read_with_assimp()
            self.assertEqual(parts, {"OPAQUE": [triangle for triangle, _ in loaded]})
            self.assert_is_surface_of(parts["OPAQUE"], cells)
            for triangle, colour in loaded:
                behind = tuple(math.floor((sum(along) / 3 - normal / 1000) / CELL)
                               for *along, normal in zip(*triangle, cross(*triangle)))
                self.assert_close(colour, (*map(linear, COLOURS[cells[behind]]), 255), 1)

    def test_glass_is_blended_and_leaves_the_solid_behind_it_closed(self):
        parts = self.read_glb(*alone(1))
        self.assert_is_surface_of(parts["OPAQUE"], dense([("r", -1, 0, 0, 1)]))
        # Two cubes, less the square that they share, twice, and that which the red one covers.
        self.assertEqual(area(parts["BLEND"]), 24 + 6 - 2 - 1)
        self.assertEqual({colour for _, colour in self.read_with_assimp() if colour[3] < 255},
                         {(0, 0, 255, 128)})
        self.assert_is_surface_of(self.read_stl(*alone(1)), dense(self.form(*alone(1))))

    def test_a_label_that_is_opaque_in_places(self):
        self.assert_is_surface_of(self.read_glb(*alone(2))["OPAQUE"], dense([("misty", 0, 0, 0, 1)]))

    def test_fill_reaches_meshes(self):
        cells = dense(cube for cube in self.form() if cube[0] != "g")
        self.assert_is_surface_of(self.read_stl("--fill", "g=none"), cells)
        self.assertEqual(list(self.read_glb("--fill", "#00ff0080")), ["BLEND"])

    def test_the_empty_form(self):
        self.assertEqual(self.read_stl(*alone(0)), [])
        self.assertEqual(self.read_glb(*alone(0)), {})
        self.assertRegex(self.execute("assimp", "info", "mesh.glb", "-r").out, r"Faces: +0\n")
