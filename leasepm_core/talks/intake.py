"""An offer as edits to a stated lease. It fills what the user has left blank, and nothing else."""

import math

from ..deal.offer import FACTS, PRICES, Offer
from ..deal.offer.binding import CLAUSE_TERMS, differing_terms
from ..lease.cycle import is_serviced
from ..lease.doubt import DOUBTS
from ..lease.scenario import DEFAULTS, LEASE, PARAMETERS, SERVICE, WEEK, Scenario
from ..lease.sides import OTHER_SIDE
from ..plain.deriving import is_blank
from ..plain.facts import ASSUMED, Values, number_in, same
from ..plain.form import QUESTIONS
from ..plain.stated import StatedLease
from ..quotes.quote import Quote

_FACT_GROUPS = {
    "weibull_scale": ("breakdowns_age", "period_seen", "pm_effectiveness"),
    "repair_mean": ("repair_dist", "repair_cv"),
    "pm_mean": ("pm_dist", "pm_cv"),
    "demand_rate": ("build_rate", "max_buffer"),
}
"""The facts that every lease needs, each with those that only make sense beside it."""


def own_part(lease: StatedLease) -> StatedLease:
    """The lease without what only the paper's example put there: all of it, or a side's prices."""
    if lease.is_example:
        return lease.cleared()
    has_prices = _has_prices(lease)
    for keys in PRICES.values():
        stated = [key for key in keys if lease.values.get(key)]
        untouched = all(lease.source_of(key) == "preset" for key in stated)
        if stated and untouched and all(lease.values[key] == DEFAULTS[key] for key in stated):
            lease = lease.without(*keys)
    if has_prices and not _has_prices(lease) and lease.side == "both":
        lease = lease.without("side")  # that was the example's too
    return lease


def _has_prices(lease: StatedLease) -> bool:
    return any(lease.values.get(key) for keys in PRICES.values() for key in keys)


def _without_unstated_zeros(lease: StatedLease) -> StatedLease:
    """A link gives an unfinished lease zero for some prices that it has not been asked for yet."""
    if lease.is_complete:
        return lease
    prices = [key for keys in PRICES.values() for key in keys if key not in lease.reading.values]
    return lease.without(*(key for key in prices if key in ASSUMED and lease.values.get(key) == 0))


def with_offer(lease: StatedLease, offer: Offer, earlier: Offer | None = None) -> StatedLease:
    """The lease with its blanks filled from what the offer says of today.

    A clause that the user left blank is not one that the user denies, so it is taken from the
    offer. One that an `earlier` offer had too stays out, since the user has then removed it.
    """
    lease = _without_unstated_zeros(own_part(lease))
    if "side" not in lease.values and offer.sender in OTHER_SIDE:
        lease = lease.with_values({"side": OTHER_SIDE[offer.sender]})
    if not lease.currency:
        lease = lease.in_currency(offer.heading.currency)
    given = offer.today.values
    if is_blank(lease.values, "weibull_scale") and given.get("model") == "paper":
        lease = lease.with_values({"model": "paper"}, "offer")
    filled = _frame(lease, offer) | _blank_clauses(lease, offer, earlier)
    filled |= _blank_facts(lease, offer) | _blank_prices(lease, offer)
    if filled.get("interval_gone") and "initial_age" not in lease.values:
        filled["initial_age"] = given.get("initial_age", filled["interval_gone"])
    lease = lease.with_values(filled, "offer")
    if "weibull_scale" in filled:
        lease = _with_todays_interval_as_seen(lease)
    is_first_sight = offer.is_quote and earlier is None and lease.side == "lessee"
    if is_first_sight and lease.is_complete and not _has_the_terms(lease, offer):
        return Quote.of_contract("", offer.today).on(lease)  # a new lease replaces the old terms
    return lease


def _has_the_terms(lease: StatedLease, offer: Offer) -> bool:
    differing = differing_terms(lease.scenario.to_dict(), offer.today.values)
    return not differing and same(lease.today, offer.today.period)


def clauses_taken(lease: StatedLease, offer: Offer, earlier: Offer | None = None) -> list[str]:
    """The clauses that a lease of the user's own lacks, and that `with_offer` gives it."""
    if not lease.is_complete or lease.is_example or offer.is_quote:
        return []
    taken = _blank_clauses(lease, offer, earlier)
    return [clause for clause, keys in CLAUSE_TERMS.items() if taken.keys() & {*keys}]


