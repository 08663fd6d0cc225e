"""The studio's server, over HTTP on the address that it prints."""

import contextlib
import http.client
import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path
from urllib.parse import urlsplit

from support import BCSG, SANITIZER_REPORT, TIMEOUT_SECONDS, Case, environment

ENDLESS = "bag n; S -> A do n += 1; A -> S; start S for i in 1..9 { S[i,0] };"


def descendants(pid):
    """The live processes under a process, by their command lines."""
    found = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                child = int(stat.parent.name)
                found |= {child: (stat.parent / "cmdline").read_bytes()} | descendants(child)
        except OSError:
            continue
    return found


class Server(Case):
    def start(self, *words):
        (self.folder / "tmp").mkdir(exist_ok=True)
        self.server = subprocess.Popen([BCSG, "studio", "--no-browser", *words], cwd=self.folder, text=True,
                                       env=environment(TMPDIR=self.folder / "tmp"),
                                       stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.addCleanup(self.stop, self.server)
        self.address = urlsplit(self.server.stdout.readline().strip())
        return self.address

    def stop(self, server):
        if server.returncode is None:
            server.send_signal(signal.SIGINT)
            self.assertNotRegex(server.communicate(timeout=TIMEOUT_SECONDS)[1], SANITIZER_REPORT)
            self.assertEqual(server.returncode, 0)

    def send(self, route, body=None, headers=None, path=None):
        connection = http.client.HTTPConnection(self.address.hostname, self.address.port, timeout=TIMEOUT_SECONDS)
        self.addCleanup(connection.close)
        connection.request("GET" if body is None else "POST", path or self.address.path + route,
                           json.dumps(body) if isinstance(body, dict) else body, headers or {})
        return connection

    def fetch(self, *arguments, **how):
        response = self.send(*arguments, **how).getresponse()
        return response.status, response.read().decode(errors="replace")

    def wait_until(self, condition):
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def test_it_answers_only_its_own_page(self):
        address = self.start()
        self.assertRegex(address.geturl(), r"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$")
        listening = [line.split()[1] for line in Path("/proc/net/tcp").read_text().splitlines()
                     if line.split()[1].endswith(f":{address.port:04X}") and line.split()[3] == "0A"]
        self.assertEqual(listening, [f"0100007F:{address.port:04X}"])
        self.assertIn("<title>bcsg studio</title>", self.fetch("")[1])
        self.assertEqual(self.fetch("file", headers={"Origin": f"http://localhost:{address.port}"})[0], 200)
        for how in ({"path": "/"}, {"path": "/file"}, {"path": f"/{'0' * 32}/file"}, {"headers": {"Host": "example.invalid"}},
                    {"headers": {"Host": "127.0.0.1:1"}}, {"headers": {"Origin": "http://example.invalid"}}, {"headers": {"Origin": "null"}}):
            self.assertEqual(self.fetch("file", **how)[0], 403, how)
        self.assertEqual(self.fetch("../../include/bcsg.h")[0], 404)
        self.assertNotEqual(self.start().path, address.path)

    def test_requests_are_bounded_and_checked(self):
        self.start()
        self.assertEqual(self.fetch("ask", b"", {"Content-Length": str(21 << 20)})[0], 413)
        for body in b"", b"{", b"[" * 100000, b"[]", b'{"text": 5}':
            self.assertEqual(self.fetch("ask", body)[0], 400, body[:9])
        for options in ["-o", "stray.svg"], ["--trace", "stray.txt"], ["--seed"], [1, 2]:
            self.assertEqual(self.fetch("ask", {"text": "S -> d;", "options": options})[0], 400)
        self.assertEqual(self.fetch("build", {"text": "S -> d;"})[0], 400)
        status, answer = self.fetch("describe", {"name": "../stray.bcsg", "text": "S -> d when n > 0;"})
        self.assertEqual((status, [(each["from"], each["to"]) for each in json.loads(answer)["diagnostics"]]), (200, [(12, 13)]))
        self.assertEqual([path.name for path in self.folder.rglob("*")], ["tmp"])

    def test_odd_questions_get_answers_or_refusals(self):
        self.start()
        for question, status in (({"kind": "frame", "step": 1, "moves": [{"step": 0, "rule": 9}]}, 422),
                                 ({"kind": "frame", "step": 1, "moves": [{"step": 0, "rule": 0, "site": [5, 5]}]}, 422),
                                 ({"kind": "frame", "step": 99, "moves": [None, 3]}, 200),
                                 ({"kind": "course", "attempt": 0}, 200), ({"kind": "cards"}, 200), ({"kind": "tile"}, 200)):
            answer = self.fetch("ask", {"text": "bag n; S -> d when n < 1 do n += 1;", "question": question})
            self.assertEqual(answer[0], status, answer)
            self.assertNotRegex(answer[1], SANITIZER_REPORT)

    def test_an_opening_is_the_course_and_its_last_frame(self):
        self.start()

        def ask(text, kind):
            return json.loads(self.fetch("ask", {"text": text, "options": ["--seed", "1"], "question": {"kind": kind}})[1])

        row = "bag n; S -> d S[1,0] when n < {0} do n += 1 | e when n == {0};".format
        for text, has_plot in ((row(3), True), (row(6000), False), ("bag n; S -> d when n > 0;", True),
                               ("space plane; stop depth 3; S -> circle S[1,0] S[0,1];", True)):
            whole = {**ask(text, "course"), "frame": ask(text, "frame")}
            self.assertEqual(ask(text, "opening"), {key: whole[key] for key in whole if has_plot or key != "plot"})

    def test_a_steered_derivation_can_be_stepped(self):
        self.start()
        text = "bag k; accept k == 1; start for i in 1..40 { C[i,0] }; C -> key do k += 1 | floor;"

        def ask(**question):
            return json.loads(self.fetch("ask", {"text": text, "options": ["--seed", "1"], "question": question})[1])

        course = ask(kind="course")
        self.assertEqual((course["state"], course["steps"], course["plot"][-1]["bag"]), ("complete", 40, [1]))
        last = ask(kind="frame", attempt=course["attempt"], step=40)
        self.assertEqual(last["picture"], ask(kind="frame")["picture"])

    def test_it_saves_its_own_file_and_never_over_a_change(self):
        file = self.write("real.bcsg", "S → a;".encode("utf-16"))
        file.chmod(0o640)
        (self.folder / "link.bcsg").symlink_to(file)
        self.start("link.bcsg")
        seen = json.loads(self.fetch("file")[1])
        self.assertEqual(seen["text"], "S → a;")
        status, saved = self.fetch("save", {"text": "S -> é;", "version": seen["version"], "path": "other.bcsg"})
        self.assertEqual((status, file.read_text(), file.stat().st_mode & 0o777), (200, "S -> é;", 0o640))
        self.assertEqual(self.fetch("save", {"text": "stale", "version": seen["version"]})[0], 409)
        file.write_text("theirs")
        self.assertEqual(self.fetch("save", {"text": "mine", "version": json.loads(saved)["version"]})[0], 409)
        self.assertEqual(file.read_text(), "theirs")
        self.assertEqual(sorted(os.listdir(self.folder)), ["link.bcsg", "real.bcsg", "tmp"])
        self.start()
        self.assertEqual(self.fetch("save", {"text": "mine", "version": ""})[0], 422)

    def test_a_wrong_method_is_told_the_right_ones(self):
        self.start()
        connection = http.client.HTTPConnection(self.address.hostname, self.address.port, timeout=TIMEOUT_SECONDS)
        self.addCleanup(connection.close)
        connection.request("PUT", self.address.path + "file")
        response = connection.getresponse()
        self.assertEqual((response.status, response.getheader("Allow")), (405, "GET, HEAD, POST"))

    def test_any_fatal_signal_clears_away_a_run(self):
        self.start()
        self.send("ask", {"text": ENDLESS, "question": {"kind": "course"}, "options": ["--select", "balanced"]})
        self.wait_until(lambda: os.listdir(self.folder / "tmp"))
        self.server.send_signal(signal.SIGUSR1)
        self.server.communicate(timeout=TIMEOUT_SECONDS)
        self.assertEqual((self.server.returncode, os.listdir(self.folder / "tmp")), (-signal.SIGUSR1, []))

    def test_a_hang_up_or_the_end_cancels_the_run(self):
        self.start()
        request = {"text": ENDLESS, "question": {"kind": "course"}, "options": ["--select", "balanced"]}
        for end in (lambda connection: connection.close(), lambda connection: self.stop(self.server)):
            connection = self.send("ask", request)
            self.wait_until(lambda: any(b"bcsg\0run" in line for line in descendants(self.server.pid).values()))
            children = descendants(self.server.pid)
            self.assertEqual(self.fetch("file")[0], 200)
            for child in children:
                with contextlib.suppress(ProcessLookupError):  # a compiler may be done already
                    os.kill(child, signal.SIGSTOP)  # so that it cannot end by itself
            end(connection)
            self.wait_until(lambda: not any(Path(f"/proc/{child}").exists() for child in children))
            self.wait_until(lambda: not os.listdir(self.folder / "tmp"))

    def test_what_cannot_be_served_is_refused(self):
        self.assertIn("not a plain file", self.bcsg("studio", "--no-browser", ".", status=1).err)
        self.assertIn("missing", self.bcsg("studio", "--no-browser", "missing/new.bcsg", status=1).err)
        self.assertIn("not a text file", self.bcsg("studio", "--no-browser", self.write("data", b"ab\0\0\0\0\1c"), status=1).err)
        self.bcsg("studio", "--port", 70000, status=2)
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = taken.getsockname()[1]
            self.assertIn("cannot listen", self.bcsg("studio", "--no-browser", "--port", port, status=1).err)
        self.assertEqual(self.start("--port", str(port)).port, port)
