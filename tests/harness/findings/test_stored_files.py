"""Known-failures files and saved failures: what users keep must open, and junk must not."""

import io
import json
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsat import Formula, InputError
from refsat.harness.cases.formula.kind import FORMULAS
from refsat.harness.findings.known import read_known, update_known
from refsat.harness.findings.saving import Store
from refsat.harness.settings import Settings
from refsat.harness.suite.replay import saved_cases

RULES = ["answers.tabs", "answers.crlf", "answers.tiny"]
KNOWN = "# refsat known-failures 1\n\n# Our parser.\nanswers.tabs  # Soon.\n answers.crlf\n"
CASE = (
    '{"format": "refsat failure", "version": 1, "rule": "answers.renaming", "variables": 3,'
    ' "clauses": [[1, -2], []], "arguments": [7], "files": ["old.txt"]}'
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_of_known_failures_opens(encoding):
    data = KNOWN.replace("\n", "\r\n").encode(encoding)
    assert read_known(io.BytesIO(data), RULES) == RULES[:2]


@pytest.mark.parametrize(
    ("text", "message"),
    [("\nanswers.tbas", "line 2: no rule"), ("# refsat known-failures 2", "a later refsat")],
)
def test_a_bad_known_failures_file_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_known(io.BytesIO(text.encode()), RULES)


def test_updating_keeps_comments_and_rules_that_did_not_run():
    Path("known").write_text(KNOWN)
    update_known("known", {"answers.tiny": "Why."}, ["answers.crlf"])
    assert Path("known").read_text() == KNOWN.replace(" answers.crlf", "answers.tiny  # Why.")


@given(st.binary(), st.integers(0, len(KNOWN)))
def test_any_bytes_give_rules_or_a_clear_error(junk, place):
    with suppress(InputError):
        data = KNOWN[:place].encode() + junk + KNOWN[place:].encode()
        assert set(read_known(io.BytesIO(data), RULES)) <= set(RULES)


def test_version_1_of_a_saved_failure_opens():
    Path("case.json").write_text(CASE)
    ((folder, saved),) = saved_cases(["."]).items()
    assert (saved.rule, saved.arguments, saved.tries) == ("answers.renaming", [7], 1)
    case = saved.case(folder, FORMULAS)
    assert (case.content, case.seed, case.settings) == (Formula([[1, -2], []], 3), 0, ())


@pytest.mark.parametrize(
    "field", ["format", "version", "rule", "variables", "clauses", "files", "options"]
)
def test_a_damaged_case_is_refused(field):
    Path("case.json").write_text(json.dumps(json.loads(CASE) | {field: -2}))
    with pytest.raises(InputError, match=r"case\.json"):
        saved_cases(["."])


def test_saving_again_clears_our_files_and_spares_the_users():
    Store(Settings()).save(Path("rule"), {"case.json": CASE.encode(), "old.txt": b""})
    Path("rule/notes.txt").touch()
    Store(Settings()).save(Path("rule"), {"case.json": CASE.encode(), "new.txt": b""})
    left = {path.name for path in Path("rule").iterdir()}
    assert left == {"case.json", "new.txt", "notes.txt", "replay.sh"}
