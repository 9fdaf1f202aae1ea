"""A shared library or a Python class in the `python_host`.

A request is one line of calls, with `;` between them, as `checks.incremental.calls` spells them.
Each call gets the line `ok` and its results, after lines for what its callbacks saw: `polled DATA`,
`stopped` or `learnt DATA LITERALS`. The line `done` ends the replies.

Each sequence runs in a fork, so that nothing lives on from the one before and a crash costs little.
The request `end` ends it. However it ends, the line `ended STATUS` follows.
`host.cpp` is the same for a library that has to be linked.
"""

import ctypes
import gc
import operator
import os
import traceback
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from itertools import islice, takewhile
from typing import Any, TextIO

from refsat.core.errors import InputError
from refsat.harness.subjects.python_host import Serve, imported, pysat_class, reference_options

RAISED = 1  # The exit status after an exception.
LONGEST = 100_000  # Literals that are read of a learnt clause which lacks its 0.

_POINTER, _INT = ctypes.c_void_p, ctypes.c_int
_TERMINATE = ctypes.CFUNCTYPE(_INT, _POINTER)
_LEARN = ctypes.CFUNCTYPE(None, _POINTER, ctypes.POINTER(_INT))
FUNCTIONS: dict[str, tuple[Any, ...]] = {  # The result's type, and the arguments'.
    "signature": (ctypes.c_char_p,),
    "init": (_POINTER,),
    "release": (None, _POINTER),
    "add": (None, _POINTER, _INT),
    "assume": (None, _POINTER, _INT),
    "solve": (_INT, _POINTER),
    "val": (_INT, _POINTER, _INT),
    "failed": (_INT, _POINTER, _INT),
    "set_terminate": (None, _POINTER, _POINTER, _TERMINATE),
    "set_learn": (None, _POINTER, _POINTER, _INT, _LEARN),
}


