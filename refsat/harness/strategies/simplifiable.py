"""Formulas that give every kind of simplification work to do.

A tight core is said in a roundabout way: through gates, copies of variables, literals that are
false for a hidden reason, and clauses that are split or repeated. None of that changes which
assignments of the core's variables are models. A solver that undoes it wrongly loses the few
models, or gains one, or writes a step that does not follow.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, combinations, product

from hypothesis import strategies as st

from refsat.core.definitions import Formula, Literal
from refsat.core.random import SplitMix64
from refsat.families.instance import Instance
from refsat.families.parity import parity_clauses, xor_chain
from refsat.families.pigeonhole import pigeonhole
from refsat.families.uniform import random_clause
from refsat.harness.strategies.building import Clauses, Formulas, seeded, signed
from refsat.harness.strategies.random import at_the_brink

MOST_REWRITTEN = 60  # Clauses of a core. With more, short intervals make a solver crawl.
_WIDTHS = ((3,), (3,), (2, 3, 3, 3, 3, 4), (3, 3, 3, 4, 5))


class Circuit:
    """Clauses, and a value for each variable. A model of the core stays a model of them all."""

    def __init__(self, random: SplitMix64, values: Iterable[Literal]) -> None:
        self.random, self.true = random, set(values)
        self.clauses: Clauses = []
        self.twins: dict[Literal, list[Literal]] = {}  # Literals that are equivalent to the key.

    def wires(self, number: int) -> list[Literal]:
        return random_clause(self.random, len(self.true), number)

    def define(self, definition: Callable[[int], Clauses]) -> int:
        """A new variable with these clauses. It is true only if one of them needs that."""
        out = len(self.true) + 1
        clauses = definition(out)
        is_needed = any(out in clause and self.true.isdisjoint(clause) for clause in clauses)
        self.true.add(out if is_needed else -out)
        self.clauses += clauses
        return out

    def any_of(self, *inputs: Literal) -> int:
        return self.define(lambda out: [[-out, *inputs], *([out, -x] for x in inputs)])

    def both(self, a: Literal, b: Literal) -> Literal:
        return -self.any_of(-a, -b)

    def xor(self, *inputs: Literal) -> int:
        return self.define(lambda out: list(map(list, _parity([out, *inputs]))))

    def ite(self, test: Literal, a: Literal, b: Literal) -> int:
        return self.define(
            lambda out: [[-out, -test, a], [-out, test, b], [out, -test, -a], [out, test, -b]]
        )

    def majority(self, *three: Literal) -> int:
        pairs = list(combinations(three, 2))
        return self.define(
            lambda out: [[-out, a, b] for a, b in pairs] + [[out, -a, -b] for a, b in pairs]
        )

    def some_gate(self) -> Callable[[Literal, Literal, Literal], Literal]:
        """A kind of gate. Those with two inputs ignore the third."""
        narrow = (lambda a, b, _: self.any_of(a, b)), (lambda a, b, _: self.xor(a, b))
        return self.random.choice((*narrow, self.any_of, self.xor, self.ite, self.majority))

    def finished(self, satisfiable: bool) -> tuple[Instance, tuple[Literal, ...]]:
        """The formula in disguise and with nothing odd about it, and its values."""
        distinct = (list(dict.fromkeys(clause)) for clause in self.clauses)
        clauses = [clause for clause in distinct if len(set(map(abs, clause))) == len(clause)]
        used = sorted(set(map(abs, chain.from_iterable(clauses))))
        self.random.shuffle(used)
        self.random.shuffle(clauses)
        names = {old: signed(self.random, new) for new, old in enumerate(used, 1)}
        names |= {-old: -new for old, new in names.items()}
        model = tuple(names[old if old in self.true else -old] for old in used)
        return Instance([[names[x] for x in clause] for clause in clauses], satisfiable), model


def _parity(literals: Sequence[Literal]) -> Iterable[Sequence[Literal]]:
    return parity_clauses([abs(x) for x in literals], odd=sum(x < 0 for x in literals) % 2 == 1)


# Each of these takes a clause, and gives clauses that say the same by way of the circuit.


def _through_a_gate(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For variable elimination, with and without gate extraction."""
    a, b, *rest = clause
    match circuit.random.below(5):
        case 0:
            return [[circuit.ite(a, circuit.any_of(a, *circuit.wires(1)), b), *rest]]
        case 1:
            return [[circuit.xor(a, circuit.both(-a, b)), *rest]]
        case 2:  # With half a definition, the clause is only cut in two.
            return [[-circuit.define(lambda out: [[out, a, b]]), *rest]]
    return [[circuit.any_of(a, b), *rest]]


