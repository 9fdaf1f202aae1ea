import pytest

from refsat import read_dimacs
from refsat.families import FAMILIES
from refsat.families.classes import pc_class


def test_the_formula_comes_with_its_command_and_verdict(refsat_command):
    status, output, _ = refsat_command("generate", "chain", 2, "--option", "satisfiable=false")
    assert status == 0
    assert output.splitlines() == [
        "c refsat generate chain 2 --seed 0 --option satisfiable=false",
        "c verdict: unsatisfiable",
        *("p cnf 2 3", "1 0", "-1 2 0", "-2 0"),
    ]


@pytest.mark.parametrize("name", FAMILIES)
def test_every_family_is_written_and_listed(refsat_command, tmp_path, name):
    path = tmp_path / "formula.cnf"
    assert refsat_command("generate", name, 5, "--seed", 3, "--output", path) == (0, "", "")
    assert read_dimacs(path) == FAMILIES[name](5, 3)
    assert f"\n  {name} " in refsat_command("generate", "--help")[1]


def test_a_class_copies_a_file_but_not_onto_itself(refsat_command, tmp_path):
    original, copy = tmp_path / "original.cnf", tmp_path / "copy.cnf"
    refsat_command("generate", "queens", 4, "--output", original)
    assert refsat_command("generate", "pc-class", original, "--seed", 2, "--output", copy)[0] == 0
    assert read_dimacs(copy) == pc_class(read_dimacs(original), 2)
    status, _, errors = refsat_command("generate", "i-class", original, "--output", original)
    assert status == 2
    assert "would overwrite the input" in errors


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("hole 3", "invalid choice"),
        ("queens four", "size must be a whole number"),
        ("queens 100000", "past the limit"),
        ("dubois 1", "size of 2 or more"),
        ("queens 4 --seed -1", "--seed N"),
        ("queens 4 --option seed=1", "--seed N"),
        ("queens 4 --option width=3", "it takes none"),
        ("uniform 9 --option width=true", "width must be a whole number"),
        ("uniform 9 --option clauses=-1", "clauses must be a whole number"),
        ("uniform 2", "needs at least 3 variables"),
        ("dubois 3 --option satisfiable=1", "true or false"),
        ("flat 6 --option edges=13", "do not fit"),
        ("flat 6 --option colours=1", "2 colours or more"),
        ("i-class missing.cnf", "missing.cnf"),
    ],
)
def test_bad_usage_names_its_cause(refsat_command, words, cause):
    status, output, errors = refsat_command("generate", *words.split())
    assert (status, output) == (2, "")
    assert cause in errors
