"""A report is read however it was saved, and any other file gets a clear error."""

import gzip
import io
import json
import sys

import pytest

from tests.reports.samples import RELEASES, WITH_BARE_FINDINGS, finding, report, rule, written


def as_json(values):
    return json.dumps(values).encode()


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: gzip.compress(text.encode()),
        lambda text: json.dumps(json.loads(text), ensure_ascii=False, sort_keys=True).encode(),
        lambda text: as_json(json.loads(text) | {"a later field": [1], "notes": None}),
    ],
)
def test_the_way_it_was_saved_changes_nothing(saved, refsat_command, tmp_path):
    (tmp_path / "r.json").write_bytes(saved(WITH_BARE_FINDINGS.read_text()))
    clean = refsat_command("report", WITH_BARE_FINDINGS)
    assert clean[0] == 0
    assert refsat_command("report", tmp_path / "r.json") == clean


def test_standard_input(refsat_command, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(WITH_BARE_FINDINGS.read_bytes())))
    assert refsat_command("report", "-") == refsat_command("report", WITH_BARE_FINDINGS)


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b"", "not a report; `refsat conform --report FILE` writes one"),
        (b"p cnf 1 1\n1 0\n", "not a report"),
        (b"\xff\x00\x81", "not a report"),
        (b"[1]", "not a report"),
        (b"[" * 100_000, "not a report"),
        (b"9" * 5000, "not a report"),
        ((RELEASES / "0.1.0/failures/answers.tabs/case.json").read_bytes(), "not a report"),
        (WITH_BARE_FINDINGS.read_bytes()[:300], "line 15, column 5: the report is cut off"),
        (as_json({"format": "refsat report", "version": 2}), "version 2, and needs a later refsat"),
        (as_json(report(version=0)), "there is no version 0"),
        (as_json(report(version=True)), "version should be a whole number"),
        (as_json(report(rules=None)), "rules is missing"),
        (as_json(report(conforms="false")), "conforms should be true or false"),
        (as_json(report(rules=[rule("a"), 7])), "rules[1] should be an object"),
        (as_json(report(finding(options=[3]))), "findings[0].options[0] should be text"),
        (as_json(report(levels={"a": {"b": "1"}})), "levels.a.b should be a whole number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_named_and_nothing_is_written(content, complaint, refsat_command, tmp_path):
    bad, page = tmp_path / "bad.json", tmp_path / "page.html"
    bad.write_bytes(content)
    page.write_text("the last page")
    status, output, errors = refsat_command("report", WITH_BARE_FINDINGS, bad, "--html", page)
    assert (status, output, page.read_text()) == (2, "", "the last page")
    assert errors.startswith(f"refsat: {bad}") and complaint in errors


def test_files_that_cannot_be_opened(refsat_command, tmp_path):
    for arguments, complaint in [
        ([tmp_path / "none.json"], "none.json: No such file"),
        ([tmp_path], "Is a directory"),
        ([WITH_BARE_FINDINGS, "--html", tmp_path / "none/page.html"], "page.html: No such file"),
        ([WITH_BARE_FINDINGS, "--html="], "--html needs the name of a file"),
    ]:
        status, _, errors = refsat_command("report", *arguments)
        assert status == 2 and complaint in errors


def test_the_page_never_overwrites_a_report(refsat_command, tmp_path):
    later, other = written(tmp_path, report(version=2), report())
    for page in (later, other):
        before = page.read_bytes()
        status, _, errors = refsat_command("report", "--html", page, other)
        assert (status, page.read_bytes()) == (2, before)
        assert "--html would overwrite a report" in errors


def test_the_page_replaces_a_page_or_goes_to_standard_output(refsat_command, tmp_path):
    page = tmp_path / "page.html"
    for _ in range(2):
        done = refsat_command("report", WITH_BARE_FINDINGS, "--html", page)
        assert done == (0, f"Wrote {page}.\n", "")
    assert refsat_command("report", WITH_BARE_FINDINGS, "--html", "-") == (0, page.read_text(), "")
