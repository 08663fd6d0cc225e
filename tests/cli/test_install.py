"""`make install`, `uninstall`, `dist` and `deb`, and the files that they deliver.

One test builds the project again, from a clone. The others install the build under test.
"""

import gzip
import json
import os
import re
import shlex
import shutil
import subprocess
import tarfile
import urllib.request

from support import BCSG, LINK, ROOT, Case, environment, release_only

PACKAGING = ROOT / "compiler" / "packaging"
MAZE = "grammars/grid/maze.bcsg"
# What a make that runs the tests would hand down, and a git hook.
INHERITED = dict.fromkeys(["MAKEFLAGS", "MAKELEVEL", "MFLAGS", "BUILD", "PREFIX", "DESTDIR",
                           "MAINTAINER", "GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"])
HOST = """
#include "maze.h"
#include <stdio.h>
static bool print(void *file, const char *bytes, size_t length)
{
    return fwrite(bytes, 1, length, file) == length;
}
int main(void)
{
    bcsg_generator *maze = bcsg_create(&maze_grammar, NULL);
    bcsg_set_seed(maze, 7);
    return !bcsg_succeeded(bcsg_run(maze)) || bcsg_write_text(maze, print, stdout) != BCSG_OK;
}
"""


def contents(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*")}


def reserved_words():
    tokens = re.findall(r"^%token .*", (ROOT / "compiler/front/parser.y").read_text(), re.MULTILINE)
    return re.findall(r'"(\w+)"', "\n".join(tokens))


class Packaging(Case):
    def make(self, *arguments, source=ROOT, env=None, **how):
        return self.execute("make", "-s", "-C", source, *arguments,
                            env={**INHERITED, **(env or {})}, **how)

    def make_without_building(self, *arguments, **how):
        """The build folder is one of links, so that nothing is written to the one under test."""
        build = self.folder / "build"
        if not build.exists():
            build.mkdir()
            for name in "bcsg", "bcsg-studio", "include", "lib", "share":
                if (BCSG.parent / name).exists():
                    (build / name).symlink_to(BCSG.parent / name)
        return self.make("--assume-old=all", f"BUILD={build}", *arguments, **how)

    def install(self):
        prefix = self.folder / "prefix"
        self.make_without_building("install", f"PREFIX={prefix}")
        return prefix

    def git(self, *arguments):
        return self.execute("git", "-c", "user.name=test", "-c", "user.email=", *arguments,
                            env={**INHERITED, "GIT_CONFIG_GLOBAL": os.devnull}).out

    def clone(self):
        """Clones a commit of the project as it stands, be that a checkout or an unpacked tarball."""
        origin = self.folder / "origin.git"
        self.git("init", "--bare", origin)
        project = f"--git-dir={origin}", f"--work-tree={ROOT}"
        self.git(*project, "add", "--all")
        self.git(*project, "commit", "-m", "All")
        self.git("clone", origin.as_uri(), "clone")
        return self.folder / "clone"

    def version(self):
        return self.bcsg("--version").out.split()[1]

    def commands(self):
        """Each command's options, from --help."""
        names = re.findall(r"^  (\w+)", self.bcsg("--help").out, re.MULTILINE)
        self.assertIn("run", names)
        return {name: set(re.findall(r"^  (-\S+)", self.bcsg(name, "--help").out, re.MULTILINE))
                for name in names}

    def assert_serves_the_studio(self, prefix):
        server = subprocess.Popen([prefix / "bin/bcsg", "studio", "--no-browser"], cwd=self.folder,
                                  env=environment(), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.addCleanup(server.communicate)
        self.addCleanup(server.terminate)
        address = server.stdout.readline().strip()
        fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
        self.assertIn(b"<script", fetch(address).read())
        question = {"text": "S -> d;", "options": ["--seed", "1"], "question": {"kind": "course"}}
        self.assertEqual(json.load(fetch(f"{address}ask", json.dumps(question).encode()))["steps"], 1)

    def assert_draws(self, prefix):
        options = "--seed", 7, "--size", 200, "--format", "png"
        drawn = self.execute(prefix / "bin/bcsg", "run", prefix / "share/bcsg" / MAZE, *options,
                             env={"XDG_CACHE_HOME": self.folder / "cache"}).data
        self.assertEqual(drawn[:4], b"\x89PNG")
        self.assertEqual(drawn, self.bcsg("run", ROOT / MAZE, *options).data)


@release_only
class Install(Packaging):
    def test_a_clone_installs_and_works_when_moved_and_alone(self):
        clone = self.clone()
        self.make("-j2", "install", "CFLAGS=-O0", "STUDIO=no", f"PREFIX={self.folder}/first",
                  source=clone)
        self.assertEqual(self.git("-C", clone, "status", "--porcelain"), "")
        shutil.rmtree(clone)
        self.assert_draws((self.folder / "first").rename(self.folder / "moved away"))

    def test_pkg_config_builds_programs_from_a_moved_tree(self):
        prefix = self.install().rename(self.folder / "moved away")

        def pkg_config(*arguments):
            found = {"PKG_CONFIG_PATH": prefix / "lib/pkgconfig"}
            return shlex.split(self.execute("pkg-config", *arguments, env=found).out)

        expected = self.bcsg("run", ROOT / MAZE, "--seed", 7).out
        self.assertEqual(pkg_config("--modversion", "bcsg"), [self.version()])
        self.assertEqual(pkg_config("--libs-only-l", "bcsg"), ["-lbcsg", "-lm"])
        self.execute(prefix / "bin/bcsg", "emit", ROOT / MAZE, "-o", "maze.c")
        self.execute("cc", self.write("host.c", HOST), "maze.c", "-o", "host",
                     *pkg_config("--cflags", "--libs", "bcsg"))
        self.assertEqual(self.execute("./host").out, expected)
        self.execute(prefix / "bin/bcsg", "emit", ROOT / MAZE, "--main", "-o", "main.c")
        self.execute("cc", "main.c", "-o", "main", *pkg_config("--cflags", "--libs", "bcsg-cli"))
        self.assertEqual(self.execute("./main", "--seed", 7).out, expected)

    def test_destdir_gets_all_that_was_built_and_uninstall_spares_the_rest(self):
        stage = self.folder / "it's a `stage`; *"
        prefix = stage / "opt/my tools"
        where = f"DESTDIR={stage}", "PREFIX=/opt/my tools"
        self.write(prefix / "bin/other", "")
        (prefix / "include").mkdir()
        before = contents(stage)
        self.addCleanup(os.umask, os.umask(0o077))
        self.make_without_building("install", *where)

        expected = {f"{name}/{path}" for name in ("include", "lib", "share")
                    for path in contents(BCSG.parent / name)}
        expected |= {f"share/bcsg/{path.relative_to(ROOT)}" for path in ROOT.glob("grammars/*/*.bcsg")}
        expected |= {"share/bcsg/docs/language.md", "share/bash-completion/completions/bcsg"}
        self.assertEqual(expected - contents(prefix), set())
        for name in contents(stage) - before:
            path = stage / name
            runs = path.is_dir() or path in (prefix / "bin/bcsg", prefix / "bin/bcsg-studio")
            self.assertEqual(path.stat().st_mode & 0o777, 0o755 if runs else 0o644, name)
            self.assertFalse(path.is_file() and b"my tools" in path.read_bytes(), name)

        self.write(prefix / "share/bcsg/mine.bcsg", "")
        self.make("uninstall", "BUILD=absent", *where)
        self.assertEqual(contents(stage) - before,
                         {f"opt/my tools/share{end}" for end in ("", "/bcsg", "/bcsg/mine.bcsg")})
        self.assertEqual(before - contents(stage), set())
        self.assertIn("Nothing to remove", self.make("uninstall", *where).out)

    def test_an_upgrade_leaves_nothing_of_the_old_release(self):
        build, home = self.folder / "build", {"HOME": self.folder / "home"}
        for name in "include", "lib":
            shutil.copytree(BCSG.parent / name, build / name)
        shutil.copy(BCSG, build)
        prefix = self.folder / "home/.local"
        for release in "old", "new":
            shutil.rmtree(build / "share", ignore_errors=True)
            self.write(f"build/share/bcsg/data/{release}", "")
            self.make_without_building("install", "PREFIX=~/.local", env=home)
            self.assertEqual(contents(prefix / "share/bcsg/data"), {release})
        self.make("uninstall", "PREFIX=~/.local", env=home)
        self.assertEqual(contents(prefix), set())

    def test_the_installed_manual_leads_to_installed_files(self):
        prefix = self.install()
        home = prefix / "share/bcsg"
        links, examples = [], []
        for page in (home / "docs").rglob("*.md"):
            text = page.read_text()
            links += [page.parent / (link or source) for link, source in LINK.findall(text)]
            examples += re.findall(r"(?<![\w/])(?:grammars|tests|generated)/[\w/-]+\.\w+", text)
        self.assertIn(prefix / "include/bcsg.h", [link.resolve() for link in links])
        self.assertIn(MAZE, examples)
        paths = links + [home / example for example in examples]
        self.assertEqual([path for path in paths if not path.exists()], [])
        self.execute("make", "-C", home / "generated/game", f"BCSG={prefix}/bin/bcsg", "CFLAGS=-O0",
                     env=INHERITED)
        self.assertNotEqual(self.execute(home / "generated/game/game", 7).out, "")

    def test_a_prefix_that_cannot_be_made_is_an_error(self):
        blocked = self.write("file", "")
        refusal = self.make_without_building("install", f"PREFIX={blocked}/under", status=2)
        self.assertIn(str(blocked), refusal.err)
        self.assertEqual(refusal.out, "")


@release_only
class Packages(Packaging):
    def test_the_tarball_holds_exactly_what_a_clone_does(self):
        clone, name = self.clone(), f"bcsg-{self.version()}"
        self.assertEqual(self.make("dist", source=clone).err, "")
        with tarfile.open(clone / "build" / f"{name}.tar.gz") as tarball:
            packed = {member.name: tarball.extractfile(member).read()
                      for member in tarball if member.isfile()}
        tracked = self.git("-C", clone, "ls-files", "-z").split("\0")[:-1]
        self.assertIn("Makefile", tracked)
        self.assertEqual(set(packed), {f"{name}/{path}" for path in tracked})
        self.assertEqual([path for path in tracked
                          if packed[f"{name}/{path}"] != (clone / path).read_bytes()], [])

        self.write("clone/README.md", "")
        self.assertIn("uncommitted changes", self.make("dist", source=clone).err)
        shutil.rmtree(clone / ".git")
        self.assertIn("not a git checkout", self.make("dist", source=clone, status=2).err)

    def test_the_deb_unpacks_elsewhere_and_runs(self):
        if not shutil.which("dpkg"):
            self.skipTest("this is not Debian")
        self.make_without_building("deb")
        [package] = (self.folder / "build").glob(f"bcsg_{self.version()}_*.deb")
        depends = self.execute("dpkg-deb", "--field", package, "Depends").out.strip()
        needed = {"libc6", "libglib2.0-0", "gcc | clang", "libc6-dev", "libcairo2-dev",
                  "libdeflate-dev", "libjson-c-dev", "libutf8proc-dev", "libgmp-dev", "libpangocairo-1.0-0"}
        self.assertEqual(needed - set(re.sub(r"(t64)? \(.*?\)", "", depends).split(", ")), set())
        listing = self.execute("dpkg-deb", "--contents", package).out.splitlines()
        self.assertEqual({line.split()[1] for line in listing}, {"root/root"})

        self.execute("dpkg-deb", "--raw-extract", package, "unpacked")
        self.execute("env", "--chdir=unpacked", "md5sum", "--check", "DEBIAN/md5sums")
        prefix = self.folder / "unpacked/usr"
        self.assertIn(b".TH BCSG", gzip.decompress((prefix / "share/man/man1/bcsg.1.gz").read_bytes()))
        self.assertIn(b".TH BCSG-STUDIO",
                      gzip.decompress((prefix / "share/man/man1/bcsg-studio.1.gz").read_bytes()))
        notices = (prefix / "share/doc/bcsg/copyright").read_text()
        page = json.loads((ROOT / "compiler/studio/page/package.json").read_text())
        for name, version in page["dependencies"].items():
            self.assertRegex(notices, rf"==== {name} {version} ====[^=]*Copyright[^=]*Permission is")
        self.assert_draws(prefix)
        self.assertIn("libmicrohttpd", depends)
        self.assert_serves_the_studio(prefix)


@release_only
class Shell(Packaging):
    def test_the_man_page_has_each_option_under_its_command(self):
        page = self.execute("groff", "-man", "-ww", "-Tascii", "-P-cbou",
                            self.install() / "share/man/man1/bcsg.1")
        self.assertEqual(page.err, "")
        self.assertIn(f"bcsg {self.version()}", page.out)
        self.assertRegex(page.out, r"--seeds A\.\.B\s+a file each")
        sections = dict(re.findall(r"^   bcsg (\w+).*\n((?: {7}.*\n|\n)*)", page.out, re.MULTILINE))
        self.assertEqual(set(sections), set(self.commands()))
        for command, options in self.commands().items():
            self.assertEqual(options - set(re.findall(r"-[\w-]+", sections[command])), set(), command)

    def complete(self, line):
        """What bash offers at the end of a line, which is split as readline splits it."""
        words = re.findall(r"[=:]|[^ =:]+", line) + [""] * (line[-1:] in ("", " "))
        script = """set -u; source "$1"; typed=$2; COMP_WORDS=("${@:3}"); COMP_CWORD=$(($# - 3))
                    read -r _ _ function _ < <(complete -p bcsg)
                    "$function" "$3" "$typed"; printf '%s\\n' "${COMPREPLY[@]}" """
        done = self.execute("bash", "-c", script, "bash", PACKAGING / "completion.bash",
                            words[-1].strip("=:"), BCSG, *words)
        self.assertEqual(done.err, "")
        return set(done.out.splitlines()) - {""}

    def test_bash_completes_every_command_and_option(self):
        commands = self.commands()
        self.assertEqual(self.complete(""), set(commands))
        for command, options in commands.items():
            self.assertEqual(self.complete(f"{command} -"), options)

    def test_bash_completes_values_and_files(self):
        for name in "a maze.bcsg", "a.json", "art/b.bcsg":
            self.write(name, "")
        grammars = {"a maze.bcsg", "art"}
        for line, expected in {
            "ru": {"run", "rules"}, "--v": {"--version"}, "nonsense ": set(),
            "run g --see": {"--seed", "--seeds"}, "run g --seed ": set(),
            "run g --format p": {"png", "pdf"}, "run g --format=n": {"none"},
            "run g --shape=": {"square", "circle", "triangle"}, "run g -D n=": set(),
            "run ": grammars, "run art/": {"art/b.bcsg"}, "check g a": grammars,
            "run --stats -D n=3 --frames 0:9:1 a": grammars, "run g a": set(), "run -- -": set(),
            "run g -o a.": {"a.json"}, "member g a.": {"a.json"}, "import a.": {"a.json"},
        }.items():
            self.assertEqual(self.complete(line), expected, line)


@release_only
class Editors(Packaging):
    # Pieces of a grammar, each with its Vim group and the start of its TextMate scope.
    PIECES = [
        ("Émile2", "Variable", "entity"), ("->", "Arrow", "keyword.control"),
        ("→", "Arrow", "keyword.control"), ("≤", "Operator", "keyword.operator"),
        ("1.5e-3", "Number", "constant.numeric"), (".5", "Number", "constant.numeric"),
        ("∞", "Constant", "constant.language"), ("#c0392b", "Colour", "constant.other"),
        ('"if \\" // A"', "String", "string"), ("“if”", "String", "string"),
        ("/* if A */", "Comment", "comment"), ("// if A", "Comment", "comment"),
        ("bags", "", ""), ("my_start", "", ""), ("b1", "", ""), ("dA", "", ""), ("éif", "", ""),
    ]

    def test_vim_colours_each_kind_of_token(self):
        words = reserved_words()
        self.assertIn("weight", words)
        lines = [*(piece[0] for piece in self.PIECES), "1..2", *words]
        self.write("sample.bcsg", "\n".join(lines) + "\n")
        self.write("vimrc", f"set nocompatible encoding=utf-8 rtp+={self.install()}/share/vim/vimfiles\n"
                            "filetype plugin on\nsyntax on\n")
        self.write("report.vim", """
            let Groups = {row -> uniq(map(range(1, col([row, '$']) - 1),
                \\ {_, column -> synIDattr(synID(row, column, 1), 'name')[4:]}))}
            let groups = map(range(1, line('$')), {_, row -> join(g:Groups(row))})
            call writefile([&commentstring] + groups, 'groups')
            quit""")
        self.execute("vim", "-es", "-V1", "-u", "vimrc", "-i", "NONE", "-n", "-S", "report.vim",
                     "sample.bcsg")
        comment, *groups = (self.folder / "groups").read_text().splitlines()
        found = dict(zip(lines, groups, strict=True))
        self.assertEqual(comment, "// %s")
        self.assertEqual(found["1..2"], "Number Operator Number")
        for text, group, _ in self.PIECES:
            self.assertEqual(found[text], group, text)
        for word in words:
            self.assertIn(found[word], ("Statement", "Clause", "Reserved", "Constant"), word)

    def test_the_vs_code_extension_scopes_each_kind_of_token(self):
        folder = self.install() / "share/bcsg/vscode"
        extension = json.loads((folder / "package.json").read_text())
        [language], [entry] = (extension["contributes"][key] for key in ("languages", "grammars"))
        grammar = json.loads((folder / entry["path"]).read_text())
        settings = json.loads((folder / language["configuration"]).read_text())
        self.assertEqual(extension["version"], self.version())
        self.assertEqual(entry["scopeName"], grammar["scopeName"])
        self.assertEqual(settings["comments"]["lineComment"], "//")

        def scope(text):
            """That of the rule which matches earliest, which must then take the whole text."""
            matches = []
            for rule in grammar["patterns"]:
                inner = "".join(f"{part['match']}|" for part in rule.get("patterns", []))
                pattern = rule.get("match") or f"{rule['begin']}(?:{inner}.)*?{rule['end']}"
                # Python has no Unicode categories.
                if match := re.search(pattern.replace(r"\p{Lu}", "[A-ZÉ]"), text):
                    matches.append((match, rule["name"]))
            if not matches:
                return ""
            match, name = min(matches, key=lambda pair: pair[0].start())
            self.assertEqual(match[0], text)
            return name

        for text, _, expected in self.PIECES:
            self.assertRegex(scope(text), f"^{expected}" if expected else "^$", text)
        for word in reserved_words():
            self.assertRegex(scope(word), r"^(keyword|invalid|constant\.language)", word)
