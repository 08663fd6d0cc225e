"""What make asks of the system and what it prints: `setup`, the least versions, V=1 and lint."""

import os
import re
import shutil

from support import ROOT, Case, release_only

INHERITED = dict.fromkeys(["MAKEFLAGS", "MAKELEVEL", "MFLAGS", "BUILD", "STUDIO", "V"])
INSTALL_PAGE = (ROOT / "docs/install.md").read_text()


@release_only
class Make(Case):
    def make(self, *arguments, source=ROOT, alone=False, **how):
        """The test's tools come first on the path, or are all of it."""
        path = f"{self.folder}/tools" + ("" if alone else os.pathsep + os.environ["PATH"])
        return self.execute(shutil.which("make"), "-C", source, f"BUILD={self.folder}/build",
                            *arguments, env={**INHERITED, "PATH": path}, **how)

    def tool(self, name, script):
        self.write(f"tools/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)

    def installed_by(self, *goals):
        """What setup asks of apt, on a Debian that has only gcc."""
        self.tool("dpkg-query", 'case $* in *" gcc") echo installed ;; esac')
        self.tool("id", "echo 0")
        self.tool("apt-get", f"echo \"$@\" > '{self.folder}/asked'; echo chatter")
        self.assertNotIn("chatter", self.make("setup", *goals, "MAKE=true").out)
        return set((self.folder / "asked").read_text().split("recommends")[1].split())

    def test_setup_installs_what_the_goals_need(self):
        demo, test, lint = map(self.installed_by, ("demo", "test", "lint"))
        self.assertLessEqual({"bison", "libcairo2-dev", "libmicrohttpd-dev"}, demo)
        self.assertNotIn("gcc", demo)
        self.assertLessEqual({"chromium", "vim", "texlive-latex-base"}, test - demo - lint)
        self.assertLessEqual({"clang-tidy", "flake8", "mypy", "shellcheck"}, lint - demo - test)
        self.assertEqual(self.installed_by(), test | lint)
        self.assertEqual(self.installed_by("test-windows") - test, {"wine", "wine64"})

    def test_setup_shows_why_apt_failed(self):
        self.installed_by("all")
        self.tool("apt-get", "echo 'no such package'; exit 100")
        self.assertIn("no such package", self.make("setup", "all", "MAKE=true", status=2).err)

    def test_elsewhere_setup_names_what_the_manual_does(self):
        (self.folder / "tools").mkdir()
        for name in "sh", "grep", "true":
            (self.folder / "tools" / name).symlink_to(shutil.which(name))
        printed = self.make("setup", "demo", "MAKE=true", alone=True).out
        commands = re.findall(r"^  (\w+): +(.*)", printed, re.MULTILINE)
        self.assertEqual([system for system, _ in commands], ["Fedora", "Arch", "Homebrew"])
        for system, command in commands:
            self.assertIn(f"| {system} | `{command}` |", INSTALL_PAGE)

    def test_old_tools_are_refused_before_anything_is_built(self):
        self.tool("bison", "echo 'bison (GNU Bison) 2.3'")
        self.tool("flex", "echo 'flex 2.5.35 Apple(flex-32)'")
        self.tool("pkg-config", 'case $* in *json-c) echo 0.9 ;; *cairo) exit 1 ;; *) echo 9.0 ;; '
                                'esac')
        refusal = self.make("-j2", "STUDIO=no", "BISON=bison", status=2).err
        self.assertEqual(re.findall(r"needs (\S+) .* found (\S+)", refusal),
                         [("bison", "2.3"), ("flex", "2.5.35"), ("cairo", "none"),
                          ("json-c", "0.9")])
        self.assertEqual(list(self.folder.glob("build/**/*.[oc]")), [])

    def test_the_manual_states_each_least_version(self):
        table = (ROOT / "compiler/packaging/versions.mk").read_text()
        versions = re.findall(r" (\S+)=([\d.]+)", table)
        self.assertGreater(len(versions), 5)
        for name, least in versions:
            self.assertIn(f"{name} {least}", INSTALL_PAGE)

    def test_a_file_gets_a_short_line_or_its_command_or_nothing(self):
        source = min(ROOT.glob("runtime/base/*.c")).relative_to(ROOT)
        goal = "--no-print-directory", "-B", self.folder / "build" / source.with_suffix(".o")
        self.assertEqual(self.make(*goal).out.split(), ["CC", str(source)])
        self.assertIn(f"-c {source} -o", self.make(*goal, "V=1").out)
        self.assertEqual(self.make(*goal, "-s").out, "")

    def test_lint_takes_each_script_that_is_not_exempt(self):
        copy = self.folder / "source"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("build", ".git", "docs"))
        added = {"grammars/new.py": "flake8 mypy", "tests/new.py": "flake8", "new.sh": "shellcheck",
                 ".ci/new": "shellcheck", "compiler/new.ts": "eslint", "tests/new.mjs": "eslint"}
        for name in added:
            self.write(copy / name, "#!/usr/bin/env bash\n" if name == ".ci/new" else "")
        plan = self.make("--dry-run", "lint-files", source=copy).out
        for name, linters in {**added, "tests/run.py": "", ".ci/run": ""}.items():
            found = re.findall(rf"(flake8|mypy|shellcheck|eslint).* {name}$", plan, re.MULTILINE)
            self.assertEqual(" ".join(found), linters, name)
