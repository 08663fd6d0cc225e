"""The commands of bcsg, and the files that they write."""

import os
import re
import resource
import shutil
import signal
import stat
import subprocess
import time

from support import BCSG, CASES, TIMEOUT_SECONDS, Case, environment, release_only

PAIR = "S -> a b[1,0];"
SNAKE = CASES / "snake.bcsg"
DEAD_END = CASES / "dead-end.bcsg"
NO_COMPILER = {"CC": "no-such-compiler"}


class CommandLine(Case):
    def test_help_lists_the_commands(self):
        for spelling in ("--help", "-h", "help"):
            text = self.bcsg(spelling).out
            for command in ("check", "emit", "build", "run"):
                self.assertIn(f"\n  {command} G", text)

    def test_each_command_has_help_without_a_grammar(self):
        for command, option in (("check", "--quiet"), ("emit", "--main"), ("build", "-o PROGRAM"),
                                ("run", "--max-memory")):
            self.assertIn(option, self.bcsg(command, "--help", env=NO_COMPILER).out)

    def test_version(self):
        self.assertRegex(self.bcsg("--version").out, r"^bcsg \d+\.\d+\.\d+\n$")
        self.assertEqual(self.bcsg("run", "--version").out, self.bcsg("--version").out)

    def test_no_command_is_a_wrong_line(self):
        self.assertIn("usage:", self.bcsg(status=2).err)

    def test_no_command_says_where_to_start(self):
        examples, manual = re.search(r"examples are in (.+)\n.*manual is in (.+): ", self.bcsg(status=2).err).groups()
        self.assertTrue(os.path.exists(f"{examples}/grid/maze.bcsg") and os.path.exists(f"{manual}/tutorial.md"))

    def test_a_wrong_command_gets_a_suggestion(self):
        self.assertIn("did you mean 'build'", self.bcsg("biuld", "g.bcsg", status=2).err)
        self.assertIn("did you mean 'bcsg run g.bcsg'", self.bcsg("g.bcsg", status=2).err)
        self.assertIn("check, emit, build, import, studio, run", self.bcsg("paint", status=2).err)

    def test_run_takes_exactly_one_grammar(self):
        self.assertIn("needs a grammar", self.bcsg("run", "--seed", 1, status=2).err)
        self.assertIn("one grammar", self.bcsg("run", "a.bcsg", "b.bcsg", status=2).err)

    def test_options_stand_on_either_side_of_the_grammar(self):
        self.assertEqual(self.bcsg("run", "--seed", 4, SNAKE, "-Dmoves=9").out,
                         self.bcsg("run", SNAKE, "-D", "moves=9", "--seed=4").out)

    def test_a_value_may_be_spelt_like_the_grammar(self):
        self.write("json", PAIR)
        self.assertEqual(self.bcsg("run", "--format", "json", "json").json_lines()[0]["steps"], 1)

    def test_two_dashes_end_the_options(self):
        self.write("-pair.bcsg", PAIR)
        self.assertEqual(self.bcsg("run", "--seed", 1, "--", "-pair.bcsg").out, "ab\n")

    def test_a_dash_reads_standard_input(self):
        self.assertEqual(self.bcsg("run", "-", stdin=PAIR).out, "ab\n")
        self.assertIn("<stdin>:1:8: error", self.bcsg("check", "-", stdin="S -> d ];", status=1).err)

    def test_an_unreadable_grammar_is_named(self):
        self.assertIn("cannot read absent.bcsg", self.bcsg("run", "absent.bcsg", status=1).err)
        self.assertIn("directory", self.bcsg("check", ".", status=1).err)


class Check(Case):
    def test_a_good_grammar_is_silent_and_needs_no_compiler(self):
        done = self.check(PAIR, env=NO_COMPILER)
        self.assertEqual((done.out, done.err), ("", ""))

    def test_every_grammar_is_checked(self):
        self.write("one.bcsg", "S -> ];")
        self.write("two.bcsg", "S -> ];")
        self.write("good.bcsg", PAIR)
        done = self.bcsg("check", "one.bcsg", "absent.bcsg", "two.bcsg", "good.bcsg", status=1)
        for mention in ("one.bcsg:1:", "absent.bcsg", "two.bcsg:1:"):
            self.assertIn(mention, done.err)

    def test_run_shows_warnings_unless_quiet(self):
        doubtful = "S -> d Unknown[1,0];"
        self.assertIn("warning", self.run_grammar(doubtful, "--steps", 1).err)
        self.assertEqual(self.run_grammar(doubtful, "--steps", 1, "--quiet").err, "")


