"""Writes the first inputs of each fuzzer, and a dictionary: python3 corpus.py BCSG FOLDER"""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SPACES = ("grid", "word", "plane", "lines", "voxels")
BCSG, FOLDER = sys.argv[1], Path(sys.argv[2])


def keep(fuzzer, inputs):
    (FOLDER / fuzzer).mkdir(parents=True, exist_ok=True)
    for number, content in enumerate(inputs):
        (FOLDER / fuzzer / f"first-{number}").write_bytes(content)


def results(*options):
    """Of each space that has such a result, after the byte that picks the space."""
    for number, space in enumerate(SPACES):
        for seed in "123":
            grammar = ROOT / "tests" / "embed" / f"{space}-case.bcsg"
            done = subprocess.run([BCSG, "run", grammar, "--seed", seed, "-Dn=3", "-Dleast=0", *options],
                                  capture_output=True, cwd=FOLDER)
            if done.returncode == 0:
                yield bytes([number]) + (done.stdout or (FOLDER / "trace.jsonl").read_bytes())


grammars = [path.read_bytes() for top in ("grammars", "tests") for path in sorted((ROOT / top).rglob("*.bcsg"))]
keep("grammar", grammars + [grammars[0].decode().encode("utf-16")])
keep("path", [data for text in grammars for data in re.findall(rb'path\("([^"]*)"', text)]
     + [b"m1,2h3v-4.5e1c1 2 3 4 5 6s1 2 3 4q1 2 3 4t5 6a2 3 45 01.5.5zM0 0A1 1 0 1 0 1 1"])
rules = "\n".join(re.findall(r"echo '(.*)'", (ROOT / "docs" / "import.md").read_text()))
keep("import", [rules.encode(), f"Listing 2\n{rules}\n3. (“é”, (−1,0)) → ε (-inf, +∞; 0) # why".encode(),
                *(path.read_bytes() for path in sorted((ROOT / "tests" / "fuzz" / "import_samples").iterdir()))])
keep("form", [*results("--format=json"), *results("--format=text")])
keep("trace", results("--format=none", "--trace=trace.jsonl"))
claims = ["made <= n and lefts >= least", "fired(left) + fired(right) == made", "not (2*count(d) − 1 ≠ -made), n > 0",
          'count("()") < 2 or count(A) == 0']
keep("claim", [bytes([number]) + claim.encode() for number in range(2 * len(SPACES)) for claim in claims])

words = {word for text in grammars for word in re.findall(rb"[a-z]{2,}\(?", re.sub(rb"//.*", b"", text))}
words |= {b"->", b"..", b"+=", b"-=", b"==", b"inf", b"1e308", b"1e-320", b"9223372036854775807", b"2^31", b"0/0"}
words |= {b"fired(", b"made", b"lefts", b"<=", b"!=", b"9007199254740992"}
(FOLDER / "words").write_bytes(b"".join(b'"%s"\n' % word for word in sorted(words)))
