"""Prints docs/gallery/README.md for the grammars named as arguments, each grammars/SPACE/NAME.bcsg.

There is a section for each space. A picture links to its grammar, and its caption is the first
sentence of that grammar's opening comment.
"""

import re
import sys
from itertools import groupby, takewhile
from pathlib import Path

COLUMNS = 3
HEADING = """# Gallery

Every example in [grammars](../../grammars), at seed 1. Each picture links to its grammar.
`make gallery` writes this page."""


def caption(grammar: Path) -> str:
    """The first sentence of the opening comment, fit for a cell of a table."""
    lines = grammar.read_text(encoding="utf-8").splitlines()
    comment = " ".join(line[2:].strip() for line in takewhile(lambda s: s.startswith("//"), lines))
    if not comment:
        sys.exit(f"{grammar}: an example must open with a // comment, which gives its caption")
    # The full stop of an initial or of "et al." ends no sentence.
    sentence = re.split(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!\bal\.)\s", comment, maxsplit=1)[0]
    return sentence.replace("|", r"\|")


def cell(grammar: Path) -> str:
    name = f"{grammar.parent.name}/{grammar.stem}"
    picture = f'<img src="{name}.png" alt="{grammar.stem}" width="260">'
    return f"[{picture}](../../grammars/{name}.bcsg)<br>**{grammar.stem}**<br>{caption(grammar)}"


def row(cells: list[str]) -> str:
    return "| " + " | ".join(cells + [""] * (COLUMNS - len(cells))) + " |"


def main(grammars: list[Path]) -> None:
    print(HEADING)
    for space, members in groupby(sorted(grammars), lambda grammar: grammar.parent.name):
        cells = [cell(grammar) for grammar in members]
        print(f"\n## The {space} space\n\n{row([])}\n{row([':-:'] * COLUMNS)}")
        for first in range(0, len(cells), COLUMNS):
            print(row(cells[first:first + COLUMNS]))


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
