import io
import sys

import pytest


@pytest.fixture
def serve(refsat_command, monkeypatch):
    def serve(structure, script):
        stream = io.BytesIO(script.replace(";", "\r\n").encode("latin-1"))
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(stream))
        monkeypatch.setattr("sys.path", sys.path[:])
        return refsat_command("serve", structure)

    return serve


def test_a_conversation(serve):
    script = "hello 1;;reset 2;add 4 1 2 0;decide -1;assign -2;backtrack 0;accuracy;delete 4"
    status, output, _ = serve("alcb23", script)
    assert status == 0
    assert output.replace("\n", ";") == (
        "port 1 ALcb23 delete snapshot accuracy;ok;ok;ok;"
        "unit 4 2;ok;conflict 4;ok;ok;binary 4;ok;ok;"
    )


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("hello 2", "speaks version 1"),
        ("\xff\x1b", "is no request"),
        ("decide 1", "`reset` must come first"),
        ("reset 9999999999", "the limit is"),
        ("reset 2;add 1 1 2", "is not `add CLAUSE LITERAL... 0`"),
        ("reset 2;add 1 1 -1 0", "no variable twice"),
        ("reset 2;add 1 1 0", "two or more literals"),
        ("reset 2;add 1 1 3 0", "variables are 1 to 2"),
        ("reset 2;add 2 1 2 0;add 2 1 2 0", "must be above 2"),
        ("reset 2;delete 1", "no such clause"),
        ("reset 2;assign 0", "variables are 1 to 2"),
        ("reset 2;decide 1;assign -1", "-1 is false @1"),
        ("reset 2;decide 1;backtrack 1", "below the current one"),
        ("reset 2;assign -1;assign -2;add 1 1 2 0", "the clause is unsatisfied"),
        ("reset 3;add 1 1 2 0;decide -1;decide -2;decide 3", "must come next"),
    ],
)
def test_an_illegal_request_names_its_line(serve, script, cause):
    status, _, errors = serve("WL", script)
    assert status == 2
    assert f"line {script.count(';') + 1}:" in errors and cause in errors


@pytest.mark.parametrize(
    ("structure", "cause"),
    [("XY", "no structure is called"), ("py:json", "MODULE:CLASS"), ("py:json:No", "cannot load")],
)
def test_an_unknown_structure(serve, structure, cause):
    status, _, errors = serve(structure, "")
    assert status == 2 and cause in errors


def test_a_feature_that_is_not_offered(serve):
    status, _, errors = serve("baseline", "reset 1;accuracy")
    assert status == 2 and "does not offer `accuracy`" in errors