def _frame(lease: StatedLease, offer: Offer) -> Values:
    """The length, the week and today's service, each unless the lease has its own."""
    given, mine = offer.today.values, lease.values
    theirs = Scenario().replace(**offer.today.terms)
    frame: Values = {}
    whole = theirs.lease_length + theirs.lease_gone
    if "lease_term" not in mine:
        frame["lease_term"] = whole
    if "lease_gone" not in mine and same((mine | frame)["lease_term"], whole):
        frame["lease_gone"] = theirs.lease_gone
        if theirs.interval_gone and "initial_age" not in mine:
            frame["interval_gone"] = theirs.interval_gone
    if "hours_per_week" not in mine:
        frame |= {key: given[key] for key in CLAUSE_TERMS[WEEK]}
    if "offer_period" not in mine and "interval" not in lease.words:
        frame["schedule"] = theirs.schedule
        if period := offer.today.period:
            frame["offer_period"] = period if is_serviced(theirs, period) else math.inf
    return frame


def _blank_clauses(lease: StatedLease, offer: Offer, earlier: Offer | None) -> Values:
    given, mine = offer.today.values, lease.derived.scenario.to_dict()
    groups = [keys for name, keys in CLAUSE_TERMS.items() if name not in (LEASE, WEEK, SERVICE)]
    has_words = {key for name in lease.words for key in QUESTIONS[name].keys}
    not_absent = {*differing_terms(mine, ASSUMED | {"rent": mine["rent"]}), *has_words}
    if mine["rent"]:
        not_absent.add("rent")
    offered = {*differing_terms(given, ASSUMED | {"rent": 0.0})}
    if earlier:
        offered &= {*differing_terms(given, earlier.today.values)}
    filled: Values = {}
    for keys in (*groups, ("pm_off_shift",)):
        if offered & {*keys} and not not_absent & {*keys}:
            clause = PARAMETERS[keys[0]].clause
            its_facts = [key for key in FACTS if PARAMETERS[key].clause == clause and key in given]
            filled |= {key: given[key] for key in (*keys, *its_facts)}
    return filled


def _blank_facts(lease: StatedLease, offer: Offer) -> Values:
    given, keys = offer.today.values, list[str]()
    for main, beside in _FACT_GROUPS.items():
        if is_blank(lease.values, main) and main in given:
            keys += [main, *(key for key in beside if is_blank(lease.values, key))]
    if "weibull_scale" in keys:
        if "initial_age" not in lease.values:
            keys.append("initial_age")
        if "wear" not in lease.words:
            keys.append("weibull_shape")
    if "stores" in lease.values:
        keys = [key for key in keys if key != "max_buffer" or lease.values["stores"]]
    return _with_doubts(keys, offer)


def _blank_prices(lease: StatedLease, offer: Offer) -> Values:
    """An open book's prices. Its figures for the user's own are guesses, and are not taken."""
    if "side" not in lease.values:
        return {}
    wanted = {OTHER_SIDE[lease.side]} if lease.side in OTHER_SIDE else {*PRICES, "sender"}
    keys = [
        key for key, each in PARAMETERS.items() if each.known_by in wanted and not each.doubt_of
    ]
    if lease.is_complete:  # then a price that it lacks is absent, unless it is marked unknown
        sides_unknown = {PARAMETERS[key].known_by for key in lease.unknown}
        keys = [key for key in keys if PARAMETERS[key].known_by in sides_unknown]
    return _with_doubts([key for key in keys if lease.values.get(key) is None], offer)


def _with_doubts(keys: list[str], offer: Offer) -> Values:
    given = offer.today.values
    keys = [key for key in keys if key in given]
    return {key: given[key] for key in (*keys, *map(DOUBTS.get, keys)) if key and key in given}


def _with_todays_interval_as_seen(lease: StatedLease) -> StatedLease:
    scenario, today = lease.derived.scenario, number_in(lease.values, "offer_period")
    if scenario.model == "paper" or scenario.period_seen or not today or math.isinf(today):
        return lease
    seen = max(today, PARAMETERS["period_seen"].limits[0])
    return lease.with_values({"period_seen": seen}, "offer")
