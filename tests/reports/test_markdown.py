"""What `refsat report` says, as another program reads its Markdown."""

import html
import re

import pytest
from markdown_it import MarkdownIt

from tests.reports.samples import (
    MARKUP,
    RELEASES,
    WITH_BARE_FINDINGS,
    WITHOUT_FINDINGS,
    finding,
    report,
    report_that_says,
    rule,
    written,
)

PARSER = MarkdownIt("commonmark").enable(["table", "strikethrough"])


@pytest.fixture
def shown(refsat_command, tmp_path):
    def shown(*reports):
        status, output, errors = refsat_command("report", *written(tmp_path, *reports))
        assert (status, errors) == (0, "")
        return output

    return shown


def listings(markdown):
    return [token.content for token in PARSER.parse(markdown) if token.type == "fence"]


def first_table(markdown):
    """Its rows, each as the text under each column's name."""
    table = PARSER.render(markdown).partition("</table>")[0]
    header, *rows = (
        [html.unescape(re.sub("<.*?>", "", cell)) for cell in row.strip().splitlines()]
        for row in re.findall("<tr>(.*?)</tr>", table, re.DOTALL)
    )
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_a_finding_has_its_case_and_its_command_once_and_comes_before_the_rules(shown):
    output = shown(report(finding(options=["--deep"], gone_with=["--vivify=0", "ELIM=0"])))
    assert listings(output) == [
        "Trace line 4, `decide 3`: clause (-1 2) is unit.\n\n    p cnf 2 1\n    -1 2 0\n",
        "sh refsat-failures/steps.propagation-complete/replay.sh\n",
    ]
    assert output.index("Fault 1, in propagation: a unit clause is missed") < output.index("Rules")
    assert "It needs `--deep`." in output
    assert "passes with any one of `--vivify=0`, `ELIM=0`." in output


@pytest.mark.parametrize("case", ["p cnf 2 1\n-1 2 0 0\n", "1 2 0\n" * 500])
def test_a_case_that_the_text_lacks_is_shown_whole(case, shown):
    assert case in listings(shown(report(finding(case=case))))


def test_a_case_too_long_for_the_report_is_pointed_to(shown):
    assert "The case is saved in `there`." in shown(report(finding(case=None, saved="there")))


@pytest.mark.parametrize("count", [1, 40])
def test_every_other_rule_that_a_fault_breaks_is_named(count, shown):
    also = [f"answers.number-{number}" for number in range(count)]
    findings = shown(report(finding(also=also))).partition("## Rules")[0]
    assert re.findall(r"answers\.number-\d+", findings) == also


def test_a_finding_of_the_second_release_takes_the_message_of_its_rule(shown):
    output = shown(WITH_BARE_FINDINGS)
    evidence, replay = listings(output)
    assert "`learn 4 0`" in evidence and "p cnf 9 5\n" in evidence
    assert replay == "sh failures/steps.learnt-follows/replay.sh\n"
    assert "found 1 fault." in output and "`proofs.lemma-follows`, `answers.mixed-widths`" in output


def test_a_finding_whose_rule_was_not_run_takes_the_message_of_another(shown):
    bare = {"rule": "steps.a", "part": "learning", "also": ["answers.b"], "saved": "my cases/a"}
    rules = [rule("steps.a", "not run", message="no"), rule("answers.b", "failed", message="UNSAT")]
    assert listings(shown(report(bare, rules=rules))) == ["UNSAT\n", "sh 'my cases/a/replay.sh'\n"]


def test_the_first_release_has_failed_rules_and_no_count_of_faults(shown):
    output = shown(WITHOUT_FINDINGS)
    assert "lists 1 failed rule, and does not count faults" in output
    assert "Fault" not in output and "found" not in output
    evidence, replay = listings(output)
    assert "p cnf 1 1\n" in evidence and replay == "sh failures/answers.tabs/replay.sh\n"


def test_failed_rules_come_smallest_first(shown):
    sizes = {"none": None, "large": 90, "empty": 0}
    rules = [rule(name, "failed", message=name, clauses=size) for name, size in sizes.items()]
    assert listings(shown(report(rules=rules, conforms=False))) == ["empty\n", "large\n", "none\n"]


