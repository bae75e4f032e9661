"""Which inputs an offer may carry. It follows from each one's `known_by`, and from nothing else."""

from collections.abc import Collection

from ...lease.parameters import KnownBy, Value
from ...lease.scenario import PARAMETERS, Scenario


def _known_by(who: KnownBy) -> tuple[str, ...]:
    return tuple(key for key, parameter in PARAMETERS.items() if parameter.known_by == who)


TERMS, FACTS = _known_by("term"), _known_by("fact")
PRICES = {
    side: tuple(key for key in keys if not PARAMETERS[key].doubt_of)
    for side, keys in (("lessor", _known_by("lessor")), ("lessee", _known_by("lessee")))
}
"""Each side's prices, without their doubts."""
ADDED_COSTS = tuple(key for keys in PRICES.values() for key in keys if PARAMETERS[key].negotiable)
"""The prices that change with a clause, since they are the cost of providing it."""


def disclosed(
    scenario: Scenario,
    *,
    facts: bool = False,
    open_book: bool = False,
    unknown: Collection[str] = (),
) -> dict[str, Value | None]:
    """The terms; the facts if chosen; in an open book, all but the `unknown` prices.

    >>> "repair_cost" in disclosed(Scenario(), facts=True)
    False
    """
    allowed = {"term", "fact"} if facts else {"term"}
    return {
        key: getattr(scenario, key)
        for key, parameter in PARAMETERS.items()
        if (open_book or parameter.known_by in allowed)
        and (parameter.doubt_of or key) not in unknown
    }