class Emit(Case):
    def test_code_includes_its_header(self):
        (self.folder / "out").mkdir()
        self.bcsg("emit", SNAKE, "-o", "out/walk.c", env=NO_COMPILER)
        code = (self.folder / "out/walk.c").read_text()
        self.assertIn('#include "walk.h"', code)
        self.assertNotIn("bcsg_main", code)
        self.assertIn("snake_grammar", (self.folder / "out/walk.h").read_text())

    def test_main_to_standard_output(self):
        self.assertIn("bcsg_main", self.bcsg("emit", SNAKE, "--main", "-o", "-").out)
        self.assertEqual(os.listdir(self.folder), [])

    def test_the_name_must_be_that_of_a_c_file(self):
        for options in ((), ("-o", "walk.txt"), ("-o", 'a"b.c')):
            self.bcsg("emit", SNAKE, *options, status=2)
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_faulty_grammar_leaves_old_files(self):
        old = self.write("old.c", "kept")
        self.bcsg("emit", self.grammar_file("S -> ];"), "-o", "old.c", status=1)
        self.assertEqual(old.read_text(), "kept")
        self.assertCountEqual(os.listdir(self.folder), ["grammar.bcsg", "old.c"])

    def test_neither_file_replaces_the_grammar(self):
        for name in ("pair.c", "pair.h"):
            grammar = self.write(name, PAIR)
            self.assertIn("overwrite", self.bcsg("emit", name, "-o", "pair.c", status=2).err)
            self.assertEqual(grammar.read_text(), PAIR)


class Build(Case):
    def test_a_program_takes_the_options_of_run(self):
        self.bcsg("build", SNAKE, "-o", "walk")
        expected = self.run_grammar(SNAKE).out
        self.assertEqual(self.execute("./walk", "--seed", 1).out, expected)
        self.assertEqual(self.execute("./walk", "run", "--seed", 1).out, expected)
        self.assertIn("usage: walk run [OPTION", self.execute("./walk", "--help").out)
        self.assertIn("walk: unknown command 'rnu'", self.execute("./walk", "rnu", status=2).err)
        self.assertIn("unexpected 'x'", self.execute("./walk", "run", "x", status=2).err)

    def test_a_file_that_is_replaced_becomes_executable(self):
        program = self.write("walk", "old")
        program.chmod(0o640)
        self.bcsg("build", SNAKE, "-o", "walk")
        self.assertEqual(stat.S_IMODE(program.stat().st_mode), 0o750)

    def test_the_grammar_is_not_replaced(self):
        grammar = self.write("pair", PAIR)
        self.bcsg("build", "pair", "-o", "./pair", status=2)
        self.assertEqual(grammar.read_text(), PAIR)

    def test_a_missing_compiler_gets_a_plain_message(self):
        done = self.bcsg("build", SNAKE, "-o", "walk", env=NO_COMPILER, status=1)
        self.assertIn("cannot find the C compiler 'no-such-compiler'", done.err)
        done = self.run_grammar(SNAKE, env={"CC": None, "PATH": self.folder}, status=1)
        self.assertIn("install gcc or clang", done.err)

    def test_a_failing_compiler_leaves_nothing(self):
        done = self.bcsg("build", SNAKE, "-o", "walk", status=1,
                         env={"CC": "false", "TMPDIR": self.folder})
        self.assertIn("'false' failed", done.err)
        self.assertEqual(os.listdir(self.folder), [])

    def test_cc_is_split_but_not_run_by_a_shell(self):
        self.write("my cc", '#!/bin/sh\nprintf "%s\\n" "$@" > words\nexit 1\n').chmod(0o755)
        self.bcsg("build", SNAKE, "-o", "walk", env={"CC": "'./my cc' -g $HOME ;"}, status=1)
        self.assertEqual((self.folder / "words").read_text().split()[:3], ["-g", "$HOME", ";"])

    @release_only
    def test_an_installed_tree_is_found_through_a_link(self):
        (self.folder / "a tree/bin").mkdir(parents=True)
        (self.folder / "link").symlink_to(shutil.copy(BCSG, self.folder / "a tree/bin"))
        self.assertIn("cannot find the runtime", self.execute("./link", "run", SNAKE, status=1).err)
        for part in ("include", "lib"):
            shutil.copytree(BCSG.parent / part, self.folder / "a tree" / part)
        self.assertEqual(self.execute("./link", "run", "-", stdin=PAIR).out, "ab\n")


