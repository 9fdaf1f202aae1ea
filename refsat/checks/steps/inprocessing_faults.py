"""The words in which the judge objects to a simplification, in a trace of version 2."""

from refsat.checks.model import BadModel
from refsat.checks.notation import shown
from refsat.checks.steps import faults, symptoms
from refsat.checks.steps.illegal import IllegalStep, Origin
from refsat.checks.steps.kinds import Kind
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.redundancy import rat_form, resolvent
from refsat.checks.steps.small_search import SmallSearch
from refsat.checks.steps.state import State
from refsat.checks.steps.symptoms import Symptom
from refsat.core.definitions import Clause, Literal
from refsat.core.steps import TraceStep

_NEEDED = "does not follow from the other irredundant clauses"


def _not_rat(literals: Clause, partner: Clause) -> str:
    without_pivot = resolvent(literals, partner)[1:]
    return (
        f"is not RAT on {literals[0]}: its resolvent with {shown(partner)} is"
        f" {shown(without_pivot)}, which does not follow"
    )


def not_redundant(state: State, literals: Clause, partner: Clause | None) -> IllegalStep:
    message = f"clause {shown(literals)} does not follow from the live clauses."
    if partner is not None:
        message += f"\nIt {_not_rat(literals, partner)}."
    if state.last_conflict:
        message += f"\nThe conflict was {shown(state.last_conflict.literals)}."
    kind, story, _ = symptoms.underived(state, literals)
    if kind is Kind.UNDERIVED and not state.last_conflict:
        kind = Kind.NOT_REDUNDANT
    return IllegalStep(faults.LEARNING, message, kind, literals, Origin(0, state.line), story)


def _unkept(state: State, literals: Clause) -> list[str]:
    """A learnt clause that would have shown these literals to follow, had it been kept."""
    if learnt := state.live.subsuming(literals):
        return [f"Line {learnt.line} learnt {shown(learnt.literals)}, but no line kept it."]
    return []


def needed(state: State, clause: LiveClause, irredundant: SmallSearch) -> IllegalStep:
    message = f"clause {shown(clause.literals)} {_NEEDED}.\n{faults.origin_of(clause)}."
    story = ["They have a model in which it is false.", *_unkept(state, clause.literals)]
    if form := rat_form(irredundant, clause.literals):
        story.append(f"It is RAT on {form[0]}, so it may go by `weaken`, with that literal first.")
    symptom = Symptom(Kind.NEEDED_CLAUSE, tuple(story))
    return faults.about_clause(faults.FORGETTING, message, symptom, clause)


def no_pivot(clause: LiveClause) -> IllegalStep:
    message = "a weakened clause needs a first literal, with which to mend a model."
    return faults.about_clause(faults.WEAKENING, message, Symptom(Kind.BAD_WEAKEN), clause)


def not_rat(
    state: State, literals: Clause, clause: LiveClause, partner: Clause, irredundant: SmallSearch
) -> IllegalStep:
    message = (
        f"clause {shown(literals)} {_not_rat(literals, partner)} from the other irredundant"
        " clauses."
    )
    story = _unkept(state, resolvent(literals, partner)[1:])
    if form := rat_form(irredundant, literals):
        story.append(f"It would be legal with {form[0]} first, if that is the literal to flip.")
    symptom = Symptom(Kind.BAD_WEAKEN, tuple(story))
    return faults.about_clause(faults.WEAKENING, message, symptom, clause)


def shown_by_model(state: State, step: TraceStep, lost: Clause) -> IllegalStep:
    """A step that the search left unjudged has spoilt the model."""
    _, word, literals = step
    story = (f"The model that the trace leads to falsifies {shown(lost)}.",)
    if word == "forget":
        rule, kind, claim = faults.FORGETTING, Kind.NEEDED_CLAUSE, _NEEDED
    else:
        rule, kind, claim = faults.WEAKENING, Kind.BAD_WEAKEN, _not_rat(literals, lost)
    illegal = IllegalStep(rule, f"clause {shown(literals)} {claim}.", kind, literals, story=story)
    return faults.at_line(state, illegal, step)


def badly_rebuilt(bad: BadModel, weakened: list[TraceStep], ours: set[Literal]) -> IllegalStep:
    message = (
        "Every step is legal, and the weakened clauses turn the trace's values into a model."
        f" The printed model is none.\n{bad.message}"
    )
    story = []
    for line, _, clause in weakened:
        if set(clause) <= set(bad.clause):
            story.append(f"Line {line} weakened {shown(clause)}, to be mended by {clause[0]}.")
            break
    true = [literal for literal in dict.fromkeys(bad.clause) if literal in ours]
    story.append(f"In the model that the judge rebuilds, {true[0]} is true.")
    origin = Origin(bad.number, 0)
    return IllegalStep(
        faults.REBUILDING, message, Kind.BAD_REBUILD, bad.clause, origin, tuple(story)
    )
