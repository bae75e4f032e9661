"""What a contract's terms bind the parties to. Two contracts are compared by this alone."""

import math
from collections.abc import Mapping

from ...lease.credits import moves_money
from ...lease.parameters import Value
from ...lease.scenario import CLAUSES, DEFAULTS, PARAMETERS, Scenario
from ...lease.stops import working_days
from .disclosure import TERMS

CLAUSE_TERMS = {
    clause: keys
    for clause in CLAUSES
    if (keys := tuple(key for key in TERMS if PARAMETERS[key].clause == clause))
}
"""The keys of each clause's terms, in the order of a term sheet."""


def same(one: Value | None, other: Value | None) -> bool:
    """Equal, but for the rounding that a change of unit or a short link leaves."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=5e-7) if one % 1 and other % 1 else one == other
    return one == other


def terms_in_effect(values: Mapping[str, Value | None]) -> dict[str, Value | None]:
    """The terms among these values, with its default for each that has no effect."""
    terms = Scenario().replace(**{key: values[key] for key in TERMS if key in values})
    idle = {key for key in TERMS if not terms.uses(key)}
    if not terms.late_repair_penalty:
        idle.add("repair_time_limit")
        if not terms.failure_penalty:
            idle.add("penalties_to_lessee")
    if not moves_money(terms.replace(uptime_bonus=0, rent=1)):
        idle.add("uptime_credit_cap")
    if not (terms.rent_rise or terms.major_every or terms.overhaul_every):
        idle.add("lease_gone")
    in_effect = {key: DEFAULTS[key] if key in idle else getattr(terms, key) for key in TERMS}
    return in_effect | {"working_days": float(working_days(terms))}


def differing_terms(
    one: Mapping[str, Value | None], other: Mapping[str, Value | None]
) -> list[str]:
    """The keys of the terms by which two contracts bind the parties differently.

    >>> differing_terms({"uptime_window": 3.0, "rent": 900.0}, {"rent": 950.0})
    ['rent']
    """
    first, second = terms_in_effect(one), terms_in_effect(other)
    return [key for key in TERMS if not same(first[key], second[key])]


def clauses_of(keys: list[str]) -> list[str]:
    """The clauses that these terms are part of, in the order of a term sheet."""
    return [clause for clause, terms in CLAUSE_TERMS.items() if {*terms} & {*keys}]
