"""The lines space, written from the manual with no thought for speed.

A point is a complex number. A shape is a list of parts, and its lines are the stretches that single
steps drew. Sites are searched for afresh each time, by trying all points of the form that could be
the images of a few points of the left-hand side. Coordinates should be about 1 in size.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, product

NEAR = 1e-6
NAMES = {}


def name_of(point):
    """The same for points that are near each other, wherever they round to."""
    cell = round(point.real / NEAR), round(point.imag / NEAR)
    if cell not in NAMES:
        around = ((cell[0] + i, cell[1] + k) for i in (-1, 0, 1) for k in (-1, 0, 1))
        NAMES[cell] = next((NAMES[other] for other in around if other in NAMES), len(NAMES))
    return NAMES[cell]


def cross(u, v):
    return u.real * v.imag - u.imag * v.real


def edges(corners):
    return list(zip(corners, [*corners[1:], corners[0]]))


@dataclass(frozen=True)
class Part:
    """A `line`, a `face`, a `move`, or with any other label a marker."""
    label: str
    points: tuple
    born: int = 0
    depth: int = 0

    @cached_property
    def key(self):
        names = [name_of(point) for point in self.points]
        if self.label == "move":
            return self.label, tuple(names)
        return self.label, frozenset(map(frozenset, edges(names)))

    @cached_property
    def length(self):
        return abs(self.points[1] - self.points[0])

    @cached_property
    def back(self):
        return self.length / (self.points[1] - self.points[0])

    def local(self, point):
        """How far along this line, and how far beside it."""
        return (point - self.points[0]) * self.back

    def has(self, point, margin=NEAR):
        at = self.local(point)
        return abs(at.imag) < NEAR and -margin < at.real < self.length + margin

    def interval(self, other):
        """Where another line lies along this one, or None if it is off it."""
        a, b = map(self.local, other.points)
        return sorted((a.real, b.real)) if abs(a.imag) < NEAR and abs(b.imag) < NEAR else None

    def overlaps(self, other, margin=NEAR):
        ends = self.interval(other)
        return ends is not None and ends[0] < self.length - margin and ends[1] > margin

    def cut(self, start, end):
        return replace(self, points=tuple(self.points[0] + at / self.back for at in (start, end)))

    def crossing(self, other):
        """Of the two endless lines, or None."""
        a, b = map(self.local, other.points)
        if abs(a.imag - b.imag) < NEAR * other.length:
            return None
        return other.points[0] + (other.points[1] - other.points[0]) * a.imag / (a.imag - b.imag)


def chain(*points):
    return [Part("line", pair) for pair in zip(points, points[1:])]


def polygon(*points):
    return chain(*points, points[0])


def lines_of(shape):
    return [part for part in shape if part.label == "line"]


def key_of(shape):
    return frozenset(part.key for part in shape)


def placed(shape, place):
    return [Part(part.label, tuple(map(place, part.points)), part.born, part.depth) for part in shape]


def without(shape, taken):
    for other in taken:
        rest = []
        for part in shape:
            if part.label == other.label == "line" and part.overlaps(other):
                low, high = part.interval(other)
                rest += [part.cut(start, end) for start, end in ((0, low), (high, part.length))
                         if end - start > NEAR]
            elif part.key != other.key:
                rest.append(part)
        shape = rest
    return shape


def joined(shape, added):
    for part in added:
        if part.label != "line" or part.length > NEAR:
            shape = shape + without([part], shape)
    return shape


def maximal(shape):
    found = []
    for line in lines_of(shape):
        for other in [other for other in found if line.overlaps(other, -NEAR)]:
            low, high = line.interval(other)
            line = line.cut(min(0, low), max(line.length, high))
            found.remove(other)
        found.append(line)
    return found + list({part.key: part for part in shape if part.label != "line"}.values())


def corners_of(shape):
    return list({name_of(point): point for part in shape for point in part.points}.values())


def diameter_of(shape):
    return max(abs(a - b) for a, b in product(corners_of(shape), repeat=2))


def hull_area(shape):
    corners = corners_of(shape)

    def is_side(a, b):
        side = Part("line", (a, b))
        return all(side.local(c).imag > NEAR or side.has(c) for c in corners)
    return sum(cross(a, b) for a, b in product(corners, repeat=2) if a != b and is_side(a, b)) / 2


# ---- Searching ----

def landmarks(shape):
    """By kind, the points that a map could be fixed by."""
    found = {"meeting": [], "crossing": [], "end": []}
    for part in shape:
        found.setdefault("end" if part.label == "line" else part.label, []).extend(part.points)
    for one, other in combinations(lines_of(shape), 2):
        at = one.crossing(other)
        if at is not None:
            found["crossing"].append(at)
            found["meeting"] += [at] if one.has(at) and other.has(at) else []
    return {kind: list({name_of(point): point for point in points}.values())
            for kind, points in found.items()}


def anchors_of(left, under, with_ends):
    """As many independent (kind, point) as fix the map, or None."""
    marks = landmarks(left)
    kinds = [*sorted(set(marks) - {"meeting", "crossing", "end"}), "meeting"]
    kinds += ["end", "crossing"] if with_ends else ["crossing"]
    turns_freely = "rotate" in under and not lines_of(left)
    needed = 3 if "affine" in under else 2 if "scale" in under or turns_freely else 1
    chosen = []
    for kind in kinds:
        for point in marks[kind]:
            ways = [point - other for _, other in chosen]
            if not ways or abs(ways[0] if len(ways) == 1 else cross(*ways)) > NEAR:
                chosen.append((kind, point))
            if len(chosen) == needed:
                return chosen
    return None


def linear_maps(left, under, form, ways, images):
    """Pairs (a, b), for z -> a z + b conj(z), that `under` allows and that take ways to images."""
    if "affine" in under:
        (u, v), (p, q) = ways, images
        area = u * v.conjugate() - v * u.conjugate()
        if abs(cross(p, q)) > NEAR * max(abs(p), abs(q)):
            yield (p * v.conjugate() - q * u.conjugate()) / area, (u * q - v * p) / area
        return
    for mirrors in (False, True)[:1 + ("mirror" in under)]:
        def flipped(way):
            return -way.conjugate() if mirrors else way
        if ways:
            factors = [images[0] / flipped(ways[0])]
        elif "rotate" in under:
            own = flipped(1 / lines_of(left)[0].back)
            factors = [sign / line.back / own for line in lines_of(form) for sign in (1, -1)]
        else:
            factors = [1 + 0j]
        for factor in factors:
            if (("scale" in under or abs(abs(factor) - 1) < NEAR)
                    and ("rotate" in under or abs(factor - abs(factor)) < NEAR)):
                yield (0, -factor) if mirrors else (factor, 0)


class Form:
    def __init__(self, stretches):
        self.stretches = stretches
        self.parts = maximal(stretches)
        self.lines = lines_of(self.parts)
        self.key = key_of(self.parts)
        self.lines_at = {}

    @cached_property
    def landmarks(self):
        return landmarks(self.parts)

    def through(self, point):
        name = name_of(point)
        if name not in self.lines_at:
            self.lines_at[name] = {i for i, line in enumerate(self.lines) if line.has(point)}
        return self.lines_at[name]

    def holds(self, part, place, is_pinned):
        if part.label == "line" and not self.through(place(part.points[0])) & self.through(place(part.points[1])):
            return False
        return (part.label == "line" and not is_pinned) or placed([part], place)[0].key in self.key

    def images_of(self, anchors, left):
        """Points on one line have images on one line."""
        found = [()]
        for nth, (kind, point) in enumerate(anchors):
            tied = [i for i in range(nth)
                    if any(line.has(point) and line.has(anchors[i][1]) for line in lines_of(left))]
            options = [(image, self.through(image)) for image in self.landmarks.get(kind, [])]
            found = [(*some, (image, lines)) for some in found for image, lines in options
                     if all(lines & some[i][1] for i in tied)
                     and all(abs(image - other) > NEAR for other, _ in some)]
        return [[image for image, _ in some] for some in found]

    def embeddings(self, left, under):
        """Every map, as a function, that puts `left` in the form."""
        is_pinned = anchors_of(left, under, False) is None
        anchors = anchors_of(left, under, is_pinned)
        origin = anchors[0][1]
        ways = [point - origin for _, point in anchors[1:]]
        for first, *others in self.images_of(anchors, left):
            for a, b in linear_maps(left, under, self.parts, ways, [p - first for p in others]):
                def place(z, a=a, b=b, first=first):
                    return first + a * (z - origin) + b * (z - origin).conjugate()
                if all(self.holds(part, place, is_pinned) for part in left):
                    yield place

    def age_of(self, site):
        """The latest step and the greatest depth among what lies under it."""
        under = [part for part in self.stretches for own in site if part.label == own.label
                 and (own.overlaps(part) if own.label == "line" else own.key == part.key)]
        return max(part.born for part in under), max(part.depth for part in under)

    def degree_of(self, site):
        return sum(len(self.through(corner)) for corner in corners_of(site))


# ---- Rules ----

def meets_box(a, b, box):
    low, high = 0, 1
    for start, end, least, most in (a.real, b.real, *box[::2]), (a.imag, b.imag, *box[1::2]):
        least, most = least - NEAR, most + NEAR
        if start != end:
            shares = sorted((at - start) / (end - start) for at in (least, most))
            low, high = max(low, shares[0]), min(high, shares[1])
        elif not least <= start <= most:
            return False
    return low <= high


@dataclass
class Rule:
    left: list
    right: list
    under: frozenset
    avoid: str = ""
    box: tuple = ()
    deepest: int | None = None

    def __post_init__(self):
        self.left, self.right = maximal(self.left), maximal(self.right)
        self.erased, self.added = without(self.left, self.right), without(self.right, self.left)

    def fire(self, form, place, born, depth):
        def fresh(parts):
            return [replace(part, born=born, depth=depth) for part in parts]
        added = placed(self.added, place)
        moves = {name_of(part.points[0]): part.points[1] for part in added if part.label == "move"}
        shape = joined(without(form.stretches, placed(self.erased, place)),
                       fresh(part for part in added if part.label != "move"))
        dragged = [part for part in (maximal(shape) if moves else [])
                   if any(name_of(point) in moves for point in part.points)]
        return Form(joined(without(shape, dragged),
                           fresh(placed(dragged, lambda point: moves.get(name_of(point), point)))))

    def is_avoided(self, form, place):
        added = placed(self.added, place)
        if self.avoid == "present":
            return any(any(map(part.overlaps, form.lines)) if part.label == "line"
                       else part.key in form.key for part in added)
        if self.avoid == "crossing":
            pairs = product(lines_of(added), lines_of(without(form.parts, placed(self.erased, place))))
            return any((at := one.crossing(other)) is not None and one.has(at, -NEAR)
                       and other.has(at, -NEAR) for one, other in pairs)
        outlines = [part.points[part.label == "move":] for part in added]
        if self.avoid == "outside":
            return not all(meets_box(p, p, self.box) for points in outlines for p in points)
        return self.avoid == "beyond" and bool(added) and not any(
            meets_box(a, b, self.box) for points in outlines for a, b in edges(points))

    def changes(self, form, place):
        if any(part.label == "move" for part in self.added):
            return bool(self.erased) or self.fire(form, place, 0, 0).key != form.key
        return (bool(self.erased) or not self.added
                or not all(form.holds(part, place, False) for part in self.added))

    def choices(self, form):
        """For each site's key, a map for each distinct result that may be chosen there."""
        results = {}
        for place in form.embeddings(self.left, self.under):
            site = placed(self.left, place)
            results.setdefault(key_of(site), {})[key_of(placed(self.right, place))] = place
        found = {}
        for key, places in results.items():
            allowed = [place for place in places.values()
                       if self.changes(form, place) and not (self.avoid and self.is_avoided(form, place))]
            if allowed and (self.deepest is None
                            or form.age_of(placed(self.left, allowed[0]))[1] <= self.deepest):
                found[key] = allowed
        return found
