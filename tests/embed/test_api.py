"""Every function of bcsg.h, called by a host that holds six standalone grammars. The checks
themselves are in host_*.c."""

import re

from embed.hosts import HERE, SPACES, STRICT, Embedding
from support import ROOT, release_only

GRAMMARS = (*SPACES, "fading")
SOURCES = sorted(HERE.glob("host*.c"))
MEMORY = "address,undefined,float-cast-overflow"
COMMA_LOCALE = """LC_NUMERIC
decimal_point ","
thousands_sep "."
grouping 3
END LC_NUMERIC
"""


@release_only
class Api(Embedding):
    def host(self, sanitizers):
        sources = [*SOURCES, *map(self.standalone, GRAMMARS)]
        return self.shared(f"host-{sanitizers}", lambda path: self.compile(
            "clang", "-std=c11", *STRICT, f"-fsanitize={sanitizers}", "-fno-sanitize-recover=all",
            "-I", ROOT / "runtime" / "include", *sources, "-pthread", "-lm", "-o", path))

    def hold(self, check, grammars, sanitizers=MEMORY, **how):
        host = self.host(sanitizers)
        for name in grammars:
            with self.subTest(name):
                self.execute(host, check, f"{name}-case", **how)

    def test_the_host_calls_every_function(self):
        header = (ROOT / "runtime" / "include" / "bcsg.h").read_text()
        declared = set(re.findall(r"^(?!typedef)\w[^(\n]*\b(bcsg_\w+)\(", header, re.MULTILINE))
        used = set(re.findall(r"bcsg_\w+", "".join(path.read_text() for path in SOURCES)))
        self.assertGreater(len(declared), 50)
        self.assertEqual(declared - used, set())

    def test_a_decimal_comma_changes_no_output(self):
        self.write("comma.txt", COMMA_LOCALE)
        # Status 1 is for the categories that it leaves out. The host checks that the comma works.
        self.execute("localedef", "-c", "-i", "./comma.txt", "./comma", status=(0, 1))
        self.hold("locale", SPACES, env={"LOCPATH": self.folder, "LC_NUMERIC": "comma", "LC_ALL": None})

    def test_threads(self):
        self.hold("threads", GRAMMARS, "thread")
        self.hold("cancel", SPACES, "thread")


for grammars, checks in (
        (SPACES, "names params stops guards late_settings items refusals filter selector_history steered looks"),
        (GRAMMARS, "steps travel choices selector sinks reuse failing_allocator")):
    for each in checks.split():
        setattr(Api, f"test_{each}", lambda self, check=each, names=grammars: self.hold(check, names))
