"""Reports to show: those that the releases stored, and some with every optional field."""

import json
from pathlib import Path

RELEASES = Path(__file__).parents[2] / "fixtures" / "releases"
WITHOUT_FINDINGS = RELEASES / "0.1.0" / "report.json"
WITH_BARE_FINDINGS = RELEASES / "b5d6784" / "report-of-three-rules.json"

# Text that would be markup if it were not escaped, in HTML or in Markdown.
MARKUP = [
    "<script>document.title='ran'</script><img src=missing.png><!-- &amp; $body",
    "</pre></code></summary></details></title><h1>big</h1>",
    "a|b \\| c\\",
    "`one` ``two`` ```",
    "**bold** _slanted_ ~~struck~~ [link](other.md) ![picture](p.png) $x$",
    "see http://localhost/x www.localhost me@localhost :smile: #1",
    "1. first",
    "---",
    "one\n```\n# two\n\n    three\n~~~",
]


def rule(name, status="passed", **more):
    return {"rule": name, "statement": f"The statement of {name}.", "status": status} | more


def finding(name="steps.propagation-complete", part="propagation", **more):
    folder = f"refsat-failures/{name}"
    text = (
        f"{part.upper()}: a unit clause is missed ({name})\n\n"
        "  Trace line 4, `decide 3`: clause (-1 2) is unit.\n\n"
        "      p cnf 2 1\n      -1 2 0\n\n"
        f"  Run it again:  sh {folder}/replay.sh"
    )
    return {
        "rule": name,
        "part": part,
        "also": [],
        "saved": folder,
        "headline": "a unit clause is missed",
        "text": text,
        "case": "p cnf 2 1\n-1 2 0\n",
        "replay": f"sh {folder}/replay.sh",
        "options": [],
        "gone_with": [],
    } | more


def report(*findings, **more):
    """Every rule that a finding names has failed, and one other has passed."""
    failed = [rule(name, "failed") for one in findings for name in (one["rule"], *one["also"])]
    return {
        "format": "refsat report",
        "version": 1,
        "refsat": "0.1.0",
        "subject": "./solver '{cnf}'",
        "effort": "quick",
        "seed": 0,
        "conforms": not findings,
        "problems": [],
        "findings": list(findings),
        "levels": {"answers": {"passed": 1, "failed": len(failed)}},
        "rules": [rule("answers.three-sat"), *failed],
    } | more


def report_that_says(text):
    """A report with this text wherever a solver, a file's name or a damaged report could put it."""
    texts = dict.fromkeys(("saved", "headline"), text)
    texts |= {"text": f"\nsaid {text}.", "case": f"c {text}", "replay": f"sh {text}"}
    rules = [
        rule(text, status, statement=text, message=text, slow=text, unchecked={text: 1})
        for status in ("passed", "advisory", "not run", text)
    ]
    return report(
        finding(text, text, **texts, also=[text], options=[text], gone_with=[text]),
        **dict.fromkeys(("subject", "refsat", "effort"), text),
        problems=[text],
        notes=[text],
        unanswered=[{"rule": text, "saved": text}],
        levels={text: {text: 1}},
        rules=rules,
    )


def written(folder, *reports):
    """The path of each report, which may be one already."""
    paths = []
    for number, one in enumerate(reports, 1):
        if isinstance(one, dict):
            path = folder / f"{number}.json"
            path.write_text(json.dumps(one, indent=1))
            paths.append(path)
        else:
            paths.append(one)
    return paths
