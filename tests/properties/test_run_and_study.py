"""In every space: whatever `run` gives, `member` accepts, and where `run` is blocked, `verify` says so."""

import json
import math
import re
from collections import Counter

from properties import naive, random_grid, random_lines, random_plane, random_voxels, voxels, word
from properties.agreement import for_seeds
from properties.spelling import spell
from support import Case

SEEDS = range(1, 9)


class RunAndStudy(Case):
    def hold_grammar(self, text, defines=()):
        """Returns how many seeds ended in each way."""
        def program(*words, **how):
            return self.execute("./program", *words, *defines, **how)

        self.bcsg("build", self.grammar_file(text), "-o", "program")
        seen = Counter()
        try:
            for seed in SEEDS:
                ran = program("run", "--seed", seed, "--attempts", 1, "--format", "json", status=(0, 3))
                status = ran.json_lines()[0]["status"] if ran.status == 0 else "blocked"
                seen[status] += 1
                if status == "complete":
                    program("member", self.write("form.json", ran.out), "--trace", "t.jsonl")
                    repeated = program("run", "--replay", "t.jsonl", "--format", "json")
                    self.assert_alike(repeated.json_lines()[0], ran.json_lines()[0])
            if seen["blocked"]:
                program("verify", "--trace", "t.jsonl", status=3)
                program("run", "--replay", "t.jsonl", "--format", "none", status=3)
        except AssertionError as error:
            raise AssertionError(f"{error}\nwith {defines}:\n{text}") from None
        return seen

    def assert_alike(self, one, other):
        def rounded(result):
            text = re.sub(r"-?\d+\.?\d*e?-?\d*(?=[],])", lambda number: f"{round(float(number[0]) + 1e-7, 5) + 0}",
                          json.dumps(result["form"]))
            return result["status"], sorted(map(str, json.loads(text)))
        self.assertEqual(rounded(one), rounded(other))

    def hold_first_of(self, candidates, random, spelling=spell):
        for grammar in candidates:
            results = [naive.sample(grammar, random) for _ in range(3)]
            if any(result.status == "complete" and result.steps >= 2 for result in results):
                return self.hold_grammar(*spelling(grammar, random))


@for_seeds(2)
class Grid(RunAndStudy):
    def hold(self, random):
        self.hold_first_of(random_grid.candidates(random, 4), random)


@for_seeds(2)
class Word(RunAndStudy):
    def hold(self, random):
        self.hold_first_of(word.candidates(random, 4, True), random)


@for_seeds(2)
class Plane(RunAndStudy):
    def hold(self, random):
        self.hold_first_of(random_plane.candidates(random, 4, True), random)


@for_seeds(2)
class Voxels(RunAndStudy):
    def hold(self, random):
        self.hold_first_of(random_voxels.candidates(random, 4), random, voxels.spell)


@for_seeds(3)
class FineNumbers(RunAndStudy):
    """Walks whose steps are far below seven digits, and which end or not by where they land."""

    def hold(self, random):
        unit = 10.0 ** -random.randint(8, 14)
        reading, moved = random.choice([("v", "A(v + {})"), ("x", "A(v)[{},0]"), ("size", "A(v)[scale(1 + {})]")])
        steps = [f"{moved.format(unit * n)} if {reading} < 1 + {unit * 6.5}" for n in random.sample(range(1, 5), 2)]
        seen = self.hold_grammar(f"""space plane; start A(1)[1,0];
            A(v) -> {" | ".join(steps)} | square if {reading} >= 1 + {unit * 6.5} and {reading} < 1 + {unit * 8.5};""")
        self.assertEqual(seen["complete"] + seen["blocked"], len(SEEDS))


@for_seeds(3)
class Lines(RunAndStudy):
    def hold(self, random):
        family = random_lines.Dice(random).family(random.randrange(100))
        text = random_lines.spell([family], random.choice([1, 1e-6, math.pi]))
        self.hold_grammar(text.replace("when chosen == 0", "when fired < 2 do fired += 1") + "\nbag fired;",
                          ["-D", f"turn={random.randrange(360)}"])
