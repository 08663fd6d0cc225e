"""The shape of the source tree, as docs/architecture.md promises it."""

import graphlib
import re
import subprocess
import unittest
from collections import Counter, defaultdict

from support import BCSG, ROOT, release_only

CLI_FOLDERS = ["system", "options", "worker", "trace", "run", "count", "proof", "commands"]
MOST_FILES = 22


def included(path):
    names = re.findall(r'^#include "(.+/.+)"', path.read_text(), re.M)
    return [ROOT / "runtime" / name for name in names]


@release_only
class Layout(unittest.TestCase):
    def test_no_module_of_the_runtime_includes_itself_through_others(self):
        uses = defaultdict(set)
        for path in (ROOT / "runtime").rglob("*.[ch]"):
            module = path.with_suffix("")
            uses[module] |= {other.with_suffix("") for other in included(path)} - {module}
        self.assertGreater(len(list(graphlib.TopologicalSorter(uses).static_order())), 50)

    def test_no_file_of_the_runtime_calls_itself_through_others(self):
        defined, wanted = {}, defaultdict(set)
        for path in (ROOT / "runtime").rglob("*.c"):
            built = BCSG.parent / path.relative_to(ROOT).with_suffix(".o")
            for line in subprocess.check_output(["nm", "-gP", built], text=True).splitlines():
                name, kind = line.split()[:2]
                if kind == "U":
                    wanted[path].add(name)
                else:
                    defined[name] = path
        calls = {path: {defined[name] for name in names if name in defined} for path, names in wanted.items()}
        self.assertGreater(len(list(graphlib.TopologicalSorter(calls).static_order())), 50)

    def test_each_folder_of_the_command_line_uses_only_those_before_it(self):
        for place, folder in enumerate(CLI_FOLDERS):
            for path in (ROOT / "runtime/cli" / folder).iterdir():
                used = {other.parent.name for other in included(path) if "cli" in other.relative_to(ROOT).parts}
                self.assertLessEqual(used, set(CLI_FOLDERS[:place + 1]), path)

    def test_no_folder_is_crowded(self):
        sizes = Counter(path.parent for top in ("compiler", "runtime") for path in (ROOT / top).rglob("*.c"))
        self.assertEqual([folder for folder, size in sizes.items() if size > MOST_FILES], [])
