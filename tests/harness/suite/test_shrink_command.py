"""`refsat shrink` takes any kind of case, and gives back only a part of the user's own."""

from pathlib import Path

from refsat.formats.dimacs import read_dimacs
from tests.harness.variants import build

# It reports no clause, whatever becomes unit.
SILENT_PORT = """while read -r word rest; do
    [ "$word" = hello ] && echo port 1 WL
    echo ok
done
"""


def test_a_formula_that_needs_its_size_is_not_replaced_by_another(refsat_command):
    """Any hard formula makes this solver fail, and the known small ones have longer clauses."""
    _, text, _ = refsat_command("generate", "uniform", "100", "--option=clauses=429")
    Path("mine.cnf").write_text(text)
    solver = f"--solver={build('aborts-at-60th-conflict')}"
    status, output, _ = refsat_command(
        "shrink", "mine.cnf", solver, "--budget=0.3", "--output=small.cnf"
    )
    small = read_dimacs("small.cnf")
    assert status == 0
    assert f"Shrunk from 429 clauses to {len(small)}" in output
    assert max(map(len, small)) <= 3
    assert len(small) > 100


def test_a_script_is_shrunk_to_the_requests_that_matter(refsat_command):
    Path("port.sh").write_text(SILENT_PORT)
    Path("mine.txt").write_text(
        "hello 1\nreset 9\nadd 1 4 5 6 0\nadd 2 7 -8 0\nadd 3 1 2 9 0\ndecide 4\ndecide 8\n"
    )
    flags = ["--structure-port=sh port.sh", "--output=small.txt"]
    status, output, _ = refsat_command("shrink", "mine.txt", *flags)
    assert status == 0
    assert "(structures.report-complete)" in output
    assert Path("small.txt").read_text().count("add") == 1
