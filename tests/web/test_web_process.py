"""The command, as a process of its own."""

import re
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager, suppress

import httpx
import pytest


@contextmanager
def process(exam):
    command = [sys.executable, "-m", "examsmith", "serve", str(exam.run), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        try:
            exam.meet(next(line.split()[-1] for line in server.stdout if line.startswith("Teacher:")))
            yield server
        finally:
            server.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
def test_every_receipt_survives_kill_9(unserved):
    exam, receipts, enough = unserved, [], threading.Event()

    def keep_sending(student, client):
        with suppress(httpx.TransportError):
            for version in range(1000):
                page = client.submit("/paper", {"test-drum.T": str(version)}).text
                receipts.append((student, str(version), re.search(r'id="receipt">([\w-]+)', page)[1]))
                if len(receipts) >= 30:
                    enough.set()

    with process(exam) as server:
        assert exam.address.startswith("http://127.0.0.1:")
        exam.move("open")
        clients, first_link = {each: exam.student(each) for each in ("S1", "S2", "S3", "S4")}, exam.teacher_link
        threads = [threading.Thread(target=keep_sending, args=each) for each in clients.items()]
        for thread in threads:
            thread.start()
        assert enough.wait(60)
        server.send_signal(signal.SIGKILL)
        for thread in threads:
            thread.join()

    with process(exam) as server:
        stored = {(each.student, each.typed["test-drum.T"]) for each in exam.stored()}
        pages = {each: exam.teacher.get(f"/teacher/paper/{exam.paper(each)}").text for each in clients}
        assert all((student, text) in stored and code in pages[student] for student, text, code in receipts)
        # The exam is still open, and a form that was loaded before the crash can still be sent.
        assert "Your answers are in" in clients["S1"].submit(f"{exam.address}/paper", {"test-drum.T": "last"}).text
        assert exam.client().get("/t/" + first_link.partition("/t/")[2]).status_code == 403
        exam.student("S2")
        exam.teacher.get(exam.teacher_link)
        server.send_signal(signal.SIGINT)
        log = server.stdout.read()
        assert server.wait() == 0
    assert not [each for each in (exam.access("S2"), exam.teacher_link[-32:], "Traceback") if each in log]
