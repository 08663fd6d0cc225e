"""generated/game, built by Make and by CMake, and played along routes found in the grammar's JSON."""

import os

from embed.hosts import STRICT, Embedding
from support import BCSG, ROOT, cells, release_only

DUNGEON = ROOT / "grammars" / "grid" / "dungeon.bcsg"
KEYS = {"w": (0, 1), "a": (-1, 0), "s": (0, -1), "d": (1, 0)}
NO_OUTER_MAKE = {"MAKEFLAGS": None, "MAKELEVEL": None, "CFLAGS": " ".join(STRICT), "CC": "clang"}


def route(form, first, last, avoided=None):
    """The keys of a shortest walk from one label to another, or None."""
    def where(label):
        return {(x, y) for name, x, y in form if name == label}

    free = where("floor") - where("pillar") - where(avoided)
    frontier = [(cell, "") for cell in where(first)]
    (goal,) = where(last)
    for (x, y), keys in frontier:
        if (x, y) == goal:
            return keys
        for key, (dx, dy) in KEYS.items():
            if (x + dx, y + dy) in free:
                free.remove((x + dx, y + dy))
                frontier.append(((x + dx, y + dy), keys + key))
    return None


@release_only
class Game(Embedding):
    def setUp(self):
        super().setUp()
        for name in "Makefile", "CMakeLists.txt", "game.c":
            self.write(f"generated/game/{name}", (ROOT / "generated" / "game" / name).read_bytes())
        self.grammar = self.write("grammars/grid/dungeon.bcsg", DUNGEON.read_bytes())

    def win(self, game, seed, rooms):
        form = cells(self.derive(DUNGEON, "--seed", seed, "-D", f"rooms={rooms}"))
        keys = route(form, "stairs", "key") + route(form, "key", "chest")
        played = self.execute(game, seed, rooms, stdin=f"{keys[:5]}\n{keys[5:]}\n").out
        self.assertEqual(played.splitlines()[-1], f"You open the chest after {len(keys)} moves.")
        return form

    def test_make(self):
        make = ("make", "-C", "generated/game", f"BCSG={BCSG}")
        self.compile(*make, "-j2", env=NO_OUTER_MAKE)
        game = "generated/game/game"
        self.win(game, 1, 3)
        self.win(game, 2, 40)
        form = self.win(game, 7, 12)
        locked = self.execute(game, 7, stdin=route(form, "stairs", "chest", "key") + "\nq").out
        self.assertRegex(locked, r"The chest is locked.*\nYou give up")
        self.assertRegex(self.execute(game, 7, stdin="w" * 999).out, r"give up after \d\d? moves")
        self.assertIn("usage", self.execute(game, 1, 41, status=2).err)

        self.execute(*make, "--question", env=NO_OUTER_MAKE)
        later = (self.folder / game).stat().st_mtime + 1
        os.utime(self.grammar, (later, later))
        self.assertIn(" emit ", self.execute(*make, "--dry-run", env=NO_OUTER_MAKE).out)

    def test_cmake(self):
        self.compile("cmake", "-S", "generated/game", "-B", "a build", f"-DBCSG={BCSG}", env=NO_OUTER_MAKE)
        self.compile("cmake", "--build", "a build", env=NO_OUTER_MAKE)
        self.win("a build/game", 7, 12)
