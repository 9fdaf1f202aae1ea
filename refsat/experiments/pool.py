"""Each run is measured in a process of its own, so that none inherits another's heap or crash."""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from refsat.core.errors import Violation
from refsat.core.system import stop_signals
from refsat.experiments.design import Run, Status, Unfinished, Values

TICK = 0.25
GRACE = 5.0  # Seconds that a run has to stop its own children.

_STOPS = {signal.SIGINT, *stop_signals()}
_CAN_BLOCK = hasattr(signal, "pthread_sigmask")

Running = dict[Connection, tuple[Run, BaseProcess]]


def measure_all(runs: Iterable[Run], jobs: int, tick: Callable[[], None]) -> None:
    """Fill in each run, `jobs` at a time. However this ends, no process is left."""
    waiting = iter(runs)
    running: Running = {}
    try:
        while True:
            while len(running) < jobs and (run := next(waiting, None)):
                _start(run, running)
            if not running:
                return
            ready = wait(running, TICK)
            for pipe in [pipe for pipe in running if pipe in ready]:
                _collect(pipe, *running[pipe])
                del running[pipe]
            tick()
    finally:
        for _, process in running.values():
            process.terminate()
        for pipe, (_, process) in running.items():
            _end(pipe, process)


def _start(run: Run, running: Running) -> None:
    context: Any = multiprocessing.get_context("fork" if hasattr(os, "fork") else "spawn")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_measure, args=(run, theirs))
    if _CAN_BLOCK:  # Until it is on the list.
        before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
    try:
        process.start()
        running[ours] = run, process
    finally:
        theirs.close()
        if _CAN_BLOCK:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _collect(pipe: Connection, run: Run, process: BaseProcess) -> None:
    with suppress(EOFError, BrokenPipeError):
        run.status, run.values, run.note = pipe.recv()
    _end(pipe, process)
    if run.status is Status.WAITING:
        run.reject(Status.FAILED, f"Its process ended with status {process.exitcode}.")


def _end(pipe: Connection, process: BaseProcess) -> None:
    process.join(GRACE)
    if process.is_alive():
        process.kill()
        process.join()
    pipe.close()


def _measure(run: Run, pipe: Connection) -> None:
    for stop in _STOPS:  # The terminal signals us all, and the parent decides.
        signal.signal(stop, lambda *_: None)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    if _CAN_BLOCK:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
    gc.freeze()  # Or the collector would charge this run for every formula that the parent holds.
    outcome: tuple[Status, Values, str]
    try:
        outcome = Status.DONE, run.measure(), ""
    except Unfinished as unfinished:
        outcome = unfinished.status, {}, unfinished.note
    except Violation as violation:
        outcome = Status.FAILED, {}, f"{violation.rule} is broken: {violation}"
    except Exception as error:
        outcome = Status.FAILED, {}, f"{type(error).__name__}: {error}"
    with suppress(BrokenPipeError):
        pipe.send(outcome)
