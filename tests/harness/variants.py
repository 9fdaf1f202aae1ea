"""Building a subject with patches of the catalogue, or of `variants.txt`, in the current folder."""

import os
import shlex
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.faults.patches import CATALOGUE, catalogue
from tests.faults.subjects import home

HERE = Path(__file__).parent
PATCHES = {patch.name: patch for patch in catalogue([*CATALOGUE, HERE / "variants.txt"])}
PROOF, LOGS = " {cnf} {proof}", " {cnf} {proof} {trace}"


def cc(*arguments):
    """It does not optimise, since that would take longer than the runs do."""
    subprocess.run([*shlex.split(os.environ.get("CC", "cc")), "-w", *arguments], check=True)


def build(*names, to="./solver"):
    """Apply all these patches to their one subject, and give the file that was made."""
    patch = replace(PATCHES[names[0]], edits=[e for name in names for e in PATCHES[name].edits])
    with TemporaryDirectory() as scratch:
        copy = shutil.copytree(home(patch.subject), Path(scratch, "source"))
        for file, text in patch.sources(copy).items():
            (copy / file).write_text(text, encoding="utf-8")
        if patch.subject.startswith("incremental"):
            cc("-shared", "-fPIC", "-o", to, copy / "ipasir.c")
        else:
            cc("-o", to, copy / "main.c")
    return to


def only_finding(report):
    """The report's one finding, and its text on one line."""
    texts = [" ".join(report.text(finding).split()) for finding in report.findings]
    assert len(texts) == 1, texts
    return report.findings[0], texts[0]
