"""The time and the memory that a process and its descendants take.

A busy machine must change no verdict, so time spent waiting for a core is not counted. What counts
is the time in which the processes compute, and the time in which all of them sit idle.
"""

import time
from contextlib import suppress

import psutil

TICK = 0.05  # Seconds between the first looks. Later ones lie further apart.
LONGEST_TICK = 0.25
PAUSE = 1.0  # A longer gap between two looks means that we were stopped, and does not count.
_BUSY = (psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP)


class Meter:
    def __init__(self, pid: int) -> None:
        self.pid = pid
        self.started = self.looked = time.monotonic()
        self.counted = 0.0  # Seconds, up to the last look.
        self.idle = 0.0  # Of those, the latest stretch without any CPU time.
        self.share = 1.0  # Of the clock's seconds that counted, between the last two looks.
        self.cpu: float | None = None
        self.family: list[psutil.Process] = []
        self.looks = 0

    @property
    def seconds(self) -> float:
        return self.counted + self.share * min(time.monotonic() - self.looked, self.tick)

    @property
    def tick(self) -> float:
        return min(max(TICK, (self.looked - self.started) / 8), LONGEST_TICK)

    def look(self) -> bool:
        """Bring the count up to date, unless that was done less than a tick ago."""
        now = time.monotonic()
        if (gap := min(now - self.looked, PAUSE)) < self.tick:
            return False
        self.looks += 1
        # Finding the descendants is slow, and a process that computes seldom has new ones.
        if not (self.family and self.looks % 8 and _is_busy(self.family[0])):
            with suppress(psutil.Error):
                root = psutil.Process(self.pid)
                self.family = [root, *root.children(recursive=True)]
        cpu = sum(map(_cpu_seconds, self.family))
        # A server has computed before this request, so the first tick is taken on trust.
        used = TICK if self.cpu is None else min(max(cpu - self.cpu, 0), gap)
        if used < gap / 2 and not any(map(_is_busy, self.family)):
            used, self.idle = gap, self.idle + gap
        else:
            self.idle = 0
        self.counted += used
        self.looked, self.cpu, self.share = now, cpu, min(1, used / gap)
        return True

    def exceeds(self, memory_bytes: int) -> bool:
        """Shared pages count once. That is slow to find out, so it is asked only past the cap."""
        with suppress(psutil.Error):
            if sum(one.memory_info().rss for one in self.family) > memory_bytes:
                sizes = [one.memory_full_info() for one in self.family]
                return bool(sum(getattr(size, "pss", size.uss) for size in sizes) > memory_bytes)
        return False


def _cpu_seconds(process: psutil.Process) -> float:
    with suppress(psutil.Error):
        times = process.cpu_times()
        return times.user + times.system + times.children_user + times.children_system
    return 0


def _is_busy(process: psutil.Process) -> bool:
    """Whether any of its threads is running, or is waiting for a core or for the disk."""
    try:
        threads = [process, *(psutil.Process(thread.id) for thread in process.threads())]
        return any(thread.status() in _BUSY for thread in threads)
    except psutil.NoSuchProcess:  # Something has just ended, so something was running.
        return True
    except psutil.Error:
        return False
