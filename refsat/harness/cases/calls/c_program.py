"""A C program that shows a library's fault without refsat. It compiles as C++ too.

It makes the same calls, and then tests the breach's claim, which any sound library meets.
"""

import json
import os
import shlex
import textwrap
from collections.abc import Iterator
from math import ceil
from pathlib import Path

from refsat.checks.incremental.breach import Breach, Claim
from refsat.checks.incremental.calls import Call, State
from refsat.harness.cases.calls.record import Record
from refsat.harness.failure import LIMITS_EXCEEDED, Symptom
from refsat.harness.places import seen_from
from refsat.harness.subjects.incremental.linking import link_words

PROGRAM = "program.c"
_DECLARATIONS = {
    "signature": "const char *ipasir_signature(void);",
    "init": "void *ipasir_init(void);",
    "release": "void ipasir_release(void *);",
    "add": "void ipasir_add(void *, int);",
    "assume": "void ipasir_assume(void *, int);",
    "solve": "int ipasir_solve(void *);",
    "val": "int ipasir_val(void *, int);",
    "failed": "int ipasir_failed(void *, int);",
    "set_terminate": "void ipasir_set_terminate(void *, void *, int (*)(void *));",
    "set_learn": "void ipasir_set_learn(void *, void *, int, void (*)(void *, int *));",
}
_START = """\
/* {message}
 *
 *     cc {name} {link} -lstdc++ -lm -o program && {environment}./program
 *
 * It exits with 0 once the fault is mended.
 */
#define _XOPEN_SOURCE 700
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __cplusplus
extern "C" {{
#endif
{declarations}
#ifdef __cplusplus
}}
#endif

#define EXPECT(claim) if (!(claim)) fputs("wrong: expected " #claim "\\n", stderr), exit(1)
"""
_TERMINATE = """
static int polls_left, stop_value;

static int on_terminate(void *data) {{
{check}    return --polls_left <= 0 ? stop_value : 0;
}}
"""
_LEARN = """
static int learnt;

static void on_learn(void *data, int *clause) {{
    learnt++;
{check}}}
"""
_MAIN = """
int main(void) {
    make_calls();
    return 0;
}
"""
_MAIN_WITH_A_CHILD = """
/* The library may end the process with status 0, so the calls are made in a child. */
int main(void) {
    int status = 0;
    if (!fork()) make_calls(), _exit(42);
    wait(&status);
    int every_call_returns = WIFEXITED(status) && WEXITSTATUS(status) == 42;
    EXPECT(every_call_returns);
    return 0;
}
"""


def c_program(record: Record, library: str, folder: Path) -> str:
    """The command in its heading works in `folder`."""
    assert record.breach
    breach, environment = record.breach, record.case.environment
    watches = breach.claim in (Claim.CALLBACKS, Claim.SATISFIED)
    body = "".join(f"    setenv({_in_c(*one.split('=', 1))}, 1);\n" for one in environment)
    body += "".join(_wrapped(line) for line in _body(record, breach, watches))
    on_terminate, on_learn = _callback_checks(breach, record.state())
    used = [line for name, line in _DECLARATIONS.items() if f"ipasir_{name}(" in body]
    link = link_words(
        os.path.join(os.curdir, seen_from(folder, library)), Path(library).read_bytes()
    )
    assignments = (one.partition("=") for one in environment)
    text = _START.format(
        message=textwrap.fill(breach.message, 96, subsequent_indent=" * "),
        name=PROGRAM,
        link=_in_comment(shlex.join(link)),
        environment=_in_comment("".join(f"{a}={shlex.quote(b)} " for a, _, b in assignments)),
        declarations="\n".join(used),
    )
    if watches:
        text += "\nstatic int in_last_call;\n"
    if "on_terminate" in body:
        text += _TERMINATE.format(check=on_terminate)
    if "on_learn" in body:
        text += _LEARN.format(check=on_learn)
    main = _MAIN_WITH_A_CHILD if record.termination is Symptom.NO_ANSWER else _MAIN
    return f"{text}\nstatic void make_calls(void) {{\n{body}}}\n{main}"


def _in_c(*strings: str) -> str:
    return ", ".join(json.dumps(string, ensure_ascii=False) for string in strings)


def _in_comment(command: str) -> str:
    return command.replace("*/", "*''/")


def _wrapped(line: str) -> str:
    """A line breaks between its statements, or between the parts of a claim."""
    kept = line.replace(", ", ",\0").replace(" = ", "\0=\0").replace("int ", "int\0")
    lines = textwrap.wrap(kept, 100, initial_indent="    ", subsequent_indent="    ")
    return "".join(f"{one}\n" for one in lines).replace("\0", " ")


