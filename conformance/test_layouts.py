"""Level `answers`: ways to lay out a DIMACS file. Each rule changes one thing."""

from refsat.formats.dimacs import dimacs_text
from refsat.harness.engine.rules import rule
from refsat.harness.levels.answers import assert_right_answer, assert_right_or_refused, laid_out


def header_and_clauses(formula):
    """Both end in a newline."""
    header, _, clauses = dimacs_text(formula).partition("\n")
    return f"{header}\n", clauses


def with_leading_comments(formula):
    comments = "c\nc not p cnf 1 2\nc 1 0 -1 0\nc\tcaf\N{LATIN SMALL LETTER E WITH ACUTE} 100%\n"
    return comments + dimacs_text(formula)


@rule("answers.leading-comments", hunts="a parser that looks for `p cnf` or numbers in comments")
@laid_out(with_leading_comments)
def test_comments_before_the_header(run):
    """Lines that start with `c` are comments, whatever they hold (the DIMACS format)."""
    assert_right_answer(run)


def with_inner_comments(formula):
    return dimacs_text(formula).replace("\n", "\nc note 1 0\n")


@rule("answers.inner-comments", hunts="a parser that skips comments only before the header")
@laid_out(with_inner_comments)
def test_comments_between_clauses(run):
    """A comment may stand between clauses and after the last (as in SATLIB's files)."""
    assert_right_answer(run)


def with_tool_comments(formula):
    header, clauses = header_and_clauses(formula)
    comments = "c ind 1 0\nc p show 2 0\nc p weight 1 0.5 0\nc max 1 0\n"
    return f"c t pmc\nc ind 2 0\n{header}{comments}{clauses}c ind 1 2 0\n"


@rule("answers.tool-comments", hunts="a sampling set or weights that change the answer")
@laid_out(with_tool_comments)
def test_comments_that_other_tools_read(run):
    """Comments for model counters, such as `c ind 1 0`, are only comments (the DIMACS format)."""
    assert_right_answer(run)


def with_long_comment(formula):
    return "c" + " 1 0 -1 0" * 8000 + "\n" + dimacs_text(formula)


@rule(
    "answers.long-comment", hunts="a line buffer of fixed size, whose overflow is read as clauses"
)
@laid_out(with_long_comment)
def test_long_comments(run):
    """A comment runs to the end of its line, however long (the DIMACS format)."""
    assert_right_answer(run)


def with_blank_lines(formula):
    return dimacs_text(formula).replace("\n", "\n\n")


@rule("answers.blank-lines", hunts="a blank line read as an empty clause, or as the end")
@laid_out(with_blank_lines)
def test_blank_lines(run):
    """Blank lines after the header mean nothing (the DIMACS format)."""
    assert_right_answer(run)


def with_extra_spaces(formula):
    header, clauses = header_and_clauses(formula)
    lines = clauses.replace(" ", "   ").splitlines(keepends=True)
    return header + "".join(f" {line}" for line in lines)


@rule("answers.extra-spaces", hunts="splitting at each single space")
@laid_out(with_extra_spaces)
def test_several_spaces(run):
    """Any number of spaces may stand before a literal (the DIMACS format)."""
    assert_right_answer(run)


def with_trailing_spaces(formula):
    header, clauses = header_and_clauses(formula)
    return header + clauses.replace("\n", " \n")


@rule("answers.trailing-spaces", hunts="expecting a newline straight after the 0")
@laid_out(with_trailing_spaces)
def test_spaces_after_a_clause(run):
    """Spaces may follow a clause's 0 (the DIMACS format)."""
    assert_right_answer(run)


def with_header_trailing_spaces(formula):
    return dimacs_text(formula).replace("\n", "    \n", 1)


@rule("answers.header-trailing-spaces", hunts="expecting a newline straight after the header")
@laid_out(with_header_trailing_spaces)
def test_spaces_after_the_header(run):
    """Spaces may follow the header's last number (as in SATLIB's files)."""
    assert_right_answer(run)


def with_tabs(formula):
    header, clauses = header_and_clauses(formula)
    return header + clauses.replace(" ", "\t")


@rule("answers.tabs", hunts="splitting at spaces only")
@laid_out(with_tabs)
def test_tabs(run):
    """Tabs separate literals as spaces do (the DIMACS format)."""
    assert_right_answer(run)


def with_clause_over_lines(formula):
    header, clauses = header_and_clauses(formula)
    return header + clauses.replace(" ", "\n")


@rule("answers.clause-over-lines", hunts="taking each line as one clause")
@laid_out(with_clause_over_lines)
def test_a_clause_over_several_lines(run):
    """A clause ends at its 0, not at the end of a line (the DIMACS format)."""
    assert_right_answer(run)


def with_clauses_on_one_line(formula):
    header, clauses = header_and_clauses(formula)
    return header + " ".join(clauses.splitlines()) + "\n"


@rule("answers.clauses-on-one-line", hunts="taking each line as one clause")
@laid_out(with_clauses_on_one_line)
def test_several_clauses_on_a_line(run):
    """The next clause starts after a 0, even on the same line (the DIMACS format)."""
    assert_right_answer(run)


def with_no_final_newline(formula):
    return dimacs_text(formula).rstrip("\n")


@rule("answers.no-final-newline", hunts="a last clause that is lost or refused at the end of file")
@laid_out(with_no_final_newline)
def test_no_final_newline(run):
    """The file may end straight after its last 0 (the DIMACS format)."""
    assert_right_answer(run)


def with_crlf(formula):
    return dimacs_text(formula).replace("\n", "\r\n")


@rule("answers.crlf", hunts="a carriage return taken as part of a number", advisory=True)
@laid_out(with_crlf)
def test_windows_line_ends(run):
    """Lines may end in CR LF (as files saved on Windows do)."""
    assert_right_answer(run)


def with_header_spaces(formula):
    return dimacs_text(formula).replace(" ", "  ", 3)


@rule("answers.header-spaces", hunts="matching the text `p cnf ` exactly", advisory=True)
@laid_out(with_header_spaces)
def test_spaces_inside_the_header(run):
    """Several spaces may stand between the words of the header (as in SATLIB's files)."""
    assert_right_answer(run)


def with_percent_trailer(formula):
    return dimacs_text(formula) + "%\n0\n\n"


@rule("answers.percent-trailer", hunts="the 0 after `%` read as an empty clause", advisory=True)
@laid_out(with_percent_trailer)
def test_satlib_trailer(run):
    """A file that ends in the lines `%` and `0` is read or refused (as SATLIB's files do)."""
    assert_right_or_refused(run)


def with_too_few_variables(formula):
    return f"p cnf 1 {len(formula)}\n{header_and_clauses(formula)[1]}"


def with_too_few_clauses(formula):
    return f"p cnf {formula.variables} {len(formula) // 2}\n{header_and_clauses(formula)[1]}"


@rule("answers.wrong-header", hunts="arrays sized by the header and never checked", advisory=True)
@laid_out(with_too_few_variables, with_too_few_clauses)
def test_a_header_with_wrong_counts(run):
    """A file with more variables or clauses than declared is read or refused (common practice)."""
    assert_right_or_refused(run)


def with_broken_header(formula):
    return dimacs_text(formula).removeprefix("p ")


@rule("answers.broken-header", hunts="a parser that assumes the header's form", advisory=True)
@laid_out(with_broken_header)
def test_a_header_without_its_p(run):
    """A file whose header lacks its `p` is read or refused, with no crash (common practice)."""
    assert_right_or_refused(run)
