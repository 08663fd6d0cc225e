"""The studio in a real browser: each function that a script of scenarios exports is a test."""

import re
from pathlib import Path

from support import BCSG, Case, release_only

HERE = Path(__file__).resolve().parent


@release_only
class Page(Case):
    def play(self, scenario):
        self.execute("node", HERE / "browser.mjs", scenario, env={"BCSG": BCSG})


for script in "watching.mjs", "drawing.mjs", "scribbling.mjs":
    for name in re.findall(r"^export async function (\w+)", (HERE / script).read_text(), re.MULTILINE):
        setattr(Page, f"test_{name}", lambda self, scenario=name: self.play(scenario))
