"""Where an offer's today, or its facts, differ from the user's lease."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..deal.offer import FACTS, PRICES, Offer
from ..deal.offer.binding import CLAUSE_TERMS, clauses_of, differing_terms, same
from ..deal.proposal import NEGOTIABLE
from ..lease.cycle import breakdowns_a_year
from ..lease.doubt import DOUBTS
from ..lease.scenario import PARAMETERS, SERVICE, Scenario
from ..lease.shifts import longest_period
from ..plain.facts import Values
from ..plain.stated import StatedLease
from ..support.currency import USUAL_SIGN, currency_of
from ..support.errors import ScenarioError

CURRENCY, BREAKDOWNS = "Currency", "Breakdowns"
_TOGETHER = {
    BREAKDOWNS: ("weibull_shape", "weibull_scale", "breakdowns_age"),
    "Repair time": ("repair_mean", "repair_dist", "repair_cv"),
    "Service time": ("pm_mean", "pm_dist", "pm_cv"),
    "Output": ("demand_rate", "build_rate"),
}
"""Facts that mean something only with each other."""
_NO_MATTER_FOR_DISPUTE = ("model", "period_seen")
_CLOSE = 0.01  # two estimates that are this near are the same


@dataclass(frozen=True)
class Difference:
    """A clause of today's contract, a fact or a price that the two sides state differently."""

    name: str
    theirs: Values = field(hash=False)
    """Their version, as changes to the user's lease."""
    is_a_clause: bool = False
    bars_acceptance: bool = False
    """Whether the offer cannot be priced as it stands, so that this must be settled first."""

    def settled(self, lease: StatedLease) -> StatedLease:
        """The lease with their version."""
        if self.name == CURRENCY:
            return lease.in_currency(str(self.theirs["currency"]))
        return lease.with_values(self.theirs, "offer")


def differences(lease: StatedLease, offer: Offer) -> list[Difference]:
    """Every difference: the currency, the clauses, the facts and the other side's prices."""
    return [*_of_the_currency(lease, offer), *_of_terms(lease, offer), *_of_figures(lease, offer)]


def _of_the_currency(lease: StatedLease, offer: Offer) -> Iterator[Difference]:
    theirs = offer.heading.currency
    if theirs and currency_of(theirs) != currency_of(lease.currency or USUAL_SIGN):
        yield Difference(CURRENCY, {"currency": theirs}, bars_acceptance=True)


def _of_terms(lease: StatedLease, offer: Offer) -> Iterator[Difference]:
    given = offer.today.values
    keys = differing_terms(lease.derived.scenario.to_dict(), given)
    clauses = clauses_of(keys)
    period = offer.today.period
    # Any interval that outlasts the lease means no service, so all of those are the same.
    whole_lease = longest_period(lease.derived.scenario)
    if period and not same(min(period, whole_lease), lease.today) and SERVICE not in clauses:
        clauses.append(SERVICE)
    fixed = {*keys} - {*NEGOTIABLE, "rent", *offer.proposal.changes(offer.today)}
    for clause in clauses:
        theirs = {key: given[key] for key in CLAUSE_TERMS[clause]}
        if clause == SERVICE and period:
            theirs["offer_period"] = period
        yield Difference(clause, theirs, True, bars_acceptance=bool(fixed & theirs.keys()))


def _of_figures(lease: StatedLease, offer: Offer) -> Iterator[Difference]:
    """The facts and the other side's prices that differ. The user's own prices are not disputed."""
    given, mine = offer.today.values, lease.derived.scenario
    prices = [key for side, keys in PRICES.items() if side != lease.side for key in keys]
    skipped = {key for keys in _TOGETHER.values() for key in keys} | {*_NO_MATTER_FOR_DISPUTE}
    alone = [k for k in (*FACTS, *prices) if k not in skipped and not PARAMETERS[k].doubt_of]
    not_mine = {*lease.unknown, *lease.derived.unknown_line}
    for name, keys in (_TOGETHER | {PARAMETERS[key].label: (key,) for key in alone}).items():
        stated = [key for key in keys if key in given]
        theirs = {k: given[k] for k in (*stated, *map(DOUBTS.get, stated)) if k and k in given}
        other = mine.replace(**theirs)
        if not not_mine & {*keys} and not _alike(name, list(theirs), mine, other, lease.today):
            yield Difference(name, theirs)


def _alike(
    name: str, keys: list[str], mine: Scenario, other: Scenario, today: float | None
) -> bool:
    keys = [key for key in keys if mine.uses(key) or other.uses(key)]
    if name == BREAKDOWNS and today and keys:  # the wear scale only stands for their number
        keys = [key for key in keys if key not in ("weibull_scale", "breakdowns_age")]
        try:
            rates = [breakdowns_a_year(each, today) for each in (mine, other)]
        except ScenarioError:  # terms that do not go together, which pricing will name
            return mine == other
        if not math.isclose(*rates, rel_tol=_CLOSE):
            return False
    return all(_near(getattr(mine, key), getattr(other, key)) for key in keys)


def _near(one: object, other: object) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=_CLOSE)
    return one == other
