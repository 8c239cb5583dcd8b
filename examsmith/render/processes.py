"""Child processes that end with this one, however it ends."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

# Its input closes when this process dies, even by SIGKILL. It then kills the process group that it leads.
_GUARD = ["/bin/sh", "-c", "read -r _; kill -s KILL 0"]


class Child:
    """A program and all that it starts: pdflatex may be a wrapper, and may call METAFONT."""

    def __init__(self, command: Sequence[str], **options: Any) -> None:
        self._guard = None
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL} | options
        if sys.platform != "win32":
            quiet = subprocess.DEVNULL
            self._guard = subprocess.Popen(_GUARD, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, process_group=0)
            options["process_group"] = self._guard.pid
        try:
            self.process: subprocess.Popen[bytes] = subprocess.Popen(command, **options)
        except BaseException:
            self._kill_group()
            raise

    def stop(self) -> None:
        if sys.platform == "win32" and self.process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(self.process.pid)], capture_output=True, check=False)
        self._kill_group()
        self.process.kill()
        self.process.wait()

    def _kill_group(self) -> None:
        # Until the guard is waited for, its number cannot pass to another process.
        if sys.platform != "win32" and self._guard and self._guard.returncode is None:
            with suppress(OSError):
                os.killpg(self._guard.pid, signal.SIGKILL)
            self._guard.communicate()
