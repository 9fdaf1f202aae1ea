"""The catalogue's subjects of the level `incremental`."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
PORT_SOURCES = ["ipasir.c", "search.c", "state.c", "util.c", "vsids.c", "watched.c"]


def home(subject):
    if subject == "incremental:port":
        return HERE.parents[1] / "fixtures" / "ports" / "c"
    return HERE / "minilibrary"


def built(patch, scratch):
    copy = shutil.copytree(home(patch.subject), scratch / "source")
    for file, text in patch.sources(copy).items():
        (copy / file).write_text(text, encoding="utf-8")
    return _made(patch.subject, copy)


def _made(subject, folder):
    def cc(*arguments):
        compiler = shlex.split(os.environ.get("CC", "cc"))
        subprocess.run([*compiler, "-O1", "-w", *arguments], cwd=folder, check=True)

    match subject.split(":")[1:]:
        case [] | ["port"]:
            sources = PORT_SOURCES if "port" in subject else ["ipasir.c"]
            cc("-shared", "-fPIC", "-o", "libmini.so", *sources)
            return str(folder / "libmini.so")
        case ["archive"]:
            cc("-c", "ipasir.c")
            subprocess.run(["ar", "rcs", "libmini.a", "ipasir.o"], cwd=folder, check=True)
            return str(folder / "libmini.a")
        case ["command"]:
            cc("-o", "mini", "command.c")
            return shlex.quote(str(folder / "mini")) + " {icnf}"
        case ["class"]:
            return f"py:{folder / 'wrapper.py'}:Wrapper"
    raise ValueError(f"no subject is called {subject}")
