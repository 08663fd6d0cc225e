"""Holds each grammar in grammars/voxels to the promise in its opening comment."""

from itertools import product

from properties.examples import Examples
from support import release_only


def labelled(form, *labels):
    return [cube for cube in form if cube["label"] in labels]


def volume(cubes):
    return sum(cube["size"] ** 3 for cube in cubes)


def cells_of(cubes, per_unit):
    """The cells that cubes fill, on a lattice with `per_unit` cells to a unit of length."""
    return {cell for cube in cubes for cell in product(
        *(range(round(low * per_unit), round((low + cube["size"]) * per_unit))
          for low in cube["at"]))}


def neighbours(cell):
    x, y, z = cell
    return {near for d in (-1, 1) for near in ((x + d, y, z), (x, y + d, z), (x, y, z + d))}


def unreached(cells, sources):
    """The cells that no path through shared faces joins to a source."""
    left, front = cells - sources, list(sources)
    while front:
        found = neighbours(front.pop()) & left
        left -= found
        front += found
    return left


@release_only
class VoxelsExamples(Examples):
    space, options = "voxels", ("--attempts", 1)

    def test_tetrix_is_the_exclusive_or_table_and_casts_square_shadows(self):
        for n, options in ((6, ()), (3, ("--depth", 3))):
            [form] = self.forms("tetrix", *options, status="stopped")
            cells, square = cells_of(form, 2**n), set(product(range(2**n), repeat=2))
            self.assertEqual(len(form), 4**n)
            self.assertEqual(cells, {(x, y, x ^ y ^ (2**n - 1)) for x, y in square})
            for axis in range(3):
                self.assertEqual({cell[:axis] + cell[axis + 1:] for cell in cells}, square)

    def test_sponge_keeps_the_cells_that_never_have_two_middle_digits_in_base_four(self):
        for n, options in ((3, ()), (2, ("-D", "levels=2")), (1, ("-D", "levels=1"))):
            [form] = self.forms("sponge", *options)
            middles = [sum(1 << k for k in range(n) if i // 4**k % 4 in (1, 2))
                       for i in range(4**n)]
            kept = {(x, y, z) for (x, a), (y, b), (z, c) in product(enumerate(middles), repeat=3)
                    if not a & b | b & c | c & a}
            self.assertEqual(volume(labelled(form, "stone")), 1 / 2**n)
            self.assertEqual(cells_of(form, 4**n) ^ kept, set())

    def test_cherry_tree_has_exactly_its_blossoms_and_none_floats(self):
        for count, seeds, options in ((6000, 1, ()), (301, 4, ("-D", "blossoms=301"))):
            for form in self.forms("cherry-tree", *options, seeds=seeds):
                blossoms = cells_of(labelled(form, "blossom"), 8)
                wood = cells_of(labelled(form, "wood"), 8)
                self.assertEqual(len(blossoms), count)
                self.assertEqual(unreached(blossoms, wood), set())

    def test_hill_town_doubles_with_every_terrace(self):
        for terraces, seeds, options in ((7, 1, ()), (3, 2, ("-D", "terraces=3"))):
            for form in self.forms("hill-town", *options, seeds=seeds):
                vaults = labelled(form, "rock", "shade")
                self.assertEqual(volume(vaults), 24 * (8**terraces - 1) / 7)
                for edge in (2**n for n in range(terraces)):
                    ring = [cube for cube in form
                            if -4 * edge <= min(cube["at"][0], cube["at"][2]) < -2 * edge]
                    self.assertEqual(volume(labelled(ring, "rock", "shade")), 24 * edge**3)
                    plots = {tuple(low // edge for low in cube["at"])
                             for cube in labelled(ring, "wall", "leaf") if cube["at"][1] < 3 * edge}
                    self.assertEqual(plots, {(x, 2, z) for x, z in product(range(-4, 0), repeat=2)
                                             if min(x, z) < -2})

    def tower_heights(self, form):
        """The storeys under each roof, which must be solid stone. A parapet adds a quarter."""
        heights, stone, roofs = [], labelled(form, "stone"), labelled(form, "roof")
        for x, z in product((0, 10), (0, 6)):
            shaft = [cube for cube in stone
                     if x <= cube["at"][0] < x + 1 and z <= cube["at"][2] < z + 1]
            eaves = min(cube["at"][1] for cube in roofs
                        if abs(cube["at"][0] - x) < 2 and abs(cube["at"][2] - z) < 2)
            self.assertEqual(volume(shaft), eaves)
            heights.append(eaves - 1 / 4)
        return heights

    def test_castle_has_four_equal_towers_of_any_height_allowed(self):
        for allowed, seeds, options in (
                ({3, 4, 5, 6}, 24, ()),
                ({8, 9}, 8, ("-D", "lowest=8", "-D", "highest=9", "--select", "random"))):
            seen = set()
            for form in self.forms("castle", *options, seeds=seeds):
                heights = self.tower_heights(form)
                self.assertEqual(heights, heights[:1] * 4)
                seen.add(heights[0])
            self.assertEqual(seen, allowed)