class Host:
    def __init__(self) -> None:
        self.solvers: dict[int, Any] = {}
        self.stops: dict[int, list[int]] = {}  # By solver, for its next solve.
        self.polls_left = self.stop_value = 0
        self.polled: set[int] = set()

    def say(self, *words: object) -> None:
        self.replies.write(" ".join(map(str, words)) + "\n")
        self.replies.flush()

    def terminate(self, data: int | None) -> int:
        if (data := data or 0) not in self.polled:
            self.polled.add(data)
            self.say("polled", data)
        self.polls_left -= 1
        if self.stop_value and self.polls_left == 0:
            self.say("stopped")
        return self.stop_value if self.polls_left <= 0 else 0

    def call(self, word: str, solver: int, numbers: list[int]) -> Iterable[int]:
        raise NotImplementedError

    def serve_one_sequence(self) -> None:
        while (request := self.requests.readline()) not in ("", "end\n"):
            for call in request.split(";"):
                word, *rest = call.split()
                solver, *numbers = map(int, rest)
                self.polled.clear()
                stop = self.stops.pop(solver, None) if word in ("solve", "release") else None
                self.polls_left, self.stop_value = stop or (0, 0)
                if word == "stop":
                    self.stops[solver] = numbers
                self.say("ok", *self.call(word, solver, numbers))
            self.say("done")

    def serve(self, requests: TextIO, replies: TextIO) -> None:
        """It ends when nobody reads its replies any more."""
        self.requests, self.replies = requests, replies
        gc.freeze()  # Or each fork would copy every page, to look for garbage in it.
        while _has_threads():  # A fork would lose them.
            self.serve_one_sequence()
            self.stops.clear()
            self.say("ended", 0)
        while True:
            if not (child := os.fork()):
                try:
                    self.serve_one_sequence()
                except SystemExit as stop:
                    os._exit(stop.code if isinstance(stop.code, int) else 1)
                except BaseException:
                    traceback.print_exc()
                    os._exit(RAISED)
                os._exit(0)
            self.say("\nended", os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def _has_threads() -> bool:
    with suppress(OSError):
        return len(os.listdir("/proc/self/task")) > 1
    return True


class LibraryHost(Host):
    def __init__(self, path: str) -> None:
        super().__init__()
        library = ctypes.CDLL(path)
        if missing := [f"ipasir_{f}" for f in FUNCTIONS if not hasattr(library, f"ipasir_{f}")]:
            raise InputError(f"it lacks {', '.join(missing)}")
        self.functions = {name: library[f"ipasir_{name}"] for name in FUNCTIONS}
        for name, function in self.functions.items():
            function.restype, *arguments = FUNCTIONS[name]
            function.argtypes = arguments
        self.on_terminate, self.on_learn = _TERMINATE(self.terminate), _LEARN(self.learn)

    def learn(self, data: int | None, clause: Any) -> None:
        self.say("learnt", data or 0, *islice(takewhile(bool, clause), LONGEST))

    def call(self, word: str, solver: int, numbers: list[int]) -> Iterable[int]:
        functions, pointer = self.functions, self.solvers.get(solver)
        match word:
            case "signature":
                return [len(functions[word]() or b"")]
            case "init":
                self.solvers[solver] = functions[word]()
            case "release":
                functions[word](pointer)
            case "solve":
                return [functions[word](pointer)]
            case "add" | "begin" | "assume":
                function = functions["assume" if word == "assume" else "add"]
                for literal in [*numbers, 0] if word == "add" else numbers:
                    function(pointer, literal)
            case "val" | "peek" | "failed":
                function = functions["failed" if word == "failed" else "val"]
                return [function(pointer, literal) for literal in numbers]
            case "terminate":
                on_terminate = self.on_terminate if numbers[0] else _TERMINATE()
                functions["set_terminate"](pointer, numbers[0], on_terminate)
            case "learn":
                functions["set_learn"](pointer, *numbers, self.on_learn if numbers[0] else _LEARN())
        return ()


class ClassHost(Host):
    def __init__(self, make: Callable[[], Any]) -> None:
        super().__init__()
        self.make = make
        self.pending: dict[int, list[int]] = {}

    def call(self, word: str, solver: int, numbers: list[int]) -> Iterable[int]:
        instance: Any = self.solvers.get(solver)
        match word:
            case "init":
                self.solvers[solver], self.pending[solver] = self.make(), []
            case "release":
                getattr(self.solvers.pop(solver), "delete", lambda: None)()
            case "add":
                instance.add_clause(numbers)
            case "assume":
                self.pending[solver] += numbers
            case "solve":
                assumptions, self.pending[solver] = self.pending[solver], []
                answer = instance.solve(assumptions)
                if answer not in (True, False, None):
                    raise TypeError(f"solve returned {answer!r:.60}, not True or False")
                return [{True: 10, False: 20, None: 0}[answer]]
            case "model" | "core":
                literals = instance.get_model() if word == "model" else instance.get_core()
                return [] if literals is None else list(map(operator.index, literals))
            case "terminate":
                instance.stop = (lambda: self.terminate(numbers[0])) if numbers[0] else None
            case "learn":
                data, instance.length = numbers
                instance.learn = (lambda c: self.say("learnt", data, *c)) if data else None
        return ()


def load(specification: str, *arguments: str) -> Serve:
    kind, _, name = specification.partition(":")
    if kind == "library":
        return LibraryHost(name).serve
    if kind == "pysat":
        return ClassHost(partial(pysat_class(name), name)).serve
    if kind == "refsat":
        from refsat.harness.subjects.incremental.reference import Reference

        return ClassHost(partial(Reference, name, **reference_options(arguments))).serve
    made = imported(name)
    methods = ("add_clause", "solve", "get_model", "get_core")
    if missing := [method for method in methods if not hasattr(made, method)]:
        instance = made()  # It may be a factory, or hand its calls on.
        if missing := [method for method in missing if not hasattr(instance, method)]:
            raise InputError(f"it lacks {', '.join(missing)}")
    return ClassHost(made).serve
