"""The grid space of the naive interpreter. A form is a frozenset of marks, searched from end to end
for every question. A right-hand side, and the start, is a tuple of (label, dx, dy)."""

import functools
from typing import NamedTuple

from properties.model import evaluate, is_variable

NAME = "grid"
SELECTORS = ("random", "oldest", "newest", "balanced", "largest", "smallest")
PROBES = ("empty", "has")


class Mark(NamedTuple):
    label: str
    x: int
    y: int
    depth: int = 0
    born: tuple = ()
    size: int = 1


def turn(x, y, mirrored, quarters):
    if mirrored:
        x = -x
    for _ in range(quarters):
        x, y = -y, x
    return x, y


def turn_condition(expression, *how):
    if not isinstance(expression, tuple):
        return expression
    if expression[0] in PROBES:
        return expression[:-2] + turn(*expression[-2:], *how)
    return tuple(turn_condition(part, *how) for part in expression)


@functools.cache
def variants(rule, grammar_under):
    """The rule's distinct (cells, condition), in the order that traces number them."""
    under = grammar_under if rule.under is None else rule.under
    distinct = {}
    for mirrored in range(2 if "mirror" in under else 1):
        for quarters in range(4 if "rotate" in under else 1):
            cells = tuple((label, *turn(x, y, mirrored, quarters)) for label, x, y in rule.right)
            condition = turn_condition(rule.condition, mirrored, quarters)
            distinct.setdefault((frozenset(cells), condition), (cells, condition))
    return list(distinct.values())


def labels_at(form, x, y):
    return {mark.label for mark in form if (mark.x, mark.y) == (x, y)}


def forbids(avoid, form, site, written):
    name, *box = avoid
    if name == "present":
        return any(labels_at(form, *cell) for cell in written if cell != (site.x, site.y))
    inside = [box[0] <= x <= box[2] and box[1] <= y <= box[3] for x, y in written]
    # A rule that writes nothing passes both kinds of box.
    return bool(written) and not {"outside": all, "beyond": any}[name](inside)


def write(form, cells, x, y, depth, step):
    marks = {mark[:3]: mark for mark in form}
    for order, (label, dx, dy) in enumerate(cells):
        key = (label, x + dx, y + dy)
        marks.setdefault(key, Mark(*key, depth, (step, order)) if is_variable(label) else Mark(*key))
    return frozenset(marks.values())


def start(grammar):
    return write((), grammar.start, 0, 0, 0, 0)


def sites(form):
    return sorted(mark for mark in form if is_variable(mark.label))


def has_variables(form):
    return bool(sites(form))


def orientations(grammar, form, site, rule):
    """Those in which the rule's `if` holds at the site and no `avoid` forbids it."""
    if rule.left != site.label:
        return
    known = {
        "x": site.x, "y": site.y, "depth": site.depth, "size": site.size,
        "empty": lambda dx, dy: not labels_at(form, site.x + dx, site.y + dy),
        "has": lambda label, dx, dy: label in labels_at(form, site.x + dx, site.y + dy),
    }
    for number, (cells, condition) in enumerate(variants(rule, grammar.under)):
        written = [(site.x + dx, site.y + dy) for _, dx, dy in cells]
        avoided = any(forbids(avoid, form, site, written) for avoid in grammar.avoid + rule.avoid)
        if not avoided and (condition is None or evaluate(condition, known)):
            yield number


def fire(grammar, form, choice, step):
    site = choice.site
    cells, _ = variants(choice.rule, grammar.under)[choice.orientation]
    return write(form - {site}, cells, site.x, site.y, site.depth + 1, step)


def place(site):
    """A site as a trace gives it."""
    return [site.x, site.y]


def items(form):
    return tuple(sorted(mark[:3] for mark in form))


def read_items(json_form):
    return tuple(sorted((item["label"], *item["at"]) for item in json_form))


def spell_items(cells, speller, in_start):
    """The cells in their order, with `for` over runs, and figures and groups over stretches."""
    random = speller.random
    number = speller.number if in_start else speller.constant

    def placed(text, x, y):
        if (x, y) == (0, 0) and random.random() < 0.8:
            return text
        return random.choice(["{}[{},{}]"] * 5 + ["{}[translate({},{})]"]).format(
            text, number(x), number(y))

    parts, first = [], 0
    while first < len(cells):
        label, x, y = cells[first]
        count = 1
        while cells[first + count:first + count + 1] == ((label, x + count, y),):
            count += 1
        if count > 1 and random.random() < 0.8:
            name = speller.fresh("i")
            parts.append(f"for {name} in {number(x)} .. {number(x + count - 1)} "
                         f"{{ {label}[{name},{y}] }}")
        elif random.random() < 0.2:
            count = random.randint(1, len(cells) - first)
            shifted = tuple((name, a - x, b - y) for name, a, b in cells[first:first + count])
            inner = spell_items(shifted, speller, False)
            parts.append(placed(random.choice([speller.figure, "{{ {} }}".format])(inner), x, y))
        else:
            count = 1
            parts.append(placed(label, x, y))
        first += count
    return random.choice([" ", ", "]).join(parts)
