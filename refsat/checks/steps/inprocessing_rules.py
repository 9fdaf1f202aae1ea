"""Version 2 of the trace: the four rules of Järvisalo, Heule and Biere, "Inprocessing Rules".

The paper's state is φ [ρ] σ. Here φ is the irredundant clauses with the values of level 0, ρ is the
learnt clauses, and σ is `removals`.

    Learn       φ [ρ] σ      to  φ [ρ, C] σ      if C is RAT among φ and ρ        `learn`
    Forget      φ [ρ, C] σ   to  φ [ρ] σ                                          `forget`
    Strengthen  φ [ρ, C] σ   to  φ, C [ρ] σ                                       `keep`
    Weaken      φ, C [ρ] σ   to  φ [ρ, C] σ, l:C if C is RAT on l among φ         `weaken`

Invariant: if the formula has a model, so have φ and ρ together. So a conflict at level 0 refutes
the formula. And σ turns any model of φ into a model of the formula.

Departures: `weaken` is Weaken and then Forget, so the clause goes. A `forget` of an irredundant
clause is the same two rules for a clause that follows, which no model can falsify and σ can do
without. A `weaken` of a learnt clause is Strengthen first.

>>> judge = InprocessingRules(Formula([[1, 2], [-1, 3]]))
>>> judge.learn((2, 3)); judge.keep((2, 3)); judge.weaken((1, 2)); judge.weaken((-1, 3))
>>> judge.decide((3,)); judge.finish(True, [1, -2, 3])
True
"""

from refsat.checks.model import BadModel, check_satisfied
from refsat.checks.steps import faults, inprocessing_faults
from refsat.checks.steps.illegal import Origin
from refsat.checks.steps.live import LiveClause
from refsat.checks.steps.rebuilding import Removal, rebuilt
from refsat.checks.steps.redundancy import check_rat, propagation_shows_rat
from refsat.checks.steps.search_rules import SearchRules
from refsat.checks.steps.small_search import SmallSearch
from refsat.core.definitions import MAX_VARIABLES, Clause, Formula, Literal


