"""What programs do with an incremental solver. `size` is about the number of variables."""

from itertools import combinations

from refsat.harness.strategies.uses.client import Client


def activate(client: Client, size: int) -> None:
    """Groups of clauses are switched on by assumptions, and in the end retired or kept by units."""
    variables, switches = client.new(size), []
    client.add(*client.three_sat(variables, 1.5))
    for _ in range(8):
        switch = client.some(client.new(1), 1)[0]
        switches.append(switch)
        client.add(*([*clause, -switch] for clause in client.three_sat(variables, 1.3)))
        on = [x if client.chance(80) else -x for x in switches if client.chance(85)]
        if not client.ask(on + client.some(variables, client.random.below(3))):
            retired = client.random.choice([x for x in client.found if x in switches] or switches)
            client.add([-retired])
            if client.chance(80):
                switches.remove(retired)
        elif client.chance(15):
            client.add([switch])
    client.ask()


def unroll(client: Client, size: int) -> None:
    """Bounded model checking: one more copy of a circuit, and is a bad state reached now?"""
    latches = client.new(size)
    client.add(*([-latch] for latch in latches))
    for _ in range(6):
        wires = latches + client.new(1 + size // 4)
        for _ in range(2 * size):
            wires.append(client.gate(wires[-2 * size :]))
        latches = wires[-size:]
        bad = client.some(latches, 1 + client.random.below(4))
        if not client.ask(bad):
            client.add([-x for x in client.found or bad])
        if client.chance(30):
            client.ask(client.some(range(1, client.highest + 1), 3))


def enumerate_models(client: Client, size: int) -> None:
    """Block one model after another, or its part on a few variables, until none is left."""
    variables = client.new(size)
    client.add(*client.three_sat(variables, client.random.choice((1, 2.5, 3.5))))
    over = set(variables[: 2 + client.random.below(4)] if client.chance(60) else variables)
    under = client.some(variables, client.random.choice((0, 0, 1, 2)))
    for _ in range(34):
        if not client.ask(under) or not (blocked := [-x for x in client.found if abs(x) in over]):
            break
        client.add(blocked)
    client.ask()


def _soft_clauses(client: Client, size: int) -> dict[int, list[int]]:
    """Too many to satisfy, each under a selector of its own."""
    variables = client.new(size)
    client.add(*client.three_sat(variables, 1.5))
    clauses = [client.some(variables, client.random.choice((1, 2, 2))) for _ in range(2 * size + 2)]
    soft = dict(zip(client.new(len(clauses)), clauses, strict=True))
    client.add(*([*clause, -selector] for selector, clause in soft.items()))
    return soft


def relax_cores(client: Client, size: int) -> None:
    """Core-guided MaxSAT: one clause of each core may be given up."""
    soft = _soft_clauses(client, size)
    for _ in range(5):
        if client.ask(list(soft)) or not client.found:
            break
        core = client.found[:6]
        excuses, selectors = client.new(len(core)), client.new(len(core))
        for old, excuse, selector in zip(core, excuses, selectors, strict=True):
            soft[selector] = [*soft.pop(old), excuse]
            client.add([-old], [*soft[selector], -selector])
        client.add(*([-a, -b] for a, b in combinations(excuses, 2)))


def shrink_core(client: Client, size: int) -> None:
    """A minimal core, by leaving out one assumption at a time."""
    untried, needed = list(_soft_clauses(client, size)), list[int]()
    for _ in range(12):
        if not untried:
            break
        left_out = untried.pop(client.random.below(len(untried)))
        negated = [-left_out] if client.chance(50) else []
        if client.ask(needed + untried + negated):
            needed.append(left_out)
        else:
            untried = [x for x in untried if x in client.found]


def vary_assumptions(client: Client, size: int) -> None:
    """Each list is much like the last, so that a solver is tempted to keep its trail or answer."""
    variables, cube = client.new(size), list[int]()
    client.add(*client.three_sat(variables, client.random.choice((2, 3, 3.8))))
    for _ in range(20):
        place = client.random.below(len(cube) + 1)
        match client.random.below(7):
            case 0 | 1 | 2:
                cube += client.some([v for v in variables if v not in map(abs, cube)], 1)
            case 3:
                cube[place:] = [-x for x in cube[place : place + 1]] + cube[place + 1 :]
            case 4:
                client.random.shuffle(cube)
            case 5 if cube:
                client.add([-x for x in cube[-2:]] + client.some(client.new(1), 1))
        if not client.ask(cube) and client.chance(70):
            del cube[place:]
