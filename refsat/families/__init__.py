"""Formula generators, and the I and PC classes of a formula.

A family is a function of a size and a seed. Its keyword-only parameters are its options, and the
first line of its docstring is its line in `refsat generate --help`.

>>> instance = FAMILIES["dubois"](20)
>>> instance.variables, len(instance), instance.satisfiable
(60, 160, False)
"""

from collections.abc import Callable

from refsat.families import chain, counting, flat, parity, pigeonhole, queens, uniform
from refsat.families.instance import Instance

FAMILIES: dict[str, Callable[..., Instance]] = {
    "uniform": uniform.uniform,
    "planted": uniform.planted,
    "chain": chain.chain,
    "pigeonhole": pigeonhole.pigeonhole,
    "queens": queens.queens,
    "flat": flat.flat,
    "dubois": parity.dubois,
    "xor-chain": parity.xor_chain,
    "urquhart": parity.urquhart,
    "sgen-sat": counting.sgen_sat,
    "sgen-unsat": counting.sgen_unsat,
    "hgen8-style": counting.hgen8_style,
}
