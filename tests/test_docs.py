"""The docs are run, their links are followed, and what they show is held to the code.

`python tests/test_docs.py` rewrites docs/spec/rules.md.
"""

import csv
import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import refsat
from docs.tools import excerpts, pictures
from refsat.cli import COMMANDS
from refsat.harness.levels import LEVELS
from refsat.harness.levels.rule_book import all_rules
from tests.faults.patches import catalogue
from tests.faults.subjects import compile_patched

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def wrong_examples(text):
    """Run a page's python, pycon and console blocks in order, in the current folder."""
    names = {}
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for language, block in BLOCK.findall(text):
        if language == "python":
            exec(block, names)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, "block", None, 0)
            if doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed:
                yield block
            names |= test.globs
        elif language == "console":
            for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                command, shown = re.split(r"(?<!\\)\n", example, maxsplit=1)
                output = subprocess.run(
                    ["sh", "-c", f"exec 2>&1\n{command}"],
                    env=os.environ | {"PATH": path, "COLUMNS": "100"},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    text=True,
                ).stdout
                if not doctest.OutputChecker().check_output(shown, output, FLAGS):
                    yield f"$ {command}\n{output}"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_references(text, page):
    """Links, and paths of the project in backticks, that lead nowhere."""
    prose = BLOCK.sub("", text)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        file = page.parent / target if target else page
        if not file.exists() or (anchor and anchor not in anchors(file)):
            yield f"{target}#{anchor}"
    for path, name in re.findall(r"`([\w./-]+\.(?:py|md|c|h)|\w+/[\w./-]*/)(?:::(\w+))?`", prose):
        files = [file for top in TOPS for file in (ROOT / top).glob(f"**/{path}")]
        files += [ROOT / path] if (ROOT / path).exists() else []
        if not files or (name and not any(f"def {name}(" in file.read_text() for file in files)):
            yield path


TOPS = ("refsat", "conformance", "tests", "fixtures", "docs")


def sections_without_a_module(text):
    """Rows of a table with a Module column in which that column names none."""
    for table in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
        header, _, *rows = (re.split(r"(?<!\\)\|", line) for line in table.splitlines())
        columns = [i for i, title in enumerate(header) if title.strip() in ("Module", "Modules")]
        yield from (row[1].strip() for row in rows for i in columns if ".py" not in row[i])


