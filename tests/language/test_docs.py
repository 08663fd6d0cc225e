"""The examples in the README and under docs/.

A ```bcsg block is a whole grammar, which must check without a warning and derive a form. If its first
line is `// NAME.bcsg...`, the page's later ```console blocks find it under that name, and
likewise a ```c block. In those, each `$ ` line is run by a shell in a copy of the project's
top folder, and must print what follows it.
"""

import os
import re

from support import BCSG, LINK, ROOT, Case, release_only

BLOCK = re.compile(r"^```(bcsg|c|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@release_only
class Docs(Case):
    def run_console(self, text):
        path = f"{BCSG.parent}{os.pathsep}{os.environ['PATH']}"
        for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
            command, _, expected = example.partition("\n")
            printed = self.execute("sh", "-c", f"exec 2>&1; {command}", env={"PATH": path},
                                   status=(0, 1, 3, 4) if expected else 0).out
            self.assertEqual(printed.rstrip(), expected.rstrip(), command)

    def run_page(self, page):
        for name in "grammars", "tests":
            (self.folder / name).symlink_to(ROOT / name)
        for kind, text in BLOCK.findall(page.read_text()):
            if kind == "console":
                self.run_console(text)
                continue
            named = re.match(r"// ([\w-]+\.(bcsg|c))", text)
            path = self.write(named[1] if named else f"example.{kind}", text)
            if kind == "c":
                continue
            self.assertEqual(self.check(path).err, "", text)
            self.assertNotEqual(self.derive(path)["form"], [], text)

    def test_links_lead_somewhere(self):
        targets = [(page, link or source) for page in PAGES
                   for link, source in LINK.findall(page.read_text())]
        self.assertGreater(len(targets), 5)
        self.assertEqual([(page.name, target) for page, target in targets
                          if not (page.parent / target).exists()], [])


for each in PAGES:
    if BLOCK.search(each.read_text()):
        setattr(Docs, f"test_{each.relative_to(ROOT)}", lambda self, page=each: self.run_page(page))
