"""A foreign process on a leash: bounded in time, output and memory, and never left behind.

>>> ending = run_once(["sh", "-c", "echo hello; exit 3"], Limits(seconds=10))
>>> ending.stdout, ending.status, ending.termination
(b'hello\\n', 3, None)
"""

import os
import select
import signal
import subprocess
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

import psutil

from refsat.harness.engine.case import Limits
from refsat.harness.failure import Symptom
from refsat.harness.subjects.meter import TICK, Meter

# However busy the machine is, a run ends once the clock shows this many times its limit.
LONGEST_WAIT = 40

# Every child inherits this variable, so `kill_strays` finds even those that leave their group.
_MARK = f"REFSAT_CHILD_{uuid.uuid4().hex}"


@dataclass
class Ending:
    """How a run, or one exchange with a long-lived process, ended."""

    stdout: bytes
    stderr: bytes
    status: int | None  # None while the process lives.
    seconds: float = 0.0
    termination: Symptom | None = None  # A crash, or the limit that it exceeded.
    account: str = ""  # Of that. It completes "The solver ".
    leftovers: bool = False  # Whether it exited while children of its own still ran.


class Child:
    """A process in a group of its own. Starting one may raise OSError."""

    def __init__(
        self,
        argv: Sequence[str],
        environment: Sequence[str] = (),
        *,
        stdin: IO[bytes] | int = subprocess.PIPE,
        folder: str | None = None,
    ) -> None:
        added = (os.fsencode(one).split(b"=", 1) for one in (f"{_MARK}=1", *environment))
        self.process = subprocess.Popen(
            argv,
            bufsize=0,
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            cwd=folder,
            env=_our_environment() | dict(added),
            start_new_session=True,
        )
        process = self.process
        self.pipes = [pipe for pipe in (process.stdout, process.stderr, process.stdin) if pipe]
        self.received = {pipe.fileno(): bytearray() for pipe in self.pipes[:2]}
        self.stdout, self.stderr = self.received.values()
        self.unsent = memoryview(b"")
        self.poll = select.poll()
        for pipe in self.pipes:
            os.set_blocking(pipe.fileno(), False)
        for descriptor in self.received:
            self.poll.register(descriptor, select.POLLIN)
        self.exit_signal: IO[bytes] | None = None
        with suppress(AttributeError, OSError):  # Without it, the exit is noticed by polling.
            self.exit_signal = os.fdopen(os.pidfd_open(process.pid), "rb", 0)
            self.poll.register(self.exit_signal, select.POLLIN)

    def exchange(
        self,
        request: bytes,
        is_whole: Callable[[bytearray], bool],
        limits: Limits,
        files: Sequence[str] = (),
    ) -> Ending:
        """Send `request`, then wait until the output `is_whole` or the process ends.

        `files` are those it may write. Unless it answered, the process is gone afterwards.
        """
        self.stdout.clear()
        self.stderr.clear()
        meter = Meter(self.process.pid)
        try:
            if request:
                self.unsent = memoryview(request)
                self._send()
            exceeded = self._wait(is_whole, limits, files, meter)
        except BaseException:
            self.close()
            raise
        status = self.process.returncode
        ending = Ending(bytes(self.stdout), bytes(self.stderr), status, meter.seconds)
        if status is not None or exceeded:
            ending.leftovers = self.close() and status is not None
        if exceeded:
            ending.termination, ending.account = exceeded
        elif status is not None and status < 0:
            ending.termination, ending.account = Symptom.CRASH, killed_by(-status)
        return ending

    def _wait(
        self,
        is_whole: Callable[[bytearray], bool],
        limits: Limits,
        files: Sequence[str],
        meter: Meter,
    ) -> tuple[Symptom, str] | None:
        longest_poll = TICK if self.exit_signal else 0.001
        while True:
            exited = self.process.poll() is not None
            heard = self._pump(0 if exited else longest_poll)
            if len(self.stdout) + len(self.stderr) > limits.output_bytes:
                most = limits.output_bytes >> 20
                return Symptom.FLOOD, f"printed more than {most} MiB, the most that is read"
            if (exited and not heard) or (heard and not self.unsent and is_whole(self.stdout)):
                return None
            if meter.look() and (exceeded := _exceeded(meter, limits, files)):
                return exceeded

    def _pump(self, seconds: float) -> bool:
        """Move what bytes are ready. Return whether any came in."""
        heard = False
        for descriptor, _ in self.poll.poll(seconds * 1000):
            if descriptor in self.received:
                if chunk := os.read(descriptor, 2**16):
                    self.received[descriptor] += chunk
                    heard = True
                else:
                    self.poll.unregister(descriptor)
            elif self.unsent and descriptor == self.pipes[2].fileno():
                self.poll.unregister(descriptor)
                self._send()
        return heard

    def _send(self) -> None:
        try:
            self.unsent = self.unsent[self.pipes[2].write(self.unsent) or 0 :]
        except BrokenPipeError:  # How it exited will say more.
            self.unsent = memoryview(b"")
        if self.unsent:
            self.poll.register(self.pipes[2], select.POLLOUT)

    @property
    def closed(self) -> bool:
        return self.pipes[0].closed

    def close(self) -> bool:
        """Kill the whole group. Return whether anything in it was still there."""
        if self.closed:
            return False
        found = False
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
            found = True
        self.process.wait()
        for pipe in filter(None, (*self.pipes, self.exit_signal)):
            pipe.close()
        return found


def _our_environment() -> dict[bytes, bytes]:
    """Copying it variable by variable would take as long as many a solver's whole run."""
    return dict(getattr(os.environb, "_data", os.environb))


def _exceeded(meter: Meter, limits: Limits, files: Sequence[str]) -> tuple[Symptom, str] | None:
    waited = meter.looked - meter.started
    if meter.counted > limits.seconds or waited > LONGEST_WAIT * (1 + limits.seconds):
        if meter.idle > limits.seconds / 2:
            return Symptom.STUCK, f"gave no answer in {limits.seconds:.3g} s, and stood still"
        return Symptom.TIME, f"gave no answer in {limits.seconds:.3g} s of CPU time"
    with suppress(OSError):  # It may remove a file at any time.
        if any(os.path.isfile(f) and os.path.getsize(f) > limits.file_bytes for f in files):
            return Symptom.FLOOD, f"wrote a file of more than {limits.file_bytes >> 20} MiB"
    if meter.exceeds(limits.memory_bytes):
        return Symptom.MEMORY, f"took more than {limits.memory_bytes >> 20} MiB of memory"
    return None


def run_once(
    argv: Sequence[str],
    limits: Limits,
    environment: Sequence[str] = (),
    *,
    files: Sequence[str] = (),
    stdin: str = os.devnull,
    folder: str | None = None,
) -> Ending:
    with open(stdin, "rb", buffering=0) as source:
        child = Child(argv, environment, stdin=source, folder=folder)
    return child.exchange(b"", lambda output: False, limits, files)


def kill_strays() -> int:
    """Kill and count the descendants of our children that have outlived their parents."""
    strays, started = 0, psutil.Process().create_time()
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            is_ours = process.create_time() >= started and _MARK in process.environ()
            if is_ours and os.getpid() not in (parent.pid for parent in process.parents()):
                process.kill()
                strays += 1
    return strays


def killed_by(number: int) -> str:
    with suppress(ValueError):
        return f"was killed by {signal.Signals(number).name} ({signal.strsignal(number)})"
    return f"was killed by signal {number}"