def _through_a_twin(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For substitution, and for congruence closure and sweeping, which find hidden equivalences."""
    x, *rest = clause
    twins = circuit.twins.setdefault(x, [x])
    source, inputs, gate = circuit.random.choice(twins), circuit.wires(3), circuit.some_gate()
    match circuit.random.below(4):
        case 0:  # Two gates with the same inputs cancel.
            one, other = gate(*inputs), gate(*inputs)
            twins.append(circuit.ite(one, circuit.both(other, source), source))
        case 1:
            halves = circuit.both(source, inputs[0]), circuit.both(source, -inputs[0])
            twins.append(circuit.any_of(*halves))
        case _:
            twins.append(circuit.any_of(source))
    return [[twins[-1], *rest]]


def _with_a_failed_literal(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For probing. The literal that is added implies a conflict in two steps."""
    a, b = circuit.wires(2)
    one, other = circuit.both(a, b), circuit.random.choice((-a, circuit.xor(a, b)))
    return [[*clause, circuit.define(lambda out: [[-out, one], [-out, other]])]]


def _with_a_needless_literal(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For vivification and transitive reduction. The literal that is added implies another."""
    step = circuit.both(clause[0], *circuit.wires(1))
    extra = circuit.both(step, *circuit.wires(1))
    shortcuts = [[-extra, clause[0]]] if circuit.random.below(2) else []
    return [[*clause, extra], *shortcuts]


def _split(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For strengthening, subsumption and ternary resolution."""
    a, b = circuit.wires(2)
    match circuit.random.below(4):
        case 0:
            return [[*clause, a], [*clause, -a, b], [*clause, -b]]
        case 1:
            return [[*clause, a], [*clause, -a], [*clause, a, b]]
    # It takes a search to see that the two gates are equal. What it learns subsumes the clauses.
    return [[*clause, circuit.xor(a, b)], [*clause, -circuit.xor(a, b)]]


def _by_a_choice(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For blocked clauses and variable addition: exactly one of some reasons why it is true."""
    reasons: list[int] = []
    for x in clause * 2:
        reason = len(circuit.true) + 1
        is_first = x in circuit.true and circuit.true.isdisjoint(reasons)
        circuit.true.add(reason if is_first else -reason)
        circuit.clauses += [[-reason, x], *([-reason, -other] for other in reasons)]
        reasons.append(reason)
    return [reasons]


def _with_gates_on_top(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """Nothing constrains these, so only the rebuilding of the model gives them their values."""
    below = circuit.some_gate()(*circuit.wires(3))
    circuit.some_gate()(below, clause[0], *circuit.wires(1))
    return [clause]


def _with_a_product(circuit: Circuit, clause: list[Literal]) -> Clauses:
    """For variable addition: nine or more clauses that six could say."""
    a, b, *rest = clause
    left, right = ([circuit.any_of(x, y) for y in circuit.wires(3)] for x in (a, b))
    return [clause, *([x, y, *rest] for x, y in product(left, right))]


REWRITINGS = (
    *(_through_a_gate, _through_a_gate, _through_a_gate, _through_a_twin, _through_a_twin),
    *(_with_a_failed_literal, _with_a_needless_literal, _split, _split),
    *(_by_a_choice, _with_gates_on_top, _with_a_product),
)
Rewriting = Callable[[Circuit, list[Literal]], Clauses]


def rewrite(
    circuit: Circuit, core: Iterable[Sequence[Literal]], percent: int, ways: Sequence[Rewriting]
) -> None:
    """Add the core to the circuit, with about `percent` of its clauses said in a roundabout way."""
    random = circuit.random
    for clause in map(list, core):
        if len(clause) > 1 and random.below(100) < percent:
            random.shuffle(clause)
            said = random.choice(ways)(circuit, clause)
            rewrite(circuit, said, percent // 3, ways)
        else:
            circuit.clauses.append(clause)


def _core(random: SplitMix64, variables: int, satisfiable: bool) -> Clauses:
    """Random clauses at the brink, or a refutation that needs nearly all its clauses."""
    if satisfiable or random.below(2):
        return at_the_brink(random, variables, random.choice(_WIDTHS), satisfiable)
    if random.below(2):
        return list(map(list, pigeonhole(min(2 + variables // 16, 6))))
    return list(map(list, xor_chain(3 + variables // 8, random.next())))


def simplifiable_formulas(max_variables: int = 110) -> Formulas:
    """A tight core of up to so many variables, rewritten in a few of the ways or in all."""

    def build(random: SplitMix64, variables: int, percent: int, satisfiable: bool) -> Formula:
        core = _core(random, variables, satisfiable)
        ways = [random.choice(REWRITINGS) for _ in range(random.choice((2, 4, 20)))]
        circuit = Circuit(random, range(1, Formula(core).variables + 3))
        rewrite(circuit, core, min(percent, 100 * MOST_REWRITTEN // len(core)), ways)
        return circuit.finished(satisfiable)[0]

    sizes = st.integers(5, max_variables)
    return seeded(build, sizes, st.sampled_from((10, 25, 50)), st.booleans())