@each_page
def test_the_examples_run_as_shown(page, need, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shown = "".join(block for kind, block in BLOCK.findall(page.read_text()) if kind == "console")
    for program in set(re.findall(r"\b(cadical|minisat|picosat|cryptominisat5|dot) ", shown)):
        need(program)
    assert "\n".join(wrong_examples(page.read_text())) == ""


@each_page
def test_no_reference_is_dead(page):
    assert list(dead_references(page.read_text(), page)) == []
    assert list(sections_without_a_module(page.read_text())) == []


@each_page
def test_commands_that_are_not_run_have_only_real_flags(page, flags):
    text = page.read_text().replace("\\\n", " ")
    for command, rest in re.findall(rf"refsat ({'|'.join(COMMANDS)}) ([^`\n|;&]*)", text):
        used = re.findall(r"(?<!\S)--[a-z][\w-]*", re.sub(r"'.*?'|\".*?\"", "", rest))
        assert set(used) <= flags[command], f"refsat {command} {rest}"


@pytest.fixture(scope="module")
def flags():
    def flags_of(command):
        words = [sys.executable, "-m", "refsat", command, "--help"]
        return set(re.findall(r"--[\w-]+", subprocess.check_output(words, text=True)))

    return {command: flags_of(command) for command in COMMANDS}


FINDING = re.compile(r"<!-- finding (\S+): (.*) -->\n```text\n(.*)")


@pytest.mark.parametrize(
    ("fault", "options", "headline"),
    [f for page in PAGES for f in FINDING.findall(page.read_text())],
)
def test_the_findings_that_are_shown_are_real(fault, options, headline, need, tmp_path):
    """Only their part is held: the case that shows it may change with Hypothesis."""
    need("cc")
    (patch,) = (patch for patch in catalogue() if patch.name == fault)
    compile_patched(patch, tmp_path).rename(tmp_path / "mysolver")
    command = [sys.executable, "-m", "refsat", "conform", "-x", *shlex.split(options)]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert f"\n{headline.partition(':')[0]}: " in output and "1 fault found" in output


def test_the_level_that_the_harness_page_adds_finds_shrinks_and_replays(tmp_path):
    for folder in ("refsat", "conformance"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    page = (ROOT / "docs/harness.md").read_text()
    for path, code in re.findall(r"<!-- file (\S+) -->\n```py\n(.*?)^```", page, re.M | re.DOTALL):
        (tmp_path / path).write_text(code)
    levels = tmp_path / "refsat/harness/levels/__init__.py"
    levels.write_text(levels.read_text().replace("answers,", "answers, counts,"))

    def conform(*flags):
        command = [sys.executable, "-m", "refsat", "conform", *flags]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    found = conform("--counter=echo 0")
    assert "SEARCH: the count is wrong (counts.exact)" in found.stdout and found.returncode == 1
    assert "p cnf 1 1" in found.stdout
    assert conform("--counter=echo 1", "--replay=refsat-failures").returncode == 0


def test_the_source_names_only_pages_that_exist():
    sources = [file for top in TOPS[:2] for file in (ROOT / top).rglob("*.py")]
    named = {page for file in sources for page in re.findall(r"docs/[\w/-]+\.md", file.read_text())}
    assert [page for page in named if not (ROOT / page).exists()] == []


def test_these_checks_can_fail(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = "```pycon\n>>> 1 + 1\n3\n```\n```console\n$ echo a\nb\n```\n"
    assert len(list(wrong_examples(examples))) == 2
    links = "[a](none.md) [b](api.md#none) `cdcl/none.py` `tests/test_docs.py::none` [c](api.md)"
    assert len(list(dead_references(links, ROOT / "docs/manual/x.md"))) == 4
    assert list(sections_without_a_module("| Part | Module |\n|-|-|\n| §9 | soon |\n")) == ["§9"]


@each_page
def test_the_excerpts_equal_the_source(page):
    text = page.read_text()
    assert text == excerpts.refreshed(text), "run make excerpts, and read the text around them"
    assert text.count("<!-- excerpt") == len(excerpts.EXCERPT.findall(text))


def test_an_excerpt_follows_its_code(tmp_path):
    code = 'def f(x):\n "Doc."\n while x:\n  if listener:\n   listener(x)\n  x -= 2\n'
    (tmp_path / "m.py").write_text(code)
    page = "<!-- excerpt m.py f: while -->\n```py\nwhile x:\n x -= 1\n```\n"
    assert excerpts.refreshed(page, tmp_path) == page.replace("1", "2")
    for gone in ("g: while", "f: for"):
        with pytest.raises(LookupError):
            excerpts.refreshed(page.replace("f: while", gone), tmp_path)


@pytest.mark.parametrize("name", [*pictures.DRAWINGS, *pictures.PLOTS])
def test_the_pictures_are_current_and_small(name):
    svg = (pictures.PICTURES / f"{name}.svg").read_text()
    assert svg.endswith(pictures.stamp(pictures.source_of(name)[0])), "run make pictures"
    assert len(svg) < 80_000


@pytest.mark.parametrize("name", pictures.PLOTS)
def test_the_kept_measurements_can_be_plotted(name):
    table, draw = pictures.source_of(name)
    solver = next(csv.DictReader(table.splitlines()))["solver"]
    assert f"{solver}</text>" in draw(table)


def test_the_site_finds_new_pages_and_fails_on_broken_links(tmp_path):
    for name, text in {
        "README.md": "# Top\n[a](docs/new/a.md#there) [b](docs/new/a.md#nowhere) [c](gone.md)\n",
        "docs/new/a.md": "# A\n## There\n`cdcl/m.py`, [all](../../refsat/cdcl/) and [d](gone.py)\n",
        "docs/new/unlinked.md": "# Unlinked\n",
        "refsat/cdcl/__init__.py": "",
        "refsat/cdcl/m.py": "zebra = 1\n",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    site = tmp_path / "build/site"
    command = [sys.executable, "-m", "sphinx", "-qW", "-c", ROOT / "docs/tools", tmp_path, site]
    built = subprocess.run(command, capture_output=True, text=True)
    broken = re.findall(r"WARNING.*(nowhere|gone)", built.stderr)
    assert built.returncode and built.stderr.count("WARNING") == len(broken) == 3, built.stderr
    assert "docs/new/unlinked.html" in (site / "index.html").read_text()
    assert 'cdcl/m.html"><span' in (site / "docs/new/a.html").read_text()
    assert "zebra" in (site / "searchindex.js").read_text()


def test_the_public_face_is_the_documented_one():
    table = (ROOT / "docs/manual/api.md").read_text().partition("| Name | Is |")[2]
    assert sorted(re.findall(r"^\| `(\w+)", table, re.MULTILINE)) == sorted(refsat.__all__)
    assert all(callable(getattr(refsat, name)) for name in refsat.__all__)


def rules_page():
    lines = [
        "# The rules\n",
        "Names are permanent. An *advisory* rule fails a run only under `--require-advisory`.",
        "A rule marked *reference* is tried only on refsat's own solvers.",
        "`python tests/test_docs.py` writes this page from the rules in `conformance/`.\n",
        "Lynce is the paper on data structures, QingTing and Spence those on local search and tts;",
        "the [README](../../README.md#the-papers) cites them.",
    ]
    for level in LEVELS:
        lines += [f"\n## {level}\n", "| Rule | Statement |", "|---|---|"]
        for rule in all_rules().values():
            if rule.level == level:
                mark = " (advisory)" if rule.advisory else " (reference)" if rule.ours else ""
                lines.append(f"| `{rule.name}`{mark} | {rule.statement} |")
    return "\n".join(lines) + "\n"


def test_the_list_of_rules_is_current():
    assert (ROOT / "docs/spec/rules.md").read_text() == rules_page(), (
        "run python tests/test_docs.py"
    )


if __name__ == "__main__":
    (ROOT / "docs/spec/rules.md").write_text(rules_page())
