"""Uses that are large in one way: in the search, the assumptions or the number of calls."""

from itertools import combinations, pairwise, product

from refsat.harness.strategies.uses.client import Client

PARITY_VARIABLES = 450
HOLES = 13


def ask_once(client: Client, size: int) -> None:
    variables = client.new(size)
    client.add(*client.three_sat(variables, client.random.choice((3.9, 4.2, 4.5))))
    if size < 30:
        client.add(*(client.some(variables, width) for width in (1, 2, 5)))
    client.ask()


def search_then_extend(client: Client, size: int) -> None:
    """Searches long enough for restarts, deletion and elimination. Then the variables that a
    solver will have eliminated come back, in assumptions and in clauses."""
    variables = client.new(size)
    wires = variables[:8] + client.new(4)
    for _ in range(3):
        for _ in range(16):
            wires.append(client.gate(wires[-12:]))
        gates, (switch, spare) = wires[-16:], client.new(2)
        client.add([spare, *client.some(gates, 2)])
        client.add(*([*clause, -switch] for clause in client.three_sat(variables, 4.3)))
        client.ask([switch, *client.some(gates, client.random.below(2))])
        off = [-switch]
        if client.chance(50):
            client.add(off)
        for _ in range(4):
            if client.chance(60):
                client.add(client.some([*gates, spare], 3))
            client.ask(off + client.some([*wires, spare], 1 + client.random.below(4)))
        client.add(off)


def assume_many(client: Client, size: int) -> None:
    """`size` assumptions, with a core of them all, of two that lie far apart, and of the last."""
    selectors, links = client.some(client.new(size), size), client.new(size + 1)
    if client.chance(50):
        client.add(*([-s, -a, b] for s, (a, b) in zip(selectors, pairwise(links), strict=True)))
    else:
        client.add([-links[0], *(-s for s in selectors), links[-1]])
    client.ask(selectors)
    ends = [links[0], -links[-1]]
    client.ask(ends + selectors if client.chance(50) else selectors + ends)
    client.ask(ends + selectors[:-1])
    client.add([-selectors[0], -selectors[-1]])
    client.ask(selectors)
    client.add(*([s] for s in selectors[1::2]))
    client.ask(selectors[1:] * 2)


def ask_often(client: Client, size: int) -> None:
    """More calls than a narrow counter holds. Some assumptions come only once in a long while."""
    variables, rare = client.new(12), client.new(size // 4)
    client.add(*client.three_sat(variables, 2.5))
    for step in range(size):
        client.ask(client.some(variables, 3) + client.some([rare[step % 256 % len(rare)]], 1))


def learn_long_clauses(client: Client, size: int) -> None:
    """Five pigeons do not fit four holes, unless one of `size` assumptions is given up."""
    client.set_callback("learn", 2 * size + 100)
    selectors = client.new(size)
    for index, clause in enumerate(_pigeons(client, 4)):
        client.add(clause + ([-s for s in selectors[index::5]] if index < 5 else []))
    client.ask(selectors)
    client.call("busy")


def _pigeons(client: Client, holes: int) -> list[list[int]]:
    rows = [client.new(holes) for _ in range(holes + 1)]
    columns = zip(*rows, strict=True)
    return rows + [[-a, -b] for column in columns for a, b in combinations(column, 2)]


def _circuit_and_pigeons(client: Client, gates: int, holes: int) -> tuple[list[int], int]:
    """Wires that a solver may eliminate, and a switch for a search that gives it the time."""
    wires = client.new(12)
    for _ in range(gates):
        wires.append(client.gate(wires[-20:] if client.chance(50) else wires[:12]))
    (switch,) = client.new(1)
    client.add(*([*clause, -switch] for clause in _pigeons(client, holes)))
    return wires, switch


def fix_then_revive(client: Client, holes: int) -> None:
    """After a long search, units fix the neighbours of eliminated variables. Then those return."""
    wires, switch = _circuit_and_pigeons(client, 60, holes)
    client.ask([switch])
    for _ in range(4):
        client.ask(client.some(wires[:12], 6))
    client.add(*([x] for x in client.some(wires[:12], 12)))
    if client.ask():
        for x in client.found[12 : len(wires)]:
            client.ask([-x])


def stop_ever_later(client: Client, holes: int) -> None:
    """The slices grow until a stop can fall within a restart or a round of simplification."""
    client.set_callback("terminate")
    wires, switch = _circuit_and_pigeons(client, 200, holes)
    poll = 10 + client.random.below(10)
    for _ in range(24):
        client.call("stop", (poll, 1))
        if client.ask([switch]) is not None:
            break
        poll += poll // 3
    for _ in range(4):
        client.ask([-switch, *client.some(wires, 3)])


def _interrupt(client: Client, assumptions: list[int]) -> None:
    """At the start, and then within the search. Any value but 0 must do."""
    for poll, value in (1, 1), (3, client.random.choice((-1, 256))), (2, 1):
        client.call("stop", (poll, value))
        client.ask(assumptions)


def stop_pigeons(client: Client, size: int) -> None:
    """An unsatisfiable query that only the terminate callback ends, and then an easy one."""
    client.set_callback("terminate")
    (switch,) = client.new(1)
    client.add(*([*clause, -switch] for clause in _pigeons(client, HOLES)))
    client.ask([-switch])
    _interrupt(client, [switch])
    client.ask([-switch])


def stop_parity(client: Client, size: int) -> None:
    """The same with a satisfiable query: each variable is in three equations of three."""
    variables = client.new(PARITY_VARIABLES)
    planted = sorted(client.some(variables, len(variables)), key=abs)
    places = planted * 3
    client.random.shuffle(places)
    for triple in zip(places[::3], places[1::3], places[2::3], strict=True):
        for signs in product((1, -1), repeat=3):
            if len(set(triple)) == 3 and signs.count(-1) % 2 == 0:
                client.add([sign * x for sign, x in zip(signs, triple, strict=True)])
    client.call("known", planted)
    client.set_callback("terminate")
    _interrupt(client, [])
    client.ask(planted[20:])