def _callback_checks(breach: Breach, state: State) -> tuple[str, str]:
    def given(data: int) -> str:
        claim = f"data == (void *){data}" if data else '!"a call of a callback that is not set"'
        return f"    if (in_last_call) EXPECT({claim});\n"

    if breach.claim is Claim.CALLBACKS:
        data, most = state.learn
        measure = "    int length = 0;\n    while (clause[length]) length++;\n"
        length = f"{measure}    if (in_last_call) EXPECT(length <= {most});\n"
        return given(state.terminate), given(data) + (length if data else "")
    if breach.claim is Claim.SATISFIED:
        model = ", ".join(map(str, (*breach.numbers, 0)))
        return "", (
            f"    static const int model[] = {{{model}}}; /* It satisfies all the clauses. */\n"
            "    int true_in_model = 0;\n"
            "    for (; *clause; clause++)\n"
            "        for (const int *x = model; *x; x++) true_in_model |= *x == *clause;\n"
            "    if (in_last_call) EXPECT(true_in_model);\n"
        )
    return "", ""


def _body(record: Record, breach: Breach, watches: bool) -> Iterator[str]:
    script = record.case.content
    several, stops = len({call.solver for call in script}) > 1, {}
    if record.termination in LIMITS_EXCEEDED:
        yield f"alarm({ceil(record.limit)}); /* This ends a call that does not return. */"
    for place, (call, reply) in enumerate(zip(script, record.replies, strict=True), 1):
        solver, is_last = f"s{call.solver}" if several else "s", place == len(script)
        if call.word == "stop":
            stops[solver] = call.numbers
        if stop := stops.pop(solver, None) if call.word == "solve" else None:
            yield "polls_left = {}, stop_value = {};".format(*stop)
        if is_last and watches:
            yield "in_last_call = 1;"
        if is_last and call.word == "busy":
            yield "EXPECT(learnt > 0);"
        elif is_last and not watches and breach.claim is not Claim.RETURNS:
            yield from _claim(call, solver, breach)
        elif stop and reply.numbers and reply.numbers[0] and not is_last:
            yield f"if (!ipasir_solve({solver})) return; /* It may stop, but it answered. */"
        elif line := " ".join(f"{one};" for one in _statements(call, solver)):
            has_answer = call.word == "solve" and reply.numbers
            yield f"{line} /* {(reply.numbers or ())[0]} */" if has_answer else line
        if stop and not is_last:
            yield "stop_value = 0;"


def _statements(call: Call, solver: str) -> list[str]:
    word, numbers = call.word, call.numbers
    match word:
        case "signature":
            return ["ipasir_signature()"]
        case "init":
            return [f"void *{solver} = ipasir_init()"]
        case "release" | "solve":
            return [f"ipasir_{word}({solver})"]
        case "terminate" | "learn":
            data = f"(void *){numbers[0]}" if numbers[0] else "NULL"
            callback = f"on_{word}" if numbers[0] else "NULL"
            arguments = ", ".join(map(str, (solver, data, *numbers[1:], callback)))
            return [f"ipasir_set_{word}({arguments})"]
        case "stop" | "known" | "busy":
            return []
    function = {"begin": "add", "peek": "val"}.get(word, word)
    literals = (*numbers, 0) if word == "add" else numbers
    return [f"ipasir_{function}({solver}, {x})" for x in literals]


def _claim(call: Call, solver: str, breach: Breach) -> Iterator[str]:
    """The last call, with a name for each result, and what must hold of those."""
    statements, about = _statements(call, solver), breach.numbers
    if breach.claim is Claim.NAMED:
        yield f"EXPECT({statements[0]} && *{statements[0]});"
        return
    names = ["answer"] if call.word == "solve" else [f"r{i + 1}" for i in range(len(statements))]
    yield " ".join(f"int {name} = {one};" for name, one in zip(names, statements, strict=True))
    asked = list(zip(call.numbers, names, strict=False))
    last = dict(asked)
    of_variable = [name for x, name in asked if about and abs(x) == abs(about[0])]
    match breach.claim:
        case Claim.VERDICT:
            claim = " || ".join(f"answer == {verdict}" for verdict in about)
        case Claim.SOME_TRUE:
            claim = " || ".join(f"{last[abs(x)]} == {x}" for x in dict.fromkeys(about))
        case Claim.SOME_FAILED:
            claim = " || ".join(last[x] for x in about)
        case Claim.ONE_VALUE:
            claim = " && ".join(f"{of_variable[0]} == {name}" for name in of_variable[1:])
        case _:
            size = abs(about[0]) if breach.claim is Claim.IN_RANGE else 1
            form = "abs({})" if breach.claim is Claim.IN_RANGE else "{}"
            claim = " && ".join(f"(!{n} || {form.format(n)} == {size})" for n in of_variable)
    yield f"EXPECT({claim or 0});"
