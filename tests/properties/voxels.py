"""The voxels space of the naive interpreter. There is no tree: a form is a frozenset of cubes that
do not overlap, searched from end to end for every question, and merged only when it is listed.

A start is a tuple of (label, x, y, z, edge). A rule's `right` is a `Sides`, which also holds its
context. All numbers are small multiples of powers of two, so floats are exact.
"""

import functools
import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from properties import model, spelling
from properties.model import evaluate, is_variable

NAME = "voxels"
SELECTORS = ("random", "oldest", "newest", "balanced", "largest", "smallest")
# In the order that traces number orientations in.
AXES = ("xyz", "yzx", "zxy", "xzy", "zyx", "yxz")


class Cube(NamedTuple):
    label: str
    x: float
    y: float
    z: float
    size: float
    depth: int = 0
    born: tuple = ()


@dataclass(frozen=True)
class Sides:
    context: tuple
    cubes: tuple


@dataclass(frozen=True)
class Grammar(model.Grammar):
    merge: tuple = ()


def overlapping(cubes, x, y, z, size):
    return [c for c in cubes if c.x < x + size and x < c.x + c.size and c.y < y + size
            and y < c.y + c.size and c.z < z + size and z < c.z + c.size]


found_at = functools.lru_cache(4096)(overlapping)


def eighths(cube):
    half = cube.size / 2
    return [Cube(cube.label, cube.x + i, cube.y + j, cube.z + k, half)
            for i, j, k in itertools.product((0, half), repeat=3)]


def subtract(cubes, place):
    """Cubes on their lattices overlap only where one lies in the other."""
    cubes = set(cubes)
    while hit := overlapping(cubes, *place):
        for cube in hit:
            cubes.remove(cube)
            if cube.size > place[3] and not is_variable(cube.label):
                cubes.update(eighths(cube))
    return cubes


