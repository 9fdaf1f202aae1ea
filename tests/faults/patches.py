"""The catalogue: seeded faults and sound variants, each a small patch.

See docs/manual/faults.md.
"""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

HERE = Path(__file__).parent
CATALOGUE = sorted(HERE.glob("catalogue/*.txt"))
UNSEEN = [HERE / "unseen" / "faults.txt"]  # These were written without sight of the diagnosis.
_HEADING = re.compile(r"(fault|sound) (\S+) in (\S+)(?: \((\w+)\))?: (.+)")


@dataclass
class Edit:
    file: str
    old: str
    new: list[str] = field(default_factory=list)

    def applied(self, source):
        """Any white space matches any other. Later new lines are indented like the first."""
        found = list(re.finditer(r"\s+".join(map(re.escape, self.old.split())), source))
        if len(found) != 1:
            raise ValueError(f"{self.file} holds {self.old!r} {len(found)} times, not once")
        before, after = source[: found[0].start()], source[found[0].end() :]
        indent = re.match(" *", before.rpartition("\n")[2])[0]
        return before + f"\n{indent}".join(self.new) + after


@dataclass
class Patch:
    area: str
    sound: bool
    name: str
    subject: str
    part: str | None  # That a fault is in, by the code that it changes.
    what: str
    edits: list[Edit] = field(default_factory=list)

    def sources(self, folder):
        """The new text of each file of this folder that the patch changes."""
        texts = {}
        for edit in self.edits:
            old = texts.get(edit.file) or (folder / edit.file).read_text(encoding="utf-8")
            texts[edit.file] = edit.applied(old)
        return texts


def catalogue(files=CATALOGUE):
    patches = []
    for path in files:
        area = path.stem.partition("-")[2] or path.parent.name
        for line in filter(None, path.read_text(encoding="utf-8").splitlines()):
            if heading := _HEADING.fullmatch(line):
                patches.append(Patch(area, heading[1] == "sound", *heading.groups()[1:]))
            elif line[0] == "#":
                continue
            elif line[0] == "@":
                file = line[2:]
            elif line[0] == "-":
                patches[-1].edits.append(Edit(file, line[2:]))
            elif line[0] == "+":
                patches[-1].edits[-1].new.append(line[2:])
            else:
                raise ValueError(f"{path}: cannot read {line!r}")
    return patches


def _listed(file):
    """For each line of this file, the patches that it names."""
    patches = {patch.name: patch for patch in catalogue(CATALOGUE + UNSEEN)}
    lines = (line.partition("#")[0] for line in (HERE / file).read_text("utf-8").splitlines())
    return [[patches[name] for name in line.split()] for line in lines if line.strip()]


def for_ci():
    return [patch for line in _listed("ci.txt") for patch in line]


def with_wrong_parts():
    """The names of the faults that are known to get a wrong part."""
    return {patch.name for line in _listed("wrong-parts.txt") for patch in line}


def pairs(files=CATALOGUE):
    """Each is one patch with both names, both parts and all the edits."""
    return [
        replace(a, name=f"{a.name}+{b.name}", part=f"{a.part} {b.part}", edits=a.edits + b.edits)
        for a, b in _listed("unseen/pairs.txt" if files == UNSEEN else "pairs.txt")
    ]
