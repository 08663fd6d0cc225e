"""The POSIX ways of runtime/cli/system/platform.c, which macOS takes, run on Linux."""

import os
import re
import sys

from support import BCSG, CASES, ROOT, Case, release_only

POSIX = BCSG.parent / "posix"
LINUX_CALLS = {"fexecve", "flock", "getentropy", "madvise", "mremap", "sched_getaffinity", "sched_getcpu"}
# Not in POSIX, or not on macOS.
UNPORTABLE = re.compile(r"""\b(_GNU_SOURCE | __linux__ | __APPLE__ | __GLIBC__ | st_[acm]tim | fexecve | execvpe
    | POLLRDHUP | ppoll | SOCK_CLOEXEC | SOCK_NONBLOCK | MSG_NOSIGNAL | accept4 | pipe2 | dup3 | prctl | madvise
    | mremap | MAP_ANONYMOUS | O_TMPFILE | O_PATH | memfd_create | getrandom | getentropy | flock\( | fdatasync
    | posix_fadvise | posix_fallocate | sched_(?!yield)\w+ | pthread_\w+_np | pthread_(barrier|spin)\w+
    | pthread_condattr_setclock | pthread_mutex_timedlock | sem_init | sem_timedwait | clock_nanosleep | timer_create
    | sigtimedwait | sigwaitinfo | (epoll|inotify)_\w+ | eventfd | signalfd | _SC_NPROCESSORS_\w+ | qsort_r
    | memrchr | strchrnul)\b | /proc/self/exe | <(threads|malloc|endian|linux/\w+)\.h>""", re.VERBOSE)


@release_only
class Posix(Case):
    def passes(self, *names):
        """Other tests, run on the POSIX build. Each name is that of one test."""
        done = self.execute(sys.executable, ROOT / "tests" / "run.py", "-j1", "--build", POSIX, *names)
        self.assertEqual(done.out.splitlines()[-1], f"{len(names)} passed, 0 failed")

    def test_only_one_file_goes_beyond_posix(self):
        sources = [path for folder in ("compiler", "runtime") for path in (ROOT / folder).rglob("*.[chly]")]
        found = {path.name for path in sources if UNPORTABLE.search(
            re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL))}
        self.assertEqual(found, {"platform.c"})

    def test_the_posix_build_makes_no_linux_call(self):
        def calls(program):
            return LINUX_CALLS & set(re.findall(r" U (\w+)", self.execute("nm", "-u", program).out))

        self.assertIn("fexecve", calls(BCSG))
        for name in "bcsg", "bcsg-studio", "lib/libbcsg-cli.a":
            self.assertEqual(calls(POSIX / name), set())

    def test_the_cache(self):
        self.passes("Cache.test_parallel_runs_build_once", "Cache.test_a_killed_build_holds_nobody_up",
                    "Cache.test_works_with_no_cache", "Cache.test_the_least_used_entries_go")

    def test_the_studio(self):
        self.passes("Server.test_a_hang_up_or_the_end_cancels_the_run", "Server.test_it_answers_only_its_own_page")

    def test_it_finds_its_runtime_however_it_is_started(self):
        (self.folder / "bin").mkdir()
        (self.folder / "bin" / "renamed").symlink_to(POSIX / "bcsg")
        words = ("emit", self.grammar_file("S -> d;"), "--standalone", "-o", "-")
        path = f"{self.folder / 'bin'}:{os.environ['PATH']}"
        for command in "bin/renamed", "renamed":
            self.assertEqual(self.execute(command, *words, env={"PATH": path}).out, self.bcsg(*words).out)

    def test_a_large_picture_with_no_cache_is_the_same_and_leaves_nothing(self):
        scratch = self.folder / "scratch"
        scratch.mkdir()
        words = ("run", CASES / "sierpinski.bcsg", "--seed=1", "--jobs=2", "--size=2000",
                 "--format=png")
        done = self.execute(POSIX / "bcsg", *words, env={"XDG_CACHE_HOME": None, "HOME": None, "TMPDIR": scratch})
        self.assertTrue(done.data == self.bcsg(*words).data)
        self.assertEqual(os.listdir(scratch), [])
