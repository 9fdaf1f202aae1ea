"""`measure_accuracy` on what users give it: one name, a class of their own, or a port."""

import sys

import pytest

from refsat import InputError, measure_accuracy, write_dimacs
from refsat.api import port_structure
from refsat.core.errors import Violation
from refsat.core.snapshots import Claim
from refsat.families.pigeonhole import pigeonhole
from refsat.structures import structure_named

FORMULA = [list(clause) for clause in pigeonhole(4)]
PORT = f"{sys.executable} -m refsat serve HT"


class Mine:
    """It inherits nothing, and has no name and no snapshot."""

    def __init__(self, assignment):
        inner = structure_named("HT")(assignment)
        self.add, self.assign, self.backtrack = inner.add, inner.assign, inner.backtrack
        self.inner = inner

    def claim(self, number):
        return self.inner.claim(number)


class Boastful(Mine):
    def claim(self, number):
        return Claim.SATISFIED


def test_one_name_is_not_its_letters():
    assert measure_accuracy(FORMULA, "WL") == measure_accuracy(FORMULA, ["WL"], "jquest")


def test_a_class_and_a_port_count_as_the_structure_that_they_copy():
    sums = measure_accuracy(FORMULA, ["HT", Mine, "ALcb"])
    assert sums["HT"] == sums["Mine"] != sums["ALcb"]
    sums = measure_accuracy(FORMULA, ["HT", PORT], relevance=1, restart_interval=2)
    assert sums["HT"] == sums[PORT]
    assert sums[PORT][Claim.BINARY] > 0


def test_a_false_claim_is_not_counted():
    with pytest.raises(Violation, match="claimed to be satisfied, but is not"):
        measure_accuracy(FORMULA, Boastful)


def scripted(tmp_path, handshake):
    (tmp_path / "port.sh").write_text(f"read line; printf '{handshake}\\nok\\n'; read line")
    return f"sh {tmp_path / 'port.sh'}"


def test_a_port_that_gives_up_is_told_of_the_sizes(tmp_path, monkeypatch):
    monkeypatch.setattr(port_structure, "PROMISED_VARIABLES", 3)
    with pytest.raises(Violation, match=r"(?s)exited.*needs more than the 3 variables"):
        measure_accuracy(FORMULA, scripted(tmp_path, "port 1 WL accuracy"))


def test_mistakes_are_named(tmp_path):
    for arguments, options, words in [
        (["WLL"], {}, "no structure is called 'WLL'"),
        (["./nowhere"], {}, "nowhere"),
        ([[3]], {}, "3 is no structure"),
        ([dict], {}, "no method `claim`"),
        ([scripted(tmp_path, "port 1 WL")], {}, "does not list `accuracy`"),
        (["WL", "tts"], {}, "not tts"),
        (["WL"], {"speed": 1}, "does not take the option"),
    ]:
        with pytest.raises(InputError, match=words):
            measure_accuracy(FORMULA, *arguments, **options)


def test_the_experiment_puts_a_port_beside_the_papers_structures(refsat_command, tmp_path):
    write_dimacs(pigeonhole(3), tmp_path / "holes.cnf")
    arguments = tmp_path / "holes.cnf", "--output", tmp_path, "--structure-port", PORT
    status, output, _ = refsat_command("experiment", "accuracy", *arguments)
    lines = [line for line in output.splitlines() if line.startswith("|")]
    header, _, row = ([cell.strip() for cell in line.split("|")] for line in lines)
    cells = list(zip(header, row, strict=True))
    shares = [[cell for name, cell in cells if name == one] for one in ("HT", PORT)]
    assert status == 0
    assert shares[0] == shares[1]
    assert len(shares[1]) == 3
