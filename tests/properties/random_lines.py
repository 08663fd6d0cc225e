"""Random lines grammars. Compiling is dear, so one file holds many, and a param picks among them."""

import cmath
from dataclasses import dataclass

from properties.lines import (Form, Part, Rule, anchors_of, chain, corners_of, joined, key_of,
                              placed, polygon)

SIXTH = cmath.rect(1, cmath.pi / 3)
EVERYTHING = frozenset({"rotate", "mirror", "scale", "affine"})
UNDERS = [frozenset(words.split()) for words in (
    "", "mirror", "rotate", "scale", "rotate mirror", "rotate scale", "mirror scale",
    "rotate mirror scale")] + [EVERYTHING]
AVOIDS = ["", "", "", "present", "crossing", "crossing", "outside", "beyond"]


def marker(label, point):
    return [Part(label, (point,))]


def left_sides(u):
    """On the lattice of 1 and u."""
    return [
        polygon(0, 1, u), polygon(0, 1, 1 + u, u), polygon(0, 2, u), chain(0, 1), chain(1, 0, u),
        chain(0, 1) + chain(u, 1 + u), chain(0, 1) + chain(2, 3), chain(-1, 1) + chain(0, u),
        chain(-1, 1) + chain(-u, u), chain(u, 0, 1, 1 + u), chain(1, 2) + chain(u, 2 * u),
        chain(1, 2) + chain(u, 2 * u) + chain(2 + u, 1 + 2 * u),
        chain(0, 1) + chain(0, u) + chain(0, -1 - u), chain(0, 1, 1 + u) + chain(2 * u, 1 + 2 * u),
        marker("m", 0), marker("m", 0) + marker("m", 1), marker("m", 0) + marker("n", 1) + marker("m", u),
        marker("m", 0) + chain(0, 1), marker("n", u) + chain(0, 1), marker("m", 1 + u) + chain(1, 0, u),
        marker("m", 0) + marker("n", 1) + chain(0, u), marker("m", 0) + polygon(0, 1, u),
        [Part("face", (0, 1, u))], [Part("face", (0, 1, 1 + u, u))] + chain(0, 1),
        [Part("face", (0, 1, u))] + marker("n", 1 + u), [Part("face", (0, 1, u)), Part("face", (1, u, 1 + u))]]


@dataclass
class Family:
    start: list
    rules: list


class Dice:
    """With a `habit`, all rules are `adding` and erase nothing, or `replacing` and avoid nothing."""

    def __init__(self, random, habit=None):
        self.random, self.habit = random, habit
        self.u = random.choice([1j, SIXTH])

    def point(self, reach=1):
        return self.random.randint(-reach, reach + 1) + self.random.randint(-reach, reach + 1) * self.u

    def line(self, reach=1):
        start = self.point(reach)
        way = self.random.choice([1, self.u, self.u - 1]) * self.random.choice([-2, -1, 1, 2, 3])
        return chain(start, start + way)

    def copy(self, shape, under, reach):
        """Mostly where `under` allows."""
        allows = {word: self.random.random() < (.6 if word in under else .1) for word in sorted(EVERYTHING)}
        factor = self.u ** self.random.randrange(6) if allows["rotate"] else 1
        factor *= self.random.choice([2, .5]) if allows["scale"] else 1
        shift = self.point(reach)

        def place(z):
            z += z.imag / self.u.imag * allows["affine"]
            return shift + factor * (-z.conjugate() if allows["mirror"] else z)
        return placed(shape, place)

    def right_side(self, left, under):
        random, right = self.random, []
        for part in left[self.habit == "replacing":]:
            fate = 0 if self.habit == "adding" else random.random()
            if fate < .7:
                right.append(part)
            elif fate < .85 and part.label == "line":
                right += [part.cut(0, part.length / 4), part.cut(part.length / 2, part.length)]
        if random.random() < .2 and self.habit != "adding":
            corner = random.choice(corners_of(left))
            return right + [Part("move", (corner, corner + random.choice([1, -1, self.u, -self.u])))]
        for _ in range(random.randint(0, 2)):
            right += random.choice([self.line(), marker(random.choice("mn"), self.point()),
                                    self.copy(left, under, 1), self.copy(left, under, 1)])
        return right

    def rule(self, left, under):
        random = self.random
        left = placed(left, complex)
        while anchors_of(left, under, True) is None or (len(corners_of(left)) == 1 and "rotate" in under):
            under = random.choice(UNDERS)
        box = (-random.randint(0, 2), -random.randint(0, 2), random.randint(1, 3), random.randint(1, 3))
        avoid = "" if self.habit == "replacing" else random.choice(AVOIDS)
        rule = Rule(left, self.right_side(left, under), under, avoid, box, random.choice([None, None, None, 1, 2]))
        return self.rule(left, under) if self.habit == "replacing" and not rule.erased else rule

    def family(self, nth):
        """In turn, every left-hand side comes first under every `under`."""
        sides = left_sides(self.u)
        rules = [self.rule(sides[nth % len(sides)], UNDERS[nth % len(UNDERS)]),
                 self.rule(self.random.choice(sides), self.random.choice(UNDERS))]
        start = [part for rule in rules for _ in range(2) for part in self.copy(rule.left, rule.under, 1)]
        return Family(joined([], start + rules[0].left + self.line() + self.line()), rules)


def first_alike(rule, rules):
    """The rule in whose terms the sites of `rule` are given."""
    def is_alike(other):
        return other.under == rule.under and len(other.left) == len(rule.left) and any(
            key_of(placed(rule.left, place)) == key_of(other.left)
            for place in Form(other.left).embeddings(rule.left, rule.under))
    return next(filter(is_alike, rules))


def spell_shape(shape, unit):
    def spell(part):
        numbers = ", ".join(f"{point.real * unit!r},{point.imag * unit!r}" for point in part.points)
        return f"{part.label}({numbers})" if len(part.points) > 1 else f"{part.label}[{numbers}]"
    return " ".join(map(spell, shape))


def spell_rule(rule, family, unit):
    under = "affine" if "affine" in rule.under else ", ".join(sorted(rule.under)) or "translate"
    text = f"{spell_shape(rule.left, unit)} -> {spell_shape(rule.right, unit)}"
    text += f" under {under} when chosen == {family}"
    text += f" if depth <= {rule.deepest}" if rule.deepest is not None else ""
    text += f" avoid {rule.avoid}" if rule.avoid else ""
    if rule.avoid in ("outside", "beyond"):
        text += f"({', '.join(f'{shift} + {at * unit!r}' for shift, at in zip(('dx', 'dy') * 2, rule.box))})"
    return text + ";"


def spell(families, unit):
    """Everything is `unit` times as large. The start is also turned and shifted by params."""
    starts = [f"for i in 0..-abs(family - {nth}) {{ {spell_shape(family.start, unit)} }}"
              for nth, family in enumerate(families)]
    return "\n".join([
        "grammar watched; space lines; param family = 0, dx = 0, dy = 0, turn = 0; bag chosen = family;",
        "start {", *starts, "}[dx, dy, rotate(turn)];",
        *(spell_rule(rule, nth, unit) for nth, family in enumerate(families) for rule in family.rules)])