class InprocessingRules(SearchRules):
    WORDS = (*SearchRules.WORDS, "keep", "weaken")

    def __init__(self, formula: Formula) -> None:
        super().__init__(formula)
        self.all_clauses = SmallSearch(self.live, irredundant_only=False)
        self.irredundant = SmallSearch(self.live, irredundant_only=True)
        self.removals: list[Removal] = []
        self.doubtful: list[Clause] = []  # Learnt here, but the solver may depend on them.

    def note_fact(self, literal: Literal) -> None:
        super().note_fact(literal)
        self.all_clauses.note_fact(literal)
        self.irredundant.note_fact(literal)

    def learn(self, literals: Clause) -> None:
        """Learn: the clause follows from all the live ones, or is RAT among them."""
        highest = max(map(abs, literals), default=0)
        if highest > MAX_VARIABLES:
            raise faults.out_of_range(self, max(literals, key=abs))
        self.variables = max(self.variables, highest)
        if not (self.refuted or self.learning.derives(literals, self.last_conflict)):
            self._check_redundant(literals)
        self.add_learnt(literals)

    def _check_redundant(self, literals: Clause) -> None:
        """The cheap tests come first. An empty clause has no pivot, so it must follow."""
        search, unwritten = self.all_clauses, self._refuted_decisions()
        if literals and propagation_shows_rat(search, literals, unwritten):
            return
        follows = search.follows(literals)
        if follows:
            return
        if literals:
            rat = check_rat(search, literals, unwritten)
            if rat.holds:
                return
            if rat.against is not None:
                raise inprocessing_faults.not_redundant(self, literals, rat.against)
        elif follows is False:
            raise inprocessing_faults.not_redundant(self, literals, None)
        self.unjudged.append(self.line)

    def _refuted_decisions(self) -> list[Clause]:
        """What `reverse` rests on, as clauses. They count as learnt, though no line says so."""
        trail, clauses = self.trail, []
        negated: list[Literal] = []  # The decisions so far.
        for literal in trail.literals[trail.facts() :]:
            if trail.levels[literal] > len(negated):
                negated.append(-literal)
            elif trail.reasons[literal] is None:
                clauses.append((literal, *negated))
        if self.refuted_decision:
            clauses.append((-self.refuted_decision, *negated))
        elif self.last_conflict and self.conflict_level == trail.level:
            clauses.append(tuple(negated))
        return clauses

    def keep(self, literals: Clause) -> None:
        """Strengthen: any live clause may become irredundant."""
        self.live.update(literals)
        self.live.keep(self.find(literals, faults.KEEPING))

    def forget(self, literals: Clause) -> None:
        """Forget: a learnt clause may go. So may one that follows from the irredundant ones."""
        clause = self.find_unlocked(literals, faults.FORGETTING)
        was_learnt = clause.learnt_copies > 0
        self.remove(clause)
        if was_learnt:
            self._allow_for_other_copy(clause)
        elif not self.refuted:
            self._check_needless(literals, clause)

    def _check_needless(self, literals: Clause, clause: LiveClause) -> None:
        follows = self.irredundant.follows(literals)
        if follows is False and self._keep_doubtful():
            follows = self.irredundant.follows(literals)
        if follows is None:
            self.unjudged.append(self.line)
            self.removals.append(Removal((self.line, "forget", literals), at_risk=(literals,)))
        elif not follows:
            raise inprocessing_faults.needed(self, clause, self.irredundant)

    def _allow_for_other_copy(self, clause: LiveClause) -> None:
        """A learnt copy has gone, but the line may have meant an irredundant one.

        If that could go too, the copy that is left counts as learnt until a step needs it.
        """
        if self.irredundant.counts(clause):
            clause.learnt_copies += 1
            if self.irredundant.propagation_shows(clause.literals):
                self.doubtful.append(clause.literals)
            else:
                clause.learnt_copies -= 1

    def _keep_doubtful(self) -> bool:
        """Strengthen, which is always legal, for each such copy. Was there any?"""
        found = [clause for clause in map(self.live.find, self.doubtful) if clause]
        for clause in found:
            self.live.keep(clause)
        self.doubtful.clear()
        return bool(found)

    def weaken(self, literals: Clause) -> None:
        """Weaken: the clause is RAT among the other irredundant ones. It is saved for the model."""
        clause = self.find_unlocked(literals, faults.WEAKENING)
        self.remove(clause, weakened=True)
        if self.refuted:
            return
        if not literals:
            raise inprocessing_faults.no_pivot(clause)
        rat = check_rat(self.irredundant, literals)
        if rat.against is not None and self._keep_doubtful():
            rat = check_rat(self.irredundant, literals)
        if rat.against is not None:
            raise inprocessing_faults.not_rat(self, literals, clause, rat.against, self.irredundant)
        if rat.unsettled:
            self.unjudged.append(self.line)
        self.removals.append(Removal((self.line, "weaken", literals), at_risk=rat.unsettled))

    def check_values(self, true: set[Literal], model: list[Literal] | None) -> None:
        """The values satisfy φ. Then σ must make a model of them, and so must the solver."""
        if clause := self._unsatisfied(true):
            raise faults.no_model(self, clause.literals, Origin(clause.number, clause.line))
        if self.undone_by_restart and not self._unsatisfied(set(self.trail.literals)):
            # Simplification left nothing to decide, so the last backtrack was a true restart.
            true = set(self.trail.literals)
        used = {abs(literal) for clause in self.formula for literal in clause}
        ours, loss = rebuilt(self.removals, true, used)
        if loss:
            raise inprocessing_faults.shown_by_model(self, *loss)
        check_satisfied(self.formula, ours)  # The invariant, checked once more.
        if model is not None:
            self._check_printed(true, model, ours)

    def _unsatisfied(self, true: set[Literal]) -> LiveClause | None:
        for clause in filter(self.irredundant.counts, self.live):
            if true.isdisjoint(clause.literals) and not self.is_never_false(clause.literals):
                return clause
        return None

    def _check_printed(self, true: set[Literal], model: list[Literal], ours: set[Literal]) -> None:
        """It may differ from the trace's values in the pivots, and must be a model."""
        weakened = [removal.step for removal in self.removals if removal.step[1] == "weaken"]
        pivots = {abs(clause[0]) for _, _, clause in weakened}
        opposed = [x for x in model if -x in true and abs(x) not in pivots]
        touched = {abs(literal) for _, _, clause in weakened for literal in clause}
        if weakened and touched.issuperset(map(abs, opposed)):
            # A value that is merely not printed is no fault of the rebuilding.
            printed = set(model)
            unprinted = {x for x in true if -x not in printed and abs(x) not in pivots}
            try:
                check_satisfied(self.formula, printed | unprinted)
            except BadModel as bad:
                raise inprocessing_faults.badly_rebuilt(bad, weakened, ours) from None
        if opposed:
            raise faults.other_model(opposed)
