"""Linking a library into `host.cpp`, with the system's C++ compiler.

`CXX` names another compiler, and `LDFLAGS` what else the library needs.
"""

import os
import re
import shlex
from pathlib import Path

from refsat.harness.engine.case import Limits
from refsat.harness.errors import Unusable
from refsat.harness.subjects.command import cannot_start
from refsat.harness.subjects.leash import run_once

LINK_SECONDS = 300
_SANITIZERS = {b"__asan_init": "address", b"__ubsan_handle": "undefined", b"__tsan_init": "thread"}
# What solvers often need, by a symbol that shows it.
_COMPANIONS = {b"\0gzopen": "-lz", b"\0gzdopen": "-lz", b"\0__gmp": "-lgmp", b"\0GOMP_": "-fopenmp"}


def must_be_linked(content: bytes) -> bool:
    """The runtimes of these sanitizers have to be there when a process starts."""
    needs_runtime = b"__asan_init" in content or b"__tsan_init" in content
    return content.startswith((b"!<arch>", b"!<thin>")) or needs_runtime


def link_words(path: str, content: bytes) -> list[str]:
    """What follows the program's own source on the compiler's command line."""
    words = [path]
    if not content.startswith(b"!<"):
        words.append(f"-Wl,-rpath,{os.path.dirname(path) or os.curdir}")
    words += [f"-fsanitize={name}" for mark, name in _SANITIZERS.items() if mark in content]
    if content.startswith(b"!<"):
        words += dict.fromkeys(flag for mark, flag in _COMPANIONS.items() if mark in content)
    return [*words, "-pthread", "-ldl", *shlex.split(os.environ.get("LDFLAGS", ""))]


def compiler() -> list[str]:
    return shlex.split(os.environ.get("CXX") or "c++")


def link_host(name: str, words: list[str], program: str) -> None:
    source = str(Path(__file__).with_name("host.cpp"))
    try:
        ending = run_once([*compiler(), "-o", program, source, *words], Limits(LINK_SECONDS))
    except OSError as error:
        raise Unusable(f"cannot link {name}: {cannot_start(compiler()[0], error)}", 2) from None
    if ending.status == 0:
        return
    errors = ending.stderr.decode(errors="replace")
    undefined = "\n".join(line for line in errors.splitlines() if "undefined" in line.lower())
    if missing := dict.fromkeys(re.findall(r"\bipasir_[a-z_]+\b(?![.:])", undefined)):
        raise Unusable(f"cannot link {name}: it lacks {', '.join(missing)}", 2)
    hint = "\nIf it needs other libraries, name them in LDFLAGS." if undefined else ""
    said = "\n".join(line[:300] for line in errors.splitlines()[-6:]) or ending.account
    raise Unusable(f"cannot link {name}:\n{said}{hint}", 2)
