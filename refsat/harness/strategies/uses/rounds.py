"""A use whose calls cross many rounds of simplification, and then touch what was eliminated."""

from refsat.core.definitions import Literal
from refsat.harness.strategies.uses.client import Client

ROUNDS = 6
TOUCHES = 12


def simplify_then_touch(client: Client, size: int) -> None:
    """Each round adds gates, and gives the solver a search in which to eliminate them.

    `size` is the variables of that search. A few do for a solver whose intervals were made short.
    """
    inputs = client.new(20)
    client.add(*client.three_sat(inputs, 1))
    wires = list(inputs)
    for _ in range(ROUNDS):
        for _ in range(16):
            wires.append(client.gate(wires[-12:] if client.chance(50) else wires))
        (switch,), variables = client.new(1), client.new(size)
        client.add(*([*clause, -switch] for clause in client.three_sat(variables, 4.5)))
        client.ask([switch])
        client.add([-switch])
        assumed = client.some(inputs, client.random.below(4))
        for _ in range(TOUCHES):
            if client.ask(assumed):
                assumed = _touch(client, wires, assumed)
            elif assumed:
                assumed = assumed[:-1]
            else:
                return


def _touch(client: Client, wires: list[int], assumed: list[Literal]) -> list[Literal]:
    """Go against the last model, by a clause or in the assumptions that are returned.

    The first assumptions stay, so a solver may still hold their values when clauses come back.
    """
    chosen = set(map(abs, client.some(wires, 3 + client.random.below(2))))
    against = [-x for x in client.found if abs(x) in chosen]
    if not against:
        return assumed
    if client.chance(30):
        return [*assumed[:3], against[-1]]
    if client.chance(50):  # With a way out, so that the clauses stay satisfiable for longer.
        (way_out,) = client.new(1)
        client.add([*against[-2:], way_out])
        return [*assumed[:3], -way_out]
    client.add(against)
    return assumed