def families(cubes):
    """Each eight siblings of one label, with the cube that they fill."""
    found = defaultdict(list)
    for cube in cubes:
        size = 2 * cube.size
        found[Cube(cube.label, *(at // size * size for at in cube[1:4]), size)].append(cube)
    return [(whole, parts) for whole, parts in found.items() if len(parts) == 8]


def merge_variables(grammar, cubes, step, order):
    while ready := families(cube for cube in cubes if cube.label in grammar.merge):
        whole, parts = min(ready, key=lambda family: min(
            part.born for part in family[1] if part.born[0] == step))
        cubes = cubes - set(parts) | {
            whole._replace(depth=max(part.depth for part in parts), born=(step, order))}
        order += 1
    return cubes


def write(grammar, cubes, written, depth, step):
    for order, (label, *place) in enumerate(written):
        cubes = subtract(cubes, place)
        cubes.add(Cube(label, *place, depth, (step, order)) if is_variable(label)
                  else Cube(label, *place))
    return frozenset(merge_variables(grammar, set(cubes), step, len(written)))


def turns(under):
    """Signed permutations, as (axes, signs). Those that mirror have a determinant of -1."""
    for axes, backwards in itertools.product(AXES, itertools.product((1, -1), repeat=3)):
        signs = backwards[::-1]
        swaps = sum(a > b for a, b in itertools.combinations(axes, 2))
        if "mirror" in under or math.prod(signs) * (-1) ** swaps == 1:
            if "rotate" in under or (axes, signs[1:]) == ("xyz", (1, 1)):
                yield axes, signs


def turn(cubes, axes, signs):
    """Moves each cube's centre about the variable's."""
    turned = []
    for label, *corner, size in cubes:
        centre = {axis: at + size / 2 - 0.5 for axis, at in zip("xyz", corner)}
        turned.append((label, *(sign * centre[axis] + 0.5 - size / 2
                                for axis, sign in zip(axes, signs)), size))
    return tuple(turned)


def lasting(cubes):
    """Those that no later one replaces whole."""
    cubes = [Cube(*cube) for cube in cubes]
    return frozenset(cube for at, cube in enumerate(cubes) if all(
        later.size < cube.size for later in overlapping(cubes[at + 1:], *cube[1:5])))


@functools.cache
def variants(sides, under):
    distinct = {}
    for how in turns(under):
        context, cubes = turn(sides.context, *how), turn(sides.cubes, *how)
        distinct.setdefault((frozenset(context), lasting(cubes)), Sides(context, cubes))
    return list(distinct.values())


def under_of(grammar, rule):
    return (grammar.under or ("scale",)) if rule.under is None else rule.under


def placed(cubes, site):
    return [(label, site.x + x * site.size, site.y + y * site.size, site.z + z * site.size,
             size * site.size) for label, x, y, z, size in cubes]


def is_there(form, label, *place):
    return sum(min(cube.size, place[3]) ** 3
               for cube in found_at(form, *place) if cube.label == label) == place[3] ** 3


def without_left(form, site, context):
    rest = form - {site}
    for _, *place in context:
        rest = subtract(rest, place)
    return frozenset(rest)


def forbids(avoid, form, site, context, written):
    name, *box = avoid
    if name == "present":
        rest = without_left(form, site, context) if context else form
        return any(cube != site for _, *place in written for cube in found_at(rest, *place))
    shared = [math.prod(max(0, min(at + size, high) - max(at, low))
                        for at, low, high in zip(corner, box[:3], box[3:])) / size ** 3
              for _, *corner, size in written]
    return bool(written) and (min(shared) < 1 if name == "outside" else max(shared) == 0)


def orientations(grammar, form, site, rule):
    under = under_of(grammar, rule)
    if rule.left != site.label or (site.size != 1 and "scale" not in under):
        return
    if rule.condition and not evaluate(rule.condition, site._asdict()):
        return
    for number, sides in enumerate(variants(rule.right, under)):
        context = placed(sides.context, site)
        if all(is_there(form, *cube) for cube in context) and not any(
                forbids(avoid, form, site, context, placed(sides.cubes, site))
                for avoid in grammar.avoid + rule.avoid):
            yield number


def fire(grammar, form, choice, step):
    site = choice.site
    sides = variants(choice.rule.right, under_of(grammar, choice.rule))[choice.orientation]
    rest = without_left(form, site, placed(sides.context, site))
    return write(grammar, rest, placed(sides.cubes, site), site.depth + 1, step)


def start(grammar):
    return write(grammar, (), grammar.start, 0, 0)


def sites(form):
    return sorted(cube for cube in form if is_variable(cube.label))


def has_variables(form):
    return bool(sites(form))


def place(site):
    """A site as a trace gives it."""
    return list(site[1:5])


def items(form):
    cubes = set(form)
    while ready := families(cube for cube in cubes if not is_variable(cube.label)):
        for whole, parts in ready:
            cubes = cubes - set(parts) | {whole}
    return tuple(sorted(cube[:5] for cube in cubes))


def read_items(json_form):
    return tuple(sorted((item["label"], *item["at"], item["size"]) for item in json_form))


def spell_cubes(cubes, random, number):
    parts = []
    for label, *corner, size in cubes:
        if random.random() < 0.3:
            parts.append(f"{label}[scale({number(size)}), "
                         f"translate({', '.join(number(at / size) for at in corner)})]")
        else:
            scale = [f"scale({number(size)})"] if size != 1 else []
            parts.append(f"{label}[{', '.join([*map(number, corner), *scale])}]")
    return " ".join(parts)


def spell_items(cubes, speller, in_start):
    if in_start:
        return spell_cubes(cubes, speller.random, speller.number)
    return spell_cubes(cubes.cubes, speller.random, speller.constant)


def spell(grammar, random):
    """As spelling.spell, with each context beside its variable, and `merge`."""
    text, options = spelling.spell(replace(grammar, rules=tuple(
        replace(rule, left=f"{rule.left} {spell_cubes(rule.right.context, random, str)}")
        for rule in grammar.rules)), random)
    return text + "".join(f"merge {label};\n" for label in grammar.merge), options
