"""Random grammars, written out in each notation that `bcsg import` reads.

A grammar is a tree of choices, sequences, options and repetitions, whose short words are worked out
here from the tree. The imported grammar must have the same ones, and pass `check` in silence.
"""

import os
import random
import re
from xml.sax.saxutils import escape

from support import Case

COUNT = 40 * int(os.environ.get("BCSG_PROPERTY_SCALE", 1))
LONGEST = 4
TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|[^\s;]+')


def joined(heads, tails):
    return {head + tail for head in heads for tail in tails if len(head) + len(tail) <= LONGEST}


def words_of(node, known):
    kind, inside = node
    if kind == "terminal":
        return {(inside,)}
    if kind == "variable":
        return known.get(inside, set())
    if kind == "choice":
        return set().union(*(words_of(each, known) for each in inside))
    if kind == "sequence":
        words = {()}
        for each in inside:
            words = joined(words, words_of(each, known))
        return words
    once = words = words_of(inside, known)
    for _ in range(0 if kind == "?" else LONGEST):
        words = words | joined(words, once)
    return words if kind == "+" else words | {()}


def language(rules, start):
    known = {}
    while known != (grown := {name: words_of(side, known) for name, side in rules.items()}):
        known = grown
    return known[start]


def read_bcsg(text):
    """The rules and the start."""
    _, start, *statements = re.sub(r"(?m)^//.*\n", "", text).split(";\n")[:-1]
    rules = {}
    for statement in statements:
        name, _, *tokens = TOKEN.findall(statement)
        sides = [[]]
        for token in tokens:
            if token == "|":
                sides.append([])
            elif token[0] == '"':
                sides[-1].append(("terminal", re.sub(r"\\(.)", r"\1", token[1:-1])))
            elif token != "ε":
                sides[-1].append(("variable" if token[0].isupper() else "terminal", token))
        rules[name] = ("choice", [("sequence", side) for side in sides])
    return rules, start.split()[1]


def random_rules(chooser, names, terminals, depth=0):
    def item(depth):
        roll = chooser.random()
        if depth and roll < .35:
            kind = chooser.choice(["?", "*", "+", "choice"])
            return choice(depth - 1) if kind == "choice" else (kind, choice(depth - 1))
        return ("variable", chooser.choice(names)) if roll > .7 else ("terminal", chooser.choice(terminals))

    def choice(depth):
        return ("choice", [("sequence", [item(depth) for _ in range(chooser.choice([0, 1, 1, 2, 2, 3]))])
                           for _ in range(chooser.randint(1, 3))])

    names = names[:1] + chooser.sample(names[1:], chooser.randint(0, 3))
    terminals = chooser.sample(terminals, 3)
    return {name: choice(depth) for name in names}


def plain_sides(side):
    return [[text for _, text in sequence] for _, sequence in side[1]]


def textbook(chooser):
    rules = random_rules(chooser, ["S", "A", "B", "S'", "A₁", "B_2", "T′′"], list("ab01+*()[]#$"))
    arrow, empty = chooser.choice(["->", "→", "::=", "-->", "=>"]), chooser.choice(["ε", "λ", "ϵ", "Λ", "epsilon"])
    gap, lines = chooser.choice(["", " "]), ["// from a course"]
    for name, side in rules.items():
        # Digits that follow a subscript would lengthen it.
        sides = [gap.join(each + " " * (each[-1] in "₁2") for each in symbols) or empty
                 for symbols in plain_sides(side)]
        between = chooser.choice([" | ", "|", "\n   | ", " |\n  ", f"\n{name} {arrow} "])
        lines.append(f"{name} {arrow} {between.join(sides)}" + chooser.choice(["", "", "  // why"]))
    if not gap:
        lines.append("# symbols: letters")
    return rules, "\n".join(lines)


def bnf(chooser):
    rules = random_rules(chooser, ["<s>", "<if-part>", "<if part>", "<S>", "<2nd>", "<start>"],
                         ["if", "x", "+", ":=", "(", ")", "begin", "7"])
    return rules, "\n".join(f"{name} ::= " + " | ".join(" ".join(symbols) or "<empty>" for symbols in plain_sides(side))
                            for name, side in rules.items()) + "\n# notation: bnf"


def jflap(chooser):
    rules = random_rules(chooser, list("SABCZ"), list('ab01<&"( '))
    production = "<production><left>{}</left><right>{}</right></production>&#13;\n"
    productions = "".join(production.format(name, escape("".join(symbols)))
                          for name, side in rules.items() for symbols in plain_sides(side))
    return rules, f'<?xml version="1.0"?><structure>\n<type>grammar</type>{productions}</structure>'


def ebnf(chooser, names, rule, comma, operators):
    def written(node, is_inner=True):
        kind, inside = node
        if kind == "terminal":
            quote = chooser.choice([each for each in "\"'" if each not in inside])
            return quote + inside + quote
        if kind == "variable":
            return inside
        if kind == "sequence":
            return comma.join(map(written, inside)) or '""'
        if kind == "choice":
            text = " | ".join(map(written, inside))
            return f"({text})" if is_inner else text
        return operators[kind].replace("X", written(inside, False))

    rules = random_rules(chooser, names, ["a", "b", "if", "(", "|", "*", ";", ".", "'", '"', "\\", "A", "#", "ε"], 2)
    text = "\n".join(rule.format(name, written(side, False)) for name, side in rules.items())
    return rules, text + "\n" + rule.format("unused", '"+"')


def iso(chooser):
    return ebnf(chooser, ["syntax", "digit", "signed digit", "Term", "term"], "{} = {} ; (* why *)", ", ",
                {"?": "[X]", "*": "{X}", "+": "{X}-"})


def wirth(chooser):
    return ebnf(chooser, ["Syntax", "IfPart", "digit", "x"], "{} = {} .", " ",
                {"?": "[ X ]", "*": "{ X }", "+": "(X) {X}"})


def w3c(chooser):
    return ebnf(chooser, ["document", "S", "Name_char", "if-part"], "[1] {} ::= {} /* why */", " ",
                {"?": "(X)?", "*": "(X)*", "+": "(X)+"})


class ImportedLanguages(Case):
    def hold(self, notation):
        files, sizes = [], set()
        for seed in range(COUNT):
            rules, text = notation(random.Random(seed))
            start = next(iter(rules))
            if notation is not jflap:
                text += f"\n// start: {start}\n"
            done = self.bcsg("import", "-", stdin=text)
            expected = language(rules, start)
            self.assertEqual(language(*read_bcsg(done.out)), expected, f"\n{text}\n{done.out}")
            sizes.add(len(expected))
            if "the language is empty" not in done.err:
                files.append(self.write(f"{seed}.bcsg", done.out).name)
        self.assertEqual(self.bcsg("check", *files).err, "")
        self.assertGreater(len(sizes), 5)


for each in textbook, bnf, jflap, iso, wirth, w3c:
    setattr(ImportedLanguages, f"test_{each.__name__}", lambda self, notation=each: self.hold(notation))
