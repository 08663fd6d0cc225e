"""The plane space of the naive interpreter. A form is a tuple of symbols, copied whole at every
step. A right-hand side, and the start, is a tuple of Item, Group and Loop. A placement is a tuple
of adjustments, each (name, operand, ...), and ("counter", i) in an expression reads the bag.
Matrices are SVG's, and HSL is Python's colorsys."""

import colorsys
import functools
import math
from typing import NamedTuple

from properties.model import evaluate, is_variable

NAME = "plane"
SELECTORS = ("leftmost", "random", "oldest", "newest", "balanced", "largest", "smallest")
IDENTITY = (1, 0, 0, 1, 0, 0)
DRAWN = "leaf"


class Item(NamedTuple):
    label: str
    arguments: tuple = ()
    placement: tuple = ()


class Group(NamedTuple):
    body: tuple
    placement: tuple


class Loop(NamedTuple):
    name: str
    first: object
    last: object
    body: tuple


class Fill(NamedTuple):
    """Kept in HSL, so that a grey remembers its hue. All run from 0 to 1."""
    hue: float = 0
    lightness: float = 0
    saturation: float = 0
    alpha: float = 1

    def rgba(self):
        return (*colorsys.hls_to_rgb(*self[:3]), self.alpha)


class Symbol(NamedTuple):
    label: str
    arguments: tuple
    frame: tuple
    fill: Fill
    depth: int
    born: tuple = ()

    @property
    def size(self):
        """Rounded, so that sizes which are equal on paper tie."""
        size = frame_size(self.frame)
        return size and 2 ** round(math.log2(size), 9)


class Channels(tuple):
    """A colour's four bytes. Each may be out by one, since halves can round either way."""

    def __eq__(self, other):
        return all(abs(a - b) <= 1 for a, b in zip(self, other))

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return 0


def frame_size(frame):
    a, b, c, d, _, _ = frame
    return math.sqrt(abs(a * d - b * c))


def product(outer, inner):
    a, b, c, d, e, f = outer
    g, h, i, j, k, m = inner
    return (a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j,
            a * k + c * m + e, b * k + d * m + f)


def translate(x, y):
    return (1, 0, 0, 1, x, y)


def rotate(angle, x=0, y=0):
    cos, sin = (round(wave(math.radians(angle % 360)), 15) for wave in (math.cos, math.sin))
    return product(product(translate(x, y), (cos, sin, -sin, cos, 0, 0)), translate(-x, -y))


def scale(x, y=None):
    return (x, 0, 0, x if y is None else y, 0, 0)


GEOMETRY = {
    "translate": translate, "rotate": rotate, "scale": scale,
    "skew": lambda x, y: (1, math.tan(math.radians(y)), math.tan(math.radians(x)), 1, 0, 0),
    "mirror": lambda angle: product(rotate(2 * angle), scale(1, -1)),
    "box": lambda x0, y0, x1, y1: product(translate(x0, y0), scale(x1 - x0, y1 - y0)),
}


def read_colour(text):
    return [byte / 255 for byte in bytes.fromhex(f"{text}ff"[1:9])]


def fill_of(red, green, blue, alpha):
    return Fill(*colorsys.rgb_to_hls(red, green, blue), alpha)


def clamp(value):
    return min(max(value, 0), 1)


STYLE = {
    "fill": lambda _, colour: fill_of(*colour),
    "hue": lambda fill, degrees: fill._replace(hue=(fill.hue + degrees / 360) % 1),
    "saturation": lambda fill, change: fill._replace(saturation=clamp(fill.saturation + change)),
    "lightness": lambda fill, change: fill._replace(lightness=clamp(fill.lightness + change)),
    "alpha": lambda fill, factor: fill._replace(alpha=clamp(fill.alpha * factor)),
    "mix": lambda fill, colour, share: fill_of(
        *(own + (other - own) * share for own, other in zip(fill.rgba(), colour))),
}


