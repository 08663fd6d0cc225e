"""Prints a model as .bcsg text, choosing at random among the ways to say the same thing.

A number may become a const, a sum or a param, and a param may get a wrong default that -D puts
right. Bounds and changes take either spelling, and declarations land anywhere among the rules.
"""

import math

from properties.model import OPERATORS


class Speller:
    def __init__(self, grammar, random):
        self.grammar = grammar
        self.random = random
        self.declarations = []
        self.options = []
        self.names_made = 0
        self.counter_prefix = random.choice(["b", "count", "count"])

    def fresh(self, prefix):
        self.names_made += 1
        return f"{prefix}{self.names_made}"

    def declare(self, keyword, text):
        name = self.fresh(f"{keyword}_")
        self.declarations.append(f"{keyword} {name} = {text}")
        return name

    def figure(self, items):
        return self.declare("figure", items)

    def constant(self, value):
        roll = self.random.random()
        if roll < 0.05:
            return self.declare("const", value)
        return f"({value * 2} / 2)" if roll < 0.08 else str(value)

    def number(self, value):
        """For the places where a param may stand."""
        roll = self.random.random()
        if math.isinf(value) or roll > 0.2:
            return str(value) if math.isinf(value) else self.constant(value)
        if roll < 0.05:
            return f"{self.declare('param', value - 1)} + 1"
        name = self.declare("param", value + 1)
        self.options += ["-D", f"{name}={value}"]
        return name

    def counter(self, index):
        return f"{self.counter_prefix}{index + 1}"

    def vector(self, values):
        if len(set(values)) == 1 and (len(values) == 1 or self.random.random() < 0.7):
            return self.number(values[0])
        return f"({', '.join(map(self.number, values))})"

    def bound(self, bound):
        name, strict = self.counter(bound.counter), self.random.randint(0, 1)
        if bound.low == bound.high:
            return f"{name} == {self.number(bound.low)}"
        if bound.low == -math.inf:
            return f"{name} {['<=', '<'][strict]} {self.number(bound.high + strict)}"
        if bound.high == math.inf:
            return f"{name} {['>=', '>'][strict]} {self.number(bound.low - strict)}"
        if strict:
            return f"{name} > {self.number(bound.low - 1)}, {name} < {self.number(bound.high + 1)}"
        return f"{name} in {self.number(bound.low)} .. {self.number(bound.high)}"

    def bounds(self, bounds):
        return self.random.choice([", ", " and "]).join(map(self.bound, bounds))

    def change(self, change):
        counter, amount = change
        sign = self.random.choice([1, -1])
        return f"{self.counter(counter)} {'+=' if sign > 0 else '-='} {self.number(sign * amount)}"

    def bag_clauses(self, rule):
        size = len(self.grammar.bag)
        if size and self.random.random() < 0.3:
            low, high, delta = [-math.inf] * size, [math.inf] * size, [0] * size
            for bound in rule.bounds:
                low[bound.counter], high[bound.counter] = bound.low, bound.high
            for counter, amount in rule.changes:
                delta[counter] += amount
            return [f"bag ({self.vector(low)}, {self.vector(high)}; {self.vector(delta)})"]
        when = [f"when {self.bounds(rule.bounds)}"] if rule.bounds else []
        return when + ([f"do {', '.join(map(self.change, rule.changes))}"] if rule.changes else [])

    def expression(self, expression):
        if not isinstance(expression, tuple):
            return expression if isinstance(expression, str) else f"({self.number(expression)})"
        name, *operands = expression
        if name == "counter":
            return self.counter(*operands)
        if name not in OPERATORS:
            return f"{name}({', '.join(map(str, operands))})"
        first, *second = map(self.expression, operands)
        return f"({first} {name} {second[0]})" if second else f"({name}({first}))"

    def avoid(self, avoids):
        return "avoid " + ", ".join(
            f"{name}({', '.join(map(self.number, box))})" if box else name for name, *box in avoids)

    def rule(self, rule):
        clauses = self.bag_clauses(rule)
        if isinstance(rule.weight, tuple):
            clauses.append(f"weight {self.expression(rule.weight)}")
        elif rule.weight != 1:
            clauses.append(f"weight {self.number(rule.weight)}")
        if rule.condition:
            clauses.append(f"if {self.expression(rule.condition)}")
        if rule.under is not None:
            clauses.append(f"under {', '.join(rule.under) or 'translate'}")
        if rule.avoid:
            clauses.append(self.avoid(rule.avoid))
        self.random.shuffle(clauses)
        right = self.grammar.space.spell_items(rule.right, self, False) or self.random.choice("ε ")
        left = f"{rule.left}({', '.join(rule.parameters)})" if rule.parameters else rule.left
        return " ".join([f"{rule.name}: {left} -> {right}", *clauses])

    def bag(self):
        values = self.grammar.bag
        if self.counter_prefix == "b":
            return f"bag = ({', '.join(map(self.number, values))})"
        return "bag " + ", ".join(self.counter(index) + (f" = {self.number(value)}" if value else "")
                                  for index, value in enumerate(values))

    def settings(self):
        grammar = self.grammar
        yield f"space {grammar.space.NAME}"
        yield f"start {grammar.space.spell_items(grammar.start, self, True)}"
        yield f"select {grammar.select}"
        if grammar.bag:
            yield self.bag()
        if grammar.under:
            yield f"under {', '.join(grammar.under)}"
        if grammar.avoid:
            yield self.avoid(grammar.avoid)
        if grammar.accept:
            yield f"accept {self.bounds(grammar.accept)}"
        for kind, limit in ("steps", grammar.stop_steps), ("depth", grammar.stop_depth):
            if limit < math.inf:
                yield f"stop {kind} {self.number(limit)}"
        if grammar.stop_size:
            yield f"stop size {self.number(grammar.stop_size)}"


def spell(grammar, random):
    """The grammar's text, and the options that it has to be run with."""
    speller = Speller(grammar, random)
    statements = [speller.rule(rule) for rule in grammar.rules]
    for statement in list(speller.settings()) + speller.declarations:
        statements.insert(random.randint(0, len(statements)), statement)
    return "".join(f"{statement};\n" for statement in statements), speller.options