class OutputFiles(Case):
    def start(self, *options, **pipes):
        process = subprocess.Popen([BCSG, "run", SNAKE, *options], cwd=self.folder,
                                   env=environment(), **pipes)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def test_a_failed_run_leaves_the_old_file(self):
        old = self.write("out.svg", "kept")
        for seeds in (("--seed", 1), ("--seeds", "1..3")):
            self.run_grammar(DEAD_END, *seeds, "-o", "out.svg", status=3)
            self.assertEqual((old.read_text(), os.listdir(self.folder)), ("kept", ["out.svg"]))

    def test_mode_and_link_are_kept(self):
        real = self.write("kept/real.txt", "old")
        real.chmod(0o606)
        (self.folder / "link.txt").symlink_to("kept/real.txt")
        self.run_grammar(PAIR, "-o", "link.txt")
        self.assertTrue((self.folder / "link.txt").is_symlink())
        self.assertEqual((real.read_text(), stat.S_IMODE(real.stat().st_mode)), ("ab\n", 0o606))

    def test_a_link_may_point_to_no_file_yet(self):
        (self.folder / "link.txt").symlink_to("new.txt")
        self.run_grammar(PAIR, "-o", "link.txt")
        self.assertEqual((self.folder / "new.txt").read_text(), "ab\n")

    def test_devices_and_pipes_are_written_in_place(self):
        self.assertEqual(self.run_grammar(PAIR, "-o", "/dev/stdout").out, "ab\n")
        os.mkfifo(self.folder / "pipe")
        reader = os.open(self.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.run_grammar(PAIR, "-o", "pipe")
        self.assertEqual(os.read(reader, 100), b"ab\n")

    def test_a_missing_folder_is_reported_before_compiling(self):
        for option in ("-o", "--trace"):
            done = self.run_grammar(SNAKE, option, "absent/out.txt", env=NO_COMPILER, status=1)
            self.assertIn("there is no folder absent/", done.err)

    def test_a_full_disk_is_reported(self):
        for options in (("--format", "svg"), ("--format", "png"), ("--seeds", "1..500")):
            with open("/dev/full", "wb") as full:
                process = self.start(*options, stdout=full, stderr=subprocess.PIPE)
            self.assertIn(b"No space left", process.communicate(timeout=TIMEOUT_SECONDS)[1])
            self.assertEqual(process.returncode, 1)

    def test_a_write_that_fails_halfway_leaves_the_old_file(self):
        old = self.write("out.json", "kept")
        self.run_grammar(SNAKE)
        done = self.execute("sh", "-c", 'ulimit -f 1; exec "$@"', "sh", BCSG, "run", SNAKE,
                            "--seeds", "1..50", "-o", "out.json", status=1)
        self.assertIn("cannot write out.json", done.err)
        self.assertEqual((old.read_text(), os.listdir(self.folder)), ("kept", ["out.json"]))

    def test_a_closed_pipe_ends_quietly(self):
        process = self.start("--seeds", "1..1e9", stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process.stdout.read(1)
        process.stdout.close()
        with process.stderr:
            self.assertEqual(process.stderr.read(), b"")
        self.assertIn(process.wait(), (-signal.SIGPIPE, 1))

    def test_a_signal_removes_the_unfinished_file(self):
        process = self.start("--seeds", "1..1e9", "-o", "all.txt", "--timeout", "100")
        while not os.listdir(self.folder) and process.poll() is None:
            time.sleep(0.005)
        process.terminate()
        self.assertEqual((process.wait(), os.listdir(self.folder)), (-signal.SIGTERM, []))

    @release_only
    def test_no_catchable_signal_leaves_a_temporary(self):
        for number in (signal.SIGUSR1, signal.SIGUSR2, signal.SIGALRM, signal.SIGVTALRM, signal.SIGPROF,
                       signal.SIGABRT, signal.SIGSEGV, signal.SIGRTMAX):
            process = self.start("--seeds", "1..1e9", "-o", "all.txt", "--timeout", "100",
                                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CORE, (0, 0)))
            while not os.listdir(self.folder) and process.poll() is None:
                time.sleep(0.005)
            process.send_signal(signal.SIGWINCH)  # which ends nothing
            process.send_signal(number)
            self.assertEqual((process.wait(), os.listdir(self.folder)), (-number, []))

    def test_a_replaced_file_keeps_its_owner_and_group(self):
        if os.geteuid() != 0:
            self.skipTest("only root can give a file away")
        old = self.write("out.txt", "old")
        os.chown(old, 1234, 5678)
        self.run_grammar("S -> d;", "-o", "out.txt")
        self.assertEqual((old.read_text(), old.stat().st_uid, old.stat().st_gid), ("d\n", 1234, 5678))

    def test_an_interrupted_or_killed_write_leaves_the_old_file(self):
        for number in signal.SIGINT, signal.SIGKILL:
            old = self.write("all.txt", "old")
            # A job that a shell puts in the background inherits SIGINT as ignored.
            process = self.start("--seeds", "1..1e9", "-o", "all.txt", "--timeout", "100",
                                 preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            while len(os.listdir(self.folder)) < 2 and process.poll() is None:
                time.sleep(0.005)
            process.send_signal(number)
            self.assertEqual((process.wait(), old.read_text()), (-number, "old"))

    def test_no_output_replaces_the_grammar(self):
        grammar = self.write("2.txt", PAIR)
        (self.folder / "link.txt").symlink_to("2.txt")
        for options in (("-o", "./2.txt"), ("-o", "link.txt"), ("--trace", "2.txt"),
                        ("--seeds", "1..3", "-o", "%d.txt")):
            self.assertIn("overwrite the grammar", self.run_grammar(grammar, *options, status=2).err)
            self.assertEqual(grammar.read_text(), PAIR)

    def test_output_and_trace_are_different_files(self):
        done = self.run_grammar(SNAKE, "-o", "out.txt", "--trace", "./out.txt", status=2)
        self.assertIn("each other", done.err)
