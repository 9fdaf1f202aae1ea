"""Reading a JSON report of any release. docs/manual/ci.md lists its fields.

Reports gain fields without a new version. So a field that is unknown is passed over, and one that
an older release did not write gets an empty value.
"""

import json
from dataclasses import dataclass
from typing import Any, TypeVar

from refsat.core.errors import InputError
from refsat.formats.files import Source, lines_of, name_of, reading

FORMAT = "refsat report"
VERSION = 1

T = TypeVar("T")

_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


@dataclass(frozen=True)
class Rule:
    name: str
    statement: str
    status: str
    message: str
    unchecked: dict[str, int]  # The number of cases, by the reason why they were not judged.
    slow: str
    clauses: int | None
    saved: str


@dataclass(frozen=True)
class Finding:
    rule: str
    part: str
    also: list[str]
    saved: str
    headline: str
    text: str
    case: str
    replay: str
    options: list[str]
    gone_with: list[str]


@dataclass(frozen=True)
class Report:
    file: str
    subject: str
    release: str
    effort: str
    seed: int | None
    conforms: bool
    problems: list[str]
    notes: list[str]
    findings: list[Finding]
    unanswered: list[tuple[str, str]]  # For each time-out, its rule and where it is saved.
    levels: dict[str, dict[str, int]]
    rules: list[Rule]

    def having(self, *statuses: str) -> list[Rule]:
        return [rule for rule in self.rules if rule.status in statuses]

    def ungrouped(self) -> list[Rule]:
        """The failed rules that are in no finding: all of them, if the release made no findings."""
        grouped = {name for finding in self.findings for name in (finding.rule, *finding.also)}
        return [rule for rule in self.having("failed") if rule.name not in grouped]


def read_report(source: Source) -> Report:
    name = name_of(source)
    fields = _fields_of(source)
    version = fields.required("version", int)
    if version > VERSION:
        raise InputError(
            f"{name}: this report has version {version}, and needs a later refsat."
            f" This one reads version {VERSION}"
        )
    if version < 1:
        raise InputError(f"{name}: the report is damaged: there is no version {version}")
    fields.required("rules", list)
    levels = fields.within("levels")
    return Report(
        file=name,
        subject=fields.required("subject", str),
        release=fields.text("refsat"),
        effort=fields.text("effort"),
        seed=fields.optional("seed", int),
        conforms=fields.required("conforms", bool),
        problems=fields.listed("problems", str),
        notes=fields.listed("notes", str),
        findings=[_finding(one) for one in fields.records("findings")],
        unanswered=[
            (one.required("rule", str), one.text("saved")) for one in fields.records("unanswered")
        ],
        levels={level: levels.counts(level) for level in levels.values},
        rules=[_rule(one) for one in fields.records("rules")],
    )


def is_report(path: str) -> bool:
    """Whether the file says that it is a report, of whatever version."""
    try:
        _fields_of(path)
    except InputError:
        return False
    return True


@dataclass(frozen=True)
class _Fields:
    """One object of the JSON. An error names the file, and the way to the field that is wrong."""

    values: dict[str, Any]
    file: str
    place: str = ""

    def required(self, name: str, kind: type[T]) -> T:
        return self._checked(name, self.values.get(name), kind)

    def optional(self, name: str, kind: type[T]) -> T | None:
        return None if self.values.get(name) is None else self.required(name, kind)

    def text(self, name: str) -> str:
        return self.optional(name, str) or ""

    def listed(self, name: str, kind: type[T]) -> list[T]:
        items = enumerate(self.optional(name, list) or [])
        return [self._checked(f"{name}[{index}]", item, kind) for index, item in items]

    def within(self, name: str) -> "_Fields":
        return _Fields(self.optional(name, dict) or {}, self.file, f"{self.place}{name}.")

    def records(self, name: str) -> list["_Fields"]:
        items = enumerate(self.listed(name, dict))
        return [_Fields(item, self.file, f"{self.place}{name}[{index}].") for index, item in items]

    def counts(self, name: str) -> dict[str, int]:
        inner = self.within(name)
        return {key: inner.required(key, int) for key in inner.values}

    def _checked(self, name: str, value: object, kind: type[T]) -> T:
        if type(value) is kind:
            return value
        wrong = "is missing" if value is None else f"should be {_KINDS[kind]}"
        raise InputError(f"{self.file}: the report is damaged: {self.place}{name} {wrong}")


def _fields_of(source: Source) -> _Fields:
    name = name_of(source)
    with reading(source) as stream:
        text = "".join(line for _, line in lines_of(stream, name))
    no_report = InputError(f"{name}: not a report; `refsat conform --report FILE` writes one")
    try:
        values = json.loads(text)
    except json.JSONDecodeError as error:
        if f'"{FORMAT}"' not in text:
            raise no_report from None
        place = f"{name}, line {error.lineno}, column {error.colno}"
        raise InputError(f"{place}: the report is cut off or damaged, and is not JSON") from None
    except (ValueError, RecursionError):  # A number is too long, or the nesting is too deep.
        raise no_report from None
    if not isinstance(values, dict) or values.get("format") != FORMAT:
        raise no_report
    return _Fields(values, name)


def _rule(fields: _Fields) -> Rule:
    return Rule(
        name=fields.required("rule", str),
        statement=fields.text("statement"),
        status=fields.required("status", str),
        message=fields.text("message"),
        unchecked=fields.counts("unchecked"),
        slow=fields.text("slow"),
        clauses=fields.optional("clauses", int),
        saved=fields.text("saved"),
    )


def _finding(fields: _Fields) -> Finding:
    return Finding(
        rule=fields.required("rule", str),
        part=fields.required("part", str),
        also=fields.listed("also", str),
        saved=fields.text("saved"),
        headline=fields.text("headline"),
        text=fields.text("text"),
        case=fields.text("case"),
        replay=fields.text("replay"),
        options=fields.listed("options", str),
        gone_with=fields.listed("gone_with", str),
    )
