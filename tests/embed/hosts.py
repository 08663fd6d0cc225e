"""What the tests of embedding share: the grammars, and programs that are built once for a run."""

import fcntl

from support import BCSG, CACHE, ROOT, Case

HERE = ROOT / "tests" / "embed"
SPACES = ("grid", "word", "plane", "lines", "voxels")
LINKED = ("-I", BCSG.parent / "include", BCSG.parent / "lib" / "libbcsg.a", "-lm")
STRICT = ("-Wall", "-Wextra", "-Wconversion", "-Wpedantic", "-Werror")
COMPILERS = {"gcc": ("gcc",), "clang": ("clang",), "tcc": ("tcc",),
             "wasm": ("clang", "--target=wasm32-wasi", "-Wl,-z,stack-size=1048576")}
# Before release 20, Node has WASI only behind this flag.
NODE = ("node", "--no-warnings", "--experimental-wasi-unstable-preview1")


def case(name):
    return HERE / f"{name}-case.bcsg"


class Embedding(Case):
    def shared(self, name, make):
        """A file that `make(path)` writes once, for all the processes of this run."""
        path = CACHE / "embed" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with open(f"{path}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not path.exists():
                make(path)
        return path

    def standalone(self, name, *options):
        """The C file for one of the *-case grammars. Its header lies beside it."""
        return self.shared(f"{''.join(('plain', *options))}/{name}.c", lambda path: self.bcsg(
            "emit", case(name), "--standalone", *options, "-o", path))

    def compile(self, *command, **how):
        """Runs a compiler, which must have nothing to say."""
        self.assertEqual(self.execute(*command, **how).err, "", command)

    def program(self, name, compiler):
        """One of the *-case grammars with the portable main, as the command that runs it."""
        source = self.standalone(name, "--main")
        path = self.shared(f"{name}-{compiler}", lambda path: self.compile(
            *COMPILERS[compiler], *STRICT, source, "-lm", "-o", path))
        return (*NODE, HERE / "run-wasi.mjs", path) if compiler == "wasm" else (path,)
