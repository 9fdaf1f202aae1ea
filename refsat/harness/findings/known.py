"""The known-failures file: one rule's name a line, and comments after `#`."""

import codecs
import os
import re
from collections.abc import Collection
from pathlib import Path

from refsat.core.errors import InputError, quoted
from refsat.formats.files import Source, encoding_of, lines_of, name_of, reading, writing

VERSION = 1
_HEADER = re.compile(r"#\s*refsat known-failures (\S+)")


def _lines(source: Source) -> list[str]:
    with reading(source) as stream:
        return [line.rstrip() for _, line in lines_of(stream, name_of(source))]


def _name(line: str) -> str:
    return line.partition("#")[0].strip(" \t\ufeff\x1a\xa0")


def read_known(source: Source, rules: Collection[str]) -> list[str]:
    names = []
    for number, line in enumerate(_lines(source), 1):
        place = f"{name_of(source)}, line {number}"
        if (header := _HEADER.match(line.strip())) and header[1] != str(VERSION):
            raise InputError(f"{place}: version {quoted(header[1])} needs a later refsat")
        if name := _name(line):
            if name not in rules:
                raise InputError(f"{place}: no rule is called {quoted(name, 60)}")
            names.append(name)
    return names


def update_known(path: str, failed: dict[str, str], passed: Collection[str]) -> None:
    """Add the rules that `failed`, each with its statement, and drop those that `passed`.

    Comments, and rules that did not run, stay as they are, in the file's own encoding.
    """
    data = Path(path).read_bytes() if os.path.exists(path) else b""
    encoding = encoding_of(data[:8])
    if encoding == "utf-8-sig" and not data.startswith(codecs.BOM_UTF8):
        encoding = "utf-8"
    # Bytes that are not of that encoding pass through untouched.
    errors = "surrogateescape" if encoding.startswith("utf-8") else "replace"
    text = data.decode(encoding, errors)
    newline = "\r\n" if "\r\n" in text else "\n"
    lines = [line for line in re.split(r"\r\n|\r|\n", text) if _name(line) not in passed]
    if lines and not lines[-1]:
        lines.pop()
    if not any(_HEADER.match(line.strip()) for line in lines):
        lines.insert(0, f"# refsat known-failures {VERSION}")
    listed = set(map(_name, lines))
    lines += [f"{name}  # {failed[name]}" for name in sorted(failed) if name not in listed]
    with writing(path) as stream:
        stream.write("".join(line + newline for line in lines).encode(encoding, errors))