def test_every_stored_report_opens(shown):
    stored = sorted(RELEASES.glob("*/report*.json"))
    assert len(first_table(shown(*stored))) == len(stored) >= 3


def test_the_table_counts_faults_and_keeps_equal_subjects_apart(shown):
    wide = finding(also=[f"answers.number-{number}" for number in range(40)])
    others = [finding("a", "simplification"), finding("b", "input"), finding("c", "input")]
    reports = [report(wide), report(*others, finding("d", "later")), report(), WITHOUT_FINDINGS]
    rows = first_table(shown(*reports))
    columns = ["Faults", "input", "propagation", "simplification", "later"]
    assert list(rows[0])[-5:] == columns
    assert [" ".join(row[column] for column in columns) for row in rows] == [
        "1 – 1 – –",
        "4 2 – 1 1",
        "0 – – – –",
        "? ? ? ? ?",
    ]
    assert [row["Solver"] for row in rows[:2]] == ["1. ./solver '{cnf}'", "2. ./solver '{cnf}'"]
    assert rows[1]["Report"].endswith("2.json")
    assert rows[3]["Verdict"] == "Does not conform (1 failed rule)"


def test_a_run_that_judged_nothing_does_not_have_no_faults(shown):
    rows = first_table(shown(report(rules=[rule("a", "not run")], conforms=False), report()))
    assert [row["Faults"] for row in rows] == ["–", "0"]


@pytest.mark.parametrize(
    ("status", "conforms", "verdict"),
    [
        ("passed", True, "Passes what was run"),
        ("advisory", True, "Passes what was run"),
        ("known", True, "Passes, but for known failures"),
        ("failed", False, "Does not conform"),
        ("stale", False, "A known failure passes"),
        ("error", False, "No verdict: the suite met an error"),
        ("not run", False, "Nothing was checked"),
        ("passed", False, "The run failed"),
    ],
)
def test_the_verdict_and_its_reasons(status, conforms, verdict, shown):
    rules = [rule("answers.a", status, message="the reason")]
    output = shown(report(rules=rules, conforms=conforms, problems=["cannot save"]))
    assert f"**{verdict}**" in output and "- cannot save" in output and "answers.a" in output
    assert status == "passed" or "the reason" in output


def test_a_pass_says_what_it_left_out(shown):
    rules = [
        rule("a", slow="it reached 80 variables", unchecked={"too hard": 2}),
        rule("b", unchecked={"too hard": 3}),
        *(rule(name, "not run", message="pass --lockstep") for name in "cdef"),
    ]
    unanswered = [{"rule": "a", "saved": "there"}]
    output = shown(report(rules=rules, notes=["No restart was seen."], unanswered=unanswered))
    assert output.partition("What the run covered\n\n")[2].splitlines() == [
        "- No restart was seen.",
        "- A case of `a` got no answer in time, and failed no rule. It is saved in `there`.",
        "- Slow on `a`: it reached 80 variables",
        "- Did not run 4 rules: pass --lockstep",
        "- Did not judge up to 3 of a rule's cases: too hard",
    ]


def tags(markdown):
    """A sentence may gain pieces of code, which are text too."""
    return [tag for tag in re.findall("<(.*?)>", PARSER.render(markdown)) if "code" not in tag]


@pytest.mark.parametrize("text", MARKUP)
@pytest.mark.parametrize("copies", [1, 2])
def test_foreign_text_never_becomes_markup(text, copies, shown):
    output = shown(*[report_that_says(text)] * copies)
    assert tags(output) == tags(shown(*[report_that_says("plain")] * copies))
    assert f"said {text}.\n" in listings(output)
    if copies > 1:
        assert first_table(output)[0]["Solver"] == "1. " + text.replace("\n", " ")


def test_what_a_host_would_link_stands_in_code(shown):
    output = shown(report(notes=["see http://localhost/x WWW.localhost @me :smile: #1 now"]))
    assert "- see `http://localhost/x` `WWW.localhost` `@me` `:smile:` `#1` now" in output


def test_control_characters_are_spelled_out(shown):
    output = shown(report_that_says("\x1b[2J\r\0\u202e\ud800\t"))
    assert output.replace("\n", "").isprintable()
    assert r"said \x1b[2J\r\x00\u202e\ud800\t." in output
