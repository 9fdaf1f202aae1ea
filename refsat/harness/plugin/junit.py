"""Bringing pytest's JUnit file up to date with the report.

pytest writes each test down as it ends. But a rule may be broken by a later campaign, and its
failure is shrunk and explained only once all have ended.
"""

import os
from xml.etree import ElementTree

from refsat.core.errors import printable
from refsat.formats.files import writing
from refsat.harness.findings.outcome import FAILING, Outcome, Status
from refsat.harness.findings.report import Report


def restate_junit(path: str, report: Report) -> None:
    path = os.path.expanduser(os.path.expandvars(path))
    if not os.path.isfile(path):
        return
    tree = ElementTree.parse(path)
    suite = next(tree.iter("testsuite"))
    cases = {case.get("name"): case for case in suite.iter("testcase")}
    for outcome in report.outcomes:
        body = report.rules[outcome.rule].body
        name = f"{body.__name__}[{outcome.rule}]"
        if (case := cases.get(name)) is None:
            fields = {"classname": body.__module__, "name": name, "time": str(outcome.seconds)}
            case = ElementTree.SubElement(suite, "testcase", fields)
        case[:] = [child for child in case if child.tag not in ("failure", "skipped")]
        _add_result(case, outcome)
    for count, tag in {"tests": "testcase", "failures": "failure", "skipped": "skipped"}.items():
        suite.set(count, str(len(list(suite.iter(tag)))))
    with writing(path) as stream:
        tree.write(stream, encoding="utf-8", xml_declaration=True)


def _add_result(case: ElementTree.Element, outcome: Outcome) -> None:
    message = printable(outcome.message)
    if outcome.status in FAILING:
        ElementTree.SubElement(case, "failure", message=message).text = message
    elif outcome.status is Status.NOT_RUN:
        ElementTree.SubElement(case, "skipped", type="pytest.skip", message=message)
    elif outcome.status is not Status.PASSED:
        reason = f"{outcome.status}: {outcome.statement}"
        ElementTree.SubElement(case, "skipped", type="pytest.xfail", message=reason)
