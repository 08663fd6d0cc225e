"""Grammars that nobody meant to write: those of the project, with a few tokens changed."""

import re

from support import ROOT

TOKEN = re.compile(r'"[^"\n]*"|#\w+|\d*\.?\d+(?:e-?\d+)?|\w+|->|\.\.|[-+<>=!]=|\S')
NUMBERS = ("0", "1", "2", "-1", ".5", "64", "1e-9", "1e-300", "1e9", "1e18", "1e308", "inf", "2147483647",
           "4294967296", "9223372036854775807", "depth", "x", "size", "rand(0,1)", "(1/3)", "(1 < 2)")
CLAUSES = ("if 0", "if 1", "if x == x", "if not depth", "if x and 2", "if not not y < 1", "weight 2", "weight 1 + depth",
           "under rotate", "under mirror", "under translate", "under scale", "under affine", "avoid present",
           "avoid crossing", "| ε")
STATEMENTS = ("select newest;", "select oldest;", "select balanced;", "select largest;", "select degree;",
              "stop steps 0;", "stop depth 2;", "stop size .1;", "param unused = 1;", "bag idle;", "under mirror;")
FAMILIES = [family.split() for family in (
    "== < <= > >=", "+ - * / % ^", "+= -=", "and or", "const param", "square circle triangle", "fill stroke",
    "rotate mirror scale hue alpha width", "line polygon face", "outside beyond", "steps depth size")]
ORIGINALS = [TOKEN.findall(re.sub(r"//.*|(?s:/\*.*?\*/)", "", path.read_text()))
             for top in ("grammars", "tests/cases", "tests/embed", "tests/language")
             for path in sorted((ROOT / top).rglob("*.bcsg")) if path.parent.name not in ("errors", "slips")]


def mutate(tokens, random):
    at = random.randrange(len(tokens))
    token = tokens[at]
    family = next((family for family in FAMILIES if token in family), None)
    if family:
        tokens[at] = random.choice(family)
    elif re.match(r"\.?\d", token):
        tokens[at] = random.choice(NUMBERS)
    elif token == ";" and random.random() < 0.3:
        first = max((index for index in range(at) if tokens[index] == ";"), default=0)
        del tokens[first:at]
    elif token == ";":
        tokens[at] = random.choice([f"{random.choice(CLAUSES)} ;", f"; {random.choice(STATEMENTS)}"])
    elif token[0].isalpha():
        kin = [other for other in tokens if other[0].isalpha() and other[0].isupper() == token[0].isupper()]
        tokens[at] = random.choice(kin)


def mutant(random):
    tokens = list(random.choice(ORIGINALS))
    for _ in range(random.randint(2, 6)):
        mutate(tokens, random)
    return " ".join(tokens).replace("; ", ";\n")