def adjust(frame, fill, placement, names):
    for name, *operands in placement:
        values = [read_colour(operand) if str(operand).startswith("#") else evaluate(operand, names)
                  for operand in operands]
        if name in GEOMETRY:
            frame = product(frame, GEOMETRY[name](*values))
        else:
            fill = STYLE[name](fill, *values)
    return frame, fill


def expand(pieces, frame, fill, depth, names):
    for piece in pieces:
        if isinstance(piece, Loop):
            for turn in range(evaluate(piece.first, names), evaluate(piece.last, names) + 1):
                yield from expand(piece.body, frame, fill, depth, {**names, piece.name: turn})
            continue
        pose = adjust(frame, fill, piece.placement, names)
        if isinstance(piece, Group):
            yield from expand(piece.body, *pose, depth, names)
        else:
            arguments = tuple(evaluate(argument, names) for argument in piece.arguments)
            yield Symbol(piece.label, arguments, *pose, depth)


def number_variables(symbols, step):
    numbered = []
    for symbol in symbols:
        born = (step, len(sites(numbered))) if is_variable(symbol.label) else ()
        numbered.append(symbol._replace(born=born))
    return tuple(numbered)


def start(grammar):
    return number_variables(expand(grammar.start, IDENTITY, Fill(), 0, {}), 0)


def sites(form):
    return [symbol for symbol in form if symbol.born]


def has_variables(form):
    return bool(sites(form))


def known(site, rule):
    return {"x": site.frame[4], "y": site.frame[5], "size": frame_size(site.frame),
            "depth": site.depth, **dict(zip(rule.parameters, site.arguments))}


def orientations(grammar, form, site, rule):
    if rule.left == site.label:
        if rule.condition is None or evaluate(rule.condition, known(site, rule)):
            yield 0


def fire(grammar, form, choice, step):
    site, at = choice.site, form.index(choice.site)
    names = {**known(site, choice.rule), "counter": choice.bag.__getitem__}
    children = expand(choice.rule.right, site.frame, site.fill, site.depth + 1, names)
    return form[:at] + number_variables(children, step) + form[at + 1:]


def place(site):
    """A site as a trace gives it."""
    return list(site.born)


def rounded(numbers):
    """To five places. The shift keeps round numbers off the borders."""
    return tuple(round(number + math.pi * 1e-7, 5) for number in numbers)


def items(form):
    return tuple((symbol.label, rounded(symbol.arguments), rounded(symbol.frame),
                  Channels(round(255 * part) for part in symbol.fill.rgba())) for symbol in form)


@functools.lru_cache(4096)
def read_item(label, arguments, matrix, fill):
    return label, rounded(arguments), rounded(matrix), Channels(bytes.fromhex(fill[1:]))


def read_items(json_form):
    return tuple(read_item(item["label"], tuple(item.get("args", ())), tuple(item["matrix"]),
                           item["fill"]) for item in json_form)


def spell_items(pieces, speller, in_start):
    """Some groups become figures, which see the arguments and loop variables around them."""
    random = speller.random
    if in_start:
        speller.declarations.append(f"draw {DRAWN} = circle[scale(2), fill(green)]")

    def listed(expressions):
        return ", ".join(map(speller.expression, expressions))

    def placed(text, placement):
        parts = [f"{name}({listed(operands)})" for name, *operands in placement]
        if placement and placement[0][0] == "translate" and random.random() < 0.7:
            parts[0] = listed(placement[0][1:])
        return f"{text}[{', '.join(parts)}]" if parts else text

    def spelled(piece):
        if isinstance(piece, Item):
            arguments = f"({listed(piece.arguments)})" if piece.arguments else ""
            return placed(piece.label + arguments, piece.placement)
        body = spell_items(piece.body, speller, False)
        if isinstance(piece, Group):
            wrap = random.choice([speller.figure, "{{ {} }}".format])
            return placed(wrap(body), piece.placement)
        first, last = map(speller.expression, (piece.first, piece.last))
        return f"for {piece.name} in {first} .. {last} {{ {body} }}"

    return random.choice([" ", ", "]).join(map(spelled, pieces))
